/* GeoJSON and WKT, as GEOS judges them. */
#include "freespace/result/round_vertex.h"
#include "freespace/result/shape.h"
#include "io/features/noding.h"
#include "tests/support/reading.h"
#include "tests/support/terrains.h"
#include "tests/support/written.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>
#include <stdlib.h>
#include <string.h>

static fh_context *context;
static GEOSContextHandle_t geos;
static bool was_noted;

static void note(void *user, const char *text)
{
    (void)user;
    was_noted |= strstr(text, "tolerance") != NULL;
}

static void set_up(void)
{
    context = fh_context_new();
    fh_context_set_threads(context, 1);
    fh_context_set_note(context, note, NULL);
    geos = GEOS_init_r();
}

static void tear_down(void)
{
    GEOS_finish_r(geos);
    fh_context_free(context);
}

static int shift_exponents(double *x, double *y, void *shift)
{
    *x = ldexp(*x, *(int *)shift);
    *y = ldexp(*y, *(int *)shift);
    return 1;
}

/* GEOS overflows at extreme scales, so it is shown the geometry times 2^shift, which is exact. */
static GEOSGeometry *read_wkt(const char *text, int shift)
{
    GEOSWKTReader *reader = GEOSWKTReader_create_r(geos);
    GEOSGeometry *read = GEOSWKTReader_read_r(geos, reader, text);
    ck_assert_msg(read, "GEOS cannot read %.1000s", text);
    GEOSGeometry *scaled = GEOSGeom_transformXY_r(geos, read, shift_exponents, &shift);
    GEOSGeom_destroy_r(geos, read);
    GEOSWKTReader_destroy_r(geos, reader);
    return scaled;
}

static void assert_valid(const GEOSGeometry *geometry, const char *about)
{
    if (GEOSisValid_r(geos, geometry) != 1)
        ck_abort_msg("%s in %.3000s", GEOSisValidReason_r(geos, geometry), about);
}

typedef struct {
    const fh_freespace *space;
    const char *about;
    int shift;
    double reach; /* as GEOS sees it */
} subject;

static subject subject_of(const fh_freespace *space, const char *about)
{
    MPFR_DECL_INIT(reach, 53);
    mpfr_set_q(reach, space->canonical->sites.unit_squared, MPFR_RNDN);
    mpfr_sqrt(reach, reach, MPFR_RNDN);
    long exponent = 0;
    const double factor = mpfr_get_d_2exp(&exponent, reach, MPFR_RNDN);
    return (subject){space, about, (int)-exponent, factor};
}

/* As a terrain, with its decimals read exactly, and without a note. */
static void assert_loads(const char *text, const char *about)
{
    test_reading *reading = test_reading_new();
    fh_canonical_terrain *canonical = NULL;
    if (test_read_text(reading, text) || test_build_canonical(reading, &canonical))
        ck_abort_msg("%s in %.3000s", fh_context_message(reading->context), about);
    ck_assert_str_eq(reading->notes, "");
    fh_canonical_terrain_free(canonical);
    test_reading_free(reading);
}

/* The tolerance is in reaches. */
static GEOSGeometry *flattened(const subject *of, double tolerance)
{
    fh_write_options *options = fh_write_options_new();
    const double length = ldexp(tolerance * of->reach, -of->shift);
    ck_assert_int_eq(fh_write_options_set_tolerance(context, options, length), FH_OK);
    char *text = test_written(context, of->space, FH_FORMAT_WKT, options);
    GEOSGeometry *geometry = read_wkt(text, of->shift);
    assert_valid(geometry, of->about);
    assert_loads(text, of->about);
    free(text);
    fh_write_options_free(options);
    return geometry;
}

static void assert_near(const subject *of, const GEOSGeometry *geometry, const double xy[2],
                        double tolerance)
{
    GEOSGeometry *point = GEOSGeom_createPointFromXY_r(geos, xy[0], xy[1]);
    double distance = INFINITY;
    GEOSDistance_r(geos, geometry, point, &distance);
    if (!(distance <= tolerance * of->reach))
        ck_abort_msg("a point is %g reaches off, not %g, in %.3000s", distance / of->reach,
                     tolerance, of->about);
    GEOSGeom_destroy_r(geos, point);
}

