#include "names.h"

#include "support/results/display.h"
#include "support/text/words.h"

#include <gamc/ext/figures.h>

const char name_letters[] = "abcdefghijklmnopqrstuvwxyz0123456789-";

enum { LONGEST_NAME = 60, MOST_TITLED = 64, MOST_OF_A_GROUP = 12 };

typedef struct slug {
    char text[LONGEST_NAME + 1];
} slug;

/* "planet-b", from the title's ASCII letters and digits alone. */
static slug slug_of(const char *title) {
    slug made = {""};
    size_t length = 0;
    bool is_after_gap = false;
    for (const char *at = title; *at && length + 1 < LONGEST_NAME; at++) {
        const char letter = gamc_lower(*at);
        if (letter == '-' || !strchr(name_letters, letter)) {
            is_after_gap = length > 0;
            continue;
        }
        if (is_after_gap) {
            made.text[length++] = '-';
        }
        made.text[length++] = letter;
        is_after_gap = false;
    }
    return made;
}

static size_t find_name(const figure_names *names, const char *name) {
    size_t at = 0;
    while (at < names->count && strcmp(names->items[at], name) != 0) {
        at += GAMC_MOST_FITTED_MODES;
    }
    return at;
}

static void add_name(gamc_arena *arena, figure_names *names, const char *name) {
    if (*name && find_name(names, name) == names->count) {
        names->items[names->count++] = gamc_copy_text(arena, name);
        for (int rank = 2; rank <= GAMC_MOST_FITTED_MODES; rank++) {
            names->items[names->count++] = gamc_print_text(arena, "%s-mode-%d", name, rank);
        }
    }
}

static void add_title(gamc_arena *arena, figure_names *names, const char *title) {
    if (names->count < (size_t)MOST_TITLED * GAMC_MOST_FITTED_MODES) {
        add_name(arena, names, slug_of(title).text);
    }
}

/* "fit", "fit-2" and so on. */
static slug numbered(const char *stem, int number) {
    slug made = slug_of(stem);
    const size_t length = strlen(made.text);
    if (number > 1) {
        snprintf(made.text + length, sizeof made.text - length, "-%d", number);
    }
    return made;
}

figure_names list_figure_names(gamc_arena *arena, const gamc_run *run) {
    const size_t room = (size_t)(MOST_TITLED + GAMC_MOST_PANELS) * GAMC_MOST_FITTED_MODES;
    figure_names names = {.items = gamc_allocate(arena, room, sizeof *names.items),
                          .is_taken = gamc_allocate(arena, room, sizeof *names.is_taken)};
    if (arena->failed) {
        return names;
    }
    add_title(arena, &names, GAMC_CORNER_TITLE);
    const gamc_model_figures *figures = gamc_model_extension_of(run, GAMC_MODEL_FIGURES);
    for (uint32_t kind = 0; figures && kind < figures->count; kind++) {
        add_title(arena, &names, figures->kinds[kind].title);
    }
    const gamc_descriptions all = gamc_model_descriptions(run);
    for (const gamc_description *about = all.items; about < all.items + all.count; about++) {
        if (about->flags & GAMC_DESCRIPTION_HEADLINE && about->group) {
            add_title(arena, &names, about->group);
        }
    }
    if (!gamc_model_extension_of(run, GAMC_MODEL_CURVES)) {
        return names;
    }
    /* A group of the whole model, such as its activity, may have several figures. */
    for (const gamc_description *about = all.items; about < all.items + all.count; about++) {
        for (int number = 1; about->group && !about->subscript && number <= MOST_OF_A_GROUP;
             number++) {
            add_title(arena, &names, numbered(about->group, number).text);
        }
    }
    for (int number = 1; number <= GAMC_MOST_PANELS; number++) {
        add_name(arena, &names, numbered("fit", number).text);
    }
    return names;
}

/* The first of the stem's numbered names that is free in this mode, or NULL. */
static const char *take_numbered(figure_names *names, const char *stem) {
    for (int number = 1; number <= GAMC_MOST_PANELS; number++) {
        const size_t at = find_name(names, numbered(stem, number).text) + names->mode_rank;
        if (at < names->count && !names->is_taken[at]) {
            names->is_taken[at] = true;
            return names->items[at];
        }
    }
    return NULL;
}

const char *take_figure_name(figure_names *names, const gamc_drawing *drawing) {
    if (drawing->mode != names->last_mode) {
        const bool is_further = drawing->mode > 0 && names->last_mode > 0;
        names->mode_rank = is_further ? names->mode_rank + 1 : 0;
        names->last_mode = drawing->mode;
    }
    slug title = slug_of(drawing->figure.title);
    const char *name = take_numbered(names, title.text);
    if (!name) {
        title.text[strcspn(title.text, "-")] = '\0';
        name = take_numbered(names, title.text);
    }
    return name ? name : take_numbered(names, "fit");
}
