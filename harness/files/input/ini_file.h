/* INI files in any common encoding, with the line of every entry. */
#ifndef HARNESS_FILES_INPUT_INI_FILE_H
#define HARNESS_FILES_INPUT_INI_FILE_H

#include "harness/support/failure.h"

/* Section and key arrive in lower case. A refusal is prefixed with the file and line. */
typedef bool (*ini_entry_reader)(void *context, const char *section, const char *key,
                                 const char *value, failure *why);

/* Calls `read_entry` for each entry in turn. A key that stands twice in a section is an error. */
bool ini_file_read(const char *path, ini_entry_reader read_entry, void *context, failure *why);

#endif
