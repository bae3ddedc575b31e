/* Turns points, or the contour of a union of shapes, into sites and walls, and lists the walls
 * about each site. */
#include "terrain/canonical.h"

#include "base/groups.h"
#include "base/sort.h"
#include "base/thread_decisions.h"
#include "terrain/union.h"

#include <stdlib.h>
#include <string.h>

static void free_numbers(fh_number *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fh_number_clear(&numbers[i]);
    fh_free(numbers);
}

void fh_canonical_terrain_free(fh_canonical_terrain *canonical)
{
    if (!canonical)
        return;
    fh_sites_clear(&canonical->sites);
    fh_free(canonical->walls);
    fh_free(canonical->first_incident);
    fh_free(canonical->incident);
    fh_free(canonical->crs);
    mpq_clear(canonical->reach);
    fh_free(canonical);
}

fh_status fh_canonical_terrain_set_crs(fh_context *context, fh_canonical_terrain **canonical,
                                       const char *crs)
{
    if (!crs)
        return FH_OK;
    const size_t size = strlen(crs) + 1;
    (*canonical)->crs = fh_allocate(size, 1);
    if ((*canonical)->crs) {
        memcpy((*canonical)->crs, crs, size);
        return FH_OK;
    }
    fh_canonical_terrain_free(*canonical);
    *canonical = NULL;
    return fh_out_of_memory(context);
}

/* A canonical terrain whose sites are still to be set, which must happen before it is freed. Takes
 * over the walls. If memory runs out it frees them and the points, and returns NULL. */
static fh_canonical_terrain *new_canonical(fh_number *exact, size_t point_count, fh_wall *walls,
                                           size_t wall_count, mpq_srcptr reach_squared)
{
    fh_canonical_terrain *canonical = fh_allocate_zeroed(1, sizeof *canonical);
    if (!canonical) {
        free_numbers(exact, 2 * point_count);
        fh_free(walls);
        return NULL;
    }
    canonical->walls = walls;
    canonical->wall_count = wall_count;
    mpq_init(canonical->reach);
    canonical->reach_is_rational = mpz_perfect_square_p(mpq_numref(reach_squared)) &&
                                   mpz_perfect_square_p(mpq_denref(reach_squared));
    if (canonical->reach_is_rational) {
        mpz_sqrt(mpq_numref(canonical->reach), mpq_numref(reach_squared));
        mpz_sqrt(mpq_denref(canonical->reach), mpq_denref(reach_squared));
    }
    return canonical;
}

typedef struct {
    const fh_canonical_terrain *canonical;
    uint32_t site;
} fan;

static uint32_t far_end(const fan *about, uint32_t wall)
{
    const fh_wall *ends = &about->canonical->walls[wall];
    return ends->from == about->site ? ends->to : ends->from;
}

/* Whether the direction to `site` is less than half a turn counter-clockwise from that of +x. */
static bool points_up(const fan *about, uint32_t site)
{
    const fh_number *centre = &about->canonical->sites.exact[2 * (size_t)about->site];
    const fh_number *end = &about->canonical->sites.exact[2 * (size_t)site];
    const int rise = fh_number_compare(&end[1], &centre[1]);
    return (rise ? rise : fh_number_compare(&end[0], &centre[0])) > 0;
}

static bool precedes_in_angle(void *data, uint32_t first_wall, uint32_t second_wall)
{
    fan *about = data;
    const uint32_t a = far_end(about, first_wall), b = far_end(about, second_wall);
    const bool a_up = points_up(about, a), b_up = points_up(about, b);
    if (a_up != b_up)
        return a_up;
    return fh_sites_orientation(&about->canonical->sites, about->site, a, b, &fh_thread_decisions) >
           0;
}

/* End 2 w of wall w is its `from`, and end 2 w + 1 its `to`. */
static uint32_t site_of_end(const void *data, uint32_t end)
{
    const fh_wall *walls = data;
    return end % 2 ? walls[end / 2].to : walls[end / 2].from;
}

