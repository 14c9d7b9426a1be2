/* Every operator that goes through an FFT, against its dense definition. */
#include "solvers/methods/solver.h"
#include "solvers/operators/real_convolution.h"
#include "solvers/operators/toeplitz.h"
#include "solvers/preconditioners/circulant.h"
#include "solvers/preconditioners/toeplitz_inverse.h"
#include "tests/support/dense.h"

#include <lapacke.h>
#include <math.h>
#include <string.h>

/* Quick lengths, and sizes that are padded to one. */
static const size_t sizes[] = {1, 2, 3, 4, 11, 15, 22, 37, 64, 101};

static double complex matrix[MAX_DENSE * MAX_DENSE + 1];

static void for_each_size(void (*check)(const test_system *))
{
    random_seed(1);
    for (size_t i = 0; i < ARRAY_LENGTH(sizes); i++) {
        const test_system system = random_system(sizes[i]);
        check(&system);
    }
}

static void check_products(const test_system *system)
{
    const size_t size = system->size;
    fnls_complex fast[MAX_DENSE];
    fnls_complex dense[MAX_DENSE];
    double real[MAX_DENSE];
    for (size_t i = 0; i < size; i++) {
        double complex sum = 0;
        for (size_t j = 0; j < size; j++) {
            sum += toeplitz_entry(system->column, i, j) * as_complex(system->rhs[j]);
        }
        dense[i] = from_complex(sum);
        real[i] = system->rhs[i].re;
    }
    toeplitz product = {0};
    assert_ok(toeplitz_init(&product, shape_line(size), system->column, NULL));
    toeplitz_multiply(&product, NULL, system->rhs, fast);
    assert_at_most(relative_error(size, fast, dense), 1e-14);

    solve_by_lu(system, dense);
    toeplitz_multiply(&product, system->diagonal, dense, fast);
    assert_at_most(relative_error(size, fast, system->rhs), 1e-13);

    real_convolution real_product = {0};
    assert_ok(real_convolution_init(&real_product, size, system->column, false, false));
    real_convolution_apply(&real_product, real, real);
    toeplitz_multiply(&product, NULL, system->rhs, fast);
    for (size_t i = 0; i < size; i++) {
        assert_at_most(fabs(real[i] - fast[i].re), 1e-13);
    }
    real_convolution_release(&real_product);
    toeplitz_release(&product);
}

static void products_match_the_matrix(void **state)
{
    (void)state;
    for_each_size(check_products);
}

static void check_inverse(const test_system *given)
{
    test_system system = {.size = given->size, .rhs = {{1, 0}}};
    fnls_complex fast[MAX_DENSE];
    memcpy(system.column, given->column, sizeof system.column);
    solve_by_lu(&system, fast);
    fourier space = {0};
    toeplitz_inverse inverse = {0};
    assert_ok(fourier_init(&space, system.size, false));
    assert_ok(toeplitz_inverse_init(&inverse, &space, fast));
    memcpy(system.rhs, given->rhs, sizeof system.rhs);
    toeplitz_inverse_apply(&inverse, &space, system.rhs, fast);
    assert_at_most(dense_residual(&system, fast), 1e-13);
    toeplitz_inverse_release(&inverse);
    fourier_release(&space);
}

static void the_exact_inverse_inverts(void **state)
{
    (void)state;
    for_each_size(check_inverse);
}

static void precondition(solver_choice choice, const test_system *system, fnls_complex *z)
{
    fnls_solver *solver = make_solver(choice, system->size, system->column);
    assert_ok(fnls_precondition(solver, system->diagonal, system->rhs, z));
    fnls_solver_free(solver);
}

/* Solves [s C; -C s] [omega -D; D omega] x = r with the paper's real blocks, x = [Im; Re]. */
static void solve_blocks(const test_system *system, const double *column, double omega,
                         fnls_complex *x)
{
    static double blocks[4 * MAX_DENSE * MAX_DENSE + 1];
    const size_t size = system->size;
    const size_t order = 2 * size;
    double r[2 * MAX_DENSE + 1] = {0};
    for (size_t j = 0; j < size; j++) {
        const double d = system->diagonal[j];
        for (size_t i = 0; i < size; i++) {
            const double s = i == j ? omega + 1 : 0;
            const double c = toeplitz_entry(column, i, j);
            blocks[j * order + i] = blocks[(size + j) * order + size + i] = s * omega + c * d;
            blocks[(size + j) * order + i] = c * omega - s * d;
            blocks[j * order + size + i] = s * d - c * omega;
        }
        /* The right-hand side of the block system is f = [-Re b; Im b]. */
        r[j] = -system->rhs[j].re;
        r[size + j] = system->rhs[j].im;
    }
    lapack_int pivots[2 * MAX_DENSE];
    const lapack_int n = (lapack_int)order;
    assert_int_equal(LAPACKE_dgesv(LAPACK_COL_MAJOR, n, 1, blocks, n, pivots, r, n), 0);
    for (size_t j = 0; j < size; j++) {
        x[j] = (fnls_complex){r[size + j], r[j]};
    }
}

