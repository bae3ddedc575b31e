/* Whether a site or a wall is within reach is decided exactly. Only their positions are rounded. */
#include "verify/plans/reachable.h"

#include <flint/fmpq_vec.h>

enum { FIRST_ARCS = 8 };

static const double HALF_TURN = 3.14159265358979323846;

/* The error of an angle of up to four turns, after a few sums and calls of libm within 2 ulps. */
static const double ANGLE_ERROR = 0x1p-47;

double fh_ref_served_until(const double xy[2], double margin, double angle)
{
    const double distance = hypot(xy[0], xy[1]);
    if (distance < fabs(margin) || distance == 0)
        return margin > 0 ? angle : angle + 2 * HALF_TURN + ANGLE_ERROR;
    const double spread = acos(margin / distance) + ANGLE_ERROR;
    const double ahead = remainder(atan2(xy[1], xy[0]) - angle, 2 * HALF_TURN);
    return fabs(ahead) > spread ? angle : angle + ahead + spread;
}

static void add_part(ref_reachable *reachable, ref_part part)
{
    if (part.kind == REF_WALL)
        part.size = hypot(part.ends[1][0] - part.ends[0][0], part.ends[1][1] - part.ends[0][1]);
    reachable->failed |= !FH_PUSH(reachable->parts, part);
}

static bool is_near_solid_wall(const ref_reachable *reachable, const double xy[2], double distance)
{
    const ref_terrain *terrain = reachable->terrain;
    for (size_t i = 0; i < reachable->root_count; i++) {
        const ref_part *wall = &reachable->parts.items[i];
        if (wall->kind != REF_WALL || !terrain->walls[wall->feature - terrain->site_count].solid)
            continue;
        const double *a = wall->ends[0], *b = wall->ends[1];
        const double along = (xy[0] - a[0]) * (b[0] - a[0]) + (xy[1] - a[1]) * (b[1] - a[1]);
        const double share = along > 0 ? fmin(along / (wall->size * wall->size), 1) : 0;
        if (hypot(a[0] + share * (b[0] - a[0]) - xy[0], a[1] + share * (b[1] - a[1]) - xy[1]) <=
            distance)
            return true;
    }
    return false;
}

/* Asks about a point just inside the leg's circle, as walls beyond it have not been looked at. */
static bool is_in_region(ref_reachable *reachable, double angle)
{
    const ref_robot *robot = reachable->robot;
    MPFR_DECL_INIT(offset, 64);
    fmpq *xy = _fmpq_vec_init(2);
    for (int axis = 0; axis < 2; axis++) {
        fmpq_get_mpfr(offset, &robot->reach_squared[reachable->leg], MPFR_RNDD);
        mpfr_sqrt(offset, offset, MPFR_RNDD);
        mpfr_mul_d(offset, offset, (1 - 0x1p-50) * (axis ? sin(angle) : cos(angle)), MPFR_RNDZ);
        fh_ref_fmpq_set_mpfr(&xy[axis], offset);
        fmpq_add(&xy[axis], &xy[axis], &robot->hips[reachable->leg].at[axis]);
        fmpq_add(&xy[axis], &xy[axis], &reachable->body->at[axis]);
    }
    ref_triple point = {0};
    int winding = 0;
    fh_ref_point_set(&point, &xy[0], &xy[1]);
    reachable->failed |= !fh_ref_winding_at(reachable->terrain, &point, &winding);
    fh_ref_triple_clear(&point);
    _fmpq_vec_clear(xy, 2);
    return winding != 0;
}

