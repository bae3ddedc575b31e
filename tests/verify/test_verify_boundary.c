/* Tampers with each vertex, edge and contour of good results. No count or measure is claimed, so
 * the geometry alone must give the change away. */
#include "tests/support/support.h"
#include "tests/support/written.h"
#include "verify/checks/claims.h"
#include "verify/checks/match.h"

#include <foothold/verify.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each has holes with a contour of their own, antennas, an isolated point and several components.
 * The second has every kind of edge. */
static const struct {
    const char *terrain, *reach;
} examples[] = {
    {"0,0\n1,0\n2,0\n0,1\n1,1\n2,1\n0,2\n1,2\n2,2\n5,0\n6,0.125\n5.5,1\n9,9\n", "1.05"},
    {"POLYGON((0 0,4 0,4 4,0 4),(0.5 0.5,3.5 0.5,3 3.5,0.5 3.5)) POINT(2 -0.5) POINT(9 9) "
     "LINESTRING(8 0,9 2)",
     "1"},
};

static fh_context *context;
static fh_freespace *space;
static ref_terrain reference;
static ref_boundary boundary;

static void open_terrain(const char *terrain, const char *reach)
{
    context = fh_context_new();
    fh_context_set_threads(context, 1);
    space = test_space_of(context, terrain, reach);
    ck_assert_int_eq(fh_ref_terrain_build(context, &reference, space->canonical), FH_OK);
    ck_assert_int_eq(fh_ref_boundary_build(context, &boundary, &reference), FH_OK);
}

static void open_example(int index)
{
    open_terrain(examples[index].terrain, examples[index].reach);
}

static fh_status match(void)
{
    uint32_t *nodes = fh_ref_unnamed_new(space->vertices.count);
    const fh_status status = fh_ref_match(context, &boundary, space, NULL, nodes);
    fh_free(nodes);
    return status;
}

static void close_example(void)
{
    ck_assert_int_eq(match(), FH_OK);
    fh_ref_boundary_clear(&boundary);
    fh_ref_terrain_clear(&reference);
    fh_freespace_free(space);
    fh_context_free(context);
}

static void expect_rejection(const char *cause)
{
    ck_assert_int_eq(match(), FH_REJECTED);
    ck_assert_msg(strstr(fh_context_message(context), cause), "\"%s\" lacks \"%s\"",
                  fh_context_message(context), cause);
}

static void move_by_1e_30(fh_point *point, int axis)
{
    fmpz_t scale;
    fmpz_init_set_ui(scale, 10);
    fmpz_pow_ui(scale, scale, 30);
    fmpz_poly_scalar_mul_fmpz(point->x, point->x, scale);
    fmpz_poly_scalar_mul_fmpz(point->y, point->y, scale);
    fmpz_poly_struct *moved = axis ? point->y : point->x;
    fmpz_poly_add(moved, moved, point->w);
    fmpz_poly_scalar_mul_fmpz(point->w, point->w, scale);
    fmpz_clear(scale);
}

/* A computed result has no stored points, so this vertex is the one added. */
static const fh_vertex stored_vertex = {.form = FH_VERTEX_STORED};

static fh_point *add_stored_point(void)
{
    ck_assert(space->stored.count == 0 && FH_RESERVE(space->stored, 1));
    fh_point_init(&space->stored.items[space->stored.count++]);
    return space->stored.items;
}

START_TEST(a_closed_edge_has_its_vertex_anywhere_on_it)
{
    char *terrain = test_file_text("FOOTHOLD_SRCDIR", "tests/cases/points/full-circle.csv");
    ck_assert_ptr_nonnull(terrain);
    open_terrain(terrain, "10");
    free(terrain);
    const fh_edge *edge = space->edges.items;
    while (edge->from != edge->to)
        edge++;
    fh_vertex *vertex = &space->vertices.items[edge->from];
    const fh_vertex good = *vertex;
    fh_point *point = add_stored_point();
    fh_point_set_fmpq(point, (fmpq_t){{6, 1}}, (fmpq_t){{-8, 1}});
    *vertex = stored_vertex;
    ck_assert_int_eq(match(), FH_OK);
    move_by_1e_30(point, 0);
    expect_rejection("is not on a closed edge");
    *vertex = good;
    close_example();
}
END_TEST

START_TEST(an_edge_that_is_not_maximal_is_caught)
{
    open_terrain("LINESTRING(0 0,4 0)", "1");
    fh_point_set_fmpq(add_stored_point(), (fmpq_t){{1, 1}}, (fmpq_t){{0, 1}});
    const fh_edge whole = space->edges.items[0];
    ck_assert(FH_PUSH(space->vertices, stored_vertex) && FH_PUSH(space->edges, whole));
    space->edges.items[0].to = space->edges.items[1].from = 2;
    expect_rejection("vertex 2 at (1, 0) is not a vertex");
    space->edges.items[0] = whole;
    space->edges.count--;
    space->vertices.count--;
    close_example();
}
END_TEST

