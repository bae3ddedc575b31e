#include "freespace/topology/evaluator.h"

#include "base/thread_decisions.h"

#include <float.h>
#include <stdlib.h>

enum {
    FIRST_PRECISION = 128,

    /* Giving up decides nothing: it only ends the work on a forged boundary, with an error. The
     * limit is far above the few multiples of the input's length that true boundaries take. */
    SPARE_BITS = 2048,
    BITS_PER_INPUT_BIT = 64
};

fh_status fh_bad_boundary(fh_context *context, const fh_freespace *space, const char *why)
{
    if (space->certified)
        return FH_FAIL(context, FH_ERROR_INTERNAL, "the boundary is inconsistent: %s", why);
    return FH_FAIL(context, FH_NOT_CLOSED, "the boundary does not close up in float arithmetic: %s",
                   why);
}

/* In doubles the margin covers the rounding of the sum. */
double fh_real_bound(const fh_reals *pool, fh_real a, int side)
{
    if (!pool->precision) {
        const double margin = fh_disc_rounded(2 * a.disc.middle, a.disc.radius).radius;
        const double bound = a.disc.middle + side * margin;
        return isnan(bound) ? side * (double)INFINITY : bound;
    }
    const mpfr_rnd_t outward = side > 0 ? MPFR_RNDU : MPFR_RNDD;
    MPFR_DECL_INIT(bound, DBL_MANT_DIG);
    (side > 0 ? mpfr_add : mpfr_sub)(bound, a.precise->middle, a.precise->radius, outward);
    return mpfr_get_d(bound, outward);
}

fh_box fh_real_vector_box(const fh_reals *pool, fh_real_vector a)
{
    return (fh_box){{fh_real_bound(pool, a.x, -1), fh_real_bound(pool, a.y, -1)},
                    {fh_real_bound(pool, a.x, 1), fh_real_bound(pool, a.y, 1)}};
}

fh_real_vector fh_real_vector_hull(fh_reals *pool, fh_real_vector a, fh_real_vector b)
{
    const fh_real half = fh_real_exactly(pool, 0.5);
    const fh_real_vector middle = fh_real_vector_mul(pool, fh_real_vector_add(pool, a, b), half);
    const fh_real_vector reach = fh_real_vector_mul(pool, fh_real_vector_sub(pool, a, b), half);
    return (fh_real_vector){fh_real_widen(pool, middle.x, reach.x),
                            fh_real_widen(pool, middle.y, reach.y)};
}

static void note_length(fh_gauge *gauge, size_t bits)
{
    if (bits > gauge->input_bits)
        gauge->input_bits = bits;
}

static fh_real from_rational(fh_gauge *gauge, mpq_srcptr value)
{
    note_length(gauge, mpz_sizeinbase(mpq_numref(value), 2) + mpz_sizeinbase(mpq_denref(value), 2));
    return fh_real_from_mpq(&gauge->pool, value);
}

static fh_real_vector into_frame(fh_gauge *gauge, fh_real_vector point)
{
    fh_reals *pool = &gauge->pool;
    return fh_real_vector_mul(pool, fh_real_vector_sub(pool, point, gauge->origin),
                              gauge->per_reach);
}

fh_real_vector fh_gauge_rational(fh_gauge *gauge, mpq_srcptr x, mpq_srcptr y)
{
    return into_frame(gauge, (fh_real_vector){from_rational(gauge, x), from_rational(gauge, y)});
}

fh_real_vector fh_gauge_site(fh_gauge *gauge, uint32_t site)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    fh_site_get_mpq(x, y, &gauge->space->ground->sites, site);
    const fh_real_vector point = fh_gauge_rational(gauge, x, y);
    mpq_clears(x, y, NULL);
    return point;
}

static void note_point_length(fh_gauge *gauge, const fh_point *point)
{
    const fmpz_poly_struct *parts[4] = {point->x, point->y, point->w, point->t.polynomial};
    for (size_t i = 0; i < 4; i++)
        note_length(gauge, (size_t)labs(fmpz_poly_max_bits(parts[i])));
    note_length(gauge, fmpq_height_bits(point->radicand));
}

fh_real_vector fh_gauge_vertex(fh_gauge *gauge, uint32_t vertex)
{
    fh_reals *pool = &gauge->pool;
    fh_point point;
    fh_interval x, y;
    fh_point_init(&point);
    fh_interval_init(&x, pool->precision);
    fh_interval_init(&y, pool->precision);
    fh_vertex_exact(&point, gauge->space, &gauge->space->vertices.items[vertex]);
    fh_point_enclose(&x, &y, &point);
    note_point_length(gauge, &point);
    const fh_real_vector at = {fh_real_from_interval(pool, &x), fh_real_from_interval(pool, &y)};
    fh_interval_clear(&x);
    fh_interval_clear(&y);
    fh_point_clear(&point);
    return into_frame(gauge, at);
}

static long log2_of(mpq_srcptr value)
{
    return (long)mpz_sizeinbase(mpq_numref(value), 2) - (long)mpz_sizeinbase(mpq_denref(value), 2);
}

/* About the bits that are lost when the frame's origin is subtracted. */
static mpfr_prec_t cancelled_bits(const fh_sites *sites)
{
    const mpq_srcptr origin[] = {sites->origin_x, sites->origin_y};
    long most = 0;
    for (int axis = 0; axis < 2; axis++) {
        const long bits = log2_of(origin[axis]) - log2_of(sites->unit_squared) / 2;
        if (mpq_sgn(origin[axis]) != 0 && bits > most)
            most = bits;
    }
    return most;
}

static void turn_to_mpfr(fh_gauge *gauge, mpfr_prec_t precision)
{
    const fh_sites *sites = &gauge->space->ground->sites;
    fh_reals *pool = &gauge->pool;
    fh_reals_restart(pool, precision);
    gauge->origin.x = from_rational(gauge, sites->origin_x);
    gauge->origin.y = from_rational(gauge, sites->origin_y);
    gauge->per_reach = fh_real_div(pool, fh_real_exactly(pool, 1),
                                   fh_real_sqrt(pool, from_rational(gauge, sites->unit_squared)));
}

void fh_gauge_count(const fh_freespace *space, fh_tally_stage stage)
{
    if (space->certified)
        fh_tally_count(&fh_thread_tally, FH_TALLY_TOPOLOGY, stage);
}

fh_status fh_gauge_settle(fh_context *context, const fh_freespace *space, fh_question question,
                          void *data)
{
    fh_gauge gauge = {.space = space};
    for (; gauge.attempt < FH_ROUGH_ATTEMPTS; gauge.attempt++)
        if (question(&gauge, data)) {
            fh_gauge_count(space, FH_BY_DOUBLES);
            return FH_OK;
        }

    bool settled = false, hopeful = space->certified;
    mpfr_prec_t precision = FIRST_PRECISION + cancelled_bits(&space->ground->sites);
    for (; hopeful && !settled; gauge.attempt++) {
        turn_to_mpfr(&gauge, precision);
        settled = question(&gauge, data);
        precision *= 2;
        hopeful = (size_t)precision <= SPARE_BITS + BITS_PER_INPUT_BIT * gauge.input_bits;
    }
    fh_reals_clear(&gauge.pool);
    if (settled)
        fh_gauge_count(space, FH_BY_MPFR);
    return settled ? FH_OK : fh_bad_boundary(context, space, "edges cannot be told apart");
}
