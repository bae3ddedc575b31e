/* The public calls of the stability query, and the witness that they return. */
#include "base/argument.h"
#include "base/host.h"
#include "freespace/options.h"
#include "query/coordinates.h"
#include "query/robot_support.h"

#include <foothold/stability.h>

enum { DIRECTION = 3, WITNESS_POINTS };

struct fh_witness {
    bool stable;
    uint32_t lifted;
    fh_number points[WITNESS_POINTS][2]; /* the feet, then the direction */
    fh_point_texts texts;
};

static fh_status index_terrain(fh_context *context, fh_stability *stability,
                               const fh_terrain *terrain)
{
    mpq_t span_squared;
    mpq_init(span_squared);
    fh_robot_span_squared(span_squared, &stability->robot);
    const fh_status status =
        fh_canonical_terrain_build(context, &stability->canonical, terrain, span_squared);
    mpq_clear(span_squared);
    return status ? status : fh_nearby_build(context, &stability->nearby, stability->canonical);
}

/* For the robot, or if that is NULL for the spider of the options. */
static fh_status build(fh_context *context, const fh_terrain *terrain, const fh_options *options,
                       const fh_robot *robot, fh_stability **stability)
{
    *stability = fh_allocate_zeroed(1, sizeof **stability);
    if (!*stability)
        return fh_out_of_memory(context);
    fh_host host;
    fh_host_enter(&host);
    fh_robot_init(&(*stability)->robot);
    if (robot)
        fh_robot_set(&(*stability)->robot, robot);
    else
        fh_robot_set_spider(&(*stability)->robot, options->reach_squared);
    const fh_status status = index_terrain(context, *stability, terrain);
    fh_host_leave(&host);
    if (status != FH_OK) {
        fh_stability_free(*stability);
        *stability = NULL;
    }
    return status;
}

fh_status fh_stability_build(fh_context *context, const fh_terrain *terrain,
                             const fh_options *options, fh_stability **stability)
{
    if (stability)
        *stability = NULL;
    if (!terrain || !stability)
        return fh_null_argument(context, "terrain or stability");
    const fh_status status = fh_options_check(context, options);
    return status == FH_OK ? build(context, terrain, options, NULL, stability) : status;
}

fh_status fh_stability_build_for_robot(fh_context *context, const fh_terrain *terrain,
                                       const fh_robot *robot, fh_stability **stability)
{
    if (stability)
        *stability = NULL;
    if (!terrain || !robot || !stability)
        return fh_null_argument(context, "terrain, robot or stability");
    return build(context, terrain, NULL, robot, stability);
}

void fh_stability_free(fh_stability *stability)
{
    if (!stability)
        return;
    fh_nearby_free(stability->nearby);
    fh_canonical_terrain_free(stability->canonical);
    fh_robot_clear(&stability->robot);
    fh_free(stability);
}

/* NULL when memory runs out. */
static fh_witness *witness_new(const fh_robot_support *support)
{
    fh_witness *witness = fh_allocate_zeroed(1, sizeof *witness);
    if (!witness)
        return NULL;
    witness->stable = support->verdict == FH_SUPPORTED;
    witness->lifted = witness->stable ? support->lifted : 0;
    for (uint32_t i = 0; i < WITNESS_POINTS; i++) {
        const fh_vector *point =
            i == DIRECTION ? &support->direction : &support->feet[i + (i >= support->lifted)];
        for (int axis = 0; axis < 2; axis++)
            witness->points[i][axis] = fh_number_from_mpq(point->xy[axis]);
        if (!fh_point_texts_add(&witness->texts, witness->points[i])) {
            fh_witness_free(witness);
            return NULL;
        }
    }
    return witness;
}

/* Takes over the point. */
static fh_status test(fh_context *context, const fh_stability *stability, fh_number point[2],
                      fh_witness **witness)
{
    fh_vector body;
    fh_vector_init(&body);
    fh_coordinates_get_vector(&body, point);
    fh_coordinates_clear(point);
    fh_robot_support support;
    fh_robot_support_init(&support);
    fh_status status = fh_robot_support_find(context, &support, stability->canonical,
                                             stability->nearby, &stability->robot, &body);
    if (status == FH_OK && support.verdict == FH_SUPPORT_UNDECIDED)
        status = fh_support_undecided(context, "the point");
    if (status == FH_OK) {
        *witness = witness_new(&support);
        status = *witness ? FH_OK : fh_out_of_memory(context);
    }
    fh_robot_support_clear(&support);
    fh_vector_clear(&body);
    return status;
}

fh_status fh_stability_test(fh_context *context, const fh_stability *stability, double x, double y,
                            fh_witness **witness)
{
    if (witness)
        *witness = NULL;
    if (!stability || !witness)
        return fh_null_argument(context, "stability or witness");
    fh_host host;
    fh_host_enter(&host);
    fh_number point[2];
    fh_status status = fh_coordinates_from_doubles(context, point, "the point", (double[]){x, y});
    if (status == FH_OK)
        status = test(context, stability, point, witness);
    fh_host_leave(&host);
    return status;
}

fh_status fh_stability_test_text(fh_context *context, const fh_stability *stability, const char *x,
                                 const char *y, fh_witness **witness)
{
    if (witness)
        *witness = NULL;
    if (!stability || !x || !y || !witness)
        return fh_null_argument(context, "stability, x, y or witness");
    fh_host host;
    fh_host_enter(&host);
    fh_number point[2];
    fh_status status =
        fh_coordinates_from_text(context, point, "the point", (const char *[]){x, y});
    if (status == FH_OK)
        status = test(context, stability, point, witness);
    fh_host_leave(&host);
    return status;
}

void fh_witness_free(fh_witness *witness)
{
    if (!witness)
        return;
    for (int i = 0; i < WITNESS_POINTS; i++)
        fh_coordinates_clear(witness->points[i]);
    fh_point_texts_clear(&witness->texts);
    fh_free(witness);
}

int fh_witness_is_stable(const fh_witness *witness)
{
    return witness->stable;
}

size_t fh_witness_lifted_leg(const fh_witness *witness)
{
    return witness->lifted;
}

void fh_witness_foot(const fh_witness *witness, size_t foot, double *x, double *y)
{
    fh_coordinates_get(witness->points[foot], x, y);
}

void fh_witness_foot_text(const fh_witness *witness, size_t foot, const char **x, const char **y)
{
    fh_point_texts_get(&witness->texts, foot, x, y);
}

void fh_witness_direction(const fh_witness *witness, double *x, double *y)
{
    fh_coordinates_get(witness->points[DIRECTION], x, y);
}

void fh_witness_direction_text(const fh_witness *witness, const char **x, const char **y)
{
    fh_point_texts_get(&witness->texts, DIRECTION, x, y);
}
