/* Named terrains whose canonical forms are known, and the calls that build a terrain. */
#include "tests/support/reading.h"
#include "tests/support/support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ITEMS = 32, ITEM_SIZE = 64 };

static int compare_texts(const void *a, const void *b)
{
    return strcmp(a, b);
}

static void spell_site(char text[ITEM_SIZE / 2], const fh_canonical_terrain *canonical, size_t site)
{
    const size_t length = fh_number_format(text, ITEM_SIZE / 4, &canonical->sites.exact[2 * site]);
    ck_assert_uint_lt(length, ITEM_SIZE / 4);
    text[length] = ' ';
    (void)fh_number_format(&text[length + 1], ITEM_SIZE / 4, &canonical->sites.exact[2 * site + 1]);
}

/* Walls as "a>b" with the region on the left or as "a-b", and lone sites, in alphabetical order. */
static void assert_canonical(const fh_canonical_terrain *canonical, const char *expected)
{
    char items[MOST_ITEMS][ITEM_SIZE], from[ITEM_SIZE / 2], to[ITEM_SIZE / 2];
    size_t count = 0;
    ck_assert_uint_le(canonical->wall_count + canonical->sites.count, MOST_ITEMS);
    for (const fh_wall *wall = canonical->walls; count < canonical->wall_count; wall++) {
        spell_site(from, canonical, wall->from);
        spell_site(to, canonical, wall->to);
        const bool reversed = !wall->solid && strcmp(from, to) > 0;
        (void)snprintf(items[count++], ITEM_SIZE, "%s%c%s", reversed ? to : from,
                       wall->solid ? '>' : '-', reversed ? from : to);
    }
    for (size_t site = 0; site < canonical->sites.count; site++)
        if (!canonical->incident ||
            canonical->first_incident[site] == canonical->first_incident[site + 1])
            spell_site(items[count++], canonical, site);
    qsort(items, count, ITEM_SIZE, compare_texts);
    char all[MOST_ITEMS * (ITEM_SIZE + 2)] = "";
    for (size_t i = 0, length = 0; i < count; i++)
        length +=
            (size_t)snprintf(&all[length], sizeof all - length, "%s%s", i ? ", " : "", items[i]);
    ck_assert_str_eq(all, expected);
}

static void assert_canonical_of(test_reading *reading, const char *expected)
{
    fh_canonical_terrain *canonical = NULL;
    ck_assert_msg(!test_build_canonical(reading, &canonical), "%s",
                  fh_context_message(reading->context));
    assert_canonical(canonical, expected);
    fh_canonical_terrain_free(canonical);
}

#define SQUARE "0 0>4 0, 0 4>0 0, 4 0>4 4, 4 4>0 4"
#define SQUARE_RING "(0 0, 4 0, 4 4, 0 4, 0 0)"
#define FRAME "0 0>4 0, 0 4>0 0, 1 1>1 3, 1 3>3 3, 3 1>1 1, 3 3>3 1, 4 0>4 4, 4 4>0 4"
#define FRAME_POLY "8 2 0 0\n1 0 0\n2 4 0\n3 4 4\n4 0 4\n5 1 1\n6 3 1\n7 3 3\n8 1 3\n"
#define FRAME_SEGMENTS "8 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n5 5 6\n6 6 7\n7 7 8\n8 8 5\n"

