/* What follows when the quick filter of a predicate on sites fails. */
#ifndef FH_PREDICATES_SITES_SIGNS_EXACT_H
#define FH_PREDICATES_SITES_SIGNS_EXACT_H

#include "predicates/signs/integer_stage.h"
#include "predicates/sites/sites.h"

/* A formula of the vectors from site ends[1] to ends[0], from ends[3] to ends[2], and so on. */
int fh_sites_settle(const fh_sites *sites, fh_formula formula, const uint32_t *ends,
                    fh_decisions *decisions);

/* As fh_sites_distance(). */
int fh_sites_settle_distance(const fh_sites *sites, uint32_t a, uint32_t b, unsigned times,
                             fh_decisions *decisions);

/* These need a grid, and the last needs the unit on it. */
static inline void fh_grid_vector(int64_t v[2], const fh_sites *sites, size_t head, size_t tail)
{
    v[0] = sites->grid[2 * head] - sites->grid[2 * tail];
    v[1] = sites->grid[2 * head + 1] - sites->grid[2 * tail + 1];
}

static inline fh_int128 fh_grid_distance_squared(const fh_sites *sites, size_t a, size_t b)
{
    int64_t v[2];
    fh_grid_vector(v, sites, a, b);
    const fh_int128 wide[2] = {v[0], v[1]};
    fh_int128 t[2];
    FH_DOT_OF(plain, t, wide, wide);
    return t[0];
}

static inline int fh_grid_distance(const fh_sites *sites, size_t a, size_t b, unsigned times)
{
    const fh_uint128 radius = (fh_uint128)sites->grid_unit_squared[0] * times;
    fh_uint128 length = (fh_uint128)fh_grid_distance_squared(sites, a, b);
    if (__builtin_mul_overflow(length, sites->grid_unit_squared[1], &length))
        return 1;
    return (length > radius) - (length < radius);
}

/* The sign of |site - (x, y)|^2 - radius_squared, in GMP. */
int fh_site_beyond(const fh_sites *sites, uint32_t site, mpq_srcptr x, mpq_srcptr y,
                   mpq_srcptr radius_squared);

#endif
