/* The area under an arc, in closed form, and its length, which for ellipses and conchoids is an
 * integral of an algebraic function. doc/error-bounds.md has the formulas and their bounds. */
#include "curves/adaptive_arc.h"

#include "base/inline.h"
#include "predicates/enclosures/elementary.h"

/* The ladder's middle is this part of the way from the corner to its end. `ladder` is the whole
 * way. */
FH_INLINE fh_adaptive_ball arm_ratio(fh_adaptive_pool *pool, fh_adaptive_ball distance,
                                     fh_adaptive_ball slide, fh_adaptive_ball *ladder)
{
    const fh_adaptive_ball one = fh_adaptive_exactly(pool, 1);
    *ladder = fh_adaptive_hypot(pool, distance, slide);
    return fh_adaptive_sub(pool, one, fh_adaptive_div(pool, one, *ladder));
}

/* Twice the area that the arm sweeps is h s - 2 h asinh(s / h) + atan(s / h), between the ends. At
 * a cusp the slide is poorly known but sweeps next to nothing, so its error is taken aside. */
static fh_adaptive_ball conchoid_bulge(fh_adaptive_pool *pool, const fh_adaptive_arc *arc)
{
    const fh_adaptive_ball h = arc->distance;
    const int side = arc->branch < 0 ? -1 : 1;
    fh_adaptive_vector direction[2];
    fh_adaptive_ball growth[2];
    fh_adaptive_ball sum = arc->wedge;
    for (int i = 0; i < 2; i++) {
        fh_adaptive_ball ladder;
        const fh_adaptive_ball ratio = arm_ratio(pool, h, arc->slide[i], &ladder);
        const fh_adaptive_ball rate = fh_adaptive_mul(pool, h, fh_adaptive_mul(pool, ratio, ratio));
        sum = fh_adaptive_widen(
            pool, sum, fh_adaptive_mul(pool, rate, fh_adaptive_deviation(pool, arc->slide[i])));

        const fh_adaptive_vector end = {h, fh_adaptive_middle(pool, arc->slide[i])};
        ladder = fh_adaptive_norm(pool, end);
        direction[i] = fh_adaptive_vector_div(pool, end, ladder);
        growth[i] = fh_adaptive_add(pool, ladder, fh_adaptive_times(pool, end.y, side));
        sum = fh_adaptive_add(pool, sum,
                              fh_adaptive_mul(pool, h, fh_adaptive_times(pool, end.y, i ? -1 : 1)));
    }
    const fh_adaptive_ball logarithm =
        fh_adaptive_log(pool, fh_adaptive_div(pool, growth[0], growth[1]));
    sum = fh_adaptive_add(pool, sum,
                          fh_adaptive_mul(pool, h, fh_adaptive_times(pool, logarithm, -2 * side)));

    /* Half a turn more keeps the angle of a tiny arc away from the cut at 0. */
    const fh_adaptive_ball cosine =
        fh_adaptive_times(pool, fh_adaptive_dot(pool, direction[0], direction[1]), -1);
    const fh_adaptive_ball angle =
        fh_adaptive_angle(pool, cosine, fh_adaptive_cross(pool, direction[0], direction[1]));
    sum = fh_adaptive_add(pool, sum, fh_adaptive_sub(pool, angle, fh_adaptive_pi(pool)));
    return fh_adaptive_times(pool, sum, -0.5);
}

/* (sweep - sin sweep) / 2, as on the unit circle, since the map from that keeps areas. In doubles,
 * the error of the sweep counts only by the derivative, (1 - cos sweep) / 2. */
static fh_adaptive_ball ellipse_bulge(fh_adaptive_pool *pool, const fh_adaptive_arc *arc)
{
    if (pool->precision || fh_adaptive_sign(pool, arc->rotation.y) == 0)
        return fh_adaptive_times(pool, fh_adaptive_sub(pool, arc->sweep, arc->rotation.y), 0.5);
    const fh_adaptive_vector rotation = fh_adaptive_vector_unit(
        pool, (fh_adaptive_vector){fh_adaptive_middle(pool, arc->rotation.x),
                                   fh_adaptive_middle(pool, arc->rotation.y)});
    const fh_adaptive_ball sweep = fh_adaptive_angle(pool, rotation.x, rotation.y);
    const fh_adaptive_ball change = fh_adaptive_sub(pool, arc->sweep, sweep);
    const fh_adaptive_ball slope =
        fh_adaptive_widen(pool, fh_adaptive_plus(pool, rotation.x, -1), change);
    const fh_adaptive_ball twice = fh_adaptive_widen(pool, fh_adaptive_sub(pool, sweep, rotation.y),
                                                     fh_adaptive_mul(pool, slope, change));
    return fh_adaptive_times(pool, twice, 0.5);
}

