/* Clips the sites and walls near a point to its reach, exactly. */
#include "explain/sighting.h"

static void sight_site(fh_inquiry *self, fh_sightings *found, fh_duo point, size_t site)
{
    const fh_duo leg = fh_duo_sub(fh_inquiry_site(self, site), point);
    const fh_element squared = fh_duo_dot(leg, leg);
    const int excess = fh_tower_compare(squared, self->reach_squared);
    if (fh_tower_sign(squared) == 0) {
        found->stands = true;
        found->underfoot = site;
    } else if (excess <= 0) {
        fh_inquiry_allocated(self,
                             FH_PUSH(found->all, (fh_sighting){leg, site, excess == 0, false}));
    }
}

static bool is_within_wall(const fh_inquiry *self, fh_element share)
{
    return fh_tower_sign(share) > 0 && fh_tower_compare(share, self->one) < 0;
}

static void sight_wall(fh_inquiry *self, fh_sightings *found, fh_duo point, size_t index)
{
    const fh_wall *wall = &self->terrain->walls[index];
    const size_t feature = self->terrain->sites.count + index;
    const fh_duo from = fh_inquiry_site(self, wall->from), start = fh_duo_sub(from, point);
    const fh_duo step = fh_duo_sub(fh_inquiry_site(self, wall->to), from);
    const fh_element length_squared = fh_duo_dot(step, step);

    /* The line is in reach for shares of the step from middle - half to middle + half. */
    const fh_element middle =
        fh_tower_div(fh_tower_times(fh_duo_dot(start, step), -1), length_squared);
    const fh_duo nearest = fh_duo_add(start, fh_duo_scale(step, middle));
    const fh_element distance_squared = fh_duo_dot(nearest, nearest);
    const fh_element room = fh_tower_sub(self->reach_squared, distance_squared);
    const int cuts = fh_tower_sign(room);
    if (cuts < 0)
        return;
    if (fh_tower_sign(distance_squared) == 0 && is_within_wall(self, middle)) {
        found->stands = true;
        found->underfoot = feature;
    }
    const fh_element half = fh_tower_sqrt(fh_tower_div(room, length_squared));
    for (int side = -1; side <= cuts; side += 2) {
        const fh_element aside = fh_tower_times(half, side);
        const fh_sighting end = {fh_duo_add(nearest, fh_duo_scale(step, aside)), feature, true,
                                 cuts == 0};
        if (is_within_wall(self, fh_tower_add(middle, aside)))
            fh_inquiry_allocated(self, FH_PUSH(found->all, end));
    }
}

fh_sightings fh_sightings_from(fh_inquiry *self, fh_duo point)
{
    fh_sightings found = {0};
    for (size_t i = 0; i < self->near.sites.count; i++)
        sight_site(self, &found, point, self->near.sites.items[i]);
    for (size_t i = 0; i < self->near.walls.count; i++)
        sight_wall(self, &found, point, self->near.walls.items[i]);
    return found;
}
