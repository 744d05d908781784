#include "rivals.h"

#include <gamc/sdk/dense.h>

#include <string.h>

bool is_anchored(const star_system *system, size_t j) {
    return system->parameters[planet_at(system, j) + PHASE].prior.kind != PRIOR_CIRCLE;
}

double anchor_time(const star_system *system, size_t j) {
    if (system->planets[j].phase == BY_MEAN_ANOMALY) {
        return system->epoch;
    }
    const prior bulk = prior_bulk(&system->parameters[planet_at(system, j) + PHASE].prior);
    return 0.5 * (bulk.lower + bulk.upper);
}

double peak_half_width(const star_system *system, size_t j) {
    const double anchor = is_anchored(system, j) ? fabs(anchor_time(system, j)) : 0.0;
    return 0.5 / fmax(system->span, anchor + 0.5 * system->span);
}

bool same_peak(const star_system *system, size_t j, double period, double other) {
    return fabs(1.0 / period - 1.0 / other) <= peak_half_width(system, j);
}

bool may_stand_for(const star_system *system, size_t j, size_t k) {
    return j == k || (system->planets[j].default_period && system->planets[k].default_period);
}

bool has_period(const star_system *system, const double *values, size_t j, double period) {
    for (size_t k = 0; k < system->planet_count; k++) {
        if (system->planets[k].present && may_stand_for(system, j, k) &&
            same_peak(system, j, period, values[planet_at(system, k) + PERIOD])) {
            return true;
        }
    }
    return false;
}

bool same_mode(const star_system *system, const double *values, const double *other) {
    for (size_t j = 0; j < system->planet_count; j++) {
        const size_t at = planet_at(system, j) + PERIOD;
        if (system->planets[j].present && !(has_period(system, other, j, values[at]) &&
                                            has_period(system, values, j, other[at]))) {
            return false;
        }
    }
    return true;
}

rival_list new_rival_list(gamc_arena *arena, const star_system *system) {
    rival *items = gamc_allocate(arena, MOST_RIVALS, sizeof *items);
    double *values = gamc_doubles(arena, MOST_RIVALS * system->parameter_count);
    for (size_t i = 0; items && values && i < MOST_RIVALS; i++) {
        items[i].values = values + i * system->parameter_count;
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
        gamc_copy(system->parameter_count, values, list->items[at].values);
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

static bool have_same_priors(const star_system *system, size_t j, size_t k) {
    bool same = may_stand_for(system, j, k) && system->planets[j].phase == system->planets[k].phase;
    for (size_t slot = 0; slot < PER_PLANET; slot++) {
        same &= same_prior(&system->parameters[planet_at(system, j) + slot].prior,
                           &system->parameters[planet_at(system, k) + slot].prior);
    }
    return same;
}

/* Each exchange mends at least one pair that is out of order, so this ends. */
static void order_like(const star_system *system, const double *best, double *values) {
    for (bool exchanged = true; exchanged;) {
        exchanged = false;
        for (size_t j = 0; j < system->planet_count; j++) {
            for (size_t k = 0; k < system->planet_count; k++) {
                const size_t one = planet_at(system, j);
                const size_t other = planet_at(system, k);
                if (best[one + PERIOD] < best[other + PERIOD] &&
                    values[one + PERIOD] > values[other + PERIOD] &&
                    have_same_priors(system, j, k)) {
                    double kept[PER_PLANET];
                    gamc_copy(PER_PLANET, values + one, kept);
                    gamc_copy(PER_PLANET, values + other, values + one);
                    gamc_copy(PER_PLANET, kept, values + other);
                    exchanged = true;
                }
            }
        }
    }
}

void close_rival_list(rival_list *list, const star_system *system, const double *best,
                      double log_mass) {
    move_up(list, place_for(list, system, best), 0);
    gamc_copy(system->parameter_count, best, list->items[0].values);
    list->items[0].log_mass = log_mass;
    while (list->items[list->count - 1].log_mass < log_mass - RIVAL_REACH) {
        list->count--;
    }
    for (size_t i = 1; i < list->count; i++) {
        order_like(system, best, list->items[i].values);
    }
}
