/* The series of arc_length.c, in doubles. The speed is |V| / D^2 for polynomials V and D. Each is
 * moved to a stretch, divided by its value in the middle, and rounded; the series is then that of
 * the rounded ones, and what the rounding did to the speed is bounded on the real stretch alone. */
#include "verify/reference/quick_measures.h"

enum { SQUARE_TERMS = 2 * REF_MOST_TERMS - 1, SERIES_TERMS = 24, MOST_STEPS = 4000 };

/* The tail is below 4^(1 - 24) = 2^-46. In both recurrences the weights of earlier terms add up to
 * 1/2 at most and all terms are below 3, so no term is out by 256 roundings, and their weights in
 * the mean add up to less than 1.1. Squaring and the last products add less than 2^-46. All this is
 * a share of the speed in the middle. */
static const double SERIES_ERROR = 0x1p-43;

typedef struct {
    ref_near_poly of[3]; /* V, and D */
} speed;

/* In z, where the variable is middle + scale z. */
typedef struct {
    double at[3][REF_MOST_TERMS];
    int length[3];
    double error[3], change[3]; /* for |z| <= 1: of the rounded polynomial, and from its middle */
} local_speed;

static void localise(local_speed *local, const speed *whole, ref_near middle, double scale)
{
    for (int k = 0; k < 3; k++) {
        ref_near_poly shifted;
        fh_ref_near_shift(&shifted, &whole->of[k], middle);
        local->length[k] = shifted.length;
        local->error[k] = local->change[k] = 0;
        double power = 1;
        for (int i = 0; i < shifted.length; i++) {
            local->at[k][i] = shifted.at[i].high * power;
            local->error[k] += near_radius(shifted.at[i]) * power +
                               (i + 1) * 0x1p-52 * fabs(local->at[k][i]) + 0x1p-900;
            local->change[k] += i ? fabs(local->at[k][i]) : 0;
            power *= scale;
        }
    }
}

/* Anything from 0 to the width times the greatest speed, if the scale is at least the width. */
static ref_near filter_length(const local_speed *local, double width)
{
    double most = 0;
    for (int k = 0; k < 2; k++)
        most += fabs(local->at[k][0]) + local->change[k] + local->error[k];
    const double least = fabs(local->at[2][0]) - 1.01 * (local->change[2] + local->error[2]);
    return (ref_near){0, 0, least > 0 ? 1.01 * width * most / (least * least) : INFINITY};
}

static void add_square(double square[SQUARE_TERMS], const double *at, int length, double divisor)
{
    double scaled[REF_MOST_TERMS];
    for (int i = 0; i < length; i++)
        scaled[i] = at[i] / divisor;
    for (int i = 0; i < length; i++)
        for (int j = 0; j < length; j++)
            square[i + j] += scaled[i] * scaled[j];
}

static bool is_tame(const double square[SQUARE_TERMS])
{
    double sum = 0;
    for (int i = 1; i < SQUARE_TERMS; i++)
        sum += fabs(square[i]);
    return sum < 0.499;
}

/* The mean over |z| <= 1/4 of sqrt(N) / D, whose constant terms are 1. The root s obeys 2 N s' = N'
 * s. */
static double series_mean(const double square[SQUARE_TERMS], const double divisor[SQUARE_TERMS])
{
    double root[SERIES_TERMS] = {1}, quotient[SERIES_TERMS] = {1}, mean = 0, weight = 1;
    for (int n = 1; n < SERIES_TERMS; n++) {
        double sum = 0, rest = 0;
        for (int i = 1; i <= n && i < SQUARE_TERMS; i++) {
            sum += (3 * i - 2 * n) * square[i] * root[n - i];
            rest += divisor[i] * quotient[n - i];
        }
        root[n] = sum / (2 * n);
        quotient[n] = root[n] - rest;
        weight /= 4;
        mean += n % 2 ? 0 : quotient[n] * weight / (n + 1);
    }
    return 1 + mean;
}

/* On the real stretch |V| and D are from 0.9 to 1.1 of their values in the middle. */
static bool length_by_series(ref_near *length, const local_speed *local, double width)
{
    const double size = sqrt(local->at[0][0] * local->at[0][0] + local->at[1][0] * local->at[1][0]);
    const double divisor = fabs(local->at[2][0]);
    const double rounding =
        (local->error[0] + local->error[1]) / size + 2 * local->error[2] / divisor;
    if (!(local->change[0] + local->change[1] < size && local->change[2] < divisor &&
          rounding < 0x1p-10 && size > 0x1p-400 && divisor > 0x1p-400))
        return false;
    double squares[2][SQUARE_TERMS] = {{0}};
    for (int k = 0; k < 3; k++)
        add_square(squares[k / 2], local->at[k], local->length[k], k < 2 ? size : divisor);
    if (!is_tame(squares[0]) || !is_tame(squares[1]))
        return false;
    const double scale = width * size / (divisor * divisor);
    *length = (ref_near){scale * series_mean(squares[0], squares[1]), 0,
                         scale * (SERIES_ERROR + 2 * rounding)};
    return true;
}

ref_near fh_ref_quick_length(ref_motion *motion, const ref_contact *contact, ref_near from,
                             ref_near to)
{
    speed whole;
    fh_ref_motion_start(motion, contact, from.high);
    for (int axis = 0; axis < 2; axis++)
        whole.of[axis] =
            fh_ref_motion_equation(motion, &(ref_name){REF_VELOCITY, (int8_t)axis, {0}})->near;
    whole.of[2] = motion->divisor->near;
    const ref_near origin = near_exactly(from.high),
                   ends[2] = {near_sub(from, origin), near_sub(to, origin)};
    local_speed local = {0};
    ref_near sum = near_exactly(0), part;
    for (int i = 0; i < 2; i++) {
        localise(&local, &whole, near_exactly(ends[i].high), near_radius(ends[i]));
        sum = near_add(sum, filter_length(&local, near_radius(ends[i])));
    }
    /* If the rounded ends are out of order, the true range is within the two rough parts. */
    double low = ends[0].high, step = ends[1].high - low;
    for (int steps = 0; low < ends[1].high; steps++) {
        const double high = low + 1.25 * step < ends[1].high ? low + step : ends[1].high,
                     width = high - low;
        if (steps == MOST_STEPS || !(width > 0))
            return fh_double_double_unknown();
        localise(&local, &whole, fh_double_double_exact(low / 2, high / 2), 2 * width);
        bool is_done = length_by_series(&part, &local, width);
        if (!is_done) {
            /* At a cusp no stretch is tame. */
            part = filter_length(&local, width);
            is_done = part.error < 0x1p-47;
        }
        step = is_done ? 1.3 * width : width / 2;
        if (is_done) {
            sum = near_add(sum, part);
            low = high;
        }
    }
    return sum;
}
