/* The shapes of a canonical terrain have that very canonical terrain. */
#include "terrain/shapes.h"
#include "terrain/terrain.h"
#include "tests/support/terrains.h"

#include <foothold/raster.h>

#define MUST(call) ck_assert_msg((call) == FH_OK, "%s", fh_context_message(context))

static fh_context *context;
static mpq_t one;

static void set_up(void)
{
    context = fh_context_new();
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
}

static void tear_down(void)
{
    mpq_clear(one);
    fh_context_free(context);
}

/* Frees the terrain. */
static fh_canonical_terrain *canonical_of(fh_terrain *terrain)
{
    fh_canonical_terrain *canonical = NULL;
    MUST(fh_canonical_terrain_build(context, &canonical, terrain, one));
    fh_terrain_free(terrain);
    return canonical;
}

static void check_round_trip(fh_terrain *terrain)
{
    fh_canonical_terrain *first = canonical_of(terrain);
    fh_terrain *shapes = fh_terrain_new();
    MUST(fh_terrain_add_canonical(context, shapes, first));
    fh_canonical_terrain *second = canonical_of(shapes);
    ck_assert(first->sites.count == second->sites.count && first->wall_count == second->wall_count);
    for (size_t i = 0; i < 2 * first->sites.count; i++)
        ck_assert_int_eq(fh_number_compare(&first->sites.exact[i], &second->sites.exact[i]), 0);
    for (size_t i = 0; i < first->wall_count; i++) {
        const fh_wall *a = &first->walls[i], *b = &second->walls[i];
        ck_assert(a->from == b->from && a->to == b->to && a->solid == b->solid);
    }
    fh_canonical_terrain_free(first);
    fh_canonical_terrain_free(second);
}

/* Cells that touch at corners make pinches, holes that touch, and islands within holes. */
static fh_terrain *random_raster(test_random *random)
{
    enum { SIDE = 12 };
    unsigned char cells[SIDE * SIDE];
    for (size_t i = 0; i < sizeof cells; i++)
        cells[i] = test_random_int(random, 0, 2) != 0;
    fh_terrain *terrain = fh_terrain_new();
    MUST(fh_terrain_add_raster(context, terrain, cells, SIDE, SIDE, (double[]){0, 0}, 1));
    return terrain;
}

START_TEST(shapes_are_the_same_set)
{
    test_random random = test_random_new((uint64_t)_i);
    for (int round = 0; round < test_rounds(40); round++) {
        test_sample *sample = _i < TEST_FAMILIES ? test_sample_new(&random, (test_family)_i) : NULL;
        check_round_trip(sample ? test_sample_terrain(context, sample) : random_raster(&random));
        if (sample)
            test_sample_free(sample);
    }
}
END_TEST

START_TEST(a_ring_with_a_gap_is_refused)
{
    test_random random = test_random_new(0);
    for (int round = 0; round < test_rounds(40); round++) {
        fh_canonical_terrain *canonical = canonical_of(random_raster(&random));
        canonical->walls[test_random_bits(&random) % canonical->wall_count].solid = false;
        fh_terrain *shapes = fh_terrain_new();
        ck_assert_int_eq(fh_terrain_add_canonical(context, shapes, canonical), FH_ERROR_INPUT);
        ck_assert_uint_eq(fh_terrain_point_count(shapes), 0);
        fh_terrain_free(shapes);
        fh_canonical_terrain_free(canonical);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("shapes of a canonical terrain");
    TCase *tests = tcase_create("shapes");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, shapes_are_the_same_set, 0, TEST_FAMILIES + 1);
    tcase_add_test(tests, a_ring_with_a_gap_is_refused);
    suite_add_tcase(suite, tests);
    return suite;
}
