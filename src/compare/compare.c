/* Runs a comparison: the two results, their differences, and the wrong decisions behind those. */
#include "base/argument.h"
#include "base/host.h"
#include "compare/audit.h"
#include "compare/comparison.h"
#include "freespace/options.h"

#include <string.h>

/* In reaches. Curves are flattened to a share of the tolerance, and twice that share is allowed on
 * top of it, so that flattening never makes a difference. */
#define DEFAULT_TOLERANCE 1e-3
#define LEAST_TOLERANCE 1e-12
#define FLATTENING_SHARE 0.125

typedef struct {
    fh_context *context;
    const fh_terrain *terrain;
    const fh_options *options;
    fh_comparison *result;
} comparing;

static int forward_to_outer(void *user, const char *phase, double done)
{
    (void)phase;
    const fh_inner_context *inner = user;

    /* The caller's callback may compute, and must not be recorded. */
    const fh_recorder *recorder = fh_thread_recorder;
    fh_thread_recorder = NULL;
    fh_host host;
    fh_host_enter(&host);
    const fh_status status = fh_progress(inner->outer, inner->phase, (size_t)(1000 * done), 1000);
    fh_host_leave(&host);
    fh_thread_recorder = recorder;
    return status != FH_OK;
}

fh_status fh_inner_open(fh_inner_context *inner, fh_context *outer, const char *phase,
                        size_t threads)
{
    *inner = (fh_inner_context){outer, fh_context_new(), phase};
    if (!inner->context)
        return fh_out_of_memory(outer);
    fh_context_set_threads(inner->context, threads);
    fh_context_set_progress(inner->context, forward_to_outer, inner);
    return FH_OK;
}

fh_status fh_inner_close(fh_inner_context *inner, fh_status status)
{
    if (status != FH_OK && inner->context)
        fh_set_message(inner->outer, "%s", fh_context_message(inner->context));
    fh_context_free(inner->context);
    return status;
}

static fh_status set_tolerance(const comparing *self, double tolerance)
{
    MPFR_DECL_INIT(length, 64);
    mpfr_set_q(length, self->options->reach_squared, MPFR_RNDN);
    mpfr_sqrt(length, length, MPFR_RNDN);
    self->result->reach = mpfr_get_d(length, MPFR_RNDN);
    mpfr_d_div(length, tolerance, length, MPFR_RNDN);
    const double share = tolerance == 0 ? DEFAULT_TOLERANCE : mpfr_get_d(length, MPFR_RNDN);
    if (!(isfinite(tolerance) && share >= LEAST_TOLERANCE * (1 - 0x1p-50)))
        return FH_FAIL(self->context, FH_ERROR_INPUT,
                       "the tolerance must be finite and at least %g of the reach, not %g",
                       LEAST_TOLERANCE, tolerance);
    self->result->tolerance = fmin(share, FH_FRAME_LIMIT);
    return FH_OK;
}

/* The copy shares the reach, and is not to be cleared. */
static fh_options options_for(const comparing *self, fh_compared_side side)
{
    fh_options options = *self->options;
    options.arithmetic = side == FH_EXACT_SIDE ? FH_ARITHMETIC_EXACT : FH_ARITHMETIC_FLOAT;
    return options;
}

static fh_status compute_side(const comparing *self, fh_compared_side side, fh_freespace **space)
{
    const fh_options options = options_for(self, side);
    fh_result_summary *summary = &self->result->summary[side];
    fh_statistics clock = {0};
    fh_phases_begin(&clock);
    const fh_status status = fh_freespace_compute(self->context, self->terrain, &options, space);
    fh_phase_done(&clock, "");
    summary->seconds = clock.seconds[0];
    if (status != FH_OK)
        return status == FH_NOT_CLOSED ? FH_OK : status;
    for (int what = 0; what < FH_COMPARED_COUNTS; what++)
        summary->counts[what] = fh_freespace_count(*space, (fh_count)what);
    double low = 0, perimeter = 0, antennas = 0;
    fh_freespace_measure(*space, FH_MEASURE_AREA, &summary->area[0], &summary->area[1]);
    fh_freespace_measure(*space, FH_MEASURE_PERIMETER, &low, &perimeter);
    fh_freespace_measure(*space, FH_MEASURE_ANTENNA_LENGTH, &low, &antennas);
    summary->length = perimeter + 2 * antennas;
    return FH_OK;
}

static void summarise_shapes(fh_comparison *result)
{
    const fh_flat_boundary *flat = &result->other;
    fh_result_summary *summary = &result->summary[FH_OTHER_SIDE];
    summary->counts[FH_COUNT_COMPONENTS] = flat->label_count[FH_BY_COMPONENT];
    summary->counts[FH_COUNT_HOLES] = flat->label_count[FH_BY_HOLE] - 1;
    for (size_t i = 0; i < flat->segments.count; i++)
        summary->counts[FH_COUNT_ISOLATED_POINTS] +=
            flat->segments.items[i].part == FH_FEATURE_POINT;
    fh_flat_measure(flat, &summary->area[0], &summary->length);
    summary->area[0] = summary->area[1] = summary->area[0] * result->reach * result->reach;
    summary->length *= result->reach;
}

