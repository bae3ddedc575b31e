/* The arithmetic of the walls against exact values on near ties: steps between sites, the roots of
 * every predicate on every carrier in both rounded stages, and runs. */
#include "freespace/result/event_precise.h"
#include "freespace/walls/runs.h"
#include "predicates/carriers/poly_filter.h"
#include "predicates/carriers/poly_precise.h"
#include "tests/support/near_ties.h"

static uint32_t any_site(test_random *random, const point_set *set)
{
    return (uint32_t)test_random_int(random, 0, (int)set->count - 1);
}

static bool is_within(mpq_srcptr exact, double value, double error)
{
    mpq_t off, bound;
    mpq_inits(off, bound, NULL);
    mpq_set_d(off, value);
    mpq_sub(off, off, exact);
    mpq_abs(off, off);
    mpq_set_d(bound, error);
    const bool within = mpq_cmp(off, bound) <= 0;
    mpq_clears(off, bound, NULL);
    return within;
}

START_TEST(steps_hold_their_bounds_and_orientations_are_exact)
{
    test_random random = test_random_new(1);
    for (int round = 0; round < test_rounds(1500); round++) {
        fh_sites sites;
        point_set set = near_ties_new(&sites, &random);
        fh_precise_sites precise;
        TEST_REQUIRE(fh_precise_sites_build(&precise, &sites, set.unit), "no memory");
        for (int i = 0; i < 10; i++) {
            const uint32_t a = any_site(&random, &set), b = any_site(&random, &set);
            const uint32_t c = any_site(&random, &set);
            const fh_rounded_step step = fh_step_between(&precise, a, b);
            oracle_point exact;
            near_ties_step(&exact, &set, a, b);
            TEST_REQUIRE(isinf(step.error) || (is_within(exact.x, step.x, step.error) &&
                                               is_within(exact.y, step.y, step.error)),
                         "round %d: a step", round);
            mpq_clears(exact.x, exact.y, NULL);
            const oracle_point *p = set.points;
            TEST_REQUIRE(fh_precise_orientation(&precise, a, b, c, &(fh_decisions){0}) ==
                             oracle_cross(&p[a], &p[b], &p[a], &p[c]),
                         "round %d: an orientation", round);
        }
        fh_free(precise.items);
        near_ties_clear(&sites, &set);
    }
}
END_TEST

static const fh_poly_expr *rounded_polynomial(fh_expr_arena *arena, const fh_precise_sites *precise,
                                              fh_expr_stage stage, const fh_event *event)
{
    fh_motion motion;
    fh_expr_arena_init_rounded(arena, precise, stage);
    fh_motion_start(&motion, arena, &event->carrier);
    fh_motion_add_parts(&motion, arena,
                        fh_motion_parts_for(&event->carrier, event->root.predicate.kind));
    return fh_wall_predicate_polynomial(arena, &motion, &event->root.predicate);
}

/* The sign of an exact expression at the sum of three doubles. */
static int exact_sign(fh_expr_arena *arena, const fh_poly_expr *exact, const double parts[3])
{
    fmpq_t sum, part;
    fmpq_init(sum);
    fmpq_init(part);
    for (int i = 0; i < 3; i++) {
        fh_fmpq_set_double(part, parts[i]);
        fmpq_add(sum, sum, part);
    }
    const int sign = fh_expr_sign_at(arena, exact, sum);
    fmpq_clear(sum);
    fmpq_clear(part);
    return sign;
}

static fh_event draw_event(test_random *random, const point_set *set)
{
    fh_event event = {.carrier.chart = test_random_int(random, 0, 1) ? 1 : -1};
    event.carrier.kind =
        (uint8_t)test_random_int(random, FH_WALL_CARRIER_LINE, FH_WALL_CARRIER_ELLIPSE);
    const int last = event.carrier.kind == FH_WALL_CARRIER_CONCHOID  ? FH_WALL_SMOOTH
                     : event.carrier.kind == FH_WALL_CARRIER_ELLIPSE ? FH_WALL_BACK_FOOT
                                                                     : FH_WALL_OPPOSITE_DOT;
    uint32_t *kind = &event.root.predicate.kind;
    do
        *kind = (uint32_t)test_random_int(random, FH_WALL_IN_REACH, last);
    while (last != FH_WALL_SMOOTH && *kind >= FH_WALL_PAST_CORNER && *kind <= FH_WALL_SMOOTH);
    for (int i = 0; i < 4; i++) {
        event.carrier.site[i] = any_site(random, set);
        event.root.predicate.site[i] = any_site(random, set);
    }
    return event;
}

