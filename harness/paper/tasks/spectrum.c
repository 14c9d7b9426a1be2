#include "harness/paper/tasks/spectrum.h"

#include "harness/paper/theory/dense.h"
#include "harness/run/measure/solve.h"
#include "harness/run/settings/resources.h"
#include "harness/run/settings/settings.h"
#include "harness/support/allocate.h"
#include "harness/support/text.h"
#include "solvers/base/memory.h"
#include "solvers/preconditioners/circulant.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* R = I + i(T - D) has the eigenvalues 1 + i lambda(T - D). */
static bool plain_spectrum(const systems *given, double complex *eigenvalues, failure *why)
{
    double *lambda = allocate(given->size, sizeof *lambda);
    const bool done =
        toeplitz_eigenvalues(given->size, given->column, given->diagonal[0], lambda, why);
    for (size_t k = 0; k < given->size; k++) {
        eigenvalues[k] = 1 + I * lambda[k];
    }
    free(lambda);
    return done;
}

/* F^-1 R for F = (omega + 1 + iK)(omega - iD), where K is T for NASS and a circulant for CNAS. */
static bool precondition(const json_t *settings, const systems *given, dense matrix, failure *why)
{
    const size_t size = given->size;
    const double omega = settings_number(settings, "omega");
    double *column = memcpy(allocate(size, sizeof *column), given->column, size * sizeof *column);
    const dense normal = dense_create(size);
    bool done = text_equal(settings_text(settings, "solver"), "nass") ||
                library_ok(circulant_column(settings_text(settings, "circulant"), size,
                                            given->column, column),
                           why);
    dense_shifted(normal, omega + 1, column, NULL);
    dense_shifted(matrix, 1, given->column, given->diagonal[0]);
    done = done && dense_divide(matrix, normal, why);
    for (size_t j = 0; j < size; j++) {
        for (size_t i = 0; i < size; i++) {
            matrix.entries[i + j * size] /= omega - I * given->diagonal[0][i];
        }
    }
    dense_free(normal);
    free(column);
    return done;
}

static bool preconditioned_spectrum(const json_t *settings, const systems *given,
                                    double complex *eigenvalues, failure *why)
{
    const dense matrix = dense_create(given->size);
    const bool done =
        precondition(settings, given, matrix, why) && dense_eigenvalues(matrix, eigenvalues, why);
    dense_free(matrix);
    return done;
}

static bool is_plain(const json_t *settings)
{
    return text_equal(settings_text(settings, "solver"), "gmres");
}

static bool run_spectrum(const json_t *settings, json_t *results, failure *why)
{
    systems *given = open_systems(settings, why);
    if (!given) {
        return false;
    }
    double complex *eigenvalues = allocate(given->size, sizeof *eigenvalues);
    const double bytes = 3 * pow((double)given->size, 2) * sizeof *eigenvalues;
    const bool done =
        blas_prepare(1, why) && library_ok(memory_require(bytes, "the dense matrices"), why) &&
        (is_plain(settings) ? plain_spectrum(given, eigenvalues, why)
                            : preconditioned_spectrum(settings, given, eigenvalues, why));
    json_t *re = json_array(), *im = json_array();
    for (size_t k = 0; k < given->size; k++) {
        json_array_append_new(re, json_real(creal(eigenvalues[k])));
        json_array_append_new(im, json_real(cimag(eigenvalues[k])));
    }
    json_object_set_new(results, "re", re);
    json_object_set_new(results, "im", im);
    free(eigenvalues);
    systems_free(given);
    return done;
}

static double spectrum_cost(const json_t *settings)
{
    return (is_plain(settings) ? 1e-10 : 2e-9) * pow(settings_number(settings, "points"), 3);
}

const task spectrum_task = {.name = "spectrum", .run = run_spectrum, .cost = spectrum_cost};
