/* Arithmetic on polynomials whose coefficients are integers with one square root. */
#include "verify/support/term.h"

#include <flint/fmpz_vec.h>

void fh_ref_terms_init(ref_term *terms, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        fmpz_poly_init(terms[i].plain);
        fmpz_poly_init(terms[i].sqrt_sum);
    }
}

void fh_ref_terms_clear(ref_term *terms, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        fmpz_poly_clear(terms[i].plain);
        fmpz_poly_clear(terms[i].sqrt_sum);
    }
}

void fh_ref_term_set(ref_term *result, const ref_term *a)
{
    fmpz_poly_set(result->plain, a->plain);
    fmpz_poly_set(result->sqrt_sum, a->sqrt_sum);
}

void fh_ref_term_add(ref_term *result, const ref_term *a, const ref_term *b)
{
    fmpz_poly_add(result->plain, a->plain, b->plain);
    fmpz_poly_add(result->sqrt_sum, a->sqrt_sum, b->sqrt_sum);
}

void fh_ref_term_sub(ref_term *result, const ref_term *a, const ref_term *b)
{
    fmpz_poly_sub(result->plain, a->plain, b->plain);
    fmpz_poly_sub(result->sqrt_sum, a->sqrt_sum, b->sqrt_sum);
}

void fh_ref_term_scale(ref_term *result, const ref_term *a, const fmpz_t factor)
{
    fmpz_poly_scalar_mul_fmpz(result->plain, a->plain, factor);
    fmpz_poly_scalar_mul_fmpz(result->sqrt_sum, a->sqrt_sum, factor);
}

void fh_ref_term_mul(ref_term *result, const ref_term *a, const ref_term *b, const fmpz_t radicand)
{
    if (fmpz_poly_is_zero(a->sqrt_sum) && fmpz_poly_is_zero(b->sqrt_sum)) {
        fmpz_poly_mul(result->plain, a->plain, b->plain);
        fmpz_poly_zero(result->sqrt_sum);
        return;
    }
    ref_term crossed;
    fh_ref_terms_init(&crossed, 1);
    fmpz_poly_mul(crossed.plain, a->plain, b->sqrt_sum);
    fmpz_poly_mul(crossed.sqrt_sum, a->sqrt_sum, b->plain);
    fmpz_poly_mul(result->plain, a->plain, b->plain);
    fmpz_poly_mul(result->sqrt_sum, a->sqrt_sum, b->sqrt_sum);
    fmpz_poly_scalar_addmul_fmpz(result->plain, result->sqrt_sum, radicand);
    fmpz_poly_add(result->sqrt_sum, crossed.plain, crossed.sqrt_sum);
    fh_ref_terms_clear(&crossed, 1);
}

void fh_ref_term_derivative(ref_term *result, const ref_term *a)
{
    fmpz_poly_derivative(result->plain, a->plain);
    fmpz_poly_derivative(result->sqrt_sum, a->sqrt_sum);
}

void fh_ref_term_add_scaled(ref_term *result, const ref_term *a, const fmpz_t factor)
{
    fmpz_poly_scalar_addmul_fmpz(result->plain, a->plain, factor);
    fmpz_poly_scalar_addmul_fmpz(result->sqrt_sum, a->sqrt_sum, factor);
}

void fh_ref_term_sub_scaled(ref_term *result, const ref_term *a, const fmpz_t factor)
{
    fmpz_poly_scalar_submul_fmpz(result->plain, a->plain, factor);
    fmpz_poly_scalar_submul_fmpz(result->sqrt_sum, a->sqrt_sum, factor);
}

static void accumulate(ref_term *result, const ref_term *a, const ref_term *b,
                       const fmpz_t radicand,
                       void (*combine)(ref_term *, const ref_term *, const ref_term *))
{
    ref_term product;
    fh_ref_terms_init(&product, 1);
    fh_ref_term_mul(&product, a, b, radicand);
    combine(result, result, &product);
    fh_ref_terms_clear(&product, 1);
}

void fh_ref_term_add_mul(ref_term *result, const ref_term *a, const ref_term *b,
                         const fmpz_t radicand)
{
    accumulate(result, a, b, radicand, fh_ref_term_add);
}

void fh_ref_term_sub_mul(ref_term *result, const ref_term *a, const ref_term *b,
                         const fmpz_t radicand)
{
    accumulate(result, a, b, radicand, fh_ref_term_sub);
}

bool fh_ref_term_is_zero(const ref_term *a)
{
    return fmpz_poly_is_zero(a->plain) && fmpz_poly_is_zero(a->sqrt_sum);
}

