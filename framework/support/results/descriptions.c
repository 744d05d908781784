#include "support/results/descriptions.h"

#include "support/results/display.h"
#include "support/results/lookup.h"
#include "support/results/summary.h"

#include <math.h>
#include <stdlib.h>

/* Its `items` are never NULL, to which C lets nobody add even a count of 0. */
static gamc_descriptions copy_of(const gamc_descriptions *offered) {
    static const gamc_description none;
    gamc_descriptions copy = offered ? *offered : (gamc_descriptions){0};
    copy.items = copy.items ? copy.items : &none;
    return copy;
}

gamc_descriptions gamc_model_descriptions(const gamc_run *run) {
    return copy_of(gamc_model_extension_of(run, GAMC_MODEL_DESCRIPTIONS));
}

gamc_descriptions gamc_descriptions_of(const gamc_results *results) {
    const gamc_descriptions *offered =
        gamc_results_extension_of(results, GAMC_RESULTS_DESCRIPTIONS);
    return offered ? copy_of(offered) : gamc_model_descriptions(results->run);
}

static int by_name(const void *left, const void *right) {
    return strcmp(((const gamc_description *)left)->name, ((const gamc_description *)right)->name);
}

const gamc_description *gamc_describe_quantities(gamc_arena *arena, const gamc_run *run,
                                                 gamc_descriptions all) {
    gamc_description *sorted = gamc_allocate(arena, all.count, sizeof *sorted);
    gamc_description *each = gamc_allocate(arena, gamc_quantity_count(run), sizeof *each);
    if (!sorted || !each) {
        return NULL;
    }
    for (uint32_t i = 0; i < all.count; i++) {
        sorted[i] = all.items[i];
    }
    qsort(sorted, all.count, sizeof *sorted, by_name);
    for (uint32_t i = 0; i < gamc_quantity_count(run); i++) {
        const gamc_quantity *quantity = &gamc_quantities(run)[i];
        each[i].name = quantity->name;
        const gamc_description *found = bsearch(&each[i], sorted, all.count, sizeof *each, by_name);
        if (found) {
            each[i] = *found;
        }
        each[i].unit = quantity->unit;
    }
    return each;
}

typedef struct family_words {
    const char *key, *name;
    const char *numbers[GAMC_MAX_PRIOR_NUMBERS];
    bool is_positive; /* it begins at 0 by itself */
} family_words;

static const family_words families[] = {
    {"log_uniform", "log-uniform", {0}, false},
    {"modified_jeffreys", "modified Jeffreys", {"knee"}, false},
    {"normal", "normal", {"mean", "sd"}, false},
    {"beta", "beta", {"a", "b"}, false},
    {"rayleigh", "Rayleigh", {"scale"}, false},
    {"log_normal", "log-normal", {"mean of the log", "sd of the log"}, true},
    {"exponential", "exponential", {"rate"}, true},
    {"gamma", "gamma", {"shape", "rate"}, true},
    {"inverse_gamma", "inverse gamma", {"shape", "scale"}, true},
    {"weibull", "Weibull", {"shape", "scale"}, true},
    {"student_t", "Student-t", {"dof", "location", "scale"}, false},
    {"cauchy", "Cauchy", {"location", "scale"}, false},
    {"laplace", "Laplace", {"location", "scale"}, false}};

static family_words find_family(const char *key) {
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        if (strcmp(families[i].key, key) == 0) {
            return families[i];
        }
    }
    return (family_words){.key = key, .name = key};
}

/* Arithmetic on a number that a user typed spoils its last digits, so not all 17 are shown. */
enum { EXACT_DIGITS = 15, TYPED_DIGITS = 12, BOUND_DIGITS = 4 };

/* A bound that was typed keeps its digits. One that was worked out from the data is rounded. */
static gamc_numeral bound_text(double bound, double width) {
    const gamc_numeral whole = gamc_significant(bound, TYPED_DIGITS);
    const bool was_typed = strcmp(whole.text, gamc_significant(bound, EXACT_DIGITS).text) == 0;
    if (was_typed) {
        return whole;
    }
    const double shared_digits = fmax(ceil(log10(fabs(bound) / width)), 0.0);
    return gamc_significant(bound, (int)fmin(BOUND_DIGITS + shared_digits, TYPED_DIGITS));
}

gamc_prior_words gamc_prior_in_words(const gamc_described_prior *prior) {
    const double harmless_cut = 8.0; /* in sd; it takes 1e-15 of a normal */
    const family_words family = find_family(prior->family);
    gamc_prior_words words = {.family = family.name};
    for (; words.count < prior->count && words.count < GAMC_MAX_PRIOR_NUMBERS; words.count++) {
        words.names[words.count] = family.numbers[words.count] ? family.numbers[words.count] : "";
        words.numbers[words.count] = bound_text(prior->numbers[words.count], HUGE_VAL);
    }
    double least = family.is_positive ? 0.0 : -HUGE_VAL;
    double most = HUGE_VAL;
    if (strcmp(family.key, "normal") == 0 && prior->count == 2) {
        least = prior->numbers[0] - harmless_cut * prior->numbers[1];
        most = prior->numbers[0] + harmless_cut * prior->numbers[1];
        words.numbers[0] = bound_text(prior->numbers[0], prior->numbers[1]);
    }
    if (prior->lower > least) {
        words.lower = bound_text(prior->lower, prior->upper - prior->lower);
    }
    if (prior->upper < most) {
        words.upper = bound_text(prior->upper, prior->upper - prior->lower);
    }
    return words;
}

const char *gamc_prior_text(gamc_arena *arena, const gamc_description *about) {
    if (!about->prior.family) {
        return gamc_print_text(arena, "fixed at %s", gamc_described_value(about).text);
    }
    const gamc_prior_words words = gamc_prior_in_words(&about->prior);
    const char *text = words.family;
    for (uint32_t i = 0; i < words.count; i++) {
        text = gamc_print_text(arena, "%s, %s%s%s", text, words.names[i],
                               *words.names[i] ? " " : "", words.numbers[i].text);
    }
    if (*words.lower.text && *words.upper.text) {
        return gamc_print_text(arena, "%s, from %s to %s", text, words.lower.text,
                               words.upper.text);
    }
    if (*words.lower.text) {
        return gamc_print_text(arena, "%s, above %s", text, words.lower.text);
    }
    return *words.upper.text ? gamc_print_text(arena, "%s, below %s", text, words.upper.text)
                             : text;
}

gamc_numeral gamc_described_value(const gamc_description *about) {
    const bool is_rough =
        about->flags & GAMC_DESCRIPTION_MEASURED && about->value != floor(about->value);
    if (is_rough && isfinite(about->value)) {
        return gamc_fixed(about->value, 2 - (int)floor(log10(fabs(about->value))));
    }
    /* Nobody typed the digits of a right angle, such as a circular orbit's ω. */
    const bool is_right_angle = fabs(about->value - M_PI_2) < 1e-12;
    return gamc_significant(about->value, is_right_angle ? 5 : TYPED_DIGITS);
}
