/* Chords of curves may cross their neighbours, or turn a sliver inside out. Edges that do so are
 * flattened more finely, which keeps the shape; what is still wrong after that is repaired. */
#include "io/features/flatten.h"

#include "freespace/result/round_vertex.h"
#include "freespace/result/shape.h"
#include "freespace/topology/topology.h"
#include "io/common/freespace_writers.h"
#include "io/features/noding.h"

enum {
    ITEMS_BETWEEN_REPORTS = 4096,
    MOST_REFINEMENTS = 3,
    REFINEMENT_BITS = 5, /* each divides an edge's tolerance by 2 to this power */

    /* Rounding a point, and then fh_soup_repair() with its four passes of rounded crossings and its
     * snap rounding, move it less than this many spacings of doubles. */
    ROUNDING_SPACINGS = 8
};

struct fh_flattener {
    fh_context *context;
    fh_context *inner; /* reports to `context` as if it were all one phase */
    const fh_freespace *space;
    size_t edges_done;

    fh_scaled_double reach;
    double tolerance; /* in reaches, as are the next two, which hold for the current component */
    double spacing, allowed;
    bool was_coarse;

    double *vertex_xy;
    fh_groups edges, vertices;
    uint8_t *refinements; /* of each edge */

    fh_segment_soup soup;
    FH_ARRAY(uint32_t) edge_of_segment;
    fh_coordinates offsets;
    fh_simple_geometry flat;
};

static int forward_progress(void *user, const char *phase, double done)
{
    (void)phase;
    (void)done;
    const fh_flattener *self = user;
    return fh_progress(self->context, "writing", self->edges_done, self->space->edges.count) !=
           FH_OK;
}

static fh_status out_of_range(fh_context *context)
{
    return FH_FAIL(context, FH_ERROR_LIMIT,
                   "a coordinate is past the range of doubles, which GeoJSON and WKT are made of; "
                   "JSON and SVG can hold it");
}

static fh_status round_vertices(fh_flattener *self)
{
    const fh_freespace *space = self->space;
    fh_status status = FH_OK;
    for (size_t i = 0; i < space->vertices.count && status == FH_OK; i++) {
        const fh_vertex vertex = fh_written_vertex(space, i);
        fh_scaled_double xy[2];
        fh_vertex_round(xy, space, &vertex);
        double *rounded = &self->vertex_xy[2 * i];
        rounded[0] = fh_scaled_double_get_double(xy[0]);
        rounded[1] = fh_scaled_double_get_double(xy[1]);
        if (isinf(rounded[0]) || isinf(rounded[1]))
            status = out_of_range(self->context);
        else if (i % ITEMS_BETWEEN_REPORTS == 0)
            status = fh_progress(self->context, "rounding vertices", i, space->vertices.count);
    }
    return status;
}

static void set_lengths(fh_flattener *self, const fh_number *tolerance)
{
    MPFR_DECL_INIT(reach, 64);
    mpfr_set_q(reach, self->space->canonical->sites.unit_squared, MPFR_RNDN);
    mpfr_sqrt(reach, reach, MPFR_RNDN);
    self->reach.factor = mpfr_get_d_2exp(&self->reach.exponent, reach, MPFR_RNDN);
    mpq_t given;
    mpq_init(given);
    fh_number_get_mpq(given, tolerance);
    mpfr_ui_div(reach, 1, reach, MPFR_RNDN);
    mpfr_mul_q(reach, reach, given, MPFR_RNDN);
    self->tolerance = mpq_sgn(given) ? mpfr_get_d(reach, MPFR_RNDD) : 1e-3;
    mpq_clear(given);
}

fh_status fh_flattener_new(fh_context *context, const fh_freespace *space,
                           const fh_number *tolerance, fh_flattener **flattener)
{
    fh_flattener *self = *flattener = fh_allocate_zeroed(1, sizeof *self);
    if (!self)
        return fh_out_of_memory(context);
    self->context = context;
    self->space = space;
    self->inner = fh_context_new();
    self->vertex_xy = fh_allocate(space->vertices.count, 2 * sizeof(double));
    self->refinements = fh_allocate_zeroed(space->edges.count, 1);
    if (!self->inner || !self->vertex_xy || !self->refinements)
        return fh_out_of_memory(context);
    fh_context_set_progress(self->inner, forward_progress, self);
    fh_context_set_threads(self->inner, fh_thread_count(context));
    set_lengths(self, tolerance);
    fh_status status = fh_component_edges(context, space, &self->edges);
    if (status == FH_OK)
        status = fh_component_vertices(context, space, &self->vertices);
    return status == FH_OK ? round_vertices(self) : status;
}

