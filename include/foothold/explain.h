/* The objects of the paper, shown for one terrain: the half-disk, the torus of a circle, the
 * ladder, and what makes a vertex or an edge. */
#ifndef FOOTHOLD_EXPLAIN_H
#define FOOTHOLD_EXPLAIN_H

#include <foothold/write.h>

#ifdef __cplusplus
extern "C" {
#endif

/* An answer to one question about a free space, which must outlive it. Immutable, so any number of
 * threads may write one. */
typedef struct fh_explanation fh_explanation;

/* The calls below need a free space in exact arithmetic. A double means its binary value, and a
 * text what is typed, as a decimal or as p/q. The caller owns *explanation, which is NULL on
 * failure. */

/* Why the body is stable at (x, y), with its feet; or why not, with every direction in which a
 * half-disk is empty. */
FH_API fh_status fh_explain_at(fh_context *context, const fh_freespace *space, double x, double y,
                               fh_explanation **explanation);
FH_API fh_status fh_explain_at_text(fh_context *context, const fh_freespace *space, const char *x,
                                    const char *y, fh_explanation **explanation);

/* The boundary of the places where the half-disk that bulges in the direction (x, y) is empty. That
 * is not (0, 0). */
FH_API fh_status fh_explain_heading(fh_context *context, const fh_freespace *space, double x,
                                    double y, fh_explanation **explanation);
FH_API fh_status fh_explain_heading_text(fh_context *context, const fh_freespace *space,
                                         const char *x, const char *y,
                                         fh_explanation **explanation);

/* The torus of the circle about the site (x, y), and what that circle puts on the boundary. It has
 * envelopes if no wall is within two reaches. */
FH_API fh_status fh_explain_circle(fh_context *context, const fh_freespace *space, double x,
                                   double y, fh_explanation **explanation);
FH_API fh_status fh_explain_circle_text(fh_context *context, const fh_freespace *space,
                                        const char *x, const char *y, fh_explanation **explanation);

/* The curves that the middle of a free ladder traces while it keeps two contacts. */
FH_API fh_status fh_explain_ladder(fh_context *context, const fh_freespace *space,
                                   fh_explanation **explanation);

/* The contacts that make a vertex or an edge, its exact coordinates, and the assumptions of the
 * paper that fail there. An index that is not below its count gives FH_ERROR_INPUT. */
FH_API fh_status fh_explain_vertex(fh_context *context, const fh_freespace *space, size_t vertex,
                                   fh_explanation **explanation);
FH_API fh_status fh_explain_edge(fh_context *context, const fh_freespace *space, size_t edge,
                                 fh_explanation **explanation);

/* Releases the explanation. Accepts NULL. */
FH_API void fh_explanation_free(fh_explanation *explanation);

/* Writes it as text, JSON or SVG, in the manner of fh_freespace_write(). */
FH_API fh_status fh_explanation_write(fh_context *context, const fh_explanation *explanation,
                                      fh_format format, FILE *file);
FH_API fh_status fh_explanation_write_to(fh_context *context, const fh_explanation *explanation,
                                         fh_format format, fh_write_callback callback, void *user);

#ifdef __cplusplus
}
#endif
#endif
