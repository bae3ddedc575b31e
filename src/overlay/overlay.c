/* Bentley and Ottmann's sweep. Points are ordered by x and then y, which amounts to a sweep line
 * that leans a little, so that vertical segments need no care. Segments that overlap travel as one
 * *bundle*, and every test against a bundle uses the sites of an original segment, so that the
 * degree of the predicates does not grow with the crossings.
 *
 *     arriving  \   /  leaving        At an event, each bundle through its point ends a
 *             ---(*)===               subsegment. What goes on and what starts there are the
 *               /   \                 *rays*. Sorted by direction and merged, they are the
 *     ------------------  below       bundles that leave.
 */
#include "overlay/overlay.h"

#include "base/context.h"
#include "base/point_limit.h"
#include "base/sort.h"
#include "base/thread_decisions.h"
#include "base/union_find.h"
#include "overlay/crossing_queue.h"
#include "overlay/sweep_line.h"

enum { EVENTS_BETWEEN_REPORTS = 1 << 14 };

typedef struct {
    uint32_t segment;  /* of those in the bundle, one that ends last */
    uint32_t from, to; /* its sites */
    fh_winding_numbers step;
    int32_t footholds; /* how many of its segments are */
    uint32_t since;    /* the junction it last passed */
    fh_side above;
} bundle;

/* Where the sweep stands: at a site, or at a crossing that is none. */
typedef struct {
    uint32_t site;
    fh_queued_crossing crossing;
    size_t first_end, end_count; /* the ends of segments at the site */
} event;

typedef struct fh_plane_sweep {
    fh_overlay *overlay;
    fh_event_points *points;
    const fh_segment *segments;
    size_t event_count;

    FH_ARRAY(uint32_t) ends; /* 2 * segment for its from, 1 more for its to; sorted by site */
    fh_crossing_queue ahead;
    fh_sweep_line line;
    FH_ARRAY(bundle) bundles; /* by node of the line */

    /* What leaves the current event, before and after it is sorted by direction and merged. */
    FH_ARRAY(bundle) rays;
    FH_ARRAY(uint32_t) ray_order;
    FH_ARRAY(bundle) leaving;
} fh_plane_sweep;

static fh_winding_numbers add_windings(fh_winding_numbers a, fh_winding_numbers b)
{
    return (fh_winding_numbers){a.solid + b.solid, a.hole + b.hole};
}

static uint32_t site_of_end(const fh_plane_sweep *sweep, uint32_t end)
{
    return end % 2 ? sweep->segments[end / 2].to : sweep->segments[end / 2].from;
}

static bool end_precedes(void *data, uint32_t a, uint32_t b)
{
    return site_of_end(data, a) < site_of_end(data, b);
}

/* +1 if the event is above the bundle, and 0 if it is on it. */
static int side_of_event(fh_plane_sweep *sweep, const event *at, uint32_t node)
{
    const bundle *tested = &sweep->bundles.items[node];
    fh_event_points *points = sweep->points;
    if (at->site == tested->to)
        return 0;
    if (at->site != FH_NONE)
        return fh_sites_orientation(&points->sites, tested->from, tested->to, at->site,
                                    &fh_thread_decisions);
    if (tested->segment == at->crossing.segment[0] || tested->segment == at->crossing.segment[1])
        return 0;
    return fh_crossing_side(&at->crossing.at, &points->sites, tested->from, tested->to);
}

/* The highest node that passes strictly below the event, or 0. */
static uint32_t node_below(fh_plane_sweep *sweep, const event *at)
{
    uint32_t below = 0;
    for (uint32_t node = sweep->line.root; node;) {
        const bool is_below = side_of_event(sweep, at, node) > 0;
        if (is_below)
            below = node;
        node = sweep->line.nodes.items[node].child[is_below ? FH_ABOVE : FH_BELOW];
    }
    return below;
}

/* Ends a subsegment for each bundle through the event, from the one above `below` up, and copies
 * those bundles to the rays. `side` is carried from below them to above them. */
