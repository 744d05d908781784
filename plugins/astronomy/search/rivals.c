#include "rivals.h"

#include <gamc/sdk/dense.h>

#include <string.h>

bool is_anchored(const star_system *system, size_t j) {
    return prior_of(system, planet_at(system, j)->phase)->kind != PRIOR_CIRCLE;
}

double anchor_time(const star_system *system, size_t j) {
    if (system->signal.planets[j].phase == BY_MEAN_ANOMALY) {
        return system->signal.epoch;
    }
    const prior bulk = prior_bulk(prior_of(system, planet_at(system, j)->phase));
    return 0.5 * (bulk.lower + bulk.upper);
}

double peak_half_width(const star_system *system, size_t j) {
    const double anchor = is_anchored(system, j) ? fabs(anchor_time(system, j)) : 0.0;
    return 0.5 / fmax(system->data.span, anchor + 0.5 * system->data.span);
}

bool same_peak(const star_system *system, size_t j, double period, double other) {
    return fabs(1.0 / period - 1.0 / other) <= peak_half_width(system, j);
}

bool may_stand_for(const star_system *system, size_t j, size_t k) {
    return j == k ||
           (system->signal.planets[j].default_period && system->signal.planets[k].default_period);
}

bool has_period(const star_system *system, const double *values, size_t j, double period) {
    for (size_t k = 0; k < system->signal.planet_count; k++) {
        if (system->signal.planets[k].present && may_stand_for(system, j, k) &&
            same_peak(system, j, period, values[planet_at(system, k)->period])) {
            return true;
        }
    }
    return false;
}

bool same_planets(const star_system *system, const double *values, const double *other) {
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        const size_t at = planet_at(system, j)->period;
        if (system->signal.planets[j].present && !(has_period(system, other, j, values[at]) &&
                                                   has_period(system, values, j, other[at]))) {
            return false;
        }
    }
    return true;
}

bool same_rotation(const star_system *system, const double *values, const double *other) {
    const double width = 0.1; /* in its logarithm: a peak's, where spots last a turn or two */
    if (!has_process(system) || system->activity.sources[SHAPE_ROTATION] == NO_PARAMETER) {
        return true;
    }
    const size_t at = system->activity.sources[SHAPE_ROTATION];
    return fabs(log(values[at] / other[at])) < width;
}

static bool same_mode(const star_system *system, const double *values, const double *other) {
    return same_planets(system, values, other) && same_rotation(system, values, other);
}

rival_list new_rival_list(gamc_arena *arena, const star_system *system) {
    rival *items = gamc_allocate(arena, MOST_RIVALS, sizeof *items);
    double *values = gamc_doubles(arena, MOST_RIVALS * system->parameters.count);
    for (size_t i = 0; items && values && i < MOST_RIVALS; i++) {
        items[i].values = values + i * system->parameters.count;
    }
    return (rival_list){.items = items};
}

/* The place of the same mode; or else a free one, or the lightest mode's. */
static size_t place_for(rival_list *list, const star_system *system, const double *values) {
    for (size_t i = 0; i < list->count; i++) {
        if (same_mode(system, values, list->items[i].values)) {
            return i;
        }
    }
    if (list->count < MOST_RIVALS) {
        list->items[list->count++].log_mass = -INFINITY;
    }
    return list->count - 1;
}

static void move_up(rival_list *list, size_t from, size_t to) {
    const rival moved = list->items[from];
    memmove(list->items + to + 1, list->items + to, (from - to) * sizeof moved);
    list->items[to] = moved;
}

void offer_rival(rival_list *list, const star_system *system, const double *values,
                 double log_mass) {
    if (!isfinite(log_mass)) {
        return;
    }
    const size_t at = place_for(list, system, values);
    if (log_mass > list->items[at].log_mass) {
        gamc_copy(system->parameters.count, values, list->items[at].values);
        list->items[at].log_mass = log_mass;
        size_t rank = at;
        while (rank > 0 && list->items[rank - 1].log_mass < log_mass) {
            rank--;
        }
        move_up(list, at, rank);
    }
}

static bool same_prior(const prior *one, const prior *other) {
    if (one->kind != other->kind) {
        return false;
    }
    return one->kind == PRIOR_CIRCLE || (one->lower == other->lower && one->upper == other->upper &&
                                         one->a == other->a && one->b == other->b);
}

bool have_equal_priors(const star_system *system, size_t j, size_t k) {
    bool same = system->signal.planets[j].phase == system->signal.planets[k].phase;
    for (size_t slot = 0; slot < PER_PLANET; slot++) {
        same &= same_prior(prior_of(system, planet_at(system, j)->first + slot),
                           prior_of(system, planet_at(system, k)->first + slot));
    }
    return same;
}

void exchange_planets(const star_system *system, size_t j, size_t k, double *values) {
    double *one = values + planet_at(system, j)->first;
    double *other = values + planet_at(system, k)->first;
    for (size_t slot = 0; slot < PER_PLANET; slot++) {
        const double kept = one[slot];
        one[slot] = other[slot];
        other[slot] = kept;
    }
    /* Each planet's circles cover a turn of their own. */
    for (size_t slot = 0; slot < PER_PLANET; slot++) {
        if (prior_of(system, planet_at(system, j)->first + slot)->kind == PRIOR_CIRCLE) {
            one[slot] =
                into_circle(prior_of(system, planet_at(system, j)->first + slot), one[slot]);
            other[slot] =
                into_circle(prior_of(system, planet_at(system, k)->first + slot), other[slot]);
        }
    }
}

/* Each exchange mends at least one pair that is out of order, so this ends. */
static void order_like(const star_system *system, const double *best, double *values) {
    for (bool exchanged = true; exchanged;) {
        exchanged = false;
        for (size_t j = 0; j < system->signal.planet_count; j++) {
            for (size_t k = 0; k < system->signal.planet_count; k++) {
                const planet_block *one = planet_at(system, j);
                const planet_block *other = planet_at(system, k);
                if (best[one->period] < best[other->period] &&
                    values[one->period] > values[other->period] && may_stand_for(system, j, k) &&
                    have_equal_priors(system, j, k)) {
                    exchange_planets(system, j, k, values);
                    exchanged = true;
                }
            }
        }
    }
}

void close_rival_list(rival_list *list, const star_system *system, const double *best,
                      double log_mass) {
    move_up(list, place_for(list, system, best), 0);
    gamc_copy(system->parameters.count, best, list->items[0].values);
    list->items[0].log_mass = log_mass;
    while (list->items[list->count - 1].log_mass < log_mass - RIVAL_REACH) {
        list->count--;
    }
    for (size_t i = 1; i < list->count; i++) {
        order_like(system, best, list->items[i].values);
    }
}
