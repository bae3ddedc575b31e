/* Covering the circle of directions with three sectors, in doubles.
 *
 * The hull of some feet holds the disk of radius M about the origin exactly when every unit vector
 * u has a foot f with f . u >= M. The directions that one foot serves are its *sector*. So three
 * feet support the body if their sectors cover the circle. This is a filter: sectors are widened by
 * more than their error, and a cover that it finds is checked exactly. */
#ifndef FH_QUERY_COVER_H
#define FH_QUERY_COVER_H

#include "base/memory.h"

/* Bounds the error of a length of at most 2, or of an angle of at most three turns, after a few
 * dozen roundings and calls of libm, each of which is taken to be good to 4 ulps. An error in the
 * argument of acos() is the same as one in M, which is why M is lowered, and not the angle raised.
 */
#define FH_COVER_SLACK 0x1p-44

#define FH_FULL_TURN 6.283185307179586476925

typedef struct fh_sector {
    double start, end; /* radians: the start within the first turn, and the end not before it */
    uint32_t item;     /* the caller's */
    uint32_t furthest; /* in a prepared list: the sector up to this one that ends last */
} fh_sector;

typedef FH_ARRAY(fh_sector) fh_sectors;

/* Appends a sector that holds those of all points from a to b, unless they have none. The margin
 * may be negative. False when memory runs out. */
bool fh_sectors_add(fh_sectors *sectors, const double a[2], const double b[2], double margin,
                    uint32_t item);

/* Due before the list is searched. */
void fh_sectors_prepare(fh_sectors *sectors);

/* Whether the circle is covered by `first`, and then, counter-clockwise, a sector from each of two
 * prepared lists. If so, sets the items of two such sectors. */
bool fh_sectors_complete(const fh_sector *first, const fh_sectors *second, const fh_sectors *third,
                         uint32_t items[2]);

/* Whether these three cover the circle, in either order. */
bool fh_sectors_cover(const fh_sector *a, const fh_sector *b, const fh_sector *c);

#endif