static void vertex_at(double xy[2], const subject *of, size_t vertex)
{
    fh_scaled_double rounded[2];
    fh_vertex_round(rounded, of->space, &of->space->vertices.items[vertex]);
    for (int axis = 0; axis < 2; axis++)
        xy[axis] = ldexp(fh_scaled_double_get_double(rounded[axis]), of->shift);
}

/* Nothing of the true boundary is missing. */
static void assert_covers(const subject *of, const GEOSGeometry *geometry, double tolerance,
                          test_random *random)
{
    double xy[2];
    for (size_t i = 0; i < of->space->vertices.count; i++) {
        vertex_at(xy, of, i);
        assert_near(of, geometry, xy, tolerance);
    }
    for (size_t i = 0; i < of->space->edges.count; i++) {
        const fh_edge *edge = &of->space->edges.items[i];
        fh_arc_approx approx;
        double offset[2];
        ck_assert_int_eq(fh_shape_approx(context, &approx, of->space, edge, 1e-8), FH_OK);
        fh_arc_approx_point(&approx, test_random_unit(random), offset, NULL);
        vertex_at(xy, of, edge->from);
        for (int axis = 0; axis < 2; axis++)
            xy[axis] += offset[axis] * of->reach;
        assert_near(of, geometry, xy, tolerance + 2e-8);
    }
}

/* And the area is off by no more than a band along the perimeter. */
static void check_flattening(const fh_freespace *space, const char *about, double tolerance,
                             test_random *random)
{
    const subject of = subject_of(space, about);
    GEOSGeometry *geometry = flattened(&of, tolerance);
    assert_covers(&of, geometry, tolerance, random);
    MPFR_DECL_INIT(measure, 53);
    double truth[2];
    for (int what = 0; what < 2; what++) {
        const char *bounds[2];
        fh_freespace_measure_text(space, (fh_measure)what, &bounds[0], &bounds[1]);
        mpfr_set_str(measure, bounds[0], 10, MPFR_RNDN);
        mpfr_mul_2si(measure, measure, (2L - what) * of.shift, MPFR_RNDN);
        truth[what] = mpfr_get_d(measure, MPFR_RNDN);
    }
    double area = 0;
    GEOSArea_r(geos, geometry, &area);
    ck_assert_msg(fabs(area - truth[0]) <= truth[1] * tolerance * of.reach + 2e-9 * area,
                  "the area is %g, not %g, in %.3000s", area, truth[0], about);
    GEOSGeom_destroy_r(geos, geometry);
}

START_TEST(degenerate_terrains_stay_valid_and_close)
{
    static const int exponents[] = {0, 0, 200, 0, -200};
    static const double tolerances[] = {1e-3, 0.3, 0.02};
    test_random random = test_random_new((uint64_t)_i);
    for (int round = 0; round < test_rounds(10); round++) {
        test_sample *sample = test_sample_new(&random, (test_family)_i);
        test_sample_transform(sample, round % 2, 4, exponents[round % 5]);
        fh_freespace *space = test_sample_compute(context, sample);
        check_flattening(space, test_sample_text(sample), tolerances[round % 3], &random);
        fh_freespace_free(space);
        test_sample_free(sample);
    }
    ck_assert(!was_noted);
}
END_TEST

/* So far out that doubles lie from a thousandth of a reach to several reaches apart. */
START_TEST(coarse_doubles_stay_valid)
{
    test_random random = test_random_new(20 + (uint64_t)_i);
    mpq_t offset;
    mpq_init(offset);
    for (int round = 0; round < test_rounds(8); round++) {
        test_sample *sample = test_sample_new(&random, (test_family)_i);
        const int bits = test_random_int(&random, 44, 54);
        mpq_set_ui(offset, 3UL << bits, 2);
        mpq_canonicalize(offset);
        for (size_t i = 0; i < 2 * sample->point_count; i++)
            mpq_add(sample->xy[i], sample->xy[i], offset);
        fh_freespace *space = test_sample_compute(context, sample);
        const subject of = subject_of(space, test_sample_text(sample));
        was_noted = false;
        GEOSGeometry *geometry = flattened(&of, 1e-4);
        ck_assert(was_noted || space->component_count == 0);
        assert_covers(&of, geometry, ldexp(8, bits - 52 + of.shift) / of.reach, &random);
        GEOSGeom_destroy_r(geos, geometry);
        fh_freespace_free(space);
        test_sample_free(sample);
    }
    mpq_clear(offset);
}
END_TEST

