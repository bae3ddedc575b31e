/* Lists the points of an edge's curve where a tie need not end the edge, and keeps those between
 * its vertices. */
#include "explain/inner_points.h"

#include "explain/tracing.h"
#include "freespace/result/shape.h"
#include "predicates/algebraic/point_simplify.h"

static void add(fh_explainer *self, fh_inner_points *found, fh_xy point)
{
    fh_explainer_allocated(self, FH_PUSH(*found, point));
}

static void add_cuts(fh_explainer *self, fh_inner_points *found, fh_xy centre, fh_xy normal,
                     fh_element level)
{
    fh_xy points[2];
    const int cuts = fh_explainer_cut_circle(self, centre, normal, level, points);
    for (int i = 0; i <= cuts; i++)
        add(self, found, points[i]);
}

static void add_along_line(fh_explainer *self, const fh_edge *edge, fh_inner_points *found)
{
    const uint32_t *line = edge->carrier.site;
    const fh_vertex *from = &self->space->vertices.items[edge->from];
    const fh_vertex *to = &self->space->vertices.items[edge->to];
    fh_explainer_near(self, (double[]){from->x, from->y}, (double[]){to->x, to->y},
                      fmaxf(from->error, to->error), 1, &self->near);
    const fh_xy normal = fh_xy_left(fh_explainer_step(self, line[0], line[1]));
    fh_xy through = fh_explainer_site(self, line[0]);
    if (edge->carrier.kind == FH_CARRIER_OFFSET)
        through = fh_xy_sub(through, fh_explainer_one_reach(self, normal));
    for (size_t i = 0; i < self->near.sites.count; i++) {
        const fh_xy site = fh_explainer_site(self, self->near.sites.items[i]);
        const fh_element level = fh_xy_dot(normal, fh_xy_sub(through, site));
        if (fh_tower_sign(level) == 0)
            add(self, found, site);
        add_cuts(self, found, site, normal, level);
    }
}

static void add_along_circle(fh_explainer *self, uint32_t site, fh_inner_points *found)
{
    const fh_xy centre = fh_explainer_site(self, site);
    fh_explainer_near_sites(self, site, site, 2, &self->near);
    for (size_t i = 0; i < self->near.sites.count; i++) {
        if (self->near.sites.items[i] == site)
            continue;
        const fh_xy apart = fh_explainer_step(self, site, self->near.sites.items[i]);
        add_cuts(self, found, centre, fh_xy_times(apart, 2), fh_xy_dot(apart, apart));
        add(self, found, fh_xy_add(centre, fh_explainer_one_reach(self, apart)));
    }
}

/* Each such root has degree 2 at most. It is a repeated one of a quartic, or puts an end of the
 * ladder at a site. */
static void add_common_roots(fh_explainer *self, const fh_placement *ladder, fh_element a,
                             fh_element b, fh_inner_points *found)
{
    fh_algebraic *roots = NULL;
    const size_t count = fh_tower_common_roots(&roots, a, b);
    fh_point point;
    fh_point_init(&point);
    for (size_t i = 0; i < count; i++) {
        fh_algebraic_minimise(&roots[i]);
        fh_algebraic_set(&self->tower.t, &roots[i]);
        if (fh_tower_sign(ladder->w) <= 0 || fmpz_poly_degree(roots[i].polynomial) > 2)
            continue;
        fh_tower_get_point(&point, ladder->middle, ladder->w, &roots[i]);
        fh_point_simplify(&point);
        add(self, found, fh_tower_point(&self->tower, &point));
    }
    fh_point_clear(&point);
    fh_algebraic_roots_free(roots, count);
}

/* A site that crosses the ladder ends the edge. So does one that it only touches, between two
 * walls: the curve that such a ladder envelops lies on its empty side. */
static void add_along_ladder(fh_explainer *self, const fh_carrier *curve, int chart,
                             fh_inner_points *found)
{
    const bool leans = curve->kind == FH_CARRIER_CONCHOID;
    const fh_placement ladder =
        (leans ? fh_leaning_ladder : fh_spanning_ladder)(self, curve->site, chart);
    for (size_t i = 0; i < self->near.sites.count; i++) {
        const fh_xy leg = fh_placement_leg(self, &ladder, self->near.sites.items[i]);
        const fh_element side = fh_xy_cross(ladder.half, leg);
        add_common_roots(self, &ladder, side,
                         fh_tower_sub(fh_xy_dot(leg, leg), fh_xy_dot(ladder.half, ladder.half)),
                         found);
    }
    for (size_t i = 0; leans && i < self->near.walls.count; i++) {
        const fh_wall *wall = &self->terrain->walls[self->near.walls.items[i]];
        const fh_element height =
            fh_xy_cross(fh_explainer_step(self, wall->from, wall->to),
                        fh_xy_add(fh_placement_leg(self, &ladder, wall->from), ladder.half));
        add_common_roots(self, &ladder, height, fh_tower_derivative(height), found);
    }
}

