/* The filters that drop features from a range of a carrier. They and their bounds are ours.
 * They decide nothing but what is clear by a margin, and comparisons are written so that a NaN
 * keeps a feature and rules out no range. */
#include "freespace/walls/feature.h"

#include <math.h>
#include <string.h>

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
        const double transverse_bound =
            transverse_bound_of(&left, feature->error + FH_FEATURE_MARGIN, pose);
        const double position_bound = pose->position_bound + feature->error + FH_FEATURE_MARGIN;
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

fh_range_verdict fh_filter_reach_curve(fh_shortlist *list, const fh_pose *pose)
{
    return FH_LANES_CHOOSE(fh_filter_in_lanes)(list, pose);
}

fh_box fh_feature_box(const fh_feature *feature, const fh_pose *pose)
{
    const segment part = seen_from(pose, feature);
    const double bound = pose->total_bound + 2 * pose->turn + feature->error + FH_FEATURE_MARGIN;
    if (!(bound < 0x1p100))
        return (fh_box){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
    return (fh_box){{lesser(part.ax, part.bx) - bound, lesser(part.ay, part.by) - bound},
                    {greater(part.ax, part.bx) + bound, greater(part.ay, part.by) + bound}};
}

int fh_feature_nearness(const fh_feature *feature, const fh_pose *pose)
{
    const segment part = seen_from(pose, feature);
    const double distance = sqrt(distance_squared(&part));
    const double bound = pose->position_bound + feature->error + FH_FEATURE_MARGIN;
    return (distance + bound < 1) - (distance - bound > 1);
}

bool fh_feature_stays_in_reach(const fh_feature *feature, const fh_pose *pose)
{
    const segment part = seen_from(pose, feature);
    const double radius = 1 - (pose->position_bound + feature->error + FH_FEATURE_MARGIN);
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
    const double error = feature->error + FH_FEATURE_MARGIN;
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
