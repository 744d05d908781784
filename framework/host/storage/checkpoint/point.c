#include "host/storage/checkpoint/point.h"

#include "host/chain/coordinates.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/kernel.h>

#include <math.h>

/* Rounding, and the set-up's fit that rests on it, move a log density by far less. */
static const double density_tolerance = 0.01;
/* Far above what rounding does to a value on its way to coordinates and back. For a Julian date it
 * is 35 minutes, which is less than any orbit. */
static const double relative_tolerance = 1e-8;
static const double absolute_tolerance = 1e-10;

/* A draw of a normal in n dimensions lies about n / 2 below the peak in log density. The chance
 * that it lies n and this much more below is under 1e-8. */
static const double improbable_drop = 20.0;

/* Enough to show a change that touches one draw in twenty. */
enum { DRAWS_COMPARED = 64 };

typedef struct finder {
    gamc_arena arena;
    gamc_chain *chain;
    const gamc_store *store;
    const gamc_column_map *map;
    gamc_stream stream;
    double *draw;   /* in the stored columns */
    double *values; /* that are to be found */
    double *x, *reported, *reported_again;
} finder;

static gamc_status open_finder(finder *self, gamc_chain_record *chain_record,
                               const gamc_column_map *map, gamc_error *error) {
    gamc_chain *chain = &chain_record->chain;
    const gamc_model_shape *shape = &chain->evaluator.model->shape;
    *self = (finder){.chain = chain, .store = &chain_record->store, .map = map};
    gamc_stream_open(&self->stream, chain->run.seed, chain->number, GAMC_STREAM_RESUME);
    self->draw = gamc_doubles(&self->arena, map->stored_count);
    self->x = gamc_doubles(&self->arena, shape->dimension);
    self->values = gamc_doubles(&self->arena, shape->quantity_count);
    self->reported = gamc_doubles(&self->arena, shape->quantity_count);
    self->reported_again = gamc_doubles(&self->arena, shape->quantity_count);
    return gamc_arena_check(&self->arena, error);
}

static gamc_status read_draw(finder *self, size_t row, gamc_error *error) {
    GAMC_TRY(gamc_store_read_rows(self->store, row, 1, self->draw, error));
    gamc_map_values(self->map, self->draw + self->map->stored_first_value, self->values);
    return GAMC_OK;
}

/* Leaves the point of self->values in self->x. The density is minus infinity if there is none. */
static gamc_status find_values(finder *self, double *log_density, gamc_error *error) {
    gamc_evaluator *evaluator = &self->chain->evaluator;
    gamc_copy(evaluator->target.dimension, self->chain->state.position, self->x);
    *log_density = -INFINITY;
    const gamc_status status = gamc_find_coordinates(evaluator, self->values, self->x, error);
    if (status != GAMC_OK) {
        return status == GAMC_REJECTED ? GAMC_OK : status;
    }
    return gamc_proposal_density(&evaluator->target, self->x, log_density, error);
}

/* `*name` becomes that of the first of self->values which `x` reports otherwise, or NULL. A value
 * that differs between two reports of one point is drawn at random, and is not compared. */
static gamc_status compare_values(finder *self, const double *x, const char **name,
                                  gamc_error *error) {
    gamc_evaluator *evaluator = &self->chain->evaluator;
    const gamc_model_shape *shape = &evaluator->model->shape;
    GAMC_TRY(gamc_report(evaluator, x, &self->stream.random, self->reported, error));
    GAMC_TRY(gamc_report(evaluator, x, &self->stream.random, self->reported_again, error));
    *name = NULL;
    for (uint32_t i = 0; !*name && i < shape->quantity_count; i++) {
        const double stored = self->values[i];
        if (self->reported[i] == self->reported_again[i] &&
            fabs(self->reported[i] - stored) >
                relative_tolerance * fabs(stored) + absolute_tolerance) {
            *name = shape->quantities[i].name;
        }
    }
    return GAMC_OK;
}

/* Whether the latest draws all have their stored log density plus `shift`. */
static gamc_status is_shifted(finder *self, double shift, bool *shifted, gamc_error *error) {
    *shifted = true;
    for (size_t back = 1; *shifted && back <= DRAWS_COMPARED && back <= self->store->count;
         back++) {
        double log_density = NAN;
        GAMC_TRY(read_draw(self, self->store->count - back, error));
        GAMC_TRY(find_values(self, &log_density, error));
        *shifted = fabs(log_density - self->draw[0] - shift) <= density_tolerance;
    }
    return GAMC_OK;
}

typedef enum { NO_VALUES, VALUES_OF_EARLIER_DRAW, VALUES_OF_POINT } values_source;

