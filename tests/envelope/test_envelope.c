/* The public envelopes, on a family of their own: V shapes over a circle of length TURN. With small
 * integer data these cross twice, touch, and coincide along arcs all the time. */
#include "tests/support/support.h"

#include <foothold/envelope.h>
#include <stdbool.h>
#include <stdlib.h>

/* Slopes differ by at most 4, so every meeting is a multiple of 1/12. Parameters count 24ths, which
 * leaves room for a point between any two. A parameter has two numbers, TURN apart. */
enum { STEP = 24, TURN = 8 * STEP, MOST_CURVES = 24 };

typedef struct {
    int apex, slope, base;
    int from, to;
    fh_envelope_ends ends;
    bool point;
} vee;

static int height(const vee *curve, int parameter)
{
    return curve->slope * abs(parameter - curve->apex) + curve->base;
}

static bool is_defined(const vee *curve, int parameter)
{
    if (curve->point)
        return parameter == curve->from;
    if (parameter == curve->from || parameter == curve->to)
        return (parameter == curve->from && curve->ends & FH_ENDS_FROM) ||
               (parameter == curve->to && curve->ends & FH_ENDS_TO);
    return curve->from < curve->to ? curve->from < parameter && parameter < curve->to
                                   : curve->from < parameter || parameter < curve->to;
}

static int order(void *user, size_t p, size_t q)
{
    (void)user;
    return (int)(p % TURN) - (int)(q % TURN);
}

static int compare(void *user, size_t a, size_t b, size_t parameter, int after)
{
    const vee *curves = user;
    const int at = (int)(parameter % TURN) + after;
    ck_assert(is_defined(&curves[a], at) && is_defined(&curves[b], at));
    return height(&curves[a], at) - height(&curves[b], at);
}

static int meet(void *user, size_t a, size_t b, size_t from, size_t *next)
{
    const vee *curves = user;
    for (int at = (int)(from % TURN) + 2; at < TURN; at += 2) {
        if (height(&curves[a], at) == height(&curves[b], at)) {
            *next = (size_t)at + TURN;
            return 1;
        }
    }
    return 0;
}

static vee random_vee(test_random *random)
{
    vee curve;
    curve.apex = STEP * test_random_int(random, 0, 8);
    curve.slope = test_random_int(random, -2, 2);
    curve.base = STEP * test_random_int(random, -2, 2);
    curve.from = STEP * test_random_int(random, 0, 7);
    curve.to = STEP * test_random_int(random, 0, 7);
    curve.ends = (fh_envelope_ends)test_random_int(random, 0, 3);
    curve.point = test_random_int(random, 0, 5) == 0;
    return curve;
}

/* The curves that attain the envelope, as bits. */
static unsigned attaining(const vee *curves, int count, int parameter, int direction)
{
    unsigned set = 0;
    int best = 0;
    for (int i = 0; i < count; i++) {
        const int value = direction * height(&curves[i], parameter);
        if (!is_defined(&curves[i], parameter) || (set && value > best))
            continue;
        set = (set && value == best ? set : 0) | 1U << i;
        best = value;
    }
    return set;
}

static unsigned reported(const fh_envelope *envelope, size_t index, bool after)
{
    const size_t *members = NULL;
    const size_t count =
        (after ? fh_envelope_curves_after : fh_envelope_curves_at)(envelope, index, &members);
    unsigned set = 0;
    for (size_t i = 0; i < count; i++) {
        ck_assert_uint_gt(1U << members[i], set);
        set |= 1U << members[i];
    }
    return set;
}

static void check_envelope(const fh_envelope *envelope, const vee *curves, int count, int direction)
{
    size_t passed = 0;
    bool right = true;
    for (int parameter = 0; parameter < TURN; parameter++) {
        const bool at = passed < fh_envelope_breakpoint_count(envelope) &&
                        fh_envelope_breakpoint(envelope, passed) % TURN == (size_t)parameter;
        passed += at;
        const unsigned expected = attaining(curves, count, parameter, direction);
        const bool needless = at && parameter > 0 &&
                              expected == attaining(curves, count, parameter - 1, direction) &&
                              expected == attaining(curves, count, parameter + 1, direction);
        right = right && passed > 0 && !needless && reported(envelope, passed - 1, !at) == expected;
    }
    ck_assert(right);
    ck_assert_uint_eq(passed, fh_envelope_breakpoint_count(envelope));
}

START_TEST(every_parameter_has_the_right_curves)
{
    test_random random = test_random_new(0xe17e);
    fh_context *context = fh_context_new();
    for (int round = test_rounds(300); round--;) {
        vee curves[MOST_CURVES];
        const int count = test_random_int(&random, 0, round % 2 ? 5 : MOST_CURVES);
        fh_envelope *envelope = fh_envelope_new(order, compare, meet, TURN, curves);
        for (size_t i = 0; i < (size_t)count; i++) {
            curves[i] = random_vee(&random);
            const size_t from = (size_t)curves[i].from;
            ck_assert_int_eq(curves[i].point
                                 ? fh_envelope_add_point(context, envelope, i, from)
                                 : fh_envelope_add_arc(context, envelope, i, from,
                                                       (size_t)curves[i].to + TURN, curves[i].ends),
                             FH_OK);
        }
        ck_assert_int_eq(fh_envelope_compute(context, envelope, FH_ENVELOPE_LOWER), FH_OK);
        check_envelope(envelope, curves, count, 1);
        ck_assert_int_eq(fh_envelope_compute(context, envelope, FH_ENVELOPE_UPPER), FH_OK);
        check_envelope(envelope, curves, count, -1);
        fh_envelope_free(envelope);
    }
    fh_context_free(context);
}
END_TEST

static int meet_in_place(void *user, size_t a, size_t b, size_t from, size_t *next)
{
    *next = from;
    return ((const vee *)user)[a + b].base;
}

START_TEST(a_failing_or_stuck_callback_ends_the_computation)
{
    fh_context *context = fh_context_new();
    vee curves[2] = {{.ends = FH_ENDS_BOTH}, {.base = _i ? 1 : -1, .ends = FH_ENDS_BOTH}};
    fh_envelope *envelope = fh_envelope_new(order, compare, meet_in_place, 0, curves);
    ck_assert_int_eq(fh_envelope_add_point(context, envelope, 1U << 31, 0), FH_ERROR_INPUT);
    for (size_t i = 0; i < 2; i++)
        ck_assert_int_eq(fh_envelope_add_arc(context, envelope, i, 0, 0, FH_ENDS_BOTH), FH_OK);
    ck_assert_int_eq(fh_envelope_compute(context, envelope, FH_ENVELOPE_LOWER),
                     _i ? FH_ERROR_INPUT : FH_CANCELLED);
    ck_assert_uint_eq(fh_envelope_breakpoint_count(envelope), 0);
    fh_envelope_free(envelope);
    fh_context_free(context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("envelope");
    TCase *cases = tcase_create("envelope");
    tcase_add_test(cases, every_parameter_has_the_right_curves);
    tcase_add_loop_test(cases, a_failing_or_stuck_callback_ends_the_computation, 0, 2);
    suite_add_tcase(suite, cases);
    return suite;
}
