/* PCD, TSPLIB, Triangle and GeoJSON in their less usual forms, the formats that are refused by
 * name, and what an export keeps of its terrain. */
#include "tests/support/reading.h"
#include "tests/support/support.h"
#include "tests/support/written.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *text;
    size_t size;
    const char *expected; /* the points, or a part of the message */
    const char *note;     /* a part of the notes; NULL if there are none */
    bool skip_missing;
} example;

#define GIVES(input, result) .text = (input), .size = sizeof(input) - 1, .expected = (result)
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define PCD(fields, points) "# .PCD v0.7\nVERSION 0.7\n" fields "\nPOINTS " points "\nDATA "
#define TSP "NAME : a\nDIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\n"
#define NODES "NODE_COORD_SECTION\n1 63 71\n2 94 7\n"
#define POINT "\"geometry\":{\"type\":\"Point\",\"coordinates\":[1,2]}"
#define ZEROS "\0\0\0\0\0\0\0\0\0\0"
#define FIFTY_ZEROS ZEROS ZEROS ZEROS ZEROS ZEROS

static const example accepted[] = {
    {GIVES(PCD("FIELDS x y z", "2") "ascii\n0.5 0.25 0.1\n4.5 0.5 0.2\n", "0.5 0.25, 4.5 0.5"),
     .note = "heights"},
    {GIVES(PCD("FIELDS n y x\nCOUNT 3 1 1", "1") "ascii\n7 8 9 2 1\n", "1 2")},
    {GIVES(PCD("FIELDS x y z", "3") "ascii\nnan nan nan\n1 2 3\n4 5 nan\n", "1 2"),
     .note = "skipped 2 rows", .skip_missing = true},
    {GIVES(TSP "FIXED_EDGES_SECTION\n1 2\n-1\n" NODES "EOF\n", "63 71, 94 7")},
    {GIVES(TSP "DEPOT_SECTION\n1\n-1\nDEMAND_SECTION\n1 0\n2 5\n" NODES, "63 71, 94 7")},
    {GIVES(TSP "DISPLAY_DATA_SECTION\n1 0 0\n2 1 1\n" NODES, "63 71, 94 7")},
    {GIVES("cross_section,x,y\na,1,2\n", "1 2")},
    {GIVES("3\n1 0 0\n2 4 0\n3 0 3\n", "0 0, 4 0, 0 3")},
    {GIVES("1\n0 5 6\n", "5 6")},
    {GIVES("2 2\n1 0 0\n2 4 0\n", "0 0, 4 0")},
    {GIVES("2 2 1\n1 0 0 9\n2 4 0 9\n", "0 0, 4 0")},
    {GIVES("3 2 0\n1 0 0\n2 4 0\n3 0 3\n", "0 0, 4 0, 0 3"), .note = "heading of a Triangle"},
    {GIVES("{\"type\":\"Feature\",\"x\":\"tile-3\"," POINT "}", "1 2")},
    {GIVES("{\"z\":3,\"y\":[1],\"X\":{},\"crs\":7," POINT ",\"type\":\"Feature\"}", "1 2")},
    {GIVES("name x y\nv 1 2\nf 3 4\n", "1 2, 3 4")},
    {GIVES("LASF,x,y\na,1,2\n", "1 2")},
};

static const example refused[] = {
    {GIVES(PCD("FIELDS x y", "2") "ascii\n1 2\n", "in:4: POINTS is 2, but 1 points follow")},
    {GIVES(PCD("FIELDS x y", "1") "ascii\n1 2 3\n", "in:6: a point of this PCD file has 2")},
    {GIVES(PCD("FIELDS x y", "1") "ascii\nnan nan\n", "in:6: x is missing")},
    {GIVES(PCD("FIELDS a b", "1") "ascii\n1 2\n", "in:3: the FIELDS")},
    {GIVES(PCD("FIELDS x y\nCOUNT 1", "1") "ascii\n1 2\n", "in:4: COUNT")},
    {GIVES(PCD("FIELDS x y", "1") "binary\nabcdefgh", "a binary PCD")},
    {GIVES(PCD("FIELDS x y", "1") "binary\n" FIFTY_ZEROS, "a binary PCD")},
    {GIVES("3\n1 0 0\n2 4 0\n", "ends after 2 of its 3 vertices")},
    {GIVES("[{\"x\":\"tile-3\",\"y\":1}]", "in:1: \"tile-3\" is not a number")},
    {GIVES("[{\"x\":1,\n\"y\":[]}]", "in:2: \"y\" should be a number, not an array")},
    {GIVES("# Blender\no a\nv 0 0 0\nv 4 0 0\nv 0 4 0\nf 1 2 3\n", "OBJ mesh")},
    {GIVES("OFF\n3 1 0\n0 0 0\n4 0 0\n0 4 0\n3 0 1 2\n", "an OFF mesh")},
    {GIVES("ply\r\nformat ascii 1.0\r\n", "a PLY mesh")},
    {GIVES("ply\nformat binary_little_endian 1.0\nend_header\n" FIFTY_ZEROS, "a PLY mesh")},
    {GIVES("solid a\n facet normal 0 0 1\n", "an STL mesh")},
    {GIVES(FIFTY_ZEROS ZEROS ZEROS ZEROS "\1\0\0\0" FIFTY_ZEROS, "an STL mesh")},
    {GIVES("NCOLS 3\nNROWS 2\n", "an Esri ASCII grid")},
    {GIVES("999\nby hand\n  0\nSECTION\n  2\nENTITIES\n", "a DXF drawing")},
    {GIVES("P2\n# map\n2 2\n255\n0 1\n2 3\n", "a PGM")},
    {GIVES("P5 2 1 255\n\xfe\xfe", "a PGM")},
    {GIVES("<?xml version=\"1.0\"?>\n<kml>", "KML")},
    {GIVES("LASF" FIFTY_ZEROS, "a LAS")},
    {GIVES("II*\0\x08", "GeoTIFF")},
    {GIVES("SQLite format 3\0", "GeoPackage")},
    {GIVES("\0\0\x27\x0a", "a shapefile")},
    {GIVES("PK\3\4", "xlsx")},
    {GIVES("\x1f\x8b\x08", "gzip -dc")},
};

