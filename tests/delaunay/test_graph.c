/* The Delaunay graph and its search. It is also built as test_graph_float. */
#include "delaunay/search.h"
#include "tests/support/point_sets.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    fh_sites sites;
    fh_graph graph;
    fh_decisions decisions;
} network;

static void build_graph(network *net, size_t threads)
{
    fh_context *context = fh_context_new();
    fh_context_set_threads(context, threads);
    net->decisions = (fh_decisions){0};
    ck_assert_int_eq(fh_graph_build(context, &net->graph, &net->sites, &net->decisions), FH_OK);
    fh_context_free(context);
}

static void build(network *net, point_set set)
{
    point_set_build(&net->sites, &set, 1, NULL);
    point_set_clear(&set);
    build_graph(net, 1);
}

static void clear(network *net)
{
    fh_graph_clear(&net->graph);
    fh_sites_clear(&net->sites);
}

/* Grows a search one step at a time. Sites must be distinct; if `exact`, they must be right. */
static void check_search(fh_search *search, const point_set *kept, uint32_t centre, bool exact)
{
    bool *listed = test_array(kept->count, sizeof *listed);
    listed[centre] = true;
    bool right = true;
    fh_search_start(search, centre, 4);
    for (size_t i = 0; fh_search_grow(search, i + 1), i < search->count; i++) {
        right = right && search->found[i] < kept->count && !listed[search->found[i]];
        listed[search->found[i] % kept->count] = true;
    }
    mpq_t radius_squared;
    mpq_init(radius_squared);
    mpq_mul_2exp(radius_squared, kept->unit_squared, 2);
    for (size_t i = 0; exact && i < kept->count; i++)
        right &= listed[i] ==
                 (oracle_beyond(&kept->points[i], &kept->points[centre], radius_squared) <= 0);
    ck_assert(right && search->complete);
    mpq_clear(radius_squared);
    free(listed);
}

static void check_searches(network *net, test_random *random, bool exact)
{
    point_set kept = point_set_of_sites(&net->sites);
    fh_search search;
    ck_assert(fh_search_init(&search, &net->sites, &net->graph, &net->decisions));
    for (int trial = 0; trial < 6 && kept.count > 0; trial++) {
        fh_search_start(&search, 0, 1); /* and left early */
        check_search(&search, &kept, (uint32_t)(test_random_bits(random) % kept.count), exact);
    }
    fh_search_clear(&search);
    point_set_clear(&kept);
}

START_TEST(searches_degenerate_sets)
{
    test_random random = test_random_new(1);
    for (int round = 0; round < test_rounds(200); round++) {
        network net;
        build(&net, point_set_random(&random, FH_FLOAT ? 400 : 100));
        check_searches(&net, &random, !FH_FLOAT);
        clear(&net);
    }
}
END_TEST

/* Doubles decide these correctly too. */
START_TEST(searches_benign_sets)
{
    test_random random = test_random_new(2);
    network net;
    build(&net, point_set_new(&random, _i ? POINTS_ON_GRID : POINTS_DECIMAL, 2000));
    check_searches(&net, &random, true);
    for (int predicate = 0; predicate < FH_DECISION_KINDS; predicate++)
        ck_assert_uint_eq(net.decisions.count[predicate][FH_BY_GMP], 0);
    clear(&net);
}
END_TEST

START_TEST(threads_change_nothing)
{
    test_random random = test_random_new(3);
    network net;
    build(&net, point_set_new(&random, POINTS_ON_GRID, 70000));
    fh_graph alone = net.graph;
    build_graph(&net, 3);
    const size_t count = net.sites.count;
    ck_assert(memcmp(alone.first, net.graph.first, (count + 1) * sizeof *alone.first) == 0);
    ck_assert(memcmp(alone.adjacent, net.graph.adjacent,
                     alone.first[count] * sizeof *alone.adjacent) == 0);
    fh_graph_clear(&alone);
    clear(&net);
}
END_TEST

#if FH_FLOAT
/* Scrambled coordinates make the signs as wrong as they can be. */
START_TEST(survives_wrong_signs)
{
    test_random random = test_random_new(4);
    for (int round = 0; round < test_rounds(300); round++) {
        network net;
        build(&net, point_set_new(&random, POINTS_ON_GRID, round ? (size_t)round % 300 : 40000));
        fh_graph_clear(&net.graph);
        for (size_t i = 0; i < 2 * net.sites.count; i++)
            net.sites.xy[i] =
                0.1 * test_random_int(&random, 0, 3 + round % 50) + (round % 2) * net.sites.xy[i];
        build_graph(&net, 2);
        check_searches(&net, &random, false);
        clear(&net);
    }
}
END_TEST
#else
/* Counts signs, not seconds. A quadratic method would need thousands a site. */
START_TEST(no_shape_is_quadratic)
{
    test_random random = test_random_new(4);
    network net;
    build(&net, point_set_new(&random, (point_shape)_i, 6000));
    uint64_t signs = 0;
    for (int stage = 0; stage < FH_DECISION_STAGES; stage++)
        signs += net.decisions.count[FH_DECISION_ORIENTATION][stage] +
                 net.decisions.count[FH_DECISION_INCIRCLE][stage];
    ck_assert_uint_lt(signs, 200 * net.sites.count);
    clear(&net);
}
END_TEST
#endif

Suite *test_suite(void)
{
    TCase *tests = tcase_create("graph");
    tcase_add_test(tests, searches_degenerate_sets);
    tcase_add_loop_test(tests, searches_benign_sets, 0, 2);
    tcase_add_test(tests, threads_change_nothing);
#if FH_FLOAT
    tcase_add_test(tests, survives_wrong_signs);
#else
    tcase_add_loop_test(tests, no_shape_is_quadratic, 0, POINT_SHAPES);
#endif
    Suite *suite = suite_create("graph");
    suite_add_tcase(suite, tests);
    return suite;
}
