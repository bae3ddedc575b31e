/* The filter of reach curves, in the lanes of AVX2. */
#define FH_WANTS_AVX2
#include "freespace/walls/angles_lanes.h"