/* Format 1 has no values but the draws', and a thinned chain may have moved on from the last. */
static gamc_status take_values(finder *self, const gamc_stored_point *point, values_source *source,
                               gamc_error *error) {
    const gamc_chain *chain = self->chain;
    const gamc_model *model = chain->evaluator.model;
    *source = VALUES_OF_POINT;
    if (point->values) {
        gamc_map_values(self->map, point->values, self->values);
    } else if (!model->api->report && point->dimension == model->shape.dimension) {
        gamc_copy(point->dimension, point->position, self->values);
    } else if (self->store->count > 0) {
        if (!chain->sampling ||
            (chain->state.iteration - chain->state.warmup) % chain->run.thin != 0) {
            *source = VALUES_OF_EARLIER_DRAW;
        }
        return read_draw(self, self->store->count - 1, error);
    } else {
        *source = NO_VALUES;
    }
    return GAMC_OK;
}

static void move_chain(gamc_chain *chain, const double *x, double log_density) {
    gamc_copy(chain->evaluator.target.dimension, x, chain->state.position);
    chain->state.log_density = log_density;
}

static gamc_status restore_point(finder *self, const gamc_stored_point *point,
                                 gamc_point_finding *finding, gamc_error *error) {
    gamc_chain *chain = self->chain;
    const gamc_model *model = chain->evaluator.model;
    const bool may_change = gamc_coordinates_may_change(model);
    *finding = (gamc_point_finding){
        self->store->count > 0 ? GAMC_POINT_OF_OTHER_MODEL : GAMC_POINT_LOST, NAN, NULL, false};
    values_source source = NO_VALUES;
    GAMC_TRY(take_values(self, point, &source, error));
    if (point->dimension == model->shape.dimension) {
        GAMC_TRY(gamc_proposal_density(&chain->evaluator.target, point->position,
                                       &finding->log_density, error));
    }
    const char *other_value = NULL;
    if (isfinite(finding->log_density) && may_change && source == VALUES_OF_POINT) {
        GAMC_TRY(compare_values(self, point->position, &other_value, error));
    }
    const double shift = finding->log_density - point->log_density;
    if (!other_value && fabs(shift) <= density_tolerance) {
        finding->outcome = GAMC_POINT_SAME;
        move_chain(chain, point->position, point->log_density);
        return GAMC_OK;
    }
    if (isfinite(shift) && (!may_change || (source == VALUES_OF_POINT && !other_value))) {
        bool shifted = false;
        GAMC_TRY(is_shifted(self, shift, &shifted, error));
        if (shifted) {
            finding->outcome = GAMC_POINT_SHIFTED;
            move_chain(chain, point->position, finding->log_density);
        }
        return GAMC_OK;
    }
    double log_density = -INFINITY;
    if (may_change && source != NO_VALUES) {
        GAMC_TRY(find_values(self, &log_density, error));
    }
    if (!isfinite(log_density)) {
        return GAMC_OK;
    }
    finding->outcome = GAMC_POINT_MAPPED;
    finding->is_improbable = self->store->count > 0 && chain->state.log_density - log_density >
                                                           model->shape.dimension + improbable_drop;
    move_chain(chain, self->x, log_density);
    return self->store->count > 0 ? compare_values(self, self->x, &finding->other_value, error)
                                  : GAMC_OK;
}

gamc_status gamc_restore_point(gamc_chain_record *chain_record, const gamc_checkpoint *checkpoint,
                               const gamc_column_map *map, gamc_point_finding *finding,
                               gamc_error *error) {
    finder self;
    gamc_status status = open_finder(&self, chain_record, map, error);
    if (status == GAMC_OK) {
        status = restore_point(&self, &checkpoint->point, finding, error);
    }
    gamc_arena_free(&self.arena);
    return status;
}

static gamc_status reports_stored_draws(finder *self, bool *alike, gamc_error *error) {
    const size_t stride = 1 + self->store->count / DRAWS_COMPARED;
    const char *other_value = NULL;
    for (size_t row = 0; !other_value && row < self->store->count; row += stride) {
        double log_density = NAN;
        GAMC_TRY(read_draw(self, row, error));
        GAMC_TRY(find_values(self, &log_density, error));
        if (isfinite(log_density)) {
            GAMC_TRY(compare_values(self, self->x, &other_value, error));
        }
    }
    *alike = !other_value;
    return GAMC_OK;
}

gamc_status gamc_reports_stored_draws(gamc_chain_record *chain_record, const gamc_column_map *map,
                                      bool *alike, gamc_error *error) {
    finder self;
    gamc_status status = open_finder(&self, chain_record, map, error);
    if (status == GAMC_OK) {
        status = reports_stored_draws(&self, alike, error);
    }
    gamc_arena_free(&self.arena);
    return status;
}
