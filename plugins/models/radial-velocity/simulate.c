/* Velocities of a star with given planets, at given or random times. */
#include "simulate.h"

#include "model.h"
#include "options.h"
#include "support/statistics/sort.h"

#include <gamc/sdk/variates.h>

static const gamc_option planet_fields[] = {
    {.name = "period",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_REQUIRED | GAMC_OPTION_ABOVE,
     .help = "the period, in days"},
    {.name = "K",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_REQUIRED | GAMC_OPTION_AT_LEAST,
     .help = "the semi-amplitude, in m/s"},
    {.name = "e",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_BELOW,
     .default_value = "0",
     .maximum = 1.0,
     .help = "the eccentricity"},
    {.name = "omega",
     .type = GAMC_TYPE_TEXT,
     .default_value = "90 deg",
     .help = "the star's argument of periastron, with its unit"},
    {.name = "M0",
     .type = GAMC_TYPE_TEXT,
     .help = "the mean anomaly at the model's epoch, with its unit; by default 0"},
    {.name = "conjunction", .type = GAMC_TYPE_NUMBER, .help = "a time of transit, in place of M0"},
    {.name = "periastron",
     .type = GAMC_TYPE_NUMBER,
     .help = "a time of periastron, in place of M0"},
    {0}};

static const gamc_option simulate_options[] = {
    {.name = "planets",
     .type = GAMC_TYPE_RECORD,
     .flags = GAMC_OPTION_LIST,
     .fields = planet_fields,
     .help = "the true orbits"},
    {.name = "count",
     .type = GAMC_TYPE_INTEGER,
     .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
     .default_value = "50",
     .minimum = 1.0,
     .maximum = 1e7,
     .help = "how many velocities, at random times"},
    {.name = "start", .type = GAMC_TYPE_NUMBER, .default_value = "0", .help = "the earliest time"},
    {.name = "span",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_ABOVE,
     .default_value = "730",
     .help = "the days that the times cover"},
    {.name = "times",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_LIST,
     .help = "the times themselves, in place of count, start and span"},
    {.name = "uncertainty",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_LIST | GAMC_OPTION_ABOVE,
     .default_value = "2",
     .help = "the uncertainty in m/s; or one for each instrument, and they take turns"},
    {.name = "jitter",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_LIST | GAMC_OPTION_AT_LEAST,
     .default_value = "0",
     .help = "extra noise in m/s, for all instruments or for each"},
    {.name = "offset",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_LIST,
     .default_value = "0",
     .help = "the offset C in m/s, for all instruments or for each"},
    {.name = "slope",
     .type = GAMC_TYPE_NUMBER,
     .default_value = "0",
     .help = "the trend's linear term, in m/s/d"},
    {.name = "curvature",
     .type = GAMC_TYPE_NUMBER,
     .default_value = "0",
     .help = "the trend's quadratic term, in m/s/d^2"},
    {.name = "dof",
     .type = GAMC_TYPE_NUMBER,
     .flags = GAMC_OPTION_AT_LEAST,
     .minimum = 0.5,
     .help = "the degrees of freedom of Student-t noise; by default the noise is normal"},
    {.name = "inclination",
     .type = GAMC_TYPE_TEXT,
     .help = "the inclination of planets that interact, with its unit; by default 90 deg"},
    {.name = "activity",
     .type = GAMC_TYPE_RECORD,
     .fields = simulated_activity_fields,
     .help = "a Gaussian process, added to the velocities"},
    {.name = "indicators",
     .type = GAMC_TYPE_RECORD,
     .flags = GAMC_OPTION_LIST,
     .fields = simulated_indicator_fields,
     .help = "further series of that process, as further columns"},
    {0}};

typedef struct simulation {
    gamc_arena arena;
    const gamc_value *options;
    size_t count, instrument_count;
    double *times;
    double epoch;
    star_system
        star; /* only its signal, noise and indicators, with the epoch as their reference time */
    double *values;
    double *sigma, *velocity;
    uint32_t *instrument;
} simulation;

