/* Locating points in computed free spaces, against the definition of stability. */
#include "freespace/result/shape.h"
#include "freespace/topology/topology.h"
#include "io/text/locate_csv.h"
#include "query/locate.h"
#include "query/stability.h"
#include "tests/support/handmade_boundaries.h"
#include "tests/support/terrains.h"

#include <fenv.h>
#include <string.h>

typedef struct {
    fh_context *context;
    test_random random;
    const test_sample *sample;
    fh_freespace *space;
    fh_locator *locator;
    fh_nearby *nearby;
    fh_support support;
    mpq_t xy[2], tiny;
    size_t on_edges;
} trial;

static void require(const trial *self, bool truth, const char *what)
{
    if (truth)
        return;
    char point[1000];
    (void)gmp_snprintf(point, sizeof point, "%Qd,%Qd", self->xy[0], self->xy[1]);
    ck_abort_msg("%s at %s: %s\n%s", what, point, fh_context_message(self->context),
                 test_sample_text(self->sample));
}

static fh_location locate(trial *self)
{
    fh_location found;
    require(self,
            !fh_locate_rational(self->context, self->locator, self->xy[0], self->xy[1], &found),
            "locate failed");
    require(self,
            !fh_support_find(self->context, &self->support, self->space->canonical, self->nearby,
                             self->xy[0], self->xy[1]),
            "the stability test failed");
    require(self, self->support.stable == (found.where != FH_OUTSIDE), "membership is wrong");
    return found;
}

/* Also locates the point's four neighbours at a distance below any feature of these terrains. They
 * tell the inside from an edge, and must be in the same component. */
static fh_location locate_around(trial *self)
{
    const fh_location found = locate(self);
    int stable = 0;
    for (int way = 0; way < 4; way++) {
        mpq_ptr moved = self->xy[way / 2];
        mpq_neg(self->tiny, self->tiny);
        mpq_add(moved, moved, self->tiny);
        const fh_location near = locate(self);
        mpq_sub(moved, moved, self->tiny);
        stable += near.where != FH_OUTSIDE;
        require(self, near.where == FH_OUTSIDE || near.component == found.component,
                "the component changes");
    }
    require(self, found.vertex != FH_NONE || (found.where == FH_INSIDE) == (stable == 4),
            "inside and boundary are confused");
    return found;
}

/* A point a few reaches from a site at most, on a grid of 1 / `denominator` about it. */
static void pick_near_site(trial *self, int denominator)
{
    const fh_sites *sites = &self->space->canonical->sites;
    const int site = test_random_int(&self->random, 0, (int)sites->count - 1);
    const int spread = (int)(2 * denominator * sqrt(mpq_get_d(sites->unit_squared))) + 1;
    fh_site_get_mpq(self->xy[0], self->xy[1], sites, (size_t)site);
    mpq_t step;
    mpq_init(step);
    for (int axis = 0; axis < 2; axis++) {
        mpq_set_si(step, test_random_int(&self->random, -spread, spread), (unsigned)denominator);
        mpq_canonicalize(step);
        mpq_add(self->xy[axis], self->xy[axis], step);
    }
    mpq_clear(step);
}

static void try_vertex(trial *self, uint32_t vertex)
{
    fh_point point;
    fmpq_t x, y;
    fh_point_init(&point);
    fmpq_init(x);
    fmpq_init(y);
    fh_vertex_exact(&point, self->space, &self->space->vertices.items[vertex]);
    if (fh_point_get_fmpq(x, y, &point)) {
        fmpq_get_mpq(self->xy[0], x);
        fmpq_get_mpq(self->xy[1], y);
        require(self, locate_around(self).vertex == vertex, "a vertex is missed");
    }
    fmpq_clear(x);
    fmpq_clear(y);
    fh_point_clear(&point);
}

/* A line a x + b y = c. */
typedef struct {
    mpq_t a, b, c;
} line;

static void cross_product(mpq_ptr result, mpq_srcptr a, mpq_srcptr b, mpq_srcptr c, mpq_srcptr d)
{
    mpq_t second;
    mpq_init(second);
    mpq_mul(second, b, c);
    mpq_mul(result, a, d);
    mpq_sub(result, result, second);
    mpq_clear(second);
}

/* Moves the line by `sign` times the vector that has `left` on its left. */
static void move_line(line *self, mpq_t left[2], int sign)
{
    mpq_t shift;
    mpq_init(shift);
    cross_product(shift, self->a, self->b, left[0], left[1]);
    (sign > 0 ? mpq_add : mpq_sub)(self->c, self->c, shift);
    mpq_clear(shift);
}

/* The line through the current point with this normal. */
static void line_through(const trial *self, line *result, mpq_t normal[2])
{
    mpq_neg(result->a, normal[1]);
    cross_product(result->c, normal[0], result->a, self->xy[1], self->xy[0]);
    mpq_set(result->a, normal[0]);
    mpq_set(result->b, normal[1]);
}