static const struct {
    const char *text, *canonical;
} known[] = {
    {"", ""},
    {"1,2\n1.0,2\n3,1/2", "1 2, 3 0.5"},
    {"POLYGON ((0 0, 0 4, 0 4, 4 4, 4 2, 4 0))", SQUARE},
    {"POLYGON ((0 0, 4 0, 4 4)) POLYGON ((0 0, 4 4, 0 4))", SQUARE},
    {"POLYGON (" SQUARE_RING ") POINT (1 1) POINT (2 0) LINESTRING (0 0, 4 4, 4 1)", SQUARE},
    {"POLYGON (" SQUARE_RING ", (1 1, 3 1, 3 3, 1 3))", FRAME},
    {"POLYGON (" SQUARE_RING ", (1 1, 2 1, 2 3, 1 3), (2 1, 3 1, 3 3, 2 3))", FRAME},
    {"POLYGON (" SQUARE_RING ", (1 1, 3 1, 3 3, 1 3)) POLYGON ((1 1, 3 1, 3 3, 1 3))", SQUARE},
    {"POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0, 1 1, 1 3, 3 3, 3 1, 1 1, 0 0))", FRAME},
    {"POLYGON (" SQUARE_RING ", (2 -1, 5 -1, 5 5, 2 5))", "0 0>2 0, 0 4>0 0, 2 0>2 4, 2 4>0 4"},
    {"POLYGON (" SQUARE_RING ", " SQUARE_RING ")", "0 0-0 4, 0 0-4 0, 0 4-4 4, 4 0-4 4"},
    {"POLYGON ((0 0, 4 0, 6 0, 4 0, 4 4, 2 2, 4 4, 0 4))",
     "0 0>4 0, 0 4>0 0, 4 0-6 0, 4 0>4 4, 4 4>0 4"},
    {"POLYGON ((0 0, 1 1, 3 3, 0 0)) POLYGON ((5 5, 5 5, 5 5))", "0 0-3 3, 5 5"},
    {"LINESTRING (0 0, 2 0) LINESTRING (3 0, 1 0) LINESTRING (3 0, 5 0) POINT (4 0)", "0 0-5 0"},
    {"LINESTRING (0 0, 1 1) LINESTRING (0 1, 1/2 0)",
     "0 0-1/3 1/3, 0 1-1/3 1/3, 0.5 0-1/3 1/3, 1 1-1/3 1/3"},
    {"LINESTRING (0 0, 2 0) POINT (1 1e-40)", "0 0-2 0, 1 1e-40"},
    {"LINESTRING (1 1, 1 1)", "1 1"},
    {FRAME_POLY FRAME_SEGMENTS "1\n1 2 2\n", FRAME},
    {FRAME_POLY "0 2 0 0\n" FRAME_SEGMENTS "1\n1 2 2\n", FRAME},
    {FRAME_POLY FRAME_SEGMENTS "0\n", SQUARE},
    {FRAME_POLY FRAME_SEGMENTS "1\n1 0.5 2\n",
     "0 0-0 4, 0 0-4 0, 0 4-4 4, 1 1>3 1, 1 3>1 1, 3 1>3 3, 3 3>1 3, 4 0-4 4"},
    {"3 2 0 0\n0 0 0\n1 1 0\n2 5 5\n1 0\n0 0 1\n0\n", "0 0-1 0, 5 5"},
};

START_TEST(known_grounds)
{
    test_reading *reading = test_reading_new();
    ck_assert_int_eq(test_read_text(reading, known[_i].text), FH_OK);
    assert_canonical_of(reading, known[_i].canonical);
    test_reading_free(reading);
}
END_TEST

static const struct {
    const char *text, *message;
} crossed[] = {
    {"POINT (9 9)\n\nPOLYGON ((0 0, 2 2, 2 0, 0 2))", "in:3: a ring crosses itself at (1, 1)"},
    {"POLYGON ((0 0, 1 1, 2 2, 2 0, 1 1, 0 2))", "in:1: a ring crosses itself at (1, 1)"},
    {"POLYGON (" SQUARE_RING ",\n(0 0, 1 1, 0.5 0, 0 1))",
     "in:2: a ring crosses itself at (0.33333333333333333, 0.33333333333333333)"},
    {"POLYGON ((0 0, 1 0, 0 1, 0 0, 1 0, 0 1))", "in:1: a ring crosses itself at (0, 0)"},
};

START_TEST(a_crossed_ring_is_refused_with_its_place)
{
    test_reading *reading = test_reading_new();
    fh_canonical_terrain *canonical = NULL;
    ck_assert_int_eq(test_read_text(reading, crossed[_i].text), FH_OK);
    ck_assert_int_eq(test_build_canonical(reading, &canonical), FH_ERROR_INPUT);
    ck_assert_str_eq(fh_context_message(reading->context), crossed[_i].message);
    ck_assert_ptr_null(canonical);
    test_reading_free(reading);
}
END_TEST

START_TEST(a_hole_outside_its_outline_gets_a_note)
{
    test_reading *reading = test_reading_new();
    ck_assert_int_eq(test_read_text(reading, "POLYGON (" SQUARE_RING ", (5 5, 6 5, 5 6))"), FH_OK);
    assert_canonical_of(reading, SQUARE);
    test_assert_contains(reading->notes, "in:1: a hole is not inside");
    test_reading_free(reading);
}
END_TEST

START_TEST(shapes_come_from_doubles_and_from_text)
{
    static const double rings[] = {0, 0, 4, 0, 4, 4, 0, 4, 1, 1, 3, 1, 3, 3, 1, 3};
    static const char *const texts[] = {"5", "0.1", "6", "1/3", "7", "0", "7", "1"};
    test_reading *reading = test_reading_new();
    fh_context *context = reading->context;
    ck_assert(!fh_terrain_add_polygon(context, reading->terrain, rings, (size_t[]){4, 4}, 2));
    ck_assert(!fh_terrain_add_points(context, reading->terrain, (double[]){8, 0.25}, 1));
    ck_assert(!fh_terrain_add_points_text(context, reading->terrain, texts, 2));
    ck_assert(!fh_terrain_add_polyline_text(context, reading->terrain, &texts[4], 2));
    ck_assert(!fh_terrain_add_polyline(context, reading->terrain, NULL, 0));
    assert_canonical_of(reading, FRAME ", 5 0.1, 6 1/3, 7 0-7 1, 8 0.25");
    test_reading_free(reading);
}
END_TEST

