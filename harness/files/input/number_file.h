/* Numbers from text, Matrix Market, .npy or .mat; the content tells which. A source is the path of
 * such a file, or FILE.mat:NAME for one of its variables. */
#ifndef HARNESS_FILES_INPUT_NUMBER_FILE_H
#define HARNESS_FILES_INPUT_NUMBER_FILE_H

#include "harness/files/input/number_table.h"

/* The path in a source. Release with free. */
char *number_file_path(const char *source);

/* `variable` is taken from a file of several, unless the source names another. `pairs_expected`
 * says that two columns would make sense. Call number_table_release in any case. */
bool number_file_read(number_table *table, const char *source, const char *variable,
                      bool pairs_expected, failure *why);

/* True if the source is a whole .mat file that has this variable among others. */
bool number_file_holds(const char *source, const char *variable);

#endif
