/* Points of a circle, in doubles with an error bound. */
#ifndef FH_FREESPACE_POINTS_PARAMETER_H
#define FH_FREESPACE_POINTS_PARAMETER_H

#include "freespace/points/neighbourhood.h"

/* A point of the circle. No angle is computed: `key` grows from 0 to 8 around it. */
typedef struct fh_parameter {
    double key;
    double x, y, error; /* the unit direction from the centre; the key is within 6 errors */
    fh_circle_point point;
    uint32_t vertex; /* in the batch, once there is one */
    uint32_t same;   /* an earlier parameter proved equal to this, or itself */
} fh_parameter;

/* Every parameter is at least this precise, so two whose keys overlap are close on the circle. */
#define FH_LOOSEST 0x1p-26

/* Each quadrant's formula is within 2 errors. Near an axis the wrong one may be taken, which is
 * then within 4 more; except at the jump from 8 to 0, where the sign of y must be right. */
static inline double fh_key_of(double x, double y)
{
    return 4 - copysign(2 + x + copysign(1 - fabs(y), x), y);
}

/* A line by its unit direction, and the centre's signed distance to its left. */
typedef struct {
    double x, y, height;
    double start, end;     /* the positions along it of the two points that define it */
    double relative_error; /* the error of those points, over their distance */
} fh_neighbour_line;

/* The true line passes within `error` of two known points a and b. Near a point P it is therefore
 * within error * (|Pa| + |Pb|) / |ab| of the computed one. A bisector is within error / |a| at the
 * circle, which is the same formula with |Pa| + |Pb| >= 1. The floor of 2^-47 on the error covers
 * all rounding here and in fh_parameter_on_line(): some 20 roundings of values below 4. */
static inline fh_neighbour_line fh_line_through(const fh_neighbour *a, const fh_neighbour *b)
{
    static const fh_neighbour centre = {0};
    const bool bisector = !b;
    a = a ? a : &centre;
    const double dx = bisector ? -a->y : b->x - a->x;
    const double dy = bisector ? a->x : b->y - a->y;
    const double length = sqrt(dx * dx + dy * dy);
    const double inverse = 1 / length;
    fh_neighbour_line result = {dx * inverse, dy * inverse, 0.5 * length, -0.5, 0.5, 0};
    double error = a->error;
    if (!bisector) {
        result.height = a->x * result.y - a->y * result.x;
        result.start = a->x * result.x + a->y * result.y;
        result.end = result.start + length;
        error = error > b->error ? error : b->error;
    }
    result.relative_error = (error + 0x1p-47) * inverse;
    return result;
}

/* The distance to the line changes along the circle at the rate `half`, the half chord, so an
 * offset of the line moves the intersection by offset / half. While that is below FH_LOOSEST and
 * half^2 above 2^-30, the rate changes by under a thousandth on the way, and 1.25 covers this. */
static inline bool fh_parameter_on_line(fh_parameter *parameter, const fh_neighbour_line *through,
                                        double squared)
{
    const double half = parameter->point.side * sqrt(squared);
    parameter->x = half * through->x + through->height * through->y;
    parameter->y = half * through->y - through->height * through->x;
    if (FH_FLOAT)
        return true;
    const double offset =
        through->relative_error * (fabs(half - through->start) + fabs(half - through->end));
    parameter->error = 1.25 * offset / fabs(half);
    return parameter->error < FH_LOOSEST && through->relative_error < FH_LOOSEST;
}

/* What the three parameters of a neighbour q are made from. Let q be at
 * the distance L from the centre s, in the unit direction v, and let height = L / 2 and
 * half = sqrt(1 - height^2).
 *
 *            leave                 enter  = height v - half perp(v)
 *           /  |                   middle = v
 *        1 /   | half              leave  = height v + half perp(v)
 *         /    |
 *        s-----+---middle--> v
 *        height|
 *              |  <- the bisector of s and q
 *            enter
 *
 * `error` is the bound of fh_parameter_on_line() for these lines, if they are sharp. */
typedef struct {
    double x, y; /* v */
    double height, half, error;
} fh_bisector;

static inline fh_bisector fh_bisector_of(const fh_neighbour *foothold)
{
    const double squared = foothold->x * foothold->x + foothold->y * foothold->y;
    const double height = 0.5 * sqrt(squared);
    const double half = sqrt(1 - 0.25 * squared);
    const double inverse = 1 / (height * half);
    return (fh_bisector){0.5 * foothold->x * half * inverse, 0.5 * foothold->y * half * inverse,
                         height, half, FH_FLOAT ? 0 : 1.25 * (foothold->error + 0x1p-47) * inverse};
}

static inline bool fh_bisector_is_sharp(const fh_bisector *line)
{
    return (line->error < FH_LOOSEST) & (line->half > 0x1p-15) & (line->height > 0x1p-15);
}

#endif
