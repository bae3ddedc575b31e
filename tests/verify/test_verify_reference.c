/* The fast path against the reference, on seeded terrains that are full of ties. */
#include "tests/support/terrains.h"

#include <foothold/verify.h>
#include <math.h>

/* Beside the shared families: a wall and one more shape, which are quick to verify. */
enum { SMALL_WALLS = TEST_FAMILIES };

typedef enum { AS_DRAWN, TURNED_AND_SCALED, TURNED_IN_DOUBLES } motion;

typedef struct {
    int family;
    motion moved;
    int rounds; /* fewer where exact arithmetic is dear */
} batch;

static const batch batches[] = {
    {TEST_GRID, AS_DRAWN, 250},
    {TEST_CIRCLES, AS_DRAWN, 250},
    {TEST_NUDGED_GRID, AS_DRAWN, 20},
    {TEST_NUDGED_CIRCLES, AS_DRAWN, 30},
    {TEST_SCATTERED, AS_DRAWN, 30},
    {TEST_GRID, TURNED_AND_SCALED, 5},
    {TEST_CIRCLES, TURNED_AND_SCALED, 5},
    {TEST_NUDGED_GRID, TURNED_AND_SCALED, 5},
    {TEST_NUDGED_CIRCLES, TURNED_AND_SCALED, 5},
    {TEST_SCATTERED, TURNED_AND_SCALED, 5},
    {TEST_GRID_WALLS, AS_DRAWN, 10},
    {TEST_TILES, AS_DRAWN, 10},
    {TEST_STONES, AS_DRAWN, 6},
    {TEST_NUDGED_WALLS, AS_DRAWN, 1},
    {TEST_GRID_WALLS, TURNED_AND_SCALED, 2},
    {TEST_TILES, TURNED_AND_SCALED, 2},
    {TEST_STONES, TURNED_AND_SCALED, 2},
    {SMALL_WALLS, AS_DRAWN, 270},
    {SMALL_WALLS, TURNED_IN_DOUBLES, 60},
};
enum { BATCHES = sizeof batches / sizeof *batches };

/* On a grid of half a reach, where distances of one and two reaches are common. */
static test_sample *small_walls(test_random *random)
{
    test_sample *sample = test_sample_empty();
    test_sample_begin(sample);
    test_sample_add(sample, 0, 0, 2);
    test_sample_add(sample, test_random_int(random, 1, 6), 0, 2);
    const int x = test_random_int(random, -1, 4);
    const int y = test_random_int(random, 0, 4);
    test_sample_begin(sample);
    test_sample_add(sample, x, y, 2);
    if (test_random_int(random, 0, 2)) {
        const int across = test_random_int(random, -2, 2);
        test_sample_add(sample, x + 2 * across, y + 2 * test_random_int(random, !across, 1), 2);
    }
    return sample;
}

/* Rounding turns each tie into a near tie. */
static void turn_in_doubles(test_sample *sample, double angle)
{
    for (mpq_t *point = sample->xy; point < sample->xy + 2 * sample->point_count; point += 2) {
        const double x = mpq_get_d(point[0]);
        const double y = mpq_get_d(point[1]);
        mpq_set_d(point[0], x * cos(angle) - y * sin(angle));
        mpq_set_d(point[1], x * sin(angle) + y * cos(angle));
    }
}

static test_sample *draw(test_random *random, const batch *from, int round)
{
    static const int exponents[] = {0, -200, 200, -400, 400};
    test_sample *sample = from->family == SMALL_WALLS
                              ? small_walls(random)
                              : test_sample_new(random, (test_family)from->family);
    if (from->moved == TURNED_AND_SCALED) {
        const int p = test_random_int(random, 0, 5);
        test_sample_transform(sample, p, test_random_int(random, 1, 7), exponents[round % 5]);
    } else if (from->moved == TURNED_IN_DOUBLES) {
        turn_in_doubles(sample, 7 * test_random_unit(random));
    }
    return sample;
}

static test_random random_of(const batch *from)
{
    return test_random_new(2 * (uint64_t)from->family + from->moved);
}

START_TEST(every_result_passes)
{
    fh_context *context = fh_context_new();
    fh_context_set_threads(context, 1);
    test_random random = random_of(&batches[_i]);
    for (int round = 0; round < test_rounds(batches[_i].rounds); round++) {
        test_sample *sample = draw(&random, &batches[_i], round);
        fh_freespace *space = test_sample_compute(context, sample);
        const fh_status status = fh_freespace_verify(context, space);
        ck_assert_msg(status == FH_OK, "%s\n%s", fh_context_message(context),
                      test_sample_text(sample));
        fh_freespace_free(space);
        test_sample_free(sample);
    }
    fh_context_free(context);
}
END_TEST

static bool has_wall(const test_sample *sample)
{
    const mpq_t *first = sample->xy;
    for (size_t i = 0; i < sample->shape_count; first += 2 * sample->sizes[i++])
        if (sample->sizes[i] > 1 &&
            !(mpq_equal(first[0], first[2]) && mpq_equal(first[1], first[3])))
            return true;
    return false;
}

START_TEST(a_third_of_the_terrains_have_walls)
{
    int all = 0;
    int with_walls = 0;
    int in_doubles = 0;
    for (const batch *from = batches; from < batches + BATCHES; from++) {
        test_random random = random_of(from);
        for (int round = 0; round < test_rounds(from->rounds); round++, all++) {
            test_sample *sample = draw(&random, from, round);
            with_walls += has_wall(sample);
            in_doubles += has_wall(sample) && from->moved == TURNED_IN_DOUBLES;
            test_sample_free(sample);
        }
    }
    ck_assert_int_ge(with_walls, (all + 2) / 3);
    ck_assert_int_gt(in_doubles, 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("verify_reference");
    TCase *terrains = tcase_create("terrains");
    tcase_add_test(terrains, a_third_of_the_terrains_have_walls);
    tcase_add_loop_test(terrains, every_result_passes, 0, BATCHES);
    suite_add_tcase(suite, terrains);
    return suite;
}
