/* Filtered signs and rounded directions on sites that all but tie, against plain GMP and MPFR. */
#include "freespace/points/torus.h"
#include "overlay/event_points.h"
#include "predicates/sites/rational_point.h"
#include "tests/support/near_ties.h"

#include <stdlib.h>

typedef void site_check(const fh_sites *sites, const point_set *set, test_random *random);

static void on_near_ties(site_check *check, uint64_t stream, int rounds)
{
    test_random random = test_random_new(stream);
    for (int round = 0; round < test_rounds(rounds); round++) {
        fh_sites sites;
        point_set set = near_ties_new(&sites, &random);
        for (int i = 0; i < 8; i++)
            check(&sites, &set, &random);
        near_ties_clear(&sites, &set);
    }
}

static uint32_t any_site(const point_set *set, test_random *random)
{
    return (uint32_t)test_random_int(random, 0, (int)set->count - 1);
}

/* The sign of the squared distance less `times` squared units. */
static int beyond(const point_set *set, const oracle_point *a, const oracle_point *b,
                  unsigned times)
{
    mpq_t limit;
    mpq_init(limit);
    mpq_set_ui(limit, times, 1);
    mpq_mul(limit, limit, set->unit_squared);
    const int sign = oracle_beyond(a, b, limit);
    mpq_clear(limit);
    return sign;
}

/* Initialises `point` to a + along (b - a) + across (b - a) turned left. */
static void place_by(oracle_point *point, const oracle_point *a, const oracle_point *b,
                     double along, double across)
{
    mpq_t x, y, factor, part;
    mpq_inits(point->x, point->y, x, y, factor, part, NULL);
    mpq_sub(x, b->x, a->x);
    mpq_sub(y, b->y, a->y);
    mpq_set_d(factor, along);
    mpq_mul(point->x, x, factor);
    mpq_mul(point->y, y, factor);
    mpq_set_d(factor, across);
    mpq_mul(part, y, factor);
    mpq_sub(point->x, point->x, part);
    mpq_mul(part, x, factor);
    mpq_add(point->y, point->y, part);
    mpq_add(point->x, point->x, a->x);
    mpq_add(point->y, point->y, a->y);
    mpq_clears(x, y, factor, part, NULL);
}

/* The third rational point is just off the line of two sites, or off the perpendicular at the
 * first. */
static void check_rational_points(const fh_sites *sites, const point_set *set, test_random *random)
{
    const uint32_t i = any_site(set, random), j = any_site(set, random);
    const oracle_point *a = &set->points[i], *b = &set->points[j];
    const double off = test_random_int(random, 0, 3) ? test_tiny(random, 20, 70) : 0;
    const double far = test_tiny(random, -8, 8);
    const bool in_line = test_random_int(random, 0, 1);
    oracle_point c;
    place_by(&c, a, b, in_line ? far : off, in_line ? off : far);
    fh_vector exact;
    fh_vector_init(&exact);
    mpq_set(exact.xy[0], c.x);
    mpq_set(exact.xy[1], c.y);
    fh_rational_kernel kernel;
    fh_rational_kernel_init(&kernel, sites);
    const fh_rational_point p = fh_rational_point_of_site(&kernel, i),
                            q = fh_rational_point_of_site(&kernel, j);
    const fh_rational_point r = fh_rational_point_at(&kernel, &exact);
    TEST_REQUIRE(fh_rational_point_orientation(&kernel, &p, &q, &r) == oracle_cross(a, b, a, &c),
                 "orientation");
    TEST_REQUIRE(fh_rational_point_orientation(&kernel, &r, &p, &q) == oracle_cross(a, b, a, &c),
                 "orientation");
    TEST_REQUIRE(fh_rational_point_alignment(&kernel, &p, &q, &r) == oracle_dot(a, b, a, &c),
                 "alignment");
    for (unsigned reaches = 1; reaches <= 2; reaches++)
        TEST_REQUIRE(fh_rational_point_distance(&kernel, &p, &q, reaches) ==
                         beyond(set, a, b, reaches * reaches),
                     "distance");
    fh_rational_kernel_clear(&kernel);
    fh_vector_clear(&exact);
    mpq_clears(c.x, c.y, NULL);
}

