/* The statements of sections 3 and 4, tried on dense matrices. */
#include "harness/paper/counts.h"
#include "harness/paper/theory/checks.h"
#include "harness/paper/theory/statements.h"
#include "harness/run/settings/settings.h"
#include "harness/support/allocate.h"

static const double alphas[] = {1.1, 1.5, 1.9};
static const double lemma_alphas[] = {1.01, 1.1, 1.3, 1.5, 1.7, 1.9, 1.99};
static const int sizes[] = {8, 32, 128};
static const int lemma_sizes[] = {8, 64, 512, 1600};

/* The paper's DNLS problem, and one whose T is as large on a small grid as the paper's is on a fine
 * one, with the strongest nonlinearity of Figure 12. */
typedef struct regime {
    double gamma, rho;
} regime;
static const regime mild = {1, 2}, stiff = {100, 64};

/* The quick tier leaves out the larger half of a list of sizes. */
static size_t sizes_run(const study *self, size_t count)
{
    return self->tier == TIER_QUICK ? (count + 1) / 2 : count;
}

static size_t add_case(const study *self, const task *work, double alpha, int points, regime kind)
{
    json_t *settings = json_pack("{ss sf si sf sf sf}", "problem", "dnls", "alpha", alpha, "points",
                                 points, "tau", 0.01, "gamma", kind.gamma, "rho", kind.rho);
    if (work != &lemma_check_task) {
        /* The figure is drawn from the iteration's curve, so that gets more points. */
        const int per_decade = work == &iteration_check_task ? 4 : 1;
        json_t *omegas = json_array();
        for (int k = -3 * per_decade; k <= 4 * per_decade; k++) {
            json_array_append_new(omegas, json_real(pow(10, (double)k / per_decade)));
        }
        json_object_set_new(settings, "omegas", omegas);
    }
    return plan_add(self->cases, work, settings, UNTIMED);
}

enum {
    MOST_CASES =
        4 * COUNT_OF(alphas) * COUNT_OF(sizes) + COUNT_OF(lemma_alphas) * COUNT_OF(lemma_sizes)
};

typedef struct case_list {
    size_t count;
    size_t index[MOST_CASES];
    const task *work[MOST_CASES];
} case_list;

static void list_case(case_list *list, const study *self, const task *work, double alpha,
                      int points, regime kind)
{
    list->work[list->count] = work;
    list->index[list->count++] = add_case(self, work, alpha, points, kind);
}

static case_list add_cases(const study *self)
{
    case_list list = {0};
    for (size_t s = 0; s < sizes_run(self, COUNT_OF(sizes)); s++) {
        for (size_t k = 0; k < 2 * COUNT_OF(alphas); k++) {
            const regime kind = k % 2 ? stiff : mild;
            list_case(&list, self, &iteration_check_task, alphas[k / 2], sizes[s], kind);
            list_case(&list, self, &splitting_check_task, alphas[k / 2], sizes[s], kind);
        }
    }
    for (size_t s = 0; s < sizes_run(self, COUNT_OF(lemma_sizes)); s++) {
        for (size_t k = 0; k < COUNT_OF(lemma_alphas); k++) {
            list_case(&list, self, &lemma_check_task, lemma_alphas[k], lemma_sizes[s], mild);
        }
    }
    return list;
}

typedef struct finding {
    trials total;
    const json_t *settings; /* of the worst trial */
} finding;

static const task *task_of(statement_id id)
{
    if (id < TAIL_LOWER) {
        return &iteration_check_task;
    }
    return id < RANK_POSSIBLE ? &lemma_check_task : &splitting_check_task;
}

/* The counts are NAN if a case that tries the statement lacks them. */
static finding gather(const study *self, const case_list *list, statement_id id)
{
    finding found = {.total.excess = -INFINITY};
    for (size_t k = 0; k < list->count; k++) {
        if (list->work[k] != task_of(id)) {
            continue;
        }
        const trials part = statement_tally(plan_results(self->cases, list->index[k]), id);
        found.total.tried += part.tried;
        found.total.held += part.held;
        if (part.excess > found.total.excess) {
            found.total.excess = part.excess;
            found.total.worst = part.worst;
            found.settings = plan_settings(self->cases, list->index[k]);
        }
    }
    return found;
}

