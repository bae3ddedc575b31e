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

/* Whether the ladder crosses a wall's line, or goes from it to the side of its region. `leg` is
 * that to the wall's start. */
static bool crosses_line(fh_explainer *self, const fh_placement *ladder, const fh_wall *wall,
                         fh_xy leg)
{
    const fh_xy step = fh_explainer_step(self, wall->from, wall->to);
    const fh_element middle = fh_xy_cross(leg, step);
    const fh_element half = fh_xy_cross(step, ladder->half);
    /* The sides of the wall's line that the ladder's ends are on. */
    const int start = fh_tower_compare(middle, half);
    const int end = fh_tower_sign(fh_tower_add(middle, half));
    return start * end < 0 || (wall->solid && start + end == 1);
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

/* The corner is on the ladder's line. */
static bool corner_blocks(fh_explainer *self, const fh_placement *ladder, uint32_t site, fh_xy leg)
{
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

bool fh_wall_blocks(fh_explainer *self, const fh_placement *ladder, const fh_wall *wall)
{
    const fh_xy legs[2] = {fh_placement_leg(self, ladder, wall->from),
                           fh_placement_leg(self, ladder, wall->to)};
    const int sides[2] = {fh_xy_turn(ladder->half, legs[0]), fh_xy_turn(ladder->half, legs[1])};
    return (sides[0] * sides[1] < 0 && crosses_line(self, ladder, wall, legs[0])) ||
           (sides[0] == 0 && corner_blocks(self, ladder, wall->from, legs[0])) ||
           (sides[1] == 0 && corner_blocks(self, ladder, wall->to, legs[1]));
}

bool fh_placement_is_free(fh_explainer *self, const fh_placement *ladder)
{
    bool is_free = true;
    for (size_t i = 0; i < self->near.walls.count && is_free; i++) {
        const fh_element mark = self->tower.top;
        is_free = !fh_wall_blocks(self, ladder, &self->terrain->walls[self->near.walls.items[i]]);
        fh_tower_release(&self->tower, mark);
    }
    return is_free;
}
