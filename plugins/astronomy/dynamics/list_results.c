/* Which values are reported, under what names, and their descriptions. */
#include "results.h"
#include "support/priors/describe_prior.h"

#include <gamc/sdk/format.h>

typedef struct result_builder {
    const dynamical_system *system;
    const result_request *request;
    const double *best;
    gamc_arena *arena;
    result_list *list;
    gamc_description *descriptions;
    /* Of the values that come next. With the number 0, a name stands alone. */
    size_t number;
    const char *group, *owner;
} result_builder;

// clang-format off
#define IN_SPEED .unit = "m/s", .unit_symbol = "m s^{-1}"
static const gamc_description
    of_mass_ratio = {"mass_ratio", GAMC_DESCRIPTION_MAY_BE_ZERO | GAMC_DESCRIPTION_HEADLINE, .symbol = "μ",
                     .meaning = "Mass over the star's"},
    of_period = {"P", GAMC_DESCRIPTION_HEADLINE, .meaning = "Osculating period", .symbol = "P", .unit = "d"},
    of_transit = {"T0", .meaning = "Osculating time of transit", .symbol = "T_0", .unit = "d"},
    of_ecosw = {"ecosw", .meaning = "Eccentricity, across the line of sight", .symbol = "e cos ω"},
    of_esinw = {"esinw", .meaning = "Eccentricity, along the line of sight", .symbol = "e sin ω"},
    of_e = {"e", GAMC_DESCRIPTION_MAY_BE_ZERO, .meaning = "Eccentricity", .symbol = "e"},
    of_omega = {"omega", .meaning = "Argument of periastron", .symbol = "ω"},
    of_amplitude = {"K", GAMC_DESCRIPTION_MAY_BE_ZERO | GAMC_DESCRIPTION_HEADLINE, .meaning = "Semi-amplitude",
                    .symbol = "K", IN_SPEED},
    of_anomaly = {"M0", .meaning = "Mean anomaly at the epoch", .symbol = "M_0"},
    of_periastron = {"Tp", .meaning = "Time of periastron", .symbol = "T_p", .unit = "d"},
    of_conjunction = {"Tc", .meaning = "Time of conjunction", .symbol = "T_c", .unit = "d"},
    of_giant_mass = {"mass", GAMC_DESCRIPTION_MAY_BE_ZERO | GAMC_DESCRIPTION_HEADLINE, .meaning = "Mass", .symbol = "M",
                     .unit = "MJup", .unit_symbol = "M_{Jup}"},
    of_small_mass = {"mass", GAMC_DESCRIPTION_MAY_BE_ZERO | GAMC_DESCRIPTION_HEADLINE, .meaning = "Mass", .symbol = "M",
                     .unit = "MEarth", .unit_symbol = "M_⊕"},
    of_minimum_mass = {"Msini", GAMC_DESCRIPTION_MAY_BE_ZERO, .meaning = "Minimum mass", .symbol = "M sin i",
                       .unit = "MJup", .unit_symbol = "M_{Jup}"},
    of_axis = {"a", .meaning = "Semi-major axis", .symbol = "a", .unit = "au"},
    of_offset = {"C", .meaning = "Offset", .symbol = "C", IN_SPEED},
    of_jitter = {"jitter", GAMC_DESCRIPTION_MAY_BE_ZERO, .meaning = "Jitter", .symbol = "s", IN_SPEED},
    of_slope = {"slope", .meaning = "Slope", .symbol = "dv/dt", .unit = "m/s/d",
                .unit_symbol = "m s^{-1} d^{-1}"},
    of_curvature = {"curvature", .meaning = "Curvature", .symbol = "c", .unit = "m/s/d^2",
                    .unit_symbol = "m s^{-1} d^{-2}"},
    of_dof = {"dof", .meaning = "Degrees of freedom", .symbol = "ν"},
    of_error_scale = {"error_scale", .meaning = "Factor on the uncertainties", .symbol = "s"},
    of_inclination = {"inclination", GAMC_DESCRIPTION_HEADLINE, .meaning = "Inclination", .symbol = "i"},
    of_star_mass = {"star_mass", .meaning = "Mass", .symbol = "M_*", .unit = "MSun",
                    .unit_symbol = "M_☉"};
