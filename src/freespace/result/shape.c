/* Hands an edge to src/curves: as exact data, in balls, or approximated in doubles. Also its
 * box. */
#include "freespace/result/shape.h"

#include "curves/exact_arc.h"
#include "predicates/enclosures/double_double.h"

static void load_sites(fh_exact_arc *arc, const fh_freespace *space, const fh_edge *edge)
{
    const fh_edge_kind kind = fh_shape_kind(edge);
    const int count = kind == FH_EDGE_SEGMENT ? 0 : edge->carrier.kind == FH_CARRIER_CIRCLE ? 1 : 4;
    for (int i = 0; i < count; i++)
        fh_site_get_mpq(arc->site[i][0], arc->site[i][1], &space->canonical->sites,
                        edge->carrier.site[i]);
}

bool fh_shape_centre(mpq_ptr x, mpq_ptr y, const fh_freespace *space, const fh_edge *edge)
{
    const fh_carrier *carrier = &edge->carrier;
    if (fh_shape_kind(edge) == FH_EDGE_SEGMENT)
        return false;
    if (carrier->kind == FH_CARRIER_CIRCLE || carrier->kind == FH_CARRIER_CONCHOID) {
        fh_site_get_mpq(x, y, &space->canonical->sites,
                        carrier->site[carrier->kind == FH_CARRIER_CIRCLE ? 0 : 2]);
        return true;
    }
    fh_exact_arc arc;
    fh_exact_arc_init(&arc);
    load_sites(&arc, space, edge);
    const bool cross = fh_exact_arc_crossing(x, y, &arc);
    fh_exact_arc_clear(&arc);
    return cross;
}

void fh_shape_line(mpq_ptr a, mpq_ptr b, mpq_ptr c, const fh_freespace *space, const fh_edge *edge,
                   int which)
{
    const uint32_t *site = edge->carrier.site + (which ? 2 : 0);
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    fh_site_get_mpq(x, y, &space->canonical->sites, site[0]);
    fh_site_get_mpq(b, a, &space->canonical->sites, site[1]);
    mpq_sub(a, y, a);
    mpq_sub(b, b, x);
    mpq_mul(x, x, a);
    mpq_mul(y, y, b);
    mpq_add(c, x, y);
    mpq_clears(x, y, NULL);
}

void fh_shape_carrier(fh_exact_arc *arc, const fh_freespace *space, const fh_edge *edge)
{
    arc->kind = fh_shape_kind(edge);
    arc->branch = (int)edge->carrier.branch;
    arc->whole = edge->from == edge->to;
    mpq_set(arc->reach_squared, space->canonical->sites.unit_squared);
    load_sites(arc, space, edge);
    if (edge->carrier.kind == FH_CARRIER_TRAMMEL)
        fh_exact_arc_make_circle(arc);
}

void fh_shape_exact(fh_exact_arc *arc, const fh_freespace *space, const fh_edge *edge)
{
    fh_shape_carrier(arc, space, edge);
    fh_vertex_exact(arc->end, space, &space->vertices.items[edge->from]);
    fh_vertex_exact(arc->end + 1, space, &space->vertices.items[edge->to]);
}

static fh_adaptive_vector in_balls(const fh_freespace *space, double x, double y, double error)
{
    const double radius = space->certified ? error : 0;
    return (fh_adaptive_vector){{{x, radius}}, {{y, radius}}};
}

static fh_adaptive_vector site_in_balls(const fh_freespace *space, size_t site)
{
    const fh_sites *sites = &space->canonical->sites;
    return in_balls(space, sites->xy[2 * site], sites->xy[2 * site + 1],
                    fh_site_error(sites, site));
}

/* One coordinate of the step between two sites, in the terrain's units. */
static fh_ball precise_step(const fh_sites *sites, size_t from, size_t to, size_t axis)
{
    const fh_double_double step =
        fh_double_double_difference(fh_double_double_from_number(&sites->exact[2 * to + axis]),
                                    fh_double_double_from_number(&sites->exact[2 * from + axis]));
    return fh_ball_rounded(step.high, 2 * step.error);
}

