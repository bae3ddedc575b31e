/* Compares the claimed vertices and edges with the reference's boundary. */
#include "verify/checks/match.h"

#include "base/each.h"
#include "verify/checks/vertex.h"
#include "verify/reference/curve.h"
#include "verify/support/describe.h"

typedef enum { FINE, NO_POINT, MISPLOTTED } vertex_fault;

typedef struct {
    fh_context *context;
    const ref_boundary *boundary;
    const fh_freespace *space;
    const double *plot;
    uint32_t *nodes;         /* by vertex */
    vertex_fault *faults;    /* by vertex */
    uint32_t *loops;         /* by vertex: the closed edge that carries it, or FH_NONE */
    uint32_t *vertices;      /* by node */
    uint32_t *edges;         /* by piece */
    ref_position *positions; /* by vertex */
    ref_member *members;     /* the vertices, and with indices past theirs the nodes */
} matcher;

static fh_status place_vertex(void *shared, uint32_t index)
{
    const matcher *self = shared;
    const ref_terrain *terrain = self->boundary->terrain;
    ref_position *position = &self->positions[index];
    self->nodes[index] = FH_NONE;
    self->faults[index] = NO_POINT;
    if (fh_ref_vertex_position(position, terrain, self->space, index))
        self->faults[index] = !self->plot || fh_ref_position_is_near(position, terrain,
                                                                     &self->plot[2 * (size_t)index])
                                  ? FINE
                                  : MISPLOTTED;
    return FH_OK;
}

static bool is_named(const matcher *self, uint32_t vertex, uint32_t node)
{
    const ref_boundary *boundary = self->boundary;
    const fh_vertex *claimed = &self->space->vertices.items[vertex];
    for (uint32_t i = boundary->first_end[node]; i < boundary->first_end[node + 1]; i++)
        if (fh_ref_vertex_is_named(claimed, boundary, fh_ref_stop_of(boundary, boundary->ends[i])))
            return true;
    return fh_ref_vertex_is_named(claimed, boundary, &boundary->drawing.stops.items[node]);
}

typedef struct {
    fh_point point;
    bool is_set;
} node_point;

/* `points` has room for each member of the group, and keeps the nodes' once they are made. */
static void compare_exactly(const matcher *self, uint32_t index, const ref_member *group,
                            node_point *points)
{
    const uint32_t count = (uint32_t)self->space->vertices.count;
    ref_vertex vertex;
    const bool exists = fh_ref_vertex_init(&vertex, self->boundary->terrain, self->space, index);
    for (uint32_t i = 0; exists && i < group->size && self->nodes[index] == FH_NONE; i++) {
        if (group[i].index < count)
            continue;
        if (!points[i].is_set) {
            points[i].is_set = true;
            fh_point_init(&points[i].point);
            fh_ref_node_point(&points[i].point, self->boundary, group[i].index - count);
        }
        if (fh_point_compare(&vertex.point, &points[i].point) == 0)
            self->nodes[index] = group[i].index - count;
    }
    fh_ref_vertex_clear(&vertex);
}

static fh_status match_group(void *shared, uint32_t first)
{
    const matcher *self = shared;
    const ref_member *group = &self->members[first];
    const uint32_t count = (uint32_t)self->space->vertices.count;
    node_point *points = NULL;
    for (uint32_t i = 0; i < group->size; i++) {
        const uint32_t vertex = group[i].index;
        if (vertex >= count || self->faults[vertex] == NO_POINT)
            continue;
        for (uint32_t j = 0; j < group->size && self->nodes[vertex] == FH_NONE; j++)
            if (group[j].index >= count && is_named(self, vertex, group[j].index - count))
                self->nodes[vertex] = group[j].index - count;
        if (self->nodes[vertex] != FH_NONE)
            continue;
        points = points ? points : fh_allocate_zeroed(group->size, sizeof *points);
        if (!points)
            return fh_out_of_memory(self->context);
        compare_exactly(self, vertex, group, points);
    }
    for (uint32_t i = 0; points && i < group->size; i++)
        if (points[i].is_set)
            fh_point_clear(&points[i].point);
    fh_free(points);
    return FH_OK;
}

/* Finds the vertex of the reference, if any, that each claimed one is. */
static fh_status find_nodes(matcher *self)
{
    const ref_drawing *drawing = &self->boundary->drawing;
    const size_t count = self->space->vertices.count;
    if (count >= FH_NONE / 2)
        return FH_FAIL(self->context, FH_ERROR_LIMIT, "the free space is too large to verify");
    size_t total = count;
    for (uint32_t i = 0; i < drawing->stops.count; i++)
        total += fh_ref_is_vertex(self->boundary, i);
    self->positions = fh_allocate_zeroed(count, sizeof *self->positions);
    self->members = fh_allocate(total, sizeof *self->members);
    fh_status status = self->positions && self->members
                           ? fh_for_each(self->context, "placing", count, place_vertex, self)
                           : fh_out_of_memory(self->context);
    ref_member *member = self->members;
    for (uint32_t i = 0; status == FH_OK && i < count + drawing->stops.count; i++)
        if (i < count || fh_ref_is_vertex(self->boundary, i - (uint32_t)count))
            *member++ =
                (ref_member){.position = i < count ? &self->positions[i]
                                                   : &drawing->stops.items[i - count].position,
                             .index = i};
    if (status == FH_OK)
        status = fh_ref_positions_group(self->members, total)
                     ? fh_for_each(self->context, "matching", total, match_group, self)
                     : fh_out_of_memory(self->context);
    fh_free(self->members);
    return status;
}

