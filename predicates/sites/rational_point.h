/* Spots are rational points, sites or not, with filtered exact predicates. */
#ifndef FH_PREDICATES_SITES_RATIONAL_POINT_H
#define FH_PREDICATES_SITES_RATIONAL_POINT_H

#include "base/memory.h"
#include "predicates/numbers/rational_vector.h"
#include "predicates/sites/sites.h"

/* Holds the exact values of spots, as a stack. Its memory comes from GMP's allocator, as that of
 * the values does, so making a spot cannot fail. All zeros is an empty pool. */
typedef struct fh_pool {
    struct fh_pool_entry *top, *spare;
    size_t count;
} fh_pool;

/* A vector of any value, valid until the pool is released below it. */
fh_vector *fh_pool_take(fh_pool *pool);

/* Gives back all but the first `count` vectors. */
void fh_pool_release(fh_pool *pool, size_t count);
void fh_pool_clear(fh_pool *pool);

/* Passed by value. */
typedef struct fh_spot {
    double xy[2], error;    /* in the frame; `error` bounds that of each, and may be infinite */
    const fh_vector *exact; /* NULL for a site */
    uint32_t site;          /* otherwise FH_NONE, even where a site lies */
} fh_spot;

/* Where spots live. One a thread. */
typedef struct fh_plane {
    const fh_sites *sites;
    double log_reach; /* base 2 */
    fh_vector operands[3];
} fh_plane;

void fh_plane_init(fh_plane *plane, const fh_sites *sites);
void fh_plane_clear(fh_plane *plane);

static inline fh_spot fh_spot_of_site(const fh_plane *plane, uint32_t site)
{
    const double *xy = plane->sites->xy + 2 * (size_t)site;
    return (fh_spot){{xy[0], xy[1]}, fh_site_error(plane->sites, site), NULL, site};
}

/* The spot refers to `exact`, which must stay as it is. */
fh_spot fh_spot_at(const fh_plane *plane, const fh_vector *exact);

/* The same spot, with its value in `pool`. */
fh_spot fh_spot_copy(fh_pool *pool, const fh_spot *spot);

/* The spot's own value, or `buffer` filled with it. */
const fh_vector *fh_spot_value(const fh_plane *plane, const fh_spot *spot, fh_vector *buffer);

/* Sets `start` to one site, and returns the step from there to another. */
fh_vector *fh_site_step(fh_vector *start, const fh_plane *plane, fh_pool *pool, uint32_t from,
                        uint32_t to);

/* a + (share / parts) * (b - a) */
fh_spot fh_spot_between(fh_plane *plane, fh_pool *pool, const fh_spot *a, const fh_spot *b,
                        long share, unsigned long parts);

/* Where the segment from a to b, whose ends are on opposite sides of the line cd, crosses it. */
fh_spot fh_spot_crossing(fh_plane *plane, fh_pool *pool, const fh_spot *a, const fh_spot *b,
                         const fh_spot *c, const fh_spot *d);

/* Rounded to the nearest multiples of 10^grain. */
fh_spot fh_spot_round(fh_plane *plane, fh_pool *pool, const fh_spot *spot, long grain);

/* The base-2 logarithm of the distance in reaches, within 0.01 at any scale; -infinity for 0. */
double fh_spot_log_distance(fh_plane *plane, const fh_spot *a, const fh_spot *b);

/* The predicates are exact. This is the sign of one coordinate of a - b. */
int fh_spot_compare(fh_plane *plane, const fh_spot *a, const fh_spot *b, int axis);
bool fh_spot_equal(fh_plane *plane, const fh_spot *a, const fh_spot *b);

/* The signs of (b - a) x (c - a) and of (b - a) . (c - a). */
int fh_spot_orientation(fh_plane *plane, const fh_spot *a, const fh_spot *b, const fh_spot *c);
int fh_spot_alignment(fh_plane *plane, const fh_spot *a, const fh_spot *b, const fh_spot *c);

/* The sign of the distance less `reaches` times the reach. */
int fh_spot_distance(fh_plane *plane, const fh_spot *a, const fh_spot *b, unsigned reaches);

static inline bool fh_spot_reaches(fh_plane *plane, const fh_spot *a, const fh_spot *b)
{
    return fh_spot_distance(plane, a, b, 1) <= 0;
}

/* Whether `point` is on the closed segment from a to b, which may be equal. */
bool fh_spot_on_segment(fh_plane *plane, const fh_spot *point, const fh_spot *a, const fh_spot *b);

#endif
