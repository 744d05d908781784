/* The default sampler, told to learn a copy of the density whatever the model states. */
#include "auto/auto.h"

static const gamc_option options[] = {{.name = "evaluation_seconds",
                                       .type = GAMC_TYPE_NUMBER,
                                       .flags = GAMC_OPTION_ABOVE,
                                       .help = "the rough time of one evaluation, in seconds; by "
                                               "default as the model declares, or 0.001"},
                                      {.name = "batch_size",
                                       .type = GAMC_TYPE_INTEGER,
                                       .flags = GAMC_OPTION_AT_LEAST | GAMC_OPTION_AT_MOST,
                                       .default_value = "32",
                                       .minimum = 1,
                                       .maximum = 4096,
                                       .help = "the proposals that each chain evaluates at once"},
                                      AUTO_SEAT_OPTIONS,
                                      {0}};

GAMC_PLUGIN = {
    .abi_version = GAMC_ABI_VERSION,
    .kind = GAMC_KIND_KERNEL,
    .name = "surrogate",
    .summary = "For expensive models: proposes from an emulator of the density, and stays exact",
    .options = options,
    .api = &auto_api,
};
