#include "harness/studies/bench/turns.h"

#include "harness/run/settings/settings.h"
#include "harness/run/worker.h"
#include "harness/studies/bench/contender.h"
#include "harness/studies/bench/inputs.h"
#include "harness/support/allocate.h"

#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

/* False once the other end has closed. */
static bool hand_over(int line)
{
    char token = '.';
    return send(line, &token, 1, MSG_NOSIGNAL) == 1 && read(line, &token, 1) == 1;
}

bool turn_await(failure *why)
{
    return hand_over(STDIN_FILENO) || fail_work(why, "the round ended before its turn came");
}

static bool contend(const json_t *settings, json_t *results, failure *why)
{
    dup2((int)settings_count(settings, "line"), STDIN_FILENO);
    if (settings_text(settings, "rival")) {
        return contend_as_rival(settings, results, why);
    }
    return (settings_text(settings, "inputs") ? contend_as_own : contend_alone)(settings, results,
                                                                                why);
}

/* Returns when the contender first hands over, or has ended. */
static bool seat(const json_t *own, worker *who, int *line, failure *why)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return fail_work(why, "cannot open a line to a contender: %s", strerror(errno));
    }
    json_auto_t *settings = allocated(json_deep_copy(own));
    json_object_set_new(settings, "line", json_integer(ends[1]));
    const bool ok = settings_complete(settings, why) &&
                    worker_start(who, &(task){.run = contend}, settings, 1, why);
    close(ends[1]);
    *line = ends[0];
    (void)!read(*line, &(char){0}, 1);
    return ok;
}

static json_t *outcome_of(worker *who, int line)
{
    if (who->pid == 0) {
        return json_null();
    }
    close(line);
    while (worker_receive(who)) {
    }
    return worker_finish(who, &(bool){false});
}

static bool run(const json_t *settings, json_t *results, failure *why)
{
    const json_t *field = json_object_get(settings, "field");
    const size_t count = json_array_size(field);
    worker workers[MOST_CONTENDERS] = {{0}};
    int lines[MOST_CONTENDERS] = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        const json_t *own = json_array_get(field, i);
        ok = json_is_null(own) || seat(own, &workers[i], &lines[i], why);
    }
    for (bool going = ok; going;) {
        going = false;
        for (size_t i = 0; i < count; i++) {
            going = (workers[i].pid && hand_over(lines[i])) || going;
        }
    }
    json_t *outcomes = allocated(json_array());
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(outcomes, outcome_of(&workers[i], lines[i]));
    }
    json_object_set_new(results, "outcomes", outcomes);
    return ok;
}

const task round_task = {.name = "bench-round", .run = run, .cost = even_cost};
