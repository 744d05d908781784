#define CENTRE (-2.0)
#include "charted.h"
