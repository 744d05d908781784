/* Each value's symbol, meaning and prior, in the order of a paper's table. */
#include "model.h"
#include "support/priors/describe_prior.h"

#include <gamc/sdk/format.h>

typedef struct describer {
    star_model *model;
    const star_system *system;
    const char *angle_unit;
    gamc_description *items;
    uint32_t count;
    /* Of the rows that are being added. `number` counts from 1; with 0 a name stands alone. */
    const char *group, *owner;
    size_t number;
    gamc_description spare; /* written to once memory has run out */
} describer;

static const char *unit_symbol_of(const char *unit) {
    static const char *const symbols[][2] = {
        {"m/s", "m s^{-1}"},     {"m/s/d", "m s^{-1} d^{-1}"}, {"m/s/d^2", "m s^{-1} d^{-2}"},
        {"m/s d", "m s^{-1} d"}, {"MJup", "M_{Jup}"},          {"MSun", "M_☉"},
        {"REarth", "R_⊕"},       {"g/cm^3", "g cm^{-3}"}};
    for (size_t i = 0; unit && i < sizeof symbols / sizeof *symbols; i++) {
        if (strcmp(unit, symbols[i][0]) == 0) {
            return symbols[i][1];
        }
    }
    return NULL;
}

static gamc_description *add(describer *self, const char *name, const char *symbol,
                             const char *meaning, const char *unit) {
    gamc_arena *arena = &self->model->arena;
    gamc_description *items = gamc_grow(arena, self->items, self->count, sizeof *items);
    if (!items) {
        return &self->spare;
    }
    self->items = items;
    items[self->count] = (gamc_description){
        .name = self->number ? gamc_print_text(arena, "%s.%zu", name, self->number) : name,
        .group = self->group,
        .meaning = meaning,
        .symbol = symbol,
        .subscript = self->owner,
        .unit = unit,
        .unit_symbol = unit_symbol_of(unit)};
    return &items[self->count++];
}

static void set_prior(const describer *self, gamc_description *about, const prior *distribution,
                      double zero) {
    const bool is_angle = about->unit == self->angle_unit;
    gamc_describe_prior(distribution, zero, is_angle ? self->model->reported.per_radian : 1.0,
                        about);
}

static gamc_description *take_parameter(const describer *self, gamc_description *about, size_t at,
                                        double zero) {
    const parameter *own = &self->system->parameters.items[at];
    set_prior(self, about, &own->prior, zero);
    about->flags |= own->given || !about->prior.family ? 0 : GAMC_DESCRIPTION_DEFAULT_PRIOR;
    return about;
}

static uint32_t zero_flag(const describer *self, size_t at) {
    return prior_of(self->system, at)->lower >= 0.0 ? GAMC_DESCRIPTION_MAY_BE_ZERO : 0;
}

static void add_mass(describer *self, const char *name, const char *symbol, const char *meaning,
                     uint32_t flags) {
    gamc_description *about = add(self, name, symbol, meaning, "MJup");
    about->flags = flags;
    about->small_unit = "MEarth";
    about->small_unit_symbol = "M_⊕";
    about->small_units = EARTHS_IN_A_JUPITER;
}

static void describe_phase(describer *self, size_t j) {
    const planet *body = &self->system->signal.planets[j];
    const size_t first = self->count;
    add(self, "Tc", "T_{conj}", "Time of conjunction", "d");
    add(self, "Tp", "T_{peri}", "Time of periastron", "d");
    add(self, "M0", "M_0", "Mean anomaly at the epoch", self->angle_unit);
    /* A longitude that is uniform makes M0 so. */
    static const size_t rows[] = {
        [BY_CONJUNCTION] = 0, [BY_PERIASTRON] = 1, [BY_MEAN_ANOMALY] = 2, [BY_LONGITUDE] = 2};
    if (!self->model->arena.failed) {
        take_parameter(self, &self->items[first + rows[body->phase]], body->at.phase,
                       is_timed(body->phase) ? self->system->data.middle : 0.0);
    }
}

