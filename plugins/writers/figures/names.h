/* The figures' file names, without an ending. The host must be told them all before the run, when
 * only some titles are known. Those that begin with the word of a group of values are numbered, as
 * "activity" and "activity-2". A figure with any other title is "fit", "fit-2" and so on. */
#ifndef FIGURES_NAMES_H
#define FIGURES_NAMES_H

#include "support/figures/drawings.h"

/* All that a name is made of, so that no title can lead a path out of the folder. */
extern const char name_letters[];

typedef struct figure_names {
    size_t count;
    const char **items; /* each again for the second and the third mode that is drawn */
    bool *is_taken;
    uint32_t last_mode;
    size_t mode_rank;
} figure_names;

/* A failure shows in the arena. */
figure_names list_figure_names(gamc_arena *arena, const gamc_run *run);
/* One that no figure has yet, or NULL. */
const char *take_figure_name(figure_names *names, const gamc_drawing *drawing);

#endif
