/* Evaluating and flattening the parts of a curve. Each call works on a copy of its part, since
 * enclosing an arc narrows its ends. The public `share` is the normalised parameter of
 * arc_approx.h. */
#include "base/argument.h"
#include "base/host.h"
#include "curves/curve.h"
#include "curves/polyline.h"
#include "predicates/numbers/decimal_digits.h"

_Static_assert(FH_DIGITS_SIZE(0) >= FH_DIGITS_SPARE, "room for a coordinate");

static fh_status copy_part(fh_context *context, fh_exact_arc *arc, const fh_curve *curve,
                           size_t part)
{
    fh_exact_arc_init(arc);
    if (part >= curve->count)
        return FH_FAIL(context, FH_ERROR_INPUT, "there is no part %zu: the curve has %zu", part,
                       curve->count);
    fh_exact_arc_set(arc, curve->part + part);
    return FH_OK;
}

/* At twice the precision p of the results, a coordinate that is not tight to p bits is below
 * 2^-p of the reach. */
static fh_status approximate(fh_context *context, mpfr_t xy[2], fh_exact_arc *arc, mpq_srcptr share)
{
    const mpfr_prec_t precision = mpfr_get_prec(xy[0]);
    fh_interval range[2];
    fh_interval_init(range, 2 * precision + 16);
    fh_interval_init(range + 1, 2 * precision + 16);
    const bool found = fh_exact_arc_point(range, range + 1, arc, share);
    for (int axis = 0; axis < 2; axis++) {
        if (fh_interval_is_tight(range + axis, precision + 4))
            mpfr_set(xy[axis], range[axis].high, MPFR_RNDN);
        else
            mpfr_set_zero(xy[axis], 1);
        fh_interval_clear(range + axis);
    }
    return fh_exact_arc_report(context, found ? FH_OK : FH_ERROR_INTERNAL);
}

/* Initialises `xy` to a precision, whatever the outcome. */
static fh_status evaluate(fh_context *context, mpfr_t xy[2], mpfr_prec_t precision,
                          const fh_curve *curve, size_t part, fh_curve_numbers given)
{
    mpfr_init2(xy[0], precision);
    mpfr_init2(xy[1], precision);
    fh_exact_arc arc;
    mpq_t share;
    mpq_init(share);
    fh_status status = copy_part(context, &arc, curve, part);
    if (status == FH_OK)
        status = fh_curve_read_number(context, share, given, 0);
    if (status == FH_OK &&
        (mpq_sgn(share) < 0 || mpz_cmp(mpq_numref(share), mpq_denref(share)) > 0))
        status = FH_FAIL(context, FH_ERROR_INPUT, "the share must be from 0 to 1");
    if (status == FH_OK)
        status = approximate(context, xy, &arc, share);
    mpq_clear(share);
    fh_exact_arc_clear(&arc);
    return status;
}

fh_status fh_curve_point(fh_context *context, const fh_curve *curve, size_t part, double share,
                         double *x, double *y)
{
    if (!curve || !x || !y)
        return fh_null_argument(context, "curve, x or y");
    fh_host host;
    fh_host_enter(&host);
    mpfr_t xy[2];
    const fh_status status =
        evaluate(context, xy, 64, curve, part, (fh_curve_numbers){"share", &share, NULL});
    for (int axis = 0; axis < 2; axis++) {
        *(axis ? y : x) = mpfr_get_d(xy[axis], MPFR_RNDN);
        mpfr_clear(xy[axis]);
    }
    fh_host_leave(&host);
    return status;
}

fh_status fh_curve_point_text(fh_context *context, const fh_curve *curve, size_t part,
                              const char *share, unsigned digits, char *x, char *y)
{
    if (!curve || !x || !y)
        return fh_null_argument(context, "curve, x or y");
    fh_status status = fh_point_digits_check(context, digits);
    if (status != FH_OK)
        return status;
    fh_host host;
    fh_host_enter(&host);
    mpfr_t xy[2];
    status = evaluate(context, xy, fh_digits_to_bits(digits) + 8, curve, part,
                      (fh_curve_numbers){"share", NULL, &share});
    for (int axis = 0; axis < 2; axis++) {
        if (status == FH_OK)
            fh_digits_format(axis ? y : x, xy[axis], digits, MPFR_RNDN, true);
        mpfr_clear(xy[axis]);
    }
    fh_host_leave(&host);
    return status;
}

fh_status fh_curve_flatten(fh_context *context, const fh_curve *curve, size_t part,
                           double tolerance, double **xy, size_t *count)
{
    if (xy)
        *xy = NULL;
    if (count)
        *count = 0;
    if (!curve || !xy || !count)
        return fh_null_argument(context, "curve, xy or count");
    fh_host host;
    fh_host_enter(&host);
    fh_polyline_request request = {tolerance, .xy = xy, .count = count};
    fh_exact_arc arc;
    fh_status status = copy_part(context, &arc, curve, part);
    if (status == FH_OK)
        status = fh_polyline_from_arc(context, &request, &arc);
    fh_exact_arc_clear(&arc);
    fh_host_leave(&host);
    return status;
}
