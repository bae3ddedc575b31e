/* What two stances both support is cut out by half-planes and disks. If it is not empty, it holds a
 * point where two of their boundaries meet, or it is a whole disk and holds that disk's centre.
 * Each such point is tried. Its coordinates have two square roots, and a side brings a third. */
#include "verify/plans/overlap.h"
#include "verify/plans/sqrt_sum.h"

#include <flint/fmpq_vec.h>

/* Feet in line give their three sides, of which one runs the other way, and the four of a box. */
enum { MOST_BOUNDS = 2 * (2 * REF_FEET + 4), SCRATCH = 2 };

/* A disk |x - vector|^2 <= level, or a half-plane vector . x >= level + inset * |vector|. */
typedef struct {
    bool is_disk;
    ref_xy vector;
    fmpq_t level, inset;
} bound;

typedef struct {
    int count;
    bound bounds[MOST_BOUNDS + 1]; /* the last is for the line through two circles' crossings */
    ref_sqrt_sum radicands[REF_ROOTS], point[2], work[2];
    fmpq *scratch;
} corner_search;

/* The side of a line through `point` that `normal` points to. */
static void add_side(corner_search *search, const ref_xy *normal, int sign, const ref_xy *point,
                     const fmpq_t inset)
{
    if (fmpq_is_zero(&normal->at[0]) && fmpq_is_zero(&normal->at[1]))
        return;
    bound *side = &search->bounds[search->count++];
    for (int axis = 0; axis < 2; axis++)
        fmpq_mul_si(&side->vector.at[axis], &normal->at[axis], sign);
    fh_ref_xy_dot(side->level, &side->vector, point);
    fmpq_set(side->inset, inset);
}

static void add_box(corner_search *search, const ref_stance *stance, ref_xy *normal,
                    const fmpq_t zero)
{
    for (int i = 0; i < 4; i++) {
        const int axis = i / 2, sign = i % 2 ? 1 : -1;
        const ref_xy *outermost = &stance->feet[0];
        for (int foot = 1; foot < REF_FEET; foot++)
            if (sign * fmpq_cmp(&stance->feet[foot].at[axis], &outermost->at[axis]) < 0)
                outermost = &stance->feet[foot];
        fmpq_one(&normal->at[axis]);
        fmpq_zero(&normal->at[1 - axis]);
        add_side(search, normal, sign, outermost, zero);
    }
}

/* False if the stance supports nothing for being flat. */
static bool add_bounds(corner_search *search, const ref_robot *robot, const ref_stance *stance)
{
    ref_xy normals[REF_FEET];
    fh_ref_xy_init(normals, REF_FEET);
    for (uint32_t i = 0; i < REF_FEET; i++) {
        const ref_xy *from = &stance->feet[i], *to = &stance->feet[(i + 1) % REF_FEET];
        fmpq_sub(&normals[i].at[0], &from->at[1], &to->at[1]);
        fmpq_sub(&normals[i].at[1], &to->at[0], &from->at[0]);
        const uint32_t leg = fh_ref_leg_of(stance->lifted, i);
        bound *disk = &search->bounds[search->count++];
        disk->is_disk = true;
        fh_ref_xy_subtract(&disk->vector, from, &robot->hips[leg]);
        fmpq_set(disk->level, &robot->reach_squared[leg]);
    }
    fh_ref_xy_cross(search->scratch, &normals[0], &normals[1]);
    const int turn = fmpq_sgn(search->scratch);
    for (int i = 0; i < REF_FEET; i++)
        add_side(search, &normals[i], turn ? turn : 1, &stance->feet[i], robot->margin);
    if (turn == 0)
        add_box(search, stance, normals, robot->margin);
    fh_ref_xy_clear(normals, REF_FEET);
    return turn != 0 || fmpq_is_zero(robot->margin);
}

/* Makes the length of a side's normal the given root, and sets level + inset * length. */
static void set_height(corner_search *search, ref_sqrt_sum *height, const bound *side, int root)
{
    fh_ref_xy_dot(search->scratch, &side->vector, &side->vector);
    fh_ref_sqrt_sum_set(&search->radicands[root], search->scratch);
    fh_ref_sqrt_sum_set(height, side->level);
    fmpq_set(&height->terms[1 << root], side->inset);
}

static bool obeys(corner_search *search, const bound *limit)
{
    ref_sqrt_sum *value = &search->work[0], *offset = &search->work[1];
    fmpq *factor = search->scratch;
    if (limit->is_disk)
        fh_ref_sqrt_sum_set(value, limit->level);
    else
        set_height(search, value, limit, 2);
    for (int axis = 0; axis < 2; axis++) {
        if (limit->is_disk) {
            fh_ref_sqrt_sum_set(offset, &limit->vector.at[axis]);
            fmpq_set_si(factor, -1, 1);
            fh_ref_sqrt_sum_add_scaled(offset, &search->point[axis], factor);
            fh_ref_sqrt_sum_subtract_square(value, offset, search->radicands);
        } else {
            fmpq_neg(factor, &limit->vector.at[axis]);
            fh_ref_sqrt_sum_add_scaled(value, &search->point[axis], factor);
        }
    }
    return fh_ref_sqrt_sum_sign(value, search->radicands) * (limit->is_disk ? 1 : -1) >= 0;
}

static bool obeys_all(corner_search *search)
{
    for (int i = search->count - 1; i >= 0; i--)
        if (!obeys(search, &search->bounds[i]))
            return false;
    return true;
}

