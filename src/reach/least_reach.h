/* A least reach as the library holds it, and the entry below the public calls. */
#ifndef FH_REACH_LEAST_REACH_H
#define FH_REACH_LEAST_REACH_H

#include "query/coordinates.h"
#include "terrain/canonical.h"

#include <foothold/reach.h>

/* Among walls each digit costs three or four free spaces. */
enum { FH_MOST_REACH_DIGITS = 200 };

struct fh_least_reach {
    fh_number ends[2][2]; /* equal if there is but one */
    uint32_t outside_end; /* the first that lies outside the terrain's hull, or FH_NONE */
    char *reach;          /* NULL unless it is known exactly */
    bool has_neck, neck_is_exact;
    fh_number bounds[2], neck[2];
    fh_point_texts texts; /* of the two bounds as a point, then of the neck */
};

typedef struct fh_reach_request {
    /* One of these. */
    const fh_terrain *terrain;
    const fh_canonical_terrain *canonical;

    /* The places, as text unless that is NULL. The second may be missing. */
    const char *const *texts[2];
    const double *doubles[2];

    unsigned digits;
} fh_reach_request;

/* The caller owns *least, which is NULL on failure. */
fh_status fh_least_reach_answer(fh_context *context, const fh_reach_request *request,
                                fh_least_reach **least);

#endif
