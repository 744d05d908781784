/* The normalised density q at the ladder's hot end. It is the model's prior where that is known to
 * be proper. Otherwise it is a wide normal: a bare power of the density can be improper, as a
 * Student-t's is, and its chain would drift off for good. */
#ifndef TEMPERING_REFERENCE_H
#define TEMPERING_REFERENCE_H

#include "shared/walk/running.h"

#include <gamc/ext/prior.h>
#include <gamc/target.h>

typedef struct reference {
    const gamc_target *target;
    const gamc_target_prior *prior; /* NULL for the normal */
    size_t n;
    double *mean; /* until the normal is placed, the chain's start */
    double *sd;

    /* Room for its derivatives, which one rung uses at a time. */
    double *gradient, *metric, *shifted;
} reference;

/* Check the arena afterwards. */
reference reference_create(gamc_arena *arena, const gamc_target *target);

/* Centres the normal on the mode that `first` describes, `reach` times as wide. */
void reference_place(reference *self, const gamc_scatter *first, double reach);

/* Gives the normal the prior's means and widths, where that can be drawn from. The prior remains
 * the reference, and the normal only describes it. */
gamc_status reference_measure_prior(reference *self, const gamc_random *random, gamc_error *error);

/* `order` 1 also fills self->gradient, and 2 self->metric. */
gamc_status reference_evaluate(reference *self, const double *x, int order, double *log_density,
                               gamc_error *error);
/* derivatives += weight * the derivatives of its metric */
gamc_status reference_add_metric_derivatives(reference *self, const double *x, double weight,
                                             double *derivatives, gamc_error *error);

bool reference_can_draw(const reference *self);
gamc_status reference_draw(const reference *self, const gamc_random *random, double *x,
                           gamc_error *error);

void reference_archive(reference *self, const gamc_archive *archive);

#endif
