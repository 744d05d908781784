/* Parameters that the pipeline's `parameters:` fixes. The posterior is then the model's, given
 * those values. */
#include "../autodiff/graph.h"
#include "recorded.h"
#include "support/text/words.h"

#include <stdlib.h>

gamc_status gamc_ad_take_fixed(recorded_model *model, gamc_error *error) {
    const gamc_host *host = model->host;
    model->listed = host->extension ? host->extension(host->context, GAMC_HOST_PARAMETERS) : NULL;
    for (uint32_t k = 0; model->listed && k < model->listed->count; k++) {
        const gamc_listed_parameter *item = &model->listed->items[k];
        if (isnan(item->fixed)) {
            return GAMC_REFUSE(error, item->where,
                               "this model has its own priors, so 'parameters' can only fix %s, "
                               "with a number",
                               item->name);
        }
    }
    model->listed_is_used =
        gamc_allocate(&model->arena, model->listed ? model->listed->count : 0, sizeof(bool));
    return gamc_arena_check(&model->arena, error);
}

static gamc_status refuse_unknown(recorded_model *model, const gamc_listed_parameter *item,
                                  gamc_error *error) {
    gamc_suggestion suggestion = {.word = item->name};
    const char *known = "";
    for (size_t i = 0; i < model->parameter_count; i++) {
        const declared *own = &model->parameters[i];
        const gamc_quantity *first = &model->quantities[own->first_value];
        gamc_suggest(&suggestion, first->name);
        known = gamc_print_text(&model->arena, "%.1000s%s%s%s%s", known, i > 0 ? ", " : "",
                                first->name, own->length > 1 ? " to " : "",
                                own->length > 1 ? first[own->length - 1].name : "");
    }
    return GAMC_REFUSE(error, item->where,
                       "'%s' is no parameter of the model, so it cannot be fixed. %s%s%s",
                       item->name, suggestion.best ? "Did you mean '" : "The parameters are ",
                       suggestion.best ? suggestion.best : known, suggestion.best ? "'?" : ".");
}

gamc_status gamc_ad_check_fixed(recorded_model *model, gamc_error *error) {
    for (uint32_t k = 0; model->listed && k < model->listed->count; k++) {
        if (!model->listed_is_used[k]) {
            return refuse_unknown(model, &model->listed->items[k], error);
        }
    }
    if (model->listed && model->normalised) {
        model->normalised = false;
        gamc_log(model->host, GAMC_LOG_NOTE,
                 "with a parameter fixed, the model's prior may not integrate to 1, so the run "
                 "gives no evidence");
    }
    return GAMC_OK;
}

/* The element that "name.3" stands for, from 1; or 0. */
static size_t element_of(const char *listed, const char *name, size_t length) {
    const size_t stem = strlen(name);
    if (strncmp(listed, name, stem) != 0 || listed[stem] != '.' ||
        !strchr("123456789", listed[stem + 1])) {
        return 0;
    }
    char *end = NULL;
    const unsigned long long number = strtoull(listed + stem + 1, &end, 10);
    return !*end && number <= length ? (size_t)number : 0;
}

static bool is_within(gamc_ad_constraint constraint, size_t index, double value) {
    return !(gamc_ad_is_constant(constraint.lower) &&
             value < gamc_ad_constant_at(constraint.lower, index % ad_length(constraint.lower))) &&
           !(gamc_ad_is_constant(constraint.upper) &&
             value > gamc_ad_constant_at(constraint.upper, index % ad_length(constraint.upper)));
}

/* What is wrong with the fixed values, or NULL. */
static const char *fault_of(gamc_ad_constraint constraint, size_t length, const double *fixed) {
    const double rounding = 1e-6;
    double sum = 0.0;
    for (size_t i = 0; i < length; i++) {
        if (isnan(fixed[i]) && constraint.kind != GAMC_AD_BOUNDS) {
            return "its elements depend on each other, so fix all of them or none";
        }
        if (!is_within(constraint, i, fixed[i])) {
            return "that is outside its bounds";
        }
        if (constraint.kind == GAMC_AD_ORDERED && i > 0 && fixed[i] < fixed[i - 1]) {
            return "its elements must rise";
        }
        sum += fixed[i];
    }
    const bool misses_one = constraint.kind == GAMC_AD_SIMPLEX && fabs(sum - 1.0) > rounding;
    return misses_one ? "its elements must sum to 1" : NULL;
}

