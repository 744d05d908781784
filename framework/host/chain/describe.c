#include "host/chain/describe.h"

#include "support/results/search_results.h"
#include "support/results/summary.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

#include <math.h>

enum { MOST_OF_A_POINT = 12, DIGITS = 6 };

gamc_numeral gamc_round_to_sd(double value, double sd) {
    return isnormal(sd) ? gamc_fixed(value, gamc_decimals_for(sd))
                        : gamc_significant(value, DIGITS);
}

/* A value is left out of the modes' texts if it scores under this share of the best, unless two
 * modes cannot be told apart without it. */
static const double least_share_of_best = 0.5;

static const char *append(gamc_arena *arena, const char *text, const gamc_quantity *quantity,
                          gamc_numeral value) {
    return gamc_print_text(arena, "%s%s%.80s = %s", text, *text ? ", " : "", quantity->name,
                           value.text);
}

gamc_status gamc_describe_point(gamc_evaluator *evaluator, const double *x, gamc_arena *arena,
                                const char **text, gamc_error *error) {
    const gamc_model_shape *shape = &evaluator->model->shape;
    double *values = gamc_doubles(arena, shape->quantity_count);
    GAMC_TRY(gamc_arena_check(arena, error));
    GAMC_TRY(gamc_report_aside(evaluator, x, values, error));
    *text = "";
    for (uint32_t i = 0; i < shape->quantity_count && i < MOST_OF_A_POINT; i++) {
        *text = append(arena, *text, &shape->quantities[i], gamc_significant(values[i], DIGITS));
    }
    if (shape->quantity_count > MOST_OF_A_POINT) {
        *text = gamc_print_text(arena, "%s, ...", *text);
    }
    return gamc_arena_check(arena, error);
}

static gamc_status add_variances(gamc_evaluator *evaluator, const gamc_mode *mode,
                                 const double *values, double *x, double *moved, double *variances,
                                 gamc_error *error) {
    /* In sds. It is short, so that the point still has a density. */
    const double step = 1e-3;
    const gamc_model_shape *shape = &evaluator->model->shape;
    const size_t n = shape->dimension;
    for (size_t j = 0; j < n; j++) {
        gamc_copy(n, mode->peak, x);
        gamc_add_scaled(n, step, mode->factor + j * n, x);
        GAMC_TRY(gamc_report_aside(evaluator, x, moved, error));
        for (size_t i = 0; i < shape->quantity_count; i++) {
            variances[i] += pow((moved[i] - values[i]) / step, 2.0);
        }
    }
    return GAMC_OK;
}

gamc_status gamc_report_mode(gamc_evaluator *evaluator, const gamc_mode *mode, double *values,
                             double *sds, gamc_error *error) {
    const gamc_model_shape *shape = &evaluator->model->shape;
    GAMC_TRY(gamc_report_aside(evaluator, mode->peak, values, error));
    memset(sds, 0, shape->quantity_count * sizeof *sds);
    gamc_arena arena = {0};
    double *x = gamc_doubles(&arena, shape->dimension);
    double *moved = gamc_doubles(&arena, shape->quantity_count);
    gamc_status status = gamc_arena_check(&arena, error);
    if (status == GAMC_OK) {
        status = add_variances(evaluator, mode, values, x, moved, sds, error);
    }
    gamc_arena_free(&arena);
    for (size_t i = 0; i < shape->quantity_count; i++) {
        sds[i] = sqrt(sds[i]);
    }
    return status;
}

/* How far the other modes lie from the first in each value, in sds, summed. */
static void score_differences(size_t modes, size_t count, const double *values, const double *sds,
                              double *scores) {
    for (size_t i = 0; i < count; i++) {
        for (size_t k = count + i; k < modes * count; k += count) {
            const double distance = fabs(values[k] - values[i]) / hypot(sds[k], sds[i]);
            scores[i] += isfinite(distance) ? log1p(distance) : 0.0;
        }
    }
}

/* For the heaviest pair of modes that the values shown do not tell apart, the value that does it
 * best, or `count`. Those shown have a negative score. */
static size_t separate_pair(size_t modes, size_t count, const double *values, const double *sds,
                            const double *scores) {
    const double apart = 3.0; /* in sds */
    for (size_t a = count; a < modes * count; a += count) {
        for (size_t b = 0; b < a; b += count) {
            size_t best = count;
            double furthest = apart;
            bool is_told = false;
            for (size_t i = 0; i < count; i++) {
                const double distance =
                    fabs(values[a + i] - values[b + i]) / hypot(sds[a + i], sds[b + i]);
                is_told |= scores[i] < 0.0 && distance > apart;
                if (distance > furthest && isfinite(distance)) {
                    furthest = distance;
                    best = i;
                }
            }
            if (!is_told && best < count) {
                return best;
            }
        }
    }
    return count;
}

gamc_status gamc_describe_modes(gamc_evaluator *evaluator, const gamc_modes *modes,
                                gamc_arena *arena, const char **texts, const gamc_fact_sink *sink,
                                gamc_error *error) {
    const gamc_model_shape *shape = &evaluator->model->shape;
    const size_t count = shape->quantity_count;
    double *values = gamc_doubles(arena, modes->count * count);
    double *sds = gamc_doubles(arena, modes->count * count);
    double *scores = gamc_doubles(arena, count);
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t k = 0; k < modes->count; k++) {
        GAMC_TRY(gamc_report_mode(evaluator, &modes->items[k], values + k * count, sds + k * count,
                                  error));
        texts[k] = "";
    }
    score_differences(modes->count, count, values, sds, scores);
    double best_score = 0.0;
    for (uint32_t shown = 0; shown < GAMC_MOST_MODE_AXES && shown < count; shown++) {
        size_t i = 0;
        for (size_t other = 1; other < count; other++) {
            i = scores[other] > scores[i] ? other : i;
        }
        best_score = fmax(best_score, scores[i]);
        const size_t needed =
            shown > 0 ? separate_pair(modes->count, count, values, sds, scores) : count;
        if (needed < count) {
            i = needed;
        } else if (scores[i] < least_share_of_best * best_score) {
            break;
        }
        scores[i] = -1.0;
        gamc_add_text_fact(sink, gamc_print_text(arena, GAMC_MODE_AXIS_FACT, shown + 1),
                           shape->quantities[i].name);
        for (uint32_t k = 0; k < modes->count; k++) {
            const double sd = sds[k * count + i];
            const double value = values[k * count + i];
            gamc_add_fact(sink, gamc_print_text(arena, GAMC_MODE_VALUE_FACT, k + 1, shown + 1),
                          value);
            gamc_add_fact(sink, gamc_print_text(arena, GAMC_MODE_SD_FACT, k + 1, shown + 1), sd);
            texts[k] = append(arena, texts[k], &shape->quantities[i], gamc_round_to_sd(value, sd));
        }
    }
    return gamc_arena_check(arena, error);
}