START_TEST(rational_points_have_exact_signs)
{
    on_near_ties(check_rational_points, 1, 600);
}
END_TEST

/* A crossing is on both its lines, and all but on any line through sites nearly in line. */
static void check_crossing(const fh_sites *sites, const point_set *set, test_random *random)
{
    uint32_t site[6];
    const oracle_point *at[6];
    for (int i = 0; i < 6; i++) {
        site[i] = any_site(set, random);
        at[i] = &set->points[site[i]];
    }
    if (oracle_cross(at[0], at[1], at[2], at[3]) == 0)
        return;
    fh_crossing crossing;
    fh_crossing_init(&crossing, sites, site[0], site[1], site[2], site[3]);
    oracle_point point;
    mpq_inits(point.x, point.y, NULL);
    fh_number_get_mpq(point.x, &crossing.xy[0]);
    fh_number_get_mpq(point.y, &crossing.xy[1]);
    for (int i = 0; i < 5; i++) {
        const int side = i == 0 || i == 2 ? 0 : oracle_cross(at[i], at[i + 1], at[i], &point);
        TEST_REQUIRE(fh_crossing_side(&crossing, sites, site[i], site[i + 1]) == side, "line %d",
                     i);
    }
    mpq_clears(point.x, point.y, NULL);
    fh_crossing_clear(&crossing);
}

START_TEST(crossings_have_exact_sides)
{
    on_near_ties(check_crossing, 2, 400);
}
END_TEST

static void check_neighbour(const fh_neighbourhood *neighbourhood, const point_set *set)
{
    const fh_neighbour *neighbour = neighbourhood->neighbours.items;
    const fh_offsets *offsets = &neighbourhood->offsets;
    const oracle_point *centre = &set->points[neighbourhood->centre];
    for (unsigned times = 1; times <= 4; times *= 4)
        TEST_REQUIRE(fh_neighbour_beyond(neighbourhood, 0, times) ==
                         beyond(set, centre, &set->points[neighbour->site], times),
                     "distance");
    oracle_point step, rounded;
    near_ties_step(&step, set, neighbourhood->centre, neighbour->site);
    const double x = mpq_get_d(step.x), y = mpq_get_d(step.y);
    TEST_REQUIRE(fabs(offsets->length[0] - hypot(x, y)) <= FH_LENGTH_ERROR, "length");
    TEST_REQUIRE((offsets->length[0] < 0x1p-20 && !neighbourhood->directions) ||
                     test_turns_off(offsets->direction[0], x, y) <= FH_FAST_ANGLE_ERROR_TURNS,
                 "direction");
    TEST_REQUIRE(hypot(offsets->x[0] - x, offsets->y[0] - y) <= 0x1p-24 * hypot(x, y) + 0x1p-30,
                 "floats");
    mpq_t error;
    mpq_inits(rounded.x, rounded.y, error, NULL);
    mpq_set_d(rounded.x, neighbour->x);
    mpq_set_d(rounded.y, neighbour->y);
    mpq_set_d(error, neighbour->error);
    mpq_mul(error, error, error);
    TEST_REQUIRE(neighbour->error < 0x1p-30 && oracle_beyond(&step, &rounded, error) <= 0, "place");
    mpq_clears(step.x, step.y, rounded.x, rounded.y, error, NULL);
}

