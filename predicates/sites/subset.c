/* Copies the chosen sites of a set. */
#include "predicates/sites/subset.h"

#include "base/memory.h"

#include <string.h>

bool fh_subset_take(fh_subset *subset, const fh_sites *whole, const uint8_t *marks,
                    uint8_t left_out)
{
    size_t count = 0;
    for (size_t i = 0; i < whole->count; i++)
        count += marks[i] != left_out;
    fh_sites *sites = &subset->sites;
    *sites = *whole;
    sites->count = count;
    sites->exact = fh_allocate(2 * count, sizeof *sites->exact);
    sites->xy = fh_allocate(2 * count, sizeof *sites->xy);
    sites->grid = whole->grid ? fh_allocate(2 * count, sizeof *sites->grid) : NULL;
    sites->splits = fh_allocate(count, sizeof *sites->splits);
    subset->original = fh_allocate(count, sizeof *subset->original);
    if (!sites->exact || !sites->xy || (whole->grid && !sites->grid) || !sites->splits ||
        !subset->original)
        return false;

    /* Two sites are parted by the highest node between them. */
    uint16_t highest = UINT16_MAX;
    for (size_t i = 0, taken = 0; i < whole->count; i++) {
        highest = whole->splits[i] < highest ? whole->splits[i] : highest;
        if (marks[i] == left_out)
            continue;
        memcpy(sites->exact + 2 * taken, whole->exact + 2 * i, 2 * sizeof *sites->exact);
        memcpy(sites->xy + 2 * taken, whole->xy + 2 * i, 2 * sizeof *sites->xy);
        if (whole->grid)
            memcpy(sites->grid + 2 * taken, whole->grid + 2 * i, 2 * sizeof *sites->grid);
        sites->splits[taken] = highest;
        subset->original[taken++] = (uint32_t)i;
        highest = UINT16_MAX;
    }
    return true;
}

void fh_subset_clear(fh_subset *subset)
{
    fh_free(subset->sites.exact);
    fh_free(subset->sites.xy);
    fh_free(subset->sites.grid);
    fh_free(subset->sites.splits);
    fh_free(subset->original);
}
