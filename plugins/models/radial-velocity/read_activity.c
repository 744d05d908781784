/* From the options to the priors of the activity and of the indicators. docs/reference/activity.md
 * gives the defaults' reasons. */
#include "astronomy/posterior/default_priors.h"
#include "options.h"

#include <string.h>

static const char path[] = "model.activity";

/* A default prior on a derivative is that on the amplitude, times this many days: about the time in
 * which the process of a star like the Sun changes by its own sd. */
static const double derivative_days = 5.0;

#define OF(kernel) (1U << (kernel))
#define QUASI_PERIODIC (OF(KERNEL_QUASI_PERIODIC) | OF(KERNEL_FAST_QUASI_PERIODIC))

/* Each has a log-uniform default prior. */
static const struct shape_option {
    const char *key, *unit;
    unsigned kernels;
    double lower, upper;
} shape_options[SHAPE_COUNT] = {
    [SHAPE_DECAY] = {"decay", "d", QUASI_PERIODIC | OF(KERNEL_SHO) | OF(KERNEL_MATERN), 10.0,
                     200.0},
    [SHAPE_ROTATION] = {"rotation", "d", ~OF(KERNEL_MATERN), 2.0, 200.0},
    [SHAPE_SMOOTHNESS] = {"smoothness", NULL, QUASI_PERIODIC, 0.2, 2.0},
    [SHAPE_QUALITY] = {"quality", NULL, OF(KERNEL_ROTATION), 0.1, 100.0},
    [SHAPE_EXTRA_QUALITY] = {"extra_quality", NULL, OF(KERNEL_ROTATION), 0.1, 100.0},
    [SHAPE_MIX] = {"mix", NULL, OF(KERNEL_ROTATION), 0.1, 10.0}};

/* The least default decay of the kernels that need not be periodic, and so suit brief noise too. */
static const double least_brief_decay = 0.1;

typedef struct reader {
    const gamc_value *options;
    const gamc_value *activity; /* the mapping, or NULL */
    double range;               /* of the velocities */
    gamc_arena *arena;
    star_system *system;
} reader;

static parameter *add(const reader *from, block_kind block, size_t owner, const char *name,
                      const char *unit, prior usual, size_t *at) {
    *at = add_parameter(&from->system->parameters, block, owner, name);
    parameter *own = &from->system->parameters.items[*at];
    own->unit = unit;
    set_default_prior(own, usual);
    return own;
}

/* For an amplitude that may have either sign. Data span about four times their process's amplitude.
 */
static prior normal_about_zero(double range) {
    const double sd = 0.5 * range;
    return (prior){PRIOR_NORMAL, -PRIOR_REACH * sd, PRIOR_REACH * sd, 0.0, sd};
}

static gamc_status refuse_foreign(const gamc_value *option, kernel_kind kernel, gamc_arena *arena,
                                  gamc_error *error) {
    const char *known = "amplitude";
    for (size_t shape = 0; shape < SHAPE_COUNT; shape++) {
        if (shape_options[shape].kernels & OF(kernel)) {
            known = gamc_print_text(arena, "%s, %s", known, shape_options[shape].key);
        }
    }
    return GAMC_REFUSE(error, option->where, "the %s kernel has no `%s`; it takes %s",
                       activity_kernels[kernel], option->name, known);
}

gamc_status choose_kernel(const gamc_value *option, gamc_arena *arena, gaussian_process *process,
                          gamc_error *error) {
    const bool mapping = option->type == GAMC_TYPE_RECORD;
    const kernel_kind kernel = process->kernel =
        (kernel_kind)(mapping ? gamc_integer(option, "kernel") : option->integer);
    const gamc_value *harmonics = mapping ? gamc_find(option, "harmonics") : NULL;
    process->harmonics = harmonics ? (size_t)harmonics->integer : USUAL_HARMONICS;
    if (harmonics && kernel != KERNEL_FAST_QUASI_PERIODIC) {
        return refuse_foreign(harmonics, kernel, arena, error);
    }
    for (size_t shape = 0; mapping && shape < SHAPE_COUNT; shape++) {
        const gamc_value *given = gamc_find(option, shape_options[shape].key);
        if (given && !(shape_options[shape].kernels & OF(kernel))) {
            return refuse_foreign(given, kernel, arena, error);
        }
    }
    if (kernel == KERNEL_QUASI_PERIODIC && process->count > MOST_DENSE_ROWS) {
        return GAMC_REFUSE(
            error, option->where,
            "the exact quasi-periodic kernel takes %d points at most, as its cost "
            "grows with their cube, and here are %zu. Choose a kernel of linear cost: "
            "fast-quasi-periodic, rotation, sho or matern; or try `bin: nightly`",
            MOST_DENSE_ROWS, process->count);
    }
    return GAMC_OK;
}

