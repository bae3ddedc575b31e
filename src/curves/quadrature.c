/* Fejer's first rule, on subintervals that are short enough for the integrand to be analytic around
 * them. */
#include "curves/quadrature.h"

#include "predicates/enclosures/elementary.h"

#include <flint/ulong_extras.h>

/* The nodes on [-1, 1] are +-node[k], each with weight[k]. */
struct fh_quadrature_rule {
    fh_quadrature_rule *next;
    long pairs;
    mpfr_prec_t precision;
    fh_adaptive_pool pool;
    fh_adaptive_ball *node, *weight;
};

/* cos(pi i / 2n), from a table of that for i from 0 to n: the entry, and whether to negate it. */
static fh_adaptive_ball look_up(const fh_adaptive_ball *cosines, long n, long i, bool *negative)
{
    i %= 4 * n;
    i = i > 2 * n ? 4 * n - i : i;
    *negative = i > n;
    return cosines[i > n ? 2 * n - i : i];
}

/* 2 / n * (1 - 2 * the sum over j from 1 to n / 2 of cos(2 j theta) / (4 j^2 - 1)). Sums middles,
 * since n^2 terms are the larger part of a rule's cost. At precision p each cosine is within
 * 32 * 2^-p, the divisors' reciprocals sum to less than 1/2, and each term rounds by 2 * 2^-p. */
static fh_adaptive_ball fejer_weight(fh_adaptive_pool *pool, const fh_adaptive_ball *cosines,
                                     long n, long k)
{
    fh_mpfr_ball *sum = fh_mpfr_ball_new(pool);
    fh_mpfr_ball *term = fh_mpfr_ball_new(pool);
    mpfr_set_d(sum->middle, 0.5, MPFR_RNDN);
    for (long j = 1; j <= n / 2; j++) {
        bool negative = false;
        const fh_adaptive_ball cosine = look_up(cosines, n, 2 * j * (2 * k + 1), &negative);
        mpfr_div_si(term->middle, cosine.mpfr->middle, (negative ? 1 : -1) * (4 * j * j - 1),
                    MPFR_RNDN);
        mpfr_add(sum->middle, sum->middle, term->middle, MPFR_RNDN);
    }
    mpfr_set_si_2exp(sum->radius, n + 64, -pool->precision, MPFR_RNDU);
    return fh_adaptive_div(pool, (fh_adaptive_ball){.mpfr = sum},
                           fh_adaptive_exactly(pool, 0.25 * (double)n));
}

static fh_adaptive_ball keep_in_rule(fh_quadrature_rule *rule, const fh_adaptive_pool *pool,
                                     fh_adaptive_ball value)
{
    if (!rule->precision)
        return (fh_adaptive_ball){fh_adaptive_get_ball(pool, value)};
    fh_adaptive_ball kept = fh_adaptive_exactly(&rule->pool, 0);
    fh_adaptive_assign(&rule->pool, &kept, value);
    return kept;
}

static void compute_rule(fh_quadrature_rule *rule)
{
    const long n = 2 * rule->pairs;
    fh_adaptive_pool pool = {.precision = rule->precision + 64};
    fh_adaptive_ball *cosines = flint_malloc((size_t)(n + 1) * sizeof *cosines);
    const fh_adaptive_ball step =
        fh_adaptive_div(&pool, fh_adaptive_pi(&pool), fh_adaptive_exactly(&pool, 2. * (double)n));
    for (long i = 0; i <= n; i++) {
        cosines[i] = fh_adaptive_exactly(&pool, 0);
        fh_mpfr_ball *mark = pool.latest;
        fh_adaptive_assign(&pool, cosines + i,
                           fh_adaptive_cos(&pool, fh_adaptive_times(&pool, step, (double)i)));
        fh_adaptive_pool_release(&pool, mark);
    }
    for (long k = 0; k < rule->pairs; k++) {
        fh_mpfr_ball *mark = pool.latest;
        rule->node[k] = keep_in_rule(rule, &pool, cosines[2 * k + 1]);
        rule->weight[k] = keep_in_rule(rule, &pool, fejer_weight(&pool, cosines, n, k));
        fh_adaptive_pool_release(&pool, mark);
    }
    flint_free(cosines);
    fh_adaptive_pool_clear(&pool);
}

