/* The first pilots start at the rivals of the period search, with proposals from Laplace's normal
 * about the best. Each later round starts from the draws of the one before, with proposals that are
 * fitted to them. In two rounds, half of the pilots are scouts. The rounds end once the draws mix
 * well, and a move then takes as many steps as the pilots show to be needed. */
#include "pilots.h"

#include "laplace_draws.h"
#include "scouts.h"
#include "spectrum.h"

#include <gamc/sdk/dense.h>

enum {
    /* A pilot's draws in each round. Before them it takes a quarter as many moves. */
    FIRST_DRAWS = 144,
    SCOUTING_DRAWS = 160,
    MOST_DRAWS = 400,
    RIVALS_A_PILOT = 3,
    SCOUTING_ROUNDS = 2, /* after the first */
    LEAST_ROUNDS = SCOUTING_ROUNDS + 2,
    MOST_ROUNDS = LEAST_ROUNDS + 2,
    BATCHES_A_PILOT = 4,
    /* A recorded draw is the values, and then the two ratios. */
    RATIOS = 2
};

/* In moves. A default run then has some 2,000 effective draws. */
static const double wanted_autocorrelation = 5.0;
/* A rival that Laplace's estimate puts further below the best is left to the moves to find. */
static const double rival_reach = 8.0;

static size_t draw_size(const move_layout *layout) {
    return layout->system->parameters.count + RATIOS;
}

size_t record_size(const move_layout *layout) {
    return MOST_DRAWS * draw_size(layout);
}

static size_t draws_in_round(const move_layout *layout, const move_tuning *tuning) {
    if (tuning->round == 0.0) {
        return FIRST_DRAWS;
    }
    if (tuning->round <= SCOUTING_ROUNDS) {
        return SCOUTING_DRAWS;
    }
    /* A few peaks are fitted from fewer draws. If those mix poorly, a full round follows. */
    const bool is_first_trial = tuning->round == SCOUTING_ROUNDS + 1;
    return is_first_trial && has_only_clear_orbits(layout) ? MOST_DRAWS / 2 : MOST_DRAWS;
}

static void record_chain(walker *self, const move_tuning *tuning, size_t draws,
                         const gamc_random *random, double *record) {
    const size_t count = self->layout->system->parameters.count;
    for (size_t k = 0; k < draws / 4; k++) {
        take_move(self, tuning, random);
    }
    for (size_t k = 0; k < draws; k++, record += count + RATIOS) {
        const evidence_ratios ratios = take_move(self, tuning, random);
        gamc_copy(count, self->now.values, record);
        record[count] = ratios.at_proposal;
        record[count + 1] = ratios.at_chain;
    }
}

/* The k-th start of the first round. They go through the rivals that may matter, and then again. */
static const double *rival_start(const move_layout *layout, size_t k) {
    const rival_list *rivals = layout->rivals;
    const double *usable[MOST_RIVALS] = {rivals->items[0].values};
    size_t count = 1;
    for (const rival *own = rivals->items + 1; own < rivals->items + rivals->count; own++) {
        orbit_place places[MOST_PLANETS];
        for (size_t j = 0; j < layout->planet_count; j++) {
            double beta[2];
            places[j] = place_from_values(layout, j, own->values, beta);
        }
        if (own->log_mass > rivals->items[0].log_mass - rival_reach &&
            is_in_order(layout, places)) {
            usable[count++] = own->values;
        }
    }
    return usable[k % count];
}

void run_pilot(walker *self, const move_tuning *tuning, size_t index, const gamc_random *random,
               double *record) {
    const move_layout *layout = self->layout;
    const size_t count = layout->system->parameters.count;
    if (tuning->round == 0.0) {
        const size_t draws = FIRST_DRAWS / RIVALS_A_PILOT;
        for (size_t i = 0; i < RIVALS_A_PILOT; i++) {
            gamc_copy(count, rival_start(layout, i * PILOT_COUNT + index), self->now.values);
            record_chain(self, tuning, draws, random, record + i * draws * draw_size(layout));
        }
        return;
    }
    const size_t each = KEPT_DRAWS / PILOT_COUNT;
    const size_t kept = index % PILOT_COUNT * each + random_below(random, each);
    gamc_copy(count, tuning->rest + draw_at(layout, kept), self->now.values);
    if (tuning->round <= SCOUTING_ROUNDS && index >= PILOT_COUNT / 2) {
        begin_scouting(self, tuning, index - PILOT_COUNT / 2, random);
    }
    record_chain(self, tuning, draws_in_round(layout, tuning), random, record);
    end_scouting(self);
}

/* The autocorrelation time of one parameter, by batch means about the mean of all the pilots. So it
 * is long too where they disagree. Scales are taken by their logarithms. */
static double autocorrelation_time(const draw_list *draws, size_t at, bool is_scale) {
    const size_t batches = (size_t)PILOT_COUNT * BATCHES_A_PILOT;
    const size_t length = draws->count / batches;
    const double origin = draws->values[at];
    double sum = 0.0;
    double squares = 0.0;
    double batch_squares = 0.0;
    for (size_t b = 0; b < batches; b++) {
        double batch = 0.0;
        for (size_t k = b * length; k < (b + 1) * length; k++) {
            const double value = draws->values[k * draws->stride + at];
            const double offset = is_scale ? log(value / origin) : value - origin;
            batch += offset;
            squares += offset * offset;
        }
        sum += batch;
        batch_squares += batch * batch / (double)length;
    }
    const double count = (double)(batches * length);
    const double centring = sum * sum / count;
    return (batch_squares - centring) / (double)(batches - 1) / ((squares - centring) / count);
}

