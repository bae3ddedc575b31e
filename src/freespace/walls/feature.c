/* The filters that drop features from a range of a carrier. They and their bounds are ours.
 * They decide nothing but what is clear by a margin, and comparisons are written so that a NaN
 * keeps a feature and rules out no range. */
#include "freespace/walls/feature.h"

#include <math.h>
#include <string.h>

/* Added to every bound on the body's motion. Rounding that grows with the coordinates is as if the
 * feature had moved, and its `error` covers that. This covers the rest, which is on the scale of
 * the reach:
 * - the length of u, and the levels, radii and squared distances compared: below 2^-48;
 * - the squared half of a chord in clip_to_disk(), which is off by less than 2^-48, as if the
 *   radius were;
 * - a segment shorter than MARGIN^1.5, which is not clipped and sticks out by that much;
 * - the rounding of a pseudo-angle: 2^-51. */
#define MARGIN 0x1p-44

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

static inline double greater(double a, double b)
{
    return a > b ? a : b;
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

/* How far a point of the feature can move across u. One that is in reach is within 2 of the pivot,
 * which is on the ladder. */
static inline double transverse_bound_of(const segment *part, double error, const fh_pose *pose)
{
    const double arm = greater(fabs(part->ax - pose->pivot) + fabs(part->ay),
                               fabs(part->bx - pose->pivot) + fabs(part->by));
    return pose->transverse_bound + pose->turn * lesser(arm + error, 2) + error;
}

/* Seen from the body, a half-disk is y > 0 within radius 1, and it is the features that move. One
 * may touch it if it enters the half-disk grown by the bounds: y >= -transverse_bound, within
 * 1 + position_bound. It blocks the whole range if it enters the half-disk shrunk by them. */
unsigned fh_filter_ladder(fh_shortlist *list, const fh_pose *pose, unsigned sides)
{
    size_t count = 0;
    for (size_t i = 0; i < list->given_count && sides; i++) {
        const uint32_t index = list->given[i];
        const fh_feature *feature = &list->features[index];
        const segment left = seen_from(pose, feature);
        const double transverse_bound = transverse_bound_of(&left, feature->error + MARGIN, pose);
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
        list->kept[count] = index;
        count += matters;
        if (!sides) {
            memmove(list->given + 1, list->given, i * sizeof *list->given);
            list->given[0] = index;
        }
    }
    list->kept_count = count;
    return sides;
}

/* A *pseudo-angle* stands for the angle at the body between the contact, which is towards -x, and a
 * point. It grows from 0 to 2 as that does from 0 to pi, and never faster. Two angles add up to pi
 * just when their pseudo-angles add up to 2.
 *
 * Angles are taken from the pose's u, not the true one. The difference adds to all angles of one
 * side what it takes from those of the other, so it changes no order on a side, and no sum of the
 * two. */
static inline double pseudo_angle(double x, double y)
{
    return 1 + x / (fabs(x) + fabs(y));
}

/* The same for a point that may be a little beyond the x axis, where it goes on below 0 and
 * above 2. */
static inline double signed_pseudo_angle(double x, double y)
{
    const double angle = pseudo_angle(x, y);
    return y >= 0 ? angle : x < 0 ? -angle : 4 - angle;
}

/* How far a move of the body can turn the direction of a point whose squared distance is at
 * least `squared`; or 4, which says nothing. */
static inline double angle_error_of(double moved, double squared)
{
    const double ratio = moved / sqrt(squared);
    /* Up to 0.8, the arcsine is below 1.17 times its argument. */
    return ratio < 0.8 ? 1.17 * ratio : 4;
}

/* Bounds on the least pseudo-angle of what is in reach on one side, over the range. */
typedef struct {
    double least;      /* it is never less; ABSENT if there is never anything */
    double most;       /* something is always there, at no more than this; or ABSENT */
    double if_present; /* whenever something is there, it is no more than this */
} angles;

#define ABSENT 8.0

/* The least and the greatest pseudo-angle that a segment can have on the left. Directions turn
 * monotonically along it, so its ends have them. A segment with an `angle_error` below 4 is more
 * than 1.25 `total_bound` from the body, and so stays clear of -y. */
static inline angles angles_of(segment near, double total_bound, double angle_error)
{
    if (!clip_above(&near, -total_bound))
        return (angles){ABSENT, ABSENT, -ABSENT};
    if (!(angle_error < 4))
        return (angles){-1, ABSENT, ABSENT};
    const double a = signed_pseudo_angle(near.ax, near.ay);
    const double b = signed_pseudo_angle(near.bx, near.by);
    return (angles){lesser(a, b) - angle_error, ABSENT, greater(a, b) + angle_error};
}

/* A bound on the least pseudo-angle of a segment that is surely in reach, if it is surely on the
 * left; else ABSENT. Either end gives one. */
static inline double sure_angle_of(segment sure, double total_bound, double moved)
{
    if (!clip_above(&sure, total_bound))
        return ABSENT;
    const bool first = sure.ax * sure.by < sure.bx * sure.ay;
    const double x = first ? sure.ax : sure.bx, y = first ? sure.ay : sure.by;
    return pseudo_angle(x, y) + angle_error_of(moved, x * x + y * y);
}

/* How far a reach curve's motion can move the edge of reach where the feature is. The body moves
 * mostly across u, which matters little near the x axis. For a point within 1.25, the squared
 * distance changes by at most 2m, and (1 - m - m^2)^2 <= 1 - 2m while m <= 0.4. */
static inline double radial_bound_of(const segment *part, double error, const fh_pose *pose)
{
    const double moved = pose->position_bound;
    const double height = greater(fabs(part->ay), fabs(part->by)) + error;
    const double m = 1.25 * pose->along_bound + moved * (height + 0.5 * moved);
    return (moved < 0.25 ? lesser(m + m * m, moved) : moved) + error;
}

/* Takes a feature into the bounds of the two sides, and gives its own least pseudo-angles. False if
 * it is at the least angle on neither. */
static inline bool add_angles(angles all[2], double least[2], const fh_pose *pose,
                              const fh_feature *feature)
{
    const double total_bound = pose->total_bound + feature->error + MARGIN;
    const segment whole = seen_from(pose, feature);
    const double position_bound = radial_bound_of(&whole, feature->error + MARGIN, pose);
    const double squared = distance_squared(&whole);
    if (squared > (1 + position_bound) * (1 + position_bound))
        return false;
    const double moved = pose->position_bound + feature->error + MARGIN;
    const double angle_error = total_bound < 1 && total_bound * total_bound < 0.64 * squared
                                   ? angle_error_of(moved, squared)
                                   : 4;
    const bool surely = position_bound < 1 && squared < (1 - position_bound) * (1 - position_bound);
    if (angle_error < 4 && whole.ay * whole.by > 0 &&
        lesser(fabs(whole.ay), fabs(whole.by)) > total_bound) {
        /* Most features are on one side, and many of those wholly in reach, or at a wide angle. */
        const int side = whole.ay > 0;
        const double a = pseudo_angle(whole.ax, whole.ay), b = pseudo_angle(whole.bx, whole.by);
        least[side] = lesser(a, b) - angle_error;
        least[!side] = ABSENT;
        if (least[side] > all[side].most)
            return false;
        if (surely && greater(whole.ax * whole.ax + whole.ay * whole.ay,
                              whole.bx * whole.bx + whole.by * whole.by) <
                          (1 - position_bound) * (1 - position_bound)) {
            all[side].least = lesser(least[side], all[side].least);
            all[side].most = lesser(lesser(a, b) + angle_error, all[side].most);
            all[side].if_present = greater(all[side].most, all[side].if_present);
            return true;
        }
    }
    segment near = whole;
    clip_to_disk(&near, 1 + position_bound);
    bool matters = false;
    for (int side = 0; side < 2; side++) {
        const angles own = total_bound < 1
                               ? angles_of(side ? near : mirrored(near), total_bound, angle_error)
                               : (angles){-1, ABSENT, ABSENT};
        least[side] = own.least;
        if (own.least == ABSENT || own.least > all[side].most)
            continue;
        matters = true;
        all[side].least = lesser(own.least, all[side].least);
        all[side].if_present = greater(own.if_present, all[side].if_present);
        if (surely) {
            segment sure = side ? whole : mirrored(whole);
            clip_to_disk(&sure, 1 - position_bound);
            all[side].most = lesser(sure_angle_of(sure, total_bound, moved), all[side].most);
        }
    }
    return matters;
}

/* The bounds fall as features are seen, so a second look drops more of those kept. One that
 * lowers them is moved to the front of those given, since it is likely to do so on the next range
 * too. */
fh_range_verdict fh_filter_reach_curve(fh_shortlist *list, const fh_pose *pose)
{
    enum { REMEMBERED = 256 };
    double least[REMEMBERED + 1][2];
    angles all[2] = {{ABSENT, ABSENT, -ABSENT}, {ABSENT, ABSENT, -ABSENT}};
    size_t count = 0;
    for (size_t i = 0; i < list->given_count; i++) {
        const double before = all[0].most + all[1].most;
        if (!add_angles(all, least[count < REMEMBERED ? count : REMEMBERED], pose,
                        &list->features[list->given[i]]))
            continue;
        list->kept[count++] = list->given[i];
        if (all[0].most + all[1].most < before) {
            const uint32_t index = list->given[i];
            memmove(list->given + 1, list->given, i * sizeof *list->given);
            list->given[0] = index;
        }
        if (all[0].most + all[1].most < 2)
            return FH_RANGE_OFF;
    }
    if (lesser(all[0].most, all[0].if_present) + lesser(all[1].most, all[1].if_present) < 2)
        return FH_RANGE_OFF;
    if (all[0].most < 2 && all[1].most < 2 && all[0].least + all[1].least > 2)
        return FH_RANGE_ON;
    list->kept_count = 0;
    for (size_t i = 0; i < count; i++)
        if (i >= REMEMBERED || !(least[i][0] > all[0].most && least[i][1] > all[1].most))
            list->kept[list->kept_count++] = list->kept[i];
    return FH_RANGE_UNSURE;
}

fh_box fh_feature_box(const fh_feature *feature, const fh_pose *pose)
{
    const segment part = seen_from(pose, feature);
    const double bound = pose->total_bound + 2 * pose->turn + feature->error + MARGIN;
    if (!(bound < 0x1p100))
        return (fh_box){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
    return (fh_box){{lesser(part.ax, part.bx) - bound, lesser(part.ay, part.by) - bound},
                    {greater(part.ax, part.bx) + bound, greater(part.ay, part.by) + bound}};
}

int fh_feature_nearness(const fh_feature *feature, const fh_pose *pose)
{
    const segment part = seen_from(pose, feature);
    const double distance = sqrt(distance_squared(&part));
    const double bound = pose->position_bound + feature->error + MARGIN;
    return (distance + bound < 1) - (distance - bound > 1);
}

bool fh_feature_stays_in_reach(const fh_feature *feature, const fh_pose *pose)
{
    const segment part = seen_from(pose, feature);
    const double radius = 1 - (pose->position_bound + feature->error + MARGIN);
    return radius > 0 && part.ax * part.ax + part.ay * part.ay < radius * radius &&
           part.bx * part.bx + part.by * part.by < radius * radius;
}

static inline int8_t sign_beyond(double value, double bound)
{
    return (int8_t)((value > bound) - (value < -bound));
}

static inline int8_t nearness_of_point(double x, double y, double bound)
{
    const double squared = x * x + y * y;
    return (int8_t)(((bound < 1) & (squared < (1 - bound) * (1 - bound))) -
                    (squared > (1 + bound) * (1 + bound)));
}

/* The cross and dot products of the wall with the vectors from its ends to the body change by the
 * body's motion times the wall's length, and by the error of each end times the other factor. */
fh_sure_signs fh_feature_signs(const fh_feature *feature, const fh_pose *pose)
{
    const segment part = seen_from(pose, feature);
    const double error = feature->error + MARGIN;
    const double moved = pose->position_bound + error;
    const double across = pose->transverse_bound + 2 * pose->turn + error;
    const double dx = part.bx - part.ax, dy = part.by - part.ay;
    const double length = dx * dx + dy * dy;
    const double bound =
        moved * (sqrt(length) + 2 * error) +
        2 * error * (fabs(part.ax) + fabs(part.ay) + fabs(part.bx) + fabs(part.by));
    const double foot = lesser(-(dx * part.ax + dy * part.ay), dx * part.bx + dy * part.by);
    return (fh_sure_signs){
        {nearness_of_point(part.ax, part.ay, moved), nearness_of_point(part.bx, part.by, moved)},
        {sign_beyond(part.ay, across), sign_beyond(part.by, across)},
        sign_beyond(dy * part.ax - dx * part.ay, bound),
        sign_beyond(foot, bound)};
}
