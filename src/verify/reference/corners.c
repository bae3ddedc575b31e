/* A site keeps touching an empty half-disk along a curve of its own only if more than a half-turn
 * about it is free of walls and regions. It then also sees an empty sector of 60 degrees, with the
 * reach for its radius. */
#include "verify/reference/corners.h"

#include "base/each.h"

/* Two walls of one site that are in line are opposite. */
static void widen(ref_corner *corner, const ref_terrain *terrain, uint32_t site, uint32_t end)
{
    uint32_t *edge = corner->edge;
    if (edge[0] == FH_NONE) {
        edge[0] = edge[1] = end;
    } else if (!corner->is_hidden) {
        const int past_first = fh_ref_sites_side(terrain, site, edge[0], end);
        const int past_last = fh_ref_sites_side(terrain, site, edge[1], end);
        if (!past_first || !past_last || (past_first < 0 && past_last > 0))
            corner->is_hidden = true;
        else if (past_first == past_last)
            edge[past_first > 0] = end;
    }
}

typedef struct {
    const ref_terrain *terrain;
    ref_corner *corners;
} survey;

typedef struct {
    const ref_terrain *terrain;
    uint32_t site;
    double inner; /* below the reach squared */
    unsigned seen;
} outlook;

/* Sixteen sectors of about 22.5 degrees: an empty one of 60 holds one of them with 7 degrees to
 * spare on either side, which is far more than the error of a direction here. */
static bool look_at(void *data, uint32_t feature)
{
    outlook *self = data;
    if (feature >= self->terrain->site_count)
        return true;
    const ref_position *from = &self->terrain->positions[self->site].position;
    const ref_position *to = &self->terrain->positions[feature].position;
    const double x = fh_ref_position_step(from, to, 0), y = fh_ref_position_step(from, to, 1);
    const double square = x * x + y * y;
    if (square < self->inner && square > 0x1p-110) {
        const bool steep = fabs(y) > fabs(x);
        const bool flat = steep ? fabs(x) < 0.4142 * fabs(y) : fabs(y) < 0.4142 * fabs(x);
        self->seen |= 1U << (8 * (x < 0) + 4 * (y < 0) + 2 * steep + flat);
    }
    return self->seen != 0xFFFF;
}

static fh_status hide_if_surrounded(void *shared, uint32_t index)
{
    const survey *work = shared;
    const ref_terrain *terrain = work->terrain;
    const ref_box *own = terrain->features.order[index];
    const uint32_t site = (uint32_t)(own - terrain->features.boxes);
    if (site >= terrain->site_count || work->corners[site].is_hidden)
        return FH_OK;
    outlook self = {terrain, site, terrain->least_reach * terrain->least_reach, 0};
    ref_box box = {0};
    fh_ref_terrain_around(&box, terrain, own, 1);
    work->corners[site].is_hidden =
        !fh_ref_tree_visit(&terrain->features, &box, own, look_at, &self);
    fh_ref_box_clear(&box);
    return FH_OK;
}

fh_status fh_ref_corners_find(fh_context *context, ref_corner *corners, const ref_terrain *terrain)
{
    for (uint32_t i = 0; i < terrain->site_count; i++)
        corners[i] = (ref_corner){{FH_NONE, FH_NONE}, false};
    for (uint32_t i = 0; i < terrain->wall_count; i++) {
        const fh_wall *wall = &terrain->walls[i];
        widen(&corners[wall->from], terrain, wall->from, wall->to);
        widen(&corners[wall->to], terrain, wall->to, wall->from);
    }
    /* The wide sector begins left of the last wall, and may be a region. */
    for (uint32_t i = 0; i < terrain->wall_count; i++) {
        const fh_wall *wall = &terrain->walls[i];
        corners[wall->from].is_hidden |= wall->solid && corners[wall->from].edge[1] == wall->to;
    }
    return fh_for_each(context, "surveying", terrain->features.count, hide_if_surrounded,
                       &(survey){terrain, corners});
}
