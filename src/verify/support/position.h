/* Positions to a fixed absolute accuracy, however far out they are. A *cell* is the unit of boxes,
 * and 2^REF_BOX_BITS cells are the *unit* of all lengths in doubles. */
#ifndef FH_VERIFY_SUPPORT_POSITION_H
#define FH_VERIFY_SUPPORT_POSITION_H

#include "verify/support/near.h"
#include "verify/support/place.h"

enum { REF_BOX_BITS = 30 };
#define REF_CELL 0x1p-30
#define REF_POSITION_ERROR 0x1p-70

/* Each coordinate is within REF_POSITION_ERROR units of cell + rest cells. All zeros is a position.
 */
typedef struct ref_position {
    fmpz cell[2];
    double rest[2]; /* from 0 to 1 */
} ref_position;

/* A position of which cell + rest + finer is within 2^-128 units. */
typedef struct ref_fine_position {
    ref_position position;
    double finer[2];
} ref_fine_position;

void fh_ref_position_clear(ref_position *position);

/* In these a cell is 2^level. */
void fh_ref_position_of_place(ref_position *position, const ref_place *place, slong level);
void fh_ref_position_of_point(ref_fine_position *position, const ref_triple *point, slong level);
void fh_ref_position_coordinate(fmpq_t value, const ref_position *position, int axis, slong level);

/* Sets the position of base + offset. False if that is not known well enough. */
bool fh_ref_position_shift(ref_position *position, const ref_fine_position *base,
                           const ref_near offset[2]);

/* A box that has the position strictly inside. */
void fh_ref_position_box(ref_box *box, const ref_position *position);

/* The vector from one position to another. */
void fh_ref_position_vector(ref_near vector[2], const ref_position *from, const ref_position *to);
void fh_ref_fine_vector(ref_near vector[2], const ref_fine_position *from,
                        const ref_fine_position *to);

double fh_ref_far_cells_apart(const fmpz_t from, const fmpz_t to);

/* One coordinate of that vector, within 2^-50 of itself plus 3 REF_POSITION_ERROR, or infinite. */
static inline double fh_ref_position_step(const ref_position *from, const ref_position *to,
                                          int axis)
{
    const fmpz *a = &from->cell[axis], *b = &to->cell[axis];
    const double cells =
        COEFF_IS_MPZ(*a) || COEFF_IS_MPZ(*b) ? fh_ref_far_cells_apart(a, b) : (double)(*b - *a);
    return (cells + (to->rest[axis] - from->rest[axis])) * REF_CELL;
}

/* The sign of a's coordinate less b's, or 0 if it is in doubt. */
static inline int fh_ref_position_compare(const ref_position *a, const ref_position *b, int axis)
{
    const double step = fh_ref_position_step(b, a, axis);
    return (step > 4 * REF_POSITION_ERROR) - (step < -4 * REF_POSITION_ERROR);
}

/* A position to be grouped. The caller sets `position` and `index`. */
typedef struct ref_member {
    const ref_position *position;
    fmpz key;
    uint32_t index;
    uint32_t size; /* of its group if it is the first there, and otherwise 0 */
} ref_member;

/* Puts the members in groups, such that those of different groups are surely different points.
 * False when memory runs out. */
bool fh_ref_positions_group(ref_member *members, size_t count);

#endif