void fh_flattener_free(fh_flattener *flattener)
{
    if (!flattener)
        return;
    fh_context_free(flattener->inner);
    fh_free(flattener->vertex_xy);
    fh_groups_clear(&flattener->edges);
    fh_groups_clear(&flattener->vertices);
    fh_free(flattener->refinements);
    fh_soup_clear(&flattener->soup);
    fh_free(flattener->edge_of_segment.items);
    fh_free(flattener->offsets.items);
    fh_free(flattener->flat.xy.items);
    fh_free(flattener->flat.runs.items);
    fh_free(flattener);
}

bool fh_flattener_was_coarse(const fh_flattener *flattener)
{
    return flattener->was_coarse;
}

/* Leaves part of the tolerance to rounding. Where that would be most of it, curves are flattened no
 * finer than doubles can show. */
static void share_tolerance(fh_flattener *self, size_t component)
{
    double size = 0;
    for (size_t i = self->vertices.first[component]; i < self->vertices.first[component + 1]; i++) {
        const double *xy = &self->vertex_xy[2 * (size_t)self->vertices.items[i]];
        size = fmax(size, fmax(fabs(xy[0]), fabs(xy[1])));
    }
    self->spacing = scalbln(fh_double_spacing(size), -self->reach.exponent) / self->reach.factor;
    const double rounding = ROUNDING_SPACINGS * self->spacing;
    const bool coarse = 2 * rounding > self->tolerance;
    self->was_coarse |= coarse;
    self->allowed =
        fmin(1, coarse ? fmax(self->tolerance / 2, self->spacing) : self->tolerance - rounding);
}

static fh_status flatten_curve(fh_flattener *self, uint32_t index)
{
    const fh_edge *edge = &self->space->edges.items[index];
    const int refinements = self->refinements[index];
    if (refinements == 0)
        return fh_shape_flatten(self->inner, self->space, edge, self->allowed, &self->offsets);

    /* A short arc must be cut too, however close it is to its chord. */
    fh_arc_approx approx;
    fh_status status = fh_shape_approx(self->inner, &approx, self->space, edge, self->allowed / 4);
    if (status != FH_OK)
        return status;
    const double coarse = fmin(self->allowed, 8 * fh_arc_approx_sag(&approx, 0, 1));
    const double fine = fmax(ldexp(coarse, -REFINEMENT_BITS * refinements), self->spacing);
    if (4 * approx.error > fine)
        status = fh_shape_approx(self->inner, &approx, self->space, edge, fine / 4);
    if (status != FH_OK)
        return status;
    return fh_arc_approx_flatten(self->inner, &approx,
                                 fmin(self->allowed, fmax(fine, 4 * approx.error)), &self->offsets);
}

static fh_status add_edge(fh_flattener *self, uint32_t index)
{
    const fh_edge *edge = &self->space->edges.items[index];
    self->offsets.count = 0;
    const fh_status status =
        fh_shape_kind(edge) == FH_EDGE_SEGMENT ? FH_OK : flatten_curve(self, index);
    if (status != FH_OK)
        return status;
    const fh_segment like = {.step = {!edge->antenna, 0}, .is_foothold = edge->antenna};
    const double *start = &self->vertex_xy[2 * (size_t)edge->from];
    bool added = fh_soup_add(&self->soup, start, false, &like);
    for (size_t i = 0; i < self->offsets.count && added; i += 2) {
        double xy[2];
        for (size_t axis = 0; axis < 2; axis++)
            xy[axis] = start[axis] + scalbln(self->offsets.items[i + axis] * self->reach.factor,
                                             self->reach.exponent);
        if (!isfinite(xy[0]) || !isfinite(xy[1]))
            return out_of_range(self->inner);
        added = fh_soup_add(&self->soup, xy, true, &like);
    }
    added = added && fh_soup_add(&self->soup, &self->vertex_xy[2 * (size_t)edge->to], true, &like);
    while (added && self->edge_of_segment.count < self->soup.segments.count)
        added = FH_PUSH(self->edge_of_segment, index);
    return added ? FH_OK : fh_out_of_memory(self->inner);
}

