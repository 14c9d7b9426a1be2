#include "harness/studies/simulate/picture.h"

#include "harness/report/gnuplot.h"
#include "harness/support/files.h"
#include "harness/support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PIXELS = 500 };

typedef struct raster {
    const problem_parameters *grid;
    size_t levels; /* between rows */
    size_t nodes;  /* in a pixel */
    FILE *stream;
} raster;

static size_t divide_up(size_t count, size_t divisor)
{
    return (count + divisor - 1) / divisor;
}

/* The largest, so that a narrow peak stays visible. */
static double pixel_value(const raster *self, const fnls_complex *u, size_t first)
{
    double peak = 0;
    for (size_t j = first; j < first + self->nodes && j < self->grid->points; j++) {
        peak = fmax(peak, hypot(u[j].re, u[j].im));
    }
    return peak;
}

static bool write_row(void *context, size_t level, const history_row *row,
                      const fnls_complex *const snapshot[], failure *why)
{
    (void)row;
    (void)why;
    const raster *self = context;
    const double to_centre = (double)(self->nodes - 1) * problem_spacing(self->grid, 0) / 2;
    for (size_t j = 0; level % self->levels == 0 && j < self->grid->points; j += self->nodes) {
        fprintf(self->stream, "%.12g,%.12g", problem_node(self->grid, 0, j) + to_centre,
                (double)level * self->grid->tau);
        for (size_t c = 0; c < self->grid->components; c++) {
            fprintf(self->stream, ",%.5g", pixel_value(self, snapshot[c], j));
        }
        fputc('\n', self->stream);
    }
    return true;
}

static bool write_data(simulation *run, const char *path, failure *why)
{
    output_file file;
    if (!output_open(&file, path, why)) {
        return false;
    }
    const problem_parameters *grid = &run->source->parameters;
    raster image = {grid, run->every * divide_up(run->steps / run->every, MOST_PIXELS),
                    divide_up(grid->points, MOST_PIXELS), file.stream};
    fprintf(file.stream, "x,t,abs_u%s\n", grid->components > 1 ? ",abs_v" : "");
    if (!history_replay(&run->past, run->marching, write_row, &image, why)) {
        output_discard(&file);
        return false;
    }
    return output_close(&file, why);
}

bool picture_possible(const char *path, failure *why)
{
    if (path[strlen(path) - 1] == '/') {
        return fail_input(why, "--picture: must be a name for files, not the folder '%s'", path);
    }
    char *image = text_format("%s.png", path);
    const bool ok = output_possible(image, why);
    free(image);
    return ok;
}

bool picture_draw(simulation *run, const char *path, failure *why)
{
    const char *slash = strrchr(path, '/');
    char *folder = slash ? text_format("%.*s/", (int)(slash - path), path) : text_format("./");
    char *name = text_format("%s", slash ? slash + 1 : path);
    char *ending = strrchr(name, '.');
    if (ending && (text_equal(ending, ".png") || text_equal(ending, ".pdf"))) {
        *ending = '\0';
    }
    char *data = text_format("%s%s.picture.csv", folder, name);
    const int components = (int)run->source->parameters.components;
    const bool ok =
        write_data(run, data, why) &&
        gnuplot_draw("simulation", folder, name, json_pack("{si}", "components", components), why);
    free(data);
    free(name);
    free(folder);
    return ok;
}
