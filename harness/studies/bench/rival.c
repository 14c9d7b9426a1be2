#include "harness/run/settings/settings.h"
#include "harness/studies/bench/contender.h"
#include "harness/studies/bench/inputs.h"
#include "harness/studies/bench/judge.h"
#include "harness/support/files.h"
#include "harness/support/process.h"

#include <glib.h>
#include <unistd.h>

/* One thread. By default glibc hands every large array back to the system when it is freed, and
 * NumPy then loses up to half its time to page faults. Our vectors lie on huge pages, and so do
 * theirs. */
static const char *const environment[] = {"OPENBLAS_NUM_THREADS=1",
                                          "OMP_NUM_THREADS=1",
                                          "MALLOC_MMAP_MAX_=0",
                                          "MALLOC_MMAP_THRESHOLD_=68719476736",
                                          "MALLOC_TRIM_THRESHOLD_=68719476736",
                                          "GLIBC_TUNABLES=glibc.malloc.hugetlb=1",
                                          NULL};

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
        number_text(settings_number(settings, "beta")),
        number_text(settings_number(settings, "turn"))};
    const short_text shape = shape_text(settings_shape(settings));
    const char *const words[] = {
        scipy ? python() : "octave-cli",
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
        numbers[6].text,
        shape.text,
        text_equal(settings_text(settings, "start"), "predicted") ? "predicted" : "zero",
        NULL};
    return process_run(&(process_request){words, settings_text(settings, "inputs"), environment,
                                          .keeps_input = true},
                       ran, why);
}

bool contend_as_rival(const json_t *settings, json_t *results, failure *why)
{
    process_result ran;
    const bool ok = run_script(settings, &ran, why) &&
                    (json_object_update_new(results, json_loads(ran.output, 0, NULL)) == 0 ||
                     fail_work(why, "the script printed no result"));
    json_object_set_new(results, "peak_bytes", json_real((double)ran.peak_bytes));
    process_result_free(&ran);
    return ok && (!json_is_true(json_object_get(settings, "judged")) ||
                  judge_answer(settings, results, why));
}
