/* MATLAB's .mat files of every version, through matio. */
#include "harness/files/input/number_formats.h"

#include <glib.h>
#include <matio.h>
#include <string.h>

enum { VERSION_AT = 124, BYTE_ORDER_AT = 126, HEADER_SIZE = 128, TAG_SIZE = 8 };

bool mat_has_header(const char *bytes, size_t size)
{
    return size >= HEADER_SIZE && memchr(bytes + VERSION_AT, 0, 2) &&
           (!memcmp(bytes + BYTE_ORDER_AT, "IM", 2) || !memcmp(bytes + BYTE_ORDER_AT, "MI", 2));
}

bool mat_is_whole(const char *bytes, size_t size)
{
    const bool big = mat_has_header(bytes, size) && bytes[BYTE_ORDER_AT] == 'M';
    if (!mat_has_header(bytes, size) ||
        binary_number(bytes + VERSION_AT, 'u', 2, big) != MAT_FT_MAT5) {
        return true;
    }
    /* Each variable has a tag of its type and its length. */
    size_t end = HEADER_SIZE;
    while (end + TAG_SIZE <= size) {
        end += TAG_SIZE + (size_t)binary_number(bytes + end + 4, 'u', 4, big);
    }
    return end == size;
}

/* matio tells of damage only through its log, and may return a variable all the same. */
static bool complained;

/* NOLINTNEXTLINE(readability-non-const-parameter): the type is matio's */
static void note_complaint(int level, char *message)
{
    (void)level;
    (void)message;
    complained = true;
}

static mat_t *open_quietly(const char *path)
{
    /* The message is const in some versions of matio and not in others. */
    Mat_LogInitFunc("fnls", (void *)note_complaint);
    mat_t *file = Mat_Open(path, MAT_ACC_RDONLY);
    complained = false;
    return file;
}

char **mat_variables(const char *path)
{
    mat_t *file = open_quietly(path);
    if (!file) {
        return NULL;
    }
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (matvar_t *info; (info = Mat_VarReadNextInfo(file)); Mat_VarFree(info)) {
        if (info->name && *info->name) {
            g_strv_builder_add(names, info->name);
        }
    }
    Mat_Close(file);
    return g_strv_builder_end(names);
}

static char kind_of(enum matio_types type)
{
    if (type == MAT_T_DOUBLE || type == MAT_T_SINGLE) {
        return 'f';
    }
    return type == MAT_T_INT8 || type == MAT_T_INT16 || type == MAT_T_INT32 || type == MAT_T_INT64
               ? 'i'
               : 'u';
}

static bool copy_entries(number_table *table, const matvar_t *array, failure *why)
{
    const size_t size = Mat_SizeOf(array->data_type);
    const size_t count = table->rows * table->columns;
    if (!array->data || size == 0 || array->nbytes != count * size) {
        return fail_input(why, "its data are damaged");
    }
    const mat_complex_split_t parts = array->isComplex ? *(mat_complex_split_t *)array->data
                                                       : (mat_complex_split_t){array->data, NULL};
    const char kind = kind_of(array->data_type);
    const bool big = G_BYTE_ORDER == G_BIG_ENDIAN;
    bool ok = true;
    for (size_t k = 0; ok && k < count; k++) {
        const fnls_complex value = {
            binary_number((char *)parts.Re + k * size, kind, size, big),
            parts.Im ? binary_number((char *)parts.Im + k * size, kind, size, big) : 0};
        ok = number_table_store(table, k, true, value, why);
    }
    return ok;
}

static bool read_array(number_table *table, mat_t *file, matvar_t *array, failure *why)
{
    if (array->class_type < MAT_C_DOUBLE || array->class_type > MAT_C_UINT64 || !array->dims) {
        return fail_input(why, "it is no full array of numbers; save full(double(%.60s))",
                          array->name);
    }
    if (!number_table_allocate(table, (size_t)array->rank, array->dims, why)) {
        return false;
    }
    return Mat_VarReadDataAll(file, array) == 0 && !complained
               ? copy_entries(table, array, why)
               : fail_input(why, "its data are damaged or cut short");
}

bool mat_read(number_table *table, const char *path, const char *variable, failure *why)
{
    mat_t *file = open_quietly(path);
    matvar_t *array = file ? Mat_VarReadInfo(file, variable) : NULL;
    complained = false;
    const bool ok = array ? read_array(table, file, array, why) : fail_input(why, "it is damaged");
    Mat_VarFree(array);
    if (file) {
        Mat_Close(file);
    }
    return ok || fail_within(why, "variable %.60s", variable);
}
