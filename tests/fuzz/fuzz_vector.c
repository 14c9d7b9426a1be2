#include "harness/files/input/vector_file.h"
#include "tests/fuzz/fuzz_input.h"

#include <math.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *path = fuzz_file(bytes, size);
    failure why;
    size_t count = 1 + size % 4;
    double *real = read_real_vector(path, &count, &why);
    if (!real) {
        fuzz_require_refusal(&why, path);
    }
    fnls_complex *pairs = read_complex_vector(path, count, &why);
    if (!pairs) {
        fuzz_require_refusal(&why, path);
    }
    for (size_t k = 0; k < count; k++) {
        fuzz_require(!real || isfinite(real[k]));
        fuzz_require(!pairs || (isfinite(pairs[k].re) && isfinite(pairs[k].im)));
    }
    free(real);
    free(pairs);
    return 0;
}
