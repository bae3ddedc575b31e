/* Moves the ladder by a parameter t, finds where it keeps its contacts, and takes from that what
 * each wall blocks in turn. A verdict at one t holds between the nearest roots of the polynomials
 * whose signs it rests on; the ranges left on either side are then treated alike. */
#include "explain/tracing.h"

typedef struct {
    fh_xy from, step;
} line;

static line line_of(fh_explainer *self, size_t from, size_t to)
{
    const fh_xy start = fh_explainer_site(self, from);
    return (line){start, fh_xy_sub(fh_explainer_site(self, to), start)};
}

static line line_of_wall(fh_explainer *self, size_t wall)
{
    return line_of(self, self->terrain->walls[wall].from, self->terrain->walls[wall].to);
}

static uint32_t other_corner(const fh_explainer *self, const fh_contact_pair *pair)
{
    return fh_other_corner(&self->terrain->walls[pair->contact[1]], pair->contact[0]);
}

/* A unit vector u / w, as the half of a ladder about the origin. */
static fh_placement turning(fh_explainer *self, int chart)
{
    const fh_element t = fh_tower_parameter(&self->tower), square = fh_tower_mul(t, t);
    const fh_xy u = {fh_tower_sub(self->one, square), fh_tower_times(t, 2)};
    return (fh_placement){fh_xy_times(u, 0), fh_xy_times(u, 1 - 2 * chart),
                          fh_tower_add(self->one, square)};
}

fh_placement fh_leaning_ladder(fh_explainer *self, const uint32_t site[3], int chart)
{
    const fh_placement unit = turning(self, chart);
    const fh_xy corner = fh_explainer_site(self, site[2]);
    const line wall = line_of(self, site[0], site[1]);
    /* The ladder's end is at corner + u / rate. */
    const fh_element rate = fh_tower_div(fh_xy_cross(wall.step, unit.half),
                                         fh_xy_cross(wall.step, fh_xy_sub(wall.from, corner)));
    const fh_element w = fh_tower_mul(unit.w, rate);
    const fh_xy half = fh_xy_scale(unit.half, fh_tower_mul(self->reach, rate));
    const fh_xy end = fh_xy_add(fh_xy_scale(corner, w), fh_xy_scale(unit.half, unit.w));
    return (fh_placement){fh_xy_sub(end, half), half, w};
}

fh_placement fh_spanning_ladder(fh_explainer *self, const uint32_t site[4], int chart)
{
    const fh_placement unit = turning(self, chart);
    const fh_xy half = fh_xy_scale(unit.half, self->reach);
    /* The middle's cross products with the two steps are f and g. */
    const line a = line_of(self, site[0], site[1]), b = line_of(self, site[2], site[3]);
    const fh_element f = fh_xy_cross(a.step, fh_xy_add(fh_xy_scale(a.from, unit.w), half));
    const fh_element g = fh_xy_cross(b.step, fh_xy_sub(fh_xy_scale(b.from, unit.w), half));
    return (fh_placement){fh_xy_div(fh_xy_sub(fh_xy_scale(b.step, f), fh_xy_scale(a.step, g)),
                                    fh_xy_cross(a.step, b.step)),
                          half, unit.w};
}

static fh_placement turning_on(fh_explainer *self, const fh_contact_pair *pair, int chart)
{
    if (pair->kind == FH_PAIR_PIVOT) {
        const fh_placement unit = turning(self, chart);
        const fh_xy half = fh_xy_scale(unit.half, self->reach);
        return (fh_placement){
            fh_xy_add(fh_xy_scale(fh_explainer_site(self, pair->contact[0]), unit.w), half), half,
            unit.w};
    }
    const fh_wall *walls = self->terrain->walls, *last = &walls[pair->contact[1]];
    if (pair->kind == FH_PAIR_CONCHOID)
        return fh_leaning_ladder(self, (uint32_t[]){last->from, last->to, pair->contact[0]}, chart);
    const fh_wall *first = &walls[pair->contact[0]];
    return fh_spanning_ladder(self, (uint32_t[]){first->from, first->to, last->from, last->to},
                              chart);
}

