/* A picture of a free space, open for more to be drawn over it. Page coordinates are in CSS pixels
 * with y downwards, and the drawing is about 600 of them across. */
#ifndef FH_IO_SVG_PICTURE_H
#define FH_IO_SVG_PICTURE_H

#include "io/svg/layers.h"

/* Opens the picture and draws the free space and the terrain. The view holds the terrain and
 * `count` further points. Call fh_svg_end() even after a failure, which stays in `out`. */
void fh_svg_begin(fh_svg *svg, fh_output *out, const fh_freespace *space,
                  const fh_write_options *options, const fh_number *xy, size_t count);

/* The same in steps. An `excerpt` shows only the terrain, and only around the further points. */
void fh_svg_fit(fh_svg *svg, fh_output *out, const fh_freespace *space,
                const fh_write_options *options, const fh_number *xy, size_t count, bool excerpt);

/* Leaves room under the drawing, and makes the ground the group "ground", fine enough to enlarge.
 */
void fh_svg_expect_close_up(fh_svg *svg, double height, double enlargement);
void fh_svg_put_ground(const fh_svg *svg);

/* The free space and the terrain alone, for a caller that lays out its own page. */
void fh_svg_put_layers(const fh_svg *svg);

/* Adds the scale and the legend, and closes the picture. A picture with further points also has
 * room for a line of `caption`, which may be NULL. */
void fh_svg_end(fh_svg *svg, const char *caption);

#endif