static bool end_subsegments(fh_plane_sweep *sweep, const event *at, uint32_t below, fh_side *side)
{
    const uint32_t junction = (uint32_t)sweep->overlay->junctions.count - 1;
    for (uint32_t node = fh_sweep_line_above(&sweep->line, below);
         node && side_of_event(sweep, at, node) == 0;
         node = fh_sweep_line_above(&sweep->line, node)) {
        const bundle *ended = &sweep->bundles.items[node];
        const fh_subsegment subsegment = {ended->since,        junction, ended->from,
                                          ended->to,           *side,    ended->above,
                                          ended->footholds > 0};
        if (!FH_PUSH(sweep->overlay->subsegments, subsegment) || !FH_PUSH(sweep->rays, *ended))
            return false;
        *side = ended->above;
    }
    return true;
}

/* A segment that starts here is a ray. One that ends here is a ray of the opposite weight, which
 * takes it out of its bundle; that matters only if some bundle goes on. */
static bool add_segment_rays(fh_plane_sweep *sweep, const event *at, fh_junction *junction)
{
    bool goes_on = false;
    for (size_t i = 0; i < sweep->rays.count; i++)
        goes_on |= sweep->rays.items[i].to != at->site;
    if (!goes_on)
        sweep->rays.count = 0;
    for (size_t i = 0; i < at->end_count; i++) {
        const uint32_t end = sweep->ends.items[at->first_end + i];
        const fh_segment *segment = &sweep->segments[end / 2];
        const int32_t sign = end % 2 ? -1 : 1;
        const bundle ray = {.segment = end / 2,
                            .from = segment->from,
                            .to = segment->to,
                            .step = {sign * segment->step.solid, sign * segment->step.hole},
                            .footholds = sign * segment->is_foothold};
        if (segment->from == segment->to)
            junction->is_foothold |= segment->is_foothold > 0;
        else if ((sign > 0 || goes_on) && !FH_PUSH(sweep->rays, ray))
            return false;
    }
    return true;
}

static bool ray_precedes(void *data, uint32_t a, uint32_t b)
{
    fh_plane_sweep *sweep = data;
    const bundle *first = &sweep->rays.items[a], *second = &sweep->rays.items[b];
    return fh_sites_cross(&sweep->points->sites, first->from, first->to, second->from, second->to,
                          &fh_thread_decisions) > 0;
}

/* Merges the rays of each direction, from the lowest up, and keeps those that go past the event. */
static bool merge_rays(fh_plane_sweep *sweep, const event *at)
{
    const size_t count = sweep->rays.count;
    sweep->leaving.count = 0;
    if (!FH_RESERVE(sweep->ray_order, count) || !FH_RESERVE(sweep->leaving, count))
        return false;
    uint32_t *order = sweep->ray_order.items;
    for (size_t i = 0; i < count; i++)
        order[i] = (uint32_t)i;
    if (!fh_sort_indices(order, count, ray_precedes, sweep))
        return false;
    for (size_t i = 0; i < count;) {
        bundle merged = sweep->rays.items[order[i]];
        for (i++; i < count && !ray_precedes(sweep, order[i - 1], order[i]); i++) {
            const bundle *ray = &sweep->rays.items[order[i]];
            const fh_winding_numbers step = add_windings(merged.step, ray->step);
            const int32_t footholds = merged.footholds + ray->footholds;
            if (ray->to > merged.to)
                merged = *ray;
            merged.step = step;
            merged.footholds = footholds;
        }
        if (merged.to != at->site)
            sweep->leaving.items[sweep->leaving.count++] = merged;
    }
    return true;
}