/* The middle is at t steps along a line. Sets `bound` above the size of any t with the contacts. */
static void set_sliding(fh_explainer *self, fh_contact_pair *pair, fmpq_t bound)
{
    line along = pair->kind == FH_PAIR_SITES ? line_of(self, pair->contact[0], pair->contact[1])
                 : pair->kind == FH_PAIR_OFF_WALL
                     ? line_of(self, pair->contact[0], other_corner(self, pair))
                     : line_of_wall(self, pair->contact[0]);
    const fh_element length_squared = fh_xy_dot(along.step, along.step);
    fh_xy across = fh_xy_times(along.step, 0);
    if (pair->kind == FH_PAIR_MIDLINE) {
        const fh_xy apart = fh_xy_sub(line_of_wall(self, pair->contact[1]).from, along.from);
        across =
            fh_xy_scale(fh_xy_left(along.step), fh_tower_div(fh_xy_cross(along.step, apart),
                                                             fh_tower_times(length_squared, 2)));
    }
    const fh_element steps_squared =
        fh_tower_div(fh_tower_sub(self->reach_squared, fh_xy_dot(across, across)), length_squared);
    const int room = fh_tower_sign(steps_squared);
    if (room < 0 || (room == 0 && pair->lean < 0)) {
        pair->charts = 0;
        return;
    }
    const fh_element steps = fh_tower_times(fh_tower_sqrt(steps_squared), pair->lean < 0 ? -1 : 1);
    pair->chart[0] =
        (fh_placement){fh_xy_add(fh_xy_add(along.from, across),
                                 fh_xy_scale(along.step, fh_tower_parameter(&self->tower))),
                       fh_xy_add(across, fh_xy_scale(along.step, steps)), self->one};
    fh_tower_get_fmpq(bound, steps_squared);
    fmpz_cdiv_q(fmpq_numref(bound), fmpq_numref(bound), fmpq_denref(bound));
    fmpz_add_ui(fmpq_numref(bound), fmpq_numref(bound), 2);
    fmpz_one(fmpq_denref(bound));
}

static int along(fh_explainer *self, const fh_placement *ladder, size_t site)
{
    return fh_placement_along(ladder, fh_placement_leg(self, ladder, site));
}

static bool keeps_contacts(fh_explainer *self, const fh_contact_pair *pair,
                           const fh_placement *ladder)
{
    const fh_wall *walls = self->terrain->walls;
    const uint32_t first = pair->contact[0], second = pair->contact[1];
    switch (pair->kind) {
    case FH_PAIR_PIVOT:
        return true;
    case FH_PAIR_SITES:
        return along(self, ladder, first) == 0 && along(self, ladder, second) == 0;
    case FH_PAIR_CONCHOID:
        return along(self, ladder, first) == 0 && fh_placement_parts(self, ladder, &walls[second]);
    case FH_PAIR_OFF_WALL:
        return along(self, ladder, first) == 0 &&
               along(self, ladder, other_corner(self, pair)) == 2;
    case FH_PAIR_ON_WALL:
        return along(self, ladder, walls[first].from) == -2 &&
               along(self, ladder, walls[first].to) == 2;
    default:
        return fh_placement_parts(self, ladder, &walls[first]) &&
               fh_placement_parts(self, ladder, &walls[second]);
    }
}

static bool is_behind_middle(fh_explainer *self, const fh_placement *ladder, size_t site)
{
    return fh_tower_sign(fh_xy_dot(ladder->half, fh_placement_leg(self, ladder, site))) < 0;
}

/* Whether the middle lies between the contacts. */
static bool is_relevant(fh_explainer *self, const fh_contact_pair *pair, const fh_placement *ladder)
{
    if (pair->kind == FH_PAIR_PIVOT || pair->kind >= FH_PAIR_ELLIPSE)
        return pair->kind != FH_PAIR_PIVOT;
    return is_behind_middle(self, ladder, pair->contact[0]) &&
           (pair->kind != FH_PAIR_SITES || !is_behind_middle(self, ladder, pair->contact[1]));
}

/* One pass over the ranges of a pair. The first has no wall, and finds the contacts. */
typedef struct {
    fh_explainer *explainer;
    const fh_contact_pair *pair;
    const fh_wall *wall;
    int chart;
    bool relevant;
    fh_free_ranges *found;
} pass;

static fh_free_range *range_ending_at(const pass *self, fh_algebraic *t)
{
    fh_free_range *last = self->found->count ? &self->found->items[self->found->count - 1] : NULL;
    return last && last->chart == self->chart && fh_algebraic_compare(&last->to, t) == 0 ? last
                                                                                         : NULL;
}

static void add_range(const pass *self, bool relevant, fh_algebraic *from, const fh_algebraic *to)
{
    fh_free_range *range = range_ending_at(self, from);
    if (!range || (range->relevant != relevant && fh_algebraic_compare(&range->from, from) < 0)) {
        if (!fh_explainer_allocated(self->explainer, FH_RESERVE(*self->found, 1)))
            return;
        range = &self->found->items[self->found->count++];
        range->chart = self->chart;
        fh_algebraic_init(&range->from);
        fh_algebraic_init(&range->to);
        fh_algebraic_set(&range->from, from);
    }
    range->relevant = relevant;
    fh_algebraic_set(&range->to, to);
}

static bool has_contacts(const pass *self)
{
    const fh_placement *ladder = &self->pair->chart[self->chart];
    return fh_tower_sign(ladder->w) > 0 && keeps_contacts(self->explainer, self->pair, ladder);
}

/* Adds the one placement at an end of a blocked part, if it is free and not the end of a range.
 * Walls block open ranges, so no other point can be free on its own. */
