/* The filters that drop footholds and walls before exact work. Each case is built backwards from a
 * body on the boundary and the contacts that hold it there, so the answer is known. The filter is
 * then told of it as wrongly as its stated errors allow, and must keep those contacts. */
#include "freespace/points/prefilter.h"
#include "freespace/walls/feature.h"
#include "tests/support/near_ties.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

typedef double complex point;

static point heading(double turns)
{
    return cexp(I * (TEST_TURN * turns));
}

/* From 0 to 1, and often at or just inside an end. */
static double draw_share(test_random *random)
{
    const int kind = test_random_int(random, 0, 3);
    const double tiny = fabs(test_tiny(random, 4, 60));
    return kind == 0 ? tiny : kind == 1 ? 1 - tiny : test_random_unit(random);
}

enum { MOST_NEIGHBOURS = 8 };

typedef struct {
    float length[MOST_NEIGHBOURS], direction[MOST_NEIGHBOURS];
} bearings;

/* Loads the prefilter, unless `bars` is false, and gives the sides that it keeps of each. */
static void run_prefilter(unsigned *kept, fh_prefilter *prefilter, bearings *told, size_t count,
                          bool bars)
{
    const fh_offsets offsets = {
        .count = count, .length = told->length, .direction = told->direction};
    if (bars)
        (void)fh_prefilter_load(prefilter, &offsets);
    uint32_t chosen[MOST_NEIGHBOURS];
    memset(kept, 0, count * sizeof *kept);
    for (size_t i = fh_prefilter_choose(prefilter, &offsets, chosen); i-- > 0;)
        kept[chosen[i] / 4] = chosen[i] % 4;
}

/* Its direction and length are off by nearly all that they may be. */
static void misplace(bearings *told, int neighbour, point at, test_random *random)
{
    const double turn = carg(at) / TEST_TURN +
                        copysign(FH_FAST_ANGLE_ERROR_TURNS - 0x1p-23, test_signed_unit(random));
    const double length = cabs(at) + copysign(0.75 * FH_LENGTH_ERROR, test_signed_unit(random));
    told->direction[neighbour] = (float)(turn - floor(turn));
    told->length[neighbour] = (float)fabs(length);
}

/* From a point of the circle, two footholds are seen at the least angle on each side. The two
 * angles add up to a half-turn, so the point is just on the boundary. */
START_TEST(the_prefilter_keeps_the_footholds_of_a_boundary_point)
{
    enum { TIED = 4, COUNT = 8 };
    test_random random = test_random_new(1);
    fh_prefilter *prefilter = test_array(1, sizeof *prefilter);
    int dropped = 0;
    for (int round = 0; round < test_rounds(100000) + 100; round++) {
        const double border = (double)test_random_int(&random, 0, FH_SECTORS) / FH_SECTORS;
        const point body = heading(border + test_tiny(&random, 6, 16));
        const double ahead = draw_share(&random) / 2;
        bearings told = {0};
        for (int i = 0; i < COUNT; i++) {
            const double least = i % 2 == FH_AHEAD ? ahead : 0.5 - ahead;
            const double angle = least + (i < TIED ? 0 : (0.5 - least) * draw_share(&random));
            const point ray = -heading(i % 2 == FH_AHEAD ? -angle : angle);
            const double distance = 0x1p-30 + (1 - 0x1p-30) * draw_share(&random);
            misplace(&told, i, body * (1 + distance * ray), &random);
        }
        unsigned sides[COUNT];
        run_prefilter(sides, prefilter, &told, COUNT, true);
        TEST_REQUIRE(fh_prefilter_is_live(prefilter, creal(body), cimag(body)),
                     "round %d: the point is not live", round);
        for (int i = 0; i < COUNT; i++) {
            const bool kept = sides[i] >> (i % 2) & 1;
            TEST_REQUIRE(kept || i >= TIED, "round %d: foothold %d is dropped", round, i);
            dropped += !kept;
        }
    }
    ck_assert_int_gt(dropped, 0);
    free(prefilter);
}
END_TEST

