#include "harness/files/input/fields.h"

#include "harness/support/allocate.h"
#include "harness/support/text.h"

#include <csv.h>
#include <ctype.h>
#include <string.h>

typedef struct collector {
    char *end;
    size_t count;
} collector;

/* A field is never longer than the text it came from, so this stays behind the parser. */
static void collect(void *field, size_t size, void *context)
{
    collector *fields = context;
    (void)size;
    fields->end = stpcpy(fields->end, text_trim(field)) + 1;
    fields->count++;
}

static void squeeze_blanks(char *record)
{
    char *out = record;
    for (const char *c = text_trim(record); *c; c++) {
        if (!isblank((unsigned char)*c)) {
            *out++ = *c;
        } else if (!isblank((unsigned char)c[1])) {
            *out++ = ' ';
        }
    }
    *out = '\0';
}

static int never_a_line_end(unsigned char c)
{
    (void)c;
    return 0;
}

size_t fields_split(char *record, char delimiter)
{
    if (delimiter == ' ') {
        squeeze_blanks(record);
    }
    const size_t length = strlen(record);
    collector fields = {.end = record};
    struct csv_parser parser;
    csv_init(&parser, CSV_APPEND_NULL | CSV_STRICT | CSV_STRICT_FINI);
    csv_set_delim(&parser, (unsigned char)delimiter);
    csv_set_term_func(&parser, never_a_line_end);
    csv_set_blk_size(&parser, length + 2);
    const bool parsed = csv_parse(&parser, record, length, collect, NULL, &fields) == length &&
                        csv_fini(&parser, collect, NULL, &fields) == 0;
    const bool out_of_memory = csv_error(&parser) == CSV_ENOMEM;
    csv_free(&parser);
    allocated(out_of_memory ? NULL : record);
    if (parsed && fields.count == 0) {
        *record = '\0';
        return 1;
    }
    return parsed ? fields.count : 0;
}

char *fields_next(char *field)
{
    return field + strlen(field) + 1;
}

size_t fields_used(char *first, size_t count)
{
    size_t used = 0;
    for (size_t i = 0; i < count; i++, first = fields_next(first)) {
        used = *first ? i + 1 : used;
    }
    return used;
}

bool fields_separated_by(const char *record, char delimiter)
{
    bool quoted = false;
    char previous = ','; /* the latest character that is not blank */
    for (const char *c = record; *c; c++) {
        const bool blank = isblank((unsigned char)*c);
        const bool after_gap =
            !blank && previous != ',' && *c != ',' && isblank((unsigned char)c[-1]);
        if (!quoted && (delimiter == ' ' ? after_gap : *c == delimiter)) {
            return true;
        }
        quoted ^= *c == '"';
        if (!blank) {
            previous = *c;
        }
    }
    return false;
}
