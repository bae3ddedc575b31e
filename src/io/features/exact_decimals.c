/* The shortest decimal of a double is up to half a spacing away from it, which can turn a sliver
 * over for a reader that takes decimals exactly, as ours does. So the decimals are noded too,
 * and get more digits until nothing changes. With all of their digits they are the doubles. */
#include "io/features/noding.h"
#include "io/stream/output.h"

static bool has_area(const fh_overlay *overlay)
{
    for (size_t i = 0; i < overlay->subsegments.count; i++)
        if (overlay->subsegments.items[i].above.winding.solid)
            return true;
    return false;
}

static bool is_same_side(fh_side a, fh_side b)
{
    return a.winding.solid == b.winding.solid && a.face == b.face;
}

static fh_segment segment_of(const fh_overlay *overlay, size_t index)
{
    const fh_subsegment *piece = &overlay->subsegments.items[index];
    return (fh_segment){overlay->junctions.items[piece->from].point,
                        overlay->junctions.items[piece->to].point,
                        {piece->above.winding.solid - piece->below.winding.solid, 0},
                        piece->is_foothold};
}

/* Rounding keeps the order of coordinates, so sites have the same numbers in both. */
static bool is_same_overlay(const fh_overlay *a, const fh_overlay *b)
{
    bool same = a->subsegments.count == b->subsegments.count;
    for (size_t i = 0; i < a->subsegments.count && same; i++) {
        const fh_segment ours = segment_of(a, i), theirs = segment_of(b, i);
        same = ours.from == theirs.from && ours.to == theirs.to &&
               is_same_side(a->subsegments.items[i].below, b->subsegments.items[i].below) &&
               is_same_side(a->subsegments.items[i].above, b->subsegments.items[i].above);
    }
    return same;
}

static fh_status build_decimal_points(fh_context *context, fh_event_points *points,
                                      const fh_event_points *doubles, unsigned digits)
{
    const size_t count = doubles->sites.count;
    fh_number *decimals = fh_allocate(2 * count, sizeof *decimals);
    uint32_t *rank = fh_allocate(count, sizeof *rank);
    fh_status status = FH_OK;
    if (decimals && rank) {
        for (size_t i = 0; i < 2 * count; i++)
            decimals[i] = fh_decimal_of_double(doubles->rounded[i], digits);
        status = fh_event_points_build(context, points, decimals, count, NULL, rank);
        for (size_t i = 0; i < 2 * count; i++)
            fh_number_clear(&decimals[i]);
    } else {
        status = fh_out_of_memory(context);
    }
    fh_free(decimals);
    fh_free(rank);
    return status;
}

static fh_status try_digits(fh_context *context, const fh_segment_soup *soup,
                            const fh_segment *segments, unsigned digits, bool *suffice)
{
    fh_event_points points;
    fh_status status = build_decimal_points(context, &points, &soup->points, digits);
    if (status != FH_OK)
        return status;
    fh_overlay overlay = {0};
    uint32_t crossing = FH_NONE;
    status = fh_overlay_build(context, &overlay, &points, segments, soup->overlay.subsegments.count,
                              &crossing);
    *suffice = status == FH_OK && crossing == FH_NONE && is_same_overlay(&soup->overlay, &overlay);
    fh_overlay_clear(&overlay);
    fh_event_points_clear(&points);
    return status;
}

fh_status fh_soup_digits(fh_context *context, const fh_segment_soup *soup, unsigned *digits)
{
    /* Few of them, and short: GDAL reads no number of over 63 characters in WKT. */
    static const unsigned choices[] = {0, 21, 34, 50};
    *digits = 0;
    if (!has_area(&soup->overlay))
        return FH_OK;
    fh_segment *segments = fh_allocate(soup->overlay.subsegments.count, sizeof *segments);
    if (!segments)
        return fh_out_of_memory(context);
    for (size_t i = 0; i < soup->overlay.subsegments.count; i++)
        segments[i] = segment_of(&soup->overlay, i);
    fh_status status = FH_OK;
    bool suffice = false;
    for (size_t i = 0; i < sizeof choices / sizeof *choices && !suffice && status == FH_OK; i++) {
        *digits = choices[i];
        status = try_digits(context, soup, segments, *digits, &suffice);
    }
    if (!suffice)
        *digits = FH_ALL_DIGITS;
    fh_free(segments);
    return status;
}