/* Each neighbour is the only one, and also the far corner of the box. */
static void check_neighbours(const fh_sites *sites, const point_set *set, test_random *random)
{
    fh_decisions decisions = {0};
    fh_neighbourhood neighbourhood = {.sites = sites, .decisions = &decisions};
    fh_circle_kernel_init(&neighbourhood.kernel, sites, &decisions);
    const uint32_t centre = any_site(set, random);
    for (uint32_t site = 0; site < set->count; site++) {
        const bool within = beyond(set, &set->points[centre], &set->points[site], 1) < 0;
        for (size_t axis = 0; axis < 2; axis++) {
            const double own = sites->xy[2 * (size_t)centre + axis];
            neighbourhood.box[axis] = fmin(own, sites->xy[2 * (size_t)site + axis]);
            neighbourhood.box[2 + axis] = fmax(own, sites->xy[2 * (size_t)site + axis]);
        }
        fh_neighbourhood_begin(&neighbourhood, centre);
        TEST_REQUIRE(within || neighbourhood.circle_matters, "the circle is skipped");
        if (site == centre || beyond(set, &set->points[centre], &set->points[site], 5) > 0)
            continue;
        TEST_REQUIRE(fh_neighbourhood_add(&neighbourhood, &site, 1) &&
                         fh_neighbourhood_place(&neighbourhood),
                     "out of memory");
        TEST_REQUIRE(within || neighbourhood.directions == 0, "not surely in reach");
        check_neighbour(&neighbourhood, set);
    }
    fh_neighbourhood_clear(&neighbourhood);
}

START_TEST(neighbours_hold_their_bounds)
{
    on_near_ties(check_neighbours, 3, 200);
}
END_TEST

/* Lines and circle points about the centre, over the unit. The sites have some 200 bits and the
 * signs have degree 8 at most, so what is below 2^-ZERO_BITS is 0. */
enum { BITS = 2400, ZERO_BITS = 2000 };

typedef struct {
    fh_circle_point point;
    int meets;
    mpfr_t through[2], along[2], at[2];
} solved_point;

static int sign_of(mpfr_srcptr value)
{
    return mpfr_zero_p(value) || mpfr_get_exp(value) < -ZERO_BITS ? 0 : mpfr_sgn(value);
}

static void load_step(mpfr_t vector[2], const point_set *set, size_t from, size_t to)
{
    oracle_point step;
    near_ties_step(&step, set, from, to);
    mpfr_set_q(vector[0], step.x, MPFR_RNDN);
    mpfr_set_q(vector[1], step.y, MPFR_RNDN);
    mpq_clears(step.x, step.y, NULL);
}

/* Solves |through + t along|^2 = 1. */
static void solve_point(solved_point *self)
{
    MPFR_DECL_INIT(a, BITS);
    MPFR_DECL_INIT(b, BITS);
    MPFR_DECL_INIT(t, BITS);
    mpfr_t *p = self->through, *d = self->along;
    mpfr_fmma(a, d[0], d[0], d[1], d[1], MPFR_RNDN);
    mpfr_fmma(b, p[0], d[0], p[1], d[1], MPFR_RNDN);
    mpfr_fmma(t, p[0], p[0], p[1], p[1], MPFR_RNDN);
    mpfr_sub_ui(t, t, 1, MPFR_RNDN);
    mpfr_fmms(t, b, b, a, t, MPFR_RNDN);
    self->meets = sign_of(t);
    if (self->meets <= 0)
        mpfr_set_zero(t, 1);
    mpfr_sqrt(t, t, MPFR_RNDN);
    mpfr_mul_si(t, t, self->point.side, MPFR_RNDN);
    mpfr_sub(t, t, b, MPFR_RNDN);
    mpfr_div(t, t, a, MPFR_RNDN);
    for (int axis = 0; axis < 2; axis++)
        mpfr_fma(self->at[axis], t, d[axis], p[axis], MPFR_RNDN);
}

/* A chord through two sites near the centre, or the bisector with one. */
static void draw_circle_point(solved_point *self, const point_set *set, uint32_t centre, uint32_t a,
                              uint32_t b, test_random *random)
{
    const bool chord = a != b;
    self->point =
        (fh_circle_point){centre, a, chord ? b : centre, chord ? FH_LINE_CHORD : FH_LINE_BISECTOR,
                          (int8_t)(2 * test_random_int(random, 0, 1) - 1)};
    for (int axis = 0; axis < 2; axis++)
        mpfr_inits2(BITS, self->through[axis], self->along[axis], self->at[axis], NULL);
    load_step(self->through, set, centre, a);
    if (chord) {
        load_step(self->along, set, a, b);
    } else {
        mpfr_div_2ui(self->through[0], self->through[0], 1, MPFR_RNDN);
        mpfr_div_2ui(self->through[1], self->through[1], 1, MPFR_RNDN);
        mpfr_neg(self->along[0], self->through[1], MPFR_RNDN);
        mpfr_set(self->along[1], self->through[0], MPFR_RNDN);
    }
    solve_point(self);
}

