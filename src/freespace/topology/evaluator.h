/* Adaptive evaluation of queries about the boundary: first in balls of doubles, then in MPFR.
 *
 * Topology asks only for strict inequalities, about a line or a circle of its own choosing. So a
 * query is evaluated in *rounds*, each with another choice and, after the first few, with more
 * precision, until no enclosure is in doubt. All lengths are in the frame. */
#ifndef FH_FREESPACE_TOPOLOGY_EVALUATOR_H
#define FH_FREESPACE_TOPOLOGY_EVALUATOR_H

#include "freespace/result/result.h"
#include "predicates/enclosures/adaptive_vector.h"
#include "spatial/box_tree.h"

/* With only `space` set, it is the first round. */
typedef struct fh_evaluator {
    const fh_freespace *space;
    unsigned round;
    fh_adaptive_pool pool;

    /* These serve MPFR. */
    struct fh_exact_vertices *exact;
    fh_adaptive_vector origin;
    fh_adaptive_ball per_reach;
    size_t input_bits;  /* the longest exact number that the query has touched */
    long distance_bits; /* about the log2 of the farthest point that it has touched */
    long useful_bits;   /* of the precision, beyond those lost to that distance and to the origin */
} fh_evaluator;

enum { FH_ROUNDS_IN_DOUBLES = 3 };

/* Runs one round. Returns false if it ends in doubt. */
typedef bool (*fh_adaptive_query)(fh_evaluator *evaluator, void *data);

/* Runs rounds until one succeeds. Only a boundary that is not what it claims to be, such as one
 * with two edges on top of each other, outlasts them. */
fh_status fh_evaluate_adaptively(fh_context *context, const fh_freespace *space,
                                 fh_adaptive_query query, void *data);

/* Counts a query that was settled without fh_evaluate_adaptively(), which counts its own. */
void fh_evaluator_count(const fh_freespace *space, fh_decision_stage stage);

/* The failure that suits a boundary which makes no sense: FH_NOT_CLOSED unless it is certified. */
fh_status fh_bad_boundary(fh_context *context, const fh_freespace *space, const char *why);

/* A number from 0.15 to 0.85, far from simple fractions, and new for each round. */
static inline double evaluator_choice(const fh_evaluator *evaluator)
{
    const uint32_t golden = 2654435769U * (evaluator->round + 1);
    return 0.15 + 0.7 * 0x1p-32 * golden;
}

/* Points in the frame. These three serve MPFR's stage only. */
fh_adaptive_vector fh_evaluator_rational(fh_evaluator *evaluator, mpq_srcptr x, mpq_srcptr y);
fh_adaptive_vector fh_evaluator_site(fh_evaluator *evaluator, uint32_t site);
fh_adaptive_vector fh_evaluator_vertex(fh_evaluator *evaluator, uint32_t vertex);

static inline fh_adaptive_vector evaluator_site(fh_evaluator *evaluator, uint32_t site)
{
    if (evaluator->pool.precision)
        return fh_evaluator_site(evaluator, site);
    const fh_sites *sites = &evaluator->space->canonical->sites;
    const double *xy = &sites->xy[2 * (size_t)site], error = fh_site_error(sites, site);
    return (fh_adaptive_vector){{{xy[0], error}}, {{xy[1], error}}};
}

static inline fh_adaptive_vector evaluator_vertex(fh_evaluator *evaluator, uint32_t vertex)
{
    if (evaluator->pool.precision)
        return fh_evaluator_vertex(evaluator, vertex);
    const fh_vertex *at = &evaluator->space->vertices.items[vertex];
    const double error = evaluator->space->certified ? at->error : 0;
    return (fh_adaptive_vector){{{at->x, error}}, {{at->y, error}}};
}

/* Whether doubles are taken at their word: on an uncertified boundary, once subdivision has gone
 * as far as it will. */
static inline bool evaluator_must_answer(const fh_evaluator *evaluator)
{
    return !evaluator->space->certified && evaluator->round + 1 == FH_ROUNDS_IN_DOUBLES;
}

/* A sign, or 0 for a doubt. */
static inline int evaluator_sign(const fh_evaluator *evaluator, fh_adaptive_ball a)
{
    if (evaluator->pool.precision)
        return fh_adaptive_sign(&evaluator->pool, a);
    if (!evaluator_must_answer(evaluator))
        return fh_ball_sign(a.ball);
    return a.ball.middle < 0 ? -1 : 1;
}

static inline int evaluator_compare(fh_evaluator *evaluator, fh_adaptive_ball a, fh_adaptive_ball b)
{
    return evaluator_sign(evaluator, fh_adaptive_sub(&evaluator->pool, a, b));
}

/* A double that bounds the value from above (`side` is +1) or below (-1); perhaps infinite, and
 * never NaN. */
double fh_adaptive_bound(const fh_adaptive_pool *pool, fh_adaptive_ball a, int side);
fh_box fh_adaptive_vector_box(const fh_adaptive_pool *pool, fh_adaptive_vector a);

static inline fh_box vertex_box(const fh_freespace *space, uint32_t vertex)
{
    fh_evaluator first = {.space = space};
    return fh_adaptive_vector_box(&first.pool, evaluator_vertex(&first, vertex));
}

#endif
