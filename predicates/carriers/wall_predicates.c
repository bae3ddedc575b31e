/* Every formula of the walls, written once for doubles and for exact arithmetic. All are
 * homogeneous in lengths, so that exact work may scale them to integers. */
#include "predicates/carriers/wall_predicates.h"

typedef const fh_term *term;
typedef fh_term_pair vector;

static term times(fh_workshop *shop, term a, term b)
{
    return fh_term_product(shop, a, b);
}

static term sum(fh_workshop *shop, term a, int sign, term b)
{
    return fh_term_sum(shop, a, sign, b);
}

static term square(fh_workshop *shop, term a)
{
    return times(shop, a, a);
}

static term dot(fh_workshop *shop, vector a, vector b)
{
    return sum(shop, times(shop, a.x, b.x), 1, times(shop, a.y, b.y));
}

static term cross(fh_workshop *shop, vector a, vector b)
{
    return sum(shop, times(shop, a.x, b.y), -1, times(shop, a.y, b.x));
}

static vector scaled(fh_workshop *shop, term factor, vector a)
{
    return (vector){times(shop, factor, a.x), times(shop, factor, a.y)};
}

static vector combined(fh_workshop *shop, vector a, int sign, vector b)
{
    return (vector){sum(shop, a.x, sign, b.x), sum(shop, a.y, sign, b.y)};
}

static vector step(fh_workshop *shop, uint32_t from, uint32_t to)
{
    return fh_term_step(shop, from, to);
}

static void build_straight(fh_motion *motion, fh_workshop *shop, const uint32_t *site)
{
    const vector along = step(shop, site[0], site[1]);
    motion->weight = fh_term_root(shop, dot(shop, along, along));
    motion->place =
        scaled(shop, times(shop, motion->weight, fh_term_quadratic(shop, 0, 1, 0)), along);
    motion->heading = along;
    if (motion->course.kind == FH_COURSE_OFFSET)
        motion->heading = (vector){along.y, step(shop, site[1], site[0]).x};
    motion->spoke = scaled(shop, motion->reach, motion->heading);
    if (motion->course.kind == FH_COURSE_OFFSET)
        motion->place = combined(shop, motion->place, 1, motion->spoke);
}

static void build_conchoid(fh_motion *motion, fh_workshop *shop, const uint32_t *site, term norm)
{
    const vector along = step(shop, site[0], site[1]);
    const term toward = cross(shop, along, motion->heading);
    motion->anchor = site[2];
    motion->rise = times(shop, cross(shop, along, step(shop, site[2], site[0])), norm);
    motion->run = times(shop, motion->reach, toward);
    motion->weight = times(shop, toward, norm);
    motion->place = scaled(shop, sum(shop, motion->rise, -1, motion->run), motion->heading);
    motion->spoke = scaled(shop, motion->run, motion->heading);
}

/* Solves first x (P + R u) = 0 and second x (P - R u - s2) = 0. The faces are in the order that
 * makes first x second positive. */
static void build_ellipse(fh_motion *motion, fh_workshop *shop, const uint32_t *site, term norm)
{
    const vector first = step(shop, site[0], site[1]);
    const vector second = step(shop, site[2], site[3]);
    const vector half = scaled(shop, motion->reach, motion->heading);
    const term level = times(shop, cross(shop, second, step(shop, site[0], site[2])), norm);
    const term opening = cross(shop, first, second);
    motion->weight = times(shop, opening, norm);
    motion->place = combined(shop, scaled(shop, cross(shop, half, first), second), -1,
                             scaled(shop, sum(shop, level, 1, cross(shop, second, half)), first));
    motion->spoke = scaled(shop, opening, half);
}

void fh_motion_build(fh_motion *motion, fh_workshop *shop, const fh_course *course)
{
    const uint32_t *site = course->site;
    *motion = (fh_motion){.course = *course, .anchor = site[0], .reach = fh_term_reach(shop)};
    if (course->kind == FH_COURSE_SITE) {
        motion->weight = fh_term_quadratic(shop, 1, 0, 0);
        motion->place = motion->spoke = motion->heading = step(shop, site[0], site[0]);
        return;
    }
    if (course->kind == FH_COURSE_LINE || course->kind == FH_COURSE_OFFSET) {
        build_straight(motion, shop, site);
        return;
    }
    const term norm = fh_term_quadratic(shop, 1, 0, 1);
    motion->heading.x = fh_term_quadratic(shop, course->chart, 0, -course->chart);
    motion->heading.y = fh_term_quadratic(shop, 0, 2 * course->chart, 0);
    if (course->kind == FH_COURSE_CONCHOID) {
        build_conchoid(motion, shop, site, norm);
    } else if (course->kind == FH_COURSE_ELLIPSE) {
        build_ellipse(motion, shop, site, norm);
    } else {
        motion->weight = norm;
        motion->place = motion->spoke = scaled(shop, motion->reach, motion->heading);
    }
}

/* From a site to P, times the weight. */
static vector from_site(fh_workshop *shop, const fh_motion *motion, uint32_t site)
{
    return combined(shop, motion->place, -1,
                    scaled(shop, motion->weight, step(shop, motion->anchor, site)));
}

/* From a site to the ladder's front (+1) or back (-1) end, times the weight. */
static vector to_end(fh_workshop *shop, const fh_motion *motion, uint32_t site, int end)
{
    return combined(shop, from_site(shop, motion, site), end, motion->spoke);
}