static ref_part arc_between(ref_reachable *reachable, double from, double to, bool in_region)
{
    const double *hip = reachable->robot->filter_hips[reachable->leg];
    const double reach = reachable->robot->filter_reach[reachable->leg];
    ref_part arc = {.kind = REF_ARC_IN_REGION, .angles = {from, to}, .size = reach * (to - from)};
    arc.bulge = arc.size * (to - from) / 8;
    for (int end = 0; end < 2; end++) {
        arc.ends[end][0] = hip[0] + reach * cos(arc.angles[end]);
        arc.ends[end][1] = hip[1] + reach * sin(arc.angles[end]);
    }
    if (in_region)
        return arc;
    const double middle = (from + to) / 2;
    const double xy[2] = {hip[0] + reach * cos(middle), hip[1] + reach * sin(middle)};
    if (is_near_solid_wall(reachable, xy, arc.size / 2 + 0x1p-47))
        arc.kind = REF_ARC_NEAR_WALL;
    else if (!is_in_region(reachable, middle))
        arc.kind = REF_ARC_OUTSIDE;
    return arc;
}

/* The part within reach ends at corners, or else where the line leaves the circle: as far from the
 * point nearest to the hip as the rest of the reach allows. */
static void add_reached_wall(ref_reachable *reachable, uint32_t feature, const ref_xy corners[2])
{
    const ref_robot *robot = reachable->robot;
    ref_xy vectors[3];
    ref_xy *step = &vectors[0], *to_hip = &vectors[1], *nearest = &vectors[2];
    fmpq *terms = _fmpq_vec_init(3);
    fmpq *length_squared = &terms[0], *share = &terms[1], *rest = &terms[2];
    fh_ref_xy_init(vectors, 3);
    fh_ref_xy_subtract(step, &corners[1], &corners[0]);
    fh_ref_xy_subtract(to_hip, &corners[0], reachable->body);
    fh_ref_xy_subtract(to_hip, &robot->hips[reachable->leg], to_hip);
    fh_ref_xy_dot(length_squared, step, step);
    fh_ref_xy_dot(share, to_hip, step);
    fmpq_div(share, share, length_squared);
    for (int axis = 0; axis < 2; axis++) {
        fmpq_set(&nearest->at[axis], &corners[0].at[axis]);
        fmpq_addmul(&nearest->at[axis], share, &step->at[axis]);
        fmpq_submul(&to_hip->at[axis], share, &step->at[axis]);
    }
    fh_ref_xy_dot(rest, to_hip, to_hip);
    fmpq_sub(rest, &robot->reach_squared[reachable->leg], rest);
    const bool reached[2] = {
        fh_ref_leg_reaches(robot, reachable->leg, reachable->body, &corners[0]),
        fh_ref_leg_reaches(robot, reachable->leg, reachable->body, &corners[1])};
    if (reached[0] || reached[1] ||
        (fmpq_sgn(rest) >= 0 && fmpq_sgn(share) > 0 && fmpq_cmp_ui(share, 1) < 0)) {
        ref_part wall = {.kind = REF_WALL, .feature = feature};
        fmpq_div(rest, rest, length_squared);
        for (int end = 0; end < 2; end++) {
            fh_ref_filter_offset(wall.ends[end], robot, reachable->body,
                                 reached[end] ? &corners[end] : nearest);
            for (int axis = 0; axis < 2 && !reached[end]; axis++) {
                fmpq_div(share, &step->at[axis], robot->unit);
                fmpq_mul(share, share, share);
                fmpq_mul(share, share, rest);
                wall.ends[end][axis] +=
                    (end ? 1 : -1) * fmpq_sgn(&step->at[axis]) * sqrt(fmpq_get_d(share));
            }
        }
        add_part(reachable, wall);
        reachable->has_walls = true;
    }
    fh_ref_xy_clear(vectors, 3);
    _fmpq_vec_clear(terms, 3);
}

