/* The most room is a linear programme in (x, y, room), once each disk is replaced by tangents. The
 * dual simplex method solves it, adding tangents as it needs them. Nothing rests on its arithmetic:
 * a yes is a place whose room is then evaluated, and a no is a mean of three bounds that is
 * negative everywhere. */
#include "plan/stances/room.h"

enum { MOST_PIVOTS = 40 };

static double cross(const double a[2], const double b[2])
{
    return a[0] * b[1] - a[1] * b[0];
}

static double larger(double a, double b)
{
    return a > b ? a : b;
}

static double smaller(double a, double b)
{
    return a < b ? a : b;
}

static double value_at(const fh_linear_bound *bound, const double p[2])
{
    return bound->normal[0] * p[0] + bound->normal[1] * p[1] + bound->offset;
}

/* Any direction gives a rectangle that holds the triangle, so the error of `along` does no harm. */
static void add_rectangle(fh_supported_set *set, double corners[3][2], const double along[2],
                          double length, double margin)
{
    double normal[2] = {1, 0};
    if (length > set->error) {
        normal[0] = -along[1] / length;
        normal[1] = along[0] / length;
    }
    for (int side = 0; side < 4; side++) {
        fh_linear_bound bound = {{normal[0], normal[1]}, 0};
        bound.offset =
            -margin - smaller(value_at(&bound, corners[0]),
                              smaller(value_at(&bound, corners[1]), value_at(&bound, corners[2])));
        set->sides[set->side_count++] = bound;
        normal[0] = -bound.normal[1];
        normal[1] = bound.normal[0];
    }
    set->thin = true;
}

/* Let E be the error and D the size. Moving the ends of a side of length L by sqrt(2) E each turns
 * its normal by at most 6 E / L, which within 2 D of an end changes a distance by at most
 * 12 E D / L + 2 E. Roundings add a few times 2^-53 D, where E is at least 2^-48 D. As L is at most
 * 2 D, all is below 64 E D / L. The error of a leg's term, or of a rectangle's, is below 32 E. That
 * of the doubled area is below 16 E D, so a triangle that is not thin has the right orientation. */
static void add_triangle(fh_supported_set *set, const fh_robot_model *model,
                         const fh_tripod *tripod)
{
    double corners[3][2], steps[3][2], lengths[3];
    for (int i = 0; i < 3; i++) {
        const double *xy = fh_tripod_foot(tripod, i)->xy;
        corners[i][0] = xy[0] - set->origin[0];
        corners[i][1] = xy[1] - set->origin[1];
        const double size = fabs(corners[i][0]) + fabs(corners[i][1]);
        if (size > set->size) {
            set->error *= size / set->size;
            set->tolerance *= size / set->size * size / set->size;
            set->size = size;
        }
    }
    int longest = 0;
    for (int i = 0; i < 3; i++) {
        steps[i][0] = corners[(i + 1) % 3][0] - corners[i][0];
        steps[i][1] = corners[(i + 1) % 3][1] - corners[i][1];
        lengths[i] = sqrt(steps[i][0] * steps[i][0] + steps[i][1] * steps[i][1]);
        longest = lengths[i] > lengths[longest] ? i : longest;
    }
    const double area = cross(steps[0], steps[1]);
    const double blur = set->error * set->size;
    if (!(fabs(area) > set->size * sqrt(blur) + 16 * blur)) {
        add_rectangle(set, corners, steps[longest], lengths[longest], model->margin);
        return;
    }
    for (int i = 0; i < 3; i++) {
        const double inward = (area > 0 ? 1 : -1) / lengths[i];
        fh_linear_bound bound = {{-steps[i][1] * inward, steps[i][0] * inward}, 0};
        bound.offset = -model->margin - value_at(&bound, corners[i]);
        set->sides[set->side_count++] = bound;
        set->tolerance = larger(set->tolerance, 64 * blur * fabs(inward));
    }
}

static void add_disk(fh_supported_set *set, const fh_robot_model *model, const fh_tripod *tripod,
                     int leg)
{
    for (int axis = 0; axis < 2; axis++)
        set->centres[set->disk_count][axis] =
            tripod->feet[leg]->xy[axis] - set->origin[axis] - model->hip[leg][axis];
    set->radii[set->disk_count++] = model->reach[leg];
}

