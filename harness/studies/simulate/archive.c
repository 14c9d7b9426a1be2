#include "harness/studies/simulate/archive.h"

#include "harness/run/measure/vectors.h"
#include "harness/run/settings/settings.h"
#include "harness/support/files.h"

#include <errno.h>
#include <hdf5.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { ARCHIVE_FORMAT = 1 };

typedef enum dataset { U, V, TIMES, MASS, ENERGY, ITERATIONS, DATASET_COUNT } dataset;

typedef struct archive {
    const problem_parameters *grid;
    hid_t file;
    hid_t complex_type;
    hid_t sets[DATASET_COUNT];
    hsize_t snapshots; /* written so far */
    int cause;         /* errno at the first failure */
} archive;

static void start_hdf5(void)
{
    /* Its clean-up at exit crashes on a file that could not be closed, as on a full disk. */
    H5dont_atexit();
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
}

/* HDF5 refuses invalid handles, so calls go on after a failure and one test at the end suffices. */
static hid_t checked(archive *self, hid_t result)
{
    if (result < 0 && !self->cause) {
        self->cause = errno ? errno : EIO;
    }
    return result;
}

static void put_attribute(archive *self, const char *name, hid_t type, const void *value)
{
    const hid_t space = H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate2(self->file, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    checked(self, H5Awrite(attribute, type, value));
    checked(self, H5Aclose(attribute));
    H5Sclose(space);
}

static void put_text(archive *self, const char *name, const char *text)
{
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, H5T_VARIABLE);
    H5Tset_cset(type, H5T_CSET_UTF8);
    put_attribute(self, name, type, &text);
    H5Tclose(type);
}

static void put_count(archive *self, const char *name, size_t count)
{
    const int64_t value = (int64_t)count;
    put_attribute(self, name, H5T_NATIVE_INT64, &value);
}

static void put_parameters(archive *self, const simulation *run)
{
    put_count(self, "fnls_format", ARCHIVE_FORMAT);
    put_text(self, "fnls_version", fnls_version());
    put_count(self, "steps", run->steps);
    put_count(self, "every", run->every);
    put_count(self, "components", self->grid->components);
    put_attribute(self, "left", H5T_NATIVE_DOUBLE, &self->grid->lower[0]);
    put_attribute(self, "right", H5T_NATIVE_DOUBLE, &self->grid->upper[0]);
    for (size_t i = 0; setting_at(i); i++) {
        const char *name = setting_at(i)->rule.name;
        const json_t *value = json_object_get(run->settings, name);
        const double number = json_number_value(value);
        if (json_is_string(value)) {
            put_text(self, name, json_string_value(value));
        } else if (json_is_integer(value)) {
            put_count(self, name, (size_t)number);
        } else if (value) {
            put_attribute(self, name, H5T_NATIVE_DOUBLE, &number);
        }
    }
}

/* A vector if `columns` is 0. Without time stamps, equal runs give equal files. */
static hid_t create_set(archive *self, const char *name, hid_t type, size_t rows, size_t columns)
{
    const hsize_t shape[] = {rows, columns};
    const hid_t space = H5Screate_simple(columns ? 2 : 1, shape, NULL);
    const hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_obj_track_times(creation, false);
    const hid_t set = checked(
        self, H5Dcreate2(self->file, name, type, space, H5P_DEFAULT, creation, H5P_DEFAULT));
    H5Pclose(creation);
    H5Sclose(space);
    return set;
}

static void put_row(archive *self, dataset which, hid_t type, hsize_t row, const void *values)
{
    const hid_t space = H5Dget_space(self->sets[which]);
    hsize_t count[] = {1, 1};
    H5Sget_simple_extent_dims(space, count, NULL);
    count[0] = 1;
    const hid_t memory = H5Screate_simple(1, &count[1], NULL);
    H5Sselect_hyperslab(space, H5S_SELECT_SET, (hsize_t[]){row, 0}, NULL, count, NULL);
    checked(self, H5Dwrite(self->sets[which], type, memory, space, H5P_DEFAULT, values));
    H5Sclose(memory);
    H5Sclose(space);
}

