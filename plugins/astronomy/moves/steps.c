/* A step is one independent proposal of the whole system, and then a sweep of smaller moves. A move
 * that needs several steps leaves the planets in firm peaks alone after its first.
 *
 * The sweep draws the scales, makes its moves in a random order under the stand-in priors, draws
 * the linear parameters, and accepts all of that by the ratio of true to stand-in prior (the
 * surrogate transition of Liu 2001, section 9.4). The random order makes it reversible. With
 * several draws of the linear parameters at each end, the ratio is that of the sums of their
 * weights, as in a pseudo-marginal chain (Andrieu and Roberts 2009). */
#include "steps.h"

#include "labels.h"
#include "system_proposal.h"

#include <gamc/sdk/dense.h>

enum { MOST_REPEATS = 64, LATER_JUMPS = 3 };

bool is_in_order(const move_layout *layout, const orbit_place *places) {
    const coordinate_chart *chart = &layout->system->chart;
    for (size_t i = 1; layout->keeps_order && i < chart->ordered_count; i++) {
        if (!(places[chart->ordered[i - 1]].at[PLACE_PERIOD] <
              places[chart->ordered[i]].at[PLACE_PERIOD])) {
            return false;
        }
    }
    return true;
}

double state_log_prior(const walker *self, const walker_state *state) {
    const move_layout *layout = self->layout;
    double sum = noise_log_prior(layout, state->values);
    for (size_t j = 0; j < layout->planet_count; j++) {
        if (is_barred(self, j, state->places[j].at[PLACE_PERIOD])) {
            return -INFINITY;
        }
        sum += place_log_prior(class_of(layout, j), 0, &state->places[j]);
    }
    return is_in_order(layout, state->places) ? sum : -HUGE_VAL;
}

/* The proposal of the scales: by rising period, each from its conditional given those before it,
 * with the widest for those after. Gives its log probability. Without `random`, the state keeps the
 * scales that it has. */
static double scan_scales(walker *self, walker_state *state, const gamc_random *random) {
    const size_t n = self->layout->planet_count;
    size_t given[MOST_PLANETS];
    for (size_t j = 0; j < n; j++) {
        given[j] = state->scales[j];
        state->scales[j] = WIDEST_SCALE;
    }
    double sum = 0.0;
    for (size_t done = 0; done < n; done++) {
        size_t next = NO_PLANET;
        for (size_t j = 0; j < n; j++) {
            if (state->scales[j] == WIDEST_SCALE &&
                (next == NO_PLANET ||
                 state->places[j].at[PLACE_PERIOD] < state->places[next].at[PLACE_PERIOD])) {
                next = j;
            }
        }
        const amplitude_mixture *g = &class_of(self->layout, next)->stand_in;
        double shares[MOST_SCALES];
        sum += factor_linear(self, state, next);
        const amplitude_likelihood data = own_likelihood(self, state, next);
        self->integrate(g, &data, shares);
        state->scales[next] = random ? draw_index(g->count, shares, random) : given[next];
        sum += log(shares[state->scales[next]]);
    }
    return sum;
}

/* ln (posterior / proposal), where both include the scales and the linear parameters. For a
 * proposal, which has neither yet, it draws them. */
static double weigh_state(walker *self, const move_tuning *tuning, walker_state *state,
                          bool is_proposal, const gamc_random *random) {
    const move_layout *layout = self->layout;
    double sum = layout->log_labellings + state_log_prior(self, state) -
                 system_log_density(layout, tuning, state->places, state->values);
    if (!is_proposal) {
        sum += weigh_linear(self, state, random);
    }
    sum -= scan_scales(self, state, is_proposal ? random : NULL);
    sum += factor_linear(self, state, NO_PLANET);
    if (is_proposal) {
        draw_linear(self, state, random);
        sum += weigh_linear(self, state, NULL);
    }
    return is_student(layout->system) ? sum + student_log_ratio(self, state) : sum;
}

/* `at_chain` is the weight of self->now, and follows it. Gives the proposal's. */
static double jump_system(walker *self, const move_tuning *tuning, bool keeps_firm,
                          double *at_chain, const gamc_random *random) {
    const move_layout *layout = self->layout;
    walker_state *trial = &self->trial;
    double at_proposal = -INFINITY;
    gamc_copy(layout->system->parameters.count, self->now.values, trial->values);
    if (draw_system(layout, tuning, keeps_firm ? self->now.places : NULL, random, trial->places,
                    trial->values) &&
        isfinite(state_log_prior(self, trial))) {
        for (size_t j = 0; j < layout->planet_count; j++) {
            trace_planet(self, trial, j);
        }
        if (complete_trial(self, layout->noise_count > 0)) {
            at_proposal = weigh_state(self, tuning, trial, true, random);
        }
    }
    if (accepts(self, at_proposal - *at_chain, random)) {
        accept_trial(self);
        store_values(self, &self->now);
        *at_chain = at_proposal;
    }
    return at_proposal;
}

