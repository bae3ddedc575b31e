/* The area under an arc, in closed form, and its length, which for ellipses and conchoids is an
 * integral of an algebraic function. */
#include "curves/adaptive_arc.h"

#include "predicates/enclosures/elementary.h"

/* The distance from the corner over the length of the ladder, and that length. */
static fh_real outreach(fh_reals *pool, fh_real distance, fh_real slide, fh_real *ladder)
{
    const fh_real one = fh_real_exactly(pool, 1);
    *ladder = fh_real_hypot(pool, distance, slide);
    return fh_real_sub(pool, one, fh_real_div(pool, one, *ladder));
}

/* Twice the area that the arm sweeps is h s - 2 h asinh(s / h) + atan(s / h), between the ends. At
 * a cusp the slide is poorly known but sweeps next to nothing, so its error is taken aside. */
static fh_real conchoid_bulge(fh_reals *pool, const fh_real_arc *arc)
{
    const fh_real h = arc->distance;
    const int side = arc->branch < 0 ? -1 : 1;
    fh_real_vector direction[2];
    fh_real growth[2];
    fh_real sum = arc->wedge;
    for (int i = 0; i < 2; i++) {
        fh_real ladder;
        const fh_real share = outreach(pool, h, arc->slide[i], &ladder);
        const fh_real rate = fh_real_mul(pool, h, fh_real_mul(pool, share, share));
        sum = fh_real_widen(pool, sum,
                            fh_real_mul(pool, rate, fh_real_deviation(pool, arc->slide[i])));

        const fh_real_vector end = {h, fh_real_middle(pool, arc->slide[i])};
        ladder = fh_real_norm(pool, end);
        direction[i] = fh_real_vector_div(pool, end, ladder);
        growth[i] = fh_real_add(pool, ladder, fh_real_times(pool, end.y, side));
        sum = fh_real_add(pool, sum, fh_real_mul(pool, h, fh_real_times(pool, end.y, i ? -1 : 1)));
    }
    const fh_real logarithm = fh_real_log(pool, fh_real_div(pool, growth[0], growth[1]));
    sum = fh_real_add(pool, sum, fh_real_mul(pool, h, fh_real_times(pool, logarithm, -2 * side)));

    /* Half a turn more keeps the angle of a tiny arc away from the cut at 0. */
    const fh_real cosine = fh_real_times(pool, fh_real_dot(pool, direction[0], direction[1]), -1);
    const fh_real angle =
        fh_real_turn(pool, cosine, fh_real_cross(pool, direction[0], direction[1]));
    sum = fh_real_add(pool, sum, fh_real_sub(pool, angle, fh_real_pi(pool)));
    return fh_real_times(pool, sum, -0.5);
}

/* (sweep - sin sweep) / 2, as on the unit circle, since the map from that keeps areas. In doubles,
 * the error of the sweep counts only by the derivative, (1 - cos sweep) / 2. */
static fh_real ellipse_bulge(fh_reals *pool, const fh_real_arc *arc)
{
    if (pool->precision || fh_real_sign(pool, arc->turn.y) == 0)
        return fh_real_times(pool, fh_real_sub(pool, arc->sweep, arc->turn.y), 0.5);
    const fh_real_vector turn =
        fh_real_vector_unit(pool, (fh_real_vector){fh_real_middle(pool, arc->turn.x),
                                                   fh_real_middle(pool, arc->turn.y)});
    const fh_real sweep = fh_real_turn(pool, turn.x, turn.y);
    const fh_real change = fh_real_sub(pool, arc->sweep, sweep);
    const fh_real slope = fh_real_widen(pool, fh_real_plus(pool, turn.x, -1), change);
    const fh_real twice =
        fh_real_widen(pool, fh_real_sub(pool, sweep, turn.y), fh_real_mul(pool, slope, change));
    return fh_real_times(pool, twice, 0.5);
}

fh_real fh_arc_bulge(fh_reals *pool, const fh_real_arc *arc)
{
    if (arc->kind == FH_EDGE_SEGMENT)
        return fh_real_exactly(pool, 0);
    if (arc->kind == FH_EDGE_CONCHOID)
        return conchoid_bulge(pool, arc);
    return ellipse_bulge(pool, arc);
}

static fh_real conchoid_speed(fh_reals *pool, const void *curve, fh_real slide, bool *analytic)
{
    const fh_real *distance = curve;
    fh_real ladder;
    const fh_real share = outreach(pool, *distance, slide, &ladder);
    const fh_real root = fh_real_hypot(pool, slide, fh_real_mul(pool, share, *distance));
    *analytic = fh_real_sign(pool, root) > 0;
    return fh_real_div(pool, root, ladder);
}

/* The speed at a distance of exactly 1, with the sign of the slide: that is analytic at the cusp.
 */
static fh_real cusp_speed(fh_reals *pool, const void *curve, fh_real slide, bool *analytic)
{
    const fh_real *one = curve;
    const fh_real ladder = fh_real_hypot(pool, *one, slide);
    const fh_real sine = fh_real_div(pool, slide, ladder);
    const fh_real root =
        fh_real_hypot(pool, *one, fh_real_div(pool, sine, fh_real_add(pool, ladder, *one)));
    *analytic = fh_real_sign(pool, root) > 0;
    return fh_real_mul(pool, sine, root);
}

