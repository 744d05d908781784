/* Model extension: how each reported value is shown. It changes no draw, and every value counts in
 * the verdict. */
#ifndef GAMC_EXT_DISPLAY_H
#define GAMC_EXT_DISPLAY_H

#include <stdint.h>

#define GAMC_MODEL_DISPLAY "gamc.model.display/1"

enum {
    /* It is left out of the printed table and the report's plots, unless it has not converged. */
    GAMC_DISPLAY_HIDDEN = 1 << 0,
    /* It is left out of the files of draws, unless the pipeline names it. */
    GAMC_DISPLAY_UNSTORED = 1 << 1
};

typedef struct gamc_display {
    uint32_t flags;
    /* NULL, or what a vector's element stands for, such as a group. It lasts as long as the model.
     */
    const char *label;
} gamc_display;

typedef struct gamc_model_display {
    /* [any thread] `display` arrives zeroed. */
    void (*display)(const void *model, uint32_t quantity, gamc_display *display);
} gamc_model_display;

#endif
