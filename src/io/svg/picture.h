/* A picture of a free space, open for more to be drawn over it. Page coordinates are in CSS pixels
 * with y downwards, and the drawing is about 600 of them across. */
#ifndef FH_IO_SVG_PICTURE_H
#define FH_IO_SVG_PICTURE_H

#include "freespace/result/result.h"
#include "io/stream/output.h"
#include "io/svg/viewport.h"

typedef struct fh_svg {
    fh_output *out;
    const fh_freespace *space;
    fh_view view;
    bool colour_by_kind, captioned;
    unsigned kinds;     /* bit k is set if something of kind k is drawn */
    double stroke, dot; /* the width of an edge and the radius of a foothold, on the page */
} fh_svg;

/* Opens the picture and draws the free space and the terrain. The view holds the terrain and
 * `count` further points. fh_svg_end() is due, also after a failure, which sticks in `out`. */
void fh_svg_begin(fh_svg *svg, fh_output *out, const fh_freespace *space,
                  const fh_write_options *options, const fh_number *xy, size_t count);

/* Adds the scale and the legend, and closes the picture. A picture with further points also has
 * room for a line of `caption`, which may be NULL. */
void fh_svg_end(fh_svg *svg, const char *caption);

/* A length or coordinate on the page, and a position as "x y". See fh_view_point(). */
void fh_svg_put_length(const fh_svg *svg, fh_output *out, double length);
void fh_svg_put_position(const fh_svg *svg, fh_output *out, const double page[2]);

#endif
