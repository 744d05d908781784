/* A model made by GAMC_MODEL. */
#ifndef GAMC_MODEL_RECORDED_H
#define GAMC_MODEL_RECORDED_H

#include <gamc/ext/bounds.h>
#include <gamc/ext/coordinates.h>
#include <gamc/ext/costs.h>
#include <gamc/sdk/arena.h>
#include <gamc/sdk/data.h>
#include <gamc/sdk/model.h>

enum { OUTPUT_DENSITY, OUTPUT_PRIOR, OUTPUT_REPORT, OUTPUT_BOUNDS };

/* One call of ad_parameter or ad_parameters. */
typedef struct declared {
    gamc_ad_constraint_kind kind;
    size_t length;
    size_t first_coordinate, first_value;
    /* The lower bounds and the upper, each one number or one for every element. */
    size_t bound_counts[2];
    size_t first_bound; /* in OUTPUT_BOUNDS */
    bool bounds_vary;   /* they are no plain numbers, and may depend on earlier parameters */
} declared;

typedef struct recorded_model {
    gamc_arena arena;
    gamc_recorder *function;
    const gamc_value *options;
    gamc_data data; /* its path is NULL where the pipeline gives none */
    size_t dimension;
    gamc_quantity *quantities;
    gamc_bounds *bounds; /* of each quantity */
    size_t quantity_count;
    declared *parameters;
    size_t parameter_count, bound_count;
    bool has_prior;
    bool normalised;
    gamc_model_costs costs;
} recorded_model;

struct reported {
    struct reported *previous;
    ad_var value;
};

/* A workspace, and its tape's context. */
typedef struct recording {
    gamc_arena arena;
    const recorded_model *model;
    recorded_model *unfinished; /* the model, in the recording that learns its shape */
    gamc_tape *tape;
    ad_var prior;
    ad_var likelihood;
    struct reported *last_reported, *last_bound;
    size_t reported_count, bound_entries;
    double *bounds; /* room for OUTPUT_BOUNDS and one simplex, once coordinates have been sought */
} recording;

/* statements.c. The recorder for every such model. */
void gamc_ad_record_model(gamc_tape *tape);

/* constraints.c. Takes the next coordinates, and gives the `length` values that they stand for. */
ad_var gamc_ad_transform(gamc_tape *tape, size_t length, gamc_ad_constraint constraint,
                         ad_var *log_jacobian);

/* coordinates.c. Its inverse, for a whole model. */
extern const gamc_model_coordinates gamc_ad_coordinates;

#endif
