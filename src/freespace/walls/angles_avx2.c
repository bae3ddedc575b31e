/* The filter of reach curves, in the lanes of AVX2. */
#define WANTS_AVX2
#include "freespace/walls/angles_lanes.h"
