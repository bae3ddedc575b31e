/* The public calls that take GMP's rationals. Each spells them out and calls its twin for text, so
 * that there is one set of checks, limits and messages. */
#include "base/context.h"
#include "base/memory.h"
#include "base/point_limit.h"

#include <foothold/mpq.h>
#include <string.h>

enum { MOST_LISTS = 3 };

/* The texts of one call. Once memory has run out every further list is NULL, which the twin refuses
 * after it has cleared its results. */
typedef struct {
    void *blocks[MOST_LISTS];
    size_t count;
    bool out_of_memory;
} spelling;

static size_t text_size(mpq_srcptr value)
{
    return value ? mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3
                 : 0;
}

/* NULL for NULL. A missing value is the empty text, which is no number. */
static const char *const *list(spelling *all, const mpq_srcptr *values, size_t count)
{
    if (!values || all->out_of_memory)
        return NULL;
    size_t size = count * sizeof(char *);
    for (size_t i = 0; i < count; i++)
        size += text_size(values[i]);
    const char **texts = all->blocks[all->count++] = fh_allocate(size, 1);
    all->out_of_memory = !texts;
    char *next = texts ? (char *)(texts + count) : NULL;
    for (size_t i = 0; texts && i < count; next += text_size(values[i++]))
        texts[i] = values[i] ? mpq_get_str(next, 10, values[i]) : "";
    return texts;
}

/* Too many are left for the twin to refuse. */
static const char *const *points(spelling *all, const mpq_srcptr *xy, size_t count)
{
    return count <= FH_MOST_POINTS ? list(all, xy, 2 * count) : NULL;
}

static const char *one(spelling *all, mpq_srcptr value)
{
    const char *const *texts = value ? list(all, &value, 1) : NULL;
    return texts ? texts[0] : NULL;
}

static fh_status finish(fh_context *context, spelling *all, fh_status status)
{
    for (size_t i = 0; i < all->count; i++)
        fh_free(all->blocks[i]);
    return all->out_of_memory && status != FH_OK ? fh_out_of_memory(context) : status;
}

fh_status fh_terrain_add_points_mpq(fh_context *context, fh_terrain *terrain, const mpq_srcptr *xy,
                                    size_t count)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_terrain_add_points_text(context, terrain, points(&all, xy, count), count));
}

fh_status fh_terrain_add_polyline_mpq(fh_context *context, fh_terrain *terrain,
                                      const mpq_srcptr *xy, size_t count)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_terrain_add_polyline_text(context, terrain, points(&all, xy, count), count));
}

fh_status fh_terrain_add_polygon_mpq(fh_context *context, fh_terrain *terrain, const mpq_srcptr *xy,
                                     const size_t *ring_sizes, size_t ring_count)
{
    spelling all = {0};
    size_t count = 0;
    for (size_t ring = 0; ring_sizes && ring < ring_count; ring++)
        count += ring_sizes[ring];
    return finish(context, &all,
                  fh_terrain_add_polygon_text(context, terrain, points(&all, xy, count), ring_sizes,
                                              ring_count));
}

fh_status fh_terrain_add_raster_mpq(fh_context *context, fh_terrain *terrain,
                                    const unsigned char *cells, size_t columns, size_t rows,
                                    const mpq_srcptr origin[2], mpq_srcptr cell_size)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_terrain_add_raster_text(context, terrain, cells, columns, rows,
                                             list(&all, origin, 2), one(&all, cell_size)));
}

fh_status fh_options_set_reach_mpq(fh_context *context, fh_options *options, mpq_srcptr reach)
{
    spelling all = {0};
    return finish(context, &all, fh_options_set_reach_text(context, options, one(&all, reach)));
}

fh_status fh_options_set_reach_squared_mpq(fh_context *context, fh_options *options,
                                           mpq_srcptr reach_squared)
{
    if (!reach_squared)
        return fh_options_set_reach_text(context, options, NULL);
    const size_t size = text_size(reach_squared) + strlen("sqrt()");
    char *text = fh_allocate(size, 1);
    if (!text)
        return fh_out_of_memory(context);
    (void)gmp_snprintf(text, size, "sqrt(%Qd)", reach_squared);
    const fh_status status = fh_options_set_reach_text(context, options, text);
    fh_free(text);
    return status;
}

fh_status fh_write_options_set_tolerance_mpq(fh_context *context, fh_write_options *options,
                                             mpq_srcptr tolerance)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_write_options_set_tolerance_text(context, options, one(&all, tolerance)));
}

fh_status fh_locate_mpq(fh_context *context, const fh_locator *locator, mpq_srcptr x, mpq_srcptr y,
                        fh_where *where, size_t *component)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_locate_text(context, locator, one(&all, x), one(&all, y), where, component));
}

fh_status fh_locate_many_mpq(fh_context *context, const fh_locator *locator, const mpq_srcptr *xy,
                             size_t count, fh_where *where, size_t *components)
{
    spelling all = {0};
    return finish(
        context, &all,
        fh_locate_many_text(context, locator, points(&all, xy, count), count, where, components));
}

fh_status fh_stability_test_mpq(fh_context *context, const fh_stability *stability, mpq_srcptr x,
                                mpq_srcptr y, fh_witness **witness)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_stability_test_text(context, stability, one(&all, x), one(&all, y), witness));
}

