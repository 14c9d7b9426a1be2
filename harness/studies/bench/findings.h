/* The benchmark's page, bench.md, with its CSV files and figures. */
#ifndef HARNESS_STUDIES_BENCH_FINDINGS_H
#define HARNESS_STUDIES_BENCH_FINDINGS_H

#include "harness/studies/bench/programme.h"

/* The tables of times; NULL past the last. */
const char *findings_table_name(size_t index);

/* Also prints the ratios. A contender that failed makes it false, once all the rest is saved. */
bool findings_save(const programme *ran, failure *why);

#endif
