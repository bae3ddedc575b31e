/* Finds a first site in a disk that is not centred on a site, from which a search can spread. */
#ifndef FH_DELAUNAY_SEED_H
#define FH_DELAUNAY_SEED_H

#include "delaunay/search.h"
#include "spatial/box_tree.h"

/* False, with tree->boxes NULL, when memory runs out. */
bool fh_seed_tree_build(fh_box_tree *tree, const fh_sites *sites);

/* A site of the disk that the search is aimed at, or FH_NONE if it holds none. */
uint32_t fh_seed_find(const fh_box_tree *tree, const fh_search *search);

#endif
