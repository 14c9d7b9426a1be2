#include "harness/paper/theory/statements.h"

#include "harness/report/values.h"

#include <float.h>

static const statement statements[STATEMENT_COUNT] = {
    [RADIUS_BOUNDED] = {"radius", "Theorem 3.1", "ρ(L) ≤ σ(ω)", AT_MOST},
    [SIGMA_BELOW_ONE] = {"sigma", "Theorem 3.1", "σ(ω) < 1", BELOW},
    [WEIGHTED_NORM_STRICT] = {"weighted-strict", "Remark 3.1", "weighted ‖L‖ < σ(ω)", BELOW},
    [WEIGHTED_NORM_BOUNDED] = {"weighted", "Remark 3.1", "contraction factor ≤ σ(ω)", AT_MOST},
    [COMMUTING_EQUALITY] = {"commuting", "Remark 3.1", "ρ(L) = σ(ω) if TD = DT", EQUAL},
    [OPTIMAL_OMEGA_MINIMISES] = {"optimal", "Remark 3.1", "σ(ω*) ≤ σ(ω)", AT_MOST},
    [OPTIMAL_OMEGA_VALUE] = {"optimal-value", "Remark 3.1", "σ(ω*) ≤ λmax / (1 + ω*)", AT_MOST},
    [DISC] = {"disc", "Theorem 4.1", "distance of η from 1 ≤ σ(ω)", AT_MOST},
    [LIMIT_RIGHT_HALF] = {"right-half", "Theorem 4.2", "0 < Re η", BELOW},
    [LIMIT_RATE] = {"limit", "Theorem 4.2", "modulus of η ≤ 2‖R‖ / (ω + 1)", AT_MOST},
    [TAIL_LOWER] = {"tail-lower", "Lemma 4.1", "lower bound < tail sum", BELOW},
    [TAIL_UPPER] = {"tail-upper", "Lemma 4.1", "tail sum < upper bound", BELOW},
    [TOEPLITZ_LOWER] = {"toeplitz-lower", "Lemma 4.2", "lower bound < λmin(T)", BELOW},
    [TOEPLITZ_UPPER] = {"toeplitz-upper", "Lemma 4.2", "λmax(T) < upper bound", BELOW},
    [CIRCULANT_LOWER] = {"circulant-lower", "Lemma 4.2", "lower bound < λmin(C)", BELOW},
    [CIRCULANT_UPPER] = {"circulant-upper", "Lemma 4.2", "λmax(C) < upper bound", BELOW},
    [RANK_POSSIBLE] = {"rank-possible", "Theorem 4.3", "rank 4k₀ ≤ order 2M, for any small ε",
                       AT_MOST},
    [E_SUM] = {"e-sum", "Theorem 4.3", "defect of I + Ẽ + F̃ ≤ rounding", AT_MOST},
    [E_RANK] = {"e-rank", "Theorem 4.3", "rank Ẽ = 4k₀", EQUAL},
    [E_NORM] = {"e-norm", "Theorem 4.3", "‖Ẽ‖ < its bound", BELOW},
    [F_NORM] = {"f-norm", "Theorem 4.3", "‖F̃‖ < its bound", BELOW},
    [F_BELOW_EPSILON] = {"f-epsilon", "Remark 4.1", "‖F̃‖ ≤ ε", AT_MOST},
    [F_EIGENVALUES] = {"f-eigenvalues", "Remark 4.1", "ρ(F̃) ≤ ε", AT_MOST},
    [P_SUM] = {"p-sum", "Theorem 4.4", "defect of F⁻¹R + P + Q ≤ rounding", AT_MOST},
    [P_RANK] = {"p-rank", "Theorem 4.4", "rank P = 4k₀", EQUAL},
    [P_NORM] = {"p-norm", "Theorem 4.4", "‖P‖ < its bound", BELOW},
    [Q_NORM] = {"q-norm", "Theorem 4.4", "‖Q‖ < its bound", BELOW},
};

const statement *statement_of(statement_id id)
{
    return &statements[id];
}

trials statement_tally(const json_t *results, statement_id id)
{
    const json_t *entry =
        json_object_get(json_object_get(results, "statements"), statements[id].key);
    const json_t *worst = json_object_get(entry, "worst");
    return (trials){
        .tried = number_named(entry, "tried"),
        .held = number_named(entry, "held"),
        .worst = worst,
        .excess = worst ? number_named(worst, "excess") : -INFINITY,
    };
}

void statement_try(json_t *results, statement_id id, double left, double right, trial where)
{
    const relation compared = statements[id].compared;
    const double difference = (left - right) / larger(larger(fabs(left), fabs(right)), DBL_MIN);
    const double excess = compared == EQUAL ? fabs(difference) : difference;
    const bool held = excess < (compared == BELOW ? -STATEMENT_ROUNDING : STATEMENT_ROUNDING);

    const trials before = statement_tally(results, id);
    const bool first = isnan(before.tried);
    json_t *entry = json_pack("{sI sI}", "tried", (first ? 0 : (json_int_t)before.tried) + 1,
                              "held", (first ? 0 : (json_int_t)before.held) + held);
    if (excess > before.excess) {
        json_object_set_new(entry, "worst",
                            json_pack("{sf sf sf sf sf sI}", "excess", excess, "left", left,
                                      "right", right, "omega", where.omega, "epsilon",
                                      where.epsilon, "k0", (json_int_t)where.k0));
    }
    json_t *update = json_pack("{s{so}}", "statements", statements[id].key, entry);
    json_object_update_recursive(results, update);
    json_decref(update);
}
