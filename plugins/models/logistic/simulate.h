#ifndef LOGISTIC_SIMULATE_H
#define LOGISTIC_SIMULATE_H

#include <gamc/ext/simulate.h>

extern const gamc_model_simulate logistic_simulator;

#endif
