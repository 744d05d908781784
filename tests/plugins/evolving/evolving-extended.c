#define MEAN 0.0
#define OPTIONS ((const gamc_option[]){{"mean", GAMC_TYPE_NUMBER, .default_value = "0"}, {0}})
#include "evolving.h"
