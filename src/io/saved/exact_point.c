/* Writes and parses the exact value of a vertex, and the other computed numbers of a saved free
 * space. */
#include "io/saved/exact_point.h"

#include "base/memory.h"
#include "predicates/numbers/int128.h"

#include <stdlib.h>

/* Far above the degree of any vertex, and low enough that no file can make the loader hang. */
enum { MOST_DEGREE = 64 };

/* Limits on the exponent of a decimal that is written, and of one that is read. Even an area
 * given to the most digits stays below them. */
enum { MOST_DECIMAL_EXPONENT = 1000, MOST_EXPONENT = 10 * FH_NUMBER_LIMIT };

static void put_integer(fh_output *out, const fmpz_t value)
{
    if (!COEFF_IS_MPZ(*value)) {
        fh_put(out, *value < 0 ? "-" : "");
        fh_put_index(out, fh_magnitude(*value));
    } else if (fh_output_reserve(out, fmpz_sizeinbase(value, 10) + 2))
        out->length += strlen(fmpz_get_str(out->text + out->length, 10, value));
}

static void put_ratio(fh_output *out, mpq_srcptr value)
{
    if (mpz_size(mpq_numref(value)) == 1 && mpz_size(mpq_denref(value)) == 1) {
        fh_put(out, mpq_sgn(value) < 0 ? "-" : "");
        fh_put_index(out, mpz_getlimbn(mpq_numref(value), 0));
        if (mpz_getlimbn(mpq_denref(value), 0) > 1) {
            fh_put(out, "/");
            fh_put_index(out, mpz_getlimbn(mpq_denref(value), 0));
        }
        return;
    }
    const size_t size =
        mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10);
    if (fh_output_reserve(out, size + 3))
        out->length += strlen(mpq_get_str(out->text + out->length, 10, value));
}

/* A quick test that spares most computed fractions the search for a decimal form. */
static bool may_be_short_decimal(mpq_srcptr value)
{
    if (mpz_size(mpq_denref(value)) > 1)
        return mpz_size(mpq_numref(value)) == 1;
    mp_limb_t rest = mpz_getlimbn(mpq_denref(value), 0);
    while (rest % 5 == 0)
        rest /= 5;
    return (rest & (rest - 1)) == 0;
}

static void put_fraction(fh_output *out, mpq_srcptr value)
{
    const bool tried = may_be_short_decimal(value);
    fh_number number = tried ? fh_number_from_mpq(value) : (fh_number){0};
    fh_put(out, "\"");
    if (tried && number.form == FH_NUMBER_DECIMAL && abs(number.exponent) <= MOST_DECIMAL_EXPONENT)
        fh_put_number(out, &number);
    else
        put_ratio(out, value);
    fh_put(out, "\"");
    fh_number_clear(&number);
}

void fh_put_fractions(fh_output *out, mpq_srcptr x, mpq_srcptr y)
{
    fh_put(out, "[");
    put_fraction(out, x);
    fh_put(out, ", ");
    put_fraction(out, y);
    fh_put(out, "]");
}

/* FLINT's fraction as GMP's, without a copy. It is not cleared. */
typedef struct {
    mpq_t value;
    mp_limb_t limbs[2];
} fraction_view;

static void view_integer(mpz_ptr view, mp_limb_t *limb, const fmpz_t value)
{
    *limb = fh_magnitude(*value);
    if (COEFF_IS_MPZ(*value))
        *view = *COEFF_TO_PTR(*value);
    else
        (void)mpz_roinit_n(view, limb, fmpz_sgn(value));
}

static mpq_srcptr view_fraction(fraction_view *view, const fmpq_t value)
{
    view_integer(mpq_numref(view->value), &view->limbs[0], fmpq_numref(value));
    view_integer(mpq_denref(view->value), &view->limbs[1], fmpq_denref(value));
    return view->value;
}

/* Two numbers, or just the first if `second` is NULL. */
static void put_member(fh_output *out, const char *before, const fmpq *first, const fmpq *second)
{
    fraction_view x = {0}, y = {0};
    fh_put(out, before);
    if (second)
        fh_put_fractions(out, view_fraction(&x, first), view_fraction(&y, second));
    else
        put_fraction(out, view_fraction(&x, first));
}

static void put_polynomial(fh_output *out, const char *before, const fmpz_poly_t polynomial)
{
    fh_put(out, before);
    fh_put(out, polynomial->length ? "[\"" : "[\"0");
    for (slong i = 0; i < polynomial->length; i++) {
        fh_put(out, i ? "\", \"" : "");
        put_integer(out, polynomial->coeffs + i);
    }
    fh_put(out, "\"]");
}