/* Two neighbours cross ahead exactly if they are in the other order where the first ends. */
static bool queue_crossing(fh_plane_sweep *sweep, uint32_t below)
{
    const uint32_t above = fh_sweep_line_above(&sweep->line, below);
    if (!below || !above)
        return true;
    const bundle *low = &sweep->bundles.items[below], *high = &sweep->bundles.items[above];
    const fh_sites *sites = &sweep->points->sites;
    fh_decisions *decisions = &fh_thread_decisions;
    if (low->to == high->to ||
        (low->to < high->to
             ? fh_sites_orientation(sites, high->from, high->to, low->to, decisions) <= 0
             : fh_sites_orientation(sites, low->from, low->to, high->to, decisions) >= 0))
        return true;
    fh_queued_crossing crossing = {.segment = {low->segment, high->segment}};
    fh_crossing_init(&crossing.at, sites, low->from, low->to, high->from, high->to);
    return fh_crossing_queue_push(&sweep->ahead, crossing);
}

/* Puts the leaving bundles in place of the `arrived` ones above `below`, between two sides. */
static bool replace_bundles(fh_plane_sweep *sweep, uint32_t below, size_t arrived, fh_side side,
                            fh_side top)
{
    fh_overlay *overlay = sweep->overlay;
    const size_t count = sweep->leaving.count;
    uint32_t node = below;
    for (size_t i = 0; i < count; i++) {
        node = i < arrived ? fh_sweep_line_above(&sweep->line, node)
                           : fh_sweep_line_insert(&sweep->line, node);
        if (!node || !FH_RESERVE(sweep->bundles, sweep->line.nodes.count))
            return false;
        bundle *placed = &sweep->bundles.items[node];
        *placed = sweep->leaving.items[i];
        side.winding = add_windings(side.winding, placed->step);
        side.face = i + 1 < count ? (uint32_t)overlay->same_face.count : top.face;
        if (i + 1 < count && !FH_PUSH(overlay->same_face, side.face))
            return false;
        placed->since = (uint32_t)overlay->junctions.count - 1;
        placed->above = side;
    }
    for (size_t i = count; i < arrived; i++)
        fh_sweep_line_remove(&sweep->line, fh_sweep_line_above(&sweep->line, node));
    if (count == 0) {
        /* The faces below and above the event are one. */
        (void)fh_sets_unite(overlay->same_face.items, side.face, top.face);
        return arrived == 0 || queue_crossing(sweep, below);
    }
    return queue_crossing(sweep, below) && queue_crossing(sweep, node);
}

static bool pass_event(fh_plane_sweep *sweep, const event *at, uint32_t point)
{
    fh_overlay *overlay = sweep->overlay;
    const uint32_t below = node_below(sweep, at);
    const fh_side bottom = below ? sweep->bundles.items[below].above : (fh_side){0};
    fh_side top = bottom;
    sweep->rays.count = 0;
    if (!FH_PUSH(overlay->junctions, (fh_junction){point, bottom, false}) ||
        !end_subsegments(sweep, at, below, &top))
        return false;
    const size_t arrived = sweep->rays.count;
    return add_segment_rays(sweep, at, &overlay->junctions.items[overlay->junctions.count - 1]) &&
           merge_rays(sweep, at) && replace_bundles(sweep, below, arrived, bottom, top);
}

/* Moves the earliest crossing to the event points, which then own its numbers. */
static bool reach_crossing(fh_plane_sweep *sweep, event *at, uint32_t *point)
{
    fh_event_points *points = sweep->points;
    if (!FH_RESERVE(points->crossings, 2))
        return false;
    at->site = FH_NONE;
    at->crossing = fh_crossing_queue_pop(&sweep->ahead);
    *point = (uint32_t)fh_event_points_count(points);
    points->crossings.items[points->crossings.count++] = at->crossing.at.xy[0];
    points->crossings.items[points->crossings.count++] = at->crossing.at.xy[1];
    return true;
}

/* Goes to the next site or crossing, whichever comes first. */
static bool advance(fh_plane_sweep *sweep, event *at, uint32_t *point)
{
    at->first_end += at->end_count;
    at->end_count = 0;
    const uint32_t *ends = &sweep->ends.items[at->first_end];
    const uint32_t site = site_of_end(sweep, ends[0]);
    if (sweep->ahead.count) {
        const fh_crossing *earliest = &sweep->ahead.items[0].at;
        const int order = fh_sweep_compare(earliest->xy, earliest->rounded,
                                           fh_event_point_xy(sweep->points, site),
                                           &sweep->points->rounded[2 * (size_t)site]);
        if (order < 0)
            return reach_crossing(sweep, at, point);
        if (order == 0) {
            fh_queued_crossing at_site = fh_crossing_queue_pop(&sweep->ahead);
            fh_crossing_clear(&at_site.at);
        }
    }
    while (at->first_end + at->end_count < sweep->ends.count &&
           site_of_end(sweep, ends[at->end_count]) == site)
        at->end_count++;
    *point = at->site = site;
    return true;
}

