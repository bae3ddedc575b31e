/* Tests a ladder against the walls and corners near it. A ladder that touches the terrain and lies
 * in a region enters it at a wall or a corner, so no other test for regions is needed. */
#include "explain/placement.h"

fh_xy fh_placement_leg(fh_explainer *self, const fh_placement *ladder, size_t site)
{
    return fh_xy_sub(fh_xy_scale(fh_explainer_site(self, site), ladder->w), ladder->middle);
}

int fh_placement_along(const fh_placement *ladder, fh_xy leg)
{
    return fh_tower_sign(fh_xy_dot(ladder->half, fh_xy_add(leg, ladder->half))) +
           fh_tower_sign(fh_xy_dot(ladder->half, fh_xy_sub(leg, ladder->half)));
}

bool fh_placement_parts(fh_explainer *self, const fh_placement *ladder, const fh_wall *wall)
{
    return fh_xy_turn(ladder->half, fh_placement_leg(self, ladder, wall->from)) *
               fh_xy_turn(ladder->half, fh_placement_leg(self, ladder, wall->to)) <
           0;
}

static bool wall_blocks(fh_explainer *self, const fh_placement *ladder, const fh_wall *wall)
{
    const fh_xy step = fh_explainer_step(self, wall->from, wall->to);
    const fh_element middle = fh_xy_cross(fh_placement_leg(self, ladder, wall->from), step);
    const fh_element half = fh_xy_cross(step, ladder->half);
    /* The sides of the wall's line that the ladder's ends are on. */
    const int start = fh_tower_compare(middle, half);
    const int end = fh_tower_sign(fh_tower_add(middle, half));
    return (start * end < 0 || (wall->solid && start + end == 1)) &&
           fh_placement_parts(self, ladder, wall);
}

static fh_xy leaving(fh_explainer *self, uint32_t site, const fh_wall *wall)
{
    return fh_explainer_step(self, site, fh_other_corner(wall, site));
}

/* The next wall clockwise tells. */
bool fh_enters_region(fh_explainer *self, uint32_t site, fh_xy ray)
{

    fh_xy best = ray;
    int best_side = 2;
    bool inside = false;
    for (size_t i = 0; i < fh_explainer_degree(self, site); i++) {
        const fh_wall *wall = fh_explainer_wall_at(self, site, i);
        const fh_xy step = leaving(self, site, wall);
        const int side = fh_xy_turn(ray, step);
        if (side == 0 && fh_tower_sign(fh_xy_dot(ray, step)) > 0)
            return false;
        if (side < best_side || (side == best_side && fh_xy_turn(best, step) > 0)) {
            best = step;
            best_side = side;
            inside = wall->solid && wall->from == site;
        }
    }
    return inside;
}

static bool corner_blocks(fh_explainer *self, const fh_placement *ladder, uint32_t site)
{

    if (fh_explainer_degree(self, site) == 0)
        return false;
    const fh_xy leg = fh_placement_leg(self, ladder, site);
    if (fh_xy_turn(ladder->half, leg) != 0)
        return false;
    const int along = fh_placement_along(ladder, leg);
    if (along == -2 || along == 2)
        return false;
    bool sides[3] = {false};
    for (size_t i = 0; i < fh_explainer_degree(self, site); i++)
        sides[1 + fh_xy_turn(ladder->half,
                             leaving(self, site, fh_explainer_wall_at(self, site, i)))] = true;
    return (along == 0 && sides[0] && sides[2]) ||
           (along < 1 && fh_enters_region(self, site, ladder->half)) ||
           (along > -1 && fh_enters_region(self, site, fh_xy_times(ladder->half, -1)));
}

bool fh_placement_is_free(fh_explainer *self, const fh_placement *ladder, fh_element *mark)
{
    fh_features *near = &self->near;
    for (size_t i = 0; i < near->walls.count; i++) {
        *mark = self->tower.top;
        const uint32_t wall = near->walls.items[i];
        if (wall_blocks(self, ladder, &self->terrain->walls[wall])) {
            /* It will likely block the next placement too. */
            memmove(near->walls.items + 1, near->walls.items, i * sizeof wall);
            near->walls.items[0] = wall;
            return false;
        }
    }
    for (size_t i = 0; i < near->sites.count; i++) {
        *mark = self->tower.top;
        if (corner_blocks(self, ladder, near->sites.items[i]))
            return false;
    }
    return true;
}
