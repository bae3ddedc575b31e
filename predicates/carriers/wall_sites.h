/* The sites to about twice the precision of doubles. The vector between two of them is then known
 * to the last bit of its own size, however short it is and wherever it lies, and an orientation
 * that is a tie to 16 digits needs no GMP. Also compiled for the float build, which keeps to the
 * doubles of the frame. */
#ifndef FH_PREDICATES_CARRIERS_WALL_SITES_H
#define FH_PREDICATES_CARRIERS_WALL_SITES_H

#include "base/inline.h"
#include "base/recording.h"
#include "predicates/enclosures/double_double.h"
#include "predicates/signs/formulas.h"
#include "predicates/sites/sites.h"

/* Each coordinate is high + low within `error`, which is never NaN. */
typedef struct fh_precise_site {
    double high[2], low[2], error;
} fh_precise_site;

/* Release it with fh_free(precise.items). */
typedef struct fh_precise_sites {
    const fh_sites *sites;
    fh_precise_site *items;

    /* The sites are in the frame, and this is 1. Or they are the integers of a narrow grid, and
     * this is its step: equal vectors then have equal doubles, wherever they lie. */
    double scale;
    bool on_grid;
} fh_precise_sites;

/* The vector between two sites. `error` bounds that of each coordinate. Besides, each is within
 * 2^-50 of itself plus FH_STEP_FLOOR, or is clamped to FH_FRAME_LIMIT with an infinite error. */
typedef struct fh_rounded_step {
    double x, y, error;
} fh_rounded_step;

#define FH_STEP_FLOOR 0x1p-60

#define fh_precise_sites_build FH_BUILD_NAME(fh_precise_sites_build)
#define fh_precise_sites_about FH_BUILD_NAME(fh_precise_sites_about)
#define fh_distant_step FH_BUILD_NAME(fh_distant_step)
#define fh_close_orientation FH_BUILD_NAME(fh_close_orientation)

/* The reach is the sites' unit. False when memory runs out. */
bool fh_precise_sites_build(fh_precise_sites *precise, const fh_sites *sites, mpq_srcptr reach);

/* Sets `items` to a few chosen sites, in a frame that has the site `base` for its origin. */
void fh_precise_sites_about(fh_precise_site *items, const fh_sites *sites, mpq_srcptr reach,
                            uint32_t base, const uint32_t *chosen, size_t count);

/* The later stages of the two calls below. */
fh_rounded_step fh_distant_step(const fh_sites *sites, uint32_t from, uint32_t to);
int fh_close_orientation(const fh_precise_sites *precise, uint32_t a, uint32_t b, uint32_t c,
                         fh_decisions *decisions);

/* One coordinate of the vector between two sites that are in the frame. */
static inline fh_double_double fh_precise_difference(const fh_precise_sites *precise, uint32_t from,
                                                     uint32_t to, size_t axis)
{
    const fh_precise_site *a = &precise->items[from], *b = &precise->items[to];
    return fh_double_double_difference((fh_double_double){b->high[axis], b->low[axis], b->error},
                                       (fh_double_double){a->high[axis], a->low[axis], a->error});
}

/* With u = 2^-53, the difference of the high parts and the last sum each round by u of the result,
 * up to a few u^2 of the coordinates. The sites' errors include those. On a grid the two roundings
 * are those of the scale and the product. */
FH_INLINE fh_rounded_step fh_step_between(const fh_precise_sites *precise, uint32_t from,
                                          uint32_t to)
{
    const fh_precise_site *a = &precise->items[from], *b = &precise->items[to];
    if (FH_FLOAT)
        return (fh_rounded_step){b->high[0] - a->high[0], b->high[1] - a->high[1], 0};
    const double error = a->error + b->error;
    if (__builtin_expect(error > FH_STEP_FLOOR, 0))
        return fh_distant_step(precise->sites, from, to);
    const double x = ((b->high[0] - a->high[0]) + (b->low[0] - a->low[0])) * precise->scale;
    const double y = ((b->high[1] - a->high[1]) + (b->low[1] - a->low[1])) * precise->scale;
    return (fh_rounded_step){x, y, 0x1.1p-52 * (fabs(x) + fabs(y)) + error};
}

/* +1 if c is left of the line from a to b. The errors of the steps move their cross product by at
 * most the sum below, and its roundings by less than half as much again, or by underflow. */
FH_INLINE int fh_precise_orientation(const fh_precise_sites *precise, uint32_t a, uint32_t b,
                                     uint32_t c, fh_decisions *decisions)
{
    const fh_rounded_step first = fh_step_between(precise, a, b),
                          second = fh_step_between(precise, a, c);
    const double value = first.x * second.y - first.y * second.x;
    const double error = first.error * (fabs(second.x) + fabs(second.y) + 2 * second.error) +
                         second.error * (fabs(first.x) + fabs(first.y));
    if (!FH_FLOAT && !(fabs(value) > 1.5 * error + 0x1p-1000))
        return c == a || c == b ? 0 : fh_close_orientation(precise, a, b, c, decisions);
    FH_RECORD(formula, FH_FORMULA_CROSS, (const uint32_t[]){b, a, c, a}, value, false);
    fh_count_decision(decisions, FH_DECISION_ORIENTATION, FH_BY_DOUBLES);
    return (value > 0) - (value < 0);
}

#endif