static void describe_trial(const finding *found, table *shown)
{
    static const char *const keys[] = {"omega", "epsilon", "k0"}, *const symbols[] = {"ω", "ε",
                                                                                      "k₀"};
    const json_t *worst = found->total.worst;
    short_text parts[COUNT_OF(keys)] = {0};
    for (size_t k = 0; k < COUNT_OF(keys); k++) {
        if (settings_number(worst, keys[k]) > 0) {
            parts[k] = short_format(", %s = %.6g", symbols[k], settings_number(worst, keys[k]));
        }
    }
    table_cell(shown, "%.6g", number_named(worst, "left"));
    table_cell(shown, "%.6g", number_named(worst, "right"));
    table_cell(shown, "α = %g, M = %zu, γ = %g, ρ = %g%s%s%s",
               settings_number(found->settings, "alpha"), settings_count(found->settings, "points"),
               settings_number(found->settings, "gamma"), settings_number(found->settings, "rho"),
               parts[0].text, parts[1].text, parts[2].text);
}

static void tabulate(const study *self, const finding findings[], report *out)
{
    table *shown = table_create();
    table_cells(shown, "Source", "Statement", "Trials", "Failures", "Left side", "Right side",
                "Worst trial", NULL);
    for (statement_id id = 0; id < STATEMENT_COUNT; id++) {
        const trials total = findings[id].total;
        table_cells(shown, statement_of(id)->source, statement_of(id)->text, NULL);
        table_cell(shown, "%.0f", total.tried);
        table_cell(shown, "%.0f", total.tried - total.held);
        describe_trial(&findings[id], shown);
    }
    report_text(
        out,
        "Each statement is tried as printed, on dense matrices of the DNLS problem. η is "
        "an eigenvalue of F⁻¹R. Sides that agree to a relative %g count as equal. The "
        "worst trial is the one that fails by most, which is a counterexample, or else the "
        "one that holds by least. One counterexample refutes a statement, so none is \"close\".",
        STATEMENT_ROUNDING);
    report_table(out, self->name, shown, NULL);
}

static const char *reason_for(statement_id id)
{
    switch (id) {
    case WEIGHTED_NORM_STRICT:
        return "The weighted norm of L is that of a matrix of norm σ(ω) times an orthogonal one, "
               "so "
               "it equals σ(ω).";
    case RANK_POSSIBLE:
        return "The theorem needs k₀ ≤ M/2, which only Theorem 4.4 demands. Its other parts are "
               "tried in that range.";
    case F_BELOW_EPSILON:
        return "Theorem 4.3 bounds ‖F̃‖ by ε times a factor that grows as ω falls, and the remark "
               "drops that factor.";
    default:
        return "";
    }
}

static void explain_failures(const finding findings[], report *out)
{
    int failing = 0;
    for (statement_id id = 0; id < STATEMENT_COUNT; id++) {
        failing += findings[id].total.held < findings[id].total.tried;
    }
    report_text(out, "Of these %d statements, %d fail in some trial.", STATEMENT_COUNT, failing);
    for (statement_id id = 0; id < STATEMENT_COUNT; id++) {
        const trials total = findings[id].total;
        if (total.held < total.tried) {
            report_text(out, "- %s, \"%s\", fails in %.0f of %.0f trials. %s",
                        statement_of(id)->source, statement_of(id)->text, total.tried - total.held,
                        total.tried, reason_for(id));
        }
    }
}

