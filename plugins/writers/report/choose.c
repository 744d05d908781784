/* Which quantities and chains the plots show. */
#include "report.h"
#include "support/results/display.h"

#include <math.h>

/* Picks the `most` highest scores that are not NaN, in their own order. It overwrites the scores.
 */
static size_t pick_highest(uint32_t count, double *scores, size_t most, uint32_t *picked) {
    size_t size = 0;
    for (; size < most; size++) {
        uint32_t best = count;
        for (uint32_t i = 0; i < count; i++) {
            if (!isnan(scores[i]) && (best == count || scores[i] > scores[best])) {
                best = i;
            }
        }
        if (best == count) {
            break;
        }
        scores[best] = NAN;
        size_t place = size;
        for (; place > 0 && picked[place - 1] > best; place--) {
            picked[place] = picked[place - 1];
        }
        picked[place] = best;
    }
    return size;
}

/* Those in doubt come first, the worst of them foremost, and then the rest in the model's order. */
static void choose_quantities(report *page, const gamc_value *wanted, double *scores) {
    const uint32_t count = gamc_quantity_count(page->run);
    for (uint32_t i = 0; i < count; i++) {
        const gamc_summary *summary = &page->results->summaries[i];
        bool is_wanted = !wanted && gamc_is_shown(page->results, i);
        for (uint64_t j = 0; wanted && j < wanted->count; j++) {
            is_wanted |=
                gamc_names_quantity(wanted->items[j].text, gamc_quantities(page->run)[i].name);
        }
        scores[i] = gamc_is_doubtful(summary) ? fmax(summary->rhat, 1.0) : 0.0;
        if (!is_wanted || !(summary->sd > 0.0)) {
            scores[i] = NAN;
        }
    }
    page->plotted_count = pick_highest(count, scores, MOST_PLOTTED, page->plotted);
}

/* Of many chains, those whose mean log density is furthest from the rest: a stray one must show. */
static gamc_status choose_chains(report *page, double *scores, gamc_error *error) {
    const uint32_t count = page->run->chain_count;
    const size_t draws = page->view.draws;
    GAMC_TRY(gamc_view_column(&page->view, 0, error));
    double mean = 0.0;
    for (uint32_t i = 0; i < count; i++) {
        scores[i] = 0.0;
        for (size_t j = 0; j < draws; j++) {
            scores[i] += page->view.column[i * draws + j];
        }
        mean += scores[i] / count;
    }
    for (uint32_t i = 0; i < count; i++) {
        scores[i] = fmax(fabs(scores[i] - mean), 0.0);
    }
    page->chain_count = pick_highest(count, scores, MOST_CHAINS, page->chains);
    for (size_t i = 0; i < page->chain_count; i++) {
        page->chain_labels[i] =
            gamc_print_text(page->arena, "chain %u", page->run->first_chain + page->chains[i]);
    }
    return GAMC_OK;
}

gamc_status choose_plotted(report *page, const gamc_value *wanted, gamc_error *error) {
    const gamc_run *run = page->run;
    double *scores = gamc_doubles(page->arena, (size_t)run->column_count + run->chain_count);
    GAMC_TRY(gamc_arena_check(page->arena, error));
    choose_quantities(page, wanted, scores);
    return choose_chains(page, scores, error);
}
