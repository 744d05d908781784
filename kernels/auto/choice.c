#include "choice.h"

#include <math.h>

/* A fit with a larger ratio holds the chain for long, and has likely missed worse elsewhere. */
static const double largest_safe_ratio = 1000.0;
/* A safe kernel is preferred until it costs this many times as much. */
static const double price_of_safety = 2.0;
static const double most_divergences = 0.01;

choice choose_untried(reason why) {
    return (choice){.why = why, .steps = {[GEOMETRIC] = 1}, .costs = {NAN, NAN}};
}

static uint64_t whole_steps(double steps) {
    return (uint64_t)fmin(fmax(round(steps), 1.0), MOST_STEPS_A_DRAW);
}

choice choose(const verdict *verdicts, double largest_ratio) {
    choice made = choose_untried(GEOMETRIC_WON);
    for (seat each = 0; each < SEAT_COUNT; each++) {
        made.costs[each] = verdicts[each].evaluations_a_step * verdicts[each].steps_a_draw;
    }
    const bool fitted_is_cheaper = made.costs[FITTED] < made.costs[GEOMETRIC];
    const bool fitted_is_safe = largest_ratio <= largest_safe_ratio;
    const bool geometric_is_safe = verdicts[GEOMETRIC].divergences <= most_divergences;
    if (fitted_is_cheaper && fitted_is_safe) {
        /* Storing more draws than this for each effective one would cost more than it tells. */
        made.why = FITTED_WON;
        made.steps[GEOMETRIC] = 0;
        made.steps[FITTED] = whole_steps(0.6 * verdicts[FITTED].usual_steps_a_draw);
    } else if (!geometric_is_safe || made.costs[GEOMETRIC] > price_of_safety * made.costs[FITTED]) {
        /* Half the effort each, so the pair costs at most twice what the better would. */
        made.why = NEITHER_SAFE;
        made.steps[FITTED] = whole_steps(verdicts[GEOMETRIC].evaluations_a_step /
                                         verdicts[FITTED].evaluations_a_step);
    } else if (fitted_is_cheaper) {
        made.why = THIN_TAIL;
    }
    return made;
}

void explain(const choice *made, const char *const *names, char *text, size_t size) {
    const char *geometric = names[GEOMETRIC];
    const char *fitted = names[FITTED];
    switch (made->why) {
    case TOO_LARGE:
        snprintf(text, size, "%s, as there are too many parameters for %s to fit", geometric,
                 fitted);
        break;
    case GEOMETRIC_WON:
        snprintf(text, size, "%s, which needed fewer evaluations for each effective draw than %s",
                 geometric, fitted);
        break;
    case FITTED_WON:
        snprintf(text, size, "%s, which needed fewer evaluations for each effective draw than %s",
                 fitted, geometric);
        break;
    case THIN_TAIL:
        snprintf(text, size, "%s, as the fit that %s made was too thin in a tail", geometric,
                 fitted);
        break;
    case NEITHER_SAFE:
        snprintf(text, size, "%s and %s in turn, as neither alone looked both quick and safe",
                 geometric, fitted);
        break;
    default:
        snprintf(text, size, "%s, as warm-up was too short to try %s", geometric, fitted);
    }
}
