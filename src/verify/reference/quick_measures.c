/* Green's formula, about one node of each component: a piece adds the triangle on its chord, and
 * the segment between the chord and itself. */
#include "verify/reference/quick_measures.h"

#include "base/parallel.h"
#include "predicates/enclosures/elementary.h"
#include "verify/reference/arc_length.h"

enum { TASK_PIECES = 256, ARC_BITS = 44, ARC_PRECISION = 128 };

typedef struct {
    const ref_boundary *boundary;
    const ref_nesting *nesting;
    uint32_t *origins;             /* a stop of each component */
    ref_near (*sums)[FH_MEASURES]; /* by task */
} measuring;

/* For x from 0 to about 1. Two halvings of the angle leave x below 0.21, where the twelve terms
 * miss less than 2^-56 of the sum. Each halving is out by 4 roundings, and magnifies no relative
 * error; the series adds 3. The slope of atan is at most 1. */
static ref_near arctangent(ref_near x)
{
    double z = x.high, sum = 0;
    for (int i = 0; i < 2; i++)
        z /= 1 + sqrt(1 + z * z);
    for (int n = 23; n > 0; n -= 2)
        sum = 1.0 / n - z * z * sum;
    const double angle = 4 * z * sum;
    return (ref_near){angle, 0,
                      fabs(x.high) < 1.01 ? 0x1p-49 * fabs(angle) + near_radius(x) : INFINITY};
}

static ref_near logarithm(ref_near x)
{
    const fh_adaptive_ball ball = {.ball = {x.high, near_radius(x)}};
    const fh_ball value = fh_adaptive_log(&(fh_adaptive_pool){0}, ball).ball;
    return (ref_near){value.middle, 0, value.radius};
}

/* A root that may be of a value near 0 is at most that of the greatest value. */
static ref_near length_of(const ref_near vector[2])
{
    const ref_near square = near_dot(vector, vector);
    return near_least(square) > 4 * square.error ? fh_double_double_root(square)
                                                 : (ref_near){0, 0, sqrt(near_most(square))};
}

/* With h the corner's height and l = h sec(a) the way to the wall, r = l - R, and r^2 has the
 * integral h^2 tan(a) - 2 h R log(sec(a) + tan(a)) + R^2 a. The first term grows by l l' sin(a' -
 * a). Returns what that, less the triangle r r' sin(a' - a), has beyond the terms of a circle. */
static ref_near conchoid_segment(ref_motion *motion, const ref_contact *contact,
                                 const ref_near t[2], ref_near sine)
{
    const ref_terrain *terrain = motion->terrain;
    const uint32_t *site = contact->carrier.site;
    ref_near along[2], corner[2], ways = {0}, growth[2];
    fh_ref_motion_start(motion, contact, 0);
    fh_ref_fine_vector(along, &terrain->positions[site[0]], &terrain->positions[site[1]]);
    fh_ref_fine_vector(corner, &terrain->positions[site[2]], &terrain->positions[site[0]]);
    const ref_near span = length_of(along), height = near_div(near_cross(along, corner), span);
    for (int i = 0; i < 2; i++) {
        ref_near turn[2];
        fh_ref_motion_turn(turn, motion, t[i]);
        const ref_near cosine = near_cross(along, turn), whole = near_mul(span, length_of(turn));
        ways = near_add(ways, near_div(near_mul(height, whole), cosine));
        /* sec + |tan| */
        growth[i] = near_div(
            near_sub(whole, fh_double_double_scaled(near_dot(along, turn), contact->hand)), cosine);
    }
    const ref_near log = logarithm(near_div(growth[1], growth[0]));
    return near_mul(terrain->near_reach,
                    near_sub(near_mul(ways, sine),
                             fh_double_double_scaled(near_mul(height, log), 2 * contact->hand)));
}

static ref_near exact_length(const ref_boundary *boundary, uint32_t piece)
{
    ref_path path;
    fh_algebraic t[2];
    fh_interval length;
    fh_ref_path_init(&path);
    fh_interval_init(&length, ARC_PRECISION);
    for (uint32_t i = 0; i < 2; i++) {
        fh_algebraic_init(&t[i]);
        fh_ref_end_exact(i ? NULL : &path, &t[i], boundary, 2 * piece + i);
    }
    fh_ref_arc_length(&length, &path, &t[0], &t[1], ARC_BITS);
    fh_interval_mul_2si(&length, &length, -boundary->terrain->level - REF_BOX_BITS);
    ref_near result = {0};
    result.high = fh_interval_get_double(&length, &result.error);
    fh_ref_path_clear(&path);
    fh_interval_clear(&length);
    fh_algebraic_clear(&t[0]);
    fh_algebraic_clear(&t[1]);
    return result;
}

/* Returns twice the area of the segment. An ellipse is the image of a circle under a map that keeps
 * areas and turns them over. */
