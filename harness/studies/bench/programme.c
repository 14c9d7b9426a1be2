#include "harness/studies/bench/programme.h"

#include "harness/run/settings/settings.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "problems/problem.h"

#include <glib.h>
#include <math.h>

enum {
    FAST,
    FAST_2,
    TAU,
    CNAS,
    CNAS_PREDICTED,
    SCIPY_FAST,
    SCIPY_CNAS,
    SCIPY_PREDICTED,
    OCTAVE_CNAS,
    NASS,
    NASS_ITERATION,
    MINRES,
    GMRES,
    GE,
    CONTENDERS
};

/* The packet of dnls2d has a speed of about 3.6, so by t = 2 its middle has nearly reached a wall.
 */
enum { LEVEL_AT_THE_WALLS = 100 };

#define PREDICTED .options = "{\"start\": \"predicted\"}"

static const contender contenders[CONTENDERS] = {
    [FAST] = {"fast", "fast", .bare_ffts = true},
    [FAST_2] = {"fast on 2 threads", "fast", .options = "{\"threads\": 2}"},
    [TAU] = {"tau", "tau", .bare_ffts = true},
    [CNAS] = {"cnas", "cnas", .bare_ffts = true},
    [CNAS_PREDICTED] = {"cnas predicted", "cnas", PREDICTED, .bare_ffts = true},
    [SCIPY_FAST] = {"fast in SciPy", "fast", .rival = "scipy"},
    [SCIPY_CNAS] = {"cnas in SciPy", "cnas", "scipy", .as_in_paper = true},
    [SCIPY_PREDICTED] = {"cnas predicted in SciPy", "cnas", "scipy", PREDICTED},
    [OCTAVE_CNAS] = {"cnas in Octave", "cnas", "octave", .as_in_paper = true},
    [NASS] = {"nass", .solver = "nass"},
    [NASS_ITERATION] = {"nass-iteration", "nass-iteration", .options = "{\"omega\": \"optimal\"}"},
    [MINRES] = {"minres", .solver = "minres"},
    [GMRES] = {"gmres", .solver = "gmres"},
    [GE] = {"ge", .solver = "ge"},
};

/* A field is a set of contenders. */
#define WITH(who) (1U << (who))
#define ALL_BEFORE(who) (WITH(who) - 1)

static const unsigned marchers_only = WITH(FAST_2) | WITH(CNAS_PREDICTED) | WITH(SCIPY_PREDICTED);

/* The ratios, wherever a heat has both contenders, with their targets for each kind of work. */
static const struct {
    pairing pair;
    double on_line, riesz, isotropic, trap;
} ratios[] = {
    {.pair = {.quicker = FAST, SCIPY_CNAS}, .on_line = 10, .riesz = 12, .isotropic = 6},
    {.pair = {.quicker = FAST, OCTAVE_CNAS}},
    {.pair = {.quicker = FAST, SCIPY_PREDICTED}},
    {.pair = {.quicker = FAST, SCIPY_FAST}},
    {.pair = {FAST_2, FAST, .name = "fast, speed on 2 threads over 1"}, 1.7, 1.6, .isotropic = 1.6},
    {.pair = {.quicker = FAST, TAU}, .trap = 5},
    {.pair = {.quicker = FAST, CNAS}, .on_line = 2.5},
    {.pair = {.quicker = FAST, CNAS_PREDICTED}},
    {.pair = {.quicker = CNAS, SCIPY_CNAS}, .on_line = 3},
};

static double target_of(size_t ratio, const heat *of)
{
    const char *laplacian = settings_text(of->settings, "laplacian");
    if (laplacian) {
        return text_equal(laplacian, "riesz") ? ratios[ratio].riesz : ratios[ratio].isotropic;
    }
    return text_equal(of->table, "trap") ? ratios[ratio].trap : ratios[ratio].on_line;
}

static size_t place_in(unsigned field, size_t who)
{
    return (size_t)__builtin_popcount(field & ALL_BEFORE(who));
}

/* These bound the time of the whole benchmark. The march has the most ratios. A quick run measures
 * noise again only if it was asked for rounds, and then briefly. */
static double spare_seconds(const programme *self, const char *table)
{
    const double usual = text_equal(table, "march") ? 60 : 20;
    if (self->quick) {
        return self->rounds > 0 ? 0.03 * usual : 0;
    }
    return usual;
}

/* Takes over `title` and `settings`. With no `rounds` there is one, and no ratios. */
static void add_heat(programme *self, const char *table, char *title, json_t *settings,
                     unsigned field, size_t rounds)
{
    if (self->only && !text_equal(self->only, table)) {
        free(title);
        json_decref(settings);
        return;
    }
    heat *added = &self->heats[self->count++];
    *added = (heat){table, title, settings, text_equal(table, "memory"), .rounds = 1};
    added->spare_seconds = spare_seconds(self, table);
    for (size_t who = 0; who < CONTENDERS; who++) {
        if (field & WITH(who)) {
            added->field[added->contenders++] = &contenders[who];
        }
    }
    for (size_t i = 0; rounds > 0 && i < COUNT_OF(ratios); i++) {
        const pairing pair = ratios[i].pair;
        if ((field & WITH(pair.quicker)) && (field & WITH(pair.slower))) {
            added->pairs[added->pairings++] =
                (pairing){place_in(field, pair.quicker), place_in(field, pair.slower), pair.name,
                          target_of(i, added)};
            added->rounds = self->rounds ? self->rounds : self->quick ? 1 : rounds;
        }
    }
}

