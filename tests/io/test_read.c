/* Every format as people save it: the points read, the notes made, and the messages for the rest.
 */
#include "io/terrain/query_points.h"
#include "tests/support/reading.h"
#include "tests/support/support.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *text;
    const char *expected; /* the points and paths, or the start of the message */
    const char *note;     /* part of the notes; NULL if there are none */
    const char *columns, *decimal, *delimiter;
    bool skip_missing, numbered_header;
} example;

/* "x y" for each point, after L for a line, O an outline, H a hole, F a .poly segment or P a hole
 * seed. */
static void assert_terrain(const fh_terrain *terrain, const char *expected)
{
    char text[512] = "", x[64], y[64];
    for (size_t i = 0, path = 0, length = 0; i < fh_terrain_point_count(terrain); i++) {
        static const char *const marks[] = {"L ", "O ", "H ", "F ", "P "};
        const bool starts = path < terrain->paths.count && terrain->paths.items[path].first == i;
        (void)fh_number_format(x, sizeof x, &terrain->xy.items[2 * i]);
        (void)fh_number_format(y, sizeof y, &terrain->xy.items[2 * i + 1]);
        length += (size_t)snprintf(&text[length], sizeof text - length, "%s%s%s %s", i ? ", " : "",
                                   starts ? marks[terrain->paths.items[path++].kind] : "", x, y);
        ck_assert_uint_lt(length, sizeof text);
    }
    ck_assert_str_eq(text, expected);
}

static fh_status read_example(test_reading *reading, const example *given)
{
    fh_read_options *options = fh_read_options_new();
    ck_assert(!given->columns ||
              !fh_read_options_set_columns(reading->context, options, given->columns));
    ck_assert(!given->decimal ||
              !fh_read_options_set_decimal(reading->context, options, given->decimal));
    ck_assert(!given->delimiter ||
              !fh_read_options_set_delimiter(reading->context, options, given->delimiter));
    fh_read_options_set_skip_missing(options, given->skip_missing);
    fh_read_options_set_numbered_header(options, given->numbered_header);
    const fh_status status = test_read_bytes(reading, given->text, strlen(given->text), options);
    fh_read_options_free(options);
    return status;
}

#define TWO "1.5 2, -3 4000"
/* The coordinates of TWO as little-endian doubles, and its points as WKB. */
#define FIRST_XY "000000000000F83F0000000000000040"
#define SECOND_XY "00000000000008C0000000000040AF40"
#define FIRST_WKB "0101000000" FIRST_XY
#define SECOND_WKB "0101000000" SECOND_XY
#define NAN_WKB "000000000000F87F"
#define RING_WKB "03000000" FIRST_XY SECOND_XY "00000000000000000000000000000000"
#define GIVES(input, points) .text = (input), .expected = (points)

