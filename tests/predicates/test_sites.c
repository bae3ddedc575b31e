/* Sets of sites: their frame, their k-d order, their grid and their exact signs. */
#include "predicates/sites/signs_exact.h"
#include "tests/support/point_sets.h"

#include <stdlib.h>
#include <string.h>

static void assert_within_bound(const fh_sites *sites, const point_set *set, mpq_srcptr value,
                                size_t index)
{
    const double near = sites->xy[index];
    mpq_t truth;
    mpq_t other;
    mpq_inits(truth, other, NULL);
    mpq_sub(truth, value, index % 2 ? sites->origin_y : sites->origin_x);
    if (sites->grid) {
        mpq_mul(other, truth, sites->grid_scale);
        ck_assert(mpq_cmp_si(other, sites->grid[index], 1) == 0 &&
                  fh_magnitude(sites->grid[index]) >> 60 == 0);
    }
    mpq_div(truth, truth, set->unit);
    mpq_set_d(other, near);
    mpq_sub(truth, truth, other);
    const bool clamped = fabs(near) == FH_FRAME_LIMIT && mpq_sgn(truth) == FH_SIGN(near);
    mpq_abs(truth, truth);
    mpq_set_d(other, fh_coordinate_error(sites, near));
    ck_assert(fabs(near) <= FH_FRAME_LIMIT && (clamped || mpq_cmp(truth, other) <= 0));
    mpq_clears(truth, other, NULL);
}

START_TEST(approximations_keep_their_bounds)
{
    test_random random = test_random_new(1);
    for (int round = 0; round < test_rounds(600); round++) {
        point_set set = point_set_random(&random, 40);
        uint32_t rank[40];
        fh_sites sites;
        point_set_build(&sites, &set, 1, rank);
        point_set kept = point_set_of_sites(&sites);
        for (size_t i = 0; i < set.count; i++) {
            ck_assert_int_eq(oracle_order(&set.points[i], &kept.points[rank[i]]), 0);
            assert_within_bound(&sites, &set, set.points[i].x, 2 * (size_t)rank[i]);
            assert_within_bound(&sites, &set, set.points[i].y, 2 * (size_t)rank[i] + 1);
        }
        point_set_clear(&kept);
        point_set_clear(&set);
        fh_sites_clear(&sites);
    }
}
END_TEST

static bool comes_before(const oracle_point *a, const oracle_point *b, unsigned axis)
{
    return axis == 0 || mpq_equal(a->y, b->y) ? oracle_order(a, b) < 0 : mpq_cmp(a->y, b->y) < 0;
}

/* Strict splits also show that no site is repeated. */
static bool splits_are_exact(const fh_sites *sites, const point_set *kept, size_t begin, size_t end)
{
    if (end - begin < 2)
        return true;
    const size_t middle = fh_sites_first_split(sites, begin, end);
    for (size_t i = begin; i < middle; i++)
        for (size_t j = middle; j < end; j++)
            if (!comes_before(&kept->points[i], &kept->points[j], sites->splits[middle] % 2))
                return false;
    return splits_are_exact(sites, kept, begin, middle) &&
           splits_are_exact(sites, kept, middle, end);
}

/* Shuffles the first points, and makes the last `repeats` copies of them. */
static void shuffle(point_set *set, size_t repeats, test_random *random)
{
    const size_t count = set->count - repeats;
    for (size_t i = 0; i < set->count && count > 0; i++) {
        const oracle_point *other = &set->points[test_random_bits(random) % count];
        if (i >= count) {
            mpq_set(set->points[i].x, other->x);
            mpq_set(set->points[i].y, other->y);
        }
    }
    for (size_t i = count; i > 1; i--) {
        oracle_point *other = &set->points[test_random_bits(random) % i];
        mpq_swap(set->points[i - 1].x, other->x);
        mpq_swap(set->points[i - 1].y, other->y);
    }
}

static void assert_canonical(point_set *set, test_random *random)
{
    const size_t repeats = set->count / 2;
    point_set part = *set;
    part.count -= repeats;
    fh_sites a;
    fh_sites b;
    point_set_build(&a, &part, 1, NULL);
    shuffle(set, repeats, random);
    point_set_build(&b, set, 3, NULL);
    ck_assert_uint_eq(a.count, b.count);
    ck_assert(mpq_equal(a.origin_x, b.origin_x) && mpq_equal(a.origin_y, b.origin_y));
    ck_assert(mpq_equal(a.grid_scale, b.grid_scale) && !a.grid == !b.grid);
    bool same = memcmp(a.splits, b.splits, a.count * sizeof *a.splits) == 0;
    for (size_t i = 0; i < 2 * a.count; i++)
        same = same && a.xy[i] == b.xy[i] && fh_number_compare(&a.exact[i], &b.exact[i]) == 0;
    ck_assert(same);
    fh_sites_clear(&a);
    fh_sites_clear(&b);
    point_set_clear(set);
}

