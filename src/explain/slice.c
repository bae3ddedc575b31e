/* Takes from the outline of each tile what other tiles cover, exactly, and joins what is left on
 * one line. Every curve runs forward in some rational direction, which orders its points. */
#include "explain/slice.h"

#include "base/sort.h"
#include "explain/placement.h"
#include "explain/slice_filter.h"

/* A point of a curve, and how far along it lies. */
typedef struct {
    fh_xy at;
    fh_element key;
} cut;

typedef struct {
    cut from, to;
} part;

typedef struct {
    bool is_arc;
    fh_xy from, to, forward, centre;
} curve;

/* The larger coordinate of `forward` is 1 in size, so that equal lines have equal levels. */
typedef struct {
    part ends;
    fh_xy forward;
    fh_element level;
    uint32_t feature;
} segment;

/* Where a curve passes the lines and the circle that bound one tile, in order. */
typedef struct {
    struct {
        cut where;
        bool enters;
    } all[8];
    int count;
    int outside; /* of how many of them, before the first crossing */
} crossings;

typedef struct {
    fh_explainer *explainer;
    fh_xy bulge;         /* against the heading */
    fh_element to_reach; /* scales that to one reach */
    fh_slice_filter filter;
    FH_ARRAY(part) parts;
    fh_tower kept;
    FH_ARRAY(segment) segments; /* in `kept` */
    fh_slice_visitor visit;
    void *data;
} slicer;

/* The rational direction in which a wall's tile reaches from it, and the factor that makes it the
 * shift: the point of the half-disk that lies farthest out. That is 0 behind the diameter. */
static fh_xy shift_of(const slicer *self, fh_xy outward, fh_element *factor)
{
    fh_explainer *explainer = self->explainer;
    if (fh_tower_sign(fh_xy_dot(self->bulge, outward)) <= 0) {
        *factor = self->to_reach;
        return fh_xy_times(fh_xy_left(self->bulge), fh_xy_turn(self->bulge, outward));
    }
    *factor = fh_tower_sqrt(fh_tower_div(explainer->reach_squared, fh_xy_dot(outward, outward)));
    return outward;
}

static fh_xy right_of(fh_xy a)
{
    return fh_xy_times(fh_xy_left(a), -1);
}

static curve curve_of(const slicer *self, size_t tile, bool is_arc)
{
    uint32_t ends[2];
    fh_tile_ends(ends, self->explainer->terrain, tile);
    const fh_xy start = fh_explainer_site(self->explainer, ends[0]);
    if (ends[0] == ends[1]) {
        const fh_xy forward = is_arc ? fh_xy_left(self->bulge) : right_of(self->bulge);
        const fh_xy half = fh_xy_scale(forward, self->to_reach);
        return (curve){is_arc, fh_xy_sub(start, half), fh_xy_add(start, half), forward, start};
    }
    const fh_xy step = fh_explainer_step(self->explainer, ends[0], ends[1]);
    fh_element factor = NULL;
    const fh_xy direction = shift_of(self, right_of(step), &factor);
    const fh_xy from = fh_xy_add(start, fh_xy_scale(direction, factor));
    return (curve){false, from, fh_xy_add(from, step), step, start};
}

static cut cut_at(const curve *of, fh_xy at)
{
    return (cut){at, fh_xy_dot(of->forward, at)};
}

/* As in fh_slice_filter_run(). */
static cut cut_at_share(const slicer *self, const curve *of, double share)
{
    fh_tower *tower = &self->explainer->tower;
    const long whole = 1 << 14, steps = lround(share * (double)whole), t = 2 * steps - whole;
    if (!of->is_arc) {
        const fh_xy step = fh_xy_times(fh_xy_sub(of->to, of->from), steps);
        return cut_at(of, fh_xy_add(of->from, fh_xy_div(step, fh_tower_integer(tower, whole))));
    }
    const fh_xy ray = fh_xy_add(fh_xy_times(self->bulge, whole * whole - t * t),
                                fh_xy_times(of->forward, 2 * t * whole));
    const fh_element factor =
        fh_tower_div(self->to_reach, fh_tower_integer(tower, whole * whole + t * t));
    return cut_at(of, fh_xy_add(of->centre, fh_xy_scale(ray, factor)));
}

/* At one point, leaving comes before entering, so that no single point counts as covered. */
static void add_crossing(crossings *found, cut where, bool enters)
{
    int at = found->count++;
    for (; at > 0 && fh_tower_compare(where.key, found->all[at - 1].where.key) < !enters; at--)
        found->all[at] = found->all[at - 1];
    found->all[at].where = where;
    found->all[at].enters = enters;
}

