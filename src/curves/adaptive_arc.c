/* From the ends of an arc to its parameters, and from those to its points. */
#include "curves/adaptive_arc.h"

#include "predicates/enclosures/elementary.h"

/* How far a point is left of the line through `anchor` along a unit direction. */
static fh_real height(fh_reals *pool, fh_real_vector direction, fh_real_vector anchor,
                      fh_real_vector point)
{
    return fh_real_cross(pool, direction, fh_real_vector_sub(pool, point, anchor));
}

/* Improves one leg of a right triangle from the other, which is the better way where that is short.
 * `side` is the leg's sign, or 0 if that is not known. */
static fh_real improve_leg(fh_reals *pool, fh_real leg, int side, fh_real other, fh_real hypotenuse)
{
    const fh_real size = fh_real_sqrt(pool, fh_real_mul(pool, fh_real_sub(pool, hypotenuse, other),
                                                        fh_real_add(pool, hypotenuse, other)));
    return fh_real_tighter(pool, leg,
                           side ? fh_real_times(pool, size, side)
                                : fh_real_widen(pool, fh_real_exactly(pool, 0), size));
}

static void set_sweep(fh_reals *pool, fh_real_arc *arc, fh_real_vector last, bool whole)
{
    if (whole) {
        arc->turn = fh_real_vector_exactly(pool, 1, 0);
        arc->sweep = fh_real_times(pool, fh_real_pi(pool), 2);
        return;
    }
    arc->turn.x = fh_real_dot(pool, arc->first, last);
    arc->turn.y = fh_real_cross(pool, arc->first, last);
    arc->sweep = fh_real_turn(pool, arc->turn.x, arc->turn.y);
}

static void set_circle(fh_reals *pool, fh_real_arc *arc, const fh_arc_data *data)
{
    arc->axis = fh_real_vector_exactly(pool, 1, 0);
    arc->major = arc->minor = arc->axis.x;
    arc->first = fh_real_vector_sub(pool, data->start, data->anchor[0]);
    set_sweep(pool, arc, fh_real_vector_sub(pool, data->end, data->anchor[0]), data->whole);
}

/* The angle comes from a point's heights over the two lines, and not from the centre, which may be
 * very far away. */
static void set_ellipse(fh_reals *pool, fh_real_arc *arc, const fh_arc_data *data)
{
    const fh_real_vector first = fh_real_vector_unit(pool, data->step[0]);
    fh_real_vector second = fh_real_vector_unit(pool, data->step[1]);
    if (fh_real_leaning(pool, fh_real_dot(pool, first, second)) < 0)
        second = fh_real_vector_mul(pool, second, fh_real_exactly(pool, -1));

    /* Twice the cosine and sine of half the acute angle between the lines. */
    const fh_real_vector sum = fh_real_vector_add(pool, first, second);
    const fh_real cosine = fh_real_norm(pool, sum);
    const fh_real sine = fh_real_norm(pool, fh_real_vector_sub(pool, first, second));
    const fh_real crossing = fh_real_cross(pool, first, second);
    const fh_real signed_cosine = fh_real_times(pool, cosine, fh_real_leaning(pool, crossing));
    arc->axis = fh_real_vector_div(pool, sum, cosine);
    arc->major = fh_real_div(pool, cosine, sine);
    arc->minor = fh_real_div(pool, sine, cosine);

    fh_real_vector angle[2];
    for (int i = 0; i < 2; i++) {
        const fh_real_vector point = i ? data->end : data->start;
        const fh_real a = height(pool, first, data->anchor[0], point);
        const fh_real b = height(pool, second, data->anchor[1], point);
        angle[i].x = fh_real_div(pool, fh_real_sub(pool, a, b), signed_cosine);
        angle[i].y = fh_real_div(pool, fh_real_add(pool, a, b), sine);
        angle[i].y = improve_leg(pool, angle[i].y, fh_real_sign(pool, angle[i].y), angle[i].x,
                                 fh_real_exactly(pool, 1));
    }
    arc->first = angle[0];
    set_sweep(pool, arc, angle[1], data->whole);
    if (fh_real_sign(pool, crossing) == 0)
        arc->sweep =
            fh_real_widen(pool, arc->sweep, fh_real_from_disc(pool, (fh_disc){0, INFINITY}));
}

