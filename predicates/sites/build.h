/* The steps of fh_sites_build(), in their order. */
#ifndef FH_PREDICATES_SITES_BUILD_H
#define FH_PREDICATES_SITES_BUILD_H

#include "predicates/sites/sites.h"

/* Sets the origin and the unit, which is chosen if `unit_squared` is NULL. */
void fh_sites_choose_frame(fh_sites *sites, mpq_srcptr unit_squared);

/* Sets `xy` and `slack`. A coordinate's error is at most 2^-50 of its own size, plus the slack. */
fh_status fh_sites_approximate(fh_context *context, fh_sites *sites);

/* Sorts `exact` and `xy`, drops repeats, and sets `splits` and perhaps `rank`. If `exact` is
 * `borrowed`, it is replaced by a copy, unless this fails. */
fh_status fh_sites_order(fh_context *context, fh_sites *sites, uint32_t *rank, bool borrowed);

/* Sets the grid, if there is one. */
fh_status fh_sites_find_grid(fh_context *context, fh_sites *sites);

static inline uint64_t fh_site_hash(const fh_number xy[2], uint64_t seed)
{
    return fh_number_hash(&xy[1], fh_number_hash(&xy[0], seed));
}

/* Small numbers of one form and exponent are multiples of one step. What is derived from a step
 * takes GMP, so it is kept in a table, under this key and at this key modulo the table's size. */
#define FH_STEP_SLOTS 512U

static inline uint64_t fh_step_key(const fh_number *small, size_t axis)
{
    const uint64_t exponent = (uint32_t)small->exponent;
    return (uint64_t)1 << 40 | exponent << 2 | (uint64_t)small->form << 1 | axis;
}

static inline void fh_step_get_mpq(mpq_ptr step, const fh_number *small)
{
    const fh_number one = {.mantissa = 1, .exponent = small->exponent, .form = small->form};
    fh_number_get_mpq(step, &one);
}

static inline mpq_srcptr fh_sites_origin(const fh_sites *sites, size_t axis)
{
    return axis ? sites->origin_y : sites->origin_x;
}

#endif
