/* The line of values, cut into cells at the values of a sample. Even cells lie between two cuts,
 * and each odd cell is one cut itself, so that draws which are equal share a rank exactly. */
#ifndef GAMC_CELLS_H
#define GAMC_CELLS_H

#include <stddef.h>
#include <stdint.h>

/* One less than a power of two, for the search. The cuts then fill a first-level cache. */
enum { GAMC_MOST_CUTS = 4095, GAMC_MOST_CELLS = 2 * GAMC_MOST_CUTS + 1 };

typedef struct gamc_cells {
    size_t cut_count;
    double cuts[GAMC_MOST_CUTS + 1];
    uint64_t counts[GAMC_MOST_CELLS];
    /* The normal score of each cell's mean rank: by value, and by distance from the median. */
    double scores[GAMC_MOST_CELLS], folded_scores[GAMC_MOST_CELLS];
    struct gamc_cell_distance {
        double distance;
        size_t cell;
    } order[GAMC_MOST_CELLS];
} gamc_cells;

/* Takes the first `count` of `cuts`, at least one, as the sample. The counts become zero. */
void gamc_cut_cells(gamc_cells *cells, size_t count);

static inline size_t gamc_cell_of(const gamc_cells *cells, double value) {
    size_t below = 0;
    for (size_t step = (GAMC_MOST_CUTS + 1) / 2; step > 0; step /= 2) {
        below += step & -(size_t)(cells->cuts[below + step - 1] < value);
    }
    return 2 * below + (cells->cuts[below] <= value);
}

/* These need the counts. `rank` counts from 0, and becomes the rank within the cell. */
size_t gamc_cell_at_rank(const gamc_cells *cells, uint64_t *rank);
void gamc_score_cells(gamc_cells *cells, uint64_t total);

#endif
