/* A *pair* of footholds supports the middle part of the segment between them. Where two parts of
 * the free space first touch, a pair of one meets a stance of the other that shares a foot with it.
 * So the pairs are the nodes of a graph. Each stance links those that it meets, at the reach where
 * it does, and the least reach is the bottleneck between the ends.
 *
 * The search spreads from one end towards the other, by links up to a *floor*, and makes the links
 * as it comes to their sites. Where it is shut in, the floor rises to the least link that is left.
 * Pairs are listed for a *cap* on the reach, and the search begins again if the floor gets there.
 */
#include "reach/estimate.h"

#include "base/union_find.h"
#include "plan/stances/queue.h"

#include <string.h>

/* The work goes by the cube of a site's pairs. This much, on average, is some five free spaces. */
static const double MOST_WORK_FOR_A_SITE = 40000, WORK_ALWAYS_ALLOWED = 1e8;

/* How far a place may be off a line, in caps, and count as on it. */
static const double ON_LINE = 1e-10;

/* Relative: reaches this close count as equal, and each cap exceeds the last by the second. */
static const double TIE = 0x1p-44, LEAST_RISE = 1.1;

/* In the terrain's unit, which is about the spacing of its sites. */
static const double LOCAL_RADIUS = 20;

enum { MOST_CAPS = 64, FIRST_PAIR = 2 /* the ends are the nodes before it */ };

enum { UNSEEN, QUEUED, DONE };

typedef struct {
    uint32_t site, node;
} neighbour;

typedef struct {
    double reach_squared;
    uint32_t nodes[2];
} node_link;

/* The stance meets nodes[1] at that reach. */
typedef struct {
    node_link link;
    uint32_t stance[3];
} stance_link;

typedef struct {
    fh_reachable *base;
    const double *xy;
    double ends[2][2], cap, floor;
    bool is_local; /* then the search ends LOCAL_RADIUS from where it began */

    fh_features window, near;
    FH_ARRAY(node_link) pairs; /* here the nodes are sites */
    uint32_t *firsts;          /* by site: where its neighbours begin */
    FH_ARRAY(neighbour) neighbours;
    uint32_t *rows[2]; /* by site: its pair with the first or second foot at hand, or 0 */
    FH_ARRAY(uint32_t) parents, cycles; /* by node; the latter has the next member of its set */
    uint8_t *states;                    /* by site */
    fh_queue sites_to_do, links_to_do;
    FH_ARRAY(node_link) meetings; /* of one stance, in nodes[0] */
    FH_ARRAY(stance_link) links;
    fh_reach_guess guess;
} estimator;

static const double *place_of(const estimator *self, uint32_t site)
{
    return &self->xy[2 * (size_t)site];
}

static double larger(double a, double b)
{
    return a > b ? a : b;
}

static double clamp(double value, double a, double b)
{
    const double low = a < b ? a : b, high = larger(a, b);
    return value < low ? low : value > high ? high : value;
}

static double distance_squared(const double a[2], const double b[2])
{
    return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
}

