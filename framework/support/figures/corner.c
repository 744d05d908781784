/* The corner plot: each quantity's histogram, and for each pair the regions that hold 68% and 95%
 * of the draws. A pair's counts are smoothed by a normal kernel of the pair's own shape, with
 * a little more than Scott's width, so that a thin ridge stays thin. */
#include "support/figures/drawings.h"
#include "support/statistics/sort.h"
#include "support/text/characters.h"

#include <math.h>

enum {
    SAMPLE = 40000,
    BINS = 30,
    GRID = 64,
    REACH = 6, /* of the kernel, in cells */
    BISECTIONS = 20,
    DOT_SAMPLE = 2000, /* of which those outside the regions are drawn */
    MOST_DOTS = 200
};

/* At each end of an axis: one draw in so many may lie beyond it, and this share of the range is
 * added. */
enum { DRAWS_AN_OUTLIER = 500 };
static const double padding_share = 0.08;
/* The kernel's covariance is this multiple of Scott's, which is the draws' own over ESS^(1/3). */
static const double scott_multiple = 1.5;
/* In cells squared. Separate modes make the covariance large, so it has a limit. */
static const double most_kernel_variance = 6.0;
static const double added_kernel_variance = 0.3;

typedef struct margin {
    gamc_axis title; /* its label, subscript and unit */
    const gamc_summary *summary;
    double values[SAMPLE];
    double divergent[MOST_DOTS];
    double low, high;       /* of the plot */
    double least, greatest; /* of the draws */
    double edges[BINS + 1], heights[BINS], centres[GRID];
    gamc_series series[3];
} margin;

typedef struct pair {
    double density[GRID * GRID];
    double dot_x[MOST_DOTS], dot_y[MOST_DOTS];
    gamc_series series[4];
} pair;

typedef struct corner {
    size_t size, count;
    size_t divergent_count;
    size_t divergent[MOST_DOTS]; /* places in view->column */
    margin margins[GAMC_MOST_CORNER];
    pair pairs[GAMC_MOST_CORNER * (GAMC_MOST_CORNER - 1) / 2];
    gamc_plot plots[GAMC_MOST_CORNER * GAMC_MOST_CORNER];
    double scratch[SAMPLE];
} corner;

/* From 0 at the low end of the range to 1 at the high. */
static double place_of(const margin *side, size_t draw) {
    return (side->values[draw] - side->low) / (side->high - side->low);
}

static void find_margin(corner *work, margin *side) {
    const size_t count = work->count;
    memcpy(work->scratch, side->values, count * sizeof(double));
    gamc_sort_values(count, work->scratch);
    const size_t far = count / DRAWS_AN_OUTLIER;
    const double width = work->scratch[count - 1 - far] - work->scratch[far];
    const double padding = width > 0.0 ? padding_share * width : side->summary->sd;
    side->low = work->scratch[far] - padding;
    side->high = work->scratch[count - 1 - far] + padding;
    side->least = work->scratch[0];
    side->greatest = work->scratch[count - 1];
    /* At a bound, such as 0 for a scale, a bin must end there or it would look half empty. */
    const double first = width > 0.0 ? fmax(side->low, side->least) : side->low;
    const double last = width > 0.0 ? fmin(side->high, side->greatest) : side->high;
    for (size_t i = 0; i <= BINS; i++) {
        side->edges[i] = first + (last - first) * (double)i / BINS;
    }
    for (size_t i = 0; i < GRID; i++) {
        side->centres[i] = side->low + (side->high - side->low) * ((double)i + 0.5) / GRID;
    }
    for (size_t i = 0; i < count; i++) {
        const double place = (side->values[i] - first) / (last - first);
        if (place >= 0.0 && place <= 1.0) {
            side->heights[(size_t)fmin(place * BINS, BINS - 1)]++;
        }
    }
}

static gamc_axis axis_of(const margin *side) {
    gamc_axis axis = side->title;
    axis.low = side->low;
    axis.high = side->high;
    return axis;
}

/* An axis can show a symbol whose only script is a subscript at its end. */
static void title_by_symbol(gamc_arena *arena, const gamc_description *about, gamc_axis *title) {
    if (!about->symbol || !*about->symbol || strchr(about->symbol, '^')) {
        return;
    }
    const int base = (int)strcspn(about->symbol, "_");
    const char *script = about->symbol[base] ? about->symbol + base + 1 : "";
    const bool has_braces = *script == '{';
    script += has_braces;
    const char *end = script;
    if (has_braces) {
        end += strcspn(script, "}");
    } else if (*script) {
        gamc_next_character(&end);
    }
    if (end[*end == '}'] != '\0') {
        return;
    }
    const char *subscript = about->subscript ? about->subscript : "";
    title->label = gamc_print_text(arena, "%.*s", base, about->symbol);
    title->subscript = gamc_print_text(arena, "%.*s%s%s", (int)(end - script), script,
                                       end > script && *subscript ? "," : "", subscript);
}

