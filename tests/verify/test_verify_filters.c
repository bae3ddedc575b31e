/* Each filter of the verifier against exact values, on near ties. */
#include "tests/support/terrains.h"
#include "verify/checks/match.h"
#include "verify/reference/definition.h"
#include "verify/reference/quick_measures.h"
#include "verify/support/roots.h"

static bool encloses(ref_near near, fh_algebraic *value)
{
    fmpq_t end;
    fmpq_init(end);
    bool holds = true;
    for (int way = -1; way <= 1 && near.error < INFINITY; way += 2) {
        fh_ref_near_get_fmpq(end, near, 2 * way * near.error);
        holds &= fh_algebraic_compare_fmpq(value, end) != way;
    }
    fmpq_clear(end);
    return holds;
}

/* A product of factors (t - r)^2 - d and t - r, with roots from far apart to equal. */
static void random_polynomial(const ref_poly *product[2], ref_arena arena[2], test_random *random)
{
    double root = test_random_unit(random) - 0.5;
    const int factors = test_random_int(random, 1, 4);
    fmpq_t exact;
    fmpq_init(exact);
    for (int i = 0; i < factors; i++) {
        root += ldexp(test_random_unit(random) - 0.5,
                      -test_random_int(random, 0, 2) * test_random_int(random, 0, 30));
        const double square =
            ldexp(test_random_int(random, -1, 2), -test_random_int(random, 2, 110));
        const bool is_linear = test_random_int(random, 0, 1);
        for (int k = 0; k < 2; k++) {
            const ref_poly *constant[2];
            for (int j = 0; j < 2; j++) {
                const ref_near near = near_exactly(j ? square : root);
                fh_ref_near_get_fmpq(exact, near, 0);
                constant[j] =
                    k ? fh_ref_poly_ratio(&arena[k], fmpq_numref(exact), fmpq_denref(exact))
                      : fh_ref_poly_near(&arena[k], near);
            }
            const ref_poly *factor =
                fh_ref_poly_sub(&arena[k], fh_ref_poly_parameter(&arena[k], 0), constant[0]);
            if (!is_linear)
                factor = fh_ref_poly_sub(&arena[k], fh_ref_poly_mul(&arena[k], factor, factor),
                                         constant[1]);
            product[k] = i ? fh_ref_poly_mul(&arena[k], product[k], factor) : factor;
        }
    }
    fmpq_clear(exact);
}

START_TEST(roots_are_all_found_and_isolated)
{
    test_random random = test_random_new(1);
    const int rounds = test_rounds(1500);
    int answered = 0;
    for (int round = 0; round < rounds; round++) {
        ref_arena arena[2] = {{.exact = false}, {.exact = true}};
        const ref_poly *product[2];
        random_polynomial(product, arena, &random);
        ref_term term;
        fh_ref_terms_init(&term, 1);
        fh_ref_polys_get(&term, &product[1], 1);
        ref_near near[REF_MOST_TERMS];
        fh_algebraic *roots = NULL, again;
        fh_algebraic_init(&again);
        const int found = fh_ref_near_roots(near, &product[0]->near, -3, 3);
        const size_t count =
            found < 0 ? 0
                      : fh_algebraic_roots(&roots, term.plain, (fmpq_t){{-3, 1}}, (fmpq_t){{3, 1}});
        answered += found >= 0;
        ck_assert(found < 0 || (size_t)found == count);
        for (size_t i = 0; i < count; i++) {
            int holders = 0;
            for (int j = 0; j < found; j++)
                if (encloses(near[j], &roots[i])) {
                    holders++;
                    fh_ref_term_root(&again, &term, (fmpz_t){0}, near[j]);
                    ck_assert_int_eq(fh_algebraic_compare(&again, &roots[i]), 0);
                }
            ck_assert_int_eq(holders, 1);
            ck_assert(encloses(fh_ref_near_of_algebraic(&roots[i]), &roots[i]));
        }
        fh_algebraic_clear(&again);
        fh_algebraic_roots_free(roots, count);
        fh_ref_terms_clear(&term, 1);
        fh_ref_arena_clear(&arena[0]);
        fh_ref_arena_clear(&arena[1]);
    }
    ck_assert(answered > rounds / 5 && answered < rounds);
}
END_TEST

