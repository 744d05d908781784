#include "normal.h"

GAMC_EXPORT int helper(void) {
    return 0;
}

NORMAL_MODEL("extra-export", sound_density, NULL);
