#include "programs/validate/probe.h"

#include "host/chain/stream.h"

#include <math.h>

enum { BATCH = GAMC_PROBE_POINTS + 1, LARGEST_ANSWER = 1 << 22, START_TRIES = 1000 };

static const char *const call_names[GAMC_CALL_COUNT] = {
    "log_density",   "gradient",  "metric",    "metric_derivatives",
    "log_densities", "log_prior", "residuals", "report",
    "start",         "draw"};

gamc_probe_caller *gamc_probe_caller_open(gamc_probe *probe) {
    gamc_probe_caller *caller = gamc_check_allocate(&probe->arena, 1, sizeof *caller);
    caller->probe = probe;
    caller->input = gamc_guarded(&probe->arena, BATCH * probe->n);
    const gamc_model *model = &probe->model;
    if (model->api->create_workspace) {
        gamc_announce("create_workspace", NULL, 0);
        gamc_expect_ok(
            model->api->create_workspace(model->instance, &caller->workspace, &caller->error),
            &caller->error);
    }
    return caller;
}

gamc_probe *gamc_probe_open(gamc_subject *subject) {
    gamc_probe *probe = gamc_new(sizeof *probe);
    GAMC_EXPECT(probe, "out of memory");
    gamc_announce("create", NULL, 0);
    gamc_expect_created(gamc_model_open_with(&probe->model, &subject->journal.host,
                                             subject->options, subject->plan.parameters,
                                             &subject->error),
                        &subject->error);
    probe->n = probe->model.shape.dimension;
    probe->caller = gamc_probe_caller_open(probe);
    return probe;
}

void gamc_probe_close(gamc_probe *probe) {
    if (probe->caller->workspace && probe->model.api->destroy_workspace) {
        gamc_announce("destroy_workspace", NULL, 0);
        probe->model.api->destroy_workspace(probe->caller->workspace);
    }
    gamc_announce("destroy", NULL, 0);
    gamc_model_close(&probe->model);
    gamc_delete(probe);
}

static void add_part(gamc_probe *probe, gamc_probe_answer *answer, const char *name, size_t count,
                     size_t rank) {
    size_t part = 0;
    while (answer->parts[part].values) {
        part++;
    }
    answer->parts[part].name = name;
    answer->parts[part].values = gamc_guarded(&probe->arena, count);
    answer->parts[part].count = count;
    answer->parts[part].rank = rank;
}

gamc_probe_answer *gamc_answer_for(gamc_probe *probe, gamc_probe_call call) {
    const gamc_model *model = &probe->model;
    const size_t n = probe->n;
    const bool has_metric = model->metric && n * n <= LARGEST_ANSWER;
    const bool offered[GAMC_CALL_COUNT] = {true,
                                           model->gradient,
                                           has_metric,
                                           model->metric_derivatives && n * n * n <= LARGEST_ANSWER,
                                           model->batch,
                                           model->prior,
                                           model->residuals,
                                           model->api->report,
                                           model->start,
                                           model->prior && model->prior->draw};
    if (!offered[call]) {
        return NULL;
    }
    gamc_probe_answer *answer = gamc_check_allocate(&probe->arena, 1, sizeof *answer);
    answer->call = call;
    if (call == GAMC_CALL_METRIC_DERIVATIVES) {
        add_part(probe, answer, "derivatives", n * n * n, 3);
    } else if (call == GAMC_CALL_BATCH) {
        add_part(probe, answer, "log_densities", BATCH, 0);
    } else if (call == GAMC_CALL_RESIDUALS) {
        add_part(probe, answer, "log_density", 1, 0);
        add_part(probe, answer, "residuals", model->residuals->count(model->instance), 0);
    } else if (call == GAMC_CALL_REPORT) {
        add_part(probe, answer, "values", model->shape.quantity_count, 0);
    } else if (call > GAMC_CALL_REPORT) {
        add_part(probe, answer, "x", n, 1);
    } else {
        add_part(probe, answer, call == GAMC_CALL_PRIOR ? "log_prior" : "log_density", 1, 0);
        if (call >= GAMC_CALL_GRADIENT && model->gradient) {
            add_part(probe, answer, "gradient", n, 1);
        }
        if (call >= GAMC_CALL_METRIC && has_metric) {
            add_part(probe, answer, "metric", n * n, 2);
        }
    }
    return answer;
}

