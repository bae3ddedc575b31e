/* Bounds the ladders of a pair by lines through sites. */
#include "explain/obstacles.h"

typedef struct {
    uint32_t from, to;
} line;

/* The ladder has no point strictly left of both lines of any of these. */
typedef struct {
    line lines[6][2];
    int count;
    line legs[4]; /* a wall that crosses all of these segments crosses every ladder */
    int leg_count;
} bounds;

static int side_of(fh_explainer *self, line of, uint32_t site)
{
    if (site == of.from || site == of.to)
        return 0;
    return fh_sites_orientation(&self->terrain->sites, of.from, of.to, site, &self->decisions);
}

static line line_of(const fh_wall *wall)
{
    return (line){wall->from, wall->to};
}

static line reversed(line of)
{
    return (line){of.to, of.from};
}

static void exclude(bounds *found, line first, line second)
{
    found->lines[found->count][0] = first;
    found->lines[found->count++][1] = second;
}

static bool is_left_of_both(fh_explainer *self, const line lines[2], uint32_t site)
{
    return side_of(self, lines[0], site) > 0 && side_of(self, lines[1], site) > 0;
}

static bool is_clear(fh_explainer *self, const bounds *of, uint32_t from, uint32_t to)
{
    for (int i = 0; i < of->count; i++)
        if (is_left_of_both(self, of->lines[i], from) && is_left_of_both(self, of->lines[i], to))
            return true;
    return false;
}

static bool crosses_legs(fh_explainer *self, const bounds *of, line wall)
{
    for (int i = 0; i < of->leg_count; i++) {
        const line leg = of->legs[i];
        if (side_of(self, wall, leg.from) * side_of(self, wall, leg.to) >= 0 ||
            side_of(self, leg, wall.from) * side_of(self, leg, wall.to) >= 0)
            return false;
    }
    return of->leg_count > 0;
}

/* Whether a ladder may lean on a site: not if it has a wall in each of the first two exclusions,
 * which are the two sides of the ladder. */
static bool may_lean_on(fh_explainer *self, const bounds *of, uint32_t site)
{
    bool sides[2] = {false};
    for (size_t i = 0; i < fh_explainer_degree(self, site); i++)
        for (int k = 0; k < 2; k++)
            sides[k] |= is_left_of_both(self, of->lines[k],
                                        fh_other_corner(fh_explainer_wall_at(self, site, i), site));
    return !sides[0] || !sides[1];
}

static void bound_sliding(bounds *found, line along)
{
    exclude(found, along, along);
    exclude(found, reversed(along), reversed(along));
}

static bool bound_leaning(fh_explainer *self, bounds *found, uint32_t site, line wall)
{
    const line beyond = side_of(self, wall, site) < 0 ? wall : reversed(wall);
    found->legs[found->leg_count++] = (line){site, wall.from};
    found->legs[found->leg_count++] = (line){site, wall.to};
    exclude(found, found->legs[0], found->legs[1]);
    exclude(found, reversed(found->legs[0]), reversed(found->legs[1]));
    exclude(found, beyond, beyond);
    return may_lean_on(self, found, site);
}

/* If a line has two sites on one side of it, excludes the other side. */
static void bound_by_hull(fh_explainer *self, bounds *found, line edge, uint32_t a, uint32_t b)
{
    const int first = side_of(self, edge, a), second = side_of(self, edge, b);
    if (edge.from != edge.to && first * second >= 0 && first + second != 0) {
        const line outer = first + second < 0 ? edge : reversed(edge);
        exclude(found, outer, outer);
    }
}

/* The ladder lies in the hull of both walls, whose corners must be more than its length apart. */
static bool bound_spanning(fh_explainer *self, bounds *found, const fh_wall *const walls[2])
{
    bool spans = false;
    for (int i = 0; i < 4; i++) {
        const line leg = {i % 2 ? walls[0]->to : walls[0]->from,
                          i / 2 ? walls[1]->to : walls[1]->from};
        spans |=
            fh_sites_distance(&self->terrain->sites, leg.from, leg.to, 4, &self->decisions) > 0;
        found->legs[found->leg_count++] = leg;
    }
    for (int i = 0; i < 4 && spans; i++)
        bound_by_hull(self, found, found->legs[i], found->legs[3 - i].from, found->legs[3 - i].to);
    for (int i = 0; i < 2 && spans; i++) {
        const line own = line_of(walls[i]), other = line_of(walls[1 - i]);
        spans = !walls[i]->solid || side_of(self, own, other.from) < 0 ||
                side_of(self, own, other.to) < 0;
        bound_by_hull(self, found, own, other.from, other.to);
    }
    return spans;
}

static bool bound(fh_explainer *self, bounds *found, const fh_contact_pair *pair)
{
    const fh_wall *walls = self->terrain->walls;
    const uint32_t first = pair->contact[0], second = pair->contact[1];
    switch (pair->kind) {
    case FH_PAIR_PIVOT:
        return true;
    case FH_PAIR_SITES:
        found->legs[found->leg_count++] = (line){first, second};
        bound_sliding(found, found->legs[0]);
        return may_lean_on(self, found, first) && may_lean_on(self, found, second);
    case FH_PAIR_CONCHOID:
        return bound_leaning(self, found, first, line_of(&walls[second]));
    case FH_PAIR_OFF_WALL:
    case FH_PAIR_ON_WALL:
        bound_sliding(found, line_of(&walls[second]));
        return true;
    default:
        return bound_spanning(self, found, (const fh_wall *[]){&walls[first], &walls[second]});
    }
}

/* A ray from the site that reaches such a wall is inside its region, and entered that earlier. */
static bool faces_away(fh_explainer *self, const fh_wall *wall, uint32_t site)
{
    return wall->solid && side_of(self, line_of(wall), site) > 0;
}

static bool meets_legs(const bounds *of, line wall)
{
    bool meets = false;
    for (int i = 0; i < of->leg_count; i++)
        meets |= wall.from == of->legs[i].from || wall.from == of->legs[i].to ||
                 wall.to == of->legs[i].from || wall.to == of->legs[i].to;
    return meets;
}

bool fh_obstacles_of_pair(fh_explainer *self, const fh_contact_pair *pair,
                          const fh_features *around)
{
    bounds found = {0};
    fh_features *near = &self->near;
    near->walls.count = 0;
    if (!bound(self, &found, pair) ||
        !fh_explainer_allocated(self, FH_RESERVE(near->walls, around->walls.count)))
        return false;
    const uint32_t site = pair->kind < FH_PAIR_ELLIPSE ? pair->contact[0] : FH_NONE;
    uint32_t *kept = near->walls.items;
    for (size_t i = 0, front = 0; i < around->walls.count; i++) {
        const fh_wall *wall = &self->terrain->walls[around->walls.items[i]];
        if (is_clear(self, &found, wall->from, wall->to))
            continue;
        if (crosses_legs(self, &found, line_of(wall)))
            return false;
        if (site != FH_NONE && faces_away(self, wall, site))
            continue;
        size_t at = near->walls.count++;
        if (wall->from == site || wall->to == site || meets_legs(&found, line_of(wall))) {
            kept[at] = front < at ? kept[front] : 0;
            at = front++;
        }
        kept[at] = around->walls.items[i];
    }
    return true;
}
