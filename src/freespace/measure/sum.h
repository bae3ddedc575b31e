/* Sums of what edges add to the measures, in the frame, and the precision schedule that makes them
 * tight enough. doc/error-bounds.md argues the bounds. */
#ifndef FH_FREESPACE_MEASURE_SUM_H
#define FH_FREESPACE_MEASURE_SUM_H

#include "curves/exact_arc.h"
#include "freespace/result/shape.h"

enum { FH_ERROR_BINS = 256, FH_SUM_BITS = 127, FH_RECENT_VERTICES = 128 };

/* Doubles with an error past this are never used, and bins divide each octave below it in four. */
#define FH_COARSEST_TERM 0x1p-24

/* How many terms had which error in doubles. */
typedef struct fh_error_histogram {
    uint64_t count[FH_MEASURES][FH_ERROR_BINS];
} fh_error_histogram;

/* How precisely a pass over the edges works. Arrays are indexed by fh_measure. */
typedef struct fh_precision_schedule {
    unsigned digits;
    int pass;
    bool wanted[FH_MEASURES];
    double accepted[FH_MEASURES]; /* a term in doubles serves if its error is below this */
    long tolerance[FH_MEASURES];  /* otherwise MPFR takes it to within 2 to this power */
} fh_precision_schedule;

/* What an edge adds, in doubles. Radii leave out their own rounding, and that of their sums. */
typedef struct fh_measure_terms {
    fh_ball area, length;
} fh_measure_terms;

typedef struct fh_recent_vertex {
    fh_point point;
    uint32_t vertex;
    size_t generation;
} fh_recent_vertex;

/* A thread's scratch. */
typedef struct fh_measurer {
    const fh_freespace *space;
    fh_adaptive_pool pool;
    fh_quadrature quadrature;
    fh_exact_arc exact;
    fh_error_histogram histogram;

    /* NULL, or by edge and shared by all threads: the curves' terms, kept from the first pass. */
    fh_measure_terms *kept;

    /* Vertices as the latest edges left them. They last for one call of fh_measure_edges(), a
     * generation, so that no result depends on what a thread did before. */
    fh_recent_vertex recent[FH_RECENT_VERTICES];
    size_t generation;
} fh_measurer;

/* One for each thread, or NULL when memory runs out. */
fh_measurer *fh_measurers_new(size_t count, const fh_freespace *space);
void fh_measurers_free(fh_measurer *measurers, size_t count);

typedef struct fh_measure_sums {
    fh_interval sum[FH_MEASURES];
} fh_measure_sums;

void fh_measure_sums_init(fh_measure_sums *sums);
void fh_measure_sums_clear(fh_measure_sums *sums);

/* Adds at the greater of the two precisions. */
void fh_measure_add(fh_interval *sum, const fh_interval *term);

/* Adds the edge's terms in `pending`, a set of bits by measure, to within the schedule's
 * tolerance. */
bool fh_measure_in_mpfr(fh_measurer *measurer, const fh_precision_schedule *schedule,
                        fh_measure_sums *sums, const fh_edge *edge, unsigned pending);

/* Sets the wanted sums to those of `count` edges: order[first] and on, or without an order, `first`
 * and on. Returns false if an edge is not what it claims to be. */
bool fh_measure_edges(fh_measurer *measurer, const fh_precision_schedule *schedule,
                      fh_measure_sums *sums, const uint32_t *order, size_t first, size_t count);

/* The first pass, in doubles wherever they mean anything. Nothing is wanted yet. */
fh_precision_schedule fh_precision_schedule_first(unsigned digits);

/* Drops from the schedule each measure whose sum is tight, and tightens it for the others, whose
 * true values must be positive. `histogram` is that of the first pass, or NULL. */
fh_status fh_precision_schedule_next(fh_context *context, fh_precision_schedule *schedule,
                                     const fh_freespace *space, const fh_measure_sums *sums,
                                     size_t edges, const fh_error_histogram *histogram);

static inline bool fh_precision_schedule_is_done(const fh_precision_schedule *schedule)
{
    return !schedule->wanted[0] && !schedule->wanted[1] && !schedule->wanted[2];
}

/* From the frame to the terrain's units. */
void fh_measure_scale(fh_interval *sum, fh_measure what, const fh_freespace *space);

/* Gives a measure that comes from few straight edges with rational ends and is itself rational. */
bool fh_measure_rational(mpq_ptr value, const fh_freespace *space, fh_measure what);

#endif
