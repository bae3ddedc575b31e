/* Gathers the neighbours of a foothold from the Delaunay graph, as in Section 4 of the paper.
 * Stopping early, once they show that it has no part in the boundary, is ours. */
#include "freespace/points/neighbourhood.h"

#include <string.h>

/* Directions in which a foothold surely lies within reach of the centre are kept as 64 bins.
 *
 * A point of the boundary is the middle of an empty open half-disk. A foothold on its arc or
 * diameter sees inside it a sector of 60 degrees and radius R, so one that sees none, because any 9
 * bins in a row hold a neighbour, has no part in the boundary. (Eight empty bins leave a gap below
 * 10 bins and twice FH_FAST_ANGLE_ERROR_TURNS: 57 degrees.) This is what makes dense terrain cheap.
 * The centre itself is on the boundary only if it sees an empty half-turn, which holds 30 empty
 * bins. */
enum { SECTOR_BINS = 9, HALF_TURN_BINS = 30, FIRST_LOOK = 40, SHARED_LOOK = 320 };

fh_neighbour fh_neighbour_place_exactly(const fh_neighbourhood *neighbourhood, uint32_t site)
{
    mpq_t x, y, centre_x, centre_y;
    mpq_inits(x, y, centre_x, centre_y, NULL);
    fh_site_get_mpq(x, y, neighbourhood->sites, site);
    fh_site_get_mpq(centre_x, centre_y, neighbourhood->sites, neighbourhood->centre);
    mpq_sub(x, x, centre_x);
    mpq_sub(y, y, centre_y);
    double vector[2];
    fh_frame_vector(vector, neighbourhood->sites, x, y);
    mpq_clears(x, y, centre_x, centre_y, NULL);
    return (fh_neighbour){vector[0], vector[1], 0x1p-49, site};
}

bool fh_neighbourhood_place(fh_neighbourhood *neighbourhood)
{
    const fh_offsets *offsets = &neighbourhood->offsets;
    neighbourhood->neighbours.count = 0;
    if (!FH_RESERVE(neighbourhood->neighbours, offsets->count + 1))
        return false;
    for (size_t i = 0; i < offsets->count; i++)
        neighbourhood->neighbours.items[i] = fh_neighbour_place(neighbourhood, offsets->site[i]);
    neighbourhood->neighbours.count = offsets->count;
    return true;
}

void fh_neighbourhood_clear(fh_neighbourhood *neighbourhood)
{
    fh_search_clear(&neighbourhood->search);
    fh_circle_kernel_clear(&neighbourhood->kernel);
    fh_strip_clear(&neighbourhood->strip);
    fh_free(neighbourhood->offsets.site);
    fh_free(neighbourhood->offsets.x);
    fh_free(neighbourhood->neighbours.items);
    fh_free(neighbourhood->reached[0].items);
    fh_free(neighbourhood->reached[1].items);
}

/* If the box's farthest corner is less than 1 from the centre, no site's error is more than 2^-49
 * above the centre's. With that below SHARP_CENTRE, a true distance is less than 2^-18 above the
 * corner's, and the root of SURELY_INSIDE is 2^-11 short of 1. */
#define SHARP_CENTRE 0x1p-20
#define SURELY_INSIDE 0.999

/* A circle about all footholds is outside their hull. */
static bool circle_meets_box(const fh_neighbourhood *neighbourhood)
{
    const double *centre = neighbourhood->sites->xy + 2 * (size_t)neighbourhood->centre;
    const double *box = neighbourhood->box;
    const double x = centre[0] - box[0] > box[2] - centre[0] ? box[0] : box[2];
    const double y = centre[1] - box[1] > box[3] - centre[1] ? box[1] : box[3];
    const double squared = (x - centre[0]) * (x - centre[0]) + (y - centre[1]) * (y - centre[1]);
    return !(squared < SURELY_INSIDE && neighbourhood->centre_error < SHARP_CENTRE);
}

void fh_neighbourhood_begin(fh_neighbourhood *neighbourhood, uint32_t centre)
{
    neighbourhood->centre = centre;
    neighbourhood->centre_error = FH_FLOAT ? 0 : fh_site_error(neighbourhood->sites, centre);
    neighbourhood->offsets.count = 0;
    neighbourhood->directions = 0;
    neighbourhood->is_shared = neighbourhood->strip.applies = false;
    neighbourhood->circle_matters = circle_meets_box(neighbourhood);
}

/* The four arrays of floats share one block, which starts at `x`. */
static bool grow_offsets(fh_offsets *offsets, size_t needed)
{
    size_t capacity = offsets->capacity;
    if (!fh_grow(&offsets->site, &capacity, needed, sizeof *offsets->site))
        return false;
    float *block = fh_allocate_zeroed(4 * capacity, sizeof *block);
    if (!block)
        return false;
    float *old = offsets->x;
    float **arrays[] = {&offsets->x, &offsets->y, &offsets->length, &offsets->direction};
    for (size_t i = 0; i < 4; i++) {
        if (old)
            memcpy(block + i * capacity, *arrays[i], offsets->count * sizeof *block);
        *arrays[i] = block + i * capacity;
    }
    fh_free(old);
    offsets->capacity = capacity;
    return true;
}

/* A site at the distance L has an error at most 2^-49 L above the centre's, so its offset is within
 * 3.5 times the centre's error and 2^-48 L. Up to this, that is below 2^-33. */
#define PLAIN_CENTRE 0x1p-35

