#define CENTRE 1.0
#include "charted.h"