static void describe_planet(describer *self, size_t j) {
    const planet_block *at = planet_at(self->system, j);
    const body_priors *body = &self->model->reported.bodies[j];
    const uint32_t amplitude_flag = zero_flag(self, at->amplitude);
    self->owner = self->model->letters[j];
    self->group = planet_title(&self->model->arena, self->model, j);
    self->number = j + 1;
    take_parameter(self, add(self, "P", "P", "Orbital period", "d"), at->period, 0.0)->flags |=
        GAMC_DESCRIPTION_HEADLINE;
    take_parameter(self, add(self, "K", "K", "Semi-amplitude", "m/s"), at->amplitude, 0.0)->flags |=
        GAMC_DESCRIPTION_HEADLINE | amplitude_flag;
    take_parameter(self, add(self, "e", "e", "Eccentricity", NULL), at->e, 0.0)->flags |=
        GAMC_DESCRIPTION_HEADLINE | GAMC_DESCRIPTION_MAY_BE_ZERO;
    take_parameter(self, add(self, "omega", "ω", "Argument of periastron", self->angle_unit),
                   at->omega, 0.0);
    describe_phase(self, j);
    add(self, "a", "a", "Semi-major axis", "au");
    add_mass(self, "Msini", "M_{} sin i", "Minimum mass", amplitude_flag);
    if (is_known(&body->inclination)) {
        set_prior(self, add(self, "inclination", "i", "Inclination", self->angle_unit),
                  &body->inclination, 0.0);
    }
    add_mass(self, "mass", "M", "Mass", amplitude_flag);
    if (is_known(&body->radius)) {
        set_prior(self, add(self, "radius", "R", "Radius", "REarth"), &body->radius, 0.0);
        add(self, "density", "ρ", "Density", "g/cm^3")->flags = amplitude_flag;
    }
}

static void add_measured(describer *self, const char *name, const char *symbol, const char *meaning,
                         const char *unit, double value) {
    gamc_description *about = add(self, name, symbol, meaning, unit);
    about->flags = GAMC_DESCRIPTION_MEASURED;
    about->value = value;
}

static void describe_instrument(describer *self, size_t index, const double *residual) {
    const observations *data = &self->system->data.observed;
    const instrument_block *at = instrument_at(self->system, index);
    self->owner = data->instrument_count > 1 ? data->instrument_names[index] : NULL;
    self->group = self->owner ? gamc_print_text(&self->model->arena, "Instrument %s", self->owner)
                              : "Instrument";
    self->number = index + 1;
    take_parameter(self, add(self, "C", "γ", "Velocity offset", "m/s"), at->offset, 0.0);
    take_parameter(self, add(self, "jitter", "σ", "Jitter", "m/s"), at->jitter, 0.0)->flags |=
        GAMC_DESCRIPTION_MAY_BE_ZERO;
    double count = 0.0;
    double squares = 0.0;
    for (size_t i = 0; i < data->count; i++) {
        count += data->instrument[i] == index;
        squares += data->instrument[i] == index ? residual[i] * residual[i] : 0.0;
    }
    add_measured(self, "velocities", "N", "Number of velocities", NULL, count);
    add_measured(self, "rms", "RMS", "Scatter about the best fit", "m/s", sqrt(squares / count));
}

/* The process's parameters and the indicators' have whole names, which may end in an index. */
static void describe_activity(describer *self, size_t at) {
    static const struct {
        const char *name, *symbol, *meaning;
    } known[] = {{"activity_amplitude", "A", "Amplitude"},
                 {"activity_derivative", "B", "Amplitude of the derivative"},
                 {"activity_decay", "τ", "Decay time"},
                 {"activity_rotation", "P_{rot}", "Rotation period"},
                 {"activity_smoothness", "Γ", "Smoothness"},
                 {"activity_quality", "Q_0", "Quality factor"},
                 {"activity_extra_quality", "ΔQ", "Extra quality of the first harmonic"},
                 {"activity_mix", "f", "Share of the second harmonic"}};
    const parameter *own = &self->system->parameters.items[at];
    const size_t length = strcspn(own->name, ".");
    gamc_description *about =
        take_parameter(self, add(self, own->name, NULL, NULL, own->unit), at, 0.0);
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        if (strlen(known[i].name) == length && strncmp(own->name, known[i].name, length) == 0) {
            about->symbol = known[i].symbol;
            about->meaning = known[i].meaning;
            about->subscript =
                own->name[length] ? self->system->data.observed.instrument_names[own->owner] : NULL;
        }
    }
    about->flags |= about->symbol == known[0].symbol ? zero_flag(self, at) : 0;
}

