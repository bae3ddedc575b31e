/* The boundary against the definition of stability, which knows nothing of carriers. */
#include "tests/support/terrains.h"

#include "freespace/result/shape.h"

#include <foothold/foothold.h>
#include <math.h>

typedef struct {
    fh_context *context;
    test_sample *sample;
    fh_freespace *space;
    fh_stability *stability;
    double reach;
} scene;

static scene scene_of(test_sample *sample)
{
    scene self = {.context = fh_context_new(), .sample = sample};
    fh_terrain *terrain = test_sample_terrain(self.context, sample);
    fh_options *options = test_sample_options(self.context, sample);
    self.space = test_sample_compute(self.context, sample);
    self.reach = sqrt(mpq_get_d(sample->reach_squared));
    ck_assert_int_eq(fh_stability_build(self.context, terrain, options, &self.stability), FH_OK);
    fh_options_free(options);
    fh_terrain_free(terrain);
    return self;
}

static void scene_clear(scene *self)
{
    fh_stability_free(self->stability);
    fh_freespace_free(self->space);
    test_sample_free(self->sample);
    fh_context_free(self->context);
}

static bool is_stable(const scene *self, double x, double y)
{
    fh_witness *witness = NULL;
    ck_assert_int_eq(fh_stability_test(self->context, self->stability, x, y, &witness), FH_OK);
    const bool stable = fh_witness_is_stable(witness);
    fh_witness_free(witness);
    return stable;
}

/* Points of an edge, from its first vertex to its last. */
static fh_coordinates points_of(const scene *self, size_t index)
{
    const fh_edge *edge = &self->space->edges.items[index];
    double ends[2][2];
    fh_freespace_vertex(self->space, edge->from, &ends[0][0], &ends[0][1]);
    fh_freespace_vertex(self->space, edge->to, &ends[1][0], &ends[1][1]);
    fh_coordinates points = {0};
    ck_assert(FH_PUSH(points, 0) && FH_PUSH(points, 0));
    ck_assert_int_eq(fh_shape_flatten(self->context, self->space, edge, 1e-4, &points), FH_OK);
    for (size_t i = 0; i < points.count; i++)
        points.items[i] = ends[0][i % 2] + self->reach * points.items[i];
    ck_assert(FH_PUSH(points, ends[1][0]) && FH_PUSH(points, ends[1][1]));
    return points;
}

/* Steps off an edge by far more than rounding, and far less than any feature of these families that
 * is beside an edge of some length. Returns whether the edge was long enough to try. */
static bool check_sides(const scene *self, size_t index)
{
    const fh_coordinates points = points_of(self, index);
    const bool straight = fh_freespace_edge_kind(self->space, index) == FH_EDGE_SEGMENT;
    const double *before = points.items + (straight ? 0 : points.count / 4 * 2 - 2);
    const double *after = before + (points.count == 4 ? 2 : 4);
    const double dx = after[0] - before[0];
    const double dy = after[1] - before[1];
    const bool tried = hypot(dx, dy) > 0.01 && (straight || points.count > 4);
    if (tried) {
        const double x = straight ? before[0] + 0.4321 * dx : before[2];
        const double y = straight ? before[1] + 0.4321 * dy : before[3];
        const double step = 1e-11 / hypot(dx, dy);
        ck_assert_msg(is_stable(self, x - step * dy, y + step * dx) !=
                              (bool)fh_freespace_edge_is_antenna(self->space, index) &&
                          !is_stable(self, x + step * dy, y - step * dx),
                      "edge %zu at (%g, %g): %s", index, x, y, test_sample_text(self->sample));
    }
    fh_free(points.items);
    return tried;
}

static const test_family unnudged[] = {TEST_GRID,       TEST_CIRCLES, TEST_SCATTERED,
                                       TEST_GRID_WALLS, TEST_TILES,   TEST_STONES};

START_TEST(each_edge_has_the_free_space_on_its_side)
{
    test_random random = test_random_new(0x51de + (uint64_t)_i);
    size_t tried = 0;
    for (int round = test_rounds(40) + 4; round--;) {
        scene self = scene_of(test_sample_new(&random, unnudged[_i]));
        for (size_t i = 0; i < self.space->edges.count; i++)
            tried += check_sides(&self, i);
        scene_clear(&self);
    }
    ck_assert_uint_gt(tried, 0);
}
END_TEST

static fh_where where_is(const scene *self, const fh_locator *locator, double x, double y)
{
    fh_where where = FH_OUTSIDE;
    ck_assert_int_eq(fh_locate(self->context, locator, x, y, &where, NULL), FH_OK);
    return where;
}

static void check_holds_terrain(const scene *self, const fh_locator *locator)
{
    for (size_t i = 0; i < self->sample->point_count; i++) {
        char x[256];
        char y[256];
        fh_where where = FH_OUTSIDE;
        gmp_snprintf(x, sizeof x, "%Qd", self->sample->xy[2 * i]);
        gmp_snprintf(y, sizeof y, "%Qd", self->sample->xy[2 * i + 1]);
        ck_assert_int_eq(fh_locate_text(self->context, locator, x, y, &where, NULL), FH_OK);
        ck_assert_msg(where != FH_OUTSIDE, "(%s, %s): %s", x, y, test_sample_text(self->sample));
    }
}