/* Any positive multiple of a step serves. On a grid, or from double-doubles, a short wall's
 * direction is as precise as a long one's, and as precise far from the origin as near it. */
static fh_adaptive_vector step_in_balls(const fh_freespace *space, size_t from, size_t to)
{
    const fh_sites *sites = &space->canonical->sites;
    const int64_t *grid = sites->grid;
    if (!grid && space->certified) {
        const fh_ball x = precise_step(sites, from, to, 0), y = precise_step(sites, from, to, 1);
        const double size = fabs(x.middle) + fabs(y.middle);
        if (size > 0x1p-100 && size < 0x1p100 && x.radius + y.radius < 0x1p-50 * size)
            return (fh_adaptive_vector){{x}, {y}};
    }
    if (!grid)
        return fh_adaptive_vector_sub(&(fh_adaptive_pool){0}, site_in_balls(space, to),
                                      site_in_balls(space, from));
    return (fh_adaptive_vector){
        {fh_ball_rounded((double)(grid[2 * to] - grid[2 * from]), 0)},
        {fh_ball_rounded((double)(grid[2 * to + 1] - grid[2 * from + 1]), 0)}};
}

bool fh_shape_in_doubles(fh_adaptive_arc *arc, const fh_freespace *space, const fh_edge *edge)
{
    const fh_vertex *from = &space->vertices.items[edge->from];
    const fh_vertex *to = &space->vertices.items[edge->to];
    /* The formulas of the ellipse spare a trammel the search for its centre. */
    fh_adaptive_arc_data data = {
        .kind = edge->carrier.kind == FH_CARRIER_TRAMMEL ? FH_EDGE_ELLIPSE : fh_shape_kind(edge),
        .branch = (int)edge->carrier.branch,
        .whole = edge->from == edge->to,
        .start = in_balls(space, from->x, from->y, from->error),
        .end = in_balls(space, to->x, to->y, to->error)};
    for (size_t i = 0; i < 2; i++) {
        data.anchor[i] = site_in_balls(space, edge->carrier.site[2 * i]);
        data.step[i] =
            step_in_balls(space, edge->carrier.site[2 * i], edge->carrier.site[2 * i + 1]);
    }
    const bool clear = fh_adaptive_arc_set(&(fh_adaptive_pool){0}, arc, &data);
    arc->kind = fh_shape_kind(edge);
    return clear;
}

/* What plain doubles made of an edge may be anything, but it must not stall whoever draws it. */
static void make_drawable(fh_arc_approx *approx, double least)
{
    double box[4];
    approx->error = least;
    fh_arc_approx_box(approx, box);
    const double size = box[2] - box[0] + box[3] - box[1] + fh_arc_approx_sag(approx, 0, 1) + least;
    const double chord = fabs(approx->chord[0]) + fabs(approx->chord[1]);
    if (!(size < 0x1p20 * (1 + chord)) || !(approx->sweep >= 0))
        *approx = (fh_arc_approx){FH_EDGE_SEGMENT, .chord = {approx->chord[0], approx->chord[1]}};
}

static fh_status find_approx(fh_arc_approx *approx, const fh_freespace *space, const fh_edge *edge,
                             double accuracy)
{
    fh_adaptive_arc arc;
    const bool clear = fh_shape_in_doubles(&arc, space, edge);
    const double least = fh_adaptive_arc_approx(&(fh_adaptive_pool){0}, approx, &arc);
    if (!space->certified)
        make_drawable(approx, least);
    if (!space->certified || (clear && approx->error <= accuracy))
        return FH_OK;
    fh_exact_arc exact;
    fh_exact_arc_init(&exact);
    fh_shape_exact(&exact, space, edge);
    const fh_status status = fh_exact_arc_approx(approx, &exact, accuracy);
    fh_exact_arc_clear(&exact);
    return status;
}

