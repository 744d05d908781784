/* From what a user wrote for a parameter to its prior. */
#include "read_prior.h"

#include <gamc/sdk/format.h>

const gamc_option prior_fields[] = {PRIOR_FIELDS, {0}};

const domain any_number = {-INFINITY, INFINITY, .rule = "finite"};
const domain any_angle = {-INFINITY, INFINITY, .angle = true, .rule = "finite"};
const domain positive = {0.0, INFINITY, .rule = "positive"};
const domain not_negative = {0.0, INFINITY, .holds_least = true, .rule = "zero or more"};
const domain eccentricities = {0.0, 1.0, .holds_least = true, .rule = "at least 0, and below 1"};

double radians_in(const char *unit) {
    return strcmp(unit, "deg") == 0 ? M_PI / 180.0 : 1.0;
}

static gamc_status read_angle(const gamc_value *option, double *angle, gamc_error *error) {
    char number[64];
    const size_t length = strspn(option->text, "+-.0123456789eE");
    const char *unit = option->text + length + strspn(option->text + length, " ");
    const bool degrees = !strcmp(unit, "deg") || !strcmp(unit, "degrees") || !strcmp(unit, "°");
    const bool radians = !strcmp(unit, "rad") || !strcmp(unit, "radians");
    (void)snprintf(number, sizeof number, "%.*s", (int)length, option->text);
    if (!(degrees || radians) || !gamc_parse_number(number, angle) || !isfinite(*angle)) {
        return GAMC_REFUSE(error, option->where,
                           "%s is \"%s\", but an angle needs a number and its unit, as in 90 deg "
                           "or 1.57 rad",
                           option->name, option->text);
    }
    *angle *= degrees ? radians_in("deg") : 1.0;
    return GAMC_OK;
}

/* A list is the prior's `shapes` numbers, then `bounds` or two bounds. */
typedef struct prior_form {
    const char *name;
    prior_kind kind;
    size_t shapes, bounds;
} prior_form;

static const prior_form forms[] = {{"uniform", PRIOR_UNIFORM, 0, 2},
                                   {"log_uniform", PRIOR_JEFFREYS, 0, 2},
                                   {"modified_jeffreys", PRIOR_JEFFREYS, 1, 1},
                                   {"normal", PRIOR_NORMAL, 2, 0},
                                   {"beta", PRIOR_BETA, 2, 0},
                                   {"rayleigh", PRIOR_RAYLEIGH, 1, 0}};

static const char *numbers_of(const prior_form *form) {
    const gamc_option *field = prior_fields;
    while (strcmp(field->name, form->name) != 0) {
        field++;
    }
    return strchr(field->help, '[');
}

/* What is wrong with a prior that is not fixed, or NULL. */
static const char *fault_of(const prior *distribution, const domain *allowed) {
    if (distribution->kind == PRIOR_NORMAL && !(distribution->b > 0.0)) {
        return "its standard deviation must be positive";
    }
    if (distribution->kind == PRIOR_NORMAL &&
        (distribution->a < distribution->lower || distribution->a > distribution->upper)) {
        return "its mean must lie among the values that it allows";
    }
    if (distribution->kind == PRIOR_BETA && !(distribution->a > 0.0 && distribution->b > 0.0)) {
        return "both its shapes must be positive";
    }
    if (distribution->kind == PRIOR_RAYLEIGH && !(distribution->a > 0.0)) {
        return "its scale must be positive";
    }
    if (!(distribution->lower < distribution->upper) ||
        !isfinite(distribution->upper - distribution->lower)) {
        return "its lower bound must come first, and be below the upper";
    }
    if (distribution->kind == PRIOR_JEFFREYS && !(distribution->lower + distribution->a > 0.0)) {
        return "its lower bound, plus any knee, must be positive";
    }
    if (allowed->angle &&
        distribution->upper - distribution->lower > 2.0 * M_PI * (1.0 + TURN_TOLERANCE)) {
        return "it must cover one turn at most";
    }
    return NULL;
}

