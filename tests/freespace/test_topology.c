/* Nesting and locating on boundaries drawn by hand, whose answers can be seen on paper. */
#include "freespace/topology/graph.h"
#include "tests/support/handmade_boundaries.h"
#include "tests/support/terrains.h"

#include <foothold/locate.h>
#include <stdio.h>
#include <string.h>

#define FRAME "M -9,-9 L 9,-9 L 9,9 L -9,9 L -9,-9 "
#define NINES "9999999999999999999999999999999999999999"
#define ZEROS "0000000000000000000000000000000000000000"

/* The ellipse (x - 2y)^2 + y^2 = 1, and the conchoid of the origin and the line y = 1. */
#define ELLIPSE " E 0,0 1,0 0,0 1,1 "
#define CUSPED " 0,1 1,1 0,0 "

typedef struct {
    const char *about, *path;
    size_t components, holes, isolated, faces, rings;
    bool needs_exact;

    /* Points, each followed by o for outside, or by b or i and the digit of its component. */
    const char *queries;
} example;

static const example examples[] = {
    {"nothing", "", 0, 0, 0, 0, 0, false, "0,0 o"},
    {"isolated points", "M 0,0 M 1/3,1 M 1e300,-1e400", 3, 0, 3, 0, 0, true,
     "0,0 b0 1/3,1 b1 1e300,-1e400 b2 0,1e-99 o 1e300,-1e399 o -1e999,-1e999 o"},
    {"antennas around a hole", "M 0,0 A 4,0 A 0,4 A 0,0 A 1,1 M 0,0 A -1,-1 M 2,1", 2, 1, 1, 0, 0,
     false, "1/2,1/2 b0 2,1 b1 1,2 o 3/2,3/2 o 1,3 b0"},
    {"a whole circle", "M 1,0 C 0,0 1,0", 1, 0, 0, 1, 1, false,
     "0,0 i0 1,0 b0 -3/5,4/5 b0 -1,1e-60 o 0,-0." NINES " i0"},
    {"a trammel's circle and an offset", "M 1,0 T -1,-1 1,1 2,-2 3,-3 -1,0 O 5,1 6,1 1,0", 1, 0, 0,
     1, 1, false, "0,1 b0 0,-1 o 1/3,0 b0 2,0 o 0,2 o 0,1e-50 i0 0,-1e-50 o"},
    {"four circles that touch in a ring",
     "M 1,0 C 0,0 0,1 C 0,0 1,0 C 2,0 2,1 C 2,0 1,0 M 0,1 C 0,2 1,2 C 0,2 0,1 "
     "M 1,2 C 2,2 2,1 C 2,2 1,2",
     1, 1, 0, 4, 4, false, "1,1 o 1,1e-30 o 1,-1e-30 o 2,2 i0 1,2 b0"},
    {"two loops with tangent antennas between", "M 1,0 C 0,0 1,0 C 2,0 1,0 A 1,5 M 1,0 A 1,-5", 1,
     0, 0, 2, 2, false, "1,1e-30 b0 1." ZEROS "1,1e-30 i0 1." ZEROS "1,1e-10 o"},
    {"a hole that touches the outline", "M 0,0 L 9,0 L 9,9 L 0,9 L 0,0 L 1,5 L 5,1 L 0,0", 1, 1, 0,
     1, 2, false, "1,1 o 5,5 i0 3,3 b0"},
    {"a hole that cuts a face in two", "M 0,0 L 9,0 L 9,9 L 0,9 L 0,0 L 1,5 L 9,9 L 5,1 L 0,0", 1,
     1, 0, 2, 2, false, "5,5 o 8,1 i0"},
    {"islands in holes",
     FRAME "M -8,-8 L -8,8 L 8,8 L 8,-8 L -8,-8 M -7,-7 L 7,-7 L 7,7 L -7,7 L -7,-7 "
           "M -6,-6 L -6,6 L 6,6 L 6,-6 L -6,-6 M 0,0 M 3,0 C 2,0 3,0",
     4, 2, 1, 3, 5, false, "17/2,0 i0 15/2,0 o 0,13/2 i1 0,0 b2 2,0 i3 0,-1 o 10,0 o"},
    {"an island tied to its hole's boundary, with a hole of its own",
     FRAME "M -8,-8 L -8,8 L 8,8 L 8,-8 L -8,-8 A -5,-5 L 5,-5 L 0,5 L -5,-5 "
           "M 0,0 L 1,-1 L -1,-1 L 0,0",
     1, 2, 0, 2, 4, false, "0,1 i0 0,-1/2 o -6,-6 b0"},
    {"an island with a hole, in a ring of antennas between two faces",
     "M -20,-20 A 20,-20 A 20,20 A -20,20 A -20,-20 L -30,-20 L -30,-30 L -20,-20 "
     "M 20,20 L 30,20 L 30,30 L 20,20 " FRAME "M 0,0 L 0,1 L 1,0 L 0,0",
     2, 2, 0, 3, 4, false, "0,0 b1 5,5 i1 15,0 o 29,21 i0"},
    {"holes that hook around each other",
     FRAME "M 0,0 L 0,5 L 6,5 L 6,4 L 1,4 L 1,1 L 6,1 L 6,0 L 0,0 "
           "M 2,2 L 2,3 L 7,3 L 7,6 L -1,6 L -1,7 L 8,7 L 8,2 L 2,2",
     1, 2, 0, 1, 3, false, "3,7/2 i0 3,5/2 o"},
    {"tiny holes and islands",
     FRAME
     "M 0,0 L 0,9e-40 L 9e-40,0 L 0,0 M 1e-40,1e-40 L 2e-40,1e-40 L 1e-40,2e-40 L 1e-40,1e-40",
     2, 1, 0, 2, 3, true, "1.1e-40,1.1e-40 i1 3e-40,3e-40 o -1e-90,0 i0 0,1e-40 b0"},
    {"slivers about one vertex",
     "M 0,0 L 1,0 L 1,1e-40 L 0,0 L 1,2e-40 L 1,3e-40 L 0,0 A 1,4e-40 A 1,3e-40", 1, 1, 0, 2, 2,
     true, "1/2,1e-41 i0 1/2,7e-41 o 1/2,1e-40 b0"},
    {"a far vertex", "M 0,0 L 1e200,0 L 0,1e200 L 0,0 M 1,1 L 1,2 L 2,1 L 1,1", 1, 1, 0, 1, 2, true,
     "5,5 i0 5e199,5e199 b0 5e199,4e199 i0 1.1,1.1 o"},
    {"a whole ellipse between tangent antennas", "M 2,1" ELLIPSE "2,1 A 5,1 A 0,5 A 0,1 A 2,1", 1,
     1, 0, 1, 1, false,
     "0,0 i0 11/5,4/5 b0 -1,0 b0 2,0." NINES " i0 1." NINES ",0." NINES " i0 1,2 o"},
    {"arcs of an ellipse", "M 11/5,4/5" ELLIPSE "1,0 L 11/5,4/5", 1, 0, 0, 1, 1, false,
     "2,1 b0 2,3/5 o -2,-1 b0 -1." ZEROS "1,0 o -0." NINES ",0 i0"},
    {"an ellipse as an island's shore",
     FRAME "M -2,-1 L -5,-1 L -5,5 L 5,5 L 5,-1 L -2,-1" ELLIPSE "2,1 L -2,-1", 1, 1, 0, 2, 3,
     false, "1/2,0 i0 -1/2,0 o -1,0 o 1,0 b0"},
    {"four edges tangent at a cusp",
     "M 0,0 -" CUSPED "8/15,2/5 L 0,2/5 L 0,0 C -1,0 -1/5,3/5 L -8/15,2/5 +" CUSPED "0,0", 1, 0, 0,
     2, 2, false,
     "3/20,1/5 b0 -3/20,1/5 b0 0,0 b0 1e-31,1e-20 i0 1e-29,1e-20 o -1e-31,1e-20 i0 -1e-41,1e-20 o "
     "0.14" NINES ",1/5 i0 0.15" ZEROS "1,1/5 o 96/65,8/13 o"},
    {"a conchoid over a hole",
     FRAME "M -21/40,7/10 K 0,3/2 1,3/2 0,0 21/40,7/10 L 0,-1 L -21/40,7/10", 1, 1, 0, 1, 2, false,
     "0,1/2 b0 0,0.4" NINES " o 0,0.5" ZEROS "1 i0 6/5,9/10 i0"},
};

