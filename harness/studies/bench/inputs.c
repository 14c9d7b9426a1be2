#include "harness/studies/bench/inputs.h"

#include "harness/run/settings/settings.h"
#include "harness/run/settings/wisdom.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/text.h"

#include <stdlib.h>
#include <unistd.h>

static bool write_parts(const json_t *settings, const char *name, size_t count,
                        const void *const parts[], size_t part_bytes, failure *why)
{
    char *path = text_format("%s/%s", settings_text(settings, "inputs"), name);
    output_file file;
    bool ok = output_open(&file, path, why);
    for (size_t i = 0; ok && i < count; i++) {
        fwrite(parts[i], 1, part_bytes, file.stream);
    }
    ok = ok && output_close(&file, why);
    free(path);
    return ok;
}

static bool write_inputs(const json_t *settings, const march *first, size_t size, failure *why)
{
    double *diagonal = allocate(size, sizeof *diagonal);
    fnls_complex *rhs = allocate(size, sizeof *rhs);
    march_system(first, 0, diagonal, rhs);
    const void *const levels[] = {march_values(first, 0, 0), march_values(first, 0, 1),
                                  march_values(first, 1, 0), march_values(first, 1, 1)};
    const size_t reals = size * sizeof(double);
    const bool ok =
        folder_create(settings_text(settings, "inputs"), why) &&
        write_parts(settings, "column", 1, (const void *[]){march_column(first)}, reals, why) &&
        write_parts(settings, "diagonal", 1, (const void *[]){diagonal}, reals, why) &&
        write_parts(settings, "rhs", 1, (const void *[]){rhs}, 2 * reals, why) &&
        write_parts(settings, "levels", COUNT_OF(levels), levels, 2 * reals, why);
    free(diagonal);
    free(rhs);
    return ok;
}

static bool prepare(const json_t *settings, json_t *results, failure *why)
{
    (void)results;
    const size_t size = settings_count(settings, "points");
    problem *source = open_problem(settings, why);
    march *first = NULL;
    bool ok = source && library_ok(march_create(&first, source, 1), why) &&
              write_inputs(settings, first, size, why);
    if (ok && settings_text(settings, "planning")) {
        wisdom_load();
        fnls_solver *solver = open_solver(settings, 0, shape_line(size), march_column(first), why);
        ok = solver != NULL;
        fnls_solver_free(solver);
        wisdom_save();
    }
    march_free(first);
    problem_free(source);
    return ok;
}

double even_cost(const json_t *settings)
{
    (void)settings;
    return 1;
}

const task inputs_task = {.name = "bench-inputs", .run = prepare, .cost = even_cost};

static void *read_exactly(const json_t *settings, const char *name, size_t bytes, failure *why)
{
    char *path = text_format("%s/%s", settings_text(settings, "inputs"), name);
    size_t found = 0;
    char *content = file_read(path, bytes, &found, why);
    if (content && found != bytes) {
        failure_set(why, EXIT_WORK_FAILED, "%s holds %zu bytes, not %zu", path, found, bytes);
        free(content);
        content = NULL;
    }
    free(path);
    return content;
}

fnls_complex *inputs_read(const json_t *settings, const char *name, size_t count, failure *why)
{
    return read_exactly(settings, name, count * sizeof(fnls_complex), why);
}

systems *inputs_system(const json_t *settings, failure *why)
{
    systems *self = allocate(1, sizeof *self);
    self->count = 1;
    self->shape = settings_shape(settings);
    self->size = settings_points(settings);
    self->column = read_exactly(settings, "column", self->size * sizeof(double), why);
    self->diagonal[0] = read_exactly(settings, "diagonal", self->size * sizeof(double), why);
    self->rhs[0] = inputs_read(settings, "rhs", self->size, why);
    if (!self->column || !self->diagonal[0] || !self->rhs[0]) {
        systems_free(self);
        return NULL;
    }
    return self;
}

march *inputs_march(const problem *source, size_t threads, const fnls_complex *levels,
                    size_t stride, failure *why)
{
    march *restored = NULL;
    const fnls_complex *const saved[] = {levels, levels + stride};
    library_ok(march_restore(&restored, source, threads, 1, saved), why);
    return restored;
}

void inputs_remove(const char *folder)
{
    static const char *const names[] = {"column", "diagonal", "rhs", "levels", "answer"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char *path = text_format("%s/%s", folder, names[i]);
        unlink(path);
        free(path);
    }
    rmdir(folder);
}