/* Third derivatives cost about n^2 gradients, and above this n would take nearly all the time. */
bool gamc_is_large(const gamc_probe *probe, gamc_probe_call call) {
    enum { MOST_AT_EVERY_POINT = 24 };
    return call == GAMC_CALL_METRIC_DERIVATIVES && probe->n > MOST_AT_EVERY_POINT;
}

static gamc_status dispatch(gamc_probe_caller *caller, const gamc_probe_answer *answer,
                            const gamc_random *random) {
    const gamc_model *model = &caller->probe->model;
    const void *instance = model->instance;
    void *work = caller->workspace;
    const double *x = caller->input;
    double *first = answer->parts[0].values;
    double *gradient = answer->parts[1].values;
    double *metric = answer->parts[2].values;
    gamc_error *error = &caller->error;
    switch (answer->call) {
    case GAMC_CALL_DENSITY:
        return model->api->log_density(instance, work, x, first, error);
    case GAMC_CALL_GRADIENT:
        return model->gradient->gradient(instance, work, x, first, gradient, error);
    case GAMC_CALL_METRIC:
        return model->metric->metric(instance, work, x, first, gradient, metric, error);
    case GAMC_CALL_METRIC_DERIVATIVES:
        return model->metric_derivatives->metric_derivatives(instance, work, x, first, error);
    case GAMC_CALL_BATCH:
        return model->batch->log_densities(instance, work, BATCH, x, first, error);
    case GAMC_CALL_PRIOR:
        return model->prior->log_prior(instance, work, x, first, gradient, metric, error);
    case GAMC_CALL_RESIDUALS:
        return model->residuals->residuals(instance, work, x, first, answer->parts[1].values,
                                           error);
    case GAMC_CALL_REPORT:
        return model->api->report(instance, work, x, random, first, error);
    case GAMC_CALL_START:
        return model->start->start(instance, work, random, first, error);
    default:
        return model->prior->draw(instance, work, random, first, error);
    }
}

bool gamc_probe_ask(gamc_probe_caller *caller, const double *x, gamc_probe_answer *answer) {
    const gamc_probe *probe = caller->probe;
    const size_t n = probe->n;
    for (size_t k = 0; k < (answer->call == GAMC_CALL_BATCH ? BATCH : 1); k++) {
        memcpy(caller->input + k * n, k ? probe->points[k - 1] : x, n * sizeof *x);
    }
    for (size_t part = 0; part < GAMC_ANSWER_PARTS; part++) {
        gamc_mark_unwritten(answer->parts[part].values, answer->parts[part].count);
    }
    /* The point seeds the random numbers, so that an answer depends on the point alone. */
    uint64_t seed = 0;
    memcpy(&seed, x, sizeof seed);
    gamc_stream stream;
    gamc_stream_open(&stream, seed, 1, GAMC_STREAM_REPORT);
    gamc_clear_error(&caller->error);
    gamc_announce(call_names[answer->call], answer->call <= GAMC_CALL_REPORT ? x : NULL, n);
    answer->status = dispatch(caller, answer, &stream.random);
    if (answer->status != GAMC_REJECTED || answer->call == GAMC_CALL_BATCH) {
        gamc_expect_ok(answer->status, &caller->error);
    }
    return answer->status == GAMC_OK && isfinite(answer->parts[0].values[0]);
}

static void find_start(gamc_probe *probe, const gamc_random *random, gamc_probe_answer *density,
                       double *x) {
    gamc_probe_answer *start = gamc_answer_for(probe, GAMC_CALL_START);
    for (int tries = 0; tries < START_TRIES; tries++) {
        for (size_t i = 0; i < probe->n; i++) {
            x[i] = 4.0 * gamc_uniform(random) - 2.0;
        }
        if (start && !gamc_probe_ask(probe->caller, x, start)) {
            continue;
        }
        if (start) {
            gamc_expect_written(start->parts[0].values, probe->n, "x");
            memcpy(x, start->parts[0].values, probe->n * sizeof *x);
        }
        if (gamc_probe_ask(probe->caller, x, density)) {
            return;
        }
        if (density->status == GAMC_OK) {
            gamc_expect_written(density->parts[0].values, 1, "log_density");
        }
    }
    gamc_conclude(GAMC_REQUIREMENT_FAILED,
                  "none of %d starting points has a finite density; the last call was %s",
                  START_TRIES, gamc_announced());
}

/* Metropolis steps along one coordinate at a time. Far from the posterior, a steep likelihood
 * would hide a term that a gradient lacks. */
