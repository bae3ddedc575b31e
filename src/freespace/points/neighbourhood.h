/* The footholds near one foothold, the centre: all that can share a stance with it. */
#ifndef FH_FREESPACE_POINTS_NEIGHBOURHOOD_H
#define FH_FREESPACE_POINTS_NEIGHBOURHOOD_H

#include "base/memory.h"
#include "delaunay/search.h"
#include "freespace/points/offsets.h"
#include "freespace/points/shared_search.h"
#include "freespace/points/strip.h"
#include "predicates/carriers/circle_line.h"

/* A neighbour in doubles, from the centre and in the frame. */
typedef struct fh_neighbour {
    double x, y;
    double error; /* bounds the length of the error, and is far below 2^-30 */
    uint32_t site;
} fh_neighbour;

typedef struct fh_neighbourhood {
    const fh_sites *sites;
    fh_decisions *decisions;
    fh_circle_kernel kernel;
    fh_search search;
    double box[4]; /* holds all sites: least x and y, then greatest */

    uint32_t centre;
    double centre_error;
    fh_offsets offsets;
    FH_ARRAY(fh_neighbour) neighbours; /* the same, after fh_neighbourhood_place() */
    FH_ARRAY(uint32_t) reached[2];     /* scratch: sites strictly in reach, and just in reach */
    uint64_t directions;               /* bins in which a neighbour is surely in reach */
    bool is_shared;                    /* the neighbours are in the order of a shared search */
    bool circle_matters;               /* the centre's circle may be on the boundary */
    bool centre_matters;               /* the centre itself may be */
    fh_strip strip;
} fh_neighbourhood;

/* Settles whether the strip applies. In one, the neighbours have few directions. False when memory
 * runs out. */
static inline bool fh_neighbourhood_find_strip(fh_neighbourhood *neighbourhood)
{
    enum { FEWEST_NEIGHBOURS = 16, MOST_BINS = 12 };
    const bool was_examined = neighbourhood->strip.is_examined;
    neighbourhood->strip.is_examined = true;
    return was_examined || neighbourhood->offsets.count < FEWEST_NEIGHBOURS ||
           __builtin_popcountll(neighbourhood->directions) > MOST_BINS ||
           fh_strip_examine(neighbourhood);
}

/* The sign of a neighbour's squared distance from the centre, less `times` R^2. */
static inline int fh_neighbour_beyond(const fh_neighbourhood *neighbourhood, size_t neighbour,
                                      unsigned times)
{
    const float length = neighbourhood->offsets.length[neighbour];
    const float excess = length * length - (float)times;
    if (fabsf(excess) > FH_LENGTH_MARGIN) {
        FH_RECORD(distance, neighbourhood->centre, neighbourhood->offsets.site[neighbour], times,
                  excess, false);
        return 2 * (excess > 0) - 1;
    }
    return fh_circle_kernel_distance(&neighbourhood->kernel, neighbourhood->centre,
                                     neighbourhood->offsets.site[neighbour], times);
}

#define fh_neighbour_place_exactly FH_BUILD_NAME(fh_neighbour_place_exactly)
#define fh_neighbourhood_clear FH_BUILD_NAME(fh_neighbourhood_clear)
#define fh_neighbourhood_place FH_BUILD_NAME(fh_neighbourhood_place)
#define fh_neighbourhood_begin FH_BUILD_NAME(fh_neighbourhood_begin)
#define fh_neighbourhood_add FH_BUILD_NAME(fh_neighbourhood_add)
#define fh_neighbourhood_share FH_BUILD_NAME(fh_neighbourhood_share)
#define fh_neighbourhood_visit FH_BUILD_NAME(fh_neighbourhood_visit)

/* Far from the origin, the frame's doubles are too coarse to be subtracted. */
fh_neighbour fh_neighbour_place_exactly(const fh_neighbourhood *neighbourhood, uint32_t site);

static inline fh_neighbour fh_neighbour_place(const fh_neighbourhood *neighbourhood, uint32_t site)
{
    const double *at = neighbourhood->sites->xy + 2 * (size_t)site;
    const double *centre = neighbourhood->sites->xy + 2 * (size_t)neighbourhood->centre;
    /* 1.75 covers the square root of 2 and the rounding of the difference. */
    const double error =
        FH_FLOAT ? 0
                 : 1.75 * (neighbourhood->centre_error + fh_site_error(neighbourhood->sites, site));
    return error < 0x1p-33 ? (fh_neighbour){at[0] - centre[0], at[1] - centre[1], error, site}
                           : fh_neighbour_place_exactly(neighbourhood, site);
}

void fh_neighbourhood_clear(fh_neighbourhood *neighbourhood);

/* Fills `neighbours`. False when memory runs out. */
bool fh_neighbourhood_place(fh_neighbourhood *neighbourhood);

/* Starts at a centre, and adds neighbours that are known otherwise. False when memory runs out. */
void fh_neighbourhood_begin(fh_neighbourhood *neighbourhood, uint32_t centre);
bool fh_neighbourhood_add(fh_neighbourhood *neighbourhood, const uint32_t *sites, size_t count);

/* Finds the footholds within two reaches of `centre`, but stops once they show that neither it nor
 * its circle matters. False when memory runs out. */
bool fh_neighbourhood_visit(fh_neighbourhood *neighbourhood, uint32_t centre);

/* The same, from a shared search if the centre is in its run. */
bool fh_neighbourhood_share(fh_neighbourhood *neighbourhood, fh_shared_search *shared,
                            uint32_t centre);

#endif
