/* The groups that have a value for each observation. The model computes the log likelihoods and the
 * predictions from the stored draws, so the run neither holds nor summarises them. */
#include "support/results/summary.h"
#include "writer.h"

#include <gamc/sdk/dense.h>
#include <gamc/sdk/escape.h>

static void write_observations(netcdf_writer *writer) {
    dataset *set = &writer->set;
    const gamc_observations *data = &writer->observations;
    begin_group(set, "observed_data");
    const int dimension = add_dimension(set, "observation", data->count);
    const char **texts = gamc_allocate(&set->arena, data->count, sizeof *texts);
    for (uint32_t i = 0; texts && i < data->column_count; i++) {
        const gamc_observed_column *column = &data->columns[i];
        const int id = add_variable(set, column->name, column->unit,
                                    column->numbers ? NC_DOUBLE : NC_STRING, 1, &dimension);
        for (size_t row = 0; !column->numbers && row < data->count; row++) {
            const bool repeated = row > 0 && column->texts[row] == column->texts[row - 1];
            texts[row] =
                repeated ? texts[row - 1] : gamc_plain_text(&set->arena, column->texts[row]);
        }
        ATTEMPT(set, column->numbers ? nc_put_var_double(set->group, id, column->numbers)
                                     : nc_put_var_string(set->group, id, texts));
    }
}

/* A variable over the chains, the draws and the observations. */
typedef struct pointwise {
    netcdf_writer *writer;
    gamc_variable all; /* every quantity */
    double *terms;
    int id;
    uint32_t chain;
} pointwise;

/* Predictions, with `random`; otherwise log likelihoods. */
static gamc_status compute_block(const pointwise *self, const gamc_random *random, size_t count,
                                 gamc_error *error) {
    const netcdf_writer *writer = self->writer;
    const gamc_run *run = writer->run;
    const size_t observations = writer->observations.count;
    const size_t width = self->all.size;
    for (size_t i = 0; i < count; i++) {
        const double *values = writer->block + i * width;
        double *terms = self->terms + i * observations;
        gamc_status status = GAMC_OK;
        if (random) {
            status = writer->predictive->predict(run->model, writer->workspace, values, random,
                                                 terms, error);
        } else if (i > 0 && gamc_equal(width, values, values - width)) {
            gamc_copy(observations, terms - observations, terms);
        } else {
            status = writer->observed->log_likelihood(run->model, writer->workspace, values, terms,
                                                      error);
        }
        if (status == GAMC_REJECTED) {
            return GAMC_FAIL(error, "the model gives no %s for a draw of chain %u",
                             random ? "prediction" : "likelihood", run->first_chain + self->chain);
        }
        GAMC_TRY(status);
    }
    return GAMC_OK;
}

static gamc_status write_chain(void *context, const gamc_random *random, gamc_error *error) {
    const pointwise *self = context;
    netcdf_writer *writer = self->writer;
    dataset *set = &writer->set;
    const size_t observations = writer->observations.count;
    const size_t widest = observations > self->all.size ? observations : self->all.size;
    for (size_t first = 0, count = 0; first < writer->draws && set->status == NC_NOERR;
         first += count) {
        count = draws_in_block(writer, widest, first);
        GAMC_TRY(read_block(writer, &self->all, self->chain, first, count, error));
        GAMC_TRY(compute_block(self, random, count, error));
        ATTEMPT(set,
                nc_put_vara_double(set->group, self->id, (const size_t[]){self->chain, first, 0},
                                   (const size_t[]){1, count, observations}, self->terms));
    }
    return GAMC_OK;
}

