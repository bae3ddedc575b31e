/* A point on the boundary has a half-disk with no foothold in its interior. The survey narrows down
 * the directions in which such a half-disk can bulge for any point of the cell: the *open* ones. */
#include "verify/reference/survey.h"

#include "verify/support/bearings.h"

#include <math.h>

/* The cell and its margin lie within 0.72 of its centre. A sight is rounded from exact values with
 * a relative error of 2^-52, and then moved and doubled at most 16 times, so a foothold at distance
 * d is seen within 2^-29 + 2^-46 d of where it is. The first part is covered by taking a radius of
 * 0.73. The second is covered by SLACK, as a share of the reach and as an angle, which also leaves
 * a factor of 2^15 for the few roundings below and for the error of libm. */
static const double RADIUS = 0.73, SLACK = 0x1p-30, QUARTER = REF_PI / 2;

/* A site, or a point where a wall leaves the disk: what a ladder can touch. */
typedef struct {
    const ref_sight *sight;
    ref_cone cone; /* holds its direction from every point of the cell */
} touch;

/* The directions of the ends of what may be reached of a feature. */
typedef struct {
    ref_cone end[2];
    int end_count;
    bool narrows; /* the open directions */
} span;

struct ref_surveyor {
    const ref_scene *scene;
    FH_ARRAY(span) spans;
    FH_ARRAY(touch) touches;
    ref_bearings open;

    /* What is within `inner` of the centre is in reach of all the cell, beyond `outer` of none. */
    double reach, inner, outer;
    ref_contacts *contacts;
    bool failed;
};

ref_surveyor *fh_ref_surveyor_new(const ref_scene *scene)
{
    ref_surveyor *surveyor = fh_allocate_zeroed(1, sizeof *surveyor);
    if (surveyor)
        surveyor->scene = scene;
    return surveyor;
}

void fh_ref_surveyor_free(ref_surveyor *surveyor)
{
    if (surveyor) {
        fh_free(surveyor->spans.items);
        fh_free(surveyor->touches.items);
    }
    fh_free(surveyor);
}

static const fh_wall *wall_of(const ref_surveyor *self, const ref_sight *sight)
{
    const ref_scene *scene = self->scene;
    return sight->feature < scene->site_count ? NULL
                                              : &scene->walls[sight->feature - scene->site_count];
}

/* Of a foothold at (x, y), turned. One that may be in the cell can lie in any direction. */
static ref_cone cone_toward(double x, double y, double distance, double turn)
{
    if (distance <= 1.01 * RADIUS)
        return (ref_cone){0, REF_PI};
    return (ref_cone){turn + atan2(y, x), asin(RADIUS / distance) + SLACK};
}

static ref_cone cone_along(const ref_sight *wall, double along)
{
    return cone_toward(wall->height, along, hypot(wall->height, along), wall->angle);
}

static ref_cone widened(ref_cone cone, double by)
{
    return (ref_cone){cone.middle, cone.half + by};
}

static ref_cone turned(ref_cone cone, double by)
{
    return (ref_cone){cone.middle + by, cone.half};
}

/* Half of what a disk about the centre cuts from the wall's line; negative if they do not meet. */
static double half_chord(const ref_sight *wall, double radius)
{
    const double height = fabs(wall->height);
    return height > radius ? -1 : sqrt(radius - height) * sqrt(radius + height);
}

/* A foothold that all the cell reaches closes every direction whose half-plane holds its cone. */
static bool close_around(ref_surveyor *self, ref_cone cone)
{
    return fh_ref_bearings_cut(&self->open, (ref_cone){cone.middle, QUARTER - cone.half});
}

static span look_at_site(ref_surveyor *self, const ref_sight *site)
{
    span seen = {0};
    const double distance = hypot(site->xy[0], site->xy[1]);
    if (distance <= self->outer)
        seen.end[seen.end_count++] = cone_toward(site->xy[0], site->xy[1], distance, 0);
    seen.narrows = distance < self->inner && close_around(self, seen.end[0]);
    return seen;
}

