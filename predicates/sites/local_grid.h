/* Where a whole set has no grid, the few sites of one predicate often still do: a lattice with an
 * outlier, or one whose coordinates were rounded to 17 digits. */
#ifndef FH_PREDICATES_SITES_LOCAL_GRID_H
#define FH_PREDICATES_SITES_LOCAL_GRID_H

#include "predicates/numbers/int128.h"
#include "predicates/numbers/number.h"

/* The multiples of 10 or 2 to the exponent. */
typedef struct fh_local_grid {
    fh_number_form form;
    long exponent;
} fh_local_grid;

/* Sets v[i] to numbers[2 i] - numbers[2 i + 1], on a grid where each is below 2^62 in size. False
 * if none is found. */
bool fh_local_grid_differences(fh_local_grid *grid, int64_t *v, const fh_number *const *numbers,
                               size_t count);

/* The sign of `multiple` steps of the grid less `times` the value, or FH_UNDECIDED. */
int fh_local_grid_compare(fh_local_grid grid, fh_int128 multiple, const fh_number *value,
                          unsigned times);

#endif
