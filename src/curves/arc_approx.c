/* Points of an arc in doubles, bounds on its distance from a chord, and flattening by those bounds.
 * doc/error-bounds.md argues them. */
#include "curves/arc_approx.h"

#include <math.h>

static void combine(double result[2], double a, const double v[2], double b, const double w[2])
{
    result[0] = a * v[0] + b * w[0];
    result[1] = a * v[1] + b * w[1];
}

static double slide_at(const fh_arc_approx *approx, double u)
{
    return approx->slide[0] + u * (approx->slide[1] - approx->slide[0]);
}

static double ladder_at(const fh_arc_approx *approx, double slide)
{
    return sqrt(approx->distance * approx->distance + slide * slide);
}

static void conchoid_point(const fh_arc_approx *approx, double u, double offset[2],
                           double velocity[2])
{
    const double left[2] = {-approx->axis[1], approx->axis[0]};
    const double h = approx->distance;
    const double slide = slide_at(approx, u);
    const double near = 1 / ladder_at(approx, slide);
    const double first = 1 / ladder_at(approx, approx->slide[0]);
    combine(offset, h * (first - near), approx->axis,
            slide * (1 - near) - approx->slide[0] * (1 - first), left);
    const double range = approx->slide[1] - approx->slide[0];
    const double cube = near * near * near;
    combine(velocity, range * h * slide * cube, approx->axis, range * (1 - h * h * cube), left);
}

static void ellipse_point(const fh_arc_approx *approx, double u, double offset[2],
                          double velocity[2])
{
    const double half_sine = sin(u * approx->sweep / 2);
    const double sine = 2 * half_sine * cos(u * approx->sweep / 2);
    const double versine = 2 * half_sine * half_sine;
    combine(offset, sine, approx->tangent, -versine, approx->radial);
    combine(velocity, approx->sweep * (1 - versine), approx->tangent, -approx->sweep * sine,
            approx->radial);
}

void fh_arc_approx_point(const fh_arc_approx *approx, double u, double offset[2],
                         double velocity[2])
{
    double unwanted[2];
    if (!velocity)
        velocity = unwanted;
    if (approx->kind == FH_EDGE_CONCHOID) {
        conchoid_point(approx, u, offset, velocity);
    } else if (approx->kind != FH_EDGE_SEGMENT) {
        ellipse_point(approx, u, offset, velocity);
    } else {
        for (int axis = 0; axis < 2; axis++) {
            offset[axis] = u * approx->chord[axis];
            velocity[axis] = approx->chord[axis];
        }
    }
}

/* By the slide, the second derivative is at most 2 h / ladder^3. */
static double conchoid_sag(const fh_arc_approx *approx, double from, double to)
{
    const double a = slide_at(approx, from);
    const double b = slide_at(approx, to);
    const double ladder = ladder_at(approx, a * b > 0 ? fmin(fabs(a), fabs(b)) : 0);
    return (a - b) * (a - b) * fabs(approx->distance) / (4 * ladder * ladder * ladder);
}

/* As on a circle, each point lies off the chord by up to the versine times the middle radius. Only
 * the part of that across the chord counts, unless the arc runs out past an end of its chord. */
static double ellipse_sag(const fh_arc_approx *approx, double from, double to)
{
    const double half = (to - from) * approx->sweep / 2;
    const double middle = (to + from) * approx->sweep / 2;
    double radius[2];
    double along[2];
    combine(radius, cos(middle), approx->radial, sin(middle), approx->tangent);
    combine(along, cos(middle), approx->tangent, -sin(middle), approx->radial);
    const double size = hypot(radius[0], radius[1]);
    const double speed = hypot(along[0], along[1]);
    if (half > 1.5)
        return 2 * (size + speed);
    const double versine = half * half / 2;
    if (!(speed > 0))
        return versine * size;
    const double lead = (radius[0] * along[0] + radius[1] * along[1]) / speed;
    const double across = (radius[0] * along[1] - radius[1] * along[0]) / speed;
    return versine * (tan(half) * fabs(lead) < speed ? fabs(across) : size);
}

double fh_arc_approx_sag(const fh_arc_approx *approx, double from, double to)
{
    if (approx->kind == FH_EDGE_SEGMENT)
        return 0;
    return (approx->kind == FH_EDGE_CONCHOID ? conchoid_sag : ellipse_sag)(approx, from, to);
}

void fh_arc_approx_box(const fh_arc_approx *approx, double box[4])
{
    const int steps = approx->sweep > 1.6 ? 8 : 3;
    double last[2] = {0, 0};
    for (int i = 0; i < 4; i++)
        box[i] = 0;
    for (int i = 1; i <= steps; i++) {
        const double u = (double)i / steps;
        const double margin = fh_arc_approx_sag(approx, (i - 1.) / steps, u) + 2 * approx->error;
        double next[2];
        fh_arc_approx_point(approx, u, next, NULL);
        for (int axis = 0; axis < 2; axis++) {
            box[axis] = fmin(box[axis], fmin(last[axis], next[axis]) - margin);
            box[2 + axis] = fmax(box[2 + axis], fmax(last[axis], next[axis]) + margin);
            last[axis] = next[axis];
        }
    }
}

static bool append(fh_coordinates *offsets, const fh_arc_approx *approx, double u)
{
    if (!FH_RESERVE(*offsets, 2))
        return false;
    fh_arc_approx_point(approx, u, offsets->items + offsets->count, NULL);
    offsets->count += 2;
    return true;
}

/* Cuts into equal steps, as many as the sag calls for, but few at a time, since it varies. */
static bool subdivide(fh_coordinates *offsets, const fh_arc_approx *approx, double from, double to,
                      double allowed)
{
    const double excess = fh_arc_approx_sag(approx, from, to) / allowed;
    const bool wide = (to - from) * approx->sweep > 2.1;
    if (!(excess > 1) && !wide)
        return true;
    const int steps = excess > 4 && excess <= 9 ? 3 : 2;
    for (int i = 1; i <= steps; i++) {
        const double start = from + (to - from) * (i - 1) / steps;
        const double end = from + (to - from) * i / steps;
        if (!subdivide(offsets, approx, start, end, allowed) ||
            (i < steps && !append(offsets, approx, end)))
            return false;
    }
    return true;
}

static bool divide_circle(fh_coordinates *offsets, const fh_arc_approx *approx, double allowed)
{
    const double radius = hypot(approx->radial[0], approx->radial[1]);
    const size_t steps = (size_t)ceil(approx->sweep / fmin(2.1, sqrt(8 * allowed / radius)));
    for (size_t i = 1; i < steps; i++)
        if (!append(offsets, approx, (double)i / (double)steps))
            return false;
    return true;
}

fh_status fh_arc_approx_flatten(fh_context *context, const fh_arc_approx *approx, double tolerance,
                                fh_coordinates *offsets)
{
    if (approx->kind == FH_EDGE_SEGMENT)
        return FH_OK;
    if (!(tolerance >= 2 * approx->error))
        return FH_FAIL(context, FH_ERROR_LIMIT,
                       "the tolerance is finer than doubles can draw a curve");
    /* The ends of a chord are within the error; half as much again covers rounding in the sag. */
    const double allowed = tolerance - 1.5 * approx->error;
    const bool stored = approx->kind == FH_EDGE_CIRCLE ? divide_circle(offsets, approx, allowed)
                                                       : subdivide(offsets, approx, 0, 1, allowed);
    return stored ? FH_OK : fh_out_of_memory(context);
}
