/* Footholds along a line: the sheared orientation against the exact one, and what is left after the
 * pruning against the verifier. */
#include "freespace/points/neighbourhood.h"
#include "tests/support/near_ties.h"
#include "tests/support/verdict.h"
#include "tests/support/written.h"

#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 24 };

/* On a line up to rounding, or up to a little more; often far from the origin, or not to scale. */
static void build_line(fh_context *context, fh_sites *sites, test_random *random)
{
    const double turn = test_random_int(random, 0, 3) ? test_random_unit(random)
                                                      : test_random_int(random, 0, 7) / 8.0;
    const double way[2] = {cos(TEST_TURN * turn), sin(TEST_TURN * turn)};
    const double start = test_random_int(random, 0, 1) ? 0 : 1 / test_tiny(random, 0, 30);
    const double width = test_random_int(random, 0, 1) ? 0 : test_tiny(random, 11, 52);
    const double unit =
        ldexp(1, test_random_int(random, 0, 3) ? 0 : test_random_int(random, -240, 240));
    fh_number *exact = fh_allocate(2 * (size_t)COUNT, sizeof *exact);
    for (size_t i = 0; i < COUNT; i++) {
        const double along = test_signed_unit(random), across = width * test_signed_unit(random);
        exact[2 * i] = fh_number_from_double(unit * (start + along * way[0] - across * way[1]));
        exact[2 * i + 1] = fh_number_from_double(unit * (along * way[1] + across * way[0]));
    }
    mpq_t squared;
    mpq_init(squared);
    mpq_set_d(squared, unit * unit);
    ck_assert_int_eq(fh_sites_build(context, sites, exact, COUNT, squared, NULL), FH_OK);
    mpq_clear(squared);
}

START_TEST(a_sheared_orientation_is_the_exact_one)
{
    fh_context *context = fh_context_new();
    test_random random = test_random_new(1);
    int sheared = 0;
    for (int round = 0; round < test_rounds(400) + 20; round++) {
        fh_sites sites;
        fh_decisions decisions = {0};
        build_line(context, &sites, &random);
        fh_neighbourhood near = {.sites = &sites, .decisions = &decisions};
        fh_circle_kernel_init(&near.kernel, &sites, &decisions);
        fh_neighbourhood_begin(&near, (uint32_t)test_random_int(&random, 0, COUNT - 1));
        for (uint32_t site = 0; site < COUNT; site++)
            TEST_REQUIRE(site == near.centre || fh_neighbourhood_add(&near, &site, 1), "memory");
        ck_assert(fh_neighbourhood_find_strip(&near));
        sheared += near.strip.applies && near.strip.error < INFINITY;
        for (int trial = 0; near.strip.applies && trial < 500; trial++) {
            size_t at[3];
            uint32_t site[3];
            for (int i = 0; i < 3; i++) {
                at[i] = (size_t)test_random_int(&random, 0, COUNT - 1);
                site[i] = near.strip.members.items[at[i]].site;
            }
            TEST_REQUIRE(fh_strip_orientation(&near, at[0], at[1], at[2]) ==
                             fh_sites_orientation(&sites, site[0], site[1], site[2], &decisions),
                         "round %d", round);
        }
        fh_neighbourhood_clear(&near);
        fh_sites_clear(&sites);
    }
    ck_assert_int_gt(sheared, 5);
    fh_context_free(context);
}
END_TEST

/* Places are multiples of an eighth of the reach, some a little off, so that many are one or two
 * reaches apart, or nearly. Few heights make many exactly in line. */
static void write_line(char *text, test_random *random)
{
    static const int ways[][2] = {{5, 0}, {0, 5}, {3, 4}, {-4, 3}};
    const int *way = ways[test_random_int(random, 0, 3)];
    const int heights = 1 << test_random_int(random, 0, 6),
              length = test_random_int(random, 10, 26);
    const double width = ldexp(1, -test_random_int(random, 9, 36)) / heights;
    for (int i = 0; i < 32; i++) {
        const double off =
            test_random_int(random, 0, 2) ? 0 : ldexp(1, -test_random_int(random, 4, 30));
        const double along = test_random_int(random, 0, length) / 8.0 + off;
        const double across =
            width * test_random_int(random, 0, heights) * test_random_int(random, 0, 1);
        text += sprintf(text, "%.45f,%.45f\n", along * way[0] - across * way[1],
                        along * way[1] + across * way[0]);
    }
}

START_TEST(a_pruned_line_has_its_true_free_space)
{
    fh_context *context = fh_context_new();
    fh_context_set_threads(context, 1);
    test_random random = test_random_new(2);
    for (int round = 0; round < test_rounds(60); round++) {
        char text[4096];
        write_line(text, &random);
        fh_freespace *space = test_space_of(context, text, "5");
        char *json = test_written(context, space, FH_FORMAT_JSON, NULL);
        test_verdict(context, json, FH_OK, "");
        free(json);
        fh_freespace_free(space);
    }
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("filter strips");
    TCase *strips = tcase_create("strips");
    tcase_add_test(strips, a_sheared_orientation_is_the_exact_one);
    tcase_add_test(strips, a_pruned_line_has_its_true_free_space);
    suite_add_tcase(suite, strips);
    return suite;
}
