/* Draws a figure with one of the scripts in plots/. */
#ifndef HARNESS_REPORT_GNUPLOT_H
#define HARNESS_REPORT_GNUPLOT_H

#include "harness/support/failure.h"

#include <jansson.h>

/* Runs plots/`script`.gp to make folder/`name`.png and .pdf, each replaced atomically. gnuplot runs
 * in `folder`, with no shell, and with these variables set: `name`; `data`, which is
 * "./`name`.csv"; `format`, "png" or "pdf"; `target`, the file to write; and one for each number or
 * string in the object `variables`, whose reference is taken over (NULL for none). */
bool gnuplot_draw(const char *script, const char *folder, const char *name, json_t *variables,
                  failure *why);

/* The same for folder/`name`.gif, with a frame for each plot; `format` is "gif". */
bool gnuplot_animate(const char *script, const char *folder, const char *name, json_t *variables,
                     failure *why);

#endif
