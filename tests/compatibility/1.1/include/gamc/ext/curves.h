/* Model extension: the fit over the data, for a report. It works from reported values, so it
 * serves stored draws too. The model gives numbers and words, and the writer does the drawing. */
#ifndef GAMC_EXT_CURVES_H
#define GAMC_EXT_CURVES_H

#include <gamc/status.h>

#include <stdint.h>

#define GAMC_MODEL_CURVES "gamc.model.curves/1"

enum {
    /* The panel deserves the page's whole width, as a time series does. */
    GAMC_PANEL_WIDE = 1 << 0,
    /* A low panel under the one before, on the same x axis, with a line at zero. */
    GAMC_PANEL_RESIDUALS = 1 << 1,
    /* Its curves do not repeat, so they keep their band however often they turn. */
    GAMC_PANEL_IRREGULAR = 1 << 2,
    /* Where there are enough points, they are drawn faintly, under their means in bins of x. */
    GAMC_PANEL_BINNED = 1 << 3,
    GAMC_PANEL_LOG_X = 1 << 4,
    GAMC_PANEL_LOG_Y = 1 << 5,
    /* For figures.h: y runs from 0, and leaves room at the top for the title. */
    GAMC_PANEL_FROM_ZERO = 1 << 6
};

typedef struct gamc_panel {
    uint32_t flags;
    /* Any may be NULL. Give large values, such as Julian dates, as they are: the writer takes
     * off an offset. */
    const char *title, *caption;
    const char *x_label, *x_unit;
    const char *y_label, *y_unit;
} gamc_panel;

/* Each function copies what it is given. Points and curves go to the latest panel. */
typedef struct gamc_curve_sink {
    void *context;
    void (*panel)(void *context, const gamc_panel *panel);
    /* One group of data, such as an instrument's. A label has one look in all panels. `label`
     * and `error`, one standard deviation of each y, may be NULL. */
    void (*points)(void *context, const char *label, uint64_t count, const double *x,
                   const double *y, const double *error);
    /* The model's curve, with x rising. Up to some 20,000 points are of use. */
    void (*curve)(void *context, uint64_t count, const double *x, const double *y);
} gamc_curve_sink;

typedef struct gamc_model_curves {
    /* [main thread; may allocate] `best` and `values` each hold the quantities of one draw.
     *
     * The y of each curve comes from `values`. All else comes from `best`: the panels, the points
     * and each curve's x. The writer first passes the draw of highest density as both, and then
     * other draws as `values`, to shade the spread of their curves. */
    gamc_status (*curves)(const void *model, void *workspace, const double *best,
                          const double *values, const gamc_curve_sink *sink, gamc_error *error);
} gamc_model_curves;

#endif
