#include "harness/studies/bench/inputs.h"

#include "harness/run/settings/settings.h"
#include "harness/run/settings/wisdom.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/text.h"

#include <glib.h>
#include <unistd.h>

static bool write_parts(const json_t *settings, const char *name, size_t count,
                        const void *const parts[], size_t part_bytes, failure *why)
{
    g_autofree char *path = text_format("%s/%s", settings_text(settings, "inputs"), name);
    output_file file;
    bool ok = output_open(&file, path, why);
    for (size_t i = 0; ok && i < count; i++) {
        fwrite(parts[i], 1, part_bytes, file.stream);
    }
    return ok && output_close(&file, why);
}

static bool write_inputs(const json_t *settings, const fnls_march *first, failure *why)
{
    const size_t size = settings_count(settings, "points");
    g_autofree double *column = allocate(size, sizeof *column);
    g_autofree double *diagonal = allocate(size, sizeof *diagonal);
    g_autofree fnls_complex *rhs = allocate(size, sizeof *rhs);
    fnls_march_system(first, 0, column, diagonal, rhs);
    const march_state state = march_state_of(first);
    const void *const levels[] = {state.values[0][0], state.values[0][1], state.values[1][0],
                                  state.values[1][1]};
    const size_t reals = size * sizeof(double);
    return folder_create(settings_text(settings, "inputs"), why) &&
           write_parts(settings, "column", 1, (const void *[]){column}, reals, why) &&
           write_parts(settings, "diagonal", 1, (const void *[]){diagonal}, reals, why) &&
           write_parts(settings, "rhs", 1, (const void *[]){rhs}, 2 * reals, why) &&
           write_parts(settings, "levels", COUNT_OF(levels), levels, 2 * reals, why);
}

static bool prepare(const json_t *settings, json_t *results, failure *why)
{
    (void)results;
    marcher run;
    bool ok = marcher_open(&run, settings, why) && marcher_advance_to(&run, 1, why) &&
              write_inputs(settings, run.march, why);
    if (ok && settings_text(settings, "planning")) {
        wisdom_load();
        ok = library_ok(march_prepare(run.march), why);
        wisdom_save();
    }
    marcher_close(&run);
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
    g_autofree char *path = text_format("%s/%s", settings_text(settings, "inputs"), name);
    size_t found = 0;
    char *content = file_read(path, bytes, &found, why);
    if (content && found != bytes) {
        failure_set(why, EXIT_WORK_FAILED, "%s holds %zu bytes, not %zu", path, found, bytes);
        g_clear_pointer(&content, free);
    }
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

bool inputs_march(marcher *run, const json_t *settings, const fnls_complex *levels, size_t stride,
                  failure *why)
{
    const size_t size = settings_count(settings, "points");
    const march_state saved = {
        .notes.level = 1,
        .values = {{levels, levels + size}, {levels + stride, levels + stride + size}}};
    return marcher_open(run, settings, why) && library_ok(march_restore(run->march, &saved), why);
}

void inputs_remove(const char *folder)
{
    static const char *const names[] = {"column", "diagonal", "rhs", "levels", "answer"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        g_autofree char *path = text_format("%s/%s", folder, names[i]);
        unlink(path);
    }
    rmdir(folder);
}
