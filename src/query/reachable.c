/* Gathers the sites and the parts of walls within reach of a body, and tests whether a point is a
 * foothold. */
#include "query/reachable.h"

void fh_reachable_init(fh_reachable *reachable, fh_context *context,
                       const fh_canonical_terrain *canonical, const fh_nearby *nearby)
{
    *reachable = (fh_reachable){.context = context, .canonical = canonical, .nearby = nearby};
    fh_rational_kernel_init(&reachable->kernel, &canonical->sites);
}

static void clear_features(fh_features *features)
{
    fh_free(features->sites.items);
    fh_free(features->walls.items);
}

void fh_reachable_clear(fh_reachable *reachable)
{
    fh_rational_kernel_clear(&reachable->kernel);
    clear_features(&reachable->near);
    clear_features(&reachable->crossed);
    fh_free(reachable->feet.items);
    fh_vector_pool_clear(&reachable->feet_pool);
}

bool fh_reachable_check(fh_reachable *reachable, fh_status status)
{
    if (reachable->status == FH_OK)
        reachable->status = status;
    return reachable->status == FH_OK;
}

bool fh_reachable_allocated(fh_reachable *reachable, bool allocated)
{
    if (!allocated && reachable->status == FH_OK)
        reachable->status = fh_out_of_memory(reachable->context);
    return reachable->status == FH_OK;
}

/* Finds at least what is within `radius` of the segment from `point` to `end`. */
static void find(fh_reachable *reachable, const fh_rational_point *point, const double end[2],
                 double radius, fh_features *found)
{
    const double generous = (radius + 2 * point->error) * (1 + 0x1p-40);
    if (reachable->status != FH_OK ||
        !fh_reachable_allocated(reachable,
                                fh_nearby_find(reachable->nearby, point->xy, end, generous, found)))
        found->sites.count = found->walls.count = 0;
}

void fh_reachable_add(fh_reachable *reachable, const fh_rational_point *foot)
{
    fh_reachable_allocated(reachable, FH_PUSH(reachable->feet, *foot));
}

static bool both_reach(fh_rational_kernel *kernel, const fh_rational_point *a,
                       const fh_rational_point *b, const fh_rational_point *foot)
{
    return fh_rational_point_reaches(kernel, a, foot) &&
           (a == b || fh_rational_point_reaches(kernel, b, foot));
}

void fh_reachable_gather(fh_reachable *reachable, const fh_rational_point *a,
                         const fh_rational_point *b)
{
    reachable->feet.count = 0;
    fh_vector_pool_release(&reachable->feet_pool, 0);
    find(reachable, a, a->xy, 1, &reachable->near);
    for (size_t i = 0; i < reachable->near.sites.count; i++) {
        const fh_rational_point site =
            fh_rational_point_of_site(&reachable->kernel, reachable->near.sites.items[i]);
        if (both_reach(&reachable->kernel, a, b, &site))
            fh_reachable_add(reachable, &site);
    }
}

/* The points origin + t * step of a wall, for t from ends[0] to ends[1]. */
typedef struct {
    fh_vector origin, step, offset;
    mpq_t ends[2], step_squared, middle, half, end;
} wall_part;

