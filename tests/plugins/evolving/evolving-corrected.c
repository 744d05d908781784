#define MEAN 10.0
#include "evolving.h"