static gamc_status write_pointwise(netcdf_writer *writer, bool predicts, gamc_error *error) {
    const gamc_run *run = writer->run;
    const gamc_results *results = writer->results;
    const gamc_results_random *streams = results->extension(results->context, GAMC_RESULTS_RANDOM);
    if (predicts && !streams) {
        return GAMC_FAIL(error, "this host lends no random numbers, which predictions need");
    }
    const size_t observations = writer->observations.count;
    pointwise self = {writer, .all = {.rank = 1, .size = gamc_quantity_count(run)},
                      .terms = gamc_doubles(&writer->arena, BLOCK_VALUES + observations)};
    self.all.extents = &self.all.size;
    self.all.columns = gamc_allocate(&writer->arena, self.all.size, sizeof *self.all.columns);
    GAMC_TRY(gamc_arena_check(&writer->arena, error));
    for (uint32_t i = 0; i < self.all.size; i++) {
        self.all.columns[i] = run->statistic_count + i;
    }
    if (!writer->workspace && run->model_api->create_workspace) {
        GAMC_TRY(run->model_api->create_workspace(run->model, &writer->workspace, error));
    }
    const gamc_observed_column *observed = writer->observations.columns;
    begin_group_of_draws(writer, predicts ? "posterior_predictive" : "log_likelihood");
    writer->dimensions[2] = add_dimension(&writer->set, "observation", observations);
    self.id = add_variable(&writer->set, observed->name, predicts ? observed->unit : NULL,
                           NC_DOUBLE, 3, writer->dimensions);
    for (; self.chain < run->chain_count; self.chain++) {
        GAMC_TRY(predicts ? streams->with_stream(run->seed, run->first_chain + self.chain,
                                                 write_chain, &self, error)
                          : write_chain(&self, NULL, error));
    }
    return GAMC_OK;
}

gamc_status write_observation_groups(netcdf_writer *writer, gamc_error *error) {
    if (writer->observations.count > 0) {
        write_observations(writer);
    }
    if (writer->with_likelihood) {
        GAMC_TRY(write_pointwise(writer, false, error));
    } else if (writer->reported_likelihood) {
        begin_group_of_draws(writer, "log_likelihood");
        GAMC_TRY(write_variable(writer, writer->reported_likelihood, NC_DOUBLE, error));
    }
    return writer->predictive ? write_pointwise(writer, true, error) : GAMC_OK;
}

/* By Stan's custom, a variable of this name holds each observation's log likelihood. */
static const gamc_variable *find_reported_likelihood(netcdf_writer *writer) {
    const gamc_variables variables = gamc_find_variables(&writer->arena, writer->run);
    for (size_t i = 0; i < variables.count; i++) {
        if (strcmp(variables.items[i].name, "log_lik") == 0) {
            return &variables.items[i];
        }
    }
    return NULL;
}

gamc_status plan_observations(netcdf_writer *writer, const gamc_value *options, gamc_error *error) {
    const gamc_run *run = writer->run;
    writer->observed = gamc_model_extension_of(run, GAMC_MODEL_OBSERVED);
    if (writer->observed) {
        writer->observed->observations(run->model, &writer->observations);
    }
    const bool has_observations = writer->observed && writer->observations.count > 0;
    const gamc_value *likelihood = gamc_find(options, "log_likelihood");
    writer->with_likelihood =
        likelihood->integer && has_observations && writer->observed->log_likelihood;
    writer->reported_likelihood = find_reported_likelihood(writer);
    GAMC_TRY(gamc_arena_check(&writer->arena, error));
    if (likelihood->integer && !writer->with_likelihood && !writer->reported_likelihood) {
        return GAMC_REFUSE(error, likelihood->where,
                           "the model '%s' gives no likelihood for each observation. Leave "
                           "log_likelihood out.",
                           run->model_name);
    }
    const gamc_value *predictions = gamc_find(options, "predictions");
    if (predictions->integer && has_observations) {
        writer->predictive = gamc_model_extension_of(run, GAMC_MODEL_PREDICTIVE);
    }
    if (predictions->integer && !writer->predictive) {
        return GAMC_REFUSE(error, predictions->where,
                           "the model '%s' cannot draw its observations. Leave predictions out, or "
                           "in a model of the SDK add ad_predict.",
                           run->model_name);
    }
    return GAMC_OK;
}