static void settle(gamc_probe *probe, const gamc_random *random, gamc_probe_answer *density,
                   double *x, double *scales) {
    enum { STEPS = 300 };
    gamc_probe_ask(probe->caller, x, density);
    double current = density->parts[0].values[0];
    for (size_t step = 0; step < STEPS; step++) {
        const size_t i = step % probe->n;
        const double before = x[i];
        x[i] += scales[i] * gamc_normal(random);
        const bool accepted = gamc_probe_ask(probe->caller, x, density) &&
                              log(gamc_uniform(random)) < density->parts[0].values[0] - current;
        if (accepted) {
            current = density->parts[0].values[0];
        } else {
            x[i] = before;
        }
        scales[i] = fmin(scales[i] * (accepted ? 2.0 : 0.5), 1.0 + fabs(x[i]));
    }
}

void gamc_probe_find_points(gamc_probe *probe, uint64_t seed) {
    gamc_stream stream;
    gamc_stream_open(&stream, seed, 1, GAMC_STREAM_START);
    gamc_probe_answer *density = gamc_answer_for(probe, GAMC_CALL_DENSITY);
    double *scales = gamc_check_allocate(&probe->arena, probe->n, sizeof *scales);
    for (size_t i = 0; i < probe->n; i++) {
        scales[i] = 1.0;
    }
    for (size_t k = 0; k < GAMC_PROBE_POINTS; k++) {
        double *x = probe->points[k] = gamc_check_allocate(&probe->arena, probe->n, sizeof *x);
        if (k < GAMC_PROBE_POINTS / 2) {
            find_start(probe, &stream.random, density, x);
        } else {
            memcpy(x, probe->points[k - 1], probe->n * sizeof *x);
            settle(probe, &stream.random, density, x, scales);
        }
    }
}

gamc_probe *gamc_probe_with_points(gamc_subject *subject) {
    gamc_probe *probe = gamc_probe_open(subject);
    gamc_probe_find_points(probe, 1);
    return probe;
}

/* The first reported value that moves with the coordinate, or the count where none does. */
static size_t first_moved(gamc_probe *probe, size_t coordinate) {
    const size_t count = probe->model.shape.quantity_count;
    gamc_probe_answer *before = gamc_answer_for(probe, GAMC_CALL_REPORT);
    gamc_probe_answer *after = gamc_answer_for(probe, GAMC_CALL_REPORT);
    if (!before) {
        return coordinate;
    }
    double *x = gamc_check_allocate(&probe->arena, probe->n, sizeof *x);
    memcpy(x, probe->points[0], probe->n * sizeof *x);
    gamc_probe_ask(probe->caller, x, before);
    x[coordinate] += 1e-6 * (1.0 + fabs(x[coordinate]));
    if (!gamc_probe_ask(probe->caller, x, gamc_answer_for(probe, GAMC_CALL_DENSITY)) ||
        !gamc_probe_ask(probe->caller, x, after)) {
        return count;
    }
    /* Values mostly follow the order of the coordinates, so the search starts level. */
    for (size_t k = 0; k < count; k++) {
        const size_t at = (coordinate + k) % count;
        if (before->parts[0].values[at] != after->parts[0].values[at]) {
            return at;
        }
    }
    return count;
}

/* "x[1] (tau)" where it can be told which reported value it stands for, or else "x[1]". */
static const char *coordinate_name(gamc_probe *probe, size_t coordinate) {
    const gamc_model_shape *shape = &probe->model.shape;
    const size_t moved = first_moved(probe, coordinate);
    const char *plain = gamc_print_text(&probe->arena, "x[%zu]", coordinate);
    return moved < shape->quantity_count
               ? gamc_print_text(&probe->arena, "%s (%s)", plain, shape->quantities[moved].name)
               : plain;
}

const char *gamc_element_name(gamc_probe *probe, const gamc_probe_answer *answer, size_t part,
                              size_t index) {
    const char *name = answer->parts[part].name;
    if (answer->call == GAMC_CALL_REPORT) {
        return probe->model.shape.quantities[index].name;
    }
    if (answer->call == GAMC_CALL_BATCH || (answer->call == GAMC_CALL_RESIDUALS && part > 0)) {
        return gamc_print_text(&probe->arena, "%s[%zu]", name, index);
    }
    const char *coordinates = "";
    for (size_t k = answer->parts[part].rank; k > 0; k--, index /= probe->n) {
        coordinates = gamc_print_text(&probe->arena, "%s%s%s", k > 1 ? " and " : " for ",
                                      coordinate_name(probe, index % probe->n), coordinates);
    }
    return gamc_print_text(&probe->arena, "the %s%s", name, coordinates);
}
