/* Keeps the subsegments that are walls, and joins those that continue each other in line. */
#include "terrain/contour.h"

#include "base/thread_decisions.h"

/* What lies about a junction. */
typedef struct {
    uint32_t wall_count;
    uint32_t arriving;  /* a subsegment on a wall that ends here, or FH_NONE */
    bool covered;       /* it is on a segment of footholds, or touches a face inside an outline */
    bool beside_region; /* it touches a face that is all footholds */
    bool beside_no_hole;
} surroundings;

static bool is_region(fh_side side)
{
    return side.winding.solid > 0 && side.winding.hole == 0;
}

/* A wall has a region on just one side. Or it has none, and is bare: a segment of footholds or a
 * part of a closed polygon that the holes on its two sides do not swallow. */
static bool is_wall(const fh_subsegment *subsegment)
{
    const fh_winding_numbers below = subsegment->below.winding, above = subsegment->above.winding;
    if (is_region(subsegment->below) || is_region(subsegment->above))
        return is_region(subsegment->below) != is_region(subsegment->above);
    return (subsegment->is_foothold || below.solid > 0 || above.solid > 0) &&
           !(below.hole && above.hole);
}

static void look_at_side(surroundings *about, fh_side side)
{
    about->covered |= side.winding.solid > 0;
    about->beside_region |= is_region(side);
    about->beside_no_hole |= side.winding.hole == 0;
}

static void look_about_junctions(const fh_overlay *overlay, surroundings *about)
{
    for (size_t i = 0; i < overlay->junctions.count; i++) {
        about[i] =
            (surroundings){.arriving = FH_NONE, .covered = overlay->junctions.items[i].is_foothold};
        look_at_side(&about[i], overlay->junctions.items[i].below);
    }
    for (size_t i = 0; i < overlay->subsegments.count; i++) {
        const fh_subsegment *subsegment = &overlay->subsegments.items[i];
        for (int end = 0; end < 2; end++) {
            surroundings *here = &about[end ? subsegment->to : subsegment->from];
            look_at_side(here, subsegment->below);
            look_at_side(here, subsegment->above);
            here->covered |= subsegment->is_foothold;
            here->wall_count += is_wall(subsegment);
        }
        if (is_wall(subsegment))
            about[subsegment->to].arriving = (uint32_t)i;
    }
}

/* The earlier subsegment of which this one is the straight and only continuation, or FH_NONE. */
static uint32_t continued_subsegment(const fh_overlay *overlay, fh_event_points *points,
                                     const surroundings *about, const fh_subsegment *subsegment)
{
    const surroundings *start = &about[subsegment->from];
    if (start->wall_count != 2 || start->arriving == FH_NONE)
        return FH_NONE;
    const fh_subsegment *earlier = &overlay->subsegments.items[start->arriving];
    const int orientation =
        fh_sites_cross(&points->sites, earlier->line_from, earlier->line_to, subsegment->line_from,
                       subsegment->line_to, &fh_thread_decisions);
    return orientation == 0 ? start->arriving : FH_NONE;
}

static bool append_walls(const fh_overlay *overlay, fh_event_points *points,
                         const surroundings *about, fh_segments *contour)
{
    size_t *wall_of_subsegment =
        fh_allocate(overlay->subsegments.count, sizeof *wall_of_subsegment);
    bool fits = wall_of_subsegment != NULL;
    for (size_t i = 0; fits && i < overlay->subsegments.count; i++) {
        const fh_subsegment *subsegment = &overlay->subsegments.items[i];
        if (!is_wall(subsegment))
            continue;
        const uint32_t to = overlay->junctions.items[subsegment->to].point;
        const uint32_t earlier = continued_subsegment(overlay, points, about, subsegment);
        if (earlier != FH_NONE) {
            wall_of_subsegment[i] = wall_of_subsegment[earlier];
            contour->items[wall_of_subsegment[i]].to = to;
        } else {
            const uint32_t from = overlay->junctions.items[subsegment->from].point;
            const int32_t step = is_region(subsegment->above) - is_region(subsegment->below);
            wall_of_subsegment[i] = contour->count;
            fits = FH_PUSH(*contour, (fh_segment){from, to, {step, 0}, 1});
        }
    }
    fh_free(wall_of_subsegment);
    return fits;
}

bool fh_contour_trace(const fh_overlay *overlay, fh_event_points *points, fh_segments *contour)
{
    surroundings *about = fh_allocate_zeroed(overlay->junctions.count, sizeof *about);
    if (!about)
        return false;
    look_about_junctions(overlay, about);
    bool fits = append_walls(overlay, points, about, contour);
    for (size_t i = 0; fits && i < overlay->junctions.count; i++) {
        const uint32_t point = overlay->junctions.items[i].point;
        if (about[i].wall_count == 0 && about[i].covered && !about[i].beside_region &&
            about[i].beside_no_hole)
            fits = FH_PUSH(*contour, (fh_segment){point, point, {0, 0}, 1});
    }
    fh_free(about);
    return fits;
}
