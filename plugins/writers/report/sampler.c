/* What the sampler did: its warm-up, its schedule and its own columns. */
#include "report.h"

#include <gamc/ext/warmup.h>
#include <gamc/schedule.h>

#include <math.h>

enum { POINTS = 100, MOST_PLOTS = 12, ACROSS = 3 };
/* After a search, a warm-up with fewer steps than this has no way in to show. */
enum { SHORTEST_WARMUP = 100 };

typedef struct plot_grid {
    size_t count;
    gamc_plot plots[MOST_PLOTS];
    gamc_series series[MOST_PLOTS][MOST_CHAINS];
    double x[MOST_PLOTS][POINTS], y[MOST_PLOTS][MOST_CHAINS][POINTS];
} plot_grid;

/* Adds a plot with an empty line for each chain, and returns the lines. */
static gamc_series *add_plot(const report *page, plot_grid *all, const char *title, gamc_axis x,
                             gamc_axis y) {
    gamc_series *lines = all->series[all->count];
    for (size_t i = 0; i < page->chain_count; i++) {
        lines[i] = (gamc_series){.look = (int)i, .label = page->chain_labels[i]};
    }
    all->plots[all->count++] = (gamc_plot){title, x, y, page->chain_count, .series = lines};
    return lines;
}

/* The first steps can lie so far down that the rest would look flat. */
static gamc_axis settled_range(const report *page, const gamc_warmup_outline *outlines) {
    double lowest = INFINITY;
    double settled = INFINITY;
    double highest = -INFINITY;
    for (size_t i = 0; i < page->chain_count; i++) {
        const gamc_warmup_outline *outline = &outlines[page->chains[i]];
        for (size_t j = 0; j < outline->count; j++) {
            const bool late = 4.0 * outline->steps[j] >= outline->steps[outline->count - 1];
            lowest = fmin(lowest, outline->log_density[j]);
            settled = late ? fmin(settled, outline->log_density[j]) : settled;
            highest = fmax(highest, outline->log_density[j]);
        }
    }
    /* Below and above the highest, in units of the range of the last three quarters. */
    const double shown_below = 6.0;
    const double shown_above = 0.2;
    const double spread = highest - settled;
    gamc_axis axis = {.label = "log density"};
    if (lowest < highest - shown_below * spread) {
        axis.low = highest - shown_below * spread;
        axis.high = highest + shown_above * spread;
    }
    return axis;
}

static void add_warmup(const report *page, plot_grid *all) {
    const gamc_warmup_outline *outlines =
        page->results->extension(page->results->context, GAMC_RESULTS_WARMUP);
    const bool is_brief =
        gamc_mode_count(page->results) > 0 && page->totals.warmup < SHORTEST_WARMUP;
    if (!outlines || outlines[page->chains[0]].count < 2 || is_brief) {
        return;
    }
    const gamc_axis steps = {.label = "warm-up step", .logarithmic = true};
    gamc_series *density =
        add_plot(page, all, "Warm-up: the way in", steps, settled_range(page, outlines));
    gamc_series *acceptance =
        add_plot(page, all, "Warm-up: tuning", steps,
                 (gamc_axis){.label = "acceptance", .low = -0.03, .high = 1.03});
    for (size_t i = 0; i < page->chain_count; i++) {
        const gamc_warmup_outline *outline = &outlines[page->chains[i]];
        density[i].count = acceptance[i].count = outline->count;
        density[i].x = acceptance[i].x = outline->steps;
        density[i].y = outline->log_density;
        acceptance[i].y = outline->acceptance;
        density[i].faint = acceptance[i].faint = true;
    }
}

static const gamc_value *find_schedule(const gamc_value *value) {
    const gamc_value *found = value && value->type == GAMC_TYPE_SCHEDULE ? value : NULL;
    for (uint64_t i = 0; value && !found && i < value->count; i++) {
        found = find_schedule(&value->items[i]);
    }
    return found;
}

/* The mean over a stretch of steps, since a schedule may pick out single ones. */
static double mean_probability(const gamc_schedule_api *api, const void *schedule, uint64_t first,
                               uint64_t end) {
    const uint64_t most = 5000;
    const uint64_t count = end - first < most ? end - first : most;
    const uint64_t start = first + (end - first - count) / 2;
    double sum = 0.0;
    for (uint64_t step = start; step < start + count; step++) {
        sum += api->probability(schedule, step);
    }
    return sum / (double)count;
}