START_TEST(the_free_space_holds_the_terrain_and_grows_with_the_reach)
{
    test_random random = test_random_new(0x940 + (uint64_t)_i);
    for (int round = test_rounds(15); round--;) {
        scene self = scene_of(test_sample_new(&random, (test_family)_i));
        mpz_mul_ui(mpq_numref(self.sample->reach_squared), mpq_numref(self.sample->reach_squared),
                   25);
        mpz_mul_ui(mpq_denref(self.sample->reach_squared), mpq_denref(self.sample->reach_squared),
                   16);
        mpq_canonicalize(self.sample->reach_squared);
        fh_freespace *spaces[2] = {self.space, test_sample_compute(self.context, self.sample)};
        fh_locator *locators[2];
        double areas[2][2];
        for (int i = 0; i < 2; i++) {
            ck_assert_int_eq(fh_locator_build(self.context, spaces[i], &locators[i]), FH_OK);
            fh_freespace_measure(spaces[i], FH_MEASURE_AREA, &areas[i][0], &areas[i][1]);
            check_holds_terrain(&self, locators[i]);
        }
        ck_assert_double_le(areas[0][0], areas[1][1]);
        for (int query = 0; query < 60; query++) {
            const double x = test_random_int(&random, -8, 48) / 8.0;
            const double y = test_random_int(&random, -8, 48) / 8.0;
            const fh_where before = where_is(&self, locators[0], x, y);
            ck_assert_msg((before != FH_OUTSIDE) == is_stable(&self, x, y) &&
                              before <= where_is(&self, locators[1], x, y),
                          "(%g, %g) at 4/5 of the %s", x, y, test_sample_text(self.sample));
        }
        fh_locator_free(locators[0]);
        fh_locator_free(locators[1]);
        fh_freespace_free(spaces[1]);
        scene_clear(&self);
    }
}
END_TEST

/* Up to three bare walls about the origin, for a reach of 5, and the isolated points they make. */
static const struct {
    int shapes[3][4];
    size_t isolated;
} pinned[] = {
    /* One wall. The incircle of three walls; of two walls and a corner; of a wall and two
     * corners. */
    {{{-1, -5, 1, -5}, {0, 0, 0, 0}, {0, 0, 0, 0}}, 0},
    {{{-1, -5, 1, -5}, {1, 7, 7, -1}, {-1, 7, -7, -1}}, 1},
    {{{-1, -5, 1, -5}, {1, 7, 7, -1}, {-4, 3, -8, 6}}, 1},
    {{{-1, -5, 1, -5}, {4, 3, 8, 6}, {-4, 3, -8, 6}}, 1},
    /* All in one half-plane; a corner opposite a wall; that with a wall in reach on one side. */
    {{{-1, -5, 1, -5}, {4, -3, 8, -6}, {-4, -3, -8, -6}}, 0},
    {{{-1, -5, 1, -5}, {0, 5, 0, 9}, {0, 0, 0, 0}}, 1},
    {{{-1, -5, 1, -5}, {0, 5, 0, 9}, {3, 0, 9, 0}}, 1},
    /* ... and reaching the line of the two, where the body can move; parallel walls, likewise. */
    {{{-1, -5, 1, -5}, {0, 5, 0, 9}, {0, 1, 9, 1}}, 0},
    {{{-1, -5, 1, -5}, {-1, 5, 1, 5}, {5, 0, 9, 0}}, 0},
    /* Parallel walls that overlap in one point only. */
    {{{0, -5, 3, -5}, {-3, 5, 0, 5}, {0, 0, 0, 0}}, 1},
};

START_TEST(contacts_at_full_reach_pin_an_isolated_point)
{
    for (long rise = 0; rise < 4; rise++) {
        test_sample *sample = test_sample_empty();
        mpq_set_ui(sample->reach_squared, 25, 1);
        for (int i = 0; i < 3 && (pinned[_i].shapes[i][2] || pinned[_i].shapes[i][3]); i++) {
            const int *ends = pinned[_i].shapes[i];
            test_sample_begin(sample);
            test_sample_add(sample, ends[0], ends[1], 1);
            test_sample_add(sample, ends[2], ends[3], 1);
        }
        test_sample_transform(sample, rise, 1, 0);
        scene self = scene_of(sample);
        ck_assert_uint_eq(self.space->isolated_count, pinned[_i].isolated);
        scene_clear(&self);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("boundary");
    TCase *cases = tcase_create("boundary");
    tcase_add_loop_test(cases, each_edge_has_the_free_space_on_its_side, 0,
                        sizeof unnudged / sizeof *unnudged);
    tcase_add_loop_test(cases, the_free_space_holds_the_terrain_and_grows_with_the_reach, 0,
                        TEST_FAMILIES);
    tcase_add_loop_test(cases, contacts_at_full_reach_pin_an_isolated_point, 0,
                        sizeof pinned / sizeof *pinned);
    suite_add_tcase(suite, cases);
    return suite;
}
