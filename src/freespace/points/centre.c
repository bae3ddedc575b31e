/* The straight edges that end at a foothold, the centre. As in Section 4.4 of the paper (Theorem
 * 4.11), they run towards the extreme footholds among those in reach of it. The rules for footholds
 * that are in line, or exactly a reach away, are ours. */
#include "freespace/points/centre.h"

/* A foothold is in reach strictly, or just: at exactly R. */
enum { STRICTLY, JUST };

typedef struct {
    const fh_neighbourhood *neighbourhood;
    fh_batch *batch;
    uint32_t vertex;
} reading;

static int orientation(const fh_neighbourhood *neighbourhood, uint32_t a, uint32_t b)
{
    return a == b
               ? 0
               : fh_circle_kernel_orientation(&neighbourhood->kernel, neighbourhood->centre, a, b);
}

static int dot_sign(const fh_neighbourhood *neighbourhood, uint32_t a, uint32_t b)
{
    return fh_circle_kernel_dot(&neighbourhood->kernel, neighbourhood->centre, a,
                                neighbourhood->centre, b);
}

/* Whether `site`, on the line from the centre to `other`, is between the two. */
static bool is_nearer(const fh_neighbourhood *neighbourhood, uint32_t site, uint32_t other)
{
    return site != other && fh_circle_kernel_dot(&neighbourhood->kernel, site,
                                                 neighbourhood->centre, site, other) < 0;
}

/* Whether `target` is next to the centre on their line, and a short step towards it leaves nothing
 * in reach on `side` (+1 for the left). A foothold just in reach is kept by a step towards it. */
static bool is_open(const fh_neighbourhood *neighbourhood, uint32_t target, int side)
{
    for (size_t i = 0; i < neighbourhood->reached[STRICTLY].count; i++) {
        const uint32_t site = neighbourhood->reached[STRICTLY].items[i];
        const int lies = orientation(neighbourhood, target, site);
        if (lies == side || (lies == 0 && is_nearer(neighbourhood, site, target)))
            return false;
    }
    for (size_t i = 0; i < neighbourhood->reached[JUST].count; i++) {
        const uint32_t site = neighbourhood->reached[JUST].items[i];
        if (dot_sign(neighbourhood, target, site) > 0 &&
            orientation(neighbourhood, target, site) == side)
            return false;
    }
    return true;
}

/* Of the footholds strictly in reach, if they fit a closed half-plane: the nearest of those
 * farthest round to `side`, and the nearest opposite to it. A pass can be stuck at the wrong end of
 * a half-plane while it meets the right one, so footholds in line call for a second. */
static void find_extremes(const fh_neighbourhood *neighbourhood, int side, uint32_t extremes[2])
{
    const uint32_t *sites = neighbourhood->reached[STRICTLY].items;
    const size_t count = neighbourhood->reached[STRICTLY].count;
    bool in_line = false;
    extremes[0] = count ? sites[0] : FH_NONE;
    extremes[1] = FH_NONE;
    for (int pass = 0; pass < (in_line ? 2 : 1); pass++) {
        for (size_t i = pass == 0; i < count; i++) {
            const int lies = orientation(neighbourhood, extremes[0], sites[i]);
            in_line |= lies == 0;
            if (lies == side || (lies == 0 && is_nearer(neighbourhood, sites[i], extremes[0])))
                extremes[0] = sites[i];
        }
    }
    for (size_t i = 0; i < count; i++)
        if (dot_sign(neighbourhood, extremes[0], sites[i]) < 0 &&
            orientation(neighbourhood, extremes[0], sites[i]) == 0 &&
            (extremes[1] == FH_NONE || is_nearer(neighbourhood, sites[i], extremes[1])))
            extremes[1] = sites[i];
}

static bool add_vertex(reading *self)
{
    if (self->vertex == FH_NONE)
        self->vertex =
            fh_batch_add_vertex(self->batch, fh_vertex_at_site(self->neighbourhood->sites,
                                                               self->neighbourhood->centre));
    return self->vertex != FH_NONE;
}

static bool try_target(reading *self, uint32_t target, int side)
{
    if (target == FH_NONE || !is_open(self->neighbourhood, target, side))
        return true;
    const uint32_t centre = self->neighbourhood->centre;
    return add_vertex(self) &&
           FH_PUSH(self->batch->chord_ends,
                   side < 0 ? (fh_chord_end){centre, target, self->vertex, true}
                            : (fh_chord_end){target, centre, self->vertex, false});
}

static bool list_reached(fh_neighbourhood *neighbourhood)
{
    const fh_strip *strip = &neighbourhood->strip;
    size_t counts[2] = {0, 0};
    if (!fh_neighbourhood_find_strip(neighbourhood))
        return false;
    for (int kind = STRICTLY; kind <= JUST; kind++) {
        neighbourhood->reached[kind].count = 0;
        if (!FH_RESERVE(neighbourhood->reached[kind], neighbourhood->offsets.count))
            return false;
    }
    for (size_t i = 0; i < neighbourhood->offsets.count; i++) {
        if (strip->applies && !(strip->members.items[i].needed & FH_FOR_CENTRE))
            continue;
        const uint32_t site = neighbourhood->offsets.site[i];
        const int beyond = fh_neighbour_beyond(neighbourhood, i, 1);
        neighbourhood->reached[STRICTLY].items[counts[STRICTLY]] = site;
        neighbourhood->reached[JUST].items[counts[JUST]] = site;
        counts[STRICTLY] += beyond < 0;
        counts[JUST] += beyond == 0;
    }
    neighbourhood->reached[STRICTLY].count = counts[STRICTLY];
    neighbourhood->reached[JUST].count = counts[JUST];
    return true;
}

bool fh_trace_centre(fh_neighbourhood *neighbourhood, fh_batch *batch)
{
    reading self = {neighbourhood, batch, FH_NONE};
    if (!list_reached(neighbourhood))
        return false;
    if (neighbourhood->reached[STRICTLY].count + neighbourhood->reached[JUST].count == 0)
        return add_vertex(&self);
    for (int side = -1; side <= 1; side += 2) {
        uint32_t extremes[2];
        find_extremes(neighbourhood, side, extremes);
        if (!try_target(&self, extremes[0], side) || !try_target(&self, extremes[1], side))
            return false;
        for (size_t i = 0; i < neighbourhood->reached[JUST].count; i++)
            if (!try_target(&self, neighbourhood->reached[JUST].items[i], side))
                return false;
    }
    return true;
}