/* Moving both boundaries by the tolerance sweeps no more than this. */
static bool areas_differ(const fh_comparison *result)
{
    double doubt = 0;
    const double error = fabs(fh_comparison_area_error(result, &doubt));
    const double tolerance = result->tolerance * result->reach;
    const fh_result_summary *exact = &result->summary[0], *other = &result->summary[1];
    const size_t parts = exact->counts[FH_COUNT_COMPONENTS] + other->counts[FH_COUNT_COMPONENTS];
    return error >
           doubt + tolerance * (exact->length + other->length + 4 * tolerance * (double)parts);
}

/* In general position the float build gives the exact edges, in their order. */
static bool plainly_agrees(const fh_comparison *result, const fh_freespace *other)
{
    const fh_freespace *exact = result->exact;
    if (exact->vertices.count != other->vertices.count ||
        exact->edges.count != other->edges.count ||
        memcmp(result->summary[0].counts, result->summary[1].counts,
               sizeof result->summary[0].counts) != 0 ||
        areas_differ(result))
        return false;
    for (size_t i = 0; i < exact->vertices.count; i++) {
        const fh_vertex *a = &exact->vertices.items[i], *b = &other->vertices.items[i];
        if (fabs(a->x - b->x) + fabs(a->y - b->y) + 2 * a->error >
            FLATTENING_SHARE * result->tolerance)
            return false;
    }
    for (size_t i = 0; i < exact->edges.count; i++) {
        const fh_edge *a = &exact->edges.items[i], *b = &other->edges.items[i];
        if (a->from != b->from || a->to != b->to || a->antenna != b->antenna ||
            a->carrier.kind != b->carrier.kind || a->carrier.branch != b->carrier.branch ||
            memcmp(a->carrier.site, b->carrier.site, sizeof a->carrier.site) != 0)
            return false;
    }
    return true;
}

static bool start_labels(fh_differencing *job)
{
    for (int side = 0; side < FH_COMPARED_SIDES; side++)
        for (int by = 0; by < FH_LABELLINGS; by++) {
            const size_t count = job->flat[side]->label_count[by];
            fh_labelled *labels = job->labels[side][by] = fh_allocate(count, sizeof *labels);
            if (!labels)
                return false;
            for (size_t i = 0; i < count; i++)
                labels[i] = (fh_labelled){.partner = FH_NONE, .mate = FH_NONE};
        }
    return true;
}

static fh_status run_steps(fh_context *context, fh_differencing *job)
{
    enum { STEPS = 5 };
    fh_status status = start_labels(job) ? FH_OK : fh_out_of_memory(context);
    for (size_t step = 0; step < STEPS && status == FH_OK; step++) {
        const bool done = step < 2   ? fh_find_strays(job, (fh_compared_side)step)
                          : step < 4 ? fh_pair_off(job, (fh_labelling)(step - 2))
                                     : fh_report_strays(job);
        status =
            done ? fh_progress(context, "comparing", step + 1, STEPS) : fh_out_of_memory(context);
    }
    return status;
}

static double flattening_accuracy(const fh_comparison *result)
{
    return FLATTENING_SHARE * fmin(result->tolerance, 1);
}

static fh_status find_differences(const comparing *self)
{
    fh_comparison *result = self->result;
    fh_flat_boundary exact = {0};
    fh_differencing job = {.flat = {&exact, &result->other},
                           .tolerance = result->tolerance + flattening_accuracy(result),
                           .strict = result->is_float,
                           .found = &result->differences};
    fh_status status =
        fh_flat_from_freespace(self->context, &exact, result->exact, flattening_accuracy(result));
    if (status == FH_OK)
        status = run_steps(self->context, &job);
    for (int i = 0; i < FH_COMPARED_SIDES * FH_LABELLINGS; i++)
        fh_free(job.labels[i / FH_LABELLINGS][i % FH_LABELLINGS]);
    fh_free(job.strays.items);
    fh_flat_clear(&exact);

    /* The same outline may be filled on one side only. */
    double doubt = 0;
    const fh_difference area = {
        .kind = fh_kind_for(FH_DIFFERENCE_AREA_LOST, fh_comparison_area_error(result, &doubt) > 0)};
    if (status == FH_OK && result->differences.count == 0 && areas_differ(result) &&
        !FH_PUSH(result->differences, area))
        return fh_out_of_memory(self->context);
    return status;
}

static fh_status compare_with_shapes(const comparing *self, const fh_terrain *theirs)
{
    fh_comparison *result = self->result;
    result->is_closed = true;
    fh_status status = compute_side(self, FH_EXACT_SIDE, &result->exact);
    if (status == FH_OK)
        status = fh_flat_from_shapes(self->context, &result->other, theirs,
                                     &result->exact->canonical->sites);
    if (status != FH_OK)
        return status;
    summarise_shapes(result);
    return find_differences(self);
}

