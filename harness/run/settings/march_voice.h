/* What the program says of a march on stderr. */
#ifndef HARNESS_RUN_SETTINGS_MARCH_VOICE_H
#define HARNESS_RUN_SETTINGS_MARCH_VOICE_H

#include <fnls/march.h>

#include <jansson.h>

/* From now on, a slow first level says how far it is. */
void march_show_progress(fnls_march *march);

/* Says the warnings whose kinds are not yet keys of `said`, and adds them. */
void march_say_warnings(fnls_march *march, json_t *said);

#endif
