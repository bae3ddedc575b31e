/* Frees a free space, computed or loaded, with all that the phases added to it. */
#include "freespace/measure/measure.h"
#include "freespace/topology/topology.h"

void fh_freespace_free(fh_freespace *space)
{
    if (!space)
        return;
    fh_measures_free(space->measures);
    fh_topology_free(space->topology);
    for (size_t i = 0; i < space->stored.count; i++)
        fh_point_clear(&space->stored.items[i]);
    fh_free(space->stored.items);
    fh_free(space->events.items);
    fh_free(space->edges.items);
    fh_free(space->vertices.items);
    fh_canonical_terrain_free(space->canonical);
    fh_free(space);
}