const char *shape_key(kernel_kind kernel, size_t shape) {
    return shape_options[shape].kernels & OF(kernel) ? shape_options[shape].key : NULL;
}

static gamc_status read_shapes(const reader *from, gamc_error *error) {
    activity_model *activity = &from->system->activity;
    const kernel_kind kernel = activity->process->kernel;
    for (size_t shape = 0; shape < SHAPE_COUNT; shape++) {
        const struct shape_option *own = &shape_options[shape];
        if (!shape_key(kernel, shape)) {
            continue;
        }
        prior usual = {PRIOR_JEFFREYS, .lower = own->lower, .upper = own->upper};
        if (shape == SHAPE_DECAY && !(OF(kernel) & QUASI_PERIODIC)) {
            usual.lower = least_brief_decay;
        }
        const char *name = gamc_print_text(from->arena, "activity_%s", own->key);
        parameter *added =
            add(from, BLOCK_ACTIVITY, 0, name, own->unit, usual, &activity->sources[shape]);
        const bool may_vanish = shape == SHAPE_EXTRA_QUALITY || shape == SHAPE_MIX;
        GAMC_TRY(read_parameter(from->activity, path, own->key,
                                may_vanish ? &not_negative : &positive, from->arena, added, error));
    }
    return GAMC_OK;
}

/* The first entry of `instruments` that gives an amplitude, or NULL. */
static const gamc_value *single_amplitude(const gamc_value *options) {
    const gamc_value *singles = gamc_find(options, "instruments");
    for (uint64_t n = 0; singles && n < singles->count; n++) {
        const gamc_value *found = gamc_find(&singles->items[n], "activity_amplitude");
        if (found) {
            return found;
        }
    }
    return NULL;
}

static gamc_status read_single_amplitudes(const reader *from, const domain *allowed,
                                          gamc_error *error) {
    const gamc_value *singles = gamc_find(from->options, "instruments");
    star_system *system = from->system;
    for (uint64_t n = 0; singles && n < singles->count; n++) {
        const gamc_value *entry = &singles->items[n];
        size_t i = 0;
        GAMC_TRY(find_instrument(&system->data.observed, entry, &i, error));
        const size_t at = channel_source(&system->activity, i, CHANNEL_AMPLITUDE);
        GAMC_TRY(read_parameter(
            entry, gamc_print_text(from->arena, "model.instruments.%s", entry->name),
            "activity_amplitude", allowed, from->arena, &system->parameters.items[at], error));
    }
    return GAMC_OK;
}

/* Beside further series, the velocities may rise or fall with the process, and follow its rate. */
static gamc_status read_amplitudes(const reader *from, gamc_error *error) {
    activity_model *activity = &from->system->activity;
    const size_t count = from->system->data.observed.instrument_count;
    const bool alone = activity->series_count == 1;
    const bool each = count > 1 && (gamc_integer(from->activity, "by_instrument") ||
                                    single_amplitude(from->options));
    const domain *allowed = alone ? &not_negative : &any_number;
    const struct {
        const char *key, *unit;
        prior usual;
    } members[] = {[CHANNEL_AMPLITUDE] = {"amplitude", "m/s",
                                          alone ? modified_jeffreys(0.0, from->range)
                                                : normal_about_zero(from->range)},
                   [CHANNEL_DERIVATIVE] = {"derivative", "m/s d",
                                           normal_about_zero(derivative_days * from->range)}};
    const gamc_value *derivative = gamc_find(from->activity, "derivative");
    if (alone && derivative) {
        return GAMC_REFUSE(
            error, derivative->where,
            "`derivative` needs an indicator with `as: series`: the velocities alone "
            "cannot tell the process from its rate of change");
    }
    for (size_t member = 0; member <= (alone ? CHANNEL_AMPLITUDE : CHANNEL_DERIVATIVE); member++) {
        size_t at = 0;
        for (size_t i = 0; i < count; i++) {
            if (i == 0 || each) {
                const char *name = gamc_print_text(from->arena, "activity_%s", members[member].key);
                parameter *added =
                    add(from, BLOCK_ACTIVITY, i,
                        each ? gamc_print_text(from->arena, "%s.%zu", name, i + 1) : name,
                        members[member].unit, members[member].usual, &at);
                GAMC_TRY(read_parameter(from->activity, path, members[member].key, allowed,
                                        from->arena, added, error));
            }
            activity->sources[channel_setting(i, member)] = at;
            activity->sources[channel_setting(i, CHANNEL_WHITE)] =
                instrument_at(from->system, i)->jitter;
        }
    }
    return read_single_amplitudes(from, allowed, error);
}

