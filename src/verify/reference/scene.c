/* The reference's own copy of the terrain, with searches and winding numbers. */
#include "verify/reference/scene.h"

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

static slong reach_magnitude(const ref_scene *scene)
{
    return magnitude(scene->reach_squared) / 2 + 1;
}

/* No two sites are further apart than twice the furthest from the first. */
static slong find_extent(const ref_scene *scene)
{
    slong extent = WORD_MIN;
    fmpq_t first, other;
    fmpq_init(first);
    fmpq_init(other);
    for (int axis = 0; axis < 2 && scene->site_count; axis++) {
        fh_ref_point_get(first, &scene->sites[0], axis);
        for (uint32_t i = 1; i < scene->site_count; i++) {
            fh_ref_point_get(other, &scene->sites[i], axis);
            fmpq_sub(other, other, first);
            if (!fmpq_is_zero(other))
                extent = FLINT_MAX(extent, magnitude(other) + 1);
        }
    }
    fmpq_clear(first);
    fmpq_clear(other);
    return extent == WORD_MIN ? reach_magnitude(scene) : extent;
}

static void set_reach(ref_scene *scene, mpq_srcptr reach_squared)
{
    fmpq_set_mpq(scene->reach_squared, reach_squared);
    const fmpz *top = fmpq_numref(scene->reach_squared);
    const fmpz *bottom = fmpq_denref(scene->reach_squared);
    if (fmpz_is_square(top) && fmpz_is_square(bottom)) {
        fmpz_sqrt(fmpq_numref(scene->reach), top);
        fmpz_sqrt(fmpq_denref(scene->reach), bottom);
    }
}

static void set_near_reach(ref_scene *scene)
{
    const slong unit = scene->level + REF_BOX_BITS;
    fmpq_t cells;
    mpq_t square;
    fmpq_init(cells);
    mpq_init(square);
    (unit > 0 ? fmpq_div_2exp : fmpq_mul_2exp)(cells, scene->reach_squared,
                                               2 * (ulong)FLINT_ABS(unit));
    fmpq_get_mpq(square, cells);
    scene->near_reach_squared = fh_double_double_from_mpq(square);
    scene->near_reach = fh_double_double_root(scene->near_reach_squared);
    fmpq_mul_2exp(cells, cells, 2 * (ulong)REF_BOX_BITS);
    fmpz_cdiv_q(scene->reach_cells, fmpq_numref(cells), fmpq_denref(cells));
    fmpz_abs(scene->reach_cells, scene->reach_cells);
    fmpz_sqrt(scene->reach_cells, scene->reach_cells);
    fmpz_add_ui(scene->reach_cells, scene->reach_cells, 1);
    const bool is_known = near_sign(scene->near_reach) > 0;
    const int bits = (int)FLINT_MIN(fmpz_bits(scene->reach_cells), 200) - 2 - REF_BOX_BITS;
    scene->least_reach = is_known ? near_least(scene->near_reach) * (1 - 0x1p-40) : ldexp(1, bits);
    scene->most_reach = is_known ? near_most(scene->near_reach) * (1 + 0x1p-40) : INFINITY;
    fmpq_clear(cells);
    mpq_clear(square);
}

