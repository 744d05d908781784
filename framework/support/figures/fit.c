/* The model's own curves over its data (gamc/ext/curves.h), at the draw of highest density, with a
 * band from other draws. Each mode has curves of its own, as a blend of two would fit nothing. */
#include "support/figures/headlines.h"
#include "support/figures/layers.h"
#include "support/results/display.h"
#include "support/results/search_results.h"
#include "support/statistics/sort.h"

#include <math.h>

enum { BAND_DRAWS = 80, BAND_TAIL = BAND_DRAWS / 20 /* the draws on each side of a 90% band */ };
/* In pixels on a screen: a panel, and its residuals below it. */
static const double row_heights[] = {260, 100};

typedef struct fit {
    layers drawn;
    const gamc_view *view;
    const gamc_drawing_sink *sink;
    uint32_t mode;
    size_t *places, place_count; /* of the mode's draws */
    size_t point_count;
    /* While the band's draws are collected. */
    size_t band_draws, next_layer;
} fit;

static void add_points(void *context, const char *label, uint64_t count, const double *x,
                       const double *y, const double *error) {
    fit *self = context;
    const int look = layers_look_of(&self->drawn, label);
    if (layers_add(&self->drawn,
                   (gamc_series){GAMC_POINTS, look, label, count, x, y, .extra = error})) {
        self->point_count += count;
    }
}

static void add_curve(void *context, uint64_t count, const double *x, const double *y) {
    fit *self = context;
    layer *added = layers_add(
        &self->drawn, (gamc_series){GAMC_LINE, GAMC_LOOK_INK, "best draw", count, x, .y = y});
    if (added) {
        added->others = gamc_doubles(&self->drawn.arena, count * BAND_DRAWS);
    }
}

static void skip_panel(void *context, const gamc_panel *panel) {
    (void)context, (void)panel;
}

static void skip_points(void *context, const char *label, uint64_t count, const double *x,
                        const double *y, const double *error) {
    (void)context, (void)label, (void)count, (void)x, (void)y, (void)error;
}

static void add_other_curve(void *context, uint64_t count, const double *x, const double *y) {
    (void)x;
    fit *self = context;
    while (count > 0 && self->next_layer < self->drawn.count) {
        const layer *curve = &self->drawn.items[self->next_layer++];
        if (curve->others) {
            for (size_t i = 0; i < curve->series.count; i++) {
                curve->others[i * BAND_DRAWS + self->band_draws] = i < count ? y[i] : NAN;
            }
            return;
        }
    }
}

static gamc_status collect(fit *self, const gamc_model_curves *model, void *workspace,
                           gamc_error *error) {
    const gamc_view *view = self->view;
    const gamc_run *run = view->results->run;
    double *best = gamc_doubles(&self->drawn.arena, gamc_quantity_count(run));
    double *other = gamc_doubles(&self->drawn.arena, gamc_quantity_count(run));
    GAMC_TRY(gamc_arena_check(&self->drawn.arena, error));
    size_t highest = 0;
    GAMC_TRY(gamc_best_place(view, self->mode, &highest, error));
    GAMC_TRY(gamc_view_draw(view, highest, best, error));
    const gamc_curve_sink first = {self, layers_add_panel, add_points, add_curve};
    GAMC_TRY(model->curves(run->model, workspace, best, best, &first, error));
    GAMC_TRY(gamc_arena_check(&self->drawn.arena, error));

    const gamc_curve_sink later = {self, skip_panel, skip_points, add_other_curve};
    for (; self->band_draws < BAND_DRAWS; self->band_draws++) {
        const size_t place = self->places[self->band_draws * self->place_count / BAND_DRAWS];
        GAMC_TRY(gamc_view_draw(view, place, other, error));
        self->next_layer = 0;
        GAMC_TRY(model->curves(run->model, workspace, best, other, &later, error));
    }
    return GAMC_OK;
}

static gamc_series band_of(fit *self, const layer *curve) {
    const size_t count = curve->series.count;
    double *low = gamc_doubles(&self->drawn.arena, count);
    double *high = gamc_doubles(&self->drawn.arena, count);
    for (size_t i = 0; low && high && i < count; i++) {
        double *values = curve->others + i * BAND_DRAWS;
        gamc_sort_values(BAND_DRAWS, values);

        low[i] = (values[BAND_TAIL - 1] + values[BAND_TAIL]) / 2.0;
        high[i] = (values[BAND_DRAWS - BAND_TAIL - 1] + values[BAND_DRAWS - BAND_TAIL]) / 2.0;
    }
    return (gamc_series){GAMC_BAND, GAMC_LOOK_GREY, "90% band", count, curve->series.x,
                         low,       .extra = high};
}

