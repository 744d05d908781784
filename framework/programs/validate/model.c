/* The checks of a model. Those of its derivatives are in derivatives.c. */
#include "programs/validate/probe.h"

#include "host/system/machine.h"

#include <float.h>
#include <math.h>

static const char not_thread_safe[] =
    "it is not declared thread-safe, and runs in worker processes";

/* An answer of each kind at each point. */
typedef gamc_probe_answer *answer_table[GAMC_CALL_COUNT][GAMC_PROBE_POINTS];

/* A large call is made at the last point alone, which is the nearest to the posterior. */
static bool is_asked_at(const gamc_probe *probe, gamc_probe_call call, size_t point) {
    return !gamc_is_large(probe, call) || point == GAMC_PROBE_POINTS - 1;
}

static void ask_all(gamc_probe *probe, answer_table answers) {
    for (gamc_probe_call call = 0; call < GAMC_CALL_COUNT; call++) {
        for (size_t point = 0; point < GAMC_PROBE_POINTS; point++) {
            answers[call][point] =
                is_asked_at(probe, call, point) ? gamc_answer_for(probe, call) : NULL;
            if (answers[call][point]) {
                gamc_probe_ask(probe->caller, probe->points[point], answers[call][point]);
            }
        }
    }
}

static void exercise(gamc_subject *subject, uint64_t seed) {
    gamc_probe *probe = gamc_probe_open(subject);
    gamc_probe_find_points(probe, seed);
    answer_table answers;
    ask_all(probe, answers);
    gamc_probe_close(probe);
}

static void check_names(const gamc_model_shape *shape) {
    enum { MOST_COMPARED = 10000 };
    for (uint32_t i = 0; i < shape->quantity_count && i < MOST_COMPARED; i++) {
        for (uint32_t j = 0; j < i; j++) {
            GAMC_EXPECT(strcmp(shape->quantities[i].name, shape->quantities[j].name) != 0,
                        "the reported values %u and %u are both named '%s'", j + 1, i + 1,
                        shape->quantities[i].name);
        }
    }
}

static void check_extensions(const gamc_model *model) {
    static const char *const ladder[] = {GAMC_MODEL_GRADIENT, GAMC_MODEL_METRIC,
                                         GAMC_MODEL_METRIC_DERIVATIVES};
    const void *(*extension)(const void *, const char *) = model->api->extension;
    gamc_expect_no_unknown(extension, model->instance);
    for (size_t k = 1; k < sizeof ladder / sizeof *ladder; k++) {
        GAMC_EXPECT(!extension(model->instance, ladder[k]) ||
                        extension(model->instance, ladder[k - 1]),
                    "it offers %s without %s", ladder[k], ladder[k - 1]);
    }
    gamc_announce("extension, with a NULL model", NULL, 0);
    extension(NULL, GAMC_MODEL_SIMULATE);
}

/* Instances overlap, and one is destroyed unused, as `check` does. */
static void lifecycle(gamc_subject *subject, int variant) {
    (void)variant;
    gamc_probe *unused = gamc_probe_open(subject);
    gamc_probe *probe = gamc_probe_open(subject);
    gamc_probe_close(unused);
    check_names(&probe->model.shape);
    if (probe->model.api->extension) {
        check_extensions(&probe->model);
    }
    gamc_probe_find_points(probe, 1);
    answer_table answers;
    ask_all(probe, answers);
    gamc_probe_close(probe);
}

static void buffers(gamc_subject *subject, int variant) {
    (void)variant;
    gamc_probe *probe = gamc_probe_with_points(subject);
    for (gamc_probe_call call = 0; call < GAMC_CALL_COUNT; call++) {
        gamc_probe_answer *answer = gamc_answer_for(probe, call);
        for (size_t point = 0; answer && point < GAMC_PROBE_POINTS; point++) {
            if (!is_asked_at(probe, call, point)) {
                continue;
            }
            const double *x = probe->points[point];
            gamc_probe_ask(probe->caller, x, answer);
            for (size_t part = 0; part < GAMC_ANSWER_PARTS && answer->parts[part].values; part++) {
                const double *values = answer->parts[part].values;
                const size_t count = answer->parts[part].count;
                gamc_expect_margins(values, count, answer->parts[part].name);
                gamc_expect_written(values, answer->status == GAMC_OK ? count : 0,
                                    answer->parts[part].name);
            }
            for (size_t i = 0; i < probe->n; i++) {
                GAMC_EXPECT(probe->caller->input[i] == x[i],
                            "%s changes x[%zu] from %.17g to %.17g", gamc_announced(), i, x[i],
                            probe->caller->input[i]);
            }
        }
    }
}

