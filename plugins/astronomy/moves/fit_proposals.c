/* From the pilots' draws to the regions, the patterns and their normals. */
#include "support/statistics/sort.h"
#include "system_proposal.h"

#include <gamc/sdk/dense.h>

#include <stdlib.h>

enum {
    /* A peak needs this many draws, and this part of them all. */
    LEAST_DRAWS = 16,
    DRAWS_FOR_ONE = 250,
    /* A chart is chosen by a quick fit to a few draws, and then fitted to more. */
    CHOOSING_DRAWS = 256,
    CHOOSING_ITERATIONS = 6,
    FITTED_DRAWS = 1200,
    ITERATIONS = 16,
    /* So many planets always fit in MOST_JOINT_DIMENSIONS. */
    ALL_JOINED = MOST_JOINT_DIMENSIONS / PLACE_SIZE
};

typedef struct keyed_draw {
    double key;
    size_t index, count; /* the latter of a pattern's draws, at the first of them */
} keyed_draw;

typedef struct sample {
    const move_layout *layout;
    const draw_list *draws;
    move_tuning *tuning;
    orbit_place *places; /* planet after planet, for each draw */
    size_t *regions;
    /* Scratch. */
    orbit_place *chosen, *thinned;
    double *points, *joint_points;
    keyed_draw *by_key, *by_count;
} sample;

static const double *values_of(const sample *own, size_t k) {
    return own->draws->values + k * own->draws->stride;
}

/* The run of sorted frequencies, no wider than `width`, that holds the most. Gives their count. */
static size_t densest_run(size_t count, const double *frequencies, double width, size_t *first) {
    size_t most = 0;
    for (size_t start = 0, end = 0; start < count; start++) {
        while (end < count && frequencies[end] <= frequencies[start] + width) {
            end++;
        }
        if (end - start > most) {
            most = end - start;
            *first = start;
        }
    }
    return most;
}

/* One peak's width about `centre`, within the prior and clear of the class's other peaks. */
static void add_peak(const sample *own, size_t c, double centre) {
    const planet_class *kind = &own->layout->classes[c];
    const prior *periods = &kind->priors[PLACE_PERIOD];
    move_tuning *tuning = own->tuning;
    period_region *peak = &tuning->regions[(size_t)tuning->region_count++];
    peak->class_index = (double)c;
    peak->shortest = fmax(1.0 / (centre + 0.5 * kind->peak_width), periods->lower);
    peak->longest = fmin(1.0 / fmax(centre - 0.5 * kind->peak_width, 0.0), periods->upper);
    for (const period_region *other = tuning->regions + own->layout->class_count; other < peak;
         other++) {
        if (other->class_index == peak->class_index && other->longest < 1.0 / centre) {
            peak->shortest = fmax(peak->shortest, other->longest);
        } else if (other->class_index == peak->class_index) {
            peak->longest = fmin(peak->longest, other->shortest);
        }
    }
}

static void find_peaks(const sample *own, size_t c) {
    const move_layout *layout = own->layout;
    const planet_class *kind = &layout->classes[c];
    double *frequencies = own->points;
    size_t count = 0;
    for (size_t i = 0; i < own->draws->count * layout->planet_count; i++) {
        if (layout->class_of[i % layout->planet_count] == c) {
            frequencies[count++] = 1.0 / own->places[i].at[PLACE_PERIOD];
        }
    }
    gamc_sort_values(count, frequencies);
    for (size_t room = MOST_PEAKS * kind->count / layout->planet_count; room > 0; room--) {
        size_t first = 0;
        const size_t most = densest_run(count, frequencies, kind->peak_width, &first);
        if (most < LEAST_DRAWS || most < own->draws->count / DRAWS_FOR_ONE) {
            return;
        }
        add_peak(own, c, frequencies[first + most / 2]);
        const period_region *peak = &own->tuning->regions[(size_t)own->tuning->region_count - 1];
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            if (frequencies[i] < 1.0 / peak->longest || frequencies[i] > 1.0 / peak->shortest) {
                frequencies[kept++] = frequencies[i];
            }
        }
        count = kept;
    }
}

/* Fits the normals to at most `most` of the chosen places. Gives their mean log density. */
static double fit_in_chart(const sample *own, const planet_class *kind, chart_kind which,
                           size_t count, size_t most, period_region *peak) {
    const size_t d = place_dimension(kind);
    const size_t used = count < most ? count : most;
    for (size_t k = 0; k < used; k++) {
        own->thinned[k] = own->chosen[k * count / used];
    }
    peak->chart = centre_place_chart(kind, which, used, own->thinned);
    double log_jacobians = 0.0;
    for (size_t k = 0; k < used; k++) {
        log_jacobians += place_to_chart(kind, &peak->chart, &own->thinned[k], own->points + k * d);
    }
    const int iterations = most == CHOOSING_DRAWS ? CHOOSING_ITERATIONS : ITERATIONS;
    return fit_normals(d, used, own->points, iterations, peak->normals) +
           log_jacobians / (double)used;
}

