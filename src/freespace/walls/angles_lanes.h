/* The filter of circles and offsets, a feature to a lane. It bounds the least angle on each side of
 * the contact over a range. As in feature.c, a NaN keeps a feature and rules out no range.
 *
 * A *pseudo-angle* stands for the angle at the body between the contact, which is towards -x, and a
 * point. It grows from 0 to 2 as that does from 0 to pi, and never faster. Two angles add up to pi
 * just when their pseudo-angles add up to 2.
 *
 * Angles are taken from the pose's u, not the true one. The difference adds to all angles of one
 * side what it takes from those of the other, so it changes no order on a side, and no sum of the
 * two. */
#include "base/double_lanes.h"
#include "freespace/walls/feature.h"

typedef fh_doubles doubles;
typedef fh_double_mask mask;

/* Segments as the body sees them, with u along x. */
typedef struct {
    doubles ax, ay, bx, by;
} segments;

/* Bounds on the least pseudo-angle of what is in reach on one side, over the range. */
typedef struct {
    double least;      /* it is never less; ABSENT if there is never anything */
    double most;       /* something is always there, at no more than this; or ABSENT */
    double if_present; /* whenever something is there, it is no more than this */
} angles;

#define ABSENT 8.0

/* The same for single features. One matters on this side unless `gate` exceeds the `most` of all.
 */
typedef struct {
    doubles least, most, if_present, gate;
} feature_angles;

/* The features of the lanes, and what the body's motion can do to them. */
typedef struct {
    segments whole;
    doubles moved, total_bound, radial_bound;
    doubles angle_error; /* 4 says nothing */
    mask near;           /* it may come into reach */
    mask surely;         /* some of it is always in reach */
    mask one_side;       /* it stays on one side of u */
    mask inside;         /* besides, all of it is always in reach */
} view;

FH_LANES_INLINE doubles square(doubles value)
{
    return value * value;
}

/* Lanes past the `count` repeat the last feature. */
FH_LANES_INLINE segments see_features(doubles *error, const fh_shortlist *list, size_t first,
                                      size_t count, const fh_pose *pose)
{
    double ax[FH_DOUBLE_LANES], ay[FH_DOUBLE_LANES], bx[FH_DOUBLE_LANES], by[FH_DOUBLE_LANES];
    double errors[FH_DOUBLE_LANES];
#pragma GCC unroll 4
    for (size_t lane = 0; lane < FH_DOUBLE_LANES; lane++) {
        const fh_feature *feature =
            &list->features[list->given[first + (lane < count ? lane : count - 1)]];
        ax[lane] = feature->ax;
        ay[lane] = feature->ay;
        bx[lane] = feature->bx;
        by[lane] = feature->by;
        errors[lane] = feature->error;
    }
    *error = fh_doubles_of(errors);
    const segments at = {fh_doubles_of(ax) - pose->x, fh_doubles_of(ay) - pose->y,
                         fh_doubles_of(bx) - pose->x, fh_doubles_of(by) - pose->y};
    return (segments){at.ax * pose->ux + at.ay * pose->uy, at.ay * pose->ux - at.ax * pose->uy,
                      at.bx * pose->ux + at.by * pose->uy, at.by * pose->ux - at.bx * pose->uy};
}

FH_LANES_INLINE doubles distances_squared(segments part)
{
    const doubles dx = part.bx - part.ax, dy = part.by - part.ay;
    const doubles along = -(part.ax * dx + part.ay * dy), length = dx * dx + dy * dy;
    const doubles fraction =
        fh_doubles_select(along <= 0, fh_doubles_all(0),
                          fh_doubles_select(along >= length, fh_doubles_all(1), along / length));
    return square(part.ax + fraction * dx) + square(part.ay + fraction * dy);
}

