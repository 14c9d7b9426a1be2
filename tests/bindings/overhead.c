/* The calls that overhead.py makes through the package, made from C. Each line of input names one,
 * and its CPU seconds are the answer. */
#include <fnls/march.h>

#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { SIZE = 25600 };

static double cpu_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int main(void)
{
    static double t[SIZE];
    static double d[SIZE];
    static fnls_complex b[SIZE];
    static fnls_complex u[SIZE];
    fnls_march *march = NULL;
    fnls_solver *solver = NULL;
    bool failed = fnls_march_create_builtin(&march, "dnls", 1, &(size_t){SIZE}) ||
                  fnls_march_step(march) || fnls_march_system(march, 0, t, d, b) ||
                  fnls_solver_create(&solver, "fast", NULL, SIZE, t);
    for (char call[32]; !failed && scanf("%31s", call) == 1;) {
        const double start = cpu_seconds();
        if (strcmp(call, "fnls.solve") == 0) {
            fnls_solver *once = NULL;
            failed =
                fnls_solver_create(&once, "fast", NULL, SIZE, t) || fnls_solve(once, d, b, NULL, u);
            fnls_solver_free(once);
        } else if (strcmp(call, "Solver.solve") == 0) {
            failed = fnls_solve(solver, d, b, NULL, u);
        } else if (strcmp(call, "Solver.multiply") == 0) {
            failed = fnls_multiply(solver, d, b, u);
        } else {
            failed = fnls_march_step(march);
            if (strcmp(call, "March.run") == 0) {
                memcpy(u, fnls_march_values(march, 0), sizeof u);
            }
        }
        printf("%.9f\n", cpu_seconds() - start);
        fflush(stdout);
    }
    fnls_solver_free(solver);
    fnls_march_free(march);
    return failed;
}
