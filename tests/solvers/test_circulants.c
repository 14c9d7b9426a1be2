/* The circulants against their definitions. */
#include "solvers/preconditioners/circulant.h"
#include "tests/support/dense.h"

#include <math.h>
#include <string.h>

static void assert_column(const char *name, size_t size, const double *toeplitz,
                          const double *expected)
{
    double circulant[MAX_DENSE];
    assert_ok(circulant_column(name, size, toeplitz, circulant));
    for (size_t k = 0; k < size; k++) {
        assert_at_most(fabs(circulant[k] - expected[k]), 1e-12);
    }
}

static void columns_worked_by_hand(void **state)
{
    (void)state;
    const double t[] = {16, 8, 4, 2, 1};
    const double root = sqrt(0.5);
    assert_column("strang", 4, t, (double[]){16, 8, 0, 8});
    assert_column("strang", 5, t, (double[]){16, 8, 4, 4, 8});
    assert_column("tchan", 4, t, (double[]){16, 6.5, 4, 6.5});
    assert_column("rchan", 4, t, (double[]){16, 10, 8, 10});
    assert_column("dirichlet", 4, t, (double[]){16, 9, 8, 9});
    assert_column("hann", 4, t, (double[]){16, 5 + 3 * root, 4, 5 + 3 * root});
    assert_column("hamming", 4, t, (double[]){16, 5.4 + 2.76 * root, 4.32, 5.4 + 2.76 * root});
}

/* For the Fourier vector f of frequency k, sets f* T f and |T f|^2. */
static void fourier_moments(const test_system *system, size_t k, double *first, double *second)
{
    const double angle = 2 * M_PI * (double)k / (double)system->size;
    *first = *second = 0;
    for (size_t i = 0; i < system->size; i++) {
        double complex image = 0;
        for (size_t j = 0; j < system->size; j++) {
            image += toeplitz_entry(system->column, i, j) * cexp(I * angle * (double)j);
        }
        *first += creal(image * cexp(-I * angle * (double)i)) / (double)system->size;
        *second += creal(image * conj(image)) / (double)system->size;
    }
}

/* In the Fourier basis both minimisations fall into one least-squares problem for each row:
 * |C - T| is least at f* T f, and |I - C^-1 T| at |T f|^2 / f* T f. */
static void optimal_circulants_minimise_their_norms(void **state)
{
    (void)state;
    const size_t sizes[] = {1, 2, 3, 8, 13, 30};
    random_seed(2);
    for (size_t i = 0; i < 2 * ARRAY_LENGTH(sizes); i++) {
        const size_t size = sizes[i / 2];
        const test_system system = i % 2 ? random_system(size) : fractional_system(size, 1.9, 50);
        double optimal[MAX_DENSE];
        double superoptimal[MAX_DENSE];
        assert_ok(circulant_eigenvalues("tchan", size, system.column, optimal));
        assert_ok(circulant_eigenvalues("superoptimal", size, system.column, superoptimal));
        for (size_t k = 0; k < size; k++) {
            double first = 0;
            double second = 0;
            fourier_moments(&system, k, &first, &second);
            assert_at_most(fabs(optimal[k] / first - 1), 1e-10);
            assert_at_most(fabs(superoptimal[k] * first / second - 1), 1e-10);
        }
    }
}

static void a_circulant_that_does_not_exist_is_an_error(void **state)
{
    (void)state;
    const double columns[][4] = {{0, 0, 0, 0}, {1, 1, 1, 1}, {0, 1, 0, 0}};
    for (size_t i = 0; i < ARRAY_LENGTH(columns); i++) {
        fnls_solver *solver = NULL;
        const solver_choice choice = {.name = "cnas", .circulant = "superoptimal"};
        assert_int_equal(try_solver(&solver, choice, 4, columns[i]), FNLS_ERROR_NO_CIRCULANT);
        assert_non_null(strstr(fnls_last_error(), "superoptimal circulant does not exist"));
        assert_null(solver);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_worked_by_hand),
        cmocka_unit_test(optimal_circulants_minimise_their_norms),
        cmocka_unit_test(a_circulant_that_does_not_exist_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