/* Cuts off what is below y = level. Returns where nothing is left. */
FH_LANES_INLINE mask clip_all_above(segments *part, doubles level)
{
    const doubles a = part->ay - level, b = part->by - level;
    const doubles x = part->ax + (part->bx - part->ax) * (a / (a - b));
    *part = (segments){
        fh_doubles_select(a < 0, x, part->ax), fh_doubles_select(a < 0, level, part->ay),
        fh_doubles_select(b < 0, x, part->bx), fh_doubles_select(b < 0, level, part->by)};
    return (a < 0) & (b < 0);
}

/* Cuts off what is outside the disk, which the segment meets. */
FH_LANES_INLINE segments clip_to_disk(segments part, doubles radius)
{
    const doubles zero = fh_doubles_all(0), one = fh_doubles_all(1);
    const doubles dx = part.bx - part.ax, dy = part.by - part.ay;
    const doubles length = dx * dx + dy * dy, inverse = 1 / length;
    const doubles foot = -(part.ax * dx + part.ay * dy) * inverse;
    const doubles room = square(radius) - square(part.ax * dy - part.ay * dx) * inverse;
    const doubles half = fh_doubles_sqrt(fh_doubles_select(room > 0, room * inverse, zero));
    const doubles from = fh_doubles_min(one, fh_doubles_max(zero, foot - half));
    const doubles to = fh_doubles_min(one, fh_doubles_max(zero, foot + half));
    const mask tiny = length < FH_FEATURE_MARGIN * FH_FEATURE_MARGIN * FH_FEATURE_MARGIN;
    return (segments){fh_doubles_select(tiny, part.ax, part.ax + from * dx),
                      fh_doubles_select(tiny, part.ay, part.ay + from * dy),
                      fh_doubles_select(tiny, part.bx, part.ax + to * dx),
                      fh_doubles_select(tiny, part.by, part.ay + to * dy)};
}

/* The right side (0) is mirrored to the left (1). */
FH_LANES_INLINE segments on_side(segments part, int side)
{
    return side ? part : (segments){part.ax, -part.ay, part.bx, -part.by};
}

FH_LANES_INLINE doubles pseudo_angle(doubles x, doubles y)
{
    return 1 + x / (fh_doubles_abs(x) + fh_doubles_abs(y));
}

/* The same for a point that may be a little beyond the x axis, where it goes on below 0 and
 * above 2. */
FH_LANES_INLINE doubles signed_pseudo_angle(doubles x, doubles y)
{
    const doubles angle = pseudo_angle(x, y);
    return fh_doubles_select(y >= 0, angle, fh_doubles_select(x < 0, -angle, 4 - angle));
}

/* How far a move of the body can turn the direction of a point whose squared distance is at
 * least `squared`; or 4. Up to 0.8, the arcsine is below 1.17 times its argument. */
FH_LANES_INLINE doubles angle_error_of(doubles moved, doubles squared)
{
    const doubles ratio = moved / fh_doubles_sqrt(squared);
    return fh_doubles_select(ratio < 0.8, 1.17 * ratio, fh_doubles_all(4));
}

/* How far a reach curve's motion can move the edge of reach where the feature is. The body moves
 * mostly across u, which matters little near the x axis. For a point within 1.25, the squared
 * distance changes by at most 2m, and (1 - m - m^2)^2 <= 1 - 2m while m <= 0.4. */
FH_LANES_INLINE doubles radial_bound_of(segments part, doubles error, const fh_pose *pose)
{
    const double moved = pose->position_bound;
    const doubles height = fh_doubles_max(fh_doubles_abs(part.ay), fh_doubles_abs(part.by)) + error;
    const doubles m = 1.25 * pose->along_bound + moved * (height + 0.5 * moved);
    return (moved < 0.25 ? fh_doubles_min(m + m * m, fh_doubles_all(moved))
                         : fh_doubles_all(moved)) +
           error;
}