/* A float boundary that does not close up is left to the caller. */
static fh_status compare_with_float(const comparing *self, bool needs_exact)
{
    fh_comparison *result = self->result;
    fh_freespace *other = NULL;
    fh_status status = compute_side(self, FH_OTHER_SIDE, &other);
    result->is_float = true;
    result->is_closed = other != NULL;
    if (status == FH_OK && (other || needs_exact))
        status = compute_side(self, FH_EXACT_SIDE, &result->exact);
    if (status == FH_OK && other && !plainly_agrees(result, other)) {
        status = fh_flat_from_freespace(self->context, &result->other, other,
                                        flattening_accuracy(result));
        if (status == FH_OK)
            status = find_differences(self);
    }
    fh_freespace_free(other);
    return status;
}

static int by_kind_and_place(const void *first, const void *second)
{
    const fh_difference *a = first, *b = second;
    const int axis = a->place[0] == b->place[0];
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    if (a->place[axis] != b->place[axis])
        return a->place[axis] < b->place[axis] ? -1 : 1;
    return FH_SIGN(a->distance - b->distance);
}

static void sort_differences(fh_differences *found)
{
    if (found->count > 1)
        qsort(found->items, found->count, sizeof *found->items, by_kind_and_place);
}

/* Open ends within the tolerance of each other are one difference. */
static fh_status find_open_ends(fh_context *context, const comparing *self,
                                const fh_options *options)
{
    fh_differences *found = &self->result->differences;
    const fh_status status = fh_audit_open_ends(context, self->terrain, options, found);
    sort_differences(found);
    const double tolerance = self->result->tolerance;
    size_t kept = 0;
    for (size_t i = 0; i < found->count; i++) {
        const double *place = found->items[i].place;
        bool is_new = true;
        for (size_t j = kept;
             is_new && j > 0 && place[0] - found->items[j - 1].place[0] <= tolerance; j--)
            is_new = fabs(place[1] - found->items[j - 1].place[1]) > tolerance;
        if (is_new)
            found->items[kept++] = found->items[i];
    }
    found->count = kept;
    if (status == FH_OK && kept == 0 &&
        !FH_PUSH(*found, (fh_difference){.kind = FH_DIFFERENCE_NOT_CLOSED}))
        return fh_out_of_memory(context);
    return status;
}

static fh_status explain_differences(const comparing *self)
{
    fh_comparison *result = self->result;
    const fh_options options = options_for(self, FH_OTHER_SIDE);
    fh_inner_context inner;
    fh_status status = fh_inner_open(&inner, self->context, "checking decisions", 1);
    if (status == FH_OK && !result->is_closed)
        status = find_open_ends(inner.context, self, &options);
    const size_t count = result->differences.count;
    result->decision_count = count < FH_MOST_EXPLAINED ? count : FH_MOST_EXPLAINED;
    result->decisions = fh_allocate_zeroed(result->decision_count, sizeof *result->decisions);
    if (status == FH_OK && !result->decisions)
        status = fh_out_of_memory(inner.context);
    if (status == FH_OK)
        status = fh_audit_decisions(inner.context, self->terrain, &options,
                                    result->exact->canonical, result->differences.items,
                                    result->decision_count, result->decisions);
    return fh_inner_close(&inner, status);
}

static fh_status start_comparing(comparing *self, double tolerance)
{
    const fh_status status = fh_options_check(self->context, self->options);
    if (status != FH_OK)
        return status;
    self->result = fh_allocate_zeroed(1, sizeof *self->result);
    return self->result ? set_tolerance(self, tolerance) : fh_out_of_memory(self->context);
}

fh_status fh_compare(fh_context *context, const fh_terrain *terrain, const fh_options *options,
                     const fh_terrain *theirs, double tolerance, fh_comparison **comparison)
{
    if (comparison)
        *comparison = NULL;
    if (!terrain || !comparison)
        return fh_null_argument(context, "terrain or comparison");
    fh_host host;
    fh_host_enter(&host);
    comparing self = {context, terrain, options, NULL};
    fh_status status = start_comparing(&self, tolerance);
    if (status == FH_OK)
        status = theirs ? compare_with_shapes(&self, theirs) : compare_with_float(&self, true);
    if (status == FH_OK) {
        sort_differences(&self.result->differences);
        if (!theirs && (!self.result->is_closed || self.result->differences.count > 0))
            status = explain_differences(&self);
    }
    fh_host_leave(&host);
    if (status == FH_OK)
        *comparison = self.result;
    else
        fh_comparison_free(self.result);
    return status;
}

fh_status fh_float_differs(fh_context *context, const fh_terrain *terrain,
                           const fh_options *options, double tolerance, bool *differs)
{
    comparing self = {context, terrain, options, NULL};
    fh_status status = start_comparing(&self, tolerance);
    if (status == FH_OK)
        status = compare_with_float(&self, false);
    *differs = status == FH_OK && (!self.result->is_closed || self.result->differences.count > 0);
    fh_comparison_free(self.result);
    return status;
}
