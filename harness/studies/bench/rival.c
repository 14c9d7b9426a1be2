#include "harness/run/measure/solve.h"
#include "harness/run/settings/settings.h"
#include "harness/studies/bench/contender.h"
#include "harness/studies/bench/inputs.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/process.h"
#include "solvers/base/arithmetic.h"
#include "solvers/base/vector.h"
#include "solvers/operators/toeplitz.h"

#include <glib.h>
#include <unistd.h>

/* The system's Python comes first: it is the one that sees the distribution's SciPy. */
static const char *python(void)
{
    const char *chosen = getenv("FNLS_PYTHON");
    return chosen ? chosen : access("/usr/bin/python3", X_OK) == 0 ? "/usr/bin/python3" : "python3";
}

static bool run_script(const json_t *settings, process_result *ran, failure *why)
{
    const bool scipy = text_equal(settings_text(settings, "rival"), "scipy");
    g_autofree char *script = data_path(scipy ? "harness/studies/bench/scipy_rival.py"
                                              : "harness/studies/bench/octave_rival.m");
    const short_text numbers[] = {
        number_text(settings_number(settings, "tol")),
        number_text(settings_number(settings, "omega")),
        number_text(settings_number(settings, "repeat")),
        number_text(settings_number(settings, "steps")),
        number_text(settings_number(settings, "rho") * settings_number(settings, "tau")),
        number_text(settings_number(settings, "beta"))};
    const char *const words[] = {scipy ? python() : "octave-cli",
                                 scipy ? "-B" : "--norc",
                                 script,
                                 settings_text(settings, "solver"),
                                 ".",
                                 numbers[0].text,
                                 numbers[1].text,
                                 numbers[2].text,
                                 numbers[3].text,
                                 numbers[4].text,
                                 numbers[5].text,
                                 NULL};
    const char *const one_thread[] = {"OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1", NULL};
    return process_run(&(process_request){words, settings_text(settings, "inputs"), one_thread},
                       ran, why);
}

/* Replaces the system by that of u's last step, from the two levels before it. */
static bool take_last_step(const json_t *settings, const fnls_complex *answer, systems *given,
                           failure *why)
{
    marcher before;
    const bool ok = inputs_march(&before, settings, answer + given->size, 3 * given->size, why) &&
                    library_ok(fnls_march_system(before.march, 0, given->column, given->diagonal[0],
                                                 given->rhs[0]),
                               why);
    marcher_close(&before);
    return ok;
}

static bool add_residual(const systems *given, const fnls_complex *u, json_t *results, failure *why)
{
    toeplitz matrix = {0};
    const bool ok =
        library_ok(toeplitz_init(&matrix, shape_line(given->size), given->column, NULL), why);
    if (ok) {
        fnls_complex *residual = allocate(given->size, sizeof *residual);
        toeplitz_multiply(&matrix, given->diagonal[0], u, residual);
        vector_add(given->size, c_make(-1, 0), given->rhs[0], residual);
        json_object_set_new(results, "residual",
                            json_finite(vector_norm(given->size, residual) /
                                        vector_norm(given->size, given->rhs[0])));
        free(residual);
    }
    toeplitz_release(&matrix);
    return ok;
}

static bool check_answer(const json_t *settings, json_t *results, failure *why)
{
    const bool marched = settings_count(settings, "steps") > 0;
    systems *given = inputs_system(settings, why);
    fnls_complex *answer =
        given ? inputs_read(settings, "answer", (marched ? 6 : 1) * given->size, why) : NULL;
    const bool ok = answer && (!marched || take_last_step(settings, answer, given, why)) &&
                    add_residual(given, answer, results, why);
    free(answer);
    systems_free(given);
    return ok;
}

static bool run(const json_t *settings, json_t *results, failure *why)
{
    process_result ran;
    const bool ok = run_script(settings, &ran, why) &&
                    (json_object_update_new(results, json_loads(ran.output, 0, NULL)) == 0 ||
                     fail_work(why, "the script printed no result"));
    json_object_set_new(results, "peak_bytes", json_real((double)ran.peak_bytes));
    process_result_free(&ran);
    return ok && check_answer(settings, results, why);
}

const task rival_task = {.name = "bench-rival", .run = run, .cost = even_cost};