fh_status fh_stability_test_many_mpq(fh_context *context, const fh_stability *stability,
                                     const mpq_srcptr *xy, size_t count, unsigned char *stable)
{
    spelling all = {0};
    return finish(
        context, &all,
        fh_stability_test_many_text(context, stability, points(&all, xy, count), count, stable));
}

fh_status fh_robot_build_mpq(fh_context *context, const mpq_srcptr legs[4],
                             const mpq_srcptr hips[8], mpq_srcptr margin, fh_robot **robot)
{
    spelling all = {0};
    /* The legs come last, since only they cannot be NULL. */
    const char *const *hip_texts = list(&all, hips, 2 * (size_t)FH_LEGS);
    const char *margin_text = one(&all, margin);
    return finish(
        context, &all,
        fh_robot_build_text(context, list(&all, legs, FH_LEGS), hip_texts, margin_text, robot));
}

fh_status fh_plan_compute_mpq(fh_context *context, const fh_freespace *space,
                              const mpq_srcptr from[2], const mpq_srcptr to[2], fh_plan **plan)
{
    spelling all = {0};
    return finish(
        context, &all,
        fh_plan_compute_text(context, space, list(&all, from, 2), list(&all, to, 2), plan));
}

fh_status fh_plan_for_robot_mpq(fh_context *context, const fh_terrain *terrain,
                                const fh_robot *robot, const mpq_srcptr from[2],
                                const mpq_srcptr to[2], unsigned flags, fh_plan **plan)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_plan_for_robot_text(context, terrain, robot, list(&all, from, 2),
                                         list(&all, to, 2), flags, plan));
}

fh_status fh_least_reach_compute_mpq(fh_context *context, const fh_terrain *terrain,
                                     const mpq_srcptr from[2], const mpq_srcptr to[2],
                                     unsigned digits, fh_least_reach **least)
{
    spelling all = {0};
    /* The goal comes first, since it may be NULL. */
    const char *const *goal = list(&all, to, 2);
    return finish(
        context, &all,
        fh_least_reach_compute_text(context, terrain, list(&all, from, 2), goal, digits, least));
}

typedef fh_status (*question)(fh_context *, const fh_freespace *, const char *, const char *,
                              fh_explanation **);

static fh_status ask(question twin, fh_context *context, const fh_freespace *space, mpq_srcptr x,
                     mpq_srcptr y, fh_explanation **explanation)
{
    spelling all = {0};
    return finish(context, &all, twin(context, space, one(&all, x), one(&all, y), explanation));
}

fh_status fh_explain_at_mpq(fh_context *context, const fh_freespace *space, mpq_srcptr x,
                            mpq_srcptr y, fh_explanation **explanation)
{
    return ask(fh_explain_at_text, context, space, x, y, explanation);
}

fh_status fh_explain_heading_mpq(fh_context *context, const fh_freespace *space, mpq_srcptr x,
                                 mpq_srcptr y, fh_explanation **explanation)
{
    return ask(fh_explain_heading_text, context, space, x, y, explanation);
}

fh_status fh_explain_circle_mpq(fh_context *context, const fh_freespace *space, mpq_srcptr x,
                                mpq_srcptr y, fh_explanation **explanation)
{
    return ask(fh_explain_circle_text, context, space, x, y, explanation);
}

fh_status fh_delaunay_build_mpq(fh_context *context, const mpq_srcptr *xy, size_t count,
                                fh_delaunay **delaunay)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_delaunay_build_text(context, points(&all, xy, count), count, delaunay));
}

fh_status fh_neighbours_new_mpq(fh_context *context, const fh_delaunay *delaunay, mpq_srcptr radius,
                                fh_neighbours **neighbours)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_neighbours_new_text(context, delaunay, one(&all, radius), neighbours));
}

fh_status fh_neighbours_at_mpq(fh_context *context, fh_neighbours *neighbours, mpq_srcptr x,
                               mpq_srcptr y, const size_t **found, size_t *count)
{
    spelling all = {0};
    return finish(
        context, &all,
        fh_neighbours_at_text(context, neighbours, one(&all, x), one(&all, y), found, count));
}

fh_status fh_curve_conchoid_mpq(fh_context *context, const mpq_srcptr corner[2],
                                const mpq_srcptr wall[4], mpq_srcptr reach, fh_curve **curve)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_curve_conchoid_text(context, list(&all, corner, 2), list(&all, wall, 4),
                                         one(&all, reach), curve));
}

fh_status fh_curve_ellipse_mpq(fh_context *context, const mpq_srcptr first[4],
                               const mpq_srcptr second[4], mpq_srcptr reach, fh_curve **curve)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_curve_ellipse_text(context, list(&all, first, 4), list(&all, second, 4),
                                        one(&all, reach), curve));
}

fh_status fh_curve_point_mpq(fh_context *context, const fh_curve *curve, size_t part,
                             mpq_srcptr share, unsigned digits, char *x, char *y)
{
    spelling all = {0};
    return finish(context, &all,
                  fh_curve_point_text(context, curve, part, one(&all, share), digits, x, y));
}
