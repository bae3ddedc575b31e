/* A breadth-first search. From a stance the lifted leg is put on any site and another is lifted,
 * if the two stances support a common place. The first search takes every such change that doubles
 * cannot rule out, so if it finds no walk there is none. A walk that it finds is checked exactly,
 * and only if that fails is the search run again with every doubt settled.
 *
 * If the steps are limited, the sites are searched first, for the fewest hops that take a foot to
 * the target. Each step makes one hop, so a stance whose feet need too many is left out. */
#include "verify/plans/flood.h"

#include "base/hash.h"
#include "verify/plans/overlap.h"

#include <stdlib.h>
#include <string.h>

/* No search gets this many units from its start before it runs out of stances. */
static const double FURTHEST = 0x1p30;

/* Sites are sorted into columns one unit wide, and upward within each. */
typedef struct {
    double xy[2], column;
    uint32_t site;
} position;

/* The position of each leg, and FH_NONE for the lifted one. */
typedef struct {
    uint32_t positions[FH_LEGS];
    uint32_t parent, steps;
} visit;

typedef struct {
    fh_context *context;
    const fh_plan *plan;
    const ref_robot *robot;
    ref_flood_limits limits;
    bool settles_doubts;
    bool alike[FH_LEGS][FH_LEGS]; /* legs that can trade their feet */

    ref_xy ends[2]; /* where the search begins, then its target */
    double target[2];
    FH_ARRAY(position) positions;
    uint32_t *hops; /* by position and then leg, or NULL; FH_NONE for too many */
    ref_list near[REF_FEET];
    ref_stance exact[2];

    FH_ARRAY(visit) visits;
    uint32_t *table; /* of visits, with 2^table_bits slots */
    unsigned table_bits;
    uint32_t arrival; /* the visit that supports the target, or FH_NONE */
    fh_status status;
} flood;

static bool is_running(const flood *self)
{
    return self->status == FH_OK && self->arrival == FH_NONE &&
           self->visits.count <= self->limits.stances;
}

static bool got_memory(flood *self, bool got)
{
    if (!got && self->status == FH_OK)
        self->status = fh_out_of_memory(self->context);
    return got;
}

static int compare_positions(const void *left, const void *right)
{
    const position *a = left, *b = right;
    if (a->column != b->column)
        return a->column < b->column ? -1 : 1;
    if (a->xy[1] != b->xy[1])
        return a->xy[1] < b->xy[1] ? -1 : 1;
    return (a->site > b->site) - (a->site < b->site);
}

static void place_positions(flood *self)
{
    const fh_sites *sites = &self->plan->canonical->sites;
    ref_xy *point = self->exact[0].feet;
    for (uint32_t site = 0; site < sites->count && self->status == FH_OK; site++) {
        position next = {.site = site};
        fh_ref_xy_set(point, &sites->exact[2 * (size_t)site]);
        fh_ref_filter_offset(next.xy, self->robot, &self->ends[0], point);
        next.column = floor(next.xy[0]);
        if (fabs(next.xy[0]) + fabs(next.xy[1]) < FURTHEST)
            got_memory(self, FH_PUSH(self->positions, next));
    }
    if (self->positions.count > 1)
        qsort(self->positions.items, self->positions.count, sizeof(position), compare_positions);
}

/* The positions that a leg may reach from a body within `radius` of a box, which is given as its
 * middle and half its size. */