/* A rule of at least so many nodes. Sizes have three leading bits, so that few rules are made. */
static const fh_quadrature_rule *find_rule(fh_quadrature *quadrature, long nodes,
                                           mpfr_prec_t precision)
{
    long pairs = 1;
    for (long step = 1; 2 * pairs < nodes; pairs += step)
        step *= pairs == 8 * step ? 2 : 1;
    for (const fh_quadrature_rule *rule = quadrature->rules; rule; rule = rule->next)
        if (rule->pairs == pairs && rule->precision == precision)
            return rule;
    fh_quadrature_rule *rule = flint_malloc(sizeof *rule);
    fh_adaptive_ball *values = flint_malloc(2 * (size_t)pairs * sizeof *values);
    *rule = (fh_quadrature_rule){quadrature->rules,        pairs,  precision,
                                 {.precision = precision}, values, values + pairs};
    compute_rule(rule);
    return quadrature->rules = rule;
}

void fh_quadrature_clear(fh_quadrature *quadrature)
{
    while (quadrature->rules) {
        fh_quadrature_rule *rule = quadrature->rules;
        quadrature->rules = rule->next;
        fh_adaptive_pool_clear(&rule->pool);
        flint_free(rule->node);
        flint_free(rule);
    }
}

/* The range from centre - half to centre + half. */
typedef struct {
    const fh_integral *integral;
    fh_adaptive_ball centre, half;
    long tolerance;
} subinterval;

/* The integrand on the ball of 2^octaves half-lengths about the subinterval's centre. */
static fh_adaptive_ball enclose_around(fh_adaptive_pool *pool, const subinterval *p, long octaves,
                                       bool *analytic)
{
    const fh_adaptive_ball ball =
        fh_adaptive_widen(pool, p->centre, fh_adaptive_mul_2si(pool, p->half, octaves));
    const fh_adaptive_ball values =
        p->integral->integrand(pool, p->integral->curve, ball, analytic);
    *analytic = *analytic && fh_adaptive_error(pool, values) < FH_ADAPTIVE_UNKNOWN;
    return values;
}

/* On that ball the integrand is within M of a constant. The ball holds the Bernstein ellipse of rho
 * = 2^(octaves + 7/8), and a rule of n nodes with positive weights is then off by at most 8 M /
 * (rho - 1) * rho^(1 - n) < 4 M rho^(1 - n) half-lengths. */
static long nodes_needed(const fh_adaptive_pool *pool, const subinterval *p, long octaves,
                         fh_adaptive_ball values)
{
    const long bits =
        2 + fh_adaptive_error(pool, values) + fh_adaptive_size(pool, p->half) - p->tolerance;
    return 2 + 8 * FLINT_MAX(bits, 0) / (8 * octaves + 7);
}

/* Wider balls are tried while that can save more nodes than it costs. */
static long fewest_nodes(fh_adaptive_pool *pool, const subinterval *p, fh_adaptive_ball values)
{
    long nodes = nodes_needed(pool, p, 1, values);
    for (long octaves = 2; nodes > 8; octaves += 1 + octaves / 2) {
        bool analytic = false;
        values = enclose_around(pool, p, octaves, &analytic);
        const long fewer = analytic ? nodes_needed(pool, p, octaves, values) : nodes;
        if (fewer >= nodes)
            break;
        nodes = fewer;
    }
    return nodes;
}

static fh_adaptive_ball apply_rule(fh_adaptive_pool *pool, const subinterval *p,
                                   const fh_quadrature_rule *rule)
{
    const fh_integrand f = p->integral->integrand;
    const void *curve = p->integral->curve;
    fh_adaptive_ball sum = fh_adaptive_exactly(pool, 0);
    fh_mpfr_ball *mark = pool->latest;
    for (long k = 0; k < rule->pairs; k++) {
        bool analytic = false;
        const fh_adaptive_ball offset = fh_adaptive_mul(pool, p->half, rule->node[k]);
        const fh_adaptive_ball right =
            f(pool, curve, fh_adaptive_add(pool, p->centre, offset), &analytic);
        const fh_adaptive_ball left =
            f(pool, curve, fh_adaptive_sub(pool, p->centre, offset), &analytic);
        const fh_adaptive_ball term =
            fh_adaptive_mul(pool, rule->weight[k], fh_adaptive_add(pool, left, right));
        fh_adaptive_assign(pool, &sum, fh_adaptive_add(pool, sum, term));
        fh_adaptive_pool_release(pool, mark);
    }
    return fh_adaptive_widen(pool, fh_adaptive_mul(pool, sum, p->half),
                             fh_adaptive_mul_2si(pool, fh_adaptive_exactly(pool, 1), p->tolerance));
}