START_TEST(order_depends_on_the_set_alone)
{
    test_random random = test_random_new(2);
    for (int round = 0; round < test_rounds(100); round++) {
        point_set set = point_set_random(&random, 400);
        assert_canonical(&set, &random);
    }
    point_set large = point_set_new(&random, POINTS_BINARY, 80000);
    assert_canonical(&large, &random);
}
END_TEST

static void assert_signs(const fh_sites *sites, const oracle_point *at, const uint32_t s[4])
{
    const oracle_point *a = &at[s[0]];
    const oracle_point *b = &at[s[1]];
    const oracle_point *c = &at[s[2]];
    const oracle_point *d = &at[s[3]];
    fh_decisions decisions = {0};
    ck_assert_int_eq(fh_sites_cross(sites, s[0], s[1], s[2], s[3], &decisions),
                     oracle_cross(a, b, c, d));
    ck_assert_int_eq(fh_sites_dot(sites, s[0], s[1], s[2], s[3], &decisions),
                     oracle_dot(a, b, c, d));
    ck_assert_int_eq(fh_sites_distance(sites, s[0], s[1], 1, &decisions),
                     oracle_beyond(a, b, sites->unit_squared));
    const uint32_t ends[] = {s[0], s[3], s[1], s[3], s[2], s[3]};
    ck_assert_int_eq(fh_sites_settle(sites, FH_FORMULA_INCIRCLE, ends, &decisions),
                     oracle_incircle(a, b, c, d));
}

START_TEST(splits_and_signs_are_exact)
{
    test_random random = test_random_new(3);
    for (int round = 0; round < test_rounds(500); round++) {
        point_set set = point_set_random(&random, 24);
        fh_sites sites;
        point_set_build(&sites, &set, 1, NULL);
        point_set kept = point_set_of_sites(&sites);
        ck_assert(splits_are_exact(&sites, &kept, 0, sites.count));
        for (size_t trial = 0; trial < sites.count; trial++) {
            uint32_t chosen[4];
            for (int i = 0; i < 4; i++)
                chosen[i] = (uint32_t)(test_random_bits(&random) % sites.count);
            assert_signs(&sites, kept.points, chosen);
        }
        point_set_clear(&kept);
        point_set_clear(&set);
        fh_sites_clear(&sites);
    }
}
END_TEST

/* A scale, a shift, and the abscissa of one stray point. The last two have no common grid. */
static const char *const lattices[][3] = {{"1", "0", "-1/3"},
                                          {"0.001", "5403000.123", "0"},
                                          {"1e200", "0", "0"},
                                          {"1e-400", "1", "1"},
                                          {"3/7", "1/11", "0"},
                                          {"1/1180591620717411303424", "0", "0"},
                                          {"1", "1e40", "1e40"},
                                          {"0.1", "0.12345678901234567", "-1e20"},
                                          {"1", "1/1073741824", "-1e20"}};

START_TEST(lattices_need_no_gmp)
{
    test_random random = test_random_new(4);
    point_set set = point_set_new(&random, POINTS_ON_GRID, 200);
    point_set_move(&set, lattices[_i][0], lattices[_i][1]);
    test_parse_mpq(set.points[0].x, lattices[_i][2]);
    fh_sites sites;
    point_set_build(&sites, &set, 1, NULL);
    fh_decisions decisions = {0};
    for (uint32_t site = 2; site < sites.count; site++) {
        (void)fh_sites_distance(&sites, site - 1, site, 1, &decisions);
        (void)fh_sites_orientation(&sites, site - 2, site - 1, site, &decisions);
    }
    ck_assert_uint_gt(decisions.count[FH_DECISION_DISTANCE][FH_BY_INTEGERS], 0);
    ck_assert_uint_eq(decisions.count[FH_DECISION_DISTANCE][FH_BY_GMP], 0);
    ck_assert_uint_eq(decisions.count[FH_DECISION_ORIENTATION][FH_BY_GMP], 0);
    point_set_clear(&set);
    fh_sites_clear(&sites);
}
END_TEST

START_TEST(outliers_do_not_move_the_origin)
{
    test_random random = test_random_new(5);
    point_set set = point_set_new(&random, POINTS_DECIMAL, 900);
    point_set_move(&set, "1", "5403000");
    for (size_t i = 0; i < 600; i++) {
        test_parse_mpq(set.points[i].x, "1e300");
        mpq_set_ui(set.points[i].y, i % 3, 1);
    }
    uint32_t rank[900];
    fh_sites sites;
    point_set_build(&sites, &set, 1, rank);
    for (size_t i = 600; i < set.count; i++)
        ck_assert_double_lt(fh_site_error(&sites, rank[i]), 1e-13);
    point_set_clear(&set);
    fh_sites_clear(&sites);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("sites");
    tcase_add_test(tests, approximations_keep_their_bounds);
    tcase_add_test(tests, order_depends_on_the_set_alone);
    tcase_add_test(tests, splits_and_signs_are_exact);
    tcase_add_loop_test(tests, lattices_need_no_gmp, 0, sizeof lattices / sizeof *lattices);
    tcase_add_test(tests, outliers_do_not_move_the_origin);
    Suite *suite = suite_create("sites");
    suite_add_tcase(suite, tests);
    return suite;
}
