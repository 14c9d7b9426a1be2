/* OpenBLAS maps a buffer for each of its threads, and retries for ever when that fails. So under
 * a memory limit it must start no thread unasked, and get its buffers while they fit. */
#include "harness/run/settings/resources.h"

#include "solvers/base/memory.h"
#include "solvers/methods/catalogue.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

/* A buffer of 128 MiB, and a stack. */
static const double blas_thread_bytes = 144.0 * 1024 * 1024;

static bool mappings_limited(void)
{
    struct rlimit limit;
    return (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) ||
           (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY);
}

void blas_start(char **argv)
{
    /* The threads start as the library loads, before main: only the environment stops them. */
    if (mappings_limited() && !text_equal(getenv("OPENBLAS_NUM_THREADS"), "1") &&
        setenv("OPENBLAS_NUM_THREADS", "1", 1) == 0) {
        execv("/proc/self/exe", argv);
    }
    openblas_set_num_threads(1);
}

bool blas_prepare(size_t threads, failure *why)
{
    static size_t prepared;
    const bool grows = threads > prepared && mappings_limited();
    if (grows && !library_ok(memory_require((double)(threads - prepared) * blas_thread_bytes,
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

bool resources_suffice(const char *solver, grid_shape shape, size_t count, size_t vectors,
                       failure *why)
{
    const size_t size = shape_size(shape);
    const double bytes = (double)count * solver_memory_estimate(solver, size) +
                         (double)vectors * (double)size * sizeof(fnls_complex);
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