typedef struct repetition {
    gamc_probe *probe;
    gamc_probe_caller *caller;
    gamc_probe_answer *(*expected)[GAMC_PROBE_POINTS];
    gamc_probe_answer *answers[GAMC_CALL_COUNT];
    size_t shift; /* keeps two threads at different points */
    /* The first difference. */
    const gamc_probe_answer *wanted;
    size_t part, index, point;
} repetition;

static repetition new_repetition(gamc_probe *probe, gamc_probe_caller *caller,
                                 answer_table expected) {
    repetition it = {.probe = probe, .caller = caller, .expected = expected};
    for (gamc_probe_call call = 0; call < GAMC_CALL_COUNT; call++) {
        it.answers[call] = gamc_answer_for(probe, call);
    }
    return it;
}

static bool repeats(repetition *it, gamc_probe_call call, size_t point) {
    gamc_probe_answer *answer = it->answers[call];
    const gamc_probe_answer *wanted = it->expected[call][point];
    gamc_probe_ask(it->caller, it->probe->points[point], answer);
    for (size_t part = 0; part < GAMC_ANSWER_PARTS; part++) {
        for (size_t i = 0; i < answer->parts[part].count; i++) {
            if (answer->status != wanted->status ||
                (answer->status == GAMC_OK &&
                 !gamc_same_number(answer->parts[part].values[i], wanted->parts[part].values[i]))) {
                it->wanted = wanted, it->part = part, it->index = i, it->point = point;
                return false;
            }
        }
    }
    return true;
}

/* In another order than ask_all's. */
static bool all_repeat(repetition *it) {
    for (size_t k = GAMC_PROBE_POINTS; k-- > 0;) {
        for (gamc_probe_call call = GAMC_CALL_COUNT; call-- > 0;) {
            const size_t point = (k + it->shift) % GAMC_PROBE_POINTS;
            if (it->expected[call][point] && !repeats(it, call, point)) {
                return false;
            }
        }
    }
    return true;
}

static void expect_no_difference(repetition *it, const char *when, const char *advice) {
    const gamc_probe_answer *wanted = it->wanted;
    if (wanted) {
        const gamc_probe_answer *answer = it->answers[wanted->call];
        const char *element = gamc_element_name(it->probe, wanted, it->part, it->index);
        gamc_probe_ask(it->probe->caller, it->probe->points[it->point],
                       gamc_answer_for(it->probe, wanted->call));
        gamc_conclude(GAMC_REQUIREMENT_FAILED, "%s is %.17g at first and %.17g %s, in %s. %s",
                      element, wanted->parts[it->part].values[it->index],
                      answer->parts[it->part].values[it->index], when, gamc_announced(), advice);
    }
}

static void determinism(gamc_subject *subject, int variant) {
    (void)variant;
    gamc_probe *probe = gamc_probe_with_points(subject);
    gamc_probe *twin = gamc_probe_open(subject);
    memcpy(twin->points, probe->points, sizeof twin->points);
    answer_table expected;
    ask_all(probe, expected);
    gamc_probe_caller *callers[] = {probe->caller, gamc_probe_caller_open(probe), twin->caller};
    static const char *const when[] = {"later", "in a new workspace", "in a new instance"};
    for (size_t k = 0; k < sizeof when / sizeof *when; k++) {
        repetition it = new_repetition(probe, callers[k], expected);
        all_repeat(&it);
        expect_no_difference(&it, when[k], "A result must depend on its arguments alone.");
    }
}

static void *repeat_for_a_while(void *it) {
    /* Many time slices, so that the threads interleave even on one core. */
    const double seconds = 0.05;
    const double end = gamc_thread_seconds() + seconds;
    while (all_repeat(it) && gamc_thread_seconds() < end) {
    }
    return NULL;
}

static void threads(gamc_subject *subject, int variant) {
    (void)variant;
    gamc_probe *probe = gamc_probe_with_points(subject);
    if (probe->model.shape.flags & GAMC_MODEL_NOT_THREAD_SAFE) {
        gamc_conclude(GAMC_REQUIREMENT_SKIPPED, "%s", not_thread_safe);
    }
    answer_table expected;
    ask_all(probe, expected);
    repetition pair[] = {new_repetition(probe, probe->caller, expected),
                         new_repetition(probe, gamc_probe_caller_open(probe), expected)};
    if (!all_repeat(&pair[0])) {
        gamc_conclude(GAMC_REQUIREMENT_SKIPPED, "its results do not repeat even on one thread");
    }
    pair[1].shift = GAMC_PROBE_POINTS / 2;
    gamc_run_together(repeat_for_a_while, &pair[0], &pair[1]);
    for (size_t k = 0; k < 2; k++) {
        expect_no_difference(&pair[k], "beside a second thread",
                             "Chains share the instance: write only to the workspace.");
    }
}