START_TEST(a_moved_vertex_is_caught)
{
    open_example(_i);
    fh_point *point = add_stored_point();
    for (size_t i = 0; i < space->vertices.count; i++) {
        const fh_vertex good = space->vertices.items[i];
        fh_vertex_exact(point, space, &good);
        move_by_1e_30(point, (int)(i % 2));
        space->vertices.items[i] = stored_vertex;
        expect_rejection("is not a vertex of the free space");
        space->vertices.items[i] = good;
    }
    close_example();
}
END_TEST

START_TEST(a_changed_edge_is_caught)
{
    open_example(_i);
    ck_assert(FH_RESERVE(space->edges, 1));
    fh_edge *edges = space->edges.items;
    for (size_t i = 0; i < space->edges.count; i++) {
        const fh_edge good = edges[i];
        edges[i] = edges[--space->edges.count];
        expect_rejection("is missing");
        space->edges.count += 2;
        edges[i] = edges[space->edges.count - 1] = good;
        expect_rejection("repeats");
        space->edges.count--;
        edges[i].antenna = !good.antenna;
        expect_rejection("has the free space on");
        edges[i] = (fh_edge){good.carrier, good.to, good.from, good.antenna};
        expect_rejection("edge");
        edges[i] = good;
        edges[i].to = (good.to + 1) % (uint32_t)space->vertices.count;
        expect_rejection("and not at vertex");
        edges[i] = good;
        edges[i].carrier.branch = (int8_t)(good.carrier.branch ? -good.carrier.branch : 1);
        expect_rejection("is not on the boundary");
        edges[i] = good;
    }
    close_example();
}
END_TEST

/* A copy of the result without the vertices and edges of one set. */
static void remove_contour(fh_freespace *copy, uint32_t *contours, uint32_t contour)
{
    uint32_t *moved = fh_ref_unnamed_new(space->vertices.count);
    for (uint32_t i = 0; i < space->vertices.count; i++)
        if (fh_ref_sets_find(contours, i) != contour) {
            moved[i] = (uint32_t)copy->vertices.count;
            ck_assert(FH_PUSH(copy->vertices, space->vertices.items[i]));
        }
    for (size_t i = 0; i < space->edges.count; i++) {
        const fh_edge *edge = &space->edges.items[i];
        const fh_edge kept = {edge->carrier, moved[edge->from], moved[edge->to], edge->antenna};
        if (kept.from != FH_NONE)
            ck_assert(FH_PUSH(copy->edges, kept));
    }
    fh_free(moved);
}

START_TEST(a_removed_hole_component_or_isolated_point_is_caught)
{
    open_example(_i);
    fh_freespace *whole = space;
    uint32_t *contours = fh_ref_sets_new(whole->vertices.count);
    for (size_t i = 0; i < whole->edges.count; i++)
        fh_ref_sets_join(contours, whole->edges.items[i].from, whole->edges.items[i].to);
    size_t removed = 0, isolated = 0;
    for (uint32_t contour = 0; contour < whole->vertices.count; contour++) {
        if (contours[contour] != contour)
            continue;
        fh_freespace copy = {.canonical = whole->canonical, .certified = true};
        memcpy(&copy.events, &whole->events, sizeof copy.events);
        remove_contour(&copy, contours, contour);
        space = &copy;
        expect_rejection("is missing");
        space = whole;
        removed++;
        isolated += strstr(fh_context_message(context), "the isolated point at") != NULL;
        fh_free(copy.vertices.items);
        fh_free(copy.edges.items);
    }
    ck_assert_uint_gt(removed, whole->component_count);
    ck_assert_uint_eq(isolated, whole->isolated_count);
    ck_assert_uint_gt(isolated, 0);
    fh_free(contours);
    close_example();
}
END_TEST

START_TEST(a_vertex_in_another_component_is_caught)
{
    open_example(_i);
    ck_assert_int_eq(fh_freespace_verify(context, space), FH_OK);
    size_t last = space->vertices.count - 1;
    while (space->vertices.items[last].component != space->vertices.items[0].component)
        last--;
    space->vertices.items[last].component++;
    ck_assert_int_eq(fh_freespace_verify(context, space), FH_REJECTED);
    ck_assert_ptr_nonnull(strstr(fh_context_message(context), "is not in component"));
    close_example();
}
END_TEST

/* In each of these, @ stands for the digits of a number that is 1 at a tie. Its free space differs
 * from those just beside the tie by a sliver, a pinch or an isolated point. */
