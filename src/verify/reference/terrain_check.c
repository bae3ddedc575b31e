/* A saved ground is not trusted: its features must be disjoint and its regions well formed. */
#include "verify/reference/terrain.h"

static bool is_corner_of(const fh_wall *wall, uint32_t site)
{
    return wall->from == site || wall->to == site;
}

static bool straddles(const ref_terrain *terrain, uint32_t wall, uint32_t other)
{
    const ref_triple *line = &terrain->lines[other];
    const int first = fh_ref_line_side(line, &terrain->sites[terrain->walls[wall].from]);
    return first * fh_ref_line_side(line, &terrain->sites[terrain->walls[wall].to]) < 0;
}

/* For features a < b. Walls that overlap share both corners, or one has a corner on the other. */
static fh_status check_pair(fh_context *context, const ref_terrain *terrain, uint32_t a, uint32_t b)
{
    if (b < terrain->site_count)
        return fh_ref_feature_holds(terrain, b, &terrain->sites[a])
                   ? FH_FAIL(context, FH_REJECTED, "the terrain's sites %u and %u are equal", a, b)
                   : FH_OK;
    const uint32_t second = b - terrain->site_count;
    const fh_wall *wall = &terrain->walls[second];
    if (a < terrain->site_count)
        return !is_corner_of(wall, a) && fh_ref_feature_holds(terrain, b, &terrain->sites[a])
                   ? FH_FAIL(context, FH_REJECTED, "the terrain's site %u lies inside wall %u", a,
                             second)
                   : FH_OK;
    const uint32_t first = a - terrain->site_count;
    if (is_corner_of(wall, terrain->walls[first].from) &&
        is_corner_of(wall, terrain->walls[first].to))
        return FH_FAIL(context, FH_REJECTED, "the terrain's walls %u and %u are equal", first,
                       second);
    if (straddles(terrain, first, second) && straddles(terrain, second, first))
        return FH_FAIL(context, FH_REJECTED, "the terrain's walls %u and %u cross", first, second);
    return FH_OK;
}

static fh_status check_disjoint(fh_context *context, const ref_terrain *terrain)
{
    const ref_tree *tree = &terrain->features;
    ref_list near = {0};
    fh_status status = FH_OK;
    for (uint32_t a = 0; a < tree->count && status == FH_OK; a++) {
        status = fh_ref_tree_find(tree, &tree->boxes[a], &near)
                     ? fh_progress(context, "checking the terrain", a, tree->count)
                     : fh_out_of_memory(context);
        for (size_t i = 0; i < near.count && status == FH_OK; i++)
            if (near.items[i] > a)
                status = check_pair(context, terrain, a, near.items[i]);
    }
    fh_free(near.items);
    return status;
}

/* The winding just right of the wall's midpoint; on the left it is one more if the wall is solid.
 */
static bool winding_on_right(const ref_terrain *terrain, uint32_t wall, int *winding)
{
    const ref_triple *from = &terrain->sites[terrain->walls[wall].from];
    const ref_triple *to = &terrain->sites[terrain->walls[wall].to];
    ref_triple middle = {0};
    for (int i = 0; i < 3; i++) {
        fmpz_mul(&middle.at[i], &from->at[i], &to->at[2]);
        fmpz_addmul(&middle.at[i], &to->at[i], &from->at[2]);
    }
    ref_path path;
    fh_ref_path_init(&path);
    fh_ref_path_set_triple(&path, &middle);
    const fmpz *normal = terrain->lines[wall].at;
    const int axis = fmpz_is_zero(&normal[0]);
    fh_ref_path_aim(&path, axis, fmpz_sgn(&normal[axis]));
    const bool done = fh_ref_winding(terrain, &(ref_place){.path = &path, .after = true}, winding);
    fh_ref_path_clear(&path);
    fh_ref_triple_clear(&middle);
    return done;
}

typedef struct {
    int64_t balance; /* solid walls that leave, less those that arrive */
    bool is_corner;
} site_use;

static fh_status check_outside(fh_context *context, const ref_terrain *terrain,
                               const site_use *uses, uint32_t feature)
{
    const bool is_site = feature < terrain->site_count;
    const uint32_t index = is_site ? feature : feature - terrain->site_count;
    int winding = 0;
    if (is_site && uses[index].is_corner)
        return FH_OK;
    if (!(is_site ? fh_ref_winding_at(terrain, &terrain->sites[index], &winding)
                  : winding_on_right(terrain, index, &winding)))
        return fh_out_of_memory(context);
    if (winding)
        return FH_FAIL(context, FH_REJECTED, "the terrain's %s %u %s", is_site ? "site" : "wall",
                       index, winding > 0 ? "lies inside a region" : "has a region inside out");
    return fh_progress(context, "checking the regions", feature, terrain->features.count);
}

static fh_status check_regions(fh_context *context, const ref_terrain *terrain)
{
    site_use *uses = fh_allocate_zeroed(terrain->site_count, sizeof *uses);
    if (!uses)
        return fh_out_of_memory(context);
    for (uint32_t i = 0; i < terrain->wall_count; i++) {
        const fh_wall *wall = &terrain->walls[i];
        uses[wall->from].is_corner = uses[wall->to].is_corner = true;
        uses[wall->from].balance += wall->solid;
        uses[wall->to].balance -= wall->solid;
    }
    fh_status status = FH_OK;
    for (uint32_t i = 0; i < terrain->site_count && status == FH_OK; i++)
        if (uses[i].balance)
            status = FH_FAIL(context, FH_REJECTED,
                             "the terrain's solid walls do not close up at site %u", i);
    for (uint32_t i = 0; i < terrain->features.count && status == FH_OK; i++)
        status = check_outside(context, terrain, uses, i);
    fh_free(uses);
    return status;
}

fh_status fh_ref_terrain_check(fh_context *context, const ref_terrain *terrain)
{
    if (fmpq_sgn(terrain->reach_squared) <= 0)
        return FH_FAIL(context, FH_REJECTED, "the reach is not positive");
    if (terrain->wall_count && fmpq_is_zero(terrain->reach))
        return FH_FAIL(context, FH_REJECTED, "the terrain has walls, but the reach is irrational");
    for (uint32_t i = 0; i < terrain->wall_count; i++)
        if (terrain->walls[i].from == terrain->walls[i].to)
            return FH_FAIL(context, FH_REJECTED, "the terrain's wall %u has no length", i);
    const fh_status status = check_disjoint(context, terrain);
    return status == FH_OK && terrain->has_regions ? check_regions(context, terrain) : status;
}
