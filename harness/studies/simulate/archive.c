#include "harness/studies/simulate/archive.h"

#include "harness/files/hdf5_file.h"
#include "harness/run/settings/settings.h"
#include "harness/support/allocate.h"

#include <stdlib.h>

enum { ARCHIVE_FORMAT = 1 };

typedef struct archive {
    const problem_parameters *grid;
    hdf5_file file;
    hid_t values[MAX_COMPONENTS], times, mass, energy, iterations;
    hsize_t snapshots; /* written so far */
} archive;

static json_t *attributes_of(const simulation *run)
{
    const problem_parameters *grid = &run->source->parameters;
    json_t *attributes = allocated(json_pack(
        "{si ss sI sI sI sf sf}", "fnls_format", ARCHIVE_FORMAT, "fnls_version", fnls_version(),
        "steps", (json_int_t)run->steps, "every", (json_int_t)run->every, "components",
        (json_int_t)grid->components, "left", grid->lower[0], "right", grid->upper[0]));
    for (size_t i = 0; setting_at(i); i++) {
        const char *name = setting_at(i)->rule.name;
        json_object_set(attributes, name, json_object_get(run->settings, name));
    }
    return attributes;
}

static bool put_level(void *context, size_t level, const history_row *row,
                      const fnls_complex *const snapshot[], failure *why)
{
    (void)why;
    archive *self = context;
    hdf5_file *file = &self->file;
    if (row) {
        hdf5_put_row(file, self->mass, H5T_NATIVE_DOUBLE, level - 1, row->conserved.mass);
        hdf5_put_row(file, self->energy, H5T_NATIVE_DOUBLE, level - 1, &row->conserved.energy);
        hdf5_put_row(file, self->iterations, H5T_NATIVE_DOUBLE, level - 1, row->iterations);
    }
    if (snapshot) {
        const double time = (double)level * self->grid->tau;
        hdf5_put_row(file, self->times, H5T_NATIVE_DOUBLE, self->snapshots, &time);
        for (size_t c = 0; c < self->grid->components; c++) {
            hdf5_put_row(file, self->values[c], file->complex_type, self->snapshots, snapshot[c]);
        }
        self->snapshots++;
    }
    return !file->why.exit_code;
}

static void create_arrays(archive *self, const simulation *run)
{
    hdf5_file *file = &self->file;
    const hsize_t sides[] = {1 + (run->steps + run->every - 1) / run->every, self->grid->points, 0};
    const hsize_t rows[] = {run->steps, self->grid->components, 0};
    double *nodes = allocate(self->grid->points, sizeof *nodes);
    for (size_t j = 0; j < self->grid->points; j++) {
        nodes[j] = problem_node(self->grid, 0, j);
    }
    hdf5_array(file, "x", H5T_NATIVE_DOUBLE, sides + 1, nodes);
    free(nodes);
    hdf5_array(file, "potential", H5T_NATIVE_DOUBLE, sides + 1, run->source->potential);
    for (size_t c = 0; c < self->grid->components; c++) {
        self->values[c] = hdf5_array(file, c ? "v" : "u", file->complex_type, sides, NULL);
    }
    self->times = hdf5_array(file, "t", H5T_NATIVE_DOUBLE, (hsize_t[]){sides[0], 0}, NULL);
    self->mass = hdf5_array(file, "mass", H5T_NATIVE_DOUBLE, rows, NULL);
    self->energy = hdf5_array(file, "energy", H5T_NATIVE_DOUBLE, (hsize_t[]){rows[0], 0}, NULL);
    self->iterations = hdf5_array(file, "iterations", H5T_NATIVE_INT64, rows, NULL);
}

bool archive_possible(const char *path, failure *why)
{
    return hdf5_possible(path, ARCHIVE_FORMAT, why);
}

bool archive_save(simulation *run, const char *path, failure *why)
{
    archive self = {.grid = &run->source->parameters};
    json_t *attributes = attributes_of(run);
    const bool ok = archive_possible(path, why) && hdf5_create(&self.file, path, attributes, why);
    json_decref(attributes);
    if (!ok) {
        return false;
    }
    create_arrays(&self, run);
    return hdf5_close(&self.file, history_replay(&run->past, run->marching, put_level, &self, why),
                      why);
}
