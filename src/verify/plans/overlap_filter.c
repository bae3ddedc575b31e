/* Cuts a polygon down by half-planes that hold all that the stances support, with the slack to
 * spare. A coordinate is off by 2^-52 of its size, a side's equation by some 30 times that, and
 * each of at most 64 cuts moves a corner by a few ulps of 4. All that is under a quarter of the
 * slack, so a place that both support never leaves the polygon. */
#include "verify/plans/overlap.h"

#include <string.h>

enum { MOST_SIDES = 4 * REF_FEET, MOST_CUTS = 48, MOST_CORNERS = 72 };

/* Positions are measured from `origin`. A side is normal . x + offset >= 0. */
typedef struct {
    const double *origin;
    double slack;
    bool is_thin; /* a triangle's turn is in doubt, so its sides are given both ways */
    int side_count, disk_count;
    double sides[MOST_SIDES][3], disks[2 * REF_FEET][3], box[2][2];
} filter_set;

static void begin_set(filter_set *set, const ref_filter_stance *stance)
{
    set->origin = stance->feet[0];
    set->slack = fh_ref_filter_slack(set->origin);
    set->is_thin = false;
    set->side_count = set->disk_count = 0;
    for (int axis = 0; axis < 2; axis++) {
        set->box[axis][0] = -INFINITY;
        set->box[axis][1] = INFINITY;
    }
}

static void narrow_box(filter_set *set, int axis, double low, double high)
{
    double *range = set->box[axis];
    range[0] = low - set->slack > range[0] ? low - set->slack : range[0];
    range[1] = high + set->slack < range[1] ? high + set->slack : range[1];
}

/* False if the set has become plainly empty. */
static bool add_stance(filter_set *set, const ref_robot *robot, const ref_filter_stance *stance)
{
    double at[REF_FEET][2];
    for (int axis = 0; axis < 2; axis++) {
        double low = INFINITY, high = -INFINITY;
        for (uint32_t i = 0; i < REF_FEET; i++) {
            const uint32_t leg = fh_ref_leg_of(stance->lifted, i);
            double *disk = set->disks[set->disk_count + (int)i];
            at[i][axis] = stance->feet[i][axis] - set->origin[axis];
            disk[axis] = at[i][axis] - robot->filter_hips[leg][axis];
            disk[2] = robot->filter_reach[leg];
            narrow_box(set, axis, disk[axis] - disk[2], disk[axis] + disk[2]);
            low = at[i][axis] < low ? at[i][axis] : low;
            high = at[i][axis] > high ? at[i][axis] : high;
        }
        narrow_box(set, axis, low + robot->filter_margin, high - robot->filter_margin);
        if (set->box[axis][0] > set->box[axis][1])
            return false;
    }
    set->disk_count += REF_FEET;
    const double area = (at[1][0] - at[0][0]) * (at[2][1] - at[0][1]) -
                        (at[1][1] - at[0][1]) * (at[2][0] - at[0][0]);
    const bool is_thin = fabs(area) < set->slack / 4;
    set->is_thin |= is_thin;
    double needed = 0;
    for (int i = 0; i < (is_thin ? 2 : 1) * REF_FEET; i++) {
        const double *from = at[i % REF_FEET], *to = at[(i + 1) % REF_FEET];
        const double turn = (area > 0) == (i < REF_FEET) ? 1 : -1;
        double *side = set->sides[set->side_count++];
        side[0] = turn * (from[1] - to[1]);
        side[1] = turn * (to[0] - from[0]);
        const double inset = robot->filter_margin * sqrt(side[0] * side[0] + side[1] * side[1]);
        side[2] = -side[0] * from[0] - side[1] * from[1] - (is_thin ? -set->slack : inset);
        needed += i < REF_FEET ? inset : 0;
    }
    /* Twice the area is the inradius times the perimeter. */
    return fabs(area) >= needed - set->slack;
}

static double side_value(const double side[3], const double xy[2])
{
    return side[0] * xy[0] + side[1] * xy[1] + side[2];
}