/* One indicator's entry in the options. */
typedef struct indicator_entry {
    size_t index;
    const gamc_value *mapping; /* or NULL */
    const char *path;
    double *means, *centred; /* each instrument's, and the values less those */
    double range;
} indicator_entry;

static gamc_status centre_indicator(const reader *from, const gamc_value *item,
                                    indicator_entry *entry, gamc_error *error) {
    const observations *data = &from->system->data.observed;
    const indicator *traced = &data->indicators[entry->index];
    entry->means = gamc_doubles(from->arena, data->instrument_count);
    entry->centred = gamc_doubles(from->arena, data->count);
    GAMC_TRY(gamc_arena_check(from->arena, error));
    double size = 0.0;
    for (size_t i = 0; i < data->count; i++) {
        const size_t own = data->instrument[i];
        entry->means[own] += traced->value[i] / (double)from->system->data.epochs.count[own];
        size = fmax(size, fabs(traced->value[i]));
    }
    double least = 0.0;
    double most = 0.0;
    for (size_t i = 0; i < data->count; i++) {
        entry->centred[i] = traced->value[i] - entry->means[data->instrument[i]];
        least = fmin(least, entry->centred[i]);
        most = fmax(most, entry->centred[i]);
    }
    entry->range = most - least;
    const double rounding = 1e-11;
    if (!(entry->range > rounding * size)) {
        return GAMC_REFUSE(error, item->where,
                           "the indicator \"%s\" does not vary within any instrument, so it can "
                           "trace nothing",
                           traced->name);
    }
    return GAMC_OK;
}

static gamc_status add_for_indicator(const reader *from, const indicator_entry *entry,
                                     block_kind block, const char *key, const char *suffix,
                                     prior usual, size_t *at, gamc_error *error) {
    const char *name =
        gamc_print_text(from->arena, "indicator_%s.%zu%s", key, entry->index + 1, suffix);
    const domain *allowed = strcmp(key, "jitter") == 0 ? &not_negative : &any_number;
    return read_parameter(entry->mapping, entry->path, key, allowed, from->arena,
                          add(from, block, entry->index, name, NULL, usual, at), error);
}

static gamc_status read_linear(const reader *from, const indicator_entry *entry,
                               gamc_error *error) {
    star_system *system = from->system;
    linear_indicator *term = &system->signal.indicators[system->signal.indicator_count++];
    term->observed = entry->centred;
    term->epochs = gamc_doubles(from->arena, system->data.epochs.size);
    GAMC_TRY(gamc_arena_check(from->arena, error));
    for (size_t i = 0; i < system->data.observed.count; i++) {
        term->epochs[system->data.epoch[i]] = entry->centred[i];
    }
    return add_for_indicator(from, entry, BLOCK_INDICATOR, "coefficient", "",
                             uniform_about(0.0, PRIOR_REACH * from->range / entry->range),
                             &term->coefficient, error);
}

/* The process and its negative are alike, so one amplitude must be kept positive. The first series
 * defines the process: it has that amplitude, unless the velocities do, and no derivative. */