/* Points about a far place, of which some are equal and some barely differ. */
START_TEST(groups_keep_equal_points_together_and_part_the_clear_ones)
{
    enum { COUNT = 200, BITS = 140 };
    test_random random = test_random_new(2);
    ref_fine_position positions[COUNT] = {0};
    ref_position shifted[COUNT] = {0};
    ref_member members[COUNT];
    int kinds[COUNT];
    ref_triple point = {0};
    for (uint32_t i = 0; i < COUNT; i++) {
        kinds[i] = test_random_int(&random, 0, 8);
        fmpz_set_ui(&point.at[2], 1);
        fmpz_mul_2exp(&point.at[2], &point.at[2], BITS);
        for (int axis = 0; axis < 2; axis++) {
            /* On either side of a cell's border, and moved back by an offset that hides this. */
            const int step = (axis ? kinds[i] / 3 : kinds[i] % 3) - 1;
            fmpz_set_si(&point.at[axis], step + 8 * ((slong)i + 1));
            fmpz_mul_2exp(&point.at[axis], &point.at[axis], BITS - 66);
            fmpz_setbit(&point.at[axis], BITS + 100 * (ulong)_i + 5);
            fmpz_add_si(&point.at[axis], &point.at[axis], test_random_int(&random, -9999, 9999));
        }
        fh_ref_position_of_point(&positions[i], &point, -REF_BOX_BITS);
        const ref_near back = near_exactly(ldexp(-8.0 * (i + 1), -66));
        ck_assert(fh_ref_position_shift(&shifted[i], &positions[i], (ref_near[]){back, back}));
        members[i] = (ref_member){.position = &shifted[i], .index = i};
    }
    ck_assert(fh_ref_positions_group(members, COUNT));
    int groups = 0;
    for (size_t first = 0; first < COUNT; first += members[first].size, groups++)
        for (size_t i = 0; i < members[first].size; i++)
            ck_assert_int_eq(kinds[members[first + i].index], kinds[members[first].index]);
    ck_assert_int_eq(groups, 9);
    ck_assert(!fh_ref_position_shift(shifted, positions,
                                     (ref_near[]){{0, 0, REF_POSITION_ERROR}, {0, 0, 0}}));
    for (size_t i = 0; i < COUNT; i++) {
        fh_ref_position_clear(&positions[i].position);
        fh_ref_position_clear(&shifted[i]);
    }
    fh_ref_triple_clear(&point);
}
END_TEST

typedef struct {
    fh_context *context;
    test_sample *sample;
    fh_freespace *space;
    ref_terrain terrain;
    ref_boundary boundary;
} example;

/* Takes the sample over. */
static void open_sample(example *self, test_sample *sample)
{
    *self = (example){fh_context_new(), sample, NULL, {0}, {0}};
    fh_context_set_threads(self->context, 1);
    fh_terrain *terrain = test_sample_terrain(self->context, self->sample);
    fh_options *options = test_sample_options(self->context, self->sample);
    ck_assert_int_eq(fh_options_set_digits(self->context, options, 20), FH_OK);
    ck_assert_int_eq(fh_freespace_compute(self->context, terrain, options, &self->space), FH_OK);
    ck_assert_int_eq(fh_ref_terrain_build(self->context, &self->terrain, self->space->canonical),
                     FH_OK);
    fh_options_free(options);
    fh_terrain_free(terrain);
}

static void open_example(example *self, test_random *random, int family)
{
    test_sample *sample = test_sample_new(random, (test_family)family);
    if (test_random_int(random, 0, 1))
        test_sample_transform(sample, 1, test_random_int(random, 2, 9), 0);
    open_sample(self, sample);
}

static void trace_example(example *self)
{
    ck_assert_int_eq(fh_ref_boundary_build(self->context, &self->boundary, &self->terrain), FH_OK);
}

static void close_example(example *self)
{
    fh_ref_boundary_clear(&self->boundary);
    fh_ref_terrain_clear(&self->terrain);
    fh_freespace_free(self->space);
    test_sample_free(self->sample);
    fh_context_free(self->context);
}

static void check_turns(const ref_terrain *terrain, test_random *random)
{
    ref_triple line = {0};
    for (int i = 0; i < 100 && terrain->site_count; i++) {
        uint32_t site[3];
        for (int j = 0; j < 3; j++)
            site[j] = (uint32_t)test_random_int(random, 0, (int)terrain->site_count - 1);
        fh_ref_line_through(&line, &terrain->sites[site[0]], &terrain->sites[site[1]]);
        ck_assert_int_eq(fh_ref_sites_side(terrain, site[0], site[1], site[2]),
                         -fh_ref_line_side(&line, &terrain->sites[site[2]]));
    }
    fh_ref_triple_clear(&line);
}

