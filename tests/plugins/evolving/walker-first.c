#define NAME "walker"
#define RELEASE 1
#define ACCEPTANCE "0.4"
#include "walker.h"