/* The one in which normals fit the chosen places best. */
static chart_kind choose_chart(const sample *own, const planet_class *kind, size_t count) {
    chart_kind best = CHART_POLAR;
    double highest = -INFINITY;
    for (chart_kind which = 0; which < CHART_COUNT; which++) {
        if (chart_suits(kind, which)) {
            period_region trial;
            const double fit = fit_in_chart(own, kind, which, count, CHOOSING_DRAWS, &trial);
            best = fit > highest ? which : best;
            highest = fmax(highest, fit);
        }
    }
    return best;
}

static void fit_region(const sample *own, size_t r) {
    const double firm_within = 0.02; /* of one planet, on average */
    const double firm_orbits = 3.0;
    /* The prior's weight falls from a half, as the draws outnumber these. */
    const double doubting_draws = 40.0;
    const double least_broad_weight = 0.01;
    period_region *peak = &own->tuning->regions[r];
    size_t count = 0;
    for (size_t i = 0; i < own->draws->count * own->layout->planet_count; i++) {
        if (own->regions[i] == r) {
            own->chosen[count++] = own->places[i];
        }
    }
    peak->share = (double)count / (double)own->draws->count;
    peak->broad_weight = 1.0;
    if (r < own->layout->class_count || count < LEAST_DRAWS / 2) {
        return;
    }
    peak->broad_weight =
        least_broad_weight + 0.5 * doubting_draws / (doubting_draws + (double)count);
    const planet_class *kind = &own->layout->classes[(size_t)peak->class_index];
    /* A few clear orbits all fit in one joint fit, which follows their correlations. */
    const bool joins_all =
        has_only_clear_orbits(own->layout) && own->layout->planet_count <= ALL_JOINED;
    peak->is_firm = !joins_all && fabs(peak->share - 1.0) < firm_within &&
                    peak->longest * firm_orbits < own->layout->system->data.span;
    fit_in_chart(own, kind, choose_chart(own, kind, count), count, FITTED_DRAWS, peak);
}

static int by_key(const void *one, const void *other) {
    const keyed_draw *a = one;
    const keyed_draw *b = other;
    if (a->key != b->key) {
        return a->key < b->key ? -1 : 1;
    }
    return (a->index > b->index) - (a->index < b->index);
}

static int by_falling_count(const void *one, const void *other) {
    const keyed_draw *a = one;
    const keyed_draw *b = other;
    if (a->count != b->count) {
        return a->count > b->count ? -1 : 1;
    }
    return by_key(one, other);
}

/* A pattern weighs the noise's normals by its own draws, and a few of the whole sample's. */
static void fill_pattern(const sample *own, const keyed_draw *draws, size_t count,
                         region_pattern *pattern) {
    const double borrowed_draws = 10.0;
    const move_layout *layout = own->layout;
    const double *normals = own->tuning->rest;
    pattern->key = draws->key;
    for (size_t j = 0; j < layout->planet_count; j++) {
        pattern->regions[j] = (double)own->regions[draws->index * layout->planet_count + j];
    }
    gamc_add_scaled(NORMAL_PARTS, borrowed_draws, normals, pattern->noise_weights);
    for (size_t k = 0; k < count; k++) {
        double u[MOST_NOISE_PARAMETERS];
        double shares[NORMAL_PARTS];
        noise_to_chart(layout, values_of(own, draws[k].index), u);
        normals_log_density(layout->noise_count, normals, normals, u, shares);
        gamc_add_scaled(NORMAL_PARTS, 1.0, shares, pattern->noise_weights);
    }
    /* The guard's part of the draws is less than its weight. */
    pattern->noise_weights[FITTED_PARTS] += (double)count * normals[FITTED_PARTS];
    gamc_scale(NORMAL_PARTS, 1.0 / (borrowed_draws + (double)count * (1.0 + normals[FITTED_PARTS])),
               pattern->noise_weights);
}

static joined_planets joined_in(const sample *own, size_t draw) {
    const size_t n = own->layout->planet_count;
    return join_planets(own->layout, own->tuning, own->regions + draw * n, own->places + draw * n);
}

static void fit_jointly(const sample *own, const keyed_draw *draws, size_t count, joint_fit *fit) {
    /* With this many draws for each dimension, the fit has half of its greatest weight. */
    const double draws_a_dimension = 10.0;
    const double greatest_weight = 0.9;
    const size_t n = own->layout->planet_count;
    const joined_planets first = joined_in(own, draws->index);
    const size_t d = first.dimension;
    const size_t used = count < FITTED_DRAWS ? count : FITTED_DRAWS;
    /* A lone planet's region fits it as well, if that has no other draws. */
    const bool adds_nothing = first.count == 1 && count == own->draws->count;
    if (!can_be_joined(&first) || adds_nothing || (double)count < draws_a_dimension * (double)d) {
        return;
    }
    for (size_t i = 0, at = 0; i < first.count; i++) {
        const planet_class *kind = class_of(own->layout, first.planets[i]);
        for (size_t k = 0; k < used; k++) {
            const size_t draw = draws[k * count / used].index;
            own->chosen[k] = own->places[draw * n + joined_in(own, draw).planets[i]];
        }
        fit->charts[i] = centre_place_chart(kind, choose_chart(own, kind, used), used, own->chosen);
        for (size_t k = 0; k < used; k++) {
            place_to_chart(kind, &fit->charts[i], &own->chosen[k], own->joint_points + k * d + at);
        }
        at += place_dimension(kind);
    }
    fit_normals(d, used, own->joint_points, ITERATIONS, fit->normals);
    fit->weight = greatest_weight * (double)count / ((double)count + draws_a_dimension * (double)d);
}

