#include "normal.h"

NORMAL_MODEL("without-density", NULL, NULL);
