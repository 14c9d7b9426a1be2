#include "harness/studies/sweep/sweep.h"
#include "tests/fuzz/fuzz_input.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *path = fuzz_file(bytes, size);
    failure why;
    if (fuzz_opens_files(path)) {
        return 0;
    }
    sweep study = {.work.cases = plan_create()};
    if (sweep_read(&study, path, &why)) {
        fuzz_require(study.combinations > 0);
    } else {
        fuzz_require_refusal(&why, path);
    }
    sweep_free(&study);
    return 0;
}
