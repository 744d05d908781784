#include "support/results/display.h"
#include "support/results/lookup.h"
#include "support/results/verdict.h"
#include "support/text/words.h"

const void *gamc_model_extension_of(const gamc_run *run, const char *name) {
    const gamc_model_api *api = run->model_api;
    return api && api->extension ? api->extension(run->model, name) : NULL;
}

gamc_display gamc_display_of(const gamc_run *run, uint32_t quantity) {
    const gamc_model_display *source = gamc_model_extension_of(run, GAMC_MODEL_DISPLAY);
    gamc_display display = {0};
    if (source) {
        source->display(run->model, quantity, &display);
    }
    return display;
}

bool gamc_is_shown(const gamc_results *results, uint32_t quantity) {
    return !(gamc_display_of(results->run, quantity).flags & GAMC_DISPLAY_HIDDEN) ||
           gamc_falls_short(results, &results->summaries[quantity]);
}

static gamc_status check_names(const gamc_value *list, gamc_variables all, gamc_error *error) {
    for (uint64_t k = 0; list && k < list->count; k++) {
        const gamc_value *item = &list->items[k];
        gamc_suggestion suggestion = {.word = item->text};
        bool is_known = false;
        for (size_t i = 0; i < all.count && !is_known; i++) {
            is_known = strcmp(all.items[i].name, item->text) == 0;
            gamc_suggest(&suggestion, all.items[i].name);
        }
        if (!is_known) {
            return GAMC_REFUSE(
                error, item->where,
                "'%s' names '%s', which is no variable of the model; a vector goes "
                "by its name alone. %s '%s'%s",
                list->name, item->text, suggestion.best ? "Did you mean" : "The first is",
                suggestion.best ? suggestion.best : all.items->name, suggestion.best ? "?" : ".");
        }
    }
    return GAMC_OK;
}

gamc_status gamc_choose_variables(gamc_arena *arena, const gamc_run *run, const gamc_value *options,
                                  gamc_variables *chosen, gamc_error *error) {
    const gamc_variables all = gamc_find_variables(arena, run);
    GAMC_TRY(gamc_arena_check(arena, error));
    const gamc_value *only = gamc_find(options, "only");
    const gamc_value *except = gamc_find(options, "except");
    GAMC_TRY(check_names(only, all, error));
    GAMC_TRY(check_names(except, all, error));
    *chosen = (gamc_variables){.items = all.items};
    for (size_t i = 0; i < all.count; i++) {
        const gamc_variable *own = &all.items[i];
        const uint32_t flags = gamc_display_of(run, own->columns[0] - run->statistic_count).flags;
        const bool is_wanted =
            only ? gamc_list_has(only, own->name) : !(flags & GAMC_DISPLAY_UNSTORED);
        if (is_wanted && !gamc_list_has(except, own->name)) {
            chosen->items[chosen->count++] = *own;
        }
    }
    return chosen->count > 0 || all.count == 0
               ? GAMC_OK
               : GAMC_REFUSE(error, NULL, "no variable is left to store. Name some under `only`.");
}
