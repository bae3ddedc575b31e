/* The relevant parts of a conchoid: the paper's tracing of type (corner-ladder, wall-endpoint),
 * section 5.3.3.
 *
 *            foot     end
 *       ------+--------+------> step     The ladder ends at foot + s * step. Its middle P lies
 *             |      /                   between the contacts while the end is from R to 2R away
 *             |    P                     from the corner.
 *             |  /
 *           corner
 *
 * All limits on s are square roots of fractions, so a position is kept as its *key*, s |s|, which
 * is a fraction and has the same order. */
#include "curves/curve.h"

#include <flint/fmpq_vec.h>

enum {
    STEP = 0,  /* along the wall, with the corner on its right */
    FOOT = 2,  /* of the perpendicular, from the corner */
    WALL = 4,  /* the keys of the wall's ends */
    INNER = 6, /* the keys where the ladder is R long to the corner; negative if it never is */
    OUTER,     /* and 2R */
    LIMITS,    /* the keys of the part at hand */
    BASE = LIMITS + 2,
    SHIFT = BASE + 2,
    SCRATCH = SHIFT + 2,
    VALUES
};

static bool is_in_line(const fmpq *v)
{
    return fmpq_is_zero(v + FOOT) && fmpq_is_zero(v + FOOT + 1);
}

static void orient_wall(fh_contacts *contacts, fmpq *v)
{
    fh_fmpq_pair_sub(v + STEP, contacts->site[1], contacts->site[0]);
    fh_fmpq_pair_sub(v + FOOT, contacts->site[0], contacts->site[2]);
    fh_fmpq_pair_cross(v + SCRATCH, v + STEP, v + FOOT);
    const int side = fmpq_sgn(v + SCRATCH);
    if (side < 0 || (side == 0 && fh_fmpq_pair_compare(contacts->site[0], contacts->site[1]) > 0)) {
        fh_fmpq_pair_swap(contacts->site[0], contacts->site[1]);
        orient_wall(contacts, v);
    }
}

static void find_keys(const fh_contacts *contacts, fmpq *v)
{
    fmpq *length = v + BASE;
    fmpq *height = v + BASE + 1;
    fh_fmpq_pair_dot(length, v + STEP, v + STEP);
    fh_fmpq_pair_dot(v + WALL, v + FOOT, v + STEP);
    fmpq_div(v + WALL, v + WALL, length);
    fmpq_add_si(v + WALL + 1, v + WALL, 1);
    fmpq_neg(v + SCRATCH, v + WALL);
    fh_fmpq_pair_addmul(v + FOOT, v + STEP, v + SCRATCH);
    fh_fmpq_pair_dot(height, v + FOOT, v + FOOT);
    for (int i = 0; i < 2; i++) {
        fmpq_abs(v + SCRATCH, v + WALL + i);
        fmpq_mul(v + WALL + i, v + WALL + i, v + SCRATCH);
        fmpq *key = v + INNER + i;
        fmpq_mul(key, contacts->reach, contacts->reach);
        fmpq_mul_si(key, key, i ? 4 : 1);
        fmpq_sub(key, key, height);
        fmpq_div(key, key, length);
    }
}

/* The ladder's middle, for its end at a corner of the wall: a reach back toward the corner. */
static void point_at_wall_end(fh_point *point, const fh_contacts *contacts, const fmpq *end,
                              fmpq *v)
{
    fh_fmpq_pair_sub(v + SHIFT, contacts->site[2], end);
    fh_fmpq_pair_dot(v + SCRATCH, v + SHIFT, v + SHIFT);
    fmpq_div(v + SCRATCH, contacts->reach, v + SCRATCH);
    fmpq_mul(v + SCRATCH, v + SCRATCH, contacts->reach);
    fh_point_set_quadratic(point, end, end + 1, v + SCRATCH, v + SHIFT, v + SHIFT + 1);
}

static void point_at(fh_point *point, const fh_contacts *contacts, const fmpq_t key, fmpq *v)
{
    const fmpq *corner = contacts->site[2];
    fmpq_abs(v + SCRATCH, key);
    if (fmpq_equal(v + SCRATCH, v + INNER)) {
        fh_point_set_fmpq(point, corner, corner + 1);
    } else if (fmpq_equal(v + SCRATCH, v + OUTER)) {
        for (int axis = 0; axis < 2; axis++) {
            fmpq_div_2exp(v + BASE + axis, v + FOOT + axis, 1);
            fmpq_add(v + BASE + axis, v + BASE + axis, corner + axis);
            fmpq_div_2exp(v + SHIFT + axis, v + STEP + axis, 1);
            fmpq_mul_si(v + SHIFT + axis, v + SHIFT + axis, fmpq_sgn(key));
        }
        fh_point_set_quadratic(point, v + BASE, v + BASE + 1, v + SCRATCH, v + SHIFT,
                               v + SHIFT + 1);
    } else {
        point_at_wall_end(point, contacts, contacts->site[!fmpq_equal(key, v + WALL)], v);
    }
}

/* Adds what the wall leaves of one branch, or of the two together for a `branch` of 0. */
static void add_branch(fh_curve *curve, const fh_contacts *contacts, int branch, fmpq *v)
{
    fmpq *limit = v + LIMITS;
    fmpq_mul_si(limit, v + (branch < 0 ? INNER : OUTER), branch < 0 ? 1 : -1);
    fmpq_mul_si(limit + 1, v + (branch > 0 ? INNER : OUTER), branch > 0 ? -1 : 1);
    if (fmpq_cmp(limit, v + WALL) < 0)
        fmpq_set(limit, v + WALL);
    if (fmpq_cmp(limit + 1, v + WALL + 1) > 0)
        fmpq_set(limit + 1, v + WALL + 1);
    if (fmpq_cmp(limit, limit + 1) > 0)
        return;
    fh_point ends[2];
    for (int i = 0; i < 2; i++) {
        fh_point_init(ends + i);
        point_at(ends + i, contacts, limit + i, v);
    }
    const fh_edge_kind kind = is_in_line(v) ? FH_EDGE_SEGMENT : FH_EDGE_CONCHOID;
    fh_curve_add_part(curve, contacts, kind, ends, ends + 1)->branch = branch;
    fh_point_clear(ends);
    fh_point_clear(ends + 1);
}

/* Whether the wall goes on past where a branch leaves the corner. */
static bool reaches_branch(int branch, fmpq *v)
{
    fmpq_mul_si(v + SCRATCH, v + WALL + (branch < 0), -branch);
    return fmpq_cmp(v + SCRATCH, v + INNER) > 0;
}

void fh_curve_find_conchoid(fh_curve *curve, fh_contacts *contacts)
{
    fmpq *v = _fmpq_vec_init(VALUES);
    orient_wall(contacts, v);
    find_keys(contacts, v);
    const bool left = reaches_branch(1, v);
    const bool right = reaches_branch(-1, v);
    if (fmpq_sgn(v + INNER) < 0 || (is_in_line(v) && left && right)) {
        add_branch(curve, contacts, 0, v);
    } else {
        /* A branch that is only the corner counts if there is nothing else. */
        if (left || !right)
            add_branch(curve, contacts, 1, v);
        if (right || curve->count == 0)
            add_branch(curve, contacts, -1, v);
    }
    _fmpq_vec_clear(v, VALUES);
}
