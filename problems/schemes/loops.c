#include "problems/schemes/loops.h"

#include "solvers/base/arithmetic.h"

VECTORISED void level_diagonal(const problem_parameters *parameters, const time_level *level,
                               size_t component, double *restrict diagonal)
{
    const problem_parameters p = *parameters;
    const fnls_complex *u = level->values[component];
    const fnls_complex *v = level->values[other_component(&p, component)];
    const double *potential = level->potential;
    const double beta = coupling(&p);
    for (size_t j = 0; j < p.points; j++) {
        diagonal[j] = p.tau * (p.rho * (c_norm(u[j]) + beta * c_norm(v[j])) - potential[j]);
    }
}

VECTORISED void licd_rhs(size_t size, const double *diagonal, const fnls_complex *u,
                         const fnls_complex *product, fnls_complex *restrict rhs)
{
    for (size_t j = 0; j < size; j++) {
        rhs[j] = c_add(product[j], c_mul(c_make(-diagonal[j], 1), u[j]));
    }
}

VECTORISED void licd_predict(size_t size, const double *diagonal, const fnls_complex *older,
                             const fnls_complex *u, const fnls_complex *product,
                             fnls_complex *restrict next)
{
    for (size_t j = 0; j < size; j++) {
        const fnls_complex force = c_sub(product[j], c_scale(diagonal[j], u[j]));
        next[j] = c_make(older[j].re + 2 * force.im, older[j].im - 2 * force.re);
    }
}

/* Kahan's sum: drifts near 1e-15 are measured, so the sums must be better than that. */
typedef struct careful_sum {
    double total, lost;
} careful_sum;

static void add(careful_sum *sum, double term)
{
    const double corrected = term - sum->lost;
    const double total = sum->total + corrected;
    sum->lost = (total - sum->total) - corrected;
    sum->total = total;
}

invariants level_invariants(const problem_parameters *p, const time_level *older,
                            const time_level *newer)
{
    const double volume = problem_cell_volume(p);
    const double beta = coupling(p);
    invariants result = {0};
    careful_sum energy = {0};
    for (size_t c = 0; c < p->components; c++) {
        const fnls_complex *u0 = older->values[c];
        const fnls_complex *u1 = newer->values[c];
        const fnls_complex *v1 = newer->values[other_component(p, c)];
        careful_sum mass = {0};
        for (size_t j = 0; j < p->points; j++) {
            const double density = c_norm(u0[j]) + c_norm(u1[j]);
            /* T = tau gamma L */
            const double kinetic = c_conj_mul(u0[j], older->products[c][j]).re +
                                   c_conj_mul(u1[j], newer->products[c][j]).re;
            const double attraction = c_norm(u0[j]) * (c_norm(u1[j]) + beta * c_norm(v1[j]));
            add(&mass, density);
            add(&energy, kinetic / p->tau + newer->potential[j] * density - p->rho * attraction);
        }
        result.mass[c] = volume / 2 * mass.total;
    }
    result.energy = volume / 4 * energy.total;
    return result;
}
