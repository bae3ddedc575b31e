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

static inline double gap(const fh_box *box, const double middle[2], size_t axis)
{
    const double raised = middle[axis] > box->low[axis] ? middle[axis] : box->low[axis];
    return (raised < box->high[axis] ? raised : box->high[axis]) - middle[axis];
}

/* Rounding keeps order, so the search computes no less a distance for any site in the box. */
static bool may_meet_disk(void *data, const fh_box *box)
{
    const seed_query *query = data;
    const double x = gap(box, query->search->middle, 0), y = gap(box, query->search->middle, 1);
    return x * x + y * y <= query->search->outer;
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
