/* The report as one page that needs no other file. */
#ifndef HARNESS_REPORT_HTML_H
#define HARNESS_REPORT_HTML_H

#include "harness/support/failure.h"

/* Renders `markdown` with the CSS `style`. Its images are read from `folder` and embedded.
 * Release with free; NULL on failure. */
char *html_page(const char *markdown, const char *style, const char *folder, failure *why);

#endif
