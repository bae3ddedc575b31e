/* The seam between two patches is sewn from their lower common tangent to the upper one. Left,
 * right, lower and upper are as seen with the low patch on the left.
 *
 *       left apex *           * right apex     Each end of the *base* offers a candidate. The one
 *                  \         /                 whose circle through the base does not hold the
 *              left *-------* right            other is the apex of the next triangle, and the
 *        low patch     base     high patch     new edge to it is the next base.
 */
#include "delaunay/merge.h"

#include "base/memory.h"
#include "predicates/sites/signs_exact.h"

typedef struct {
    fh_builder *builder;
    fh_half_edge *halves;
    const double *xy;

    /* The filters' bounds, which hold for any sites of the two patches. */
    double cross_error, circle_error;
    uint64_t orientations, incircles; /* how many signs they gave */

    /* The newest edge across the seam, as its half from right to left. */
    uint32_t base, left, right;

    /* No loop can take this many steps unless a sign was wrong. */
    int64_t steps_left;
} seam;

/* How a site sees the base: the cross and dot products of its vectors to the base's ends. The
 * first is positive above the base, and their ratio orders the circles through the base. */
typedef struct {
    uint32_t site;
    double cross, dot;
} view;

/* On each axis, every coordinate is within `error` of the truth, and no difference exceeds `size`,
 * computed or true. A computed difference is off by 2.25 errors, which makes 4.5 in a sum of two
 * products, and rounding that sum adds 0.5. The determinant of two views has two products, and its
 * rounding adds under a tenth. See doc/error-bounds.md. */
FH_INLINE void bound_errors(seam *work, const fh_patch *whole)
{
    double error[2];
    double size[2];
    for (size_t axis = 0; axis < 2; axis++) {
        const double low = work->xy[2 * (size_t)whole->least[axis] + axis];
        const double high = work->xy[2 * (size_t)whole->greatest[axis] + axis];
        const double farther = high > -low ? high : -low;
        error[axis] = farther < FH_FRAME_LIMIT / 2
                          ? fh_coordinate_error(work->builder->sites, farther)
                          : INFINITY;
        size[axis] = high - low + 8 * error[axis];
    }
    const double cross_size = 2 * size[0] * size[1];
    const double dot_size = size[0] * size[0] + size[1] * size[1];
    const double dot_error = 5.5 * (error[0] * size[0] + error[1] * size[1]) + 0x1p-1000;
    work->cross_error = 5.5 * (error[0] * size[1] + error[1] * size[0]) + 0x1p-1000;
    work->circle_error = 2.25 * (dot_size * work->cross_error + cross_size * dot_error) + 0x1p-1000;
}

FH_INLINE view view_from(const seam *work, uint32_t site, uint32_t a, uint32_t b)
{
    const double *from = &work->xy[2 * (size_t)site];
    const double *first = &work->xy[2 * (size_t)a];
    const double *second = &work->xy[2 * (size_t)b];
    const double v[4] = {first[0] - from[0], first[1] - from[1], second[0] - from[0],
                         second[1] - from[1]};
    double cross[2];
    double dot[2];
    FH_CROSS(plain, cross, v);
    FH_DOT(plain, dot, v);
    return (view){site, cross[0], dot[0]};
}

/* Whether the site that has this view of `a` and `b` is left of the line from `a` to `b`. */
FH_INLINE bool is_left(seam *work, view from, uint32_t a, uint32_t b)
{
    FH_RECORD(formula, FH_FORMULA_CROSS, (const uint32_t[]){a, from.site, b, from.site}, from.cross,
              true);
    if (FH_FLOAT || __builtin_expect(fabs(from.cross) > work->cross_error, 1)) {
        work->orientations += !FH_FLOAT;
        return from.cross > 0;
    }
    const uint32_t ends[] = {a, from.site, b, from.site};
    return fh_sites_settle(work->builder->sites, FH_FORMULA_CROSS, ends,
                           &work->builder->decisions) > 0;
}

/* Whether `other` is strictly inside the circle through the base and `apex`, which is above it. */
FH_INLINE bool in_circle(seam *work, view apex, view other)
{
    const double determinant = apex.dot * other.cross - other.dot * apex.cross;
    FH_RECORD(
        formula, FH_FORMULA_INCIRCLE,
        (const uint32_t[]){work->left, other.site, work->right, other.site, apex.site, other.site},
        determinant, true);
    if (FH_FLOAT || __builtin_expect(fabs(determinant) > work->circle_error, 1)) {
        work->incircles += !FH_FLOAT;
        return determinant > 0;
    }
    const uint32_t ends[] = {work->left, other.site, work->right,
                             other.site, apex.site,  other.site};
    return fh_sites_settle(work->builder->sites, FH_FORMULA_INCIRCLE, ends,
                           &work->builder->decisions) > 0;
}

FH_INLINE bool out_of_steps(seam *work)
{
    return FH_FLOAT && (--work->steps_left < 0 || work->builder->spare_count == 0);
}

FH_INLINE uint32_t destination(const seam *work, uint32_t half)
{
    return work->halves[half ^ 1].origin;
}

/* Puts a half between two that follow each other about `site`. */
FH_INLINE void attach(fh_half_edge *halves, uint32_t half, uint32_t site, uint32_t previous,
                      uint32_t next)
{
    halves[half] = (fh_half_edge){site, next, previous};
    halves[previous].next = half;
    halves[next].previous = half;
}

FH_INLINE void detach(fh_half_edge *halves, uint32_t half)
{
    const fh_half_edge old = halves[half];
    halves[old.previous].next = old.next;
    halves[old.next].previous = old.previous;
}

