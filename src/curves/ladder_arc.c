/* The ladder is a segment two reaches long, and the curve is the path of its middle P (section
 * 5.3.1 of the paper). Its direction fixes P:
 *
 *     ellipse: an end on each line       conchoid: an end on the line, and through the corner c
 *       ------+------                      ------+------
 *              \                                  \
 *               P                                  P
 *                \   __--                           \
 *               __+--                                c
 *           __--                                      \
 *
 * The parametrisations are ours. */
#include "curves/ladder_arc.h"

/* A wall's line, through `point` and with `normal` on its left. */
typedef struct {
    fh_adaptive_vector point, normal;
} line;

static line line_of(fh_adaptive_pool *pool, const fh_adaptive_arc_data *data, size_t which)
{
    return (line){data->anchor[which], fh_adaptive_vector_left(pool, data->step[which])};
}

/* The height of a point over the line, times the normal's length. */
static fh_adaptive_ball height(fh_adaptive_pool *pool, const line *wall, fh_adaptive_vector point)
{
    return fh_adaptive_dot(pool, wall->normal, fh_adaptive_vector_sub(pool, point, wall->point));
}

/* The vector whose products with the normals of the two lines are `first` and `second`. */
static fh_adaptive_vector solve(fh_adaptive_pool *pool, const line walls[2], fh_adaptive_ball first,
                                fh_adaptive_ball second)
{
    const fh_adaptive_vector sum =
        fh_adaptive_vector_sub(pool, fh_adaptive_vector_mul(pool, walls[0].normal, second),
                               fh_adaptive_vector_mul(pool, walls[1].normal, first));
    const fh_adaptive_ball determinant = fh_adaptive_cross(pool, walls[0].normal, walls[1].normal);
    return fh_adaptive_vector_mul(pool, fh_adaptive_vector_left(pool, sum),
                                  fh_adaptive_div(pool, fh_adaptive_exactly(pool, 1), determinant));
}

fh_adaptive_vector fh_ladder_arc_centre(fh_adaptive_pool *pool, const fh_adaptive_arc_data *data)
{
    const line walls[2] = {line_of(pool, data, 0), line_of(pool, data, 1)};
    const fh_adaptive_ball rise =
        fh_adaptive_times(pool, height(pool, &walls[1], walls[0].point), -1);
    return fh_adaptive_vector_add(pool, walls[0].point,
                                  solve(pool, walls, fh_adaptive_exactly(pool, 0), rise));
}

/* The unit vector u with point + u on the first line and point - u on the second. */
static fh_adaptive_vector ladder_at(fh_adaptive_pool *pool, const line walls[2],
                                    fh_adaptive_vector point)
{
    return solve(pool, walls, fh_adaptive_times(pool, height(pool, &walls[0], point), -1),
                 height(pool, &walls[1], point));
}

/* The middle of the counter-clockwise arc between two distinct unit vectors, s apart. Their
 * difference, turned, is 2 sin(s/2) times it; their sum is 2 cos(s/2) times it, and helps where the
 * sine is small if `cosine_sign` is not 0. */
static fh_adaptive_vector halfway(fh_adaptive_pool *pool, fh_adaptive_vector from,
                                  fh_adaptive_vector to, int cosine_sign)
{
    const fh_adaptive_vector sum = fh_adaptive_vector_mul(
        pool, fh_adaptive_vector_add(pool, from, to), fh_adaptive_exactly(pool, cosine_sign));
    return fh_adaptive_vector_unit(
        pool,
        fh_adaptive_vector_add(
            pool, fh_adaptive_vector_left(pool, fh_adaptive_vector_sub(pool, from, to)), sum));
}

/* The tangent of half the turn from one unit vector to another. */
static fh_adaptive_ball half_tangent(fh_adaptive_pool *pool, fh_adaptive_vector from,
                                     fh_adaptive_vector to)
{
    return fh_adaptive_div(pool, fh_adaptive_cross(pool, from, to),
                           fh_adaptive_plus(pool, fh_adaptive_dot(pool, from, to), 1));
}

/* The ladder turns clockwise as the point goes counter-clockwise. It is `axis` turned by four times
 * the arc tangent of the parameter, so one chart covers even a whole ellipse. */
