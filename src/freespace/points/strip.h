/* A neighbourhood that lies in a narrow strip through its centre, as along a line of footholds.
 * Angles in floats tell nothing apart there, but convex hulls show that few neighbours matter.
 * doc/method.md has the argument, under "Strips". */
#ifndef FH_FREESPACE_POINTS_STRIP_H
#define FH_FREESPACE_POINTS_STRIP_H

#include "base/float_build.h"
#include "base/memory.h"
#include "predicates/carriers/circle_line_precise.h"

/* What a neighbour is needed for, as bits. */
enum { FH_FOR_CENTRE = 1, FH_FOR_CIRCLE = 2 };

typedef struct fh_strip_member {
    double along, across; /* sheared so that `across` is tiny, and yet has all its digits */
    uint32_t site;
    uint8_t needed;
} fh_strip_member;

typedef struct fh_known_site {
    fh_precise_point point;
    uint32_t site; /* plus 1 */
} fh_known_site;

/* All zeros at first. */
typedef struct fh_strip {
    bool is_examined; /* since the neighbours last changed */
    bool applies;
    FH_ARRAY(fh_strip_member) members; /* by neighbour, and then the centre */
    double error;                      /* of an orientation of three members */
    FH_ARRAY(uint32_t) group, chain;   /* scratch */
    FH_ARRAY(fh_known_site) known;     /* a cache, by site modulo its count */
} fh_strip;

struct fh_neighbourhood;

#define fh_strip_examine FH_BUILD_NAME(fh_strip_examine)
#define fh_strip_orientation FH_BUILD_NAME(fh_strip_orientation)
#define fh_strip_clear FH_BUILD_NAME(fh_strip_clear)

/* Sets `applies` in the neighbourhood's strip, and if so its members. False when memory runs out.
 * Use fh_neighbourhood_find_strip(). */
bool fh_strip_examine(struct fh_neighbourhood *neighbourhood);

/* +1 if member b is left of the line from member `apex` to member a. */
int fh_strip_orientation(const struct fh_neighbourhood *neighbourhood, size_t apex, size_t a,
                         size_t b);

void fh_strip_clear(fh_strip *strip);

#endif