/* These three return false if the curve is nowhere inside. This is for normal . (P - centre) >=
 * level. */
static bool clip_arc(const slicer *self, const curve *arc, fh_xy normal, fh_element level,
                     crossings *found)
{
    fh_xy points[2];
    if (fh_explainer_cut_circle(self->explainer, arc->centre, normal, level, points) <= 0)
        return fh_tower_sign(level) < 0;
    cut cuts[2];
    bool on_arc[2];
    for (int i = 0; i < 2; i++) {
        on_arc[i] = fh_tower_sign(fh_xy_dot(self->bulge, fh_xy_sub(points[i], arc->centre))) > 0;
        cuts[i] = cut_at(arc, points[i]);
        if (on_arc[i])
            add_crossing(found, cuts[i], i == 0);
    }
    if (!on_arc[0] && !on_arc[1])
        return fh_tower_compare(fh_tower_mul(fh_xy_dot(normal, self->bulge), self->to_reach),
                                level) > 0;
    found->outside += on_arc[0] && (!on_arc[1] || fh_tower_compare(cuts[0].key, cuts[1].key) < 0);
    return true;
}

/* For normal . (P - through) >= 0. On that very line, what counts is just right of the curve. */
static bool clip_to_half_plane(const slicer *self, const curve *of, fh_xy normal, fh_xy through,
                               crossings *found)
{
    if (of->is_arc)
        return clip_arc(self, of, normal, fh_xy_dot(normal, fh_xy_sub(through, of->centre)), found);
    const fh_element lack = fh_xy_dot(normal, fh_xy_sub(through, of->from));
    const fh_element rate = fh_xy_dot(normal, of->forward);
    const int rises = fh_tower_sign(rate);
    if (rises == 0) {
        const int short_of = fh_tower_sign(lack);
        return (short_of ? short_of : fh_xy_turn(of->forward, normal)) < 0;
    }
    add_crossing(
        found, cut_at(of, fh_xy_add(of->from, fh_xy_scale(of->forward, fh_tower_div(lack, rate)))),
        rises > 0);
    found->outside += rises > 0;
    return true;
}

static bool clip_to_disk(const slicer *self, const curve *of, fh_xy centre, crossings *found)
{
    fh_explainer *explainer = self->explainer;
    if (of->is_arc) {
        const fh_xy apart = fh_xy_sub(centre, of->centre);
        return clip_arc(self, of, fh_xy_times(apart, 2), fh_xy_dot(apart, apart), found);
    }
    const fh_xy normal = right_of(of->forward);
    fh_xy points[2];
    if (fh_explainer_cut_circle(explainer, centre, normal,
                                fh_xy_dot(normal, fh_xy_sub(of->from, centre)), points) <= 0)
        return false;
    for (int i = 0; i < 2; i++)
        add_crossing(found, cut_at(of, points[i]), i == 0);
    found->outside++;
    return true;
}

static bool clip_to_tile(const slicer *self, const curve *of, size_t tile, crossings *found)
{
    uint32_t ends[2];
    fh_tile_ends(ends, self->explainer->terrain, tile);
    const fh_xy from = fh_explainer_site(self->explainer, ends[0]);
    if (ends[0] == ends[1])
        return clip_to_half_plane(self, of, self->bulge, from, found) &&
               clip_to_disk(self, of, from, found);
    const fh_xy to = fh_explainer_site(self->explainer, ends[1]);
    const fh_xy outward = right_of(fh_xy_sub(to, from));
    fh_element factor = NULL;
    const fh_xy direction = shift_of(self, outward, &factor);
    return clip_to_half_plane(self, of, fh_xy_times(outward, -1),
                              fh_xy_add(from, fh_xy_scale(direction, factor)), found) &&
           clip_to_half_plane(self, of, outward, from, found) &&
           clip_to_half_plane(self, of, fh_xy_left(direction), from, found) &&
           clip_to_half_plane(self, of, right_of(direction), to, found);
}

