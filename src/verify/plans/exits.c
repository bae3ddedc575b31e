/* The footholds strictly within reach are sites and open chords of walls. Their hull is bounded
 * from within and from without by rational points, at a precision that grows until one of the two
 * answers. One does: on the hull's boundary the body lies between two rational feet. */
#include "verify/plans/exits.h"

#include <flint/fmpq_vec.h>

enum { FIRST_BITS = 16 };

/* What a point is, and so which hulls it counts in. */
enum { SLACK = 1, STRETCHED = 2, OUTER = 4 };

typedef struct {
    fmpq xy[2]; /* from the body */
    unsigned roles;
} foot;

typedef struct {
    const ref_terrain *terrain;
    const ref_triple *body;
    ref_list features;
    FH_ARRAY(foot) feet;
    ulong bits;
    bool failed;
} view;

static void dot(fmpq_t result, const fmpq a[2], const fmpq b[2])
{
    fmpq_mul(result, &a[0], &b[0]);
    fmpq_addmul(result, &a[1], &b[1]);
}

static int product_sign(const foot *a, const foot *b, bool cross)
{
    fmpq_t value;
    fmpq_init(value);
    fmpq_mul(value, &a->xy[0], &b->xy[cross]);
    (cross ? fmpq_submul : fmpq_addmul)(value, &a->xy[1], &b->xy[!cross]);
    const int sign = fmpq_sgn(value);
    fmpq_clear(value);
    return sign;
}

/* The sign of the vector's length less the reach. */
static int overreach(const view *self, const fmpq vector[2])
{
    fmpq_t squared;
    fmpq_init(squared);
    dot(squared, vector, vector);
    const int order = fmpq_cmp(squared, self->terrain->reach_squared);
    fmpq_clear(squared);
    return order;
}

static void toward_site(fmpq vector[2], const view *self, uint32_t site)
{
    fmpq_t own;
    fmpq_init(own);
    for (int axis = 0; axis < 2; axis++) {
        fh_ref_point_get(own, self->body, axis);
        fh_ref_point_get(&vector[axis], &self->terrain->sites[site], axis);
        fmpq_sub(&vector[axis], &vector[axis], own);
    }
    fmpq_clear(own);
}

/* Adds start + t * step, or `start` if t is NULL. It must be a foothold if it is within reach, and
 * is left out if it is not and has no other role. */
static void add_foot(view *self, const fmpq start[2], const fmpq step[2], const fmpq_t t,
                     unsigned roles)
{
    foot added;
    for (int axis = 0; axis < 2; axis++) {
        fmpq_init(&added.xy[axis]);
        fmpq_set(&added.xy[axis], &start[axis]);
        if (t)
            fmpq_addmul(&added.xy[axis], t, &step[axis]);
    }
    const int excess = overreach(self, added.xy);
    added.roles = roles | (excess < 0 ? SLACK | OUTER : excess == 0 ? STRETCHED : 0);
    if (added.roles && FH_PUSH(self->feet, added))
        return;
    self->failed |= added.roles != 0;
    fmpq_clear(&added.xy[0]);
    fmpq_clear(&added.xy[1]);
}

/* For a positive square: root[0] is strictly below its root, and root[1] is the root if that is
 * rational and above it otherwise. Both are within a share of 2^-bits. */
static void bound_root(fmpq root[2], const fmpq_t square, ulong bits)
{
    fmpz_t whole = {0}, rest = {0}, denominator = {0};
    fmpz_mul(whole, fmpq_numref(square), fmpq_denref(square));
    fmpz_mul_2exp(whole, whole, 2 * bits);
    fmpz_mul_2exp(denominator, fmpq_denref(square), bits);
    fmpz_sqrtrem(whole, rest, whole);
    fmpz_add_ui(whole, whole, !fmpz_is_zero(rest));
    fmpq_set_fmpz_frac(&root[1], whole, denominator);
    fmpz_sub_ui(whole, whole, 1);
    fmpq_set_fmpz_frac(&root[0], whole, denominator);
    fmpz_clear(whole);
    fmpz_clear(rest);
    fmpz_clear(denominator);
}