static fh_ladder_arc ellipse_of(fh_adaptive_pool *pool, const fh_adaptive_arc_data *data,
                                bool certified)
{
    const line walls[2] = {line_of(pool, data, 0), line_of(pool, data, 1)};
    fh_ladder_arc arc = {.is_ellipse = true, .base = data->start};
    arc.ladder = ladder_at(pool, walls, arc.base);
    if (data->whole) {
        arc.axis = fh_adaptive_vector_mul(pool, arc.ladder, fh_adaptive_exactly(pool, -1));
    } else {
        const fh_adaptive_vector last = ladder_at(pool, walls, data->end);
        const fh_adaptive_ball sine = fh_adaptive_cross(pool, last, arc.ladder);
        const int sine_sign = certified              ? fh_adaptive_sign(pool, sine)
                              : sine.ball.middle < 0 ? -1
                                                     : 1;
        arc.axis = halfway(pool, last, arc.ladder, sine_sign);
    }
    const fh_adaptive_vector quarter = halfway(pool, arc.axis, arc.ladder, 1);
    arc.start = half_tangent(pool, arc.axis, quarter);
    arc.end = fh_adaptive_times(pool, arc.start, -1);

    arc.map[0] =
        solve(pool, walls, fh_adaptive_times(pool, walls[0].normal.x, -1), walls[1].normal.x);
    arc.map[1] =
        solve(pool, walls, fh_adaptive_times(pool, walls[0].normal.y, -1), walls[1].normal.y);
    arc.stretch = fh_adaptive_add(pool, fh_adaptive_norm(pool, arc.map[0]),
                                  fh_adaptive_norm(pool, arc.map[1]));
    return arc;
}

/* With the ladder at an angle A to the axis, the point is gap + 1 - cos A along the axis, and the
 * parameter is tan(A/2). The point's direction from the corner gives A, except near the corner; its
 * distance along the axis gives all but the sign of A. */
static fh_adaptive_ball conchoid_parameter(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                           fh_adaptive_vector point, int branch)
{
    const fh_adaptive_vector offset = fh_adaptive_vector_sub(pool, point, arc->base);
    const fh_adaptive_ball along = fh_adaptive_dot(pool, arc->axis, offset);
    const fh_adaptive_ball by_direction =
        fh_adaptive_div(pool, fh_adaptive_cross(pool, arc->axis, offset),
                        fh_adaptive_add(pool, fh_adaptive_norm(pool, offset), along));
    const fh_adaptive_ball versine = fh_adaptive_sub(pool, along, arc->gap);
    const fh_adaptive_ball size = fh_adaptive_sqrt(
        pool, fh_adaptive_div(pool, versine,
                              fh_adaptive_sub(pool, fh_adaptive_exactly(pool, 2), versine)));
    const fh_adaptive_ball sign = fh_adaptive_from_ball(pool, (fh_ball){branch, branch ? 0 : 1});
    return fh_adaptive_tighter(pool, by_direction, fh_adaptive_mul(pool, sign, size));
}

static fh_ladder_arc conchoid_of(fh_adaptive_pool *pool, const fh_adaptive_arc_data *data)
{
    fh_ladder_arc arc = {.base = data->anchor[1]};
    const fh_adaptive_ball distance = fh_conchoid_distance(pool, data, &arc.axis);
    arc.gap = fh_adaptive_sub(pool, distance, fh_adaptive_exactly(pool, 1));
    arc.start = conchoid_parameter(pool, &arc, data->start, data->branch);
    arc.end = conchoid_parameter(pool, &arc, data->end, data->branch);
    return arc;
}

fh_ladder_arc fh_ladder_arc_from(fh_adaptive_pool *pool, const fh_adaptive_arc_data *data,
                                 bool certified)
{
    return data->kind == FH_EDGE_ELLIPSE ? ellipse_of(pool, data, certified)
                                         : conchoid_of(pool, data);
}

static fh_adaptive_ball parameter_at(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                     fh_adaptive_ball u)
{
    return fh_adaptive_add(pool, arc->start,
                           fh_adaptive_mul(pool, u, fh_adaptive_sub(pool, arc->end, arc->start)));
}

/* Written so that a range of parameters gives a box at most a few times the size of its arc, even
 * beside a cusp, where the point hardly moves. */
static fh_adaptive_vector conchoid_point(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                         fh_adaptive_ball t)
{
    const fh_adaptive_ball one = fh_adaptive_exactly(pool, 1), square = fh_adaptive_mul(pool, t, t);
    const fh_adaptive_ball versine = fh_adaptive_div(pool, fh_adaptive_times(pool, square, 2),
                                                     fh_adaptive_add(pool, one, square));
    const fh_adaptive_ball tangent =
        fh_adaptive_div(pool, fh_adaptive_times(pool, t, 2), fh_adaptive_sub(pool, one, square));
    const fh_adaptive_ball along = fh_adaptive_add(pool, arc->gap, versine);
    const fh_adaptive_vector local = {along, fh_adaptive_mul(pool, along, tangent)};
    return fh_adaptive_vector_add(pool, arc->base,
                                  fh_adaptive_vector_rotate(pool, arc->axis, local));
}

