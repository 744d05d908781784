#include "normal.h"

NORMAL_MODEL("another-name", sound_density, NULL);
