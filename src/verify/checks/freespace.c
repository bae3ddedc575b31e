/* Verifies a free space: its boundary first, then its components, counts and measures. */
#include "base/argument.h"
#include "base/host.h"
#include "verify/checks/claims.h"
#include "verify/checks/match.h"
#include "verify/checks/measures.h"
#include "verify/reference/nesting.h"

#include <foothold/verify.h>
#include <string.h>

typedef struct {
    size_t of[FH_COUNTS];
} counts;

typedef struct {
    fh_context *context;
    const fh_freespace *space;
    const fh_claims *claims;
    ref_terrain terrain;
    ref_boundary boundary;
    ref_nesting nesting;
    uint32_t *nodes; /* by vertex */
} audit;

static uint32_t component_of(const audit *self, uint32_t vertex)
{
    return self->nesting.component[self->nodes[vertex]];
}

/* Sets labels[c] to the number that the claims give to the reference's component c. */
static fh_status check_labels(const audit *self, uint32_t *labels, uint32_t *owners)
{
    for (uint32_t i = 0; i < self->space->vertices.count; i++) {
        const uint32_t label = self->space->vertices.items[i].component;
        const uint32_t component = component_of(self, i);
        if (label == FH_NONE)
            continue;
        if (label < self->nesting.count && labels[component] == FH_NONE &&
            owners[label] == FH_NONE) {
            labels[component] = label;
            owners[label] = component;
        }
        if (labels[component] != label)
            return FH_FAIL(self->context, FH_REJECTED, "vertex %u is not in component %u", i,
                           label);
    }
    return FH_OK;
}

/* The boundary has been matched, so its vertices and edges can be counted as they are claimed. */
static void count_parts(const audit *self, counts *parts)
{
    const fh_freespace *space = self->space;
    for (uint32_t i = 0; i < space->vertices.count; i++)
        parts[component_of(self, i)].of[FH_COUNT_VERTICES]++;
    for (size_t i = 0; i < space->edges.count; i++) {
        const fh_edge *edge = &space->edges.items[i];
        counts *part = &parts[component_of(self, edge->from)];
        part->of[FH_COUNT_EDGES]++;
        part->of[FH_COUNT_CIRCLE_EDGES] +=
            edge->carrier.kind == FH_CARRIER_CIRCLE || edge->carrier.kind == FH_CARRIER_TRAMMEL;
    }
    for (size_t i = 0; i < self->nesting.count; i++) {
        parts[i].of[FH_COUNT_COMPONENTS] = 1;
        parts[i].of[FH_COUNT_HOLES] = self->nesting.holes[i];
        parts[i].of[FH_COUNT_ISOLATED_POINTS] = parts[i].of[FH_COUNT_EDGES] == 0;
    }
}

/* Of one component, or with FH_NONE of the whole. */
static fh_status check_counts(const audit *self, const counts *found, const fh_figures *claimed,
                              uint32_t label)
{
    static const char *const names[FH_COUNTS] = {"components", "holes", "isolated points",
                                                 "vertices",   "edges", "circle edges"};
    for (int what = 0; what < FH_COUNTS; what++) {
        if (!claimed->has_count[what] || claimed->count[what] == found->of[what])
            continue;
        if (label == FH_NONE)
            return FH_FAIL(self->context, FH_REJECTED, "the number of %s is %zu, not %zu",
                           names[what], found->of[what], claimed->count[what]);
        return FH_FAIL(self->context, FH_REJECTED,
                       "the number of %s in component %u is %zu, not %zu", names[what], label,
                       found->of[what], claimed->count[what]);
    }
    return FH_OK;
}

static fh_status check_parts(const audit *self, const counts *parts, const uint32_t *owners)
{
    const fh_claims *claims = self->claims;
    counts whole = {0};
    for (size_t i = 0; i < self->nesting.count; i++)
        for (int what = 0; what < FH_COUNTS; what++)
            whole.of[what] += parts[i].of[what];
    fh_status status = check_counts(self, &whole, &claims->summary, FH_NONE);
    if (status == FH_OK && claims->lists_components &&
        claims->components.count != self->nesting.count)
        return FH_FAIL(self->context, FH_REJECTED, "%zu components are listed, and there are %zu",
                       claims->components.count, self->nesting.count);
    for (uint32_t i = 0; i < claims->components.count && status == FH_OK; i++) {
        if (owners[i] == FH_NONE)
            return FH_FAIL(self->context, FH_REJECTED, "component %u has no vertex", i);
        status = check_counts(self, &parts[owners[i]], &claims->components.items[i], i);
    }
    return status;
}

