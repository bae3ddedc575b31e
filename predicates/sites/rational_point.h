/* Points with rational coordinates, whether sites or not, and exact predicates on them. Queries
 * and the planner work with these. */
#ifndef FH_PREDICATES_SITES_RATIONAL_POINT_H
#define FH_PREDICATES_SITES_RATIONAL_POINT_H

#include "base/memory.h"
#include "predicates/numbers/rational_vector.h"
#include "predicates/sites/sites.h"

/* Holds the exact values of rational points, as a stack. Its memory comes from GMP's allocator, as
 * that of the values does, so making a rational point cannot fail. All zeros is an empty pool. */
typedef struct fh_vector_pool {
    struct fh_vector_pool_entry *top, *spare;
    size_t count;
} fh_vector_pool;

/* A vector of any value, valid until the pool is released below it. */
fh_vector *fh_vector_pool_take(fh_vector_pool *pool);

/* Gives back all but the first `count` vectors. */
void fh_vector_pool_release(fh_vector_pool *pool, size_t count);
void fh_vector_pool_clear(fh_vector_pool *pool);

/* Passed by value. */
typedef struct fh_rational_point {
    double xy[2], error;    /* in the frame; `error` bounds that of each, and may be infinite */
    const fh_vector *exact; /* NULL for a site */
    uint32_t site;          /* otherwise FH_NONE, even where a site lies */
} fh_rational_point;

/* The sites that give the frame, and scratch for the exact predicates. Each thread needs its
 * own. */
typedef struct fh_rational_kernel {
    const fh_sites *sites;
    double log_reach; /* base 2 */
    fh_vector operands[3];
} fh_rational_kernel;

void fh_rational_kernel_init(fh_rational_kernel *kernel, const fh_sites *sites);
void fh_rational_kernel_clear(fh_rational_kernel *kernel);

static inline fh_rational_point fh_site_point(const fh_sites *sites, uint32_t site)
{
    const double *xy = sites->xy + 2 * (size_t)site;
    return (fh_rational_point){{xy[0], xy[1]}, fh_site_error(sites, site), NULL, site};
}

static inline fh_rational_point fh_rational_point_of_site(const fh_rational_kernel *kernel,
                                                          uint32_t site)
{
    return fh_site_point(kernel->sites, site);
}

/* The point refers to `exact`, which must stay as it is. */
fh_rational_point fh_rational_point_at(const fh_rational_kernel *kernel, const fh_vector *exact);

/* The same point, with its value in `pool`. */
fh_rational_point fh_rational_point_copy(fh_vector_pool *pool, const fh_rational_point *point);

/* The point's own value, or `buffer` filled with it. */
const fh_vector *fh_rational_point_value(const fh_rational_kernel *kernel,
                                         const fh_rational_point *point, fh_vector *buffer);

/* Sets `start` to one site, and returns the step from there to another. */
fh_vector *fh_site_step(fh_vector *start, const fh_rational_kernel *kernel, fh_vector_pool *pool,
                        uint32_t from, uint32_t to);

/* a + (numerator / denominator) * (b - a) */
fh_rational_point fh_rational_point_between(fh_rational_kernel *kernel, fh_vector_pool *pool,
                                            const fh_rational_point *a, const fh_rational_point *b,
                                            long numerator, unsigned long denominator);

/* Where the segment from a to b, whose ends are on opposite sides of the line cd, crosses it. */
fh_rational_point fh_rational_point_crossing(fh_rational_kernel *kernel, fh_vector_pool *pool,
                                             const fh_rational_point *a, const fh_rational_point *b,
                                             const fh_rational_point *c,
                                             const fh_rational_point *d);

/* Rounded to the nearest multiples of 10^decimal_exponent. */
fh_rational_point fh_rational_point_round(fh_rational_kernel *kernel, fh_vector_pool *pool,
                                          const fh_rational_point *point, long decimal_exponent);

/* The base-2 logarithm of the distance in reaches, within 0.01 at any scale; -infinity for 0. */
double fh_rational_point_log_distance(fh_rational_kernel *kernel, const fh_rational_point *a,
                                      const fh_rational_point *b);

/* The predicates are exact. This is the sign of one coordinate of a - b. */
int fh_rational_point_compare(fh_rational_kernel *kernel, const fh_rational_point *a,
                              const fh_rational_point *b, int axis);
bool fh_rational_point_equal(fh_rational_kernel *kernel, const fh_rational_point *a,
                             const fh_rational_point *b);

/* The signs of (b - a) x (c - a) and of (b - a) . (c - a). */
int fh_rational_point_orientation(fh_rational_kernel *kernel, const fh_rational_point *a,
                                  const fh_rational_point *b, const fh_rational_point *c);
int fh_rational_point_alignment(fh_rational_kernel *kernel, const fh_rational_point *a,
                                const fh_rational_point *b, const fh_rational_point *c);

/* The orientation of sites a, b and a point, for a caller without a kernel. The point is given
 * exactly, and as fh_frame_point() rounds it. */
int fh_sites_side_of_point(const fh_sites *sites, uint32_t a, uint32_t b, const fh_number exact[2],
                           const double frame[2]);

/* The sign of the distance less `reaches` times the reach. */
int fh_rational_point_distance(fh_rational_kernel *kernel, const fh_rational_point *a,
                               const fh_rational_point *b, unsigned reaches);

static inline bool fh_rational_point_reaches(fh_rational_kernel *kernel, const fh_rational_point *a,
                                             const fh_rational_point *b)
{
    return fh_rational_point_distance(kernel, a, b, 1) <= 0;
}

/* Whether `point` is on the closed segment from a to b, which may be equal. */
bool fh_rational_point_on_segment(fh_rational_kernel *kernel, const fh_rational_point *point,
                                  const fh_rational_point *a, const fh_rational_point *b);

#endif
