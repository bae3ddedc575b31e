/* The filters that find and trace the circles of point footholds in floats, and the cells that drop
 * the interior. Each is held against the slower way that it stands in for, on near ties. */
#include "freespace/points/candidates.h"
#include "freespace/points/circle.h"
#include "freespace/points/interior.h"
#include "tests/support/near_ties.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

typedef double complex point;

static fh_context *context;

static void set_up(void)
{
    context = fh_context_new();
    fh_context_set_threads(context, 1);
}

static void tear_down(void)
{
    fh_context_free(context);
}

static point heading(test_random *random)
{
    return cexp(I * (TEST_TURN * test_random_unit(random)));
}

/* Mostly about the errors of floats, where the margins are. */
static point nudge(test_random *random)
{
    return test_tiny(random, 10, test_random_int(random, 0, 3) ? 28 : 46) * heading(random);
}

/* With a reach of 1. Returns the site that the first point became. */
static uint32_t build_sites(fh_sites *sites, const point *points, size_t count)
{
    fh_number *exact = fh_allocate(2 * count, sizeof *exact);
    uint32_t *rank = test_array(count, sizeof *rank);
    for (size_t i = 0; i < count; i++) {
        exact[2 * i] = fh_number_from_double(creal(points[i]));
        exact[2 * i + 1] = fh_number_from_double(cimag(points[i]));
    }
    mpq_t unit;
    mpq_init(unit);
    mpq_set_ui(unit, 1, 1);
    TEST_REQUIRE(fh_sites_build(context, sites, exact, count, unit, rank) == FH_OK, "the sites");
    mpq_clear(unit);
    const uint32_t first = rank[0];
    free(rank);
    return first;
}

/* Footholds that all but tie at one point of the circle about 0: at full reach, on the line of the
 * radius, or on a chord through it, which may be tangent, short, or through the centre. */
static size_t draw_neighbours(point *points, test_random *random)
{
    const point body = heading(random);
    const int slope = test_random_int(random, 0, 5);
    const point chord =
        slope > 1 ? heading(random) : (slope ? I : 1) * body * (1 + 64 * nudge(random));
    size_t count = 0;
    points[count++] = 0;
    for (int left = test_random_int(random, 2, 4); left > 0; left--) {
        const int kind = test_random_int(random, 0, 7);
        const double way = left % 2 ? 1 : -1, share = test_random_unit(random);
        const point offset = kind < 2    ? heading(random)
                             : kind == 2 ? body * (2 * share - 1)
                             : kind == 3 ? way * chord
                             : kind == 4 ? way * chord * fabs(test_tiny(random, 2, 10))
                                         : way * chord * share;
        points[count++] = body + offset + nudge(random);
    }
    for (int left = test_random_int(random, 0, 1 << test_random_int(random, 0, 5)); left > 0;
         left--)
        points[count++] = 2 * sqrt(test_random_unit(random)) * heading(random);
    return count;
}

static bool same_vertex(const fh_vertex *a, const fh_vertex *b)
{
    return a->form == b->form && a->side == b->side && !memcmp(a->site, b->site, sizeof a->site) &&
           fabs(a->x - b->x) <= a->error + b->error && fabs(a->y - b->y) <= a->error + b->error;
}

static bool same_pieces(const fh_batch *a, const fh_batch *b)
{
    bool same = a->vertices.count == b->vertices.count && a->edges.count == b->edges.count &&
                a->chord_ends.count == b->chord_ends.count;
    for (size_t i = 0; same && i < a->vertices.count; i++)
        same = same_vertex(&a->vertices.items[i], &b->vertices.items[i]);
    for (size_t i = 0; same && i < a->edges.count; i++)
        same = a->edges.items[i].from == b->edges.items[i].from &&
               a->edges.items[i].to == b->edges.items[i].to;
    /* The ends of straight edges are sorted later, so their order is free. */
    for (size_t i = 0; same && i < a->chord_ends.count; i++) {
        const fh_chord_end *end = &a->chord_ends.items[i], *other = b->chord_ends.items;
        same = false;
        for (size_t k = 0; k < b->chord_ends.count; k++, other++)
            same |= end->from == other->from && end->to == other->to &&
                    end->vertex == other->vertex && end->begins == other->begins;
    }
    return same;
}

