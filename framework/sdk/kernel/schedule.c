#include <gamc/sdk/schedule.h>

typedef struct formula {
    gamc_arena arena;
    double parameters[];
} formula;

gamc_status gamc_formula_create(const gamc_value *options, void **schedule, gamc_error *error) {
    const gamc_option *declared = options->plugin->options;
    size_t count = 0;
    while (declared && declared[count].name) {
        count++;
    }
    formula *self = *schedule = gamc_new(sizeof *self + count * sizeof(double));
    if (!self) {
        return gamc_out_of_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        self->parameters[i] = gamc_number(options, declared[i].name);
    }
    return GAMC_OK;
}

double gamc_formula_parameter(const void *schedule, size_t index) {
    const formula *self = schedule;
    return self->parameters[index];
}
