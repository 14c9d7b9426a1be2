/* NumPy's .npy: a magic string, a version, a Python dictionary that describes the array, and then
 * the entries. */
#include "harness/files/input/number_formats.h"
#include "harness/files/input/pattern.h"

#include <stdlib.h>
#include <string.h>

enum { VERSION_AT = 6, LENGTH_AT = 8, MOST_NUMPY_AXES = 64 };

typedef struct npy_header {
    size_t axes, sides[MOST_NUMPY_AXES];
    double count;
    char kind;
    size_t parts, part_size; /* a complex entry has two parts */
    bool big_endian, column_major;
} npy_header;

static bool read_dictionary(npy_header *header, const char *text, failure *why)
{
    g_auto(GStrv) order = pattern_groups("['\"]fortran_order['\"]: *(True|False)", text);
    g_auto(GStrv) shape =
        pattern_groups("['\"]shape['\"]: *\\(((\\d+L?(, *|(?=\\)))){0,64})\\)", text);
    g_auto(GStrv) type =
        pattern_groups("['\"]descr['\"]: *['\"]([<>]([iuf][248]|c8|c16)|[<>|][biu]1)['\"]", text);
    if (!order || !shape) {
        return fail_input(why, "the header of this .npy file is damaged");
    }
    if (!type) {
        return fail_input(why, "the array holds no plain numbers of at most double precision; "
                               "save a.astype(float) or a.astype(complex)");
    }
    header->big_endian = type[1][0] == '>';
    header->parts = type[1][1] == 'c' ? 2 : 1;
    header->kind = (char)(header->parts == 2 ? 'f' : type[1][1]);
    header->part_size = strtoul(type[1] + 2, NULL, 10) / header->parts;
    header->column_major = *order[1] == 'T';
    header->count = 1;
    for (char *side = shape[1]; *side; side += strspn(side, "L, ")) {
        header->sides[header->axes] = strtoull(side, &side, 10);
        header->count *= (double)header->sides[header->axes++];
    }
    return true;
}

bool npy_read(number_table *table, const char *bytes, size_t size, failure *why)
{
    const size_t width = size > VERSION_AT && bytes[VERSION_AT] == 1 ? 2 : 4;
    const size_t start = LENGTH_AT + width;
    const size_t length =
        size < start ? 0 : (size_t)binary_number(bytes + LENGTH_AT, 'u', width, 0);
    if (start + length > size || bytes[VERSION_AT] < 1 || bytes[VERSION_AT] > 3) {
        return fail_input(why, "this .npy file is cut short, or of a version after 3");
    }
    npy_header header = {0};
    g_autofree char *dictionary = g_strndup(bytes + start, length);
    if (!read_dictionary(&header, dictionary, why)) {
        return false;
    }
    const size_t held = size - start - length;
    const double needed = header.count * (double)(header.parts * header.part_size);
    if (needed != (double)held) {
        return fail_input(why, "the array takes %.0f bytes, but the file holds %zu: %s", needed,
                          held,
                          needed > (double)held ? "it is cut short" : "save one array to a file");
    }
    bool ok = number_table_allocate(table, header.axes, header.sides, why);
    const char *entry = bytes + start + length;
    for (size_t k = 0; ok && k < table->rows * table->columns; k++) {
        double part[2] = {0, 0};
        for (size_t p = 0; p < header.parts; p++, entry += header.part_size) {
            part[p] = binary_number(entry, header.kind, header.part_size, header.big_endian);
        }
        ok = number_table_store(table, k, header.column_major, (fnls_complex){part[0], part[1]},
                                why);
    }
    return ok;
}
