/* A ring that does not cross itself has winding numbers 0 and 1 only, or 0 and -1, and their sign
 * is its orientation. */
#include "terrain/ring.h"

#include "base/thread_decisions.h"

/* The orientation of a strictly convex ring, which needs no sweep; 0 for any other. It bends one
 * way throughout, and goes round once if it reverses its direction in sweep order just twice. */
static int convex_orientation(fh_event_points *points, const fh_segment *segments, size_t count)
{
    int orientation = 0;
    size_t reversals = 0;
    for (size_t i = 0; i < count; i++) {
        const fh_segment *edge = &segments[i], *next = &segments[i + 1 < count ? i + 1 : 0];
        const int here = edge->step.solid * next->step.solid *
                         fh_sites_cross(&points->sites, edge->from, edge->to, next->from, next->to,
                                        &fh_thread_decisions);
        if (here == 0 || here == -orientation)
            return 0;
        orientation = here;
        reversals += edge->step.solid != next->step.solid;
    }
    return reversals == 2 ? orientation : 0;
}

typedef struct {
    int32_t least, most;
} range;

/* Takes in the winding numbers beside a subsegment. False if no simple ring has them all. */
static bool widen(range *windings, const fh_subsegment *subsegment)
{
    for (int side = 0; side < 2; side++) {
        const int32_t winding = (side ? subsegment->above : subsegment->below).winding.solid;
        windings->least = winding < windings->least ? winding : windings->least;
        windings->most = winding > windings->most ? winding : windings->most;
    }
    return windings->most - windings->least <= 1;
}

/* Finds a junction at which the ring passes through itself. There is none if it changes sides along
 * edges that it shares with itself, and then `junction` is left as it is. */
static bool find_crossed_junction(const fh_overlay *overlay, uint32_t *junction)
{
    range *about = fh_allocate(overlay->junctions.count, sizeof *about);
    if (!about)
        return false;
    for (size_t i = 0; i < overlay->junctions.count; i++) {
        const int32_t winding = overlay->junctions.items[i].below.winding.solid;
        about[i] = (range){winding, winding};
    }
    for (size_t i = 0; i < 2 * overlay->subsegments.count; i++) {
        const fh_subsegment *subsegment = &overlay->subsegments.items[i / 2];
        const uint32_t end = i % 2 ? subsegment->to : subsegment->from;
        if (!widen(&about[end], subsegment)) {
            *junction = end;
            break;
        }
    }
    fh_free(about);
    return true;
}

fh_status fh_ring_judge(fh_context *context, fh_overlay *scratch, fh_event_points *points,
                        const fh_segment *segments, size_t count, fh_ring_verdict *verdict)
{
    *verdict = (fh_ring_verdict){convex_orientation(points, segments, count), FH_NONE};
    if (verdict->orientation)
        return FH_OK;
    const fh_status status =
        fh_overlay_build(context, scratch, points, segments, count, &verdict->fault);
    if (status || verdict->fault != FH_NONE)
        return status;
    range windings = {0, 0};
    for (size_t i = 0; i < scratch->subsegments.count; i++) {
        if (widen(&windings, &scratch->subsegments.items[i]))
            continue;
        uint32_t junction = scratch->subsegments.items[i].from;
        if (!find_crossed_junction(scratch, &junction))
            return fh_out_of_memory(context);
        verdict->fault = scratch->junctions.items[junction].point;
        return FH_OK;
    }
    verdict->orientation = windings.least < 0 ? -1 : 1;
    return FH_OK;
}
