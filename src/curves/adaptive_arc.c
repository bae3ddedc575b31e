/* From the ends of an arc to its parameters, and from those to its points. */
#include "curves/adaptive_arc.h"

#include "predicates/enclosures/elementary.h"

/* How far a point is left of the line through `anchor` along a unit direction. */
static fh_adaptive_ball height(fh_adaptive_pool *pool, fh_adaptive_vector direction,
                               fh_adaptive_vector anchor, fh_adaptive_vector point)
{
    return fh_adaptive_cross(pool, direction, fh_adaptive_vector_sub(pool, point, anchor));
}

/* Improves one leg of a right triangle from the other, which is the better way where that is short.
 * `side` is the leg's sign, or 0 if that is not known. */
static fh_adaptive_ball improve_leg(fh_adaptive_pool *pool, fh_adaptive_ball leg, int side,
                                    fh_adaptive_ball other, fh_adaptive_ball hypotenuse)
{
    const fh_adaptive_ball size =
        fh_adaptive_sqrt(pool, fh_adaptive_mul(pool, fh_adaptive_sub(pool, hypotenuse, other),
                                               fh_adaptive_add(pool, hypotenuse, other)));
    return fh_adaptive_tighter(pool, leg,
                               side ? fh_adaptive_times(pool, size, side)
                                    : fh_adaptive_widen(pool, fh_adaptive_exactly(pool, 0), size));
}

static void set_sweep(fh_adaptive_pool *pool, fh_adaptive_arc *arc, fh_adaptive_vector last,
                      bool whole)
{
    if (whole) {
        arc->rotation = fh_adaptive_vector_exactly(pool, 1, 0);
        arc->sweep = fh_adaptive_times(pool, fh_adaptive_pi(pool), 2);
        return;
    }
    arc->rotation.x = fh_adaptive_dot(pool, arc->first, last);
    arc->rotation.y = fh_adaptive_cross(pool, arc->first, last);
    arc->sweep = fh_adaptive_angle(pool, arc->rotation.x, arc->rotation.y);
}

static void set_circle(fh_adaptive_pool *pool, fh_adaptive_arc *arc,
                       const fh_adaptive_arc_data *data)
{
    arc->axis = fh_adaptive_vector_exactly(pool, 1, 0);
    arc->major = arc->minor = arc->axis.x;
    arc->first = fh_adaptive_vector_sub(pool, data->start, data->anchor[0]);
    set_sweep(pool, arc, fh_adaptive_vector_sub(pool, data->end, data->anchor[0]), data->whole);
}

/* The angle comes from a point's heights over the two lines, and not from the centre, which may be
 * very far away. */
static void set_ellipse(fh_adaptive_pool *pool, fh_adaptive_arc *arc,
                        const fh_adaptive_arc_data *data)
{
    const fh_adaptive_vector first = fh_adaptive_vector_unit(pool, data->step[0]);
    fh_adaptive_vector second = fh_adaptive_vector_unit(pool, data->step[1]);
    if (fh_adaptive_middle_sign(pool, fh_adaptive_dot(pool, first, second)) < 0)
        second = fh_adaptive_vector_mul(pool, second, fh_adaptive_exactly(pool, -1));

    /* Twice the cosine and sine of half the acute angle between the lines. */
    const fh_adaptive_vector sum = fh_adaptive_vector_add(pool, first, second);
    const fh_adaptive_ball cosine = fh_adaptive_norm(pool, sum);
    const fh_adaptive_ball sine =
        fh_adaptive_norm(pool, fh_adaptive_vector_sub(pool, first, second));
    const fh_adaptive_ball crossing = fh_adaptive_cross(pool, first, second);
    const fh_adaptive_ball signed_cosine =
        fh_adaptive_times(pool, cosine, fh_adaptive_middle_sign(pool, crossing));
    arc->axis = fh_adaptive_vector_div(pool, sum, cosine);
    arc->major = fh_adaptive_div(pool, cosine, sine);
    arc->minor = fh_adaptive_div(pool, sine, cosine);

    fh_adaptive_vector angle[2];
    for (int i = 0; i < 2; i++) {
        const fh_adaptive_vector point = i ? data->end : data->start;
        const fh_adaptive_ball a = height(pool, first, data->anchor[0], point);
        const fh_adaptive_ball b = height(pool, second, data->anchor[1], point);
        angle[i].x = fh_adaptive_div(pool, fh_adaptive_sub(pool, a, b), signed_cosine);
        angle[i].y = fh_adaptive_div(pool, fh_adaptive_add(pool, a, b), sine);
        angle[i].y = improve_leg(pool, angle[i].y, fh_adaptive_sign(pool, angle[i].y), angle[i].x,
                                 fh_adaptive_exactly(pool, 1));
    }
    arc->first = angle[0];
    set_sweep(pool, arc, angle[1], data->whole);
    if (fh_adaptive_sign(pool, crossing) == 0)
        arc->sweep = fh_adaptive_widen(pool, arc->sweep,
                                       fh_adaptive_from_ball(pool, (fh_ball){0, INFINITY}));
}