/* Gives the subinterval's integral, and returns whether that is to the tolerance. */
static bool integrate_subinterval(fh_adaptive_pool *pool, fh_quadrature *quadrature,
                                  const subinterval *p, fh_adaptive_ball *value)
{
    bool analytic = false;
    const fh_adaptive_ball values = enclose_around(pool, p, 1, &analytic);
    *value = fh_adaptive_mul(pool, values, fh_adaptive_times(pool, p->half, 2));
    if (fh_adaptive_error(pool, *value) <= p->tolerance)
        return true;
    if (!analytic)
        return false;
    /* More nodes than the precision has bits would not help, and only wild data asks for them. */
    const long nodes = fewest_nodes(pool, p, values);
    if (nodes > pool->precision + 64)
        return false;
    *value = apply_rule(pool, p, find_rule(quadrature, nodes, pool->precision));
    return true;
}

/* What may lie between an end of the range and its middle. */
static fh_adaptive_ball slack_at(fh_adaptive_pool *pool, const fh_integral *integral,
                                 fh_adaptive_ball end)
{
    bool analytic = false;
    return fh_adaptive_mul(pool, fh_adaptive_deviation(pool, end),
                           integral->integrand(pool, integral->curve, end, &analytic));
}

fh_adaptive_ball fh_integrate(fh_adaptive_pool *pool, fh_quadrature *quadrature,
                              const fh_integral *integral)
{
    const fh_adaptive_ball goal = fh_adaptive_middle(pool, integral->to);
    fh_adaptive_ball start = fh_adaptive_middle(pool, integral->from);
    fh_adaptive_ball step = fh_adaptive_middle(pool, fh_adaptive_sub(pool, goal, start));
    fh_adaptive_ball sum = fh_adaptive_widen(pool, fh_adaptive_exactly(pool, 0),
                                             slack_at(pool, integral, integral->from));
    sum = fh_adaptive_widen(pool, sum, slack_at(pool, integral, integral->to));
    fh_mpfr_ball *mark = pool->latest;

    /* A singularity close to the range takes a few tries for each bit of its distance. */
    long tries = 32 * (pool->precision + 32);
    for (ulong done = 0;; fh_adaptive_pool_release(pool, mark)) {
        const fh_adaptive_ball rest = fh_adaptive_sub(pool, goal, start);
        const fh_adaptive_ball beyond =
            fh_adaptive_sub(pool, rest, fh_adaptive_times(pool, step, 1.25));
        const bool last =
            --tries <= 0 ||
            fh_adaptive_middle_sign(pool, beyond) * fh_adaptive_middle_sign(pool, rest) <= 0;
        const fh_adaptive_ball end =
            last ? goal : fh_adaptive_middle(pool, fh_adaptive_add(pool, start, step));
        subinterval p = {integral,
                         .half = fh_adaptive_times(pool, fh_adaptive_sub(pool, end, start), 0.5)};
        p.centre = fh_adaptive_add(pool, start, p.half);
        /* Over all subintervals, these parts of the tolerance sum to a half. */
        p.tolerance = integral->tolerance - 2 * (long)FLINT_BIT_COUNT(done + 1);
        fh_adaptive_ball value;
        if (!integrate_subinterval(pool, quadrature, &p, &value) && tries > 0) {
            fh_adaptive_assign(pool, &step, fh_adaptive_middle(pool, p.half));
            continue;
        }
        fh_adaptive_assign(pool, &sum, fh_adaptive_add(pool, sum, value));
        if (last)
            return sum;
        fh_adaptive_assign(pool, &start, end);
        fh_adaptive_assign(pool, &step,
                           fh_adaptive_middle(pool, fh_adaptive_times(pool, step, 1.5)));
        done++;
    }
}
