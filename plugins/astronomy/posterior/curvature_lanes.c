/* Minus the Hessian of the log likelihood l, in the terms.
 *
 * Each term moves one of three things at an epoch: the model's velocity, the variance, or the
 * degrees of freedom. Its row holds how fast, and the weights hold minus l's second derivatives in
 * those three. What remains is the pull times the velocity's own second derivatives. By Lagrange's
 * theorem on Kepler's equation, with ' for d / d lambda,
 *
 *     dv / da = (m_a v)',    d2v / da db = (m_a m_b v)'',
 *
 * where m is 2 pi, 2 pi t, sin F and -cos F for the turns, the frequency, k and h. */
#include "astronomy/orbits/kepler.h"
#include "density.h"
#include "student.h"

typedef enum { MOVES_VELOCITY, MOVES_VARIANCE, MOVES_DOF } mover;

/* The place of a pair's weights, for first >= second. */
static size_t pair(mover first, mover second) {
    return first * (first + 1) / 2 + second;
}

static mover what_moves(const star_system *system, size_t at) {
    if (at == DOF) {
        return MOVES_DOF;
    }
    return is_jitter(system, at) ? MOVES_VARIANCE : MOVES_VELOCITY;
}

static bool can_move(const star_system *system, size_t at) {
    const size_t lone = planet_at(system, 0);
    return at < lone ? system->parameters[at].free
                     : system->planets[(at - lone) / TERMS_PER_PLANET].present;
}

typedef struct weights {
    gamc_lanes of[MOVER_PAIRS]; /* velocity; variance with each so far; dof with each */
} weights;

static weights normal_weights(gamc_lanes r, gamc_lanes variance, bool expected) {
    const gamc_lanes p = lanes_reciprocal(variance);
    if (expected) {
        return (weights){{p, {0}, 0.5 * p * p}};
    }
    return (weights){{p, r * p * p, p * p * (r * r * p - 0.5)}};
}

/* For the fit, the velocity takes the weight of reweighted least squares, which never overshoots,
 * and nu an approximation to its information. */
static weights student_weights(gamc_lanes r, gamc_lanes variance, gamc_lanes nu,
                               gamc_lanes constant_bend, bool expected) {
    const gamc_lanes p = lanes_reciprocal(variance);
    const gamc_lanes q = lanes_reciprocal(nu * variance + r * r);
    const gamc_lanes w = (nu + 1.0) * q;
    if (expected) {
        const gamc_lanes by_dof = 3.5 / (nu * nu * (nu + 1.0) * (nu + 3.0));
        return (weights){{w, {0}, 0.5 * p * p * nu / (nu + 3.0), {0}, {0}, by_dof}};
    }
    return (weights){{w * (1.0 - 2.0 * r * r * q), w * q * r * nu, 0.5 * nu * (p * p - nu * w * q),
                      r * q * (w * variance - 1.0),
                      0.5 * ((2.0 * nu + 1.0) * q - p - nu * w * q * variance),
                      variance * q * (1.0 - 0.5 * w * variance) - constant_bend}};
}

static void fill_weights(const star_system *system, workspace *work, bool expected) {
    const size_t size = system->epochs.size;
    const gamc_lanes nu = gamc_load(work->terms[DOF]);
    const gamc_lanes bend = system->student ? student_constant(nu).second : (gamc_lanes){0};
    for (size_t i = 0; i < size; i += GAMC_LANES) {
        const gamc_lanes r = gamc_load(work->residual + i);
        const gamc_lanes variance = gamc_load(work->variance + i);
        const weights own = system->student ? student_weights(r, variance, nu, bend, expected)
                                            : normal_weights(r, variance, expected);
        for (size_t p = 0; p < MOVER_PAIRS; p++) {
            gamc_store(work->weights + p * size + i,
                       own.of[p] * gamc_load(system->epochs.live + i));
        }
    }
}

