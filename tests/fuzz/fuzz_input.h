/* What the fuzzers share. */
#ifndef TESTS_FUZZ_FUZZ_INPUT_H
#define TESTS_FUZZ_FUZZ_INPUT_H

#include "harness/support/failure.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* The path of a file in memory that holds these bytes until the next call. */
const char *fuzz_file(const uint8_t *bytes, size_t size);

/* True for an INI file with a key that would open a file of the fuzzer's choosing. */
bool fuzz_opens_files(const char *path);

/* Aborts, which libFuzzer reports, unless `condition` holds. */
void fuzz_require(bool condition);

/* A refusal must count as bad input and name the file. */
void fuzz_require_refusal(const failure *why, const char *path);

#endif
