/* Lists the points of an edge's curve where a tie need not end the edge, and keeps those between
 * its vertices. */
#include "explain/inner_points.h"

#include "explain/tracing.h"
#include "predicates/algebraic/point_simplify.h"

static void add_along_line(fh_inquiry *self, const fh_edge *edge, fh_inner_points *found)
{
    const uint32_t *line = edge->carrier.site;
    const fh_vertex *from = &self->space->vertices.items[edge->from];
    const fh_vertex *to = &self->space->vertices.items[edge->to];
    fh_inquiry_look(self, (double[]){from->x, from->y}, (double[]){to->x, to->y},
                    fmaxf(from->error, to->error), 1, &self->near);
    const fh_duo step = fh_duo_sub(fh_inquiry_site(self, line[1]), fh_inquiry_site(self, line[0]));
    const fh_duo reach = fh_duo_scale(
        step, fh_tower_sqrt(fh_tower_div(self->reach_squared, fh_duo_dot(step, step))));
    for (size_t i = 0; i < self->near.sites.count; i++) {
        const uint32_t site = self->near.sites.items[i];
        if (fh_sites_orientation(&self->terrain->sites, line[0], line[1], site, &self->decisions))
            continue;
        for (int times = -1; times <= 1; times++) {
            const fh_duo at = fh_duo_add(fh_inquiry_site(self, site), fh_duo_times(reach, times));
            fh_inquiry_allocated(self, FH_PUSH(*found, (fh_inner_point){at, site}));
        }
    }
}

/* The far end's height over a line has degree 4, so a repeated root has degree 2 at most. */
static void add_grazing(fh_inquiry *self, const fh_placement *ladder, const fh_wall *wall,
                        uint32_t corner, fh_inner_points *found)
{
    const fh_duo step =
        fh_duo_sub(fh_inquiry_site(self, wall->to), fh_inquiry_site(self, wall->from));
    fh_algebraic *roots = NULL;
    const size_t count = fh_tower_repeated_roots(
        &roots,
        fh_duo_cross(step, fh_duo_add(fh_placement_leg(self, ladder, wall->from), ladder->half)));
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
        fh_inquiry_allocated(self, FH_PUSH(*found, inner));
    }
    fh_point_clear(&point);
    fh_algebraic_roots_free(roots, count);
}

static void add_along_conchoid(fh_inquiry *self, const fh_edge *edge, fh_inner_points *found)
{
    const uint32_t *site = edge->carrier.site;
    fh_inquiry_look_from_sites(self, site[2], site[2], 1, &self->near);
    for (int chart = 0; chart < 2; chart++) {
        const fh_placement ladder = fh_leaning_ladder(self, site, chart);
        for (size_t i = 0; i < self->near.walls.count; i++)
            add_grazing(self, &ladder, &self->terrain->walls[self->near.walls.items[i]], site[2],
                        found);
    }
}

/* +1 if a point of the curve comes after a vertex along the edge, and -1 if before. It is 0 if it
 * is the vertex, or on another part of a conchoid. */
static int order_after(fh_inquiry *self, const fh_edge *edge, fh_duo point, fh_duo vertex, int end)
{
    const fh_duo from = fh_inquiry_site(self, edge->carrier.site[0]);
    const fh_duo step = fh_duo_sub(fh_inquiry_site(self, edge->carrier.site[1]), from);
    if (edge->carrier.kind == FH_CARRIER_CHORD)
        return fh_tower_sign(fh_duo_dot(step, fh_duo_sub(point, vertex)));
    const fh_duo corner = fh_inquiry_site(self, edge->carrier.site[2]);
    const fh_duo ray = fh_duo_sub(point, corner), to_vertex = fh_duo_sub(vertex, corner);
    if (fh_duo_turn(step, ray) <= 0 ||
        edge->carrier.branch * fh_duo_turn(fh_duo_left(step), ray) < 0)
        return 0;
    if (fh_tower_sign(fh_duo_dot(to_vertex, to_vertex)) == 0)
        return end ? -1 : 1;
    return fh_duo_turn(ray, to_vertex);
}

fh_inner_points fh_inner_points_of(fh_inquiry *self, const fh_edge *edge)
{
    fh_inner_points found = {0};
    if (edge->carrier.kind == FH_CARRIER_CHORD)
        add_along_line(self, edge, &found);
    else if (edge->carrier.kind == FH_CARRIER_CONCHOID)
        add_along_conchoid(self, edge, &found);
    for (int end = 0; end < 2; end++) {
        const fh_duo vertex = fh_inquiry_adopt(self, end ? edge->to : edge->from);
        size_t kept = 0;
        for (size_t i = 0; i < found.count; i++)
            if (order_after(self, edge, found.items[i].at, vertex, end) == (end ? -1 : 1))
                found.items[kept++] = found.items[i];
        found.count = kept;
    }
    return found;
}
