#include "host/system/activity.h"

static _Thread_local const struct gamc_chain *volatile current;

void gamc_working_on(const struct gamc_chain *chain) {
    current = chain;
}

const struct gamc_chain *gamc_current_chain(void) {
    return current;
}