/* Returns how many roots double-doubles placed to well beyond 53 bits. */
static int check_event(fh_expr_arena arenas[3], const fh_precise_sites *precise,
                       const fh_event *event)
{
    fh_poly_filter_roots found;
    if (event->carrier.site[0] == event->carrier.site[1] ||
        !fh_poly_filter_isolate(
            &found, &rounded_polynomial(&arenas[0], precise, FH_EXPR_DOUBLES, event)->filter, -1,
            1))
        return 0;
    fh_motion motion;
    const fh_poly_expr *exact =
        fh_wall_predicate_exact(&arenas[2], &motion, &event->carrier, &event->root.predicate);
    fh_algebraic *roots = NULL;
    const size_t count = fh_expr_roots(&arenas[2], &roots, exact, -1, 1);
    fh_algebraic_roots_free(roots, count);
    TEST_REQUIRE(count == (size_t)found.count, "%zu roots, not %d", count, found.count);
    TEST_REQUIRE(exact_sign(&arenas[2], exact, (double[3]){-1}) == found.signs[0], "a first sign");
    int sharp = 0;
    for (int i = 0; i < found.count; i++) {
        const fh_double_double root =
            precise->on_grid
                ? fh_double_double_unknown()
                : fh_poly_precise_root(
                      &rounded_polynomial(&arenas[1], precise, FH_EXPR_DOUBLE_DOUBLES, event)
                           ->precise,
                      found.low[i], found.high[i]);
        sharp += root.error < 0x1p-70;
        for (int end = 0; end < 2; end++) {
            const double rough[3] = {end ? found.high[i] : found.low[i]};
            const double fine[3] = {root.high, root.low, end ? root.error : -root.error};
            TEST_REQUIRE(exact_sign(&arenas[2], exact, rough) == found.signs[i + end], "doubles");
            TEST_REQUIRE(!(root.error < 0x1p-56) ||
                             exact_sign(&arenas[2], exact, fine) == found.signs[i + end],
                         "double-doubles");
        }
    }
    return sharp;
}

START_TEST(both_rounded_stages_enclose_the_true_roots)
{
    test_random random = test_random_new(2);
    fh_expr_arena *arenas = test_array(3, sizeof *arenas);
    int sharp = 0;
    for (int round = 0; round < test_rounds(400) + 50; round++) {
        fh_sites sites;
        point_set set = near_ties_new(&sites, &random);
        fh_precise_sites precise;
        TEST_REQUIRE(fh_precise_sites_build(&precise, &sites, set.unit), "no memory");
        fh_expr_arena_init(&arenas[2], &sites, set.unit);
        for (int i = 0; i < 10; i++) {
            const fh_event event = draw_event(&random, &set);
            sharp += check_event(arenas, &precise, &event);
        }
        fh_expr_arena_clear(&arenas[2]);
        fh_free(precise.items);
        near_ties_clear(&sites, &set);
    }
    ck_assert_int_gt(sharp, 20);
    free(arenas);
}
END_TEST

/* Whether a coordinate of the point, from the base and in reaches, is within a double-double. */
static bool holds_coordinate(fh_double_double told, fh_point *point, const point_set *set,
                             uint32_t base, int axis)
{
    mpq_t end, part;
    fmpq_t limit;
    mpq_inits(end, part, NULL);
    fmpq_init(limit);
    bool holds = true;
    for (int side = -1; side <= 1; side += 2) {
        /* As fh_precise_compare() reads it, with room for the bound's own rounding. */
        const double parts[3] = {told.high, told.low, side * 1.5 * told.error};
        mpq_set_ui(end, 0, 1);
        for (int i = 0; i < 3; i++) {
            mpq_set_d(part, parts[i]);
            mpq_add(end, end, part);
        }
        mpq_mul(end, end, set->unit);
        mpq_add(end, end, axis ? set->points[base].y : set->points[base].x);
        fmpq_set_mpq(limit, end);
        holds = holds && fh_point_compare_fmpq(point, axis, limit) != side;
    }
    fmpq_clear(limit);
    mpq_clears(end, part, NULL);
    return holds;
}