/* The table is tightest for a foothold at a corner of its ring and phase, seen from an end of a
 * sector widened by FH_FAST_ANGLE_ERROR_TURNS. The prefilter's angles have 200 to the half-turn. */
START_TEST(the_prefilter_bounds_each_angle_on_each_sector)
{
    enum { STEPS = FH_SECTORS * FH_SUBSECTORS, NO_BOUND = 255 };
    test_random random = test_random_new(4);
    fh_prefilter *prefilter = test_array(1, sizeof *prefilter);
    for (int round = 0; round < test_rounds(200000); round++) {
        const int sector = test_random_int(&random, 0, FH_SECTORS - 1);
        const int end = test_random_int(&random, 0, 1);
        const point body = heading((double)(sector + end) / FH_SECTORS +
                                   (2 * end - 1) * FH_FAST_ANGLE_ERROR_TURNS);
        const int step = sector * FH_SUBSECTORS + test_random_int(&random, -STEPS / 4, STEPS / 4);
        const double turn =
            (double)step / STEPS + copysign(FH_FAST_ANGLE_ERROR_TURNS, test_signed_unit(&random));
        const double length =
            2.0 * test_random_int(&random, 1, FH_PREFILTER_RINGS) / FH_PREFILTER_RINGS;
        const point at =
            (length + test_tiny(&random, 16, 24)) * heading(turn + test_tiny(&random, 16, 24));
        bearings told = {0};
        misplace(&told, 0, at, &random);
        const point seen = 1 - at / body;
        const int side = cimag(seen) < 0 ? FH_AHEAD : FH_BEHIND;
        const double angle = 400 * fabs(carg(seen)) / TEST_TURN;

        unsigned sides = 0;
        run_prefilter(&sides, prefilter, &told, 1, true);
        const size_t place = FH_PREFILTER_WINDOW + (size_t)sector;
        TEST_REQUIRE(prefilter->bar[!side][place] == NO_BOUND, "round %d: the wrong side", round);
        TEST_REQUIRE(prefilter->bar[side][place] > (cabs(seen) < 1 ? angle : NO_BOUND - 1),
                     "round %d: the greatest angle", round);
        memset(prefilter->bar, 0, sizeof prefilter->bar);
        for (size_t i = place % FH_SECTORS; i < sizeof prefilter->bar[side]; i += FH_SECTORS)
            prefilter->bar[side][i] = (uint8_t)(angle + 1);
        run_prefilter(&sides, prefilter, &told, 1, false);
        TEST_REQUIRE(cabs(seen) > 1 || sides >> side & 1, "round %d: the least angle", round);
    }
    free(prefilter);
}
END_TEST

/* The true place and direction of the body, and what the filter is told. */
typedef struct {
    point place, u;
    fh_pose pose;
} body;

static body draw_body(test_random *random)
{
    const double size = test_tiny(random, -39, 0);
    const point told = size * heading(test_random_unit(random));
    const point u = heading(test_random_unit(random));
    const double drift = fabs(test_tiny(random, 2, test_random_int(random, 0, 1) ? 8 : 60));
    const double turning = test_tiny(random, 3, test_random_int(random, 0, 1) ? 8 : 60);
    const point move = drift * heading(test_random_unit(random));
    const double swing = fabs(turning) * (1 + drift);
    return (body){told + move * u,
                  u * cexp(I * turning),
                  {creal(told), cimag(told), creal(u), cimag(u), drift, fabs(cimag(move)) + swing,
                   drift + swing, .along_bound = fabs(creal(move))}};
}

/* A segment given as the body sees it. The error is the least that the library would state, and
 * covers the rounding here. */
static fh_feature feature_at(const body *self, point from, point to)
{
    const point a = self->place + from * self->u, b = self->place + to * self->u;
    return (fh_feature){.ax = creal(a),
                        .ay = cimag(a),
                        .bx = creal(b),
                        .by = cimag(b),
                        .error = 0x1p-46 * (cabs(a) + cabs(b))};
}

