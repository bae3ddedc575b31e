/* The robot's lengths in doubles, and conversions to and from local coordinates. */
#include "plan/stances/model.h"

#include <stdlib.h>

/* Within 2^-50 of itself. */
static double local_root(const fh_sites *sites, mpq_srcptr square)
{
    mpq_t ratio;
    mpq_init(ratio);
    mpq_div(ratio, square, sites->unit_squared);
    const double root = sqrt(mpq_get_d(ratio));
    mpq_clear(ratio);
    return root;
}

static void measure_legs(fh_robot_model *model)
{
    const fh_robot *robot = model->robot;
    double shortest = INFINITY, longest = 0;
    for (int leg = 0; leg < FH_LEGS; leg++) {
        const fh_vector *hip = &robot->hips[leg];
        model->reach[leg] = local_root(model->sites, robot->reach_squared[leg]);
        fh_frame_vector(model->hip[leg], model->sites, hip->xy[0], hip->xy[1]);
        int like = 0;
        while (!mpq_equal(robot->reach_squared[like], robot->reach_squared[leg]) ||
               !fh_vector_equal(&robot->hips[like], hip))
            like++;
        model->kind[leg] = like;
        shortest = fmin(shortest, model->reach[leg]);
        longest = fmax(longest, model->reach[leg]);
        model->extent = fmax(model->extent, model->reach[leg] +
                                                fh_local_distance(model->hip[leg], (double[2]){0}));
    }
    /* The last term keeps the cells of all grids far larger than the error of a coordinate. */
    model->scale = fmax(fmax(shortest, longest / 2), 0x1p-16 * model->extent);
}

void fh_robot_model_init(fh_robot_model *model, const fh_robot *robot, const fh_sites *sites,
                         const fh_vector *start)
{
    *model =
        (fh_robot_model){.robot = robot, .sites = sites, .has_margin = mpq_sgn(robot->margin) > 0};
    measure_legs(model);
    double margins[2];
    fh_frame_vector(margins, sites, robot->margin, robot->margin);
    model->margin = margins[0];
    /* No triangle holds a disk of more than half the extent, and near that the steps are short. */
    model->stride = fmin(model->scale, fmax(model->extent - 2 * model->margin, model->scale / 16));
    model->comfort = model->stride / 16;

    fh_vector_init(&model->origin);
    fh_vector_round(&model->origin, start, fh_local_decimal_exponent(model, model->scale / 3));
    fh_rational_kernel kernel;
    fh_rational_kernel_init(&kernel, sites);
    model->origin_in_frame = fh_rational_point_at(&kernel, &model->origin);
    fh_rational_kernel_clear(&kernel);

    /* A site's error in the frame is at most the origin's, the slack, and 2^-50 of its local size.
     */
    const double error = 3 * model->origin_in_frame.error + sites->slack;
    model->uses_frame = error < 0x1p-36 * model->scale;
    model->frame_error = model->uses_frame ? error : 0;
}

void fh_robot_model_clear(fh_robot_model *model)
{
    fh_vector_clear(&model->origin);
}

static double log_unit(const fh_robot_model *model)
{
    return fh_rational_log(model->sites->unit_squared) / 2;
}

long fh_local_decimal_exponent(const fh_robot_model *model, double length)
{
    return fh_decimal_exponent_below(log2(length) + log_unit(model));
}

void fh_local_from_vector(double xy[2], const fh_robot_model *model, const fh_vector *point)
{
    fh_vector offset;
    fh_vector_init(&offset);
    fh_vector_subtract(&offset, point, &model->origin);
    fh_frame_vector(xy, model->sites, offset.xy[0], offset.xy[1]);
    fh_vector_clear(&offset);
}

static const fh_vector *value_of(const fh_robot_model *model, const fh_rational_point *point,
                                 fh_vector *buffer)
{
    if (point->exact)
        return point->exact;
    fh_site_get_mpq(buffer->xy[0], buffer->xy[1], model->sites, point->site);
    return buffer;
}

const fh_vector *fh_foot_value(const fh_robot_model *model, const fh_foot *foot, fh_vector *buffer)
{
    return value_of(model, &foot->point, buffer);
}

void fh_local_from_point(double xy[2], const fh_robot_model *model, const fh_rational_point *point)
{
    if (model->uses_frame) {
        xy[0] = point->xy[0] - model->origin_in_frame.xy[0];
        xy[1] = point->xy[1] - model->origin_in_frame.xy[1];
        return;
    }
    fh_vector buffer;
    fh_vector_init(&buffer);
    fh_local_from_vector(xy, model, value_of(model, point, &buffer));
    fh_vector_clear(&buffer);
}

void fh_local_to_length(mpq_ptr length, const fh_robot_model *model, double local)
{
    const long exponent = model->sites->inverse_unit_exponent;
    mpq_set_d(length, local / model->sites->inverse_unit);
    (exponent > 0 ? mpq_div_2exp : mpq_mul_2exp)(length, length, (mp_bitcnt_t)labs(exponent));
}

void fh_local_to_vector(fh_vector *point, const fh_robot_model *model, const double xy[2])
{
    for (int axis = 0; axis < 2; axis++) {
        fh_local_to_length(point->xy[axis], model, xy[axis]);
        mpq_add(point->xy[axis], point->xy[axis], model->origin.xy[axis]);
    }
}