static fh_status link_walls(fh_context *context, fh_canonical_terrain *canonical)
{
    fh_groups ends;
    const fh_status status =
        fh_groups_build(context, &ends, canonical->sites.count, 2 * canonical->wall_count,
                        site_of_end, canonical->walls);
    if (status)
        return status;
    const uint32_t *first = canonical->first_incident = ends.first;
    canonical->incident = ends.items;
    for (size_t i = 0; i < 2 * canonical->wall_count; i++)
        canonical->incident[i] /= 2;
    fan about = {.canonical = canonical};
    for (; about.site < ends.count; about.site++)
        if (!fh_sort_indices(&canonical->incident[first[about.site]],
                             first[about.site + 1] - first[about.site], precedes_in_angle, &about))
            return fh_out_of_memory(context);
    return FH_OK;
}

/* Links the walls and hands the terrain over. Frees it if that fails, or `status` is bad. */
static fh_status finish(fh_context *context, fh_canonical_terrain **result,
                        fh_canonical_terrain *canonical, fh_status status)
{
    if (!status && canonical->wall_count && !canonical->reach_is_rational)
        status = FH_FAIL(context, FH_ERROR_INPUT,
                         "a terrain with segments or polygons needs a rational reach");
    if (!status && canonical->wall_count)
        status = link_walls(context, canonical);
    if (status)
        fh_canonical_terrain_free(canonical);
    else
        *result = canonical;
    return status;
}

static fh_status build_from_points(fh_context *context, fh_canonical_terrain **result,
                                   const fh_terrain *terrain, mpq_srcptr reach_squared)
{
    fh_canonical_terrain *canonical = new_canonical(NULL, 0, NULL, 0, reach_squared);
    if (!canonical)
        return fh_out_of_memory(context);
    return finish(context, result, canonical,
                  fh_sites_build_copy(context, &canonical->sites, terrain->xy.items,
                                      fh_terrain_point_count(terrain), reach_squared));
}

/* Copies the event points that the contour uses, and returns their number. The contour then names
 * each by its position in `exact`. `position` starts as zeros. */
static size_t copy_corners(fh_union *merged, uint32_t *position, fh_number *exact)
{
    size_t count = 0;
    for (size_t i = 0; i < 2 * merged->contour.count; i++) {
        fh_segment *segment = &merged->contour.items[i / 2];
        uint32_t *end = i % 2 ? &segment->to : &segment->from;
        if (!position[*end]) {
            exact[2 * count] = fh_number_copy(&fh_event_point_xy(&merged->points, *end)[0]);
            exact[2 * count + 1] = fh_number_copy(&fh_event_point_xy(&merged->points, *end)[1]);
            position[*end] = (uint32_t)++count;
        }
        *end = position[*end] - 1;
    }
    return count;
}

