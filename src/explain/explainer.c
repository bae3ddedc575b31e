/* What the questions share: exact points of the terrain and the free space, and what is near them.
 */
#include "explain/explanation.h"

#include "predicates/algebraic/point_simplify.h"

enum { MOST_BITS = 1 << 20 };

fh_xy fh_explainer_numbers(fh_explainer *self, const fh_number xy[2])
{
    fh_element made[2];
    mpq_t value;
    mpq_init(value);
    for (int axis = 0; axis < 2; axis++) {
        fh_number_get_mpq(value, &xy[axis]);
        made[axis] = fh_tower_rational(&self->tower, value);
    }
    mpq_clear(value);
    return (fh_xy){made[0], made[1]};
}

fh_xy fh_explainer_adopt(fh_explainer *self, size_t vertex)
{
    fh_point point;
    fh_point_init(&point);
    fh_vertex_exact(&point, self->space, &self->space->vertices.items[vertex]);
    fh_point_simplify(&point);
    const fh_xy adopted = fh_tower_adopt(&self->tower, &point);
    fh_point_clear(&point);
    return adopted;
}

/* The sum of two rays near those to the vertices comes to lie between them. Only in a damaged file
 * can they be the same ray. */
int fh_explainer_order_about(fh_explainer *self, fh_xy centre, size_t first, size_t second)
{
    const size_t vertices[2] = {first, second};
    fh_xy between = fh_xy_times(centre, 0);
    for (slong bits = 32; first != second && bits <= MOST_BITS; bits *= 2) {
        int halves[2], sides[2];
        fh_xy sum = fh_xy_times(centre, 0);
        for (int i = 0; i < 2; i++) {
            const fh_xy ray = fh_xy_sub(fh_explainer_adopt(self, vertices[i]), centre);
            halves[i] = fh_xy_half(ray);
            sides[i] = fh_xy_turn(between, ray);
            fh_algebraic_refine(&self->tower.t, bits);
            const fmpq *t = self->tower.t.low;
            sum = fh_xy_add(sum, (fh_xy){fh_tower_at(ray.x, t), fh_tower_at(ray.y, t)});
        }
        if (halves[0] != halves[1])
            return -halves[0];
        if (sides[0] != sides[1] && fh_xy_half(between) == halves[0])
            return sides[0] < sides[1] ? -1 : 1;
        between = sum;
    }
    if (first != second)
        fh_explainer_check(self, FH_FAIL(self->context, FH_ERROR_INPUT,
                                         "the ends of a curved edge cannot be told apart"));
    return 0;
}

int fh_explainer_cut_circle(fh_explainer *self, fh_xy centre, fh_xy normal, fh_element level,
                            fh_xy points[2])
{
    const fh_element squared = fh_xy_dot(normal, normal);
    const fh_element share = fh_tower_div(level, squared);
    const fh_element room =
        fh_tower_sub(fh_tower_div(self->reach_squared, squared), fh_tower_mul(share, share));
    const int cuts = fh_tower_sign(room);
    if (cuts < 0)
        return cuts;
    const fh_xy middle = fh_xy_add(centre, fh_xy_scale(normal, share));
    const fh_xy half =
        fh_xy_scale(fh_xy_left(normal), cuts ? fh_tower_sqrt(room) : fh_tower_times(self->one, 0));
    points[0] = fh_xy_sub(middle, half);
    points[1] = fh_xy_add(middle, half);
    return cuts;
}

void fh_explainer_near(fh_explainer *self, const double a[2], const double b[2], double error,
                       double reaches, fh_features *found)
{
    const double radius = (reaches + 2 * error) * (1 + 0x1p-40);
    if (!fh_explainer_allocated(self, fh_nearby_find(self->nearby, a, b, radius, found)))
        found->sites.count = found->walls.count = 0;
}

/* Each coordinate in the frame is found to far more bits than a double has. */
void fh_explainer_near_point(fh_explainer *self, fh_xy point)
{
    const fh_sites *sites = &self->terrain->sites;
    const fh_xy origin = {fh_tower_rational(&self->tower, sites->origin_x),
                          fh_tower_rational(&self->tower, sites->origin_y)};
    const fh_xy offset =
        fh_xy_scale(fh_xy_sub(point, origin), fh_tower_div(self->reach, self->reach_squared));
    double frame[2] = {fh_tower_double(offset.x), fh_tower_double(offset.y)};
    const double size = fabs(frame[0]) + fabs(frame[1]);
    if (!(size < FH_FRAME_LIMIT))
        frame[0] = frame[1] = 0;
    fh_explainer_near(self, frame, frame, size < FH_FRAME_LIMIT ? 0x1p-50 * size : INFINITY, 1,
                      &self->near);
}

void fh_explainer_near_sites(fh_explainer *self, size_t a, size_t b, double reaches,
                             fh_features *found)
{
    const fh_sites *sites = &self->terrain->sites;
    fh_explainer_near(self, &sites->xy[2 * a], &sites->xy[2 * b],
                      fmax(fh_site_error(sites, a), fh_site_error(sites, b)), reaches, found);
}
