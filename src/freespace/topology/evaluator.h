/* Questions about the boundary, put in enclosed reals: first in doubles, then in MPFR.
 *
 * Topology asks only questions whose answer is a strict inequality, about a line or a circle of its
 * own choosing. So a question is put in *attempts*, each with another choice and from some point on
 * with more precision, until no enclosure is in doubt. All lengths are in the frame. */
#ifndef FH_TOPOLOGY_GAUGE_H
#define FH_TOPOLOGY_GAUGE_H

#include "freespace/result/result.h"
#include "predicates/enclosures/adaptive_vector.h"
#include "spatial/box_tree.h"

/* With only `space` set, it is the first attempt. */
typedef struct fh_gauge {
    const fh_freespace *space;
    unsigned attempt;
    fh_reals pool;

    /* These serve MPFR. */
    fh_real_vector origin;
    fh_real per_reach;
    size_t input_bits; /* the longest exact number that the question has touched */
} fh_gauge;

enum { FH_ROUGH_ATTEMPTS = 3 }; /* those in doubles */

/* Makes one attempt. Returns false if it ends in doubt. */
typedef bool (*fh_question)(fh_gauge *gauge, void *data);

/* Makes attempts until one succeeds. Only a boundary that is not what it claims to be, such as one
 * with two edges on top of each other, outlasts them. */
fh_status fh_gauge_settle(fh_context *context, const fh_freespace *space, fh_question question,
                          void *data);

/* Counts a question that was settled without fh_gauge_settle(), which counts its own. */
void fh_gauge_count(const fh_freespace *space, fh_tally_stage stage);

/* The failure that suits a boundary which makes no sense: FH_NOT_CLOSED unless it is certified. */
fh_status fh_bad_boundary(fh_context *context, const fh_freespace *space, const char *why);

/* A number from 0.15 to 0.85, far from simple fractions, and new for each attempt. */
static inline double gauge_choice(const fh_gauge *gauge)
{
    const uint32_t golden = 2654435769U * (gauge->attempt + 1);
    return 0.15 + 0.7 * 0x1p-32 * golden;
}

/* Points in the frame. These three serve MPFR's stage only. */
fh_real_vector fh_gauge_rational(fh_gauge *gauge, mpq_srcptr x, mpq_srcptr y);
fh_real_vector fh_gauge_site(fh_gauge *gauge, uint32_t site);
fh_real_vector fh_gauge_vertex(fh_gauge *gauge, uint32_t vertex);

static inline fh_real_vector gauge_site(fh_gauge *gauge, uint32_t site)
{
    if (gauge->pool.precision)
        return fh_gauge_site(gauge, site);
    const fh_sites *sites = &gauge->space->ground->sites;
    const double *xy = &sites->xy[2 * (size_t)site], error = fh_site_error(sites, site);
    return (fh_real_vector){{{xy[0], error}}, {{xy[1], error}}};
}

static inline fh_real_vector gauge_vertex(fh_gauge *gauge, uint32_t vertex)
{
    if (gauge->pool.precision)
        return fh_gauge_vertex(gauge, vertex);
    const fh_vertex *at = &gauge->space->vertices.items[vertex];
    const double error = gauge->space->certified ? at->error : 0;
    return (fh_real_vector){{{at->x, error}}, {{at->y, error}}};
}

/* A sign, or 0 for a doubt. An uncertified boundary is taken at its doubles' word. */
static inline int gauge_sign(const fh_gauge *gauge, fh_real a)
{
    if (gauge->pool.precision)
        return fh_real_sign(&gauge->pool, a);
    if (gauge->space->certified)
        return fh_disc_sign(a.disc);
    return a.disc.middle < 0 ? -1 : 1;
}

static inline int gauge_compare(fh_gauge *gauge, fh_real a, fh_real b)
{
    return gauge_sign(gauge, fh_real_sub(&gauge->pool, a, b));
}

/* A double that bounds the value from above (`side` is +1) or below (-1); perhaps infinite, and
 * never NaN. */
double fh_real_bound(const fh_reals *pool, fh_real a, int side);
fh_box fh_real_vector_box(const fh_reals *pool, fh_real_vector a);

static inline fh_box vertex_box(const fh_freespace *space, uint32_t vertex)
{
    fh_gauge first = {.space = space};
    return fh_real_vector_box(&first.pool, gauge_vertex(&first, vertex));
}

/* Holds both vectors and all between. */
fh_real_vector fh_real_vector_hull(fh_reals *pool, fh_real_vector a, fh_real_vector b);

#endif
