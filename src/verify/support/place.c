/* Parametrised paths, and the signs of polynomials at points on them. */
#include "verify/support/place.h"

void fh_ref_path_init(ref_path *path)
{
    fh_ref_terms_init(path->at, 3);
    fmpz_init(path->radicand);
}

void fh_ref_path_clear(ref_path *path)
{
    fh_ref_terms_clear(path->at, 3);
    fmpz_clear(path->radicand);
}

void fh_ref_path_set_triple(ref_path *path, const ref_triple *point)
{
    for (int i = 0; i < 3; i++) {
        fmpz_poly_set_fmpz(path->at[i].plain, &point->at[i]);
        fmpz_poly_zero(path->at[i].sqrt_sum);
    }
    fmpz_zero(path->radicand);
}

/* The constant polynomial(t) times the denominator of t to the power `degree`. */
static void evaluate(fmpz_poly_t result, const fmpz_poly_t polynomial, const fmpq_t t, slong degree)
{
    fmpz_t sum = {0}, power = {1};
    for (slong i = degree; i >= 0 && polynomial->length; i--) {
        fmpz_mul(sum, sum, fmpq_numref(t));
        if (i < polynomial->length)
            fmpz_addmul(sum, polynomial->coeffs + i, power);
        fmpz_mul(power, power, fmpq_denref(t));
    }
    fmpz_poly_set_fmpz(result, sum);
    fmpz_clear(sum);
    fmpz_clear(power);
}

static int lowest_sign(const fmpz_poly_t polynomial)
{
    int sign = 0;
    for (slong i = 0; i < polynomial->length && !sign; i++)
        sign = fmpz_sgn(polynomial->coeffs + i);
    return sign;
}

void fh_ref_path_set_value(ref_path *path, const ref_path *other, const fmpq_t t)
{
    slong length = 1;
    for (int i = 0; i < 3; i++)
        length =
            FLINT_MAX(length, FLINT_MAX(other->at[i].plain->length, other->at[i].sqrt_sum->length));
    for (int i = 0; i < 3; i++) {
        evaluate(path->at[i].plain, other->at[i].plain, t, length - 1);
        evaluate(path->at[i].sqrt_sum, other->at[i].sqrt_sum, t, length - 1);
    }
    fmpz_set(path->radicand, other->radicand);
    const fmpz_t sign = {lowest_sign(path->at[2].plain)};
    for (int i = 0; i < 3 && *sign < 0; i++)
        fh_ref_term_scale(&path->at[i], &path->at[i], sign);
}

void fh_ref_path_set_point(ref_path *path, const fh_point *point)
{
    /* sqrt(p / q) is sqrt(p q) / q. */
    ref_triple shift = {0};
    fh_ref_point_set(&shift, point->shift_x, point->shift_y);
    fmpz_mul(&shift.at[2], &shift.at[2], fmpq_denref(point->radicand));
    fmpz_mul(path->radicand, fmpq_numref(point->radicand), fmpq_denref(point->radicand));
    const fmpz_poly_struct *plain[3] = {point->x, point->y, point->w};
    for (int i = 0; i < 3; i++) {
        fmpz_poly_scalar_mul_fmpz(path->at[i].plain, plain[i], &shift.at[2]);
        fmpz_poly_zero(path->at[i].sqrt_sum);
        if (i < 2 && !fmpz_is_zero(path->radicand))
            fmpz_poly_scalar_mul_fmpz(path->at[i].sqrt_sum, point->w, &shift.at[i]);
    }
    fh_ref_triple_clear(&shift);
}

void fh_ref_path_reduce(ref_path *path)
{
    enum { PARTS = 5 };
    fmpz_poly_struct *parts[PARTS] = {path->at[2].plain, path->at[0].plain, path->at[1].plain,
                                      path->at[0].sqrt_sum, path->at[1].sqrt_sum};
    fmpz_t content = {0};
    for (size_t i = 0; i < PARTS; i++)
        for (slong j = 0; j < parts[i]->length; j++)
            fmpz_gcd(content, content, parts[i]->coeffs + j);
    for (size_t i = 0; i < PARTS; i++)
        fmpz_poly_scalar_divexact_fmpz(parts[i], parts[i], content);
    fmpz_clear(content);
}