/* `kind` is "steps" for a march and "repeat" for a solve. */
static json_t *work_on(const char *name, size_t dimensions, size_t side, const char *kind,
                       int count)
{
    /* Measuring longer transforms takes minutes. */
    const bool measured =
        dimensions == 1 ? side <= 1 << 18 : pow((double)side, (double)dimensions) <= 1 << 21;
    const short_text points = shape_text(shape_spread(shape_line(side), dimensions));
    json_t *settings = allocated(
        json_pack("{so sf sf sf ss si}", "problem", json_string_nocheck(name), "alpha", 1.9, "tau",
                  0.02, "tol", 1e-6, "planning", measured ? "measure" : "estimate", kind, count));
    if (text_equal(kind, "steps")) {
        settings_for_march(settings);
        json_object_set_new(settings, "from-level", json_integer(1));
        json_object_set_new(settings, "turn", json_integer(dimensions == 1 ? 5 : 1));
    }
    json_object_set_new(settings, "points",
                        dimensions == 1 ? json_integer((json_int_t)side)
                                        : json_string(points.text));
    return settings;
}

static void add_grid(programme *self, const char *table, size_t dimensions, size_t side, int steps,
                     unsigned field, size_t rounds)
{
    for (size_t i = 0; problem_laplacian_name(i); i++) {
        json_t *settings =
            work_on(dimensions == 2 ? "dnls2d" : "dnls3d", dimensions, side, "steps", steps);
        json_object_set_new(settings, "laplacian", json_string(problem_laplacian_name(i)));
        const bool late = text_equal(table, "walls");
        if (late) {
            json_object_set_new(settings, "from-level", json_integer(LEVEL_AT_THE_WALLS));
        }
        char *title = text_format("march on %s, %s%s", settings_text(settings, "points"),
                                  problem_laplacian_name(i), late ? ", at the walls" : "");
        add_heat(self, table, title, settings, field, rounds);
    }
}

static void add_size(programme *self, size_t points, unsigned field, int repeats)
{
    add_heat(self, "size", text_format("solve at M = %zu", points),
             work_on("cnls", 1, points, "repeat", repeats), field & ~marchers_only, 0);
}

static void add_trap(programme *self, size_t points)
{
    g_autofree char *path = data_path("harness/studies/bench/deep_trap.ini");
    json_t *settings = work_on(path, 1, points, "repeat", 3);
    json_object_del(settings, "alpha");
    json_object_del(settings, "tau");
    json_object_set_new(settings, "tol", json_real(1e-8));
    add_heat(self, "trap", text_format("solve in a deep trap at M = %zu", points), settings,
             WITH(FAST) | WITH(TAU), 5);
}

static void add_usual(programme *self)
{
    const bool quick = self->quick;
    const size_t points = quick ? 64 : 25600;
    add_heat(self, "march", text_format("march at M = %zu", points),
             work_on("cnls", 1, points, "steps", quick ? 5 : 100), ALL_BEFORE(NASS), 3);
    const unsigned on_grids = WITH(FAST) | WITH(FAST_2) | WITH(SCIPY_CNAS);
    add_grid(self, "grids", 2, quick ? 16 : 512, quick ? 5 : 10, on_grids | WITH(CNAS), 2);
    add_grid(self, "grids", 3, quick ? 8 : 128, quick ? 2 : 6, on_grids | (quick ? WITH(CNAS) : 0),
             1);
    add_trap(self, quick ? 256 : points);
    add_size(self, quick ? 64 : 800, ALL_BEFORE(CONTENDERS), 9);
    add_size(self, quick ? 256 : 3200, ALL_BEFORE(CONTENDERS) & ~WITH(GMRES), 5);
    if (!quick) {
        add_size(self, points, ALL_BEFORE(NASS_ITERATION), 9);
    }
    add_size(self, quick ? 512 : 1 << 20, WITH(FAST), 3);
    for (int k = 1; k <= (quick ? 2 : 4); k++) {
        json_t *settings = work_on("cnls", 1, points, "repeat", 9);
        json_object_set_new(settings, "tol", json_real(1 / pow(100, k)));
        add_heat(self, "precision", text_format("solve at M = %zu to 1e-%d", points, 2 * k),
                 settings, ALL_BEFORE(NASS) & ~marchers_only, 0);
    }
}

static void add_large(programme *self)
{
    const unsigned field = WITH(FAST) | WITH(CNAS) | WITH(SCIPY_FAST) | WITH(SCIPY_CNAS);
    if (!self->quick) {
        add_size(self, 1 << 18, field | WITH(TAU), 3);
    }
    add_size(self, self->quick ? 128 : 1 << 20, field, 1);
    add_size(self, self->quick ? 512 : 1 << 22, WITH(FAST) | WITH(SCIPY_FAST), 1);
    add_grid(self, "walls", 2, self->quick ? 32 : 512, 10, WITH(FAST) | WITH(SCIPY_CNAS), 2);
    add_grid(self, "memory", 3, self->quick ? 8 : 256, 1, WITH(FAST), 0);
}

bool programme_run(programme *self, failure *why)
{
    self->cases = plan_create();
    (self->large ? add_large : add_usual)(self);
    bool ok = self->count > 0 || fail_input(why, "--only: there is no table '%s' %s --large",
                                            self->only, self->large ? "with" : "without");
    for (size_t i = 0; ok && i < self->count; i++) {
        fprintf(stderr, "%zu/%zu: %s\n", i + 1, self->count, self->heats[i].title);
        ok = heat_run(&self->heats[i], self->cases, self->folder, why);
    }
    return ok;
}

void programme_release(programme *self)
{
    for (size_t i = 0; i < self->count; i++) {
        free(self->heats[i].title);
        json_decref(self->heats[i].settings);
    }
    plan_free(self->cases);
}
