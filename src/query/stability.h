/* Stability at a rational point, from the definition. */
#ifndef FH_QUERY_STABILITY_H
#define FH_QUERY_STABILITY_H

#include "predicates/numbers/rational_vector.h"
#include "terrain/nearby.h"

/* The answer at a point. Where `stable`, the feet support it; otherwise the closed half-disk that
 * bulges in `direction` is empty. */
typedef struct fh_support {
    bool stable;
    fh_vector feet[3];
    fh_vector direction;
} fh_support;

void fh_support_init(fh_support *support);
void fh_support_clear(fh_support *support);

/* `nearby` indexes `canonical`. Safe from many threads. */
fh_status fh_support_find(fh_context *context, fh_support *support,
                          const fh_canonical_terrain *canonical, const fh_nearby *nearby,
                          mpq_srcptr x, mpq_srcptr y);

#endif