void fh_supported_set_init(fh_supported_set *set, const fh_robot_model *model,
                           const fh_tripod *tripod)
{
    const double *origin = fh_tripod_foot(tripod, 0)->xy;
    set->origin[0] = origin[0];
    set->origin[1] = origin[1];
    set->side_count = set->disk_count = 0;
    set->thin = false;
    set->size = 3 * model->extent;
    set->error = 2 * fh_local_error(model, origin);
    set->tolerance = 32 * set->error;
    add_triangle(set, model, tripod);
    for (int i = 0; i < 3; i++)
        add_disk(set, model, tripod, fh_tripod_leg(tripod, i));
}

void fh_supported_set_add(fh_supported_set *set, const fh_robot_model *model,
                          const fh_tripod *first, const fh_tripod *next)
{
    add_triangle(set, model, next);
    add_disk(set, model, next, first->lifted);
}

/* The room at p, which is relative to the origin, and a linear bound on the room that is tight
 * there. A disk's is the tangent; rounding makes its normal longer by at most 2^-51. */
static double tightest(const fh_supported_set *set, const double p[2], fh_linear_bound *bound)
{
    double least = INFINITY, distance = 0;
    int side = 0, disk = -1;
    for (int i = 0; i < set->side_count; i++) {
        const double value = value_at(&set->sides[i], p);
        side = value < least ? i : side;
        least = smaller(value, least);
    }
    for (int i = 0; i < set->disk_count; i++) {
        const double length = fh_local_distance(p, set->centres[i]);
        const double value = FH_LEG_WEIGHT * (set->radii[i] - length);
        if (value < least) {
            least = value;
            distance = length;
            disk = i;
        }
    }
    if (disk < 0) {
        *bound = set->sides[side];
    } else {
        const double *centre = set->centres[disk];
        const double factor = distance > set->error ? FH_LEG_WEIGHT / distance : 0;
        *bound = (fh_linear_bound){{(centre[0] - p[0]) * factor, (centre[1] - p[1]) * factor}, 0};
        bound->offset = FH_LEG_WEIGHT * set->radii[disk] - value_at(bound, centre);
    }
    return least;
}

double fh_room_at(const fh_supported_set *set, const double place[2])
{
    fh_linear_bound unused;
    return tightest(set, (const double[]){place[0] - set->origin[0], place[1] - set->origin[1]},
                    &unused);
}

/* A bound on the room within `size` of the origin. Any weights that are not negative and sum to 1
 * give one; these cancel the normals if those surround 0. Infinite if they are all parallel. */
static double ceiling_of(const fh_linear_bound *const basis[3], double size)
{
    double weights[3];
    for (int i = 0; i < 3; i++)
        weights[i] = cross(basis[(i + 1) % 3]->normal, basis[(i + 2) % 3]->normal);
    const double sign = weights[0] + weights[1] + weights[2];
    double x = 0, y = 0, offset = 0, total = 0;
    for (int i = 0; i < 3; i++) {
        const double weight = larger(sign > 0 ? weights[i] : -weights[i], 0);
        x += weight * basis[i]->normal[0];
        y += weight * basis[i]->normal[1];
        offset += weight * basis[i]->offset;
        total += weight;
    }
    return fabs(sign) > 0x1p-60 ? (offset + (fabs(x) + fabs(y)) * size) / total : INFINITY;
}

/* Where three bounds are equal. */
static void apex_of(double p[2], const fh_linear_bound basis[3])
{
    double rows[2][2], right[2];
    for (int i = 0; i < 2; i++) {
        rows[i][0] = basis[i].normal[0] - basis[2].normal[0];
        rows[i][1] = basis[i].normal[1] - basis[2].normal[1];
        right[i] = basis[2].offset - basis[i].offset;
    }
    const double inverse = 1 / cross(rows[0], rows[1]);
    p[0] = (right[0] * rows[1][1] - right[1] * rows[0][1]) * inverse;
    p[1] = (right[1] * rows[0][0] - right[0] * rows[1][0]) * inverse;
}

/* Exchanges for `entering` the bound that the ratio test names: the weights move towards those
 * that give the entering normal, until one is 0. */
static void pivot(fh_linear_bound basis[3], const fh_linear_bound *entering)
{
    double weights[3], shares[3];
    for (int i = 0; i < 3; i++) {
        const double *b = basis[(i + 1) % 3].normal, *c = basis[(i + 2) % 3].normal;
        weights[i] = cross(b, c);
        shares[i] = weights[i] + cross(entering->normal, b) + cross(c, entering->normal);
    }
    const double sign = weights[0] + weights[1] + weights[2] > 0 ? 1 : -1;
    int leaving = 0;
    double least = INFINITY;
    for (int i = 0; i < 3; i++)
        if (sign * shares[i] > 0x1p-40 && weights[i] / shares[i] < least) {
            least = weights[i] / shares[i];
            leaving = i;
        }
    basis[leaving] = *entering;
}

