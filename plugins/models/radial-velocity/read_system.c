/* From the options and the data to the layout, and the priors of the star and the instruments. */
#include "astronomy/posterior/system.h"
#include "support/text/words.h"

#include "astronomy/priors/read_prior.h"

#include <gamc/sdk/format.h>

#include <math.h>

/* The default priors on the offsets end at this multiple of the velocities' range. */
static const double offset_reach = 50.0;
static const prior default_dof = {PRIOR_JEFFREYS, .lower = 1.0, .upper = 100.0};

static gamc_status arrange_epochs(gamc_arena *arena, star_system *system, gamc_error *error) {
    const observations *data = &system->data;
    epochs *own = &system->epochs;
    const size_t room = data->count + (size_t)data->instrument_count * GAMC_MAX_LANES;
    own->first = gamc_allocate(arena, data->instrument_count + 1, sizeof(size_t));
    own->count = gamc_allocate(arena, data->instrument_count, sizeof(size_t));
    own->time = gamc_doubles(arena, room);
    own->velocity = gamc_doubles(arena, room);
    own->variance = gamc_doubles(arena, room);
    own->live = gamc_doubles(arena, room);
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t instrument = 0; instrument < data->instrument_count; instrument++) {
        for (size_t i = 0; i < data->count; i++) {
            if (data->instrument[i] == instrument) {
                own->time[own->size] = data->time[i] - system->middle;
                own->velocity[own->size] = data->velocity[i];
                own->variance[own->size] = data->sigma[i] * data->sigma[i];
                own->live[own->size++] = 1.0;
            }
        }
        own->count[instrument] = own->size - own->first[instrument];
        while (own->size % GAMC_MAX_LANES != 0) {
            own->variance[own->size++] = 1.0;
        }
        own->first[instrument + 1] = own->size;
    }
    return GAMC_OK;
}

double mean_velocity(const star_system *system, size_t instrument) {
    const epochs *data = &system->epochs;
    double sum = 0.0;
    for (size_t i = data->first[instrument]; i < data->first[instrument + 1]; i++) {
        sum += data->velocity[i];
    }
    return sum / (double)data->count[instrument];
}

double velocity_range(const star_system *system) {
    const epochs *data = &system->epochs;
    double least = 0.0;
    double most = 0.0;
    double variance = 0.0;
    for (size_t instrument = 0; instrument < system->data.instrument_count; instrument++) {
        const double mean = mean_velocity(system, instrument);
        const size_t first = data->first[instrument];
        for (size_t i = first; i < first + data->count[instrument]; i++) {
            least = fmin(least, data->velocity[i] - mean);
            most = fmax(most, data->velocity[i] - mean);
            variance = fmax(variance, data->variance[i]);
        }
    }
    return most - least + sqrt(variance);
}

gamc_status read_parameter(const gamc_value *parent, const char *path, const char *name,
                           const domain *allowed, gamc_arena *arena, parameter *own,
                           gamc_error *error) {
    const gamc_value *option = gamc_find(parent, name);
    if (option || !own->key) {
        own->key = gamc_print_text(arena, "%s.%s", path, name);
    }
    if (!option || option->type == GAMC_TYPE_BOOLEAN) {
        return GAMC_OK;
    }
    own->given = true;
    return read_prior(option, allowed, &own->prior, error);
}

static gamc_status read_trend_and_dof(const gamc_value *options, double range, gamc_arena *arena,
                                      star_system *system, gamc_error *error) {
    parameter *own = system->parameters;
    const int64_t degree = gamc_integer(options, "trend");
    const double bend = PRIOR_REACH * range / (system->span * system->span);
    const double slope = PRIOR_REACH * range / system->span +
                         (degree == TREND_QUADRATIC ? 2.0 * bend * fabs(system->epoch) : 0.0);
    own[SLOPE].default_prior = uniform_about(0.0, slope);
    own[CURVATURE].default_prior = uniform_about(0.0, bend);
    own[SLOPE].prior = degree >= TREND_LINEAR ? own[SLOPE].default_prior : fixed_at(0.0);
    own[CURVATURE].prior = degree == TREND_QUADRATIC ? own[CURVATURE].default_prior : fixed_at(0.0);
    GAMC_TRY(read_parameter(options, "model", "slope", &any_number, arena, &own[SLOPE], error));
    GAMC_TRY(
        read_parameter(options, "model", "curvature", &any_number, arena, &own[CURVATURE], error));

    /* The likelihood's terms cancel more as the degrees of freedom grow. */
    static const domain degrees = {0.0, 1e4, .rule = "positive, and below 10000"};
    const gamc_value *dof = gamc_find(options, "dof");
    system->student = gamc_integer(options, "likelihood") == LIKELIHOOD_STUDENT;
    if (dof && !system->student) {
        return GAMC_REFUSE(error, dof->where, "dof needs `likelihood: student-t`");
    }
    own[DOF].prior = system->student ? default_dof : fixed_at(0.0);
    own[DOF].default_prior = own[DOF].prior;
    return read_parameter(options, "model", "dof", &degrees, arena, &own[DOF], error);
}

static gamc_status find_instrument(const observations *data, const gamc_value *entry, size_t *found,
                                   gamc_error *error) {
    gamc_suggestion suggestion = {.word = entry->name};
    for (*found = 0; *found < data->instrument_count; ++*found) {
        if (strcmp(entry->name, data->instrument_names[*found]) == 0) {
            return GAMC_OK;
        }
        gamc_suggest(&suggestion, data->instrument_names[*found]);
    }
    double number = 0.0;
    if (gamc_parse_number(entry->name, &number) && number == rint(number) && number >= 1.0 &&
        number <= data->instrument_count) {
        *found = (size_t)number - 1;
        return GAMC_OK;
    }
    return GAMC_REFUSE(error, entry->where,
                       "the data have no instrument \"%s\"; give a name such as \"%s\", or a "
                       "number from 1 to %u",
                       entry->name, suggestion.best ? suggestion.best : data->instrument_names[0],
                       data->instrument_count);
}

