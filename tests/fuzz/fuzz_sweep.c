#include "harness/studies/sweep.h"
#include "tests/fuzz/fuzz_input.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *path = fuzz_file(bytes, size);
    failure why;
    sweep study;
    if (fuzz_opens_files(path)) {
        return 0;
    }
    plan *cases = plan_create();
    if (sweep_read(&study, path, cases, &why)) {
        fuzz_require(study.combinations > 0);
    } else {
        fuzz_require_refusal(&why, path);
    }
    sweep_free(&study);
    plan_free(cases);
    return 0;
}