/* The position of each stop, and its pose in doubles. */
static void check_stop(const ref_boundary *boundary, const ref_stop *stop, ref_motion *motion)
{
    const ref_terrain *terrain = boundary->terrain;
    ref_path path;
    fh_algebraic t;
    ref_position exact = {0};
    fh_ref_path_init(&path);
    fh_algebraic_init(&t);
    fh_ref_stop_exact(&path, &t, terrain, &boundary->drawing, stop);
    ck_assert(encloses(stop->t, &t));
    fh_ref_position_of_place(&exact, &(ref_place){&path, &t, false}, terrain->level);
    fh_ref_motion_start(motion, &boundary->drawing.contacts.items[stop->contact], 0);
    const ref_filter_pose pose = fh_ref_motion_pose(motion, stop->t);
    for (int axis = 0; axis < 2; axis++) {
        ck_assert(fabs(fh_ref_position_step(&exact, &stop->position, axis)) <= REF_POSITION_ERROR);
        const double body =
            fh_ref_position_step(&terrain->positions[motion->anchor].position, &exact, axis);
        ck_assert(!(fabs(body - pose.body[axis]) > pose.error + 3 * REF_POSITION_ERROR));
    }
    fh_ref_position_clear(&exact);
    fh_ref_path_clear(&path);
    fh_algebraic_clear(&t);
}

/* The rules against the definition itself, just left and right of the middle of a piece. */
static void check_piece(const ref_boundary *boundary, uint32_t index)
{
    const ref_piece *piece = &boundary->drawing.pieces.items[index];
    ref_path path, probe;
    fh_algebraic t[2];
    ref_list near = {0};
    fmpq_t middle;
    fmpq_init(middle);
    fh_ref_path_init(&path);
    fh_ref_path_init(&probe);
    for (uint32_t i = 0; i < 2; i++) {
        fh_algebraic_init(&t[i]);
        fh_ref_end_exact(&path, &t[i], boundary, 2 * index + i);
    }
    fh_algebraic_between(middle, &t[0], &t[1]);
    const int across = piece->heading[0] != 0,
              leftward = across ? piece->heading[0] : -piece->heading[1];
    for (int side = -1; side <= 1; side++) {
        fh_ref_path_set_value(&probe, &path, middle);
        fh_ref_path_aim(&probe, across, side * leftward);
        const ref_place place = {.path = &probe, .after = true};
        bool stable = false;
        ck_assert(fh_ref_terrain_near(boundary->terrain, &place, &near) &&
                  fh_ref_is_stable(boundary->terrain, &near, &place, &stable));
        ck_assert(stable == (side == 0 || side == piece->side));
    }
    fh_algebraic_clear(&t[0]);
    fh_algebraic_clear(&t[1]);
    fh_ref_path_clear(&path);
    fh_ref_path_clear(&probe);
    fmpq_clear(middle);
    fh_free(near.items);
}

/* The computation's bounds have 20 digits. */
static void check_measures(const example *self)
{
    ref_nesting nesting = {0};
    ref_near found[FH_MEASURES];
    ck_assert(fh_ref_nesting_build(self->context, &nesting, &self->boundary) == FH_OK &&
              fh_ref_quick_measures(self->context, &self->boundary, &nesting, found) == FH_OK);
    MPFR_DECL_INIT(bound, 200);
    for (int what = 0; what < FH_MEASURES; what++) {
        const char *text[2];
        fh_freespace_measure_text(self->space, (fh_measure)what, &text[0], &text[1]);
        ck_assert(found[what].error < 1e-9);
        for (int i = 0; i < 2; i++) {
            ck_assert_int_eq(mpfr_set_str(bound, text[i], 10, MPFR_RNDN), 0);
            mpfr_mul_2si(bound, bound,
                         -(self->terrain.level + REF_BOX_BITS) * (what == FH_MEASURE_AREA ? 2 : 1),
                         MPFR_RNDN);
            mpfr_sub_d(bound, bound, found[what].high, MPFR_RNDN);
            mpfr_sub_d(bound, bound, found[what].low, MPFR_RNDN);
            ck_assert_msg(mpfr_get_d(bound, MPFR_RNDN) * (i ? -1 : 1) <= 2 * found[what].error,
                          "measure %d\n%s", what, test_sample_text(self->sample));
        }
    }
    fh_ref_nesting_clear(&nesting);
}

