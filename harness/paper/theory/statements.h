/* The statements of the paper's sections 3 and 4, each as a comparison of two numbers. */
#ifndef HARNESS_PAPER_THEORY_STATEMENTS_H
#define HARNESS_PAPER_THEORY_STATEMENTS_H

#include <jansson.h>
#include <stdbool.h>

typedef enum statement_id {
    RADIUS_BOUNDED,
    SIGMA_BELOW_ONE,
    WEIGHTED_NORM_STRICT,
    WEIGHTED_NORM_BOUNDED,
    COMMUTING_EQUALITY,
    OPTIMAL_OMEGA_MINIMISES,
    OPTIMAL_OMEGA_VALUE,
    DISC,
    LIMIT_RIGHT_HALF,
    LIMIT_RATE,
    TAIL_LOWER,
    TAIL_UPPER,
    TOEPLITZ_LOWER,
    TOEPLITZ_UPPER,
    CIRCULANT_LOWER,
    CIRCULANT_UPPER,
    RANK_POSSIBLE,
    E_SUM,
    E_RANK,
    E_NORM,
    F_NORM,
    F_BELOW_EPSILON,
    F_EIGENVALUES,
    P_SUM,
    P_RANK,
    P_NORM,
    Q_NORM,
    STATEMENT_COUNT
} statement_id;

typedef enum relation { AT_MOST, BELOW, EQUAL } relation;

typedef struct statement {
    const char *key; /* in records */
    const char *source;
    const char *text;
    relation compared;
} statement;

const statement *statement_of(statement_id id);

/* Sides that agree to this relative precision count as equal. */
#define STATEMENT_ROUNDING 1e-10

/* Where a statement is tried; zero for what it does not depend on. */
typedef struct trial {
    double omega, epsilon;
    size_t k0;
} trial;

/* Counts one trial in results.statements.KEY, which is {tried, held, worst}. `worst` is the trial
 * that fails by most or holds by least: {excess, left, right, omega, epsilon, k0}. */
void statement_try(json_t *results, statement_id id, double left, double right, trial where);

typedef struct trials {
    double tried, held;  /* NAN if the results lack them */
    const json_t *worst; /* NULL if nothing was tried */
    double excess;
} trials;

trials statement_tally(const json_t *results, statement_id id);

#endif
