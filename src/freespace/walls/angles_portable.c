/* The filter of reach curves, in portable lanes. */
#include "freespace/walls/angles_lanes.h"