static void put_on_grid(archive *self, const char *name, const double *values)
{
    const hid_t set = create_set(self, name, H5T_NATIVE_DOUBLE, self->grid->points, 0);
    checked(self, H5Dwrite(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
    checked(self, H5Dclose(set));
}

static bool put_level(void *context, size_t level, const history_row *row,
                      const fnls_complex *const snapshot[], failure *why)
{
    archive *self = context;
    if (row) {
        put_row(self, MASS, H5T_NATIVE_DOUBLE, level - 1, row->conserved.mass);
        put_row(self, ENERGY, H5T_NATIVE_DOUBLE, level - 1, &row->conserved.energy);
        put_row(self, ITERATIONS, H5T_NATIVE_DOUBLE, level - 1, row->iterations);
    }
    if (snapshot) {
        const double time = (double)level * self->grid->tau;
        put_row(self, TIMES, H5T_NATIVE_DOUBLE, self->snapshots, &time);
        for (size_t c = 0; c < self->grid->components; c++) {
            put_row(self, c ? V : U, self->complex_type, self->snapshots, snapshot[c]);
        }
        self->snapshots++;
    }
    return !self->cause || fail_work(why, "%s", strerror(self->cause));
}

static void create_sets(archive *self, const simulation *run)
{
    const size_t snapshots = 1 + (run->steps + run->every - 1) / run->every;
    const size_t components = self->grid->components;
    for (size_t c = 0; c < components; c++) {
        self->sets[c ? V : U] =
            create_set(self, c ? "v" : "u", self->complex_type, snapshots, self->grid->points);
    }
    self->sets[TIMES] = create_set(self, "t", H5T_NATIVE_DOUBLE, snapshots, 0);
    self->sets[MASS] = create_set(self, "mass", H5T_NATIVE_DOUBLE, run->steps, components);
    self->sets[ENERGY] = create_set(self, "energy", H5T_NATIVE_DOUBLE, run->steps, 0);
    self->sets[ITERATIONS] =
        create_set(self, "iterations", H5T_NATIVE_INT64, run->steps, components);
}

static bool write_file(simulation *run, const char *path, failure *why)
{
    archive self = {.grid = &run->source->parameters};
    errno = 0;
    /* The names that h5py takes for a complex number. */
    self.complex_type = H5Tcreate(H5T_COMPOUND, sizeof(fnls_complex));
    H5Tinsert(self.complex_type, "r", offsetof(fnls_complex, re), H5T_NATIVE_DOUBLE);
    H5Tinsert(self.complex_type, "i", offsetof(fnls_complex, im), H5T_NATIVE_DOUBLE);
    self.file = checked(&self, H5Fcreate(path, H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT));
    put_parameters(&self, run);
    double *nodes = grid_nodes(self.grid);
    put_on_grid(&self, "x", nodes);
    free(nodes);
    put_on_grid(&self, "potential", run->source->potential);
    create_sets(&self, run);
    const bool ok = history_replay(&run->past, run->marching, put_level, &self, why);
    for (size_t i = 0; i < DATASET_COUNT; i++) {
        if (self.sets[i] > 0) {
            checked(&self, H5Dclose(self.sets[i]));
        }
    }
    H5Tclose(self.complex_type);
    checked(&self, H5Fclose(self.file));
    return ok && (!self.cause || fail_work(why, "%s", strerror(self.cause)));
}

/* 0 for a file that is not ours. */
static int64_t stored_format(const char *path)
{
    int64_t format = 0;
    start_hdf5();
    const hid_t file = H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT);
    const hid_t attribute = H5Aopen(file, "fnls_format", H5P_DEFAULT);
    const hid_t space = H5Aget_space(attribute);
    if (H5Sget_simple_extent_npoints(space) == 1) {
        H5Aread(attribute, H5T_NATIVE_INT64, &format);
    }
    H5Sclose(space);
    H5Aclose(attribute);
    H5Fclose(file);
    return format;
}

bool archive_possible(const char *path, failure *why)
{
    struct stat info;
    const bool exists = stat(path, &info) == 0;
    if (exists && !S_ISREG(info.st_mode)) {
        return fail_work(why, "cannot write %s: HDF5 needs a regular file", path);
    }
    if (exists && stored_format(path) > ARCHIVE_FORMAT) {
        return fail_input(why, "%s has a format newer than this program's %d, and is left as it is",
                          path, ARCHIVE_FORMAT);
    }
    return output_possible(path, why);
}

bool archive_save(simulation *run, const char *path, failure *why)
{
    output_file file;
    if (!archive_possible(path, why) || !output_open(&file, path, why)) {
        return false;
    }
    start_hdf5();
    if (!write_file(run, file.draft, why)) {
        output_discard(&file);
        return fail_within(why, "cannot write %s", path);
    }
    return output_close(&file, why);
}
