/* Where the middle of a ladder between parallel walls can be: the ellipse of section 5.3.3 of the
 * paper degenerates to segments of the line midway between them. */
#include "curves/curve.h"

#include <flint/fmpq_vec.h>

/* Positions and the run are in steps of the first wall. */
enum {
    STEP = 0,
    GAP = 2,         /* from the first wall's line to the second's, square to both */
    POSITIONS = 4,   /* of the walls' four ends */
    RUN_SQUARED = 8, /* how far the ladder runs along the walls; negative if it cannot span them */
    BASE,
    SHIFT = BASE + 2,
    VALUES = SHIFT + 2
};

static void measure_walls(const fh_contacts *contacts, fmpq *v)
{
    fmpq *length = v + BASE;
    fmpq *run = v + RUN_SQUARED;
    fh_fmpq_pair_sub(v + STEP, contacts->site[1], contacts->site[0]);
    fh_fmpq_pair_dot(length, v + STEP, v + STEP);
    for (int i = 0; i < 4; i++) {
        fh_fmpq_pair_sub(v + GAP, contacts->site[i], contacts->site[0]);
        fh_fmpq_pair_dot(v + POSITIONS + i, v + GAP, v + STEP);
        fmpq_div(v + POSITIONS + i, v + POSITIONS + i, length);
    }
    fmpq_neg(run, v + POSITIONS + 3);
    fh_fmpq_pair_addmul(v + GAP, v + STEP, run);
    fmpq_mul(run, contacts->reach, contacts->reach);
    fmpq_mul_2exp(run, run, 2);
    fmpq_submul(run, v + GAP, v + GAP);
    fmpq_submul(run, v + GAP + 1, v + GAP + 1);
    fmpq_div(run, run, length);
}

/* The point of the midline that is half the ladder's run from a position, in a direction. */
static void midline_point(fh_point *point, const fh_contacts *contacts, const fmpq_t position,
                          int direction, fmpq *v)
{
    for (int axis = 0; axis < 2; axis++) {
        fmpq_div_2exp(v + BASE + axis, v + GAP + axis, 1);
        fmpq_add(v + BASE + axis, v + BASE + axis, contacts->site[0] + axis);
        fmpq_div_2exp(v + SHIFT + axis, v + STEP + axis, 1);
        fmpq_mul_si(v + SHIFT + axis, v + SHIFT + axis, direction);
    }
    fh_fmpq_pair_addmul(v + BASE, v + STEP, position);
    fh_point_set_quadratic(point, v + BASE, v + BASE + 1, v + RUN_SQUARED, v + SHIFT,
                           v + SHIFT + 1);
}

/* The later of two points of the midline if `later`, and else the earlier. */
static fh_point *pick(fh_point *a, fh_point *b, bool later)
{
    return (fh_point_compare(a, b) > 0) == later ? a : b;
}

/* The ladder leans one way or the other, and each gives a segment of the midline. */
static void add_segments(fh_curve *curve, const fh_contacts *contacts, fmpq *v)
{
    fh_point limits[2][4];
    fh_point *starts[2];
    fh_point *ends[2];
    int count = 0;
    for (int lean = 0; lean < 2; lean++) {
        fh_point *limit = limits[lean];
        for (int i = 0; i < 4; i++) {
            fh_point_init(limit + i);
            midline_point(limit + i, contacts, v + POSITIONS + i, i / 2 == lean ? 1 : -1, v);
        }
        starts[count] = pick(limit, limit + 2, true);
        ends[count] = pick(limit + 1, limit + 3, false);
        count += fh_point_compare(starts[count], ends[count]) <= 0;
    }
    const int first = count == 2 && fh_point_compare(starts[0], starts[1]) > 0;
    if (count == 2 && fh_point_compare(starts[!first], ends[first]) <= 0) {
        ends[first] = pick(ends[0], ends[1], true);
        count = 1;
    }
    for (int i = 0; i < count; i++)
        (void)fh_curve_add_part(curve, contacts, FH_EDGE_SEGMENT, starts[first ^ i],
                                ends[first ^ i]);
    for (int i = 0; i < 8; i++)
        fh_point_clear(&limits[i / 4][i % 4]);
}

void fh_curve_find_midline(fh_curve *curve, const fh_contacts *contacts)
{
    fmpq *v = _fmpq_vec_init(VALUES);
    measure_walls(contacts, v);
    if (fmpq_sgn(v + RUN_SQUARED) >= 0)
        add_segments(curve, contacts, v);
    _fmpq_vec_clear(v, VALUES);
}