static void set_conchoid(fh_reals *pool, fh_real_arc *arc, const fh_arc_data *data)
{
    const fh_real_vector along = fh_real_vector_unit(pool, data->step[0]);
    arc->axis = fh_real_vector_left(pool, along);
    arc->distance = height(pool, along, data->anchor[1], data->anchor[0]);
    fh_real_vector arm[2];
    for (int i = 0; i < 2; i++) {
        arm[i] = fh_real_vector_sub(pool, i ? data->end : data->start, data->anchor[1]);
        const fh_real radius = fh_real_norm(pool, arm[i]);
        const fh_real ladder = fh_real_plus(pool, radius, 1);
        const fh_real across = fh_real_cross(pool, arc->axis, arm[i]);
        const fh_real slide = fh_real_mul(pool, across, fh_real_div(pool, ladder, radius));
        const int side = data->branch ? data->branch : fh_real_sign(pool, across);
        arc->slide[i] = improve_leg(pool, slide, side, arc->distance, ladder);
    }
    arc->wedge = fh_real_cross(pool, arm[0], arm[1]);
}

bool fh_arc_set(fh_reals *pool, fh_real_arc *arc, const fh_arc_data *data)
{
    enum { COARSEST = -8 };
    arc->kind = data->kind;
    arc->branch = data->branch;
    arc->chord = fh_real_vector_sub(pool, data->end, data->start);
    if (data->kind == FH_EDGE_SEGMENT)
        return fh_real_error(pool, arc->chord.x) < FH_REAL_UNKNOWN &&
               fh_real_error(pool, arc->chord.y) < FH_REAL_UNKNOWN;
    if (data->kind == FH_EDGE_CONCHOID) {
        set_conchoid(pool, arc, data);
        /* No ladder is longer than 2. */
        return fh_real_error(pool, arc->distance) < COARSEST &&
               fh_real_error(pool, arc->slide[0]) < COARSEST &&
               fh_real_error(pool, arc->slide[1]) < COARSEST &&
               fh_real_size(pool, arc->slide[0]) <= 2 && fh_real_size(pool, arc->slide[1]) <= 2;
    }
    (data->kind == FH_EDGE_CIRCLE ? set_circle : set_ellipse)(pool, arc, data);
    return fh_real_error(pool, arc->sweep) < COARSEST &&
           fh_real_error(pool, arc->major) < fh_real_size(pool, arc->major) + COARSEST;
}

fh_real_arc fh_arc_round(const fh_reals *pool, const fh_real_arc *arc)
{
    fh_real_arc rounded = {arc->kind, fh_real_vector_round(pool, arc->chord),
                           .branch = arc->branch};
    if (arc->kind == FH_EDGE_SEGMENT)
        return rounded;
    rounded.axis = fh_real_vector_round(pool, arc->axis);
    if (arc->kind == FH_EDGE_CONCHOID) {
        rounded.distance.disc = fh_real_get_disc(pool, arc->distance);
        rounded.slide[0].disc = fh_real_get_disc(pool, arc->slide[0]);
        rounded.slide[1].disc = fh_real_get_disc(pool, arc->slide[1]);
        rounded.wedge.disc = fh_real_get_disc(pool, arc->wedge);
    } else {
        rounded.major.disc = fh_real_get_disc(pool, arc->major);
        rounded.minor.disc = fh_real_get_disc(pool, arc->minor);
        rounded.sweep.disc = fh_real_get_disc(pool, arc->sweep);
        rounded.first = fh_real_vector_round(pool, arc->first);
        rounded.turn = fh_real_vector_round(pool, arc->turn);
    }
    return rounded;
}

/* The point of a conchoid about its corner, in its own axes. */
static fh_real_vector conchoid_arm(fh_reals *pool, const fh_real_arc *arc, fh_real slide)
{
    const fh_real_vector ladder = {arc->distance, slide};
    return fh_real_vector_sub(pool, ladder, fh_real_vector_unit(pool, ladder));
}

/* From the unit circle to the ellipse, about its centre. */
static fh_real_vector stretch(fh_reals *pool, const fh_real_arc *arc, fh_real_vector v)
{
    const fh_real_vector own = {fh_real_mul(pool, v.x, arc->major),
                                fh_real_mul(pool, v.y, arc->minor)};
    return fh_real_vector_rotate(pool, own, arc->axis);
}

