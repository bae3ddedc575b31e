/* Places each vertex once, from a site nearby, and compares all pairs. */
#include "freespace/assemble/overlaps.h"

#include "freespace/assemble/cells.h"
#include "freespace/result/event_precise.h"

/* The event of a vertex, or one that stays at its site. */
static fh_event event_of(const fh_freespace *space, uint32_t index)
{
    const fh_vertex *vertex = &space->vertices.items[index];
    const uint32_t site = vertex->site[0];
    return vertex->form == FH_VERTEX_EVENT
               ? space->events.items[site]
               : (fh_event){.carrier = {{site, site, site, site}, FH_WALL_CARRIER_SITE, 1}};
}

void fh_find_overlaps(uint64_t *overlaps, const fh_freespace *space, const uint32_t *members,
                      size_t count)
{
    const uint32_t base = event_of(space, members[0]).carrier.site[0];
    fh_precise_point places[FH_MOST_OVERLAPS];
    for (size_t i = 0; i < count; i++) {
        const fh_event event = event_of(space, members[i]);
        places[i] = fh_event_precise(space->canonical, &event, base);
        overlaps[i] = 0;
        for (size_t j = 0; j < i; j++)
            if (fh_vertex_boxes_meet(space, members[i], members[j]) &&
                fh_precise_compare(places[i].x, places[j].x) == 0 &&
                fh_precise_compare(places[i].y, places[j].y) == 0) {
                overlaps[i] |= UINT64_C(1) << j;
                overlaps[j] |= UINT64_C(1) << i;
            }
    }
}
