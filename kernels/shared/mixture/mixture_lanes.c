/* The mixture's arithmetic, with one point in each lane. A triangular product then runs at full
 * width in any dimension. */
#include "mixture.h"
#include "support/simd/lane_maths.h"

/* As many sums as the vector registers can hold beside their operands. */
enum { TILE = GAMC_LANES == GAMC_MAX_LANES ? 4 : 3 };

/* Row i of L z. Two sums halve the wait for each addition. */
static inline gamc_lanes row_product(size_t n, const double *factor, size_t i, const double *z,
                                     size_t stride) {
    gamc_lanes even = {0};
    gamc_lanes odd = {0};
    size_t j = 0;
    for (; j < i; j += 2) {
        even += factor[j * n + i] * gamc_load(z + j * stride);
        odd += factor[(j + 1) * n + i] * gamc_load(z + (j + 1) * stride);
    }
    if (j == i) {
        even += factor[j * n + i] * gamc_load(z + j * stride);
    }
    return even + odd;
}

static bool is_chosen(const double *chosen, size_t k) {
    bool found = false;
    for (int lane = 0; lane < GAMC_LANES; lane++) {
        found |= chosen[lane] == (double)k;
    }
    return found;
}

static void place(const mixture *q, const double *chosen, const double *radii, point_set *set) {
    for (size_t at = 0; at < set->count; at += GAMC_LANES) {
        double *z = set->points + at;
        const gamc_lanes radius = gamc_load(radii + at);
        for (size_t k = 0; k <= q->count; k++) {
            const component *part = &q->parts[k];
            const gamc_mask own = gamc_load(chosen + at) == (double)k;
            /* From the last row up, so that a row is overwritten only once it is used up. */
            for (size_t i = is_chosen(chosen + at, k) ? q->n : 0; i-- > 0;) {
                const gamc_lanes x =
                    part->centre[i] + radius * row_product(q->n, part->factor, i, z, set->stride);
                double *row = z + i * set->stride;
                gamc_store(row, gamc_select(own, x, gamc_load(row)));
            }
        }
    }
}

/* For `blocks` vectors of points at once, which share each load of the factor, and whose sums do
 * not wait for each other. The order of each sum is that of row_product. */
static inline __attribute__((always_inline)) void
measure_blocks(size_t n, const component *part, const double *points, size_t stride, size_t blocks,
               double *scratch, double *distances) {
    for (size_t i = 0; i < n; i++) {
        for (size_t b = 0; b < blocks; b++) {
            gamc_store(scratch + (i * blocks + b) * GAMC_LANES,
                       gamc_load(points + i * stride + b * GAMC_LANES) - part->centre[i]);
        }
    }
    gamc_lanes sums[MEASURED_BLOCKS] = {0};
    for (size_t i = 0; i < n; i++) {
        gamc_lanes even[MEASURED_BLOCKS] = {0};
        gamc_lanes odd[MEASURED_BLOCKS] = {0};
        size_t j = 0;
        for (; j < i; j += 2) {
            for (size_t b = 0; b < blocks; b++) {
                const double *z = scratch + (j * blocks + b) * GAMC_LANES;
                even[b] += part->inverse[j * n + i] * gamc_load(z);
                odd[b] += part->inverse[(j + 1) * n + i] * gamc_load(z + blocks * GAMC_LANES);
            }
        }
        for (size_t b = 0; b < blocks; b++) {
            if (j == i) {
                even[b] +=
                    part->inverse[j * n + i] * gamc_load(scratch + (j * blocks + b) * GAMC_LANES);
            }
            sums[b] += (even[b] + odd[b]) * (even[b] + odd[b]);
        }
    }
    for (size_t b = 0; b < blocks; b++) {
        gamc_store(distances + b * GAMC_LANES, sums[b]);
    }
}

static void measure(const mixture *q, size_t rows, point_set *set, double *scratch) {
    const size_t width = (size_t)MEASURED_BLOCKS * GAMC_LANES;
    for (size_t at = 0; at < set->count;) {
        const bool is_wide = at + width <= set->count;
        for (size_t k = 0; k < rows; k++) {
            double *distances = set->distances + k * set->stride + at;
            if (is_wide) {
                measure_blocks(q->n, &q->parts[k], set->points + at, set->stride, MEASURED_BLOCKS,
                               scratch, distances);
            } else {
                measure_blocks(q->n, &q->parts[k], set->points + at, set->stride, 1, scratch,
                               distances);
            }
        }
        at += is_wide ? width : GAMC_LANES;
    }
}

