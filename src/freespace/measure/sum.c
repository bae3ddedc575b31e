/* What each edge adds to the measures, in doubles with error bounds, and the sums of those terms.
 *
 * An edge adds to the area the integral of x dy along a path: from the doubles of its first vertex
 * to the vertex, along the edge, and on to the doubles of its last vertex. The detours cancel
 * around each cycle. So a vertex's error counts only with the length of its edges, not with its
 * distance from the origin, and any edge can be redone in MPFR on its own. */
#include "freespace/measure/sum.h"

#include "predicates/enclosures/elementary.h"
#include "predicates/numbers/decimal_digits.h"

#include <string.h>

fh_measurer *fh_measurers_new(size_t count, const fh_freespace *space)
{
    fh_measurer *measurers = fh_allocate_zeroed(count, sizeof *measurers);
    for (size_t i = 0; measurers && i < count; i++) {
        measurers[i].space = space;
        fh_exact_arc_init(&measurers[i].exact);
        for (int k = 0; k < FH_RECENT_VERTICES; k++)
            fh_point_init(&measurers[i].recent[k].point);
    }
    return measurers;
}

void fh_measurers_free(fh_measurer *measurers, size_t count)
{
    for (size_t i = 0; measurers && i < count; i++) {
        fh_adaptive_pool_clear(&measurers[i].pool);
        fh_quadrature_clear(&measurers[i].quadrature);
        fh_exact_arc_clear(&measurers[i].exact);
        for (int k = 0; k < FH_RECENT_VERTICES; k++)
            fh_point_clear(&measurers[i].recent[k].point);
    }
    fh_free(measurers);
}

/* The angle between two vectors near unit length, and the product of their lengths, each move by
 * less than 1.5 times the errors of their coordinates; the last term covers rounding. One step of
 * Newton's divides the sine by that product, to within 2 error^2. The bulge then moves only by its
 * derivative, (1 - cos sweep) / 2. */
static inline void add_circle(fh_measure_terms *t, const fh_sites *sites, const fh_edge *edge,
                              const fh_vertex *a, const fh_vertex *b)
{
    const size_t site = edge->carrier.site[0];
    const double *centre = sites->xy + 2 * site;
    const double u[2] = {a->x - centre[0], a->y - centre[1]};
    const double v[2] = {b->x - centre[0], b->y - centre[1]};
    const double cosine = u[0] * v[0] + u[1] * v[1];
    const double sine = u[0] * v[1] - u[1] * v[0];
    const double sweep = edge->from == edge->to ? 2 * FH_PI : fh_angle(cosine, sine);
    double error =
        1.5 * ((double)a->error + b->error + 2 * fh_site_error(sites, site)) + 2 * FH_ANGLE_ERROR;
    /* Tiny, or nearly whole? */
    if (fabs(sine) <= error && cosine > 0)
        error = INFINITY;
    t->area.middle += (sweep - sine * (1.5 - (cosine * cosine + sine * sine) / 2)) / 2;
    t->area.radius += error * (fabs(1 - cosine) / 2 + 3 * error) + FH_ANGLE_ERROR;
    t->length = (fh_ball){sweep, error};
}

static void add_curve(fh_measure_terms *t, fh_measurer *measurer,
                      const fh_precision_schedule *schedule, const fh_edge *edge)
{
    fh_adaptive_pool doubles = {0};
    fh_adaptive_arc arc;
    if (!fh_shape_in_doubles(&arc, measurer->space, edge)) {
        /* The float build is left with the chord. */
        t->area.radius = t->length.radius = INFINITY;
        return;
    }
    t->area = fh_ball_add(t->area, fh_adaptive_arc_bulge(&doubles, &arc).ball);
    if (schedule->wanted[FH_MEASURE_PERIMETER]) {
        const long bits = FLINT_MIN(FLINT_MAX(fh_digits_to_bits(schedule->digits), 24), 44) + 5;
        t->length = fh_adaptive_arc_length(&doubles, &measurer->quadrature, &arc, -bits).ball;
    }
}

static inline fh_measure_terms
terms_in_doubles(fh_measurer *measurer, const fh_precision_schedule *schedule, const fh_edge *edge)
{
    const fh_vertex *a = &measurer->space->vertices.items[edge->from];
    const fh_vertex *b = &measurer->space->vertices.items[edge->to];
    const double dx = b->x - a->x;
    const double dy = b->y - a->y;
    const double errors = (double)a->error + b->error;

    /* The detours enclose a quadrilateral, which is half the cross product of its diagonals. */
    const double trapezoid = (a->x + b->x) * dy / 2;
    const double detours = errors * (fabs(dx) + fabs(dy) + errors) / 2;
    fh_measure_terms t = {
        .area = {trapezoid, detours + 0x1.1p-51 * fabs(trapezoid) + FH_BALL_TINY}};
    if (edge->carrier.kind == FH_CARRIER_CIRCLE) {
        add_circle(&t, &measurer->space->canonical->sites, edge, a, b);
        return t;
    }
    const double chord = sqrt(dx * dx + dy * dy);
    t.length = (fh_ball){chord, 1.415 * errors + 0x1p-51 * chord + FH_BALL_TINY};
    if (fh_shape_kind(edge) == FH_EDGE_SEGMENT)
        return t;
    fh_measure_terms *kept =
        measurer->kept ? measurer->kept + (edge - measurer->space->edges.items) : NULL;
    if (kept && schedule->pass > 0)
        return *kept;
    add_curve(&t, measurer, schedule, edge);
    if (kept)
        *kept = t;
    return t;
}

