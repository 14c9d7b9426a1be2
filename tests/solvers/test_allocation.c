/* Any one allocation of the library may fail, and a warm solve makes none. The linker sends the
 * library's posix_memalign and free through the wrappers below. */
#include "problems/builtin.h"
#include "solvers/base/slabs.h"
#include "solvers/methods/solver.h"
#include "tests/support/marching.h"

#include <errno.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>

static long allocations, doomed, live_blocks;

int real_allocate(void **block, size_t alignment, size_t size) __asm__("__real_posix_memalign");
int failing_allocate(void **block, size_t alignment, size_t size) __asm__("__wrap_posix_memalign");
void real_free(void *block) __asm__("__real_free");
void counting_free(void *block) __asm__("__wrap_free");

int failing_allocate(void **block, size_t alignment, size_t size)
{
    /* Without a new slab, a block is taken from the heap: so that must fail too. */
    static bool slab_failed;
    const bool fails = slab_failed || ++allocations == doomed;
    slab_failed = fails && alignment == HUGE_PAGE;
    if (fails) {
        return ENOMEM;
    }
    live_blocks++;
    return real_allocate(block, alignment, size);
}

void counting_free(void *block)
{
    live_blocks -= block != NULL;
    real_free(block);
}

/* FFTW allocates with memalign, and finds this one before the C library's. */
static long fftw_allocations;

void *memalign(size_t alignment, size_t size)
{
    void *block = NULL;
    fftw_allocations++;
    return real_allocate(&block, alignment, size) == 0 ? block : NULL;
}

/* Fails the first allocation, then the second, and so on until the work goes through. */
static void fail_each_allocation(fnls_status (*work)(solver_choice), solver_choice choice)
{
    for (doomed = 1;; doomed++) {
        allocations = live_blocks = 0;
        const fnls_status status = work(choice);
        assert_int_equal(live_blocks, 0);
        if (allocations < doomed) {
            assert_ok(status);
            break;
        }
        assert_int_equal(status, FNLS_ERROR_MEMORY);
        assert_non_null(strstr(fnls_last_error(), "memory"));
    }
    assert_true(doomed > 10);
    doomed = 0;
}

/* Long enough for the basis and the history to grow, with a scaled b and a correction. */
static fnls_status create_and_solve(solver_choice choice)
{
    random_seed(8);
    test_system system = random_system(43);
    fnls_complex u[MAX_DENSE];
    system.rhs[0].re = 1e200;
    fnls_solver *solver = NULL;
    fnls_status status = try_solver(&solver, choice, system.size, system.column);
    if (status == FNLS_OK) {
        status = fnls_solve(solver, system.diagonal, system.rhs, NULL, u);
    }
    fnls_solver_free(solver);
    return status;
}

/* A Kronecker sum unless `nodes` is given, with a D that is smooth and wide. */
static fnls_status solve_on_grid(solver_choice choice)
{
    enum { MOST_POINTS = 2000 };
    static double column[MOST_POINTS];
    static double diagonal[MOST_POINTS];
    static fnls_complex rhs[MOST_POINTS] = {{1, 0}};
    static fnls_complex u[MOST_POINTS];
    const size_t size = shape_size(choice.shape);
    const size_t stride = shape_stride(choice.shape, 0);
    for (size_t j = 0; j < size; j++) {
        column[j] = j == 0 ? 40 : j == 1 || j == stride ? -9 : j == stride + 1 ? choice.nodes : 0;
        diagonal[j] = -4 * (double)j / (double)size;
    }
    fnls_solver *solver = NULL;
    fnls_status status = try_solver(&solver, choice, size, column);
    status = status ? status : solver_prepare_march(solver);
    status = status ? status : fnls_precondition(solver, diagonal, rhs, u);
    status = status ? status : fnls_solve(solver, diagonal, rhs, NULL, u);
    fnls_solver_free(solver);
    return status;
}

