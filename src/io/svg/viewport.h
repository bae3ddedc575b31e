/* Where things lie on the page, for a terrain of any size and at any offset. */
#ifndef FH_IO_SVG_VIEWPORT_H
#define FH_IO_SVG_VIEWPORT_H

#include "freespace/result/result.h"

typedef struct fh_view {
    double width, height; /* of the drawing, margins included */
    double extent[2];     /* of what it holds */
    double reach;         /* its length on the page: may be 0 or infinite */
    int decimals;         /* the decimals that page coordinates deserve */

    /* The page is the plane moved by -centre, times `scale`, flipped and moved to its middle. */
    mpq_t centre[2], scale;
    double frame_centre[2], frame_error; /* the centre in the frame */
} fh_view;

/* Holds the sites and `count` further points. fh_view_clear() is due. */
void fh_view_init(fh_view *view, const fh_sites *sites, const fh_number *xy, size_t count);
void fh_view_clear(fh_view *view);

void fh_view_point(double page[2], const fh_view *view, const fh_number xy[2]);
void fh_view_site(double page[2], const fh_view *view, const fh_sites *sites, size_t site);
void fh_view_vertex(double page[2], const fh_view *view, const fh_freespace *space, size_t vertex);

#endif