static void expect_close(gamc_probe *probe, const gamc_probe_answer *answer, size_t part,
                         size_t index, double expected, double scale, const char *source) {
    static const double rounding = 1e-9;
    const double value = answer->parts[part].values[index];
    if (!(fabs(value - expected) <= rounding * scale)) {
        const char *call = gamc_copy_text(&probe->arena, gamc_announced());
        gamc_conclude(GAMC_REQUIREMENT_FAILED, "%s is %.12g in %s, and `%s` gives %.12g",
                      gamc_element_name(probe, answer, part, index), value, call, source, expected);
    }
}

/* All the points in one batch give what `report` does, and the same bits as each in a batch alone.
 */
static void check_batch_report(gamc_probe *probe, answer_table answers) {
    const gamc_model *model = &probe->model;
    const size_t width = model->shape.quantity_count;
    double *points = gamc_guarded(&probe->arena, GAMC_PROBE_POINTS * probe->n);
    double *together = gamc_guarded(&probe->arena, GAMC_PROBE_POINTS * width);
    double *alone = gamc_guarded(&probe->arena, width);
    gamc_probe_caller *caller = probe->caller;
    for (size_t point = 0; point < GAMC_PROBE_POINTS; point++) {
        memcpy(points + point * probe->n, probe->points[point], probe->n * sizeof *points);
    }
    gamc_announce("reports", probe->points[0], probe->n);
    gamc_expect_ok(model->batch_report->reports(model->instance, caller->workspace,
                                                GAMC_PROBE_POINTS, points, together,
                                                &caller->error),
                   &caller->error);
    for (size_t point = 0; point < GAMC_PROBE_POINTS; point++) {
        const gamc_probe_answer *single = answers[GAMC_CALL_REPORT][point];
        gamc_announce("reports", probe->points[point], probe->n);
        gamc_expect_ok(model->batch_report->reports(model->instance, caller->workspace, 1,
                                                    probe->points[point], alone, &caller->error),
                       &caller->error);
        for (size_t i = 0; single->status == GAMC_OK && i < width; i++) {
            const double value = together[point * width + i];
            if (value != single->parts[0].values[i] &&
                !(isnan(value) && isnan(single->parts[0].values[i]))) {
                gamc_announce("report", probe->points[point], probe->n);
                expect_close(probe, single, 0, i, value, 1.0 + fabs(value), "reports");
            }
            if (value != alone[i] && !(isnan(value) && isnan(alone[i]))) {
                gamc_conclude(GAMC_REQUIREMENT_FAILED,
                              "`reports` gives %s as %.17g alone, and as %.17g beside other points",
                              model->shape.quantities[i].name, alone[i], value);
            }
        }
    }
}

static void check_given_residuals(gamc_probe *probe, const double *x,
                                  const gamc_probe_answer *answer) {
    const gamc_model *model = &probe->model;
    gamc_probe_caller *caller = probe->caller;
    double given = NAN;
    gamc_announce("log_density_given", x, probe->n);
    gamc_expect_ok(model->residuals->log_density_given(model->instance, caller->workspace, x,
                                                       answer->parts[1].values, &given,
                                                       &caller->error),
                   &caller->error);
    gamc_announce("residuals", x, probe->n);
    expect_close(probe, answer, 0, 0, given, 1.0 + fabs(answer->parts[0].values[0]),
                 "log_density_given");
}

/* The functions that give the density, the gradient or the reported values give the same ones. */
static void consistency(gamc_subject *subject, int variant) {
    (void)variant;
    gamc_probe *probe = gamc_probe_with_points(subject);
    if (!probe->model.gradient && !probe->model.batch && !probe->model.batch_report &&
        !probe->model.residuals) {
        gamc_conclude(GAMC_REQUIREMENT_SKIPPED, "it gives the density alone");
    }
    answer_table answers;
    ask_all(probe, answers);
    if (probe->model.batch_report) {
        check_batch_report(probe, answers);
    }
    for (size_t point = 0; point < GAMC_PROBE_POINTS; point++) {
        const double density = answers[GAMC_CALL_DENSITY][point]->parts[0].values[0];
        const gamc_probe_answer *gradient = answers[GAMC_CALL_GRADIENT][point];
        static const gamc_probe_call others[] = {GAMC_CALL_GRADIENT, GAMC_CALL_METRIC,
                                                 GAMC_CALL_BATCH, GAMC_CALL_RESIDUALS};
        for (size_t k = 0; k < sizeof others / sizeof *others; k++) {
            gamc_probe_answer *answer = answers[others[k]][point];
            if (!answer) {
                continue;
            }
            gamc_probe_ask(probe->caller, probe->points[point], answer);
            if (answer->status != GAMC_OK) {
                continue;
            }
            const size_t index = others[k] == GAMC_CALL_BATCH ? point + 1 : 0;
            expect_close(probe, answer, 0, index, density, 1.0 + fabs(density), "log_density");
            if (others[k] == GAMC_CALL_RESIDUALS) {
                check_given_residuals(probe, probe->points[point], answer);
            }
            if (others[k] == GAMC_CALL_METRIC && gradient->status == GAMC_OK) {
                for (size_t i = 0; i < probe->n; i++) {
                    const double slope = gradient->parts[1].values[i];
                    const double curvature = answer->parts[2].values[i * probe->n + i];
                    expect_close(probe, answer, 1, i, slope,
                                 fabs(slope) + 1e3 * sqrt(fabs(curvature)), "gradient");
                }
            }
        }
    }
}

