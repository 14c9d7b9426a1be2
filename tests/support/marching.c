#include "tests/support/marching.h"

#include "problems/builtin.h"

problem_parameters defaults_of(const char *builtin, size_t points)
{
    problem_parameters parameters = builtin_problem_named(builtin)->defaults;
    problem_set_shape(&parameters, shape_line(points));
    return parameters;
}

problem *make_problem(const char *builtin, problem_parameters parameters)
{
    problem *source = NULL;
    assert_ok(builtin_problem_create(&source, builtin_problem_named(builtin), &parameters));
    return source;
}

size_t take_steps(march *levels, const problem *source, solver_choice choice, size_t steps)
{
    const problem_parameters *p = &source->parameters;
    fnls_solver *solvers[MAX_COMPONENTS] = {0};
    size_t iterations = 0;
    for (size_t c = 0; c < p->components; c++) {
        solvers[c] = make_solver(choice, p->points, march_column(levels));
    }
    for (size_t step = 0; step < steps; step++) {
        assert_ok(march_step(levels, solvers));
        for (size_t c = 0; c < p->components; c++) {
            iterations += fnls_solver_result(solvers[c])->iterations;
        }
    }
    for (size_t c = 0; c < p->components; c++) {
        fnls_solver_free(solvers[c]);
    }
    return iterations;
}

march *march_to(const problem *source, size_t level)
{
    march *levels = NULL;
    assert_ok(march_create(&levels, source, 1));
    take_steps(levels, source, (solver_choice){.name = "fast", .tolerance = 1e-14}, level - 1);
    return levels;
}
