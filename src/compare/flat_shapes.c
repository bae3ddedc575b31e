/* The flat boundary of another program's result. Its rings may cross themselves and each other, so
 * each polygon is first arranged on its own, to find which side of each edge it covers. One
 * arrangement of all those edges, lines and points then gives the union. Coordinates are taken as
 * doubles, as they were in that program. */
#include "base/union_find.h"
#include "compare/flat_boundary.h"
#include "io/features/noding.h"
#include "terrain/terrain.h"

static const fh_segment area_edge = {.step = {1, 0}}, line_edge = {.is_foothold = 1};

static void get_point(double xy[2], const fh_number *numbers)
{
    xy[0] = fh_number_get_double(&numbers[0]);
    xy[1] = fh_number_get_double(&numbers[1]);
}

static bool add_segment(fh_segment_soup *soup, const fh_number *from, const fh_number *to,
                        const fh_segment *like)
{
    double a[2], b[2];
    get_point(a, from);
    get_point(b, to);
    if (a[0] == b[0] && a[1] == b[1])
        like = &line_edge;
    return fh_soup_add(soup, a, false, like) && fh_soup_add(soup, b, true, like);
}

/* A single point is a segment of no length. */
static bool add_path(fh_segment_soup *soup, const fh_terrain *shapes, const fh_path *path)
{
    const fh_number *xy = &shapes->xy.items[2 * (size_t)path->first];
    const bool is_ring = path->kind != FH_PATH_LINE;
    bool added = true;
    for (size_t i = !is_ring && path->count > 1; i < path->count && added; i++)
        added = add_segment(soup, &xy[2 * (i ? i - 1 : path->count - 1)], &xy[2 * i],
                            is_ring ? &area_edge : &line_edge);
    return added;
}

static const fh_number *junction_xy(const fh_segment_soup *soup, uint32_t junction)
{
    return fh_event_point_xy(&soup->points, soup->overlay.junctions.items[junction].point);
}

/* Hands over the edges of an arranged polygon, with its area on their left. One that has none on
 * either side becomes a line, and likewise for a point. */
static bool add_polygon(fh_segment_soup *all, const fh_segment_soup *polygon)
{
    bool added = true;
    for (size_t i = 0; i < polygon->overlay.subsegments.count && added; i++) {
        const fh_subsegment *edge = &polygon->overlay.subsegments.items[i];
        const bool above = edge->above.winding.solid % 2, below = edge->below.winding.solid % 2;
        added = (above && below) ||
                add_segment(all, junction_xy(polygon, below ? edge->to : edge->from),
                            junction_xy(polygon, below ? edge->from : edge->to),
                            above || below ? &area_edge : &line_edge);
    }
    for (uint32_t i = 0; i < polygon->overlay.junctions.count && added; i++)
        if (polygon->overlay.junctions.items[i].is_foothold)
            added = add_segment(all, junction_xy(polygon, i), junction_xy(polygon, i), &line_edge);
    return added;
}

static fh_status gather_shapes(fh_context *context, fh_segment_soup *all, const fh_terrain *shapes)
{
    fh_segment_soup polygon = {0};
    fh_status status = FH_OK;
    bool added = true;
    fh_path_walk walk = {0};
    while (added && status == FH_OK && fh_terrain_next_path(shapes, &walk)) {
        const bool is_ring = walk.path.kind != FH_PATH_LINE;
        added = add_path(is_ring ? &polygon : all, shapes, &walk.path);
        if (!added || !is_ring || walk.has_further_hole)
            continue;
        status = fh_soup_node(context, &polygon);
        added = status != FH_OK || add_polygon(all, &polygon);
        polygon.xy.count = polygon.segments.count = 0;
    }
    fh_soup_clear(&polygon);
    return added ? status : fh_out_of_memory(context);
}

/* The junctions of the arrangement, and after them its faces. */
typedef struct {
    fh_flat_boundary *flat;
    fh_segment_soup *soup;
    const fh_sites *sites;
    uint32_t *sets;  /* those of one component are united */
    uint32_t *label; /* of a set, or of a face outside; FH_NONE until it is met */
} labelling;

static uint32_t face_member(const labelling *self, fh_side side)
{
    fh_overlay *overlay = &self->soup->overlay;
    return (uint32_t)overlay->junctions.count + fh_overlay_face(overlay, side.face);
}

static bool is_covered(fh_side side)
{
    return side.winding.solid > 0;
}

static uint32_t label_of(const labelling *self, fh_labelling by, uint32_t member)
{
    uint32_t *label = &self->label[fh_sets_find(self->sets, member)];
    if (*label == FH_NONE)
        *label = (uint32_t)self->flat->label_count[by]++;
    return *label;
}

