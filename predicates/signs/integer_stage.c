/* The formulas where 128 bits are too few: the in-circle test in 256 bits, and all of them in
 * GMP. */
#include "predicates/signs/integer_stage.h"

/* Integers modulo 2^256, of which those from -2^255 up to 2^255 are meant. */
typedef struct {
    fh_uint128 low, high;
} residue;

static inline residue sum(residue a, residue b)
{
    const fh_uint128 low = a.low + b.low;
    return (residue){low, a.high + b.high + (low < a.low)};
}

static inline residue difference(residue a, residue b)
{
    return (residue){a.low - b.low, a.high - b.high - (a.low < b.low)};
}

/* Both factors must be below 2^127 in size, so that their low halves say all. */
static inline residue product(residue a, residue b)
{
    const fh_int128 a_low = (uint64_t)a.low;
    const fh_int128 b_low = (uint64_t)b.low;
    const fh_int128 a_high = (int64_t)(a.low >> 64);
    const fh_int128 b_high = (int64_t)(b.low >> 64);
    const fh_uint128 bottom = (fh_uint128)a_low * (fh_uint128)b_low;
    const fh_int128 first = a_high * b_low + (fh_int128)(bottom >> 64);
    const fh_int128 second = a_low * b_high + (fh_int128)(uint64_t)first;
    return (residue){(fh_uint128)second << 64 | (uint64_t)bottom,
                     (fh_uint128)(a_high * b_high + (first >> 64) + (second >> 64))};
}

#define residue_add(result, a, b) ((result) = sum(a, b))
#define residue_sub(result, a, b) ((result) = difference(a, b))
#define residue_mul(result, a, b) ((result) = product(a, b))

int fh_sign_of_long_incircle(const int64_t *v)
{
    residue inputs[FH_FORMULA_INPUTS];
    for (int i = 0; i < FH_FORMULA_INPUTS; i++)
        inputs[i] = (residue){(fh_uint128)v[i], (fh_uint128)(v[i] < 0 ? -1 : 0)};
    residue t[FH_FORMULA_TERMS];
    FH_INCIRCLE(residue, t, inputs);
    return (fh_int128)t[0].high < 0 ? -1 : (t[0].high | t[0].low) != 0;
}

void fh_integer_terms_init(fh_integer_terms *terms)
{
    for (int i = 0; i < FH_FORMULA_INPUTS; i++)
        mpz_init(terms->v[i]);
    for (int i = 0; i < FH_FORMULA_TERMS; i++)
        mpz_init(terms->t[i]);
}

int fh_integer_terms_finish(fh_integer_terms *terms, fh_formula formula)
{
    FH_EVALUATE(formula, mpz, terms->t, terms->v);
    const int sign = mpz_sgn(terms->t[0]);
    for (int i = 0; i < FH_FORMULA_INPUTS; i++)
        mpz_clear(terms->v[i]);
    for (int i = 0; i < FH_FORMULA_TERMS; i++)
        mpz_clear(terms->t[i]);
    return sign;
}

static void extend_multiple(mpz_ptr multiple, mpq_srcptr value)
{
    if (!mpz_divisible_p(multiple, mpq_denref(value)))
        mpz_lcm(multiple, multiple, mpq_denref(value));
}

/* The formulas are homogeneous, so a common denominator can be left out. */
int fh_sign_in_rationals(fh_formula formula, const mpq_srcptr *heads, const mpq_srcptr *tails)
{
    fh_integer_terms terms;
    fh_integer_terms_init(&terms);
    mpz_ptr common = terms.t[0];
    mpz_ptr factor = terms.t[1];
    mpz_set_ui(common, 1);
    for (int i = 0; i < fh_formula_inputs(formula); i++) {
        extend_multiple(common, heads[i]);
        extend_multiple(common, tails[i]);
    }
    for (int i = 0; i < fh_formula_inputs(formula); i++) {
        mpz_divexact(factor, common, mpq_denref(heads[i]));
        mpz_mul(terms.v[i], factor, mpq_numref(heads[i]));
        mpz_divexact(factor, common, mpq_denref(tails[i]));
        mpz_submul(terms.v[i], factor, mpq_numref(tails[i]));
    }
    return fh_integer_terms_finish(&terms, formula);
}
