/* The benchmark's tables. The caller frees them. */
#ifndef HARNESS_STUDIES_BENCH_TABLES_H
#define HARNESS_STUDIES_BENCH_TABLES_H

#include "harness/report/table.h"
#include "harness/studies/bench/programme.h"

/* The ratios that the project sets itself, each with its target. */
table *targets_table(const programme *ran);

/* A row for each contender and case. A contender that failed is reported in `why`. */
table *march_table(const programme *ran, failure *why);
table *size_table(const programme *ran, failure *why);
table *precision_table(const programme *ran, failure *why);

#endif
