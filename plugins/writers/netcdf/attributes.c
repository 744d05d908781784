/* What the file says of the run, its results and its model, as attributes of a group. */
#include "support/results/descriptions.h"
#include "support/results/formats.h"
#include "support/results/search_results.h"
#include "support/results/verdict.h"
#include "writer.h"

#include <gamc/sdk/escape.h>

static const char *with_line(gamc_arena *arena, const char *lines, const char *line) {
    return gamc_print_text(arena, "%s%s%s", lines, *lines ? "\n" : "",
                           gamc_plain_text(arena, line));
}

static void add_count(dataset *set, const char *name, uint64_t count) {
    const long long value = (long long)count;
    if (count != GAMC_UNKNOWN_COUNT) {
        ATTEMPT(set, nc_put_att_longlong(set->group, NC_GLOBAL, name, NC_INT64, 1, &value));
    }
}

static void describe_modes(dataset *set, const gamc_results *results) {
    const uint32_t count = gamc_mode_count(results);
    double *weights = gamc_doubles(&set->arena, count);
    double *errors = gamc_doubles(&set->arena, count);
    if (count == 0 || !weights || !errors) {
        return;
    }
    const char *peaks = "";
    for (uint32_t k = 0; k < count; k++) {
        const gamc_weighed_mode mode = gamc_mode_at(results, k);
        weights[k] = mode.weight;
        errors[k] = mode.error;
        peaks = gamc_print_text(&set->arena, "%s%s%s", peaks, k > 0 ? "\n" : "",
                                gamc_plain_text(&set->arena, mode.peak ? mode.peak : ""));
    }
    ATTEMPT(set,
            nc_put_att_double(set->group, NC_GLOBAL, "mode_weights", NC_DOUBLE, count, weights));
    ATTEMPT(set, nc_put_att_double(set->group, NC_GLOBAL, "mode_errors", NC_DOUBLE, count, errors));
    if (count > 1) {
        add_text(set, NC_GLOBAL, "mode_peaks", peaks);
    }
}

/* CPU times are left out, so that one seed gives one file. */
static void describe_results(dataset *set, const gamc_results *results) {
    const gamc_effort effort = gamc_effort_of(results);
    add_count(set, "density_evaluations", effort.densities);
    add_count(set, "gradient_evaluations", effort.gradients);
    add_count(set, "metric_evaluations", effort.metrics);
    add_count(set, "converged", results->converged);
    const gamc_checks checks = gamc_checks_of(results);
    const char *lines = "";
    for (const gamc_check *check = checks.items; check < checks.items + checks.count; check++) {
        lines = with_line(&set->arena, lines,
                          gamc_print_text(&set->arena, "%s = %s %s", check->name,
                                          gamc_outcome_word(check->outcome), check->message));
    }
    if (checks.count > 0) {
        add_text(set, NC_GLOBAL, "checks", lines);
    }
    describe_modes(set, results);
}

static void describe_model(dataset *set, gamc_descriptions all) {
    enum { MOST_LINES = 1000 };
    const char *conventions = "";
    for (uint32_t i = 0; i < all.convention_count && i < MOST_LINES; i++) {
        conventions = with_line(&set->arena, conventions, all.conventions[i]);
    }
    const char *priors = "";
    for (uint32_t i = 0; i < all.count && i < MOST_LINES; i++) {
        const gamc_description *about = &all.items[i];
        if (gamc_has_prior(about)) {
            priors = with_line(&set->arena, priors,
                               gamc_print_text(&set->arena, "%s = %s", about->name,
                                               gamc_prior_text(&set->arena, about)));
        }
    }
    if (*conventions) {
        add_text(set, NC_GLOBAL, "conventions", conventions);
    }
    if (*priors) {
        add_text(set, NC_GLOBAL, "priors", priors);
    }
}

void describe_run(netcdf_writer *writer) {
    dataset *set = &writer->set;
    const gamc_run *run = writer->run;
    const int format = GAMC_NETCDF_FORMAT;
    ATTEMPT(set, nc_put_att_int(set->group, NC_GLOBAL, "gamc_format", NC_INT, 1, &format));
    add_text(set, NC_GLOBAL, "inference_library", "gamc");
    add_text(set, NC_GLOBAL, "inference_library_version", run->host_version);
    add_text(set, NC_GLOBAL, "model", gamc_plain_text(&set->arena, run->model_name));
    add_text(set, NC_GLOBAL, "sampler", gamc_plain_text(&set->arena, run->sampler_name));
    add_text(set, NC_GLOBAL, "pipeline", run->pipeline);
    describe_results(set, writer->results);
    describe_model(set, gamc_descriptions_of(writer->results));
}
