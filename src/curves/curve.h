/* The relevant parts of a conchoid or an ellipse, found exactly: those where the ladder's middle
 * lies between its two contacts (section 5.3.3 of the paper). */
#ifndef FH_CURVES_CURVE_H
#define FH_CURVES_CURVE_H

#include "curves/exact_arc.h"

#include <foothold/curves.h>

/* Each part of an ellipse takes two of the eight roots of four quadratics. */
enum { FH_MOST_PARTS = 4 };

/* A part that is a point is a segment that is whole. */
struct fh_curve {
    size_t count;
    fh_exact_arc part[FH_MOST_PARTS];
};

/* A caller's argument: doubles, or else texts. */
typedef struct fh_curve_numbers {
    const char *name;
    const double *doubles;
    const char *const *texts;
} fh_curve_numbers;

fh_status fh_curve_read_number(fh_context *context, mpq_ptr value, fh_curve_numbers numbers,
                               int index);

/* What a curve is made from, as in fh_exact_arc. No wall is a point, and the reach is positive. */
typedef struct fh_contacts {
    fmpq site[4][2];
    fmpq_t reach;
} fh_contacts;

/* These may reorder the contacts. */
void fh_curve_find_conchoid(fh_curve *curve, fh_contacts *contacts);
void fh_curve_find_ellipse(fh_curve *curve, fh_contacts *contacts);

/* For parallel walls, each from its lesser end by x, then y. */
void fh_curve_find_midline(fh_curve *curve, const fh_contacts *contacts);

/* Appends a part, as a point if its ends are the same. */
fh_exact_arc *fh_curve_add_part(fh_curve *curve, const fh_contacts *contacts, fh_edge_kind kind,
                                fh_point *start, fh_point *end);

/* Vectors of two fractions. A result may be an operand. */

static inline void fh_fmpq_pair_sub(fmpq *result, const fmpq *a, const fmpq *b)
{
    fmpq_sub(result, a, b);
    fmpq_sub(result + 1, a + 1, b + 1);
}

static inline void fh_fmpq_pair_addmul(fmpq *result, const fmpq *a, const fmpq_t factor)
{
    fmpq_addmul(result, a, factor);
    fmpq_addmul(result + 1, a + 1, factor);
}

static inline void fh_fmpq_pair_swap(fmpq *a, fmpq *b)
{
    fmpq_swap(a, b);
    fmpq_swap(a + 1, b + 1);
}

/* By x, then y. */
static inline int fh_fmpq_pair_compare(const fmpq *a, const fmpq *b)
{
    return fmpq_equal(a, b) ? fmpq_cmp(a + 1, b + 1) : fmpq_cmp(a, b);
}

/* In these two the result is no operand. */

static inline void fh_fmpq_pair_dot(fmpq_t result, const fmpq *a, const fmpq *b)
{
    fmpq_mul(result, a, b);
    fmpq_addmul(result, a + 1, b + 1);
}

static inline void fh_fmpq_pair_cross(fmpq_t result, const fmpq *a, const fmpq *b)
{
    fmpq_mul(result, a, b + 1);
    fmpq_submul(result, a + 1, b);
}

#endif
