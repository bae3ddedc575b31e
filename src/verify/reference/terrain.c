/* The reference's own copy of the terrain, with searches and winding numbers. */
#include "verify/reference/terrain.h"

void fh_ref_number_get(fmpq_t value, const fh_number *number)
{
    mpq_t exact;
    mpq_init(exact);
    fh_number_get_mpq(exact, number);
    fmpq_set_mpq(value, exact);
    mpq_clear(exact);
}

void fh_ref_point_set_numbers(ref_triple *point, const fh_number xy[2])
{
    fmpq_t x, y;
    fmpq_init(x);
    fmpq_init(y);
    fh_ref_number_get(x, &xy[0]);
    fh_ref_number_get(y, &xy[1]);
    fh_ref_point_set(point, x, y);
    fmpq_clear(x);
    fmpq_clear(y);
}

/* A positive fraction is below 2 to this power, and above a quarter of that. */
static slong magnitude(const fmpq_t value)
{
    return (slong)fmpz_bits(fmpq_numref(value)) - (slong)fmpz_bits(fmpq_denref(value)) + 1;
}

static slong reach_magnitude(const ref_terrain *terrain)
{
    return magnitude(terrain->reach_squared) / 2 + 1;
}

/* No two sites are further apart than twice the furthest from the first. */
static slong find_extent(const ref_terrain *terrain)
{
    slong extent = WORD_MIN;
    fmpq_t first, other;
    fmpq_init(first);
    fmpq_init(other);
    for (int axis = 0; axis < 2 && terrain->site_count; axis++) {
        fh_ref_point_get(first, &terrain->sites[0], axis);
        for (uint32_t i = 1; i < terrain->site_count; i++) {
            fh_ref_point_get(other, &terrain->sites[i], axis);
            fmpq_sub(other, other, first);
            if (!fmpq_is_zero(other))
                extent = FLINT_MAX(extent, magnitude(other) + 1);
        }
    }
    fmpq_clear(first);
    fmpq_clear(other);
    return extent == WORD_MIN ? reach_magnitude(terrain) : extent;
}

static void set_reach(ref_terrain *terrain, mpq_srcptr reach_squared)
{
    fmpq_set_mpq(terrain->reach_squared, reach_squared);
    const fmpz *top = fmpq_numref(terrain->reach_squared);
    const fmpz *bottom = fmpq_denref(terrain->reach_squared);
    if (fmpz_is_square(top) && fmpz_is_square(bottom)) {
        fmpz_sqrt(fmpq_numref(terrain->reach), top);
        fmpz_sqrt(fmpq_denref(terrain->reach), bottom);
    }
}

static void set_near_reach(ref_terrain *terrain)
{
    const slong unit = terrain->level + REF_BOX_BITS;
    fmpq_t cells;
    mpq_t square;
    fmpq_init(cells);
    mpq_init(square);
    (unit > 0 ? fmpq_div_2exp : fmpq_mul_2exp)(cells, terrain->reach_squared,
                                               2 * (ulong)FLINT_ABS(unit));
    fmpq_get_mpq(square, cells);
    terrain->near_reach_squared = fh_double_double_from_mpq(square);
    terrain->near_reach = fh_double_double_root(terrain->near_reach_squared);
    fmpq_mul_2exp(cells, cells, 2 * (ulong)REF_BOX_BITS);
    fmpz_cdiv_q(terrain->reach_cells, fmpq_numref(cells), fmpq_denref(cells));
    fmpz_abs(terrain->reach_cells, terrain->reach_cells);
    fmpz_sqrt(terrain->reach_cells, terrain->reach_cells);
    fmpz_add_ui(terrain->reach_cells, terrain->reach_cells, 1);
    const bool is_known = near_sign(terrain->near_reach) > 0;
    const int bits = (int)FLINT_MIN(fmpz_bits(terrain->reach_cells), 200) - 2 - REF_BOX_BITS;
    terrain->least_reach =
        is_known ? near_least(terrain->near_reach) * (1 - 0x1p-40) : ldexp(1, bits);
    terrain->most_reach = is_known ? near_most(terrain->near_reach) * (1 + 0x1p-40) : INFINITY;
    fmpq_clear(cells);
    mpq_clear(square);
}

static void set_scale(ref_terrain *terrain)
{
    enum { MOST_BITS = 128 };
    fmpz_t multiple = {0};
    fmpz_one(terrain->scale);
    for (uint32_t i = 0; i <= terrain->site_count; i++) {
        fmpz_lcm(multiple, terrain->scale,
                 i ? &terrain->sites[i - 1].at[2] : fmpq_denref(terrain->reach));
        if (fmpz_bits(multiple) <= MOST_BITS)
            fmpz_swap(terrain->scale, multiple);
    }
    fmpz_clear(multiple);
}

