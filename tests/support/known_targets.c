#include "support/known_targets.h"

#include <math.h>
#include <string.h>

#define SHAPE(name) name, "{use: known-target, shape: " name

static const known_target targets[] = {
    {SHAPE("halo"), "x.1", 0.0, 3.3015, 0.0},        {SHAPE("spike"), "x.1", 0.0, 0.70799, 0.0},
    {SHAPE("narrow-mode"), "x.1", 1.8, 2.5628, 0.2}, {SHAPE("far-modes"), "x.1", 3.0, 4.1231, 0.2},
    {SHAPE("banana"), "x.2", 11.0, 15.495, 0.0},     {SHAPE("cliff"), "x.1", 0.0, 1.0, 0.0},
    {SHAPE("skewed"), "x.1", 0.42278, 0.80308, 0.0}, {SHAPE("mirrored"), "x.1", -0.15, 2.5602, 0.3},
    {SHAPE("axis-halo"), "x.1", 0.0, 9.5341, 0.0},   {SHAPE("ring"), "x.1", 0.0, 3.5377, 0.0},
    {SHAPE("corner"), "x.1", 1.0, 1.0, 0.0}};

const known_target *find_known_target(const char *name) {
    size_t i = 0;
    while (strcmp(targets[i].name, name) != 0) {
        REQUIRE(++i < sizeof targets / sizeof *targets);
    }
    return &targets[i];
}

json_t *fit_known(const known_target *target, const char *options, const char *rest) {
    return fit(TEXT("model: %s%s}\n%s", target->model, options, rest));
}

bool is_converged(const json_t *summary) {
    return json_is_true(json_object_get(summary, "converged"));
}

bool is_clean(const json_t *summary) {
    return is_converged(summary) && json_array_size(json_object_get(summary, "warnings")) == 0;
}

bool is_right(const json_t *summary, const known_target *target) {
    const double mean = summary_value(summary, target->parameter, "mean");
    const double sd = summary_value(summary, target->parameter, "sd");
    return fabs(mean - target->mean) < 0.1 * target->sd && fabs(sd / target->sd - 1.0) < 0.1;
}

const json_t *find_check(const json_t *summary, const char *name) {
    const json_t *checks = json_object_get(summary, "checks");
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const json_t *check = json_array_get(checks, i);
        if (strcmp(json_string_value(json_object_get(check, "name")), name) == 0) {
            return check;
        }
    }
    return NULL;
}

const char *failure_of(const json_t *summary, const char *name) {
    const json_t *check = find_check(summary, name);
    return json_is_false(json_object_get(check, "passed"))
               ? TEXT("%s", json_string_value(json_object_get(check, "message")))
               : "";
}

static double score(const json_t *estimate, const char *key, double truth) {
    if (!estimate) {
        return NAN;
    }
    return (json_number_value(json_object_get(estimate, key)) - truth) /
           json_number_value(json_object_get(estimate, "error"));
}

double evidence_score(const json_t *summary) {
    return score(json_object_get(json_object_get(summary, "estimates"), "log_evidence"), "value",
                 0.0);
}

double weight_score(const json_t *summary, const known_target *target) {
    return score(json_array_get(json_object_get(summary, "modes"), 1), "weight",
                 target->lighter_weight);
}
