/* From the options to the priors of the activity. docs/reference/activity.md gives the reasons for
 * the defaults. */
#include "read_activity.h"

static const char path[] = "model.activity";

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

static gamc_status read_shapes(const activity_reader *from, gamc_error *error) {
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
        parameter *added = add_with_prior(from, BLOCK_ACTIVITY, 0, name, own->unit, usual,
                                          &activity->sources[shape]);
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

static gamc_status read_single_amplitudes(const activity_reader *from, const domain *allowed,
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
static gamc_status read_amplitudes(const activity_reader *from, gamc_error *error) {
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
                parameter *added = add_with_prior(
                    from, BLOCK_ACTIVITY, i,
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

size_t activity_room(const observations *data) {
    return SHAPE_COUNT + 2 * ((data->indicator_count + 1) * (data->instrument_count + 1));
}

gamc_status read_activity(const gamc_value *options, double range, gamc_arena *arena,
                          star_system *system, gamc_error *error) {
    const gamc_value *option = gamc_find(options, "activity");
    const bool mapping = option && option->type == GAMC_TYPE_RECORD;
    const activity_reader from = {options, mapping ? option : NULL, range, arena, system};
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
