/* The public triangulation: reads the caller's points, and reports the mesh in their indices. */
#include "delaunay/triangulation.h"

#include "base/argument.h"
#include "base/host.h"
#include "predicates/numbers/number_argument.h"

/* One of `doubles` and `texts` is set, unless there are no points. */
typedef struct {
    const double *doubles;
    const char *const *texts;
    size_t count;
} input;

static fh_status read_points(fh_context *context, const input *points, fh_number *numbers)
{
    for (size_t i = 0; i < 2 * points->count; i++) {
        const fh_status status =
            points->texts ? fh_number_accept_text(context, &numbers[i], points->texts[i])
                          : fh_number_accept_double(context, &numbers[i], points->doubles[i]);
        if (status != FH_OK) {
            for (size_t read = 0; read < i; read++)
                fh_number_clear(&numbers[read]);
            return FH_FAIL(context, status, "point %zu: %s", i / 2, fh_context_message(context));
        }
    }
    return FH_OK;
}

static fh_status place_points(fh_context *context, fh_delaunay *delaunay, const input *points)
{
    if (points->count > FH_MOST_SITES)
        return FH_FAIL(context, FH_ERROR_LIMIT, "more than %u points", FH_MOST_SITES);
    if (points->count > 0 && !points->doubles && !points->texts)
        return FH_FAIL(context, FH_ERROR_INPUT, "the coordinates are NULL");
    delaunay->point_count = points->count;
    delaunay->site_of = fh_allocate(points->count, sizeof *delaunay->site_of);
    fh_number *numbers = fh_allocate(2 * points->count, sizeof *numbers);
    const fh_status status = delaunay->site_of && numbers ? read_points(context, points, numbers)
                                                          : fh_out_of_memory(context);
    if (status == FH_OK)
        return fh_sites_build(context, &delaunay->sites, numbers, points->count, NULL,
                              delaunay->site_of);
    fh_free(numbers);
    return status;
}

static bool chain_repeats(fh_delaunay *delaunay)
{
    delaunay->first_point = fh_allocate(delaunay->sites.count, sizeof *delaunay->first_point);
    delaunay->next_point = fh_allocate(delaunay->point_count, sizeof *delaunay->next_point);
    if (!delaunay->first_point || !delaunay->next_point)
        return false;
    for (size_t site = 0; site < delaunay->sites.count; site++)
        delaunay->first_point[site] = FH_NONE;
    for (size_t point = delaunay->point_count; point-- > 0;) {
        uint32_t *first = &delaunay->first_point[delaunay->site_of[point]];
        delaunay->next_point[point] = *first;
        *first = (uint32_t)point;
    }
    return true;
}

/* Walks round the outer face, and takes it out of the mesh: the halves that have it on their left
 * lose their `next`. A path is walked there and back, and is listed up to its far end. */
static bool take_hull(fh_delaunay *delaunay, fh_mesh *mesh)
{
    if (mesh->outer == FH_NONE)
        return delaunay->sites.count == 0 || FH_PUSH(delaunay->hull, 0);
    bool listing = true;
    uint32_t half = mesh->outer;
    do {
        if (listing && !FH_PUSH(delaunay->hull, mesh->halves[half].origin))
            return false;
        listing = listing && (half == mesh->outer || mesh->halves[half].previous != half);
        fh_half_edge *opposite = &mesh->halves[half ^ 1];
        half = opposite->next;
        opposite->next = FH_NONE;
    } while (half != mesh->outer);
    return true;
}

