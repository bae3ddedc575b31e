/* Clips the sites and walls near a point to its reach, exactly. */
#include "explain/leg.h"

static void add_site(fh_explainer *self, fh_legs *found, fh_xy point, size_t site)
{
    const fh_xy leg = fh_xy_sub(fh_explainer_site(self, site), point);
    const fh_element squared = fh_xy_dot(leg, leg);
    const int excess = fh_tower_compare(squared, self->reach_squared);
    if (fh_tower_sign(squared) == 0) {
        found->on_terrain = true;
        found->on = site;
    } else if (excess <= 0) {
        fh_explainer_allocated(
            self, FH_PUSH(found->all, (fh_leg){leg, site, excess == 0, false, fh_xy_half(leg)}));
    }
}

static bool is_within_wall(const fh_explainer *self, fh_element share)
{
    return fh_tower_sign(share) > 0 && fh_tower_compare(share, self->one) < 0;
}

static void add_wall(fh_explainer *self, fh_legs *found, fh_xy point, size_t index)
{
    const fh_wall *wall = &self->terrain->walls[index];
    const size_t feature = self->terrain->sites.count + index;
    const fh_xy from = fh_explainer_site(self, wall->from), start = fh_xy_sub(from, point);
    const fh_xy step = fh_xy_sub(fh_explainer_site(self, wall->to), from);
    const fh_element length_squared = fh_xy_dot(step, step);

    /* The line is in reach for shares of the step from middle - half to middle + half. */
    const fh_element middle =
        fh_tower_div(fh_tower_times(fh_xy_dot(start, step), -1), length_squared);
    const fh_xy nearest = fh_xy_add(start, fh_xy_scale(step, middle));
    const fh_element distance_squared = fh_xy_dot(nearest, nearest);
    const fh_element room = fh_tower_sub(self->reach_squared, distance_squared);
    const int cuts = fh_tower_sign(room);
    if (cuts < 0)
        return;
    if (fh_tower_sign(distance_squared) == 0 && is_within_wall(self, middle)) {
        found->on_terrain = true;
        found->on = feature;
    }
    const fh_element half = fh_tower_sqrt(fh_tower_div(room, length_squared));
    for (int side = -1; side <= cuts; side += 2) {
        const fh_element aside = fh_tower_times(half, side);
        const fh_xy leg = fh_xy_add(nearest, fh_xy_scale(step, aside));
        if (is_within_wall(self, fh_tower_add(middle, aside)))
            fh_explainer_allocated(self, FH_PUSH(found->all, (fh_leg){leg, feature, true, cuts == 0,
                                                                      fh_xy_half(leg)}));
    }
}

fh_legs fh_legs_from(fh_explainer *self, fh_xy point)
{
    fh_legs found = {0};
    for (size_t i = 0; i < self->near.sites.count; i++)
        add_site(self, &found, point, self->near.sites.items[i]);
    for (size_t i = 0; i < self->near.walls.count; i++)
        add_wall(self, &found, point, self->near.walls.items[i]);
    return found;
}
