/* From an entry of `parameters:` to its prior. */
#include "mapped_prior.h"

#include <float.h>

static const gamc_option mapped_fields[] = {MAPPED_PRIOR_FIELDS, {0}};

static bool names_a_prior(const gamc_value *field) {
    return field->type == GAMC_TYPE_LIST || strcmp(field->name, "fixed") == 0;
}

static gamc_status find_prior(const gamc_value *entry, const gamc_value **chosen,
                              gamc_error *error) {
    for (const gamc_value *field = entry->items; field < entry->items + entry->count; field++) {
        if (!names_a_prior(field)) {
            continue;
        }
        if (*chosen) {
            return GAMC_REFUSE(error, field->where, "%s is both %s and %s; choose one", entry->name,
                               (*chosen)->name, field->name);
        }
        *chosen = field;
    }
    if (!*chosen) {
        return GAMC_REFUSE(error, entry->where,
                           "%s needs a prior, as in {uniform: [0, 10]}, or a number to fix it",
                           entry->name);
    }
    return GAMC_OK;
}

static gamc_status read_family(const gamc_value *entry, const gamc_value *list,
                               gamc_mapped_prior *mapped, gamc_error *error) {
    const gamc_family *family = mapped->family;
    const gamc_option *field = mapped_fields;
    while (strcmp(field->name, family->name) != 0) {
        field++;
    }
    const char *form = strchr(field->help, '[');
    if (list->count != family->count) {
        return GAMC_REFUSE(error, list->where,
                           "%s takes %s. Any bounds go beside it, as `lower` and `upper`.",
                           family->name, form);
    }
    for (size_t i = 0; i < family->count; i++) {
        const double number = mapped->numbers[i] = list->items[i].number;
        if (family->is_located && i + 2 == family->count) {
            mapped->location = number;
        } else if (!(number > 0.0)) {
            return GAMC_REFUSE(error, list->where,
                               "the %s prior on %s is not valid: number %zu of %s must be positive",
                               family->name, entry->name, i + 1, form);
        }
    }
    mapped->scale = mapped->numbers[family->count - 1];
    mapped->basic =
        (prior){PRIOR_UNIFORM, .lower = family->is_positive ? 0.0 : -HUGE_VAL, .upper = HUGE_VAL};
    return GAMC_OK;
}

static gamc_status read_basic(const gamc_value *entry, const gamc_value *chosen,
                              gamc_mapped_prior *mapped, gamc_error *error) {
    /* Without its other keys, since `unit` is a label here, and converts nothing. */
    gamc_value alone = *entry;
    alone.items = chosen;
    alone.count = 1;
    GAMC_TRY(read_prior(&alone, &any_number, &mapped->basic, error));
    if (mapped->basic.kind == PRIOR_NORMAL && chosen->count == 2) {
        mapped->basic.lower = -HUGE_VAL;
        mapped->basic.upper = HUGE_VAL;
        mapped->location = mapped->basic.a;
        mapped->scale = mapped->basic.b;
    }
    return GAMC_OK;
}

static gamc_status cut_off(const gamc_value *entry, const gamc_value *chosen,
                           gamc_mapped_prior *mapped, gamc_error *error) {
    const gamc_value *lower = gamc_find(entry, "lower");
    const gamc_value *upper = gamc_find(entry, "upper");
    if (!lower && !upper) {
        return GAMC_OK;
    }
    const char *where = lower ? lower->where : upper->where;
    prior *range = &mapped->basic;
    if (isfinite(range->upper)) {
        return GAMC_REFUSE(error, where,
                           "'%s' already sets the range of %s, so leave out `lower` and `upper`",
                           chosen->name, entry->name);
    }
    range->lower = lower ? fmax(range->lower, lower->number) : range->lower;
    range->upper = upper ? upper->number : range->upper;
    const char *fault = NULL;
    if (!(range->lower < range->upper) ||
        (lower && upper && !isfinite(range->upper - range->lower))) {
        fault = "its lower bound must be below the upper";
    } else if (mapped->family && !(gamc_mass_in_range(mapped) >= DBL_MIN)) {
        fault = "it has no mass between its bounds";
    } else if (!mapped->family && (range->a < range->lower || range->a > range->upper)) {
        fault = "its mean must lie among the values that it allows";
    }
    return fault ? GAMC_REFUSE(error, where, "the %s prior on %s is not valid: %s", chosen->name,
                               entry->name, fault)
                 : GAMC_OK;
}

gamc_status gamc_read_mapped_prior(const gamc_value *entry, gamc_mapped_prior *mapped,
                                   gamc_error *error) {
    *mapped = (gamc_mapped_prior){.basic = fixed_at(entry->number)};
    if (entry->type != GAMC_TYPE_RECORD) {
        return GAMC_OK;
    }
    const gamc_value *chosen = NULL;
    GAMC_TRY(find_prior(entry, &chosen, error));
    mapped->family = gamc_find_family(chosen->name);
    GAMC_TRY(mapped->family ? read_family(entry, chosen, mapped, error)
                            : read_basic(entry, chosen, mapped, error));
    GAMC_TRY(cut_off(entry, chosen, mapped, error));
    mapped->log_constant =
        mapped->family ? -log(gamc_mass_in_range(mapped)) : prior_log_constant(&mapped->basic);
    return GAMC_OK;
}