static gamc_status read_form(const gamc_value *option, const gamc_value *list,
                             const prior_form *form, const domain *allowed, prior *distribution,
                             gamc_error *error) {
    const size_t most_bounds = form->kind == PRIOR_RAYLEIGH ? 1 : 2;
    if (list->count != form->shapes + form->bounds && list->count != form->shapes + most_bounds) {
        return GAMC_REFUSE(error, list->where, "%s takes %s", form->name, numbers_of(form));
    }
    const double unit = radians_in(gamc_text(option, "unit"));
    const double shape_unit = form->kind == PRIOR_BETA ? 1.0 : unit;
    const size_t bounds = list->count - form->shapes;
    *distribution =
        (prior){.kind = form->kind,
                .a = form->shapes > 0 ? list->items[0].number * shape_unit : 0.0,
                .b = form->shapes > 1 ? list->items[1].number * shape_unit : 0.0,
                .lower = bounds > 1 ? list->items[list->count - 2].number * unit : 0.0,
                .upper = bounds > 0 ? list->items[list->count - 1].number * unit : unit};
    if (form->kind == PRIOR_NORMAL && bounds == 0) {
        /* So wide that no data will reach the ends. An angle is cut opposite to its mean. */
        const double sds = 1e3;
        const double reach = allowed->angle ? M_PI : sds * distribution->b;
        distribution->lower = fmax(allowed->least, distribution->a - reach);
        distribution->upper = fmin(allowed->most, distribution->a + reach);
    }
    if (form->kind == PRIOR_RAYLEIGH && bounds == 0) {
        const double reach = 30.0; /* in scales, where the density is e^-450 */
        distribution->upper =
            fmin(allowed->angle ? 2.0 * M_PI : allowed->most, reach * distribution->a);
    }
    const char *fault = fault_of(distribution, allowed);
    if (fault) {
        return GAMC_REFUSE(error, list->where, "the %s prior on %s is not valid: %s", form->name,
                           option->name, fault);
    }
    if (distribution->lower < allowed->least || distribution->upper > allowed->most) {
        return GAMC_REFUSE(error, list->where, "the prior on %s reaches too far: %s must be %s",
                           option->name, option->name, allowed->rule);
    }
    if (allowed->angle && form->kind == PRIOR_UNIFORM &&
        distribution->upper - distribution->lower > 2.0 * M_PI * (1.0 - TURN_TOLERANCE)) {
        const double start = distribution->lower;
        *distribution = whole_circle();
        distribution->a = start;
    }
    return GAMC_OK;
}

static gamc_status read_fixed(const gamc_value *option, const domain *allowed, prior *distribution,
                              gamc_error *error) {
    double value = option->number;
    if (option->type == GAMC_TYPE_RECORD) {
        value = gamc_number(option, "fixed") * radians_in(gamc_text(option, "unit"));
    } else if (allowed->angle) {
        GAMC_TRY(read_angle(option, &value, error));
    }
    if (value < allowed->least || value >= allowed->most ||
        (value == allowed->least && !allowed->holds_least)) {
        return GAMC_REFUSE(error, option->where, "%s must be %s", option->name, allowed->rule);
    }
    *distribution = fixed_at(value);
    return GAMC_OK;
}

gamc_status read_prior(const gamc_value *option, const domain *allowed, prior *distribution,
                       gamc_error *error) {
    if (!option) {
        return GAMC_OK;
    }
    const char *chosen = NULL;
    if (option->type != GAMC_TYPE_RECORD || gamc_find(option, "fixed")) {
        chosen = "fixed";
        GAMC_TRY(read_fixed(option, allowed, distribution, error));
    }
    for (const prior_form *form = forms; form < forms + sizeof forms / sizeof *forms; form++) {
        const gamc_value *list = gamc_find(option, form->name);
        if (list && chosen) {
            return GAMC_REFUSE(error, list->where, "%s is both %s and %s; choose one", option->name,
                               chosen, form->name);
        }
        if (list) {
            chosen = form->name;
            GAMC_TRY(read_form(option, list, form, allowed, distribution, error));
        }
    }
    return GAMC_OK;
}