/* Returns whether the candidates answer. Both builds must find the same changes, in any order. */
static bool check_builds(const fh_offsets *offsets)
{
    fh_candidates portable = {.count = (int)offsets->count, .live = UINT64_MAX};
    memcpy(portable.x, offsets->x, offsets->count * sizeof *offsets->x);
    memcpy(portable.y, offsets->y, offsets->count * sizeof *offsets->y);
    fh_candidates chosen = portable;
    const bool answers = fh_candidates_evaluate_portable(&portable);
    TEST_REQUIRE(answers == FH_LANES_CHOOSE(fh_candidates_evaluate)(&chosen),
                 "one build is in doubt");
    TEST_REQUIRE(!answers || portable.change_count == chosen.change_count, "the builds differ");
    for (int i = 0; answers && i < portable.change_count; i++) {
        bool found = false;
        for (int k = 0; k < chosen.change_count; k++)
            found |= portable.changes[i] == chosen.changes[k];
        TEST_REQUIRE(found, "the builds differ");
    }
    return answers;
}

static void take_all_neighbours(fh_neighbourhood *neighbourhood, uint32_t centre)
{
    fh_neighbourhood_begin(neighbourhood, centre);
    bool room = fh_neighbourhood_add(neighbourhood, &centre, 0);
    for (uint32_t site = 0; room && site < neighbourhood->sites->count; site++)
        if (site != centre &&
            fh_circle_kernel_distance(&neighbourhood->kernel, centre, site, 4) <= 0)
            room = fh_neighbourhood_add(neighbourhood, &site, 1);
    TEST_REQUIRE(room, "out of memory");
}

START_TEST(candidates_give_the_pieces_of_the_merged_envelopes)
{
    test_random random = test_random_new(1);
    fh_torus *torus = test_array(1, sizeof *torus);
    fh_decisions decisions = {0};
    fh_sites sites = {0};
    torus->neighbourhood = (fh_neighbourhood){.sites = &sites, .decisions = &decisions};
    fh_circle_kernel_init(&torus->neighbourhood.kernel, &sites, &decisions);
    const int rounds = test_rounds(20000) + 200;
    int answered = 0;
    for (int round = 0; round < rounds; round++) {
        point points[40];
        const size_t count = draw_neighbours(points, &random);
        take_all_neighbours(&torus->neighbourhood, build_sites(&sites, points, count));
        answered += check_builds(&torus->neighbourhood.offsets);
        fh_batch quick = {0}, merged = {0};
        TEST_REQUIRE(fh_trace_circle(torus, &quick) && fh_torus_solve(torus) &&
                         fh_read_spans(torus, &merged),
                     "out of memory");
        TEST_REQUIRE(torus->tied || same_pieces(&quick, &merged), "round %d", round);
        fh_batch_clear(&quick);
        fh_batch_clear(&merged);
        fh_sites_clear(&sites);
    }
    ck_assert_int_gt(answered, rounds / 10);
    ck_assert_int_lt(answered, rounds);
    fh_torus_clear(torus);
    free(torus);
}
END_TEST

static void check_shared(fh_neighbourhood *neighbourhood, fh_shared_search *shared, uint32_t centre)
{
    if (centre >= shared->end)
        fh_shared_search_start(shared, centre, neighbourhood->sites->count);
    TEST_REQUIRE(fh_neighbourhood_share(neighbourhood, shared, centre), "out of memory");
    if (!neighbourhood->circle_matters)
        return;
    const size_t count = neighbourhood->offsets.count;
    const uint64_t directions = neighbourhood->directions;
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += neighbourhood->offsets.site[i];
    take_all_neighbours(neighbourhood, centre);
    for (size_t i = 0; i < neighbourhood->offsets.count; i++)
        sum -= neighbourhood->offsets.site[i];
    TEST_REQUIRE(count == neighbourhood->offsets.count && sum == 0, "the neighbours differ");
    TEST_REQUIRE(fh_offsets_measure_portable(&neighbourhood->offsets, 0, 0x1p-21F) == directions,
                 "the directions differ");
}

/* Each site is all but two reaches from an earlier one. */
START_TEST(a_shared_search_finds_each_neighbour)
{
    enum { MOST = 500 };
    test_random random = test_random_new(2);
    for (int round = 0; round < test_rounds(20); round++) {
        point points[MOST] = {0};
        const double radius = 1.5 + 20 * pow(test_random_unit(&random), 3);
        for (int i = 1; i < MOST; i += cabs(points[i]) < radius || i == 1)
            points[i] =
                points[test_random_int(&random, 0, i - 1)] + 2 * heading(&random) + nudge(&random);
        fh_sites sites;
        (void)build_sites(&sites, points, MOST);
        fh_decisions decisions = {0};
        fh_graph graph;
        fh_shared_search shared = {0};
        fh_neighbourhood neighbourhood = {&sites, &decisions, .box = {-99, -99, 99, 99}};
        fh_circle_kernel_init(&neighbourhood.kernel, &sites, &decisions);
        ck_assert(fh_graph_build(context, &graph, &sites, &decisions) == FH_OK &&
                  fh_search_init(&shared.search, &sites, &graph, &decisions));
        for (uint32_t centre = 0; centre < sites.count; centre++)
            check_shared(&neighbourhood, &shared, centre);
        fh_neighbourhood_clear(&neighbourhood);
        fh_shared_search_clear(&shared);
        fh_graph_clear(&graph);
        fh_sites_clear(&sites);
    }
}
END_TEST