/* Each part of the normal is cut to 53 bits, and four roundings follow. */
static void set_direction(double direction[2], const ref_triple *line)
{
    slong exponent[2];
    const double x = fmpz_get_d_2exp(&exponent[0], &line->at[0]);
    const double y = fmpz_get_d_2exp(&exponent[1], &line->at[1]);
    const slong most = FLINT_MAX(exponent[0], exponent[1]);
    direction[0] = -ldexp(y, (int)FLINT_MAX(exponent[1] - most, -200));
    direction[1] = ldexp(x, (int)FLINT_MAX(exponent[0] - most, -200));
    const double length = sqrt(direction[0] * direction[0] + direction[1] * direction[1]);
    direction[0] /= length;
    direction[1] /= length;
}

fh_status fh_ref_terrain_build(fh_context *context, ref_terrain *terrain,
                               const fh_canonical_terrain *canonical)
{
    *terrain = (ref_terrain){.walls = canonical->walls};
    fmpq_init(terrain->reach_squared);
    fmpq_init(terrain->reach);
    set_reach(terrain, canonical->sites.unit_squared);
    terrain->sites = fh_allocate_zeroed(canonical->sites.count, sizeof *terrain->sites);
    terrain->lines = fh_allocate_zeroed(canonical->wall_count, sizeof *terrain->lines);
    terrain->positions = fh_allocate_zeroed(canonical->sites.count, sizeof *terrain->positions);
    terrain->directions = fh_allocate(canonical->wall_count, sizeof *terrain->directions);
    if (!terrain->sites || !terrain->lines || !terrain->positions || !terrain->directions ||
        !fh_ref_tree_init(&terrain->features, canonical->sites.count + canonical->wall_count))
        return fh_out_of_memory(context);
    terrain->site_count = (uint32_t)canonical->sites.count;
    terrain->wall_count = (uint32_t)canonical->wall_count;

    for (size_t i = 0; i < terrain->site_count; i++)
        fh_ref_point_set_numbers(&terrain->sites[i], &canonical->sites.exact[2 * i]);
    terrain->extent = find_extent(terrain);
    terrain->level = FLINT_MIN(terrain->extent, reach_magnitude(terrain)) - REF_BOX_BITS;
    ref_box *boxes = terrain->features.boxes;
    set_near_reach(terrain);
    set_scale(terrain);
    for (uint32_t i = 0; i < terrain->site_count; i++) {
        fh_ref_position_of_point(&terrain->positions[i], &terrain->sites[i], terrain->level);
        fh_ref_position_box(&boxes[i], &terrain->positions[i].position);
    }
    for (uint32_t i = 0; i < terrain->wall_count; i++) {
        const fh_wall *wall = &terrain->walls[i];
        fh_ref_line_through(&terrain->lines[i], &terrain->sites[wall->from],
                            &terrain->sites[wall->to]);
        fh_ref_box_join(&boxes[terrain->site_count + i], &boxes[wall->from], &boxes[wall->to]);
        set_direction(terrain->directions[i], &terrain->lines[i]);
        terrain->has_regions |= wall->solid;
    }
    fh_ref_tree_build(&terrain->features);
    return fh_ref_terrain_check(context, terrain);
}

void fh_ref_terrain_clear(ref_terrain *terrain)
{
    for (uint32_t i = 0; i < terrain->site_count; i++) {
        fh_ref_triple_clear(&terrain->sites[i]);
        fh_ref_position_clear(&terrain->positions[i].position);
    }
    for (uint32_t i = 0; i < terrain->wall_count; i++)
        fh_ref_triple_clear(&terrain->lines[i]);
    fh_free(terrain->sites);
    fh_free(terrain->lines);
    fh_free(terrain->positions);
    fh_free(terrain->directions);
    fmpz_clear(terrain->reach_cells);
    fmpz_clear(terrain->scale);
    fh_ref_tree_clear(&terrain->features);
    fmpq_clear(terrain->reach_squared);
    fmpq_clear(terrain->reach);
}

void fh_ref_terrain_around(ref_box *around, const ref_terrain *terrain, const ref_box *box,
                           ulong reaches)
{
    fh_ref_box_join(around, box, box);
    for (int axis = 0; axis < 2; axis++) {
        fmpz_submul_ui(&around->low[axis], terrain->reach_cells, reaches);
        fmpz_addmul_ui(&around->high[axis], terrain->reach_cells, reaches);
    }
}

bool fh_ref_terrain_near(const ref_terrain *terrain, const ref_place *place, ref_list *features)
{
    ref_box box = {0};
    fh_ref_place_box(&box, place, terrain->level);
    fh_ref_terrain_around(&box, terrain, &box, 1);
    const bool done = fh_ref_tree_find(&terrain->features, &box, features);
    fh_ref_box_clear(&box);
    return done;
}