void fh_ref_term_norm(fmpz_poly_t norm, const ref_term *a, const fmpz_t radicand)
{
    fmpz_poly_t square;
    fmpz_poly_init(square);
    fmpz_poly_sqr(square, a->sqrt_sum);
    fmpz_poly_sqr(norm, a->plain);
    fmpz_poly_scalar_submul_fmpz(norm, square, radicand);
    fmpz_poly_clear(square);
}

void fh_ref_triple_clear(ref_triple *triple)
{
    _fmpz_vec_zero(triple->at, 3);
}

void fh_ref_triple_set(ref_triple *triple, const ref_triple *value)
{
    _fmpz_vec_set(triple->at, value->at, 3);
}

void fh_ref_triple_negate(ref_triple *triple)
{
    _fmpz_vec_neg(triple->at, triple->at, 3);
}

int fh_ref_triple_compare(const ref_triple *a, const ref_triple *b)
{
    int order = 0;
    for (int i = 0; i < 3 && !order; i++)
        order = fmpz_cmp(&a->at[i], &b->at[i]);
    return order;
}

void fh_ref_triple_reduce(ref_triple *triple)
{
    fmpz_t content = {0};
    _fmpz_vec_content(content, triple->at, 3);
    if (!fmpz_is_zero(content))
        _fmpz_vec_scalar_divexact_fmpz(triple->at, triple->at, 3, content);
    fmpz_clear(content);
}

void fh_ref_point_set(ref_triple *point, const fmpq_t x, const fmpq_t y)
{
    fmpz_mul(&point->at[0], fmpq_numref(x), fmpq_denref(y));
    fmpz_mul(&point->at[1], fmpq_numref(y), fmpq_denref(x));
    fmpz_mul(&point->at[2], fmpq_denref(x), fmpq_denref(y));
    fh_ref_triple_reduce(point);
}

void fh_ref_point_get(fmpq_t coordinate, const ref_triple *point, int axis)
{
    fmpq_set_fmpz_frac(coordinate, &point->at[axis], &point->at[2]);
}

void fh_ref_point_difference(ref_triple *vector, const ref_triple *from, const ref_triple *to)
{
    for (int axis = 0; axis < 2; axis++) {
        fmpz_mul(&vector->at[axis], &to->at[axis], &from->at[2]);
        fmpz_submul(&vector->at[axis], &from->at[axis], &to->at[2]);
    }
    fmpz_mul(&vector->at[2], &from->at[2], &to->at[2]);
}

static void cross_product(ref_triple *result, const ref_triple *a, const ref_triple *b)
{
    for (int i = 0; i < 3; i++) {
        fmpz_mul(&result->at[i], &a->at[(i + 1) % 3], &b->at[(i + 2) % 3]);
        fmpz_submul(&result->at[i], &a->at[(i + 2) % 3], &b->at[(i + 1) % 3]);
    }
    fh_ref_triple_reduce(result);
}

void fh_ref_line_through(ref_triple *line, const ref_triple *from, const ref_triple *to)
{
    cross_product(line, to, from);
}

void fh_ref_vertical_through(ref_triple *line, const ref_triple *point)
{
    fmpz_set(&line->at[0], &point->at[2]);
    fmpz_zero(&line->at[1]);
    fmpz_neg(&line->at[2], &point->at[0]);
}

void fh_ref_lines_crossing(ref_triple *point, const ref_triple *a, const ref_triple *b)
{
    cross_product(point, a, b);
    if (fmpz_sgn(&point->at[2]) < 0)
        fh_ref_triple_negate(point);
}

void fh_ref_normals_dot(fmpz_t dot, const ref_triple *a, const ref_triple *b)
{
    fmpz_mul(dot, &a->at[0], &b->at[0]);
    fmpz_addmul(dot, &a->at[1], &b->at[1]);
}

void fh_ref_normals_cross(fmpz_t cross, const ref_triple *a, const ref_triple *b)
{
    fmpz_mul(cross, &a->at[0], &b->at[1]);
    fmpz_submul(cross, &a->at[1], &b->at[0]);
}

void fh_ref_line_value(fmpz_t value, const ref_triple *line, const ref_triple *point)
{
    fh_ref_normals_dot(value, line, point);
    fmpz_addmul(value, &line->at[2], &point->at[2]);
}

int fh_ref_line_side(const ref_triple *line, const ref_triple *point)
{
    fmpz_t value = {0};
    fh_ref_line_value(value, line, point);
    const int side = fmpz_sgn(value);
    fmpz_clear(value);
    return side;
}
