/* The size of the largest terrain. */
#ifndef FH_BASE_POINT_LIMIT_H
#define FH_BASE_POINT_LIMIT_H

/* Crossings included. Indices of sites and of wall ends then fit in 32 bits. */
#define FH_MOST_POINTS 500000000U

#endif