static gamc_plot plot_margin(margin *side) {
    double tallest = 0.0;
    for (size_t i = 0; i < BINS; i++) {
        tallest = fmax(tallest, side->heights[i]);
    }
    side->series[0] = (gamc_series){GAMC_BARS, .count = BINS, side->edges, side->heights};
    side->series[1] = (gamc_series){GAMC_X_MARKER, GAMC_LOOK_INK, .level = side->summary->q05};
    side->series[2] = (gamc_series){GAMC_X_MARKER, GAMC_LOOK_INK, .level = side->summary->q95};
    return (gamc_plot){side->title.subscript ? NULL : side->title.label,
                       axis_of(side),
                       {.high = 1.08 * tallest, .bare = true},
                       3,
                       .series = side->series};
}

/* -1 for a draw beyond the grid. */
static int cell_of(const margin *x, const margin *y, size_t draw) {
    const double across = place_of(x, draw);
    const double up = place_of(y, draw);
    const bool inside = across >= 0.0 && across < 1.0 && up >= 0.0 && up < 1.0;
    return inside ? (int)(up * GRID) * GRID + (int)(across * GRID) : -1;
}

typedef double kernel_weights[2 * REACH + 1][2 * REACH + 1];

static void find_kernel(const double *counts, double effective_draws, kernel_weights weights) {
    double n = 0.0;
    double sums[2] = {0.0};
    double products[3] = {0.0};
    for (int row = 0; row < GRID; row++) {
        for (int column = 0; column < GRID; column++) {
            const double count = counts[row * GRID + column];
            n += count;
            sums[0] += count * column;
            sums[1] += count * row;
            products[0] += count * column * column;
            products[1] += count * column * row;
            products[2] += count * row * row;
        }
    }
    const double xx = (products[0] - sums[0] * sums[0] / n) / n;
    const double xy = (products[1] - sums[0] * sums[1] / n) / n;
    const double yy = (products[2] - sums[1] * sums[1] / n) / n;
    const double share =
        fmin(scott_multiple / cbrt(effective_draws), most_kernel_variance / fmax(xx, yy));
    const double a = share * xx + added_kernel_variance;
    const double b = share * xy;
    const double c = share * yy + added_kernel_variance;
    for (int j = -REACH; j <= REACH; j++) {
        for (int i = -REACH; i <= REACH; i++) {
            weights[j + REACH][i + REACH] =
                exp(-0.5 * (c * i * i - 2.0 * b * i * j + a * j * j) / (a * c - b * b));
        }
    }
}

static void smooth(const double *counts, kernel_weights weights, double *density) {
    for (int cell = 0; cell < GRID * GRID; cell++) {
        for (int j = -REACH; j <= REACH && counts[cell] > 0.0; j++) {
            for (int i = -REACH; i <= REACH; i++) {
                const int row = cell / GRID + j;
                const int column = cell % GRID + i;
                if (row >= 0 && row < GRID && column >= 0 && column < GRID) {
                    density[row * GRID + column] += counts[cell] * weights[j + REACH][i + REACH];
                }
            }
        }
    }
}

/* Smoothing must not carry a region past a bound, such as to a negative scale. */
static bool is_beyond_draws(const margin *side, int index) {
    const double half_cell = (side->high - side->low) / (2 * GRID);
    return side->centres[index] < side->least - half_cell ||
           side->centres[index] > side->greatest + half_cell;
}

/* The density above which so many of the draws lie, by bisection. */
static double level_holding(const double *counts, const double *density, double wanted) {
    double low = 0.0;
    double high = 0.0;
    for (int cell = 0; cell < GRID * GRID; cell++) {
        high = fmax(high, density[cell]);
    }
    for (int round = 0; round < BISECTIONS; round++) {
        const double level = (low + high) / 2.0;
        double held = 0.0;
        for (int cell = 0; cell < GRID * GRID; cell++) {
            held += density[cell] > level ? counts[cell] : 0.0;
        }
        if (held >= wanted) {
            low = level;
        } else {
            high = level;
        }
    }
    return low;
}