FH_LANES_INLINE view view_of(const fh_shortlist *list, size_t first, size_t count,
                             const fh_pose *pose)
{
    doubles error = {0};
    const segments whole = see_features(&error, list, first, count, pose);
    const doubles moved = pose->position_bound + error + FH_FEATURE_MARGIN;
    const doubles total = pose->total_bound + error + FH_FEATURE_MARGIN;
    const doubles radial = radial_bound_of(whole, error + FH_FEATURE_MARGIN, pose);
    const doubles squared = distances_squared(whole);
    const doubles angle_error =
        fh_doubles_select((total < 1) & (square(total) < 0.64 * squared),
                          angle_error_of(moved, squared), fh_doubles_all(4));
    const mask surely = (radial < 1) & (squared < square(1 - radial));
    const mask one_side =
        (angle_error < 4) & (whole.ay * whole.by > 0) &
        (fh_doubles_min(fh_doubles_abs(whole.ay), fh_doubles_abs(whole.by)) > total);
    const doubles farthest =
        fh_doubles_max(square(whole.ax) + square(whole.ay), square(whole.bx) + square(whole.by));
    return (view){whole,  moved,       total,
                  radial, angle_error, ~(squared > square(1 + radial)),
                  surely, one_side,    one_side & surely & (farthest < square(1 - radial))};
}

/* The least and the greatest pseudo-angle that the part which may be in reach can have on the left.
 * Directions turn monotonically along it, so its ends have them. A segment with an `angle_error`
 * below 4 is more than 1.25 `total_bound` from the body, and so stays clear of -y. */
FH_LANES_INLINE void bound_near_part(feature_angles *own, const view *seen, segments near)
{
    const mask absent = clip_all_above(&near, -seen->total_bound) & (seen->total_bound < 1);
    const doubles a = signed_pseudo_angle(near.ax, near.ay),
                  b = signed_pseudo_angle(near.bx, near.by);
    const mask known = seen->angle_error < 4;
    own->least = fh_doubles_select(
        absent, fh_doubles_all(ABSENT),
        fh_doubles_select(known, fh_doubles_min(a, b) - seen->angle_error, fh_doubles_all(-1)));
    own->if_present =
        fh_doubles_select(known, fh_doubles_max(a, b) + seen->angle_error, fh_doubles_all(ABSENT));
}

/* A bound on the least pseudo-angle of the part that is surely in reach, if some of that is surely
 * on the left; else ABSENT. Either end gives one. */
FH_LANES_INLINE doubles sure_angle_of(const view *seen, segments sure)
{
    const mask absent = clip_all_above(&sure, seen->total_bound);
    const mask first = sure.ax * sure.by < sure.bx * sure.ay;
    const doubles x = fh_doubles_select(first, sure.ax, sure.bx),
                  y = fh_doubles_select(first, sure.ay, sure.by);
    return fh_doubles_select(seen->surely & ~absent,
                             pseudo_angle(x, y) + angle_error_of(seen->moved, x * x + y * y),
                             fh_doubles_all(ABSENT));
}

/* A feature on one side has its least angle at an end, and needs no clipping if it is `inside`. */
FH_LANES_INLINE void bound_features(feature_angles own[2], const view *seen)
{
    const segments whole = seen->whole;
    const doubles absent = fh_doubles_all(ABSENT);
    own[0] = own[1] = (feature_angles){absent, absent, absent, absent};
    if (fh_double_mask_any(seen->near & ~seen->inside)) {
        const segments near = clip_to_disk(whole, 1 + seen->radial_bound);
        bound_near_part(&own[0], seen, on_side(near, 0));
        bound_near_part(&own[1], seen, on_side(near, 1));
    }
    if (fh_double_mask_any(seen->surely & ~seen->inside)) {
        const segments sure = clip_to_disk(whole, 1 - seen->radial_bound);
        own[0].most = sure_angle_of(seen, on_side(sure, 0));
        own[1].most = sure_angle_of(seen, on_side(sure, 1));
    }
    const doubles at_end =
        fh_doubles_min(pseudo_angle(whole.ax, whole.ay), pseudo_angle(whole.bx, whole.by));
    const doubles least = at_end - seen->angle_error;
#pragma GCC unroll 2
    for (int side = 0; side < 2; side++) {
        feature_angles *at = &own[side];
        const mask elsewhere = ~seen->near | (seen->one_side & (on_side(whole, side).ay < 0));
        at->least =
            fh_doubles_select(elsewhere, absent, fh_doubles_select(seen->inside, least, at->least));
        at->most = fh_doubles_select(seen->inside, at_end + seen->angle_error, at->most);
        at->gate = fh_doubles_select(
            at->least == ABSENT, fh_doubles_all(INFINITY),
            fh_doubles_select(seen->one_side, fh_doubles_max(least, at->least), at->least));
    }
}