static span look_at_wall(ref_surveyor *self, const ref_sight *wall)
{
    span seen = {0};
    const double outer = half_chord(wall, self->outer), inner = half_chord(wall, self->inner);
    if (outer < 0 || wall->along[0] > outer || wall->along[1] < -outer)
        return seen;
    seen.end[seen.end_count++] = cone_along(wall, fmax(wall->along[0], -outer));
    seen.end[seen.end_count++] = cone_along(wall, fmin(wall->along[1], outer));
    for (int way = -1; way <= 1 && inner > 0; way += 2)
        if (wall->along[0] <= way * inner && way * inner <= wall->along[1])
            seen.narrows |= close_around(self, cone_along(wall, way * inner));
    return seen;
}

/* Can a foothold in this cone be in a closed half-disk of an open direction? */
static bool matters(const ref_surveyor *self, ref_cone cone)
{
    return fh_ref_bearings_meet(&self->open, widened(cone, QUARTER));
}

/* Can a ladder in this cone have an open direction for its normal? */
static bool holds_ladder(const ref_surveyor *self, ref_cone cone)
{
    return fh_ref_bearings_meet(&self->open, turned(cone, QUARTER)) ||
           fh_ref_bearings_meet(&self->open, turned(cone, -QUARTER));
}

/* Finds the open directions. False if the cell is stable throughout or unstable throughout. */
static bool find_open(ref_surveyor *self, const ref_cell *cell)
{
    ref_bearings empty;
    fh_ref_bearings_fill(&empty);
    fh_ref_bearings_fill(&self->open);
    for (size_t i = 0; i < cell->sights.count && self->open.count; i++) {
        const ref_sight *sight = &cell->sights.items[i];
        span *seen = &self->spans.items[i];
        *seen = wall_of(self, sight) ? look_at_wall(self, sight) : look_at_site(self, sight);
        for (int end = 0; end < seen->end_count; end++)
            fh_ref_bearings_cut(&empty, widened(seen->end[end], QUARTER));
    }
    return self->open.count && !empty.count;
}

static void add_contact(ref_surveyor *self, int kind, uint32_t s0, uint32_t s1, uint32_t s2,
                        uint32_t s3)
{
    if (kind == FH_CARRIER_CHORD && s0 > s1)
        add_contact(self, kind, s1, s0, 0, 0);
    else if (!FH_PUSH(*self->contacts, (fh_carrier){(uint8_t)kind, 0, {s0, s1, s2, s3}}))
        self->failed = true;
}

static void add_touch(ref_surveyor *self, const ref_sight *sight, ref_cone cone)
{
    if (holds_ladder(self, cone) && !FH_PUSH(self->touches, (touch){sight, cone}))
        self->failed = true;
}

static void site_contacts(ref_surveyor *self, const ref_sight *site, ref_cone cone)
{
    const double distance = hypot(site->xy[0], site->xy[1]);
    if (distance <= RADIUS)
        add_contact(self, REF_CONTACT_SITE, site->feature, 0, 0, 0);
    if (distance >= self->inner)
        add_contact(self, FH_CARRIER_CIRCLE, site->feature, 0, 0, 0);
    add_touch(self, site, cone);
}

/* The angle from the normal at which a line at this height leaves the disk, too large (+1) or too
 * small (-1). If the reach has underflowed, fmin() and fmax() still give such a bound. */
static double exit_angle(double height, double reach, int bound)
{
    const double cosine = (height - bound * RADIUS) / reach - bound * SLACK;
    return bound > 0 ? acos(fmin(fmax(cosine, -1), 1)) : acos(fmax(fmin(cosine, 1), -1));
}