// clang-format on

static gamc_description *describe(result_builder *self, gamc_description what) {
    gamc_description *own = &self->descriptions[self->list->descriptions.count++];
    *own = what;
    own->group = self->group;
    own->subscript = self->owner;
    if (self->number > 0) {
        own->name = gamc_print_text(self->arena, "%s.%zu", what.name, self->number);
    }
    return own;
}

static gamc_description *add(result_builder *self, gamc_description what, result_column column) {
    result_list *list = self->list;
    gamc_description *own = describe(self, what);
    list->names[list->count] = (gamc_quantity){own->name, own->unit};
    list->columns[list->count++] = column;
    return own;
}

static gamc_description as_angle(const result_builder *self, gamc_description what) {
    what.unit = self->request->angle_unit;
    return what;
}

static double factor_of(const gamc_description *what) {
    return what->unit ? 1.0 / radians_in(what->unit) : 1.0;
}

static void describe_prior_of(const result_builder *self, size_t at, double zero,
                              gamc_description *own) {
    const dynamical_system *system = self->system;
    const parameter *meaning = &system->parameters.items[at];
    gamc_describe_prior(&meaning->prior, zero, factor_of(own), own);
    if (!meaning->given) {
        own->flags |= GAMC_DESCRIPTION_DEFAULT_PRIOR;
        own->prior.family = at == system->inclination ? "isotropic" : own->prior.family;
    }
}

/* One that the user has fixed is only described. */
static void add_parameter_from(result_builder *self, gamc_description what, size_t at, double zero,
                               bool derived) {
    const dynamical_system *system = self->system;
    const prior *range = prior_at(system, at);
    if (is_fitted(system, at)) {
        double centre = NAN;
        if (range->kind == PRIOR_CIRCLE) {
            centre = nearest_cycle(self->best[at], 2.0 * M_PI, range->a + M_PI);
        }
        const result_column column = {
            AS_PARAMETER, at, zero, factor_of(&what), .centre = centre, .derived = derived};
        describe_prior_of(self, at, zero, add(self, what, column));
    } else if (system->parameters.items[at].given) {
        describe_prior_of(self, at, zero, describe(self, what));
    }
}

static void add_value(result_builder *self, gamc_description what, size_t at) {
    add_parameter_from(self, what, at, 0.0, false);
}

/* Unless it is the planet's own kind of phase, it is the one nearest to the epoch. */
static void add_phase(result_builder *self, gamc_description what, size_t j, phase_kind kind,
                      bool derived) {
    const dynamical_system *system = self->system;
    const planet *body = &system->planets[j];
    const double zero = is_timed(kind) ? system->zero : 0.0;
    if (body->phase == kind) {
        add_parameter_from(self, what, body->at.phase, zero, false);
        return;
    }
    const bool varies = is_fitted(system, body->at.phase) || is_fitted(system, body->at.omega) ||
                        (is_timed(kind) && is_fitted(system, body->at.period));
    if (!varies) {
        return;
    }
    const orbit path = planet_orbit(body, system->epoch, self->best);
    const double centre =
        nearest_cycle(orbit_phase(&path, kind, system->epoch), phase_cycle(kind, path.period),
                      is_timed(kind) ? system->epoch : M_PI);
    const bool sets_phase =
        !derived && body->phase == BY_LONGITUDE && is_fitted(system, body->at.phase);
    add(self, what,
        (result_column){AS_PHASE, j, zero, factor_of(&what), kind, centre, !sets_phase});
}