static void compare_circle_points(fh_circle_kernel *kernel, const solved_point *a,
                                  const solved_point *b)
{
    MPFR_DECL_INIT(x, BITS);
    MPFR_DECL_INIT(y, BITS);
    mpfr_sub(x, a->at[0], b->at[0], MPFR_RNDN);
    mpfr_sub(y, a->at[1], b->at[1], MPFR_RNDN);
    const bool close = hypot(mpfr_get_d(x, MPFR_RNDN), mpfr_get_d(y, MPFR_RNDN)) < 0.99;
    mpfr_fmms(x, b->along[0], y, b->along[1], x, MPFR_RNDN);
    TEST_REQUIRE(fh_circle_point_side(kernel, &a->point, &b->point) == sign_of(x), "side");
    mpfr_fmms(x, b->at[0], a->at[1], b->at[1], a->at[0], MPFR_RNDN);
    TEST_REQUIRE(!close || fh_circle_point_order(kernel, &a->point, &b->point) == sign_of(x),
                 "order");
}

static double distance_from(const solved_point *point, double x, double y)
{
    MPFR_DECL_INIT(across, 53);
    MPFR_DECL_INIT(up, 53);
    mpfr_sub_d(across, point->at[0], x, MPFR_RNDN);
    mpfr_sub_d(up, point->at[1], y, MPFR_RNDN);
    return hypot(mpfr_get_d(across, MPFR_RNDN), mpfr_get_d(up, MPFR_RNDN));
}

/* The same point as a parameter of the circle, which is found in doubles where they serve. */
static void check_parameter(const fh_sites *sites, const solved_point *exact)
{
    const fh_circle_point *point = &exact->point;
    fh_decisions decisions = {0};
    fh_torus *torus = test_array(1, sizeof *torus);
    torus->neighbourhood = (fh_neighbourhood){.sites = sites, .decisions = &decisions};
    fh_circle_kernel_init(&torus->neighbourhood.kernel, sites, &decisions);
    const uint32_t ends[2] = {point->a, point->b};
    fh_neighbourhood_begin(&torus->neighbourhood, point->centre);
    if (!fh_neighbourhood_add(&torus->neighbourhood, ends, 2) ||
        !fh_neighbourhood_place(&torus->neighbourhood) || !FH_RESERVE(torus->parameters, 1))
        abort();
    torus->parameters.items[torus->parameters.count++] =
        (fh_parameter){.point = {point->centre, point->centre, point->centre, FH_LINE_AXIS, 1}};
    const unsigned later = point->side > 0;
    uint32_t added[2];
    const bool meets =
        fh_parameter_add(torus, 0, point->line == FH_LINE_CHORD ? 1 : FH_NONE, 1U << later, added);
    TEST_REQUIRE(meets == (exact->meets >= 0), "the parameter's line");
    if (meets) {
        const fh_parameter *found = &torus->parameters.items[added[later]];
        TEST_REQUIRE(distance_from(exact, found->x, found->y) <= found->error, "parameter");
        const double y = copysign(mpfr_get_d(exact->at[1], MPFR_RNDN), sign_of(exact->at[1]));
        const double key = fh_key_of(mpfr_get_d(exact->at[0], MPFR_RNDN), y);
        TEST_REQUIRE(fabs(found->key - key) <= 6 * found->error, "key");
    }
    fh_torus_clear(torus);
    free(torus);
}

