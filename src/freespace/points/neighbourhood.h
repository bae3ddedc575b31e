/* The footholds near one foothold, the centre: all that can share a stance with it. */
#ifndef FH_FREESPACE_POINTS_NEIGHBOURHOOD_H
#define FH_FREESPACE_POINTS_NEIGHBOURHOOD_H

#include "base/memory.h"
#include "delaunay/search.h"
#include "predicates/carriers/circle_line.h"
#include "predicates/enclosures/fast_angle.h"

/* Bounds the error of a neighbour's `length`, up to 4. Rounding x and y to floats, their squares,
 * the sum and the root move it by 3 * 2^-24 of itself, and x and y are off by less than 2^-30. */
#define FH_LENGTH_ERROR 0x1p-20

/* A length up to 4, or its square, that is this far from a limit is truly on that side of it. The
 * square is off by 8 FH_LENGTH_ERROR, and by 2 more from rounding: a tenth of the margin. */
#define FH_LENGTH_MARGIN 1e-4F

/* From the centre, in the frame. */
typedef struct fh_neighbour {
    double x, y;
    double error; /* bounds the length of the error, and is far below 2^-30 */
    /* In turns, from 0 to 1; within FH_FAST_ANGLE_ERROR_TURNS if `has_direction`. */
    float direction;
    float length; /* within FH_LENGTH_ERROR */
    uint32_t site;
    bool has_direction;
} fh_neighbour;

typedef struct fh_neighbourhood {
    const fh_sites *sites;
    fh_decisions *decisions;
    fh_circle_kernel kernel;
    fh_search search;
    double box[4]; /* holds all sites: least x and y, then greatest */

    uint32_t centre;
    FH_ARRAY(fh_neighbour) neighbours;
    FH_ARRAY(uint32_t) reached[2]; /* scratch: sites strictly in reach, and just in reach */
    uint64_t directions;           /* bins in which a neighbour is surely in reach */
    bool circle_matters;           /* the centre's circle may be on the boundary */
    bool centre_matters;           /* the centre itself may be */
} fh_neighbourhood;

/* The sign of a neighbour's squared distance from the centre, less `times` R^2. */
static inline int fh_neighbour_beyond(const fh_neighbourhood *neighbourhood,
                                      const fh_neighbour *neighbour, unsigned times)
{
    const float excess = neighbour->length * neighbour->length - (float)times;
    if (fabsf(excess) > FH_LENGTH_MARGIN)
        return 2 * (excess > 0) - 1;
    return fh_circle_kernel_distance(&neighbourhood->kernel, neighbourhood->centre, neighbour->site,
                                     times);
}

#define fh_neighbourhood_begin FH_BUILD_NAME(fh_neighbourhood_begin)
#define fh_neighbourhood_add FH_BUILD_NAME(fh_neighbourhood_add)
#define fh_neighbourhood_visit FH_BUILD_NAME(fh_neighbourhood_visit)

/* Starts at a centre, and adds neighbours that are known otherwise. False when memory runs out. */
void fh_neighbourhood_begin(fh_neighbourhood *neighbourhood, uint32_t centre);
bool fh_neighbourhood_add(fh_neighbourhood *neighbourhood, const uint32_t *sites, size_t count);

/* Finds the footholds within two reaches of `centre`, but stops once they show that neither it nor
 * its circle matters. False when memory runs out. */
bool fh_neighbourhood_visit(fh_neighbourhood *neighbourhood, uint32_t centre);

#endif
