#define NAME "walker"
#define RELEASE 3
#define ACCEPTANCE "0.4"
#include "walker.h"
