/* Solves (D - T + iI) u = b for T = tridiag(-1, 2, -1) and D = I. The solution is (1, i, 1). */
#include <fnls/fnls.h>
#include <stdio.h>

int main(void)
{
    const double column[] = {2, -1, 0}, diagonal[] = {1, 1, 1};
    const fnls_complex b[] = {{-1, 2}, {1, -1}, {-1, 2}};
    fnls_complex u[3];
    fnls_solver *solver = NULL;
    const int failed = fnls_solver_create(&solver, "fast", NULL, 3, column) != FNLS_OK ||
                       fnls_solve(solver, diagonal, b, NULL, u) != FNLS_OK;
    puts(failed ? fnls_last_error() : fnls_stop_name(fnls_solver_result(solver)->stop));
    for (int j = 0; j < 3 && !failed; j++) {
        printf("%.4f %+.4fi\n", u[j].re, u[j].im);
    }
    fnls_solver_free(solver);
    return failed;
}