/* A sum in two doubles: `lost` gathers what each addition rounds away, which is found exactly. */
typedef struct {
    double sum, lost, error;
} compensated_sum;

static inline void add_compensated(compensated_sum *t, fh_ball term)
{
    const double sum = t->sum + term.middle;
    const double taken = sum - t->sum;
    t->lost += (t->sum - (sum - taken)) + (term.middle - taken);
    t->sum = sum;
    t->error += term.radius;
}

/* Over 2^12 terms `lost` is off by less than 2^-82 of the sum of their sizes, and so by 2^-29 of
 * the sum of their errors. That sum is short by less than 2^-40 of itself. */
enum { BLOCK = 4096 };

static void flush(fh_interval *sum, const compensated_sum *t, const fh_precision_schedule *schedule,
                  int what)
{
    if (t->error == 0 && t->sum == 0)
        return;
    fh_interval term;
    fh_interval_init(&term, FLINT_MAX(FH_SUM_BITS, 80 - schedule->tolerance[what]));
    fh_interval_set_double(&term, t->sum, 0);
    fh_measure_add(sum, &term);
    fh_interval_set_double(&term, t->lost, t->error * (1 + 0x1p-28));
    fh_measure_add(sum, &term);
    fh_interval_clear(&term);
}

static inline uint64_t quarter_octave(double positive)
{
    uint64_t bits = 0;
    memcpy(&bits, &positive, sizeof bits);
    return bits >> 50;
}

/* Returns the measure's bit if the term must be done again in MPFR. */
static inline unsigned offer(fh_measurer *measurer, const fh_precision_schedule *schedule,
                             compensated_sum *partial, int what, fh_ball term)
{
    if (!schedule->wanted[what])
        return 0;
    if (!measurer->space->certified) {
        add_compensated(partial + what, (fh_ball){isfinite(term.middle) ? term.middle : 0, 0});
        return 0;
    }
    if (!(term.radius < schedule->accepted[what]))
        return 1U << what;
    const uint64_t bin = quarter_octave(FH_COARSEST_TERM) - 1 - quarter_octave(term.radius);
    measurer->histogram.count[what][bin < FH_ERROR_BINS ? bin : FH_ERROR_BINS - 1]++;
    add_compensated(partial + what, term);
    return 0;
}

enum { LOOK_AHEAD = 12 };

static bool add_block(fh_measurer *measurer, const fh_precision_schedule *schedule,
                      fh_measure_sums *sums, const uint32_t *order, size_t first, size_t end)
{
    compensated_sum partial[FH_MEASURES] = {0};
    const bool outline =
        schedule->wanted[FH_MEASURE_AREA] || schedule->wanted[FH_MEASURE_PERIMETER];
    for (size_t i = first; i < end; i++) {
        const fh_edge *edge = &measurer->space->edges.items[order ? order[i] : i];
        if (!order && i + LOOK_AHEAD < end) {
            __builtin_prefetch(&measurer->space->vertices.items[edge[LOOK_AHEAD].from]);
            __builtin_prefetch(&measurer->space->vertices.items[edge[LOOK_AHEAD].to]);
        }
        if (!outline && !edge->antenna)
            continue;
        const fh_measure_terms t = terms_in_doubles(measurer, schedule, edge);
        const unsigned pending =
            edge->antenna ? offer(measurer, schedule, partial, FH_MEASURE_ANTENNA_LENGTH, t.length)
                          : offer(measurer, schedule, partial, FH_MEASURE_AREA, t.area) |
                                offer(measurer, schedule, partial, FH_MEASURE_PERIMETER, t.length);
        if (pending && !fh_measure_in_mpfr(measurer, schedule, sums, edge, pending))
            return false;
    }
    for (int what = 0; what < FH_MEASURES; what++)
        flush(sums->sum + what, partial + what, schedule, what);
    return true;
}

bool fh_measure_edges(fh_measurer *measurer, const fh_precision_schedule *schedule,
                      fh_measure_sums *sums, const uint32_t *order, size_t first, size_t count)
{
    for (int what = 0; what < FH_MEASURES; what++)
        if (schedule->wanted[what])
            fh_interval_set_precision(sums->sum + what, FH_SUM_BITS);
    measurer->generation++;
    const size_t end = first + count;
    for (; first < end; first += BLOCK)
        if (!add_block(measurer, schedule, sums, order, first, FLINT_MIN(first + BLOCK, end)))
            return false;
    return true;
}
