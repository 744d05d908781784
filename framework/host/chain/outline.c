#include "host/chain/outline.h"

/* From one point to the next. The outline then has room for 1e12 steps. */
static const double growth = 1.12;

void gamc_outline_warmup(gamc_warmup_outline *outline, const gamc_chain *chain) {
    const uint64_t next = outline->count;
    if (next == GAMC_WARMUP_POINTS) {
        return;
    }
    const double steps = (double)(chain->sampling ? chain->state.warmup : chain->state.iteration);
    const double before = next > 0 ? outline->steps[next - 1] : 0.0;
    outline->acceptance[next] += chain->sampling ? 0.0 : chain->state.acceptance;
    if (steps > before && (steps >= growth * before || chain->sampling)) {
        outline->steps[next] = steps;
        outline->log_density[next] = chain->state.log_density;
        outline->acceptance[next] /= steps - before;
        outline->count++;
    }
}