int fh_ref_sites_turn(const ref_terrain *terrain, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    double step[2][2], size[2] = {0, 0};
    for (int i = 0; i < 4; i++) {
        step[i / 2][i % 2] =
            fh_ref_position_step(&terrain->positions[i / 2 ? c : a].position,
                                 &terrain->positions[i / 2 ? d : b].position, i % 2);
        size[i / 2] += fabs(step[i / 2][i % 2]);
    }
    /* Four times what the errors of the steps and three roundings can make. */
    const double filter = step[0][0] * step[1][1] - step[0][1] * step[1][0];
    if (fabs(filter) > 0x1p-46 * size[0] * size[1] + 0x1p-66 * (size[0] + size[1]) + 0x1p-130)
        return filter > 0 ? 1 : -1;
    ref_near first[2], second[2];
    fh_ref_fine_vector(first, &terrain->positions[a], &terrain->positions[b]);
    fh_ref_fine_vector(second, &terrain->positions[c], &terrain->positions[d]);
    int sign = near_sign(near_cross(first, second));
    if (sign)
        return sign;
    ref_triple vectors[2] = {0};
    fh_ref_point_difference(&vectors[0], &terrain->sites[a], &terrain->sites[b]);
    fh_ref_point_difference(&vectors[1], &terrain->sites[c], &terrain->sites[d]);
    fh_ref_normals_cross(&vectors[0].at[2], &vectors[0], &vectors[1]);
    sign = fmpz_sgn(&vectors[0].at[2]);
    fh_ref_triple_clear(&vectors[0]);
    fh_ref_triple_clear(&vectors[1]);
    return sign;
}

/* The sign of a's coordinate less b's. */
static int compare_along(const ref_triple *a, const ref_triple *b, int axis)
{
    fmpz_t difference = {0};
    fmpz_mul(difference, &a->at[axis], &b->at[2]);
    fmpz_submul(difference, &b->at[axis], &a->at[2]);
    const int sign = fmpz_sgn(difference);
    fmpz_clear(difference);
    return sign;
}

bool fh_ref_feature_holds(const ref_terrain *terrain, uint32_t feature, const ref_triple *point)
{
    if (feature < terrain->site_count)
        return fh_ref_triple_compare(&terrain->sites[feature], point) == 0;
    const fh_wall *wall = &terrain->walls[feature - terrain->site_count];
    const ref_triple *line = &terrain->lines[feature - terrain->site_count];
    const int axis = fmpz_is_zero(&line->at[1]);
    const int first = compare_along(&terrain->sites[wall->from], point, axis);
    const int second = compare_along(&terrain->sites[wall->to], point, axis);
    return first * second <= 0 && fh_ref_line_side(line, point) == 0;
}

static bool is_left_of_site(const ref_terrain *terrain, const ref_place *place, const ref_box *box,
                            uint32_t site)
{
    const ref_box *other = &terrain->features.boxes[site];
    if (fmpz_cmp(&box->high[0], &other->low[0]) <= 0)
        return true;
    if (fmpz_cmp(&box->low[0], &other->high[0]) >= 0)
        return false;
    ref_triple line = {0};
    fh_ref_vertical_through(&line, &terrain->sites[site]);
    const int side = fh_ref_place_side(place, &line);
    fh_ref_triple_clear(&line);
    return side < 0;
}

/* +1 if the wall passes over the place going left, -1 going right, and otherwise 0. */
static int passes_over(const ref_terrain *terrain, const ref_place *place, const ref_box *box,
                       uint32_t wall)
{
    const int leftward = (int)is_left_of_site(terrain, place, box, terrain->walls[wall].from) -
                         (int)is_left_of_site(terrain, place, box, terrain->walls[wall].to);
    const ref_box *other = &terrain->features.boxes[terrain->site_count + wall];
    if (!leftward || fmpz_cmp(&box->high[1], &other->low[1]) <= 0)
        return leftward;
    return fh_ref_place_side(place, &terrain->lines[wall]) == -leftward ? leftward : 0;
}

bool fh_ref_winding(const ref_terrain *terrain, const ref_place *place, int *winding)
{
    *winding = 0;
    if (!terrain->has_regions)
        return true;
    ref_box box = {0}, ray = {0};
    ref_list above = {0};
    fh_ref_place_box(&box, place, terrain->level);
    fh_ref_box_join(&ray, &box, &box);
    fmpz_set(&ray.high[1], &fh_ref_tree_bounds(&terrain->features)->high[1]);
    const bool done = fh_ref_tree_find(&terrain->features, &ray, &above);
    for (size_t i = 0; i < above.count; i++) {
        const uint32_t wall = above.items[i] - terrain->site_count;
        if (above.items[i] >= terrain->site_count && terrain->walls[wall].solid)
            *winding += passes_over(terrain, place, &box, wall);
    }
    fh_ref_box_clear(&box);
    fh_ref_box_clear(&ray);
    fh_free(above.items);
    return done;
}

bool fh_ref_winding_at(const ref_terrain *terrain, const ref_triple *point, int *winding)
{
    ref_path path;
    fh_ref_path_init(&path);
    fh_ref_path_set_triple(&path, point);
    const bool done = fh_ref_winding(terrain, &(ref_place){.path = &path}, winding);
    fh_ref_path_clear(&path);
    return done;
}