static double turn(const double a[2], const double b[2], const double c[2])
{
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

/* The least squared reach to all the feet, from the segment from feet[0] to feet[1] up to a share
 * of its length. On a line, the two feet that need the most decide. */
static double reach_on_segment(const double *const feet[], int count, double share)
{
    const double *from = feet[0];
    const double step[2] = {feet[1][0] - from[0], feet[1][1] - from[1]};
    const double length_squared = step[0] * step[0] + step[1] * step[1];
    const double inverse = 1 / length_squared;
    double alongs[4], squares[4], most = 0;
    for (int i = 0; i < count; i++) {
        alongs[i] = ((feet[i][0] - from[0]) * step[0] + (feet[i][1] - from[1]) * step[1]) * inverse;
        squares[i] = distance_squared(feet[i], from) * inverse;
        for (int j = 0; j < i; j++) {
            const double apart = 2 * (alongs[i] - alongs[j]);
            const double level = apart != 0 ? (squares[i] - squares[j]) / apart : 0;
            const double t = clamp(clamp(level, alongs[i], alongs[j]), 0, share);
            most = larger(most, t * t + larger(squares[i] - 2 * t * alongs[i],
                                               squares[j] - 2 * t * alongs[j]));
        }
    }
    return most * length_squared;
}

static bool are_joined(estimator *self, uint32_t a, uint32_t b)
{
    return fh_sets_find(self->parents.items, a) == fh_sets_find(self->parents.items, b);
}

static void enqueue(estimator *self, uint32_t site)
{
    if (self->states[site] != UNSEEN)
        return;
    self->states[site] = QUEUED;
    fh_reachable_allocated(
        self->base, fh_queue_push(&self->sites_to_do,
                                  distance_squared(place_of(self, site), self->ends[1]), site, 0));
}

/* For nodes in two sets. The sites of the pairs that this joins to the first end are then to be
 * done. */
static void join(estimator *self, const uint32_t nodes[2])
{
    uint32_t *cycles = self->cycles.items;
    for (int side = 0; side < 2; side++)
        for (uint32_t node = are_joined(self, 0, nodes[side]) ? cycles[nodes[!side]] : FH_NONE;
             node != FH_NONE; node = node == nodes[!side] ? FH_NONE : cycles[node])
            for (int end = 0; end < 2 && node >= FIRST_PAIR; end++)
                enqueue(self, self->pairs.items[node - FIRST_PAIR].nodes[end]);
    const uint32_t next = cycles[nodes[0]];
    cycles[nodes[0]] = cycles[nodes[1]];
    cycles[nodes[1]] = next;
    fh_sets_unite(self->parents.items, nodes[0], nodes[1]);
}

static bool is_about(double value, double other)
{
    return fabs(value - other) <= 4 * TIE * other;
}

/* Several links make one neck: those that share three feet, or two whose gap decides. If another
 * neck ties with the guess's, that may be a dead end, and is forgotten. */
static void note_tie(estimator *self, node_link link, const uint32_t stance[3])
{
    const uint32_t *first = self->guess.stances[0], *second = self->guess.stances[1];
    if (first[0] == FH_NONE || link.nodes[1] < FIRST_PAIR ||
        !is_about(link.reach_squared, self->guess.reach * self->guess.reach))
        return;
    const uint32_t *pair = self->pairs.items[link.nodes[1] - FIRST_PAIR].nodes;
    const uint32_t feet[5] = {stance[0], stance[1], stance[2], pair[0], pair[1]};
    uint32_t shared[5];
    int count = 0;
    for (int i = 0; i < 5; i++) {
        bool is_shared = false;
        for (int j = 0; j < 3; j++)
            is_shared |= feet[i] == first[j] || feet[i] == second[j];
        for (int j = 0; j < count; j++)
            is_shared &= feet[i] != shared[j];
        if (is_shared)
            shared[count++] = feet[i];
    }
    const double gap =
        count == 2 ? distance_squared(place_of(self, shared[0]), place_of(self, shared[1])) : 0;
    if (count < 3 && !is_about(gap, link.reach_squared) && !is_about(gap / 4, link.reach_squared))
        self->guess.stances[0][0] = FH_NONE;
}

static void add_link(estimator *self, node_link link, const uint32_t stance[3])
{
    if (are_joined(self, link.nodes[0], link.nodes[1]))
        return;
    note_tie(self, link, stance);
    if (link.reach_squared <= self->floor * self->floor)
        join(self, link.nodes);
    else
        fh_reachable_allocated(
            self->base,
            fh_queue_push(&self->links_to_do, link.reach_squared, (uint32_t)self->links.count, 0) &&
                FH_PUSH(self->links, (stance_link){link, {stance[0], stance[1], stance[2]}}));
}

static void add_meeting(estimator *self, uint32_t node, double reach_squared)
{
    if (reach_squared <= self->cap * self->cap)
        fh_reachable_allocated(self->base,
                               FH_PUSH(self->meetings, (node_link){reach_squared, {node}}));
}

/* The feet may coincide. */
static void meet_ends(estimator *self, const double *const feet[3])
{
    const double doubt = ON_LINE * self->cap * self->cap;
    for (uint32_t end = 0; end < 2; end++) {
        const double *place = self->ends[end];
        double farthest = distance_squared(place, feet[0]), least = 0, most = 0;
        if (farthest > self->cap * self->cap)
            continue;
        bool surrounded = false;
        for (int i = 0; i < 3; i++) {
            const double *next = feet[(i + 1) % 3];
            farthest = larger(farthest, distance_squared(place, next));
            least = fmin(least, turn(place, feet[i], next));
            most = fmax(most, turn(place, feet[i], next));
            surrounded |= distance_squared(place, feet[i]) + distance_squared(place, next) <=
                          distance_squared(feet[i], next) + doubt;
        }
        if (surrounded && (least >= -doubt || most <= doubt))
            add_meeting(self, end, farthest);
    }
}

/* Links all that a stance meets to what it meets first. */
static void link_meetings(estimator *self, const uint32_t stance[3])
{
    const node_link *all = self->meetings.items;
    size_t first = 0;
    for (size_t i = 1; i < self->meetings.count; i++)
        first = all[i].reach_squared < all[first].reach_squared ? i : first;
    for (size_t i = 0; i < self->meetings.count; i++)
        if (i != first)
            add_link(self,
                     (node_link){all[i].reach_squared, {all[first].nodes[0], all[i].nodes[0]}},
                     stance);
    self->meetings.count = 0;
}

/* Notes the pairs that lead into the triangle from a corner, to a fourth foot. `known` is a node
 * that the stance meets as soon as matters, or FH_NONE. */
static void meet_fourth_feet(estimator *self, const double *const feet[3], uint32_t third,
                             uint32_t known)
{
    const double area = turn(feet[0], feet[1], feet[2]);
    for (uint32_t k = self->firsts[third]; k < self->firsts[third + 1] && area != 0; k++) {
        const neighbour fourth = self->neighbours.items[k];
        const uint32_t nodes[3] = {self->rows[0][fourth.site], self->rows[1][fourth.site],
                                   fourth.node};
        if (!nodes[0] || !nodes[1])
            continue;
        const double *place = place_of(self, fourth.site);
        const double weights[3] = {area * turn(place, feet[1], feet[2]),
                                   area * turn(place, feet[2], feet[0]),
                                   area * turn(place, feet[0], feet[1])};
        for (int i = 0; i < 3; i++) {
            const int next = (i + 1) % 3, last = (i + 2) % 3;
            if (weights[next] < 0 || weights[last] < 0 ||
                (known != FH_NONE && are_joined(self, known, nodes[i])))
                continue;
            const double share = area * area / larger(weights[next] + weights[last], area * area);
            add_meeting(
                self, nodes[i],
                reach_on_segment((const double *const[]){feet[i], place, feet[next], feet[last]}, 4,
                                 share));
        }
    }
}

/* sides[i] is the pair opposite sites[i]. */
static void add_stance(estimator *self, const uint32_t sites[3], const uint32_t sides[3])
{
    const double *const feet[3] = {place_of(self, sites[0]), place_of(self, sites[1]),
                                   place_of(self, sites[2])};
    double squares[3];
    int longest = 0;
    for (int i = 0; i < 3; i++) {
        squares[i] = self->pairs.items[sides[i] - FIRST_PAIR].reach_squared;
        longest = squares[i] > squares[longest] ? i : longest;
    }
    const bool is_obtuse = 2 * squares[longest] >= squares[0] + squares[1] + squares[2];
    const double area = turn(feet[0], feet[1], feet[2]);
    if (!is_obtuse &&
        squares[0] * squares[1] * squares[2] > 4 * area * area * self->cap * self->cap)
        return;
    uint32_t known = FH_NONE;
    for (int k = 0; k < 3; k++) {
        const int i = (longest + k) % 3;
        if (known != FH_NONE && are_joined(self, known, sides[i]))
            continue;
        const double needed = reach_on_segment(
            (const double *const[]){feet[(i + 1) % 3], feet[(i + 2) % 3], feet[i]}, 3, 1);
        add_meeting(self, sides[i], needed);
        if (k == 0 && (is_obtuse || needed <= self->floor * self->floor))
            known = sides[i];
    }
    meet_fourth_feet(self, feet, sites[2], known);
    meet_ends(self, feet);
    link_meetings(self, sites);
}

static void set_row(estimator *self, int row, uint32_t site, bool filled)
{
    for (uint32_t k = self->firsts[site]; k < self->firsts[site + 1]; k++)
        self->rows[row][self->neighbours.items[k].site] =
            filled ? self->neighbours.items[k].node : 0;
}

/* Those that have no foot on a site that is done. */
static void add_stances_of(estimator *self, uint32_t site)
{
    const neighbour *all = self->neighbours.items;
    set_row(self, 0, site, true);
    for (uint32_t k = self->firsts[site]; k < self->firsts[site + 1]; k++) {
        const neighbour second = all[k];
        if (self->states[second.site] == DONE)
            continue;
        const double *other = place_of(self, second.site);
        add_meeting(self, second.node, 0);
        meet_ends(self, (const double *const[]){place_of(self, site), other, other});
        link_meetings(self, (const uint32_t[]){site, second.site, second.site});
        set_row(self, 1, second.site, true);
        for (uint32_t j = self->firsts[second.site]; j < self->firsts[second.site + 1]; j++)
            if (all[j].site > second.site && self->rows[0][all[j].site] &&
                self->states[all[j].site] != DONE)
                add_stance(
                    self, (const uint32_t[]){site, second.site, all[j].site},
                    (const uint32_t[]){all[j].node, self->rows[0][all[j].site], second.node});
        set_row(self, 1, second.site, false);
    }
    set_row(self, 0, site, false);
    self->states[site] = DONE;
}

/* Lists the pairs of the sites about the way, and counts them in `firsts`. False if they are too
 * many. */
static bool find_pairs(estimator *self)
{
    fh_reachable *base = self->base;
    const double *const *ends = (const double *const[]){self->ends[0], self->ends[!self->is_local]};
    const double width = self->is_local
                             ? LOCAL_RADIUS + 4 * self->cap
                             : sqrt(distance_squared(ends[0], ends[1])) / 2 + 8 * self->cap;
    if (!fh_reachable_allocated(
            base, fh_nearby_find(base->nearby, ends[0], ends[1], width, &self->window)))
        return false;
    double work = WORK_ALWAYS_ALLOWED + MOST_WORK_FOR_A_SITE * (double)self->window.sites.count;
    self->pairs.count = 0;
    for (size_t i = 0; i < base->canonical->sites.count + 2; i++)
        self->firsts[i] = 0;
    for (size_t i = 0; i < self->window.sites.count && work > 0 && base->status == FH_OK; i++) {
        const uint32_t site = self->window.sites.items[i];
        const double *xy = place_of(self, site);
        fh_reachable_allocated(base,
                               fh_nearby_find(base->nearby, xy, xy, 2 * self->cap, &self->near));
        work -= pow((double)self->near.sites.count, 3);
        for (size_t j = 0; j < self->near.sites.count; j++) {
            const uint32_t other = self->near.sites.items[j];
            const double squared = distance_squared(xy, place_of(self, other));
            if (other <= site || !(squared > 0x1p-500 && squared <= 4 * self->cap * self->cap))
                continue;
            fh_reachable_allocated(base, FH_PUSH(self->pairs, (node_link){squared, {site, other}}));
            self->firsts[site + 2]++;
            self->firsts[other + 2]++;
        }
    }
    return work > 0 && self->pairs.count < FH_NONE / 4 && base->status == FH_OK;
}

static bool list_neighbours(estimator *self)
{
    const size_t count = self->pairs.count;
    if (!fh_reachable_allocated(self->base, FH_RESERVE(self->neighbours, 2 * count + 1) &&
                                                FH_RESERVE(self->parents, FIRST_PAIR + count) &&
                                                FH_RESERVE(self->cycles, FIRST_PAIR + count)))
        return false;
    fh_sets_reset(self->parents.items, FIRST_PAIR + count);
    fh_sets_reset(self->cycles.items, FIRST_PAIR + count);
    for (size_t i = 0; i < self->base->canonical->sites.count; i++)
        self->firsts[i + 2] += self->firsts[i + 1];
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *sites = self->pairs.items[i].nodes;
        for (int end = 0; end < 2; end++)
            self->neighbours.items[self->firsts[sites[end] + 1]++] =
                (neighbour){sites[!end], FIRST_PAIR + i};
    }
    return true;
}

