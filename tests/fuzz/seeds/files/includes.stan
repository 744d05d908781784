P#include "second.txt"
model {}
#include <data.txt>
#include none