static void set_scale(ref_scene *scene)
{
    enum { MOST_BITS = 128 };
    fmpz_t multiple = {0};
    fmpz_one(scene->scale);
    for (uint32_t i = 0; i <= scene->site_count; i++) {
        fmpz_lcm(multiple, scene->scale,
                 i ? &scene->sites[i - 1].at[2] : fmpq_denref(scene->reach));
        if (fmpz_bits(multiple) <= MOST_BITS)
            fmpz_swap(scene->scale, multiple);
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

fh_status fh_ref_scene_build(fh_context *context, ref_scene *scene,
                             const fh_canonical_terrain *canonical)
{
    *scene = (ref_scene){.walls = canonical->walls};
    fmpq_init(scene->reach_squared);
    fmpq_init(scene->reach);
    set_reach(scene, canonical->sites.unit_squared);
    scene->sites = fh_allocate_zeroed(canonical->sites.count, sizeof *scene->sites);
    scene->lines = fh_allocate_zeroed(canonical->wall_count, sizeof *scene->lines);
    scene->spots = fh_allocate_zeroed(canonical->sites.count, sizeof *scene->spots);
    scene->directions = fh_allocate(canonical->wall_count, sizeof *scene->directions);
    if (!scene->sites || !scene->lines || !scene->spots || !scene->directions ||
        !fh_ref_tree_init(&scene->features, canonical->sites.count + canonical->wall_count))
        return fh_out_of_memory(context);
    scene->site_count = (uint32_t)canonical->sites.count;
    scene->wall_count = (uint32_t)canonical->wall_count;

    for (size_t i = 0; i < scene->site_count; i++)
        fh_ref_point_set_numbers(&scene->sites[i], &canonical->sites.exact[2 * i]);
    scene->extent = find_extent(scene);
    scene->level = FLINT_MIN(scene->extent, reach_magnitude(scene)) - REF_BOX_BITS;
    ref_box *boxes = scene->features.boxes;
    set_near_reach(scene);
    set_scale(scene);
    for (uint32_t i = 0; i < scene->site_count; i++) {
        fh_ref_spot_of_point(&scene->spots[i], &scene->sites[i], scene->level);
        fh_ref_spot_box(&boxes[i], &scene->spots[i].spot);
    }
    for (uint32_t i = 0; i < scene->wall_count; i++) {
        const fh_wall *wall = &scene->walls[i];
        fh_ref_line_through(&scene->lines[i], &scene->sites[wall->from], &scene->sites[wall->to]);
        fh_ref_box_join(&boxes[scene->site_count + i], &boxes[wall->from], &boxes[wall->to]);
        set_direction(scene->directions[i], &scene->lines[i]);
        scene->has_regions |= wall->solid;
    }
    fh_ref_tree_build(&scene->features);
    return fh_ref_scene_check(context, scene);
}

void fh_ref_scene_clear(ref_scene *scene)
{
    for (uint32_t i = 0; i < scene->site_count; i++) {
        fh_ref_triple_clear(&scene->sites[i]);
        fh_ref_spot_clear(&scene->spots[i].spot);
    }
    for (uint32_t i = 0; i < scene->wall_count; i++)
        fh_ref_triple_clear(&scene->lines[i]);
    fh_free(scene->sites);
    fh_free(scene->lines);
    fh_free(scene->spots);
    fh_free(scene->directions);
    fmpz_clear(scene->reach_cells);
    fmpz_clear(scene->scale);
    fh_ref_tree_clear(&scene->features);
    fmpq_clear(scene->reach_squared);
    fmpq_clear(scene->reach);
}

void fh_ref_scene_around(ref_box *around, const ref_scene *scene, const ref_box *box, ulong reaches)
{
    fh_ref_box_join(around, box, box);
    for (int axis = 0; axis < 2; axis++) {
        fmpz_submul_ui(&around->low[axis], scene->reach_cells, reaches);
        fmpz_addmul_ui(&around->high[axis], scene->reach_cells, reaches);
    }
}

bool fh_ref_scene_near(const ref_scene *scene, const ref_place *place, ref_list *features)
{
    ref_box box = {0};
    fh_ref_place_box(&box, place, scene->level);
    fh_ref_scene_around(&box, scene, &box, 1);
    const bool done = fh_ref_tree_find(&scene->features, &box, features);
    fh_ref_box_clear(&box);
    return done;
}

int fh_ref_sites_turn(const ref_scene *scene, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    double step[2][2], size[2] = {0, 0};
    for (int i = 0; i < 4; i++) {
        step[i / 2][i % 2] = fh_ref_spot_step(&scene->spots[i / 2 ? c : a].spot,
                                              &scene->spots[i / 2 ? d : b].spot, i % 2);
        size[i / 2] += fabs(step[i / 2][i % 2]);
    }
    /* Four times what the errors of the steps and three roundings can make. */
    const double rough = step[0][0] * step[1][1] - step[0][1] * step[1][0];
    if (fabs(rough) > 0x1p-46 * size[0] * size[1] + 0x1p-66 * (size[0] + size[1]) + 0x1p-130)
        return rough > 0 ? 1 : -1;
    ref_near first[2], second[2];
    fh_ref_fine_vector(first, &scene->spots[a], &scene->spots[b]);
    fh_ref_fine_vector(second, &scene->spots[c], &scene->spots[d]);
    int sign = near_sign(near_cross(first, second));
    if (sign)
        return sign;
    ref_triple vectors[2] = {0};
    fh_ref_point_difference(&vectors[0], &scene->sites[a], &scene->sites[b]);
    fh_ref_point_difference(&vectors[1], &scene->sites[c], &scene->sites[d]);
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

bool fh_ref_feature_holds(const ref_scene *scene, uint32_t feature, const ref_triple *point)
{
    if (feature < scene->site_count)
        return fh_ref_triple_compare(&scene->sites[feature], point) == 0;
    const fh_wall *wall = &scene->walls[feature - scene->site_count];
    const ref_triple *line = &scene->lines[feature - scene->site_count];
    const int axis = fmpz_is_zero(&line->at[1]);
    const int first = compare_along(&scene->sites[wall->from], point, axis);
    const int second = compare_along(&scene->sites[wall->to], point, axis);
    return first * second <= 0 && fh_ref_line_side(line, point) == 0;
}

static bool is_left_of_site(const ref_scene *scene, const ref_place *place, const ref_box *box,
                            uint32_t site)
{
    const ref_box *other = &scene->features.boxes[site];
    if (fmpz_cmp(&box->high[0], &other->low[0]) <= 0)
        return true;
    if (fmpz_cmp(&box->low[0], &other->high[0]) >= 0)
        return false;
    ref_triple line = {0};
    fh_ref_vertical_through(&line, &scene->sites[site]);
    const int side = fh_ref_place_side(place, &line);
    fh_ref_triple_clear(&line);
    return side < 0;
}

/* +1 if the wall passes over the place going left, -1 going right, and otherwise 0. */
static int passes_over(const ref_scene *scene, const ref_place *place, const ref_box *box,
                       uint32_t wall)
{
    const int leftward = (int)is_left_of_site(scene, place, box, scene->walls[wall].from) -
                         (int)is_left_of_site(scene, place, box, scene->walls[wall].to);
    const ref_box *other = &scene->features.boxes[scene->site_count + wall];
    if (!leftward || fmpz_cmp(&box->high[1], &other->low[1]) <= 0)
        return leftward;
    return fh_ref_place_side(place, &scene->lines[wall]) == -leftward ? leftward : 0;
}

bool fh_ref_winding(const ref_scene *scene, const ref_place *place, int *winding)
{
    *winding = 0;
    if (!scene->has_regions)
        return true;
    ref_box box = {0}, ray = {0};
    ref_list above = {0};
    fh_ref_place_box(&box, place, scene->level);
    fh_ref_box_join(&ray, &box, &box);
    fmpz_set(&ray.high[1], &fh_ref_tree_bounds(&scene->features)->high[1]);
    const bool done = fh_ref_tree_find(&scene->features, &ray, &above);
    for (size_t i = 0; i < above.count; i++) {
        const uint32_t wall = above.items[i] - scene->site_count;
        if (above.items[i] >= scene->site_count && scene->walls[wall].solid)
            *winding += passes_over(scene, place, &box, wall);
    }
    fh_ref_box_clear(&box);
    fh_ref_box_clear(&ray);
    fh_free(above.items);
    return done;
}

bool fh_ref_winding_at(const ref_scene *scene, const ref_triple *point, int *winding)
{
    ref_path path;
    fh_ref_path_init(&path);
    fh_ref_path_set_triple(&path, point);
    const bool done = fh_ref_winding(scene, &(ref_place){.path = &path}, winding);
    fh_ref_path_clear(&path);
    return done;
}