/* Takes the least link that is left. */
static void raise_floor(estimator *self)
{
    const stance_link least = self->links.items[fh_queue_pop(&self->links_to_do).item];
    const uint32_t met = least.link.nodes[1];
    if (are_joined(self, least.link.nodes[0], met))
        return;
    join(self, least.link.nodes);
    if (least.link.reach_squared <= self->floor * self->floor) {
        note_tie(self, least.link, least.stance);
        return;
    }
    self->guess.reach = sqrt(least.link.reach_squared);
    self->floor = self->guess.reach * (1 + TIE);
    for (int foot = 0; foot < 3; foot++) {
        self->guess.stances[0][foot] = met >= FIRST_PAIR ? least.stance[foot] : FH_NONE;
        if (met >= FIRST_PAIR)
            self->guess.stances[1][foot] = self->pairs.items[met - FIRST_PAIR].nodes[foot > 0];
    }
}

/* Whether the search gets there below the cap. */
static bool spread(estimator *self)
{
    self->links.count = self->links_to_do.count = self->sites_to_do.count = 0;
    memset(self->states, UNSEEN, self->base->canonical->sites.count);
    for (size_t i = 0; i < self->window.sites.count; i++)
        if (distance_squared(place_of(self, self->window.sites.items[i]), self->ends[0]) <=
            self->cap * self->cap)
            enqueue(self, self->window.sites.items[i]);
    for (size_t ticks = 0; !are_joined(self, 0, 1) && self->base->status == FH_OK; ticks++) {
        if (self->sites_to_do.count > 0) {
            const uint32_t site = fh_queue_pop(&self->sites_to_do).item;
            if (self->is_local &&
                distance_squared(place_of(self, site), self->ends[0]) > LOCAL_RADIUS * LOCAL_RADIUS)
                break;
            add_stances_of(self, site);
        } else if (self->links_to_do.count > 0) {
            raise_floor(self);
        } else {
            return false;
        }
        if (ticks % 4096 == 0)
            fh_reachable_check(self->base, fh_progress(self->base->context, "trials", 0, 0));
    }
    return true;
}