/* Takes one lane into the bounds of a side. False if it is not at the least angle there. */
FH_LANES_INLINE bool add_angles(angles *all, const feature_angles *own, const view *seen,
                                size_t lane)
{
    if (own->gate[lane] > all->most)
        return false;
    all->least = own->least[lane] < all->least ? own->least[lane] : all->least;
    all->most = own->most[lane] < all->most ? own->most[lane] : all->most;
    const double if_present = seen->inside[lane] ? all->most : own->if_present[lane];
    all->if_present = if_present > all->if_present ? if_present : all->if_present;
    return true;
}

enum { REMEMBERED = 256 };

/* The bounds fall as features are seen, so a second look drops more of those kept. `least` has the
 * least pseudo-angles of the first of them. */
FH_LANES_INLINE fh_range_verdict judge_range(fh_shortlist *list, size_t count, const angles all[2],
                                             double (*least)[2])
{
    double sum = 0;
    for (int side = 0; side < 2; side++)
        sum += all[side].most < all[side].if_present ? all[side].most : all[side].if_present;
    if (sum < 2)
        return FH_RANGE_OFF;
    if (all[0].most < 2 && all[1].most < 2 && all[0].least + all[1].least > 2)
        return FH_RANGE_ON;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        list->kept[kept] = list->kept[i];
        kept += i >= REMEMBERED || !((least[i][0] > all[0].most) & (least[i][1] > all[1].most));
    }
    list->kept_count = kept;
    return FH_RANGE_UNSURE;
}

/* A feature that lowers the bounds is moved to the front of those given, since it is likely to do
 * so on the next range too. */
FH_LANES_TARGET fh_range_verdict FH_LANES_NAME(fh_filter_in_lanes)(fh_shortlist *list,
                                                                   const fh_pose *pose)
{
    double least[REMEMBERED + 1][2];
    angles all[2] = {{ABSENT, ABSENT, -ABSENT}, {ABSENT, ABSENT, -ABSENT}};
    size_t count = 0;
    for (size_t first = 0; first < list->given_count; first += FH_DOUBLE_LANES) {
        const size_t left = list->given_count - first;
        const view seen = view_of(list, first, left, pose);
        feature_angles own[2];
        bound_features(own, &seen);
        for (size_t lane = 0; lane < FH_DOUBLE_LANES && lane < left; lane++) {
            const double before = all[0].most + all[1].most;
            const bool on_right = add_angles(&all[0], &own[0], &seen, lane);
            if (!add_angles(&all[1], &own[1], &seen, lane) && !on_right)
                continue;
            double *remembered = least[count < REMEMBERED ? count : REMEMBERED];
            remembered[0] = own[0].least[lane];
            remembered[1] = own[1].least[lane];
            const uint32_t index = list->kept[count++] = list->given[first + lane];
            if (all[0].most + all[1].most < before) {
                memmove(list->given + 1, list->given, (first + lane) * sizeof *list->given);
                list->given[0] = index;
            }
            if (all[0].most + all[1].most < 2)
                return FH_RANGE_OFF;
        }
    }
    return judge_range(list, count, all, least);
}
