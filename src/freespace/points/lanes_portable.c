/* The filters of point footholds that run in lanes, built for any processor. */
#include "freespace/points/candidates_lanes.h"
#include "freespace/points/offsets_lanes.h"
#include "freespace/points/shared_search_lanes.h"
