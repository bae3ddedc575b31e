/* Compares the claimed vertices and edges with the reference's boundary. */
#include "verify/checks/match.h"

#include "base/parallel.h"
#include "verify/checks/vertex.h"
#include "verify/support/describe.h"

typedef enum { FINE, NO_POINT, MISPLOTTED } vertex_fault;

typedef struct {
    fh_context *context;
    const ref_boundary *boundary;
    const fh_freespace *space;
    const double *plot;
    uint32_t *nodes;      /* by vertex */
    vertex_fault *faults; /* by vertex */
    uint32_t *loops;      /* by vertex: the closed edge that carries it, or FH_NONE */
    uint32_t *vertices;   /* by node */
    uint32_t *edges;      /* by piece */
} matcher;

static fh_status locate_task(void *shared, size_t worker, size_t index)
{
    (void)worker;
    const matcher *self = shared;
    const ref_scene *scene = self->boundary->scene;
    ref_vertex vertex;
    ref_box box = {0};
    bool done = true;
    self->nodes[index] = FH_NONE;
    self->faults[index] = NO_POINT;
    if (fh_ref_vertex_init(&vertex, scene, self->space, index)) {
        const bool plotted =
            !self->plot || fh_ref_vertex_is_near(&vertex, scene, &self->plot[2 * index]);
        self->faults[index] = plotted ? FINE : MISPLOTTED;
        fh_ref_place_box(&box, &vertex.place, scene->level);
        done = fh_ref_find_node(self->boundary, &vertex.point, &box, FH_NONE, &self->nodes[index]);
    }
    fh_ref_vertex_clear(&vertex);
    fh_ref_box_clear(&box);
    return done ? FH_OK : fh_out_of_memory(self->context);
}

static fh_status reject_vertex(const matcher *self, uint32_t index, const char *cause)
{
    ref_vertex vertex;
    (void)fh_ref_vertex_init(&vertex, self->boundary->scene, self->space, index);
    const ref_words where = fh_ref_describe_point(&vertex.point);
    fh_ref_vertex_clear(&vertex);
    return FH_FAIL(self->context, FH_REJECTED, "vertex %u at %s %s", index, where.text, cause);
}

static ref_words describe_stop(const matcher *self, uint32_t stop)
{
    return fh_ref_describe_point(&self->boundary->drawing.stops.items[stop].point);
}

static bool is_true_vertex(const matcher *self, uint32_t vertex)
{
    return self->nodes[vertex] != FH_NONE && fh_ref_is_vertex(self->boundary, self->nodes[vertex]);
}

