#include "support/figures/headlines.h"

#include "support/statistics/sort.h"

#include <math.h>

enum { MOST_HEADLINES = 6 };

static gamc_status narrow_to_mode(const gamc_view *view, uint32_t mode, uint32_t quantity,
                                  gamc_estimate *estimate, gamc_error *error) {
    GAMC_TRY(gamc_view_column(view, view->results->run->statistic_count + quantity, error));
    double *sorted = view->column;
    size_t count = 0;
    for (size_t place = 0; place < view->total; place++) {
        if (gamc_is_in_mode(view, place, mode) && isfinite(view->column[place])) {
            sorted[count++] = view->column[place];
        }
    }
    gamc_sort_values(count, sorted);
    const struct {
        double probability, *quantile;
    } wanted[] = {{0.05, &estimate->summary.q05},
                  {GAMC_ONE_SIGMA_TAIL, &estimate->central.q16},
                  {0.5, &estimate->summary.q50},
                  {1.0 - GAMC_ONE_SIGMA_TAIL, &estimate->central.q84},
                  {0.95, &estimate->summary.q95}};
    for (size_t i = 0; count > 0 && i < sizeof wanted / sizeof *wanted; i++) {
        *wanted[i].quantile = sorted[(size_t)round(wanted[i].probability * (double)(count - 1))];
    }
    return GAMC_OK;
}

static gamc_status make_note(const gamc_view *view, uint32_t mode, const gamc_description *about,
                             gamc_arena *arena, const char **note, gamc_error *error) {
    const uint32_t count = gamc_quantity_count(view->results->run);
    uint32_t quantity = 0;
    while (quantity < count && strcmp(view->estimates[quantity].about.name, about->name) != 0) {
        quantity++;
    }
    *note = NULL;
    if (quantity < count) {
        gamc_estimate estimate = view->estimates[quantity];
        GAMC_TRY(view->mode_of ? narrow_to_mode(view, mode, quantity, &estimate, error) : GAMC_OK);
        estimate = gamc_in_suitable_unit(&estimate);
        *note = gamc_estimate_text(arena, &estimate);
    } else if (about->flags & GAMC_DESCRIPTION_FIXED) {
        *note = gamc_estimate_text(arena, &(gamc_estimate){.about = *about});
    }
    return GAMC_OK;
}

gamc_status gamc_add_headlines(const gamc_view *view, uint32_t mode, gamc_arena *arena,
                               gamc_plot *plot, gamc_error *error) {
    const gamc_descriptions all = gamc_descriptions_of(view->results);
    const char **notes = gamc_allocate(arena, MOST_HEADLINES, sizeof *notes);
    GAMC_TRY(gamc_arena_check(arena, error));
    plot->notes = notes;
    for (uint32_t i = 0; plot->title && i < all.count && plot->note_count < MOST_HEADLINES; i++) {
        const gamc_description *about = &all.items[i];
        if (about->flags & GAMC_DESCRIPTION_HEADLINE && about->group &&
            strcmp(about->group, plot->title) == 0) {
            GAMC_TRY(make_note(view, mode, about, arena, &notes[plot->note_count], error));
            plot->note_count += notes[plot->note_count] != NULL;
        }
    }
    return GAMC_OK;
}
