/* From the options to each planet's priors. */
#include "astronomy/posterior/default_priors.h"
#include "options.h"

gamc_status find_phase(const gamc_value *entry, const gamc_value **option, phase_kind *kind,
                       gamc_error *error) {
    static const char *const names[] = {
        [BY_MEAN_ANOMALY] = "M0", [BY_CONJUNCTION] = "conjunction", [BY_PERIASTRON] = "periastron"};
    *option = NULL;
    *kind = BY_LONGITUDE;
    for (phase_kind other = BY_MEAN_ANOMALY; other <= BY_PERIASTRON; other++) {
        const gamc_value *found = gamc_find(entry, names[other]);
        if (found && *option) {
            return GAMC_REFUSE(error, found->where,
                               "%s and %s both say where the planet is on its orbit; give one",
                               names[*kind], names[other]);
        }
        if (found) {
            *option = found;
            *kind = other;
        }
    }
    return GAMC_OK;
}

static const gamc_value *planet_entry(const gamc_value *options, size_t j) {
    const gamc_value *planets = gamc_find(options, "planets");
    return planets->type == GAMC_TYPE_LIST ? &planets->items[j] : NULL;
}

static double rough_period(const gamc_value *entry) {
    const gamc_value *period = gamc_find(entry, "period");
    return period && period->type == GAMC_TYPE_RECORD ? gamc_number(period, "near")
                                                      : gamc_number(entry, "period");
}

/* One prior serves all planets, widened where it must be to hold their rough periods. */
static gamc_status default_period_prior(const gamc_value *options, const star_system *system,
                                        prior *distribution, gamc_error *error) {
    *distribution = plain_period_prior(system->data.span);
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        const double rough = rough_period(planet_entry(options, j));
        if (rough > 0.0) {
            distribution->lower = fmin(distribution->lower, 0.5 * rough);
            distribution->upper = fmax(distribution->upper, 2.0 * rough);
        }
    }
    const gamc_value *least = gamc_find(options, "min_period");
    const gamc_value *most = gamc_find(options, "max_period");
    distribution->lower = least ? least->number : distribution->lower;
    distribution->upper = most ? most->number : distribution->upper;
    if ((least || most) && distribution->lower >= distribution->upper) {
        return GAMC_REFUSE(error, (most ? most : least)->where,
                           "periods cannot run from %g to %g days; min_period must be below "
                           "max_period",
                           distribution->lower, distribution->upper);
    }
    return GAMC_OK;
}

static gamc_status read_period(const gamc_value *entry, const prior *periods, planet *body,
                               parameter *own, gamc_error *error) {
    const gamc_value *period = gamc_find(entry, "period");
    set_default_prior(own, *periods);
    if (period && period->type == GAMC_TYPE_RECORD) {
        GAMC_TRY(read_prior(period, &positive, &own->prior, error));
    }
    body->default_period = !period || period->count == (gamc_find(period, "near") ? 1U : 0U);
    own->given = !body->default_period;
    body->rough_period = rough_period(entry);
    if (period && body->rough_period > 0.0 &&
        (body->rough_period < own->prior.lower || body->rough_period > own->prior.upper)) {
        return GAMC_REFUSE(error, period->where,
                           "the rough period %g must lie within its prior, from %g to %g days",
                           body->rough_period, own->prior.lower, own->prior.upper);
    }
    return GAMC_OK;
}

static gamc_status read_shape(const gamc_value *entry, const char *path, bool usually_circular,
                              gamc_arena *arena, parameter *eccentricity, parameter *omega,
                              gamc_error *error) {
    const gamc_value *circular = gamc_find(entry, "circular");
    const gamc_value *e = gamc_find(entry, "e");
    if (circular && circular->integer && e) {
        return GAMC_REFUSE(error, e->where, "a circular orbit has e = 0; give `circular` or `e`");
    }
    const bool round = circular ? circular->integer != 0 : usually_circular && !e;
    eccentricity->default_prior = default_eccentricity_prior();
    eccentricity->prior = round ? fixed_at(0.0) : eccentricity->default_prior;
    eccentricity->given = round;
    if (round) {
        eccentricity->key = gamc_print_text(arena, "%s.circular", circular ? path : "model");
    }
    GAMC_TRY(read_parameter(entry, path, "e", &eccentricities, arena, eccentricity, error));
    /* A circle has no periastron. By custom it is put at conjunction. */
    omega->prior = eccentricity->prior.upper == 0.0 ? fixed_at(M_PI_2) : whole_circle();
    omega->default_prior = whole_circle();
    return read_parameter(entry, path, "omega", &any_angle, arena, omega, error);
}

static gamc_status read_phase(const gamc_value *entry, const char *path, const star_system *system,
                              gamc_arena *arena, planet *body, parameter *own, gamc_error *error) {
    /* Nobody knows a passage this long before or after the data: it must count from another zero.
     */
    static const double farthest = 4e4;
    const gamc_value *phase = NULL;
    GAMC_TRY(find_phase(entry, &phase, &body->phase, error));
    set_default_prior(own, whole_circle());
    own->key = gamc_print_text(arena, "%s.%s", path, phase ? phase->name : "M0");
    own->given = phase != NULL;
    if (!phase || body->phase == BY_MEAN_ANOMALY) {
        return read_prior(phase, &any_angle, &own->prior, error);
    }
    GAMC_TRY(read_prior(phase, &any_number, &own->prior, error));
    if (own->prior.kind == PRIOR_CIRCLE) {
        return GAMC_REFUSE(error, phase->where, "%s needs a time or a prior", phase->name);
    }
    own->prior = prior_counted_from(&own->prior, system->data.middle);
    const prior bulk = prior_bulk(&own->prior);
    if (fmax(bulk.lower, -bulk.upper) > farthest + system->data.span) {
        return GAMC_REFUSE(error, phase->where,
                           "the time of %s is over a century from the data, whose middle is at "
                           "%.1f; count it from the same zero as their times",
                           phase->name, system->data.middle);
    }
    return GAMC_OK;
}

gamc_status read_planets(const gamc_value *options, double range, gamc_arena *arena,
                         star_system *system, gamc_error *error) {
    prior periods;
    GAMC_TRY(default_period_prior(options, system, &periods, error));
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        const gamc_value *entry = planet_entry(options, j);
        planet *body = &system->signal.planets[j];
        parameter *all = system->parameters.items;
        const planet_block *at = &body->at;
        const char *path = gamc_print_text(arena, "model.planets.%zu", j + 1);
        all[at->period].key = gamc_print_text(arena, "%s.period", path);
        set_default_prior(&all[at->amplitude], default_amplitude_prior(range));
        GAMC_TRY(read_period(entry, &periods, body, &all[at->period], error));
        GAMC_TRY(
            read_parameter(entry, path, "K", &not_negative, arena, &all[at->amplitude], error));
        GAMC_TRY(read_shape(entry, path, gamc_integer(options, "circular"), arena, &all[at->e],
                            &all[at->omega], error));
        GAMC_TRY(read_phase(entry, path, system, arena, body, &all[at->phase], error));
        system->chart.planets[j].planar = can_be_planar(system, j);
    }
    return gamc_arena_check(arena, error);
}
