/* One chain's access to the model: its workspace, and the gamc_target that its kernel sees. */
#ifndef GAMC_EVALUATOR_H
#define GAMC_EVALUATOR_H

#include "host/chain/differences.h"
#include "host/chain/dispatch/caller.h"
#include "host/chain/model.h"
#include "host/chain/own_moves.h"
#include "host/chain/shared_points.h"

#include <gamc/target.h>

typedef struct gamc_counts {
    uint64_t density, gradient, metric, metric_derivatives, rejected;
} gamc_counts;

/* As run.max_evaluations counts them. */
static inline uint64_t gamc_evaluations_in(const gamc_counts *counts) {
    return counts->density + counts->gradient + counts->metric + counts->metric_derivatives;
}

/* The first NaN or +infinity that the model gave since `met` was cleared. */
typedef struct gamc_invalid_answer {
    bool met;
    double *point;
    double log_density; /* finite where a derivative was at fault */
} gamc_invalid_answer;

/* It points to itself, so it cannot be copied. */
typedef struct gamc_evaluator {
    gamc_arena arena;
    gamc_target target;
    gamc_target_prior prior;
    gamc_target_residuals residuals;
    gamc_own_moves moves;
    const gamc_model *model;
    const gamc_host *host;
    void *workspace;
    gamc_caller caller;          /* some of its members may be set before it is opened */
    gamc_model_workers *workers; /* the caller may set it, to share out a cheap model's batches */
    gamc_batch_cost batch_cost;
    const atomic_int *interrupt; /* the caller may set it; once it is not zero, every call fails */
    gamc_counts counts;
    gamc_invalid_answer invalid;
    bool in_model;            /* so that a crash is blamed on the model */
    bool refuses_differences; /* the caller may set it before a kernel is created */
    uint32_t differenced;     /* what kernels require and the model lacks */
    gamc_differences differences;
} gamc_evaluator;

/* `evaluator` starts zeroed, and is closed whatever the outcome. */
gamc_status gamc_evaluator_open(gamc_evaluator *evaluator, const gamc_model *model,
                                const gamc_host *host, gamc_error *error);
void gamc_evaluator_close(gamc_evaluator *evaluator);

/* Around a call to the model that is not one of its queries (host/chain/dispatch/query.h). The
 * second passes `status` on. */
void gamc_enter_model(gamc_evaluator *evaluator);
gamc_status gamc_leave_model(gamc_evaluator *evaluator, gamc_status status);

enum { GAMC_START_ATTEMPTS = 1000 };

/* The two halves of one attempt at a start. Either may give GAMC_REJECTED. */
gamc_status gamc_propose_start(gamc_evaluator *self, const gamc_random *random, int attempt,
                               double *x, gamc_error *error);
gamc_status gamc_try_start(gamc_evaluator *evaluator, const double *x, double *log_density,
                           gamc_error *error);
/* Both halves. */
gamc_status gamc_attempt_start(gamc_evaluator *evaluator, const gamc_random *random, int attempt,
                               double *x, double *log_density, gamc_error *error);

/* Finds a point with a finite density. Call it after the kernel is created. */
gamc_status gamc_find_start(gamc_evaluator *evaluator, const gamc_random *random, double *x,
                            double *log_density, gamc_error *error);

/* The model's quantities at x. Those of a point that the model rejects are NaN. */
gamc_status gamc_report(gamc_evaluator *evaluator, const double *x, const gamc_random *random,
                        double *values, gamc_error *error);
/* The same for a message. It takes no random number from the chain. */
gamc_status gamc_report_aside(gamc_evaluator *evaluator, const double *x, double *values,
                              gamc_error *error);

#endif
