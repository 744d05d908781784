/* The checks of a kernel. */
#include "programs/validate/battery/battery.h"
#include "programs/validate/trial.h"

#include <gamc/ext/archive.h>

#include <math.h>

enum { N = GAMC_TRIAL_DIMENSION, STEPS = GAMC_TRIAL_STEPS, WARMUP = GAMC_TRIAL_WARMUP };

typedef struct walk {
    gamc_trial *trial;
    double positions[STEPS][N];
} walk;

static walk *open_walk(gamc_subject *subject, uint64_t seed) {
    walk *it = gamc_check_allocate(&subject->arena, 1, sizeof *it);
    it->trial = gamc_trial_open(subject, GAMC_TRIAL_SMOOTH, seed, WARMUP);
    return it;
}

static void step(gamc_trial *trial) {
    gamc_expect_ok(gamc_trial_step(trial), &trial->error);
}

static void walk_until(walk *it, uint64_t end) {
    const gamc_state *state = &it->trial->chain.state;
    while (state->iteration < end) {
        step(it->trial);
        memcpy(it->positions[state->iteration - 1], state->position, sizeof *it->positions);
    }
}

static void *walk_to_the_end(void *it) {
    walk_until(it, STEPS);
    return NULL;
}

static void expect_same_walk(const walk *expected, const walk *it, uint64_t first,
                             const char *when) {
    for (uint64_t k = first; k < STEPS; k++) {
        for (size_t i = 0; i < N; i++) {
            GAMC_EXPECT(gamc_same_number(expected->positions[k][i], it->positions[k][i]),
                        "after step %d, x[%zu] is %.17g at first and %.17g %s", (int)k + 1, i,
                        expected->positions[k][i], it->positions[k][i], when);
        }
    }
}

static void finish(gamc_trial *trial) {
    while (trial->chain.state.iteration < STEPS) {
        step(trial);
    }
    gamc_chain_result result;
    gamc_announce("facts", NULL, 0);
    gamc_expect_ok(gamc_chain_result_of(&trial->chain, &result, &trial->error), &trial->error);
    gamc_trial_close(trial);
}

static void exercise(gamc_subject *subject, uint64_t seed) {
    finish(gamc_trial_open(subject, GAMC_TRIAL_SMOOTH, seed, WARMUP));
}

static void lifecycle(gamc_subject *subject, int variant) {
    (void)variant;
    gamc_trial *unused = gamc_trial_open(subject, GAMC_TRIAL_SMOOTH, 1, WARMUP);
    const gamc_chain *chain = &unused->chain;
    for (uint32_t k = 0; k < chain->shape.statistic_count; k++) {
        const char *name = chain->shape.statistic_names ? chain->shape.statistic_names[k] : NULL;
        const size_t length = name ? strlen(name) : 0;
        GAMC_EXPECT(length > 2 && strcmp(name + length - 2, "__") == 0,
                    "statistic %u is named '%s'. It must end in \"__\", or readers of the draws "
                    "take it for a parameter.",
                    k + 1, name ? name : "");
    }
    gamc_trial_close(unused);
    finish(gamc_trial_open(subject, GAMC_TRIAL_SMOOTH, 1, 0));
    finish(gamc_trial_open(subject, GAMC_TRIAL_SMOOTH, 1, 3));
    exercise(subject, 1);
}

static void buffers(gamc_subject *subject, int variant) {
    (void)variant;
    gamc_trial *trial = gamc_trial_open(subject, GAMC_TRIAL_SMOOTH, 1, WARMUP);
    const gamc_state *state = &trial->chain.state;
    const size_t count = trial->chain.shape.statistic_count;
    for (int k = 0; k < STEPS; k++) {
        step(trial);
        gamc_expect_written(state->statistics, count, "statistics");
        gamc_expect_written(&state->acceptance, 1, "acceptance");
    }
    gamc_expect_margins(state->position, N, "position");
    gamc_expect_margins(state->statistics, count, "statistics");
}

