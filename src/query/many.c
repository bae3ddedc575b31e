/* The public calls that locate many points, or test their stability, at once. */
#include "base/argument.h"
#include "base/host.h"
#include "query/batch.h"
#include "query/locate.h"
#include "query/robot_support.h"
#include "query/stance.h"
#include "terrain/terrain.h"

#include <foothold/arrays.h>
#include <stdio.h>

/* A caller's question. The points are `texts` unless that is NULL. */
typedef struct {
    fh_context *context;
    const double *doubles;
    const char *const *texts;
    size_t count;

    const fh_locator *locator;
    fh_where *where;
    size_t *components;

    const fh_stability *stability;
    unsigned char *stable;
} question;

static fh_status locate_row(void *shared, size_t row, mpq_srcptr x, mpq_srcptr y)
{
    const question *asked = shared;
    fh_location found;
    const fh_status status = fh_locate_rational(asked->context, asked->locator, x, y, &found);
    if (asked->where)
        asked->where[row] = found.where;
    if (asked->components)
        asked->components[row] = found.where == FH_OUTSIDE ? FH_NO_COMPONENT : found.component;
    return status;
}

/* The spider needs no witness to be worked out. */
static fh_status test_spider(const question *asked, const fh_vector *place, bool *stable)
{
    fh_reachable reachable;
    fh_reachable_init(&reachable, asked->context, asked->stability->canonical,
                      asked->stability->nearby);
    const fh_rational_point body = fh_rational_point_at(&reachable.kernel, place);
    fh_stance stance = {0};
    *stable = fh_stance_find(&reachable, &body, &stance);
    const fh_status status = reachable.status;
    fh_reachable_clear(&reachable);
    return status;
}

static fh_status test_robot(const question *asked, const fh_vector *place, size_t row, bool *stable)
{
    const fh_stability *index = asked->stability;
    fh_robot_support support;
    fh_robot_support_init(&support);
    fh_status status = fh_robot_support_find(asked->context, &support, index->canonical,
                                             index->nearby, &index->robot, place);
    *stable = support.verdict == FH_SUPPORTED;
    if (status == FH_OK && support.verdict == FH_SUPPORT_UNDECIDED) {
        char name[32];
        (void)snprintf(name, sizeof name, "point %zu", row);
        status = fh_support_undecided(asked->context, name);
    }
    fh_robot_support_clear(&support);
    return status;
}

static fh_status test_row(void *shared, size_t row, mpq_srcptr x, mpq_srcptr y)
{
    const question *asked = shared;
    fh_vector place;
    fh_vector_init(&place);
    mpq_set(place.xy[0], x);
    mpq_set(place.xy[1], y);
    bool stable = false;
    const fh_status status = fh_robot_is_spider(&asked->stability->robot)
                                 ? test_spider(asked, &place, &stable)
                                 : test_robot(asked, &place, row, &stable);
    if (asked->stable)
        asked->stable[row] = stable;
    fh_vector_clear(&place);
    return status;
}

static fh_status check_doubles(const question *asked)
{
    for (size_t i = 0; i < 2 * asked->count; i++)
        if (!isfinite(asked->doubles[i]))
            return FH_FAIL(asked->context, FH_ERROR_INPUT, "%c of point %zu is not finite",
                           "xy"[i % 2], i / 2);
    return FH_OK;
}

static fh_status answer(question *asked)
{
    fh_context *context = asked->context;
    if ((!asked->locator && !asked->stability) ||
        (asked->count > 0 && !asked->doubles && !asked->texts))
        return fh_null_argument(context, "locator, stability or xy");
    if (asked->count > FH_MOST_POINTS)
        return FH_FAIL(context, FH_ERROR_LIMIT, "more than %u points", FH_MOST_POINTS);
    fh_terrain *parsed = fh_terrain_new();
    if (!parsed)
        return fh_out_of_memory(context);
    fh_host host;
    fh_host_enter(&host);
    fh_status status = asked->texts
                           ? fh_terrain_add_points_text(context, parsed, asked->texts, asked->count)
                           : check_doubles(asked);
    const fh_query_batch points = {parsed->xy.items, asked->doubles, asked->count};
    if (status == FH_OK)
        status = asked->locator ? fh_query_batch_run(context, "locating", points, locate_row, asked)
                                : fh_query_batch_run(context, "stability", points, test_row, asked);
    fh_host_leave(&host);
    fh_terrain_free(parsed);
    return status;
}

static fh_status locate_all(question asked, fh_where *where, size_t *components)
{
    asked.where = where;
    asked.components = components;
    return answer(&asked);
}

static fh_status test_all(question asked, unsigned char *stable)
{
    asked.stable = stable;
    return answer(&asked);
}

fh_status fh_locate_many(fh_context *context, const fh_locator *locator, const double *xy,
                         size_t count, fh_where *where, size_t *components)
{
    return locate_all((question){context, .doubles = xy, .count = count, .locator = locator}, where,
                      components);
}

fh_status fh_locate_many_text(fh_context *context, const fh_locator *locator, const char *const *xy,
                              size_t count, fh_where *where, size_t *components)
{
    return locate_all((question){context, .texts = xy, .count = count, .locator = locator}, where,
                      components);
}

fh_status fh_stability_test_many(fh_context *context, const fh_stability *stability,
                                 const double *xy, size_t count, unsigned char *stable)
{
    return test_all((question){context, .doubles = xy, .count = count, .stability = stability},
                    stable);
}

fh_status fh_stability_test_many_text(fh_context *context, const fh_stability *stability,
                                      const char *const *xy, size_t count, unsigned char *stable)
{
    return test_all((question){context, .texts = xy, .count = count, .stability = stability},
                    stable);
}