static void intersect(trial *self, line lines[2])
{
    mpq_t determinant;
    mpq_init(determinant);
    cross_product(determinant, lines[0].a, lines[0].b, lines[1].a, lines[1].b);
    if (mpq_sgn(determinant) != 0) {
        cross_product(self->xy[0], lines[0].c, lines[0].b, lines[1].c, lines[1].b);
        cross_product(self->xy[1], lines[0].a, lines[0].c, lines[1].a, lines[1].c);
        mpq_div(self->xy[0], self->xy[0], determinant);
        mpq_div(self->xy[1], self->xy[1], determinant);
    }
    mpq_clear(determinant);
}

/* A rational point of the edge's curve, from a random half-ladder that has `left` on its left. */
static void pick_on_curve(trial *self, const fh_edge *edge, mpq_t left[2])
{
    line lines[2];
    mpq_inits(lines[0].a, lines[0].b, lines[0].c, lines[1].a, lines[1].b, lines[1].c, NULL);
    const fh_edge_kind kind = fh_shape_kind(edge);
    if (!fh_shape_centre(self->xy[0], self->xy[1], self->space, edge))
        fh_site_get_mpq(self->xy[0], self->xy[1], &self->space->canonical->sites,
                        edge->carrier.site[0]);
    if (kind == FH_EDGE_CIRCLE || kind == FH_EDGE_SEGMENT) {
        mpq_add(self->xy[0], self->xy[0], left[0]);
        mpq_add(self->xy[1], self->xy[1], left[1]);
    }
    if (kind != FH_EDGE_CIRCLE) {
        fh_shape_line(lines[0].a, lines[0].b, lines[0].c, self->space, edge, 0);
        line_through(self, &lines[1], left);
        if (kind != FH_EDGE_SEGMENT)
            move_line(&lines[0], left, -1);
        if (kind == FH_EDGE_ELLIPSE) {
            fh_shape_line(lines[1].a, lines[1].b, lines[1].c, self->space, edge, 1);
            move_line(&lines[1], left, 1);
        }
        intersect(self, lines);
    }
    mpq_clears(lines[0].a, lines[0].b, lines[0].c, lines[1].a, lines[1].b, lines[1].c, NULL);
}

static void try_edge(trial *self, const fh_edge *edge)
{
    const fh_canonical_terrain *canonical = self->space->canonical;
    mpq_t left[2];
    mpq_inits(left[0], left[1], NULL);
    bool on_edge = false;
    for (int round = 0; round < 6 && !on_edge; round++) {
        const long p = test_random_int(&self->random, -20, 20);
        const long q = test_random_int(&self->random, 1, 20);
        for (int axis = 0; axis < 2; axis++) {
            mpq_set_si(left[axis], axis ? 2 * p * q : q * q - p * p,
                       (unsigned long)(p * p + q * q));
            mpq_canonicalize(left[axis]);
            if (edge->carrier.kind == FH_CARRIER_CHORD)
                mpq_div_2exp(left[axis], left[axis], (unsigned)round);
            if (canonical->reach_is_rational)
                mpq_mul(left[axis], left[axis], canonical->reach);
        }
        pick_on_curve(self, edge, left);
        on_edge = locate(self).where == FH_BOUNDARY;
    }
    self->on_edges += locate_around(self).where == FH_BOUNDARY;
    mpq_clears(left[0], left[1], NULL);
}

static void try_space(trial *self)
{
    const fh_freespace *space = self->space;
    size_t faces = 0, rings = 0;
    check_faces(self->context, space, &faces, &rings);
    for (int round = 0; round < 60 && space->canonical->sites.count > 0; round++) {
        pick_near_site(self, round % 2 ? 10007 : 1 + round % 3);
        (void)(round % 10 ? locate(self) : locate_around(self));
    }
    for (int round = 0; round < 8 && space->vertices.count > 0; round++)
        try_vertex(self,
                   (uint32_t)test_random_int(&self->random, 0, (int)space->vertices.count - 1));
    for (int round = 0; round < 12 && space->edges.count > 0; round++)
        try_edge(
            self,
            &space->edges.items[test_random_int(&self->random, 0, (int)space->edges.count - 1)]);
}