static fh_status check_components(const audit *self)
{
    const size_t count = self->nesting.count;
    uint32_t *labels = fh_ref_unnamed_new(count), *owners = fh_ref_unnamed_new(count);
    counts *parts = fh_allocate_zeroed(count, sizeof *parts);
    fh_status status = labels && owners && parts ? check_labels(self, labels, owners)
                                                 : fh_out_of_memory(self->context);
    if (status == FH_OK) {
        count_parts(self, parts);
        status = check_parts(self, parts, owners);
    }
    fh_free(labels);
    fh_free(owners);
    fh_free(parts);
    return status;
}

fh_status fh_claims_verify(fh_context *context, const fh_freespace *space, const fh_claims *claims)
{
    if (!space->certified)
        return FH_FAIL(context, FH_REJECTED,
                       "the free space was computed in float arithmetic, and is not certified");
    audit self = {.context = context, .space = space, .claims = claims};
    self.nodes = fh_allocate(space->vertices.count, sizeof *self.nodes);
    if (!self.nodes)
        return fh_out_of_memory(context);
    fh_status status = fh_ref_terrain_build(context, &self.terrain, space->canonical);
    if (status == FH_OK)
        status = fh_ref_boundary_build(context, &self.boundary, &self.terrain);
    if (status == FH_OK)
        status = fh_ref_match(context, &self.boundary, space,
                              claims->plot.count ? claims->plot.items : NULL, self.nodes);
    if (status == FH_OK)
        status = fh_ref_nesting_build(context, &self.nesting, &self.boundary);
    if (status == FH_OK)
        status = check_components(&self);
    if (status == FH_OK)
        status = fh_ref_check_measures(context, &self.boundary, &self.nesting, &claims->summary);
    fh_ref_nesting_clear(&self.nesting);
    fh_ref_boundary_clear(&self.boundary);
    fh_ref_terrain_clear(&self.terrain);
    fh_free(self.nodes);
    return status;
}

/* What the public calls say about a free space. */
static fh_status gather_claims(fh_context *context, fh_claims *claims, const fh_freespace *space)
{
    fh_figures *summary = &claims->summary;
    for (int what = 0; what < FH_COUNTS; what++) {
        summary->has_count[what] = true;
        summary->count[what] = fh_freespace_count(space, (fh_count)what);
    }
    for (int what = 0; what < FH_MEASURES; what++) {
        const char *text[2];
        fh_freespace_measure_text(space, (fh_measure)what, &text[0], &text[1]);
        summary->has_measure[what] = true;
        for (int i = 0; i < 2; i++) {
            const char *cause =
                fh_number_parse(&summary->measure[what][i], text[i], strlen(text[i]));
            if (cause)
                return FH_FAIL(context, FH_ERROR_LIMIT, "a bound on a measure %s", cause);
        }
    }
    if (!FH_RESERVE(claims->plot, 2 * space->vertices.count))
        return fh_out_of_memory(context);
    for (size_t i = 0; i < space->vertices.count; i++)
        fh_freespace_vertex(space, i, &claims->plot.items[2 * i], &claims->plot.items[2 * i + 1]);
    claims->plot.count = 2 * space->vertices.count;
    return FH_OK;
}

fh_status fh_freespace_verify(fh_context *context, const fh_freespace *space)
{
    if (!space)
        return fh_null_argument(context, "space");
    fh_host host;
    fh_host_enter(&host);
    fh_claims claims = {0};
    fh_status status = space->certified ? gather_claims(context, &claims, space) : FH_OK;
    if (status == FH_OK)
        status = fh_claims_verify(context, space, &claims);
    fh_claims_clear(&claims);
    fh_host_leave(&host);
    return status;
}
