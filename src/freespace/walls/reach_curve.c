/* Where a reach curve, a circle or an offset, bounds the free space: the subject of Section 5.2 of
 * the paper (Theorem 5.1). The paper takes envelopes; this rule on pairs is ours.
 *
 * As for point footholds (points/torus.h), what else is in reach lies ahead or behind. The contact
 * is needed if the two sides together leave more than a half-turn about it open: if P is strictly
 * right of the line from each extreme point ahead to each behind. */
#include "freespace/walls/reach_curve.h"

#include <string.h>

enum { BEHIND, AHEAD };

/* Features are taken a few at a time. Among those, a corner is passed over if a wall leads from it
 * to a lesser angle, which leaves about one extreme point for each outline. */
enum { FEATURES_AT_A_TIME = 8 };

typedef struct {
    uint32_t corners[FEATURES_AT_A_TIME]; /* FH_NONE past the count */
    size_t count;
} passed_over;

static inline void add_extreme(fh_tracer *tracer, int side, fh_extreme_point extreme)
{
    if (!FH_PUSH(tracer->extremes[side > 0 ? AHEAD : BEHIND], extreme))
        tracer->sweep.status = FH_ERROR_MEMORY;
}

/* Returns the side of u of a feature's end, or 0 if it is out of reach. */
static inline int corner_side(fh_carrier_sweep *sweep, const fh_feature *feature, int end)
{
    const uint32_t *own = sweep->motion.carrier.site;
    const uint32_t corner = end ? feature->b : feature->a;
    if (corner == own[0] || corner == own[1] || fh_end_in_reach(sweep, feature, end) <= 0)
        return 0;
    return feature->sure.side[end] ? feature->sure.side[end]
                                   : fh_sweep_sign_of_site(sweep, FH_WALL_SIDE, corner);
}

static int facing_of(fh_carrier_sweep *sweep, const fh_feature *wall)
{
    return wall->sure.facing ? wall->sure.facing
                             : fh_sweep_sign_of_directed(sweep, FH_WALL_FACING, wall->a, wall->b);
}

/* The sides of u of the two ends of a wall's chord of reach. */
static void chord_sides(fh_carrier_sweep *sweep, const fh_feature *wall, int sides[2])
{
    const uint32_t a = wall->a, b = wall->b;
    sides[0] = sides[1] = (int)wall->sure.side[0];
    if (sides[0] && sides[0] == wall->sure.side[1])
        return;
    const int front = fh_sweep_sign_of_directed(sweep, FH_WALL_FRONT_FACING, a, b);
    if (front * fh_sweep_sign_of_directed(sweep, FH_WALL_BACK_FACING, a, b) < 0) {
        sides[0] = front;
        sides[1] = -front;
    } else {
        sides[0] = sides[1] = fh_foot_side(sweep, a, b);
    }
}

/* Of two extreme points on one side, only the nearer to the contact in angle counts. Returns the
 * other, and notes it if it is one of the `corners` in reach. */
static inline int farther_end(fh_carrier_sweep *sweep, const fh_feature *wall, int side,
                              const int corners[2], passed_over *passed)
{
    const int end = facing_of(sweep, wall) != side;
    if (corners[end])
        passed->corners[passed->count++] = end ? wall->b : wall->a;
    return end;
}

/* Adds a feature's extreme points. Returns true for a wall that stays just in reach, opposite an
 * offset's. */
static bool add_extremes(fh_tracer *tracer, const fh_feature *feature, passed_over *passed)
{
    const uint32_t a = feature->a, b = feature->b;
    fh_carrier_sweep *sweep = &tracer->sweep;
    const int corners[2] = {corner_side(sweep, feature, 0),
                            a == b ? 0 : corner_side(sweep, feature, 1)};
    int sides[2] = {corners[0], corners[1]};
    if (a != b && !corners[0] && !corners[1]) {
        const int near = fh_foot_is_inside(sweep, feature)
                             ? fh_sweep_sign_of_line(sweep, FH_WALL_LINE_NEAR, a, b)
                             : -1;
        if (near <= 0)
            return near == 0;
    }
    if (a != b && (!corners[0] || !corners[1])) {
        chord_sides(sweep, feature, sides);
        sides[0] = corners[0] ? corners[0] : sides[0];
        sides[1] = corners[1] ? corners[1] : sides[1];
    }
    if (sides[0] && sides[0] == sides[1])
        sides[farther_end(sweep, feature, sides[0], corners, passed)] = 0;
    if (sides[0])
        add_extreme(tracer, sides[0],
                    corners[0] ? (fh_extreme_point){a, a, 0} : (fh_extreme_point){a, b, -1});
    if (sides[1])
        add_extreme(tracer, sides[1],
                    corners[1] ? (fh_extreme_point){b, b, 0} : (fh_extreme_point){a, b, 1});
    return false;
}

/* The sign of A + B sqrt(D), D > 0, from those of A and B. `norm` is the predicate A^2 - B^2 D. */
static int with_root(fh_carrier_sweep *sweep, int rational, int radical, fh_wall_predicate norm)
{
    if (rational * radical >= 0)
        return rational ? rational : radical;
    return rational * fh_sweep_sign(sweep, &norm);
}

/* The sign of (corner - P) x (extreme - P), for an extreme point on a chord. */
static int corner_orientation(fh_carrier_sweep *sweep, uint32_t corner,
                              const fh_extreme_point *extreme)
{
    const int facing = fh_sweep_sign_of_directed(sweep, FH_WALL_FACING, extreme->a, extreme->b);
    if (corner == extreme->a || corner == extreme->b)
        return extreme->end * facing;
    fh_wall_predicate predicate = {{extreme->a, extreme->b, corner, extreme->a},
                                   FH_WALL_CORNER_DOT};
    const int rational = -facing * fh_sweep_sign(sweep, &predicate);
    predicate.kind = FH_WALL_CORNER_CROSS;
    const int radical = extreme->end * fh_sweep_sign(sweep, &predicate);
    predicate.kind = FH_WALL_CORNER_NORM;
    return with_root(sweep, rational, radical, predicate);
}

