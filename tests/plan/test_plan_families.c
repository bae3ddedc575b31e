/* On degenerate terrains a plan is found exactly when it should be, and passes verification. */
#include "freespace/topology/topology.h"
#include "plan/moves/guide_curve.h"
#include "plan/plan.h"
#include "query/locate.h"
#include "tests/support/terrains.h"

#include <foothold/verify.h>
#include <string.h>

enum { PLACES = 24, WALKS = 6, TEXT_SIZE = 8192 };

typedef struct {
    char text[2][TEXT_SIZE];
    fh_location location;
} place;

typedef struct {
    fh_context *context;
    test_random random;
    test_family family;
    const test_sample *sample;
    fh_freespace *space;
    fh_faces *faces;
    fh_rational_kernel kernel;
    fh_vector_pool pool;
    place places[PLACES];
    int found;
} trial;

static size_t pick(trial *run, size_t count)
{
    return (size_t)test_random_int(&run->random, 0, (int)count - 1);
}

static void choose_site(trial *run, fh_vector *point)
{
    const fh_sites *sites = &run->space->canonical->sites;
    fh_site_get_mpq(point->xy[0], point->xy[1], sites, pick(run, sites->count));
}

/* A vertex if it is rational; otherwise a point extremely close to it, on any side. */
static void choose_vertex(trial *run, fh_vector *point)
{
    const size_t vertex = pick(run, run->space->vertices.count);
    fh_point exact;
    fmpq_t xy[2];
    fh_point_init(&exact);
    fmpq_init(xy[0]);
    fmpq_init(xy[1]);
    fh_vertex_exact(&exact, run->space, &run->space->vertices.items[vertex]);
    if (fh_point_get_fmpq(xy[0], xy[1], &exact)) {
        fmpq_get_mpq(point->xy[0], xy[0]);
        fmpq_get_mpq(point->xy[1], xy[1]);
    } else {
        fh_vertex_guess(point, &run->kernel, run->space, (uint32_t)vertex, 30);
    }
    fmpq_clear(xy[0]);
    fmpq_clear(xy[1]);
    fh_point_clear(&exact);
}

/* On a straight edge, or extremely close to a curved one. Antennas are preferred. */
static void choose_on_edge(trial *run, fh_vector *point)
{
    const fh_edge *edge = &run->space->edges.items[pick(run, run->space->edges.count)];
    if (!edge->antenna)
        edge = &run->space->edges.items[pick(run, run->space->edges.count)];
    const fh_guide_curve guide =
        fh_guide_curve_of_edge(&run->kernel, &run->pool, run->space, edge, 64);
    mpq_ptr fraction = fh_vector_pool_take(&run->pool)->xy[0];
    mpq_set_ui(fraction, 1 + pick(run, 6), 7);
    fh_guide_curve_point(point, &guide, fraction);
    mpq_ptr again = fh_vector_pool_take(&run->pool)->xy[0];
    fh_guide_curve_fraction(again, &guide, point);
    ck_assert_double_eq_tol(mpq_get_d(again), mpq_get_d(fraction), 1e-9);
}

static void choose_between_sites(trial *run, fh_vector *point)
{
    fh_vector *other = fh_vector_pool_take(&run->pool);
    mpq_ptr fraction = fh_vector_pool_take(&run->pool)->xy[0];
    choose_site(run, point);
    for (size_t mixes = 1 + pick(run, 2); mixes > 0; mixes--) {
        choose_site(run, other);
        mpq_set_ui(fraction, 1, 2 + pick(run, 3));
        fh_vector_mix(point, point, other, fraction);
    }
}

static void choose_places(trial *run)
{
    static void (*const ways[])(trial *, fh_vector *) = {choose_site, choose_vertex,
                                                         choose_between_sites, choose_on_edge};
    fh_locator *locator = NULL;
    ck_assert_int_eq(fh_locator_build(run->context, run->space, &locator), FH_OK);
    for (place *chosen = run->places; chosen < run->places + PLACES; chosen++) {
        fh_vector *point = fh_vector_pool_take(&run->pool);
        ways[pick(run, run->space->edges.count > 0 ? 4 : 3)](run, point);
        for (int axis = 0; axis < 2; axis++)
            ck_assert_int_lt(gmp_snprintf(chosen->text[axis], TEXT_SIZE, "%Qd", point->xy[axis]),
                             TEXT_SIZE);
        ck_assert_int_eq(fh_locate_rational(run->context, locator, point->xy[0], point->xy[1],
                                            &chosen->location),
                         FH_OK);
        fh_vector_pool_release(&run->pool, 0);
    }
    fh_locator_free(locator);
}