static bool try_two_sides(corner_search *search, const bound *const sides[2])
{
    fmpq *factor = &search->scratch[0], *determinant = &search->scratch[1];
    fh_ref_xy_cross(determinant, &sides[0]->vector, &sides[1]->vector);
    if (fmpq_is_zero(determinant))
        return false;
    for (int i = 0; i < 2; i++)
        set_height(search, &search->work[i], sides[i], i);
    for (int axis = 0; axis < 2; axis++) {
        fmpq_zero(factor);
        fh_ref_sqrt_sum_set(&search->point[axis], factor);
        for (int i = 0; i < 2; i++) {
            fmpq_div(factor, &sides[1 - i]->vector.at[1 - axis], determinant);
            fmpq_mul_si(factor, factor, i == axis ? 1 : -1);
            fh_ref_sqrt_sum_add_scaled(&search->point[axis], &search->work[i], factor);
        }
    }
    return obeys_all(search);
}

/* With n the side's normal, the crossings are centre + d n +- sqrt(level / |n|^2 - d^2) n turned.
 */
static bool try_side_and_disk(corner_search *search, const bound *side, const bound *disk)
{
    fmpq *factor = &search->scratch[0], *length_squared = &search->scratch[1];
    ref_sqrt_sum *d = &search->work[0];
    set_height(search, d, side, 0);
    fh_ref_xy_dot(length_squared, &side->vector, &side->vector);
    if (fmpq_is_zero(length_squared))
        return false;
    fh_ref_xy_dot(factor, &side->vector, &disk->vector);
    fmpq_sub(&d->terms[0], &d->terms[0], factor);
    for (int term = 0; term < 2; term++)
        fmpq_div(&d->terms[term], &d->terms[term], length_squared);
    fmpq_div(factor, disk->level, length_squared);
    fh_ref_sqrt_sum_set(&search->radicands[1], factor);
    fh_ref_sqrt_sum_subtract_square(&search->radicands[1], d, search->radicands);
    if (fh_ref_sqrt_sum_sign(&search->radicands[1], search->radicands) < 0)
        return false;
    for (int axis = 0; axis < 2; axis++) {
        fh_ref_sqrt_sum_set(&search->point[axis], &disk->vector.at[axis]);
        fh_ref_sqrt_sum_add_scaled(&search->point[axis], d, &side->vector.at[axis]);
    }
    for (int way = 0; way < 2; way++) {
        for (int axis = 0; axis < 2; axis++)
            fmpq_mul_si(&search->point[axis].terms[2], &side->vector.at[1 - axis],
                        way == axis ? 1 : -1);
        if (obeys_all(search))
            return true;
    }
    return false;
}

/* Two circles meet on the line (b - a) . x = (|b|^2 - b's level - |a|^2 + a's level) / 2. */
static bool try_two_disks(corner_search *search, const bound *a, const bound *b)
{
    bound *line = &search->bounds[MOST_BOUNDS];
    fh_ref_xy_subtract(&line->vector, &b->vector, &a->vector);
    fh_ref_xy_dot(line->level, &b->vector, &b->vector);
    fh_ref_xy_dot(search->scratch, &a->vector, &a->vector);
    fmpq_sub(line->level, line->level, search->scratch);
    fmpq_sub(line->level, line->level, b->level);
    fmpq_add(line->level, line->level, a->level);
    fmpq_div_2exp(line->level, line->level, 1);
    return try_side_and_disk(search, line, a);
}

static bool try_pair(corner_search *search, const bound *a, const bound *b)
{
    if (a == b && a->is_disk) {
        for (int axis = 0; axis < 2; axis++)
            fh_ref_sqrt_sum_set(&search->point[axis], &a->vector.at[axis]);
        return obeys_all(search);
    }
    if (a->is_disk)
        return b->is_disk ? try_two_disks(search, a, b) : try_side_and_disk(search, b, a);
    return b->is_disk ? try_side_and_disk(search, a, b)
                      : try_two_sides(search, (const bound *const[]){a, b});
}

bool fh_ref_stances_overlap(const ref_robot *robot, const ref_stance stances[2])
{
    corner_search search = {.scratch = _fmpq_vec_init(SCRATCH)};
    fh_ref_sqrt_sums_init(search.radicands, REF_ROOTS);
    fh_ref_sqrt_sums_init(search.point, 2);
    fh_ref_sqrt_sums_init(search.work, 2);
    for (int i = 0; i <= MOST_BOUNDS; i++) {
        fh_ref_xy_init(&search.bounds[i].vector, 1);
        fmpq_init(search.bounds[i].level);
        fmpq_init(search.bounds[i].inset);
    }
    bool found = false;
    if (add_bounds(&search, robot, &stances[0]) && add_bounds(&search, robot, &stances[1]))
        for (int i = search.count - 1; i >= 0 && !found; i--)
            for (int j = i; j >= 0 && !found; j--)
                found = try_pair(&search, &search.bounds[i], &search.bounds[j]);
    for (int i = 0; i <= MOST_BOUNDS; i++) {
        fh_ref_xy_clear(&search.bounds[i].vector, 1);
        fmpq_clear(search.bounds[i].level);
        fmpq_clear(search.bounds[i].inset);
    }
    fh_ref_sqrt_sums_clear(search.radicands, REF_ROOTS);
    fh_ref_sqrt_sums_clear(search.point, 2);
    fh_ref_sqrt_sums_clear(search.work, 2);
    _fmpq_vec_clear(search.scratch, SCRATCH);
    return found;
}
