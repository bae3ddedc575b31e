/* Follows the chains of walls, halves them into runs, and indexes the roots. */
#include "freespace/walls/runs.h"

#include "base/sort.h"

/* These only affect speed. Thicknesses are in reaches. */
enum { FEWEST_WALLS = 4, MOST_HULL = 48 };
#define THICKEST_ROOT 0.04
#define THICKEST_WITH_HULL 0x1p-12

typedef struct {
    fh_runs *runs;
    const fh_canonical_terrain *canonical;
    const fh_precise_sites *precise;
    fh_decisions *decisions;
    bool *followed;                  /* by wall */
    FH_ARRAY(uint32_t) sites, walls; /* of the chain at hand: wall i is from site i to i + 1 */
} run_builder;

/* Of the chain from site `first` to site `last`; or just some number above `limit`. A point of a
 * wall is no farther from the chord than its ends. The distance is taken to some point of the
 * chord, so it does not matter how well that is chosen. Its roundings are a few times 2^-53 of the
 * steps, and each step's error is at least twice that. */
static double thickness_of(const run_builder *self, size_t first, size_t last, double limit)
{
    const uint32_t *sites = self->sites.items;
    const fh_rounded_step chord = fh_step_between(self->precise, sites[first], sites[last]);
    const double inverse = 1 / (chord.x * chord.x + chord.y * chord.y + 0x1p-1000);
    double thickness = 0;
    for (size_t i = first + 1; i < last && thickness <= limit; i++) {
        const fh_rounded_step to = fh_step_between(self->precise, sites[first], sites[i]);
        const double along = (to.x * chord.x + to.y * chord.y) * inverse;
        const double part = along > 1 ? 1 : along > 0 ? along : 0;
        const double x = to.x - part * chord.x, y = to.y - part * chord.y;
        const double distance = sqrt(x * x + y * y) + 8 * (to.error + chord.error) + 0x1p-500;
        thickness = distance > thickness ? distance : thickness;
    }
    return thickness;
}

/* The corners of a run's hull, by x and then y. Returns their number, or 0 if they are unknown. */
static size_t list_hull(uint32_t *sites, const run_builder *self, const fh_wall_run *run)
{
    if (run->halves == FH_NONE) {
        const bool forward = fh_site_precedes(self->precise->sites, run->a, run->b);
        sites[!forward] = run->a;
        sites[forward] = run->b;
        return 2;
    }
    for (size_t i = 0; i < run->hull_count; i++)
        sites[i] = self->runs->hulls.items[run->hull + i];
    return run->hull_count;
}

/* Andrew's scan: marks the corners of the lower (+1) or the upper (-1) hull of sorted sites. */
static void mark_hull(bool *marked, const run_builder *self, const uint32_t *sites, size_t count,
                      int turn)
{
    size_t stack[2 * MOST_HULL];
    size_t height = 0;
    for (size_t i = 0; i < count; i++) {
        while (height > 1 &&
               fh_precise_orientation(self->precise, sites[stack[height - 2]],
                                      sites[stack[height - 1]], sites[i], self->decisions) != turn)
            height--;
        stack[height++] = i;
    }
    while (height > 0)
        marked[stack[--height]] = true;
}

static bool merge_hulls(const run_builder *self, fh_wall_run *run)
{
    uint32_t one[MOST_HULL], other[MOST_HULL], merged[2 * MOST_HULL];
    const size_t ones = list_hull(one, self, &self->runs->all.items[run->halves]);
    const size_t others = list_hull(other, self, &self->runs->all.items[run->halves + 1]);
    if (ones == 0 || others == 0)
        return true;
    size_t count = 0;
    for (size_t i = 0, j = 0; i < ones || j < others;) {
        const bool both = i < ones && j < others;
        const bool same = both && one[i] == other[j];
        const bool first =
            both ? same || fh_site_precedes(self->precise->sites, one[i], other[j]) : i < ones;
        merged[count++] = first ? one[i++] : other[j++];
        j += same;
    }
    bool marked[2 * MOST_HULL] = {false};
    mark_hull(marked, self, merged, count, 1);
    mark_hull(marked, self, merged, count, -1);
    if (!FH_RESERVE(self->runs->hulls, count))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (marked[i])
            self->runs->hulls.items[self->runs->hulls.count + kept++] = merged[i];
    if (kept <= MOST_HULL && self->runs->hulls.count + kept < FH_NONE) {
        run->hull = (uint32_t)self->runs->hulls.count;
        run->hull_count = (uint32_t)kept;
        self->runs->hulls.count += kept;
    }
    return true;
}

static fh_wall_run run_of_wall(const fh_canonical_terrain *canonical, uint32_t index)
{
    const fh_wall *wall = &canonical->walls[index];
    return (fh_wall_run){
        wall->from,
        wall->to,
        .halves = FH_NONE,
        .wall_count = 1,
        .wall = index,
        .solid = wall->solid,
        .owns = {canonical->incident[canonical->first_incident[wall->from]] == index,
                 canonical->incident[canonical->first_incident[wall->to]] == index}};
}

