/* The draws, as the plots take them. */
#include "report.h"

gamc_status read_column(const report *page, uint32_t column, gamc_error *error) {
    enum { PIECE = 4096 };
    const gamc_results *results = page->results;
    const size_t most = 1 + (PIECE - 1) / page->stride;
    double piece[PIECE];
    for (uint32_t chain = 0; chain < page->run->chain_count; chain++) {
        for (size_t first = 0; first < page->draws; first += most) {
            const size_t count = page->draws - first < most ? page->draws - first : most;
            GAMC_TRY(results->read_column(results->context, chain, column, first * page->stride,
                                          (count - 1) * page->stride + 1, piece, error));
            for (size_t i = 0; i < count; i++) {
                page->column[chain * page->draws + first + i] = piece[i * page->stride];
            }
        }
    }
    return GAMC_OK;
}

uint32_t find_statistic(const gamc_run *run, const char *name) {
    for (uint32_t i = 0; i < run->statistic_count; i++) {
        if (strcmp(run->columns[i].name, name) == 0) {
            return i;
        }
    }
    return UINT32_MAX;
}

size_t thin_values(size_t count, const double *values, size_t most, double *kept) {
    const size_t size = count < most ? count : most;
    for (size_t i = 0; i < size; i++) {
        kept[i] = values[i * count / size];
    }
    return size;
}
