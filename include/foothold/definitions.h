/* What a free space is made from: its reach, sites and walls, and how they define each edge and
 * vertex. The terms are those of the saved JSON. An index must be below its count. */
#ifndef FOOTHOLD_DEFINITIONS_H
#define FOOTHOLD_DEFINITIONS_H

#include <foothold/write.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Of the calls below, those for doubles round to nearest. Those for text are exact, as a decimal or
 * as p/q, and work as snprintf() does: they write at most `size` bytes, the final 0 included, and
 * return the length of the whole text. `axis` is 0 for x and 1 for y. */

/* The length of a leg. Its text is sqrt(Q) if it is irrational. */
FH_API double fh_freespace_reach(const fh_freespace *space);
FH_API size_t fh_freespace_reach_text(const fh_freespace *space, char *text, size_t size);

/* How many sites there are: the footholds that stand alone, and the ends of walls. They are
 * distinct, and their order is not that of the input. */
FH_API size_t fh_freespace_site_count(const fh_freespace *space);

/* Where a site is. */
FH_API void fh_freespace_site(const fh_freespace *space, size_t site, double *x, double *y);
FH_API size_t fh_freespace_site_text(const fh_freespace *space, size_t site, int axis, char *text,
                                     size_t size);

/* How many walls there are: the segments that bound the terrain. They meet at sites only. */
FH_API size_t fh_freespace_wall_count(const fh_freespace *space);

/* Gives the sites at the ends of a wall. Returns nonzero if a region of footholds is on its left,
 * and 0 if there is none on either side. */
FH_API int fh_freespace_wall(const fh_freespace *space, size_t wall, size_t ends[2]);

/* Adds the footholds of a free space to a terrain, for another reach or robot. They are the same
 * set as those that it came from: points, segments and polygons whose insides do not overlap. A
 * failed call adds nothing. */
FH_API fh_status fh_terrain_add_from_freespace(fh_context *context, fh_terrain *terrain,
                                               const fh_freespace *space);

/* Fills the places that a definition does not use. */
#define FH_NO_SITE ((size_t)-1)

/* How sites a, b, c and d define the curve of an edge. A line runs on past its two sites. */
typedef enum fh_edge_form {
    FH_EDGE_ON_LINE = 0,        /* the line from a to b; the edge runs that way */
    FH_EDGE_ON_OFFSET = 1,      /* that line, moved by the reach to its right; likewise */
    FH_EDGE_ABOUT_SITE = 2,     /* the circle of the reach about a, counter-clockwise */
    FH_EDGE_ABOUT_CROSSING = 3, /* the same about the crossing of perpendicular lines ab and cd */
    FH_EDGE_ON_ELLIPSE = 4,     /* the ellipse of lines ab and cd, counter-clockwise */
    FH_EDGE_ON_CONCHOID = 5 /* the conchoid of line ab and the corner c, which is on its right */
} fh_edge_form;

/* Returns the form of an edge's curve, and gives the sites a, b, c and d. */
FH_API fh_edge_form fh_freespace_edge_definition(const fh_freespace *space, size_t edge,
                                                 size_t sites[4]);

/* A conchoid whose corner is within reach of its line has two branches: +1 where the ladder points
 * left of the perpendicular from the corner to the line, and -1 right. For other edges it is 0. */
FH_API int fh_freespace_edge_branch(const fh_freespace *space, size_t edge);

/* The centre of a circle or an ellipse, or the corner of a conchoid. A segment has none, nor have
 * parallel lines that float arithmetic took to cross: then these return 0, with NaN or no text. */
FH_API int fh_freespace_edge_centre(const fh_freespace *space, size_t edge, double *x, double *y);
FH_API size_t fh_freespace_edge_centre_text(const fh_freespace *space, size_t edge, int axis,
                                            char *text, size_t size);

/* How sites a, b and c define a vertex. A point may have many definitions, and has one of them. */
typedef enum fh_vertex_kind {
    FH_VERTEX_AT_SITE = 0,     /* a */
    FH_VERTEX_TWO_CIRCLES = 1, /* the reach from a and b; left of the line ab if the side is +1 */
    FH_VERTEX_CIRCLE_LINE = 2, /* the reach from a, on the line bc; the later if the side is +1 */
    FH_VERTEX_ALGEBRAIC = 3,   /* by polynomials, among walls: see fh_freespace_vertex_write_to() */
    FH_VERTEX_INEXACT = 4      /* where float arithmetic put it */
} fh_vertex_kind;

/* Returns the kind of a vertex, and gives the sites a, b and c. *side is +1 or -1 where the kind
 * has one, and otherwise 0. */
FH_API fh_vertex_kind fh_freespace_vertex_definition(const fh_freespace *space, size_t vertex,
                                                     size_t sites[3], int *side);

/* Writes a vertex of any kind, exactly, as the JSON object that it is in a saved free space. */
FH_API fh_status fh_freespace_vertex_write_to(fh_context *context, const fh_freespace *space,
                                              size_t vertex, fh_write_callback callback,
                                              void *user);

#ifdef __cplusplus
}
#endif
#endif
