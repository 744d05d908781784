#include "host/chain/start.h"

#include "host/chain/coordinates.h"
#include "host/chain/solve.h"
#include "host/chain/start_values.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/format.h>
#include <gamc/sdk/kernel.h>

enum { ATTEMPTS = 200, SOLVER_ATTEMPTS = 20, MOST_SUSPECTS = 64, MOST_RESCALINGS = 40 };

/* Chains are scattered by this many of each coordinate's sds, given the others. */
static const double scatter = 2.0;

typedef enum obstacle { OUT_OF_REACH, NO_DENSITY } obstacle;

typedef struct starter {
    gamc_arena arena;
    gamc_evaluator *evaluator;
    const gamc_value *start;
    const gamc_random *random;
    size_t n;
    const gamc_value **given; /* for each quantity, or NULL */
    double *wanted;           /* the same as numbers, or NaN */
    double *values;
    double *ordinary; /* the start that the point was made from */
    double *x, *trial;
    double log_density;
    obstacle obstacle;
} starter;

static gamc_status open_starter(starter *self, gamc_error *error) {
    const gamc_model_shape *shape = &self->evaluator->model->shape;
    self->n = shape->dimension;
    self->given = gamc_allocate(&self->arena, shape->quantity_count, sizeof(gamc_value *));
    self->wanted = gamc_doubles(&self->arena, shape->quantity_count);
    self->values = gamc_doubles(&self->arena, shape->quantity_count);
    self->ordinary = gamc_doubles(&self->arena, self->n);
    self->x = gamc_doubles(&self->arena, self->n);
    self->trial = gamc_doubles(&self->arena, self->n);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    GAMC_TRY(gamc_match_start_values(shape, self->start, self->given, error));
    for (uint32_t i = 0; i < shape->quantity_count; i++) {
        self->wanted[i] = self->given[i] ? self->given[i]->number : (double)NAN;
    }
    return GAMC_OK;
}

/* The solver must set out from a point with a density. Where ordinary starts have none, the values
 * themselves may, since many models report their coordinates first. */
static gamc_status solve(starter *self, gamc_error *error) {
    const gamc_status status = gamc_solve_for_values(self->evaluator, self->wanted, self->x, error);
    if (status != GAMC_REJECTED || !gamc_equal(self->n, self->x, self->ordinary)) {
        return status;
    }
    for (size_t i = 0; i < self->n && i < self->evaluator->model->shape.quantity_count; i++) {
        self->x[i] = isnan(self->wanted[i]) ? self->x[i] : self->wanted[i];
    }
    return gamc_solve_for_values(self->evaluator, self->wanted, self->x, error);
}

/* Sets self->x, or gives GAMC_REJECTED and sets the obstacle. */
static gamc_status find_point(starter *self, gamc_error *error) {
    gamc_evaluator *evaluator = self->evaluator;
    const bool is_direct = gamc_finds_coordinates(evaluator->model);
    const int attempts = is_direct ? ATTEMPTS : SOLVER_ATTEMPTS;
    self->obstacle = OUT_OF_REACH;
    for (int attempt = 0; attempt < attempts; attempt++) {
        gamc_status status =
            gamc_propose_start(evaluator, self->random, attempt * GAMC_START_ATTEMPTS / attempts,
                               self->ordinary, error);
        gamc_copy(self->n, self->ordinary, self->x);
        if (status == GAMC_OK) {
            status = is_direct ? gamc_find_coordinates(evaluator, self->wanted, self->x, error)
                               : solve(self, error);
        }
        if (status == GAMC_OK) {
            if (self->obstacle == NO_DENSITY && gamc_equal(self->n, self->x, self->trial)) {
                break;
            }
            self->obstacle = NO_DENSITY;
            gamc_copy(self->n, self->x, self->trial);
            status = evaluator->target.log_density(evaluator, self->x, &self->log_density, error);
        }
        if (status != GAMC_REJECTED) {
            return status;
        }
    }
    return GAMC_REJECTED;
}

static gamc_status refuse_value(const starter *self, uint32_t quantity, const char *cause,
                                gamc_error *error) {
    const gamc_quantity *named = &self->evaluator->model->shape.quantities[quantity];
    const gamc_value *given = self->given[quantity];
    return GAMC_REFUSE(error, given->where, "run.start cannot set '%s' to %s%s%s: %s", named->name,
                       gamc_exact(given->number).text, named->unit ? " " : "",
                       named->unit ? named->unit : "", cause);
}

/* It names the value without which there is a point. */
static gamc_status refuse_point(starter *self, gamc_error *error) {
    const gamc_model *model = self->evaluator->model;
    const char *cause = "the model has no density there. Check the value against its prior.";
    if (!gamc_finds_coordinates(model)) {
        cause = "no point with a density was found that has this value. It is outside its prior, "
                "or is derived from other values.";
    } else if (self->obstacle == OUT_OF_REACH) {
        cause = "that is outside its prior or on its edge, or at odds with the other values.";
    }
    int suspects = 0;
    uint32_t last = 0;
    for (uint32_t i = model->shape.quantity_count; i-- > 0 && suspects < MOST_SUSPECTS;) {
        if (self->given[i]) {
            suspects++;
            last = i;
            self->wanted[i] = NAN;
            const gamc_status status = find_point(self, error);
            GAMC_TRY(status == GAMC_OK ? refuse_value(self, i, cause, error) : GAMC_OK);
            GAMC_TRY(status == GAMC_REJECTED ? GAMC_OK : status);
        }
    }
    if (suspects == 1) {
        return refuse_value(self, last, cause, error);
    }
    return GAMC_REFUSE(error, self->start->where,
                       "the model has no density at the values of run.start. Check each against "
                       "its prior, and give any that an ordinary start cannot find.");
}

