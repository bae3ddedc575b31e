/* The public calls of the stability query, and the witness that they return. */
#include "base/argument.h"
#include "base/host.h"
#include "freespace/options.h"
#include "query/coordinates.h"
#include "query/stability.h"

#include <foothold/stability.h>

struct fh_stability {
    fh_canonical_terrain *canonical;
    fh_nearby *nearby;
};

enum { DIRECTION = 3, WITNESS_POINTS };

struct fh_witness {
    bool stable;
    fh_number points[WITNESS_POINTS][2]; /* the feet, then the direction */
    fh_point_texts texts;
};

static fh_status build(fh_context *context, fh_stability *stability, const fh_terrain *terrain,
                       const fh_options *options)
{
    fh_status status = fh_options_check(context, options);
    if (status == FH_OK)
        status = fh_canonical_terrain_build(context, &stability->canonical, terrain,
                                            options->reach_squared);
    if (status == FH_OK)
        status = fh_nearby_build(context, &stability->nearby, stability->canonical);
    return status;
}

fh_status fh_stability_build(fh_context *context, const fh_terrain *terrain,
                             const fh_options *options, fh_stability **stability)
{
    if (stability)
        *stability = NULL;
    if (!terrain || !stability)
        return fh_null_argument(context, "terrain or stability");
    *stability = fh_allocate_zeroed(1, sizeof **stability);
    if (!*stability)
        return fh_out_of_memory(context);
    fh_host host;
    fh_host_enter(&host);
    const fh_status status = build(context, *stability, terrain, options);
    fh_host_leave(&host);
    if (status != FH_OK) {
        fh_stability_free(*stability);
        *stability = NULL;
    }
    return status;
}

void fh_stability_free(fh_stability *stability)
{
    if (!stability)
        return;
    fh_nearby_free(stability->nearby);
    fh_canonical_terrain_free(stability->canonical);
    fh_free(stability);
}

/* NULL when memory runs out. */
static fh_witness *witness_new(const fh_support *support)
{
    fh_witness *witness = fh_allocate_zeroed(1, sizeof *witness);
    if (!witness)
        return NULL;
    witness->stable = support->stable;
    for (int i = 0; i < WITNESS_POINTS; i++) {
        for (int axis = 0; axis < 2; axis++)
            witness->points[i][axis] = fh_number_from_mpq(
                i == DIRECTION ? support->direction.xy[axis] : support->feet[i].xy[axis]);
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
    mpq_t x;
    mpq_t y;
    mpq_inits(x, y, NULL);
    fh_number_get_mpq(x, &point[0]);
    fh_number_get_mpq(y, &point[1]);
    fh_coordinates_clear(point);
    fh_support support;
    fh_support_init(&support);
    fh_status status =
        fh_support_find(context, &support, stability->canonical, stability->nearby, x, y);
    if (status == FH_OK) {
        *witness = witness_new(&support);
        status = *witness ? FH_OK : fh_out_of_memory(context);
    }
    fh_support_clear(&support);
    mpq_clears(x, y, NULL);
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
