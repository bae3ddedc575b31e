/* Rounds vertices to doubles. They are tried in double-doubles, which settles all but zeros, near
 * ties and extreme scales. The rest go through MPFR. */
#include "freespace/result/round_vertex.h"

#include "freespace/result/vertex.h"
#include "predicates/algebraic/point_double_double.h"
#include "predicates/algebraic/point_simplify.h"

enum { APPROXIMATION_BITS = 100, TIE_BITS = 90 };

typedef fh_precise_point vector;

static vector from_origin(const fh_sites *sites)
{
    return (vector){fh_double_double_from_mpq(sites->origin_x),
                    fh_double_double_from_mpq(sites->origin_y)};
}

static vector from_point(const fh_point *point)
{
    fh_double_double xy[2];
    fh_double_double_from_point(xy, point);
    return (vector){xy[0], xy[1]};
}

static vector estimate(const fh_freespace *space, const fh_vertex *vertex)
{
    const fh_sites *sites = &space->canonical->sites;
    switch (vertex->form) {
    case FH_VERTEX_SITE:
    case FH_VERTEX_CIRCLES:
    case FH_VERTEX_CHORD:
        return fh_vertex_precise(space, vertex);
    case FH_VERTEX_ROUNDED:
        return fh_precise_move(
            from_origin(sites),
            fh_double_double_root(fh_double_double_from_mpq(sites->unit_squared)),
            (vector){{vertex->x, 0, 0}, {vertex->y, 0, 0}});
    case FH_VERTEX_STORED:
        return from_point(&space->stored.items[vertex->site[0]]);
    default:
        return (vector){fh_double_double_unknown(), fh_double_double_unknown()};
    }
}

/* The first rounding puts an exact tie back in its place, from whichever side it was approached. */
static fh_scaled_double round_closely(mpfr_srcptr value)
{
    MPFR_DECL_INIT(tied, TIE_BITS);
    mpfr_set(tied, value, MPFR_RNDN);
    fh_scaled_double rounded = {0};
    rounded.factor = mpfr_get_d_2exp(&rounded.exponent, tied, MPFR_RNDN);
    return rounded;
}

static bool settle(fh_scaled_double xy[2], vector near)
{
    xy[0] = (fh_scaled_double){near.x.high, 0};
    xy[1] = (fh_scaled_double){near.y.high, 0};
    return fh_double_double_is_settled(near.x) && fh_double_double_is_settled(near.y);
}

void fh_point_round(fh_scaled_double xy[2], const fh_point *point)
{
    if (settle(xy, from_point(point)))
        return;
    fh_point copy;
    fh_point_init(&copy);
    fh_point_set(&copy, point);
    MPFR_DECL_INIT(value, APPROXIMATION_BITS);
    for (int axis = 0; axis < 2; axis++) {
        fh_point_approximate(value, &copy, axis);
        xy[axis] = round_closely(value);
    }
    fh_point_clear(&copy);
}

static bool round_site(fh_scaled_double *coordinate, const fh_number *exact)
{
    *coordinate = (fh_scaled_double){fh_number_get_double(exact), 0};
    return isnormal(coordinate->factor) || (exact->form == FH_NUMBER_DECIMAL && !exact->mantissa);
}

void fh_vertex_round(fh_scaled_double xy[2], const fh_freespace *space, const fh_vertex *vertex)
{
    const fh_sites *sites = &space->canonical->sites;
    if (vertex->form == FH_VERTEX_SITE) {
        const fh_number *exact = &sites->exact[2 * (size_t)vertex->site[0]];
        if (round_site(&xy[0], &exact[0]) && round_site(&xy[1], &exact[1]))
            return;
    }
    if (settle(xy, estimate(space, vertex)))
        return;
    fh_point point;
    fh_point_init(&point);
    fh_vertex_exact(&point, space, vertex);
    fh_point_round(xy, &point);
    fh_point_clear(&point);
}

void fh_vertex_offset(mpfr_t offset[2], const fh_freespace *space, const fh_vertex *vertex,
                      mpq_srcptr x, mpq_srcptr y)
{
    fh_point point;
    fh_point_init(&point);
    fh_vertex_exact(&point, space, vertex);
    fmpq_t step[2];
    for (int axis = 0; axis < 2; axis++) {
        fmpq_init(step[axis]);
        fmpq_set_mpq(step[axis], axis ? y : x);
        fmpq_neg(step[axis], step[axis]);
    }
    fh_point_translate(&point, step[0], step[1]);
    for (int axis = 0; axis < 2; axis++) {
        fh_point_approximate(offset[axis], &point, axis);
        fmpq_clear(step[axis]);
    }
    fh_point_clear(&point);
}

/* Whether site[1] and site[2] are distinct, and their line comes within reach of site[0]. */
static bool chord_meets(const fh_sites *sites, const uint32_t site[3])
{
    mpq_t x[3];
    mpq_t y[3];
    for (int i = 0; i < 3; i++) {
        mpq_inits(x[i], y[i], NULL);
        fh_site_get_mpq(x[i], y[i], sites, site[i]);
    }
    for (int i = 0; i < 3; i += 2) {
        mpq_sub(x[i], x[i], x[1]);
        mpq_sub(y[i], y[i], y[1]);
    }
    mpq_ptr across = x[0];
    mpq_mul(x[0], x[0], y[2]);
    mpq_mul(y[0], y[0], x[2]);
    mpq_sub(across, x[0], y[0]);
    mpq_mul(across, across, across);
    mpq_ptr limit = x[2];
    mpq_mul(x[2], x[2], x[2]);
    mpq_mul(y[2], y[2], y[2]);
    mpq_add(limit, x[2], y[2]);
    mpq_mul(limit, limit, sites->unit_squared);
    const bool meets = mpq_sgn(limit) > 0 && mpq_cmp(across, limit) <= 0;
    for (int i = 0; i < 3; i++)
        mpq_clears(x[i], y[i], NULL);
    return meets;
}

static bool exists(const fh_sites *sites, const fh_vertex *vertex)
{
    const uint32_t *site = vertex->site;
    fh_decisions decisions = {0};
    if (vertex->form == FH_VERTEX_CIRCLES)
        return fh_sites_distance(sites, site[0], site[1], 0, &decisions) > 0 &&
               fh_sites_distance(sites, site[0], site[1], 4, &decisions) <= 0;
    return vertex->form != FH_VERTEX_CHORD || chord_meets(sites, site);
}

bool fh_vertex_place(fh_vertex *vertex, const fh_freespace *space)
{
    const fh_sites *sites = &space->canonical->sites;
    const vector offset = fh_precise_less(estimate(space, vertex), from_origin(sites));
    const fh_double_double unit =
        fh_double_double_root(fh_double_double_from_mpq(sites->unit_squared));
    const fh_double_double x = fh_double_double_quotient(offset.x, unit);
    const fh_double_double y = fh_double_double_quotient(offset.y, unit);

    /* A finite error also proves that the root was real. The bound covers its own rounding. */
    const double size = fabs(x.high) + fabs(y.high);
    if (x.error + y.error < 0x1p-55 * size && size < FH_FRAME_LIMIT) {
        vertex->x = x.high;
        vertex->y = y.high;
        vertex->error = (float)(0x1p-52 * size + 0x1p-120);
        return true;
    }
    if (!exists(sites, vertex))
        return false;
    fh_vertex_sharpen(space, vertex);
    return true;
}
