/* The two filters that drop features from a range of a carrier. They and their bounds are ours.
 * They decide nothing but what is clear by a margin, and comparisons are written so that a NaN
 * keeps a feature and rules out no range. */
#include "freespace/walls/feature.h"

#include "predicates/enclosures/fast_angle.h"

#include <string.h>

/* Added to every bound on the body's motion. Rounding that grows with the coordinates is as if the
 * feature had moved, and its `error` covers that. This covers the rest, which is on the scale of
 * the reach:
 * - the length of u, and the levels, radii and squared distances compared: below 2^-48;
 * - the ends of a chord in clip_to_disk(), whose squared half is off by less than 2^-48, so that
 *   they are off by less than 2^-24 even where the segment is tangent;
 * - a segment shorter than MARGIN^1.5 = 2^-30, which is not clipped and sticks out by that much;
 * - an angle of at most 2 turns that is kept as a float: 2^-23. */
#define MARGIN 0x1p-20

/* A segment as the body sees it, with u along x. */
typedef struct {
    double ax, ay, bx, by;
} segment;

static inline segment seen_from(const fh_pose *pose, const fh_feature *feature)
{
    const double ax = feature->ax - pose->x;
    const double ay = feature->ay - pose->y;
    const double bx = feature->bx - pose->x;
    const double by = feature->by - pose->y;
    return (segment){ax * pose->ux + ay * pose->uy, ay * pose->ux - ax * pose->uy,
                     bx * pose->ux + by * pose->uy, by * pose->ux - bx * pose->uy};
}

static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline segment mirrored(segment part)
{
    return (segment){part.ax, -part.ay, part.bx, -part.by};
}

/* Cuts off what is below y = level. False if nothing is left. */
static inline bool clip_above(segment *part, double level)
{
    const double a = part->ay - level;
    const double b = part->by - level;
    if (a < 0 && b < 0)
        return false;
    if (a < 0 || b < 0) {
        const double x = part->ax + (part->bx - part->ax) * (a / (a - b));
        *(a < 0 ? &part->ax : &part->bx) = x;
        *(a < 0 ? &part->ay : &part->by) = level;
    }
    return true;
}

static inline double distance_squared(const segment *part)
{
    const double dx = part->bx - part->ax;
    const double dy = part->by - part->ay;
    const double along = -(part->ax * dx + part->ay * dy);
    const double length = dx * dx + dy * dy;
    const double fraction = along <= 0 ? 0 : along >= length ? 1 : along / length;
    const double x = part->ax + fraction * dx;
    const double y = part->ay + fraction * dy;
    return x * x + y * y;
}

/* Cuts off what is outside the disk, which the segment meets. */
static inline void clip_to_disk(segment *part, double radius)
{
    const double dx = part->bx - part->ax;
    const double dy = part->by - part->ay;
    const double length = dx * dx + dy * dy;
    if (length < MARGIN * MARGIN * MARGIN)
        return;
    const double inverse = 1 / length;
    const double foot = -(part->ax * dx + part->ay * dy) * inverse;
    const double across = part->ax * dy - part->ay * dx;
    const double room = radius * radius - across * across * inverse;
    const double half = room > 0 ? sqrt(room * inverse) : 0;
    const double from = foot - half < 0 ? 0 : foot - half > 1 ? 1 : foot - half;
    const double to = foot + half > 1 ? 1 : foot + half < 0 ? 0 : foot + half;
    *part = (segment){part->ax + from * dx, part->ay + from * dy, part->ax + to * dx,
                      part->ay + to * dy};
}

/* Whether the segment has a point with y >= level within `radius`; `unsure` if doubles fail. */
static inline bool enters(segment part, double level, double radius, bool unsure)
{
    if (radius <= 0 || !clip_above(&part, level))
        return false;
    const double squared = distance_squared(&part);
    return unsure ? !(squared > radius * radius) : squared < radius * radius;
}

/* Seen from the body, a half-disk is y > 0 within radius 1, and it is the features that move. One
 * may touch it if it enters the half-disk grown by the bounds: y >= -transverse_bound, within
 * 1 + position_bound. It blocks the whole range if it enters the half-disk shrunk by them. */
unsigned fh_filter_ladder(fh_shortlist *list, const fh_pose *pose, unsigned sides)
{
    list->kept_count = 0;
    for (size_t i = 0; i < list->given_count && sides; i++) {
        const fh_feature *feature = &list->features[list->given[i]];
        const segment left = seen_from(pose, feature);
        const double transverse_bound = pose->transverse_bound + feature->error + MARGIN;
        const double position_bound = pose->position_bound + feature->error + MARGIN;
        bool matters = !(position_bound < 0x1p100);
        for (unsigned side = FH_RIGHT; side <= FH_LEFT && position_bound < 0x1p100; side++) {
            const segment part = side == FH_LEFT ? left : mirrored(left);
            if (!(sides & side) || !enters(part, -transverse_bound, 1 + position_bound, true))
                continue;
            matters = true;
            if (enters(part, transverse_bound, 1 - position_bound, false))
                sides &= ~side;
        }
        list->kept[list->kept_count] = list->given[i];
        list->kept_count += matters;
        if (!sides) {
            const uint32_t blocker = list->given[i];
            memmove(list->given + 1, list->given, i * sizeof *list->given);
            list->given[0] = blocker;
        }
    }
    return sides;
}

