/* Fixed-radius neighbours, breadth first over the Delaunay graph. The sites of a disk are connected
 * in that graph, so the search need not leave the disk. This is the search of Sections 4.3 and 4.4
 * of the paper. It can be left early. */
#ifndef FH_DELAUNAY_SEARCH_H
#define FH_DELAUNAY_SEARCH_H

#include "delaunay/graph.h"

/* The exact test of a disk: whether it holds a site, its boundary included. */
typedef bool (*fh_disk_test)(void *disk, uint32_t site);

/* One a thread. After fh_search_grow(), found[0] up to found[count] are distinct sites other than
 * the centre, each within the radius (included); earlier entries stay as they are. */
typedef struct fh_search {
    uint32_t *found;
    size_t count;
    bool complete;

    /* The search's own state follows. Its lists have room for every site, so that it cannot fail,
     * but only their first pages are touched: it costs about a byte a site. */
    const fh_sites *sites;
    const fh_graph *graph;
    fh_decisions *decisions;
    size_t expanded; /* how many of `found` have had their neighbours looked at */
    uint32_t *seen;
    size_t seen_count;
    uint8_t *unseen; /* for each site, 0 if it is in `seen` */

    /* In the frame. A squared distance below `inner` is inside, and one above `outer` outside. */
    double middle[2], inner, outer;
    uint32_t centre;
    unsigned times;
    fh_disk_test holds; /* NULL if the disk is given by `centre` and `times` */
    void *disk;
} fh_search;

#define fh_search_init FH_BUILD_NAME(fh_search_init)
#define fh_search_clear FH_BUILD_NAME(fh_search_clear)
#define fh_search_start FH_BUILD_NAME(fh_search_start)
#define fh_search_aim FH_BUILD_NAME(fh_search_aim)
#define fh_search_holds FH_BUILD_NAME(fh_search_holds)
#define fh_search_start_at FH_BUILD_NAME(fh_search_start_at)
#define fh_search_grow FH_BUILD_NAME(fh_search_grow)

/* False when memory runs out; fh_search_clear() is safe on that, and on all zeros. */
bool fh_search_init(fh_search *search, const fh_sites *sites, const fh_graph *graph,
                    fh_decisions *decisions);
void fh_search_clear(fh_search *search);

/* The radius squared is `times` the unit squared. */
void fh_search_start(fh_search *search, uint32_t centre, unsigned times);

/* To search any disk, aim at it and start at a site that it holds, which is not listed. The middle
 * and the radius are as precise as a site's coordinates. */
void fh_search_aim(fh_search *search, const double middle[2], double radius, fh_disk_test holds,
                   void *disk);
bool fh_search_holds(const fh_search *search, uint32_t site);
void fh_search_start_at(fh_search *search, uint32_t seed);

/* Goes on until `count` is at least `wanted`, or the search is complete. */
void fh_search_grow(fh_search *search, size_t wanted);

#endif
