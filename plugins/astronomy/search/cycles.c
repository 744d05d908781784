#include "cycles.h"

#include <gamc/sdk/dense.h>

/* A passage that is this part of a cycle outside the prior may still have mass at its edge. */
static const double slack = 0.15;

static double cycle_of(const star_system *system, size_t j, const double *values) {
    return phase_cycle(system->signal.planets[j].phase, values[planet_at(system, j)->period]);
}

double cycles_covered(const star_system *system, size_t j, const double *values) {
    const prior bulk = prior_bulk(prior_of(system, planet_at(system, j)->phase));
    return is_anchored(system, j) ? (bulk.upper - bulk.lower) / cycle_of(system, j, values) : 0.0;
}

static rival *append(rival_list *list, const star_system *system, const rival *original) {
    rival *added = &list->items[list->count++];
    gamc_copy(system->parameters.count, original->values, added->values);
    added->log_mass = original->log_mass;
    return added;
}

static void add_cycles(rival_list *list, const star_system *system, size_t j,
                       const rival *original) {
    const size_t at = planet_at(system, j)->phase;
    const prior bulk = prior_bulk(prior_of(system, at));
    const double cycle = cycle_of(system, j, original->values);
    const int first = (int)ceil((bulk.lower - original->values[at]) / cycle - slack);
    const int last = (int)floor((bulk.upper - original->values[at]) / cycle + slack);
    for (int k = first; k <= last && list->count < MOST_RIVALS; k++) {
        if (k != 0) {
            append(list, system, original)->values[at] =
                prior_admit(prior_of(system, at), original->values[at] + k * cycle);
        }
    }
}

rival_list with_other_cycles(gamc_arena *arena, const star_system *system,
                             const rival_list *rivals) {
    rival_list list = new_rival_list(arena, system);
    for (size_t i = 0; !arena->failed && i < rivals->count; i++) {
        append(&list, system, &rivals->items[i]);
    }
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        const size_t count = list.count;
        for (size_t i = 0; i < count; i++) {
            const double covered = cycles_covered(system, j, list.items[i].values);
            if (covered > 0.0 && covered <= MOST_SAMPLED_CYCLES) {
                add_cycles(&list, system, j, &list.items[i]);
            }
        }
    }
    return list;
}
