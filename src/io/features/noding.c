/* Builds a soup of segments, and finds their exact arrangement. */
#include "io/features/noding.h"

static void forget_noding(fh_segment_soup *soup)
{
    if (soup->has_points)
        fh_event_points_clear(&soup->points);
    soup->has_points = false;
    soup->overlay.junctions.count = soup->overlay.subsegments.count = 0;
}

void fh_soup_clear(fh_segment_soup *soup)
{
    forget_noding(soup);
    fh_overlay_clear(&soup->overlay);
    fh_free(soup->xy.items);
    fh_free(soup->segments.items);
    fh_free(soup->site_of.items);
}

bool fh_soup_add(fh_segment_soup *soup, const double xy[2], bool joined, const fh_segment *like)
{
    const size_t point = soup->xy.count / 2;
    if (point >= FH_MOST_SITES || !FH_PUSH(soup->xy, xy[0]) || !FH_PUSH(soup->xy, xy[1]))
        return false;
    return !joined || FH_PUSH(soup->segments, (fh_segment){(uint32_t)point - 1, (uint32_t)point,
                                                           like->step, like->is_foothold});
}

static fh_status build_points(fh_context *context, fh_segment_soup *soup)
{
    const size_t count = soup->xy.count / 2;
    fh_number *exact = fh_allocate(2 * count, sizeof *exact);
    if (!exact || !FH_RESERVE(soup->site_of, count)) {
        fh_free(exact);
        return fh_out_of_memory(context);
    }
    /* The number of a double owns no memory. */
    for (size_t i = 0; i < 2 * count; i++)
        exact[i] = fh_number_from_double(soup->xy.items[i]);
    const fh_status status =
        fh_event_points_build(context, &soup->points, exact, count, NULL, soup->site_of.items);
    soup->has_points = status == FH_OK;
    fh_free(exact);
    return status;
}

fh_status fh_soup_node(fh_context *context, fh_segment_soup *soup)
{
    forget_noding(soup);
    const size_t count = soup->segments.count;
    if (count == 0)
        return FH_OK;
    fh_segment *swept = fh_allocate(count, sizeof *swept);
    fh_status status = swept ? build_points(context, soup) : fh_out_of_memory(context);
    for (size_t i = 0; i < count && status == FH_OK; i++) {
        const fh_segment *segment = &soup->segments.items[i];
        const uint32_t from = soup->site_of.items[segment->from];
        const uint32_t to = soup->site_of.items[segment->to];
        swept[i] = from < to
                       ? (fh_segment){from, to, segment->step, segment->is_foothold}
                       : (fh_segment){to, from, {-segment->step.solid, 0}, segment->is_foothold};
    }
    if (status == FH_OK)
        status = fh_overlay_build(context, &soup->overlay, &soup->points, swept, count, NULL);
    fh_free(swept);
    return status;
}

bool fh_soup_edge_is_invalid(const fh_segment_soup *soup, const fh_subsegment *piece)
{
    const fh_junction *junctions = soup->overlay.junctions.items;
    const size_t sites = soup->points.sites.count;
    const int32_t below = piece->below.winding.solid;
    const int32_t above = piece->above.winding.solid;
    return junctions[piece->from].point >= sites || junctions[piece->to].point >= sites ||
           below < 0 || above < 0 || below + above > 1;
}