/* Makes the base an edge between `left` and `right`: after one half at the left, and before another
 * at the right. FH_NONE stands for the ring of a site that has no edge yet. */
FH_INLINE void lay_base(seam *work, uint32_t after, uint32_t before)
{
    fh_half_edge *halves = work->halves;
    const uint32_t base = work->base = fh_builder_take(work->builder);
    if (after == FH_NONE)
        halves[base ^ 1] = (fh_half_edge){work->left, base ^ 1, base ^ 1};
    else
        attach(halves, base ^ 1, work->left, after, halves[after].next);
    if (before == FH_NONE)
        halves[base] = (fh_half_edge){work->right, base, base};
    else
        attach(halves, base, work->right, halves[before].previous, before);
}

FH_INLINE bool passes_below(seam *work, uint32_t half)
{
    return half != FH_NONE &&
           is_left(work, view_from(work, destination(work, half), work->right, work->left),
                   work->right, work->left);
}

/* Starts from the sites that face each other across the split, and lays the lower tangent. */
FH_INLINE bool lay_tangent(seam *work)
{
    const fh_half_edge *halves = work->halves;
    uint32_t *hull = work->builder->hull;
    uint32_t down_left = hull[work->left] == FH_NONE ? FH_NONE : halves[hull[work->left]].previous;
    uint32_t down_right = hull[work->right];
    for (bool moved = true; moved;) {
        while (passes_below(work, down_left) && !out_of_steps(work)) {
            work->left = destination(work, down_left);
            down_left = halves[down_left ^ 1].previous;
        }
        for (moved = false; passes_below(work, down_right) && !out_of_steps(work);) {
            work->right = destination(work, down_right);
            down_right = halves[down_right ^ 1].next;
            moved = true;
        }
    }
    if (FH_FLOAT && work->builder->spare_count == 0)
        return false;
    lay_base(work, down_left, down_right);
    hull[work->left] = work->base ^ 1;
    return true;
}

FH_INLINE uint32_t next_about_end(const seam *work, uint32_t half, bool on_left)
{
    return on_left ? work->halves[half].next : work->halves[half].previous;
}

/* Finds the edge at one end of the base whose far end can be the next triangle's apex, and removes
 * the edges before it, which the other patch has made illegal. FH_NONE if no far end is above the
 * base. */
FH_INLINE uint32_t find_candidate(seam *work, bool on_left, view *apex)
{
    const uint32_t base = work->base ^ on_left;
    uint32_t half = next_about_end(work, base, on_left);
    if (half == base)
        return FH_NONE;
    *apex = view_from(work, destination(work, half), work->left, work->right);
    if (!is_left(work, *apex, work->left, work->right))
        return FH_NONE;
    for (uint32_t behind = 0; (behind = next_about_end(work, half, on_left)) != base;
         half = behind) {
        const view other = view_from(work, destination(work, behind), work->left, work->right);
        if (!in_circle(work, *apex, other) || out_of_steps(work))
            break;
        detach(work->halves, half);
        detach(work->halves, half ^ 1);
        fh_builder_give(work->builder, half);
        *apex = other;
    }
    return half;
}

FH_INLINE void sew(seam *work)
{
    while (!out_of_steps(work)) {
        view left_apex = {0};
        view right_apex = {0};
        const uint32_t left = find_candidate(work, true, &left_apex);
        const uint32_t right = find_candidate(work, false, &right_apex);
        if (left == FH_NONE && right == FH_NONE)
            break;
        if (left == FH_NONE || (right != FH_NONE && in_circle(work, left_apex, right_apex))) {
            work->right = right_apex.site;
            lay_base(work, work->base ^ 1, right ^ 1);
        } else {
            work->left = left_apex.site;
            lay_base(work, left ^ 1, work->base);
        }
    }
    work->builder->hull[work->right] = work->base;
}

FH_INLINE bool comes_first(const fh_sites *sites, size_t a, size_t b, size_t axis)
{
    const double *first = &sites->xy[2 * a];
    const double *second = &sites->xy[2 * b];
    if (FH_FLOAT)
        return first[axis] != second[axis] ? first[axis] < second[axis]
                                           : first[axis ^ 1] < second[axis ^ 1];
    return fh_order_points(sites, first, &sites->exact[2 * a], second, &sites->exact[2 * b], axis) <
           0;
}

void fh_patch_merge(fh_builder *builder, fh_patch *low, const fh_patch *high, size_t axis)
{
    const fh_sites *sites = builder->sites;
    seam work = {.builder = builder,
                 .halves = builder->halves,
                 .xy = sites->xy,
                 .left = low->greatest[axis],
                 .right = high->least[axis]};
    const size_t other = axis ^ 1;
    const bool lower = comes_first(sites, high->least[other], low->least[other], other);
    const bool higher = comes_first(sites, low->greatest[other], high->greatest[other], other);
    low->least[other] = lower ? high->least[other] : low->least[other];
    low->greatest[other] = higher ? high->greatest[other] : low->greatest[other];
    low->greatest[axis] = high->greatest[axis];
    low->size += high->size;

    /* The tangent passes each site once, and the seam removes 3 edges and adds 1 a site at most. */
    work.steps_left = 5 * (int64_t)low->size;
    if (!FH_FLOAT)
        bound_errors(&work, low);
    if (lay_tangent(&work))
        sew(&work);
    builder->decisions.count[FH_DECISION_ORIENTATION][FH_BY_DOUBLES] += work.orientations;
    builder->decisions.count[FH_DECISION_INCIRCLE][FH_BY_DOUBLES] += work.incircles;
}