/* The angle at the body between the contact, which is towards -x, and a point with y above or about
 * 0. In turns, from -1/4 to 3/4. */
static inline double angle_of(double x, double y)
{
    return 0.75 - fh_fast_angle((float)-y, (float)x);
}

/* In turns: how far a move of `total_bound` can change the direction of a point whose squared
 * distance is at least `squared`. */
static inline double angle_error_of(double total_bound, double squared)
{
    const double ratio = total_bound / sqrt(squared);
    /* Up to 0.8, the arcsine is below 1.17 times its argument. */
    return ratio < 0.8 ? 0.187 * ratio + FH_FAST_ANGLE_ERROR_TURNS : 1;
}

/* Bounds on the least angle of a feature on the left: `most` is 2 unless it is surely there. */
typedef struct {
    double least, most;
} angles;

/* Directions turn monotonically along a segment, so its ends have the extreme angles. A segment
 * with an `angle_error` below 1 is more than 1.25 `total_bound` from the body, and so stays clear
 * of -y. */
static inline angles angles_of(segment near, const segment *sure, double total_bound,
                               double angle_error)
{
    angles result = {2, 2};
    if (!clip_above(&near, -total_bound))
        return result;
    result.least = -1;
    if (angle_error < 1)
        result.least = lesser(angle_of(near.ax, near.ay), angle_of(near.bx, near.by)) - angle_error;
    segment inner = sure ? *sure : near;
    if (sure && clip_above(&inner, total_bound))
        result.most =
            lesser(angle_of(inner.ax, inner.ay) +
                       angle_error_of(total_bound, inner.ax * inner.ax + inner.ay * inner.ay),
                   angle_of(inner.bx, inner.by) +
                       angle_error_of(total_bound, inner.bx * inner.bx + inner.by * inner.by));
    return result;
}

/* Returns whether the feature may be in reach at more than a quarter-turn from the contact. */
static inline bool bound_angles(angles sides[2], const fh_pose *pose, const fh_feature *feature)
{
    const double total_bound = pose->total_bound + feature->error + MARGIN;
    const double position_bound = pose->position_bound + feature->error + MARGIN;
    segment near = seen_from(pose, feature);
    const double squared = distance_squared(&near);
    const bool beyond = squared > (1 + position_bound) * (1 + position_bound);
    sides[0] = sides[1] = (angles){beyond ? 2 : -1, 2};
    if (beyond || !(total_bound < 1))
        return !beyond;
    segment sure = near;
    const bool surely = position_bound < 1 && squared < (1 - position_bound) * (1 - position_bound);
    if (surely)
        clip_to_disk(&sure, 1 - position_bound);
    clip_to_disk(&near, 1 + position_bound);
    const segment mirror = mirrored(sure);
    const double angle_error = angle_error_of(total_bound, squared);
    sides[0] = angles_of(mirrored(near), surely ? &mirror : NULL, total_bound, angle_error);
    sides[1] = angles_of(near, surely ? &sure : NULL, total_bound, angle_error);
    return !(near.ax < -total_bound && near.bx < -total_bound);
}

/* The envelopes' bounds fall as features are seen, so a second look drops more of those kept. */
bool fh_filter_reach_curve(fh_shortlist *list, const fh_pose *pose)
{
    enum { REMEMBERED = 256 };
    float least[REMEMBERED][2];
    double most[2] = {1, 1};
    bool present[2] = {false, false};
    bool any_wide = false;
    size_t count = 0;
    for (size_t i = 0; i < list->given_count; i++) {
        angles sides[2];
        const bool wide = bound_angles(sides, pose, &list->features[list->given[i]]);
        if (sides[0].least > most[0] && sides[1].least > most[1])
            continue;
        any_wide = any_wide || wide;
        for (int side = 0; side < 2; side++) {
            present[side] = present[side] || !(sides[side].least > 1);
            most[side] = sides[side].most < most[side] ? sides[side].most : most[side];
            if (count < REMEMBERED)
                least[count][side] = (float)(sides[side].least - MARGIN);
        }
        if (most[0] + most[1] < 0.5)
            return false;
        list->kept[count++] = list->given[i];
    }
    list->kept_count = 0;
    for (size_t i = 0; i < count; i++)
        if (i >= REMEMBERED || !(least[i][0] > most[0] && least[i][1] > most[1]))
            list->kept[list->kept_count++] = list->kept[i];
    return present[0] && present[1] && any_wide;
}