/* Along an axis t is the coordinate itself, so that a round t makes a round foot. */
static void wall_part_set(wall_part *part, const fh_rational_kernel *kernel, const fh_wall *wall)
{
    fh_site_get_mpq(part->origin.xy[0], part->origin.xy[1], kernel->sites, wall->from);
    fh_site_get_mpq(part->step.xy[0], part->step.xy[1], kernel->sites, wall->to);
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

/* Clips the part to the reach of a body. False if nothing is left. */
static bool wall_part_clip(wall_part *part, const fh_rational_kernel *kernel,
                           const fh_rational_point *body, double log_error, fh_direction direction)
{
    /* The line is within reach where (t - middle)^2 <= half^2. */
    fh_vector_subtract(&part->offset, fh_rational_point_value(kernel, body, &part->offset),
                       &part->origin);
    fh_vector_dot(part->middle, &part->offset, &part->step);
    fh_vector_cross(part->end, &part->offset, &part->step);
    mpq_div(part->middle, part->middle, part->step_squared);
    mpq_mul(part->end, part->end, part->end);
    mpq_div(part->end, part->end, part->step_squared);
    mpq_sub(part->half, kernel->sites->unit_squared, part->end);
    if (mpq_sgn(part->half) < 0)
        return false;
    mpq_div(part->half, part->half, part->step_squared);

    /* A spacing below half / 2 keeps the middle between the rounded ends. */
    double log_spacing = log_error + kernel->log_reach - fh_rational_log(part->step_squared) / 2;
    if (mpq_sgn(part->half) > 0)
        log_spacing = fmin(log_spacing, fh_rational_log(part->half) / 2 - 2);
    const long decimal_exponent = fh_decimal_exponent_below(log_spacing);
    const bool exact = fh_rational_root(part->half, part->half, decimal_exponent - 1, direction);
    for (int side = 0; side < 2; side++) {
        const int outward = side ? 1 : -1;
        (side ? mpq_add : mpq_sub)(part->end, part->middle, part->half);
        if (!exact)
            fh_rational_round(part->end, part->end, decimal_exponent,
                              (fh_direction)(outward * direction));
        const int order = mpq_cmp(part->end, part->ends[side]);
        if (side ? order < 0 : order > 0)
            mpq_set(part->ends[side], part->end);
    }
    return mpq_cmp(part->ends[0], part->ends[1]) <= 0;
}

static void add_part_end(fh_reachable *reachable, const wall_part *part, int side,
                         const fh_rational_point corners[2])
{
    fh_vector *exact = fh_vector_pool_take(&reachable->feet_pool);
    fh_vector_advance(exact, &part->origin, part->ends[side], &part->step);
    const fh_rational_point foot = fh_rational_point_at(&reachable->kernel, exact);
    for (int i = 0; i < 2; i++)
        if (corners[i].site != FH_NONE &&
            fh_rational_point_equal(&reachable->kernel, &foot, &corners[i]))
            return;
    fh_reachable_add(reachable, &foot);
}

void fh_reachable_add_walls(fh_reachable *reachable, const fh_rational_point *a,
                            const fh_rational_point *b, double log_error, fh_direction direction)
{
    if (reachable->near.walls.count == 0)
        return;
    fh_rational_kernel *kernel = &reachable->kernel;
    wall_part part;
    fh_vector_init(&part.origin);
    fh_vector_init(&part.step);
    fh_vector_init(&part.offset);
    mpq_inits(part.ends[0], part.ends[1], part.step_squared, part.middle, part.half, part.end,
              NULL);
    for (size_t i = 0; i < reachable->near.walls.count; i++) {
        const fh_wall *wall = &reachable->canonical->walls[reachable->near.walls.items[i]];
        /* The corners that have been gathered already. */
        fh_rational_point corners[2] = {fh_rational_point_of_site(kernel, wall->from),
                                        fh_rational_point_of_site(kernel, wall->to)};
        for (int end = 0; end < 2; end++)
            if (!both_reach(kernel, a, b, &corners[end]))
                corners[end].site = FH_NONE;
        if (corners[0].site != FH_NONE && corners[1].site != FH_NONE)
            continue;
        wall_part_set(&part, kernel, wall);
        if (!wall_part_clip(&part, kernel, a, log_error, direction) ||
            (a != b && !wall_part_clip(&part, kernel, b, log_error, direction)))
            continue;
        add_part_end(reachable, &part, 0, corners);
        if (!mpq_equal(part.ends[0], part.ends[1]))
            add_part_end(reachable, &part, 1, corners);
    }
    fh_vector_clear(&part.origin);
    fh_vector_clear(&part.step);
    fh_vector_clear(&part.offset);
    mpq_clears(part.ends[0], part.ends[1], part.step_squared, part.middle, part.half, part.end,
               NULL);
}

bool fh_reachable_in_region(fh_reachable *reachable, const fh_rational_point *point)
{
    if (reachable->canonical->wall_count == 0)
        return false;

    /* The parity of the solid walls that a ray to the east crosses. */
    fh_rational_kernel *kernel = &reachable->kernel;
    const double far[2] = {fmax(fh_nearby_east(reachable->nearby), point->xy[0]), point->xy[1]};
    find(reachable, point, far, 0, &reachable->crossed);
    bool inside = false;
    for (size_t i = 0; i < reachable->crossed.walls.count; i++) {
        const fh_wall *wall = &reachable->canonical->walls[reachable->crossed.walls.items[i]];
        if (!wall->solid)
            continue;
        const fh_rational_point from = fh_rational_point_of_site(kernel, wall->from);
        const fh_rational_point to = fh_rational_point_of_site(kernel, wall->to);
        const int rise = (fh_rational_point_compare(kernel, &to, point, 1) > 0) -
                         (fh_rational_point_compare(kernel, &from, point, 1) > 0);
        if (rise != 0 && fh_rational_point_orientation(kernel, &from, &to, point) == rise)
            inside = !inside;
    }
    return inside;
}

bool fh_reachable_is_foothold(fh_reachable *reachable, const fh_rational_point *point)
{
    fh_rational_kernel *kernel = &reachable->kernel;
    if (point->site != FH_NONE)
        return true;
    find(reachable, point, point->xy, 0, &reachable->crossed);
    for (size_t i = 0; i < reachable->crossed.sites.count; i++) {
        const fh_rational_point site =
            fh_rational_point_of_site(kernel, reachable->crossed.sites.items[i]);
        if (fh_rational_point_equal(kernel, point, &site))
            return true;
    }
    for (size_t i = 0; i < reachable->crossed.walls.count; i++) {
        const fh_wall *wall = &reachable->canonical->walls[reachable->crossed.walls.items[i]];
        const fh_rational_point from = fh_rational_point_of_site(kernel, wall->from);
        const fh_rational_point to = fh_rational_point_of_site(kernel, wall->to);
        if (fh_rational_point_on_segment(kernel, point, &from, &to))
            return true;
    }
    return fh_reachable_in_region(reachable, point);
}