static fh_status reject_vertex(const matcher *self, uint32_t index, const char *cause)
{
    ref_vertex vertex;
    (void)fh_ref_vertex_init(&vertex, self->boundary->terrain, self->space, index);
    const ref_words where = fh_ref_describe_point(&vertex.point);
    fh_ref_vertex_clear(&vertex);
    return FH_FAIL(self->context, FH_REJECTED, "vertex %u at %s %s", index, where.text, cause);
}

static ref_words describe_stop(const matcher *self, uint32_t stop)
{
    fh_point point;
    fh_point_init(&point);
    fh_ref_node_point(&point, self->boundary, self->boundary->drawing.stops.items[stop].node);
    const ref_words where = fh_ref_describe_point(&point);
    fh_point_clear(&point);
    return where;
}

static fh_status match_vertex(const matcher *self, uint32_t index)
{
    if (self->faults[index] == NO_POINT)
        return FH_FAIL(self->context, FH_REJECTED, "the definition of vertex %u gives no point",
                       index);
    if (self->nodes[index] != FH_NONE) {
        uint32_t *claimant = &self->vertices[self->nodes[index]];
        if (*claimant != FH_NONE)
            return reject_vertex(self, index, "repeats an earlier one");
        *claimant = index;
    } else if (self->loops[index] == FH_NONE) {
        return reject_vertex(self, index, "is not a vertex of the free space");
    }
    if (self->faults[index] == MISPLOTTED)
        return reject_vertex(self, index, "has another x or y for plotting");
    return FH_OK;
}

/* The end by which an edge on the carrier leaves a node, or FH_NONE. */
static uint32_t find_end(const ref_boundary *boundary, uint32_t node, const fh_carrier *carrier)
{
    for (uint32_t i = boundary->first_end[node]; i < boundary->first_end[node + 1]; i++) {
        const uint32_t end = boundary->ends[i];
        if (fh_ref_carrier_way(boundary->terrain, &fh_ref_contact_of(boundary, end)->carrier,
                               carrier) == (end % 2 ? -1 : 1))
            return end;
    }
    return FH_NONE;
}

static fh_status reject_curve(const matcher *self, uint32_t index, uint32_t node)
{
    ref_curve curve = {0};
    const bool exists =
        fh_ref_curve_set(&curve, self->boundary->terrain, &self->space->edges.items[index].carrier);
    fh_ref_curve_clear(&curve);
    if (!exists)
        return FH_FAIL(self->context, FH_REJECTED, "the sites of edge %u give no curve of its kind",
                       index);
    return FH_FAIL(self->context, FH_REJECTED, "edge %u is not on the boundary beyond %s", index,
                   describe_stop(self, node).text);
}

static fh_status follow_edge(const matcher *self, uint32_t index)
{
    const ref_boundary *boundary = self->boundary;
    const fh_edge *edge = &self->space->edges.items[index];
    const uint32_t start = self->nodes[edge->from];
    const bool is_free_loop = self->vertices[start] != edge->from;
    uint32_t node = start;
    do {
        const uint32_t end = find_end(boundary, node, &edge->carrier);
        if (end == FH_NONE)
            return reject_curve(self, index, node);
        const int side = fh_ref_side_from(boundary, end);
        if (side != !edge->antenna)
            return FH_FAIL(self->context, FH_REJECTED, "edge %u has the free space on %s", index,
                           side ? (side > 0 ? "its left" : "its right") : "neither side");
        if (self->edges[end / 2] != FH_NONE)
            return FH_FAIL(self->context, FH_REJECTED, "edge %u repeats edge %u", index,
                           self->edges[end / 2]);
        self->edges[end / 2] = index;
        node = fh_ref_stop_of(boundary, end ^ 1)->node;
    } while (node != start && !fh_ref_is_vertex(boundary, node));
    if (is_free_loop ? fh_ref_is_vertex(boundary, node) : self->vertices[node] != edge->to)
        return FH_FAIL(self->context, FH_REJECTED, "edge %u ends at %s, and not at vertex %u",
                       index, describe_stop(self, node).text, edge->to);
    return FH_OK;
}

