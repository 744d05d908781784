/* A pipeline, checked: its plugins are loaded and its defaults filled in. No data is read yet. */
#ifndef GAMC_PLAN_H
#define GAMC_PLAN_H

#include "host/plan/loader.h"
#include "host/plan/memory_files.h"

#include <gamc/value.h>

enum { GAMC_MOST_CHAINS = 10000 };
/* Of a model's parameters, and of its reported values. */
enum { GAMC_MOST_VALUES = 1000000 };

typedef struct gamc_plan_request {
    const char *path;
    const char *text; /* if set, it stands for the file's contents */
    const char *const *overrides;
    size_t override_count;
    bool for_simulation; /* the data need not exist yet */
    bool for_search; /* the default sampler stands for the pipeline's, and no output is wanted */
    const gamc_resources *resources; /* or NULL */
} gamc_plan_request;

typedef struct gamc_run_settings {
    uint64_t seed;
    uint32_t chains;
    uint32_t threads;
    uint64_t thin;
    bool warmup_given; /* otherwise the kernel chooses */
    uint64_t warmup;
    uint64_t draws;        /* 0: the kernel chooses */
    uint64_t stored_draws; /* the most that a resumed chain has; its choice is raised to this */
    double until_ess;      /* both 0 without `until` */
    double until_rhat;
    uint64_t max_evaluations; /* 0 without a budget */
    bool finite_differences;
    /* run.start, or NULL where it gives no value. Its text is its file's path, or empty. */
    const gamc_value *start;
} gamc_run_settings;

typedef struct gamc_plan {
    gamc_arena arena;
    gamc_loader loader;
    gamc_memory_files memory_files;
    const char *path;
    gamc_value root;
    const gamc_value *model;
    const gamc_value *parameters; /* or NULL */
    const gamc_value *sampler;
    const gamc_value *samplers;           /* the list for `compare`, or NULL */
    const char **labels;                  /* for each of `samplers`: its `label`, or NULL */
    const gamc_value *outputs;            /* a list of writers, maybe empty */
    const gamc_value *simulate;           /* or NULL */
    const gamc_model_simulate *simulator; /* with `simulate` */
    gamc_run_settings run;
} gamc_plan;

/* `plan` starts zeroed, and is freed whatever the outcome. */
gamc_status gamc_plan_read(const gamc_plan_request *request, gamc_plan *plan, gamc_error *error);
void gamc_plan_free(gamc_plan *plan);

/* A key of the pipeline's `run`, or NULL where it is left out and has no default. */
static inline const gamc_value *gamc_run_option(const gamc_plan *plan, const char *key) {
    return gamc_find(gamc_find(&plan->root, "run"), key);
}

/* Whether the model is in the calling program's own code, as a Python function is. No checksum
 * covers such a model, or the arrays that it reads. */
static inline bool gamc_has_callers_model(const gamc_plan *plan) {
    return gamc_plugin_revision(&plan->loader, plan->model->plugin) != NULL;
}

/* YAML that runs `sampler` with these settings and the plan's model and outputs. */
const char *gamc_plan_text(gamc_arena *arena, const gamc_plan *plan, const gamc_value *sampler,
                           const gamc_run_settings *run);

/* The keys of a pipeline, and those that an item of `samplers` has beside its kernel's. */
extern const gamc_option gamc_pipeline_options[];
extern const gamc_option gamc_label_options[];
/* NULL for a key that a pipeline does not have. */
const gamc_option *gamc_pipeline_option(const char *key);
bool gamc_is_sampler_list(const gamc_option *option);

#endif
