/* What a saved free space says beyond its canonical terrain, vertices and edges. */
#ifndef FH_VERIFY_CHECKS_CLAIMS_H
#define FH_VERIFY_CHECKS_CLAIMS_H

#include "freespace/result/result.h"

enum { FH_COUNTS = FH_COUNT_CIRCLE_EDGES + 1 };

/* The figures of the whole free space or of one component. All zeros claims nothing. */
typedef struct fh_figures {
    bool has_count[FH_COUNTS], has_measure[FH_MEASURES];
    size_t count[FH_COUNTS];           /* by fh_count */
    fh_number measure[FH_MEASURES][2]; /* by fh_measure: low, high */
} fh_figures;

/* All zeros is empty. */
typedef struct fh_claims {
    fh_figures summary;
    bool lists_components;
    FH_ARRAY(fh_figures) components; /* which claim counts only */
    FH_ARRAY(double) plot;           /* x, y of each vertex, in the terrain's units; or empty */
} fh_claims;

void fh_claims_clear(fh_claims *claims);

/* Checks the canonical terrain, vertices and edges of `space`, whose indices must be in range, and
 * then the claims. A vertex's `component` is a claim too, unless it is FH_NONE. The topology, the
 * measures and the frame coordinates of `space` are not looked at. */
fh_status fh_claims_verify(fh_context *context, const fh_freespace *space, const fh_claims *claims);

#endif