/* FH_NONE unless the place is in the interior. */
static uint32_t face_of(const trial *run, const place *at)
{
    const fh_faces *faces = run->faces;
    for (uint32_t face = 0; at->location.where == FH_INSIDE && face < faces->count; face++)
        for (uint32_t i = faces->rings.first[faces->first_ring[face]];
             i < faces->rings.first[faces->first_ring[face + 1]]; i++)
            if (faces->rings.items[i] == at->location.edge)
                return face;
    return FH_NONE;
}

static bool is_expected(const trial *run, const place *from, const place *to, fh_outcome outcome)
{
    if (from->location.where == FH_OUTSIDE)
        return outcome == FH_PLAN_UNSTABLE_START;
    if (to->location.where == FH_OUTSIDE)
        return outcome == FH_PLAN_UNSTABLE_GOAL;
    if (from->location.component != to->location.component)
        return outcome == FH_PLAN_DISCONNECTED;
    const bool must_walk =
        run->space->canonical->wall_count == 0 ||
        (face_of(run, from) != FH_NONE && face_of(run, from) == face_of(run, to));
    return outcome == FH_PLAN_FOUND || (!must_walk && outcome == FH_PLAN_NO_FINITE_GAIT);
}

static void check_walk(trial *run, const place *from, const place *to)
{
    fh_plan *plan = NULL;
    fh_status status = fh_plan_compute_text(run->context, run->space,
                                            (const char *[]){from->text[0], from->text[1]},
                                            (const char *[]){to->text[0], to->text[1]}, &plan);
    /* A nudge can leave a band 1e-17 wide between walls, which is proved to take too many steps. */
    if (status == FH_ERROR_LIMIT && run->family == TEST_NUDGED_WALLS &&
        strstr(fh_context_message(run->context), "every walk has too many steps: at least"))
        return;
    if (status == FH_OK)
        status = fh_plan_verify(run->context, plan);
    if (status != FH_OK || !is_expected(run, from, to, fh_plan_outcome(plan)))
        ck_abort_msg("%s; --from %s,%s --to %s,%s; %s",
                     status == FH_OK ? fh_outcome_name(fh_plan_outcome(plan))
                                     : fh_context_message(run->context),
                     from->text[0], from->text[1], to->text[0], to->text[1],
                     test_sample_text(run->sample));
    run->found += fh_plan_outcome(plan) == FH_PLAN_FOUND;
    fh_plan_free(plan);
}

static void check_sample(trial *run)
{
    run->space = test_sample_compute(run->context, run->sample);
    ck_assert_int_eq(fh_faces_build(run->context, run->space, &run->faces), FH_OK);
    fh_rational_kernel_init(&run->kernel, &run->space->canonical->sites);
    choose_places(run);
    for (size_t walk = 0; walk < WALKS; walk++) {
        /* All walks but the first are in one component, if the places allow. */
        const place *from = &run->places[walk];
        const place *to = &run->places[PLACES - 1 - walk];
        while (walk > 0 && to > from &&
               (to->location.component != from->location.component ||
                to->location.where == FH_OUTSIDE))
            to--;
        check_walk(run, from, to);
    }
    fh_rational_kernel_clear(&run->kernel);
    fh_faces_free(run->faces);
    fh_freespace_free(run->space);
}

START_TEST(plans_exist_exactly_when_they_should)
{
    static trial run;
    run = (trial){.context = fh_context_new(),
                  .random = test_random_new(800 + (uint64_t)_i),
                  .family = (test_family)_i};
    const int rounds = test_rounds(run.family < TEST_FIRST_WALL_FAMILY ? 40 : 10);
    for (int round = 0; round < rounds || run.found == 0; round++) {
        test_sample *sample = test_sample_new(&run.random, run.family);
        if (round % 5 == 4)
            test_sample_transform(sample, 1, 2, (round / 5 % 3 - 1) * 200);
        run.sample = sample;
        if (sample->point_count > 0)
            check_sample(&run);
        test_sample_free(sample);
    }
    fh_vector_pool_clear(&run.pool);
    fh_context_free(run.context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("plan families");
    TCase *tests = tcase_create("seeded");
    tcase_add_loop_test(tests, plans_exist_exactly_when_they_should, 0, TEST_FAMILIES);
    suite_add_tcase(suite, tests);
    return suite;
}
