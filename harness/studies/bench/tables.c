#include "harness/studies/bench/tables.h"

#include <math.h>

static table *start_table(void)
{
    table *rows = table_create();
    table_cells(rows, "contender", "points", "tol", "seconds", "quartile_1", "quartile_3",
                "setup_seconds", "iterations", "ffts", "fft_seconds", "residual", "peak_mb", NULL);
    return rows;
}

static void add_row(table *rows, const contender *who, size_t points, double tolerance,
                    outcome result, failure *why)
{
    table_row(rows);
    table_cell(rows, "%s", who->label);
    table_cell(rows, "%zu", points);
    table_cell(rows, "%g", tolerance);
    if (result.failure) {
        failure_set(why, EXIT_WORK_FAILED, "%s at M = %zu: %s", who->label, points, result.failure);
    }
    const double numbers[] = {result.median, result.lower_quartile, result.upper_quartile,
                              result.setup,  result.iterations,     result.transforms,
                              result.floor,  result.residual,       result.peak_bytes / 1e6};
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        if (result.failure || isnan(numbers[i])) {
            table_cell(rows, "%s", result.failure && i == 0 ? "failed" : "");
        } else {
            table_cell(rows, numbers[i] >= 1000 ? "%.0f" : "%.3g", numbers[i]);
        }
    }
}

table *march_table(const programme *ran, failure *why)
{
    table *rows = start_table();
    const contender *who = NULL;
    for (size_t i = 0; (who = contender_at(i)) && who->marches; i++) {
        add_row(rows, who, ran->points, BENCH_TOLERANCE, march_outcome(ran, who), why);
    }
    return rows;
}

table *size_table(const programme *ran, failure *why)
{
    table *rows = start_table();
    const contender *who = NULL;
    for (size_t i = 0; (who = contender_at(i)); i++) {
        for (const size_t *size = ran->sizes; *size && *size <= who->largest; size++) {
            add_row(rows, who, *size, BENCH_TOLERANCE,
                    solve_outcome(ran, who, *size, BENCH_TOLERANCE), why);
        }
    }
    return rows;
}

table *precision_table(const programme *ran, failure *why)
{
    table *rows = start_table();
    const contender *who = NULL;
    for (size_t i = 0; (who = contender_at(i)) && who->marches; i++) {
        for (size_t k = 0; who->largest && k < ran->precisions; k++) {
            add_row(rows, who, ran->points, bench_tolerance(k),
                    solve_outcome(ran, who, ran->points, bench_tolerance(k)), why);
        }
    }
    return rows;
}

typedef enum bound { NO_TARGET, AT_LEAST, AT_MOST } bound;

static void add_target(table *rows, const char *what, double measured, bound kind, double target)
{
    table_row(rows);
    table_cell(rows, "%s", what);
    table_cell(rows, isnan(measured) ? "not run" : measured < 100 ? "%.2f" : "%.0f", measured);
    if (kind == NO_TARGET) {
        table_cell(rows, "%s", "");
        table_cell(rows, "%s", "");
        return;
    }
    const bool met = kind == AT_LEAST ? measured >= target : measured <= target;
    table_cell(rows, "%s %g", kind == AT_LEAST ? "at least" : "at most", target);
    table_cell(rows, "%s", isnan(measured) ? "" : met ? "met" : "missed");
}

static outcome marched(const programme *ran, const char *label)
{
    return march_outcome(ran, contender_labelled(label));
}

static void add_largest_solve(table *rows, const programme *ran)
{
    const size_t *largest = ran->sizes;
    while (largest[1]) {
        largest++;
    }
    const contender *fast = contender_labelled("fast");
    const outcome usual = solve_outcome(ran, fast, ran->points, BENCH_TOLERANCE);
    const outcome large = solve_outcome(ran, fast, *largest, BENCH_TOLERANCE);
    add_target(rows, "fast at the largest M, bytes a grid point",
               large.peak_bytes / (double)*largest, AT_MOST, 600);
    add_target(rows, "fast at the largest M, growth of time over that of its FFTs",
               large.median / usual.median / (large.floor / usual.floor), AT_MOST, 1.5);
}

table *targets_table(const programme *ran)
{
    const outcome cnas = marched(ran, "cnas");
    const double fast = marched(ran, "fast").median;
    const double scipy = marched(ran, "cnas in SciPy").median;
    table *rows = table_create();
    table_cells(rows, "ratio", "measured", "target", "verdict", NULL);
    add_target(rows, "cnas, speed over cnas in SciPy", scipy / cnas.median, AT_LEAST, 3);
    add_target(rows, "cnas, time over that of its FFTs", cnas.median / cnas.floor, AT_MOST, 1.4);
    add_target(rows, "fast, speed over cnas", cnas.median / fast, AT_LEAST, 2.5);
    add_target(rows, "fast, speed over cnas in SciPy", scipy / fast, AT_LEAST, 10);
    add_target(rows, "fast, speed on 2 threads over 1",
               fast / marched(ran, "fast on 2 threads").median, AT_LEAST, 1.6);
    add_largest_solve(rows, ran);
    add_target(rows, "fast, speed over tau", marched(ran, "tau").median / fast, NO_TARGET, 0);
    add_target(rows, "fast, speed over fast in SciPy", marched(ran, "fast in SciPy").median / fast,
               NO_TARGET, 0);
    add_target(rows, "fast, speed over cnas in Octave",
               marched(ran, "cnas in Octave").median / fast, NO_TARGET, 0);
    return rows;
}
