/* What the program needs of plug-ins beyond <fnls/plugin.h>. */
#ifndef SOLVERS_METHODS_PLUGIN_H
#define SOLVERS_METHODS_PLUGIN_H

#include <fnls/plugin.h>

#include <stdbool.h>

/* Registers a plug-in with the trait `interpreted`. Its `create` finds `script` in *state, and a
 * callback that fails leaves its cause with error_describe. */
fnls_status plugin_register_interpreted(const fnls_plugin *plugin, void *script, bool uses_omega);

#endif
