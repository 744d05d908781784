/* Which kernels a draw is made by, and why. */
#ifndef AUTO_CHOICE_H
#define AUTO_CHOICE_H

#include "trial.h"

typedef enum { GEOMETRIC, FITTED, SEAT_COUNT } seat;

typedef enum {
    UNTRIED,       /* geometric: warm-up ended before the other had a trial */
    TOO_LARGE,     /* geometric */
    GEOMETRIC_WON, /* geometric */
    THIN_TAIL,     /* geometric */
    FITTED_WON,    /* fitted */
    NEITHER_SAFE,  /* both */
    REASON_COUNT
} reason;

enum { MOST_STEPS_A_DRAW = 100 };

typedef struct choice {
    uint64_t why;
    uint64_t steps[SEAT_COUNT]; /* in each draw */
    double costs[SEAT_COUNT];   /* evaluations for each effective draw; NaN where not measured */
} choice;

choice choose_untried(reason why);
/* `largest_ratio` is that of gamc/ext/fit.h. */
choice choose(const verdict *verdicts, double largest_ratio);

/* One sentence. It holds no figure, so chains that agree say the same. */
void explain(const choice *made, const char *const *names, char *text, size_t size);

#endif
