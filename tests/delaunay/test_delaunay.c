/* The public triangulation and neighbour search, judged in plain GMP. */
#include "tests/support/allocation_tracker.h"
#include "tests/support/point_sets.h"

#include <foothold/delaunay.h>

#include <fenv.h>
#include <stdlib.h>
#include <string.h>

static char *text_of(mpq_srcptr value)
{
    const size_t digits =
        mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10);
    return mpq_get_str(test_array(digits + 3, 1), 10, value);
}

static fh_delaunay *triangulate(fh_context *context, const point_set *set)
{
    char **texts = test_array(2 * set->count, sizeof *texts);
    for (size_t i = 0; i < 2 * set->count; i++)
        texts[i] = text_of(i % 2 ? set->points[i / 2].y : set->points[i / 2].x);
    fh_delaunay *delaunay = NULL;
    ck_assert_int_eq(
        fh_delaunay_build_text(context, (const char *const *)texts, set->count, &delaunay), FH_OK);
    for (size_t i = 0; i < 2 * set->count; i++)
        free(texts[i]);
    free(texts);
    return delaunay;
}

/* A side of a triangle, or of the hull as seen from outside, where there is no apex. */
typedef struct {
    size_t from, to, apex;
} side;

static int compare_sides(const void *first, const void *second)
{
    const side *a = first;
    const side *b = second;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return (a->to > b->to) - (a->to < b->to);
}

static bool joined(const fh_delaunay *delaunay, size_t from, size_t to)
{
    for (size_t i = 0; i < fh_delaunay_degree(delaunay, from); i++)
        if (fh_delaunay_adjacent(delaunay, from, i) == to)
            return true;
    return false;
}

static void validate_path(const fh_delaunay *delaunay, const oracle_point *at, size_t vertices)
{
    ck_assert_uint_eq(fh_delaunay_hull_count(delaunay), vertices);
    for (size_t i = 1; i < vertices; i++) {
        const size_t from = fh_delaunay_hull(delaunay, i - 1);
        const size_t to = fh_delaunay_hull(delaunay, i);
        const oracle_point *first = &at[fh_delaunay_hull(delaunay, 0)];
        ck_assert(joined(delaunay, from, to) && oracle_order(&at[from], &at[to]) < 0 &&
                  oracle_cross(first, &at[from], first, &at[to]) == 0);
    }
}

/* The hull never turns right, and rises and falls once in the order of points: it is convex. */
static size_t list_hull(side *sides, const fh_delaunay *delaunay, const oracle_point *at)
{
    const size_t count = fh_delaunay_hull_count(delaunay);
    int peaks = 0;
    for (size_t i = 0; i < count; i++) {
        sides[i] = (side){fh_delaunay_hull(delaunay, (i + 1) % count),
                          fh_delaunay_hull(delaunay, i), SIZE_MAX};
        const oracle_point *a = &at[sides[i].to];
        const oracle_point *b = &at[sides[i].from];
        const oracle_point *c = &at[fh_delaunay_hull(delaunay, (i + 2) % count)];
        ck_assert(oracle_cross(a, b, a, c) >= 0 && oracle_order(&at[sides[0].to], a) <= 0);
        peaks += oracle_order(a, b) < 0 && oracle_order(b, c) > 0;
    }
    ck_assert_int_eq(peaks, 1);
    return count;
}

/* Counter-clockwise triangles whose sides pair off, with each other or with a convex hull, tile it.
 * Euler's count then leaves no vertex out, and if no circle holds a neighbour's apex, all are
 * empty. */
