/* Records a chain's warm-up for gamc/ext/warmup.h. */
#ifndef GAMC_OUTLINE_H
#define GAMC_OUTLINE_H

#include "host/chain/chain.h"

#include <gamc/ext/warmup.h>

/* Call it after each gamc_chain_warm. `outline` starts zeroed. */
void gamc_outline_warmup(gamc_warmup_outline *outline, const gamc_chain *chain);

#endif
