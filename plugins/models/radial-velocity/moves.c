/* The model's own moves, for weak signals and long orbits. See docs/methods/weak-signals.md. */
#include "astronomy/moves/pilots.h"
#include "astronomy/moves/suitability.h"
#include "astronomy/posterior/chart.h"
#include "model.h"
#include "options.h"

#include <gamc/sdk/dense.h>

/* Each is worth far more than a draw of a general sampler's. */
enum { DRAWS_A_CHAIN = 2500 };

/* The moves draw K and the offsets where the data put them, so a confining prior would refuse
 * nearly every one. */
gamc_status choose_moves(const gamc_value *options, star_model *model, workspace *work,
                         gamc_error *error) {
    const int64_t wanted = gamc_integer(options, "moves");
    const char *obstacle = why_no_moves(&model->system);
    if (wanted == MOVES_ALWAYS && obstacle) {
        return GAMC_REFUSE(error, gamc_find(options, "moves")->where,
                           "the model has no moves of its own here, as %s; remove `moves`",
                           obstacle);
    }
    if (wanted == MOVES_ALWAYS) {
        model->reason_for_moves = "the pipeline asks for them";
    } else if (wanted == MOVES_AUTO && !obstacle && !model->priors.confined) {
        model->reason_for_moves = why_moves_suit(&model->system, &model->searched);
        /* A process's own parameters are seldom near to normal, and the moves gain little on them.
         */
        if (!model->reason_for_moves && !has_process(&model->system) &&
            model->system.signal.planet_count > 0 &&
            is_far_from_normal(&model->system, &model->starts, work)) {
            model->reason_for_moves = "an orbit is poorly covered";
        }
    }
    if (!model->reason_for_moves) {
        return GAMC_OK;
    }
    return make_layout(&model->system, &model->searched, &model->offered, &model->starts,
                       &model->arena, &model->layout, error);
}

static gamc_moves_shape shape(const void *instance) {
    const star_model *model = instance;
    return (gamc_moves_shape){.tuning_size = tuning_size(&model->layout),
                              .record_size = record_size(&model->layout),
                              .pilots = PILOT_COUNT,
                              .draws = DRAWS_A_CHAIN,
                              .reason = model->reason_for_moves};
}

static gamc_status create_workspace(const void *instance, void **work, gamc_error *error) {
    *work = new_walker(&((const star_model *)instance)->layout);
    return *work ? GAMC_OK : gamc_out_of_memory(error);
}

static void destroy_workspace(void *work) {
    delete_walker(work);
}

static walker *begin_counting(void *work) {
    walker *self = work;
    self->evaluations = self->proposed = self->accepted = 0;
    return self;
}

static gamc_status tune(const void *model, void *work, const double *earlier, const double *records,
                        const gamc_random *random, double *tuning, gamc_moves_outcome *outcome,
                        gamc_error *error) {
    (void)model;
    walker *self = begin_counting(work);
    GAMC_TRY(tune_moves(self, (const move_tuning *)earlier, records, random, (move_tuning *)tuning,
                        outcome, error));
    outcome->evaluations = self->evaluations;
    return GAMC_OK;
}

static void pilot(const void *model, void *work, const double *tuning, uint32_t index,
                  const gamc_random *random, double *record, gamc_moves_outcome *outcome) {
    (void)model;
    walker *self = begin_counting(work);
    run_pilot(self, (const move_tuning *)tuning, index, random, record);
    outcome->evaluations = self->evaluations;
}

static void start(const void *instance, void *work, const double *tuning, const gamc_random *random,
                  double *x) {
    (void)work;
    const star_model *model = instance;
    const size_t at = draw_at(&model->layout, random_below(random, KEPT_DRAWS));
    coordinates_of(&model->system, ((const move_tuning *)tuning)->rest + at, x);
}

static void move(const void *instance, void *work, const double *tuning, const gamc_random *random,
                 double *x, gamc_moves_outcome *outcome) {
    const star_system *system = &((const star_model *)instance)->system;
    walker *self = begin_counting(work);
    values_at(system, self->work, x, self->now.values);
    const evidence_ratios ratios = take_move(self, (const move_tuning *)tuning, random);
    coordinates_of(system, self->now.values, x);
    outcome->at_proposal = ratios.at_proposal;
    outcome->at_chain = ratios.at_chain;
    outcome->evaluations = self->evaluations;
    outcome->acceptance = (double)self->accepted / fmax((double)self->proposed, 1.0);
}

const gamc_model_moves moves_extension = {
    shape, create_workspace, destroy_workspace, tune, pilot, start, move};
