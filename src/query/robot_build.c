/* The public calls that make a robot, refuse one that makes no sense, and read it back. */
#include "base/argument.h"
#include "base/host.h"
#include "freespace/options.h"
#include "query/coordinates.h"
#include "query/robot.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { ROLE_SIZE = 32 };

/* Messages count legs from 1, as the command's output does. */
static const char *hip_role(char role[ROLE_SIZE], size_t leg)
{
    (void)snprintf(role, ROLE_SIZE, "hip %zu", leg + 1);
    return role;
}

static fh_status set_doubles(fh_context *context, fh_robot *robot, const double *legs,
                             const double *hips, double margin)
{
    for (size_t leg = 0; leg < FH_LEGS; leg++) {
        if (!isfinite(legs[leg]) || legs[leg] <= 0)
            return FH_FAIL(context, FH_ERROR_INPUT,
                           "leg %zu: the reach must be positive and finite", leg + 1);
        mpq_ptr squared = robot->reach_squared[leg];
        mpq_set_d(squared, legs[leg]);
        mpq_mul(squared, squared, squared);
        char role[ROLE_SIZE];
        fh_number hip[2] = {0};
        if (hips && fh_coordinates_from_doubles(context, hip, hip_role(role, leg), &hips[2 * leg]))
            return FH_ERROR_INPUT;
        fh_coordinates_get_vector(&robot->hips[leg], hip);
        fh_coordinates_clear(hip);
    }
    if (!isfinite(margin) || margin < 0)
        return FH_FAIL(context, FH_ERROR_INPUT, "the margin must be finite and not negative");
    mpq_set_d(robot->margin, margin);
    return FH_OK;
}

static fh_status set_margin_text(fh_context *context, fh_robot *robot, const char *text)
{
    fh_number margin = {0};
    const char *cause = fh_number_parse(&margin, text, strlen(text));
    fh_number_get_mpq(robot->margin, &margin);
    fh_number_clear(&margin);
    if (!cause && mpq_sgn(robot->margin) < 0)
        cause = "is negative";
    return cause ? FH_FAIL(context, FH_ERROR_INPUT, "the margin \"%.60s\" %s", text, cause) : FH_OK;
}

static fh_status set_texts(fh_context *context, fh_robot *robot, const char *const *legs,
                           const char *const *hips, const char *margin)
{
    for (size_t leg = 0; leg < FH_LEGS; leg++) {
        if (!legs[leg] || (hips && (!hips[2 * leg] || !hips[2 * leg + 1])))
            return fh_null_argument(context, "legs[i] or hips[i]");
        if (fh_reach_parse(context, robot->reach_squared[leg], legs[leg]) != FH_OK)
            return FH_FAIL(context, FH_ERROR_INPUT, "leg %zu: %s", leg + 1,
                           fh_context_message(context));
        char role[ROLE_SIZE];
        fh_number hip[2] = {0};
        if (hips && fh_coordinates_from_text(context, hip, hip_role(role, leg), &hips[2 * leg]))
            return FH_ERROR_INPUT;
        fh_coordinates_get_vector(&robot->hips[leg], hip);
        fh_coordinates_clear(hip);
    }
    return margin ? set_margin_text(context, robot, margin) : FH_OK;
}

static fh_status begin(fh_context *context, const void *legs, fh_robot **robot)
{
    if (robot)
        *robot = NULL;
    if (!legs || !robot)
        return fh_null_argument(context, "legs or robot");
    *robot = fh_allocate(1, sizeof **robot);
    if (!*robot)
        return fh_out_of_memory(context);
    fh_robot_init(*robot);
    return FH_OK;
}

static fh_status end(fh_status status, const fh_host *host, fh_robot **robot)
{
    fh_host_leave(host);
    if (status != FH_OK) {
        fh_robot_free(*robot);
        *robot = NULL;
    }
    return status;
}

fh_status fh_robot_build(fh_context *context, const double legs[4], const double hips[8],
                         double margin, fh_robot **robot)
{
    const fh_status status = begin(context, legs, robot);
    if (status != FH_OK)
        return status;
    fh_host host;
    fh_host_enter(&host);
    return end(set_doubles(context, *robot, legs, hips, margin), &host, robot);
}

fh_status fh_robot_build_text(fh_context *context, const char *const legs[4],
                              const char *const hips[8], const char *margin, fh_robot **robot)
{
    const fh_status status = begin(context, legs, robot);
    if (status != FH_OK)
        return status;
    fh_host host;
    fh_host_enter(&host);
    return end(set_texts(context, *robot, legs, hips, margin), &host, robot);
}

void fh_robot_free(fh_robot *robot)
{
    if (robot)
        fh_robot_clear(robot);
    fh_free(robot);
}

/* The value, or else its square root. */
static double rounded(mpq_srcptr value, bool root)
{
    enum { ROOT_BITS = 128 };
    fh_host host;
    fh_host_enter(&host);
    mpq_t exact;
    mpq_init(exact);
    mpq_set(exact, value);
    if (root)
        fh_rational_root(exact, value,
                         fh_decimal_exponent_below(fh_rational_log(value) / 2 - ROOT_BITS),
                         FH_DOWN);
    fh_number number = fh_number_from_mpq(exact);
    const double nearest = fh_number_get_double(&number);
    fh_number_clear(&number);
    mpq_clear(exact);
    fh_host_leave(&host);
    return nearest;
}

double fh_robot_reach(const fh_robot *robot, size_t leg)
{
    return rounded(robot->reach_squared[leg], true);
}

void fh_robot_hip(const fh_robot *robot, size_t leg, double *x, double *y)
{
    *x = rounded(robot->hips[leg].xy[0], false);
    *y = rounded(robot->hips[leg].xy[1], false);
}

double fh_robot_margin(const fh_robot *robot)
{
    return rounded(robot->margin, false);
}