START_TEST(a_failed_call_adds_nothing)
{
    static const char *const texts[] = {"0", "0", "4", "0", "0", "4", "1/3", "1", "1/7", "one"};
    test_reading *reading = test_reading_new();
    fh_context *context = reading->context;
    ck_assert_int_eq(test_read_text(reading, "LINESTRING (7 7, 8 8)"), FH_OK);
    ck_assert_int_eq(
        fh_terrain_add_polygon_text(context, reading->terrain, texts, (size_t[]){3, 2}, 2),
        FH_ERROR_INPUT);
    ck_assert_str_eq(fh_context_message(context), "y of point 4: \"one\" is not a number");
    ck_assert_int_eq(
        fh_terrain_add_polyline(context, reading->terrain, (double[]){0, 0, NAN, 1}, 2),
        FH_ERROR_INPUT);
    ck_assert_int_eq(fh_terrain_add_points(context, reading->terrain, NULL, 1), FH_ERROR_INPUT);
    ck_assert_int_eq(test_read_text(reading, "LINESTRING (0 0, 1 1) POINT (1)"), FH_ERROR_INPUT);
    assert_canonical_of(reading, "7 7-8 8");
    test_reading_free(reading);
}
END_TEST

START_TEST(only_points_take_an_irrational_reach)
{
    test_reading *reading = test_reading_new();
    fh_canonical_terrain *canonical = NULL;
    mpq_t squared;
    mpq_init(squared);
    mpq_set_ui(squared, 2, 9);
    ck_assert_int_eq(test_read_text(reading, "LINESTRING (1 1, 1 1)"), FH_OK);
    ck_assert_int_eq(
        fh_canonical_terrain_build(reading->context, &canonical, reading->terrain, squared), FH_OK);
    ck_assert(!canonical->reach_is_rational);
    fh_canonical_terrain_free(canonical);
    ck_assert_int_eq(test_read_text(reading, "LINESTRING (1 1, 2 2)"), FH_OK);
    ck_assert_int_eq(
        fh_canonical_terrain_build(reading->context, &canonical, reading->terrain, squared),
        FH_ERROR_INPUT);
    mpq_set_ui(squared, 4, 9);
    ck_assert_int_eq(
        fh_canonical_terrain_build(reading->context, &canonical, reading->terrain, squared), FH_OK);
    ck_assert_int_eq(mpq_cmp_ui(canonical->reach, 2, 3), 0);
    fh_canonical_terrain_free(canonical);
    mpq_clear(squared);
    test_reading_free(reading);
}
END_TEST

START_TEST(a_saved_canonical_has_its_indices_checked)
{
    fh_context *context = fh_context_new();
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    for (uint32_t to = 0; to < 3; to++) {
        fh_number *exact = fh_allocate_zeroed(4, sizeof *exact);
        fh_wall *wall = fh_allocate(1, sizeof *wall);
        ck_assert(exact && wall);
        exact[0] = fh_number_from_double(3);
        *wall = (fh_wall){0, to, false};
        fh_canonical_terrain *canonical = NULL;
        ck_assert_int_eq(fh_canonical_terrain_adopt(context, &canonical, exact, 2, wall, 1, one),
                         to == 1 ? FH_OK : FH_ERROR_INPUT);
        if (canonical)
            assert_canonical(canonical, "0 0-3 0");
        fh_canonical_terrain_free(canonical);
    }
    mpq_clear(one);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("canonical terrain");
    TCase *tests = tcase_create("named");
    tcase_add_loop_test(tests, known_grounds, 0, sizeof known / sizeof *known);
    tcase_add_loop_test(tests, a_crossed_ring_is_refused_with_its_place, 0,
                        sizeof crossed / sizeof *crossed);
    tcase_add_test(tests, a_hole_outside_its_outline_gets_a_note);
    tcase_add_test(tests, shapes_come_from_doubles_and_from_text);
    tcase_add_test(tests, a_failed_call_adds_nothing);
    tcase_add_test(tests, only_points_take_an_irrational_reach);
    tcase_add_test(tests, a_saved_canonical_has_its_indices_checked);
    suite_add_tcase(suite, tests);
    return suite;
}