/* The work is steep in the cap. Random points join up at about 9 pairs for each site, and until
 * then it rises fast. */
static bool search(estimator *self)
{
    self->cap = self->floor > 0 ? LEAST_RISE * self->floor : 0.25;
    for (int round = 0; round < MOST_CAPS && find_pairs(self) && list_neighbours(self); round++) {
        if (spread(self))
            return true;
        const double pairs = (double)self->pairs.count / (double)(self->window.sites.count + 1);
        self->floor = self->cap;
        self->cap *= clamp(sqrt(9 / (pairs + 0.01)), LEAST_RISE, 2);
    }
    return false;
}

/* Far ends must each get out of their surroundings. What that takes is quick to find, and is a
 * floor that spares the whole search much. */
static bool estimate(estimator *self)
{
    const bool are_far = sqrt(distance_squared(self->ends[0], self->ends[1])) > 4 * LOCAL_RADIUS;
    self->guess.stances[0][0] = FH_NONE;
    self->is_local = true;
    for (int end = 0; end < 2 && are_far; end++) {
        if (!search(self))
            return false;
        for (int axis = 0; axis < 2; axis++) {
            const double first = self->ends[0][axis];
            self->ends[0][axis] = self->ends[1][axis];
            self->ends[1][axis] = first;
        }
    }
    self->is_local = false;
    const bool found = search(self);
    if (!are_far)
        self->guess.stances[0][0] = FH_NONE;
    return found;
}