static gamc_status read_series(const reader *from, const indicator_entry *entry, size_t series,
                               gamc_error *error) {
    const double jitter_knee = 0.02; /* of the range, as 1 m/s is for an active star */
    const double offset_reach = 50.0;
    star_system *system = from->system;
    activity_model *activity = &system->activity;
    const size_t count = system->data.observed.instrument_count;
    prior amplitudes = normal_about_zero(entry->range);
    const prior *velocities = prior_of(system, channel_source(activity, 0, CHANNEL_AMPLITUDE));
    if (series == 1 && (velocities->lower < 0.0 || velocities->upper == 0.0)) {
        amplitudes.lower = 0.0;
    }
    size_t amplitude = 0;
    size_t derivative = 0;
    GAMC_TRY(add_for_indicator(from, entry, BLOCK_ACTIVITY, "amplitude", "", amplitudes, &amplitude,
                               error));
    GAMC_TRY(add_for_indicator(from, entry, BLOCK_ACTIVITY, "derivative", "",
                               series == 1 ? fixed_at(0.0)
                                           : normal_about_zero(derivative_days * entry->range),
                               &derivative, error));
    const prior jitters = {PRIOR_JEFFREYS, .upper = PRIOR_REACH * entry->range,
                           .a = jitter_knee * entry->range};
    for (size_t i = 0; i < count; i++) {
        const char *suffix = gamc_print_text(from->arena, ".%zu", i + 1);
        size_t *sources = activity->sources + channel_setting(series * count + i, 0);
        sources[CHANNEL_AMPLITUDE] = amplitude;
        sources[CHANNEL_DERIVATIVE] = derivative;
        GAMC_TRY(add_for_indicator(from, entry, BLOCK_ACTIVITY, "offset", suffix,
                                   uniform_about(entry->means[i], offset_reach * entry->range),
                                   &activity->offsets[series * count + i], error));
        GAMC_TRY(add_for_indicator(from, entry, BLOCK_ACTIVITY, "jitter", suffix, jitters,
                                   &sources[CHANNEL_WHITE], error));
    }
    return GAMC_OK;
}

static gamc_status check_keys(const gamc_value *mapping, bool is_series, gamc_error *error) {
    static const char *const of_series[] = {"amplitude", "derivative",  "offset",
                                            "jitter",    "uncertainty", NULL};
    static const char *const of_linear[] = {"coefficient", NULL};
    for (const char *const *key = is_series ? of_linear : of_series; *key; key++) {
        const gamc_value *found = gamc_find(mapping, *key);
        if (found) {
            return GAMC_REFUSE(error, found->where, "an indicator's `%s` needs `as: %s`", *key,
                               is_series ? "linear" : "series");
        }
    }
    return GAMC_OK;
}

static gamc_status read_indicator_priors(const reader *from, gamc_error *error) {
    star_system *system = from->system;
    const observations *data = &system->data.observed;
    system->signal.indicators =
        gamc_allocate(from->arena, data->indicator_count, sizeof(linear_indicator));
    GAMC_TRY(gamc_arena_check(from->arena, error));
    for (size_t k = 0, series = 1; k < data->indicator_count; k++) {
        const gamc_value *item = &gamc_find(from->options, "indicators")->items[k];
        const bool is_series = data->indicators[k].is_series;
        indicator_entry entry = {.index = k,
                                 .mapping = item->type == GAMC_TYPE_RECORD ? item : NULL,
                                 .path =
                                     gamc_print_text(from->arena, "model.indicators.%zu", k + 1)};
        if (is_series && !has_process(system)) {
            return GAMC_REFUSE(error, item->where,
                               "`as: series` needs a process to be a series of; add one, such as "
                               "`activity: quasi-periodic`");
        }
        GAMC_TRY(check_keys(entry.mapping, is_series, error));
        GAMC_TRY(centre_indicator(from, item, &entry, error));
        GAMC_TRY(is_series ? read_series(from, &entry, series++, error)
                           : read_linear(from, &entry, error));
    }
    return GAMC_OK;
}

size_t activity_room(const observations *data) {
    return SHAPE_COUNT + 2 * ((data->indicator_count + 1) * (data->instrument_count + 1));
}

gamc_status read_activity(const gamc_value *options, double range, gamc_arena *arena,
                          star_system *system, gamc_error *error) {
    const gamc_value *option = gamc_find(options, "activity");
    const bool mapping = option && option->type == GAMC_TYPE_RECORD;
    const reader from = {options, mapping ? option : NULL, range, arena, system};
    if (!option && single_amplitude(options)) {
        return GAMC_REFUSE(
            error, single_amplitude(options)->where,
            "activity_amplitude needs `activity`, such as `activity: quasi-periodic`");
    }
    if (option && is_student(system)) {
        return GAMC_REFUSE(error, option->where,
                           "a Gaussian process has normal noise, so `activity` cannot go with "
                           "`likelihood: student-t`; leave one out");
    }
    if (option) {
        GAMC_TRY(new_activity(arena, &system->data, &system->activity, error));
        system->activity.process->has_derivatives = system->activity.series_count > 1;
        GAMC_TRY(choose_kernel(option, arena, system->activity.process, error));
        GAMC_TRY(read_amplitudes(&from, error));
        GAMC_TRY(read_shapes(&from, error));
    }
    return read_indicator_priors(&from, error);
}