void fh_ref_path_aim(ref_path *path, int axis, int sign)
{
    fmpz_poly_set_coeff_si(path->at[axis].plain, 1, sign);
}

void fh_ref_path_line(ref_term *value, const ref_path *path, const ref_triple *line)
{
    fh_ref_term_scale(value, &path->at[0], &line->at[0]);
    fh_ref_term_add_scaled(value, &path->at[1], &line->at[1]);
    fh_ref_term_add_scaled(value, &path->at[2], &line->at[2]);
}

void fh_ref_path_toward(ref_term vector[2], const ref_path *path, const ref_triple *point)
{
    for (int axis = 0; axis < 2; axis++) {
        fh_ref_term_scale(&vector[axis], &path->at[2], &point->at[axis]);
        fh_ref_term_sub_scaled(&vector[axis], &path->at[axis], &point->at[2]);
    }
}

void fh_ref_path_velocity(ref_term *velocity, const ref_path *path, int axis)
{
    ref_term slope;
    fh_ref_terms_init(&slope, 1);
    fh_ref_term_derivative(&slope, &path->at[axis]);
    fh_ref_term_mul(velocity, &slope, &path->at[2], path->radicand);
    fh_ref_term_derivative(&slope, &path->at[2]);
    fh_ref_term_sub_mul(velocity, &slope, &path->at[axis], path->radicand);
    fh_ref_terms_clear(&slope, 1);
}

/* Just after a root, the sign is that of the first derivative that does not vanish. */
static int polynomial_sign(const ref_place *place, const fmpz_poly_t polynomial)
{
    if (polynomial->length < 2 || (!place->t && place->after))
        return lowest_sign(polynomial);
    if (!place->t)
        return fmpz_sgn(polynomial->coeffs);
    int sign = fh_algebraic_sign_at(place->t, polynomial);
    if (!sign && place->after) {
        fmpz_poly_t derivative;
        fmpz_poly_init(derivative);
        fmpz_poly_derivative(derivative, polynomial);
        sign = polynomial_sign(place, derivative);
        fmpz_poly_clear(derivative);
    }
    return sign;
}

int fh_ref_place_sign(const ref_place *place, const ref_term *term)
{
    const int plain = polynomial_sign(place, term->plain);
    const int sqrt_sum = polynomial_sign(place, term->sqrt_sum);
    if (plain * sqrt_sum >= 0)
        return plain ? plain : sqrt_sum;
    fmpz_poly_t norm;
    fmpz_poly_init(norm);
    fh_ref_term_norm(norm, term, place->path->radicand);
    const int sign = plain * polynomial_sign(place, norm);
    fmpz_poly_clear(norm);
    return sign;
}

int fh_ref_place_side(const ref_place *place, const ref_triple *line)
{
    ref_term value;
    fh_ref_terms_init(&value, 1);
    fh_ref_path_line(&value, place->path, line);
    const int side = fh_ref_place_sign(place, &value);
    fh_ref_terms_clear(&value, 1);
    return side * fh_ref_place_sign(place, &place->path->at[2]);
}

