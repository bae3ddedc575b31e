/* Repairs a soup of segments: its crossings are rounded to doubles and it is noded again, until it
 * is valid. */
#include "io/features/noding.h"

/* Rounding each crossing to the nearest doubles leaves all other points as they are, and nearly
 * always ends at once. Snap rounding moves every point, and always ends. */
enum { GENTLE_PASSES = 4, MOST_PASSES = 8 };

static bool has_invalid_edge(const fh_segment_soup *soup)
{
    for (size_t i = 0; i < soup->overlay.subsegments.count; i++)
        if (fh_soup_edge_is_invalid(soup, &soup->overlay.subsegments.items[i]))
            return true;
    return false;
}

/* Replaces the segments by the pieces that are not inside the area, between rounded junctions. */
static fh_status redraw(fh_context *context, fh_segment_soup *soup)
{
    const fh_overlay *overlay = &soup->overlay;
    soup->xy.count = soup->segments.count = 0;
    if (!FH_RESERVE(soup->xy, 2 * overlay->junctions.count) ||
        !FH_RESERVE(soup->segments, overlay->subsegments.count))
        return fh_out_of_memory(context);
    for (size_t i = 0; i < overlay->junctions.count; i++) {
        const fh_number *exact =
            fh_event_point_xy(&soup->points, overlay->junctions.items[i].point);
        soup->xy.items[soup->xy.count++] = fh_number_get_double(&exact[0]);
        soup->xy.items[soup->xy.count++] = fh_number_get_double(&exact[1]);
    }
    for (size_t i = 0; i < overlay->subsegments.count; i++) {
        const fh_subsegment *piece = &overlay->subsegments.items[i];
        const bool below = piece->below.winding.solid > 0;
        const bool above = piece->above.winding.solid > 0;
        if (!below || !above)
            soup->segments.items[soup->segments.count++] =
                (fh_segment){piece->from, piece->to, {above - below, 0}, piece->is_foothold};
    }
    return fh_soup_node(context, soup);
}

static fh_status snap_finely(fh_context *context, fh_segment_soup *soup)
{
    double size[2] = {0, 0};
    for (size_t i = 0; i < soup->xy.count; i++)
        size[i % 2] = fmax(size[i % 2], fabs(soup->xy.items[i]));
    const double step[2] = {fh_double_spacing(size[0]), fh_double_spacing(size[1])};
    return fh_soup_snap(context, soup, step);
}

fh_status fh_soup_repair(fh_context *context, fh_segment_soup *soup)
{
    fh_status status = FH_OK;
    for (int pass = 0; status == FH_OK && has_invalid_edge(soup); pass++) {
        if (pass == MOST_PASSES)
            return FH_FAIL(context, FH_ERROR_INTERNAL, "a flattened outline still crosses itself");
        status = pass == GENTLE_PASSES ? snap_finely(context, soup) : redraw(context, soup);
    }
    return status;
}