static fh_status node_component(fh_flattener *self, size_t component)
{
    self->soup.xy.count = self->soup.segments.count = self->edge_of_segment.count = 0;
    fh_status status = FH_OK;
    for (size_t i = self->edges.first[component];
         i < self->edges.first[component + 1] && status == FH_OK; i++) {
        status = add_edge(self, self->edges.items[i]);
        if (status == FH_OK && i % ITEMS_BETWEEN_REPORTS == 0)
            status = fh_progress(self->inner, "", 0, 0);
    }
    return status == FH_OK ? fh_soup_node(self->inner, &self->soup) : status;
}

/* Marks the ends of the segments that are invalid, or have lost their area. */
static void mark_trouble(const fh_segment_soup *soup, bool *troubled)
{
    for (size_t i = 0; i < soup->overlay.subsegments.count; i++) {
        const fh_subsegment *piece = &soup->overlay.subsegments.items[i];
        const bool collapsed =
            piece->below.winding.solid == piece->above.winding.solid && !piece->is_foothold;
        if (collapsed || fh_soup_edge_is_invalid(soup, piece))
            troubled[piece->line_from] = troubled[piece->line_to] = true;
    }
}

static fh_status refine_troubled_edges(fh_flattener *self, bool *refined)
{
    *refined = false;
    const fh_segment_soup *soup = &self->soup;
    if (soup->overlay.subsegments.count == 0)
        return FH_OK;
    bool *troubled = fh_allocate_zeroed(soup->points.sites.count, sizeof *troubled);
    if (!troubled)
        return fh_out_of_memory(self->inner);
    mark_trouble(soup, troubled);
    uint32_t latest = FH_NONE;
    for (size_t i = 0; i < soup->segments.count; i++) {
        const fh_segment *segment = &soup->segments.items[i];
        const uint32_t edge = self->edge_of_segment.items[i];
        if (edge != latest && troubled[soup->site_of.items[segment->from]] &&
            troubled[soup->site_of.items[segment->to]] &&
            fh_shape_kind(&self->space->edges.items[edge]) != FH_EDGE_SEGMENT) {
            self->refinements[edge]++;
            latest = edge;
            *refined = true;
        }
    }
    fh_free(troubled);
    return FH_OK;
}

static fh_status flatten_component(fh_flattener *self, size_t component)
{
    share_tolerance(self, component);
    fh_status status = node_component(self, component);
    bool refined = self->allowed > self->spacing;
    for (int round = 0; round < MOST_REFINEMENTS && refined && status == FH_OK; round++) {
        status = refine_troubled_edges(self, &refined);
        if (refined)
            status = node_component(self, component);
    }
    if (status == FH_OK)
        status = fh_soup_repair(self->inner, &self->soup);
    if (status == FH_OK)
        status = fh_soup_digits(self->inner, &self->soup, &self->flat.digits);
    return status == FH_OK ? fh_soup_polygonize(self->inner, &self->soup, &self->flat) : status;
}

fh_status fh_flattener_geometry(fh_flattener *flattener, size_t component,
                                const fh_simple_geometry **flat)
{
    fh_simple_geometry *made = &flattener->flat;
    *flat = made;
    made->xy.count = made->runs.count = 0;
    flattener->edges_done = flattener->edges.first[component];
    const fh_status status = flatten_component(flattener, component);
    if (status != FH_OK)
        return FH_FAIL(flattener->context, status, "%s", fh_context_message(flattener->inner));
    const size_t vertex = flattener->vertices.items[flattener->vertices.first[component]];
    const double *xy = &flattener->vertex_xy[2 * vertex];
    if (made->runs.count == 0 &&
        !(FH_PUSH(made->xy, xy[0]) && FH_PUSH(made->xy, xy[1]) &&
          FH_PUSH(made->runs, (fh_run){.part = FH_FEATURE_POINT, .count = 1})))
        return fh_out_of_memory(flattener->context);
    return FH_OK;
}