static void find_near(flood *self, uint32_t leg, const double middle[2], const double half[2],
                      double radius, ref_list *near)
{
    const double *hip = self->robot->filter_hips[leg];
    const double centre[2] = {middle[0] + hip[0], middle[1] + hip[1]};
    const double reach = self->robot->filter_reach[leg] + radius + fh_ref_filter_slack(middle);
    const position *all = self->positions.items;
    near->count = 0;
    const long last = lround(floor(centre[0] + half[0] + reach));
    for (long column = lround(floor(centre[0] - half[0] - reach)); column <= last; column++) {
        const position lowest = {{0, centre[1] - half[1] - reach}, (double)column, 0};
        size_t i = 0;
        for (size_t stride = (size_t)1 << 31; stride > 0; stride /= 2)
            if (i + stride <= self->positions.count &&
                compare_positions(&all[i + stride - 1], &lowest) < 0)
                i += stride;
        for (; i < self->positions.count && all[i].column == lowest.column &&
               all[i].xy[1] <= centre[1] + half[1] + reach;
             i++) {
            const double x = fmax(0, fabs(all[i].xy[0] - centre[0]) - half[0]);
            const double y = fmax(0, fabs(all[i].xy[1] - centre[1]) - half[1]);
            if (x * x + y * y <= reach * reach)
                got_memory(self, FH_PUSH(*near, (uint32_t)i));
        }
    }
}

/* The first leg that is like this one. */
static uint32_t first_alike(const flood *self, uint32_t leg)
{
    uint32_t first = 0;
    while (!self->alike[first][leg])
        first++;
    return first;
}

static size_t hops_at(const flood *self, uint32_t leg, uint32_t place)
{
    return self->hops ? self->hops[FH_LEGS * (size_t)place + first_alike(self, leg)] : 0;
}

/* Notes the hops of the feet that a leg reaches from within `radius` of a body. The queue holds
 * pairs of a position and a leg. The other two feet of a stance are at most one hop nearer to
 * either end, which rules out the feet that are far off the way. */
static void note_hops(flood *self, ref_list *queue, uint32_t leg, const double body[2],
                      double radius, uint32_t hops)
{
    const ref_robot *robot = self->robot;
    double longest = 0;
    for (uint32_t other = 0; other < FH_LEGS; other++)
        longest = fmax(longest, robot->filter_reach[other]);
    find_near(self, leg, body, (double[2]){0}, radius, self->near);
    for (size_t i = 0; i < self->near->count; i++) {
        const uint32_t place = self->near->items[i];
        if (hops_at(self, leg, place) != FH_NONE)
            continue;
        const double *xy = self->positions.items[place].xy, *hip = robot->filter_hips[leg];
        const double gap = hypot(xy[0] - hip[0], xy[1] - hip[1]) - robot->filter_reach[leg] -
                           fh_ref_filter_slack(xy);
        const double before = gap > 0 ? 3 * ceil(gap / (2 * longest)) - 2 : 0;
        if (before + 1 + (hops ? 3.0 * hops - 2 : 0) <= (double)self->limits.steps &&
            got_memory(self, FH_PUSH(*queue, place) && FH_PUSH(*queue, leg)))
            self->hops[FH_LEGS * (size_t)place + leg] = hops;
    }
}

static void count_hops(flood *self)
{
    self->hops = fh_ref_unnamed_new(FH_LEGS * self->positions.count + 1);
    if (!got_memory(self, self->hops != NULL) ||
        !(fabs(self->target[0]) + fabs(self->target[1]) < 2 * FURTHEST))
        return;
    ref_list queue = {0};
    for (uint32_t leg = 0; leg < FH_LEGS; leg++)
        note_hops(self, &queue, first_alike(self, leg), self->target, 0, 0);
    for (size_t i = 0; i < queue.count && self->status == FH_OK; i += 2) {
        const uint32_t place = queue.items[i], leg = queue.items[i + 1];
        const double *xy = self->positions.items[place].xy, *hip = self->robot->filter_hips[leg];
        unsigned tried = 0;
        for (uint32_t other = 0; other < FH_LEGS; other++)
            if (other != leg && !(tried >> first_alike(self, other) & 1)) {
                tried |= 1U << first_alike(self, other);
                note_hops(self, &queue, first_alike(self, other),
                          (double[]){xy[0] - hip[0], xy[1] - hip[1]},
                          self->robot->filter_reach[leg], (uint32_t)hops_at(self, leg, place) + 1);
            }
        if (i % 4096 == 0 && self->status == FH_OK)
            self->status = fh_progress(self->context, "searching stances", 0, 0);
    }
    fh_free(queue.items);
}

