#include "harness/files/input/samples.h"
#include "tests/fuzz/fuzz_input.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *path = fuzz_file(bytes, size);
    failure why;
    samples read;
    problem *target = NULL;
    bool ok = samples_read(&read, path, &why);
    if (ok) {
        /* The nodes are 1, 2, 3, ... */
        const problem_parameters grid = {.components = read.components,
                                         .shape = shape_line(read.table.rows),
                                         .points = read.table.rows,
                                         .upper = {(double)read.table.rows + 1},
                                         .alpha = 2,
                                         .gamma = 1,
                                         .tau = 1};
        fuzz_require(problem_create(&target, &grid) == FNLS_OK);
        ok = samples_fill(&read, path, target, &why);
    }
    if (!ok) {
        fuzz_require_refusal(&why, path);
    }
    problem_free(target);
    number_table_release(&read.table);
    return 0;
}