static void add_along_curve(fh_explainer *self, const fh_edge *edge, fh_inner_points *found)
{
    double box[4];
    fh_shape_box(box, self->space, edge);
    const double middle[2] = {(box[0] + box[2]) / 2, (box[1] + box[3]) / 2};
    const double radius =
        (box[2] - box[0]) + (box[3] - box[1]) + 0x1p-50 * (fabs(middle[0]) + fabs(middle[1]));
    const bool bounded = radius < FH_FRAME_LIMIT;
    const double *centre = bounded ? middle : self->terrain->sites.xy;
    fh_explainer_near(self, centre, centre, bounded ? radius / 2 : INFINITY, 1, &self->near);
    for (int chart = 0; chart < 2; chart++)
        add_along_ladder(self, &edge->carrier, chart, found);
}

/* +1 if a point of a line or a conchoid comes after a vertex along the edge, and -1 if before. It
 * is 0 if it is the vertex, or on another part of the conchoid. */
static int order_after(fh_explainer *self, const fh_edge *edge, fh_xy point, fh_xy vertex, int end)
{
    const fh_xy step = fh_explainer_step(self, edge->carrier.site[0], edge->carrier.site[1]);
    if (edge->carrier.kind != FH_CARRIER_CONCHOID)
        return fh_tower_sign(fh_xy_dot(step, fh_xy_sub(point, vertex)));
    const fh_xy corner = fh_explainer_site(self, edge->carrier.site[2]);
    const fh_xy ray = fh_xy_sub(point, corner), to_vertex = fh_xy_sub(vertex, corner);
    if (fh_xy_turn(step, ray) <= 0 || edge->carrier.branch * fh_xy_turn(fh_xy_left(step), ray) < 0)
        return 0;
    if (fh_xy_half(to_vertex) == 0)
        return end ? -1 : 1;
    return fh_xy_turn(ray, to_vertex);
}

static fh_xy centre_of(fh_explainer *self, const fh_edge *edge)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    fh_shape_centre(x, y, self->space, edge);
    const fh_xy centre = {fh_tower_rational(&self->tower, x), fh_tower_rational(&self->tower, y)};
    mpq_clears(x, y, NULL);
    return centre;
}

/* A point must be on the inner side of both ends; or of one, if the edge passes the angle 0 of a
 * closed curve. */
static void keep_between_ends(fh_explainer *self, const fh_edge *edge, fh_inner_points *found)
{
    const bool closed =
        fh_shape_kind(edge) == FH_EDGE_CIRCLE || fh_shape_kind(edge) == FH_EDGE_ELLIPSE;
    const fh_xy centre = centre_of(self, edge);
    const int needed =
        closed && fh_explainer_order_about(self, centre, edge->from, edge->to) >= 0 ? 1 : 2;
    uint8_t *inner = fh_allocate_zeroed(found->count, 1);
    const size_t count = fh_explainer_allocated(self, inner != NULL) ? found->count : 0;
    for (int end = 0; end < 2; end++) {
        const fh_xy vertex = fh_explainer_adopt(self, end ? edge->to : edge->from);
        for (size_t i = 0; i < count; i++) {
            const fh_element mark = self->tower.top;
            const fh_xy point = found->items[i];
            const int order = closed
                                  ? fh_xy_order(fh_xy_sub(point, centre), fh_xy_sub(vertex, centre))
                                  : order_after(self, edge, point, vertex, end);
            if (order == (end ? -1 : 1))
                inner[i]++;
            fh_tower_release(&self->tower, mark);
        }
    }
    found->count = 0;
    for (size_t i = 0; i < count; i++)
        if (inner[i] >= needed)
            found->items[found->count++] = found->items[i];
    fh_free(inner);
}

fh_inner_points fh_inner_points_of(fh_explainer *self, const fh_edge *edge)
{
    fh_inner_points found = {0};
    if (fh_shape_kind(edge) == FH_EDGE_SEGMENT)
        add_along_line(self, edge, &found);
    else if (edge->carrier.kind == FH_CARRIER_CIRCLE)
        add_along_circle(self, edge->carrier.site[0], &found);
    else
        add_along_curve(self, edge, &found);
    keep_between_ends(self, edge, &found);
    return found;
}
