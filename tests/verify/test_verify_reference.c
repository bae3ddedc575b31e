/* The fast path against the reference, on seeded terrains that are full of ties. */
#include "tests/support/terrains.h"

#include <foothold/verify.h>

static void check_sample(fh_context *context, const test_sample *sample)
{
    fh_freespace *space = test_sample_compute(context, sample);
    const fh_status status = fh_freespace_verify(context, space);
    ck_assert_msg(status == FH_OK, "%s\n%s", fh_context_message(context), test_sample_text(sample));
    fh_freespace_free(space);
}

static void check_family(test_family family, int rounds, bool transformed)
{
    static const int exponents[] = {0, -200, 200, -400, 400};
    fh_context *context = fh_context_new();
    fh_context_set_threads(context, 1);
    test_random random = test_random_new(2 * (uint64_t)family + transformed);
    for (int round = 0; round < test_rounds(rounds); round++) {
        test_sample *sample = test_sample_new(&random, family);
        if (transformed)
            test_sample_transform(sample, test_random_int(&random, 0, 5),
                                  test_random_int(&random, 1, 7), exponents[round % 5]);
        check_sample(context, sample);
        test_sample_free(sample);
    }
    fh_context_free(context);
}

/* By family: fewer where exact arithmetic is dear. */
static const int rounds_of[TEST_FAMILIES] = {900, 900, 30, 60, 60, 10, 10, 6, 1};

START_TEST(every_result_passes)
{
    check_family((test_family)_i, rounds_of[_i], false);
}
END_TEST

START_TEST(rotated_and_scaled_results_pass)
{
    check_family((test_family)_i, _i < TEST_FIRST_WALL_FAMILY ? 5 : 2, true);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("verify_reference");
    TCase *points = tcase_create("points"), *walls = tcase_create("walls");
    tcase_add_loop_test(points, every_result_passes, 0, TEST_FIRST_WALL_FAMILY);
    tcase_add_loop_test(points, rotated_and_scaled_results_pass, 0, TEST_FIRST_WALL_FAMILY);
    tcase_add_loop_test(walls, every_result_passes, TEST_FIRST_WALL_FAMILY, TEST_FAMILIES);
    tcase_add_loop_test(walls, rotated_and_scaled_results_pass, TEST_FIRST_WALL_FAMILY,
                        TEST_NUDGED_WALLS);
    suite_add_tcase(suite, points);
    suite_add_tcase(suite, walls);
    return suite;
}