static void clamp_to_wall(fmpq_t t)
{
    if (fmpq_sgn(t) < 0 || fmpq_cmp_ui(t, 1) > 0)
        fmpq_set_si(t, fmpq_sgn(t) > 0, 1);
}

/* The point start + t * step is within reach where (t - middle)^2 <= spread. */
static void look_at_wall(view *self, const fh_wall *wall)
{
    enum { NUMBERS = 10 };
    fmpq *numbers = _fmpq_vec_init(NUMBERS);
    fmpq *start = numbers, *step = numbers + 2, *half = numbers + 4;
    fmpq *length = numbers + 6, *middle = numbers + 7, *spread = numbers + 8, *t = numbers + 9;
    toward_site(start, self, wall->from);
    toward_site(step, self, wall->to);
    for (int axis = 0; axis < 2; axis++)
        fmpq_sub(&step[axis], &step[axis], &start[axis]);
    dot(length, step, step);
    dot(middle, start, step);
    fmpq_div(middle, middle, length);
    fmpq_neg(middle, middle);
    dot(spread, start, start);
    fmpq_sub(spread, self->terrain->reach_squared, spread);
    fmpq_div(spread, spread, length);
    fmpq_addmul(spread, middle, middle);

    const size_t before = self->feet.count;
    fmpq_set(t, middle);
    clamp_to_wall(t);
    add_foot(self, start, step, t, 0);
    if (self->feet.count > before && self->feet.items[before].roles & SLACK) {
        bound_root(half, spread, self->bits);
        for (int i = 0; i < 4; i++) {
            (i < 2 ? fmpq_sub : fmpq_add)(t, middle, &half[i % 2]);
            clamp_to_wall(t);
            add_foot(self, start, step, t, OUTER);
        }
    }
    _fmpq_vec_clear(numbers, NUMBERS);
}

/* Adds the feet at the view's precision to those of coarser ones, which stay valid but for the
 * outer bounds. */
static void look_around(view *self)
{
    const ref_terrain *terrain = self->terrain;
    for (size_t i = 0; i < self->feet.count; i++)
        self->feet.items[i].roles &= ~(unsigned)OUTER;
    fmpq *site = _fmpq_vec_init(2);
    for (size_t i = 0; i < self->features.count; i++) {
        const uint32_t feature = self->features.items[i];
        if (feature >= terrain->site_count) {
            look_at_wall(self, &terrain->walls[feature - terrain->site_count]);
        } else {
            toward_site(site, self, feature);
            add_foot(self, site, NULL, NULL, 0);
        }
    }
    _fmpq_vec_clear(site, 2);
}

/* The feet with a role, and the two that are chosen; SIZE_MAX chooses none. */
typedef struct {
    unsigned role;
    size_t chosen[2];
} selection;

static bool is_selected(const view *self, selection which, size_t index)
{
    return self->feet.items[index].roles & which.role || index == which.chosen[0] ||
           index == which.chosen[1];
}

/* Whether the feet lie in a half-plane: an open one, so that their hull misses the body, or a
 * closed one, so that its interior does. None is the body. */
static bool in_half_plane(const view *self, selection which, bool open)
{
    const foot *feet = self->feet.items;
    bool any = false;
    for (size_t first = 0; first < self->feet.count; first++) {
        bool bounds = is_selected(self, which, first);
        any |= bounds;
        for (size_t i = 0; bounds && i < self->feet.count; i++) {
            if (!is_selected(self, which, i))
                continue;
            const int turn = product_sign(&feet[first], &feet[i], true);
            bounds = turn ? turn > 0 : !open || product_sign(&feet[first], &feet[i], false) > 0;
        }
        if (bounds)
            return true;
    }
    return !any;
}

/* Whether the two feet, with all footholds strictly within reach, hold the body in their hull. If
 * so, they do with the slack feet of the view. */
