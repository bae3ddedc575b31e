/* Writes points and features in words and in JSON, with exact coordinates as expressions. */
#include "explain/describe.h"

#include "predicates/algebraic/point_coordinate.h"
#include "predicates/algebraic/point_simplify.h"
#include "predicates/algebraic/polynomial.h"

#include <stdlib.h>

enum { TEXT_DIGITS = 9, JSON_DIGITS = 17 };

void fh_describe_index(fh_explainer *self, size_t index)
{
    fh_put_index(&self->made->text, index);
    fh_put_index(&self->made->json, index);
}

void fh_describe_angle(fh_explainer *self, double angle)
{
    fh_put_fixed(&self->made->text, angle * 45 / atan(1), 4);
    fh_put_double(&self->made->json, angle);
}

void fh_describe_numbers(fh_explainer *self, const fh_number xy[2])
{
    for (int axis = 0; axis < 2; axis++) {
        fh_put(&self->made->text, axis ? ", " : "(");
        fh_put_number(&self->made->text, &xy[axis]);
    }
    fh_put(&self->made->text, ")");
    fh_put_point(&self->made->json, xy);
}

void fh_describe_feature(fh_explainer *self, size_t feature)
{
    const fh_sites *sites = &self->terrain->sites;
    const bool is_site = feature < sites->count;
    const size_t index = is_site ? feature : feature - sites->count;
    fh_put_format(&self->made->json, "{\"%s\": %zu, ", is_site ? "site" : "wall", index);
    if (is_site) {
        fh_describe(self, fh_explainer_degree(self, index) ? "the corner " : "the foothold ",
                    "\"at\": ");
        fh_describe_numbers(self, &sites->exact[2 * index]);
    } else {
        const fh_wall *wall = &self->terrain->walls[index];
        fh_describe(self, "the wall from ", "\"from\": ");
        fh_describe_numbers(self, &sites->exact[2 * (size_t)wall->from]);
        fh_describe(self, " to ", ", \"to\": ");
        fh_describe_numbers(self, &sites->exact[2 * (size_t)wall->to]);
    }
    fh_describe(self, "", "}");
}

static void put_digits(fh_output *out, mpfr_srcptr value, int count)
{
    char digits[JSON_DIGITS + 2];
    mpfr_exp_t exponent = 0;
    mpfr_get_str(digits, &exponent, 10, (size_t)count, value, MPFR_RNDN);
    int64_t mantissa = strtoll(digits, NULL, 10);
    for (exponent -= count; mantissa != 0 && mantissa % 10 == 0; exponent++)
        mantissa /= 10;
    fh_put_decimal(out, mantissa, mantissa ? exponent : 0);
}

static void describe_rounded(fh_explainer *self, mpfr_srcptr value, int axis, bool in_text)
{
    fh_describe(self, !in_text ? "" : axis ? ", " : "(", axis ? ", " : "[");
    if (in_text)
        put_digits(&self->made->text, value, TEXT_DIGITS);
    put_digits(&self->made->json, value, JSON_DIGITS);
    fh_describe(self, in_text && axis ? ")" : "", axis ? "]" : "");
}

void fh_describe_roughly(fh_explainer *self, fh_xy point)
{
    MPFR_DECL_INIT(value, 192);
    for (int axis = 0; axis < 2; axis++) {
        const fh_element coordinate = axis ? point.y : point.x;
        fh_tower_approximate(value, coordinate);
        if (fh_tower_sign(coordinate) == 0)
            mpfr_set_zero(value, 1);
        describe_rounded(self, value, axis, true);
    }
}

/* Takes over a string of FLINT's. */
static void describe_and_free(fh_explainer *self, char *text)
{
    fh_describe(self, text, text);
    flint_free(text);
}

static bool is_constant(const fh_point *point)
{
    return point->x->length <= 1 && point->y->length <= 1 && point->w->length == 1;
}

/* p/q + r/s*sqrt(n), of a point with constant polynomials. */
static void describe_quadratic(fh_explainer *self, const fh_point *point, int axis)
{
    const fmpq *shift = axis ? point->shift_y : point->shift_x;
    const bool has_root = !fmpq_is_zero(shift) && !fmpq_is_zero(point->radicand);
    fmpq_t part;
    fmpq_init(part);
    fmpz_poly_get_coeff_fmpz(fmpq_numref(part), axis ? point->y : point->x, 0);
    fmpz_set(fmpq_denref(part), point->w->coeffs);
    fmpq_canonicalise(part);
    const bool alone = fmpq_is_zero(part);
    if (!alone || !has_root)
        describe_and_free(self, fmpq_get_str(NULL, 10, part));
    if (has_root) {
        const char *sign = fmpq_sgn(shift) < 0 ? (alone ? "-" : " - ") : alone ? "" : " + ";
        fh_describe(self, sign, sign);
        fmpq_abs(part, shift);
        if (!fmpq_is_one(part)) {
            describe_and_free(self, fmpq_get_str(NULL, 10, part));
            fh_describe(self, "*", "*");
        }
        fh_describe(self, "sqrt(", "sqrt(");
        describe_and_free(self, fmpq_get_str(NULL, 10, point->radicand));
        fh_describe(self, ")", ")");
    }
    fmpq_clear(part);
}

