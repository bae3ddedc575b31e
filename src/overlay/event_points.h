/* The points that a sweep stops at, in its order: by x, then by y. */
#ifndef FH_OVERLAY_EVENT_POINTS_H
#define FH_OVERLAY_EVENT_POINTS_H

#include "base/memory.h"
#include "predicates/sites/sites.h"

/* The sites are distinct and in sweep order, so their indices compare as they do. Crossings are
 * numbered after them, in no order, and may repeat other points. */
typedef struct fh_event_points {
    fh_sites sites;
    double *rounded;               /* each coordinate of the sites, to nearest */
    FH_ARRAY(fh_number) crossings; /* x, y, x, y, ... */
} fh_event_points;

/* Where two segments cross. */
typedef struct fh_crossing {
    fh_number xy[2];
    double rounded[2];
    double frame[2];
} fh_crossing;

/* Copies `count` points. rank[i] receives the site that point i became. On failure there is
 * nothing to clear. */
fh_status fh_event_points_build(fh_context *context, fh_event_points *points, const fh_number *xy,
                                size_t count, mpq_srcptr unit_squared, uint32_t *rank);

/* Makes sites of the crossings. rank[i] receives the site that event point i became. */
fh_status fh_event_points_absorb_crossings(fh_context *context, fh_event_points *points,
                                           uint32_t *rank);

void fh_event_points_clear(fh_event_points *points);

static inline size_t fh_event_points_count(const fh_event_points *points)
{
    return points->sites.count + points->crossings.count / 2;
}

static inline const fh_number *fh_event_point_xy(const fh_event_points *points, size_t point)
{
    if (point < points->sites.count)
        return &points->sites.exact[2 * point];
    return &points->crossings.items[2 * (point - points->sites.count)];
}

/* The sweep order of two points, each with its coordinates rounded to nearest. */
int fh_sweep_compare(const fh_number a[2], const double a_rounded[2], const fh_number b[2],
                     const double b_rounded[2]);

/* The lines through sites a, b and through sites c, d must not be parallel. */
void fh_crossing_init(fh_crossing *crossing, const fh_sites *sites, uint32_t a, uint32_t b,
                      uint32_t c, uint32_t d);
void fh_crossing_clear(fh_crossing *crossing);

/* +1 if the crossing is left of the line from site a to site b. */
int fh_crossing_side(const fh_crossing *crossing, const fh_sites *sites, uint32_t a, uint32_t b);

#endif