static fh_real conchoid_length(fh_reals *pool, fh_quadrature *quadrature, const fh_real_arc *arc,
                               long tolerance)
{
    const fh_real excess = fh_real_plus(pool, arc->distance, -1);
    if (fh_real_sign(pool, excess) != 0 || fh_real_size(pool, excess) > -8)
        return fh_integrate(pool, quadrature,
                            &(fh_integral){conchoid_speed, &arc->distance, arc->slide[1],
                                           arc->slide[0], tolerance});

    const fh_real one = fh_real_exactly(pool, 1);
    const int first = fh_real_leaning(pool, arc->slide[0]);
    const int last = fh_real_leaning(pool, arc->slide[1]);
    fh_integral part = {cusp_speed, &one, arc->slide[1], arc->slide[0], tolerance - 1};
    fh_real length = fh_real_exactly(pool, 0);
    if (first != last) {
        part.from = length;
        length = fh_integrate(
            pool, quadrature,
            &(fh_integral){cusp_speed, &one, part.from, arc->slide[1], part.tolerance});
        length = fh_real_times(pool, length, last > 0 ? -1 : 1);
    }
    const fh_real rest = fh_integrate(pool, quadrature, &part);
    length = fh_real_add(pool, length, fh_real_times(pool, rest, first < 0 ? -1 : 1));
    /* This near to a distance of 1, the speed changes by less than twice as much as the distance.
     */
    const fh_real range = fh_real_sub(pool, arc->slide[0], arc->slide[1]);
    return fh_real_widen(pool, length, fh_real_mul(pool, excess, fh_real_times(pool, range, 2)));
}

/* The velocity of an ellipse at some angle, and its derivative, in the ellipse's own axes. */
typedef struct {
    fh_real_vector velocity, bend;
} ellipse_chart;

/* By w, the tangent of half the angle from there. With q = 2 / (1 + w^2), that angle has cosine
 * q - 1 and sine q w, and its derivative is q. */
static fh_real ellipse_speed(fh_reals *pool, const void *curve, fh_real w, bool *analytic)
{
    const ellipse_chart *chart = curve;
    const fh_real q =
        fh_real_div(pool, fh_real_exactly(pool, 2), fh_real_plus(pool, fh_real_mul(pool, w, w), 1));
    const fh_real_vector velocity = fh_real_vector_add(
        pool, fh_real_vector_mul(pool, chart->velocity, fh_real_plus(pool, q, -1)),
        fh_real_vector_mul(pool, chart->bend, fh_real_mul(pool, q, w)));
    const fh_real root = fh_real_norm(pool, velocity);
    *analytic = fh_real_sign(pool, root) > 0;
    return fh_real_mul(pool, root, q);
}

/* Whole quarter turns from the start, and then the rest, which may be negative. */
static fh_real ellipse_length(fh_reals *pool, fh_quadrature *quadrature, const fh_real_arc *arc,
                              long tolerance)
{
    const double sweep = fh_real_get_disc(pool, arc->sweep).middle;
    const fh_real_vector right = fh_real_vector_exactly(pool, 0, -1);
    const fh_real minus_major = fh_real_times(pool, arc->major, -1);
    fh_real_vector at = arc->first;
    fh_real_vector rest = arc->turn;
    fh_real length = fh_real_exactly(pool, 0);
    for (int quarter = 0;; quarter++) {
        const fh_real_vector next = fh_real_vector_left(pool, at);
        const ellipse_chart chart = {
            {fh_real_mul(pool, minus_major, at.y), fh_real_mul(pool, arc->minor, at.x)},
            {fh_real_mul(pool, minus_major, next.y), fh_real_mul(pool, arc->minor, next.x)}};
        const bool last = !(sweep > (quarter + 0.9) * FH_PI / 2) || quarter == 4;
        const fh_real to = last ? fh_real_div(pool, rest.y, fh_real_plus(pool, rest.x, 1))
                                : fh_real_exactly(pool, 1);
        const fh_integral part = {ellipse_speed, &chart, fh_real_exactly(pool, 0), to,
                                  tolerance - quarter - 1};
        length = fh_real_add(pool, length, fh_integrate(pool, quadrature, &part));
        if (last)
            return length;
        at = next;
        rest = fh_real_vector_rotate(pool, rest, right);
    }
}

fh_real fh_arc_length(fh_reals *pool, fh_quadrature *quadrature, const fh_real_arc *arc,
                      long tolerance)
{
    switch (arc->kind) {
    case FH_EDGE_SEGMENT:
        return fh_real_norm(pool, arc->chord);
    case FH_EDGE_CIRCLE:
        return arc->sweep;
    case FH_EDGE_ELLIPSE:
        return ellipse_length(pool, quadrature, arc, tolerance);
    default:
        return conchoid_length(pool, quadrature, arc, tolerance);
    }
}
