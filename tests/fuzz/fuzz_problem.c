#include "harness/files/input/problem_file.h"
#include "tests/fuzz/fuzz_input.h"

#include <math.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    /* That key would open a file of the fuzzer's choosing; fuzz_samples.c covers its reader. */
    for (size_t i = 0; i + 4 <= size; i++) {
        if (strncasecmp((const char *)bytes + i, "samp", 4) == 0) {
            return 0;
        }
    }
    const char *path = fuzz_file(bytes, size);
    failure why;
    problem_file *file = problem_file_read(path, &why);
    if (!file) {
        fuzz_require_refusal(&why, path);
        return 0;
    }
    problem_parameters parameters = problem_file_parameters(file);
    problem_set_shape(&parameters, shape_line(5));
    problem *built = problem_file_build(file, &parameters, &why);
    for (size_t j = 0; built && j < parameters.points; j++) {
        fuzz_require(isfinite(built->potential[j]) && isfinite(built->initial[0][j].re));
    }
    problem_free(built);
    problem_file_free(file);
    return 0;
}