static gamc_series thinned(const fit *self, gamc_series points) {
    if (self->point_count > self->sink->most_points) {
        const size_t most = 1 + points.count * self->sink->most_points / self->point_count;
        gamc_thin_values(points.count, points.x, most, (double *)points.x);
        gamc_thin_values(points.extra ? points.count : 0, points.extra, most,
                         (double *)points.extra);
        points.count = gamc_thin_values(points.count, points.y, most, (double *)points.y);
    }
    return points;
}

static size_t count_turns(const gamc_series *curve) {
    size_t turns = 0;
    for (size_t i = 2; i < curve->count; i++) {
        turns += (curve->y[i] > curve->y[i - 1]) != (curve->y[i - 1] > curve->y[i - 2]);
    }
    return turns;
}

/* What a curve covers within a few turns of each point. */
static gamc_series envelope_of(fit *self, const gamc_series *curve, size_t turns) {
    const size_t reach = 1 + 3 * curve->count / turns;
    double *low = layers_copy_values(&self->drawn, curve->count, curve->y);
    double *high = layers_copy_values(&self->drawn, curve->count, curve->y);
    for (size_t i = 0; low && high && i < curve->count; i++) {
        for (size_t j = i > reach ? i - reach : 0; j <= i + reach && j < curve->count; j++) {
            low[i] = fmin(low[i], curve->y[j]);
            high[i] = fmax(high[i], curve->y[j]);
        }
    }
    return (gamc_series){GAMC_BAND,    GAMC_LOOK_GREY, "span of the best draw's many cycles",
                         curve->count, curve->x,       low,
                         .extra = high};
}

/* Returns how many series it added. A curve that turns every few pixels would be a block of ink. */
static size_t plot_curve(fit *self, const layer *curve, gamc_series *series) {
    enum { MOST_IN_INK = 60, MOST_AS_LINE = 400 };
    const bool irregular = self->drawn.panels[curve->panel].flags & GAMC_PANEL_IRREGULAR;
    const size_t turns = irregular ? 0 : count_turns(&curve->series);
    if (turns > MOST_AS_LINE) {
        series[0] = envelope_of(self, &curve->series, turns);
        return 1;
    }
    if (turns > MOST_IN_INK) {
        series[0] = curve->series;
        series[0].look = GAMC_LOOK_GREY;
        series[0].faint = true;
        return 1;
    }
    series[0] = band_of(self, curve);
    series[1] = curve->series;
    return 2;
}

static size_t add_layers(fit *self, size_t panel, bool curves, gamc_series *series) {
    size_t count = 0;
    for (const layer *part = self->drawn.items; part < self->drawn.items + self->drawn.count;
         part++) {
        if (part->panel != panel || (part->others != NULL) != curves) {
            continue;
        }
        if (curves) {
            count += plot_curve(self, part, series + count);
        } else {
            series[count++] = thinned(self, part->series);
        }
    }
    return count;
}

/* The curves lie under the points, unless binned means stand for those. */
static gamc_plot plot_panel(fit *self, size_t index) {
    const uint32_t flags = self->drawn.panels[index].flags;
    gamc_plot plot = layers_empty_plot(&self->drawn, index);
    gamc_series *series =
        gamc_allocate(&self->drawn.arena, 2 * self->drawn.count + 2, sizeof *series);
    if (!series) {
        return plot;
    }
    gamc_series means = {0};
    if (flags & GAMC_PANEL_BINNED) {
        means = binned_means(&self->drawn, index);
    }
    size_t count = 0;
    if (flags & GAMC_PANEL_RESIDUALS) {
        series[count++] = (gamc_series){GAMC_Y_MARKER, GAMC_LOOK_INK, .level = 0.0};
    }
    if (means.count > 0) {
        count += add_layers(self, index, false, series + count);
        for (size_t i = 0; i < count; i++) {
            series[i].faint = true;
        }
        count += add_layers(self, index, true, series + count);
        series[count++] = means;
    } else {
        count += add_layers(self, index, true, series + count);
        count += add_layers(self, index, false, series + count);
    }
    plot.series_count = count;
    plot.series = series;
    return plot;
}