/* By how much a place is inside the disk that it is least inside. */
static double least_depth(const filter_set *set, const double xy[2], const double **disk)
{
    double least = INFINITY;
    *disk = set->disks[0];
    for (int i = 0; i < set->disk_count; i++) {
        const double x = xy[0] - set->disks[i][0], y = xy[1] - set->disks[i][1];
        const double depth = set->disks[i][2] - sqrt(x * x + y * y);
        if (depth < least) {
            least = depth;
            *disk = set->disks[i];
        }
    }
    return least;
}

static ref_answer holds_place(const filter_set *set, const double xy[2])
{
    const double *disk = NULL;
    double least = least_depth(set, xy, &disk);
    for (int i = 0; i < set->side_count; i++)
        least = fmin(least, side_value(set->sides[i], xy));
    return least < -set->slack                   ? REF_NO
           : least > set->slack && !set->is_thin ? REF_YES
                                                 : REF_IN_DOUBT;
}

ref_answer fh_ref_roughly_supports(const ref_robot *robot, const ref_filter_stance *stance,
                                   const double body[2])
{
    filter_set set;
    begin_set(&set, stance);
    if (!add_stance(&set, robot, stance))
        return REF_NO;
    return holds_place(&set, (double[]){body[0] - set.origin[0], body[1] - set.origin[1]});
}

typedef struct {
    int count;
    double corners[MOST_CORNERS][2];
} filter_polygon;

/* Leaves the polygon as it is if the result might not fit. */
static void cut_polygon(filter_polygon *shape, const double side[3], double slack)
{
    double kept[2 * MOST_CORNERS][2];
    int count = 0;
    for (int i = 0; i < shape->count; i++) {
        const double *from = shape->corners[i];
        const double *to = shape->corners[i + 1 < shape->count ? i + 1 : 0];
        const double here = side_value(side, from) + slack, there = side_value(side, to) + slack;
        if (here >= 0)
            memcpy(kept[count++], from, sizeof *kept);
        if ((here >= 0) != (there >= 0)) {
            for (int axis = 0; axis < 2; axis++)
                kept[count][axis] = from[axis] + here / (here - there) * (to[axis] - from[axis]);
            count++;
        }
    }
    if (count <= MOST_CORNERS) {
        shape->count = count;
        memcpy(shape->corners, kept, (size_t)count * sizeof *kept);
    }
}

ref_answer fh_ref_roughly_overlap(const ref_robot *robot, const ref_filter_stance stances[2])
{
    filter_set set;
    begin_set(&set, &stances[0]);
    if (!add_stance(&set, robot, &stances[1]) || !add_stance(&set, robot, &stances[0]))
        return REF_NO;
    filter_polygon shape;
    shape.count = 4;
    for (int i = 0; i < 4; i++) {
        shape.corners[i][0] = set.box[0][i == 1 || i == 2];
        shape.corners[i][1] = set.box[1][i / 2];
    }
    for (int i = 0; i < set.side_count; i++)
        cut_polygon(&shape, set.sides[i], set.slack);

    /* A disk that leaves out the middle of the polygon gives a tangent to cut by. */
    for (int cuts = 0; cuts < MOST_CUTS && shape.count > 0; cuts++) {
        double middle[2] = {0, 0};
        for (int i = 0; i < 2 * shape.count; i++)
            middle[i % 2] += shape.corners[i / 2][i % 2] / shape.count;
        const double *disk = NULL;
        const double depth = least_depth(&set, middle, &disk);
        if (depth > -2 * set.slack)
            return holds_place(&set, middle) == REF_YES ? REF_YES : REF_IN_DOUBT;
        double tangent[3] = {(disk[0] - middle[0]) / (disk[2] - depth),
                             (disk[1] - middle[1]) / (disk[2] - depth), 0};
        tangent[2] = disk[2] - side_value(tangent, disk);
        cut_polygon(&shape, tangent, set.slack);
    }
    return shape.count > 0 ? REF_IN_DOUBT : REF_NO;
}
