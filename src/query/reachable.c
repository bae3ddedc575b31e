#include "query/reachable.h"

void fh_footing_init(fh_footing *footing, fh_context *context, const fh_ground *ground,
                     const fh_nearby *nearby)
{
    *footing = (fh_footing){.context = context, .ground = ground, .nearby = nearby};
    fh_plane_init(&footing->plane, &ground->sites);
}

static void clear_features(fh_features *features)
{
    fh_free(features->sites.items);
    fh_free(features->walls.items);
}

void fh_footing_clear(fh_footing *footing)
{
    fh_plane_clear(&footing->plane);
    clear_features(&footing->near);
    clear_features(&footing->crossed);
    fh_free(footing->feet.items);
    fh_pool_clear(&footing->feet_pool);
}

bool fh_footing_check(fh_footing *footing, fh_status status)
{
    if (footing->status == FH_OK)
        footing->status = status;
    return footing->status == FH_OK;
}

bool fh_footing_allocated(fh_footing *footing, bool allocated)
{
    if (!allocated && footing->status == FH_OK)
        footing->status = fh_out_of_memory(footing->context);
    return footing->status == FH_OK;
}

/* Finds at least what is within `radius` of the segment from the spot to `end`. */
static void find(fh_footing *footing, const fh_spot *spot, const double end[2], double radius,
                 fh_features *found)
{
    const double generous = (radius + 2 * spot->error) * (1 + 0x1p-40);
    if (footing->status != FH_OK ||
        !fh_footing_allocated(footing,
                              fh_nearby_find(footing->nearby, spot->xy, end, generous, found)))
        found->sites.count = found->walls.count = 0;
}

void fh_footing_add(fh_footing *footing, const fh_spot *foot)
{
    fh_footing_allocated(footing, FH_PUSH(footing->feet, *foot));
}

static bool both_reach(fh_plane *plane, const fh_spot *a, const fh_spot *b, const fh_spot *foot)
{
    return fh_spot_reaches(plane, a, foot) && (a == b || fh_spot_reaches(plane, b, foot));
}

void fh_footing_gather(fh_footing *footing, const fh_spot *a, const fh_spot *b)
{
    footing->feet.count = 0;
    fh_pool_release(&footing->feet_pool, 0);
    find(footing, a, a->xy, 1, &footing->near);
    for (size_t i = 0; i < footing->near.sites.count; i++) {
        const fh_spot site = fh_spot_of_site(&footing->plane, footing->near.sites.items[i]);
        if (both_reach(&footing->plane, a, b, &site))
            fh_footing_add(footing, &site);
    }
}

/* The points origin + t * step of a wall, for t from ends[0] to ends[1]. */
typedef struct {
    fh_vector origin, step, offset;
    mpq_t ends[2], step_squared, middle, half, end;
} chord;

/* Along an axis t is the coordinate itself, so that a round t makes a round foot. */
static void chord_set(chord *part, const fh_plane *plane, const fh_wall *wall)
{
    fh_site_get_mpq(part->origin.xy[0], part->origin.xy[1], plane->sites, wall->from);
    fh_site_get_mpq(part->step.xy[0], part->step.xy[1], plane->sites, wall->to);
    const int axis = mpq_equal(part->origin.xy[0], part->step.xy[0]) ? 1 : 0;
    if (mpq_equal(part->origin.xy[1 - axis], part->step.xy[1 - axis])) {
        const int first = mpq_cmp(part->origin.xy[axis], part->step.xy[axis]) > 0;
        mpq_set(part->ends[first], part->origin.xy[axis]);
        mpq_set(part->ends[1 - first], part->step.xy[axis]);
        mpq_set_ui(part->origin.xy[axis], 0, 1);
        mpq_set_ui(part->step.xy[axis], 1, 1);
        mpq_set_ui(part->step.xy[1 - axis], 0, 1);
    } else {
        fh_vector_subtract(&part->step, &part->step, &part->origin);
        mpq_set_ui(part->ends[0], 0, 1);
        mpq_set_ui(part->ends[1], 1, 1);
    }
    fh_vector_dot(part->step_squared, &part->step, &part->step);
}

/* Cuts the chord down to the reach of a body. False if nothing is left. */
static bool chord_clip(chord *part, const fh_plane *plane, const fh_spot *body, double log_error,
                       fh_direction direction)
{
    /* The line is within reach where (t - middle)^2 <= half^2. */
    fh_vector_subtract(&part->offset, fh_spot_value(plane, body, &part->offset), &part->origin);
    fh_vector_dot(part->middle, &part->offset, &part->step);
    fh_vector_cross(part->end, &part->offset, &part->step);
    mpq_div(part->middle, part->middle, part->step_squared);
    mpq_mul(part->end, part->end, part->end);
    mpq_div(part->end, part->end, part->step_squared);
    mpq_sub(part->half, plane->sites->unit_squared, part->end);
    if (mpq_sgn(part->half) < 0)
        return false;
    mpq_div(part->half, part->half, part->step_squared);

    /* A grain below half / 2 keeps the middle between the rounded ends. */
    double log_grain = log_error + plane->log_reach - fh_rational_log(part->step_squared) / 2;
    if (mpq_sgn(part->half) > 0)
        log_grain = fmin(log_grain, fh_rational_log(part->half) / 2 - 2);
    const long grain = fh_grain_below(log_grain);
    const bool exact = fh_rational_root(part->half, part->half, grain - 1, direction);
    for (int side = 0; side < 2; side++) {
        const int outward = side ? 1 : -1;
        (side ? mpq_add : mpq_sub)(part->end, part->middle, part->half);
        if (!exact)
            fh_rational_round(part->end, part->end, grain, (fh_direction)(outward * direction));
        const int order = mpq_cmp(part->end, part->ends[side]);
        if (side ? order < 0 : order > 0)
            mpq_set(part->ends[side], part->end);
    }
    return mpq_cmp(part->ends[0], part->ends[1]) <= 0;
}