/* Sets run `index` to the chain from site `first` to site `last`. There is room for its parts. */
static bool fill_run(const run_builder *self, size_t index, size_t first, size_t last)
{
    fh_wall_run *run = &self->runs->all.items[index];
    if (last - first == 1) {
        *run = run_of_wall(self->canonical, self->walls.items[first]);
        return true;
    }
    *run = (fh_wall_run){self->sites.items[first], self->sites.items[last],
                         .halves = (uint32_t)self->runs->all.count,
                         .wall_count = (uint32_t)(last - first),
                         .thickness = thickness_of(self, first, last, INFINITY)};
    self->runs->all.count += 2;
    const size_t middle = (first + last) / 2;
    return fill_run(self, run->halves, first, middle) &&
           fill_run(self, run->halves + 1, middle, last) &&
           (!(run->thickness < THICKEST_WITH_HULL) || merge_hulls(self, run));
}

static bool add_roots_between(const run_builder *self, size_t first, size_t last)
{
    fh_runs *runs = self->runs;
    if (last - first > 1 && (last - first < FEWEST_WALLS ||
                             !(thickness_of(self, first, last, THICKEST_ROOT) <= THICKEST_ROOT)))
        return add_roots_between(self, first, (first + last) / 2) &&
               add_roots_between(self, (first + last) / 2, last);
    const size_t index = runs->all.count;
    if (index + 2 * (last - first) >= FH_NONE || !FH_RESERVE(runs->all, 2 * (last - first)) ||
        !FH_PUSH(runs->roots, (uint32_t)index))
        return false;
    runs->all.count++;
    return fill_run(self, index, first, last);
}

/* The wall by which a chain goes on through a site, or FH_NONE. */
static uint32_t next_wall(const fh_canonical_terrain *canonical, uint32_t wall, uint32_t site)
{
    const uint32_t *incident = canonical->incident + canonical->first_incident[site];
    if (canonical->first_incident[site + 1] - canonical->first_incident[site] != 2)
        return FH_NONE;
    return incident[incident[0] == wall];
}

static bool add_chain(run_builder *self, uint32_t start)
{
    const fh_wall *walls = self->canonical->walls;
    uint32_t wall = start;
    uint32_t site = walls[wall].from;
    for (uint32_t before = next_wall(self->canonical, wall, site);
         before != FH_NONE && before != start; before = next_wall(self->canonical, wall, site)) {
        wall = before;
        site = fh_far_end(&walls[wall], site);
    }
    self->sites.count = self->walls.count = 0;
    for (; wall != FH_NONE && !self->followed[wall];
         wall = next_wall(self->canonical, wall, site)) {
        self->followed[wall] = true;
        if (!FH_PUSH(self->sites, site) || !FH_PUSH(self->walls, wall))
            return false;
        site = fh_far_end(&walls[wall], site);
    }
    return FH_PUSH(self->sites, site) && add_roots_between(self, 0, self->walls.count);
}

static bool add_all_roots(run_builder *self)
{
    const fh_canonical_terrain *canonical = self->canonical;
    fh_runs *runs = self->runs;
    for (uint32_t wall = 0; wall < canonical->wall_count; wall++)
        if (!self->followed[wall] && !add_chain(self, wall))
            return false;
    for (uint32_t site = 0; site < canonical->sites.count; site++)
        if (canonical->first_incident[site] == canonical->first_incident[site + 1] &&
            !(FH_PUSH(runs->roots, (uint32_t)runs->all.count) &&
              FH_PUSH(runs->all,
                      (fh_wall_run){site, site, .halves = FH_NONE, .owns = {true, false}})))
            return false;
    return true;
}

static bool root_precedes(void *data, uint32_t a, uint32_t b)
{
    const fh_wall_run *all = data;
    return all[a].a < all[b].a;
}

fh_status fh_runs_build(fh_context *context, fh_runs *runs, const fh_canonical_terrain *canonical,
                        const fh_precise_sites *precise, fh_decisions *decisions)
{
    run_builder self = {runs, canonical, precise, decisions,
                        .followed = fh_allocate_zeroed(canonical->wall_count, sizeof(bool))};
    const bool built =
        self.followed && add_all_roots(&self) &&
        fh_sort_indices(runs->roots.items, runs->roots.count, root_precedes, runs->all.items);
    fh_free(self.followed);
    fh_free(self.sites.items);
    fh_free(self.walls.items);
    runs->chords = built ? fh_allocate(runs->roots.count, sizeof *runs->chords) : NULL;
    if (!runs->chords)
        return fh_out_of_memory(context);
    for (size_t i = 0; i < runs->roots.count; i++) {
        const fh_wall_run *root = &runs->all.items[runs->roots.items[i]];
        runs->chords[i] = (fh_wall){root->a, root->b, false};
        runs->thickness = root->thickness > runs->thickness ? root->thickness : runs->thickness;
    }
    return fh_nearby_build_walls(context, &runs->nearby, &canonical->sites, runs->chords,
                                 runs->roots.count);
}

void fh_runs_clear(fh_runs *runs)
{
    fh_free(runs->all.items);
    fh_free(runs->hulls.items);
    fh_free(runs->roots.items);
    fh_free(runs->chords);
    fh_nearby_free(runs->nearby);
}
