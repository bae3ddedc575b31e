/* The order of the half-edges about a foothold of a coarse lattice, where many edges are tangent.
 */
#ifndef FH_FREESPACE_TOPOLOGY_GRID_STAR_H
#define FH_FREESPACE_TOPOLOGY_GRID_STAR_H

#include "freespace/result/result.h"

/* `first` starts a list of the half-edges that leave a vertex, linked by the topology's
 * `clockwise`. Turns it into a clockwise ring, and returns true, if the vertex is a site, every
 * edge has one of a few directions of the sites' grid, and neighbours agree about each wedge. */
bool fh_order_grid_star(const fh_freespace *space, const fh_vertex *vertex, uint32_t first);

#endif