/* By its minimal polynomial, and the number of real roots below it. */
static void describe_root(fh_explainer *self, fh_algebraic *number)
{
    fmpq_t bound;
    fmpq_init(bound);
    fmpz_poly_height(fmpq_numref(bound), number->polynomial);
    fmpz_add_ui(fmpq_numref(bound), fmpq_numref(bound), 1);
    fmpq_neg(bound, bound);
    fh_algebraic *roots = NULL;
    const size_t count = fh_algebraic_roots(&roots, number->polynomial, bound, number->high);
    fh_describe(self, "CRootOf(", "CRootOf(");
    describe_and_free(self, fmpz_poly_get_str_pretty(number->polynomial, "t"));
    fh_describe(self, ", ", ", ");
    fh_describe_index(self, count - 1);
    fh_describe(self, ")", ")");
    fh_algebraic_roots_free(roots, count);
    fmpq_clear(bound);
}

static void describe_coordinate(fh_explainer *self, fh_point *point, int axis)
{
    if (is_constant(point)) {
        describe_quadratic(self, point, axis);
        return;
    }
    fh_point alone;
    fh_point_init(&alone);
    const fh_coordinate coordinate = fh_coordinate_of(point, axis);
    fh_coordinate_get_algebraic(&alone.t, &coordinate);
    fh_algebraic_minimise(&alone.t);
    if (fmpz_poly_degree(alone.t.polynomial) > 2) {
        describe_root(self, &alone.t);
    } else {
        fmpz_poly_set_coeff_si(alone.x, 1, 1);
        fh_point_simplify(&alone);
        describe_quadratic(self, &alone, 0);
    }
    fh_point_clear(&alone);
}

void fh_describe_point(fh_explainer *self, fh_point *point)
{
    fh_point_simplify(point);
    const bool rational = is_constant(point) && fmpq_is_zero(point->radicand);
    MPFR_DECL_INIT(value, 80);
    fh_describe(self, "", "{\"xy\": ");
    for (int axis = 0; axis < 2; axis++) {
        fh_point_approximate(value, point, axis);
        describe_rounded(self, value, axis, !rational);
    }
    fh_describe(self, rational ? "(" : ", exactly (", ", \"exact\": [\"");
    describe_coordinate(self, point, 0);
    fh_describe(self, ", ", "\", \"");
    describe_coordinate(self, point, 1);
    fh_describe(self, ")", "\"]}");
}

static void describe_text(fh_explainer *self, const char *text)
{
    fh_describe(self, text, text);
}

/* An element has a handful of roots. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void describe_expression(fh_explainer *self, fh_element value)
{
    fh_element parts[3], inner[3];
    if (!fh_tower_split(value, parts)) {
        fmpq_t fraction;
        fmpq_init(fraction);
        fh_tower_get_fmpq(fraction, value);
        describe_and_free(self, fmpq_get_str(NULL, 10, fraction));
        fmpq_clear(fraction);
        return;
    }
    const bool alone = fh_tower_sign(parts[0]) == 0, nested = fh_tower_split(parts[1], inner);
    const bool negative = !nested && fh_tower_sign(parts[1]) < 0;
    if (!alone)
        describe_expression(self, parts[0]);
    describe_text(self, negative ? (alone ? "-" : " - ") : alone ? "" : " + ");
    describe_text(self, nested ? "(" : "");
    describe_expression(self, fh_tower_times(parts[1], negative ? -1 : 1));
    describe_text(self, nested ? ")*sqrt(" : "*sqrt(");
    describe_expression(self, parts[2]);
    describe_text(self, ")");
}

/* Whether both coordinates are fractions plus fractions of one root of a fraction. */
static bool is_quadratic(fh_xy point)
{
    fh_element x[3], y[3], inner[3];
    const bool in_x = fh_tower_split(point.x, x), in_y = fh_tower_split(point.y, y);
    for (int i = 0; i < 3; i++)
        if ((in_x && fh_tower_split(x[i], inner)) || (in_y && fh_tower_split(y[i], inner)))
            return false;
    return !in_x || !in_y || fh_tower_compare(x[2], y[2]) == 0;
}

void fh_describe_xy(fh_explainer *self, fh_xy point)
{
    if (!is_quadratic(point)) {
        fh_describe(self, "", "{\"xy\": ");
        fh_describe_roughly(self, point);
        fh_describe(self, ", exactly (", ", \"exact\": [\"");
        describe_expression(self, point.x);
        fh_describe(self, ", ", "\", \"");
        describe_expression(self, point.y);
        fh_describe(self, ")", "\"]}");
        return;
    }
    fh_point exact;
    fh_point_init(&exact);
    fh_tower_get_point(&exact, point, self->one, &self->tower.t);
    fh_describe_point(self, &exact);
    fh_point_clear(&exact);
}

void fh_describe_vertex(fh_explainer *self, size_t vertex)
{
    fh_point point;
    fh_point_init(&point);
    fh_vertex_exact(&point, self->space, &self->space->vertices.items[vertex]);
    fh_describe_point(self, &point);
    fh_point_clear(&point);
}

void fh_describe_range(fh_explainer *self, double from, double to)
{
    fh_describe(self, "", "\"from\": ");
    fh_describe_angle(self, from);
    fh_describe(self, " to ", ", \"to\": ");
    fh_describe_angle(self, fmax(from, to));
}
