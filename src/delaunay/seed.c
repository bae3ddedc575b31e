#include "delaunay/seed.h"

enum { SITES_A_LEAF = 24 };

static void include(fh_seed_node *node, const double low[2], const double high[2])
{
    for (size_t axis = 0; axis < 2; axis++) {
        node->low[axis] = low[axis] < node->low[axis] ? low[axis] : node->low[axis];
        node->high[axis] = high[axis] > node->high[axis] ? high[axis] : node->high[axis];
    }
}

static bool add_node(fh_seed_tree *tree, const fh_sites *sites, size_t begin, size_t end)
{
    const size_t at = tree->count;
    fh_seed_node node = {
        {INFINITY, INFINITY}, {-INFINITY, -INFINITY}, (uint32_t)begin, (uint32_t)end, 0};
    if (!FH_PUSH(*tree, node))
        return false;
    if (end - begin <= SITES_A_LEAF) {
        for (size_t site = begin; site < end; site++)
            include(&node, &sites->xy[2 * site], &sites->xy[2 * site]);
    } else {
        const size_t middle = fh_sites_first_split(sites, begin, end);
        if (!add_node(tree, sites, begin, middle))
            return false;
        node.second = (uint32_t)tree->count;
        if (!add_node(tree, sites, middle, end))
            return false;
        include(&node, tree->items[at + 1].low, tree->items[at + 1].high);
        include(&node, tree->items[node.second].low, tree->items[node.second].high);
    }
    tree->items[at] = node;
    return true;
}

bool fh_seed_tree_build(fh_seed_tree *tree, const fh_sites *sites)
{
    const bool built = add_node(tree, sites, 0, sites->count);
    if (!built)
        tree->count = 0;
    return built;
}

/* Rounding keeps order, so the search computes no less for any site in the box. */
static double squared_gap(const fh_seed_node *node, const double middle[2])
{
    double sum = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        const double below = node->low[axis] - middle[axis];
        const double above = middle[axis] - node->high[axis];
        const double gap = below > 0 ? below : above > 0 ? above : 0;
        sum += gap * gap;
    }
    return sum;
}

static uint32_t find_under(const fh_seed_tree *tree, const fh_seed_node *node,
                           const fh_search *search)
{
    if (node->second == 0) {
        for (uint32_t site = node->begin; site < node->end; site++)
            if (fh_search_holds(search, site))
                return site;
        return FH_NONE;
    }
    const fh_seed_node *const children[2] = {node + 1, &tree->items[node->second]};
    const double gaps[2] = {squared_gap(children[0], search->middle),
                            squared_gap(children[1], search->middle)};
    uint32_t site = FH_NONE;
    for (int turn = 0, child = gaps[1] < gaps[0]; turn < 2 && site == FH_NONE; turn++, child ^= 1)
        if (gaps[child] <= search->outer)
            site = find_under(tree, children[child], search);
    return site;
}

uint32_t fh_seed_find(const fh_seed_tree *tree, const fh_search *search)
{
    return find_under(tree, tree->items, search);
}