static gamc_status add_schedule(const report *page, plot_grid *all, gamc_error *error) {
    const gamc_value *options = find_schedule(gamc_find(page->run->plan, "sampler"));
    if (!options) {
        return GAMC_OK;
    }
    const gamc_schedule_api *api = options->plugin->api;
    void *schedule = NULL;
    gamc_schedule_shape shape = {0};
    const gamc_status status = api->create(page->host, options, &schedule, &shape, error);
    const uint64_t steps = page->totals.warmup + page->totals.draws * page->run->thin;
    const size_t count = steps < POINTS ? steps : POINTS;
    double *x = all->x[all->count];
    double *y = all->y[all->count][0];
    for (size_t i = 0; status == GAMC_OK && i < count; i++) {
        x[i] = ((double)i + 0.5) * (double)steps / (double)count;
        y[i] = mean_probability(api, schedule, i * steps / count, (i + 1) * steps / count);
    }
    if (schedule && api->destroy) {
        api->destroy(schedule);
    }
    gamc_series *series = all->series[all->count];
    series[0] = (gamc_series){GAMC_LINE, GAMC_LOOK_INK, .count = count, x, y};
    series[1] = (gamc_series){GAMC_X_MARKER, GAMC_LOOK_INK, "end of warm-up",
                              .level = (double)page->totals.warmup};
    series[2] = (gamc_series){GAMC_Y_MARKER, GAMC_LOOK_GREY, .level = 0.0};
    all->plots[all->count++] =
        (gamc_plot){gamc_print_text(page->arena, "Schedule: %s", options->plugin->name),
                    {.label = "step", .whole = true},
                    {.label = "geometric share"},
                    3,
                    .series = series};
    return status;
}

/* The mean of the column in each of a hundred stretches of the chain, unless it is constant. */
static gamc_status add_statistic(const report *page, plot_grid *all, uint32_t column,
                                 gamc_error *error) {
    const size_t draws = page->view.draws;
    const size_t count = draws < POINTS ? draws : POINTS;
    const size_t index = all->count;
    GAMC_TRY(gamc_view_column(&page->view, column, error));
    bool varies = false;
    for (size_t i = 0; i < page->run->chain_count * draws; i++) {
        varies |= page->view.column[i] != page->view.column[0];
    }
    if (!varies) {
        return GAMC_OK;
    }
    gamc_series *lines =
        add_plot(page, all, page->run->columns[column].name,
                 (gamc_axis){.label = "draw", .high = (double)page->totals.draws, .whole = true},
                 (gamc_axis){0});
    for (size_t i = 0; i < page->chain_count; i++) {
        const double *values = page->view.column + page->chains[i] * draws;
        for (size_t point = 0, draw = 0; point < count; point++) {
            double mean = NAN;
            for (size_t known = 0; draw < (point + 1) * draws / count; draw++) {
                if (isfinite(values[draw])) {
                    known++;
                    mean = known == 1 ? values[draw] : mean + (values[draw] - mean) / (double)known;
                }
            }
            all->x[index][point] = (double)(draw * page->view.stride);
            all->y[index][i][point] = mean;
        }
        lines[i].count = count;
        lines[i].x = all->x[index];
        lines[i].y = all->y[index][i];
    }
    return GAMC_OK;
}

static gamc_status write_plots(const report *page, gamc_error *error) {
    plot_grid *all = gamc_allocate(page->arena, 1, sizeof *all);
    GAMC_TRY(gamc_arena_check(page->arena, error));
    add_warmup(page, all);
    const char *hint =
        all->count > 0 ? "The log density should level off well before warm-up ends. " : "";
    GAMC_TRY(add_schedule(page, all, error));
    for (uint32_t i = 0; i < page->run->statistic_count && all->count < MOST_PLOTS; i++) {
        GAMC_TRY(add_statistic(page, all, i, error));
    }
    const gamc_figure wide = {"The sampler",
                              (all->count + ACROSS - 1) / ACROSS,
                              ACROSS,
                              all->plots,
                              .width = PAGE_WIDTH,
                              .plot_height = 140};
    const gamc_figure narrow = {wide.title, all->count,           1,
                                all->plots, .width = PHONE_WIDTH, .plot_height = 110};
    if (all->count > 0) {
        write_figure(page->file, "", &wide, &narrow,
                     gamc_print_text(page->arena,
                                     "%sThe sampler's own columns, such as lp__, the log density, "
                                     "are averaged over stretches of the draws.",
                                     hint));
    }
    return GAMC_OK;
}

gamc_status write_sampler(const report *page, gamc_error *error) {
    fputs("<h2>The sampler</h2>\n", page->file);
    write_search(page);
    GAMC_TRY(write_plots(page, error));
    write_facts(page);
    return GAMC_OK;
}