/* Tries every exact root, however close to the next. Returns how many were placed to 70 bits. */
static int check_places(fh_expr_arena *arena, const fh_canonical_terrain *canonical,
                        const point_set *set, fh_event event, uint32_t base)
{
    fh_motion motion;
    fh_algebraic *roots = NULL;
    const size_t count = fh_expr_roots(
        arena, &roots,
        fh_wall_predicate_exact(arena, &motion, &event.carrier, &event.root.predicate),
        -FH_POLY_FILTER_LIMIT, FH_POLY_FILTER_LIMIT);
    int sharp = 0;
    for (uint32_t i = 0; i < count; i++) {
        fh_algebraic_refine(&roots[i], 56);
        event.root =
            (fh_root_name){-FH_POLY_FILTER_LIMIT, FH_POLY_FILTER_LIMIT, event.root.predicate, i};
        event.near = fmpq_get_d(roots[i].low);
        const fh_precise_point told = fh_event_precise(canonical, &event, base);
        if (!(told.x.error + told.y.error < 1))
            continue;
        fh_point point;
        fh_point_init(&point);
        fh_event_point(&point, canonical, &event);
        TEST_REQUIRE(holds_coordinate(told.x, &point, set, base, 0) &&
                         holds_coordinate(told.y, &point, set, base, 1),
                     "predicate %u on carrier %d", event.root.predicate.kind, event.carrier.kind);
        fh_point_clear(&point);
        sharp += told.x.error + told.y.error < 0x1p-70;
    }
    fh_algebraic_roots_free(roots, count);
    return sharp;
}

START_TEST(double_doubles_enclose_the_points_of_events)
{
    test_random random = test_random_new(4);
    fh_expr_arena *arena = test_array(1, sizeof *arena);
    int sharp = 0;
    for (int round = 0; round < test_rounds(200) + 50; round++) {
        fh_canonical_terrain canonical = {.reach_is_rational = true};
        point_set set = near_ties_new(&canonical.sites, &random);
        mpq_init(canonical.reach);
        mpq_set(canonical.reach, set.unit);
        fh_expr_arena_init(arena, &canonical.sites, set.unit);
        for (int i = 0; i < 10; i++) {
            const fh_event event = draw_event(&random, &set);
            const uint32_t base = any_site(&random, &set);
            if (event.carrier.site[0] != event.carrier.site[1])
                sharp += check_places(arena, &canonical, &set, event, base);
        }
        fh_expr_arena_clear(arena);
        mpq_clear(canonical.reach);
        near_ties_clear(&canonical.sites, &set);
    }
    ck_assert_int_gt(sharp, 20);
    free(arena);
}
END_TEST

/* Whether a point is within a run's thickness of its chord. */
static bool is_near_chord(const point_set *set, const fh_wall_run *run, size_t site)
{
    oracle_point chord, to;
    near_ties_step(&chord, set, run->a, run->b);
    near_ties_step(&to, set, run->a, site);
    mpq_t along, length, term;
    mpq_inits(along, length, term, NULL);
    mpq_mul(along, to.x, chord.x);
    mpq_mul(term, to.y, chord.y);
    mpq_add(along, along, term);
    oracle_distance_squared(length, &set->points[run->a], &set->points[run->b]);
    mpq_div(length, length, set->unit_squared);
    mpq_div(along, along, length);
    if (mpq_sgn(along) < 0 || mpq_cmp_ui(along, 1, 1) > 0)
        mpq_set_ui(along, mpq_sgn(along) > 0, 1);
    mpq_mul(chord.x, chord.x, along);
    mpq_mul(chord.y, chord.y, along);
    mpq_set_d(term, run->thickness);
    mpq_mul(term, term, term);
    const bool near = oracle_beyond(&chord, &to, term) <= 0;
    mpq_clears(along, length, term, chord.x, chord.y, to.x, to.y, NULL);
    return near;
}