static void add_chord_end(fh_footing *footing, const chord *part, int side,
                          const fh_spot corners[2])
{
    fh_vector *exact = fh_pool_take(&footing->feet_pool);
    fh_vector_advance(exact, &part->origin, part->ends[side], &part->step);
    const fh_spot foot = fh_spot_at(&footing->plane, exact);
    for (int i = 0; i < 2; i++)
        if (corners[i].site != FH_NONE && fh_spot_equal(&footing->plane, &foot, &corners[i]))
            return;
    fh_footing_add(footing, &foot);
}

void fh_footing_add_walls(fh_footing *footing, const fh_spot *a, const fh_spot *b, double log_error,
                          fh_direction direction)
{
    if (footing->near.walls.count == 0)
        return;
    fh_plane *plane = &footing->plane;
    chord part;
    fh_vector_init(&part.origin);
    fh_vector_init(&part.step);
    fh_vector_init(&part.offset);
    mpq_inits(part.ends[0], part.ends[1], part.step_squared, part.middle, part.half, part.end,
              NULL);
    for (size_t i = 0; i < footing->near.walls.count; i++) {
        const fh_wall *wall = &footing->ground->walls[footing->near.walls.items[i]];
        /* The corners that have been gathered already. */
        fh_spot corners[2] = {fh_spot_of_site(plane, wall->from), fh_spot_of_site(plane, wall->to)};
        for (int end = 0; end < 2; end++)
            if (!both_reach(plane, a, b, &corners[end]))
                corners[end].site = FH_NONE;
        if (corners[0].site != FH_NONE && corners[1].site != FH_NONE)
            continue;
        chord_set(&part, plane, wall);
        if (!chord_clip(&part, plane, a, log_error, direction) ||
            (a != b && !chord_clip(&part, plane, b, log_error, direction)))
            continue;
        add_chord_end(footing, &part, 0, corners);
        if (!mpq_equal(part.ends[0], part.ends[1]))
            add_chord_end(footing, &part, 1, corners);
    }
    fh_vector_clear(&part.origin);
    fh_vector_clear(&part.step);
    fh_vector_clear(&part.offset);
    mpq_clears(part.ends[0], part.ends[1], part.step_squared, part.middle, part.half, part.end,
               NULL);
}

bool fh_footing_in_region(fh_footing *footing, const fh_spot *spot)
{
    if (footing->ground->wall_count == 0)
        return false;

    /* The parity of the solid walls that a ray to the east crosses. */
    fh_plane *plane = &footing->plane;
    const double far[2] = {fmax(fh_nearby_east(footing->nearby), spot->xy[0]), spot->xy[1]};
    find(footing, spot, far, 0, &footing->crossed);
    bool inside = false;
    for (size_t i = 0; i < footing->crossed.walls.count; i++) {
        const fh_wall *wall = &footing->ground->walls[footing->crossed.walls.items[i]];
        if (!wall->solid)
            continue;
        const fh_spot from = fh_spot_of_site(plane, wall->from);
        const fh_spot to = fh_spot_of_site(plane, wall->to);
        const int rise = (fh_spot_compare(plane, &to, spot, 1) > 0) -
                         (fh_spot_compare(plane, &from, spot, 1) > 0);
        if (rise != 0 && fh_spot_orientation(plane, &from, &to, spot) == rise)
            inside = !inside;
    }
    return inside;
}

bool fh_footing_is_foothold(fh_footing *footing, const fh_spot *spot)
{
    fh_plane *plane = &footing->plane;
    if (spot->site != FH_NONE)
        return true;
    find(footing, spot, spot->xy, 0, &footing->crossed);
    for (size_t i = 0; i < footing->crossed.sites.count; i++) {
        const fh_spot site = fh_spot_of_site(plane, footing->crossed.sites.items[i]);
        if (fh_spot_equal(plane, spot, &site))
            return true;
    }
    for (size_t i = 0; i < footing->crossed.walls.count; i++) {
        const fh_wall *wall = &footing->ground->walls[footing->crossed.walls.items[i]];
        const fh_spot from = fh_spot_of_site(plane, wall->from);
        const fh_spot to = fh_spot_of_site(plane, wall->to);
        if (fh_spot_on_segment(plane, spot, &from, &to))
            return true;
    }
    return fh_footing_in_region(footing, spot);
}
