/* Every curve that can hold boundary, with the leaves in which it can. */
#ifndef FH_VERIFY_REFERENCE_ATLAS_H
#define FH_VERIFY_REFERENCE_ATLAS_H

#include "verify/reference/cells.h"

typedef struct ref_entry {
    ref_curve curve;
    ref_list leaves; /* in order */
    bool at_reach;   /* it is the circle of a site or the offset of a wall */
} ref_entry;

/* All zeros is an empty atlas. */
typedef struct ref_atlas {
    ref_leaves leaves;
    FH_ARRAY(ref_entry) entries; /* in the order of their curves, each once */
} ref_atlas;

/* Clearing is due, also on failure. */
fh_status fh_ref_atlas_build(fh_context *context, ref_atlas *atlas, const ref_scene *scene);
void fh_ref_atlas_clear(ref_atlas *atlas);

/* The entry of a curve, or FH_NONE. */
uint32_t fh_ref_atlas_find(const ref_atlas *atlas, const ref_curve *curve);

/* The entries at which the boundary on this one can change. False when memory runs out. */
bool fh_ref_atlas_neighbours(const ref_atlas *atlas, uint32_t entry, ref_list *neighbours);

/* The box around the entry's leaves. Returns the level of its unit. */
slong fh_ref_atlas_bounds(ref_box *bounds, const ref_atlas *atlas, uint32_t entry);

/* One of the entry's leaves that has the place within its margin; NULL only if it is in none. */
const ref_leaf *fh_ref_atlas_locate(const ref_atlas *atlas, uint32_t entry, const ref_place *place);

#endif