static fh_likelihood find_most_room(fh_handover *handover, const fh_supported_set *set)
{
    fh_linear_bound basis[3] = {set->sides[0], set->sides[1], set->sides[2]};
    double best = -INFINITY;
    for (int round = 0; round < MOST_PIVOTS; round++) {
        const double ceiling =
            ceiling_of((const fh_linear_bound *const[]){basis, basis + 1, basis + 2}, set->size);
        if (ceiling < -2 * set->tolerance)
            return FH_SURELY_NOT;
        double p[2];
        apex_of(p, basis);
        if (!(fabs(p[0]) + fabs(p[1]) < 0x1p60 * set->size))
            break;
        fh_linear_bound entering;
        const double room = tightest(set, p, &entering);
        if (room > best) {
            best = room;
            handover->place[0] = set->origin[0] + p[0];
            handover->place[1] = set->origin[1] + p[1];
        }
        if (ceiling - best < set->tolerance / 4 ||
            (best > 2 * set->tolerance && best > 0.97 * ceiling))
            break;
        pivot(basis, &entering);
    }
    if (fh_room_verdict(set, best) != FH_SURELY)
        return FH_PERHAPS;
    handover->room = best;
    return FH_SURELY;
}

/* The shares of the way from a to b that are in all disks, once these have grown by `growth`. The
 * point at a share is within 2 E of the true one and a centre within 3 E, and what is computed here
 * is exact for a segment and disks that are within E more. So a growth of 16 E either way decides.
 */
static bool clip_side(double shares[2], const fh_supported_set *set, const double a[2],
                      const double b[2], double growth)
{
    const double length = fh_local_distance(a, b);
    const bool is_point = !(length > set->error);
    const double along[2] = {is_point ? 1 : (b[0] - a[0]) / length,
                             is_point ? 0 : (b[1] - a[1]) / length};
    double low = 0, high = is_point ? 0 : length;
    for (int i = 0; i < set->disk_count; i++) {
        const double offset[2] = {set->centres[i][0] - a[0], set->centres[i][1] - a[1]};
        const double radius = set->radii[i] + growth, height = fabs(cross(along, offset));
        if (radius < height)
            return false;
        const double middle = along[0] * offset[0] + along[1] * offset[1];
        const double half = sqrt((radius - height) * (radius + height));
        low = larger(low, middle - half);
        high = smaller(high, middle + half);
    }
    shares[0] = is_point ? 0 : low / length;
    shares[1] = is_point ? 0 : high / length;
    return low <= high;
}

/* Without a margin, both triangles hold the side between the shared feet. */
static fh_likelihood meet_on_side(fh_handover *handover, const fh_supported_set *set,
                                  const double a[2], const double b[2])
{
    const double from[2] = {a[0] - set->origin[0], a[1] - set->origin[1]};
    const double to[2] = {b[0] - set->origin[0], b[1] - set->origin[1]};
    double *shares = handover->shares;
    if (!clip_side(shares, set, from, to, 16 * set->error))
        return FH_SURELY_NOT;
    const double share = (shares[0] + shares[1]) / 2;
    handover->place[0] = a[0] + share * (b[0] - a[0]);
    handover->place[1] = a[1] + share * (b[1] - a[1]);
    handover->on_side = clip_side(shares, set, from, to, -16 * set->error);
    return handover->on_side ? FH_SURELY : FH_PERHAPS;
}

fh_likelihood fh_handover_find(fh_handover *handover, const fh_robot_model *model,
                               const fh_supported_set *set, const fh_tripod *first,
                               const fh_tripod *next)
{
    int legs[2];
    fh_tripods_shared_legs(legs, first, next);
    const double *a = first->feet[legs[0]]->xy, *b = first->feet[legs[1]]->xy;
    const bool opposite = fh_surely_across(set, first, next->lifted, next->feet[first->lifted]->xy);
    if (opposite && model->has_margin)
        return FH_SURELY_NOT;
    *handover = (fh_handover){.place = {a[0], a[1]}};
    fh_supported_set both = *set;
    if (opposite) {
        add_disk(&both, model, next, first->lifted);
        return meet_on_side(handover, &both, a, b);
    }
    fh_supported_set_add(&both, model, first, next);
    if (both.thin && !model->has_margin && meet_on_side(handover, &both, a, b) == FH_SURELY)
        return FH_SURELY;
    return find_most_room(handover, &both);
}