static bool emit(const labelling *self, const uint32_t node[2], fh_feature_part part,
                 const uint32_t holes[2])
{
    fh_flat_segment segment = {.node = {node[0], node[1]},
                               .label = {label_of(self, FH_BY_COMPONENT, node[0]), holes[0]},
                               .part = (uint8_t)part};
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (int end = 0; end < 2; end++) {
        const fh_number *xy = junction_xy(self->soup, node[end]);
        fh_number_get_mpq(x, &xy[0]);
        fh_number_get_mpq(y, &xy[1]);
        fh_frame_point(segment.end[end], self->sites, x, y);
    }
    mpq_clears(x, y, NULL);
    return fh_flat_add(self->flat, segment, holes[1]);
}

/* Rounding the crossings of a ring can turn a sliver inside out. Its edges are then lines. */
static bool emit_edge(const labelling *self, const fh_subsegment *edge)
{
    const bool reversed = is_covered(edge->below);
    const fh_side left = reversed ? edge->below : edge->above;
    const fh_side right = reversed ? edge->above : edge->below;
    if (is_covered(right))
        return true;
    const uint32_t nodes[2] = {reversed ? edge->to : edge->from, reversed ? edge->from : edge->to};
    uint32_t holes[2] = {label_of(self, FH_BY_HOLE, face_member(self, right)), FH_NONE};
    if (!is_covered(left))
        holes[1] = label_of(self, FH_BY_HOLE, face_member(self, left));
    return emit(self, nodes, is_covered(left) ? FH_FEATURE_AREA : FH_FEATURE_ANTENNA, holes);
}

static bool emit_all(const labelling *self, size_t members)
{
    const fh_overlay *overlay = &self->soup->overlay;
    fh_sets_reset(self->sets, members);
    for (size_t i = 0; i < members; i++)
        self->label[i] = FH_NONE;
    self->label[face_member(self, (fh_side){.face = 0})] = FH_NO_HOLE;
    for (size_t i = 0; i < overlay->subsegments.count; i++) {
        const fh_subsegment *edge = &overlay->subsegments.items[i];
        (void)fh_sets_unite(self->sets, edge->from, edge->to);
        if (is_covered(edge->above))
            (void)fh_sets_unite(self->sets, edge->from, face_member(self, edge->above));
        if (is_covered(edge->below))
            (void)fh_sets_unite(self->sets, edge->from, face_member(self, edge->below));
    }
    bool added = true;
    for (size_t i = 0; i < overlay->subsegments.count && added; i++)
        added = emit_edge(self, &overlay->subsegments.items[i]);
    for (uint32_t i = 0; i < overlay->junctions.count && added; i++)
        if (self->label[fh_sets_find(self->sets, i)] == FH_NONE &&
            !is_covered(overlay->junctions.items[i].below))
            added = emit(self, (const uint32_t[]){i, i}, FH_FEATURE_POINT,
                         (const uint32_t[]){FH_NONE, FH_NONE});
    return added;
}

static fh_status check_shapes(fh_context *context, const fh_terrain *shapes)
{
    if (fh_terrain_has_poly_segments(shapes))
        return FH_FAIL(context, FH_ERROR_INPUT,
                       "the other result is a .poly file: give it as GeoJSON or WKT");
    for (size_t i = 0; i < shapes->xy.count; i++)
        if (isinf(fh_number_get_double(&shapes->xy.items[i])))
            return FH_FAIL(context, FH_ERROR_LIMIT,
                           "point %zu of the other result is past the range of doubles", i / 2 + 1);
    return FH_OK;
}

fh_status fh_flat_from_shapes(fh_context *context, fh_flat_boundary *flat, const fh_terrain *shapes,
                              const fh_sites *sites)
{
    fh_segment_soup all = {0};
    fh_status status = check_shapes(context, shapes);
    if (status == FH_OK)
        status = gather_shapes(context, &all, shapes);
    if (status == FH_OK)
        status = fh_soup_node(context, &all);
    flat->node_count = all.overlay.junctions.count;
    flat->label_count[FH_BY_HOLE] = 1;
    if (status == FH_OK && flat->node_count > 0) {
        const size_t members = flat->node_count + all.overlay.same_face.count;
        const labelling self = {flat, &all, sites, fh_allocate(members, sizeof(uint32_t)),
                                fh_allocate(members, sizeof(uint32_t))};
        if (!self.sets || !self.label || !emit_all(&self, members))
            status = fh_out_of_memory(context);
        fh_free(self.sets);
        fh_free(self.label);
    }
    fh_soup_clear(&all);
    return status == FH_OK && !fh_flat_index(flat) ? fh_out_of_memory(context) : status;
}