fh_adaptive_ball fh_adaptive_arc_bulge(fh_adaptive_pool *pool, const fh_adaptive_arc *arc)
{
    if (arc->kind == FH_EDGE_SEGMENT)
        return fh_adaptive_exactly(pool, 0);
    if (arc->kind == FH_EDGE_CONCHOID)
        return conchoid_bulge(pool, arc);
    return ellipse_bulge(pool, arc);
}

FH_INLINE fh_adaptive_ball conchoid_speed_in(fh_adaptive_pool *pool, const void *curve,
                                             fh_adaptive_ball slide, bool *analytic)
{
    const fh_adaptive_ball *distance = curve;
    fh_adaptive_ball ladder;
    const fh_adaptive_ball ratio = arm_ratio(pool, *distance, slide, &ladder);
    const fh_adaptive_ball root =
        fh_adaptive_hypot(pool, slide, fh_adaptive_mul(pool, ratio, *distance));
    *analytic = (pool->precision ? fh_adaptive_sign(pool, root) : fh_ball_sign(root.ball)) > 0;
    return fh_adaptive_div(pool, root, ladder);
}

/* Most of the measures' time is spent here, so doubles get a copy without tests of the stage. */
static fh_adaptive_ball conchoid_speed(fh_adaptive_pool *pool, const void *curve,
                                       fh_adaptive_ball slide, bool *analytic)
{
    return pool->precision ? conchoid_speed_in(pool, curve, slide, analytic)
                           : conchoid_speed_in(&(fh_adaptive_pool){0}, curve, slide, analytic);
}

/* The speed at a distance of exactly 1, with the sign of the slide: that is analytic at the
 * cusp. */
static fh_adaptive_ball cusp_speed(fh_adaptive_pool *pool, const void *curve,
                                   fh_adaptive_ball slide, bool *analytic)
{
    const fh_adaptive_ball *one = curve;
    const fh_adaptive_ball ladder = fh_adaptive_hypot(pool, *one, slide);
    const fh_adaptive_ball sine = fh_adaptive_div(pool, slide, ladder);
    const fh_adaptive_ball root = fh_adaptive_hypot(
        pool, *one, fh_adaptive_div(pool, sine, fh_adaptive_add(pool, ladder, *one)));
    *analytic = fh_adaptive_sign(pool, root) > 0;
    return fh_adaptive_mul(pool, sine, root);
}

static fh_adaptive_ball conchoid_length(fh_adaptive_pool *pool, fh_quadrature *quadrature,
                                        const fh_adaptive_arc *arc, long tolerance)
{
    const fh_adaptive_ball excess = fh_adaptive_plus(pool, arc->distance, -1);
    if (fh_adaptive_sign(pool, excess) != 0 || fh_adaptive_size(pool, excess) > -8)
        return fh_integrate(pool, quadrature,
                            &(fh_integral){conchoid_speed, &arc->distance, arc->slide[1],
                                           arc->slide[0], tolerance});

    const fh_adaptive_ball one = fh_adaptive_exactly(pool, 1);
    const int first = fh_adaptive_middle_sign(pool, arc->slide[0]);
    const int last = fh_adaptive_middle_sign(pool, arc->slide[1]);
    fh_integral part = {cusp_speed, &one, arc->slide[1], arc->slide[0], tolerance - 1};
    fh_adaptive_ball length = fh_adaptive_exactly(pool, 0);
    if (first != last) {
        part.from = length;
        length = fh_integrate(
            pool, quadrature,
            &(fh_integral){cusp_speed, &one, part.from, arc->slide[1], part.tolerance});
        length = fh_adaptive_times(pool, length, last > 0 ? -1 : 1);
    }
    const fh_adaptive_ball rest = fh_integrate(pool, quadrature, &part);
    length = fh_adaptive_add(pool, length, fh_adaptive_times(pool, rest, first < 0 ? -1 : 1));
    /* This near to a distance of 1, the speed changes by less than twice as much as the
     * distance. */
    const fh_adaptive_ball range = fh_adaptive_sub(pool, arc->slide[0], arc->slide[1]);
    return fh_adaptive_widen(pool, length,
                             fh_adaptive_mul(pool, excess, fh_adaptive_times(pool, range, 2)));
}

