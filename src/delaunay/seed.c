/* A tree of boxes over the sites, which are in k-d order already. */
#include "delaunay/seed.h"

/* The search's own bounds allow for the error of the coordinates. */
static fh_box site_box(const void *data, size_t site)
{
    const fh_sites *sites = data;
    const double *xy = &sites->xy[2 * site];
    return (fh_box){{xy[0], xy[1]}, {xy[0], xy[1]}};
}

bool fh_seed_tree_build(fh_box_tree *tree, const fh_sites *sites)
{
    return fh_box_tree_build(tree, sites->count, site_box, sites);
}

typedef struct {
    const fh_search *search;
    uint32_t seed;
} seed_query;

/* Rounding keeps order, so the search computes no less a distance for any site in the box. */
static bool may_meet_disk(void *data, const fh_box *box)
{
    const seed_query *query = data;
    double squared = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        const double below = box->low[axis] - query->search->middle[axis];
        const double above = query->search->middle[axis] - box->high[axis];
        const double gap = below > 0 ? below : above > 0 ? above : 0;
        squared += gap * gap;
    }
    return squared <= query->search->outer;
}

static bool try_sites(void *data, size_t first, size_t end)
{
    seed_query *query = data;
    for (uint32_t site = (uint32_t)first; site < end; site++) {
        if (fh_search_holds(query->search, site)) {
            query->seed = site;
            return false;
        }
    }
    return true;
}

uint32_t fh_seed_find(const fh_box_tree *tree, const fh_search *search)
{
    seed_query query = {search, FH_NONE};
    (void)fh_box_tree_visit(tree, may_meet_disk, try_sites, &query);
    return query.seed;
}
