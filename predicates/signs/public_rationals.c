/* The public predicates for rationals. */
#include "base/argument.h"
#include "predicates/signs/decisions.h"

#include "base/host.h"
#include "base/memory.h"
#include "predicates/numbers/number_argument.h"
#include "predicates/signs/one_root_sign.h"

struct fh_rational {
    fh_filtered_double near;
    mpq_t exact;
};

/* Takes over the number, which `status` says was made or not. */
static fh_status make(fh_context *context, fh_status status, fh_number *number,
                      fh_rational **rational)
{
    *rational = status == FH_OK ? fh_allocate(1, sizeof **rational) : NULL;
    if (*rational) {
        fh_host host;
        fh_host_enter(&host);
        (*rational)->near = fh_filtered_rounded(fh_number_get_double(number), 0);
        fh_host_leave(&host);
        mpq_init((*rational)->exact);
        fh_number_get_mpq((*rational)->exact, number);
    }
    fh_number_clear(number);
    return status == FH_OK && !*rational ? fh_out_of_memory(context) : status;
}

fh_status fh_rational_from_double(fh_context *context, double value, fh_rational **rational)
{
    if (!rational)
        return fh_null_argument(context, "rational");
    fh_number number;
    return make(context, fh_number_accept_double(context, &number, value), &number, rational);
}

fh_status fh_rational_from_text(fh_context *context, const char *text, fh_rational **rational)
{
    if (!rational)
        return fh_null_argument(context, "rational");
    fh_number number;
    return make(context, fh_number_accept_text(context, &number, text), &number, rational);
}

fh_status fh_rational_from_mpq(fh_context *context, mpq_srcptr value, fh_rational **rational)
{
    if (rational)
        *rational = NULL;
    if (!value || !rational)
        return fh_null_argument(context, "value or rational");
    if (mpz_sgn(mpq_denref(value)) <= 0)
        return FH_FAIL(context, FH_ERROR_INPUT, "a denominator must be positive");
    fh_number number = fh_number_from_mpq(value);
    return make(context, FH_OK, &number, rational);
}

void fh_rational_free(fh_rational *rational)
{
    if (rational)
        mpq_clear(rational->exact);
    fh_free(rational);
}

/* A formula of the vectors from ends[1] to ends[0], from ends[3] to ends[2], and so on. */
static int formula_sign(fh_formula formula, fh_predicate predicate, fh_rational *const *const *ends,
                        fh_decisions *decisions)
{
    fh_filtered_double v[FH_FORMULA_INPUTS] = {{0}};
    mpq_srcptr heads[FH_FORMULA_INPUTS];
    mpq_srcptr tails[FH_FORMULA_INPUTS];
    for (int i = 0; i < fh_formula_inputs(formula); i++) {
        const fh_rational *head = ends[i & ~1][i % 2];
        const fh_rational *tail = ends[i | 1][i % 2];
        v[i] = fh_filtered_difference(head->near, tail->near);
        heads[i] = head->exact;
        tails[i] = tail->exact;
    }
    const int sign = fh_sign_by_filter(formula, v);
    if (sign != FH_UNDECIDED)
        return fh_decided(decisions, predicate, FH_STAGE_DOUBLES, sign);
    return fh_decided(decisions, predicate, FH_STAGE_GMP,
                      fh_sign_in_rationals(formula, heads, tails));
}

int fh_rational_orientation(fh_rational *const a[2], fh_rational *const b[2],
                            fh_rational *const c[2], fh_decisions *decisions)
{
    fh_rational *const *const ends[] = {a, c, b, c};
    return formula_sign(FH_FORMULA_CROSS, FH_PREDICATE_ORIENTATION, ends, decisions);
}

int fh_rational_incircle(fh_rational *const a[2], fh_rational *const b[2], fh_rational *const c[2],
                         fh_rational *const d[2], fh_decisions *decisions)
{
    fh_rational *const *const ends[] = {a, d, b, d, c, d};
    return formula_sign(FH_FORMULA_INCIRCLE, FH_PREDICATE_INCIRCLE, ends, decisions);
}

int fh_rational_distance_compare(fh_rational *const a[2], fh_rational *const b[2],
                                 fh_rational *const c[2], fh_rational *const d[2],
                                 fh_decisions *decisions)
{
    fh_rational *const *const ends[] = {a, b, c, d};
    return formula_sign(FH_FORMULA_LONGER, FH_PREDICATE_DISTANCE, ends, decisions);
}

static bool is_quadratic(fh_rational *const p[3])
{
    return mpq_sgn(p[2]->exact) >= 0;
}

/* The sign of p - q, or of p if q is NULL. */
static int quadratic_sign(fh_rational *const *p, fh_rational *const *q, fh_decisions *decisions)
{
    const fh_predicate predicate = q ? FH_PREDICATE_ORDER : FH_PREDICATE_SIGN;
    fh_filtered_double filtered[6] = {{0}};
    mpq_srcptr values[6] = {0};
    for (int i = 0; i < (q ? 6 : 3); i++) {
        const fh_rational *term = i < 3 ? p[i] : q[i - 3];
        filtered[i] = term->near;
        values[i] = term->exact;
    }
    const int sign = fh_quadratic_sign_by_filter(filtered, q ? filtered + 3 : NULL);
    if (sign != FH_UNDECIDED)
        return fh_decided(decisions, predicate, FH_STAGE_DOUBLES, sign);
    return fh_decided(decisions, predicate, FH_STAGE_GMP,
                      fh_quadratic_sign_in_gmp(values, q ? values + 3 : NULL));
}

int fh_rational_quadratic_sign(fh_rational *const p[3], fh_decisions *decisions)
{
    return is_quadratic(p) ? quadratic_sign(p, NULL, decisions) : FH_NO_SIGN;
}

int fh_rational_quadratic_compare(fh_rational *const p[3], fh_rational *const q[3],
                                  fh_decisions *decisions)
{
    return is_quadratic(p) && is_quadratic(q) ? quadratic_sign(p, q, decisions) : FH_NO_SIGN;
}

int fh_rational_quadratic_point_compare(fh_rational *const p[6], fh_rational *const q[6],
                                        fh_decisions *decisions)
{
    if (!is_quadratic(p + 3) || !is_quadratic(q + 3))
        return FH_NO_SIGN;
    const int order = fh_rational_quadratic_compare(p, q, decisions);
    return order ? order : quadratic_sign(p + 3, q + 3, decisions);
}
