#include "parameters.h"

size_t add_parameter(parameter_list *list, block_kind block, size_t owner, const char *name) {
    list->items[list->count] = (parameter){.name = name, .block = block, .owner = owner};
    return list->count++;
}

void set_default_prior(parameter *own, prior distribution) {
    own->prior = distribution;
    own->default_prior = distribution;
}

gamc_status read_parameter(const gamc_value *parent, const char *path, const char *name,
                           const domain *allowed, gamc_arena *arena, parameter *own,
                           gamc_error *error) {
    const gamc_value *option = gamc_find(parent, name);
    if (option || !own->key) {
        own->key = gamc_print_text(arena, "%s.%s", path, name);
    }
    if (!option || option->type == GAMC_TYPE_BOOLEAN) {
        return GAMC_OK;
    }
    own->given = true;
    return read_prior(option, allowed, &own->prior, error);
}
