/* What the files that draw a picture share: its state, its colours, and the parts it is made of. */
#ifndef FH_IO_SVG_LAYERS_H
#define FH_IO_SVG_LAYERS_H

#include "io/common/freespace_writers.h"
#include "io/svg/viewport.h"

typedef struct fh_svg {
    fh_output *out;
    const fh_freespace *space;
    fh_view view;
    bool colour_by_kind, captioned;
    bool is_excerpt;    /* a part of the terrain, without a free space */
    bool is_cropped;    /* what lies off the page is left out */
    double panel;       /* the height of a close-up under the drawing, or 0 */
    unsigned kinds;     /* bit k is set if something of kind k is drawn */
    double stroke, dot; /* the width of an edge and the radius of a foothold, on the page */
} fh_svg;

/* Told apart with any kind of colour blindness, and in grey by their widths. */
#define FH_SVG_FILL "#d7e7f5"
#define FH_SVG_EDGE "#1b5a94"
#define FH_SVG_THIN "#d55e00" /* antennas and isolated points */
#define FH_SVG_REGION "#a9a9a9"
#define FH_SVG_PALE_REGION "#dcdcdc" /* under a robot */
#define FH_SVG_BLACK "#1a1a1a"

extern const char *const fh_svg_kind_colours[FH_EDGE_KINDS];

/* Further bits of fh_svg.kinds. */
enum { FH_SVG_ANTENNA = FH_EDGE_KINDS, FH_SVG_ISOLATED, FH_SVG_KINDS };

/* A length or coordinate on the page, and a position as "x y". See fh_view_point(). */
void fh_svg_put_length(const fh_svg *svg, fh_output *out, double length);
void fh_svg_put_position(const fh_svg *svg, fh_output *out, const double page[2]);

/* ` name="length"` */
void fh_svg_put_attribute(const fh_svg *svg, fh_output *out, const char *name, double length);

/* Path commands: a move to the edge's start if `move` is set, then the edge. */
void fh_svg_put_edge(const fh_svg *svg, fh_output *out, const fh_edge *edge, bool move);

/* The band under the drawing, with the scale, the legend and the caption. */
double fh_svg_footer_height(const fh_svg *svg);
void fh_svg_put_footer(const fh_svg *svg, const char *caption);

#endif