static gamc_status give_panels(fit *self, gamc_error *error) {
    const gamc_drawing_sink *sink = self->sink;
    for (size_t i = 0; i < self->drawn.panel_count; i++) {
        const gamc_panel *panel = &self->drawn.panels[i];
        gamc_plot plots[2] = {plot_panel(self, i)};
        plots[0].title = panel->title;
        GAMC_TRY(gamc_add_headlines(self->view, self->mode, &self->drawn.arena, plots, error));
        const bool paired =
            i + 1 < self->drawn.panel_count && panel[1].flags & GAMC_PANEL_RESIDUALS;
        if (paired) {
            plots[1] = plot_panel(self, ++i);
            plots[1].x = plots[0].x.label ? plots[0].x : plots[1].x;
        }
        GAMC_TRY(gamc_arena_check(&self->drawn.arena, error));
        const gamc_drawing drawing = {{.title = panel->title ? panel->title : "The fit",
                                       .rows = 1 + (size_t)paired,
                                       .plots = plots,
                                       .row_heights = row_heights,
                                       .joined = true},
                                      panel->caption,
                                      panel->flags & GAMC_PANEL_WIDE,
                                      self->view->mode_of ? self->mode + 1 : 0};
        GAMC_TRY(sink->take(sink->context, &drawing, error));
    }
    if (self->point_count > sink->most_points) {
        const double share = (double)sink->most_points / (double)self->point_count;
        sink->remark(sink->context,
                     gamc_print_text(&self->drawn.arena, "An even %s%% of the data is drawn.",
                                     gamc_significant(100.0 * share, 2).text));
    }
    if (self->drawn.full) {
        sink->remark(sink->context,
                     gamc_print_text(&self->drawn.arena, "The first %d panels are drawn.",
                                     GAMC_MOST_PANELS));
    }
    return GAMC_OK;
}

static gamc_status draw_mode(fit *self, const gamc_model_curves *model, gamc_error *error) {
    const gamc_view *view = self->view;
    const gamc_run *run = view->results->run;
    self->places = gamc_allocate(&self->drawn.arena, view->total, sizeof *self->places);
    GAMC_TRY(gamc_arena_check(&self->drawn.arena, error));
    for (size_t i = 0; i < view->total; i++) {
        if (gamc_is_in_mode(view, i, self->mode)) {
            self->places[self->place_count++] = i;
        }
    }
    if (self->place_count == 0) {
        return GAMC_OK;
    }
    const gamc_model_api *api = run->model_api;
    void *workspace = NULL;
    gamc_error failure = {.message = "it rejected one of the draws"};
    gamc_status status =
        api->create_workspace ? api->create_workspace(run->model, &workspace, &failure) : GAMC_OK;
    if (status == GAMC_OK) {
        status = collect(self, model, workspace, &failure);
    }
    if (workspace && api->destroy_workspace) {
        api->destroy_workspace(workspace);
    }
    if (status != GAMC_OK) {
        report_undrawn(self->sink, "curves", &failure);
        return GAMC_OK;
    }
    return give_panels(self, error);
}

/* The heaviest modes are drawn, for as long as the limits on panels and points leave room. */
gamc_status gamc_draw_fit(const gamc_view *view, const gamc_drawing_sink *sink, gamc_error *error) {
    const double least_weight = 0.05;
    const gamc_model_curves *model = gamc_model_extension_of(view->results->run, GAMC_MODEL_CURVES);
    const uint32_t count = view->mode_of ? gamc_mode_count(view->results) : 1;
    size_t drawn = 0;
    bool has_room = model != NULL;
    for (uint32_t mode = 0; mode < count && has_room; mode++) {
        if (drawn > 0 && gamc_mode_at(view->results, mode).weight < least_weight) {
            continue;
        }
        fit self = {.view = view, .sink = sink, .mode = mode};
        const gamc_status status = draw_mode(&self, model, error);
        gamc_arena_free(&self.drawn.arena);
        GAMC_TRY(status);
        drawn += self.place_count > 0;
        has_room = drawn < GAMC_MOST_FITTED_MODES &&
                   (drawn + 1) * self.drawn.panel_count <= GAMC_MOST_PANELS &&
                   (drawn + 1) * self.point_count <= sink->most_points;
    }
    return GAMC_OK;
}
