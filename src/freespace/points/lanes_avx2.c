/* The filters of point footholds that run in lanes, built for AVX2. */
#define WANTS_AVX2
#include "freespace/points/candidates_lanes.h"
#include "freespace/points/offsets_lanes.h"
#include "freespace/points/shared_search_lanes.h"