/* A lone foothold, or a wall of any length. */
static double draw_length(test_random *random)
{
    return test_random_int(random, 0, 3) ? fabs(test_tiny(random, -12, 36)) : 0;
}

/* Ends at a point, and lies in the half-plane beyond it; or runs through it along the edge. */
static void draw_touching(point ends[2], point at, point outward, test_random *random)
{
    const bool tangent = test_random_int(random, 0, 1);
    const point along = outward * heading(tangent ? 0.25 : draw_share(random) / 2 - 0.25);
    ends[0] = tangent ? at - draw_length(random) * along : at;
    ends[1] = at + draw_length(random) * along;
}

START_TEST(a_ladder_keeps_what_touches_its_half_disk)
{
    test_random random = test_random_new(2);
    for (int round = 0; round < test_rounds(100000); round++) {
        const body self = draw_body(&random);
        const unsigned side = round % 2 ? FH_LEFT : FH_RIGHT;
        const double way = side == FH_LEFT ? 1 : -1;
        const point rim = heading(way * draw_share(&random) / 2);
        point ends[2];
        if (round % 4 < 2)
            draw_touching(ends, rim, rim, &random);
        else
            draw_touching(ends, creal(rim), -way * I, &random);
        const fh_feature features[] = {feature_at(&self, ends[0], ends[1]),
                                       feature_at(&self, 3, 3 * I),
                                       feature_at(&self, way * 0.5 * I, way * 3 * I)};
        uint32_t given[] = {0, 1, 2};
        uint32_t kept[3];
        fh_shortlist list = {features, given, 2, kept, 0};
        TEST_REQUIRE(fh_filter_ladder(&list, &self.pose, side) == side, "round %d: blocked", round);
        TEST_REQUIRE(list.kept_count == 1 && kept[0] == 0, "round %d: wrongly kept", round);
        list.given_count = 3;
        TEST_REQUIRE(self.pose.total_bound > 0.1 || fh_filter_ladder(&list, &self.pose, side) == 0,
                     "round %d: not blocked", round);
    }
}
END_TEST

/* A feature whose least angle from the contact, among its points in reach, is `angle`: the turns
 * from -u, which are positive on the left. */
static fh_feature seen_at(const body *self, double angle, test_random *random)
{
    const point ray = -heading(-angle);
    point ends[2];
    if (test_random_int(random, 0, 1)) {
        draw_touching(ends, ray, ray, random);
    } else {
        const double wider = angle + (copysign(0.5, angle) - angle) * draw_share(random);
        ends[0] = (0x1p-30 + (1 - 0x1p-30) * draw_share(random)) * ray;
        ends[1] = -(0x1p-30 + draw_length(random)) * heading(-wider);
    }
    return feature_at(self, ends[0], ends[1]);
}

/* As for the prefilter. The last feature is at any angle, but just out of reach. */
START_TEST(a_rim_keeps_the_features_at_the_least_angles)
{
    enum { TIED = 4, COUNT = 7 };
    test_random random = test_random_new(3);
    size_t dropped = 0;
    for (int round = 0; round < test_rounds(50000) + 100; round++) {
        const body self = draw_body(&random);
        const double left = draw_share(&random) / 2;
        fh_feature features[COUNT];
        for (int i = 0; i < COUNT - 1; i++) {
            const double least = i % 2 ? left : 0.5 - left;
            const double angle = least + (i < TIED ? 0 : (0.5 - least) * draw_share(&random));
            features[i] = seen_at(&self, i % 2 ? angle : -angle, &random);
        }
        const point ray = heading(test_random_unit(&random));
        point ends[2];
        draw_touching(ends, (1 + fabs(test_tiny(&random, 4, 50))) * ray, ray, &random);
        features[COUNT - 1] = feature_at(&self, ends[0], ends[1]);

        uint32_t given[COUNT];
        uint32_t kept[COUNT];
        for (int i = 0; i < COUNT; i++)
            given[i] = (uint32_t)((i + round) % COUNT);
        fh_shortlist list = {features, given, COUNT, kept, 0};
        TEST_REQUIRE(fh_filter_reach_curve(&list, &self.pose) == FH_RANGE_UNSURE,
                     "round %d: a tie is decided", round);
        int tied = 0;
        for (size_t i = 0; i < list.kept_count; i++)
            tied += kept[i] < TIED;
        TEST_REQUIRE(tied == TIED, "round %d: a contact is dropped", round);
        dropped += COUNT - list.kept_count;
    }
    ck_assert_uint_gt(dropped, 0);
}
END_TEST

