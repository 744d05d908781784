/* A kernel on a small target that can be made to misbehave. */
#ifndef GAMC_VALIDATE_TRIAL_H
#define GAMC_VALIDATE_TRIAL_H

#include "host/chain/chain.h"
#include "programs/validate/check.h"

enum { GAMC_TRIAL_DIMENSION = 3, GAMC_TRIAL_WARMUP = 1200, GAMC_TRIAL_STEPS = 1500 };

typedef enum {
    GAMC_TRIAL_SMOOTH,
    GAMC_TRIAL_HOLES,  /* rejected, NaN and infinite in stripes, and some gradients are NaN */
    GAMC_TRIAL_NARROW, /* its width is 1e-8 */
    GAMC_TRIAL_WIDE,   /* 1e8 */
    GAMC_TRIAL_FAILING /* every call fails */
} gamc_trial_target;

typedef struct gamc_trial {
    gamc_arena arena;
    gamc_trial_target target_kind; /* it may be changed between steps */
    gamc_model model;
    gamc_chain chain;
    gamc_error error;
} gamc_trial;

/* Creates the kernel, with guarded buffers in its state, and finds a start. */
gamc_trial *gamc_trial_open(gamc_subject *subject, gamc_trial_target target_kind, uint64_t seed,
                            uint64_t warmup);
void gamc_trial_close(gamc_trial *trial);

/* Ends warm-up where it is due, and takes a step. */
gamc_status gamc_trial_step(gamc_trial *trial);
/* -INFINITY where x has no density. */
double gamc_trial_density(const gamc_trial *trial, const double *x);

#endif
