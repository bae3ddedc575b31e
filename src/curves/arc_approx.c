#include "curves/arc_approx.h"

#include <math.h>

static void combine(double result[2], double a, const double u[2], double b, const double v[2])
{
    result[0] = a * u[0] + b * v[0];
    result[1] = a * u[1] + b * v[1];
}

static double slide_at(const fh_trace *trace, double share)
{
    return trace->slide[0] + share * (trace->slide[1] - trace->slide[0]);
}

static double ladder_at(const fh_trace *trace, double slide)
{
    return sqrt(trace->distance * trace->distance + slide * slide);
}

static void conchoid_point(const fh_trace *trace, double share, double offset[2],
                           double velocity[2])
{
    const double left[2] = {-trace->axis[1], trace->axis[0]};
    const double h = trace->distance;
    const double slide = slide_at(trace, share);
    const double near = 1 / ladder_at(trace, slide);
    const double first = 1 / ladder_at(trace, trace->slide[0]);
    combine(offset, h * (first - near), trace->axis,
            slide * (1 - near) - trace->slide[0] * (1 - first), left);
    const double range = trace->slide[1] - trace->slide[0];
    const double cube = near * near * near;
    combine(velocity, range * h * slide * cube, trace->axis, range * (1 - h * h * cube), left);
}

static void ellipse_point(const fh_trace *trace, double share, double offset[2], double velocity[2])
{
    const double half_sine = sin(share * trace->sweep / 2);
    const double sine = 2 * half_sine * cos(share * trace->sweep / 2);
    const double versine = 2 * half_sine * half_sine;
    combine(offset, sine, trace->tangent, -versine, trace->radial);
    combine(velocity, trace->sweep * (1 - versine), trace->tangent, -trace->sweep * sine,
            trace->radial);
}

void fh_trace_point(const fh_trace *trace, double share, double offset[2], double velocity[2])
{
    double unwanted[2];
    if (!velocity)
        velocity = unwanted;
    if (trace->kind == FH_EDGE_CONCHOID) {
        conchoid_point(trace, share, offset, velocity);
    } else if (trace->kind != FH_EDGE_SEGMENT) {
        ellipse_point(trace, share, offset, velocity);
    } else {
        for (int axis = 0; axis < 2; axis++) {
            offset[axis] = share * trace->chord[axis];
            velocity[axis] = trace->chord[axis];
        }
    }
}

/* By the slide, the second derivative is at most 2 h / ladder^3. */
static double conchoid_sag(const fh_trace *trace, double from, double to)
{
    const double a = slide_at(trace, from);
    const double b = slide_at(trace, to);
    const double ladder = ladder_at(trace, a * b > 0 ? fmin(fabs(a), fabs(b)) : 0);
    return (a - b) * (a - b) * fabs(trace->distance) / (4 * ladder * ladder * ladder);
}

/* As on a circle, each point lies off the chord by up to the versine times the middle radius. Only
 * the part of that across the chord counts, unless the arc runs out past an end of its chord. */
static double ellipse_sag(const fh_trace *trace, double from, double to)
{
    const double half = (to - from) * trace->sweep / 2;
    const double middle = (to + from) * trace->sweep / 2;
    double radius[2];
    double along[2];
    combine(radius, cos(middle), trace->radial, sin(middle), trace->tangent);
    combine(along, cos(middle), trace->tangent, -sin(middle), trace->radial);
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

double fh_trace_sag(const fh_trace *trace, double from, double to)
{
    if (trace->kind == FH_EDGE_SEGMENT)
        return 0;
    return (trace->kind == FH_EDGE_CONCHOID ? conchoid_sag : ellipse_sag)(trace, from, to);
}

void fh_trace_box(const fh_trace *trace, double box[4])
{
    const int pieces = trace->sweep > 1.6 ? 8 : 3;
    double last[2] = {0, 0};
    for (int i = 0; i < 4; i++)
        box[i] = 0;
    for (int i = 1; i <= pieces; i++) {
        const double share = (double)i / pieces;
        const double margin = fh_trace_sag(trace, (i - 1.) / pieces, share) + 2 * trace->error;
        double next[2];
        fh_trace_point(trace, share, next, NULL);
        for (int axis = 0; axis < 2; axis++) {
            box[axis] = fmin(box[axis], fmin(last[axis], next[axis]) - margin);
            box[2 + axis] = fmax(box[2 + axis], fmax(last[axis], next[axis]) + margin);
            last[axis] = next[axis];
        }
    }
}

static bool append(fh_coordinates *offsets, const fh_trace *trace, double share)
{
    if (!FH_RESERVE(*offsets, 2))
        return false;
    fh_trace_point(trace, share, offsets->items + offsets->count, NULL);
    offsets->count += 2;
    return true;
}

/* Cuts into equal pieces, as many as the sag calls for, but few at a time, since it varies. */
static bool subdivide(fh_coordinates *offsets, const fh_trace *trace, double from, double to,
                      double allowed)
{
    const double excess = fh_trace_sag(trace, from, to) / allowed;
    const bool wide = (to - from) * trace->sweep > 2.1;
    if (!(excess > 1) && !wide)
        return true;
    const int pieces = excess > 4 && excess <= 9 ? 3 : 2;
    for (int i = 1; i <= pieces; i++) {
        const double start = from + (to - from) * (i - 1) / pieces;
        const double end = from + (to - from) * i / pieces;
        if (!subdivide(offsets, trace, start, end, allowed) ||
            (i < pieces && !append(offsets, trace, end)))
            return false;
    }
    return true;
}

static bool divide_circle(fh_coordinates *offsets, const fh_trace *trace, double allowed)
{
    const double radius = hypot(trace->radial[0], trace->radial[1]);
    const size_t pieces = (size_t)ceil(trace->sweep / fmin(2.1, sqrt(8 * allowed / radius)));
    for (size_t i = 1; i < pieces; i++)
        if (!append(offsets, trace, (double)i / (double)pieces))
            return false;
    return true;
}

fh_status fh_trace_flatten(fh_context *context, const fh_trace *trace, double tolerance,
                           fh_coordinates *offsets)
{
    if (trace->kind == FH_EDGE_SEGMENT)
        return FH_OK;
    if (!(tolerance >= 2 * trace->error))
        return FH_FAIL(context, FH_ERROR_LIMIT,
                       "the tolerance is finer than doubles can draw a curve");
    /* The ends of a chord are within the error; half as much again covers rounding in the sag. */
    const double allowed = tolerance - 1.5 * trace->error;
    const bool stored = trace->kind == FH_EDGE_CIRCLE ? divide_circle(offsets, trace, allowed)
                                                      : subdivide(offsets, trace, 0, 1, allowed);
    return stored ? FH_OK : fh_out_of_memory(context);
}