START_TEST(locate_agrees_with_the_definition)
{
    trial self = {.context = fh_context_new(), .random = test_random_new((uint64_t)_i)};
    fh_support_init(&self.support);
    mpq_inits(self.xy[0], self.xy[1], self.tiny, NULL);
    mpq_set_ui(self.tiny, 1, 1);
    const bool nudged =
        _i == TEST_NUDGED_GRID || _i == TEST_NUDGED_CIRCLES || _i == TEST_NUDGED_WALLS;
    mpq_div_2exp(self.tiny, self.tiny, nudged ? 420 : 90);
    for (int round = 0; round < test_rounds(_i < TEST_FIRST_WALL_FAMILY ? 12 : 5); round++) {
        test_sample *sample = test_sample_new(&self.random, (test_family)_i);
        if (round % 3 == 2)
            test_sample_transform(sample, 1, 2, 0);
        self.sample = sample;
        self.space = test_sample_compute(self.context, sample);
        ck_assert_int_eq(fh_locator_build(self.context, self.space, &self.locator), FH_OK);
        ck_assert_int_eq(fh_nearby_build(self.context, &self.nearby, self.space->canonical), FH_OK);
        try_space(&self);
        fh_nearby_free(self.nearby);
        fh_locator_free(self.locator);
        fh_freespace_free(self.space);
        test_sample_free(sample);
    }
    ck_assert(test_rounds(5) < 5 || self.on_edges > 0);
    mpq_clears(self.xy[0], self.xy[1], self.tiny, NULL);
    fh_support_clear(&self.support);
    fh_context_free(self.context);
}
END_TEST

static fh_context *context;
static fh_freespace *triangle;
static fh_locator *locator;

static void set_up(void)
{
    context = fh_context_new();
    triangle = handmade_space(context, "M 7,7 M 0,0 L 0.1,0 L 0,0.1 L 0,0", HANDMADE_SHARP);
    ck_assert_int_eq(fh_topology_build(context, triangle), FH_OK);
    ck_assert_int_eq(fh_locator_build(context, triangle, &locator), FH_OK);
}

static void tear_down(void)
{
    fh_locator_free(locator);
    fh_freespace_free(triangle);
    fh_context_free(context);
}

START_TEST(a_double_is_its_binary_value_in_any_rounding_mode)
{
    fh_where where = FH_INSIDE;
    ck_assert_int_eq(fesetround(FE_DOWNWARD), 0);
    ck_assert_int_eq(fh_locate(context, locator, 0x1.999999999999ap-4, 0, &where, NULL), FH_OK);
    ck_assert_int_eq(where, FH_OUTSIDE);
    ck_assert_int_eq(fh_locate_text(context, locator, "0.1", "0", &where, NULL), FH_OK);
    ck_assert_int_eq(where, FH_BOUNDARY);
    ck_assert_int_eq(fh_locate(context, locator, 0x1p-1074, 0x1p-1074, &where, NULL), FH_OK);
    ck_assert_int_eq(where, FH_INSIDE);
    ck_assert_int_eq(fegetround(), FE_DOWNWARD);
    ck_assert_int_eq(fesetround(FE_TONEAREST), 0);
}
END_TEST

START_TEST(bad_coordinates_are_refused)
{
    fh_where where = FH_INSIDE;
    ck_assert_int_eq(fh_locate(context, locator, 0, NAN, &where, NULL), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_locate(context, locator, INFINITY, 0, &where, NULL), FH_ERROR_INPUT);
    ck_assert_int_eq(fh_locate_text(context, locator, "1/3", "north", &where, NULL),
                     FH_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(fh_context_message(context), "\"north\""));
}
END_TEST

enum { MOST_TEXT = 200 };

static int append(void *text, const char *bytes, size_t size)
{
    ck_assert_uint_lt(strlen(text) + size, MOST_TEXT);
    (void)strncat(text, bytes, size);
    return 0;
}

START_TEST(csv_has_an_exact_row_for_each_query)
{
    const char *const xy[] = {"1/30", "1/30", "7", "7.0", "-2", "5e-1", "1/30", "1/30"};
    fh_terrain *queries = fh_terrain_new();
    ck_assert_int_eq(fh_terrain_add_points_text(context, queries, xy, 4), FH_OK);
    char text[MOST_TEXT] = "";
    ck_assert_int_eq(fh_locations_write(context, locator, queries, append, text), FH_OK);
    ck_assert_str_eq(text, "x,y,where,component\n1/30,1/30,inside,1\n7,7,boundary,0\n"
                           "-2,0.5,outside,\n1/30,1/30,inside,1\n");
    fh_terrain_free(queries);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("locate");
    TCase *seeded = tcase_create("seeded"), *calls = tcase_create("calls");
    tcase_add_loop_test(seeded, locate_agrees_with_the_definition, 0, TEST_FAMILIES);
    tcase_add_checked_fixture(calls, set_up, tear_down);
    tcase_add_test(calls, a_double_is_its_binary_value_in_any_rounding_mode);
    tcase_add_test(calls, bad_coordinates_are_refused);
    tcase_add_test(calls, csv_has_an_exact_row_for_each_query);
    suite_add_tcase(suite, seeded);
    suite_add_tcase(suite, calls);
    return suite;
}
