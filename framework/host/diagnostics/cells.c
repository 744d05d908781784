#include "cells.h"
#include "support/statistics/sort.h"

#include "ranks.h"

#include <math.h>
#include <string.h>

void gamc_cut_cells(gamc_cells *cells, size_t count) {
    gamc_sort_values(count, cells->cuts);
    cells->cut_count = 1;
    for (size_t i = 1; i < count; i++) {
        if (cells->cuts[i] > cells->cuts[cells->cut_count - 1]) {
            cells->cuts[cells->cut_count++] = cells->cuts[i];
        }
    }
    for (size_t i = cells->cut_count; i <= GAMC_MOST_CUTS; i++) {
        cells->cuts[i] = INFINITY;
    }
    memset(cells->counts, 0, sizeof cells->counts);
}

size_t gamc_cell_at_rank(const gamc_cells *cells, uint64_t *rank) {
    size_t cell = 0;
    while (*rank >= cells->counts[cell]) {
        *rank -= cells->counts[cell++];
    }
    return cell;
}

static double middle_of(const gamc_cells *cells, size_t cell) {
    const size_t lower = cell > 0 ? (cell - 1) / 2 : 0;
    const size_t upper = cell / 2 < cells->cut_count ? cell / 2 : cells->cut_count - 1;
    return 0.5 * cells->cuts[lower] + 0.5 * cells->cuts[upper];
}

static double score_of(uint64_t passed, uint64_t tied, uint64_t total) {
    return tied > 0 ? gamc_normal_score((double)passed + 0.5 * (double)(tied + 1), (double)total)
                    : 0.0;
}

void gamc_score_cells(gamc_cells *cells, uint64_t total) {
    const size_t count = 2 * cells->cut_count + 1;
    const double median = middle_of(cells, gamc_cell_at_rank(cells, &(uint64_t){total / 2}));
    uint64_t passed = 0;
    for (size_t cell = 0; cell < count; passed += cells->counts[cell++]) {
        cells->scores[cell] = score_of(passed, cells->counts[cell], total);
        cells->order[cell] =
            (struct gamc_cell_distance){fabs(middle_of(cells, cell) - median), cell};
    }
    qsort(cells->order, count, sizeof *cells->order, gamc_rising);
    passed = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        uint64_t tied = 0;
        do {
            tied += cells->counts[cells->order[end++].cell];
        } while (end < count && cells->order[end].distance <= cells->order[first].distance);
        const double score = score_of(passed, tied, total);
        for (size_t i = first; i < end; i++) {
            cells->folded_scores[cells->order[i].cell] = score;
        }
        passed += tied;
    }
}
