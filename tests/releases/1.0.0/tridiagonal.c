/* A preconditioner as a plug-in: the three middle diagonals of A = D - T + iI, solved exactly.
 *
 *   cc -shared -fPIC -O2 $(pkg-config --cflags fnls) tridiagonal.c -o tridiagonal.so
 *   fnls solve --plugin ./tridiagonal.so --solver tridiagonal */
#include <fnls/plugin.h>

#include <complex.h>
#include <stdlib.h>

/* The state is the inverse pivots of the LU factors. */
static int create(const fnls_plugin_system *system, void **state)
{
    *state = malloc(system->size * sizeof(double complex));
    return *state == NULL;
}

/* Every pivot has an imaginary part of at least 1, so no rows need exchanging. */
static int update(const fnls_plugin_system *system, void *state)
{
    double complex *inverse = state;
    const double *t = system->column;
    for (size_t j = 0; j < system->size; j++) {
        const double complex eliminated = j > 0 ? t[1] * t[1] * inverse[j - 1] : 0;
        inverse[j] = 1 / (system->diagonal[j] - t[0] + I - eliminated);
    }
    return 0;
}

static int precondition(const fnls_plugin_system *system, void *state, const fnls_complex *r,
                        fnls_complex *z)
{
    const double complex *inverse = state;
    const double coupling = system->size > 1 ? system->column[1] : 0;
    double complex value = 0;
    for (size_t j = 0; j < system->size; j++) {
        value = (r[j].re + I * r[j].im + coupling * value) * inverse[j];
        z[j] = (fnls_complex){creal(value), cimag(value)};
    }
    for (size_t j = system->size - 1; j-- > 0;) {
        value = z[j].re + I * z[j].im + coupling * inverse[j] * value;
        z[j] = (fnls_complex){creal(value), cimag(value)};
    }
    return 0;
}

const fnls_plugin fnls_plugin_entry = {
    .interface_version = FNLS_PLUGIN_INTERFACE,
    .name = "tridiagonal",
    .summary = "GMRES preconditioned by the tridiagonal part of the matrix",
    .create = create,
    .update = update,
    .precondition = precondition,
    .destroy = free,
};
