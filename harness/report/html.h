/* The report as one page that needs no other file. */
#ifndef HARNESS_REPORT_HTML_H
#define HARNESS_REPORT_HTML_H

#include "harness/support/failure.h"

/* Renders `markdown` with the CSS `style`. Its images are read from `folder` and embedded.
 * Release with free; NULL on failure. */
char *html_page(const char *markdown, const char *style, const char *folder, failure *why);

/* What follows "#" in a link to a heading, here and on GitHub. The heading ends with its line or at
 * a tag. Release with free. */
char *heading_anchor(const char *heading);

#endif
