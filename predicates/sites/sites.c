/* Building and clearing a set of sites, by the steps of build.h, and comparing their
 * coordinates. */
#include "predicates/sites/sites.h"

#include "base/memory.h"
#include "predicates/sites/build.h"

static fh_status place(fh_context *context, fh_sites *sites, fh_number *exact, size_t count,
                       mpq_srcptr unit_squared)
{
    *sites = (fh_sites){.count = count, .exact = exact};
    mpq_inits(sites->origin_x, sites->origin_y, sites->unit_squared, sites->grid_scale, NULL);
    fh_sites_choose_frame(sites, unit_squared);
    if (count > FH_MOST_SITES)
        return FH_FAIL(context, FH_ERROR_LIMIT, "more than %u points", FH_MOST_SITES);
    return fh_sites_approximate(context, sites);
}

fh_status fh_sites_build(fh_context *context, fh_sites *sites, fh_number *exact, size_t count,
                         mpq_srcptr unit_squared, uint32_t *rank)
{
    fh_status status = place(context, sites, exact, count, unit_squared);
    if (status == FH_OK)
        status = fh_sites_order(context, sites, rank, false);
    return status == FH_OK ? fh_sites_find_grid(context, sites) : status;
}

fh_status fh_sites_build_copy(fh_context *context, fh_sites *sites, fh_number *exact, size_t count,
                              mpq_srcptr unit_squared)
{
    fh_status status = place(context, sites, exact, count, unit_squared);
    if (status == FH_OK)
        status = fh_sites_order(context, sites, NULL, true);
    if (status == FH_OK)
        return fh_sites_find_grid(context, sites);
    sites->exact = NULL;
    sites->count = 0;
    return status;
}

fh_status fh_sites_adopt(fh_context *context, fh_sites *sites, fh_number *exact, size_t count,
                         mpq_srcptr unit_squared)
{
    const fh_status status = place(context, sites, exact, count, unit_squared);
    return status == FH_OK ? fh_sites_find_grid(context, sites) : status;
}

void fh_sites_clear(fh_sites *sites)
{
    if (sites->inverse_unit == 0)
        return;
    for (size_t i = 0; i < 2 * sites->count; i++)
        if (sites->exact[i].form == FH_NUMBER_BIG)
            fh_number_clear(&sites->exact[i]);
    fh_number_clear(&sites->unit_squared_number);
    fh_free(sites->exact);
    fh_free(sites->xy);
    fh_free(sites->grid);
    fh_free(sites->splits);
    mpq_clears(sites->origin_x, sites->origin_y, sites->unit_squared, sites->grid_scale, NULL);
    *sites = (fh_sites){0};
}

void fh_site_get_mpq(mpq_ptr x, mpq_ptr y, const fh_sites *sites, size_t site)
{
    fh_number_get_mpq(x, &sites->exact[2 * site]);
    fh_number_get_mpq(y, &sites->exact[2 * site + 1]);
}

int fh_sites_compare_axis(const fh_sites *sites, size_t a, size_t b, size_t axis)
{
    const size_t i = 2 * a + axis, j = 2 * b + axis;
    if (sites->grid)
        return (sites->grid[i] > sites->grid[j]) - (sites->grid[i] < sites->grid[j]);
    return fh_order_coordinates(sites, sites->xy[i], &sites->exact[i], sites->xy[j],
                                &sites->exact[j]);
}

bool fh_site_precedes(const fh_sites *sites, uint32_t a, uint32_t b)
{
    const int by_x = fh_sites_compare_axis(sites, a, b, 0);
    return (by_x ? by_x : fh_sites_compare_axis(sites, a, b, 1)) < 0;
}
