/* With contacts on both halves of the ladder the body is stable. It stays so when it moves off the
 * carrier to one side just if a foothold is in reach strictly on that side: that one *blocks* the
 * half-disk there. */
#include "verify/reference/tracer.h"

typedef struct {
    ref_tracer *tracer;
    ref_sweep *sweep;
    int hand; /* the side of u that the half-disk is on */
    bool is_straight;
} half_disk;

/* Positive on the side of the half-disk. */
static int side_of(const half_disk *self, uint32_t site)
{
    const uint32_t *own = fh_ref_carrier_of(self->tracer)->site;
    if (self->is_straight)
        return self->hand * fh_ref_sites_side(self->tracer->terrain, own[0], own[1], site);
    return self->hand * fh_ref_sweep_sign(self->sweep, fh_ref_of_site(REF_SIDE, site));
}

static bool is_in_reach(const half_disk *self, uint32_t site)
{
    return fh_ref_sweep_sign(self->sweep, fh_ref_of_site(REF_REACH, site)) >= 0;
}

static void hold_inside(const half_disk *self, uint32_t site)
{
    fh_ref_sweep_hold(self->sweep, fh_ref_of_site(REF_REACH, site));
    if (!self->is_straight)
        fh_ref_sweep_hold(self->sweep, fh_ref_of_site(REF_SIDE, site));
}

/* For a site that is behind the ladder or out of reach. */
static void hold_outside(const half_disk *self, uint32_t site)
{
    const ref_name side = fh_ref_of_site(REF_SIDE, site), reach = fh_ref_of_site(REF_REACH, site);
    if (side_of(self, site) >= 0)
        fh_ref_sweep_hold(self->sweep, reach);
    else if (!self->is_straight && is_in_reach(self, site))
        fh_ref_sweep_hold(self->sweep, side);
    else if (!self->is_straight)
        fh_ref_sweep_hold_either(self->sweep, side, reach);
}

static int wall_sign(const half_disk *self, ref_equation_kind kind, const fh_wall *wall, int factor,
                     uint32_t site)
{
    return fh_ref_sweep_sign(self->sweep, fh_ref_of_wall(kind, wall, factor, site));
}

/* A wall that meets the half-disk without a corner in it crosses the ladder, or cuts the arc twice
 * and so has its nearest point in it. */
static bool passes_through(const half_disk *self, const fh_wall *wall, bool straddles)
{
    if (wall_sign(self, REF_SLACK, wall, 0, 0) < 0)
        return false;
    if (straddles &&
        wall_sign(self, REF_END, wall, 1, 0) * wall_sign(self, REF_END, wall, -1, 0) <= 0)
        return true;
    return self->hand * wall_sign(self, REF_HEIGHT, wall, 0, 0) *
                   wall_sign(self, REF_FORWARD, wall, 0, 0) <
               0 &&
           wall_sign(self, REF_ALONG, wall, 0, wall->from) < 0 &&
           wall_sign(self, REF_ALONG, wall, 0, wall->to) > 0;
}

/* Two convex sets begin or cease to meet at a corner of one, or where they are tangent. An end of
 * the ladder that is inside its own wall meets no other, and nor does one meet a wall that has a
 * corner on the ladder's line, but at that corner. */
static void hold_passage(const half_disk *self, const fh_wall *wall, bool touches_line)
{
    const int kind = fh_ref_carrier_of(self->tracer)->kind;
    const ref_name slack = fh_ref_of_wall(REF_SLACK, wall, 0, 0);
    fh_ref_sweep_hold(self->sweep, slack);
    if (fh_ref_sweep_sign(self->sweep, slack) < 0)
        return;
    for (int i = 0; i < 2; i++)
        if (!fh_ref_is_beyond(self->tracer, i ? wall->to : wall->from))
            hold_outside(self, i ? wall->to : wall->from);
    if (kind != FH_CARRIER_ELLIPSE && !touches_line)
        fh_ref_sweep_hold(self->sweep, fh_ref_of_wall(REF_END, wall, -1, 0));
    if (kind == FH_CARRIER_CHORD && !touches_line)
        fh_ref_sweep_hold(self->sweep, fh_ref_of_wall(REF_END, wall, 1, 0));
}

/* These hold what shows that the feature blocks, if it does; or with `either_way`, that it does
 * not. */
static bool site_blocks(const half_disk *self, uint32_t site, bool either_way)
{
    const int side = side_of(self, site);
    const bool blocks = side > 0 && is_in_reach(self, site);
    if (blocks)
        hold_inside(self, site);
    else if (either_way && side)
        hold_outside(self, site);
    return blocks;
}

static bool wall_blocks(const half_disk *self, const fh_wall *wall, bool either_way)
{
    const uint32_t corner[2] = {wall->from, wall->to};
    const int side[2] = {side_of(self, corner[0]), side_of(self, corner[1])};
    if (side[0] <= 0 && side[1] <= 0) {
        if (!either_way || self->is_straight)
            return false;
        /* A corner of the ladder's own wall would only find the end of the range again. */
        if (fh_ref_is_beyond(self->tracer, corner[0]) || fh_ref_is_beyond(self->tracer, corner[1]))
            hold_passage(self, wall, false);
        else
            for (int i = 0; i < 2; i++)
                fh_ref_sweep_hold(self->sweep, fh_ref_of_site(REF_SIDE, corner[i]));
        return false;
    }
    for (int i = 0; i < 2; i++)
        if (side[i] >= 0 && is_in_reach(self, corner[i])) {
            hold_inside(self, corner[i]);
            return true;
        }
    const bool blocks = passes_through(self, wall, side[0] * side[1] < 0);
    if (blocks || either_way)
        hold_passage(self, wall, !side[0] || !side[1]);
    return blocks;
}

static bool is_blocked(ref_tracer *tracer, int hand)
{
    const half_disk self = {tracer, &tracer->sweep, hand,
                            fh_ref_is_straight(fh_ref_carrier_of(tracer))};
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < tracer->active.count; i++) {
            const uint32_t feature = tracer->active.items[i];
            const fh_wall *wall = fh_ref_wall_of(tracer->terrain, feature);
            if (wall ? wall_blocks(&self, wall, pass) : site_blocks(&self, feature, pass))
                return true;
        }
    return false;
}

/* The wall of an ellipse or a conchoid blocks the other half-disk, which is on the right as u turns
 * counter-clockwise. */
ref_verdict fh_ref_ladder_rule(ref_tracer *tracer)
{
    const int hand = (int)tracer->sweep.near.contact.hand;
    if (hand)
        return (ref_verdict){.kind = is_blocked(tracer, hand) ? REF_NOTHING : REF_HOLDS,
                             .side = -1};
    const bool is_solid =
        tracer->wall != FH_NONE && fh_ref_wall_of(tracer->terrain, tracer->wall)->solid;
    const bool left = is_solid || is_blocked(tracer, 1), right = is_blocked(tracer, -1);
    return (ref_verdict){.kind = left && right ? REF_NOTHING : REF_HOLDS,
                         .side = (int8_t)(left - right)};
}