/* Returns the point in double-doubles, whose bounds must hold it. */
static fh_precise_point check_precise(const fh_sites *sites, const solved_point *exact)
{
    const fh_precise_point found = fh_precise_circle_point(sites, &exact->point);
    mpq_t centre[2];
    mpfr_t off;
    mpq_inits(centre[0], centre[1], NULL);
    mpfr_init2(off, BITS);
    fh_site_get_mpq(centre[0], centre[1], sites, exact->point.centre);
    for (int axis = 0; axis < 2; axis++) {
        const fh_double_double value = axis ? found.y : found.x;
        mpfr_set_q(off, sites->unit_squared, MPFR_RNDN);
        mpfr_sqrt(off, off, MPFR_RNDN);
        mpfr_mul(off, off, exact->at[axis], MPFR_RNDN);
        mpfr_add_q(off, off, centre[axis], MPFR_RNDN);
        mpfr_sub_d(off, off, value.high, MPFR_RNDN);
        mpfr_sub_d(off, off, value.low, MPFR_RNDN);
        TEST_REQUIRE(!(fabs(mpfr_get_d(off, MPFR_RNDN)) > value.error), "double-doubles");
    }
    mpq_clears(centre[0], centre[1], NULL);
    mpfr_clear(off);
    return found;
}

static void check_precise_order(fh_circle_kernel *kernel, const solved_point solved[2])
{
    const fh_precise_point centre = fh_precise_of_site(kernel->sites, solved->point.centre);
    const fh_precise_point a = check_precise(kernel->sites, &solved[0]);
    const fh_precise_point b = check_precise(kernel->sites, &solved[1]);
    const int order = fh_precise_order(&centre, &a, &b);
    const bool close = distance_from(&solved[0], mpfr_get_d(solved[1].at[0], MPFR_RNDN),
                                     mpfr_get_d(solved[1].at[1], MPFR_RNDN)) < 0.5;
    TEST_REQUIRE(order == 0 || !close ||
                     order == fh_circle_point_order(kernel, &solved[0].point, &solved[1].point),
                 "the order in double-doubles");
}

/* Both lines are drawn from one site, so if that is all but on the circle, two points all but
 * tie. */
static void check_circle_points(const fh_sites *sites, const point_set *set, test_random *random)
{
    const uint32_t centre = any_site(set, random);
    uint32_t near[3];
    int count = 0;
    for (int tries = 0; tries < 20 && count < 3; tries++) {
        near[count] = any_site(set, random);
        count += near[count] != centre &&
                 beyond(set, &set->points[centre], &set->points[near[count]], 4) <= 0;
    }
    if (count < 3)
        return;
    fh_decisions decisions = {0};
    fh_circle_kernel kernel;
    fh_circle_kernel_init(&kernel, sites, &decisions);
    solved_point solved[2];
    for (int i = 0; i < 2; i++) {
        draw_circle_point(&solved[i], set, centre, near[0], near[1 + i], random);
        double direction[2];
        TEST_REQUIRE(fh_circle_point_find(&kernel, &solved[i].point, direction) == solved[i].meets,
                     "meeting");
        TEST_REQUIRE(solved[i].meets < 0 ||
                         distance_from(&solved[i], direction[0], direction[1]) <= 0x1p-48,
                     "direction");
        check_parameter(sites, &solved[i]);
    }
    if (solved[0].meets >= 0 && solved[1].meets >= 0) {
        compare_circle_points(&kernel, &solved[0], &solved[1]);
        check_precise_order(&kernel, solved);
    }
    for (int i = 0; i < 4; i++)
        mpfr_clears(solved[i / 2].through[i % 2], solved[i / 2].along[i % 2],
                    solved[i / 2].at[i % 2], NULL);
    fh_circle_kernel_clear(&kernel);
}

START_TEST(circle_points_have_exact_signs_and_close_directions)
{
    on_near_ties(check_circle_points, 4, 400);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("filter signs");
    TCase *signs = tcase_create("signs");
    tcase_add_test(signs, rational_points_have_exact_signs);
    tcase_add_test(signs, crossings_have_exact_sides);
    tcase_add_test(signs, neighbours_hold_their_bounds);
    tcase_add_test(signs, circle_points_have_exact_signs_and_close_directions);
    suite_add_tcase(suite, signs);
    return suite;
}