static gamc_status choose_times(simulation *run, const gamc_random *random, gamc_error *error) {
    const gamc_value *given = gamc_find(run->options, "times");
    if (given && given->count == 0) {
        return GAMC_REFUSE(error, given->where, "times is empty; list some, or leave it out");
    }
    run->count = given ? given->count : (size_t)gamc_integer(run->options, "count");
    run->times = gamc_doubles(&run->arena, run->count);
    GAMC_TRY(gamc_arena_check(&run->arena, error));
    for (size_t i = 0; i < run->count; i++) {
        run->times[i] = given ? given->items[i].number
                              : gamc_number(run->options, "start") +
                                    gamc_number(run->options, "span") * gamc_uniform(random);
    }
    gamc_sort_values(run->count, run->times);
    return GAMC_OK;
}

static gamc_status count_instruments(simulation *run, gamc_error *error) {
    static const char *const names[] = {"uncertainty", "jitter", "offset", "amplitude"};
    const gamc_value *activity = gamc_find(run->options, "activity");
    const gamc_value *const parents[] = {run->options, run->options, run->options, activity};
    run->instrument_count = 1;
    for (size_t i = 0; i < sizeof names / sizeof *names && parents[i]; i++) {
        const gamc_value *list = gamc_find(parents[i], names[i]);
        if (list->count == 0 || (list->count > 1 && run->instrument_count > 1 &&
                                 list->count != run->instrument_count)) {
            return GAMC_REFUSE(error, list->where,
                               "%s needs one value, or one for each of the instruments", names[i]);
        }
        run->instrument_count = list->count > 1 ? list->count : run->instrument_count;
    }
    return GAMC_OK;
}

static gamc_status read_orbit(const gamc_value *entry, double epoch, orbit *path,
                              gamc_error *error) {
    prior omega;
    prior phase = fixed_at(0.0);
    const gamc_value *given = NULL;
    phase_kind kind = BY_LONGITUDE;
    GAMC_TRY(read_prior(gamc_find(entry, "omega"), &any_angle, &omega, error));
    GAMC_TRY(find_phase(entry, &given, &kind, error));
    const bool timed = is_timed(kind);
    GAMC_TRY(read_prior(given, timed ? &any_number : &any_angle, &phase, error));
    *path = (orbit){gamc_number(entry, "period"), gamc_number(entry, "K"), gamc_number(entry, "e"),
                    omega.lower, 0.0};
    set_orbit_phase(path, timed ? kind : BY_MEAN_ANOMALY, 0.0, phase.lower - (timed ? epoch : 0.0));
    return GAMC_OK;
}

static gamc_status read_truth(simulation *run, gamc_error *error) {
    star_system *star = &run->star;
    const gamc_value *planets = gamc_find(run->options, "planets");
    GAMC_TRY(
        add_blocks(&run->arena, run->instrument_count, planets ? planets->count : 0, star, error));
    double *values = run->values = gamc_doubles(&run->arena, star->parameters.count);
    GAMC_TRY(gamc_arena_check(&run->arena, error));
    values[star->signal.trend.slope] = gamc_number(run->options, "slope");
    values[star->signal.trend.curvature] = gamc_number(run->options, "curvature");
    values[star->noise.tails.dof] = gamc_number(run->options, "dof");
    star->noise.family = gamc_find(run->options, "dof") ? &student_noise : &normal_noise;
    for (size_t i = 0; i < run->instrument_count; i++) {
        values[instrument_at(star, i)->offset] = of_instrument(run->options, "offset", i);
        values[instrument_at(star, i)->jitter] = of_instrument(run->options, "jitter", i);
    }
    for (size_t j = 0; planets && j < planets->count; j++) {
        orbit path;
        GAMC_TRY(read_orbit(&planets->items[j], run->epoch, &path, error));
        star->signal.planets[j].present = true;
        set_elements(&star->signal.planets[j], &path, path.longitude, values);
    }
    return GAMC_OK;
}

