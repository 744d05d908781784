/* From a star's options and its Keplerian fit to a dynamical model. */
#include "interacting.h"

#include "options.h"

#include <gamc/sdk/dense.h>

/* The margin lets 90 deg and 1.5708 rad through. */
static const domain inclinations = {0.0, M_PI_2 + 1e-4, .angle = true,
                                    .rule = "above 0, and at most 90 deg"};

static gamc_status refuse_any(const gamc_value *options, const char *const *names,
                              const char *reason, gamc_error *error) {
    for (; *names; names++) {
        const gamc_value *given = gamc_find(options, *names);
        if (given && given->given) {
            return GAMC_REFUSE(error, given->where, "`%s` %s", *names, reason);
        }
    }
    return GAMC_OK;
}

gamc_status check_interacting_options(const gamc_value *options, gamc_error *error) {
    static const char *const own[] = {"inclination", "nbody_step", "nbody_starts", NULL};
    static const char *const keplerian[] = {"activity", "indicators", "weigh", NULL};
    static const char *const of_a_planet[] = {"up_to", "inclination", "radius", NULL};
    static const char cannot[] = "cannot be used with `interacting: true`";
    const gamc_value *interacting = gamc_find(options, "interacting");
    if (!interacting || !interacting->integer) {
        return refuse_any(options, own, "needs `interacting: true`", error);
    }
    GAMC_TRY(refuse_any(options, keplerian, cannot, error));
    const gamc_value *planets = gamc_find(options, "planets");
    for (uint64_t j = 0; planets->type == GAMC_TYPE_LIST && j < planets->count; j++) {
        GAMC_TRY(refuse_any(&planets->items[j], of_a_planet, cannot, error));
    }
    if (!gamc_find(options, "star_mass")) {
        return GAMC_REFUSE(error, interacting->where,
                           "planets that interact need `star_mass`, a value or a prior in solar "
                           "masses");
    }
    return GAMC_OK;
}

static gamc_status check_planets(const gamc_value *options, const dynamical_system *system,
                                 gamc_error *error) {
    const char *where = gamc_find(options, "interacting")->where;
    if (system->planet_count < 2 || system->planet_count > MOST_BODIES) {
        return GAMC_REFUSE(error, where, "it takes from 2 to %d `planets` to interact, not %zu",
                           MOST_BODIES, system->planet_count);
    }
    for (size_t j = 0; j < system->planet_count; j++) {
        if (prior_at(system, system->planets[j].at.amplitude)->lower < 0.0) {
            return GAMC_REFUSE(error, where,
                               "a planet that pulls on others has a mass, so K.%zu cannot be "
                               "negative",
                               j + 1);
        }
    }
    return GAMC_OK;
}

/* `*values` gets those of `star`, and room for the system's own. */
static gamc_status take_star(gamc_arena *arena, const gamc_value *options, const star_system *star,
                             const double *own, dynamical_system *system, double **values,
                             gamc_error *error) {
    GAMC_TRY(adopt_star(arena, star, system, error));
    system->by_semi_amplitude = true;
    GAMC_TRY(check_planets(options, system, error));
    *values = gamc_doubles(arena, system->parameters.count);
    GAMC_TRY(gamc_arena_check(arena, error));
    gamc_copy(star->parameters.count, own, *values);
    return read_star_mass(options, arena, system, *values, error);
}

gamc_status fit_interacting(const gamc_host *host, const gamc_value *options,
                            const star_system *star, const double *keplerian,
                            dynamical_model *model, gamc_model_shape *shape, gamc_error *error) {
    dynamical_system *system = &model->system;
    double *guess = NULL;
    GAMC_TRY(take_star(&model->arena, options, star, keplerian, system, &guess, error));
    parameter *inclination = &system->parameters.items[system->inclination];
    set_default_prior(inclination, (prior){PRIOR_UNIFORM, .lower = 0.0, .upper = M_PI_2});
    GAMC_TRY(read_parameter(options, "model", "inclination", &inclinations, &model->arena,
                            inclination, error));
    guess[system->inclination] = M_PI_2;
    admit_values(system, guess);
    const result_request request = {.angle_unit = gamc_text(options, "angle_unit"),
                                    .has_star_mass = true};
    return fit_dynamical_model(host, options, &request, guess, model, shape, error);
}

gamc_status add_interacting_planets(gamc_arena *arena, const gamc_value *of_model,
                                    const gamc_value *options, star_system *star,
                                    const double *values, const sampling *when, double *velocity,
                                    gamc_error *error) {
    const gamc_value *given = gamc_find(options, "inclination");
    if (!gamc_integer(of_model, "interacting")) {
        return given ? GAMC_REFUSE(error, given->where,
                                   "`inclination` needs `interacting: true` in the model")
                     : GAMC_OK;
    }
    GAMC_TRY(check_interacting_options(of_model, error));
    dynamical_system system = {0};
    double *own = NULL;
    prior inclination = fixed_at(M_PI_2);
    GAMC_TRY(take_star(arena, of_model, star, values, &system, &own, error));
    GAMC_TRY(read_prior(given, &inclinations, &inclination, error));
    own[system.inclination] = inclination.lower;
    system.velocities.observed.count = when->count;
    system.velocities.time = (double *)when->time;
    double *planets = gamc_doubles(arena, when->count);
    GAMC_TRY(plan_data(arena, own, gamc_find(of_model, "nbody_step"), &system, error));
    if (!gamc_find(of_model, "nbody_step")) {
        jacobi_orbit orbits[MOST_BODIES];
        orbits_of(&system, own, orbits);
        set_step(&system.plan, fine_step(system.planet_count, orbits, furthest_time(&system.plan)));
    }
    answer_plan(&system, &system.plan, 1.0, 1, own, planets);
    if (isnan(planets[0])) {
        return refuse_unstable(gamc_find(options, "planets")->where, error);
    }
    gamc_add_scaled(when->count, 1.0, planets, velocity);
    for (size_t j = 0; j < system.planet_count; j++) {
        star->signal.planets[j].present = false;
    }
    return GAMC_OK;
}