static void wall_contacts(ref_surveyor *self, const ref_sight *sight, const fh_wall *wall)
{
    const double height = sight->height;
    if (sight->along[0] <= RADIUS && sight->along[1] >= -RADIUS) {
        if (fabs(height) <= RADIUS)
            add_contact(self, FH_CARRIER_CHORD, wall->from, wall->to, 0, 0);
        if (height >= self->inner && matters(self, (ref_cone){sight->angle, SLACK}))
            add_contact(self, FH_CARRIER_OFFSET, wall->to, wall->from, 0, 0);
        if (-height >= self->inner && matters(self, (ref_cone){sight->angle + REF_PI, SLACK}))
            add_contact(self, FH_CARRIER_OFFSET, wall->from, wall->to, 0, 0);
    }
    const double least = exit_angle(height, self->reach, -1);
    const double most = exit_angle(height, self->reach, 1);
    const double inner = half_chord(sight, self->inner), outer = half_chord(sight, self->outer);
    const double nearest = inner > RADIUS ? inner : -RADIUS;
    for (int way = -1; way <= 1; way += 2)
        if (way * sight->along[way > 0] >= nearest && way * sight->along[way < 0] <= outer)
            add_touch(
                self, sight,
                (ref_cone){sight->angle + way * (least + most) / 2, (most - least) / 2 + SLACK});
}

/* Whether the part of one wall that may be reached is more than a ladder from the other's line. It
 * spares cells that are far larger than the reach a curve for every pair of walls. */
static bool keeps_away(const ref_surveyor *self, const ref_sight *wall, const ref_sight *other)
{
    const double cosine = wall->xy[0] * other->xy[0] + wall->xy[1] * other->xy[1];
    const double sine = wall->xy[0] * other->xy[1] - wall->xy[1] * other->xy[0];
    const double foot = wall->height * cosine - other->height;
    const double first = foot + fmax(wall->along[0], -self->outer) * sine;
    const double second = foot + fmin(wall->along[1], self->outer) * sine;
    const double ladder = 2 * self->reach + 0x1p-20 * self->outer;
    return fmin(first, second) > ladder || fmax(first, second) < -ladder;
}

/* Sites come before walls, so if `a` is a wall then `b` is one too. */
static void ladder_contact(ref_surveyor *self, const touch *a, const touch *b)
{
    if (!holds_ladder(self, fh_ref_cones_overlap(a->cone, turned(b->cone, REF_PI))))
        return;
    const fh_wall *first = wall_of(self, a->sight), *second = wall_of(self, b->sight);
    const uint32_t site = a->sight->feature;
    if (!second)
        add_contact(self, FH_CARRIER_CHORD, site, b->sight->feature, 0, 0);
    else if (!first && site != second->from && site != second->to)
        add_contact(self, FH_CARRIER_CONCHOID, second->from, second->to, site, 0);
    else if (first && first != second && !keeps_away(self, a->sight, b->sight))
        add_contact(self, FH_CARRIER_ELLIPSE, first->from, first->to, second->from, second->to);
}

/* What narrowed the open directions stays too, or they would open again. */
static void keep_what_matters(ref_surveyor *self, ref_cell *cell)
{
    size_t kept = 0;
    for (size_t i = 0; i < cell->sights.count; i++) {
        const span *seen = &self->spans.items[i];
        const bool active = (seen->end_count > 0 && matters(self, seen->end[0])) ||
                            (seen->end_count > 1 && matters(self, seen->end[1]));
        if (!active && !seen->narrows)
            continue;
        ref_sight *sight = &cell->sights.items[kept++];
        *sight = cell->sights.items[i];
        const fh_wall *wall = wall_of(self, sight);
        if (active && wall)
            wall_contacts(self, sight, wall);
        else if (active)
            site_contacts(self, sight, seen->end[0]);
    }
    cell->sights.count = kept;
}

bool fh_ref_survey(ref_surveyor *surveyor, ref_cell *cell, size_t enough, ref_contacts *contacts)
{
    surveyor->reach = cell->reach;
    surveyor->inner = cell->reach * (1 - SLACK) - RADIUS;
    surveyor->outer = cell->reach * (1 + SLACK) + RADIUS;
    surveyor->contacts = contacts;
    surveyor->touches.count = contacts->count = 0;
    if (!FH_RESERVE(surveyor->spans, cell->sights.count))
        return false;
    if (!find_open(surveyor, cell))
        return true;
    keep_what_matters(surveyor, cell);
    for (size_t j = 1; j < surveyor->touches.count && contacts->count <= enough; j++)
        for (size_t i = 0; i < j; i++)
            ladder_contact(surveyor, &surveyor->touches.items[i], &surveyor->touches.items[j]);
    return !surveyor->failed;
}