static void round_offsets(fh_neighbourhood *neighbourhood, const uint32_t *sites, size_t count)
{
    fh_offsets *offsets = &neighbourhood->offsets;
    const double *xy = neighbourhood->sites->xy;
    const double centre[2] = {xy[2 * (size_t)neighbourhood->centre],
                              xy[2 * (size_t)neighbourhood->centre + 1]};
    float *x = offsets->x + offsets->count, *y = offsets->y + offsets->count;
    memcpy(offsets->site + offsets->count, sites, count * sizeof *sites);
    offsets->count += count;
    if (neighbourhood->centre_error < PLAIN_CENTRE) {
        for (size_t i = 0; i < count; i++) {
            x[i] = (float)(xy[2 * (size_t)sites[i]] - centre[0]);
            y[i] = (float)(xy[2 * (size_t)sites[i] + 1] - centre[1]);
        }
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const fh_neighbour placed = fh_neighbour_place(neighbourhood, sites[i]);
        x[i] = (float)placed.x;
        y[i] = (float)placed.y;
    }
}

bool fh_neighbourhood_add(fh_neighbourhood *neighbourhood, const uint32_t *sites, size_t count)
{
    fh_offsets *offsets = &neighbourhood->offsets;
    const size_t first = offsets->count, needed = first + count + FH_MOST_LANES;
    if (needed > offsets->capacity && !grow_offsets(offsets, needed))
        return false;
    round_offsets(neighbourhood, sites, count);
    neighbourhood->strip.is_examined = neighbourhood->strip.applies = false;
    /* An error of 2^-12 of the length turns the direction by less than 0.00004. */
    const double error = neighbourhood->centre_error;
    const float shortest =
        (float)(0x1p-60 + 0x1p14 * (error < PLAIN_CENTRE ? error : PLAIN_CENTRE));
    const uint64_t filled = neighbourhood->directions |=
        FH_LANES_CHOOSE(fh_offsets_measure)(offsets, first, shortest);
    neighbourhood->circle_matters =
        neighbourhood->circle_matters && fh_bins_have_gap(filled, SECTOR_BINS);
    neighbourhood->centre_matters = fh_bins_have_gap(filled, HALF_TURN_BINS);
    return true;
}

/* With all footholds in reach, only the extreme directions at the centre matter. On the hull these
 * are Delaunay edges, and inside it the Delaunay edges alone surround the centre. */
static bool add_adjacent(fh_neighbourhood *neighbourhood)
{
    const fh_graph *graph = neighbourhood->search.graph;
    const uint32_t *first = graph->first + neighbourhood->centre;
    return fh_neighbourhood_add(neighbourhood, graph->adjacent + first[0], first[1] - first[0]);
}

static bool may_matter(const fh_neighbourhood *neighbourhood)
{
    return neighbourhood->circle_matters || neighbourhood->centre_matters;
}

bool fh_neighbourhood_visit(fh_neighbourhood *neighbourhood, uint32_t centre)
{
    fh_search *search = &neighbourhood->search;
    fh_neighbourhood_begin(neighbourhood, centre);
    if (!neighbourhood->circle_matters)
        return add_adjacent(neighbourhood);
    fh_search_start(search, centre, 4);
    do {
        const size_t known = neighbourhood->offsets.count;
        fh_search_grow(search, known ? known + known / 2 : FIRST_LOOK);
        if (!fh_neighbourhood_add(neighbourhood, search->found + known, search->count - known))
            return false;
    } while (!search->complete && may_matter(neighbourhood));
    return true;
}

/* Floats settle all but those at the edge of the disk. */
static void settle_picked(const fh_neighbourhood *neighbourhood, fh_shared_search *shared)
{
    size_t count = 0;
    for (size_t i = 0; i < shared->picked.count; i++) {
        const uint32_t site = shared->picked.items[count] = shared->picked.items[i];
        count +=
            fh_circle_kernel_distance(&neighbourhood->kernel, neighbourhood->centre, site, 4) <= 0;
    }
    shared->picked.count = count;
}

/* A disk with this share of a run's `spread` as its radius squared holds some 60 sites. In dense
 * terrain they mostly show that the centre does not matter. */
#define NEARBY_SHARE 0.15F

bool fh_neighbourhood_share(fh_neighbourhood *neighbourhood, fh_shared_search *shared,
                            uint32_t centre)
{
    fh_neighbourhood_begin(neighbourhood, centre);
    if (centre >= shared->end || !neighbourhood->circle_matters)
        return fh_neighbourhood_visit(neighbourhood, centre);
    neighbourhood->is_shared = true;
    size_t position = 0;
    if (shared->is_crowded) {
        if (!fh_shared_search_pick(shared, centre, fminf(1, NEARBY_SHARE * shared->spread),
                                   &position, SHARED_LOOK) ||
            !fh_neighbourhood_add(neighbourhood, shared->picked.items, shared->picked.count))
            return false;
        if (!may_matter(neighbourhood))
            return true;
        neighbourhood->offsets.count = position = 0;
    }
    do {
        if (!fh_shared_search_pick(shared, centre, 4, &position, SHARED_LOOK + position / 2))
            return false;
        if (shared->has_doubtful)
            settle_picked(neighbourhood, shared);
        if (!fh_neighbourhood_add(neighbourhood, shared->picked.items, shared->picked.count))
            return false;
    } while (!fh_shared_search_is_done(shared, position) && may_matter(neighbourhood));
    return true;
}
