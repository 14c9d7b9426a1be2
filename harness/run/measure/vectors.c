#include "harness/run/measure/vectors.h"

#include "harness/support/files.h"
#include "harness/support/text.h"

#include <stdlib.h>

/* An optional real column, then two columns for each complex vector. */
typedef struct columns {
    size_t rows;
    const double *real;
    size_t vectors;
    const fnls_complex *const *vector;
} columns;

static bool save_columns(const char *path, const char *header, columns data, failure *why)
{
    output_file file;
    if (!output_open(&file, path, why)) {
        return false;
    }
    fputs(header, file.stream);
    for (size_t j = 0; j < data.rows && !ferror(file.stream); j++) {
        if (data.real) {
            fprintf(file.stream, "%.17g", data.real[j]);
        }
        for (size_t c = 0; c < data.vectors; c++) {
            fprintf(file.stream, "%s%.17g,%.17g", data.real || c > 0 ? "," : "",
                    data.vector[c][j].re, data.vector[c][j].im);
        }
        fputc('\n', file.stream);
    }
    return output_close(&file, why);
}

bool solution_save(const char *path, size_t size, const double *nodes, size_t components,
                   const fnls_complex *const values[], failure *why)
{
    const short_text header =
        short_format("%sre_u,im_u%s\n", nodes ? "x," : "", components > 1 ? ",re_v,im_v" : "");
    return save_columns(path, header.text, (columns){size, nodes, components, values}, why);
}

static bool export_file(const char *folder, const char *name, columns data, failure *why)
{
    char *path = text_format("%s/%s.csv", folder, name);
    const bool ok = save_columns(path, "", data, why);
    free(path);
    return ok;
}

bool systems_export(const systems *given, const char *folder, failure *why)
{
    const size_t size = given->size;
    bool ok = folder_create(folder, why) &&
              export_file(folder, "t", (columns){size, given->column, 0, NULL}, why);
    for (size_t c = 0; ok && c < given->count; c++) {
        const fnls_complex *rhs = given->rhs[c];
        ok = export_file(folder, c ? "d_v" : "d", (columns){size, given->diagonal[c], 0, NULL},
                         why) &&
             export_file(folder, c ? "b_v" : "b", (columns){size, NULL, 1, &rhs}, why);
    }
    return ok;
}
