/* Model extension: figures of the best draw alone, such as a periodogram of its residuals. As in
 * curves.h, the model gives numbers and words, and the writer does the drawing. */
#ifndef GAMC_EXT_FIGURES_H
#define GAMC_EXT_FIGURES_H

#include <gamc/ext/curves.h>

#define GAMC_MODEL_FIGURES "gamc.model.figures/1"

/* It is drawn only where the user names it. */
enum { GAMC_FIGURE_ON_REQUEST = 1 << 0 };

typedef struct gamc_figure_kind {
    const char *name; /* "detection-limits" */
    const char *title;
    uint32_t flags;
} gamc_figure_kind;

/* Each function copies what it is given, and adds to the latest panel. A figure's panels stand one
 * above another on one x axis, each with its title inside. The first has the caption. A label has
 * one look in all panels, and may be NULL. */
typedef struct gamc_figure_sink {
    void *context;
    void (*panel)(void *context, const gamc_panel *panel);
    /* x rises. There may be any number of points. */
    void (*line)(void *context, const char *label, uint64_t count, const double *x,
                 const double *y);
    void (*points)(void *context, const char *label, uint64_t count, const double *x,
                   const double *y);
    /* A dashed line across the panel, at this y or at this x. */
    void (*level)(void *context, const char *label, double y);
    void (*mark)(void *context, const char *label, double x);
} gamc_figure_sink;

typedef struct gamc_model_figures {
    uint32_t count;
    const gamc_figure_kind *kinds;
    /* [main thread; may allocate] `best` holds the quantities of the draw of highest density. A
     * figure with no panel is left out. */
    gamc_status (*draw)(const void *model, uint32_t kind, const double *best,
                        const gamc_figure_sink *sink, gamc_error *error);
} gamc_model_figures;

#endif