/* Whether a walk by these feet, of which any may be missing, and with `more` hops besides theirs,
 * is too long. */
static bool is_too_long(const flood *self, const visit *at, double more)
{
    double steps = at->steps + more;
    for (uint32_t leg = 0; leg < FH_LEGS; leg++)
        if (at->positions[leg] != FH_NONE)
            steps += (double)hops_at(self, leg, at->positions[leg]);
    return steps > (double)self->limits.steps;
}

static ref_filter_stance filter_stance(const flood *self, const visit *at)
{
    ref_filter_stance stance = {.lifted = 0};
    while (at->positions[stance.lifted] != FH_NONE)
        stance.lifted++;
    for (uint32_t i = 0; i < REF_FEET; i++)
        stance.feet[i] = self->positions.items[at->positions[fh_ref_leg_of(stance.lifted, i)]].xy;
    return stance;
}

static const ref_stance *exact_stance(flood *self, int slot, const visit *at)
{
    ref_stance *stance = &self->exact[slot];
    stance->lifted = filter_stance(self, at).lifted;
    for (uint32_t i = 0; i < REF_FEET; i++) {
        const size_t site =
            self->positions.items[at->positions[fh_ref_leg_of(stance->lifted, i)]].site;
        fh_ref_xy_set(&stance->feet[i], &self->plan->canonical->sites.exact[2 * site]);
    }
    return stance;
}

static bool supports_end(flood *self, const visit *at, int end)
{
    static const double origin[2];
    const double *body = end ? self->target : origin;
    const ref_filter_stance stance = filter_stance(self, at);
    if (!(fabs(body[0] - stance.feet[0][0]) + fabs(body[1] - stance.feet[0][1]) < 2))
        return false;
    const ref_answer answer = fh_ref_roughly_supports(self->robot, &stance, body);
    if (answer != REF_IN_DOUBT)
        return answer == REF_YES;
    return fh_ref_stance_supports(self->robot, exact_stance(self, 0, at), &self->ends[end]);
}

static bool are_joined(flood *self, const visit *a, const visit *b)
{
    const ref_filter_stance filter[2] = {filter_stance(self, a), filter_stance(self, b)};
    const ref_answer answer = fh_ref_roughly_overlap(self->robot, filter);
    if (answer != REF_IN_DOUBT || !self->settles_doubts)
        return answer != REF_NO;
    exact_stance(self, 0, a);
    exact_stance(self, 1, b);
    return fh_ref_stances_overlap(self->robot, self->exact);
}

/* Legs that are alike take their positions in increasing order, so that each stance has one name.
 */
static void put_in_order(const flood *self, visit *at)
{
    for (int i = 0; i < FH_LEGS; i++)
        for (int j = i + 1; j < FH_LEGS; j++)
            if (self->alike[i][j] && at->positions[j] < at->positions[i]) {
                const uint32_t first = at->positions[i];
                at->positions[i] = at->positions[j];
                at->positions[j] = first;
            }
}

static uint32_t *slot_of(const flood *self, const visit *at)
{
    uint64_t sum = 0;
    for (int leg = 0; leg < FH_LEGS; leg++)
        sum = fh_hash_add(sum, at->positions[leg]);
    size_t slot = fh_hash_mix(sum) >> (64 - self->table_bits);
    while (self->table[slot] != FH_NONE && memcmp(self->visits.items[self->table[slot]].positions,
                                                  at->positions, sizeof at->positions) != 0)
        slot = (slot + 1) & (((size_t)1 << self->table_bits) - 1);
    return &self->table[slot];
}