static void validate_triangles(const fh_delaunay *delaunay, const oracle_point *at, size_t vertices)
{
    const size_t triangles = fh_delaunay_triangle_count(delaunay);
    ck_assert_uint_eq(triangles + fh_delaunay_hull_count(delaunay) + 2, 2 * vertices);
    side *sides = test_array(6 * vertices, sizeof *sides);
    size_t count = list_hull(sides, delaunay, at);
    bool valid = true;
    for (size_t i = 0; i < triangles; i++) {
        size_t c[3];
        fh_delaunay_triangle(delaunay, i, c);
        valid = valid && oracle_cross(&at[c[0]], &at[c[1]], &at[c[0]], &at[c[2]]) > 0;
        for (size_t k = 0; k < 3; k++)
            sides[count++] = (side){c[k], c[(k + 1) % 3], c[(k + 2) % 3]};
    }
    qsort(sides, count, sizeof *sides, compare_sides);
    for (const side *s = sides; valid && s < sides + count; s++) {
        const side *across =
            bsearch(&(side){s->to, s->from, 0}, sides, count, sizeof *sides, compare_sides);
        valid = across && (s == sides || compare_sides(s - 1, s) != 0) &&
                joined(delaunay, s->from, s->to);
        if (valid && s->from < s->to && s->apex != SIZE_MAX && across->apex != SIZE_MAX)
            valid = oracle_incircle(&at[s->from], &at[s->to], &at[s->apex], &at[across->apex]) <= 0;
    }
    ck_assert(valid);
    free(sides);
}

static void validate(const fh_delaunay *delaunay, const point_set *set)
{
    size_t vertices = 0;
    size_t ends = 0;
    bool named = true;
    for (size_t point = 0; point < set->count; point++) {
        const size_t vertex = fh_delaunay_vertex(delaunay, point);
        named = named && vertex <= point &&
                oracle_order(&set->points[vertex], &set->points[point]) == 0;
        vertices += vertex == point;
        ends += vertex == point ? fh_delaunay_degree(delaunay, point) : 0;
    }
    ck_assert(named);
    const size_t triangles = fh_delaunay_triangle_count(delaunay);
    ck_assert_uint_eq(ends, vertices ? 2 * (vertices + triangles - 1) : 0);
    if (triangles == 0)
        validate_path(delaunay, set->points, vertices);
    else
        validate_triangles(delaunay, set->points, vertices);
}

static void check_set(point_set set)
{
    fh_context *context = fh_context_new();
    fh_delaunay *delaunay = triangulate(context, &set);
    validate(delaunay, &set);
    fh_delaunay_free(delaunay);
    fh_context_free(context);
    point_set_clear(&set);
}

START_TEST(circles_are_empty)
{
    test_random random = test_random_new(1);
    for (int round = 0; round < test_rounds(500); round++)
        check_set(point_set_random(&random, round % 2 ? 6 : 60));
}
END_TEST

START_TEST(every_shape_at_every_size)
{
    test_random random = test_random_new(2);
    const size_t sizes[] = {0, 1, 2, 3, 4, _i == POINTS_ON_GRID ? 30000 : 1000};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        check_set(point_set_new(&random, (point_shape)_i, sizes[i]));
}
END_TEST

static void assert_listed(const point_set *set, const oracle_point *middle, size_t except,
                          const size_t *found, size_t count)
{
    int *listed = test_array(set->count, sizeof *listed);
    for (size_t i = 0; i < count; i++)
        listed[found[i]]++;
    bool right = true;
    for (size_t i = 0; i < set->count; i++)
        right &= listed[i] ==
                 (i != except && oracle_beyond(&set->points[i], middle, set->unit_squared) <= 0);
    ck_assert(right);
    free(listed);
}

/* About a point, and about a centre whose disk has it on its boundary. */
static void check_searches(fh_context *context, fh_neighbours *neighbours, const point_set *set,
                           size_t point)
{
    const size_t *found = NULL;
    size_t count = 0;
    ck_assert_int_eq(fh_neighbours_of(context, neighbours, point, &found, &count), FH_OK);
    assert_listed(set, &set->points[point], point, found, count);

    oracle_point centre;
    mpq_inits(centre.x, centre.y, NULL);
    mpq_add(centre.x, set->points[point].x, set->unit);
    mpq_set(centre.y, set->points[point - point % 2].y);
    char *x = text_of(centre.x);
    char *y = text_of(centre.y);
    ck_assert_int_eq(fh_neighbours_at_text(context, neighbours, x, y, &found, &count), FH_OK);
    assert_listed(set, &centre, SIZE_MAX, found, count);
    free(x);
    free(y);
    mpq_clears(centre.x, centre.y, NULL);
}