static term reach_squared(fh_workshop *shop, const fh_motion *motion)
{
    return square(shop, times(shop, motion->reach, motion->weight));
}

static term about_site(fh_workshop *shop, const fh_motion *motion, const fh_question *question)
{
    const uint32_t site = question->site[0];
    if (question->kind == FH_ASK_IN_REACH) {
        const vector away = from_site(shop, motion, site);
        return sum(shop, reach_squared(shop, motion), -1, dot(shop, away, away));
    }
    if (motion->course.kind == FH_COURSE_OFFSET || motion->course.kind == FH_COURSE_ELLIPSE)
        return cross(shop, from_site(shop, motion, site), motion->heading);
    return cross(shop, motion->heading, step(shop, motion->anchor, site));
}

static term about_conchoid(fh_workshop *shop, const fh_motion *motion, uint32_t kind)
{
    if (kind == FH_ASK_PAST_CORNER)
        return sum(shop, motion->rise, -1, motion->run);
    if (kind == FH_ASK_HOLDS_CORNER)
        return sum(shop, sum(shop, motion->run, 1, motion->run), -1, motion->rise);
    const uint32_t *site = motion->course.site;
    const vector along = step(shop, site[0], site[1]);
    const vector reach = scaled(shop, motion->reach, along);
    return sum(shop, square(shop, cross(shop, along, step(shop, site[2], site[0]))), -1,
               dot(shop, reach, reach));
}

/* The line a b with direction d, at which P has the value f, has its chord of reach between
 * P + (-f perp(d) +- sqrt(R^2 |d|^2 - f^2) d) / |d|^2. Below, `facing` is f times the weight. */
static term about_corner(fh_workshop *shop, const fh_motion *motion, const fh_question *question,
                         vector along, term facing)
{
    const vector away = from_site(shop, motion, question->site[2]);
    if (question->kind == FH_ASK_CORNER_DOT)
        return dot(shop, away, step(shop, question->site[1], question->site[0]));
    const term across = cross(shop, along, away);
    if (question->kind == FH_ASK_CORNER_CROSS)
        return across;
    return sum(shop, times(shop, square(shop, facing), dot(shop, away, away)), -1,
               times(shop, reach_squared(shop, motion), square(shop, across)));
}

static term discriminant(fh_workshop *shop, const fh_motion *motion, vector along, term facing)
{
    return sum(shop, times(shop, reach_squared(shop, motion), dot(shop, along, along)), -1,
               square(shop, facing));
}

static term about_opposite(fh_workshop *shop, const fh_motion *motion, const fh_question *question,
                           vector along, term facing)
{
    const vector other = step(shop, question->site[2], question->site[3]);
    const term agreement = dot(shop, along, other);
    if (question->kind == FH_ASK_OPPOSITE_DOT)
        return sum(shop, times(shop, square(shop, facing), dot(shop, other, other)), -1,
                   times(shop, reach_squared(shop, motion), square(shop, agreement)));
    const term other_facing = cross(shop, other, from_site(shop, motion, question->site[2]));
    const term mean = sum(shop, times(shop, other_facing, dot(shop, along, along)), 1,
                          times(shop, facing, agreement));
    if (question->kind == FH_ASK_OPPOSITE_MEAN)
        return mean;
    return sum(shop, square(shop, mean), -1,
               times(shop, discriminant(shop, motion, along, facing),
                     square(shop, cross(shop, along, other))));
}

static term about_line(fh_workshop *shop, const fh_motion *motion, const fh_question *question)
{
    const uint32_t start = question->site[0];
    const uint32_t kind = question->kind;
    const vector along = step(shop, start, question->site[1]);
    switch (kind) {
    case FH_ASK_TILT:
        return dot(shop, along, motion->heading);
    case FH_ASK_HEADING:
        return cross(shop, along, motion->heading);
    case FH_ASK_FOOT:
        return dot(shop, along, from_site(shop, motion, start));
    case FH_ASK_FRONT_FACING:
    case FH_ASK_BACK_FACING:
        return cross(shop, along,
                     to_end(shop, motion, start, kind == FH_ASK_FRONT_FACING ? 1 : -1));
    case FH_ASK_FRONT_FOOT:
    case FH_ASK_BACK_FOOT:
        return dot(shop, along, to_end(shop, motion, start, kind == FH_ASK_FRONT_FOOT ? 1 : -1));
    default:
        break;
    }
    const term facing = cross(shop, along, from_site(shop, motion, start));
    if (kind == FH_ASK_FACING)
        return facing;
    if (kind == FH_ASK_LINE_NEAR)
        return discriminant(shop, motion, along, facing);
    return (kind < FH_ASK_OPPOSITE_MEAN ? about_corner : about_opposite)(shop, motion, question,
                                                                         along, facing);
}

const fh_term *fh_question_term(fh_workshop *shop, const fh_motion *motion,
                                const fh_question *question)
{
    if (question->kind == FH_ASK_IN_REACH || question->kind == FH_ASK_SIDE)
        return about_site(shop, motion, question);
    if (question->kind >= FH_ASK_PAST_CORNER && question->kind <= FH_ASK_SMOOTH)
        return about_conchoid(shop, motion, question->kind);
    return about_line(shop, motion, question);
}