/* Bits for the two sides of the line from site a to site b. */
static unsigned side_of(const point_set *set, size_t a, size_t b, size_t site)
{
    const oracle_point *p = set->points;
    const int sign = oracle_cross(&p[a], &p[b], &p[a], &p[site]);
    return (sign > 0 ? 1U : 0U) | (sign < 0 ? 2U : 0U);
}

/* The sites are numbered along the chain. */
static void check_run(const fh_runs *runs, const fh_wall_run *run, const point_set *set,
                      test_random *random)
{
    const uint32_t a = any_site(random, set), b = any_site(random, set);
    unsigned sides = 0, hull_sides = 0;
    for (size_t site = run->a; site <= run->b; site++) {
        TEST_REQUIRE(is_near_chord(set, run, site), "a corner is too far from the chord");
        sides |= side_of(set, a, b, site);
    }
    for (size_t i = 0; i < run->hull_count; i++)
        hull_sides |= side_of(set, a, b, runs->hulls.items[run->hull + i]);
    TEST_REQUIRE(run->hull_count == 0 || hull_sides == sides, "the hull misses a side");
}

/* A line in doubles, bent or made ragged by any amount that they can hold. */
static fh_canonical_terrain *ragged_line(fh_context *context, test_random *random, mpq_srcptr one)
{
    const uint32_t count = (uint32_t)test_random_int(random, 5, 70);
    const double angle = TEST_TURN * test_random_unit(random), start = test_tiny(random, -20, 8);
    const double bend = test_tiny(random, 4, 70), noise = test_tiny(random, 9, 70);
    fh_number *exact = fh_allocate(2 * (size_t)count, sizeof *exact);
    fh_wall *walls = fh_allocate(count, sizeof *walls);
    for (uint32_t i = 0; i < count; i++) {
        const double t = i / 32.0, height = bend * t * t + noise * test_signed_unit(random);
        exact[2 * (size_t)i] = fh_number_from_double(start + t * cos(angle) - height * sin(angle));
        exact[2 * (size_t)i + 1] = fh_number_from_double(t * sin(angle) + height * cos(angle));
        walls[i] = (fh_wall){i, i + 1, false};
    }
    fh_canonical_terrain *canonical = NULL;
    ck_assert_int_eq(
        fh_canonical_terrain_adopt(context, &canonical, exact, count, walls, count - 1, one),
        FH_OK);
    return canonical;
}

START_TEST(runs_stay_near_their_chords_and_within_their_hulls)
{
    test_random random = test_random_new(3);
    fh_context *context = fh_context_new();
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    size_t hulls = 0;
    for (int round = 0; round < test_rounds(150) + 20; round++) {
        fh_canonical_terrain *canonical = ragged_line(context, &random, one);
        point_set set = point_set_of_sites(&canonical->sites);
        mpq_set(set.unit, one);
        mpq_set(set.unit_squared, one);
        fh_precise_sites precise;
        fh_runs runs = {0};
        ck_assert(fh_precise_sites_build(&precise, &canonical->sites, one));
        ck_assert_int_eq(fh_runs_build(context, &runs, canonical, &precise, &(fh_decisions){0}),
                         FH_OK);
        size_t walls = 0;
        for (size_t i = 0; i < runs.roots.count; i++)
            walls += runs.all.items[runs.roots.items[i]].wall_count;
        ck_assert_uint_eq(walls, canonical->wall_count);
        for (size_t i = 0; i < runs.all.count; i++)
            check_run(&runs, &runs.all.items[i], &set, &random);
        hulls += runs.hulls.count;
        fh_runs_clear(&runs);
        fh_free(precise.items);
        point_set_clear(&set);
        fh_canonical_terrain_free(canonical);
    }
    ck_assert_uint_gt(hulls, 0);
    mpq_clear(one);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("filter walls");
    TCase *bounds = tcase_create("bounds");
    tcase_add_test(bounds, steps_hold_their_bounds_and_orientations_are_exact);
    tcase_add_test(bounds, both_rounded_stages_enclose_the_true_roots);
    tcase_add_test(bounds, double_doubles_enclose_the_points_of_events);
    tcase_add_test(bounds, runs_stay_near_their_chords_and_within_their_hulls);
    suite_add_tcase(suite, bounds);
    return suite;
}