/* The velocity of an ellipse at some angle, and its derivative, in the ellipse's own axes. */
typedef struct {
    fh_adaptive_vector velocity, bend;
} ellipse_chart;

/* By w, the tangent of half the angle from there. With q = 2 / (1 + w^2), that angle has cosine
 * q - 1 and sine q w, and its derivative is q. */
static fh_adaptive_ball ellipse_speed(fh_adaptive_pool *pool, const void *curve, fh_adaptive_ball w,
                                      bool *analytic)
{
    const ellipse_chart *chart = curve;
    const fh_adaptive_ball q = fh_adaptive_div(
        pool, fh_adaptive_exactly(pool, 2), fh_adaptive_plus(pool, fh_adaptive_mul(pool, w, w), 1));
    const fh_adaptive_vector velocity = fh_adaptive_vector_add(
        pool, fh_adaptive_vector_mul(pool, chart->velocity, fh_adaptive_plus(pool, q, -1)),
        fh_adaptive_vector_mul(pool, chart->bend, fh_adaptive_mul(pool, q, w)));
    const fh_adaptive_ball root = fh_adaptive_norm(pool, velocity);
    *analytic = fh_adaptive_sign(pool, root) > 0;
    return fh_adaptive_mul(pool, root, q);
}

/* Whole quarter turns from the start, and then the rest, which may be negative. */
static fh_adaptive_ball ellipse_length(fh_adaptive_pool *pool, fh_quadrature *quadrature,
                                       const fh_adaptive_arc *arc, long tolerance)
{
    const double sweep = fh_adaptive_get_ball(pool, arc->sweep).middle;
    const fh_adaptive_vector right = fh_adaptive_vector_exactly(pool, 0, -1);
    const fh_adaptive_ball minus_major = fh_adaptive_times(pool, arc->major, -1);
    fh_adaptive_vector at = arc->first;
    fh_adaptive_vector rest = arc->rotation;
    fh_adaptive_ball length = fh_adaptive_exactly(pool, 0);
    for (int quarter = 0;; quarter++) {
        const fh_adaptive_vector next = fh_adaptive_vector_left(pool, at);
        const ellipse_chart chart = {
            {fh_adaptive_mul(pool, minus_major, at.y), fh_adaptive_mul(pool, arc->minor, at.x)},
            {fh_adaptive_mul(pool, minus_major, next.y),
             fh_adaptive_mul(pool, arc->minor, next.x)}};
        const bool last = !(sweep > (quarter + 0.9) * FH_PI / 2) || quarter == 4;
        const fh_adaptive_ball to =
            last ? fh_adaptive_div(pool, rest.y, fh_adaptive_plus(pool, rest.x, 1))
                 : fh_adaptive_exactly(pool, 1);
        const fh_integral part = {ellipse_speed, &chart, fh_adaptive_exactly(pool, 0), to,
                                  tolerance - quarter - 1};
        length = fh_adaptive_add(pool, length, fh_integrate(pool, quadrature, &part));
        if (last)
            return length;
        at = next;
        rest = fh_adaptive_vector_rotate(pool, rest, right);
    }
}

fh_adaptive_ball fh_adaptive_arc_length(fh_adaptive_pool *pool, fh_quadrature *quadrature,
                                        const fh_adaptive_arc *arc, long tolerance)
{
    switch (arc->kind) {
    case FH_EDGE_SEGMENT:
        return fh_adaptive_norm(pool, arc->chord);
    case FH_EDGE_CIRCLE:
        return arc->sweep;
    case FH_EDGE_ELLIPSE:
        return ellipse_length(pool, quadrature, arc, tolerance);
    default:
        return conchoid_length(pool, quadrature, arc, tolerance);
    }
}
