/* Polynomials in one variable whose coefficients are integers with one square root, and triples of
 * integers. Memory comes from FLINT's allocator, so no call fails. */
#ifndef FH_VERIFY_SUPPORT_TERM_H
#define FH_VERIFY_SUPPORT_TERM_H

#include "predicates/enclosures/mpfr_interval.h"

/* plain + sum of square roots * sqrt(radicand). The radicand belongs to the path that the term was
 * made from. */
typedef struct ref_term {
    fmpz_poly_t plain, sqrt_sum;
} ref_term;

void fh_ref_terms_init(ref_term *terms, size_t count);
void fh_ref_terms_clear(ref_term *terms, size_t count);

/* In these the result may be an operand. */
void fh_ref_term_set(ref_term *result, const ref_term *a);
void fh_ref_term_add(ref_term *result, const ref_term *a, const ref_term *b);
void fh_ref_term_sub(ref_term *result, const ref_term *a, const ref_term *b);
void fh_ref_term_scale(ref_term *result, const ref_term *a, const fmpz_t factor);
void fh_ref_term_mul(ref_term *result, const ref_term *a, const ref_term *b, const fmpz_t radicand);
void fh_ref_term_derivative(ref_term *result, const ref_term *a);

/* These add or subtract a product, whose operands must not be the result. */
void fh_ref_term_add_scaled(ref_term *result, const ref_term *a, const fmpz_t factor);
void fh_ref_term_sub_scaled(ref_term *result, const ref_term *a, const fmpz_t factor);
void fh_ref_term_add_mul(ref_term *result, const ref_term *a, const ref_term *b,
                         const fmpz_t radicand);
void fh_ref_term_sub_mul(ref_term *result, const ref_term *a, const ref_term *b,
                         const fmpz_t radicand);

bool fh_ref_term_is_zero(const ref_term *a);

/* The term times its conjugate. */
void fh_ref_term_norm(fmpz_poly_t norm, const ref_term *a, const fmpz_t radicand);

/* The point (at[0], at[1]) / at[2] with at[2] > 0, or the line at[0] x + at[1] y + at[2] = 0, which
 * is positive on its right. The three have no common factor. All zeros is an initialised triple. */
typedef struct ref_triple {
    fmpz at[3];
} ref_triple;

void fh_ref_triple_clear(ref_triple *triple);
void fh_ref_triple_set(ref_triple *triple, const ref_triple *value);
void fh_ref_triple_negate(ref_triple *triple);
void fh_ref_triple_reduce(ref_triple *triple);
int fh_ref_triple_compare(const ref_triple *a, const ref_triple *b);

void fh_ref_point_set(ref_triple *point, const fmpq_t x, const fmpq_t y);
void fh_ref_point_get(fmpq_t coordinate, const ref_triple *point, int axis);

/* The vector from one point to another. It may have a common factor. */
void fh_ref_point_difference(ref_triple *vector, const ref_triple *from, const ref_triple *to);

/* The line from one point to another; all zeros if they are equal. */
void fh_ref_line_through(ref_triple *line, const ref_triple *from, const ref_triple *to);

/* The vertical through a point, going up. It may have a common factor. */
void fh_ref_vertical_through(ref_triple *line, const ref_triple *point);

/* The point where two lines that are not parallel cross. */
void fh_ref_lines_crossing(ref_triple *point, const ref_triple *a, const ref_triple *b);

/* The dot and cross products of the first two entries: the normals, if these are lines. */
void fh_ref_normals_dot(fmpz_t dot, const ref_triple *a, const ref_triple *b);
void fh_ref_normals_cross(fmpz_t cross, const ref_triple *a, const ref_triple *b);

/* The line's equation at the point, times point->at[2]; and its sign. */
void fh_ref_line_value(fmpz_t value, const ref_triple *line, const ref_triple *point);
int fh_ref_line_side(const ref_triple *line, const ref_triple *point);

#endif