static void begin_planet(result_builder *self, size_t j) {
    const dynamical_system *system = self->system;
    const bool is_named = j < system->transits.planet_count;
    self->number = j + 1;
    self->owner =
        is_named ? system->transits.planets[j].name : gamc_print_text(self->arena, "%zu", j + 1);
    self->group = gamc_print_text(self->arena, "Planet %s", self->owner);
}

static void add_timed_planet(result_builder *self, size_t j) {
    const dynamical_system *system = self->system;
    const planet_block *at = &system->planets[j].at;
    const bool has_both = is_fitted(system, at->e) && is_fitted(system, at->omega);
    const bool is_plane = has_both && prior_at(system, at->omega)->kind == PRIOR_CIRCLE;
    add_value(self, of_mass_ratio, at->amplitude);
    add_value(self, of_period, at->period);
    add_phase(self, of_transit, j, BY_CONJUNCTION, false);
    if (has_both) {
        add(self, of_ecosw, (result_column){AS_ECOSW, j, .factor = 1.0, .derived = !is_plane});
        add(self, of_esinw, (result_column){AS_ESINW, j, .factor = 1.0, .derived = !is_plane});
    }
    add_parameter_from(self, of_e, at->e, 0.0, is_plane);
    if (!is_plane) {
        add_value(self, as_angle(self, of_omega), at->omega);
    }
    if (self->request->has_star_mass &&
        (is_fitted(system, at->amplitude) || is_fitted(system, system->star_mass))) {
        add(self, of_small_mass, (result_column){AS_MASS, j, .factor = earths_a_sun});
    }
}

static void add_reflex_planet(result_builder *self, size_t j) {
    const dynamical_system *system = self->system;
    const planet_block *at = &system->planets[j].at;
    add_value(self, of_period, at->period);
    add_value(self, of_amplitude, at->amplitude);
    add_value(self, of_e, at->e);
    add_value(self, as_angle(self, of_omega), at->omega);
    add_phase(self, as_angle(self, of_anomaly), j, BY_MEAN_ANOMALY, false);
    if (prior_at(system, at->e)->upper > 0.0 || system->planets[j].phase == BY_PERIASTRON) {
        add_phase(self, of_periastron, j, BY_PERIASTRON, true);
    }
    add_phase(self, of_conjunction, j, BY_CONJUNCTION, true);
    const bool varies = is_fitted(system, at->amplitude) || is_fitted(system, at->period) ||
                        is_fitted(system, system->star_mass);
    if (varies || is_fitted(system, system->inclination)) {
        add(self, of_giant_mass, (result_column){AS_MASS, j, .factor = jupiters_a_sun});
    }
    if (varies) {
        add(self, of_minimum_mass, (result_column){AS_MINIMUM_MASS, j, .factor = jupiters_a_sun});
        add(self, of_axis, (result_column){AS_AXIS, j, .factor = 1.0});
    }
}

static void begin_group(result_builder *self, const char *group) {
    self->number = 0;
    self->owner = NULL;
    self->group = group;
}

static void add_star(result_builder *self) {
    const dynamical_system *system = self->system;
    const observations *seen = &system->velocities.observed;
    begin_group(self, "Star");
    add_value(self, as_angle(self, of_inclination), system->inclination);
    add_value(self, of_star_mass, system->star_mass);
    add_value(self, of_slope, system->instruments.trend.slope);
    add_value(self, of_curvature, system->instruments.trend.curvature);
    for (size_t i = 0; i < seen->instrument_count; i++) {
        self->number = i + 1;
        self->owner = seen->instrument_names[i];
        self->group = "Instruments";
        add_value(self, of_offset, system->instruments.instruments[i].offset);
        add_value(self, of_jitter, system->instruments.instruments[i].jitter);
    }
    begin_group(self, "Noise");
    add_value(self, of_error_scale, system->error_scale);
    add_value(self, of_dof, system->noise.tails.dof);
}

