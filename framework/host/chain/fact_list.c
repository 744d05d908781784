#include "host/chain/fact_list.h"

static void add_fact(void *context, const gamc_fact *fact) {
    gamc_fact_list *list = context;
    gamc_fact *facts = gamc_grow(list->arena, list->facts, list->count, sizeof *facts);
    if (facts && fact->name) {
        facts[list->count++] = (gamc_fact){
            gamc_copy_text(list->arena, fact->name),
            fact->text ? gamc_copy_text(list->arena, fact->text) : NULL, fact->value, fact->error};
        list->facts = facts;
    }
}

gamc_fact_sink gamc_sink_into(gamc_fact_list *list) {
    return (gamc_fact_sink){list, add_fact};
}