/* Takes a range out of the parts. NULL stands for no end. */
static void remove_range(slicer *self, const cut *from, const cut *to)
{
    for (size_t i = self->parts.count; i-- > 0;) {
        const part old = self->parts.items[i];
        if ((from && fh_tower_compare(from->key, old.to.key) >= 0) ||
            (to && fh_tower_compare(to->key, old.from.key) <= 0))
            continue;
        self->parts.items[i] = self->parts.items[--self->parts.count];
        if (from && fh_tower_compare(from->key, old.from.key) > 0)
            self->parts.items[self->parts.count++] = (part){old.from, *from};
        if (to && fh_tower_compare(to->key, old.to.key) < 0)
            fh_explainer_allocated(self->explainer, FH_PUSH(self->parts, (part){*to, old.to}));
    }
}

static void remove_tile(slicer *self, const curve *of, size_t tile)
{
    crossings found = {0};
    if (!clip_to_tile(self, of, tile, &found))
        return;
    for (int i = 0; i <= found.count; i++) {
        if (found.outside == 0)
            remove_range(self, i ? &found.all[i - 1].where : NULL,
                         i < found.count ? &found.all[i].where : NULL);
        found.outside += i < found.count && found.all[i].enters ? -1 : 1;
    }
}

static fh_element size_of(fh_xy a)
{
    const fh_element x = fh_tower_times(a.x, fh_tower_sign(a.x)),
                     y = fh_tower_times(a.y, fh_tower_sign(a.y));
    return fh_tower_compare(x, y) < 0 ? y : x;
}

/* A half-disk that meets no wall or site is inside a region if it starts so at its contact. */
static void add_part(slicer *self, const curve *of, size_t tile, const part *open)
{
    fh_explainer *explainer = self->explainer;
    const size_t sites = explainer->terrain->sites.count;
    const uint32_t feature = (uint32_t)(tile < sites ? tile : sites + (tile - sites) / 2);
    const fh_xy from = open->from.at, to = open->to.at;
    if (tile < sites && fh_explainer_degree(explainer, tile) > 0 &&
        fh_enters_region(explainer, feature,
                         of->is_arc ? right_of(fh_xy_sub(to, from)) : fh_xy_times(self->bulge, -1)))
        return;
    if (of->is_arc) {
        self->visit(self->data, &(fh_slice_edge){true, from, to, &feature, 1});
        return;
    }
    fh_tower *kept = &self->kept;
    const fh_element size = size_of(of->forward);
    const fh_xy forward = fh_xy_div(of->forward, size);
    const segment made = {
        {{fh_xy_copy(kept, from), fh_tower_copy(kept, fh_tower_div(open->from.key, size))},
         {fh_xy_copy(kept, to), fh_tower_copy(kept, fh_tower_div(open->to.key, size))}},
        fh_xy_copy(kept, forward),
        fh_tower_copy(kept, fh_xy_cross(forward, of->from)),
        feature};
    fh_explainer_allocated(explainer, FH_PUSH(self->segments, made));
}

static void trace_curve(slicer *self, size_t tile, bool is_arc)
{
    fh_tower *tower = &self->explainer->tower;
    const fh_slice_filter *filter = &self->filter;
    fh_slice_filter_run(&self->filter, tile, is_arc);
    for (size_t i = 0, next = 0; i < filter->windows.count;
         next = filter->windows.items[i++].tiles_end) {
        const fh_curve_window *window = &filter->windows.items[i];
        const fh_element mark = tower->top;
        const curve of = curve_of(self, tile, is_arc);
        const part whole = {cut_at_share(self, &of, window->from),
                            cut_at_share(self, &of, window->to)};
        self->parts.count = 0;
        fh_explainer_allocated(self->explainer, FH_PUSH(self->parts, whole));
        for (; next < window->tiles_end && self->parts.count > 0; next++)
            remove_tile(self, &of, filter->tiles.items[next]);
        for (size_t k = 0; k < self->parts.count; k++)
            add_part(self, &of, tile, &self->parts.items[k]);
        fh_tower_release(tower, mark);
    }
}

static int order_lines(const segment *a, const segment *b)
{
    int order = fh_tower_compare(a->forward.x, b->forward.x);
    order = order ? order : fh_tower_compare(a->forward.y, b->forward.y);
    return order ? order : fh_tower_compare(a->level, b->level);
}

static bool segment_precedes(void *data, uint32_t first, uint32_t second)
{
    slicer *self = data;
    const segment *a = &self->segments.items[first], *b = &self->segments.items[second];
    const fh_element mark = self->kept.top;
    const int order = order_lines(a, b);
    const bool precedes =
        (order ? order : fh_tower_compare(a->ends.from.key, b->ends.from.key)) < 0;
    fh_tower_release(&self->kept, mark);
    return precedes;
}