/* The sign of (A - P) x (B - P), where A is ahead and B behind, and each is the end of a chord, so
 * R from P. The opposite point A' = 2P - A is behind too, and the sign is -1 if A' comes before B,
 * counter-clockwise. Let B's wall run from a to b. The perpendicular from P to it halves the
 * circle:
 *
 *        A .      |
 *             .   |
 *                 P
 *       half -1   |   .     half +1
 *                 |      . A'
 *      a ---------+----B----------> b
 *
 * B is in the half `behind->end`, and A' in the half `half`.
 * - In different halves, they lie on either side of the one end of the perpendicular that is
 *   behind. The wall's direction along u tells which comes first.
 * - In one half, the signed distance from the line a b is monotone along the circle, and 0 at B. So
 *   the side of that line on which A' lies tells. */
static int chords_orientation(fh_carrier_sweep *sweep, const fh_extreme_point *ahead,
                              const fh_extreme_point *behind)
{
    const int facing = fh_sweep_sign_of_directed(sweep, FH_WALL_FACING, ahead->a, ahead->b);
    if (ahead->a == behind->a && ahead->b == behind->b)
        return behind->end * facing;
    const int opening =
        fh_sites_cross(sweep->sites, ahead->a, ahead->b, behind->a, behind->b, &sweep->decisions);
    const int dot_sign =
        fh_sites_dot(sweep->sites, ahead->a, ahead->b, behind->a, behind->b, &sweep->decisions);
    fh_wall_predicate predicate = {{ahead->a, ahead->b, behind->a, behind->b},
                                   FH_WALL_OPPOSITE_DOT};
    const int half = with_root(sweep, facing * opening, -ahead->end * dot_sign, predicate);
    if (half == -behind->end)
        return half * fh_sweep_sign_of_directed(sweep, FH_WALL_TILT, behind->a, behind->b);
    predicate.kind = FH_WALL_OPPOSITE_MEAN;
    const int mean = fh_sweep_sign(sweep, &predicate);
    predicate.kind = FH_WALL_OPPOSITE_NORM;
    return behind->end * with_root(sweep, mean, ahead->end * opening, predicate);
}

static int orientation(fh_carrier_sweep *sweep, const fh_extreme_point *ahead,
                       const fh_extreme_point *behind)
{
    if (ahead->end && behind->end)
        return chords_orientation(sweep, ahead, behind);
    if (ahead->end)
        return -corner_orientation(sweep, behind->a, ahead);
    if (behind->end)
        return corner_orientation(sweep, ahead->a, behind);
    return fh_sweep_sign_of_directed(sweep, FH_WALL_FACING, ahead->a, behind->a);
}

/* Tries the extreme points ahead from number `ahead` on against those behind from `behind` up to
 * `end`. */
static inline bool any_pair_holds(fh_tracer *tracer, size_t ahead, size_t behind, size_t end)
{
    for (size_t i = ahead; i < tracer->extremes[AHEAD].count; i++)
        for (size_t j = behind; j < end; j++)
            if (orientation(&tracer->sweep, &tracer->extremes[AHEAD].items[i],
                            &tracer->extremes[BEHIND].items[j]) >= 0)
                return true;
    return false;
}

/* Of one side's extreme points, from number `first` on. */
static inline void drop_passed(fh_tracer *tracer, int side, size_t first, const passed_over *passed)
{
    fh_extreme_point *extremes = tracer->extremes[side].items;
    size_t kept = first;
    if (passed->count == 0 || tracer->extremes[side].count < first + 2)
        return;
    for (size_t i = first; i < tracer->extremes[side].count; i++) {
        int is_passed = 0;
        for (size_t k = 0; k < FEATURES_AT_A_TIME; k++)
            is_passed |= passed->corners[k] == extremes[i].a;
        extremes[kept] = extremes[i];
        kept += !is_passed || extremes[i].end;
    }
    tracer->extremes[side].count = kept;
}

/* A wall opposite keeps the body stable by itself. With nothing else on one side it lets the body
 * go off the offset neither way, which makes an antenna. */
unsigned fh_rule_reach_curve(fh_tracer *tracer)
{
    tracer->extremes[AHEAD].count = tracer->extremes[BEHIND].count = 0;
    bool opposite = false;
    for (size_t i = 0; i < tracer->obstacle_count;) {
        const size_t ahead = tracer->extremes[AHEAD].count;
        const size_t behind = tracer->extremes[BEHIND].count;
        passed_over passed = {.count = 0};
        memset(passed.corners, 0xff, sizeof passed.corners);
        for (int taken = 0; taken < FEATURES_AT_A_TIME && i < tracer->obstacle_count; taken++)
            opposite |= add_extremes(tracer, fh_candidate_obstacle(tracer, i++), &passed);
        if (i == tracer->obstacle_count &&
            (!tracer->extremes[AHEAD].count || !tracer->extremes[BEHIND].count))
            break;
        drop_passed(tracer, AHEAD, ahead, &passed);
        drop_passed(tracer, BEHIND, behind, &passed);
        if (any_pair_holds(tracer, ahead, 0, behind) ||
            any_pair_holds(tracer, 0, behind, tracer->extremes[BEHIND].count))
            return 0;
    }
    if (!tracer->extremes[AHEAD].count || !tracer->extremes[BEHIND].count)
        return opposite ? FH_LEFT | FH_RIGHT : 0;
    return FH_RIGHT;
}
