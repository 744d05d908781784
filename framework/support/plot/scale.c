/* The range of an axis. */
#include "canvas.h"

#include <float.h>

static const double margin = 0.04; /* of the data's range, at each end */
/* The narrowest range that doubles can divide into ticks. */
static const double least_relative_range = 1e-13;
static const double least_range = 1e-290;

typedef struct extent {
    double low, high;
    bool logarithmic;
} extent;

static void include(extent *seen, double value) {
    const double place = seen->logarithmic ? log10(value) : value;
    /* The bound keeps every difference finite. */
    if (fabs(place) < DBL_MAX / 8) {
        seen->low = fmin(seen->low, place);
        seen->high = fmax(seen->high, place);
    }
}

static void include_series(extent *seen, const gamc_series *series, bool vertical) {
    if (series->mark == (vertical ? GAMC_Y_MARKER : GAMC_X_MARKER)) {
        include(seen, series->level);
    }
    if (series->mark == GAMC_BARS && series->count > 0) {
        include(seen, vertical ? series->level : gamc_x_of(series, series->count));
    }
    for (size_t i = 0; i < series->count; i++) {
        include(seen, vertical ? series->y[i] : gamc_x_of(series, i));
        if (vertical && series->mark == GAMC_BAND) {
            include(seen, series->extra[i]);
        } else if (vertical && series->mark == GAMC_POINTS && series->extra) {
            include(seen, series->y[i] - series->extra[i]);
            include(seen, series->y[i] + series->extra[i]);
        }
    }
}

/* On each side of a value that never changes: a tenth of its size, or 1 about zero. */
static double padding_of_constant(double size, double least) {
    return size > least ? 0.1 * size : 1.0;
}

gamc_scale gamc_fit_scale(const gamc_plot *plots, size_t count, size_t stride, bool vertical) {
    const gamc_axis *axis = vertical ? &plots->y : &plots->x;
    extent seen = {INFINITY, -INFINITY, axis->logarithmic};
    include(&seen, axis->low);
    include(&seen, axis->high);
    if (!(seen.low < seen.high)) {
        seen = (extent){INFINITY, -INFINITY, axis->logarithmic};
        for (size_t i = 0; i < count; i++) {
            for (size_t j = 0; j < plots[i * stride].series_count; j++) {
                include_series(&seen, &plots[i * stride].series[j], vertical);
            }
        }
        seen = seen.low <= seen.high ? seen : (extent){0.0, 1.0, axis->logarithmic};
        const double padding = margin * (seen.high - seen.low);
        seen.low -= padding;
        seen.high += padding;
    }

    const double size = fmax(fabs(seen.low), fabs(seen.high));
    const double least = fmax(least_relative_range * size, least_range);
    if (seen.high - seen.low < least) {
        const double padding = seen.low < seen.high ? least : padding_of_constant(size, least);
        seen.low -= padding;
        seen.high += padding;
    }
    return (gamc_scale){.low = seen.low, .high = seen.high, .logarithmic = seen.logarithmic};
}
