/* The components and holes of the reference boundary. */
#ifndef FH_VERIFY_REFERENCE_NESTING_H
#define FH_VERIFY_REFERENCE_NESTING_H

#include "verify/reference/boundary.h"

/* All zeros is empty. */
typedef struct ref_nesting {
    size_t count;
    uint32_t *component; /* by stop */
    uint32_t *face;      /* by piece: those that border one part of the interior are one set */
    size_t *holes;       /* by component */
} ref_nesting;

/* Clearing is due, also on failure. */
fh_status fh_ref_nesting_build(fh_context *context, ref_nesting *nesting,
                               const ref_boundary *boundary);
void fh_ref_nesting_clear(ref_nesting *nesting);

/* The component of a stable point. */
fh_status fh_ref_component_at(fh_context *context, const ref_nesting *nesting,
                              const ref_boundary *boundary, const ref_triple *point,
                              uint32_t *component);

#endif
