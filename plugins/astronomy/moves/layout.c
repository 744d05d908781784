#include "layout.h"

#include <gamc/sdk/dense.h>

static bool is_linear_term(const star_system *system, size_t at) {
    const parameter *own = &system->parameters.items[at];
    return own->block == BLOCK_TREND || own->block == BLOCK_INDICATOR ||
           (own->block == BLOCK_INSTRUMENT && !is_jitter(system, at));
}

bool is_noise_parameter(const star_system *system, size_t at) {
    return is_free(system, at) && !planet_of(system, at) && !is_linear_term(system, at);
}

static bool are_alike(const star_system *system, size_t j, size_t k) {
    return system->signal.planets[j].default_period == system->signal.planets[k].default_period &&
           have_equal_priors(system, j, k);
}

/* Two columns need a free direction, and a prior on K that round normals can follow. */
static bool takes_two_columns(const star_system *system, size_t j) {
    const double narrow = 0.2; /* the least K over the greatest */
    const planet_block *at = planet_at(system, j);
    const prior amplitude = prior_bulk(prior_of(system, at->amplitude));
    const bool circular = prior_of(system, at->e)->upper == 0.0 && !is_free(system, at->omega);
    return system->signal.planets[j].phase == BY_LONGITUDE && amplitude.lower >= 0.0 &&
           amplitude.lower < narrow * amplitude.upper &&
           (circular || prior_of(system, at->omega)->kind == PRIOR_CIRCLE);
}

static void open_class(const star_system *system, size_t j, double resolution, planet_class *kind) {
    const planet_block *at = planet_at(system, j);
    *kind = (planet_class){.width = takes_two_columns(system, j) ? 2 : 1,
                           .phase = system->signal.planets[j].phase,
                           .priors = {*prior_of(system, at->period), *prior_of(system, at->e),
                                      *prior_of(system, at->omega), *prior_of(system, at->phase)},
                           .amplitude = *prior_of(system, at->amplitude),
                           .peak_width = 2.0 * peak_half_width(system, j),
                           .finest_scale = 1.0};
    if (kind->width == 2) {
        kind->priors[PLACE_OMEGA] = fixed_at(0.0);
        kind->priors[PLACE_PHASE] = is_free(system, at->omega) ? whole_circle() : fixed_at(0.0);
    }
    for (size_t i = 0; i < PLACE_SIZE; i++) {
        kind->log_constants[i] = prior_log_constant(&kind->priors[i]);
    }
    kind->amplitude_log_constant = prior_log_constant(&kind->amplitude);
    fit_amplitude_mixture(&kind->amplitude, kind->width, resolution, &kind->stand_in);
}

static void join_class(const star_system *system, const double *best, size_t j, double resolution,
                       planet_class *kind) {
    /* A place is known to about 1 / SNR of a peak's width, and an eccentric one better. */
    const double finest_part = 0.1;
    const planet_block *at = planet_at(system, j);
    size_t rank = kind->count++;
    for (; rank > 0 && best[planet_at(system, kind->members[rank - 1])->period] > best[at->period];
         rank--) {
        kind->members[rank] = kind->members[rank - 1];
    }
    kind->members[rank] = j;
    const double snr = fmax(fabs(best[at->amplitude]) / resolution, 1.0);
    kind->finest_scale = fmin(kind->finest_scale, finest_part / snr);
}

static void classify_planets(move_layout *layout, const double *best, double resolution) {
    const star_system *system = layout->system;
    const coordinate_chart *chart = &system->chart;
    for (size_t i = 1; i < chart->ordered_count; i++) {
        layout->keeps_order |= !are_alike(system, chart->ordered[0], chart->ordered[i]);
    }
    if (layout->keeps_order) {
        layout->log_labellings = log_gamma((double)chart->ordered_count + 1.0);
    }
    for (size_t j = 0; j < layout->planet_count; j++) {
        const bool stands_alone = layout->keeps_order && system->signal.planets[j].default_period;
        size_t c = stands_alone ? layout->class_count : 0;
        while (c < layout->class_count && !are_alike(system, layout->classes[c].members[0], j)) {
            c++;
        }
        planet_class *kind = &layout->classes[c];
        if (c == layout->class_count) {
            open_class(system, j, resolution, kind);
            layout->class_count++;
        }
        join_class(system, best, j, resolution, kind);
        layout->log_labellings += log((double)kind->count);
        layout->class_of[j] = c;
        layout->first_column[j] = layout->column_count;
        layout->column_count += kind->width;
    }
}

