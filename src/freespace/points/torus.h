/* The torus of one circle (Section 4.1 of the paper): the pairs of a point U of the circle and an
 * angle at U. Each neighbour in reach of U is seen at an angle from the radius, ahead or behind.
 *
 *                     a   ahead: the least angle is that of s U a
 *                    /
 *       s ----------U     U moves up the page, counter-clockwise about s
 *                    \
 *                     b   behind: the least angle is that of s U b
 *
 * U is on the boundary where the two least angles add up to more than a half-turn, as here.
 * parameter.c finds points U, reach_interval.c draws the curves, and torus.c takes their
 * envelopes. */
#ifndef FH_FREESPACE_POINTS_TORUS_H
#define FH_FREESPACE_POINTS_TORUS_H

#include "freespace/points/packing.h"
#include "freespace/points/parameter.h"
#include "freespace/points/prefilter.h"
#include "predicates/carriers/circle_line_precise.h"

/* The circle is cut open where x is greatest. These parameters stand for that point. */
enum { FH_START, FH_END };

/* A neighbour comes into reach at `enter`, crosses the line of the radius from ahead to behind at
 * `middle`, and goes out of reach at `leave`. They are FH_NONE if it draws no curve. */
typedef struct fh_reach_interval {
    uint32_t enter, middle, leave;
} fh_reach_interval;

/* On the open arc up to the next span, the neighbour seen at the least angle on each side. */
typedef struct fh_span {
    uint32_t from;
    uint32_t nearest[FH_SIDES];
    bool bounds;        /* the arc is part of the boundary */
    bool opens, closes; /* ... and begins or ends on the line through those two neighbours */
} fh_span;

typedef struct fh_torus {
    fh_neighbourhood neighbourhood;
    fh_prefilter prefilter;
    fh_packing packing[FH_SIDES];
    fh_diagrams envelopes[FH_SIDES];
    FH_ARRAY(uint32_t) chosen; /* as fh_prefilter_choose() lists them; after drawing, scratch */

    FH_ARRAY(fh_parameter) parameters;
    FH_ARRAY(fh_precise_point) precise; /* of the first parameters; x.error is -1 until asked for */
    fh_precise_point precise_centre;    /* set with the first of them */
    FH_ARRAY(fh_reach_interval) intervals; /* by neighbour */
    FH_ARRAY(fh_span) spans;               /* from FH_START once round; none if no sector is live */
    uint32_t at_start;                     /* a breakpoint at the place of FH_START, or FH_NONE */
    bool tied;                             /* some exact sign was 0 */
    bool expects_ties;                     /* then the envelopes are merged at once */
    bool out_of_memory;
} fh_torus;

#define fh_parameter_add FH_BUILD_NAME(fh_parameter_add)
#define fh_parameters_tiebreak FH_BUILD_NAME(fh_parameters_tiebreak)
#define fh_torus_draw FH_BUILD_NAME(fh_torus_draw)
#define fh_torus_choose FH_BUILD_NAME(fh_torus_choose)
#define fh_torus_merge FH_BUILD_NAME(fh_torus_merge)
#define fh_torus_clear FH_BUILD_NAME(fh_torus_clear)
#define fh_torus_solve FH_BUILD_NAME(fh_torus_solve)

/* Adds the intersections with the line from neighbour a to neighbour b. The earlier along it is
 * `points[0]` and the later `points[1]`; each is added if its bit is set in `wanted`. With
 * a = FH_NONE the line starts at the centre, and with b = FH_NONE it is a's bisector. False if the
 * line misses the circle. */
bool fh_parameter_add(fh_torus *torus, uint32_t a, uint32_t b, unsigned wanted, uint32_t points[2]);

int fh_parameters_tiebreak(fh_torus *torus, uint32_t p, uint32_t q);

static inline int fh_parameters_order(fh_torus *torus, uint32_t p, uint32_t q)
{
    const fh_parameter *first = &torus->parameters.items[p];
    const fh_parameter *second = &torus->parameters.items[q];
    const double gap = first->key - second->key;
    if (p != FH_END && q != FH_END)
        FH_RECORD(circle_order, &first->point, &second->point, gap);
    if (!(fabs(gap) > (FH_FLOAT ? 0 : 6 * (first->error + second->error))))
        return p == q ? 0 : fh_parameters_tiebreak(torus, p, q);
    fh_count_decision(torus->neighbourhood.decisions, FH_DECISION_ORDER, FH_BY_DOUBLES);
    return 2 * (gap > 0) - 1;
}

/* The point's side of the line is the sign of f = a x d + d x U, for d = b - a. With |a| <= 2 and
 * |d| <= 4, errors e in a and b and e' in U change f, and its slope d . U, by less than 16 e + 8
 * e'; rounding adds less than 2^-45. An arc within one curve is at most a quarter-turn long, so if
 * the slope has one sign at both ends, f is monotone. Returns the sign of f on the whole closed
 * arc, or 0 if the ends do not show that. */
FH_INLINE int fh_torus_steady_side(const fh_torus *torus, uint32_t a, uint32_t b, uint32_t from,
                                   uint32_t until)
{
    const fh_neighbour *first = &torus->neighbourhood.neighbours.items[a];
    const fh_neighbour *second = &torus->neighbourhood.neighbours.items[b];
    const fh_parameter *p = &torus->parameters.items[from];
    const fh_parameter *q = &torus->parameters.items[until];
    const double dx = second->x - first->x;
    const double dy = second->y - first->y;
    const double bound =
        FH_FLOAT ? 0 : 16 * (first->error + second->error) + 8 * (p->error + q->error) + 0x1p-45;
    const double at_p = dx * (p->y - first->y) - dy * (p->x - first->x);
    const double at_q = dx * (q->y - first->y) - dy * (q->x - first->x);
    const double sign = copysign(1, at_p);
    /* Only a dip towards 0 between the ends could hide two intersections. */
    const bool no_dip =
        (sign * (dx * p->x + dy * p->y) > bound) | (sign * (dx * q->x + dy * q->y) < -bound);
    return (int)sign * (no_dip & (sign * at_p > bound) & (sign * at_q > bound));
}

/* Fills `intervals`, and `envelopes` with the chosen curves, not yet merged. */
bool fh_torus_draw(fh_torus *torus);

/* Fills `spans` for the centre last visited. False when memory runs out. */
bool fh_torus_solve(fh_torus *torus);

/* Its two steps: the prefilter or the strip fills `chosen`, and the envelopes of those curves are
 * merged. */
bool fh_torus_choose(fh_torus *torus);
bool fh_torus_merge(fh_torus *torus);

/* Releases its arrays, and its neighbourhood. */
void fh_torus_clear(fh_torus *torus);

#endif