/* Now and then the chain is moved, as a parent kernel may do. */
static void keep_state(gamc_subject *subject, gamc_trial_target target_kind, const char *target) {
    enum { MOVE_EVERY = 37 };
    gamc_trial *trial = gamc_trial_open(subject, target_kind, 1, WARMUP);
    gamc_state *state = &trial->chain.state;
    for (uint64_t k = 0; k < STEPS; k++) {
        const double moved[N] = {state->position[1], -state->position[0], state->position[2]};
        if (k % MOVE_EVERY == MOVE_EVERY - 1 && isfinite(gamc_trial_density(trial, moved))) {
            memcpy(state->position, moved, sizeof moved);
            state->log_density = gamc_trial_density(trial, moved);
        }
        const gamc_status status = gamc_trial_step(trial);
        GAMC_EXPECT(status == GAMC_OK,
                    "on %s, %s ends the run: %s. A proposal without a density is an ordinary "
                    "rejection.",
                    target, gamc_announced(), trial->error.message);
        const double density = gamc_trial_density(trial, state->position);
        GAMC_EXPECT(fabs(state->log_density - density) <= 1e-9 * (1.0 + fabs(state->log_density)),
                    "on %s, %s leaves the log density %.12g at a position where it is %.12g",
                    target, gamc_announced(), state->log_density, density);
        GAMC_EXPECT(state->acceptance >= 0.0 && state->acceptance <= 1.0,
                    "on %s, %s gives the acceptance %g, which is no probability", target,
                    gamc_announced(), state->acceptance);
        GAMC_EXPECT(state->iteration == k + 1 && state->warmup == WARMUP,
                    "`step` changes the state's iteration or warmup, which are the host's");
    }
}

static void state(gamc_subject *subject, int variant) {
    (void)variant;
    keep_state(subject, GAMC_TRIAL_SMOOTH, "a smooth target");
}

static void extreme_targets(gamc_subject *subject, int variant) {
    (void)variant;
    keep_state(subject, GAMC_TRIAL_HOLES, "a target with holes");
    keep_state(subject, GAMC_TRIAL_NARROW, "a target of width 1e-8");
    keep_state(subject, GAMC_TRIAL_WIDE, "a target of width 1e8");
}

static void failures(gamc_subject *subject, int variant) {
    (void)variant;
    static const uint64_t onsets[] = {0, 50, WARMUP + 1};
    for (size_t k = 0; k < sizeof onsets / sizeof *onsets; k++) {
        walk *it = open_walk(subject, 1);
        walk_until(it, onsets[k]);
        it->trial->target_kind = GAMC_TRIAL_FAILING;
        gamc_status status = GAMC_OK;
        for (int left = STEPS; status == GAMC_OK && left > 0; left--) {
            status = gamc_trial_step(it->trial);
        }
        GAMC_EXPECT(status == GAMC_FAILED && strstr(it->trial->error.message, "on purpose"),
                    "the model fails from step %d on, and `step` does not pass its error on, as "
                    "GAMC_TRY would",
                    (int)onsets[k] + 1);
        gamc_trial_close(it->trial);
    }
}

static void determinism(gamc_subject *subject, int variant) {
    (void)variant;
    walk *first = open_walk(subject, 1);
    walk *again = open_walk(subject, 1);
    walk_to_the_end(first);
    walk_to_the_end(again);
    expect_same_walk(first, again, 0, "with the same seed. Take all randomness from the host.");
}

static void threads(gamc_subject *subject, int variant) {
    (void)variant;
    enum { ROUNDS = 3 };
    walk *alone[] = {open_walk(subject, 1), open_walk(subject, 2)};
    walk_to_the_end(alone[0]);
    walk_to_the_end(alone[1]);
    for (int round = 0; round < ROUNDS; round++) {
        walk *together[] = {open_walk(subject, 1), open_walk(subject, 2)};
        gamc_run_together(walk_to_the_end, together[0], together[1]);
        for (size_t k = 0; k < 2; k++) {
            expect_same_walk(alone[k], together[k], 0, "beside a second chain");
        }
    }
}

/* Numbers and integers are both eight bytes. */
typedef struct field {
    struct field *next;
    const char *name;
    uint64_t count;
    uint64_t values[];
} field;

typedef struct store {
    gamc_arena *arena;
    bool restoring;
    field **cursor;
} store;

static void transfer(store *it, const char *name, uint64_t count, void *values) {
    const size_t size = count * sizeof(uint64_t);
    field *entry = *it->cursor;
    if (!it->restoring) {
        entry = *it->cursor = gamc_check_allocate(it->arena, 1, sizeof *entry + size);
        *entry = (field){.name = gamc_copy_text(it->arena, name), .count = count};
    }
    GAMC_EXPECT(entry && strcmp(entry->name, name) == 0 && entry->count == count,
                "`archive` restores '%s' with %d values, where it saved '%s' with %d", name,
                (int)count, entry ? entry->name : "nothing", entry ? (int)entry->count : 0);
    if (size > 0) {
        memcpy(it->restoring ? values : entry->values, it->restoring ? entry->values : values,
               size);
    }
    it->cursor = &entry->next;
}

