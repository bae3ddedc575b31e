/* The loop over precision rounds, and sites and vertices enclosed in MPFR from their exact
 * values. */
#include "freespace/topology/evaluator.h"

#include "base/thread_decisions.h"
#include "freespace/result/vertex.h"
#include "predicates/numbers/rational_vector.h"

#include <float.h>
#include <stdlib.h>

enum {
    FIRST_PRECISION = 128,

    /* Giving up decides nothing: it only ends the work on a forged boundary, with an error. The
     * limit is far above the few multiples of the input's length that true boundaries take. */
    SPARE_BITS = 2048,
    BITS_PER_INPUT_BIT = 64
};

/* The exact points that a query has built last. It asks for the same few again and again. */
enum { EXACT_VERTICES = 16 };

struct fh_exact_vertices {
    uint32_t vertex[EXACT_VERTICES];
    fh_point point[EXACT_VERTICES];
    size_t built;
};

static fh_point *exact_vertex(const fh_evaluator *evaluator, uint32_t vertex)
{
    struct fh_exact_vertices *exact = evaluator->exact;
    for (size_t i = 0; i < exact->built && i < EXACT_VERTICES; i++)
        if (exact->vertex[i] == vertex)
            return &exact->point[i];
    const size_t slot = exact->built++ % EXACT_VERTICES;
    if (exact->built <= EXACT_VERTICES)
        fh_point_init(&exact->point[slot]);
    exact->vertex[slot] = vertex;
    fh_vertex_exact(&exact->point[slot], evaluator->space,
                    &evaluator->space->vertices.items[vertex]);
    return &exact->point[slot];
}

fh_status fh_bad_boundary(fh_context *context, const fh_freespace *space, const char *why)
{
    if (space->certified)
        return FH_FAIL(context, FH_ERROR_INTERNAL, "the boundary is inconsistent: %s", why);
    return FH_FAIL(context, FH_NOT_CLOSED, "the boundary does not close up in float arithmetic: %s",
                   why);
}

/* In doubles the margin covers the rounding of the sum. */
double fh_adaptive_bound(const fh_adaptive_pool *pool, fh_adaptive_ball a, int side)
{
    if (!pool->precision) {
        const double margin = fh_ball_rounded(2 * a.ball.middle, a.ball.radius).radius;
        const double bound = a.ball.middle + side * margin;
        return isnan(bound) ? side * (double)INFINITY : bound;
    }
    const mpfr_rnd_t outward = side > 0 ? MPFR_RNDU : MPFR_RNDD;
    MPFR_DECL_INIT(bound, DBL_MANT_DIG);
    (side > 0 ? mpfr_add : mpfr_sub)(bound, a.mpfr->middle, a.mpfr->radius, outward);
    return mpfr_get_d(bound, outward);
}

fh_box fh_adaptive_vector_box(const fh_adaptive_pool *pool, fh_adaptive_vector a)
{
    return (fh_box){{fh_adaptive_bound(pool, a.x, -1), fh_adaptive_bound(pool, a.y, -1)},
                    {fh_adaptive_bound(pool, a.x, 1), fh_adaptive_bound(pool, a.y, 1)}};
}

static void note_length(fh_evaluator *evaluator, size_t bits)
{
    if (bits > evaluator->input_bits)
        evaluator->input_bits = bits;
}

static fh_adaptive_ball from_rational(fh_evaluator *evaluator, mpq_srcptr value)
{
    note_length(evaluator,
                mpz_sizeinbase(mpq_numref(value), 2) + mpz_sizeinbase(mpq_denref(value), 2));
    return fh_adaptive_from_mpq(&evaluator->pool, value);
}

static fh_adaptive_vector into_frame(fh_evaluator *evaluator, fh_adaptive_vector point)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    const fh_adaptive_vector moved = fh_adaptive_vector_mul(
        pool, fh_adaptive_vector_sub(pool, point, evaluator->origin), evaluator->per_reach);
    const long bits = FLINT_MAX(fh_adaptive_size(pool, moved.x), fh_adaptive_size(pool, moved.y));
    if (bits > evaluator->distance_bits && bits < FH_ADAPTIVE_UNKNOWN)
        evaluator->distance_bits = bits;
    return moved;
}

fh_adaptive_vector fh_evaluator_rational(fh_evaluator *evaluator, mpq_srcptr x, mpq_srcptr y)
{
    return into_frame(
        evaluator, (fh_adaptive_vector){from_rational(evaluator, x), from_rational(evaluator, y)});
}

fh_adaptive_vector fh_evaluator_site(fh_evaluator *evaluator, uint32_t site)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    fh_site_get_mpq(x, y, &evaluator->space->canonical->sites, site);
    const fh_adaptive_vector point = fh_evaluator_rational(evaluator, x, y);
    mpq_clears(x, y, NULL);
    return point;
}

static void note_point_length(fh_evaluator *evaluator, const fh_point *point)
{
    const fmpz_poly_struct *parts[4] = {point->x, point->y, point->w, point->t.polynomial};
    for (size_t i = 0; i < 4; i++)
        note_length(evaluator, (size_t)labs(fmpz_poly_max_bits(parts[i])));
    note_length(evaluator, fmpq_height_bits(point->radicand));
}

