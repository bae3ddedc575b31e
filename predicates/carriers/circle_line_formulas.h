/* The formulas of circle_line.c, included once for each arithmetic. The includer defines the type
 * NUMBER, NAME(f) for the name of f in that arithmetic, and STEP for how functions are declared.
 *
 * With the centre as origin, a line is e + d x X = 0 for its direction d, and is positive on its
 * left. It meets the circle at (-e perp(d) +- sqrt(D) d) / |d|^2, where D = R^2 |d|^2 - e^2. If R
 * <= M then |d| <= 4M and |e| <= 4M^2, and no value below exceeds 2^14 M^8. */

/* Registers: three for each line, then these. */
#ifndef FH_CIRCLE_LINE_REGISTERS
#define FH_CIRCLE_LINE_REGISTERS
enum { DX, DY, E, OTHER, RADIUS = 2 * OTHER, NORM, ROOT, FIRST, SECOND, THIRD, PRODUCT };
#endif

/* to = a b + sign c d; `to` may be an operand. */
STEP void NAME(combine)(NUMBER *r, int to, int a, int b, int sign, int c, int d)
{
    NAME(mul)(r[PRODUCT], r[c], r[d]);
    NAME(mul)(r[to], r[a], r[b]);
    if (sign > 0)
        NAME(add)(r[to], r[to], r[PRODUCT]);
    else
        NAME(sub)(r[to], r[to], r[PRODUCT]);
}

STEP void NAME(load_line)(const fh_circle_kernel *kernel, NUMBER *r, int at,
                          const fh_circle_point *point)
{
    if (point->line == FH_LINE_AXIS) {
        NAME(set)(r[at + DX], 1);
        NAME(set)(r[at + DY], 0);
        NAME(set)(r[at + E], 0);
        return;
    }
    NAME(displacement)(kernel, r[FIRST], r[SECOND], point->centre, point->a, r[PRODUCT]);
    if (point->line == FH_LINE_CHORD) {
        NAME(displacement)(kernel, r[at + DX], r[at + DY], point->a, point->b, r[PRODUCT]);
        NAME(combine)(r, at + E, FIRST, at + DY, -1, SECOND, at + DX);
        return;
    }
    NAME(combine)(r, at + E, FIRST, FIRST, 1, SECOND, SECOND);
    NAME(set)(r[THIRD], -2);
    NAME(mul)(r[at + DX], r[SECOND], r[THIRD]);
    NAME(add)(r[at + DY], r[FIRST], r[FIRST]);
}

/* Loads the first line, with |d|^2 in NORM and D in ROOT. Returns the sign of D. */
STEP int NAME(load_point)(const fh_circle_kernel *kernel, NUMBER *r, const fh_circle_point *point)
{
    NAME(radius)(kernel, r[RADIUS]);
    NAME(load_line)(kernel, r, 0, point);
    NAME(combine)(r, NORM, DX, DX, 1, DY, DY);
    NAME(combine)(r, ROOT, RADIUS, NORM, -1, E, E);
    return NAME(sign)(r[ROOT]);
}

/* The sign of FIRST + side SECOND sqrt(ROOT). Overwrites FIRST and THIRD. */
STEP int NAME(root_sign)(NUMBER *r, int side)
{
    const int rational = NAME(sign)(r[FIRST]);
    const int radical = side * NAME(sign)(r[SECOND]) * NAME(sign)(r[ROOT]);
    if (rational * radical >= 0)
        return rational ? rational : radical;
    NAME(mul)(r[THIRD], r[SECOND], r[SECOND]);
    return rational * NAME(excess)(r[FIRST], r[THIRD], r[ROOT]);
}

/* With both lines loaded: the sign of the other line at the point. */
STEP int NAME(left_of)(NUMBER *r, int side)
{
    NAME(combine)(r, FIRST, DX, OTHER + DX, 1, DY, OTHER + DY);
    NAME(combine)(r, FIRST, OTHER + E, NORM, -1, E, FIRST);
    NAME(combine)(r, SECOND, OTHER + DX, DY, -1, OTHER + DY, DX);
    return NAME(root_sign)(r, side);
}

/* With both lines loaded: the sign of the point along the other line's direction. */
STEP int NAME(along)(NUMBER *r, int side)
{
    NAME(combine)(r, FIRST, OTHER + DX, DY, -1, OTHER + DY, DX);
    NAME(mul)(r[FIRST], r[FIRST], r[E]);
    NAME(combine)(r, SECOND, DX, OTHER + DX, 1, DY, OTHER + DY);
    return NAME(root_sign)(r, side);
}

/* a / sqrt(b), for a^2 <= b, within 2^-51. */
STEP double NAME(over_root)(NUMBER *r, int a, int b)
{
    NAME(mul)(r[THIRD], r[a], r[a]);
    return NAME(sign)(r[a]) * sqrt(NAME(ratio)(r[THIRD], r[b], r[PRODUCT]));
}

STEP int NAME(find)(const fh_circle_kernel *kernel, NUMBER *r, const fh_circle_point *point,
                    double direction[2])
{
    const int meets = NAME(load_point)(kernel, r, point);
    if (meets < 0)
        return meets;
    NAME(mul)(r[FIRST], r[RADIUS], r[NORM]);
    const double x = NAME(over_root)(r, DX, NORM);
    const double y = NAME(over_root)(r, DY, NORM);
    const double height = NAME(over_root)(r, E, FIRST);
    const double half = point->side * sqrt(NAME(ratio)(r[ROOT], r[FIRST], r[PRODUCT]));
    direction[0] = half * x + height * y;
    direction[1] = half * y - height * x;
    return meets;
}

STEP int NAME(side)(const fh_circle_kernel *kernel, NUMBER *r, const fh_circle_point *point,
                    const fh_circle_point *other)
{
    NAME(load_point)(kernel, r, point);
    NAME(load_line)(kernel, r, OTHER, other);
    return NAME(left_of)(r, point->side);
}

/* The diameter across b's line parts the circle into two halves, in each of which that line's value
 * is monotone. Near points in different halves straddle the diameter's end on the line's side. */
STEP int NAME(order)(const fh_circle_kernel *kernel, NUMBER *r, const fh_circle_point *a,
                     const fh_circle_point *b)
{
    NAME(load_point)(kernel, r, a);
    NAME(load_line)(kernel, r, OTHER, b);
    NAME(combine)(r, FIRST, OTHER + DX, OTHER + DX, 1, OTHER + DY, OTHER + DY);
    NAME(combine)(r, FIRST, RADIUS, FIRST, -1, OTHER + E, OTHER + E);
    const int half_b = b->side * NAME(sign)(r[FIRST]);
    const int half_a = NAME(along)(r, a->side);
    const int end = NAME(sign)(r[OTHER + E]) < 0 ? -1 : 1;
    if (half_a != half_b)
        return half_a > half_b ? end : -end;
    return (half_b ? half_b : 1) * NAME(left_of)(r, a->side);
}

/* The side of the line from the centre to the site `other`, if the point lies on their bisector;
 * else 2. */
STEP int NAME(shared)(const fh_circle_kernel *kernel, NUMBER *r, const fh_circle_point *point,
                      uint32_t other)
{
    const fh_circle_point bisector = {point->centre, other, point->centre, FH_LINE_BISECTOR, 1};
    return NAME(side)(kernel, r, point, &bisector) == 0 ? NAME(along)(r, point->side) : 2;
}
