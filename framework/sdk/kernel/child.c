#include <gamc/sdk/child.h>

#include <gamc/sdk/archive.h>
#include <gamc/sdk/kernel.h>

enum { LONGEST_FACT_NAME = 256 };

gamc_status gamc_child_create(gamc_child *child, gamc_arena *arena, const gamc_host *host,
                              const gamc_value *options, const gamc_kernel_setup *setup,
                              gamc_error *error) {
    *child = (gamc_child){.options = options, .api = options->plugin->api};
    const gamc_status status =
        child->api->create(host, options, setup, &child->kernel, &child->shape, error);
    if (status == GAMC_BAD_INPUT && !error->where[0] && options->where) {
        snprintf(error->where, sizeof error->where, "%s", options->where);
    }
    GAMC_TRY(status);
    child->statistics = gamc_doubles(arena, child->shape.statistic_count);
    return gamc_arena_check(arena, error);
}

void gamc_child_destroy(gamc_child *child) {
    if (child->kernel) {
        child->api->destroy(child->kernel);
        child->kernel = NULL;
    }
}

gamc_status gamc_child_step(gamc_child *child, gamc_state *state, gamc_error *error) {
    gamc_state own = *state;
    own.statistics = child->statistics;
    own.warmed_up = child->warmed_up;
    GAMC_TRY(child->api->step(child->kernel, &own, error));
    state->log_density = own.log_density;
    state->acceptance = own.acceptance;
    child->warmed_up = own.warmed_up != 0;
    return GAMC_OK;
}

gamc_status gamc_child_end_warmup(gamc_child *child, gamc_error *error) {
    return child->api->end_warmup ? child->api->end_warmup(child->kernel, error) : GAMC_OK;
}

const void *gamc_child_extension(const gamc_child *child, const char *name) {
    return child->api->extension ? child->api->extension(child->kernel, name) : NULL;
}

gamc_status gamc_child_archive(gamc_child *child, const gamc_archive *archive, gamc_error *error) {
    const gamc_kernel_archive *extension = gamc_child_extension(child, GAMC_KERNEL_ARCHIVE);
    if (!extension) {
        return GAMC_FAIL(error, "the kernel '%s' cannot save its state",
                         child->options->plugin->name);
    }
    const gamc_value *options = child->options;
    gamc_archive_enter(archive, options->name ? options->name : options->plugin->name);
    /* In a checkpoint of format 1, which has no groups, this field shows where a child begins. */
    gamc_archive_flag(archive, "child_warmed_up", &child->warmed_up);
    GAMC_TRY(extension->archive(child->kernel, archive, error));
    gamc_archive_leave(archive);
    return GAMC_OK;
}

uint32_t gamc_child_statistic_flags(const gamc_child *child, uint32_t index) {
    const gamc_kernel_statistics *declared = gamc_child_extension(child, GAMC_KERNEL_STATISTICS);
    if (declared) {
        return declared->flags(child->kernel, index);
    }
    const char *name = child->shape.statistic_names[index];
    if (strcmp(name, "divergent__") == 0) {
        return GAMC_STATISTIC_DIVERGENCE;
    }
    return strcmp(name, "energy__") == 0 ? GAMC_STATISTIC_UNDEFINED_WHEN_IDLE : 0;
}

bool gamc_child_diverged(const gamc_child *child) {
    for (uint32_t i = 0; i < child->shape.statistic_count; i++) {
        if (child->statistics[i] != 0.0 &&
            gamc_child_statistic_flags(child, i) & GAMC_STATISTIC_DIVERGENCE) {
            return true;
        }
    }
    return false;
}

bool gamc_child_adapts_after_warmup(const gamc_child *child) {
    const gamc_kernel_adaptation *declared = gamc_child_extension(child, GAMC_KERNEL_ADAPTATION);
    if (declared) {
        return declared->adapts_after_warmup(child->kernel) != 0;
    }
    return strcmp(gamc_text(child->options, "adapt"), "always") == 0;
}

typedef struct seat_sink {
    const char *seat;
    const gamc_fact_sink *parent;
} seat_sink;

static void add_with_seat(void *context, const gamc_fact *fact) {
    const seat_sink *sink = context;
    char name[LONGEST_FACT_NAME];
    snprintf(name, sizeof name, "%s.%s", sink->seat, fact->name);
    gamc_fact renamed = *fact;
    renamed.name = name;
    sink->parent->add(sink->parent->context, &renamed);
}

void gamc_child_facts(const gamc_child *child, const char *seat, const gamc_fact_sink *sink) {
    const gamc_kernel_facts *extension = gamc_child_extension(child, GAMC_KERNEL_FACTS);
    if (extension) {
        seat_sink context = {seat, sink};
        extension->facts(child->kernel, &(const gamc_fact_sink){&context, add_with_seat});
    }
}