/* A term that is merely absent gets no row. */
static void add_if_present(describer *self, const char *name, const char *symbol,
                           const char *meaning, const char *unit, size_t at) {
    if (is_free(self->system, at) || prior_of(self->system, at)->lower != 0.0) {
        take_parameter(self, add(self, name, symbol, meaning, unit), at, 0.0);
    }
}

static void describe_star(describer *self) {
    const star_system *system = self->system;
    self->owner = NULL;
    self->number = 0;
    self->group = "Activity";
    for (size_t at = first_of_activity(system); at < end_of_activity(system); at++) {
        describe_activity(self, at);
    }
    self->group = "System";
    if (is_known(&self->model->reported.star_mass)) {
        set_prior(self, add(self, "star_mass", "M_⋆", "Mass of the star", "MSun"),
                  &self->model->reported.star_mass, 0.0);
    }
    add_if_present(self, "slope", "dv/dt", "Linear trend", "m/s/d", system->signal.trend.slope);
    add_if_present(self, "curvature", "c_2", "Quadratic term", "m/s/d^2",
                   system->signal.trend.curvature);
    add_if_present(self, "dof", "ν", "Degrees of freedom of the noise", NULL,
                   system->noise.tails.dof);
    const prior epoch = fixed_at(system->signal.epoch);
    set_prior(self, add(self, "epoch", "t_0", "Epoch", "d"), &epoch, system->data.middle);
}

static void state_conventions(star_model *model) {
    enum { COUNT = 3 };
    const star_system *system = &model->system;
    const char *time_system = system->data.observed.time_system;
    const char **texts = gamc_allocate(&model->arena, COUNT, sizeof *texts);
    if (!texts) {
        return;
    }
    texts[0] = "The argument of periastron ω is that of the star's orbit, and velocities are "
               "positive away from the observer.";
    texts[1] = strcmp(time_system, "days") == 0
                   ? "Times are in days, from the same zero as those of the data."
                   : gamc_print_text(&model->arena, "Times are %s.", time_system);
    texts[2] =
        gamc_print_text(&model->arena, "Mean anomalies and any trend refer to the epoch %s.",
                        gamc_significant(system->data.middle + system->signal.epoch, 12).text);
    model->descriptions.conventions = texts;
    model->descriptions.convention_count = COUNT;
}

static gamc_status read_letters(const gamc_value *given, star_model *model, gamc_error *error) {
    const size_t count = model->system.signal.planet_count;
    if (given && given->count < count) {
        return GAMC_REFUSE(error, given->where, "there are %zu planets, and letters for only %zu",
                           count, (size_t)given->count);
    }
    for (size_t j = 0; j < count; j++) {
        model->letters[j] = given ? gamc_copy_text(&model->arena, given->items[j].text)
                                  : gamc_print_text(&model->arena, "%c", (int)('b' + j));
    }
    return GAMC_OK;
}

const char *planet_title(gamc_arena *arena, const star_model *model, size_t j) {
    return gamc_print_text(arena, "Planet %s", model->letters[j]);
}

gamc_status describe_values(star_model *model, const gamc_value *options, const double *best,
                            gamc_error *error) {
    const star_system *system = &model->system;
    double *residual = gamc_doubles(&model->arena, system->data.observed.count);
    GAMC_TRY(gamc_arena_check(&model->arena, error));
    GAMC_TRY(read_letters(gamc_find(options, "letters"), model, error));
    GAMC_TRY(find_unexplained(system, best, residual, error));
    describer self = {model, system, .angle_unit = gamc_text(options, "angle_unit")};
    for (size_t j = 0; j < system->signal.planet_count; j++) {
        describe_planet(&self, j);
    }
    for (size_t i = 0; i < system->data.observed.instrument_count; i++) {
        describe_instrument(&self, i, residual);
    }
    describe_star(&self);
    model->descriptions = (gamc_descriptions){.count = self.count, .items = self.items};
    state_conventions(model);
    return gamc_arena_check(&model->arena, error);
}