START_TEST(neighbours_agree_with_brute_force)
{
    test_random random = test_random_new(3);
    fh_context *context = fh_context_new();
    for (int round = 0; round < test_rounds(200); round++) {
        point_set set = point_set_random(&random, 100);
        fh_delaunay *delaunay = triangulate(context, &set);
        char *radius = text_of(set.unit);
        fh_neighbours *neighbours = NULL;
        ck_assert_int_eq(fh_neighbours_new_text(context, delaunay, radius, &neighbours), FH_OK);
        for (size_t point = 0; point < set.count && point < 8; point++)
            check_searches(context, neighbours, &set, point);
        fh_neighbours_free(neighbours);
        free(radius);
        fh_delaunay_free(delaunay);
        point_set_clear(&set);
    }
    fh_context_free(context);
}
END_TEST

static size_t count_at(fh_context *context, const fh_delaunay *delaunay, double radius, double x,
                       double y)
{
    fh_neighbours *neighbours = NULL;
    ck_assert_int_eq(fh_neighbours_new(context, delaunay, radius, &neighbours), FH_OK);
    const size_t *found = NULL;
    size_t count = 0;
    ck_assert_int_eq(fh_neighbours_at(context, neighbours, x, y, &found, &count), FH_OK);
    fh_neighbours_free(neighbours);
    return count;
}

START_TEST(doubles_mean_their_binary_value)
{
    const double xy[] = {0, 0, 0.3, 0.4, 0.5, 0, -0.0, 0, 1e300, 5e-324};
    fh_context *context = fh_context_new();
    fh_delaunay *delaunay = NULL;
    ck_assert_int_eq(fesetround(FE_UPWARD), 0);
    ck_assert_int_eq(fh_delaunay_build(context, xy, 5, &delaunay), FH_OK);
    ck_assert_uint_eq(fh_delaunay_vertex(delaunay, 3), 0);
    ck_assert_uint_eq(fh_delaunay_triangle_count(delaunay), 2);

    /* As doubles, (0.3, 0.4) is just over 0.5 from the origin. */
    ck_assert_uint_eq(count_at(context, delaunay, 0.5, 0, 0), 3);
    ck_assert_uint_eq(count_at(context, delaunay, 0, 0, 0), 2);
    ck_assert_uint_eq(count_at(context, delaunay, 0, 1e300, 0), 0);
    ck_assert_uint_eq(count_at(context, delaunay, 5e-324, 1e300, 0), 1);
    ck_assert_int_eq(fegetround(), FE_UPWARD);
    ck_assert_int_eq(fesetround(FE_TONEAREST), 0);
    fh_delaunay_free(delaunay);

    ck_assert_int_eq(fh_delaunay_build(context, NULL, 0, &delaunay), FH_OK);
    ck_assert_uint_eq(count_at(context, delaunay, 1, 0, 0), 0);
    fh_delaunay_free(delaunay);
    fh_context_free(context);
}
END_TEST

static void assert_refused(const fh_context *context, fh_status status, const char *message)
{
    ck_assert_int_eq(status, FH_ERROR_INPUT);
    ck_assert_str_eq(fh_context_message(context), message);
}

