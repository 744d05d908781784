/* Steps that shorten where the curvature demands it, as in WALNUTS (Bou-Rabee, Carpenter, Kleppe
 * and Liu 2025).
 *
 * A segment of time is covered in the usual steps, or in halves, quarters, ... of them: the longest
 * over which the energy stays within a tolerance. Those steps also lead back. So the move is
 * reversible, unless longer ones would do for the way back, and then it is not made. */
#include "warmup.h"

typedef enum { KEPT_TOLERANCE, BROKE_TOLERANCE, MET_WALL } attempt;

enum {
    /* A step that is far too long can overflow at once. After this many sound steps, a point
     * without a density is a true wall, which no shorter step avoids. */
    STEPS_BEFORE_WALL = 2,
    /* No segment is halved into more steps than this. */
    MOST_STEPS = 1 << 14
};

static gamc_status try_steps(gamc_hamiltonian *kernel, const gamc_segment *segment, int halvings,
                             double tolerance, gamc_particle *particle, attempt *result,
                             gamc_error *error) {
    const uint64_t steps = segment->steps << halvings;
    double lowest = particle->energy;
    double highest = particle->energy;
    *result = KEPT_TOLERANCE;
    for (uint64_t taken = 0; taken < steps && *result == KEPT_TOLERANCE; taken++) {
        if (halvings == 0 && taken > 0 && segment->collect_every > 0 &&
            taken % segment->collect_every == 0 && highest - lowest < GAMC_SOUND_ERROR) {
            gamc_hamiltonian_collect(kernel, &particle->point, taken / segment->collect_every - 1);
        }
        GAMC_TRY(kernel->integrator(kernel, segment->time / (double)steps, particle, error));
        lowest = fmin(lowest, particle->energy);
        highest = fmax(highest, particle->energy);
        if (kernel->met_wall && taken >= STEPS_BEFORE_WALL) {
            *result = MET_WALL;
        } else if (isnan(particle->energy) || !(highest - lowest <= tolerance)) {
            *result = BROKE_TOLERANCE;
        }
    }
    return GAMC_OK;
}

static gamc_status check_way_back(gamc_hamiltonian *kernel, const gamc_segment *segment,
                                  int halvings, const gamc_particle *particle, bool *irreversible,
                                  gamc_error *error) {
    gamc_refinement *rule = &kernel->refinement;
    const gamc_segment back = {.time = -segment->time, .steps = segment->steps};
    attempt result = BROKE_TOLERANCE;
    for (int fewer = 0; fewer < halvings && result == BROKE_TOLERANCE; fewer++) {
        gamc_particle_copy(kernel->n, particle, &rule->spare);
        GAMC_TRY(try_steps(kernel, &back, fewer, rule->tolerance, &rule->spare, &result, error));
    }
    *irreversible = result != BROKE_TOLERANCE;
    kernel->met_wall = false;
    return GAMC_OK;
}

/* The shortest steps need only not diverge, so that a jump in the density can be crossed. */
static gamc_status refine(gamc_hamiltonian *kernel, const gamc_segment *segment, int most_halvings,
                          gamc_particle *particle, gamc_trajectory *trajectory, gamc_error *error) {
    gamc_refinement *rule = &kernel->refinement;
    if (most_halvings > 0) {
        gamc_particle_copy(kernel->n, particle, &rule->spare);
    }
    attempt result = BROKE_TOLERANCE;
    int halvings = 0;
    for (;; halvings++) {
        const bool is_last =
            halvings == most_halvings || 2 * segment->steps << halvings > MOST_STEPS;
        const double tolerance = is_last ? GAMC_DIVERGENT_ERROR : rule->tolerance;
        GAMC_TRY(try_steps(kernel, segment, halvings, tolerance, particle, &result, error));
        if (result != BROKE_TOLERANCE || is_last) {
            break;
        }
        gamc_particle_copy(kernel->n, &rule->spare, particle);
    }
    trajectory->shortened_steps += halvings > 0;
    if (result != KEPT_TOLERANCE) {
        particle->energy = INFINITY;
        return GAMC_OK;
    }
    return check_way_back(kernel, segment, halvings, particle, &trajectory->irreversible, error);
}

gamc_status gamc_advance(gamc_hamiltonian *kernel, const gamc_segment *segment,
                         gamc_particle *particle, gamc_trajectory *trajectory, gamc_error *error) {
    const uint64_t gradients = kernel->gradients;
    const int most_halvings = gamc_hamiltonian_halving_limit(kernel);
    if (most_halvings > 0 || segment->steps > 1) {
        GAMC_TRY(refine(kernel, segment, most_halvings, particle, trajectory, error));
    } else {
        GAMC_TRY(kernel->integrator(kernel, segment->time, particle, error));
    }
    trajectory->steps++;
    trajectory->leapfrogs += kernel->gradients - gradients;
    return GAMC_OK;
}
