/* Lists the points of an edge's curve where a tie need not end the edge, and keeps those between
 * its vertices. */
#include "explain/inner_points.h"

#include "explain/tracing.h"
#include "predicates/algebraic/point_simplify.h"

static void add_along_line(fh_explainer *self, const fh_edge *edge, fh_inner_points *found)
{
    const uint32_t *line = edge->carrier.site;
    const fh_vertex *from = &self->space->vertices.items[edge->from];
    const fh_vertex *to = &self->space->vertices.items[edge->to];
    fh_explainer_near(self, (double[]){from->x, from->y}, (double[]){to->x, to->y},
                      fmaxf(from->error, to->error), 1, &self->near);
    const fh_xy step =
        fh_xy_sub(fh_explainer_site(self, line[1]), fh_explainer_site(self, line[0]));
    const fh_xy reach =
        fh_xy_scale(step, fh_tower_sqrt(fh_tower_div(self->reach_squared, fh_xy_dot(step, step))));
    for (size_t i = 0; i < self->near.sites.count; i++) {
        const uint32_t site = self->near.sites.items[i];
        if (fh_sites_orientation(&self->terrain->sites, line[0], line[1], site, &self->decisions))
            continue;
        for (int times = -1; times <= 1; times++) {
            const fh_xy at = fh_xy_add(fh_explainer_site(self, site), fh_xy_times(reach, times));
            fh_explainer_allocated(self, FH_PUSH(*found, (fh_inner_point){at, site}));
        }
    }
}

/* The far end's height over a line has degree 4, so a repeated root has degree 2 at most. */
static void add_grazing(fh_explainer *self, const fh_placement *ladder, const fh_wall *wall,
                        uint32_t corner, fh_inner_points *found)
{
    const fh_xy step =
        fh_xy_sub(fh_explainer_site(self, wall->to), fh_explainer_site(self, wall->from));
    fh_algebraic *roots = NULL;
    const size_t count = fh_tower_repeated_roots(
        &roots,
        fh_xy_cross(step, fh_xy_add(fh_placement_leg(self, ladder, wall->from), ladder->half)));
    fh_point point;
    fh_point_init(&point);
    for (size_t i = 0; i < count; i++) {
        fh_algebraic_minimise(&roots[i]);
        fh_algebraic_set(&self->tower.t, &roots[i]);
        if (fh_tower_sign(ladder->w) <= 0)
            continue;
        fh_tower_get_point(&point, ladder->middle, ladder->w, &roots[i]);
        fh_point_simplify(&point);
        const fh_inner_point inner = {fh_tower_point(&self->tower, &point), corner};
        fh_explainer_allocated(self, FH_PUSH(*found, inner));
    }
    fh_point_clear(&point);
    fh_algebraic_roots_free(roots, count);
}

static void add_along_conchoid(fh_explainer *self, const fh_edge *edge, fh_inner_points *found)
{
    const uint32_t *site = edge->carrier.site;
    fh_explainer_near_sites(self, site[2], site[2], 1, &self->near);
    for (int chart = 0; chart < 2; chart++) {
        const fh_placement ladder = fh_leaning_ladder(self, site, chart);
        for (size_t i = 0; i < self->near.walls.count; i++)
            add_grazing(self, &ladder, &self->terrain->walls[self->near.walls.items[i]], site[2],
                        found);
    }
}

/* +1 if a point of the curve comes after a vertex along the edge, and -1 if before. It is 0 if it
 * is the vertex, or on another part of a conchoid. */
static int order_after(fh_explainer *self, const fh_edge *edge, fh_xy point, fh_xy vertex, int end)
{
    const fh_xy from = fh_explainer_site(self, edge->carrier.site[0]);
    const fh_xy step = fh_xy_sub(fh_explainer_site(self, edge->carrier.site[1]), from);
    if (edge->carrier.kind == FH_CARRIER_CHORD)
        return fh_tower_sign(fh_xy_dot(step, fh_xy_sub(point, vertex)));
    const fh_xy corner = fh_explainer_site(self, edge->carrier.site[2]);
    const fh_xy ray = fh_xy_sub(point, corner), to_vertex = fh_xy_sub(vertex, corner);
    if (fh_xy_turn(step, ray) <= 0 || edge->carrier.branch * fh_xy_turn(fh_xy_left(step), ray) < 0)
        return 0;
    if (fh_tower_sign(fh_xy_dot(to_vertex, to_vertex)) == 0)
        return end ? -1 : 1;
    return fh_xy_turn(ray, to_vertex);
}

fh_inner_points fh_inner_points_of(fh_explainer *self, const fh_edge *edge)
{
    fh_inner_points found = {0};
    if (edge->carrier.kind == FH_CARRIER_CHORD)
        add_along_line(self, edge, &found);
    else if (edge->carrier.kind == FH_CARRIER_CONCHOID)
        add_along_conchoid(self, edge, &found);
    for (int end = 0; end < 2; end++) {
        const fh_xy vertex = fh_explainer_adopt(self, end ? edge->to : edge->from);
        size_t kept = 0;
        for (size_t i = 0; i < found.count; i++)
            if (order_after(self, edge, found.items[i].at, vertex, end) == (end ? -1 : 1))
                found.items[kept++] = found.items[i];
        found.count = kept;
    }
    return found;
}
