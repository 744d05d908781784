/* Figures as SVG. Each stands alone, as a file or inside HTML, and needs no style sheet.
 *
 *     const gamc_series lines[] = {{.mark = GAMC_LINE, .label = "am", .count = n, .x = x, .y = y}};
 *     const gamc_plot plot = {.x = {.label = "lag"}, .series_count = 1, .series = lines};
 *     gamc_write_svg(file, &(gamc_figure){.title = "Autocorrelation", .plots = &plot});
 *
 * Members left zero get a fitting default. Values that are not finite are left out. */
#ifndef GAMC_SUPPORT_PLOT_H
#define GAMC_SUPPORT_PLOT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

typedef enum gamc_mark {
    GAMC_LINE,     /* x rises. The output has a few points a pixel at most, however many go in. */
    GAMC_POINTS,   /* with error bars of ± `extra`, if that is set */
    GAMC_DOTS,     /* small and faint, for a cloud of draws */
    GAMC_BAND,     /* from y to `extra`; x rises */
    GAMC_BARS,     /* from `level` to y, between x[i] and x[i + 1]: x has one more value */
    GAMC_CONTOUR,  /* filled where the count-by-count grid `extra`, row by y, is above `level` */
    GAMC_X_MARKER, /* a dashed line across the plot at x = `level` */
    GAMC_Y_MARKER
} gamc_mark;

/* Looks count from 0. Each has its own colour, from a set that the colour-blind can tell apart,
 * and its own shape of point, which is hollow from the sixth to the tenth. Once the colours run
 * out, lines are dashed. */
enum { GAMC_LOOK_INK = -1, GAMC_LOOK_GREY = -2, GAMC_LOOK_ALARM = -3, GAMC_LOOK_RED = -4 };

typedef struct gamc_series {
    gamc_mark mark;
    int look;
    const char *label; /* for the figure's legend, which shows each label once */
    size_t count;
    const double *x; /* NULL for 0, 1, 2, ... */
    const double *y;
    const double *extra;
    double level;
    bool faint; /* thin and translucent, for traces that overlap and points that crowd */
    bool bold;  /* large points with a white rim, which stand out from others */
} gamc_series;

typedef struct gamc_axis {
    const char *label, *unit;
    double low, high; /* where they are equal, the range fits the data */
    bool logarithmic;
    bool whole;            /* ticks only at whole numbers */
    bool bare;             /* no ticks */
    const char *subscript; /* follows the label */
} gamc_axis;

typedef struct gamc_plot {
    const char *title;
    gamc_axis x, y;
    size_t series_count; /* 0 leaves the plot's place empty */
    const gamc_series *series;
    /* Short texts that follow the title above the frame, on as many lines as they need. */
    size_t note_count;
    const char *const *notes;
    const char *inset; /* in the frame's top right corner */
} gamc_plot;

typedef struct gamc_figure {
    const char *title;      /* not drawn: for screen readers */
    size_t rows, columns;   /* 0 means 1 */
    const gamc_plot *plots; /* row by row */
    double width;           /* of the whole figure, in pixels; the text is 12 high */
    /* Of each plot's frame; 0 for a golden rectangle, or with `joined` a square. */
    double plot_height;
    const double *row_heights; /* in place of that, one for each row */
    /* The plots touch. Only those at the left and the bottom show their axes, and a column has
     * one range of x. */
    bool joined;
    bool no_legend;
    double points_a_pixel; /* gives the file a size on paper; 0 leaves it in pixels */
} gamc_figure;

/* Check the stream for errors afterwards. */
void gamc_write_svg(FILE *file, const gamc_figure *figure);

/* "#0072b2" */
const char *gamc_look_colour(int look);

#endif
