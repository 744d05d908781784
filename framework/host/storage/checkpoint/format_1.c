#include "host/storage/checkpoint/format_1.h"

/* Of release 1.0. Its other kernels had no columns of their own, or were parents. */
static const struct {
    const char *kernel;
    const char *names[6];
} statistics[] = {
    {"mala", {"stepsize__"}},
    {"smmala", {"stepsize__"}},
    {"mmala", {"stepsize__"}},
    {"rmhmc", {"stepsize__", "n_leapfrog__", "abandoned__"}},
    {"hmc", {"stepsize__", "n_leapfrog__", "divergent__", "energy__"}},
    {"nuts", {"stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__"}},
    {"gamc", {"geometric__"}}};

/* The children whose columns a parent passed on after its own, each name once. */
static const struct {
    const char *kernel, *option;
} children[] = {{"gamc", "geometric"}, {"gamc", "adaptive"}, {"tempering", "kernel"}};

static void add_once(gamc_arena *arena, gamc_texts *names, const char *name) {
    for (uint32_t i = 0; i < names->count; i++) {
        if (strcmp(names->items[i], name) == 0) {
            return;
        }
    }
    const char **items = gamc_grow(arena, names->items, names->count, sizeof *items);
    if (items) {
        items[names->count++] = name;
        names->items = items;
    }
}

static void add_statistics(gamc_arena *arena, const gamc_identity *identity, const char *key,
                           gamc_texts *names) {
    const char *kernel = arena->failed ? NULL : gamc_trait_value(identity, key);
    for (size_t i = 0; kernel && i < sizeof statistics / sizeof *statistics; i++) {
        for (const char *const *name = statistics[i].names;
             *name && strcmp(statistics[i].kernel, kernel) == 0; name++) {
            add_once(arena, names, *name);
        }
    }
    for (size_t i = 0; kernel && i < sizeof children / sizeof *children; i++) {
        if (strcmp(children[i].kernel, kernel) == 0) {
            add_statistics(arena, identity,
                           gamc_print_text(arena, "%s.%s", key, children[i].option), names);
        }
    }
}

void gamc_name_format_1_statistics(gamc_arena *arena, const gamc_identity *identity,
                                   const gamc_texts *present, gamc_texts *stored) {
    gamc_texts known = {0};
    add_statistics(arena, identity, "sampler", &known);
    if (known.count == stored->count) {
        *stored = known;
    } else if (present->count == stored->count) {
        *stored = *present; /* a kernel that is not bundled, and so has not changed */
    } else {
        stored->items = gamc_allocate(arena, stored->count, sizeof *stored->items);
        for (uint32_t i = 0; stored->items && i < stored->count; i++) {
            stored->items[i] = gamc_print_text(arena, "statistic %u", i + 1);
        }
    }
}

gamc_status gamc_name_format_1_values(const gamc_texts *present, gamc_texts *stored,
                                      gamc_error *error) {
    if (stored->count > present->count) {
        return GAMC_REFUSE(error, NULL,
                           "each stored draw has %u values, and the model now reports %u. Go on "
                           "with the gamc that wrote it.",
                           stored->count, present->count);
    }
    stored->items = present->items;
    return GAMC_OK;
}
