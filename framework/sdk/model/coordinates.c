/* The inverses of the maps in constraints.c. An element whose value is NaN keeps its coordinate, so
 * it stays within bounds that depend on the values given. */
#include "recorded.h"

#include <gamc/sdk/dense.h>

/* Not finite outside the bounds. */
static double unbound(double value, double lower, double upper) {
    if (isfinite(lower) && isfinite(upper)) {
        return log(value - lower) - log(upper - value);
    }
    if (isfinite(lower)) {
        return log(value - lower);
    }
    return isfinite(upper) ? log(upper - value) : value;
}

static void invert_bounds(const declared *own, const double *bounds, const double *values,
                          double *u) {
    const double *lower = bounds + own->first_bound;
    const double *upper = lower + own->bound_counts[0];
    for (size_t k = 0; k < own->length; k++) {
        if (own->fixed && !isnan(own->fixed[k])) {
            continue;
        }
        if (!isnan(values[k])) {
            *u = unbound(values[k], lower[k % own->bound_counts[0]],
                         upper[k % own->bound_counts[1]]);
        }
        u++;
    }
}

static void invert_order(size_t length, const double *values, double *u) {
    u[0] = isnan(values[0]) ? u[0] : values[0];
    double last = u[0];
    for (size_t k = 1; k < length; k++) {
        if (isnan(values[k])) {
            last += exp(u[k]);
        } else {
            u[k] = log(values[k] - last);
            last = values[k];
        }
    }
}

/* Inverts the stick-breaking map of a simplex whose K shares are all given:
 *
 *     u[k] = log(x[k] / (x[k + 1] + ... + x[K - 1])) + log(K - 1 - k)
 *
 * Summing from the end keeps the digits of tiny shares. u[0] is NaN unless the shares sum to 1. */
static void invert_whole_simplex(size_t length, const double *values, double *u) {
    /* As written to six digits, a thousand shares may miss 1 by this much. */
    static const double tolerance = 1e-3;
    double later = values[length - 1];
    for (size_t k = length - 1; k-- > 0;) {
        u[k] = log(values[k]) - log(later) + log((double)(length - 1 - k));
        later += values[k];
    }
    if (length > 1 && !(fabs(later - 1.0) <= tolerance)) {
        u[0] = NAN;
    }
}

/* The shares left out divide what remains, in the proportions that they had. */
static void invert_simplex(size_t length, const double *values, double *u, double *shares) {
    double left = 1.0;
    double given = 0.0;
    double others = 0.0;
    for (size_t k = 0; k < length; k++) {
        const double odds = k + 1 < length ? u[k] - log((double)(length - 1 - k)) : HUGE_VAL;
        shares[k] = left / (1.0 + exp(-odds));
        left /= 1.0 + exp(odds);
        given += isnan(values[k]) ? 0.0 : values[k];
        others += isnan(values[k]) ? shares[k] : 0.0;
    }
    for (size_t k = 0; k < length; k++) {
        shares[k] = isnan(values[k]) ? shares[k] * (1.0 - given) / others : values[k];
    }
    invert_whole_simplex(length, shares, u);
}

static gamc_status find_coordinates(const void *instance, void *workspace, const double *values,
                                    double *x, gamc_error *error) {
    const recorded_model *model = instance;
    recording *state = workspace;
    if (!state->bounds) {
        state->bounds = gamc_doubles(&state->arena, model->bound_count + model->quantity_count);
        GAMC_TRY(gamc_arena_check(&state->arena, error));
    }
    for (size_t i = 0; i < model->parameter_count; i++) {
        const declared *own = &model->parameters[i];
        const double *given = values + own->first_value;
        double *u = x + own->first_coordinate;
        if (i == 0 || own->bounds_vary) {
            GAMC_TRY(gamc_tape_evaluate(state->tape, OUTPUT_BOUNDS, x, state->bounds, error));
        }
        if (is_wholly_fixed(own)) {
            continue;
        }
        if (own->kind == GAMC_AD_SIMPLEX) {
            invert_simplex(own->length, given, u, state->bounds + model->bound_count);
        } else if (own->kind == GAMC_AD_ORDERED) {
            invert_order(own->length, given, u);
        } else {
            invert_bounds(own, state->bounds, given, u);
        }
        if (!gamc_all_finite(own->coordinate_count, u)) {
            return GAMC_REJECTED;
        }
    }
    return GAMC_OK;
}

const gamc_model_coordinates gamc_ad_coordinates = {0, find_coordinates};
