#define NAME "walker"
#define RELEASE 2
#define ACCEPTANCE "0.4"
#include "walker.h"
