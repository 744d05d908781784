/* The leapfrog integrator: half a kick, a drift, and half a kick. */
#include "warmup.h"

gamc_point gamc_point_create(gamc_arena *arena, size_t n) {
    return (gamc_point){gamc_doubles(arena, n), gamc_doubles(arena, n), NAN};
}

gamc_particle gamc_particle_create(gamc_arena *arena, size_t n) {
    return (gamc_particle){.point = gamc_point_create(arena, n),
                           .mapped = gamc_doubles(arena, n),
                           .momentum = gamc_doubles(arena, n + 1),
                           .force = gamc_doubles(arena, n),
                           .energy = NAN};
}

void gamc_point_copy(size_t n, const gamc_point *from, gamc_point *to) {
    gamc_copy(n, from->position, to->position);
    gamc_copy(n, from->gradient, to->gradient);
    to->log_density = from->log_density;
}

void gamc_particle_copy(size_t n, const gamc_particle *from, gamc_particle *to) {
    gamc_point_copy(n, &from->point, &to->point);
    gamc_copy(n, from->mapped, to->mapped);
    to->log_determinant = from->log_determinant;
    gamc_copy(n + 1, from->momentum, to->momentum);
    gamc_copy(n, from->force, to->force);
    to->energy = from->energy;
}

static void find_force(const gamc_hamiltonian *kernel, gamc_particle *particle) {
    gamc_copy(kernel->n, particle->point.gradient, particle->force);
    gamc_triangular_pull_back(&kernel->reparam.map, particle->force);
    gamc_precondition_transposed(&kernel->map, particle->force);
}

static void find_energy(size_t n, gamc_particle *particle) {
    particle->energy =
        0.5 * gamc_dot(n, particle->momentum, particle->momentum) + gamc_potential(particle);
}

static gamc_status follow_chain(gamc_hamiltonian *kernel, const gamc_state *state,
                                gamc_error *error) {
    const gamc_target *target = kernel->target;
    gamc_point *current = &kernel->current;
    if (current->log_density == state->log_density &&
        gamc_equal(kernel->n, current->position, state->position)) {
        return GAMC_OK;
    }
    gamc_copy(kernel->n, state->position, current->position);
    const gamc_status status = target->gradient(target->context, current->position,
                                                &current->log_density, current->gradient, error);
    current->log_density = state->log_density;
    if (status != GAMC_REJECTED) {
        return status;
    }
    /* A start with a density but no gradient, as on a kink, must not hold the chain for ever. */
    memset(current->gradient, 0, kernel->n * sizeof *current->gradient);
    return GAMC_OK;
}

gamc_status gamc_hamiltonian_begin_step(gamc_hamiltonian *kernel, const gamc_state *state,
                                        gamc_particle *particle, gamc_error *error) {
    GAMC_TRY(follow_chain(kernel, state, error));
    if (!kernel->seeded) {
        GAMC_TRY(gamc_hamiltonian_seed(kernel, error));
    }
    gamc_point_copy(kernel->n, &kernel->current, &particle->point);
    particle->log_determinant =
        gamc_triangular_invert(&kernel->reparam.map, particle->point.position, particle->mapped);
    gamc_normals(kernel->random, kernel->n, particle->momentum);
    find_force(kernel, particle);
    find_energy(kernel->n, particle);
    return GAMC_OK;
}

gamc_status gamc_drift(gamc_hamiltonian *kernel, double time, gamc_particle *particle,
                       gamc_error *error) {
    const size_t n = kernel->n;
    gamc_point *point = &particle->point;
    gamc_copy(n, particle->momentum, kernel->velocity);
    gamc_precondition(&kernel->map, kernel->velocity);
    if (kernel->reparam.map.row_count > 0) {
        gamc_add_scaled(n, time, kernel->velocity, particle->mapped);
        particle->log_determinant =
            gamc_triangular_apply(&kernel->reparam.map, particle->mapped, point->position);
    } else {
        gamc_add_scaled(n, time, kernel->velocity, point->position);
    }
    const gamc_status status = kernel->target->gradient(
        kernel->target->context, point->position, &point->log_density, point->gradient, error);
    kernel->gradients++;
    kernel->met_wall = status == GAMC_REJECTED;
    if (status != GAMC_OK) {
        particle->energy = INFINITY;
        return status == GAMC_REJECTED ? GAMC_OK : status;
    }
    find_force(kernel, particle);
    return GAMC_OK;
}

gamc_status gamc_leapfrog(gamc_hamiltonian *kernel, double step, gamc_particle *particle,
                          gamc_error *error) {
    gamc_add_scaled(kernel->n, 0.5 * step, particle->force, particle->momentum);
    GAMC_TRY(gamc_drift(kernel, step, particle, error));
    if (!kernel->met_wall) {
        gamc_add_scaled(kernel->n, 0.5 * step, particle->force, particle->momentum);
        find_energy(kernel->n, particle);
    }
    return GAMC_OK;
}

void gamc_hamiltonian_end_step(gamc_hamiltonian *kernel, gamc_state *state,
                               const gamc_trajectory *trajectory) {
    gamc_copy(kernel->n, kernel->current.position, state->position);
    state->log_density = kernel->current.log_density;
    state->acceptance = trajectory->acceptance;
    if (kernel->adapting) {
        gamc_hamiltonian_adapt(kernel, state, trajectory);
    } else {
        kernel->draws++;
        kernel->divergences += trajectory->diverged;
        kernel->wall_hits += trajectory->diverged && kernel->met_wall;
        kernel->refinement.steps += trajectory->steps;
        kernel->refinement.shortened_steps += trajectory->shortened_steps;
        kernel->saturations += trajectory->saturated;
    }
}