static void weigh(const mixture *q, size_t rows, point_set *set) {
    for (size_t at = 0; at < set->count; at += GAMC_LANES) {
        gamc_lanes terms[MOST_COMPONENTS + 1];
        gamc_lanes largest = gamc_broadcast(-INFINITY);
        for (size_t k = 0; k < rows; k++) {
            const component *part = &q->parts[k];
            const gamc_lanes distance = gamc_load(set->distances + k * set->stride + at);
            terms[k] =
                part->log_height - 0.5 * (part->degrees + (double)q->n) *
                                       lanes_log(1.0 + distance * (1.0 / part->degrees), false);
            largest = gamc_select(terms[k] > largest, terms[k], largest);
        }
        gamc_lanes sum = {0};
        for (size_t k = 0; k < rows; k++) {
            terms[k] = rows > 1 ? lanes_exp(terms[k] - largest, false) : gamc_broadcast(1.0);
            sum += terms[k];
        }
        const gamc_lanes scale = 1.0 / sum;
        for (size_t k = 0; k < rows; k++) {
            gamc_store(set->shares + k * set->stride + at, terms[k] * scale);
        }
        gamc_store(set->log_q + at, rows > 1 ? largest + lanes_log(sum, false) : largest);
    }
}

static double ratio_sum(const point_set *set, const double *weights, const double *log_p,
                        double shift) {
    gamc_lanes sum = {0};
    for (size_t at = 0; at < set->count; at += GAMC_LANES) {
        const gamc_lanes inverse =
            lanes_exp(gamc_load(set->log_q + at) - gamc_load(log_p + at) + shift, false);
        sum += gamc_load(weights + at) / (inverse + 1.0 / LARGEST_COUNTED_RATIO);
    }
    return gamc_lane_sum(sum);
}

static double deviate(size_t n, const point_set *set, const double *weights, double *centre,
                      double *deviations) {
    gamc_lanes totals = {0};
    for (size_t at = 0; at < set->count; at += GAMC_LANES) {
        totals += gamc_load(weights + at);
    }
    const double total = gamc_lane_sum(totals);
    for (size_t i = 0; i < n && total > 0.0; i++) {
        const double *row = set->points + i * set->stride;
        gamc_lanes sum = {0};
        for (size_t at = 0; at < set->count; at += GAMC_LANES) {
            sum += gamc_load(weights + at) * (gamc_load(row + at) - centre[i]);
        }
        centre[i] += gamc_lane_sum(sum) / total;
    }
    for (size_t at = 0; at < set->count; at += GAMC_LANES) {
        const gamc_lanes root = lanes_sqrt(gamc_load(weights + at));
        for (size_t i = 0; i < n; i++) {
            const size_t place_of = i * set->stride + at;
            gamc_store(deviations + place_of,
                       root * (gamc_load(set->points + place_of) - centre[i]));
        }
    }
    return total;
}

/* One tile of the products. Rows past the last repeat it, which costs less than a branch. */
static void multiply_tile(size_t n, const point_set *set, const double *a, const double *b,
                          size_t first_row, size_t first_column, double *products) {
    size_t rows[TILE];
    size_t columns[TILE];
    for (size_t k = 0; k < TILE; k++) {
        rows[k] = first_row + k < n ? first_row + k : n - 1;
        columns[k] = first_column + k < n ? first_column + k : n - 1;
    }
    gamc_lanes sums[TILE][TILE] = {0};
    for (size_t at = 0; at < set->count; at += GAMC_LANES) {
        for (size_t i = 0; i < TILE; i++) {
            for (size_t j = 0; j < TILE; j++) {
                sums[i][j] += gamc_load(a + rows[i] * set->stride + at) *
                              gamc_load(b + columns[j] * set->stride + at);
            }
        }
    }
    for (size_t i = 0; i < TILE; i++) {
        for (size_t j = 0; j < TILE; j++) {
            products[rows[i] * n + columns[j]] = products[columns[j] * n + rows[i]] =
                gamc_lane_sum(sums[i][j]);
        }
    }
}

static void multiply(size_t n, const point_set *set, const double *a, const double *b,
                     double *products) {
    for (size_t i = 0; i < n; i += TILE) {
        for (size_t j = 0; j <= i; j += TILE) {
            multiply_tile(n, set, a, b, i, j, products);
        }
    }
}

const mixture_lanes GAMC_VECTOR_NAME(mixture_lanes) = {place,     measure, weigh,
                                                       ratio_sum, deviate, multiply};