/* Overwrites the sorted indices with features, as it passes them. */
static void join_segments(slicer *self, uint32_t *order)
{
    fh_explainer *explainer = self->explainer;
    const segment *all = self->segments.items;
    const size_t count = self->segments.count;
    for (size_t first = 0, end = 0;
         first < count && fh_explainer_goes_on(explainer, "joining", first, count); first = end) {
        const fh_element marks[2] = {explainer->tower.top, self->kept.top};
        const segment *start = &all[order[first]];
        cut to = start->ends.to;
        size_t features = 0;
        for (; end < count; end++) {
            const segment *next = &all[order[end]];
            if (order_lines(start, next) || fh_tower_compare(next->ends.from.key, to.key) > 0)
                break;
            to = fh_tower_compare(next->ends.to.key, to.key) > 0 ? next->ends.to : to;
            order[first + features++] = next->feature;
        }
        self->visit(self->data, &(fh_slice_edge){
                                    false, fh_xy_copy(&explainer->tower, start->ends.from.at),
                                    fh_xy_copy(&explainer->tower, to.at), order + first, features});
        fh_tower_release(&explainer->tower, marks[0]);
        fh_tower_release(&self->kept, marks[1]);
    }
}

static void round_direction(double unit[2], fh_xy direction)
{
    const double angle = fh_xy_angle(direction), length = fh_xy_half(direction) != 0;
    unit[0] = length * cos(angle);
    unit[1] = length * sin(angle);
}

static void round_sides(slicer *self)
{
    fh_explainer *explainer = self->explainer;
    for (size_t i = 0; i < 2 * explainer->terrain->wall_count; i++) {
        const fh_element mark = explainer->tower.top;
        uint32_t ends[2];
        fh_tile_ends(ends, explainer->terrain, explainer->terrain->sites.count + i);
        const fh_xy outward = right_of(fh_explainer_step(explainer, ends[0], ends[1]));
        fh_element factor = NULL;
        round_direction(self->filter.sides[i].outward, outward);
        round_direction(self->filter.sides[i].shift, shift_of(self, outward, &factor));
        fh_tower_release(&explainer->tower, mark);
    }
}

/* The tile on the left of a solid wall covers, but its own outline is in the region. */
static void trace_tiles(slicer *self)
{
    fh_explainer *explainer = self->explainer;
    const fh_canonical_terrain *terrain = explainer->terrain;
    const size_t sites = terrain->sites.count, total = sites + 2 * terrain->wall_count;
    for (size_t tile = 0; tile < total && fh_explainer_goes_on(explainer, "slice", tile, total);
         tile++) {
        if (tile >= sites && (tile - sites) % 2 && terrain->walls[(tile - sites) / 2].solid)
            continue;
        uint32_t ends[2];
        fh_tile_ends(ends, terrain, tile);
        fh_explainer_near_sites(explainer, ends[0], ends[1], 2, &explainer->near);
        if (tile < sites)
            trace_curve(self, tile, true);
        trace_curve(self, tile, false);
    }
}

void fh_slice_trace(fh_explainer *self, fh_xy heading, fh_slice_visitor visit, void *data)
{
    slicer job = {.explainer = self,
                  .bulge = fh_xy_times(heading, -1),
                  .filter.explainer = self,
                  .visit = visit,
                  .data = data};
    job.to_reach = fh_tower_sqrt(fh_tower_div(self->reach_squared, fh_xy_dot(heading, heading)));
    round_direction(job.filter.bulge, job.bulge);
    fh_tower_init(&job.kept);
    job.filter.sides = fh_allocate(2 * self->terrain->wall_count, sizeof *job.filter.sides);
    if (fh_explainer_allocated(self, job.filter.sides != NULL)) {
        round_sides(&job);
        trace_tiles(&job);
    }
    uint32_t *order = fh_allocate(job.segments.count, sizeof *order);
    for (uint32_t i = 0; order && i < job.segments.count; i++)
        order[i] = i;
    if (fh_explainer_check(self, FH_OK) &&
        fh_explainer_allocated(
            self, order && fh_sort_indices(order, job.segments.count, segment_precedes, &job)))
        join_segments(&job, order);
    fh_free(order);
    fh_free(job.segments.items);
    fh_free(job.parts.items);
    fh_free(job.filter.sides);
    fh_free(job.filter.windows.items);
    fh_free(job.filter.tiles.items);
    fh_free(job.filter.pending.items);
    fh_tower_clear(&job.kept);
}
