/* The public fixed-radius search. */
#include "base/argument.h"
#include "delaunay/triangulation.h"

#include "base/host.h"
#include "delaunay/seed.h"
#include "predicates/numbers/number_argument.h"
#include "predicates/sites/signs_exact.h"

struct fh_neighbours {
    const fh_delaunay *delaunay;
    fh_search search;
    fh_decisions decisions;
    fh_box_tree seeds; /* built at the first search about a point given by coordinates */
    size_t *found;

    mpq_t radius_squared;
    double radius;        /* in the frame */
    fh_int128 grid_limit; /* the greatest squared distance on the grid that is within the radius */

    /* The middle of the latest disk: this site, or (x, y) if it is FH_NONE. */
    uint32_t centre;
    mpq_t x, y;
};

static void set_radius(fh_neighbours *neighbours, const fh_number *radius)
{
    const fh_sites *sites = &neighbours->delaunay->sites;
    mpq_t length;
    mpq_init(length);
    fh_number_get_mpq(length, radius);
    mpq_mul(neighbours->radius_squared, length, length);
    double vector[2];
    fh_frame_vector(vector, sites, length, length);
    neighbours->radius = vector[0];

    mpq_mul(length, length, sites->grid_scale);
    mpq_mul(length, length, length);
    mpz_ptr limit = mpq_numref(length);
    mpz_fdiv_q(limit, limit, mpq_denref(length));
    neighbours->grid_limit =
        fh_mpz_fits(limit, 126) ? fh_int128_from_mpz(limit) : (fh_int128)1 << 126;
    mpq_clear(length);
}

static fh_status make(fh_context *context, const fh_delaunay *delaunay, const fh_number *radius,
                      fh_neighbours **result)
{
    if (fh_number_compare(radius, &(fh_number){0}) < 0)
        return FH_FAIL(context, FH_ERROR_INPUT, "the radius is negative");
    fh_neighbours *neighbours = fh_allocate_zeroed(1, sizeof *neighbours);
    if (!neighbours)
        return fh_out_of_memory(context);
    neighbours->delaunay = delaunay;
    mpq_inits(neighbours->radius_squared, neighbours->x, neighbours->y, NULL);
    set_radius(neighbours, radius);
    neighbours->found = fh_allocate(delaunay->point_count, sizeof *neighbours->found);
    if (!neighbours->found || !fh_search_init(&neighbours->search, &delaunay->sites,
                                              &delaunay->graph, &neighbours->decisions)) {
        fh_neighbours_free(neighbours);
        return fh_out_of_memory(context);
    }
    *result = neighbours;
    return FH_OK;
}

/* Takes over the radius. `status` is that of reading it. */
static fh_status make_if(fh_context *context, fh_status status, const fh_delaunay *delaunay,
                         fh_number *radius, fh_neighbours **result)
{
    *result = NULL;
    if (status != FH_OK)
        return FH_FAIL(context, status, "the radius: %s", fh_context_message(context));
    fh_host host;
    fh_host_enter(&host);
    status = make(context, delaunay, radius, result);
    fh_host_leave(&host);
    fh_number_clear(radius);
    return status;
}

fh_status fh_neighbours_new(fh_context *context, const fh_delaunay *delaunay, double radius,
                            fh_neighbours **neighbours)
{
    if (neighbours)
        *neighbours = NULL;
    if (!delaunay || !neighbours)
        return fh_null_argument(context, "delaunay or neighbours");
    fh_number exact;
    const fh_status status = fh_number_accept_double(context, &exact, radius);
    return make_if(context, status, delaunay, &exact, neighbours);
}

fh_status fh_neighbours_new_text(fh_context *context, const fh_delaunay *delaunay,
                                 const char *radius, fh_neighbours **neighbours)
{
    if (neighbours)
        *neighbours = NULL;
    if (!delaunay || !neighbours)
        return fh_null_argument(context, "delaunay or neighbours");
    fh_number exact;
    const fh_status status = fh_number_accept_text(context, &exact, radius);
    return make_if(context, status, delaunay, &exact, neighbours);
}

void fh_neighbours_free(fh_neighbours *neighbours)
{
    if (!neighbours)
        return;
    fh_search_clear(&neighbours->search);
    fh_free(neighbours->seeds.boxes);
    fh_free(neighbours->found);
    mpq_clears(neighbours->radius_squared, neighbours->x, neighbours->y, NULL);
    fh_free(neighbours);
}

