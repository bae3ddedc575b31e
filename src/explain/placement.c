/* Tests a ladder against the walls and corners near it. A ladder that touches the terrain and lies
 * in a region enters it at a wall or a corner, so no other test for regions is needed. */
#include "explain/placement.h"

fh_duo fh_placement_leg(fh_inquiry *self, const fh_placement *ladder, size_t site)
{
    return fh_duo_sub(fh_duo_scale(fh_inquiry_site(self, site), ladder->w), ladder->middle);
}

int fh_placement_along(const fh_placement *ladder, fh_duo leg)
{
    return fh_tower_sign(fh_duo_dot(ladder->half, fh_duo_add(leg, ladder->half))) +
           fh_tower_sign(fh_duo_dot(ladder->half, fh_duo_sub(leg, ladder->half)));
}

bool fh_placement_parts(fh_inquiry *self, const fh_placement *ladder, const fh_wall *wall)
{
    return fh_duo_turn(ladder->half, fh_placement_leg(self, ladder, wall->from)) *
               fh_duo_turn(ladder->half, fh_placement_leg(self, ladder, wall->to)) <
           0;
}

static bool wall_blocks(fh_inquiry *self, const fh_placement *ladder, const fh_wall *wall)
{
    const fh_duo step =
        fh_duo_sub(fh_inquiry_site(self, wall->to), fh_inquiry_site(self, wall->from));
    const fh_element middle = fh_duo_cross(fh_placement_leg(self, ladder, wall->from), step);
    const fh_element half = fh_duo_cross(step, ladder->half);
    /* The sides of the wall's line that the ladder's ends are on. */
    const int start = fh_tower_compare(middle, half);
    const int end = fh_tower_sign(fh_tower_add(middle, half));
    return (start * end < 0 || (wall->solid && start + end == 1)) &&
           fh_placement_parts(self, ladder, wall);
}

static fh_duo leaving(fh_inquiry *self, uint32_t site, const fh_wall *wall)
{
    return fh_duo_sub(fh_inquiry_site(self, wall->from == site ? wall->to : wall->from),
                      fh_inquiry_site(self, site));
}

/* Whether a ray from a corner starts inside a region, which the next wall clockwise tells. */
static bool enters_region(fh_inquiry *self, uint32_t site, fh_duo ray)
{
    const fh_canonical_terrain *terrain = self->terrain;
    fh_duo best = ray;
    int best_side = 2;
    bool inside = false;
    for (size_t i = terrain->first_incident[site]; i < terrain->first_incident[site + 1]; i++) {
        const fh_wall *wall = &terrain->walls[terrain->incident[i]];
        const fh_duo step = leaving(self, site, wall);
        const int side = fh_duo_turn(ray, step);
        if (side == 0 && fh_tower_sign(fh_duo_dot(ray, step)) > 0)
            return false;
        if (side < best_side || (side == best_side && fh_duo_turn(best, step) > 0)) {
            best = step;
            best_side = side;
            inside = wall->solid && wall->from == site;
        }
    }
    return inside;
}

static bool corner_blocks(fh_inquiry *self, const fh_placement *ladder, uint32_t site)
{
    const fh_canonical_terrain *terrain = self->terrain;
    if (fh_inquiry_degree(self, site) == 0)
        return false;
    const fh_duo leg = fh_placement_leg(self, ladder, site);
    if (fh_duo_turn(ladder->half, leg) != 0)
        return false;
    const int along = fh_placement_along(ladder, leg);
    if (along == -2 || along == 2)
        return false;
    bool sides[3] = {false};
    for (size_t i = terrain->first_incident[site]; i < terrain->first_incident[site + 1]; i++)
        sides[1 + fh_duo_turn(ladder->half,
                              leaving(self, site, &terrain->walls[terrain->incident[i]]))] = true;
    return (along == 0 && sides[0] && sides[2]) ||
           (along < 1 && enters_region(self, site, ladder->half)) ||
           (along > -1 && enters_region(self, site, fh_duo_times(ladder->half, -1)));
}

bool fh_placement_is_free(fh_inquiry *self, const fh_placement *ladder, fh_element *mark)
{
    const fh_features *near = &self->near;
    for (size_t i = 0; i < near->walls.count; i++) {
        *mark = self->tower.top;
        if (wall_blocks(self, ladder, &self->terrain->walls[near->walls.items[i]]))
            return false;
    }
    for (size_t i = 0; i < near->sites.count; i++) {
        *mark = self->tower.top;
        if (corner_blocks(self, ladder, near->sites.items[i]))
            return false;
    }
    return true;
}