/* A row of the scoreboard, for the statements from `first` to `last`. */
static const struct {
    const char *source, *text;
    statement_id first, last;
} rows[] = {
    {"Abstract", "The NASS iteration converges for every ω (Theorem 3.1)", RADIUS_BOUNDED,
     SIGMA_BELOW_ONE},
    {"Abstract", "ω* is quasi-optimal: it minimises the bound σ(ω)", OPTIMAL_OMEGA_MINIMISES,
     OPTIMAL_OMEGA_VALUE},
    {"Remark 3.1", "The weighted norm of L is strictly below σ(ω)", WEIGHTED_NORM_STRICT,
     WEIGHTED_NORM_STRICT},
    {"Remark 3.1", "σ(ω) bounds the contraction, and is ρ(L) if TD = DT", WEIGHTED_NORM_BOUNDED,
     COMMUTING_EQUALITY},
    {"Theorem 4.1", "The NASS eigenvalues lie within σ(ω) of 1", DISC, DISC},
    {"Theorem 4.2", "The NASS eigenvalues tend to 0 from the right as ω grows", LIMIT_RIGHT_HALF,
     LIMIT_RATE},
    {"Lemma 4.1", "Bounds on the tail of the coefficients", TAIL_LOWER, TAIL_UPPER},
    {"Lemma 4.2", "Bounds on the eigenvalues of T and C", TOEPLITZ_LOWER, CIRCULANT_UPPER},
    {"Theorem 4.3", "Rank 4k₀ plus small norm, for any small ε", RANK_POSSIBLE, F_NORM},
    {"Remark 4.1", "The small part has norm at most ε", F_BELOW_EPSILON, F_BELOW_EPSILON},
    {"Remark 4.1", "The small part has eigenvalues at most ε", F_EIGENVALUES, F_EIGENVALUES},
    {"Theorem 4.4", "CNAS and NASS matrices differ by low rank plus small norm", P_SUM, Q_NORM},
};

/* False if a count is missing. */
static bool judge(const finding findings[], report *out)
{
    bool complete = true;
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        double tried = 0, held = 0;
        for (statement_id id = rows[r].first; id <= rows[r].last; id++) {
            tried += findings[id].total.tried;
            held += findings[id].total.held;
        }
        tally cases = NO_CASES;
        tally_add(&cases, held / tried, held == tried);
        report_claim(out, law(rows[r].source, rows[r].text, "always", cases),
                     "holds in %.0f of %.0f trials", held, tried);
        complete = complete && cases.missing == 0;
    }
    return complete;
}

static void add_point(table *data, double alpha, const json_t *point, bool optimal)
{
    static const char *const keys[] = {"omega", "sigma", "radius", "reach"};
    table_row(data);
    table_cell(data, "%g", alpha);
    for (size_t k = 0; k < COUNT_OF(keys); k++) {
        figure_number(data, number_named(point, keys[k]));
    }
    table_cell(data, "%d", optimal);
}

static void draw(const study *self, report *out)
{
    const int points = sizes[sizes_run(self, COUNT_OF(sizes)) - 1];
    table *data = table_create();
    table_cells(data, "alpha", "omega", "sigma", "radius", "reach", "optimal", NULL);
    for (size_t a = 0; a < COUNT_OF(alphas); a++) {
        const json_t *results = plan_results(
            self->cases, add_case(self, &iteration_check_task, alphas[a], points, stiff));
        const json_t *curve = json_object_get(results, "curve");
        for (size_t k = 0; k < json_array_size(curve); k++) {
            add_point(data, alphas[a], json_array_get(curve, k), false);
        }
        add_point(data, alphas[a], json_object_get(results, "optimal"), true);
    }
    report_figure(out, self->name, "theory", data, NULL);
    report_text(out,
                "M = %d, γ = %g and ρ = %g. Left: the spectral radius of the NASS iteration "
                "(markers), its bound σ(ω) (lines) and ω* (rings). Right: the largest modulus of "
                "an eigenvalue of F⁻¹R, which Theorem 4.2 sends to 0 as ω grows.",
                points, stiff.gamma, stiff.rho);
}

static void present(const study *self, report *out)
{
    const case_list list = add_cases(self);
    finding findings[STATEMENT_COUNT];
    for (statement_id id = 0; id < STATEMENT_COUNT; id++) {
        findings[id] = gather(self, &list, id);
    }
    if (judge(findings, out)) {
        tabulate(self, findings, out);
        explain_failures(findings, out);
        draw(self, out);
    }
}

const experiment theory_experiment = {"theory", "sections 3 and 4, checked numerically",
                                      SECTION_THEORY, .present = present};
