#include "host/chain/own_moves.h"

#include "host/chain/evaluator.h"

static const gamc_model_moves *enter_model(gamc_evaluator *self) {
    gamc_enter_model(self);
    return self->moves.api;
}

static void leave_model(gamc_evaluator *self, uint64_t evaluations) {
    gamc_leave_model(self, GAMC_OK);
    self->counts.density += evaluations;
    if (self->caller.allowance) {
        atomic_fetch_sub(self->caller.allowance, (int_fast64_t)evaluations);
    }
}

static gamc_status tune(void *context, const double *earlier, const double *records,
                        const gamc_random *random, double *tuning, gamc_moves_outcome *outcome,
                        gamc_error *error) {
    gamc_evaluator *self = context;
    /* A pilot cannot be stopped, so a budget that is overdrawn ends the search between rounds. */
    if (self->caller.allowance) {
        GAMC_TRY(gamc_spend_allowance(&self->caller, 0, error));
    }
    const gamc_status status =
        enter_model(self)->tune(self->model->instance, self->moves.workspace, earlier, records,
                                random, tuning, outcome, error);
    leave_model(self, outcome->evaluations);
    return status;
}

static void pilot(void *context, const double *tuning, uint32_t index, const gamc_random *random,
                  double *record) {
    gamc_evaluator *self = context;
    gamc_moves_outcome outcome = {0};
    enter_model(self)->pilot(self->model->instance, self->moves.workspace, tuning, index, random,
                             record, &outcome);
    leave_model(self, outcome.evaluations);
}

static void start(void *context, const double *tuning, const gamc_random *random, double *x) {
    gamc_evaluator *self = context;
    enter_model(self)->start(self->model->instance, self->moves.workspace, tuning, random, x);
    leave_model(self, 0);
}

static void move(void *context, const double *tuning, const gamc_random *random, double *x,
                 gamc_moves_outcome *outcome) {
    gamc_evaluator *self = context;
    enter_model(self)->move(self->model->instance, self->moves.workspace, tuning, random, x,
                            outcome);
    leave_model(self, outcome->evaluations);
}

gamc_status gamc_own_moves_open(gamc_evaluator *evaluator, gamc_error *error) {
    const gamc_model *model = evaluator->model;
    gamc_own_moves *moves = &evaluator->moves;
    moves->api = gamc_find_model_extension(model, GAMC_MODEL_MOVES);
    if (!moves->api) {
        return GAMC_OK;
    }
    moves->offered =
        (gamc_target_moves){moves->api->shape(model->instance), tune, pilot, start, move};
    return moves->api->create_workspace(model->instance, &moves->workspace, error);
}

void gamc_own_moves_close(gamc_evaluator *evaluator) {
    if (evaluator->moves.workspace) {
        evaluator->moves.api->destroy_workspace(evaluator->moves.workspace);
    }
    evaluator->moves.workspace = NULL;
}
