#define FEATURES "\tSTAN_THREADS=true\n\tBRIDGESTAN_AD_HESSIAN=true\n"
#include "bridge.h"
