#define MEAN 0.0
#include "evolving.h"