static void resize_table(flood *self, unsigned bits)
{
    uint32_t *table = fh_ref_unnamed_new((size_t)1 << bits);
    if (!got_memory(self, table != NULL))
        return;
    fh_free(self->table);
    self->table = table;
    self->table_bits = bits;
    for (uint32_t i = 0; i < self->visits.count; i++)
        *slot_of(self, &self->visits.items[i]) = i;
}

/* Keeps a stance if it is new, and is joined to its parent or else supports the first end. */
static void offer(flood *self, visit next)
{
    if (is_too_long(self, &next, 0))
        return;
    put_in_order(self, &next);
    uint32_t *slot = slot_of(self, &next);
    if (*slot != FH_NONE ||
        !(next.parent == FH_NONE ? supports_end(self, &next, 0)
                                 : are_joined(self, &self->visits.items[next.parent], &next)) ||
        !got_memory(self, FH_PUSH(self->visits, next)))
        return;
    *slot = (uint32_t)self->visits.count - 1;
    if (supports_end(self, &next, 1))
        self->arrival = *slot;
    if (2 * self->visits.count >> self->table_bits)
        resize_table(self, self->table_bits + 1);
}

static void offer_first_stances(flood *self, uint32_t lifted)
{
    static const double origin[2];
    const ref_list *near = self->near;
    uint32_t legs[REF_FEET];
    for (uint32_t i = 0; i < REF_FEET; i++) {
        legs[i] = fh_ref_leg_of(lifted, i);
        find_near(self, legs[i], origin, origin, 0, &self->near[i]);
    }
    double least = INFINITY;
    for (size_t i = 0; i < near[2].count; i++)
        least = fmin(least, (double)hops_at(self, legs[2], near[2].items[i]));
    for (size_t pair = 0; pair < near[0].count * near[1].count && is_running(self); pair++) {
        visit next = {{FH_NONE, FH_NONE, FH_NONE, FH_NONE}, FH_NONE, 1};
        next.positions[legs[0]] = near[0].items[pair % near[0].count];
        next.positions[legs[1]] = near[1].items[pair / near[0].count];
        if (is_too_long(self, &next, least) ||
            (self->alike[legs[0]][legs[1]] && next.positions[legs[1]] < next.positions[legs[0]]))
            continue;
        for (size_t i = 0; i < near[2].count && is_running(self); i++) {
            next.positions[legs[2]] = near[2].items[i];
            offer(self, next);
        }
    }
}

static void offer_successors(flood *self, uint32_t index)
{
    const visit from = self->visits.items[index];
    const ref_filter_stance stance = filter_stance(self, &from);
    double middle[2], half[2];
    for (int axis = 0; axis < 2; axis++) {
        double low = INFINITY, high = -INFINITY, least = -INFINITY, most = INFINITY;
        for (uint32_t i = 0; i < REF_FEET; i++) {
            const uint32_t leg = fh_ref_leg_of(stance.lifted, i);
            const double centre = stance.feet[i][axis] - self->robot->filter_hips[leg][axis];
            low = fmin(low, stance.feet[i][axis]);
            high = fmax(high, stance.feet[i][axis]);
            least = fmax(least, centre - self->robot->filter_reach[leg]);
            most = fmin(most, centre + self->robot->filter_reach[leg]);
        }
        middle[axis] = (fmax(low, least) + fmin(high, most)) / 2;
        half[axis] = fabs(fmin(high, most) - middle[axis]);
    }
    find_near(self, stance.lifted, middle, half, 0, self->near);
    for (size_t i = 0; i < REF_FEET * self->near->count && is_running(self); i++) {
        visit next = from;
        next.parent = index;
        next.steps++;
        next.positions[stance.lifted] = self->near->items[i / REF_FEET];
        next.positions[fh_ref_leg_of(stance.lifted, (uint32_t)(i % REF_FEET))] = FH_NONE;
        offer(self, next);
    }
}