static void transfer_numbers(void *it, const char *name, uint64_t count, double *values) {
    transfer(it, name, count, values);
}

static void transfer_integers(void *it, const char *name, uint64_t count, uint64_t *values) {
    transfer(it, name, count, values);
}

static void pass_archive(gamc_trial *trial, store it) {
    const gamc_chain *chain = &trial->chain;
    const gamc_kernel_archive *extension = gamc_find_kernel_extension(chain, GAMC_KERNEL_ARCHIVE);
    if (!extension) {
        gamc_conclude(GAMC_REQUIREMENT_SKIPPED, "not offered, so its runs cannot be resumed");
    }
    const gamc_archive archive = {&it, it.restoring, transfer_numbers, transfer_integers};
    gamc_announce("archive", NULL, 0);
    gamc_expect_ok(extension->archive(chain->kernel, &archive, &trial->error), &trial->error);
    GAMC_EXPECT(!*it.cursor, "`archive` saves '%s' and does not restore it", (*it.cursor)->name);
}

static void save_and_restore(gamc_subject *subject, int variant) {
    (void)variant;
    static const uint64_t stops[] = {1, 11, 150, WARMUP / 2 + 1, WARMUP - 7, WARMUP, WARMUP + 101};
    walk *whole = open_walk(subject, 1);
    walk *saved = open_walk(subject, 1);
    walk_to_the_end(whole);
    for (size_t k = 0; k < sizeof stops / sizeof *stops; k++) {
        walk_until(saved, stops[k]);
        walk *restored = open_walk(subject, 1);
        field *fields = NULL;
        pass_archive(saved->trial, (store){&subject->arena, false, &fields});
        pass_archive(restored->trial, (store){&subject->arena, true, &fields});
        const gamc_chain *from = &saved->trial->chain;
        gamc_chain *to = &restored->trial->chain;
        memcpy(to->state.position, from->state.position, sizeof(double[N]));
        to->state.log_density = from->state.log_density;
        to->state.iteration = from->state.iteration;
        to->state.warmed_up = from->state.warmed_up;
        to->sampling = from->sampling;
        gamc_stream_seek(&to->stream, gamc_stream_tell(&from->stream));
        walk_to_the_end(restored);
        expect_same_walk(whole, restored, stops[k],
                         gamc_print_text(&subject->arena,
                                         "once restored from step %d. `archive` lacks some state.",
                                         (int)stops[k]));
    }
}

static void battery(gamc_subject *subject, int target) {
    static const gamc_requirement_verdict verdicts[] = {
        [GAMC_BATTERY_PASSED] = GAMC_REQUIREMENT_PASSED,
        [GAMC_BATTERY_FAILED] = GAMC_REQUIREMENT_FAILED,
        [GAMC_BATTERY_SKIPPED] = GAMC_REQUIREMENT_SKIPPED};
    gamc_battery_result result;
    gamc_announce("step", NULL, 0);
    gamc_expect_ok(gamc_battery_run(subject->options, (gamc_battery_target)target, 1, &result,
                                    &subject->error),
                   &subject->error);
    gamc_conclude(verdicts[result.verdict], "%s", result.reason);
}

static const gamc_requirement checks[] = {{"lifecycle", lifecycle, 0},
                                          {"buffers", buffers, 0},
                                          {"state", state, 0},
                                          {"determinism", determinism, 0},
                                          {"threads", threads, 0},
                                          {"extreme-targets", extreme_targets, 0},
                                          {"failures", failures, 0},
                                          {"save-restore", save_and_restore, 0},
                                          {"battery-gaussian", battery, GAMC_BATTERY_GAUSSIAN},
                                          {"battery-scales", battery, GAMC_BATTERY_SCALES},
                                          {"battery-student-t", battery, GAMC_BATTERY_STUDENT_T},
                                          {"battery-funnel", battery, GAMC_BATTERY_FUNNEL},
                                          {"battery-bounded", battery, GAMC_BATTERY_BOUNDED},
                                          {0}};

const gamc_kind_checks gamc_kernel_requirements = {exercise, checks};
