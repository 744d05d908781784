#include <gamc/sdk/schedule.h>

gamc_status gamc_formula_create(const gamc_value *options, void **schedule, gamc_error *error) {
    gamc_formula *formula = *schedule = gamc_new(sizeof *formula + options->count * sizeof(double));
    if (!formula) {
        return gamc_out_of_memory(error);
    }
    for (size_t i = 0; i < options->count; i++) {
        formula->parameters[i] = gamc_number(options, options->plugin->options[i].name);
    }
    return GAMC_OK;
}