static void find_patterns(const sample *own) {
    const size_t n = own->layout->planet_count;
    const size_t count = own->draws->count;
    move_tuning *tuning = own->tuning;
    for (size_t k = 0; k < count; k++) {
        own->by_key[k] = (keyed_draw){.index = k};
        for (size_t j = 0; j < n; j++) {
            own->by_key[k].key += (double)region_key(own->regions[k * n + j]);
        }
    }
    qsort(own->by_key, count, sizeof *own->by_key, by_key);
    size_t distinct = 0;
    for (size_t k = 0; k < count; k++) {
        if (k == 0 || own->by_key[k].key != own->by_key[k - 1].key) {
            own->by_count[distinct++] = (keyed_draw){own->by_key[k].key, k, 0};
        }
        own->by_count[distinct - 1].count++;
    }
    qsort(own->by_count, distinct, sizeof *own->by_count, by_falling_count);
    const size_t kept = distinct < MOST_PATTERNS ? distinct : MOST_PATTERNS;
    double total = 0.0;
    for (size_t p = 0; p < kept; p++) {
        const keyed_draw *run = &own->by_count[p];
        fill_pattern(own, own->by_key + run->index, run->count, &tuning->patterns[p]);
        if (p < JOINT_FITS) {
            fit_jointly(own, own->by_key + run->index, run->count, &tuning->joint_fits[p]);
        }
        tuning->pattern_weights[p] = (double)run->count;
        total += (double)run->count;
    }
    gamc_scale(kept, 1.0 / total, tuning->pattern_weights);
    tuning->pattern_count = (double)kept;
}

static void fit_noise(const sample *own) {
    const size_t d = own->layout->noise_count;
    const size_t count = own->draws->count;
    const size_t used = count < FITTED_DRAWS ? count : FITTED_DRAWS;
    for (size_t k = 0; k < used; k++) {
        noise_to_chart(own->layout, values_of(own, k * count / used), own->points + k * d);
    }
    fit_normals(d, used, own->points, ITERATIONS, own->tuning->rest);
}

static void fit_sample(const sample *own) {
    const move_layout *layout = own->layout;
    const size_t n = layout->planet_count;
    for (size_t i = 0; i < own->draws->count * n; i++) {
        double beta[2];
        own->places[i] = place_from_values(layout, i % n, values_of(own, i / n), beta);
    }
    own->tuning->region_count = (double)layout->class_count;
    for (size_t c = 0; c < layout->class_count; c++) {
        find_peaks(own, c);
    }
    for (size_t i = 0; i < own->draws->count * n; i++) {
        own->regions[i] = region_of(layout, own->tuning, layout->class_of[i % n],
                                    own->places[i].at[PLACE_PERIOD]);
    }
    for (size_t r = 0; r < count_regions(layout, own->tuning); r++) {
        fit_region(own, r);
    }
    fit_noise(own);
    find_patterns(own);
}

gamc_status fit_proposals(const move_layout *layout, const draw_list *draws, move_tuning *tuning,
                          gamc_error *error) {
    const size_t planets = draws->count * layout->planet_count;
    gamc_arena arena = {0};
    const sample own = {
        .layout = layout,
        .draws = draws,
        .tuning = tuning,
        .places = gamc_allocate(&arena, planets, sizeof(orbit_place)),
        .regions = gamc_allocate(&arena, planets, sizeof(size_t)),
        .chosen = gamc_allocate(&arena, planets, sizeof(orbit_place)),
        .thinned = gamc_allocate(&arena, FITTED_DRAWS, sizeof(orbit_place)),
        .points = gamc_doubles(&arena, planets + (size_t)FITTED_DRAWS * MOST_DIMENSIONS),
        .joint_points = gamc_doubles(&arena, (size_t)FITTED_DRAWS * MOST_JOINT_DIMENSIONS),
        .by_key = gamc_allocate(&arena, draws->count, sizeof(keyed_draw)),
        .by_count = gamc_allocate(&arena, draws->count, sizeof(keyed_draw))};
    const gamc_status status = gamc_arena_check(&arena, error);
    if (status == GAMC_OK) {
        fit_sample(&own);
    }
    gamc_arena_free(&arena);
    return status;
}
