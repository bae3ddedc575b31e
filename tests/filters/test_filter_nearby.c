/* The index of nearby features, asked for radii that all but tie with true distances. */
#include "terrain/nearby.h"
#include "tests/support/near_ties.h"

#include <mpfr.h>

enum { WALLS = 8 };

static bool lists(const uint32_t *items, size_t count, uint32_t wanted)
{
    for (size_t i = 0; i < count; i++)
        if (items[i] == wanted)
            return true;
    return false;
}

/* The least double that is no less than the true distance from a point of the frame to a site. */
static double distance_above(const fh_sites *sites, const point_set *set, const double at[2],
                             uint32_t to)
{
    oracle_point step;
    mpq_t from;
    mpq_inits(step.x, step.y, from, NULL);
    mpq_sub(step.x, set->points[to].x, sites->origin_x);
    mpq_sub(step.y, set->points[to].y, sites->origin_y);
    for (int axis = 0; axis < 2; axis++) {
        mpq_ptr value = axis ? step.y : step.x;
        mpq_div(value, value, set->unit);
        mpq_set_d(from, at[axis]);
        mpq_sub(value, value, from);
    }
    mpq_mul(step.x, step.x, step.x);
    mpq_mul(step.y, step.y, step.y);
    mpq_add(step.x, step.x, step.y);
    MPFR_DECL_INIT(distance, 200);
    mpfr_set_q(distance, step.x, MPFR_RNDU);
    mpfr_sqrt(distance, distance, MPFR_RNDU);
    mpq_clears(step.x, step.y, from, NULL);
    return mpfr_get_d(distance, MPFR_RNDU);
}

/* Each wall's first corner is on the rim of a query from each site. */
static void check_rims(const fh_nearby *nearby, const fh_canonical_terrain *canonical,
                       const point_set *set, fh_features *found)
{
    for (uint32_t from = 0; from < set->count; from++) {
        const double *at = &canonical->sites.xy[2 * (size_t)from];
        for (uint32_t wall = 0; wall < WALLS; wall++) {
            const uint32_t corner = canonical->walls[wall].from;
            const double radius = distance_above(&canonical->sites, set, at, corner);
            TEST_REQUIRE(fh_nearby_find(nearby, at, at, radius, found), "out of memory");
            TEST_REQUIRE(lists(found->sites.items, found->sites.count, corner), "a site is missed");
            TEST_REQUIRE(lists(found->walls.items, found->walls.count, wall), "a wall is missed");
        }
    }
}

START_TEST(features_on_the_rim_are_found)
{
    test_random random = test_random_new(1);
    fh_context *context = fh_context_new();
    fh_features found = {0};
    for (int round = 0; round < test_rounds(200); round++) {
        fh_wall walls[WALLS];
        fh_canonical_terrain canonical = {.wall_count = WALLS, .walls = walls};
        point_set set = near_ties_new(&canonical.sites, &random);
        for (int i = 0; i < WALLS; i++) {
            const uint32_t from = (uint32_t)test_random_int(&random, 0, (int)set.count - 1);
            walls[i] = (fh_wall){from, (from + 1) % (uint32_t)set.count, false};
        }
        fh_nearby *nearby = NULL;
        ck_assert_int_eq(fh_nearby_build(context, &nearby, &canonical), FH_OK);
        check_rims(nearby, &canonical, &set, &found);
        fh_nearby_free(nearby);
        near_ties_clear(&canonical.sites, &set);
    }
    fh_free(found.sites.items);
    fh_free(found.walls.items);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("filter nearby");
    TCase *nearby = tcase_create("nearby");
    tcase_add_test(nearby, features_on_the_rim_are_found);
    suite_add_tcase(suite, nearby);
    return suite;
}