static void check_queries(fh_context *context, const fh_freespace *space, const example *given)
{
    fh_locator *locator = NULL;
    ck_assert_int_eq(fh_locator_build(context, space, &locator), FH_OK);
    char x[100], y[100], expected[3];
    int length = 0;
    for (const char *at = given->queries; *at; at += length) {
        ck_assert_int_eq(sscanf(at, " %99[^,],%99s %2s%n", x, y, expected, &length), 3);
        fh_where where = FH_OUTSIDE;
        size_t component = 0;
        ck_assert_msg(fh_locate_text(context, locator, x, y, &where, &component) == FH_OK,
                      "%s: %s,%s: %s", given->about, x, y, fh_context_message(context));
        const char found[] = {"obi"[where],
                              (char)(component == FH_NO_COMPONENT ? 0 : '0' + component), 0};
        ck_assert_msg(!space->certified || strcmp(found, expected) == 0, "%s: %s,%s is %s",
                      given->about, x, y, found);
    }
    fh_locator_free(locator);
}

static void check_example(fh_context *context, const example *given, handmade_quality quality)
{
    fh_freespace *space = handmade_space(context, given->path, quality);
    ck_assert_msg(fh_topology_build(context, space) == FH_OK, "%s: %s", given->about,
                  fh_context_message(context));
    size_t faces = 0, rings = 0;
    check_faces(context, space, &faces, &rings);
    ck_assert_msg(space->component_count == given->components &&
                      space->hole_count == given->holes &&
                      space->isolated_count == given->isolated && faces == given->faces &&
                      rings == given->rings,
                  "%s: %zu components, %zu holes, %zu faces, %zu rings", given->about,
                  space->component_count, space->hole_count, faces, rings);
    check_queries(context, space, given);
    fh_freespace_free(space);
}