fh_adaptive_ball fh_conchoid_distance(fh_adaptive_pool *pool, const fh_adaptive_arc_data *data,
                                      fh_adaptive_vector *axis)
{
    const fh_adaptive_vector along = fh_adaptive_vector_unit(pool, data->step[0]);
    *axis = fh_adaptive_vector_left(pool, along);
    return height(pool, along, data->anchor[1], data->anchor[0]);
}

static void set_conchoid(fh_adaptive_pool *pool, fh_adaptive_arc *arc,
                         const fh_adaptive_arc_data *data)
{
    arc->distance = fh_conchoid_distance(pool, data, &arc->axis);
    fh_adaptive_vector arm[2];
    for (int i = 0; i < 2; i++) {
        arm[i] = fh_adaptive_vector_sub(pool, i ? data->end : data->start, data->anchor[1]);
        const fh_adaptive_ball radius = fh_adaptive_norm(pool, arm[i]);
        const fh_adaptive_ball ladder = fh_adaptive_plus(pool, radius, 1);
        const fh_adaptive_ball across = fh_adaptive_cross(pool, arc->axis, arm[i]);
        const fh_adaptive_ball slide =
            fh_adaptive_mul(pool, across, fh_adaptive_div(pool, ladder, radius));
        const int side = data->branch ? data->branch : fh_adaptive_sign(pool, across);
        arc->slide[i] = improve_leg(pool, slide, side, arc->distance, ladder);
    }
    arc->wedge = fh_adaptive_cross(pool, arm[0], arm[1]);
}

bool fh_adaptive_arc_set(fh_adaptive_pool *pool, fh_adaptive_arc *arc,
                         const fh_adaptive_arc_data *data)
{
    enum { COARSEST = -8 };
    arc->kind = data->kind;
    arc->branch = data->branch;
    arc->chord = fh_adaptive_vector_sub(pool, data->end, data->start);
    if (data->kind == FH_EDGE_SEGMENT)
        return fh_adaptive_error(pool, arc->chord.x) < FH_ADAPTIVE_UNKNOWN &&
               fh_adaptive_error(pool, arc->chord.y) < FH_ADAPTIVE_UNKNOWN;
    if (data->kind == FH_EDGE_CONCHOID) {
        set_conchoid(pool, arc, data);
        /* No ladder is longer than 2. */
        return fh_adaptive_error(pool, arc->distance) < COARSEST &&
               fh_adaptive_error(pool, arc->slide[0]) < COARSEST &&
               fh_adaptive_error(pool, arc->slide[1]) < COARSEST &&
               fh_adaptive_size(pool, arc->slide[0]) <= 2 &&
               fh_adaptive_size(pool, arc->slide[1]) <= 2;
    }
    (data->kind == FH_EDGE_CIRCLE ? set_circle : set_ellipse)(pool, arc, data);
    return fh_adaptive_error(pool, arc->sweep) < COARSEST &&
           fh_adaptive_error(pool, arc->major) < fh_adaptive_size(pool, arc->major) + COARSEST;
}

fh_adaptive_arc fh_adaptive_arc_round(const fh_adaptive_pool *pool, const fh_adaptive_arc *arc)
{
    fh_adaptive_arc rounded = {arc->kind, fh_adaptive_vector_round(pool, arc->chord),
                               .branch = arc->branch};
    if (arc->kind == FH_EDGE_SEGMENT)
        return rounded;
    rounded.axis = fh_adaptive_vector_round(pool, arc->axis);
    if (arc->kind == FH_EDGE_CONCHOID) {
        rounded.distance.ball = fh_adaptive_get_ball(pool, arc->distance);
        rounded.slide[0].ball = fh_adaptive_get_ball(pool, arc->slide[0]);
        rounded.slide[1].ball = fh_adaptive_get_ball(pool, arc->slide[1]);
        rounded.wedge.ball = fh_adaptive_get_ball(pool, arc->wedge);
    } else {
        rounded.major.ball = fh_adaptive_get_ball(pool, arc->major);
        rounded.minor.ball = fh_adaptive_get_ball(pool, arc->minor);
        rounded.sweep.ball = fh_adaptive_get_ball(pool, arc->sweep);
        rounded.first = fh_adaptive_vector_round(pool, arc->first);
        rounded.rotation = fh_adaptive_vector_round(pool, arc->rotation);
    }
    return rounded;
}

/* The point of a conchoid about its corner, in its own axes. */
static fh_adaptive_vector conchoid_arm(fh_adaptive_pool *pool, const fh_adaptive_arc *arc,
                                       fh_adaptive_ball slide)
{
    const fh_adaptive_vector ladder = {arc->distance, slide};
    return fh_adaptive_vector_sub(pool, ladder, fh_adaptive_vector_unit(pool, ladder));
}

/* From the unit circle to the ellipse, about its centre. */
static fh_adaptive_vector stretch(fh_adaptive_pool *pool, const fh_adaptive_arc *arc,
                                  fh_adaptive_vector v)
{
    const fh_adaptive_vector own = {fh_adaptive_mul(pool, v.x, arc->major),
                                    fh_adaptive_mul(pool, v.y, arc->minor)};
    return fh_adaptive_vector_rotate(pool, own, arc->axis);
}