/* How far inside the half-disk about `middle`, on the left of `way`. */
static double depth_in(point at, point middle, point way)
{
    return fmin(1 - cabs(at - middle), cimag((at - middle) / way));
}

static point site_at(const fh_sites *sites, size_t site)
{
    return sites->xy[2 * site] + I * sites->xy[2 * site + 1];
}

/* A half-disk is laid with a corner at a dropped foothold, where it is narrowest. */
static void check_stand_ins(const fh_sites *sites, const uint8_t *roles, test_random *random)
{
    for (int round = 0; round < 200; round++) {
        const size_t site = (size_t)test_random_int(random, 0, (int)sites->count - 1);
        const point way = heading(random), middle = site_at(sites, site) + (round % 2 ? way : -way);
        bool held = roles[site] == FH_FOOTHOLD_EXPOSED;
        for (size_t i = 0; !held && i < sites->count; i++)
            held = roles[(site + i) % sites->count] != FH_FOOTHOLD_DROPPED &&
                   depth_in(site_at(sites, (site + i) % sites->count), middle, way) > 0;
        TEST_REQUIRE(held, "a half-disk has lost its footholds");
    }
}

/* Just outside the half-disk, on its arc or its diameter. */
static point beside_half_disk(point middle, point way, test_random *random)
{
    const double gap = fabs(test_tiny(random, 6, 20)), share = test_random_unit(random);
    return middle + way * (test_random_int(random, 0, 1)
                               ? (1 + gap) * cexp(I * TEST_TURN / 2 * share)
                               : 2 * share - 1 - I * gap);
}

/* The first foothold is in a half-disk that holds no other, mostly at a corner. In some terrains
 * many footholds crowd about that half-disk, and some have an outlier. */
START_TEST(only_the_interior_is_dropped)
{
    enum { COUNT = 6000 };
    test_random random = test_random_new(3);
    point *points = test_array(COUNT, sizeof *points);
    size_t dropped = 0;
    for (int round = 0; round < test_rounds(60) + 3; round++) {
        const double side = 4.5 * pow(round % 3 ? 1 : 0.01, test_random_unit(&random));
        const point way = heading(&random);
        points[0] = 0.3 * side * heading(&random);
        point middle = points[0] + (round % 2 ? way : -way);
        if (round % 7 == 6 && side > 4)
            middle = points[0] - test_random_unit(&random) * way *
                                     cexp(I * TEST_TURN / 2 * test_random_unit(&random));
        for (int i = 1; i < COUNT; i += depth_in(points[i], middle, way) < 0)
            points[i] = round % 5 < 3 && side > 4 && i % 8 == 0
                            ? beside_half_disk(middle, way, &random)
                            : side * (test_signed_unit(&random) + I * test_signed_unit(&random));
        if (round % 4 == 3)
            points[1] = 1e9;
        fh_sites sites;
        const uint32_t corner = build_sites(&sites, points, COUNT);
        uint8_t *roles = NULL;
        ck_assert(fh_find_interior(&roles, &sites));
        ck_assert(!roles || roles[corner] == FH_FOOTHOLD_EXPOSED);
        for (size_t i = 0; roles && i < sites.count; i++)
            dropped += roles[i] == FH_FOOTHOLD_DROPPED;
        if (roles)
            check_stand_ins(&sites, roles, &random);
        fh_free(roles);
        fh_sites_clear(&sites);
    }
    ck_assert_uint_gt(dropped, COUNT);
    free(points);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("filter lanes");
    TCase *lanes = tcase_create("lanes");
    tcase_add_checked_fixture(lanes, set_up, tear_down);
    tcase_add_test(lanes, candidates_give_the_pieces_of_the_merged_envelopes);
    tcase_add_test(lanes, a_shared_search_finds_each_neighbour);
    tcase_add_test(lanes, only_the_interior_is_dropped);
    suite_add_tcase(suite, lanes);
    return suite;
}
