/* OpenBLAS maps a buffer for each of its threads, and retries for ever when that fails. So under
 * a memory limit it must start no thread unasked, and get its buffers while they fit. */
#include "harness/run/settings/resources.h"

#include "solvers/base/memory.h"
#include "solvers/methods/catalogue.h"

#include <cblas.h>
#include <glib.h>
#include <lapacke.h>
#include <math.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

static bool mappings_limited(void)
{
    struct rlimit limit;
    return (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) ||
           (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY);
}

static void refuse_to_start(int signal_number)
{
    static const char message[] = "fnls: the memory limit (ulimit -v or -d) leaves no room for the "
                                  "128 MiB that this OpenBLAS maps as it loads\n";
    (void)signal_number;
    (void)!write(STDERR_FILENO, message, sizeof message - 1);
    _exit(EXIT_WORK_FAILED);
}

void blas_before_loading(int argc, char **argv, char **environment)
{
    static char *const one_thread[] = {"OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1"};
    (void)argc;
    if (!mappings_limited()) {
        return;
    }
    /* The C library has not taken over the environment yet, so setenv would be lost. Of two
     * entries with one name, the first counts. */
    const size_t count = g_strv_length(environment);
    if (count < 2 || !text_equal(environment[0], one_thread[0]) ||
        !text_equal(environment[1], one_thread[1])) {
        char *changed[count + 3];
        memcpy(mempcpy(changed, one_thread, sizeof one_thread), environment,
               (count + 1) * sizeof *changed);
        execve("/proc/self/exe", argv, changed);
    }
    /* Some builds map a buffer even for one thread. Loading takes milliseconds unless that fails.
     */
    signal(SIGPROF, refuse_to_start);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = 1}, NULL);
}

void blas_start(void)
{
    if (mappings_limited()) {
        setitimer(ITIMER_PROF, &(struct itimerval){0}, NULL);
        signal(SIGPROF, SIG_DFL);
    }
    openblas_set_num_threads(1);
}

bool blas_prepare(size_t threads, failure *why)
{
    static size_t prepared;
    const bool grows = threads > prepared && mappings_limited();
    if (grows && !library_ok(memory_require((double)(threads - prepared) * BLAS_THREAD_BYTES,
                                            "the workspace of OpenBLAS"),
                             why)) {
        return false;
    }
    openblas_set_num_threads((int)threads);
    if (grows) {
        /* Any factorisation maps the buffer, which then stays. */
        double matrix = 1;
        lapack_int pivot = 0;
        LAPACKE_dgetrf(LAPACK_COL_MAJOR, 1, 1, &matrix, 1, &pivot);
        prepared = threads;
    }
    return true;
}

static double bytes_for(const char *solver, grid_shape shape, size_t count, size_t vectors)
{
    return (double)count * solver_memory_estimate(solver, shape) +
           (double)vectors * (double)shape_size(shape) * sizeof(fnls_complex);
}

bool resources_suffice(const char *solver, grid_shape shape, size_t count, size_t vectors,
                       size_t components, failure *why)
{
    /* The first level comes and goes before the chosen solver is created. */
    const double bytes = fmax(bytes_for(solver, shape, count, vectors),
                              components ? bytes_for("fast", shape, 1, 2 + 6 * components) : 0);
    const solver_traits *traits = solver_traits_of(solver);
    const short_text purpose = short_format(
        "%s at M = %s", traits && traits->direct ? "the dense matrix" : "the computation",
        shape_text(shape).text);
    return library_ok(memory_require(bytes, purpose.text), why);
}

bool resources_allow_grid(grid_shape shape, failure *why)
{
    enum { FEWEST_VECTORS = 12 };
    const double points = shape_count(shape);
    return points <= (double)FNLS_MAX_SIZE ||
           fail_input(why,
                      "the grid %s has %.15g points, past the limit of %zu, and would need over "
                      "%.0f GB of memory",
                      shape_text(shape).text, points, FNLS_MAX_SIZE,
                      floor(points * FEWEST_VECTORS * sizeof(fnls_complex) / 1e9));
}