START_TEST(positions_sides_and_measures_are_true)
{
    test_random random = test_random_new(10 + (uint64_t)_i);
    for (int round = 0; round < test_rounds(_i < TEST_FIRST_WALL_FAMILY ? 10 : 4); round++) {
        example self;
        open_example(&self, &random, _i);
        trace_example(&self);
        const ref_drawing *drawing = &self.boundary.drawing;
        ref_motion motion;
        fh_ref_motion_init(&motion, &self.terrain, false);
        check_turns(&self.terrain, &random);
        for (size_t i = 0; i < drawing->stops.count; i++)
            check_stop(&self.boundary, &drawing->stops.items[i], &motion);
        for (uint32_t i = 0; i < drawing->pieces.count; i += 3)
            check_piece(&self.boundary, i);
        check_measures(&self);
        fh_ref_motion_clear(&motion);
        close_example(&self);
    }
}
END_TEST

static void check_match(example *self)
{
    trace_example(self);
    uint32_t *nodes = fh_ref_unnamed_new(self->space->vertices.count);
    ck_assert_msg(fh_ref_match(self->context, &self->boundary, self->space, NULL, nodes) == FH_OK,
                  "%s\n%s", fh_context_message(self->context), test_sample_text(self->sample));
    fh_free(nodes);
}

/* With a reach that is unknown to the filters, nothing is pruned and nearly all is exact. */
START_TEST(the_boundary_is_the_same_without_filters)
{
    test_random random = test_random_new(30 + (uint64_t)_i);
    for (int round = 0; round < test_rounds(_i < TEST_FIRST_WALL_FAMILY ? 5 : 2); round++) {
        example self;
        open_example(&self, &random, _i);
        self.terrain.near_reach = self.terrain.near_reach_squared = fh_double_double_unknown();
        self.terrain.least_reach = 0;
        self.terrain.most_reach = INFINITY;
        check_match(&self);
        close_example(&self);
    }
}
END_TEST

/* Turns a terrain that is full of ties, and rounds it down to multiples of 2^-bits. */
static void turn_and_round(test_sample *sample, test_random *random, mp_bitcnt_t bits)
{
    test_sample_transform(sample, test_random_int(random, 1, 20), 23, 0);
    for (size_t i = 0; i < 2 * sample->point_count; i++) {
        mpq_ptr value = sample->xy[i];
        mpq_mul_2exp(value, value, bits);
        mpz_fdiv_q(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
        mpq_div_2exp(value, value, bits);
    }
}

/* The margins of prune.c and candidates.c are about 2^-40, for roundings of about 2^-53. Ties are
 * missed here by anything from more than the one to less than the other, and a piece that is lost
 * to a margin shows against the computed free space. */
START_TEST(pruning_loses_nothing_at_near_ties)
{
    static const test_family tied[] = {TEST_GRID, TEST_CIRCLES, TEST_GRID_WALLS, TEST_TILES};
    static const mp_bitcnt_t bits[] = {36, 40, 44, 50, 52, 54, 56, 60};
    test_random random = test_random_new(50 + (uint64_t)_i);
    for (int round = 0; round < 8 + test_rounds(8); round++) {
        example self;
        test_sample *sample = test_sample_new(&random, tied[_i]);
        turn_and_round(sample, &random, bits[round % 8]);
        open_sample(&self, sample);
        check_match(&self);
        close_example(&self);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("verify_filters");
    TCase *numbers = tcase_create("numbers"), *terrains = tcase_create("terrains");
    tcase_add_test(numbers, roots_are_all_found_and_isolated);
    tcase_add_loop_test(numbers, groups_keep_equal_points_together_and_part_the_clear_ones, 0, 2);
    tcase_add_loop_test(terrains, positions_sides_and_measures_are_true, 0, TEST_FAMILIES);
    tcase_add_loop_test(terrains, the_boundary_is_the_same_without_filters, 0, TEST_FAMILIES);
    tcase_add_loop_test(terrains, pruning_loses_nothing_at_near_ties, 0, 4);
    suite_add_tcase(suite, numbers);
    suite_add_tcase(suite, terrains);
    return suite;
}
