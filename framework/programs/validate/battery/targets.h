/* The battery's targets. Each is a model whose reported values are standardised: under the target
 * they have mean 0 and variance 1, and no two are correlated. */
#ifndef GAMC_BATTERY_TARGETS_H
#define GAMC_BATTERY_TARGETS_H

#include "programs/validate/battery/battery.h"

#include <gamc/plugin.h>

enum { GAMC_BATTERY_MOST_DIMENSIONS = 8 };

const gamc_plugin *gamc_battery_model(gamc_battery_target target);

#endif