void fh_ref_place_enclose(fh_interval xy[2], const ref_place *place)
{
    enum { PARAMETER, DENOMINATOR, ROOT, SQRT_SUM, COUNT };
    const ref_path *path = place->path;
    fh_interval part[COUNT];
    for (int i = 0; i < COUNT; i++)
        fh_interval_init(&part[i], fh_interval_precision(&xy[0]));
    if (place->t)
        fh_algebraic_enclose(&part[PARAMETER], place->t);
    fh_interval_evaluate(&part[DENOMINATOR], path->at[2].plain, &part[PARAMETER]);
    fh_interval_set_fmpz(&part[ROOT], path->radicand);
    fh_interval_sqrt(&part[ROOT], &part[ROOT]);
    for (int axis = 0; axis < 2; axis++) {
        fh_interval_evaluate(&xy[axis], path->at[axis].plain, &part[PARAMETER]);
        fh_interval_evaluate(&part[SQRT_SUM], path->at[axis].sqrt_sum, &part[PARAMETER]);
        fh_interval_mul(&part[SQRT_SUM], &part[SQRT_SUM], &part[ROOT]);
        fh_interval_add(&xy[axis], &xy[axis], &part[SQRT_SUM]);
        fh_interval_div(&xy[axis], &xy[axis], &part[DENOMINATOR]);
    }
    for (int i = 0; i < COUNT; i++)
        fh_interval_clear(&part[i]);
}

/* Sets one axis of the box, unless the interval is too wide for it. */
static bool fit_interval(ref_box *box, int axis, fh_interval *value, slong level)
{
    if (!mpfr_number_p(value->low) || !mpfr_number_p(value->high))
        return false;
    fh_interval_mul_2si(value, value, -level);
    mpz_t low, high;
    mpz_inits(low, high, NULL);
    mpfr_get_z(low, value->low, MPFR_RNDU);
    mpfr_get_z(high, value->high, MPFR_RNDD);
    mpz_sub_ui(low, low, 1);
    mpz_add_ui(high, high, 1);
    fmpz_set_mpz(&box->low[axis], low);
    fmpz_set_mpz(&box->high[axis], high);
    mpz_sub(high, high, low);
    const bool fits = mpz_cmp_ui(high, REF_PLACE_BOX) <= 0;
    mpz_clears(low, high, NULL);
    return fits;
}

/* The box of a rational path at parameter 0, by division alone. */
static void rational_box(ref_box *box, const ref_path *path, slong level)
{
    fmpz_t denominator = {0};
    fmpz_mul_2exp(denominator, path->at[2].plain->coeffs, (ulong)FLINT_MAX(level, 0));
    for (int axis = 0; axis < 2; axis++) {
        fmpz *low = &box->low[axis];
        fmpz_poly_get_coeff_fmpz(low, path->at[axis].plain, 0);
        fmpz_mul_2exp(low, low, (ulong)FLINT_MAX(-level, 0));
        fmpz_fdiv_q(low, low, denominator);
        fmpz_add_ui(&box->high[axis], low, 1);
        fmpz_sub_ui(low, low, 1);
    }
    fmpz_clear(denominator);
}

void fh_ref_place_box(ref_box *box, const ref_place *place, slong level)
{
    if (!place->t && fmpz_is_zero(place->path->radicand)) {
        rational_box(box, place->path, level);
        return;
    }
    bool fits = false;
    for (mpfr_prec_t precision = 126; !fits; precision *= 2) {
        fh_interval xy[2];
        fh_interval_init(&xy[0], precision);
        fh_interval_init(&xy[1], precision);
        fh_ref_place_enclose(xy, place);
        fits = fit_interval(box, 0, &xy[0], level) && fit_interval(box, 1, &xy[1], level);
        fh_interval_clear(&xy[0]);
        fh_interval_clear(&xy[1]);
    }
}

void fh_ref_point_box(ref_box *box, const ref_triple *point, slong level)
{
    ref_path path;
    fh_ref_path_init(&path);
    fh_ref_path_set_triple(&path, point);
    fh_ref_place_box(box, &(ref_place){.path = &path}, level);
    fh_ref_path_clear(&path);
}

void fh_ref_fmpq_set_mpfr(fmpq_t result, mpfr_srcptr value)
{
    mpq_t exact;
    mpq_init(exact);
    mpfr_get_q(exact, value);
    fmpq_set_mpq(result, exact);
    mpq_clear(exact);
}
