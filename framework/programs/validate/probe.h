/* Calls to a model, all made in one way, so that each check covers every function. */
#ifndef GAMC_VALIDATE_PROBE_H
#define GAMC_VALIDATE_PROBE_H

#include "host/chain/model.h"
#include "programs/validate/check.h"

typedef enum {
    GAMC_CALL_DENSITY,
    GAMC_CALL_GRADIENT,
    GAMC_CALL_METRIC,
    GAMC_CALL_METRIC_DERIVATIVES,
    GAMC_CALL_BATCH, /* at x, and then at the probe's points */
    GAMC_CALL_PRIOR, /* with the derivatives that the model has */
    GAMC_CALL_RESIDUALS,
    GAMC_CALL_REPORT,
    GAMC_CALL_START,
    GAMC_CALL_PRIOR_DRAW,
    GAMC_CALL_COUNT
} gamc_probe_call;

/* With x, a batch is then no multiple of a vector's width. */
enum { GAMC_PROBE_POINTS = 8, GAMC_ANSWER_PARTS = 3 };

typedef struct gamc_probe {
    gamc_arena arena;
    gamc_model model;
    size_t n;
    /* They have a density. The first half are starts, and the rest lie nearer the posterior. */
    double *points[GAMC_PROBE_POINTS];
    struct gamc_probe_caller *caller;
} gamc_probe;

/* A call's outputs, in the order of its arguments, in guarded buffers. */
typedef struct gamc_probe_answer {
    gamc_probe_call call;
    gamc_status status;
    struct {
        const char *name;
        double *values;
        size_t count;
        size_t rank; /* how many coordinates index it */
    } parts[GAMC_ANSWER_PARTS];
} gamc_probe_answer;

/* A workspace, for one thread. */
typedef struct gamc_probe_caller {
    const gamc_probe *probe;
    void *workspace;
    double *input; /* the guarded copy of the points that the model is given */
    gamc_error error;
} gamc_probe_caller;

/* Creates the model and one caller. */
gamc_probe *gamc_probe_open(gamc_subject *subject);
void gamc_probe_find_points(gamc_probe *probe, uint64_t seed);
/* Both, with the usual seed. */
gamc_probe *gamc_probe_with_points(gamc_subject *subject);
/* For a probe with no caller but its own. */
void gamc_probe_close(gamc_probe *probe);

gamc_probe_caller *gamc_probe_caller_open(gamc_probe *probe);

/* NULL where the model lacks the function, or its result would be too large. */
gamc_probe_answer *gamc_answer_for(gamc_probe *probe, gamc_probe_call call);
/* Whether the call is so large that checks repeat it at fewer points. */
bool gamc_is_large(const gamc_probe *probe, gamc_probe_call call);
/* Gives whether x has a density. Any status but GAMC_OK and GAMC_REJECTED ends the check. */
bool gamc_probe_ask(gamc_probe_caller *caller, const double *x, gamc_probe_answer *answer);

/* One element of an answer, as in "the gradient for x[1] (tau)". */
const char *gamc_element_name(gamc_probe *probe, const gamc_probe_answer *answer, size_t part,
                              size_t index);

/* derivatives.c. The variant is the call that is checked against differences of the one before. */
void gamc_check_derivatives(gamc_subject *subject, int variant);
void gamc_check_metric_shape(gamc_subject *subject, int variant);

#endif