static bool holds(void *disk, uint32_t site)
{
    fh_neighbours *neighbours = disk;
    const fh_sites *sites = &neighbours->delaunay->sites;
    if (neighbours->centre != FH_NONE) {
        if (sites->grid)
            return fh_grid_distance_squared(sites, site, neighbours->centre) <=
                   neighbours->grid_limit;
        fh_site_get_mpq(neighbours->x, neighbours->y, sites, neighbours->centre);
    }
    return fh_site_beyond(sites, site, neighbours->x, neighbours->y, neighbours->radius_squared) <=
           0;
}

/* Lists the points of the disk that holds `seed`, but for one, and returns their number. */
static size_t list_points(fh_neighbours *neighbours, uint32_t seed, size_t except)
{
    const fh_delaunay *delaunay = neighbours->delaunay;
    fh_search *search = &neighbours->search;
    fh_search_start_at(search, seed);
    fh_search_grow(search, SIZE_MAX);
    size_t count = 0;
    for (size_t i = 0; i <= search->count; i++) {
        uint32_t point = delaunay->first_point[i == 0 ? seed : search->found[i - 1]];
        for (; point != FH_NONE; point = delaunay->next_point[point])
            if (point != except)
                neighbours->found[count++] = point;
    }
    return count;
}

fh_status fh_neighbours_of(fh_context *context, fh_neighbours *neighbours, size_t point,
                           const size_t **found, size_t *count)
{
    if (!neighbours || !found || !count)
        return fh_null_argument(context, "neighbours, found or count");
    const fh_delaunay *delaunay = neighbours->delaunay;
    *found = neighbours->found;
    *count = 0;
    if (point >= delaunay->point_count)
        return FH_FAIL(context, FH_ERROR_INPUT, "there is no point %zu among %zu", point,
                       delaunay->point_count);
    fh_host host;
    fh_host_enter(&host);
    const uint32_t site = neighbours->centre = delaunay->site_of[point];
    fh_search_aim(&neighbours->search, &delaunay->sites.xy[2 * (size_t)site], neighbours->radius,
                  holds, neighbours);
    *count = list_points(neighbours, site, point);
    fh_host_leave(&host);
    return FH_OK;
}

static fh_status search_about(fh_context *context, fh_neighbours *neighbours, const fh_number xy[2],
                              size_t *count)
{
    const fh_sites *sites = &neighbours->delaunay->sites;
    if (sites->count == 0)
        return FH_OK;
    if (!neighbours->seeds.boxes && !fh_seed_tree_build(&neighbours->seeds, sites))
        return fh_out_of_memory(context);
    neighbours->centre = FH_NONE;
    fh_number_get_mpq(neighbours->x, &xy[0]);
    fh_number_get_mpq(neighbours->y, &xy[1]);
    double middle[2];
    fh_frame_point(middle, sites, neighbours->x, neighbours->y);
    fh_search_aim(&neighbours->search, middle, neighbours->radius, holds, neighbours);
    const uint32_t seed = fh_seed_find(&neighbours->seeds, &neighbours->search);
    if (seed != FH_NONE)
        *count = list_points(neighbours, seed, SIZE_MAX);
    return FH_OK;
}

/* Takes over `xy`. `status` is that of reading it. */
static fh_status search_if(fh_context *context, fh_status status, fh_neighbours *neighbours,
                           fh_number xy[2], const size_t **found, size_t *count)
{
    *found = neighbours->found;
    *count = 0;
    if (status == FH_OK) {
        fh_host host;
        fh_host_enter(&host);
        status = search_about(context, neighbours, xy, count);
        fh_host_leave(&host);
    }
    fh_number_clear(&xy[0]);
    fh_number_clear(&xy[1]);
    return status;
}

fh_status fh_neighbours_at(fh_context *context, fh_neighbours *neighbours, double x, double y,
                           const size_t **found, size_t *count)
{
    if (!neighbours || !found || !count)
        return fh_null_argument(context, "neighbours, found or count");
    fh_number xy[2] = {0};
    fh_status status = fh_number_accept_double(context, &xy[0], x);
    if (status == FH_OK)
        status = fh_number_accept_double(context, &xy[1], y);
    return search_if(context, status, neighbours, xy, found, count);
}

fh_status fh_neighbours_at_text(fh_context *context, fh_neighbours *neighbours, const char *x,
                                const char *y, const size_t **found, size_t *count)
{
    if (!neighbours || !found || !count)
        return fh_null_argument(context, "neighbours, found or count");
    fh_number xy[2] = {0};
    fh_status status = fh_number_accept_text(context, &xy[0], x);
    if (status == FH_OK)
        status = fh_number_accept_text(context, &xy[1], y);
    return search_if(context, status, neighbours, xy, found, count);
}
