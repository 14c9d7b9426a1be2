#include "harness/run/provenance.h"

#include "harness/run/build.h"
#include "harness/run/record.h"
#include "harness/support/allocate.h"
#include "harness/support/process.h"
#include "harness/support/text.h"

#include <cblas.h>
#include <fftw3.h>
#include <glib.h>
#include <lapacke.h>
#include <sys/utsname.h>

/* Asks the libraries that are loaded, which may be newer than those of the build. */
static json_t *library_versions(void)
{
    lapack_int lapack[3];
    LAPACKE_ilaver(&lapack[0], &lapack[1], &lapack[2]);
    char openblas[32] = "unknown";
    sscanf(openblas_get_config(), "OpenBLAS %31s", openblas);
    const char *fftw = fftw_version + strcspn(fftw_version, "0123456789");
    return allocated(
        json_pack("{ss ss ss ss ss}", "fftw", fftw, "openblas", openblas, "lapack",
                  short_format("%d.%d.%d", (int)lapack[0], (int)lapack[1], (int)lapack[2]).text,
                  "jansson", jansson_version_str(), "muparser", this_build.muparser));
}

const char *build_identity(void)
{
    static short_text identity;
    if (!identity.text[0]) {
        json_t *parts = allocated(json_pack("[s s s o]", this_build.sources, this_build.compiler,
                                            this_build.flags, library_versions()));
        identity = digest_json(parts);
        json_decref(parts);
    }
    return identity.text;
}

static json_t *cpu_name(void)
{
    g_autofree char *text = NULL;
    char name[256];
    const char *line =
        g_file_get_contents("/proc/cpuinfo", &text, NULL, NULL) ? strstr(text, "model name") : NULL;
    if (line && sscanf(line, "model name : %255[^\n]", name) == 1) {
        return json_string(text_trim(name));
    }
    struct utsname machine;
    return json_string(uname(&machine) == 0 ? machine.machine : "unknown");
}

json_t *provenance_create(size_t threads)
{
    return allocated(json_pack("{ss ss ss sb ss ss so so sI ss sI}", "version", fnls_version(),
                               "build", build_identity(), "commit", this_build.commit, "dirty",
                               this_build.dirty, "compiler", this_build.compiler, "flags",
                               this_build.flags, "libraries", library_versions(), "cpu", cpu_name(),
                               "cores", (json_int_t)usable_cores(), "openblas_core",
                               openblas_get_corename(), "threads", (json_int_t)threads));
}