/* The plan stops at the best fit's times, near which those of every draw lie. */
static gamc_status add_forecasts(const gamc_host *host, result_builder *self, gamc_error *error) {
    const dynamical_system *system = self->system;
    const size_t each = self->request->forecasts;
    const size_t count = each * system->transits.planet_count;
    nbody_request *requests = gamc_allocate(self->arena, count, sizeof *requests);
    GAMC_TRY(gamc_arena_check(self->arena, error));
    for (uint32_t j = 0; j < system->transits.planet_count && each > 0; j++) {
        const ephemeris *line = &system->transits.planets[j];
        const double after = self->request->forecast_after;
        const double first = isnan(after)
                                 ? system->transits.epoch[line->first + line->count - 1] + 1.0
                                 : ceil((after - line->time) / line->period);
        for (size_t k = 0; k < each; k++) {
            const double epoch = first + (double)k;
            requests[j * each + k] = transit_request(system, j, epoch, linear_time(line, epoch));
        }
        gamc_log(host, GAMC_LOG_NOTE, "transit_%u.1 is the time of epoch %.0f of planet %s", j + 1,
                 first, line->name);
    }
    jacobi_orbit orbits[MOST_BODIES];
    orbits_of(system, self->best, orbits);
    const gamc_status status = find_transits(self->arena, system->path, system->planet_count,
                                             orbits, system->plan.step, count, requests, error);
    if (status == GAMC_REJECTED) {
        return GAMC_REFUSE(error, NULL,
                           "the best fit has a close encounter before the transits that `predict` "
                           "asks for, so they cannot be predicted");
    }
    GAMC_TRY(status);
    for (size_t i = 0; i < count; i++) {
        const uint32_t j = requests[i].planet;
        begin_planet(self, j);
        self->number = i % each + 1;
        self->group = "Predicted transits";
        const double epoch = requests[i].number + system->reference_epochs[j];
        const gamc_description what = {
            gamc_print_text(self->arena, "transit_%u", j + 1),
            .meaning = gamc_print_text(self->arena, "Transit at epoch %.0f", epoch), .symbol = "T",
            .unit = "d"};
        const double zero = system->zero + system->epoch + requests[i].time;
        add(self, what, (result_column){AS_FORECAST, i, zero, .factor = 1.0});
    }
    return plan_integration(self->arena, system->planet_count, orbits, count, requests,
                            system->plan.step, &self->list->forecast, error);
}

gamc_status list_results(const gamc_host *host, const dynamical_system *system,
                         const result_request *request, const double *best, gamc_arena *arena,
                         result_list *list, gamc_error *error) {
    enum { DERIVED_A_PLANET = 6, CONVENTIONS = 2 };
    const size_t room =
        system->parameters.count + (DERIVED_A_PLANET + request->forecasts) * system->planet_count;
    result_builder self = {
        system, request, best,
        arena,  list,    .descriptions = gamc_allocate(arena, room, sizeof(gamc_description))};
    list->columns = gamc_allocate(arena, room, sizeof *list->columns);
    list->names = gamc_allocate(arena, room, sizeof *list->names);
    const char **conventions = gamc_allocate(arena, CONVENTIONS, sizeof *conventions);
    GAMC_TRY(gamc_arena_check(arena, error));
    conventions[0] = gamc_print_text(
        arena, "The elements are osculating Jacobi elements of coplanar orbits, at the time %s.",
        gamc_exact(system->zero + system->epoch).text);
    conventions[1] = "A planet transits where its true anomaly plus ω is 90°.";
    list->descriptions = (gamc_descriptions){0, self.descriptions, CONVENTIONS, conventions};
    for (size_t j = 0; j < system->planet_count; j++) {
        begin_planet(&self, j);
        (system->by_semi_amplitude ? add_reflex_planet : add_timed_planet)(&self, j);
    }
    add_star(&self);
    GAMC_TRY(add_forecasts(host, &self, error));
    return gamc_arena_check(arena, error);
}