static void put_constant(fh_output *out, const fh_point *point)
{
    fmpq_t x;
    fmpq_t y;
    fmpq_init(x);
    fmpq_init(y);
    if (point->x->length)
        fmpq_set_fmpz_frac(x, point->x->coeffs, point->w->coeffs);
    if (point->y->length)
        fmpq_set_fmpz_frac(y, point->y->coeffs, point->w->coeffs);
    put_member(out, "{\"point\": ", x, y);
    fmpq_clear(x);
    fmpq_clear(y);
}

void fh_put_exact(fh_output *out, const fh_point *point)
{
    if (point->x->length <= 1 && point->y->length <= 1 && point->w->length == 1) {
        put_constant(out, point);
    } else {
        put_polynomial(out, "{\"polynomial\": ", point->t.polynomial);
        put_member(out, ", \"interval\": ", point->t.low, point->t.high);
        put_polynomial(out, ", \"x\": ", point->x);
        put_polynomial(out, ", \"y\": ", point->y);
        put_polynomial(out, ", \"w\": ", point->w);
    }
    if (!fmpq_is_zero(point->radicand)) {
        put_member(out, ", \"radicand\": ", point->radicand, NULL);
        put_member(out, ", \"shift\": ", point->shift_x, point->shift_y);
    }
    fh_put(out, "}");
}

static const char digits[] = "0123456789";

/* Whether the text is an integer, or one over a positive integer. */
static bool is_ratio(const fh_json_value *value)
{
    const char *above = value->text + (value->text[0] == '-');
    const char *end = above + strspn(above, digits);
    if (end > above && end[0] == '/' && end[1] >= '1' && end[1] <= '9')
        end += 1 + strspn(end + 1, digits);
    return end > above && end == value->text + value->length;
}

/* Digits, perhaps a point and more digits, perhaps an exponent within the limit. */
static bool get_long_decimal(fh_json *json, const fh_json_value *value, mpq_ptr fraction)
{
    const char *start = value->text + (value->text[0] == '-');
    const char *point = start + strspn(start, digits);
    const size_t decimals = *point == '.' ? strspn(point + 1, digits) : 0;
    const char *stop = point + decimals + (decimals > 0);
    char *end = NULL;
    const long exponent = *stop == 'e' ? strtol(stop + 1, &end, 10) : 0;
    if (point == start || (end ? end : stop) != value->text + value->length || end == stop + 1 ||
        exponent < -MOST_EXPONENT || exponent > MOST_EXPONENT || decimals > MOST_EXPONENT)
        return false;
    char *whole = fh_allocate_zeroed(value->length + 1, 1);
    if (!whole) {
        fh_json_abort(json, fh_out_of_memory(fh_json_context(json)));
        return false;
    }
    memcpy(whole, value->text, (size_t)(point - value->text));
    memcpy(whole + (point - value->text), stop - decimals, decimals);
    mpq_t power;
    mpq_init(power);
    fh_number_get_mpq(
        power, &(fh_number){.mantissa = 1, .exponent = (int32_t)(exponent - (long)decimals)});
    (void)mpq_set_str(fraction, whole, 10);
    mpq_mul(fraction, fraction, power);
    mpq_clear(power);
    fh_free(whole);
    return true;
}

static bool get_fraction(fh_json *json, const fh_json_value *value, mpq_ptr fraction)
{
    fh_number number = {0};
    if (is_ratio(value) && mpq_set_str(fraction, value->text, 10) == 0)
        mpq_canonicalize(fraction);
    else if (!get_long_decimal(json, value, fraction) && fh_json_get_number(json, value, &number))
        fh_number_get_mpq(fraction, &number);
    fh_number_clear(&number);
    return fh_json_status(json) == FH_OK;
}

bool fh_json_get_computed(fh_json *json, const fh_json_value *value, fh_number *number)
{
    if (!fh_number_parse(number, value->text, value->length))
        return true;
    mpq_t fraction;
    mpq_init(fraction);
    const bool read = get_fraction(json, value, fraction);
    *number = fh_number_from_mpq(fraction);
    mpq_clear(fraction);
    return read;
}

bool fh_json_expect_pair(fh_json *json, const fh_json_value *value)
{
    if (fh_json_expect(json, value, FH_JSON_ARRAY) && value->count != 2)
        fh_json_fail(json, value->line, "a list of %zu stands where a pair is due", value->count);
    return fh_json_status(json) == FH_OK;
}