START_TEST(drawings_nest_and_locate_as_on_paper)
{
    fh_context *context = fh_context_new();
    check_example(context, &examples[_i], HANDMADE_SHARP);
    check_example(context, &examples[_i], HANDMADE_BLURRED);
    if (!examples[_i].needs_exact)
        check_example(context, &examples[_i], HANDMADE_FLOAT);
    fh_context_free(context);
}
END_TEST

static const struct {
    const char *path, *message;
} nonsense[] = {
    {"M 0,0 L 1,0 L 1,1", "disagree"},
    {"M 0,0 L 0,1 L 1,0 L 0,0", "outside the free space"},
    {"M 0,0 L 9,0 L 0,9 L 0,0 L 2,1 L 1,2 L 0,0", "disagree"},
    {"M 0,0 A 2,0 A 2,2 A 0,2 A 0,0 A 2,2 M 2,0 A 0,2", "cross"},
    {"M 0,0 L 1,0 L 0,0", "told apart"},
    {"M 0,0 -" CUSPED "8/15,2/5 L 0,0 -" CUSPED "8/15,2/5 L 0,1 L 0,0", "told apart"},
    {"M 1,0 E 0,0 1,0 0,1 1,1 1,0", "told apart"},
};

START_TEST(a_senseless_boundary_is_an_error)
{
    fh_context *context = fh_context_new();
    fh_freespace *space = handmade_space(context, nonsense[_i].path, HANDMADE_SHARP);
    ck_assert_int_eq(fh_topology_build(context, space), FH_ERROR_INTERNAL);
    ck_assert_msg(strstr(fh_context_message(context), nonsense[_i].message), "%s",
                  fh_context_message(context));
    space->certified = false;
    const fh_status status = fh_topology_build(context, space);
    /* Doubles take one side of a tie, and may then find no fault. */
    ck_assert(status == FH_NOT_CLOSED ||
              (status == FH_OK && strcmp(nonsense[_i].message, "told apart") == 0));
    fh_freespace_free(space);
    fh_context_free(context);
}
END_TEST

static void forge(fh_freespace *space, test_random *random)
{
    const int last_site = (int)space->canonical->sites.count - 1;
    fh_edge *edge = &space->edges.items[test_random_int(random, 0, (int)space->edges.count - 1)];
    switch (test_random_int(random, 0, 3)) {
    case 0:
        edge->carrier.kind = (uint8_t)test_random_int(random, 0, FH_CARRIER_CONCHOID);
        break;
    case 1:
        edge->carrier.site[test_random_int(random, 0, 3)] =
            (uint32_t)test_random_int(random, 0, last_site);
        break;
    case 2:
        space->vertices.items[edge->to].site[0] = (uint32_t)test_random_int(random, 0, last_site);
        space->vertices.items[edge->to].error = INFINITY;
        break;
    default:
        space->vertices.items[edge->to].x += 3 * test_random_unit(random);
    }
}

static bool ended_cleanly(const fh_freespace *space, fh_status status)
{
    return status == FH_OK || status == (space->certified ? FH_ERROR_INTERNAL : FH_NOT_CLOSED);
}

static void use_forged(fh_context *context, fh_freespace *space, test_random *random)
{
    const fh_status status = fh_topology_build(context, space);
    ck_assert(ended_cleanly(space, status));
    if (status != FH_OK)
        return;
    fh_faces *faces = NULL;
    ck_assert(ended_cleanly(space, fh_faces_build(context, space, &faces)));
    fh_faces_free(faces);
    fh_locator *locator = NULL;
    ck_assert_int_eq(fh_locator_build(context, space, &locator), FH_OK);
    fh_where where = FH_OUTSIDE;
    size_t component = 0;
    const double x = test_random_int(random, -4, 4) / 2.0, y = test_random_int(random, -4, 4) / 2.0;
    ck_assert(ended_cleanly(space, fh_locate(context, locator, x, y, &where, &component)));
    ck_assert(where == FH_OUTSIDE || component < space->component_count);
    fh_locator_free(locator);
}