static void search_stances(flood *self)
{
    enum { FIRST_TABLE_BITS = 10, STANCES_PER_REPORT = 256 };
    self->visits.count = 0;
    self->arrival = FH_NONE;
    resize_table(self, FIRST_TABLE_BITS);
    for (uint32_t lifted = 0; lifted < FH_LEGS && self->limits.steps > 0; lifted++)
        if (first_alike(self, lifted) == lifted)
            offer_first_stances(self, lifted);
    for (uint32_t i = 0; i < self->visits.count && is_running(self) &&
                         self->visits.items[i].steps < self->limits.steps;
         i++) {
        offer_successors(self, i);
        if (i % STANCES_PER_REPORT == 0 && self->status == FH_OK)
            self->status = fh_progress(self->context, "searching stances", i, self->visits.count);
    }
}

static bool is_true_walk(flood *self)
{
    const visit *all = self->visits.items;
    for (const visit *at = &all[self->arrival]; at->parent != FH_NONE; at = &all[at->parent])
        if (!are_joined(self, &all[at->parent], at))
            return false;
    return true;
}

/* A generous limit leaves out little. So unless footholds are few, a walk that is far shorter is
 * first looked for under low ones. */
static void search_with_rising_limit(flood *self)
{
    enum { FEW_IN_REACH = 16 };
    const size_t most = self->limits.steps;
    size_t rise = self->hops ? 1 : most, passes = 0;
    self->limits.steps = 0;
    self->arrival = FH_NONE;
    while (self->limits.steps < most && is_running(self)) {
        self->limits.steps = most - self->limits.steps > rise ? self->limits.steps + rise : most;
        self->settles_doubts = false;
        search_stances(self);
        self->settles_doubts = true;
        if (self->arrival != FH_NONE && !is_true_walk(self))
            search_stances(self);
        passes += self->visits.count > 0;
        rise = self->near->count < FEW_IN_REACH ? most : rise * (passes > 2 ? 4 : 1);
    }
}

static void compare_legs(flood *self)
{
    const ref_robot *robot = self->robot;
    for (int i = 0; i < FH_LEGS; i++)
        for (int j = 0; j < FH_LEGS; j++)
            self->alike[i][j] = fmpq_equal(&robot->reach_squared[i], &robot->reach_squared[j]) &&
                                fmpq_equal(&robot->hips[i].at[0], &robot->hips[j].at[0]) &&
                                fmpq_equal(&robot->hips[i].at[1], &robot->hips[j].at[1]);
}

fh_status fh_ref_flood(fh_context *context, const fh_plan *plan, const ref_robot *robot,
                       uint32_t end, ref_flood_limits limits, size_t *steps)
{
    flood self = {.context = context, .plan = plan, .robot = robot, .limits = limits};
    fh_ref_xy_init(self.ends, 2);
    fh_ref_xy_init(self.exact[0].feet, REF_FEET);
    fh_ref_xy_init(self.exact[1].feet, REF_FEET);
    fh_ref_xy_set(&self.ends[end], plan->from);
    fh_ref_xy_set(&self.ends[1 - end], plan->to);
    fh_ref_filter_offset(self.target, robot, &self.ends[0], &self.ends[1]);
    compare_legs(&self);
    place_positions(&self);
    if (limits.steps != SIZE_MAX)
        count_hops(&self);

    search_with_rising_limit(&self);
    *steps = self.arrival != FH_NONE              ? self.visits.items[self.arrival].steps
             : self.visits.count > limits.stances ? SIZE_MAX
                                                  : 0;

    fh_ref_xy_clear(self.ends, 2);
    fh_ref_xy_clear(self.exact[0].feet, REF_FEET);
    fh_ref_xy_clear(self.exact[1].feet, REF_FEET);
    for (int i = 0; i < REF_FEET; i++)
        fh_free(self.near[i].items);
    fh_free(self.positions.items);
    fh_free(self.hops);
    fh_free(self.visits.items);
    fh_free(self.table);
    return self.status;
}