static fnls_status create_and_march(solver_choice choice)
{
    fnls_march *march = NULL;
    fnls_status status = fnls_march_create_builtin(&march, "cnls", 1, (size_t[]){46});
    status = status ? status : fnls_march_set_solver(march, choice.name, NULL);
    status = status ? status : fnls_march_step(march);
    status = status ? status : fnls_march_step(march);
    fnls_march_free(march);
    return status;
}

static size_t newton_reports;

static void count_newton(const char *stage, size_t count)
{
    (void)count;
    newton_reports += strstr(stage, "Newton") != NULL;
}

/* Fixed-point iteration stalls at this rho. */
static fnls_status step_by_newton(solver_choice choice)
{
    fnls_march *march = NULL;
    fnls_status status = fnls_march_create_builtin(&march, "dnls", 1, (size_t[]){40});
    status = status ? status : fnls_march_set_number(march, "rho", 8);
    status = status ? status : fnls_march_set_number(march, "tau", 2);
    status = status ? status : fnls_march_set_text(march, "scheme", "crank-nicolson");
    status = status ? status : fnls_march_set_solver(march, choice.name, NULL);
    if (status == FNLS_OK) {
        march_listen(march, count_newton);
        status = fnls_march_step(march);
    }
    fnls_march_free(march);
    return status;
}

static void any_allocation_of_newtons_method_may_fail(void **state)
{
    (void)state;
    fail_each_allocation(step_by_newton, (solver_choice){.name = "fast"});
    assert_true(newton_reports > 0);
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    solver_choice choice = {.circulant = "superoptimal", .tolerance = 1e-17, .max_iterations = 90};
    for (size_t i = 0; (choice.name = fnls_solver_name(i)); i++) {
        fail_each_allocation(create_and_solve, choice);
        fail_each_allocation(solve_on_grid,
                             (solver_choice){choice.name, "superoptimal", .max_iterations = 5,
                                             .restart = 2, .nodes = (double)(i % 2 * 2),
                                             .shape = {3, {2, 3, 4}}});
    }
    for (size_t nodes = 0; nodes < 2; nodes++) {
        fail_each_allocation(solve_on_grid,
                             (solver_choice){"fast", .max_iterations = 2, .nodes = (double)nodes,
                                             .shape = {2, {8, 211}}});
    }
    fail_each_allocation(create_and_march, (solver_choice){.name = "fast"});
}

static void assert_warm_steps_allocate_nothing(const char *name, const problem *source)
{
    fnls_march *march = march_to(source, 1);
    fftw_allocations = 0;
    take_steps(march, (march_solver){.name = name}, 1);
    assert_true(fftw_allocations > 0); /* planning shows that the count works */
    allocations = fftw_allocations = 0;
    assert_ok(fnls_march_step(march));
    assert_int_equal(allocations, 0);
    assert_int_equal(fftw_allocations, 0);
    fnls_march_free(march);
}

static void a_warm_solve_allocates_nothing(void **state)
{
    (void)state;
    const size_t sizes[] = {105, 211, 3200, 6401};
    const builtin_problem *dnls = builtin_problem_named("dnls");
    problem_parameters parameters = dnls->defaults;
    parameters.alpha = 1.1;
    for (size_t k = 0; k < ARRAY_LENGTH(sizes); k++) {
        problem *source = NULL;
        problem_set_shape(&parameters, shape_line(sizes[k]));
        assert_ok(builtin_problem_create(&source, dnls, &parameters));
        for (size_t i = 0; fnls_solver_name(i); i++) {
            if (sizes[k] < 1000 || !solver_traits_of(fnls_solver_name(i))->direct) {
                assert_warm_steps_allocate_nothing(fnls_solver_name(i), source);
            }
        }
        problem_free(source);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_allocation_may_fail),
        cmocka_unit_test(any_allocation_of_newtons_method_may_fail),
        cmocka_unit_test(a_warm_solve_allocates_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
