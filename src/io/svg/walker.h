/* A robot that walks by SMIL animation. A tool that does not animate shows it at the start. */
#ifndef FH_IO_SVG_WALKER_H
#define FH_IO_SVG_WALKER_H

#include "io/svg/layers.h"
#include "plan/plan.h"

extern const char *const fh_svg_leg_colours[FH_LEGS];

#define FH_SVG_TRIANGLE "#e6b400"

typedef struct fh_walker_picture {
    const fh_svg *svg;
    const fh_plan *plan; /* with at least one step */
    double pen;          /* the width of a leg */
} fh_walker_picture;

/* The support triangle, the legs, the body with its hips, and the disk of the margin. */
void fh_svg_put_walker(const fh_walker_picture *picture);

/* `translate(…)` as an attribute and its animation, inside a group that is open and whose tag is
 * not closed: it keeps the body at the origin. */
void fh_svg_put_following(const fh_walker_picture *picture);

#endif