bool fh_json_get_computed_pair(fh_json *json, const fh_json_value *value, fh_number pair[2])
{
    return fh_json_expect_pair(json, value) && fh_json_get_computed(json, value->first, &pair[0]) &&
           fh_json_get_computed(json, value->first->next, &pair[1]);
}

bool fh_json_get_fractions(fh_json *json, const fh_json_value *value, mpq_ptr x, mpq_ptr y)
{
    return fh_json_expect_pair(json, value) && get_fraction(json, value->first, x) &&
           get_fraction(json, value->first->next, y);
}

/* Two numbers, or just the first if `second` is NULL. */
static bool get_value(fh_json *json, const fh_json_value *value, fmpq *first, fmpq *second)
{
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    const bool read =
        second ? fh_json_get_fractions(json, value, x, y) : get_fraction(json, value, x);
    fmpq_set_mpq(first, x);
    if (second)
        fmpq_set_mpq(second, y);
    mpq_clears(x, y, NULL);
    return read;
}

static void get_polynomial(fh_json *json, const fh_json_value *object, const char *key,
                           fmpz_poly_t polynomial)
{
    const fh_json_value *list = fh_json_member(json, object, key);
    if (!fh_json_expect(json, list, FH_JSON_ARRAY))
        return;
    if (list->count > MOST_DEGREE + 1)
        fh_json_fail(json, list->line, "\"%s\" has a degree above %d", key, MOST_DEGREE);
    fmpz_poly_zero(polynomial);
    fmpq_t term;
    fmpq_init(term);
    slong power = 0;
    for (const fh_json_value *at = list->first; at && get_value(json, at, term, NULL);
         at = at->next) {
        if (!fmpz_is_one(fmpq_denref(term)))
            fh_json_fail(json, at->line, "a coefficient of \"%s\" is not an integer", key);
        fmpz_poly_set_coeff_fmpz(polynomial, power++, fmpq_numref(term));
    }
    fmpq_clear(term);
}

/* Isolating a root may narrow the interval. What needs no repair is kept as it was given, so that
 * it is saved again as it was. */
static bool set_root(fh_algebraic *root, const fmpz_poly_t polynomial, const fmpq_t low,
                     const fmpq_t high)
{
    if (!fh_algebraic_set_root(root, polynomial, low, high))
        return false;
    if (fh_algebraic_compare_fmpq(root, low) > 0 && fh_algebraic_compare_fmpq(root, high) < 0 &&
        fmpz_poly_is_squarefree(polynomial)) {
        fmpz_poly_set(root->polynomial, polynomial);
        fmpq_set(root->low, low);
        fmpq_set(root->high, high);
    }
    return true;
}

static const char *get_algebraic(fh_json *json, const fh_json_value *value, fh_point *point,
                                 fmpq_t low, fmpq_t high)
{
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    get_polynomial(json, value, "polynomial", polynomial);
    get_polynomial(json, value, "x", point->x);
    get_polynomial(json, value, "y", point->y);
    get_polynomial(json, value, "w", point->w);
    const char *cause = NULL;
    if (get_value(json, fh_json_member(json, value, "interval"), low, high) &&
        !set_root(&point->t, polynomial, low, high))
        cause = "its polynomial does not have just one root in the interval";
    fmpz_poly_clear(polynomial);
    if (cause || fh_json_status(json) != FH_OK)
        return cause;

    /* On a copy, since the test narrows the interval. */
    fh_algebraic root;
    fh_algebraic_init(&root);
    fh_algebraic_set(&root, &point->t);
    const bool finite = fh_algebraic_sign_at(&root, point->w) != 0;
    fh_algebraic_clear(&root);
    return finite ? NULL : "\"w\" is zero at the root";
}

void fh_json_get_exact(fh_json *json, const fh_json_value *value, fh_point *point,
                       const char **cause)
{
    *cause = NULL;
    fmpq_t first;
    fmpq_t second;
    fmpq_init(first);
    fmpq_init(second);
    const fh_json_value *rational = fh_json_find(value, "point");
    if (rational->kind == FH_JSON_MISSING)
        *cause = get_algebraic(json, value, point, first, second);
    else if (get_value(json, rational, first, second))
        fh_point_set_fmpq(point, first, second);
    fmpq_clear(first);
    fmpq_clear(second);

    if (fh_json_find(value, "radicand")->kind == FH_JSON_MISSING &&
        fh_json_find(value, "shift")->kind == FH_JSON_MISSING)
        return;
    if (get_value(json, fh_json_member(json, value, "radicand"), point->radicand, NULL) &&
        fmpq_sgn(point->radicand) < 0)
        *cause = "its radicand is negative";
    get_value(json, fh_json_member(json, value, "shift"), point->shift_x, point->shift_y);
}