static int compare_walls(const void *first, const void *second)
{
    const fh_wall *a = first, *b = second;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

static fh_status make_walls(fh_context *context, fh_canonical_terrain *canonical,
                            const fh_segments *contour, const uint32_t *site_of_corner)
{
    canonical->walls = fh_allocate(contour->count, sizeof *canonical->walls);
    if (!canonical->walls)
        return fh_out_of_memory(context);
    for (size_t i = 0; i < contour->count; i++) {
        const uint32_t from = site_of_corner[contour->items[i].from];
        const uint32_t to = site_of_corner[contour->items[i].to];
        const int32_t step = contour->items[i].step.solid;
        const bool forward = step ? step > 0 : from < to;
        if (from != to)
            canonical->walls[canonical->wall_count++] =
                (fh_wall){forward ? from : to, forward ? to : from, step != 0};
    }
    qsort(canonical->walls, canonical->wall_count, sizeof *canonical->walls, compare_walls);
    return FH_OK;
}

static fh_status build_from_union(fh_context *context, fh_canonical_terrain **result,
                                  fh_union *merged, mpq_srcptr reach_squared)
{
    const size_t most = fh_event_points_count(&merged->points);
    uint32_t *index = fh_allocate_zeroed(most, sizeof *index);
    fh_number *exact = index ? fh_allocate(2 * most, sizeof *exact) : NULL;
    const size_t count = exact ? copy_corners(merged, index, exact) : 0;
    fh_canonical_terrain *canonical =
        exact ? new_canonical(exact, count, NULL, 0, reach_squared) : NULL;
    if (!canonical) {
        fh_free(index);
        return fh_out_of_memory(context);
    }
    fh_status status =
        fh_sites_build(context, &canonical->sites, exact, count, reach_squared, index);
    if (!status)
        status = make_walls(context, canonical, &merged->contour, index);
    fh_free(index);
    return finish(context, result, canonical, status);
}

static fh_status build_from_shapes(fh_context *context, fh_canonical_terrain **canonical,
                                   const fh_terrain *terrain, mpq_srcptr reach_squared)
{
    fh_union merged;
    fh_status status = fh_union_build(context, &merged, terrain, reach_squared);
    if (status)
        return status;
    status = build_from_union(context, canonical, &merged, reach_squared);
    fh_union_clear(&merged);
    return status;
}

fh_status fh_canonical_terrain_build(fh_context *context, fh_canonical_terrain **canonical,
                                     const fh_terrain *terrain, mpq_srcptr reach_squared)
{
    *canonical = NULL;
    const fh_status status = terrain->paths.count
                                 ? build_from_shapes(context, canonical, terrain, reach_squared)
                                 : build_from_points(context, canonical, terrain, reach_squared);
    return status ? status : fh_canonical_terrain_set_crs(context, canonical, terrain->crs);
}

fh_status fh_canonical_terrain_build_unit(fh_context *context, fh_canonical_terrain **canonical,
                                          const fh_terrain *terrain)
{
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    const fh_status status = fh_canonical_terrain_build(context, canonical, terrain, one);
    mpq_clear(one);
    return status;
}

fh_status fh_canonical_terrain_rebuild(fh_context *context, fh_canonical_terrain **canonical,
                                       const fh_canonical_terrain *other, mpq_srcptr reach_squared)
{
    *canonical = NULL;
    const size_t count = other->sites.count;
    uint32_t *rank = fh_allocate(count, sizeof *rank);
    fh_wall *walls = fh_allocate(other->wall_count, sizeof *walls);
    fh_number *exact = rank && walls ? fh_allocate(2 * count, sizeof *exact) : NULL;
    for (size_t i = 0; exact && i < 2 * count; i++)
        exact[i] = fh_number_copy(&other->sites.exact[i]);
    if (!exact)
        fh_free(walls);
    fh_canonical_terrain *made =
        exact ? new_canonical(exact, count, walls, other->wall_count, reach_squared) : NULL;
    if (!made) {
        fh_free(rank);
        return fh_out_of_memory(context);
    }
    const fh_status status =
        fh_sites_build(context, &made->sites, exact, count, reach_squared, rank);
    for (size_t i = 0; !status && i < made->wall_count; i++) {
        const uint32_t from = rank[other->walls[i].from], to = rank[other->walls[i].to];
        const bool solid = other->walls[i].solid, forward = solid || from < to;
        walls[i] = (fh_wall){forward ? from : to, forward ? to : from, solid};
    }
    if (!status)
        qsort(walls, made->wall_count, sizeof *walls, compare_walls);
    fh_free(rank);
    return finish(context, canonical, made, status);
}

static fh_status check_indices(fh_context *context, size_t site_count, const fh_wall *walls,
                               size_t wall_count)
{
    if (site_count > 2 * (size_t)FH_MOST_POINTS || wall_count > 4 * (size_t)FH_MOST_POINTS)
        return FH_FAIL(context, FH_ERROR_LIMIT, "the terrain has too many points or walls");
    for (size_t i = 0; i < wall_count; i++)
        if (walls[i].from >= site_count || walls[i].to >= site_count ||
            walls[i].from == walls[i].to)
            return FH_FAIL(context, FH_ERROR_INPUT,
                           "wall %zu does not join two different points of the terrain", i);
    return FH_OK;
}

fh_status fh_canonical_terrain_adopt(fh_context *context, fh_canonical_terrain **canonical,
                                     fh_number *exact, size_t site_count, fh_wall *walls,
                                     size_t wall_count, mpq_srcptr reach_squared)
{
    *canonical = NULL;
    const fh_status status = check_indices(context, site_count, walls, wall_count);
    if (status) {
        free_numbers(exact, 2 * site_count);
        fh_free(walls);
        return status;
    }
    fh_canonical_terrain *made = new_canonical(exact, site_count, walls, wall_count, reach_squared);
    if (!made)
        return fh_out_of_memory(context);
    return finish(context, canonical, made,
                  fh_sites_adopt(context, &made->sites, exact, site_count, reach_squared));
}