fh_status fh_shape_approx(fh_context *context, fh_arc_approx *approx, const fh_freespace *space,
                          const fh_edge *edge, double accuracy)
{
    return fh_exact_arc_report(context, find_approx(approx, space, edge, accuracy));
}

fh_status fh_shape_flatten(fh_context *context, const fh_freespace *space, const fh_edge *edge,
                           double tolerance, fh_coordinates *offsets)
{
    if (fh_shape_kind(edge) == FH_EDGE_SEGMENT)
        return FH_OK;
    fh_arc_approx approx;
    const fh_status status = fh_shape_approx(context, &approx, space, edge, tolerance / 16);
    return status == FH_OK ? fh_arc_approx_flatten(context, &approx, tolerance, offsets) : status;
}

/* Sets the box to hold two points and all within an error of them, after rounding. */
static inline void span(double box[4], double ax, double ay, double bx, double by, double error)
{
    const double margin = error + 0x1p-51 * (fabs(ax) + fabs(ay) + fabs(bx) + fabs(by) + error);
    box[0] = (ax < bx ? ax : bx) - margin;
    box[1] = (ay < by ? ay : by) - margin;
    box[2] = (ax > bx ? ax : bx) + margin;
    box[3] = (ay > by ? ay : by) + margin;
}

/* Adds each of the circle's four extreme points that may be on the arc. */
static void include_circle(double box[4], const fh_sites *sites, size_t site, const fh_vertex *from,
                           const fh_vertex *to)
{
    const double *centre = sites->xy + 2 * site;
    const double a[2] = {from->x - centre[0], from->y - centre[1]};
    const double b[2] = {to->x - centre[0], to->y - centre[1]};
    const double centre_error = fh_site_error(sites, site) + 0x1p-52;
    const double error = (double)from->error + to->error + 2 * centre_error;
    const bool vague = !(error < 0x1p-4);
    const int minor = a[0] * b[1] - a[1] * b[0] > 2 * error;
    double whole[4];
    span(whole, centre[0], centre[1], centre[0], centre[1], 1 + centre_error);

    /* A minor arc holds an extreme if it is both after the start and before the end, within half a
     * turn; any other arc if it is either. The choice is by index, as it cannot be predicted. */
    const double after_start[4] = {a[1], -a[0], -a[1], a[0]};
    const double before_end[4] = {-b[1], b[0], b[1], -b[0]};
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        const int may = (after_start[i] >= -error) + (before_end[i] >= -error);
        const double bounds[2] = {box[i], whole[i]};
        box[i] = bounds[(may > minor) | vague];
    }
}

static void box_of_approx(double box[4], const fh_freespace *space, const fh_edge *edge)
{
    const fh_vertex *from = &space->vertices.items[edge->from];
    fh_arc_approx approx;
    if (find_approx(&approx, space, edge, 0x1p-10) != FH_OK) {
        span(box, 0, 0, 0, 0, INFINITY);
        return;
    }
    fh_arc_approx_box(&approx, box);
    /* Only in float arithmetic can the approximation miss the last vertex. */
    span(box, from->x + fmin(box[0], approx.chord[0]), from->y + fmin(box[1], approx.chord[1]),
         from->x + fmax(box[2], approx.chord[0]), from->y + fmax(box[3], approx.chord[1]),
         from->error);
}

void fh_shape_box(double box[4], const fh_freespace *space, const fh_edge *edge)
{
    if (edge->carrier.kind != FH_CARRIER_CIRCLE && fh_shape_kind(edge) != FH_EDGE_SEGMENT) {
        box_of_approx(box, space, edge);
        return;
    }
    const fh_vertex *from = &space->vertices.items[edge->from];
    const fh_vertex *to = &space->vertices.items[edge->to];
    span(box, from->x, from->y, to->x, to->y, from->error > to->error ? from->error : to->error);
    if (edge->carrier.kind == FH_CARRIER_CIRCLE)
        include_circle(box, &space->canonical->sites, edge->carrier.site[0], from, to);
}