static gamc_plot plot_pair(corner *work, const margin *x, const margin *y, pair *out) {
    double *counts = memset(work->scratch, 0, sizeof out->density);
    for (size_t i = 0; i < work->count; i++) {
        const int cell = cell_of(x, y, i);
        if (cell >= 0) {
            counts[cell]++;
        }
    }
    kernel_weights weights;
    find_kernel(counts, fmin((double)work->count, fmin(x->summary->ess_bulk, y->summary->ess_bulk)),
                weights);
    smooth(counts, weights, out->density);
    for (int cell = 0; cell < GRID * GRID; cell++) {
        out->density[cell] *= !is_beyond_draws(x, cell % GRID) && !is_beyond_draws(y, cell / GRID);
    }
    const double shares[] = {0.95, 0.68};
    for (int i = 0; i < 2; i++) {
        out->series[i] = (gamc_series){
            GAMC_CONTOUR, .count = GRID,
            x->centres,   y->centres,
            out->density, level_holding(counts, out->density, shares[i] * (double)work->count)};
    }
    size_t dots = 0;
    for (size_t i = 0; i < work->count && dots < MOST_DOTS; i += 1 + work->count / DOT_SAMPLE) {
        const int cell = cell_of(x, y, i);
        if (cell >= 0 && out->density[cell] <= out->series[0].level) {
            out->dot_x[dots] = x->values[i];
            out->dot_y[dots++] = y->values[i];
        }
    }
    out->series[2] = (gamc_series){GAMC_DOTS, .count = dots, out->dot_x, out->dot_y};
    out->series[3] = (gamc_series){GAMC_POINTS,           GAMC_LOOK_ALARM, "divergent step",
                                   work->divergent_count, x->divergent,    .y = y->divergent};
    return (gamc_plot){NULL, axis_of(x), axis_of(y), work->divergent_count > 0 ? 4 : 3,
                       .series = out->series};
}

static gamc_status read_draws(const gamc_view *view, const uint32_t *quantities, corner *work,
                              gamc_error *error) {
    const size_t total = view->total;
    const uint32_t divergent = gamc_find_statistic(view->results->run, "divergent__");
    if (divergent != UINT32_MAX) {
        GAMC_TRY(gamc_view_column(view, divergent, error));
        size_t seen = 0;
        for (size_t i = 0; i < total; i++) {
            seen += view->column[i] > 0.0;
        }
        const size_t stride = 1 + seen / (MOST_DOTS / 2);
        for (size_t i = 0; i < total; i++) {
            if (view->column[i] > 0.0 && --seen % stride == 0) {
                work->divergent[work->divergent_count++] = i;
            }
        }
    }
    for (size_t i = 0; i < work->size; i++) {
        margin *side = &work->margins[i];
        const gamc_quantity *quantity = &gamc_quantities(view->results->run)[quantities[i]];
        side->title = (gamc_axis){quantity->name, .unit = quantity->unit};
        side->summary = &view->results->summaries[quantities[i]];
        GAMC_TRY(
            gamc_view_column(view, view->results->run->statistic_count + quantities[i], error));
        work->count = gamc_thin_values(total, view->column, SAMPLE, side->values);
        for (size_t j = 0; j < work->divergent_count; j++) {
            side->divergent[j] = view->column[work->divergent[j]];
        }
        find_margin(work, side);
    }
    return GAMC_OK;
}

gamc_status gamc_draw_corner(const gamc_view *view, size_t count, const uint32_t *quantities,
                             bool by_symbol, gamc_drawing *drawing, gamc_error *error) {
    corner *work = gamc_allocate(view->arena, 1, sizeof *work);
    GAMC_TRY(gamc_arena_check(view->arena, error));
    const size_t size = work->size = count < GAMC_MOST_CORNER ? count : GAMC_MOST_CORNER;
    GAMC_TRY(read_draws(view, quantities, work, error));
    for (size_t i = 0; by_symbol && i < size; i++) {
        title_by_symbol(view->arena, &view->estimates[quantities[i]].about,
                        &work->margins[i].title);
    }
    pair *next = work->pairs;
    for (size_t row = 0; row < size; row++) {
        for (size_t column = 0; column < row; column++) {
            work->plots[row * size + column] =
                plot_pair(work, &work->margins[column], &work->margins[row], next++);
        }
        work->plots[row * size + row] = plot_margin(&work->margins[row]);
    }
    const uint32_t varying = gamc_totals_of(view->results).varying;
    const char *which =
        size < varying
            ? gamc_print_text(view->arena, " %zu of the %u values are shown.", size, varying)
            : "";
    *drawing = (gamc_drawing){
        {GAMC_CORNER_TITLE, size, size, work->plots, .joined = true},
        gamc_print_text(view->arena,
                        "Dashed lines mark the 5%% and 95%% quantiles. The shaded regions hold "
                        "68%% and 95%% of the draws.%s",
                        which),
        .is_wide = size > 3};
    return GAMC_OK;
}
