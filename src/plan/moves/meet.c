/* Both triangles share a convex polygon, in which the longest of the six legs is shortest at some
 * point. That point is rational: within the part of the polygon where one foot is the farthest,
 * which bisectors cut out, it is the nearest to that foot. So if the stances meet at all, though it
 * be in one point and the reach irrational, they meet at a rational point. */
#include "plan/moves/meet.h"

/* A convex polygon, perhaps flat, with repeats. A triangle gains at most a corner from each of 12
 * cuts; so does a flat one, whose outline also crosses a line twice at most. */
enum { FEET = 6, MOST_CORNERS = 16 };

typedef struct {
    const fh_vector *corners[MOST_CORNERS];
    int count;
} polygon;

static const fh_vector *crossing(fh_vector_pool *pool, const fh_vector *from, const fh_vector *to,
                                 const fh_vector *anchor, const fh_vector *normal)
{
    fh_vector *step = fh_vector_pool_take(pool);
    fh_vector *gap = fh_vector_pool_take(pool);
    fh_vector_subtract(step, to, from);
    fh_vector_subtract(gap, anchor, from);
    mpq_ptr fraction = gap->xy[0];
    mpq_ptr whole = gap->xy[1];
    fh_vector_dot(fraction, gap, normal);
    fh_vector_dot(whole, step, normal);
    mpq_div(fraction, fraction, whole);
    fh_vector_advance(step, from, fraction, step);
    return step;
}

/* Keeps the points p with normal . (p - anchor) >= 0. */
static void cut(fh_vector_pool *pool, polygon *shape, const fh_vector *anchor,
                const fh_vector *normal)
{
    int sides[MOST_CORNERS];
    fh_vector *offset = fh_vector_pool_take(pool);
    for (int i = 0; i < shape->count; i++) {
        fh_vector_subtract_unreduced(offset, shape->corners[i], anchor);
        sides[i] = fh_vector_dot_sign(offset, normal);
    }
    polygon kept = {.count = 0};
    for (int i = 0; i < shape->count; i++) {
        const int next = (i + 1) % shape->count;
        if (sides[i] >= 0)
            kept.corners[kept.count++] = shape->corners[i];
        if (sides[i] * sides[next] < 0)
            kept.corners[kept.count++] =
                crossing(pool, shape->corners[i], shape->corners[next], anchor, normal);
    }
    *shape = kept;
}

static void cut_to_triangle(fh_vector_pool *pool, polygon *shape, const fh_vector *const corners[3],
                            int turn)
{
    fh_vector *normal = fh_vector_pool_take(pool);
    for (int i = 0; i < 3; i++) {
        fh_vector_subtract(normal, corners[(i + (turn < 0 ? 2 : 1)) % 3], corners[i]);
        fh_vector_turn_left(normal);
        cut(pool, shape, corners[i], normal);
    }
    /* The sides of a flat triangle leave its whole line; its box ends that. */
    for (int side = 0; side < 4 && turn == 0; side++) {
        const int axis = side / 2;
        const int inward = side % 2 ? -1 : 1;
        const fh_vector *outermost = corners[0];
        for (int i = 1; i < 3; i++) {
            const int order = mpq_cmp(corners[i]->xy[axis], outermost->xy[axis]);
            if (inward > 0 ? order < 0 : order > 0)
                outermost = corners[i];
        }
        mpq_set_si(normal->xy[axis], inward, 1);
        mpq_set_si(normal->xy[1 - axis], 0, 1);
        cut(pool, shape, outermost, normal);
    }
}

static bool is_repeat(const fh_vector *const feet[FEET], int which)
{
    for (int earlier = 0; earlier < which; earlier++)
        if (fh_vector_equal(feet[earlier], feet[which]))
            return true;
    return false;
}

/* The search for a place where the longest leg is short. */
typedef struct {
    mpq_srcptr enough; /* a squared length that ends the search */
    mpq_ptr least;     /* the least squared length so far; negative if there is none */
    fh_vector *place;
} shortest;