static double longest_autocorrelation(const move_layout *layout, const draw_list *draws) {
    const star_system *system = layout->system;
    double longest = 1.0;
    for (size_t at = 0; at < system->parameters.count; at++) {
        const planet *body = planet_of(system, at);
        if (is_free(system, at)) {
            longest = fmax(longest, autocorrelation_time(draws, at, body && at == body->at.period));
        }
    }
    return longest;
}

/* The root of the bridge's equation (see kernels/shared/evidence/bridge.c), by bisection. */
static double rough_log_evidence(const draw_list *draws) {
    enum { HALVINGS = 12, STRIDE = 4 };
    const double reach = 40.0;
    const double *ratios = draws->values + draws->stride - RATIOS;
    double guess = INFINITY;
    for (size_t k = 0; k < draws->count; k++) {
        guess = fmin(guess, ratios[k * draws->stride + 1]);
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
        double excess = 0.0;
        for (size_t k = 0; k < draws->count; k += STRIDE) {
            const double *pair = ratios + k * draws->stride;
            excess += fmax(1.0 / (1.0 + exp(guess - pair[0])), 0.0) -
                      fmax(1.0 / (1.0 + exp(pair[1] - guess)), 0.0);
        }
        guess += copysign(ldexp(reach, -halving), excess);
    }
    return guess;
}

/* A weak signal has narrow peaks that hold a chain for long, and that are too rare for the pilots
 * to show. */
static double least_repeats(const move_layout *layout) {
    return has_weak_signal(layout) && !has_process(layout->system) ? 2.0 : 1.0;
}

/* A step costs about as much as its columns have numbers, so a large problem gets fewer. */
static double most_repeats(const move_layout *layout) {
    const double affordable = 4e4;
    const double cost = (double)(layout->size * layout->column_count);
    if (is_noise_dear(layout->system)) {
        return 2.0;
    }
    return fmin(fmax(floor(affordable / cost), 4.0), 16.0);
}

static void judge_round(const move_layout *layout, const move_tuning *earlier,
                        const draw_list *draws, move_tuning *tuning, gamc_moves_outcome *outcome) {
    /* The estimate is noisy, and each new fit shortens the time somewhat. */
    const double tolerance = 2.0;
    tuning->round = earlier->round + 1.0;
    if (tuning->round < LEAST_ROUNDS) {
        tuning->repeats = least_repeats(layout);
        return;
    }
    const double excess = longest_autocorrelation(layout, draws) / wanted_autocorrelation;
    tuning->repeats =
        fmin(fmax(ceil(earlier->repeats * excess), least_repeats(layout)), most_repeats(layout));
    outcome->is_final = excess < tolerance || tuning->round >= MOST_ROUNDS;
    if (!outcome->is_final) {
        tuning->repeats = fmin(tuning->repeats, tolerance * earlier->repeats);
    }
    outcome->log_evidence = rough_log_evidence(draws);
}

/* `values` are those of `draws`, with room for those of the rivals. */
static gamc_status fit_tuning(walker *self, const draw_list *draws, double *values,
                              const gamc_random *random, move_tuning *tuning, gamc_error *error) {
    const move_layout *layout = self->layout;
    draw_list with_rivals = *draws;
    GAMC_TRY(add_rival_draws(self, random, values, &with_rivals, error));
    GAMC_TRY(fit_proposals(layout, &with_rivals, tuning, error));
    GAMC_TRY(fit_bands(layout, draws->count, draws->stride, draws->values,
                       tuning->rest + bands_at(layout), error));
    for (size_t c = 0; c < layout->class_count; c++) {
        GAMC_TRY(fit_spectrum(self, c, draws, random, tuning, error));
    }
    for (size_t k = 0; k < KEPT_DRAWS; k++) {
        gamc_copy(layout->system->parameters.count,
                  draws->values + k * draws->count / KEPT_DRAWS * draws->stride,
                  tuning->rest + draw_at(layout, k));
    }
    return GAMC_OK;
}

gamc_status tune_moves(walker *self, const move_tuning *earlier, const double *records,
                       const gamc_random *random, move_tuning *tuning, gamc_moves_outcome *outcome,
                       gamc_error *error) {
    const move_layout *layout = self->layout;
    const size_t each = earlier ? draws_in_round(layout, earlier) : KEPT_DRAWS / 4;
    const size_t stride = draw_size(layout);
    gamc_arena arena = {0};
    double *values = gamc_doubles(&arena, (PILOT_COUNT * each + MOST_RIVAL_DRAWS) * stride);
    const draw_list draws = {PILOT_COUNT * each, stride, values};
    gamc_status status = gamc_arena_check(&arena, error);
    tuning->repeats = 1.0;
    if (status == GAMC_OK && earlier) {
        for (size_t i = 0; i < PILOT_COUNT; i++) {
            gamc_copy(each * stride, records + i * record_size(layout), values + i * each * stride);
        }
        judge_round(layout, earlier, &draws, tuning, outcome);
    } else if (status == GAMC_OK) {
        draw_about_best(self, draws.count, stride, random, values);
    }
    if (status == GAMC_OK) {
        status = fit_tuning(self, &draws, values, random, tuning, error);
    }
    gamc_arena_free(&arena);
    return status;
}