static ref_near measure_arc(ref_near *length, const ref_near chord[2], const ref_boundary *boundary,
                            uint32_t piece, ref_motion *motion)
{
    const ref_terrain *terrain = boundary->terrain;
    const ref_contact *contact = fh_ref_contact_of(boundary, 2 * piece);
    const ref_near t[2] = {fh_ref_stop_of(boundary, 2 * piece)->t,
                           fh_ref_stop_of(boundary, 2 * piece + 1)->t};
    const ref_near one = near_exactly(1);
    const ref_near x = near_div(near_sub(t[1], t[0]), near_add(one, near_mul(t[0], t[1])));
    const ref_near angle = fh_double_double_scaled(arctangent(x), 2);
    const ref_near sine = fh_double_double_scaled(near_div(x, near_add(one, near_mul(x, x))), 2);
    const ref_near segment = near_mul(terrain->near_reach_squared, near_sub(angle, sine));
    if (contact->carrier.kind == FH_CARRIER_CIRCLE) {
        *length = near_mul(terrain->near_reach, angle);
        return segment;
    }
    /* The body is R from an end of the ladder, which keeps to a line. So if that hardly turns, the
     * piece is at most 2 R times the angle longer than its chord. Its segment is a difference of
     * two areas within a sector of radius R. */
    const double reach = near_most(terrain->near_reach), swing = reach * near_most(angle);
    if (swing < 0x1p-46) {
        *length = length_of(chord);
        length->error += 2 * swing;
        return (ref_near){0, 0, reach * swing};
    }
    *length = fh_ref_quick_length(motion, contact, t[0], t[1]);
    if (!(length->error < 0x1p-40 * (1 + length->high)))
        *length = exact_length(boundary, piece);
    return contact->carrier.kind == FH_CARRIER_ELLIPSE
               ? fh_double_double_scaled(segment, -1)
               : near_add(segment, conchoid_segment(motion, contact, t, sine));
}

/* Keeps a sum of nothing exactly 0. */
static void accumulate(ref_near *sum, ref_near term)
{
    if (term.high != 0 || term.error != 0)
        *sum = near_add(*sum, term);
}

static void add_piece(const measuring *work, ref_near sums[FH_MEASURES], uint32_t index,
                      ref_motion *motion)
{
    const ref_boundary *boundary = work->boundary;
    const ref_piece *piece = &boundary->drawing.pieces.items[index];
    const ref_stop *stops = boundary->drawing.stops.items;
    const ref_position *from = &stops[piece->stop[0]].position;
    ref_near start[2], chord[2], length;
    fh_ref_position_vector(
        start, &stops[work->origins[work->nesting->component[piece->stop[0]]]].position, from);
    fh_ref_position_vector(chord, from, &stops[piece->stop[1]].position);
    ref_near twice = near_cross(start, chord);
    if (fh_ref_is_straight(&fh_ref_contact_of(boundary, 2 * index)->carrier))
        length = length_of(chord);
    else
        twice = near_add(twice, measure_arc(&length, chord, boundary, index, motion));
    accumulate(&sums[piece->side ? FH_MEASURE_PERIMETER : FH_MEASURE_ANTENNA_LENGTH], length);
    if (piece->side)
        accumulate(&sums[FH_MEASURE_AREA], fh_double_double_scaled(twice, 0.5 * piece->side));
}

static fh_status measure_task(void *shared, size_t worker, size_t task)
{
    (void)worker;
    const measuring *work = shared;
    const size_t end = FLINT_MIN((task + 1) * TASK_PIECES, work->boundary->drawing.pieces.count);
    ref_motion motion;
    fh_ref_motion_init(&motion, work->boundary->terrain, false);
    for (size_t i = task * TASK_PIECES; i < end; i++)
        add_piece(work, work->sums[task], (uint32_t)i, &motion);
    fh_ref_motion_clear(&motion);
    return FH_OK;
}

fh_status fh_ref_quick_measures(fh_context *context, const ref_boundary *boundary,
                                const ref_nesting *nesting, ref_near measures[FH_MEASURES])
{
    const size_t tasks = (boundary->drawing.pieces.count + TASK_PIECES - 1) / TASK_PIECES;
    measuring work = {boundary, nesting, fh_allocate(nesting->count, sizeof *work.origins),
                      fh_allocate_zeroed(tasks, sizeof *work.sums)};
    for (uint32_t i = 0; work.origins && i < boundary->drawing.stops.count; i++)
        work.origins[nesting->component[i]] = i;
    const fh_status status = work.origins && work.sums
                                 ? fh_run_parallel(context, "measuring", tasks, measure_task, &work)
                                 : fh_out_of_memory(context);
    for (int what = 0; what < FH_MEASURES; what++) {
        measures[what] = near_exactly(0);
        for (size_t i = 0; i < tasks && status == FH_OK; i++)
            accumulate(&measures[what], work.sums[i][what]);
    }
    fh_free(work.origins);
    fh_free(work.sums);
    return status;
}
