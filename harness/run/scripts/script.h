/* A plug-in written in Python or Octave. Each solver has an interpreter to itself. */
#ifndef HARNESS_RUN_SCRIPTS_SCRIPT_H
#define HARNESS_RUN_SCRIPTS_SCRIPT_H

#include "harness/run/scripts/interpreter.h"

/* Runs the file once, to see that it is a plug-in, and registers a solver named after it for the
 * life of the process. Returns that name, or NULL. */
const char *script_register(const language *spoken, const char *path, bool uses_omega,
                            failure *why);

#endif