/* The blocks that follow those of the planets. */
enum { BLOCK_TOGETHER, BLOCK_NOISE_JUMP, BLOCK_NOISE_SHIFT, OTHER_BLOCKS };

static void run_blocks(walker *self, const move_tuning *tuning, bool is_whole,
                       const gamc_random *random) {
    const move_layout *layout = self->layout;
    const size_t n = layout->planet_count;
    const bool moves_noise = layout->noise_count > 0 && !is_student(layout->system);
    size_t order[MOST_PLANETS + OTHER_BLOCKS] = {0};
    for (size_t i = 1; i < n + OTHER_BLOCKS; i++) {
        const size_t other = random_below(random, i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    for (size_t i = 0; i < n + OTHER_BLOCKS; i++) {
        if (order[i] < n) {
            move_planet(self, tuning, order[i], is_whole, random);
        } else if (order[i] == n + BLOCK_TOGETHER) {
            shift_together(self, tuning, random);
        } else if (order[i] == n + BLOCK_NOISE_JUMP && moves_noise) {
            jump_noise(self, tuning, random);
        } else if (order[i] == n + BLOCK_NOISE_SHIFT && moves_noise && is_whole) {
            shift_noise(self, random);
        }
    }
}

/* Normals about zero cannot follow a prior that rules out a small K. Where the data favour one,
 * most draws of the linear parameters have no weight, and a sweep with one draw would be wasted. */
static size_t count_linear_draws(const move_layout *layout) {
    enum { AGAINST_A_BOUND = 16 };
    for (size_t j = 0; j < layout->planet_count; j++) {
        const planet_class *kind = class_of(layout, j);
        if (is_weak_signal(layout->searched, j) && kind->width == 2 &&
            kind->amplitude.lower > 0.0) {
            return AGAINST_A_BOUND;
        }
    }
    return 1;
}

/* Makes `count` draws of the linear parameters from their conditional normal. They and those of
 * self->now, whose log weight is given, have weights of true prior / stand-in. One of them all is
 * kept, by those weights. Gives the log of the weights' sum. */
static double resample_linear(walker *self, size_t count, double log_sum,
                              const gamc_random *random) {
    const size_t columns = self->layout->column_count;
    if (count == 0) {
        return log_sum;
    }
    if (!isfinite(factor_linear(self, &self->now, NO_PLANET))) {
        return NAN;
    }
    for (size_t k = 0; k < count; k++) {
        draw_linear(self, &self->trial, random);
        const double log_weight = weigh_linear(self, &self->trial, NULL);
        if (!(log_weight > -INFINITY)) {
            continue;
        }
        log_sum = fmax(log_sum, log_weight) + log1p(exp(-fabs(log_sum - log_weight)));
        if (log_sum == log_weight || gamc_uniform(random) < exp(log_weight - log_sum)) {
            gamc_copy(columns, self->trial.beta, self->now.beta);
        }
    }
    return log_sum;
}

/* False where self->now must be loaded again from its values. */
static bool sweep(walker *self, const move_tuning *tuning, bool is_whole,
                  const gamc_random *random) {
    const move_layout *layout = self->layout;
    if (is_student(layout->system) && !draw_student_weights(self, random)) {
        return false;
    }
    double *before = self->work->point;
    gamc_copy(layout->system->parameters.count, self->now.values, before);
    const size_t draws = count_linear_draws(layout);
    const double former =
        resample_linear(self, draws - 1, weigh_linear(self, &self->now, random), random);
    run_blocks(self, tuning, is_whole, random);
    if (!accepts(self, resample_linear(self, draws, -INFINITY, random) - former, random)) {
        gamc_copy(layout->system->parameters.count, before, self->now.values);
        return false;
    }
    store_values(self, &self->now);
    return !is_student(layout->system);
}

evidence_ratios take_move(walker *self, const move_tuning *tuning, const gamc_random *random) {
    evidence_ratios ratios = {NAN, NAN};
    const size_t repeats = index_below(tuning->repeats - 1.0, MOST_REPEATS) + 1;
    bool is_loaded = false;
    for (size_t i = 0; i < repeats && (is_loaded || load_values(self)); i++) {
        double at_chain = weigh_state(self, tuning, &self->now, false, random);
        if (i == 0) {
            ratios.at_chain = at_chain;
            ratios.at_proposal = jump_system(self, tuning, false, &at_chain, random);
        }
        for (size_t k = 0; i > 0 && k < (is_noise_dear(self->layout->system) ? 1 : LATER_JUMPS);
             k++) {
            jump_system(self, tuning, true, &at_chain, random);
        }
        is_loaded = sweep(self, tuning, i == 0, random);
    }
    order_planets(self->layout, self->now.values);
    return ratios;
}