/* The face on the left of a half is listed from its least corner. */
static bool take_triangles(fh_delaunay *delaunay, const fh_mesh *mesh)
{
    if (!FH_RESERVE(delaunay->corners, 6 * delaunay->sites.count + 3))
        return false;
    const fh_half_edge *halves = mesh->halves;
    uint32_t *corners = delaunay->corners.items;
    for (size_t edge = 0; edge < mesh->count; edge += 2) {
        const size_t half = edge + (halves[edge].origin > halves[edge + 1].origin);
        const uint32_t least = halves[half].origin;
        if (least == halves[half ^ 1].origin || halves[half].next == FH_NONE)
            continue;
        const uint32_t third = halves[halves[half].next ^ 1].origin;
        corners[0] = least;
        corners[1] = halves[half ^ 1].origin;
        corners[2] = third;
        corners += 3 * (size_t)(least < third);
    }
    delaunay->corners.count = (size_t)(corners - delaunay->corners.items);
    return true;
}

static fh_status triangulate(fh_context *context, fh_delaunay *delaunay)
{
    fh_mesh mesh;
    fh_decisions decisions = {0};
    fh_status status = fh_mesh_build(context, &mesh, &delaunay->sites, &decisions);
    if (status == FH_OK)
        status = fh_graph_from_mesh(context, &delaunay->graph, &mesh, delaunay->sites.count);
    if (status == FH_OK &&
        !(take_hull(delaunay, &mesh) && take_triangles(delaunay, &mesh) && chain_repeats(delaunay)))
        status = fh_out_of_memory(context);
    fh_free(mesh.halves);
    return status;
}

static fh_status build(fh_context *context, input points, fh_delaunay **result)
{
    if (!result)
        return fh_null_argument(context, "delaunay");
    *result = NULL;
    fh_delaunay *delaunay = fh_allocate_zeroed(1, sizeof *delaunay);
    if (!delaunay)
        return fh_out_of_memory(context);
    fh_host host;
    fh_host_enter(&host);
    fh_status status = place_points(context, delaunay, &points);
    if (status == FH_OK)
        status = triangulate(context, delaunay);
    fh_host_leave(&host);
    if (status == FH_OK)
        *result = delaunay;
    else
        fh_delaunay_free(delaunay);
    return status;
}

fh_status fh_delaunay_build(fh_context *context, const double *xy, size_t count,
                            fh_delaunay **delaunay)
{
    return build(context, (input){.doubles = xy, .count = count}, delaunay);
}

fh_status fh_delaunay_build_text(fh_context *context, const char *const *xy, size_t count,
                                 fh_delaunay **delaunay)
{
    return build(context, (input){.texts = xy, .count = count}, delaunay);
}

void fh_delaunay_free(fh_delaunay *delaunay)
{
    if (!delaunay)
        return;
    fh_sites_clear(&delaunay->sites);
    fh_graph_clear(&delaunay->graph);
    fh_free(delaunay->site_of);
    fh_free(delaunay->first_point);
    fh_free(delaunay->next_point);
    fh_free(delaunay->corners.items);
    fh_free(delaunay->hull.items);
    fh_free(delaunay);
}

size_t fh_delaunay_vertex(const fh_delaunay *delaunay, size_t point)
{
    return delaunay->first_point[delaunay->site_of[point]];
}

size_t fh_delaunay_triangle_count(const fh_delaunay *delaunay)
{
    return delaunay->corners.count / 3;
}

void fh_delaunay_triangle(const fh_delaunay *delaunay, size_t triangle, size_t corners[3])
{
    for (size_t i = 0; i < 3; i++)
        corners[i] = delaunay->first_point[delaunay->corners.items[3 * triangle + i]];
}

size_t fh_delaunay_degree(const fh_delaunay *delaunay, size_t point)
{
    const uint32_t *first = &delaunay->graph.first[delaunay->site_of[point]];
    return first[1] - first[0];
}

size_t fh_delaunay_adjacent(const fh_delaunay *delaunay, size_t point, size_t index)
{
    const fh_graph *graph = &delaunay->graph;
    return delaunay->first_point[graph->adjacent[graph->first[delaunay->site_of[point]] + index]];
}

size_t fh_delaunay_hull_count(const fh_delaunay *delaunay)
{
    return delaunay->hull.count;
}

size_t fh_delaunay_hull(const fh_delaunay *delaunay, size_t index)
{
    return delaunay->first_point[delaunay->hull.items[index]];
}