static fh_status match_vertex(const matcher *self, uint32_t index)
{
    if (self->faults[index] == NO_POINT)
        return FH_FAIL(self->context, FH_REJECTED, "the definition of vertex %u gives no point",
                       index);
    if (is_true_vertex(self, index)) {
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

/* The direction that a carrier gives its edge: +1 with the curve's parameter, -1 against it, and 0
 * if the carrier is not of the form that its kind asks for. */
static int claimed_way(const ref_scene *scene, const fh_carrier *carrier, const ref_curve *curve)
{
    if (carrier->kind == FH_CARRIER_CIRCLE || carrier->kind == FH_CARRIER_TRAMMEL)
        return curve->kind == REF_CIRCLE;
    if (carrier->kind == FH_CARRIER_ELLIPSE)
        return -(curve->kind == REF_ELLIPSE);
    ref_triple line = {0};
    fh_ref_line_through(&line, &scene->sites[carrier->site[0]], &scene->sites[carrier->site[1]]);
    int way = 0;
    if (carrier->kind == FH_CARRIER_CONCHOID)
        way = -(fh_ref_line_side(&line, &curve->second) > 0);
    else
        way = fh_ref_curve_axis(curve) ? fmpz_sgn(&line.at[0]) : -fmpz_sgn(&line.at[1]);
    fh_ref_triple_clear(&line);
    return way;
}

/* The end by which a curve leaves a node in this direction, or FH_NONE. */
static uint32_t find_end(const ref_boundary *boundary, uint32_t node, uint32_t entry, int way,
                         int branch)
{
    for (uint32_t i = boundary->first_end[node]; i < boundary->first_end[node + 1]; i++) {
        const uint32_t end = boundary->ends[i];
        const ref_piece *piece = fh_ref_piece_of(boundary, end);
        if (piece->entry == entry && piece->branch == branch && end % 2 == (way < 0))
            return end;
    }
    return FH_NONE;
}

/* Pieces are in the order of their curves. */
static uint32_t first_node_on(const ref_boundary *boundary, uint32_t entry)
{
    const size_t count = boundary->drawing.pieces.count;
    uint32_t low = 0;
    for (uint32_t high = (uint32_t)count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (boundary->drawing.pieces.items[middle].entry < entry)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count ? fh_ref_stop_of(boundary, 2 * low)->node : FH_NONE;
}

static fh_status follow_edge(const matcher *self, uint32_t index, uint32_t entry, int way)
{
    const ref_boundary *boundary = self->boundary;
    const fh_edge *edge = &self->space->edges.items[index];
    const uint32_t start = self->nodes[edge->from];
    const bool is_free_loop = self->vertices[start] != edge->from;
    uint32_t node = start;
    do {
        const uint32_t end = find_end(boundary, node, entry, way, edge->carrier.branch);
        if (end == FH_NONE)
            return FH_FAIL(self->context, FH_REJECTED, "edge %u is not on the boundary beyond %s",
                           index, describe_stop(self, node).text);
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
static fh_status place_on_loop(const matcher *self, uint32_t index, uint32_t entry)
{
    const ref_boundary *boundary = self->boundary;
    const uint32_t from = self->space->edges.items[index].from;
    const ref_curve *curve = &boundary->atlas.entries.items[entry].curve;
    ref_vertex vertex;
    const bool is_on = fh_ref_vertex_init(&vertex, boundary->scene, self->space, from) &&
                       (curve->kind == REF_CIRCLE || curve->kind == REF_ELLIPSE) &&
                       fh_ref_vertex_is_on(&vertex, boundary->scene, curve);
    fh_ref_vertex_clear(&vertex);
    self->nodes[from] = first_node_on(boundary, entry);
    return is_on && self->nodes[from] != FH_NONE
               ? FH_OK
               : reject_vertex(self, from, "is not on a closed edge of the free space");
}

static fh_status match_edge(const matcher *self, uint32_t index)
{
    const ref_scene *scene = self->boundary->scene;
    const fh_edge *edge = &self->space->edges.items[index];
    ref_curve curve = {0};
    const int way = fh_ref_curve_set(&curve, scene, &edge->carrier)
                        ? claimed_way(scene, &edge->carrier, &curve)
                        : 0;
    const uint32_t entry = way ? fh_ref_atlas_find(&self->boundary->atlas, &curve) : FH_NONE;
    fh_ref_curve_clear(&curve);
    if (!way)
        return FH_FAIL(self->context, FH_REJECTED, "the sites of edge %u give no curve of its kind",
                       index);
    if (entry == FH_NONE)
        return FH_FAIL(self->context, FH_REJECTED, "the curve of edge %u holds no boundary", index);
    fh_status status = FH_OK;
    if (!is_true_vertex(self, edge->from))
        status = self->loops[edge->from] == index
                     ? place_on_loop(self, index, entry)
                     : reject_vertex(self, edge->from, "is not a vertex of the free space");
    return status == FH_OK ? follow_edge(self, index, entry, way) : status;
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
                           ? fh_run_parallel(context, "matching", count, locate_task, &self)
                           : fh_out_of_memory(context);
    if (status == FH_OK)
        status = match_vertices(&self);
    if (status == FH_OK)
        status = match_edges(&self);
    fh_free(self.faults);
    fh_free(self.loops);
    fh_free(self.vertices);
    fh_free(self.edges);
    return status;
}
