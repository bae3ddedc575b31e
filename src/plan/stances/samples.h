/* The footholds that the search may use: a thinned set of the terrain's, in levels. Each level adds
 * footholds at half the spacing of the one before. They are made tile by tile when first asked for,
 * so the work follows the walk and not the terrain. */
#ifndef FH_PLAN_STANCES_SAMPLES_H
#define FH_PLAN_STANCES_SAMPLES_H

#include "base/index_map.h"
#include "plan/stances/model.h"
#include "query/reachable.h"
#include "spatial/box_tree.h"

enum {
    FH_FINEST_REGION_LEVEL = 2, /* of the lattice inside regions; one more for a very wide margin */
    FH_ALL_SITES_LEVEL = 3,     /* from here on no site is left out */
    FH_FINEST_LEVEL = 6
};

typedef FH_ARRAY(uint32_t) fh_foot_list;

typedef struct fh_samples {
    const fh_robot_model *model;
    fh_reachable *reachable; /* where a failure sticks */
    mpq_t spacing;           /* of level 0: a decimal of one digit */
    double local_spacing, tile_size;

    FH_ARRAY(fh_foot) feet;
    fh_vector_pool pool;
    FH_ARRAY(struct fh_tile) tiles;
    fh_index_map tile_at, foot_of_site;
    fh_features near;
    int finest_level; /* that has been made anywhere */
} fh_samples;

void fh_samples_init(fh_samples *samples, const fh_robot_model *model, fh_reachable *reachable);
void fh_samples_clear(fh_samples *samples);

/* Adds a foothold to level 0, before any gathering. Its value must outlive the samples. */
void fh_samples_add(fh_samples *samples, const fh_rational_point *point);

/* Makes a foot of short decimals within `grain` of a local place, which no gathering finds. Returns
 * it, or FH_NONE if it is no foothold. */
uint32_t fh_samples_make(fh_samples *samples, const double xy[2], double grain);

typedef enum {
    FH_ALL_FOOTHOLDS, /* the terrain has no others there */
    FH_SOME_SITES,    /* it has only points there, of which a finer level has more */
    FH_SOME_OF_WALLS  /* it has walls or a region there */
} fh_coverage;

/* Sets `list` to the feet of the levels up to `level` that are within `radius` of a local box.
 * Pointers to feet last until the next call. */
fh_coverage fh_samples_gather(fh_samples *samples, const fh_box *box, double radius, int level,
                              fh_foot_list *list);

#endif
