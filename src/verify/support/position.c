/* Making, subtracting and grouping positions. */
#include "verify/support/position.h"

#include "base/sort.h"

enum { PART_BITS = 50, PLACE_BITS = 50 };

void fh_ref_position_clear(ref_position *position)
{
    fmpz_zero(&position->cell[0]);
    fmpz_zero(&position->cell[1]);
}

/* Takes the last bits off a number, and returns them as a fraction. */
static double take_fraction(fmpz_t number, int bits)
{
    fmpz_t last = {0};
    fmpz_fdiv_r_2exp(last, number, (ulong)bits);
    fmpz_fdiv_q_2exp(number, number, (ulong)bits);
    const double fraction = ldexp(fmpz_get_d(last), -bits);
    fmpz_clear(last);
    return fraction;
}

/* The box is at most 2^-78 units wide. */
void fh_ref_position_of_place(ref_position *position, const ref_place *place, slong level)
{
    ref_box box = {0};
    fh_ref_place_box(&box, place, level - PLACE_BITS);
    for (int axis = 0; axis < 2; axis++) {
        position->rest[axis] = take_fraction(&box.low[axis], PLACE_BITS);
        fmpz_set(&position->cell[axis], &box.low[axis]);
    }
    fh_ref_box_clear(&box);
}

void fh_ref_position_of_point(ref_fine_position *position, const ref_triple *point, slong level)
{
    const slong shift = 2 * (slong)PART_BITS - level;
    fmpz_t number = {0}, denominator = {0};
    fmpz_mul_2exp(denominator, &point->at[2], (ulong)FLINT_MAX(-shift, 0));
    for (int axis = 0; axis < 2; axis++) {
        fmpz_mul_2exp(number, &point->at[axis], (ulong)FLINT_MAX(shift, 0));
        fmpz_fdiv_q(number, number, denominator);
        position->finer[axis] = ldexp(take_fraction(number, PART_BITS), -PART_BITS);
        position->position.rest[axis] = take_fraction(number, PART_BITS);
        fmpz_set(&position->position.cell[axis], number);
    }
    fmpz_clear(number);
    fmpz_clear(denominator);
}

void fh_ref_position_coordinate(fmpq_t value, const ref_position *position, int axis, slong level)
{
    fmpz_t cells = {0};
    fmpz_mul_2exp(cells, &position->cell[axis], PART_BITS);
    fmpz_set_d(fmpq_numref(value), ldexp(position->rest[axis], PART_BITS));
    fmpz_add(fmpq_numref(value), fmpq_numref(value), cells);
    fmpz_one(fmpq_denref(value));
    (level > PART_BITS ? fmpq_mul_2exp : fmpq_div_2exp)(value, value,
                                                        (ulong)FLINT_ABS(level - PART_BITS));
    fmpz_clear(cells);
}

static ref_near rest_of(const ref_fine_position *position, int axis)
{
    ref_near rest = fh_double_double_exact(position->position.rest[axis] * REF_CELL,
                                           position->finer[axis] * REF_CELL);
    rest.error = 0x1p-128;
    return rest;
}

/* Below 2^20 units the low part is under 1/8 of a cell, so one carry brings the rest into range.
 * Its roundings are below 2^-80 units. */
bool fh_ref_position_shift(ref_position *position, const ref_fine_position *base,
                           const ref_near offset[2])
{
    for (int axis = 0; axis < 2; axis++) {
        const ref_near sum = near_add(rest_of(base, axis), offset[axis]);
        if (!(sum.error < REF_POSITION_ERROR / 4 && fabs(sum.high) < 0x1p20))
            return false;
        const double whole = floor(sum.high / REF_CELL);
        const double rest = (sum.high / REF_CELL - whole) + sum.low / REF_CELL, carry = floor(rest);
        position->rest[axis] = rest - carry;
        fmpz_set_d(&position->cell[axis], whole + carry);
        fmpz_add(&position->cell[axis], &position->cell[axis], &base->position.cell[axis]);
    }
    return true;
}