fh_adaptive_vector fh_adaptive_arc_offset(fh_adaptive_pool *pool, const fh_adaptive_arc *arc,
                                          fh_adaptive_ball u)
{
    if (arc->kind == FH_EDGE_SEGMENT)
        return fh_adaptive_vector_mul(pool, arc->chord, u);
    if (arc->kind == FH_EDGE_CONCHOID) {
        const fh_adaptive_ball range = fh_adaptive_sub(pool, arc->slide[1], arc->slide[0]);
        const fh_adaptive_ball slide =
            fh_adaptive_add(pool, arc->slide[0], fh_adaptive_mul(pool, range, u));
        const fh_adaptive_vector own = fh_adaptive_vector_sub(
            pool, conchoid_arm(pool, arc, slide), conchoid_arm(pool, arc, arc->slide[0]));
        return fh_adaptive_vector_rotate(pool, own, arc->axis);
    }
    const fh_adaptive_ball angle = fh_adaptive_mul(pool, arc->sweep, u);
    const fh_adaptive_vector step = {fh_adaptive_plus(pool, fh_adaptive_cos(pool, angle), -1),
                                     fh_adaptive_sin(pool, angle)};
    return stretch(pool, arc, fh_adaptive_vector_rotate(pool, step, arc->first));
}

/* These two return the error of what they store. */
static double store(const fh_adaptive_pool *pool, double *target, fh_adaptive_ball value)
{
    const fh_ball ball = fh_adaptive_get_ball(pool, value);
    *target = ball.middle;
    return ball.radius;
}

static double store_vector(const fh_adaptive_pool *pool, double target[2], fh_adaptive_vector v)
{
    return store(pool, target, v.x) + store(pool, target + 1, v.y);
}

/* The part of an arc's extent that covers evaluation in doubles, with sines good to 4 units. */
#define EVALUATION_ERROR 0x1p-46

static double approx_ellipse(fh_adaptive_pool *pool, fh_arc_approx *approx,
                             const fh_adaptive_arc *arc)
{
    /* Where the axes would leave the range of doubles, a smaller ellipse stands in. With its sweep
     * below 2^-100, both are the same parabola to 2^-200 of their extent. */
    const bool vast = fh_adaptive_size(pool, arc->major) > 400 && pool->precision;
    const long zoom = vast ? FLINT_MAX(0, -100 - fh_adaptive_size(pool, arc->sweep)) : 0;
    const fh_adaptive_ball shrink = fh_adaptive_mul_2si(pool, fh_adaptive_exactly(pool, 1), -zoom);
    const fh_adaptive_vector radial = stretch(pool, arc, arc->first);
    const fh_adaptive_vector tangent =
        stretch(pool, arc, fh_adaptive_vector_left(pool, arc->first));
    const double radial_error =
        store_vector(pool, approx->radial,
                     fh_adaptive_vector_mul(pool, radial, fh_adaptive_mul(pool, shrink, shrink)));
    const double tangent_error =
        store_vector(pool, approx->tangent, fh_adaptive_vector_mul(pool, tangent, shrink));
    const double sweep_error =
        store(pool, &approx->sweep, fh_adaptive_mul_2si(pool, arc->sweep, zoom));
    (void)store(pool, &approx->major, arc->major);

    const double sweep = approx->sweep + sweep_error;
    const double sine = sweep < 1 ? sweep : 1;
    const double versine = sweep < 2 ? sweep * sweep / 2 : 2;
    const double radial_size = fabs(approx->radial[0]) + fabs(approx->radial[1]) + radial_error;
    const double tangent_size = fabs(approx->tangent[0]) + fabs(approx->tangent[1]) + tangent_error;
    approx->error = tangent_error * sine + radial_error * versine +
                    sweep_error * (tangent_size + radial_size * sine);
    return tangent_size * sine + radial_size * versine;
}

double fh_adaptive_arc_approx(fh_adaptive_pool *pool, fh_arc_approx *approx,
                              const fh_adaptive_arc *arc)
{
    *approx = (fh_arc_approx){.kind = arc->kind};
    approx->error = store_vector(pool, approx->chord, arc->chord);
    double extent = fabs(approx->chord[0]) + fabs(approx->chord[1]);
    if (arc->kind == FH_EDGE_CONCHOID) {
        /* While the ladder is about 1 long or more, a point moves by less than twice as much as any
         * of these; an offset has two points. */
        approx->error = 4 * (store_vector(pool, approx->axis, arc->axis) +
                             store(pool, &approx->distance, arc->distance) +
                             store(pool, approx->slide, arc->slide[0]) +
                             store(pool, approx->slide + 1, arc->slide[1]));
        extent = 1;
    } else if (arc->kind != FH_EDGE_SEGMENT) {
        (void)store_vector(pool, approx->axis, arc->axis);
        extent = approx_ellipse(pool, approx, arc);
    }
    const double least = EVALUATION_ERROR * extent + 0x1p-1000;
    approx->error = (approx->error + least) * (1 + 0x1p-40);
    return least;
}