START_TEST(forged_geometry_ends_with_an_answer_or_an_error)
{
    test_random random = test_random_new(0);
    fh_context *context = fh_context_new();
    for (int round = 0; round < test_rounds(168); round++) {
        const example *given = &examples[(size_t)round / 2 % (sizeof examples / sizeof *examples)];
        fh_freespace *space =
            handmade_space(context, given->path, round % 2 ? HANDMADE_FLOAT : HANDMADE_SHARP);
        for (int i = test_random_int(&random, 1, 3); i > 0 && space->edges.count > 0; i--)
            forge(space, &random);
        use_forged(context, space, &random);
        fh_freespace_free(space);
    }
    fh_context_free(context);
}
END_TEST

START_TEST(components_list_their_edges_vertices_and_holes)
{
    fh_context *context = fh_context_new();
    fh_freespace *space =
        handmade_space(context, "M 0,0 A 1,0 M 5,5 M 0,2 A 1,2 M 1,0 A 2,1 A 0,0", HANDMADE_SHARP);
    ck_assert_int_eq(fh_topology_build(context, space), FH_OK);
    fh_groups edges, vertices;
    ck_assert_int_eq(fh_component_edges(context, space, &edges), FH_OK);
    ck_assert_int_eq(fh_component_vertices(context, space, &vertices), FH_OK);
    ck_assert_uint_eq(edges.count, 3);
    ck_assert_mem_eq(edges.first, ((uint32_t[]){0, 3, 3, 4}), 4 * sizeof(uint32_t));
    ck_assert_mem_eq(edges.items, ((uint32_t[]){0, 2, 3, 1}), 4 * sizeof(uint32_t));
    ck_assert_mem_eq(vertices.first, ((uint32_t[]){0, 3, 4, 6}), 4 * sizeof(uint32_t));
    ck_assert_mem_eq(vertices.items, ((uint32_t[]){0, 1, 5, 2, 3, 4}), 6 * sizeof(uint32_t));
    for (size_t component = 0; component < 3; component++)
        ck_assert_uint_eq(fh_component_holes(space, component), component == 0);
    fh_groups_clear(&edges);
    fh_groups_clear(&vertices);
    fh_freespace_free(space);
    fh_context_free(context);
}
END_TEST

/* Without its grid, a terrain's stars are ordered by where their edges leave a small disk. */
START_TEST(stars_on_a_grid_have_the_order_of_any_other)
{
    fh_context *context = fh_context_new();
    test_random random = test_random_new(7);
    uint64_t by_grid = 0;
    for (int round = 0; round < test_rounds(150); round++) {
        test_sample *sample = test_sample_new(&random, round % 4 ? TEST_GRID : TEST_GRID_WALLS);
        fh_freespace *space = test_sample_compute(context, sample);
        by_grid += space->statistics.decisions.count[FH_DECISION_TOPOLOGY][FH_BY_INTEGERS];
        fh_sites *sites = &space->canonical->sites;
        const fh_sites with_grid = *sites;
        fh_topology *first = space->topology;
        space->topology = NULL;
        sites->grid = NULL;
        sites->narrow_grid = false;
        ck_assert_int_eq(fh_topology_build(context, space), FH_OK);
        *sites = with_grid;
        ck_assert_msg(memcmp(first->clockwise, space->topology->clockwise,
                             2 * space->edges.count * sizeof *first->clockwise) == 0,
                      "%s", test_sample_text(sample));
        fh_topology_free(first);
        fh_freespace_free(space);
        test_sample_free(sample);
    }
    ck_assert(by_grid > 0 || test_rounds(150) < 150);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("topology");
    TCase *cases = tcase_create("drawn");
    tcase_add_loop_test(cases, drawings_nest_and_locate_as_on_paper, 0,
                        sizeof examples / sizeof *examples);
    tcase_add_loop_test(cases, a_senseless_boundary_is_an_error, 0,
                        sizeof nonsense / sizeof *nonsense);
    tcase_add_test(cases, components_list_their_edges_vertices_and_holes);
    tcase_add_test(cases, forged_geometry_ends_with_an_answer_or_an_error);
    tcase_add_test(cases, stars_on_a_grid_have_the_order_of_any_other);
    suite_add_tcase(suite, cases);
    return suite;
}