/* The signal is linear in the terms, so a column is the signal of one term alone. `values` is
 * scratch. */
static void list_terms(move_layout *layout, const double *best, double *values) {
    const star_system *system = layout->system;
    const sampling when = sampling_of(&system->data);
    velocity_signal signal = system->signal;
    signal.planet_count = 0;
    for (size_t at = 0; at < system->parameters.count; at++) {
        if (is_linear_term(system, at) && is_free(system, at)) {
            linear_term *term = &layout->terms[layout->term_count++];
            *term = (linear_term){.at = at};
            stand_in_normal(prior_of(system, at), best[at], &term->mean, &term->sd);
            term->log_constant =
                prior_log_constant(prior_of(system, at)) + log(sqrt(2.0 * M_PI) * term->sd);
            values[at] = 1.0;
            add_signal(&signal, values, &when,
                       layout->term_columns + layout->term_count * layout->size);
            values[at] = 0.0;
        } else if (is_noise_parameter(system, at)) {
            layout->noise[layout->noise_count++] = at;
            layout->noise_log_constant += prior_log_constant(prior_of(system, at));
        }
    }
    gamc_copy(system->parameters.count, best, values);
    for (size_t i = 0; i < layout->term_count; i++) {
        values[layout->terms[i].at] = layout->terms[i].mean;
    }
    find_residuals(&signal, values, &system->data, layout->term_columns);
    layout->column_count = 1 + layout->term_count;
}

/* Gives about the error of a circular orbit's K. */
static double weigh_best_fit(move_layout *layout, const double *best) {
    const star_system *system = layout->system;
    const error_bars bars = error_bars_of(&system->data);
    const double dof = best[system->noise.tails.dof];
    double *weights = layout->usual_weights;
    find_residuals(&system->signal, best, &system->data, weights);
    double precision = 0.0;
    for (size_t i = 0; i < bars.count; i++) {
        const double scale = noise_scale(&system->noise, best, &bars, i);
        const double misfit = weights[i] / scale;
        weights[i] = is_student(system) ? (dof + 1.0) / (dof + misfit * misfit) : 1.0;
        precision += weights[i] / (scale * scale);
    }
    return sqrt(2.0 / precision);
}

gamc_status make_layout(const star_system *system, const search_result *searched,
                        const rival_list *rivals, const start_distribution *starts,
                        gamc_arena *arena, move_layout *layout, gamc_error *error) {
    const size_t count = system->data.observed.count;
    const size_t size = (count + GAMC_MAX_LANES - 1) / GAMC_MAX_LANES * GAMC_MAX_LANES;
    const size_t most_terms = system->parameters.count - PER_PLANET * system->signal.planet_count;
    *layout = (move_layout){
        .system = system,
        .searched = searched,
        .rivals = rivals,
        .starts = starts,
        .planet_count = system->signal.planet_count,
        .classes = gamc_allocate(arena, system->signal.planet_count, sizeof(planet_class)),
        .terms = gamc_allocate(arena, most_terms, sizeof(linear_term)),
        .size = size,
        .time = gamc_doubles(arena, size),
        .term_columns = gamc_doubles(arena, (1 + most_terms) * size),
        .usual_weights = gamc_doubles(arena, size)};
    double *scratch = gamc_doubles(arena, system->parameters.count);
    GAMC_TRY(gamc_arena_check(arena, error));
    const double *best = rivals->items[0].values;
    gamc_copy(count, system->data.time, layout->time);
    list_terms(layout, best, scratch);
    classify_planets(layout, best, weigh_best_fit(layout, best));
    return GAMC_OK;
}