static const char *const ties[] = {
    "POINT(-1 0) POINT(@ 0)",
    "POINT(0 0) POINT(@ 0) POINT(0.5 0.3)",
    "POINT(@ 0) POINT(-0.6 0.8) POINT(-0.6 -0.8)",
    "POINT(0 1) POINT(0.4 @) POINT(0.8 1)",
    "LINESTRING(-2 -1,2 -1) POINT(0 @)",
    "LINESTRING(-2 -1,2 -1) LINESTRING(-1 @,3 @)",
    "LINESTRING(-2 -1,0 -1) LINESTRING(0 @,2 @)",
    "LINESTRING(-2 0,2 0) POINT(0 @)",
    "LINESTRING(0 1,0.5 @,3 1)",
    "LINESTRING(@ 3,1 0,4 0)",
};

static char *near_tie(const char *pattern, int way, size_t digits)
{
    char number[64] = "1.", *text = calloc(300, 1);
    number[0] = way < 0 ? '0' : '1';
    memset(number + 2, way < 0 ? '9' : '0', digits);
    number[digits + 1] = (char)(number[digits + 1] + (way > 0));
    for (size_t length = 0; *pattern; pattern++)
        length += (size_t)snprintf(text + length, 300 - length, "%.*s", *pattern == '@' ? 63 : 1,
                                   *pattern == '@' ? number : pattern);
    return text;
}

/* The steps are about the margins of pruning, and below the resolution of doubles, of positions,
 * and of double-doubles. Each right answer must pass, too. */
START_TEST(the_answer_for_the_other_side_of_a_tie_is_caught)
{
    static const size_t digits[] = {11, 13, 16, 25, 50};
    size_t rejected = 0;
    for (size_t i = 0; i < 3 * sizeof digits / sizeof *digits; i++) {
        const int way = (int)(i % 3) - 1;
        char *text = near_tie(ties[_i], way, digits[i / 3]);
        open_terrain(text, "1");
        free(text);
        fh_freespace *own = space;
        text = near_tie(ties[_i], way ? 0 : 1, digits[i / 3]);
        space = test_space_of(context, text, "1");
        free(text);
        /* Vertices that are named by sites then move with them. */
        fh_freespace moved = *space, *other = space;
        moved.canonical = other->events.count ? other->canonical : own->canonical;
        space = &moved;
        /* The loader refuses a claim that names a site which its terrain does not have. */
        const bool loads = other->canonical->sites.count <= own->canonical->sites.count;
        const bool differs =
            loads && (other->vertices.count != own->vertices.count ||
                      other->edges.count != own->edges.count || other->events.count);
        if (differs)
            ck_assert_int_eq(match(), FH_REJECTED);
        rejected += differs;
        fh_freespace_free(other);
        space = own;
        close_example();
    }
    ck_assert_uint_gt(rejected, 0);
}
END_TEST

/* The two points of these circles are 1e-25 apart, and have the same position. */
START_TEST(the_other_point_of_two_circles_is_caught)
{
    char *text = near_tie("POINT(-1 0) POINT(@ 0) POINT(0 0.5)", -1, 50);
    open_terrain(text, "1");
    free(text);
    size_t flipped = 0;
    for (size_t i = 0; i < space->vertices.count; i++) {
        fh_vertex *vertex = &space->vertices.items[i];
        if (vertex->form == FH_VERTEX_SITE)
            continue;
        vertex->side = (int8_t)-vertex->side;
        expect_rejection("vertex");
        vertex->side = (int8_t)-vertex->side;
        flipped += vertex->form == FH_VERTEX_CIRCLES;
    }
    ck_assert_uint_gt(flipped, 0);
    close_example();
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("verify_boundary");
    TCase *tampering = tcase_create("tampering");
    const int count = sizeof examples / sizeof *examples;
    tcase_add_loop_test(tampering, a_moved_vertex_is_caught, 0, count);
    tcase_add_loop_test(tampering, a_changed_edge_is_caught, 0, count);
    tcase_add_loop_test(tampering, a_removed_hole_component_or_isolated_point_is_caught, 0, count);
    tcase_add_loop_test(tampering, a_vertex_in_another_component_is_caught, 0, count);
    tcase_add_test(tampering, a_closed_edge_has_its_vertex_anywhere_on_it);
    tcase_add_test(tampering, an_edge_that_is_not_maximal_is_caught);
    tcase_add_loop_test(tampering, the_answer_for_the_other_side_of_a_tie_is_caught, 0,
                        sizeof ties / sizeof *ties);
    tcase_add_test(tampering, the_other_point_of_two_circles_is_caught);
    suite_add_tcase(suite, tampering);
    return suite;
}