START_TEST(bad_input_is_named)
{
    fh_context *context = fh_context_new();
    fh_delaunay *delaunay = NULL;
    const char *const texts[] = {"1/3", "0", "1", "one"};
    assert_refused(context, fh_delaunay_build_text(context, texts, 2, &delaunay),
                   "point 1: \"one\" is not a number");
    assert_refused(context, fh_delaunay_build(context, (double[]){0, NAN}, 1, &delaunay),
                   "point 0: NaN is not a finite number");
    assert_refused(context, fh_delaunay_build(context, NULL, 1, &delaunay),
                   "the coordinates are NULL");
    ck_assert_int_eq(fh_delaunay_build_text(context, texts, 1, &delaunay), FH_OK);

    fh_neighbours *neighbours = NULL;
    assert_refused(context, fh_neighbours_new(context, delaunay, -1, &neighbours),
                   "the radius is negative");
    ck_assert_int_eq(fh_neighbours_new(context, delaunay, 1, &neighbours), FH_OK);
    const size_t *found = NULL;
    size_t count = 0;
    assert_refused(context, fh_neighbours_of(context, neighbours, 1, &found, &count),
                   "there is no point 1 among 1");
    assert_refused(context, fh_neighbours_at_text(context, neighbours, "1/3", "", &found, &count),
                   "\"\" is not a number");
    fh_neighbours_free(neighbours);
    fh_delaunay_free(delaunay);
    fh_context_free(context);
}
END_TEST

static int cancel_later(void *calls_left, const char *phase, double done)
{
    (void)phase;
    (void)done;
    return --*(int *)calls_left < 0;
}

START_TEST(every_phase_can_be_cancelled)
{
    const char *const texts[] = {"1/3", "0", "1", "2/3", "0", "1"};
    fh_context *context = fh_context_new();
    fh_delaunay *delaunay = NULL;
    int allowed = 0;
    for (int calls_left = 0; !delaunay; calls_left = ++allowed) {
        fh_context_set_progress(context, cancel_later, &calls_left);
        const fh_status status = fh_delaunay_build_text(context, texts, 3, &delaunay);
        ck_assert_int_eq(status, delaunay ? FH_OK : FH_CANCELLED);
    }
    ck_assert_int_gt(allowed, 3);
    fh_delaunay_free(delaunay);
    fh_context_free(context);
}
END_TEST

static fh_status build_and_search(fh_context *context, const char *const *texts, size_t count)
{
    fh_delaunay *delaunay = NULL;
    fh_neighbours *neighbours = NULL;
    const size_t *found = NULL;
    size_t found_count = 0;
    fh_status status = fh_delaunay_build_text(context, texts, count, &delaunay);
    if (status == FH_OK)
        status = fh_neighbours_new_text(context, delaunay, "10/3", &neighbours);
    if (status == FH_OK)
        status = fh_neighbours_at_text(context, neighbours, "1/7", "0", &found, &found_count);
    ck_assert_uint_eq(found_count, status == FH_OK ? count : 0);
    fh_neighbours_free(neighbours);
    fh_delaunay_free(delaunay);
    return status;
}

START_TEST(every_allocation_can_fail)
{
    const char *const texts[] = {"1/3", "0", "1", "2/3", "0", "1", "1/3", "0"};
    allocation_tracker_open();
    fh_context *context = fh_context_new();
    const long blocks = allocation_tracker_blocks();
    allocation_tracker_fail_at(0);
    ck_assert_int_eq(build_and_search(context, texts, 4), FH_OK);
    for (long at = allocation_tracker_allocations(); at > 0; at--) {
        allocation_tracker_fail_at(at);
        ck_assert_int_eq(build_and_search(context, texts, 4), FH_ERROR_MEMORY);
        ck_assert_int_eq(allocation_tracker_blocks(), blocks);
    }
    allocation_tracker_fail_at(0);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("delaunay");
    if (allocation_tracker_serves("every_allocation_can_fail")) /* first: it must see every block */
        tcase_add_test(tests, every_allocation_can_fail);
    tcase_add_test(tests, circles_are_empty);
    tcase_add_loop_test(tests, every_shape_at_every_size, 0, POINT_SHAPES);
    tcase_add_test(tests, neighbours_agree_with_brute_force);
    tcase_add_test(tests, doubles_mean_their_binary_value);
    tcase_add_test(tests, bad_input_is_named);
    tcase_add_test(tests, every_phase_can_be_cancelled);
    Suite *suite = suite_create("delaunay");
    suite_add_tcase(suite, tests);
    return suite;
}