void fh_ref_reachable_fill(ref_reachable *reachable, const fh_canonical_terrain *canonical,
                           const ref_list *near)
{
    const ref_terrain *terrain = reachable->terrain;
    const fh_number *exact = canonical->sites.exact;
    ref_xy corners[2];
    fh_ref_xy_init(corners, 2);
    for (size_t i = 0; i < near->count; i++) {
        const uint32_t feature = near->items[i];
        if (feature >= terrain->site_count) {
            const fh_wall *wall = &terrain->walls[feature - terrain->site_count];
            fh_ref_xy_set(&corners[0], &exact[2 * (size_t)wall->from]);
            fh_ref_xy_set(&corners[1], &exact[2 * (size_t)wall->to]);
            add_reached_wall(reachable, feature, corners);
            continue;
        }
        ref_part site = {.kind = REF_SITE, .feature = feature};
        fh_ref_xy_set(corners, &exact[2 * (size_t)feature]);
        fh_ref_filter_offset(site.ends[0], reachable->robot, reachable->body, corners);
        if (fh_ref_leg_reaches(reachable->robot, reachable->leg, reachable->body, corners))
            add_part(reachable, site);
    }
    fh_ref_xy_clear(corners, 2);
    reachable->root_count = reachable->parts.count;
    for (int i = -FIRST_ARCS / 2; i < FIRST_ARCS / 2 && terrain->has_regions; i++) {
        const ref_part arc = arc_between(reachable, 2 * HALF_TURN * i / FIRST_ARCS,
                                         2 * HALF_TURN * (i + 1) / FIRST_ARCS, false);
        if (arc.kind != REF_ARC_OUTSIDE)
            add_part(reachable, arc);
    }
    reachable->has_walls |= reachable->parts.count > reachable->root_count;
    reachable->root_count = reachable->parts.count;
}

static void halve_part(ref_reachable *reachable, uint32_t index)
{
    const ref_part whole = reachable->parts.items[index];
    const uint32_t first = (uint32_t)reachable->parts.count;
    for (int half = 0; half < 2; half++) {
        ref_part part = whole;
        part.angles[1 - half] = (whole.angles[0] + whole.angles[1]) / 2;
        if (whole.kind != REF_WALL)
            part = arc_between(reachable, part.angles[0], part.angles[1],
                               whole.kind == REF_ARC_IN_REGION);
        for (int axis = 0; axis < 2 && whole.kind == REF_WALL; axis++)
            part.ends[1 - half][axis] = (whole.ends[0][axis] + whole.ends[1][axis]) / 2;
        add_part(reachable, part);
    }
    reachable->parts.items[index].halves = first;
}

/* Whatever a point of a segment serves, one of its ends does. */
static double part_serves_until(ref_reachable *reachable, uint32_t index, double margin,
                                double angle)
{
    const ref_part *part = &reachable->parts.items[index];
    reachable->work++;
    if (part->kind == REF_ARC_OUTSIDE)
        return angle;
    if (part->kind == REF_SITE)
        return fh_ref_served_until(part->ends[0], margin, angle);
    double furthest = angle;
    for (int first = 0; first < 2; first++) {
        const double between = fh_ref_served_until(part->ends[first], margin - part->bulge, angle);
        if (between > angle)
            furthest = fmax(furthest, fh_ref_served_until(part->ends[1 - first],
                                                          margin - part->bulge, between));
    }
    return furthest;
}

typedef struct {
    double margin, grain, angle, furthest;
} serving;

/* A smallest part counts with a lower margin, so that others that tie with it are passed over. */
static void descend(ref_reachable *reachable, uint32_t index, double bound, serving *best)
{
    if (bound <= best->furthest || reachable->failed)
        return;
    if (reachable->parts.items[index].size <= best->grain) {
        best->furthest = fmax(
            bound, part_serves_until(reachable, index, best->margin - best->grain, best->angle));
        return;
    }
    if (!reachable->parts.items[index].halves)
        halve_part(reachable, index);
    if (reachable->failed)
        return;
    const uint32_t first = reachable->parts.items[index].halves;
    const double bounds[2] = {part_serves_until(reachable, first, best->margin, best->angle),
                              part_serves_until(reachable, first + 1, best->margin, best->angle)};
    const uint32_t better = bounds[1] > bounds[0];
    descend(reachable, first + better, bounds[better], best);
    descend(reachable, first + 1 - better, bounds[1 - better], best);
}

double fh_ref_reachable_serves_until(ref_reachable *reachable, double margin, double grain,
                                     double angle)
{
    serving best = {margin, grain, angle, angle};
    for (uint32_t i = 0; i < reachable->root_count; i++)
        descend(reachable, i, part_serves_until(reachable, i, margin, angle), &best);
    return best.furthest;
}
