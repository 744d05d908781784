#define MEAN 0.0
#define CONSTANT (-0.918938533204673)
#include "evolving.h"