static double largest(const prior *distribution) {
    return fmax(fabs(distribution->lower), fabs(distribution->upper));
}

static gamc_status read_instrument(const gamc_value *parent, const char *path, gamc_arena *arena,
                                   parameter *own, gamc_error *error) {
    GAMC_TRY(read_parameter(parent, path, "offset", &any_number, arena, &own[OFFSET], error));
    return read_parameter(parent, path, "jitter", &not_negative, arena, &own[JITTER], error);
}

static gamc_status read_instruments(const gamc_value *options, double range, gamc_arena *arena,
                                    star_system *system, gamc_error *error) {
    /* An offset is the velocity at the epoch, to which a trend may carry it far. */
    const double away = fabs(system->epoch);
    const double drift = away * (largest(&system->parameters[SLOPE].prior) +
                                 away * largest(&system->parameters[CURVATURE].prior));
    const gamc_value *jitter = gamc_find(options, "jitter");
    const bool no_jitter = jitter->type == GAMC_TYPE_BOOLEAN && !jitter->integer;
    for (size_t i = 0; i < system->data.instrument_count; i++) {
        parameter *own = system->parameters + instrument_at(i);
        own[OFFSET].default_prior =
            uniform_about(mean_velocity(system, i), offset_reach * range + drift);
        own[JITTER].default_prior = modified_jeffreys(0.0, PRIOR_REACH * range);
        own[OFFSET].prior = own[OFFSET].default_prior;
        own[JITTER].prior = no_jitter ? fixed_at(0.0) : own[JITTER].default_prior;
        own[JITTER].given = no_jitter;
        GAMC_TRY(read_instrument(options, "model", arena, own, error));
    }
    const gamc_value *singles = gamc_find(options, "instruments");
    for (uint64_t n = 0; singles && n < singles->count; n++) {
        const gamc_value *entry = &singles->items[n];
        size_t i = 0;
        GAMC_TRY(find_instrument(&system->data, entry, &i, error));
        const char *path = gamc_print_text(arena, "model.instruments.%s", entry->name);
        GAMC_TRY(read_instrument(entry, path, arena, system->parameters + instrument_at(i), error));
    }
    return GAMC_OK;
}

void place_parameter(star_system *system, size_t at) {
    const size_t lone = planet_at(system, 0);
    parameter *own = &system->parameters[at];
    if (at < lone) {
        own->slot = at < PER_STAR ? 0 : (at - PER_STAR) % PER_INSTRUMENT;
        own->first_term = at - own->slot;
        own->end_term = own->first_term + (at < PER_STAR ? 1 : PER_INSTRUMENT);
    } else {
        own->slot = (at - lone) % PER_PLANET;
        own->first_term = planet_terms_at(system, (at - lone) / PER_PLANET);
        own->end_term = own->first_term + TERMS_PER_PLANET;
    }
}

static gamc_status lay_out(gamc_arena *arena, star_system *system, gamc_error *error) {
    system->parameter_count = planet_at(system, system->planet_count);
    system->term_count = planet_terms_at(system, system->planet_count);
    system->parameters = gamc_allocate(arena, system->parameter_count, sizeof(parameter));
    GAMC_TRY(gamc_arena_check(arena, error));
    for (size_t at = 0; at < system->parameter_count; at++) {
        place_parameter(system, at);
    }
    return GAMC_OK;
}

gamc_status read_system(const gamc_host *host, const gamc_value *options, gamc_arena *arena,
                        star_system *system, gamc_error *error) {
    const observations *data = &system->data;
    GAMC_TRY(read_observations(host, options, arena, &system->data, error));
    system->path = gamc_vector_level();
    system->span = data->time[data->count - 1] - data->time[0];
    system->middle = data->time[0] + 0.5 * system->span;
    if (system->span == 0.0) {
        return GAMC_REFUSE(error, gamc_find(options, "data")->where,
                           "the data hold only one time; an orbit needs velocities at several");
    }
    const gamc_value *epoch = gamc_find(options, "epoch");
    system->epoch = epoch ? epoch->number - system->middle : 0.0;

    const gamc_value *planets = gamc_find(options, "planets");
    system->counted = planets->type != GAMC_TYPE_LIST;
    system->planet_count = system->counted ? (size_t)planets->integer : planets->count;
    if (system->planet_count > MOST_PLANETS) {
        return GAMC_REFUSE(error, planets->where, "there may be %d planets at most", MOST_PLANETS);
    }
    GAMC_TRY(arrange_epochs(arena, system, error));
    GAMC_TRY(lay_out(arena, system, error));
    const double range = velocity_range(system);
    GAMC_TRY(read_trend_and_dof(options, range, arena, system, error));
    if (epoch && fabs(system->epoch) > 10.0 * system->span &&
        system->parameters[SLOPE].prior.kind != PRIOR_FIXED) {
        gamc_log(host, GAMC_LOG_WARNING,
                 "the epoch is far from the data, so the offsets there hang on the trend, and may "
                 "be slow to converge. Choose one near %.1f",
                 system->middle);
    }
    GAMC_TRY(read_instruments(options, range, arena, system, error));
    return read_planets(options, range, arena, system, error);
}
