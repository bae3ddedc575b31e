/* Polygons and lines from a valid segment soup. Each side of a face has the outside beyond it, so
 * the face's boundary falls into simple rings in one way only, and any walk along it finds them. */
#include "io/features/noding.h"

#include <stdlib.h>

/* A piece with its face on the left, between sites. */
typedef struct {
    uint32_t face, from, to;
    bool walked;
} side;

typedef struct {
    const fh_event_points *points;
    fh_simple_geometry *flat;
    side *sides; /* sorted by face, then by `from` */
    size_t count;
    FH_ARRAY(uint32_t) path; /* the sites of the walk that are not yet in a ring */
    uint32_t *depth;         /* of each site in the path, from 1; or 0 */
} walk;

static int compare_sides(const void *first, const void *second)
{
    const side *a = first;
    const side *b = second;
    if (a->face != b->face)
        return a->face < b->face ? -1 : 1;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

static side *next_side(const walk *along, uint32_t face, uint32_t from)
{
    const side least = {face, from, 0, false};
    size_t at = 0;
    for (size_t end = along->count; at < end;) {
        const size_t middle = (at + end) / 2;
        if (compare_sides(&along->sides[middle], &least) < 0)
            at = middle + 1;
        else
            end = middle;
    }
    for (; at < along->count && along->sides[at].face == face && along->sides[at].from == from;
         at++)
        if (!along->sides[at].walked)
            return &along->sides[at];
    return NULL;
}

/* A ring is written with its first site once more. */
static bool add_run(fh_simple_geometry *flat, const fh_event_points *points, fh_run run,
                    const uint32_t *sites, size_t count)
{
    run.first = flat->xy.count / 2;
    run.count = count + (run.part == FH_FEATURE_AREA);
    if (!FH_PUSH(flat->runs, run) || !FH_RESERVE(flat->xy, 2 * run.count))
        return false;
    for (size_t i = 0; i < run.count; i++)
        for (size_t axis = 0; axis < 2; axis++)
            flat->xy.items[flat->xy.count++] =
                points->rounded[2 * (size_t)sites[i < count ? i : 0] + axis];
    return true;
}

/* A ring is convex at its least site, so the orientation there is the ring's own. */
static bool add_ring(walk *along, const uint32_t *sites, size_t count)
{
    size_t least = 0;
    for (size_t i = 1; i < count; i++)
        least = sites[i] < sites[least] ? i : least;
    fh_decisions decisions = {0};
    const int orientation =
        fh_sites_orientation(&along->points->sites, sites[(least ? least : count) - 1],
                             sites[least], sites[least + 1 < count ? least + 1 : 0], &decisions);
    return add_run(along->flat, along->points,
                   (fh_run){.part = FH_FEATURE_AREA, .is_hole = orientation < 0}, sites, count);
}

/* A ring closes wherever the walk comes back to its own path. */
static bool walk_from(walk *along, side *step)
{
    for (; step; step = next_side(along, step->face, step->to)) {
        step->walked = true;
        if (!FH_PUSH(along->path, step->from))
            return false;
        along->depth[step->from] = (uint32_t)along->path.count;
        if (along->depth[step->to] == 0)
            continue;
        const size_t start = along->depth[step->to] - 1;
        if (!add_ring(along, &along->path.items[start], along->path.count - start))
            return false;
        while (along->path.count > start)
            along->depth[along->path.items[--along->path.count]] = 0;
    }
    return true;
}

static void put_outline_first(fh_simple_geometry *flat, size_t first_ring)
{
    fh_run *runs = flat->runs.items;
    for (size_t i = first_ring; i < flat->runs.count; i++) {
        if (!runs[i].is_hole) {
            const fh_run outline = runs[i];
            runs[i] = runs[first_ring];
            runs[first_ring] = outline;
            return;
        }
    }
}

static bool add_polygons(walk *along)
{
    qsort(along->sides, along->count, sizeof(side), compare_sides);
    for (size_t i = 0; i < along->count;) {
        const size_t first_ring = along->flat->runs.count;
        for (const uint32_t face = along->sides[i].face;
             i < along->count && along->sides[i].face == face; i++)
            if (!along->sides[i].walked && !walk_from(along, &along->sides[i]))
                return false;
        put_outline_first(along->flat, first_ring);
    }
    return true;
}

static void collect_sides(walk *along, fh_overlay *overlay)
{
    for (size_t i = 0; i < overlay->subsegments.count; i++) {
        const fh_subsegment *piece = &overlay->subsegments.items[i];
        const uint32_t from = overlay->junctions.items[piece->from].point;
        const uint32_t to = overlay->junctions.items[piece->to].point;
        if (piece->above.winding.solid)
            along->sides[along->count++] =
                (side){fh_overlay_face(overlay, piece->above.face), from, to, false};
        else if (piece->below.winding.solid)
            along->sides[along->count++] =
                (side){fh_overlay_face(overlay, piece->below.face), to, from, false};
    }
}

static bool add_lines(const fh_segment_soup *soup, fh_simple_geometry *flat, fh_feature_part part)
{
    const fh_overlay *overlay = &soup->overlay;
    for (size_t i = 0; i < overlay->subsegments.count; i++) {
        const fh_subsegment *piece = &overlay->subsegments.items[i];
        const uint32_t ends[2] = {overlay->junctions.items[piece->from].point,
                                  overlay->junctions.items[piece->to].point};
        if (!piece->below.winding.solid && !piece->above.winding.solid &&
            piece->is_foothold == (part == FH_FEATURE_ANTENNA) &&
            !add_run(flat, &soup->points, (fh_run){.part = part}, ends, 2))
            return false;
    }
    return true;
}

fh_status fh_soup_polygonize(fh_context *context, fh_segment_soup *soup, fh_simple_geometry *flat)
{
    if (soup->overlay.subsegments.count == 0)
        return FH_OK;
    walk along = {.points = &soup->points,
                  .flat = flat,
                  .sides = fh_allocate(soup->overlay.subsegments.count, sizeof(side)),
                  .depth = fh_allocate_zeroed(soup->points.sites.count, sizeof(uint32_t))};
    bool done = along.sides && along.depth;
    if (done) {
        collect_sides(&along, &soup->overlay);
        done = add_polygons(&along) && add_lines(soup, flat, FH_FEATURE_ANTENNA) &&
               add_lines(soup, flat, FH_FEATURE_COLLAPSED);
    }
    fh_free(along.sides);
    fh_free(along.depth);
    fh_free(along.path.items);
    return done ? FH_OK : fh_out_of_memory(context);
}