static bool support(view *self, size_t a, size_t b)
{
    while (!self->failed && in_half_plane(self, (selection){SLACK, {a, b}}, true)) {
        if (in_half_plane(self, (selection){OUTER, {a, b}}, false))
            return false;
        self->bits *= 2;
        look_around(self);
    }
    return !self->failed;
}

/* Whether a move is short enough, and keeps every slack foot within reach. */
static bool is_short(const view *self, const fmpq move[2], slong level)
{
    fmpq *leg = _fmpq_vec_init(2);
    bool fits = true;
    for (int axis = 0; axis < 2; axis++) {
        fmpq_abs(leg, &move[axis]);
        (level < 0 ? fmpq_mul_2exp : fmpq_div_2exp)(leg, leg, (ulong)FLINT_ABS(level));
        fits &= fmpq_cmp_ui(leg, 1) < 0;
    }
    for (size_t i = 0; fits && i < self->feet.count; i++) {
        for (int axis = 0; axis < 2; axis++)
            fmpq_sub(&leg[axis], &self->feet.items[i].xy[axis], &move[axis]);
        fits = !(self->feet.items[i].roles & SLACK) || overreach(self, leg) <= 0;
    }
    _fmpq_vec_clear(leg, 2);
    return fits;
}

static void try_heading(view *self, ref_exits *exits, size_t a, size_t b, slong level)
{
    fmpq *move = _fmpq_vec_init(3), *own = move + 2;
    for (int axis = 0; axis < 2; axis++)
        fmpq_add(&move[axis], &self->feet.items[a].xy[axis], &self->feet.items[b].xy[axis]);
    if (!(fmpq_is_zero(&move[0]) && fmpq_is_zero(&move[1])) && support(self, a, b)) {
        do {
            fmpq_div_2exp(&move[0], &move[0], FIRST_BITS);
            fmpq_div_2exp(&move[1], &move[1], FIRST_BITS);
        } while (!is_short(self, move, level));
        for (int axis = 0; axis < 2; axis++) {
            fh_ref_point_get(own, self->body, axis);
            fmpq_add(&move[axis], &move[axis], own);
        }
        if (FH_PUSH(exits->places, (ref_triple){0}))
            fh_ref_point_set(&exits->places.items[exits->places.count - 1], &move[0], &move[1]);
        else
            self->failed = true;
    }
    _fmpq_vec_clear(move, 3);
}

bool fh_ref_exits_find(ref_exits *exits, const ref_terrain *terrain, const ref_triple *point,
                       slong level)
{
    view self = {.terrain = terrain, .body = point, .bits = FIRST_BITS};
    ref_path path;
    fh_ref_path_init(&path);
    fh_ref_path_set_triple(&path, point);
    self.failed = !fh_ref_terrain_near(terrain, &(ref_place){.path = &path}, &self.features);
    fh_ref_path_clear(&path);

    *exits = (ref_exits){.is_gate = !self.failed};
    for (size_t i = 0; exits->is_gate && i < self.features.count; i++)
        exits->is_gate = !fh_ref_feature_holds(terrain, self.features.items[i], point);
    if (exits->is_gate)
        look_around(&self);
    const size_t count = self.feet.count;
    exits->is_gate = exits->is_gate && !support(&self, SIZE_MAX, SIZE_MAX);
    for (size_t a = 0; exits->is_gate && a < count; a++)
        for (size_t b = 0; self.feet.items[a].roles & STRETCHED && b <= a; b++)
            if (self.feet.items[b].roles & STRETCHED)
                try_heading(&self, exits, a, b, level);
    for (size_t i = 0; i < 2 * self.feet.count; i++)
        fmpq_clear(&self.feet.items[i / 2].xy[i % 2]);
    fh_free(self.feet.items);
    fh_free(self.features.items);
    return !self.failed;
}

void fh_ref_exits_clear(ref_exits *exits)
{
    for (size_t i = 0; i < exits->places.count; i++)
        fh_ref_triple_clear(&exits->places.items[i]);
    fh_free(exits->places.items);
    *exits = (ref_exits){0};
}
