/* Setting a system up, and its residuals at a point. */
#include "system.h"

#include <string.h>

static size_t add_fixed(parameter_list *list, const char *name, double value) {
    const size_t at = add_parameter(list, BLOCK_DYNAMICS, 0, name);
    list->items[at].prior = fixed_at(value);
    return at;
}

gamc_status adopt_star(gamc_arena *arena, const star_system *star, dynamical_system *system,
                       gamc_error *error) {
    enum { OWN_PARAMETERS = 4 };
    parameter_list *list = &system->parameters;
    list->count = star->parameters.count;
    list->items = gamc_allocate(arena, list->count + OWN_PARAMETERS, sizeof *list->items);
    GAMC_TRY(gamc_arena_check(arena, error));
    memcpy(list->items, star->parameters.items, list->count * sizeof *list->items);
    system->error_scale = add_fixed(list, "error_scale", 1.0);
    system->inclination = add_fixed(list, "inclination", M_PI_2);
    system->star_mass = add_fixed(list, "star_mass", 1.0);
    system->no_jitter = add_fixed(list, "jitter", 0.0);
    system->path = gamc_vector_level();
    system->planet_count = star->signal.planet_count;
    system->planets = star->signal.planets;
    system->velocities = star->data;
    system->instruments = star->signal;
    system->instruments.planet_count = 0;
    system->noise = star->noise;
    system->zero = star->data.middle;
    system->epoch = star->signal.epoch;
    return GAMC_OK;
}

gamc_status read_star_mass(const gamc_value *options, gamc_arena *arena, dynamical_system *system,
                           double *guess, gamc_error *error) {
    parameter *own = &system->parameters.items[system->star_mass];
    GAMC_TRY(read_parameter(options, "model", "star_mass", &positive, arena, own, error));
    const prior bulk = prior_bulk(&own->prior);
    guess[system->star_mass] = 0.5 * (bulk.lower + bulk.upper);
    return GAMC_OK;
}

void admit_values(const dynamical_system *system, double *values) {
    for (size_t at = 0; at < system->parameters.count; at++) {
        const prior *range = prior_at(system, at);
        if (range->kind != PRIOR_CIRCLE) {
            values[at] = range->kind == PRIOR_FIXED ? range->lower : prior_admit(range, values[at]);
        }
    }
}

nbody_request transit_request(const dynamical_system *system, uint32_t j, double epoch,
                              double time) {
    return (nbody_request){time - system->zero - system->epoch, epoch - system->reference_epochs[j],
                           j};
}

gamc_status plan_data(gamc_arena *arena, const double *values, const gamc_value *given_step,
                      dynamical_system *system, gamc_error *error) {
    const transit_table *transits = &system->transits;
    system->count = transits->count + system->velocities.observed.count;
    nbody_request *requests = gamc_allocate(arena, system->count, sizeof *requests);
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t i = 0; i < system->count; i++) {
        if (i < transits->count) {
            requests[i] =
                transit_request(system, transits->planet[i], transits->epoch[i], transits->time[i]);
        } else {
            const double time = system->velocities.time[i - transits->count];
            requests[i] = (nbody_request){time - system->epoch, 0.0, STAR_VELOCITY};
        }
    }
    jacobi_orbit orbits[MOST_BODIES];
    orbits_of(system, values, orbits);
    const double usual = usual_step(system->planet_count, orbits);
    const double longest = 3.0 * usual; /* beyond which the map is of no use */
    if (given_step && given_step->number > longest) {
        return GAMC_REFUSE(error, given_step->where,
                           "the step is too long for these orbits; give at most %.3g days",
                           longest);
    }
    const double step = given_step ? given_step->number : usual;
    return plan_integration(arena, system->planet_count, orbits, system->count, requests, step,
                            &system->plan, error);
}

bool is_of_noise(const dynamical_system *system, size_t at) {
    const parameter *own = &system->parameters.items[at];
    return at == system->error_scale || at == system->noise.tails.dof ||
           (own->block == BLOCK_INSTRUMENT && at == system->noise.jitters[own->owner]);
}

/* Each planet's K is that of an orbit about the star and the planets inside it. */
static void masses_from_amplitudes(const dynamical_system *system, const double *values,
                                   jacobi_orbit *orbits) {
    size_t outward[MOST_BODIES];
    order_outward(system->planet_count, orbits, outward);
    const double star_mass = values[system->star_mass];
    double within = star_mass;
    for (size_t k = 0; k < system->planet_count; k++) {
        orbit path = planet_orbit(&system->planets[outward[k]], system->epoch, values);
        path.amplitude /= sin(values[system->inclination]);
        const double mass = orbit_companion(&path, within).mass / jupiters_a_sun;
        orbits[outward[k]].mass_ratio = mass / star_mass;
        within += mass;
    }
}

void orbits_of(const dynamical_system *system, const double *values, jacobi_orbit *orbits) {
    for (size_t j = 0; j < system->planet_count; j++) {
        const planet *body = &system->planets[j];
        double transit = values[body->at.phase];
        if (body->phase != BY_CONJUNCTION) {
            const orbit path = planet_orbit(body, system->epoch, values);
            transit = orbit_phase(&path, BY_CONJUNCTION, system->epoch);
        }
        const double e = values[body->at.e];
        const double omega = values[body->at.omega];
        orbits[j] = (jacobi_orbit){values[body->at.amplitude], values[body->at.period],
                                   transit - system->epoch, e * cos(omega), e * sin(omega)};
    }
    if (system->by_semi_amplitude) {
        masses_from_amplitudes(system, values, orbits);
    }
}

void answer_plan(const dynamical_system *system, const nbody_plan *plan, double coupling,
                 size_t count, const double *values, double *answers) {
    const size_t n = system->planet_count;
    jacobi_orbit orbits[GAMC_MAX_LANES * MOST_BODIES] = {0};
    for (size_t k = 0; k < count; k++) {
        orbits_of(system, values + k * system->parameters.count, orbits + k * n);
        for (size_t j = 0; j < n; j++) {
            orbits[k * n + j].mass_ratio *= coupling;
        }
    }
    GAMC_VECTOR_SELECT(integrate_systems, system->path)(plan, count, orbits, answers);
    for (size_t k = 0; k < count && system->velocities.observed.count > 0; k++) {
        const double *own = values + k * system->parameters.count;
        const double unit =
            velocity_unit(own[system->star_mass]) * sin(own[system->inclination]) / coupling;
        for (const nbody_stop *stop = plan->stops; stop < plan->stops + plan->count; stop++) {
            if (stop->request.planet == STAR_VELOCITY) {
                answers[k * plan->count + stop->index] *= unit;
            }
        }
    }
}

void residuals_of(const dynamical_system *system, const nbody_plan *plan, double coupling,
                  size_t count, const double *values, double *residuals) {
    answer_plan(system, plan, coupling, count, values, residuals);
    const sampling when = sampling_of(&system->velocities);
    for (size_t k = 0; k < count; k++) {
        double *own = residuals + k * system->count;
        for (size_t i = 0; i < system->transits.count; i++) {
            own[i] = -own[i];
        }
        own += system->transits.count;
        add_signal(&system->instruments, values + k * system->parameters.count, &when, own);
        for (size_t i = 0; i < when.count; i++) {
            own[i] = system->velocities.observed.velocity[i] - own[i];
        }
    }
}