/* Fills a planet's rows, and starts the lower triangle of its block of the metric. */
static void expand_planet(const star_system *system, workspace *work, size_t j, bool expected) {
    const size_t size = system->epochs.size;
    const size_t at = planet_terms_at(system, j);
    const gamc_lanes k = gamc_load(work->terms[at + TERM_K]);
    const gamc_lanes h = gamc_load(work->terms[at + TERM_H]);
    gamc_lanes bends[TERMS_PER_PLANET][TERM_A] = {{{0}}};
    for (size_t i = 0; i < size; i += GAMC_LANES) {
        const lane_angle angle = {gamc_load(work->cosine + j * size + i),
                                  gamc_load(work->sine + j * size + i)};
        const gamc_lanes w = lanes_reciprocal(1.0 - k * angle.cosine - h * angle.sine);
        const jet longitude = {.first = w,
                               .second = (h * angle.cosine - k * angle.sine) * w * w * w};
        const jet c = cosine_of(longitude, angle);
        const jet s = sine_of(longitude, angle);
        const jet rate = inverse(line(1.0, -1.0, plus(scaled(k, c), scaled(h, s))));
        const jet by_a = times(c, rate);
        const jet by_b = times(s, rate);
        const jet v = plus(scaled(gamc_load(work->terms[at + TERM_A]), by_a),
                           scaled(gamc_load(work->terms[at + TERM_B]), by_b));
        const jet m[TERM_A] = {constant(TURN),
                               {.value = TURN * gamc_load(system->epochs.time + i)},
                               s,
                               line(0, -1, c)};
        const gamc_lanes pull = gamc_load(work->pull + i);
        gamc_store(work->rows + (at + TERM_A) * size + i, by_a.value);
        gamc_store(work->rows + (at + TERM_B) * size + i, by_b.value);
        for (size_t a = 0; a < TERM_A; a++) {
            const jet moved = times(m[a], v);
            gamc_store(work->rows + (at + a) * size + i, moved.first);
            if (expected) {
                continue;
            }
            for (size_t b = 0; b <= a; b++) {
                bends[a][b] += pull * times(m[b], moved).second;
            }
            bends[TERM_A][a] += pull * times(m[a], by_a).first;
            bends[TERM_B][a] += pull * times(m[a], by_b).first;
        }
    }
    for (size_t a = 0; !expected && a < TERMS_PER_PLANET; a++) {
        for (size_t b = 0; b <= a && b < TERM_A; b++) {
            work->term_metric[(at + a) * system->term_count + at + b] = -gamc_lane_sum(bends[a][b]);
        }
    }
}

/* An instrument's terms move its own epochs alone. */
static void narrow_range(const star_system *system, size_t at, size_t *first, size_t *end) {
    if (at >= PER_STAR && at < planet_at(system, 0)) {
        const size_t *own = system->epochs.first + (at - PER_STAR) / PER_INSTRUMENT;
        *first = own[0] > *first ? own[0] : *first;
        *end = own[1] < *end ? own[1] : *end;
    }
}

static double weighted_product(const star_system *system, const workspace *work, size_t a,
                               size_t b) {
    const size_t size = system->epochs.size;
    const mover one = what_moves(system, a);
    const mover other = what_moves(system, b);
    const double *weight =
        work->weights + size * (one > other ? pair(one, other) : pair(other, one));
    size_t first = 0;
    size_t end = size;
    narrow_range(system, a, &first, &end);
    narrow_range(system, b, &first, &end);
    gamc_lanes sum = {0};
    for (size_t i = first; i < end; i += GAMC_LANES) {
        sum += gamc_load(weight + i) * gamc_load(work->rows + a * size + i) *
               gamc_load(work->rows + b * size + i);
    }
    return gamc_lane_sum(sum);
}

void GAMC_VECTOR_NAME(likelihood_curvature)(const star_system *system, workspace *work,
                                            bool expected) {
    const size_t count = system->term_count;
    memset(work->term_metric, 0, count * count * sizeof(double));
    fill_weights(system, work, expected);
    for (size_t j = 0; j < system->planet_count; j++) {
        if (system->planets[j].present) {
            expand_planet(system, work, j, expected);
        }
    }
    for (size_t a = 0; a < count; a++) {
        for (size_t b = 0; b <= a && can_move(system, a); b++) {
            if (can_move(system, b)) {
                work->term_metric[a * count + b] += weighted_product(system, work, a, b);
                work->term_metric[b * count + a] = work->term_metric[a * count + b];
            }
        }
    }
}