static void check_splittings(const test_system *system)
{
    fnls_complex fast[MAX_DENSE];
    fnls_complex dense[MAX_DENSE];
    solve_blocks(system, system->column, 0.7, dense);
    precondition((solver_choice){.name = "nass", .omega = 0.7}, system, fast);
    assert_at_most(relative_error(system->size, fast, dense), 1e-8);

    for (size_t i = 0; fnls_circulant_name(i); i++) {
        const solver_choice cnas = {
            .name = "cnas", .circulant = fnls_circulant_name(i), .omega = 0.7};
        double circulant[MAX_DENSE];
        assert_ok(circulant_column(cnas.circulant, system->size, system->column, circulant));
        solve_blocks(system, circulant, 0.7, dense);
        precondition(cnas, system, fast);
        assert_at_most(relative_error(system->size, fast, dense), 1e-11);
    }
}

static void nass_and_cnas_match_the_real_blocks(void **state)
{
    (void)state;
    for_each_size(check_splittings);
}

/* iI - (T - H), where H holds t_(i + j + offset) and its mirror image. */
static void check_sine_matrix(const char *name, size_t offset, const test_system *system)
{
    const size_t size = system->size;
    for (size_t j = 0; j < size; j++) {
        for (size_t i = 0; i < size; i++) {
            const size_t near = i + j + offset;
            const size_t far = 2 * (size - 1 + offset) - near;
            matrix[i + j * size] = (i == j ? I : 0) - toeplitz_entry(system->column, i, j) +
                                   (near < size ? system->column[near] : 0) +
                                   (far < size ? system->column[far] : 0);
        }
    }
    fnls_complex fast[MAX_DENSE];
    fnls_complex dense[MAX_DENSE];
    dense_solve(size, matrix, system->rhs, dense);
    precondition((solver_choice){.name = name}, system, fast);
    assert_at_most(relative_error(size, fast, dense), 1e-13);
}

static void check_sine_matrices(const test_system *system)
{
    check_sine_matrix("tau", 2, system);
    /* A tiny T is nearly periodic, and gets a circulant instead. */
    if (system->size > 4 && transform_length(system->size) == system->size) {
        test_system bare = *system;
        memset(bare.diagonal, 0, sizeof bare.diagonal);
        check_sine_matrix("fast", 1, &bare);
    }
}

static void sine_preconditioners_are_toeplitz_less_hankel(void **state)
{
    (void)state;
    for_each_size(check_sine_matrices);
}

static void check_radius(const test_system *system)
{
    static double dense[MAX_DENSE * MAX_DENSE];
    const size_t size = system->size;
    double eigenvalues[MAX_DENSE];
    for (size_t k = 0; k < size * size; k++) {
        dense[k] = toeplitz_entry(system->column, k % size, k / size);
    }
    const lapack_int order = (lapack_int)size;
    assert_int_equal(LAPACKE_dsyev(LAPACK_COL_MAJOR, 'N', 'U', order, dense, order, eigenvalues),
                     0);
    const double radius = fmax(-eigenvalues[0], eigenvalues[size - 1]);

    fnls_options *options = NULL;
    fnls_solver *solver = NULL;
    assert_ok(fnls_options_create(&options));
    assert_ok(fnls_options_set_text(options, "omega", "optimal"));
    assert_ok(fnls_solver_create(&solver, "nass-iteration", options, size, system->column));
    assert_at_most(fabs(solver_options(solver)->omega.number / sqrt(1 + radius * radius) - 1),
                   1e-10);
    assert_at_most(radius, solver_norm(solver) * (1 + 1e-14));
    fnls_solver_free(solver);
    fnls_options_free(options);
}

static void optimal_omega_comes_from_the_largest_eigenvalue(void **state)
{
    (void)state;
    for_each_size(check_radius);
}

static void transform_lengths_are_near_the_size(void **state)
{
    (void)state;
    assert_int_equal(transform_length(25600), 25600);
    for (size_t size = 64; size <= FNLS_MAX_SIZE; size += size / 50 + 1) {
        assert_in_range(transform_length(size), size, size + size / 8);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_match_the_matrix),
        cmocka_unit_test(the_exact_inverse_inverts),
        cmocka_unit_test(nass_and_cnas_match_the_real_blocks),
        cmocka_unit_test(sine_preconditioners_are_toeplitz_less_hankel),
        cmocka_unit_test(optimal_omega_comes_from_the_largest_eigenvalue),
        cmocka_unit_test(transform_lengths_are_near_the_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