static gamc_status observe(simulation *run, const gamc_value *of_model, const gamc_random *random,
                           gamc_error *error) {
    double *since = gamc_doubles(&run->arena, run->count);
    run->sigma = gamc_doubles(&run->arena, run->count);
    run->velocity = gamc_doubles(&run->arena, run->count);
    run->instrument = gamc_allocate(&run->arena, run->count, sizeof *run->instrument);
    GAMC_TRY(gamc_arena_check(&run->arena, error));
    for (size_t i = 0; i < run->count; i++) {
        since[i] = run->times[i] - run->epoch;
        run->instrument[i] = (uint32_t)(i % run->instrument_count);
        run->sigma[i] = of_instrument(run->options, "uncertainty", run->instrument[i]);
    }
    const noise_model *noise = &run->star.noise;
    const error_bars bars = {run->count, run->sigma, run->instrument};
    const sampling when = {run->count, since, run->instrument};
    const gamc_value *indicators = gamc_find(run->options, "indicators");
    if (gamc_find(run->options, "activity")) {
        star_data *data = &run->star.data;
        data->time = since;
        data->observed = (observations){.count = run->count,
                                        .velocity = run->velocity,
                                        .sigma = run->sigma,
                                        .instrument = run->instrument,
                                        .instrument_count = (uint32_t)run->instrument_count};
        GAMC_TRY(draw_active_noise(&run->arena, run->options, random, data, error));
    } else if (indicators) {
        return GAMC_REFUSE(error, indicators->where, "`indicators` need an `activity` to trace");
    } else {
        noise->family->draw(noise, run->values, &bars, random, run->velocity);
    }
    GAMC_TRY(add_interacting_planets(&run->arena, of_model, run->options, &run->star, run->values,
                                     &when, run->velocity, error));
    add_signal(&run->star.signal, run->values, &when, run->velocity);
    return GAMC_OK;
}

static gamc_status make_data(simulation *run, const gamc_value *of_model, const gamc_random *random,
                             gamc_error *error) {
    GAMC_TRY(choose_times(run, random, error));
    GAMC_TRY(count_instruments(run, error));
    const gamc_value *epoch = gamc_find(of_model, "epoch");
    run->epoch = epoch ? epoch->number : 0.5 * (run->times[0] + run->times[run->count - 1]);
    GAMC_TRY(read_truth(run, error));
    return observe(run, of_model, random, error);
}

static void write_row(const simulation *run, size_t i, const gamc_table_sink *table) {
    table->number(table->context, run->times[i]);
    table->number(table->context, run->velocity[i]);
    table->number(table->context, run->sigma[i]);
    if (run->instrument_count > 1) {
        table->number(table->context, (double)run->instrument[i] + 1.0);
    }
    const observations *data = &run->star.data.observed;
    for (size_t k = 0; k < data->indicator_count; k++) {
        table->number(table->context, data->indicators[k].value[i]);
        table->number(table->context, data->indicators[k].sigma[i]);
    }
    table->end_row(table->context);
}

static gamc_status simulate(const gamc_host *host, const gamc_value *of_model,
                            const gamc_value *options, const gamc_random *random,
                            const gamc_table_sink *table, gamc_error *error) {
    (void)host;
    static const char *const names[] = {"time", "velocity (m/s)", "uncertainty (m/s)",
                                        "instrument"};
    simulation run = {.options = options};
    const gamc_status status = make_data(&run, of_model, random, error);
    if (status == GAMC_OK) {
        for (size_t i = 0; i < (run.instrument_count > 1 ? 4U : 3U); i++) {
            table->text(table->context, names[i]);
        }
        const observations *data = &run.star.data.observed;
        for (size_t k = 0; k < data->indicator_count; k++) {
            table->text(table->context, data->indicators[k].name);
            table->text(table->context,
                        gamc_print_text(&run.arena, "%s_err", data->indicators[k].name));
        }
        table->end_row(table->context);
        for (size_t i = 0; i < run.count; i++) {
            write_row(&run, i, table);
        }
    }
    gamc_arena_free(&run.arena);
    return status;
}

const gamc_model_simulate simulate_extension = {simulate_options, simulate};