static const example accepted[] = {
    {GIVES("", "")},
    {GIVES("x,y\n", "")},
    {GIVES("id,WKT\n", "")},
    {GIVES("1.5,2\n-3,4e3", TWO)},
    {GIVES("3/2 +2\n  -3.\t 4.0D+03  \n", TWO)},
    {GIVES("\xef\xbb\xbf"
           "1.5, 2\r\n\r\n-3 , 4000\r\n\x1a",
           TWO)},
    {GIVES("1.5|2\r-3|4000\r", TWO)},
    {GIVES("1,5 2\n-3,0 4000\n", TWO)},
    {GIVES("sep=;\nx;y;\n1,5;2;\n;;\n\xe2\x88\x92"
           "3;4\xc2\xa0"
           "000;\n",
           TWO)},
    {GIVES("\"x\",\"y\"\n\"1,5\",\"2\"\n'-3',\" 4000 \"\n", TWO)},
    {GIVES("x,y\n\"1,234.5\",\"2,000\"\n", "1234.5 2000")},
    {GIVES("1,500;2\n-3;4000", TWO)},
    {GIVES("1,500\t2\n-3\t4.000", TWO), .decimal = "comma"},
    {GIVES("1.5\t2\n-3\t4,000", TWO), .decimal = "."},
    {GIVES("# a, \"b\n% c\n1.5,2 # d, e\n// f\n#9,9\n-3,4000", TWO)},
    {GIVES("1.5\t\t2\n-3\t4000\n", TWO)},
    {GIVES("Trees, north plot\n\nY (m);name;X (m)\n2;\"a;\"\"b\"\"\nc\";1,5\n4000;F\xf6hre;-3",
           TWO)},
    {GIVES("id Northing [m] EASTING [m]\n1 2 1.5\n2 4000 -3\n", TWO)},
    {GIVES("UTM_Y,n,utmX\n2,7,1.5\n4000,8,-3\n", TWO)},
    {GIVES("lat,lon,x,y\n1,1,1.5,2\n1,1,-3,4000\n", TWO)},
    {GIVES("# y x\n2 1.5\n4000 -3\n", TWO)},
    {GIVES("x,y\nm,m\n1.5,2\n\xef\xbb\xbfx,y\n-3,4000\n", TWO)},
    {GIVES("\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" -3 4000\n", TWO)},
    {GIVES("x y name\n1.5 2 old oak\n-3 4000\n", TWO)},
    {GIVES("name,x,y\nPoint (1),1.5,2\nPoint (2),-3,4000\n", TWO)},
    {GIVES("first,second\n1.5,2\n-3,4000\n", TWO), .note = "1 (\"first\") and 2 (\"second\")"},
    {GIVES("x y\n1 1.5 2\n2 -3 4000\n", TWO), .note = "row names, so columns 2 and 3"},
    {GIVES("x y\n1 1.5 2\n2 -3 4000\n", TWO), .columns = "x,y", .note = "row names"},
    {GIVES("y,x\noak,2,1.5\nelm,4000,-3\n", TWO), .note = "columns 3 and 2"},
    {GIVES("x y\n7 1.5 2\n3 -3 4000\n", TWO), .columns = "2,3"},
    {GIVES("x y\n1 2 oak\n2 5 elm\n", "1 2, 2 5")},
    {GIVES("V1 V2\n1 1.5 2\n2 -3 4000\n", TWO), .note = "2 (\"V1\") and 3 (\"V2\")"},
    {GIVES("\"\",\"V1\",\"V2\"\n\"1\",1.5,2\n\"2\",-3,4000\n", TWO), .note = "2 (\"V1\") and 3"},
    {GIVES(",0,1\n0,1.5,2\n1,-3,4000\n", TWO), .note = "2 (\"0\") and 3 (\"1\")"},
    {GIVES(",0,1\n7,1.5,2\n4,-3,4000\n", TWO), .columns = "2,3",
     .note = "line 1 is taken as a header"},
    {GIVES(" 0 1\n0 1.5 2\n1 -3 4000\n", TWO), .note = "2 (\"0\") and 3 (\"1\")"},
    {GIVES("0,1\n1.5,2\n-3,4000\n", "0 1, " TWO), .note = "give --numbered-header"},
    {GIVES("0,1\n1.5,2\n-3,4000\n0,1\n", TWO ", 0 1"), .numbered_header = true,
     .note = "as a header"},
    {GIVES("1.5,2\n-3,4000\n", TWO), .numbered_header = true},
    {GIVES("1.5 2 7\n-3 4000 8\n", TWO), .note = "heights"},
    {GIVES("1.5 2 7\n0 0 nan\n-3 4000 8\n", TWO), .skip_missing = true, .note = "skipped 1 row"},
    {GIVES("x,y,z\n1.5,2,7\n0,0,\n-3,4000,8\n", TWO), .skip_missing = true,
     .note = "skipped 1 row"},
    {GIVES("x,y,z\n1.5,2,7\n-3,4000,nan\n", TWO), .columns = "x,y", .note = "kept 1 row"},
    {GIVES("x,y,tree height\n1.5,2,7\n-3,4000,NA\n", TWO), .note = "kept 1 row"},
    {GIVES("x,y,z\n1.5,2,\n-3,4000,\n", TWO), .note = "heights"},
    {GIVES("\"\",\"h\",\"geometry\"\n\"1\",0.1,c(1.5, 2)\n\"2\",0.2,c(-3, 4000)\n", TWO)},
    {GIVES("id,h,g\n1,7,\"{\"\"type\"\": \"\"LineString\"\", \"\"coordinates\"\": [[1.5, 2], [-3, "
           "4000]]}\"\n",
           "L " TWO)},
    {GIVES("1\t{\"type\": \"MultiPoint\", \"coordinates\": [[1.5, 2], [-3, 4000]]}\n", TWO)},
    {GIVES("id,h,geom\n1,7," FIRST_WKB "\n2,8,\\x" SECOND_WKB "\n", TWO)},
    {GIVES("x,y,geom\n1.5,2," SECOND_WKB "\n", "1.5 2"),
     .note = "--columns 3 reads the geometries"},
    {GIVES("000000000100000001,1.5\n", "100000001 1.5")},
    {GIVES("010100000000000000000000400000000000000040", "2 2")},
    {GIVES("0x00000000013ff80000000000004000000000000000\n0101000000" NAN_WKB NAN_WKB
           "\n" SECOND_WKB,
           TWO)},
    {GIVES("01B90B0000" FIRST_XY SECOND_XY "\n01D1070000" SECOND_XY NAN_WKB, TWO),
     .note = "heights"},
    {GIVES("01010000A0E6100000" FIRST_XY NAN_WKB, "1.5 2"), .note = "degrees"},
    {GIVES("010700000002000000010600000000000000010200000002000000" FIRST_XY SECOND_XY, "L " TWO)},
    {GIVES("010300000002000000" RING_WKB RING_WKB, "O " TWO ", 0 0, H " TWO ", 0 0")},
    {GIVES(",0,1\n0,1.5,2\n0,-3,4000\n", TWO), .note = "2 (\"0\") and 3 (\"1\")"},
    {GIVES("nan nan nan\n1.5 2 7\n-3 4000 8\n", TWO), .skip_missing = true,
     .note = "skipped 1 row"},
    {GIVES("Plot geometry\n1.5 2\n-3 4000\n", TWO), .note = "taken as x and y"},
    {GIVES("A test of geometry\n1.5 2\n-3 4000\n", TWO), .note = "taken as x and y"},
    {GIVES("sep=,\n,0,1\n0,1.5,2\n,0,1\n1,-3,4000\n", TWO), .columns = "2,3",
     .note = "line 2 is taken as a header"},
    {GIVES("id,h,g\n1,2,{\"type\": \"MultiPoint\", \"coordinates\": [[1.5,2],[-3,4000]]}\n", TWO)},
    {GIVES("\"h\" \"g\"\n\"1\" 0.1 c(1.5, 2)\n\"2\" 0.2 c(-3, 4000)\n", TWO), .columns = "g"},
    {GIVES("\"x\" \"y\" \"n\"\n\"7\" 1.5 2 \"a\"\n\"3\" -3 4000 \"b\"\n", TWO)},
    {GIVES("7,2,1.5\n8,4000,-3\n", TWO), .columns = "3,2"},
    {GIVES("a,\"b, c\",L\xc4nge\n7,2,1.5\n8,4000,-3\n", TWO), .columns = "l\xc3\xa4nge,\"b, c\""},
    {GIVES("1,5 2\n", "1.5 2"), .delimiter = "blank"},
    {GIVES("Plot 3 of 2024\nx y\n1.5 2\n-3 4000", TWO), .note = "line 1 is taken as a title"},
    {GIVES("2024 survey\n1.5,2\n-3,4000", TWO), .note = "line 1 is taken as a title"},
    {GIVES("a,1.5,2\nb,-3,4000", TWO), .note = "columns 2 and 3"},
    {GIVES("z,y,x\n9,2,1.5\n9,4000,-3", TWO), .note = "heights"},
    {GIVES("id,x,y\n1,1.5,2\n2,-3,4000\nTotal,-1.5,4002", TWO),
     .note = "1 row of totals, on line 4"},
    {GIVES("id,x,y\n1,1.5,2\n#2,7,7\n3,-3,4000", TWO), .note = "comment, on line 3"},
    {GIVES("x,y\nNA,1\n1.5,2\n#N/A,1\n1,\n-3,4000", TWO), .skip_missing = true,
     .note = "3 rows with a missing coordinate, the first on line 2"},
    {GIVES("Latitude,Longitude\n50,8\n", "8 50"), .note = "degrees"},
    {GIVES("8.4012,49.0134\n8.4023,49.0145\n", "8.4012 49.0134, 8.4023 49.0145"),
     .note = "degrees"},

    {GIVES("point(1.5 2),\n# c\n MultiPoint ( EMPTY, -3 4000 ) ; POLYGON EMPTY", TWO)},
    {GIVES(
        "SRID=25832;GEOMETRYCOLLECTION(GEOMETRYCOLLECTION EMPTY,\nMULTIPOINT((1.5 2),(-3 4000)))",
        TWO)},
    {GIVES("POINTZ(1.5 2 nan)\nPOINT ZM (-3 4000 1 2)", TWO), .note = "heights"},
    {GIVES("MULTILINESTRING ((0 0, 1 1), EMPTY, (2 2, 3 3))", "L 0 0, 1 1, L 2 2, 3 3")},
    {GIVES("MULTIPOLYGON (((0 0, 9 0, 0 9), (1 1, 2 1, 1 2)), ((7 7, 8 7, 7 8)))",
           "O 0 0, 9 0, 0 9, H 1 1, 2 1, 1 2, O 7 7, 8 7, 7 8")},
    {GIVES("id,geom\n1,\"LINESTRING (1.5 2,\n-3 4000)\"\n2,POINT EMPTY\n", "L " TWO)},
    {GIVES("LINESTRING (1.5 2, -3 4000),wall\n", "L " TWO)},
    {GIVES("x;y;g\n0;0;POINT (1.5 2)\n0;0;POINT (-3 4000)\n", TWO), .columns = "g"},
    {GIVES("SRID=4326;POINT (1 2)", "1 2"), .note = "degrees"},
    {GIVES("POINT (1 2)", "1 2"), .columns = "2,1", .note = "--columns was not used"},

    {GIVES(" [ ]", "")},
    {GIVES("[[1.5, 2], /* c */ [\"-6/2\", 4e3]]", TWO)},
    {GIVES("[1.5, 2, 9]\n[-3, 4000, 9]\n", TWO), .note = "heights"},
    {GIVES("[{\"type\": \"oak\", \"y\": 2, \"x\": 1.5}, {\"X\": -3, \"Y\": 4000}]", TWO)},
    {GIVES("[{\"e\": 1.5, \"n\": 2}, {\"e\": -3, \"n\": 4000}]", TWO), .columns = "e,n"},
    {GIVES("[[1.5, 2], [null, 1], [-3, 4000]]", TWO), .skip_missing = true, .note = "1 row"},
    {GIVES("{\"features\": [{\"geometry\": null, \"type\": \"Feature\"}, {\"properties\": "
           "{\"coordinates\": [\"\xe9\"]}, "
           "\"geometry\": {\"coordinates\": [[1.5, 2], [-3, 4000]], \"type\": \"LineString\"}, "
           "\"type\": \"Feature\"}], "
           "\"type\": \"FeatureCollection\"}",
           "L " TWO)},
    {GIVES("{\"type\": \"MultiPolygon\", \"coordinates\": [[], [[[0, 0], [9, 0], [0, 9]], [[1, 1], "
           "[2, 1], [1, 2]]], "
           "[[[7, 7], [8, 7], [7, 8]]]]}",
           "O 0 0, 9 0, 0 9, H 1 1, 2 1, 1 2, O 7 7, 8 7, 7 8")},
    {GIVES("\x1e{\"type\": \"Point\", \"coordinates\": [1.5, 2]}\n\x1e{\"type\": "
           "\"GeometryCollection\", \"geometries\": "
           "[{\"type\": \"MultiPoint\", \"coordinates\": [[-3, 4000]]}]}",
           TWO)},
    {GIVES("{\"type\": \"Point\", \"coordinates\": [102, 0.5]}", "102 0.5"), .note = "degrees"},

    {GIVES("NAME: t\nCOMMENT : 2 of 3\nDIMENSION : 2\nNODE_COORD_SECTION\n 1 1.5 2\n 2 -3 "
           "4.0e+03\nDEMAND_SECTION\n1 0\nEOF\n",
           TWO)},
    {GIVES("NAME: t\nEDGE_WEIGHT_SECTION\n0 1 1\nDISPLAY_DATA_SECTION\n1 1.5 2\n2 -3 4000\n", TWO)},
    {GIVES("# c\n2 2 1 1\n0 1.5 2 7 1 # c\n\n1 -3 4000 7 0\n", TWO)},
    {GIVES("2 2 0 0\n1 1.5 2\n2 -3 4000\n1 1\n1 2 1 5\n1\n1 7 7\n",
           TWO ", F -3 4000, 1.5 2, P 7 7")},
};

START_TEST(what_is_accepted)
{
    test_reading *reading = test_reading_new();
    ck_assert_msg(!read_example(reading, &accepted[_i]), "%s",
                  fh_context_message(reading->context));
    assert_terrain(reading->terrain, accepted[_i].expected);
    if (accepted[_i].note)
        test_assert_contains(reading->notes, accepted[_i].note);
    else
        ck_assert_str_eq(reading->notes, "");
    test_reading_free(reading);
}
END_TEST

static const example refused[] = {
    {GIVES("1,abc\n1,2", "in:1: y \"abc\" is not a number")},
    {GIVES("1,2\r\n\r\n-inf,2", "in:3: x \"-inf\" is infinite")},
    {GIVES("NaN,NaN\n1,2", "in:1: x is missing: \"NaN\" is not a number; --skip-missing")},
    {GIVES("x,y\r1,2\r3", "in:3: y is missing; --skip-missing")},
    {GIVES("x\ty\tz\n1\t\t5\n2\t3\t4", "in:2: y is missing")},
    {GIVES("x y z\n1 2 3\n1 5\n", "in:3: a field, perhaps a coordinate, is missing")},
    {GIVES("x,y\nNA,oops\n1,2", "in:2: y \"oops\" is not a number"), .skip_missing = true},
    {GIVES("1e999999999,0", "in:1: x \"1e999999999\" has an exponent outside")},
    {GIVES("x y\n7 1.5 2\n3 -3 4\n",
           "in:1: the rows have one more field than the header; give --columns 2,3 if"),
     .columns = "x,y"},
    {GIVES("x y\n0 1.5 2\n0 -3 4\n", "in:1: the rows have one more field"), .columns = "x,y"},
    {GIVES(",a,b\n0,1.5,\n1,2.5,\n", "in:1: beside the row names")},
    {GIVES(",a\n0,1.5\n1,2.5\n", "in:1: beside the row names, only column 2")},
    {GIVES("1 0.5 2\n2 4.5 3\n", "in:1: 3 columns hold numbers")},
    {GIVES("x,y,z\n0,0,0.1\n0,4,nan\n", "in:3: the height is missing: \"nan\"")},
    {GIVES("id,h,geom\n1,2,AQEAAAA=\n", "in:1: column \"geom\" holds no WKT")},
    {GIVES("id,h,g\n1,2,list(c(0, 1, 0, 0, 0, 1))\n", "in:2: column 3 holds \"list(c(0")},
    {GIVES("id,h,g\n1,2,c(0, 1, 5, 6)\n", "in:2: column 3 holds")},
    {GIVES("id;g\n\n1;{\"type\": \"Blob\", \"coordinates\": []}\n",
           "in:3: \"Blob\" is not a type")},
    {GIVES(FIRST_WKB "\n0101000000000000000000F83F", "in:2: the WKB ends too early")},
    {GIVES("0102000000FFFFFFFF" FIRST_XY, "in:1: the WKB ends too early: it announces 4294967295")},
    {GIVES(FIRST_WKB "0", "in:1: \"0\" follows the end")},
    {GIVES(FIRST_WKB "zz", "in:1: expected a hexadecimal digit")},
    {GIVES("0101000000000000000000F83F" NAN_WKB, "in:1: y is NaN")},
    {GIVES("010800000000000000", "in:1: type 8 of WKB is curved")},
    {GIVES("0107000000010000000163000000", "in:1: expected a geometry in the WKB")},
    {GIVES("01030000000200000000000000" RING_WKB, "in:1: a polygon has holes but no outline")},
    {GIVES("1,2\n3,4,5\n", "in:2: this row has 3 fields")},
    {GIVES("x,y\n1,5,2,5\n", "in:2: this row has 4 fields")},
    {GIVES("1,2,3\n4,5,6",
           "in:1: 3 columns hold numbers, and no header names x and y; choose two with --columns")},
    {GIVES("x1,y1,x2,y2\n1,2,3,4",
           "in:1: both x1,y1 and x2,y2 may be the coordinates; choose with --columns")},
    {GIVES("x,y,g\n1,2,POINT (1 2)", "in:1: there are both coordinates and WKT")},
    {GIVES("a,b\n1,2", "in:1: no column is named \"c\""), .columns = "a,c"},
    {GIVES("a,a,b\n1,2,3", "in:1: 2 columns are named \"a\""), .columns = "a,b"},
    {GIVES("1,2", "in:1: there is no column 3"), .columns = "1,3"},
    {GIVES("a,b\n1,2", "in:1: --columns names column 1 twice"), .columns = "a,1"},
    {GIVES("1,234\t2\n",
           "in:1: the comma in \"1,234\" may mark decimals or thousands; give --decimal")},
    {GIVES("1.234;2\n2,5;1\n", "in:2: \"2,5\" and \"1.234\" on line 1 disagree")},
    {GIVES("n,x,y\n\"a\nb\",1,2\n\"c,3,4\nd,5,6\n", "in:4: a quote opens a field")},
    {GIVES("1,2\n\x1b[1m\xff,2", "in:2: x \"?[1m\xc3\xbf\" is not a number")},
    {GIVES("some words\n", "in:1: found no coordinates")},
    {GIVES("\x1f\x8b\x08", "in: this is not text, but compressed")},
    {GIVES("<?xml version=\"1.0\"?>", "in:1: this is XML")},

    {GIVES("POINT (1 2)\nPOINT (3 4\n", "in:2: the WKT ends where")},
    {GIVES("LINESTRNG (0 0, 1 0, 1 1)\nPOINT (1 2)", "in:1: expected a geometry")},
    {GIVES("id,g\n1,oops\n2,POINT (1 2)", "in:2: expected a geometry")},
    {GIVES("n,g\n\"a\nb\",POINT (1 nan)", "in:3: y \"nan\" is NaN")},
    {GIVES("LINESTRING (0 0, 1 1 2 2)", "in:1: a point has 4 coordinates")},
    {GIVES("LINESTRING (0 0 1 1)", "in:1: a line needs at least 2 points")},
    {GIVES("POLYGON (EMPTY, (0 0, 1 0, 0 1))", "in:1: a polygon has holes but no outline")},
    {GIVES("CIRCULARSTRING (0 0, 1 1, 2 0)", "in:1: CIRCULARSTRING is curved")},

    {GIVES("[[1, 2],\n[3]]", "in:2: y is missing")},
    {GIVES("[[1, 2],\n[3, NaN]]", "in:2: NaN is not a finite number")},
    {GIVES("[[1, 2],\n[3 4]]", "in:2: malformed JSON at \"4\"")},
    {GIVES("[[1, 2], [3, 4]", "in:1: the JSON ends too early")},
    {GIVES("[[1, 2, 3, 4]]", "in:1: expected a pair [x, y], but found 4 values")},
    {GIVES("{\"type\": \"Topology\"}", "in:1: \"Topology\" is not a type of GeoJSON")},
    {GIVES("{\"type\": \"Feature\"}", "in:1: a feature needs \"geometry\"")},
    {GIVES("{\"type\": \"Polygon\", \"coordinates\": [[0, 0], [1, 0], [0, 1]]}",
           "in:1: the coordinates of a polygon are arrays nested 3 deep, not 2")},
    {GIVES("{\"type\": \"Polygon\", \"coordinates\": [[], [[0, 0], [1, 0], [0, 1]]]}",
           "in:1: a polygon has holes but no outline")},
    {GIVES("{\"type\": \"LineString\", \"coordinates\": [[0, 0], [1], [0, 1]]}",
           "in:1: a corner of a linestring lacks"),
     .skip_missing = true},
    {GIVES("{\"edges\": [], \"format\": \"foothold-freespace\"}",
           "in: this is a saved free space")},

    {GIVES("NAME: t\nDIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\nEOF", "in:2: DIMENSION is 2, but 1")},
    {GIVES("NAME: t\nEDGE_WEIGHT_SECTION\n0 1\n",
           "in:1: this TSPLIB file has no NODE_COORD_SECTION")},
    {GIVES("NODE_COORD_SECTION\n1 0 0\nx 1 1\n", "in:3: expected a TSPLIB node")},
    {GIVES("3 2 0 0\n1 0 0\n2 1 1\n", "in:3: the Triangle file ends after 2 of its 3 vertices")},
    {GIVES("2 2 0 0\n1 0 0\n2 1 1\n3 2 2\n", "in:4: expected the number of segments")},
    {GIVES("2 2 0 0\n1 0 0\n2 1 1\n1 0\n1 1 3\n", "in:5: a segment ends at \"3\"")},
    {GIVES("0 2 0 1\n1 0\n1 1 2\n0\n",
           "in:1: the vertices of this .poly file are in a .node file")},
};

START_TEST(what_is_refused)
{
    test_reading *reading = test_reading_new();
    ck_assert_int_eq(read_example(reading, &refused[_i]), FH_ERROR_INPUT);
    test_assert_contains(fh_context_message(reading->context), refused[_i].expected);
    assert_terrain(reading->terrain, "");
    test_reading_free(reading);
}
END_TEST

/* The bits of _i choose UTF-32, big-endian order, a byte-order mark, and JSON. */
START_TEST(wide_encodings)
{
    const char *text = _i & 8 ? "[[1.5, 2], [-3, 4000]]" : "x;y\r\n1,5;2\r\n-3;4000\r\n";
    const size_t unit = _i & 1 ? 4 : 2;
    char bytes[128] = {0};
    size_t size = 0;
    for (unsigned code = _i & 4 ? 0xfeff : (unsigned)*text++; code;
         code = (unsigned)*text++, size += unit) {
        bytes[size + (_i & 2 ? unit - 1 : 0)] = (char)(code & 0xff);
        bytes[size + (_i & 2 ? unit - 2 : 1)] = (char)(code >> 8);
    }
    test_reading *reading = test_reading_new();
    ck_assert_int_eq(test_read_bytes(reading, bytes, size, NULL), FH_OK);
    assert_terrain(reading->terrain, TWO);
    test_reading_free(reading);
}
END_TEST

/* The last byte is the one that ends a text file under DOS. */
START_TEST(binary_wkb_is_read_whole_or_refused)
{
    static const char bytes[] = "\0\0\0\0\1\x3f\xf8\0\0\0\0\0\0\x40\0\0\0\0\0\0\0"
                                "\0\0\0\0\1\xc0\x08\0\0\0\0\0\0\x43\x30\0\0\0\0\0\x1a";
    for (size_t size = 5; size < sizeof bytes; size++) {
        test_reading *reading = test_reading_new();
        ck_assert_int_eq(test_read_bytes(reading, bytes, size, NULL),
                         size % 21 ? FH_ERROR_INPUT : FH_OK);
        if (size == 42)
            assert_terrain(reading->terrain, "1.5 2, -3 4503599627370522");
        test_reading_free(reading);
    }
}
END_TEST

START_TEST(deep_nesting_is_refused)
{
    static const char *const parts[][2] = {{"GEOMETRYCOLLECTION (", "GEOMETRYCOLLECTION ("},
                                           {"{\"coordinates\": ", "["},
                                           {"010700000001000000", "010700000001000000"}};
    char *text = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&text, &size);
    for (int i = 0; i < 100000; i++)
        ck_assert_int_ge(fputs(parts[_i][i > 0], file), 0);
    ck_assert_int_eq(fclose(file), 0);
    test_reading *reading = test_reading_new();
    ck_assert_int_eq(test_read_text(reading, text), FH_ERROR_INPUT);
    test_assert_contains(fh_context_message(reading->context), "nested more than");
    test_reading_free(reading);
    free(text);
}
END_TEST

START_TEST(queries_keep_their_order_and_are_points)
{
    static const char *const texts[] = {"3,4\n1,2\n3,4\n", "POINT (1 2)\nLINESTRING (0 0, 1 1)"};
    test_reading *reading = test_reading_new();
    for (int i = 0; i < 2; i++) {
        fh_source *source = NULL;
        ck_assert(
            !fh_source_from_memory(reading->context, texts[i], strlen(texts[i]), "in", &source));
        ck_assert_int_eq(fh_points_read(reading->context, reading->terrain, source, NULL),
                         i ? FH_ERROR_INPUT : FH_OK);
        assert_terrain(reading->terrain, "3 4, 1 2, 3 4");
        fh_source_free(source);
    }
    test_assert_contains(fh_context_message(reading->context), "in:2: expected points only");
    test_reading_free(reading);
}
END_TEST

static fh_status read_path(test_reading *reading, const char *path)
{
    fh_source *source = NULL;
    fh_status status = fh_source_from_path(reading->context, path, &source);
    if (!status)
        status = fh_terrain_read(reading->context, reading->terrain, source, NULL);
    fh_source_free(source);
    return status;
}

START_TEST(bad_paths_and_options_are_bad_input)
{
    test_reading *reading = test_reading_new();
    fh_read_options *options = fh_read_options_new();
    ck_assert_int_eq(read_path(reading, "no/such/file"), FH_ERROR_INPUT);
    test_assert_contains(fh_context_message(reading->context), "no/such/file: ");
    ck_assert_int_eq(read_path(reading, "."), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_read_options_set_columns(reading->context, options, "1,2,3"),
                     FH_ERROR_INPUT);
    ck_assert_int_eq(fh_read_options_set_columns(reading->context, options, "x,"), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_read_options_set_delimiter(reading->context, options, "x"), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_read_options_set_decimal(reading->context, options, ""), FH_ERROR_INPUT);
    fh_read_options_free(options);
    test_reading_free(reading);
}
END_TEST

/* Returns the number of files, all of which must give a valid terrain. */
static size_t read_folder(const char *top, const char *folder)
{
    char path[1024];
    (void)snprintf(path, sizeof path, "%s/%s", top, folder);
    DIR *entries = opendir(path);
    ck_assert_ptr_nonnull(entries);
    size_t count = 0;
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries)) {
        if (entry->d_name[0] == '.')
            continue;
        (void)snprintf(path, sizeof path, "%s/%s/%s", top, folder, entry->d_name);
        test_reading *reading = test_reading_new();
        fh_canonical_terrain *canonical = NULL;
        ck_assert_msg(!read_path(reading, path) && !test_build_canonical(reading, &canonical), "%s",
                      fh_context_message(reading->context));
        fh_canonical_terrain_free(canonical);
        test_reading_free(reading);
        count++;
    }
    ck_assert_int_eq(closedir(entries), 0);
    return count;
}

START_TEST(public_files_are_read)
{
    ck_assert_uint_gt(read_folder(getenv("FOOTHOLD_SHARED"), _i ? "data/regions" : "data/geojson"),
                      0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("reading terrains");
    TCase *tests = tcase_create("formats");
    tcase_add_loop_test(tests, what_is_accepted, 0, sizeof accepted / sizeof *accepted);
    tcase_add_loop_test(tests, what_is_refused, 0, sizeof refused / sizeof *refused);
    tcase_add_loop_test(tests, wide_encodings, 0, 16);
    tcase_add_loop_test(tests, deep_nesting_is_refused, 0, 3);
    tcase_add_test(tests, binary_wkb_is_read_whole_or_refused);
    tcase_add_test(tests, queries_keep_their_order_and_are_points);
    tcase_add_test(tests, bad_paths_and_options_are_bad_input);
    if (test_has_shared("public_files_are_read"))
        tcase_add_loop_test(tests, public_files_are_read, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
