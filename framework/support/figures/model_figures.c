/* The figures that a model draws of its best draw (gamc/ext/figures.h). */
#include "support/figures/layers.h"
#include "support/results/display.h"
#include "support/results/lookup.h"

#include <gamc/ext/figures.h>

#include <math.h>

enum { MOST_TALL_ROWS = 2, TALL_ROW = 210, SHORT_ROW = 110 /* pixels on a screen */ };

static const gamc_model_figures *figures_of(const gamc_run *run) {
    return gamc_model_extension_of(run, GAMC_MODEL_FIGURES);
}

static int look_for(layers *self, const char *label) {
    return label ? layers_look_of(self, label) : GAMC_LOOK_INK;
}

static void add_line(void *context, const char *label, uint64_t count, const double *x,
                     const double *y) {
    layers_add(context, (gamc_series){GAMC_LINE, look_for(context, label), label, count, x, y,
                                      .faint = !label});
}

static void add_points(void *context, const char *label, uint64_t count, const double *x,
                       const double *y) {
    layers_add(context,
               (gamc_series){GAMC_POINTS, GAMC_LOOK_INK, label, count, x, y, .bold = true});
}

static void add_level(void *context, const char *label, double y) {
    layers_add(context, (gamc_series){GAMC_Y_MARKER, look_for(context, label), label, .level = y});
}

static void add_mark(void *context, const char *label, double x) {
    layers_add(context, (gamc_series){GAMC_X_MARKER, GAMC_LOOK_ALARM, label, .level = x});
}

static double highest_in(const gamc_plot *plot) {
    double highest = 0.0;
    for (const gamc_series *own = plot->series; own < plot->series + plot->series_count; own++) {
        highest = own->mark == GAMC_Y_MARKER ? fmax(highest, own->level) : highest;
        for (size_t i = 0; i < own->count; i++) {
            highest = fmax(highest, own->y[i]);
        }
    }
    return highest;
}

static gamc_status give_figure(layers *self, const char *title, const gamc_drawing_sink *sink,
                               gamc_error *error) {
    const double room_for_title = 1.3;
    const double room_for_zero = 0.05; /* for its label */
    const size_t rows = self->panel_count;
    gamc_plot *plots = gamc_allocate(&self->arena, rows, sizeof *plots);
    double *heights = gamc_doubles(&self->arena, rows);
    gamc_series *series = gamc_allocate(&self->arena, self->count, sizeof *series);
    GAMC_TRY(gamc_arena_check(&self->arena, error));
    for (size_t row = 0, at = 0; row < rows; row++) {
        plots[row] = layers_empty_plot(self, row);
        plots[row].inset = self->panels[row].title;
        plots[row].series = series + at;
        for (; at < self->count && self->items[at].panel == row; at++) {
            series[at] = self->items[at].series;
            plots[row].series_count++;
        }
        if (self->panels[row].flags & GAMC_PANEL_FROM_ZERO) {
            plots[row].y.high = room_for_title * highest_in(&plots[row]);
            plots[row].y.low = -room_for_zero * plots[row].y.high;
        }
        heights[row] = rows > MOST_TALL_ROWS ? SHORT_ROW : TALL_ROW;
    }
    const gamc_drawing drawing = {{title, rows, 1, plots, .row_heights = heights, .joined = true},
                                  self->panels[0].caption,
                                  .is_wide = self->panels[0].flags & GAMC_PANEL_WIDE};
    return sink->take(sink->context, &drawing, error);
}

static gamc_status draw_kind(const gamc_run *run, uint32_t kind, const double *best,
                             const gamc_drawing_sink *sink, gamc_error *error) {
    const gamc_model_figures *figures = figures_of(run);
    layers self = {0};
    const gamc_figure_sink collector = {&self,      layers_add_panel, add_line,
                                        add_points, add_level,        add_mark};
    gamc_error failure = {.message = "it rejected the best draw"};
    gamc_status status = GAMC_OK;
    if (figures->draw(run->model, kind, best, &collector, &failure) != GAMC_OK) {
        report_undrawn(sink, figures->kinds[kind].name, &failure);
    } else if (self.panel_count > 0) {
        status = give_figure(&self, figures->kinds[kind].title, sink, error);
    }
    gamc_arena_free(&self.arena);
    return status;
}

gamc_status gamc_draw_model_figures(const gamc_view *view, const gamc_value *requested,
                                    const gamc_drawing_sink *sink, gamc_error *error) {
    const gamc_run *run = view->results->run;
    const gamc_model_figures *figures = figures_of(run);
    if (!figures) {
        return GAMC_OK;
    }
    size_t place = SIZE_MAX;
    GAMC_TRY(gamc_best_place(view, 0, &place, error));
    if (place == SIZE_MAX) {
        return GAMC_OK;
    }
    double *best = gamc_doubles(view->arena, gamc_quantity_count(run));
    GAMC_TRY(gamc_arena_check(view->arena, error));
    GAMC_TRY(gamc_view_draw(view, place, best, error));
    for (uint32_t kind = 0; kind < figures->count; kind++) {
        const gamc_figure_kind *own = &figures->kinds[kind];
        if (!(own->flags & GAMC_FIGURE_ON_REQUEST) || gamc_list_has(requested, own->name)) {
            GAMC_TRY(draw_kind(run, kind, best, sink, error));
        }
    }
    return GAMC_OK;
}

static gamc_status check_name(const gamc_value *item, const gamc_run *run, gamc_error *error) {
    const gamc_model_figures *figures = figures_of(run);
    char names[GAMC_ERROR_TEXT_SIZE / 2] = "none";
    for (uint32_t kind = 0; figures && kind < figures->count; kind++) {
        if (strcmp(figures->kinds[kind].name, item->text) == 0) {
            return GAMC_OK;
        }
        const size_t used = kind == 0 ? 0 : strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", kind == 0 ? "" : ", ",
                 figures->kinds[kind].name);
    }
    if (!run->model_api) {
        return GAMC_REFUSE(error, item->where,
                           "'%s' needs the model, which is not at hand. Name the run's pipeline "
                           "with --pipeline FILE",
                           item->text);
    }
    return GAMC_REFUSE(error, item->where, "the model '%s' has no figure '%s'; it has %s",
                       run->model_name, item->text, names);
}

gamc_status gamc_check_requested(const gamc_value *requested, const gamc_run *run,
                                 gamc_error *error) {
    for (uint64_t i = 0; requested && i < requested->count; i++) {
        GAMC_TRY(check_name(&requested->items[i], run, error));
    }
    return GAMC_OK;
}
