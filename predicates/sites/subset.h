/* Some sites of a set, as a set of their own. */
#ifndef FH_PREDICATES_SITES_SUBSET_H
#define FH_PREDICATES_SITES_SUBSET_H

#include "predicates/sites/sites.h"

/* `sites` keep their order and their k-d tree. They borrow the frame and all long numbers from the
 * whole set, and are never given to fh_sites_clear(). */
typedef struct fh_subset {
    fh_sites sites;
    uint32_t *original; /* of each site, its index in the whole set */
} fh_subset;

/* Takes the sites whose mark is not `left_out`, from a set as fh_sites_build() leaves it. False
 * when memory runs out. fh_subset_clear() is due in any case, and is safe on all zeros. */
bool fh_subset_take(fh_subset *subset, const fh_sites *whole, const uint8_t *marks,
                    uint8_t left_out);
void fh_subset_clear(fh_subset *subset);

#endif