START_TEST(less_usual_forms_are_read)
{
    const example *given = &accepted[_i];
    test_reading *reading = test_reading_new();
    fh_read_options *options = fh_read_options_new();
    fh_read_options_set_skip_missing(options, given->skip_missing);
    ck_assert_msg(test_read_bytes(reading, given->text, given->size, options) == FH_OK, "%s",
                  fh_context_message(reading->context));
    char points[256] = "";
    for (size_t i = 0, length = 0; i < reading->terrain->xy.count; i++) {
        if (i > 0)
            length += (size_t)snprintf(&points[length], 3, "%s", i % 2 ? " " : ", ");
        length += fh_number_format(&points[length], 16, &reading->terrain->xy.items[i]);
    }
    ck_assert_str_eq(points, given->expected);
    if (given->note)
        test_assert_contains(reading->notes, given->note);
    else
        ck_assert_str_eq(reading->notes, "");
    fh_read_options_free(options);
    test_reading_free(reading);
}
END_TEST

START_TEST(refusals_name_the_cause)
{
    const example *given = &refused[_i];
    test_reading *reading = test_reading_new();
    ck_assert_int_eq(test_read_bytes(reading, given->text, given->size, NULL), FH_ERROR_INPUT);
    test_assert_contains(fh_context_message(reading->context), given->expected);
    test_reading_free(reading);
}
END_TEST

#define WITH_CRS(crs) "{\"type\":\"Point\",\"coordinates\":[1,2],\"crs\":" crs "}"

START_TEST(a_crs_becomes_strict_ascii)
{
    test_reading *reading = test_reading_new();
    char *text = NULL;
    fh_freespace *space = test_space_of(
        reading->context,
        WITH_CRS("{\"a\\\"\":[\"\\\\\xc3\xa9\xe9\\n\xf0\x9f\x98\x80\",4326,true,null]}"), "1");
    text = test_written(reading->context, space, FH_FORMAT_GEOJSON, NULL);
    test_assert_contains(text, "\"crs\": {\"a\\u0022\": [\"\\u005c\\u00e9\\u00e9\\u000a\\ud83d"
                               "\\ude00\", 4326, true, null]}, ");
    free(text);
    fh_freespace_free(space);
    test_reading_free(reading);
}
END_TEST

START_TEST(files_must_agree_on_the_crs)
{
    test_reading *reading = test_reading_new();
    ck_assert_int_eq(test_read_text(reading, WITH_CRS("{\"a\":1}")), FH_OK);
    ck_assert_int_eq(test_read_text(reading, WITH_CRS("{\"a\": 1.0}")), FH_OK);
    ck_assert_int_eq(test_read_text(reading, "1,2\n"), FH_OK);
    ck_assert_int_eq(test_read_text(reading, WITH_CRS("{\"a\":2}") "]"), FH_ERROR_INPUT);
    ck_assert_str_eq(reading->terrain->crs, "{\"a\": 1}");
    ck_assert_str_eq(reading->notes, "");
    ck_assert_int_eq(test_read_text(reading, WITH_CRS("{\"a\":2}")), FH_OK);
    test_assert_contains(reading->notes, "more than one \"crs\"");
    ck_assert_int_eq(test_read_text(reading, WITH_CRS("{\"a\":1}")), FH_OK);
    ck_assert_ptr_null(reading->terrain->crs);
    test_reading_free(reading);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("read_formats");
    TCase *all = tcase_create("all");
    tcase_add_loop_test(all, less_usual_forms_are_read, 0, COUNT(accepted));
    tcase_add_loop_test(all, refusals_name_the_cause, 0, COUNT(refused));
    tcase_add_test(all, a_crs_becomes_strict_ascii);
    tcase_add_test(all, files_must_agree_on_the_crs);
    suite_add_tcase(suite, all);
    return suite;
}
