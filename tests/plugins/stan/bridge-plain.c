#define FEATURES "\tSTAN_THREADS=false\n\tBRIDGESTAN_AD_HESSIAN=false\n"
#include "bridge.h"