fh_reach_guess fh_reach_estimate(fh_reach_question *question, double too_short)
{
    fh_reachable *base = &question->base.reachable;
    const fh_sites *sites = &base->canonical->sites;
    estimator self = {.base = base, .xy = sites->xy, .floor = too_short};
    double error = 0;
    for (int end = 0; end < 2; end++) {
        const fh_rational_point place = fh_rational_point_at(&base->kernel, question->ends[end]);
        self.ends[end][0] = place.xy[0];
        self.ends[end][1] = place.xy[1];
        error += place.error;
    }
    if (!(error < ON_LINE))
        return self.guess;
    self.firsts = fh_allocate(sites->count + 2, sizeof *self.firsts);
    for (int row = 0; row < 2; row++)
        self.rows[row] = fh_allocate_zeroed(sites->count, sizeof *self.rows[row]);
    self.states = fh_allocate(sites->count, 1);
    const bool allocated = self.firsts && self.rows[0] && self.rows[1] && self.states;
    const bool found = fh_reachable_allocated(base, allocated) && allocated && estimate(&self);
    void *const owned[] = {self.firsts,
                           self.rows[0],
                           self.rows[1],
                           self.window.sites.items,
                           self.window.walls.items,
                           self.near.sites.items,
                           self.near.walls.items,
                           self.pairs.items,
                           self.neighbours.items,
                           self.parents.items,
                           self.cycles.items,
                           self.states,
                           self.sites_to_do.items,
                           self.links_to_do.items,
                           self.links.items,
                           self.meetings.items};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++)
        fh_free(owned[i]);
    return found && base->status == FH_OK ? self.guess : (fh_reach_guess){0};
}