static fh_adaptive_ball from_double_double(fh_adaptive_pool *pool, fh_double_double value)
{
    const fh_adaptive_ball sum = fh_adaptive_add(pool, fh_adaptive_exactly(pool, value.high),
                                                 fh_adaptive_exactly(pool, value.low));
    return fh_adaptive_widen(pool, sum, fh_adaptive_exactly(pool, 2 * value.error));
}

/* Within about 2^-80 of the reach. */
static bool is_precise_enough(const fh_sites *sites, fh_precise_point at)
{
    return scalbln(at.x.error + at.y.error, sites->inverse_unit_exponent) < 0x1p-80;
}

/* The first round in MPFR takes a vertex from double-doubles, where they serve. */
fh_adaptive_vector fh_evaluator_vertex(fh_evaluator *evaluator, uint32_t vertex)
{
    fh_adaptive_pool *pool = &evaluator->pool;
    if (evaluator->round == FH_ROUNDS_IN_DOUBLES) {
        const fh_freespace *space = evaluator->space;
        const fh_precise_point at = fh_vertex_precise(space, &space->vertices.items[vertex]);
        if (is_precise_enough(&space->canonical->sites, at))
            return into_frame(evaluator, (fh_adaptive_vector){from_double_double(pool, at.x),
                                                              from_double_double(pool, at.y)});
    }
    fh_point *point = exact_vertex(evaluator, vertex);
    fh_interval x, y;
    fh_interval_init(&x, pool->precision);
    fh_interval_init(&y, pool->precision);
    fh_point_enclose(&x, &y, point);
    note_point_length(evaluator, point);
    const fh_adaptive_vector at = {fh_adaptive_from_interval(pool, &x),
                                   fh_adaptive_from_interval(pool, &y)};
    fh_interval_clear(&x);
    fh_interval_clear(&y);
    return into_frame(evaluator, at);
}

/* About the bits that are lost when the frame's origin is subtracted. */
static mpfr_prec_t cancelled_bits(const fh_sites *sites)
{
    const mpq_srcptr origin[] = {sites->origin_x, sites->origin_y};
    long most = 0;
    for (int axis = 0; axis < 2; axis++) {
        const long bits =
            fh_rational_octave(origin[axis]) - fh_rational_octave(sites->unit_squared) / 2;
        if (mpq_sgn(origin[axis]) != 0 && bits > most)
            most = bits;
    }
    return most;
}

static void restart_in_mpfr(fh_evaluator *evaluator, mpfr_prec_t precision)
{
    const fh_sites *sites = &evaluator->space->canonical->sites;
    fh_adaptive_pool *pool = &evaluator->pool;
    fh_adaptive_pool_restart(pool, precision);
    evaluator->origin.x = from_rational(evaluator, sites->origin_x);
    evaluator->origin.y = from_rational(evaluator, sites->origin_y);
    evaluator->per_reach =
        fh_adaptive_div(pool, fh_adaptive_exactly(pool, 1),
                        fh_adaptive_sqrt(pool, from_rational(evaluator, sites->unit_squared)));
}

void fh_evaluator_count(const fh_freespace *space, fh_decision_stage stage)
{
    if (space->certified)
        fh_count_decision(&fh_thread_decisions, FH_DECISION_TOPOLOGY, stage);
}

fh_status fh_evaluate_adaptively(fh_context *context, const fh_freespace *space,
                                 fh_adaptive_query query, void *data)
{
    fh_evaluator evaluator = {.space = space};
    for (; evaluator.round < FH_ROUNDS_IN_DOUBLES; evaluator.round++)
        if (query(&evaluator, data)) {
            fh_evaluator_count(space, FH_BY_DOUBLES);
            return FH_OK;
        }

    struct fh_exact_vertices exact = {.built = 0};
    evaluator.exact = &exact;
    bool settled = false, hopeful = space->certified;
    const mpfr_prec_t cancelled = cancelled_bits(&space->canonical->sites);
    for (evaluator.useful_bits = FIRST_PRECISION; hopeful && !settled; evaluator.round++) {
        /* Some of the first precision is spare, so that ordinary distances need no more. */
        const long lost =
            evaluator.distance_bits > FIRST_PRECISION / 4 ? evaluator.distance_bits : 0;
        restart_in_mpfr(&evaluator, evaluator.useful_bits + cancelled + lost);
        settled = query(&evaluator, data);
        if (evaluator.distance_bits < lost + FIRST_PRECISION / 2)
            evaluator.useful_bits *= 2;
        hopeful =
            (size_t)evaluator.useful_bits <= SPARE_BITS + BITS_PER_INPUT_BIT * evaluator.input_bits;
    }
    fh_adaptive_pool_clear(&evaluator.pool);
    for (size_t i = 0; i < exact.built && i < EXACT_VERTICES; i++)
        fh_point_clear(&exact.point[i]);
    if (settled)
        fh_evaluator_count(space, FH_BY_MPFR);
    return settled ? FH_OK : fh_bad_boundary(context, space, "edges cannot be told apart");
}