fh_real_vector fh_arc_offset(fh_reals *pool, const fh_real_arc *arc, fh_real share)
{
    if (arc->kind == FH_EDGE_SEGMENT)
        return fh_real_vector_mul(pool, arc->chord, share);
    if (arc->kind == FH_EDGE_CONCHOID) {
        const fh_real range = fh_real_sub(pool, arc->slide[1], arc->slide[0]);
        const fh_real slide = fh_real_add(pool, arc->slide[0], fh_real_mul(pool, range, share));
        const fh_real_vector own = fh_real_vector_sub(pool, conchoid_arm(pool, arc, slide),
                                                      conchoid_arm(pool, arc, arc->slide[0]));
        return fh_real_vector_rotate(pool, own, arc->axis);
    }
    const fh_real angle = fh_real_mul(pool, arc->sweep, share);
    const fh_real_vector step = {fh_real_plus(pool, fh_real_cos(pool, angle), -1),
                                 fh_real_sin(pool, angle)};
    return stretch(pool, arc, fh_real_vector_rotate(pool, step, arc->first));
}

/* These two return the error of what they store. */
static double store(const fh_reals *pool, double *target, fh_real value)
{
    const fh_disc disc = fh_real_get_disc(pool, value);
    *target = disc.middle;
    return disc.radius;
}

static double store_vector(const fh_reals *pool, double target[2], fh_real_vector v)
{
    return store(pool, target, v.x) + store(pool, target + 1, v.y);
}

/* The share of an arc's extent that covers evaluation in doubles, with sines good to 4 units. */
#define EVALUATION_ERROR 0x1p-46

static double trace_ellipse(fh_reals *pool, fh_trace *trace, const fh_real_arc *arc)
{
    /* Where the axes would leave the range of doubles, a smaller ellipse stands in. With its sweep
     * below 2^-100, both are the same parabola to 2^-200 of their extent. */
    const bool vast = fh_real_size(pool, arc->major) > 400 && pool->precision;
    const long zoom = vast ? FLINT_MAX(0, -100 - fh_real_size(pool, arc->sweep)) : 0;
    const fh_real shrink = fh_real_mul_2si(pool, fh_real_exactly(pool, 1), -zoom);
    const fh_real_vector radial = stretch(pool, arc, arc->first);
    const fh_real_vector tangent = stretch(pool, arc, fh_real_vector_left(pool, arc->first));
    const double radial_error = store_vector(
        pool, trace->radial, fh_real_vector_mul(pool, radial, fh_real_mul(pool, shrink, shrink)));
    const double tangent_error =
        store_vector(pool, trace->tangent, fh_real_vector_mul(pool, tangent, shrink));
    const double sweep_error = store(pool, &trace->sweep, fh_real_mul_2si(pool, arc->sweep, zoom));
    (void)store(pool, &trace->major, arc->major);

    const double sweep = trace->sweep + sweep_error;
    const double sine = sweep < 1 ? sweep : 1;
    const double versine = sweep < 2 ? sweep * sweep / 2 : 2;
    const double radial_size = fabs(trace->radial[0]) + fabs(trace->radial[1]) + radial_error;
    const double tangent_size = fabs(trace->tangent[0]) + fabs(trace->tangent[1]) + tangent_error;
    trace->error = tangent_error * sine + radial_error * versine +
                   sweep_error * (tangent_size + radial_size * sine);
    return tangent_size * sine + radial_size * versine;
}

double fh_arc_trace(fh_reals *pool, fh_trace *trace, const fh_real_arc *arc)
{
    *trace = (fh_trace){.kind = arc->kind};
    trace->error = store_vector(pool, trace->chord, arc->chord);
    double extent = fabs(trace->chord[0]) + fabs(trace->chord[1]);
    if (arc->kind == FH_EDGE_CONCHOID) {
        /* While the ladder is about 1 long or more, a point moves by less than twice as much as any
         * of these; an offset has two points. */
        trace->error = 4 * (store_vector(pool, trace->axis, arc->axis) +
                            store(pool, &trace->distance, arc->distance) +
                            store(pool, trace->slide, arc->slide[0]) +
                            store(pool, trace->slide + 1, arc->slide[1]));
        extent = 1;
    } else if (arc->kind != FH_EDGE_SEGMENT) {
        (void)store_vector(pool, trace->axis, arc->axis);
        extent = trace_ellipse(pool, trace, arc);
    }
    const double least = EVALUATION_ERROR * extent + 0x1p-1000;
    trace->error = (trace->error + least) * (1 + 0x1p-40);
    return least;
}