/* Any call may reject such a point, and none may fail, crash, hang or be changed by it. */
static void odd_points(gamc_subject *subject, int finite) {
    enum { VALUES = 12, NON_FINITE_VALUES = 3, MOST_COORDINATES = 16 };
    static const double values[2][VALUES] = {{NAN, INFINITY, -INFINITY},
                                             {0.0, DBL_TRUE_MIN, 40.0, -40.0, 800.0, -800.0, 1e10,
                                              -1e10, 1e155, -1e155, DBL_MAX, -DBL_MAX}};
    gamc_probe *probe = gamc_probe_with_points(subject);
    answer_table expected;
    ask_all(probe, expected);
    repetition it = new_repetition(probe, probe->caller, expected);
    const bool repeated = all_repeat(&it);
    const size_t n = probe->n;
    const size_t tried = n < MOST_COORDINATES ? n : MOST_COORDINATES;
    double *x = gamc_check_allocate(&probe->arena, n, sizeof *x);
    for (size_t k = 0; k < (finite ? VALUES : NON_FINITE_VALUES) * (tried + 1); k++) {
        const size_t which = k % (tried + 1); /* one coordinate, or all */
        for (size_t i = 0; i < n; i++) {
            const bool odd = which == tried || i == which * n / tried;
            x[i] = odd ? values[finite][k / (tried + 1)] : probe->points[GAMC_PROBE_POINTS - 1][i];
        }
        const bool inside = gamc_probe_ask(probe->caller, x, it.answers[GAMC_CALL_DENSITY]);
        for (gamc_probe_call call = GAMC_CALL_GRADIENT; call <= GAMC_CALL_REPORT; call++) {
            /* A large call meets each odd value once, and each time in another place. */
            const bool has_turn = !gamc_is_large(probe, call) || which == tried - k / (tried + 1);
            if (it.answers[call] && has_turn && (call != GAMC_CALL_REPORT || (inside && finite))) {
                gamc_probe_ask(probe->caller, x, it.answers[call]);
            }
        }
        if (repeated && it.answers[GAMC_CALL_BATCH]) {
            const double *now = it.answers[GAMC_CALL_BATCH]->parts[0].values;
            const double *before = expected[GAMC_CALL_BATCH][0]->parts[0].values;
            for (size_t point = 1; point <= GAMC_PROBE_POINTS; point++) {
                GAMC_EXPECT(now[point] == before[point],
                            "log_densities[%zu] changes from %.17g to %.17g when point 0 holds %g",
                            point, before[point], now[point], values[finite][k / (tried + 1)]);
            }
        }
    }
    if (repeated) {
        all_repeat(&it);
        expect_no_difference(&it, "after such points", "They must leave nothing in the workspace.");
    }
}

void gamc_prepare_for_global_state(gamc_subject *subject) {
    gamc_probe *probe = gamc_probe_open(subject);
    if (probe->model.shape.flags & GAMC_MODEL_NOT_THREAD_SAFE) {
        gamc_conclude(GAMC_REQUIREMENT_SKIPPED, "%s", not_thread_safe);
    }
    gamc_probe_close(probe);
}

static const gamc_requirement checks[] = {
    {"lifecycle", lifecycle, 0},
    {"buffers", buffers, 0},
    {"determinism", determinism, 0},
    {"threads", threads, 0},
    {"consistency", consistency, 0},
    {"gradient", gamc_check_derivatives, GAMC_CALL_GRADIENT},
    {"symmetry", gamc_check_metric_shape, 0},
    {"hessian", gamc_check_derivatives, GAMC_CALL_METRIC},
    {"metric-derivatives", gamc_check_derivatives, GAMC_CALL_METRIC_DERIVATIVES},
    {"prior", gamc_check_derivatives, GAMC_CALL_PRIOR},
    {"extreme-points", odd_points, true},
    {"non-finite-points", odd_points, false},
    {0}};

const gamc_kind_checks gamc_model_requirements = {exercise, checks};