static fh_adaptive_vector ellipse_ladder(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                         fh_adaptive_ball u)
{
    const fh_adaptive_ball one = fh_adaptive_exactly(pool, 1), t = parameter_at(pool, arc, u);
    const fh_adaptive_ball square = fh_adaptive_mul(pool, t, t);
    const fh_adaptive_vector half = fh_adaptive_vector_mul(
        pool,
        (fh_adaptive_vector){fh_adaptive_sub(pool, one, square), fh_adaptive_times(pool, t, 2)},
        fh_adaptive_div(pool, one, fh_adaptive_add(pool, one, square)));
    return fh_adaptive_vector_rotate(pool, arc->axis, fh_adaptive_vector_rotate(pool, half, half));
}

static fh_adaptive_vector ellipse_point(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                        fh_adaptive_vector ladder)
{
    const fh_adaptive_vector change = fh_adaptive_vector_sub(pool, ladder, arc->ladder);
    return fh_adaptive_vector_add(
        pool, arc->base,
        fh_adaptive_vector_add(pool, fh_adaptive_vector_mul(pool, arc->map[0], change.x),
                               fh_adaptive_vector_mul(pool, arc->map[1], change.y)));
}

fh_adaptive_vector fh_ladder_arc_point(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                       fh_adaptive_ball u)
{
    if (arc->is_ellipse)
        return ellipse_point(pool, arc, ellipse_ladder(pool, arc, u));
    return conchoid_point(pool, arc, parameter_at(pool, arc, u));
}

static fh_adaptive_ball ellipse_parameter(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                          fh_adaptive_vector point)
{
    const fh_adaptive_vector offset = fh_adaptive_vector_sub(pool, point, arc->base);
    const fh_adaptive_vector change =
        fh_adaptive_vector_div(pool,
                               (fh_adaptive_vector){fh_adaptive_cross(pool, offset, arc->map[1]),
                                                    fh_adaptive_cross(pool, arc->map[0], offset)},
                               fh_adaptive_cross(pool, arc->map[0], arc->map[1]));
    const fh_adaptive_vector ladder =
        fh_adaptive_vector_unit(pool, fh_adaptive_vector_add(pool, arc->ladder, change));
    return half_tangent(
        pool, arc->axis,
        fh_adaptive_vector_unit(pool, fh_adaptive_vector_add(pool, arc->axis, ladder)));
}

fh_adaptive_ball fh_ladder_arc_parameter(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                         int branch, fh_adaptive_vector point)
{
    const fh_adaptive_ball t = arc->is_ellipse ? ellipse_parameter(pool, arc, point)
                                               : conchoid_parameter(pool, arc, point, branch);
    return fh_adaptive_div(pool, fh_adaptive_sub(pool, t, arc->start),
                           fh_adaptive_sub(pool, arc->end, arc->start));
}

/* The ladder of an ellipse turns by less than a half-turn, and so strays from its chord by at most
 * a quarter of the chord's square. */
fh_adaptive_vector fh_ladder_arc_box(fh_adaptive_pool *pool, const fh_ladder_arc *arc,
                                     fh_adaptive_ball from, fh_adaptive_ball to)
{
    if (!arc->is_ellipse) {
        const fh_adaptive_ball half = fh_adaptive_times(pool, fh_adaptive_sub(pool, to, from), 0.5);
        return fh_ladder_arc_point(
            pool, arc, fh_adaptive_widen(pool, fh_adaptive_add(pool, from, half), half));
    }
    const fh_adaptive_vector first = ellipse_ladder(pool, arc, from),
                             last = ellipse_ladder(pool, arc, to);
    const fh_adaptive_vector chord = fh_adaptive_vector_sub(pool, last, first);
    const fh_adaptive_ball stray = fh_adaptive_mul(
        pool, fh_adaptive_mul(pool, arc->stretch, fh_adaptive_from_ball(pool, (fh_ball){0, 0.25})),
        fh_adaptive_dot(pool, chord, chord));
    const fh_adaptive_vector ends = fh_adaptive_vector_hull(pool, ellipse_point(pool, arc, first),
                                                            ellipse_point(pool, arc, last));
    return fh_adaptive_vector_add(pool, ends, (fh_adaptive_vector){stray, stray});
}
