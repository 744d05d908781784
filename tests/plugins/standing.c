/* A kernel that never moves. With `declares`, its extensions say the opposite of what its names
 * suggest. Without, it is a kernel of release 1.0, which has only the names. */
#include <gamc/ext/adaptation.h>
#include <gamc/ext/statistics.h>
#include <gamc/sdk/arena.h>
#include <gamc/sdk/kernel.h>
#include <gamc/sdk/offer.h>

enum { DIVERGENT, ENERGY, OWN, STATISTIC_COUNT };

typedef struct standing {
    gamc_arena arena;
    const gamc_value *options;
} standing;

static gamc_status create(const gamc_host *host, const gamc_value *options,
                          const gamc_kernel_setup *setup, void **instance, gamc_kernel_shape *shape,
                          gamc_error *error) {
    static const char *const names[STATISTIC_COUNT] = {"divergent__", "energy__", "own__"};
    (void)host, (void)setup;
    standing *self = *instance = gamc_new(sizeof *self);
    if (!self) {
        return gamc_out_of_memory(error);
    }
    self->options = options;
    *shape = (gamc_kernel_shape){.statistic_count = STATISTIC_COUNT, .statistic_names = names};
    return GAMC_OK;
}

static gamc_status step(void *kernel, gamc_state *state, gamc_error *error) {
    (void)kernel, (void)error;
    state->acceptance = 0.0;
    memset(state->statistics, 0, STATISTIC_COUNT * sizeof *state->statistics);
    return GAMC_OK;
}

static uint32_t statistic_flags(const void *kernel, uint32_t index) {
    (void)kernel;
    return index == OWN ? GAMC_STATISTIC_DIVERGENCE | GAMC_STATISTIC_UNDEFINED_WHEN_IDLE : 0;
}

static uint32_t adapts_after_warmup(const void *kernel) {
    const standing *self = kernel;
    return strcmp(gamc_text(self->options, "adapt"), "always") != 0;
}

static const void *extension(const void *kernel, const char *name) {
    static const gamc_kernel_statistics statistics = {statistic_flags};
    static const gamc_kernel_adaptation adaptation = {adapts_after_warmup};
    static const gamc_offer offers[] = {
        {GAMC_KERNEL_STATISTICS, &statistics}, {GAMC_KERNEL_ADAPTATION, &adaptation}, {0}};
    const standing *self = kernel;
    return gamc_integer(self->options, "declares") ? gamc_find_offer(offers, name) : NULL;
}

static const gamc_option options[] = {{.name = "declares",
                                       .type = GAMC_TYPE_BOOLEAN,
                                       .default_value = "false",
                                       .help = "whether it offers extensions"},
                                      {.name = "adapt",
                                       .type = GAMC_TYPE_TEXT,
                                       .default_value = "never",
                                       .help = "always, or any other word"},
                                      {0}};

static const gamc_kernel_api api = {
    .create = create, .destroy = gamc_delete, .step = step, .extension = extension};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_KERNEL,
    .name = "standing",
    .summary = "A kernel that never moves",
    .options = options,
    .api = &api,
};