/* The wall touches the half-disk of a ladder that is turned about a point of its own. */
START_TEST(a_turning_ladder_keeps_what_touches_it)
{
    test_random random = test_random_new(5);
    for (int round = 0; round < test_rounds(50000); round++) {
        const double pivot = -draw_share(&random), turning = test_tiny(&random, 3, 50);
        const point u = cexp(I * turning);
        const body self = {
            pivot * (1 - u),
            u,
            {.ux = 1, .position_bound = fabs(turning), .pivot = pivot, .turn = fabs(turning)}};
        point ends[2];
        draw_touching(ends, 2 * draw_share(&random) - 1, -I, &random);
        const fh_feature feature = feature_at(&self, ends[0], ends[1]);
        uint32_t given = 0, kept = 0;
        fh_shortlist list = {&feature, &given, 1, &kept, 0};
        TEST_REQUIRE(fh_filter_ladder(&list, &self.pose, FH_LEFT) == FH_LEFT &&
                         list.kept_count == 1,
                     "round %d", round);
    }
}
END_TEST

/* Each wall is built on a tie, so its sign cannot be sure. */
START_TEST(no_tie_has_a_sure_sign)
{
    test_random random = test_random_new(6);
    int sure = 0;
    for (int round = 0; round < test_rounds(50000) + 100; round++) {
        const body self = draw_body(&random);
        const point ray = heading(test_random_unit(&random));
        const double near = draw_share(&random), length = draw_length(&random);
        const fh_feature at_reach = feature_at(&self, ray, ray * (1 + I * length));
        const fh_feature on_axis = feature_at(&self, creal(ray), creal(ray) + length * ray);
        const fh_feature in_line = feature_at(&self, near * ray, (near + length) * ray);
        const fh_sure_signs signs = fh_feature_signs(&at_reach, &self.pose);
        TEST_REQUIRE(!signs.in_reach[0] && !signs.foot_inside, "round %d: at full reach", round);
        TEST_REQUIRE(!fh_feature_nearness(&at_reach, &self.pose) &&
                         !fh_feature_stays_in_reach(&at_reach, &self.pose),
                     "round %d: its nearness", round);
        TEST_REQUIRE(!fh_feature_signs(&on_axis, &self.pose).side[0], "round %d: a side", round);
        TEST_REQUIRE(!fh_feature_signs(&in_line, &self.pose).facing, "round %d: facing", round);
        sure += signs.facing != 0;
    }
    ck_assert_int_gt(sure, 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("filter pruning");
    TCase *pruning = tcase_create("pruning");
    tcase_add_test(pruning, the_prefilter_keeps_the_footholds_of_a_boundary_point);
    tcase_add_test(pruning, the_prefilter_bounds_each_angle_on_each_sector);
    tcase_add_test(pruning, a_ladder_keeps_what_touches_its_half_disk);
    tcase_add_test(pruning, a_rim_keeps_the_features_at_the_least_angles);
    tcase_add_test(pruning, a_turning_ladder_keeps_what_touches_it);
    tcase_add_test(pruning, no_tie_has_a_sure_sign);
    suite_add_tcase(suite, pruning);
    return suite;
}