/* A closed edge that nothing else touches may carry its vertex anywhere. */
static fh_status place_on_loop(const matcher *self, uint32_t index)
{
    const ref_boundary *boundary = self->boundary;
    const fh_edge *edge = &self->space->edges.items[index];
    ref_vertex vertex;
    ref_curve curve = {0};
    ref_box box = {0};
    ref_list near = {0};
    const bool is_on = fh_ref_vertex_init(&vertex, boundary->terrain, self->space, edge->from) &&
                       fh_ref_curve_set(&curve, boundary->terrain, &edge->carrier) &&
                       (curve.kind == REF_CIRCLE || curve.kind == REF_ELLIPSE) &&
                       fh_ref_curve_holds(&curve, boundary->terrain, &vertex.place);
    fh_ref_position_box(&box, &self->positions[edge->from]);
    const bool done = fh_ref_tree_find(&boundary->pieces, &box, &near);
    uint32_t *node = &self->nodes[edge->from];
    for (size_t i = 0; i < near.count && near.items[i] < boundary->drawing.pieces.count; i++)
        if (fh_ref_carrier_way(boundary->terrain,
                               &fh_ref_contact_of(boundary, 2 * near.items[i])->carrier,
                               &edge->carrier))
            *node = fh_ref_stop_of(boundary, 2 * near.items[i])->node;
    fh_ref_vertex_clear(&vertex);
    fh_ref_curve_clear(&curve);
    fh_ref_box_clear(&box);
    fh_free(near.items);
    if (!done)
        return fh_out_of_memory(self->context);
    return is_on && *node != FH_NONE
               ? FH_OK
               : reject_vertex(self, edge->from, "is not on a closed edge of the free space");
}

static fh_status match_edge(const matcher *self, uint32_t index)
{
    const fh_edge *edge = &self->space->edges.items[index];
    fh_status status = FH_OK;
    if (self->nodes[edge->from] == FH_NONE || self->vertices[self->nodes[edge->from]] != edge->from)
        status = self->loops[edge->from] == index
                     ? place_on_loop(self, index)
                     : reject_vertex(self, edge->from, "is not a vertex of the free space");
    return status == FH_OK ? follow_edge(self, index) : status;
}

static fh_status match_vertices(const matcher *self)
{
    const ref_boundary *boundary = self->boundary;
    fh_status status = FH_OK;
    for (uint32_t i = 0; i < self->space->edges.count; i++) {
        const fh_edge *edge = &self->space->edges.items[i];
        if (edge->from == edge->to)
            self->loops[edge->from] = i;
    }
    for (uint32_t i = 0; i < self->space->vertices.count && status == FH_OK; i++)
        status = match_vertex(self, i);
    for (uint32_t i = 0; i < boundary->drawing.stops.count && status == FH_OK; i++)
        if (self->vertices[i] == FH_NONE && fh_ref_is_vertex(boundary, i))
            status = FH_FAIL(self->context, FH_REJECTED, "the %s at %s is missing",
                             boundary->first_end[i] == boundary->first_end[i + 1] ? "isolated point"
                                                                                  : "vertex",
                             describe_stop(self, i).text);
    return status;
}

static fh_status match_edges(const matcher *self)
{
    const ref_drawing *drawing = &self->boundary->drawing;
    fh_status status = FH_OK;
    for (uint32_t i = 0; i < self->space->edges.count && status == FH_OK; i++)
        status = match_edge(self, i);
    for (size_t i = 0; i < drawing->pieces.count && status == FH_OK; i++)
        if (self->edges[i] == FH_NONE)
            status = FH_FAIL(self->context, FH_REJECTED, "the edge through %s and %s is missing",
                             describe_stop(self, drawing->pieces.items[i].stop[0]).text,
                             describe_stop(self, drawing->pieces.items[i].stop[1]).text);
    return status;
}

fh_status fh_ref_match(fh_context *context, const ref_boundary *boundary, const fh_freespace *space,
                       const double *plot, uint32_t *nodes)
{
    const size_t count = space->vertices.count;
    matcher self = {.context = context, .boundary = boundary, .space = space, .plot = plot};
    self.nodes = nodes;
    self.faults = fh_allocate(count, sizeof *self.faults);
    self.loops = fh_ref_unnamed_new(count);
    self.vertices = fh_ref_unnamed_new(boundary->drawing.stops.count);
    self.edges = fh_ref_unnamed_new(boundary->drawing.pieces.count);
    fh_status status = self.faults && self.loops && self.vertices && self.edges
                           ? find_nodes(&self)
                           : fh_out_of_memory(context);
    if (status == FH_OK)
        status = match_vertices(&self);
    if (status == FH_OK)
        status = match_edges(&self);
    for (size_t i = 0; self.positions && i < count; i++)
        fh_ref_position_clear(&self.positions[i]);
    fh_free(self.positions);
    fh_free(self.faults);
    fh_free(self.loops);
    fh_free(self.vertices);
    fh_free(self.edges);
    return status;
}