/* A grid turned in doubles, at a reach of its step, is full of slivers a spacing wide. */
START_TEST(turned_grids_load_again)
{
    for (int round = 0; round < test_rounds(30); round++) {
        const double angle = (10 + round) * (acos(-1) / 180);
        char terrain[1024] = "";
        for (size_t i = 0, length = 0; i < 9; i++) {
            const double x = floor((double)i / 3), y = (double)(i % 3);
            length +=
                (size_t)snprintf(&terrain[length], sizeof terrain - length, "%.17g,%.17g\n",
                                 x * cos(angle) - y * sin(angle), x * sin(angle) + y * cos(angle));
        }
        fh_freespace *space = test_space_of(context, terrain, "1");
        const subject of = subject_of(space, terrain);
        GEOSGeom_destroy_r(geos, flattened(&of, 1e-3));
        fh_freespace_free(space);
    }
}
END_TEST

static void check_file(const char *variable, const char *path, const char *reach)
{
    char *terrain = test_file_text(variable, path);
    fh_freespace *space = test_space_of(context, terrain, reach);
    test_random random = test_random_new(40);
    if (space->edges.count < 1000) {
        check_flattening(space, path, 1e-3, &random);
    } else {
        const subject of = subject_of(space, path);
        GEOSGeom_destroy_r(geos, flattened(&of, 1e-3));
    }
    char *text = test_written(context, space, FH_FORMAT_GEOJSON, NULL);
    GEOSGeoJSONReader *reader = GEOSGeoJSONReader_create_r(geos);
    GEOSGeometry *features = GEOSGeoJSONReader_readGeometry_r(geos, reader, text);
    ck_assert_msg(features, "GEOS cannot read the GeoJSON of %s", path);
    assert_valid(features, path);
    assert_loads(text, path);
    ck_assert_int_ge(GEOSGetNumGeometries_r(geos, features), (int)space->component_count);
    GEOSGeom_destroy_r(geos, features);
    GEOSGeoJSONReader_destroy_r(geos, reader);
    free(text);
    fh_freespace_free(space);
    free(terrain);
}