static bool start_sweep(fh_overlay *overlay, fh_event_points *points, const fh_segment *segments,
                        size_t count)
{
    if (!overlay->sweep)
        overlay->sweep = fh_allocate_zeroed(1, sizeof *overlay->sweep);
    fh_plane_sweep *sweep = overlay->sweep;
    if (!sweep)
        return false;
    sweep->overlay = overlay;
    sweep->points = points;
    sweep->segments = segments;
    overlay->junctions.count = overlay->subsegments.count = overlay->same_face.count = 0;
    sweep->ends.count = 0;
    fh_crossing_queue_reset(&sweep->ahead);
    fh_sweep_line_reset(&sweep->line);
    if (!FH_PUSH(overlay->same_face, 0) || !FH_RESERVE(sweep->ends, 2 * count))
        return false;
    for (size_t end = 0; end < 2 * count; end++)
        sweep->ends.items[end] = (uint32_t)end;
    sweep->ends.count = 2 * count;
    return fh_sort_indices(sweep->ends.items, sweep->ends.count, end_precedes, sweep);
}

static fh_status report_progress(fh_context *context, fh_plane_sweep *sweep, const event *at)
{
    if (++sweep->event_count % EVENTS_BETWEEN_REPORTS)
        return FH_OK;
    if (fh_event_points_count(sweep->points) > FH_MOST_POINTS ||
        sweep->overlay->subsegments.count > 2 * (size_t)FH_MOST_POINTS)
        return FH_FAIL(context, FH_ERROR_LIMIT,
                       "the terrain's walls cross too often: it may have "
                       "%u points, crossings included",
                       FH_MOST_POINTS);
    return fh_progress(context, "merging shapes", at->first_end, sweep->ends.count);
}

fh_status fh_overlay_build(fh_context *context, fh_overlay *overlay, fh_event_points *points,
                           const fh_segment *segments, size_t count, uint32_t *first_crossing)
{
    if (!start_sweep(overlay, points, segments, count))
        return fh_out_of_memory(context);
    fh_plane_sweep *sweep = overlay->sweep;
    if (first_crossing)
        *first_crossing = FH_NONE;
    event at = {0};
    fh_status status = FH_OK;
    while (!status && at.first_end + at.end_count < sweep->ends.count) {
        if (first_crossing && sweep->ahead.count)
            return reach_crossing(sweep, &at, first_crossing) ? FH_OK : fh_out_of_memory(context);
        uint32_t point = 0;
        if (!advance(sweep, &at, &point) || !pass_event(sweep, &at, point))
            return fh_out_of_memory(context);
        status = report_progress(context, sweep, &at);
    }
    return status;
}

uint32_t fh_overlay_face(fh_overlay *overlay, uint32_t face)
{
    return fh_sets_find(overlay->same_face.items, face);
}

void fh_overlay_clear(fh_overlay *overlay)
{
    fh_plane_sweep *sweep = overlay->sweep;
    if (sweep) {
        fh_crossing_queue_reset(&sweep->ahead);
        fh_free(sweep->ahead.items);
        fh_free(sweep->ends.items);
        fh_free(sweep->line.nodes.items);
        fh_free(sweep->bundles.items);
        fh_free(sweep->rays.items);
        fh_free(sweep->ray_order.items);
        fh_free(sweep->leaving.items);
        fh_free(sweep);
    }
    fh_free(overlay->junctions.items);
    fh_free(overlay->subsegments.items);
    fh_free(overlay->same_face.items);
}