/* Searches the part of the polygon where feet[which] is the farthest. True once it is enough. */
static bool try_farthest(fh_vector_pool *pool, polygon shape, const fh_vector *const feet[FEET],
                         int which, const shortest *best)
{
    fh_vector *middle = fh_vector_pool_take(pool);
    fh_vector *normal = fh_vector_pool_take(pool);
    mpq_ptr number = fh_vector_pool_take(pool)->xy[0];
    mpq_set_ui(number, 1, 2);
    for (int other = 0; other < FEET && shape.count > 0; other++) {
        if (other == which || is_repeat(feet, other))
            continue;
        fh_vector_mix(middle, feet[which], feet[other], number);
        fh_vector_subtract(normal, feet[other], feet[which]);
        cut(pool, &shape, middle, normal);
    }
    /* A foot is not where it is the farthest, unless all are one: the nearest point is on a side.
     */
    for (int i = 0; i < shape.count; i++) {
        fh_vector_nearest(middle, shape.corners[i], shape.corners[(i + 1) % shape.count],
                          feet[which]);
        fh_vector_distance_squared(number, middle, feet[which]);
        if (mpq_sgn(best->least) >= 0 && mpq_cmp(number, best->least) >= 0)
            continue;
        mpq_set(best->least, number);
        fh_vector_set(best->place, middle);
        if (mpq_cmp(number, best->enough) <= 0)
            return true;
    }
    return false;
}

/* Whether all feet of `other` are strictly beyond one side of a stance. */
static bool lies_beyond(fh_rational_kernel *kernel, const fh_stance *stance, const fh_stance *other)
{
    const fh_rational_point *feet = stance->feet;
    const int turn = fh_rational_point_orientation(kernel, &feet[0], &feet[1], &feet[2]);
    for (int side = 0; side < 3 && turn != 0; side++) {
        int beyond = 0;
        while (beyond < 3 &&
               fh_rational_point_orientation(kernel, &feet[side], &feet[(side + 1) % 3],
                                             &other->feet[beyond]) == -turn)
            beyond++;
        if (beyond == 3)
            return true;
    }
    return false;
}

bool fh_stances_meet_nearest(fh_planner *planner, const fh_stance *a, const fh_stance *b,
                             mpq_srcptr enough, fh_vector *place)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    fh_vector_pool *pool = &planner->pool;
    const size_t pool_mark = pool->count;
    const shortest best = {enough, fh_vector_pool_take(pool)->xy[0], place};
    mpq_set_si(best.least, -1, 1);
    const fh_vector *feet[FEET];
    for (int i = 0; i < FEET; i++)
        feet[i] = fh_rational_point_value(kernel, &(i < 3 ? a : b)->feet[i % 3],
                                          fh_vector_pool_take(pool));
    polygon shared = {{feet[0], feet[1], feet[2]}, 3};
    cut_to_triangle(pool, &shared, feet + 3,
                    fh_rational_point_orientation(kernel, &b->feet[0], &b->feet[1], &b->feet[2]));
    bool met = false;
    for (int which = 0; which < FEET && shared.count > 0 && !met; which++)
        met = !is_repeat(feet, which) && try_farthest(pool, shared, feet, which, &best);
    fh_vector_pool_release(pool, pool_mark);
    return met;
}

bool fh_stances_meet(fh_planner *planner, const fh_stance *a, const fh_stance *b,
                     fh_rational_point *place)
{
    fh_rational_kernel *kernel = fh_planner_kernel(planner);
    for (int i = 0; i < 9; i++)
        if (fh_rational_point_distance(kernel, &a->feet[i / 3], &b->feet[i % 3], 2) > 0)
            return false;
    if (lies_beyond(kernel, a, b) || lies_beyond(kernel, b, a))
        return false;

    fh_vector *exact = fh_vector_pool_take(&planner->pool);
    if (!fh_stances_meet_nearest(planner, a, b, kernel->sites->unit_squared, exact)) {
        fh_vector_pool_release(&planner->pool, planner->pool.count - 1);
        return false;
    }
    *place = fh_rational_point_at(kernel, exact);
    return true;
}