static void check_folder(const char *variable, const char *folder)
{
    char path[256];
    (void)snprintf(path, sizeof path, "%s/expected.jsonl", folder);
    char *list = test_file_text(variable, path);
    char *rest = NULL;
    for (char *line = strtok_r(list, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char file[100];
        char reach[100];
        ck_assert_int_eq(
            sscanf(line, "{\"file\": \"%99[^\"]\", \"reach\": \"%99[^\"]", file, reach), 2);
        (void)snprintf(path, sizeof path, "%s/%s", folder, file);
        if (!strstr(line, "\"options\""))
            check_file(variable, path, reach);
    }
    free(list);
}

START_TEST(the_cases_are_valid)
{
    check_folder("FOOTHOLD_SRCDIR", "tests/cases");
}
END_TEST

START_TEST(public_data_is_valid)
{
    check_folder("FOOTHOLD_SHARED", "data");
    check_file("FOOTHOLD_SHARED", "data/regions/uk.wkt", "5");
    check_file("FOOTHOLD_SHARED", "data/regions/heilbronn.geojson", "0.0002");
}
END_TEST

static void assert_written(const char *terrain, const char *reach, fh_format format,
                           const char *part)
{
    fh_freespace *space = test_space_of(context, terrain, reach);
    char *text = test_written(context, space, format, NULL);
    ck_assert_msg(strstr(text, part), "%s is not in %.3000s", part, text);
    free(text);
    fh_freespace_free(space);
}

START_TEST(what_doubles_cannot_hold_degrades)
{
    static const char sliver[] = "1,1\n2,1\n1.5,1.0000000000000000000000001\n";
    static const char speck[] = "1,1\n1.00000000000000000001,1\n1,1.00000000000000000001\n";
    assert_written(sliver, "5", FH_FORMAT_WKT, "(MULTILINESTRING ((1 1, 1.5 1), (1.5 1, 2 1)))");
    assert_written(sliver, "5", FH_FORMAT_GEOJSON, "\"part\": \"collapsed\", \"area\": 5e-26}");
    assert_written(speck, "5", FH_FORMAT_WKT, "GEOMETRYCOLLECTION (POINT (1 1))\n");
    assert_written("", "1", FH_FORMAT_WKT, "GEOMETRYCOLLECTION EMPTY\n");
    assert_written("0.1,0.2\n", "1", FH_FORMAT_GEOJSON, "\"isolated_point\"");
    assert_written("0,0\n0.4,0\n0,0.3\n", "1", FH_FORMAT_WKT, "POLYGON ((0 0, 0.4 0, 0 0.3, 0 0))");

    fh_freespace *space = test_space_of(context, "1e400,0\n", "1");
    char *text = NULL;
    ck_assert_int_eq(fh_freespace_write_to(context, space, FH_FORMAT_WKT, NULL, test_append, &text),
                     FH_ERROR_LIMIT);
    ck_assert_ptr_null(text);
    fh_freespace_free(space);
}
END_TEST

static GEOSGeometry *polygon_of(const fh_simple_geometry *flat, size_t *run)
{
    GEOSGeometry *rings[200];
    unsigned count = 0;
    do {
        const fh_run *ring = &flat->runs.items[(*run)++];
        rings[count++] = GEOSGeom_createLinearRing_r(
            geos, GEOSCoordSeq_copyFromBuffer_r(geos, &flat->xy.items[2 * ring->first],
                                                (unsigned)ring->count, 0, 0));
    } while (*run < flat->runs.count && flat->runs.items[*run].is_hole && count < 200);
    return GEOSGeom_createPolygon_r(geos, rings[0], rings + 1, count - 1);
}

static void assert_valid_soup(fh_segment_soup *soup)
{
    fh_simple_geometry flat = {0};
    ck_assert_int_eq(fh_soup_repair(context, soup), FH_OK);
    ck_assert_int_eq(fh_soup_polygonize(context, soup, &flat), FH_OK);
    GEOSGeometry *polygons[200];
    unsigned count = 0;
    for (size_t run = 0; run < flat.runs.count && flat.runs.items[run].part == FH_FEATURE_AREA;)
        polygons[count++] = polygon_of(&flat, &run);
    GEOSGeometry *all = GEOSGeom_createCollection_r(geos, GEOS_MULTIPOLYGON, polygons, count);
    assert_valid(all, "a scribble");
    GEOSGeom_destroy_r(geos, all);
    fh_free(flat.xy.items);
    fh_free(flat.runs.items);
}

/* Loops of random points among a few neighbouring doubles, where rounding is at its worst. */
START_TEST(random_segments_are_repaired)
{
    test_random random = test_random_new(50);
    for (int round = 0; round < test_rounds(200); round++) {
        fh_segment_soup soup = {0};
        const int size = test_random_int(&random, 2, 60);
        double xy[16][2];
        for (int i = 0; i <= 16; i++) {
            for (int axis = 0; axis < 2 && i < 16; axis++)
                xy[i][axis] = 0x1p52 + test_random_int(&random, -size, size);
            ck_assert(fh_soup_add(&soup, xy[i % 16], i > 0, &(fh_segment){.step = {1, 0}}));
        }
        if (round % 2) {
            ck_assert_int_eq(fh_soup_snap(context, &soup, (double[]){1, 4}), FH_OK);
            ck_assert_uint_eq(soup.points.crossings.count, 0);
        } else {
            ck_assert_int_eq(fh_soup_node(context, &soup), FH_OK);
        }
        assert_valid_soup(&soup);
        fh_soup_clear(&soup);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("features");
    TCase *all = tcase_create("all");
    tcase_add_checked_fixture(all, set_up, tear_down);
    tcase_add_loop_test(all, degenerate_terrains_stay_valid_and_close, 0, TEST_FAMILIES);
    tcase_add_loop_test(all, coarse_doubles_stay_valid, 0, TEST_FAMILIES);
    tcase_add_test(all, turned_grids_load_again);
    tcase_add_test(all, the_cases_are_valid);
    if (test_has_shared("public_data_is_valid"))
        tcase_add_test(all, public_data_is_valid);
    tcase_add_test(all, what_doubles_cannot_hold_degrades);
    tcase_add_test(all, random_segments_are_repaired);
    suite_add_tcase(suite, all);
    return suite;
}
