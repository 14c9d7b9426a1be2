#include "harness/files/input/csv_file.h"
#include "tests/fuzz/fuzz_input.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *path = fuzz_file(bytes, size);
    failure why;
    csv_file *file = csv_file_read(path, &why);
    if (!file) {
        fuzz_require_refusal(&why, path);
        return 0;
    }
    for (size_t row = 0; row < csv_file_rows(file); row++) {
        fuzz_require(csv_file_line(file, row) >= row + 2);
        for (size_t column = 0; column < csv_file_columns(file); column++) {
            fuzz_require(csv_file_cell(file, row, csv_file_heading(file, column)) != NULL);
        }
    }
    csv_file_free(file);
    return 0;
}