void fh_ref_position_box(ref_box *box, const ref_position *position)
{
    for (int axis = 0; axis < 2; axis++) {
        fmpz_sub_ui(&box->low[axis], &position->cell[axis], 1);
        fmpz_add_ui(&box->high[axis], &position->cell[axis], 2);
    }
}

double fh_ref_far_cells_apart(const fmpz_t from, const fmpz_t to)
{
    fmpz_t apart = {0};
    fmpz_sub(apart, to, from);
    const double cells =
        fmpz_bits(apart) < 1000 ? fmpz_get_d(apart) : copysign(INFINITY, fmpz_sgn(apart));
    fmpz_clear(apart);
    return cells;
}

/* In units. */
static ref_near cells_apart(const fmpz_t from, const fmpz_t to)
{
    if (!COEFF_IS_MPZ(*from) && !COEFF_IS_MPZ(*to)) {
        const slong apart = *to - *from, unit = WORD(1) << REF_BOX_BITS, units = apart / unit;
        return fh_double_double_exact((double)units, (double)(apart % unit) * REF_CELL);
    }
    fmpz_t apart = {0};
    mpz_t large;
    mpz_init(large);
    fmpz_sub(apart, to, from);
    fmpz_get_mpz(large, apart);
    const ref_near cells = fh_double_double_from_mpz(large);
    mpz_clear(large);
    fmpz_clear(apart);
    return fh_double_double_scaled(cells, REF_CELL);
}

void fh_ref_position_vector(ref_near vector[2], const ref_position *from, const ref_position *to)
{
    for (int axis = 0; axis < 2; axis++)
        vector[axis] = near_add(
            cells_apart(&from->cell[axis], &to->cell[axis]),
            (ref_near){(to->rest[axis] - from->rest[axis]) * REF_CELL, 0, 3 * REF_POSITION_ERROR});
}

void fh_ref_fine_vector(ref_near vector[2], const ref_fine_position *from,
                        const ref_fine_position *to)
{
    for (int axis = 0; axis < 2; axis++) {
        /* Both parts have 50 bits in fixed places, so their differences are exact. */
        ref_near rest =
            fh_double_double_exact((to->position.rest[axis] - from->position.rest[axis]) * REF_CELL,
                                   (to->finer[axis] - from->finer[axis]) * REF_CELL);
        rest.error = 0x1p-127;
        vector[axis] =
            near_add(cells_apart(&from->position.cell[axis], &to->position.cell[axis]), rest);
    }
}

static inline bool precedes(const void *data, const ref_member *a, const ref_member *b)
{
    const int axis = *(const int *)data, order = fh_ref_integer_compare(&a->key, &b->key);
    return order ? order < 0 : a->position->rest[axis] < b->position->rest[axis];
}

FH_DEFINE_SORT(sort_members, ref_member, precedes);

static bool are_close(const ref_member *a, const ref_member *b, int axis)
{
    const bool far = !COEFF_IS_MPZ(a->key) && !COEFF_IS_MPZ(b->key) && b->key - a->key > 2;
    return !far && fh_ref_position_compare(a->position, b->position, axis) == 0;
}

/* Sorts along one axis, and cuts wherever two neighbours are surely apart. */
static void group(ref_member *members, ref_member *spare, size_t count, int axis)
{
    for (size_t i = 0; i < count; i++)
        members[i].key = members[i].position->cell[axis];
    sort_members(members, spare, count, &axis);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && are_close(&members[end - 1], &members[end], axis))
            end++;
        if (axis == 0 && end - first > 1)
            group(members + first, spare, end - first, 1);
        else
            members[first].size = (uint32_t)(end - first);
    }
}

bool fh_ref_positions_group(ref_member *members, size_t count)
{
    ref_member *spare = fh_allocate(count / 2 + 1, sizeof *spare);
    if (!spare)
        return false;
    group(members, spare, count, 0);
    fh_free(spare);
    return true;
}
