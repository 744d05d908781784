/* What the pilots have learnt of the posterior, and the proposals that follow from it.
 *
 * Each class's periods are divided into regions. A peak that the pilots often visited is one, with
 * a mixture of normals for the places in it. All other periods are the class's rest, where the
 * period is drawn by the periodogram and the shape from the prior. A pattern says which regions
 * hold a planet, without saying which planet is where.
 *
 * A peak is firm if it holds one planet in nearly every draw, and the data cover several of its
 * orbits. The planets in other peaks depend on the pattern and on each other, so a common pattern
 * has a joint fit for those. Where there are only a few clear orbits, no peak counts as firm. */
#ifndef ASTRONOMY_TUNING_H
#define ASTRONOMY_TUNING_H

#include "normals.h"
#include "places.h"
#include "rotation_bands.h"

enum {
    MOST_PEAKS = 64,
    /* Region c is the rest of class c, and the peaks follow those. */
    MOST_REGIONS = MOST_PLANETS + MOST_PEAKS,
    MOST_PATTERNS = 256,
    /* The commonest patterns have a joint fit, of so many planets at most. */
    JOINT_FITS = 12,
    MOST_JOINED = 4,
    MOST_JOINT_DIMENSIONS = 12,
    KEPT_DRAWS = 128,
    /* A rest's periods are uniform in ln P between this many equally likely knots, and one more. */
    PERIOD_STEPS = 2048
};

/* All of a tuning is doubles. Counts and indices are read through index_below. */
typedef struct period_region {
    double class_index;
    double shortest, longest; /* period */
    double share;             /* the planets that it holds, on average */
    double is_firm;
    double broad_weight; /* of a proposal from the prior, beside the normals */
    place_chart chart;
    double normals[NORMALS_SIZE(PLACE_SIZE)];
} period_region;

typedef struct region_pattern {
    double key; /* the sum of its regions' keys */
    double regions[MOST_PLANETS];
    double noise_weights[NORMAL_PARTS];
} region_pattern;

typedef struct joint_fit {
    double weight; /* beside that of the regions' own proposals; 0 where there is no fit */
    place_chart charts[MOST_JOINED];
    double normals[NORMALS_SIZE(MOST_JOINT_DIMENSIONS)];
} joint_fit;

typedef struct move_tuning {
    double round;   /* of the pilots that are to use it */
    double repeats; /* of the step, in one move */
    double region_count, pattern_count;
    period_region regions[MOST_REGIONS];
    double pattern_weights[MOST_PATTERNS];
    region_pattern patterns[MOST_PATTERNS];
    joint_fit joint_fits[JOINT_FITS];
    double rest[]; /* the noise's normals, each class's knots, and the values of some draws */
} move_tuning;

static inline size_t knots_at(const move_layout *layout, size_t c) {
    return NORMALS_SIZE(layout->noise_count) + c * (PERIOD_STEPS + 1);
}

static inline size_t draw_at(const move_layout *layout, size_t k) {
    return knots_at(layout, layout->class_count) + k * layout->system->parameters.count;
}

/* The bands of the rotation come last. */
static inline size_t bands_at(const move_layout *layout) {
    return draw_at(layout, KEPT_DRAWS);
}

static inline size_t tuning_size(const move_layout *layout) {
    return sizeof(move_tuning) / sizeof(double) + bands_at(layout) + bands_size(layout);
}

/* A stored number as an index, which is 0 if it is not valid. */
static inline size_t index_below(double number, size_t count) {
    return number >= 0.0 && number < (double)count ? (size_t)number : 0;
}

static inline size_t random_below(const gamc_random *random, size_t count) {
    return index_below(gamc_uniform(random) * (double)count, count);
}

size_t count_regions(const move_layout *layout, const move_tuning *tuning);
size_t region_of(const move_layout *layout, const move_tuning *tuning, size_t c, double period);
static inline size_t count_patterns(const move_tuning *tuning) {
    return index_below(tuning->pattern_count, MOST_PATTERNS + 1);
}
static inline bool is_firm_region(const move_tuning *tuning, size_t region) {
    return tuning->regions[region].is_firm == 1.0;
}
/* A sum of keys tells its regions apart from any others, and a double holds it exactly. */
uint64_t region_key(size_t region);

/* A region's proposal. A draw that has left the region or the prior gives false, and is not tried
 * again: the density counts the whole proposal. */
bool draw_in_region(const move_layout *layout, const move_tuning *tuning, size_t c, size_t region,
                    const gamc_random *random, orbit_place *where);
double region_log_density(const move_layout *layout, const move_tuning *tuning, size_t c,
                          size_t region, const orbit_place *where);

/* How likely each region is to hold planet j, given only where the others are. */
void weigh_regions(const move_layout *layout, const move_tuning *tuning, const orbit_place *places,
                   size_t j, double *weights);

/* Some draws of a star's values, `stride` numbers apart. */
typedef struct draw_list {
    size_t count, stride;
    const double *values;
} draw_list;

/* Fills in the regions, the patterns and the noise's normals. */
gamc_status fit_proposals(const move_layout *layout, const draw_list *draws, move_tuning *tuning,
                          gamc_error *error);

#endif
