#define NAME "walker"
#define RELEASE 1
#define ACCEPTANCE "0.3"
#include "walker.h"
