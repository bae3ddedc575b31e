/* What a foothold's circle adds to the boundary. */
#ifndef FH_FREESPACE_POINTS_CIRCLE_H
#define FH_FREESPACE_POINTS_CIRCLE_H

#include "freespace/points/centre.h"
#include "freespace/points/torus.h"

#define fh_read_spans FH_BUILD_NAME(fh_read_spans)
#define fh_trace_circle FH_BUILD_NAME(fh_trace_circle)

/* Adds the arcs, ends of straight edges, and isolated points on the circle of the centre last
 * visited. False when memory runs out. */
bool fh_trace_circle(fh_torus *torus, fh_batch *batch);

/* The same from the spans of a torus that is solved, which serves for every circle. */
bool fh_read_spans(fh_torus *torus, fh_batch *batch);

/* The centre and its circle, each if it may be on the boundary. */
static inline bool fh_trace_neighbourhood(fh_torus *torus, fh_batch *batch)
{
    return (!torus->neighbourhood.centre_matters ||
            fh_trace_centre(&torus->neighbourhood, batch)) &&
           (!torus->neighbourhood.circle_matters || fh_trace_circle(torus, batch));
}

/* Starts the vertex at (x, y) from a site, given within `error` and at most 2 in size. The sum is
 * rounded by less than a quarter of the site's error, plus 2^-52. */
static inline void fh_vertex_by_site(fh_vertex *vertex, const fh_sites *sites, size_t site,
                                     double x, double y, double error)
{
    fh_vertex_start(vertex, sites->xy[2 * site] + x, sites->xy[2 * site + 1] + y,
                    FH_FLOAT ? 0 : 1.25 * fh_site_error(sites, site) + error + 0x1p-52);
}

static inline void fh_vertex_on_circle(fh_vertex *vertex, const fh_sites *sites,
                                       const fh_parameter *at)
{
    fh_vertex_by_site(vertex, sites, at->point.centre, at->x, at->y, at->error);
    const bool chord = at->point.line == FH_LINE_CHORD;
    vertex->form = chord ? FH_VERTEX_CHORD : FH_VERTEX_CIRCLES;
    vertex->side = at->point.side;
    vertex->site[0] = at->point.centre;
    vertex->site[1] = at->point.a;
    vertex->site[2] = chord ? at->point.b : 0;
}

#endif