static void add_if_jammed(const pass *self, fh_algebraic *t)
{
    if (range_ending_at(self, t))
        return;
    fh_explainer *explainer = self->explainer;
    const fh_placement *ladder = &self->pair->chart[self->chart];
    const fh_element mark = explainer->tower.top;
    fh_algebraic_set(&explainer->tower.t, t);
    if (!fh_wall_blocks(explainer, ladder, self->wall) && has_contacts(self))
        add_range(self, is_relevant(explainer, self->pair, ladder), t, t);
    fh_tower_release(&explainer->tower, mark);
}

/* Narrows the range to a part with one verdict, which may be a point, and returns whether the
 * ladder passes there. */
static bool judge_part(const pass *self, fh_free_range *range)
{
    fh_explainer *explainer = self->explainer;
    fh_tower *tower = &explainer->tower;
    const fh_placement *ladder = &self->pair->chart[self->chart];
    const fh_element mark = tower->top;
    fmpq_t sample;
    fmpq_init(sample);
    fh_algebraic_between(sample, &range->from, &range->to);
    fh_algebraic_set_fmpq(&tower->t, sample);
    fmpq_clear(sample);
    const bool passes =
        self->wall ? !fh_wall_blocks(explainer, ladder, self->wall) : has_contacts(self);
    range->relevant =
        self->wall ? self->relevant : passes && is_relevant(explainer, self->pair, ladder);
    fh_tower_narrow(tower, mark, &range->from, &range->to);
    fh_tower_release(tower, mark);
    return passes;
}

/* It recurs on the left part only, which a sample near the middle keeps shallow. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void sweep(const pass *self, const fh_algebraic *from, fh_algebraic *to)
{
    fh_algebraic done;
    fh_free_range part = {0};
    fh_algebraic_init(&done);
    fh_algebraic_init(&part.from);
    fh_algebraic_init(&part.to);
    fh_algebraic_set(&done, from);
    while (fh_algebraic_compare(&done, to) < 0) {
        fh_algebraic_set(&part.from, &done);
        fh_algebraic_set(&part.to, to);
        const bool passes = judge_part(self, &part);
        sweep(self, &done, &part.from);
        const bool has_length = fh_algebraic_compare(&part.from, &part.to) < 0;
        if (has_length && passes)
            add_range(self, part.relevant, &part.from, &part.to);
        else if (has_length && self->wall)
            add_if_jammed(self, &part.from);
        fh_algebraic_set(&done, &part.to);
    }
    fh_algebraic_clear(&done);
    fh_algebraic_clear(&part.from);
    fh_algebraic_clear(&part.to);
}

/* The end of one chart is the start of the other, and is tried there. */
static void remove_blocked(fh_explainer *self, const fh_contact_pair *pair, const fh_wall *wall,
                           fh_free_ranges *ranges)
{
    static const fmpq one = {1, 1};
    fh_free_ranges left = {0};
    for (size_t i = 0; i < ranges->count; i++) {
        fh_free_range *range = &ranges->items[i];
        const pass job = {self, pair, wall, range->chart, range->relevant, &left};
        sweep(&job, &range->from, &range->to);
        if (pair->charts == 1 || fh_algebraic_compare_fmpq(&range->to, &one) < 0)
            add_if_jammed(&job, &range->to);
    }
    fh_free_ranges_clear(ranges);
    *ranges = left;
}

void fh_contact_pair_trace(fh_explainer *self, fh_contact_pair *pair, fh_free_ranges *ranges)
{
    const bool turns = pair->kind == FH_PAIR_PIVOT || pair->kind == FH_PAIR_CONCHOID ||
                       pair->kind == FH_PAIR_ELLIPSE;
    fmpq_t bound;
    fmpq_init(bound);
    fmpq_one(bound);
    pair->charts = turns ? 2 : 1;
    for (int chart = 0; chart < 2 && turns; chart++)
        pair->chart[chart] = turning_on(self, pair, chart);
    if (!turns)
        set_sliding(self, pair, bound);
    fh_algebraic ends[2];
    for (int end = 0; end < 2; end++) {
        fmpq_neg(bound, bound);
        fh_algebraic_init(&ends[end]);
        fh_algebraic_set_fmpq(&ends[end], bound);
    }
    for (int chart = 0; chart < pair->charts; chart++)
        sweep(&(pass){self, pair, NULL, chart, false, ranges}, &ends[0], &ends[1]);
    for (size_t i = 0; i < self->near.walls.count && ranges->count > 0; i++)
        remove_blocked(self, pair, &self->terrain->walls[self->near.walls.items[i]], ranges);
    fh_algebraic_clear(&ends[0]);
    fh_algebraic_clear(&ends[1]);
    fmpq_clear(bound);
}

void fh_free_ranges_clear(fh_free_ranges *ranges)
{
    for (size_t i = 0; i < ranges->count; i++) {
        fh_algebraic_clear(&ranges->items[i].from);
        fh_algebraic_clear(&ranges->items[i].to);
    }
    fh_free(ranges->items);
    *ranges = (fh_free_ranges){0};
}