const double *gamc_ad_find_fixed(gamc_tape *tape, const char *name, size_t length, bool numbered,
                                 gamc_ad_constraint constraint) {
    recorded_model *model = recording_of(tape)->unfinished;
    double *fixed = model->listed ? gamc_doubles(&model->arena, length) : NULL;
    if (!fixed) {
        return NULL;
    }
    for (size_t i = 0; i < length; i++) {
        fixed[i] = NAN;
    }
    const char *where = NULL;
    for (uint32_t k = 0; k < model->listed->count; k++) {
        const gamc_listed_parameter *item = &model->listed->items[k];
        const size_t element = numbered ? element_of(item->name, name, length) : 0;
        const bool is_whole = strcmp(item->name, name) == 0;
        /* An element's own value outranks that of its vector. */
        for (size_t i = 0; is_whole && i < length; i++) {
            fixed[i] = isnan(fixed[i]) ? item->fixed : fixed[i];
        }
        if (element > 0) {
            fixed[element - 1] = item->fixed;
        }
        if (is_whole || element > 0) {
            model->listed_is_used[k] = true;
            where = item->where;
        }
    }
    const char *fault = where ? fault_of(constraint, length, fixed) : NULL;
    if (fault) {
        gamc_tape_refuse(tape, where, "'%s' cannot be fixed so: %s", name, fault);
    }
    return where ? fixed : NULL;
}

/* For a vector of which only some elements are fixed. Each free one takes the next coordinate. A
 * fixed one is transformed from a dummy coordinate of 0; a mask then drops that value and its
 * Jacobian, and the fixed value is added in its place. */
static ad_var transform_partly_fixed(gamc_tape *tape, size_t length, gamc_ad_constraint constraint,
                                     const double *fixed, size_t free_count, ad_var *log_jacobian) {
    double *places = gamc_ad_allocate(tape, 3 * length, sizeof *places);
    if (!places) {
        return ad_of(NAN);
    }
    double *is_free = places + length;
    double *given = is_free + length;
    for (size_t i = 0, taken = 0; i < length; i++) {
        is_free[i] = isnan(fixed[i]) ? 1.0 : 0.0;
        given[i] = isnan(fixed[i]) ? 0.0 : fixed[i];
        places[i] = (double)(isnan(fixed[i]) ? ++taken : free_count + 1);
    }
    const ad_var u = ad_gather(tape, ad_join(tape, gamc_tape_input(tape, free_count), 0),
                               ad_constants(tape, length, places));
    const ad_var mask = ad_constants(tape, length, is_free);
    const ad_var values = gamc_ad_bound(u, constraint.lower, constraint.upper, log_jacobian);
    *log_jacobian = ad_mul(mask, *log_jacobian);
    return ad_add(ad_mul(mask, values), ad_constants(tape, length, given));
}

ad_var gamc_ad_transform_free(gamc_tape *tape, size_t length, gamc_ad_constraint constraint,
                              const double *fixed, ad_var *log_jacobian) {
    size_t free_count = 0;
    for (size_t i = 0; i < length; i++) {
        free_count += isnan(fixed[i]) ? 1 : 0;
    }
    *log_jacobian = ad_of(0);
    const ad_var values = free_count > 0 ? transform_partly_fixed(tape, length, constraint, fixed,
                                                                  free_count, log_jacobian)
                                         : ad_constants(tape, length, fixed);
    /* A bound that depends on other parameters now confines those. */
    if (!gamc_ad_is_constant(constraint.lower) || !gamc_ad_is_constant(constraint.upper)) {
        const ad_var outside =
            ad_add(ad_less(values, constraint.lower), ad_less(constraint.upper, values));
        *log_jacobian = ad_add(*log_jacobian, ad_log(ad_less(outside, 1)));
    }
    return values;
}
