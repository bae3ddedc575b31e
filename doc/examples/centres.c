/* Lists the circular edges of a free space with their centres, and locates an array of points. */
#include <foothold/foothold.h>
#include <stdio.h>

static void print_arcs(const fh_freespace *space)
{
    for (size_t edge = 0; edge < fh_freespace_count(space, FH_COUNT_EDGES); edge++) {
        size_t sites[4];
        if (fh_freespace_edge_definition(space, edge, sites) != FH_EDGE_ABOUT_SITE)
            continue;
        double x = 0, y = 0;
        fh_freespace_site(space, sites[0], &x, &y);
        printf("an arc of radius %g about (%g, %g)\n", fh_freespace_reach(space), x, y);
    }
}

static fh_status print_places(fh_context *context, const fh_locator *locator)
{
    static const char *const names[] = {"outside", "on the boundary", "inside"};
    const double places[] = {1, 1, 0, 2.5, 0.1, 2.5};
    fh_where where[3];
    const fh_status status = fh_locate_many(context, locator, places, 3, where, NULL);
    for (size_t i = 0; status == FH_OK && i < 3; i++)
        printf("(%g, %g) is %s\n", places[2 * i], places[2 * i + 1], names[where[i]]);
    return status;
}

int main(void)
{
    const double footholds[] = {0, 0, 4, 0, 0, 3};
    fh_context *context = fh_context_new();
    fh_terrain *terrain = fh_terrain_new();
    fh_options *options = fh_options_new();
    fh_freespace *space = NULL;
    fh_locator *locator = NULL;

    int failed = !context || fh_terrain_add_points(context, terrain, footholds, 3) != FH_OK ||
                 fh_options_set_reach(context, options, 4) != FH_OK ||
                 fh_freespace_compute(context, terrain, options, &space) != FH_OK ||
                 fh_locator_build(context, space, &locator) != FH_OK;
    if (!failed) {
        print_arcs(space);
        failed = print_places(context, locator) != FH_OK;
    }
    if (failed)
        (void)fprintf(stderr, "%s\n", context ? fh_context_message(context) : "out of memory");

    fh_locator_free(locator);
    fh_freespace_free(space);
    fh_options_free(options);
    fh_terrain_free(terrain);
    fh_context_free(context);
    return failed;
}
