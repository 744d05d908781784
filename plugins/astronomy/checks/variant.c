#include "variant.h"

#include <gamc/sdk/dense.h>

#include <string.h>

static void set_planet_count(star_system *system, size_t count) {
    system->planet_count = count;
    system->parameter_count = planet_at(system, count);
    system->term_count = planet_terms_at(system, count);
}

static void fill_variant(variant *own, const star_system *system, const double *values) {
    parameter *parameters = own->system.parameters;
    own->system = *system;
    own->system.parameters = parameters;
    memcpy(parameters, system->parameters, system->parameter_count * sizeof *parameters);
    gamc_copy(system->parameter_count, values, own->values);
}

static void measure(fit_checker *checker, variant *own) {
    checker->fit->system = &own->system;
    const double log_density = inspect(checker->fit, own->values);
    own->log_likelihood = log_density - (*checker->fit->work->log_prior)[0];
}

gamc_status open_checker(fit_checker *checker, gamc_error *error) {
    star_system *largest = &checker->current.system;
    *largest = *checker->given;
    set_planet_count(largest, largest->planet_count + 1);
    checker->fit = new_fitter(largest);
    if (!checker->fit) {
        return gamc_out_of_memory(error);
    }
    gamc_arena *arena = &checker->fit->arena;
    const size_t room = largest->parameter_count;
    variant *const variants[] = {&checker->current, &checker->trial, &checker->base,
                                 &checker->attempt, NULL};
    for (variant *const *own = variants; *own; own++) {
        (*own)->system.parameters = gamc_allocate(arena, room, sizeof(parameter));
        (*own)->values = gamc_doubles(arena, room);
    }
    checker->from = new_guesser(arena, checker->given);
    GAMC_TRY(gamc_arena_check(arena, error));
    fill_variant(&checker->current, checker->given, checker->best);
    checker->current.evidence = checker->searched->rivals.items[0].log_mass;
    measure(checker, &checker->current);
    return GAMC_OK;
}

void copy_variant(const variant *from, variant *to) {
    fill_variant(to, &from->system, from->values);
    to->evidence = from->evidence;
    to->log_likelihood = from->log_likelihood;
}

variant *begin_trial(fit_checker *checker) {
    copy_variant(&checker->current, &checker->trial);
    return &checker->trial;
}

void adopt_trial(fit_checker *checker) {
    copy_variant(&checker->trial, &checker->current);
}

void fit_variant(fit_checker *checker, variant *own) {
    checker->fit->system = &own->system;
    own->evidence = refine(checker->fit, own->values);
    measure(checker, own);
}

gamc_status search_variant(fit_checker *checker, variant *own, gamc_error *error) {
    memset(own->values, 0, own->system.parameter_count * sizeof *own->values);
    for (size_t j = 0; j < own->system.planet_count; j++) {
        own->system.planets[j].present = false;
    }
    checker->fit->system = &own->system;
    search_result result;
    const gamc_status status =
        find_planets(checker->fit, own->values, &checker->fit->arena, &result, error);
    own->evidence = status == GAMC_OK ? result.rivals.items[0].log_mass : (double)-INFINITY;
    measure(checker, own);
    /* A variant that nothing fits is only a poor one. */
    return gamc_arena_check(&checker->fit->arena, error);
}

void load_residuals(fit_checker *checker, variant *own) {
    checker->fit->system = &own->system;
    checker->from.system = &own->system;
    inspect(checker->fit, own->values);
    take_residuals(&checker->from, checker->fit->work);
}

void set_free(variant *own, size_t at) {
    star_system *system = &own->system;
    parameter *freed = &system->parameters[at];
    const planet *body = planet_of(system, at);
    const bool was_circular = freed->prior.upper == 0.0;
    freed->prior = freed->default_prior;
    if (!body) {
        return;
    }
    const size_t j = (size_t)(body - system->planets);
    const size_t first = planet_at(system, j);
    if (freed->slot == ECCENTRICITY && was_circular) {
        system->parameters[first + OMEGA].prior = whole_circle();
    }
    if (freed->slot == PHASE) {
        own->values[at] = get_orbit(system, j, own->values).longitude;
        system->planets[j].phase = BY_LONGITUDE;
    }
    system->planets[j].planar = can_be_planar(system, j);
}

size_t add_planet(variant *own) {
    star_system *system = &own->system;
    const size_t j = system->planet_count;
    const size_t at = planet_at(system, j);
    prior periods = plain_period_prior(system);
    if (j > 0) {
        periods.lower =
            fmin(periods.lower, system->parameters[at - PER_PLANET].default_prior.lower);
    }
    const prior priors[PER_PLANET] = {periods,
                                      modified_jeffreys(0.0, PRIOR_REACH * velocity_range(system)),
                                      fixed_at(0.0), fixed_at(M_PI_2), whole_circle()};
    set_planet_count(system, j + 1);
    system->planets[j] = (planet){.phase = BY_LONGITUDE, .default_period = true};
    for (size_t slot = 0; slot < PER_PLANET; slot++) {
        system->parameters[at + slot] =
            (parameter){.prior = priors[slot], .default_prior = priors[slot]};
        place_parameter(system, at + slot);
        own->values[at + slot] = priors[slot].lower;
    }
    system->parameters[at + ECCENTRICITY].default_prior = uniform_about(0.5, 0.5);
    return j;
}

/* Jitters that are held too small inflate the support of anything. */
bool is_firm(const fit_checker *checker, size_t j) {
    const double firm_support = 20.0;
    return checker->searched->support[j] > firm_support && !checker->jitters_freed;
}

double degrees_of_freedom(const variant *own) {
    return (double)own->system.data.count - (double)own->system.dimension;
}

void fit_best_start(fit_checker *checker, size_t j, const sinusoids *starts, double least_gain) {
    variant *attempt = &checker->attempt;
    checker->trial.evidence = -INFINITY;
    for (size_t i = 0; i < starts->count; i++) {
        if (starts->items[i].gain < least_gain) {
            continue;
        }
        copy_variant(&checker->base, attempt);
        attempt->system.planets[j].present = true;
        put_orbit(&attempt->system, j, starts->items[i].path, attempt->values);
        fit_variant(checker, attempt);
        if (attempt->evidence > checker->trial.evidence) {
            copy_variant(attempt, &checker->trial);
        }
    }
}