/* Refuses a given value that the model ignores. A value that is reported otherwise than given need
 * not have been ignored: an angle may come back a whole turn off. So the point is found again
 * without it, and compared. A file is exempt, as it often holds a whole draw with derived values.
 */
static gamc_status refuse_derived(starter *self, gamc_error *error) {
    const double tolerance = 1e-9;
    gamc_evaluator *evaluator = self->evaluator;
    if (!gamc_finds_coordinates(evaluator->model) || *self->start->text) {
        return GAMC_OK;
    }
    GAMC_TRY(gamc_report_aside(evaluator, self->x, self->values, error));
    for (uint32_t i = 0; i < evaluator->model->shape.quantity_count; i++) {
        const double wanted = self->wanted[i];
        if (!self->given[i] || fabs(self->values[i] - wanted) <= tolerance * fabs(wanted)) {
            continue;
        }
        self->wanted[i] = NAN;
        gamc_copy(self->n, self->ordinary, self->trial);
        const gamc_status status =
            gamc_find_coordinates(evaluator, self->wanted, self->trial, error);
        self->wanted[i] = wanted;
        GAMC_TRY(status == GAMC_REJECTED ? GAMC_OK : status);
        if (status == GAMC_OK && gamc_equal(self->n, self->x, self->trial)) {
            return refuse_value(self, i,
                                "it is fixed, or derived from other values. Leave it out, and "
                                "give those instead.",
                                error);
        }
    }
    return GAMC_OK;
}

static gamc_status find_first_point(starter *self, gamc_error *error) {
    GAMC_TRY(open_starter(self, error));
    const gamc_status status = find_point(self, error);
    GAMC_TRY(status == GAMC_REJECTED ? refuse_point(self, error) : status);
    return refuse_derived(self, error);
}

static gamc_status find_highest(starter *self, int tries, double *x, gamc_error *error) {
    GAMC_TRY(find_first_point(self, error));
    gamc_copy(self->n, self->x, x);
    double highest = self->log_density;
    for (int i = 1; i < tries; i++) {
        const gamc_status status = find_point(self, error);
        if (status != GAMC_OK || gamc_equal(self->n, self->x, x)) {
            return status == GAMC_REJECTED ? GAMC_OK : status;
        }
        if (self->log_density > highest) {
            highest = self->log_density;
            gamc_copy(self->n, self->x, x);
        }
    }
    return GAMC_OK;
}

gamc_status gamc_start_at(gamc_evaluator *evaluator, const gamc_value *start,
                          const gamc_random *random, int tries, double *x, gamc_error *error) {
    starter self = {.evaluator = evaluator, .start = start, .random = random};
    const gamc_status status = find_highest(&self, tries, x, error);
    gamc_arena_free(&self.arena);
    return status;
}

/* The second difference of the log density along a coordinate, which is (width / sd)^2 for a
 * normal. At an edge of the support, the inner side stands for both. */
static gamc_status find_second_difference(starter *self, size_t i, double width, double *difference,
                                          gamc_error *error) {
    const double centre = self->x[i];
    double falls[2];
    for (size_t side = 0; side < 2; side++) {
        self->x[i] = side == 0 ? centre + width : centre - width;
        GAMC_TRY(gamc_proposal_density(&self->evaluator->target, self->x, &falls[side], error));
        falls[side] = self->log_density - falls[side];
    }
    self->x[i] = centre;
    const double both = falls[0] + falls[1];
    *difference = fabs(isfinite(both) ? both : 2.0 * fmin(falls[0], falls[1]));
    return GAMC_OK;
}

/* Within a factor of two, by doubling or halving. It is 1 where the density never curves. */
static gamc_status find_width(starter *self, size_t i, double *width, gamc_error *error) {
    double difference = 0.0;
    *width = 1.0;
    GAMC_TRY(find_second_difference(self, i, *width, &difference, error));
    const bool is_too_wide = difference > scatter * scatter;
    const double factor = is_too_wide ? 0.5 : 2.0;
    for (int k = 0; k < MOST_RESCALINGS; k++) {
        *width *= factor;
        GAMC_TRY(find_second_difference(self, i, *width, &difference, error));
        if ((difference > scatter * scatter) != is_too_wide) {
            *width /= sqrt(factor);
            return GAMC_OK;
        }
    }
    *width = is_too_wide ? *width : 1.0;
    return GAMC_OK;
}

/* The coordinates that the values left alone are dispersed already. */
static gamc_status scatter_point(starter *self, double *x, double *log_density, gamc_error *error) {
    const double shrinkage = 0.8;
    GAMC_TRY(find_first_point(self, error));
    double *widths = self->trial;
    for (size_t i = 0; i < self->n; i++) {
        widths[i] = 0.0;
        if (self->x[i] != self->ordinary[i]) {
            GAMC_TRY(find_width(self, i, &widths[i], error));
        }
    }
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        for (size_t i = 0; i < self->n; i++) {
            x[i] = self->x[i] + widths[i] * gamc_normal(self->random);
        }
        const gamc_status status = gamc_try_start(self->evaluator, x, log_density, error);
        if (status != GAMC_REJECTED) {
            return status;
        }
        gamc_scale(self->n, shrinkage, widths);
    }
    return GAMC_REFUSE(error, self->start->where,
                       "the model has no density around the values of run.start. Move them away "
                       "from the edge of the prior.");
}

gamc_status gamc_start_near(gamc_evaluator *evaluator, const gamc_value *start,
                            const gamc_random *random, double *x, double *log_density,
                            gamc_error *error) {
    starter self = {.evaluator = evaluator, .start = start, .random = random};
    const gamc_status status = scatter_point(&self, x, log_density, error);
    gamc_arena_free(&self.arena);
    return status;
}
