/* Loads a plan. Members may come in any order, and unknown ones are skipped. */
#include "base/argument.h"
#include "base/host.h"
#include "io/common/plan_writers.h"
#include "io/saved/terrain.h"

/* The first three are required. */
typedef enum {
    STATUS,
    FROM,
    TO,
    STEPS,
    COMPONENTS,
    SUMMARY,
    HALF_DISK,
    STUCK,
    GATE,
    MEMBERS
} member;

static const char *const member_names[MEMBERS] = {
    "status", "from", "to", "steps", "components", "summary", "empty_half_disk", "stuck", "gate"};

typedef struct {
    fh_context *context;
    fh_json *json;
    fh_plan *plan;
    bool seen[MEMBERS];
    size_t claimed_steps, claim_line; /* the line is 0 if there is no claim */
} loader;

static void read_status(loader *load, const fh_json_value *value)
{
    for (int outcome = FH_PLAN_FOUND; outcome <= FH_PLAN_NO_FINITE_GAIT; outcome++)
        if (fh_json_is_text(value, fh_outcome_name((fh_outcome)outcome))) {
            load->plan->outcome = (fh_outcome)outcome;
            return;
        }
    fh_json_fail(load->json, value->line, "the plan's \"status\" is not a known one");
}

static bool expect_array(fh_json *json, const fh_json_value *value, size_t count)
{
    if (fh_json_expect(json, value, FH_JSON_ARRAY) && value->count != count)
        fh_json_fail(json, value->line, "expected an array of %zu items, not %zu", count,
                     value->count);
    return fh_json_status(json) == FH_OK;
}

static void read_step(loader *load, const fh_json_value *value)
{
    fh_json *json = load->json;
    const fh_json_value *feet = fh_json_member(json, value, "feet");
    if (!expect_array(json, feet, FH_LEGS))
        return;
    if (!FH_PUSH(load->plan->steps, (fh_step){.lifted = 0})) {
        fh_json_abort(json, fh_out_of_memory(load->context));
        return;
    }
    fh_step *step = &load->plan->steps.items[load->plan->steps.count - 1];
    uint32_t leg = 0;
    int lifted_count = 0;
    for (const fh_json_value *foot = feet->first; foot; foot = foot->next, leg++) {
        if (foot->kind == FH_JSON_NULL) {
            step->lifted = leg;
            lifted_count++;
        } else {
            fh_json_get_point(json, foot, step->feet[leg]);
        }
    }
    if (lifted_count != 1)
        fh_json_fail(json, feet->line, "a step lifts one leg, not %d", lifted_count);
    fh_json_get_point(json, fh_json_member(json, value, "to"), step->to);
}

static void read_components(loader *load, const fh_json_value *value)
{
    if (!expect_array(load->json, value, 2))
        return;
    const fh_json_value *item = value->first;
    for (int end = 0; end < 2; end++, item = item->next) {
        size_t index = 0;
        if (item->kind != FH_JSON_NULL && fh_json_get_index(load->json, item, FH_NONE, &index))
            load->plan->component[end] = (uint32_t)index;
    }
}

static void read_summary(loader *load, const fh_json_value *value)
{
    fh_json *json = load->json;
    const fh_json_value *steps = fh_json_member(json, value, "steps");
    if (fh_json_get_index(json, steps, SIZE_MAX, &load->claimed_steps))
        load->claim_line = steps->line;
    load->plan->has_length =
        fh_json_get_point(json, fh_json_member(json, value, "length"), load->plan->length);
}

static void read_member(loader *load, member which)
{
    fh_json *json = load->json;
    fh_plan *plan = load->plan;
    fh_number *const points[MEMBERS] = {[FROM] = plan->from,
                                        [TO] = plan->to,
                                        [HALF_DISK] = plan->direction,
                                        [STUCK] = plan->stuck,
                                        [GATE] = plan->stuck};
    if (load->seen[which]) {
        fh_json_fail(json, fh_json_line(json), "\"%s\" is given twice", member_names[which]);
        return;
    }
    load->seen[which] = true;
    if (which == STEPS) {
        fh_json_enter(json, FH_JSON_ARRAY);
        while (fh_json_next(json))
            read_step(load, fh_json_take(json));
    } else if (which == STATUS) {
        read_status(load, fh_json_take(json));
    } else if (which == COMPONENTS) {
        read_components(load, fh_json_take(json));
    } else if (which == SUMMARY) {
        read_summary(load, fh_json_take(json));
    } else {
        fh_json_get_point(json, fh_json_take(json), points[which]);
    }
}

static void check_whole(loader *load, size_t line)
{
    fh_plan *plan = load->plan;
    for (member which = STATUS; which < MEMBERS; which++) {
        const bool required =
            which <= TO || (which == STEPS && plan->outcome == FH_PLAN_FOUND) ||
            (which == STUCK && plan->outcome == FH_PLAN_NO_FINITE_GAIT && !load->seen[GATE]);
        if (required && !load->seen[which])
            fh_json_fail(load->json, line, "the plan has no \"%s\"", member_names[which]);
    }
    if (load->claim_line && load->claimed_steps != plan->steps.count)
        fh_json_fail(load->json, load->claim_line,
                     "the summary counts %zu steps, but there are %zu", load->claimed_steps,
                     plan->steps.count);
    if (load->seen[STUCK] && load->seen[GATE])
        fh_json_fail(load->json, line, "the plan has both \"stuck\" and \"gate\"");
    plan->at_gate = load->seen[GATE];
    if (plan->outcome == FH_PLAN_NO_FINITE_GAIT && !plan->at_gate)
        plan->stuck_end = fh_coordinates_equal(plan->stuck, plan->from) ? 0
                          : fh_coordinates_equal(plan->stuck, plan->to) ? 1
                                                                        : FH_NONE;
}

static fh_status load_plan(fh_context *context, fh_source *source, fh_plan *plan)
{
    loader load = {.context = context, .plan = plan};
    const fh_status opened = fh_json_open(context, source, &load.json);
    if (opened != FH_OK)
        return opened;
    fh_saved_terrain saved = {.format = FH_PLAN_FORMAT};
    const size_t line = fh_json_line(load.json);
    fh_json_enter(load.json, FH_JSON_OBJECT);
    while (fh_json_next(load.json)) {
        member which = STATUS;
        while (which < MEMBERS && !fh_json_key_is(load.json, member_names[which]))
            which++;
        if (which < MEMBERS)
            read_member(&load, which);
        else if (!fh_saved_terrain_read(load.json, &saved))
            fh_json_skip(load.json);
    }
    plan->canonical = fh_saved_terrain_finish(context, load.json, &saved);
    if (plan->canonical)
        fh_robot_set_spider(&plan->robot, plan->canonical->sites.unit_squared);
    check_whole(&load, line);
    const fh_status status = fh_json_close(load.json);
    return status == FH_OK ? fh_plan_finish(context, plan) : status;
}

fh_status fh_plan_read(fh_context *context, fh_source *source, fh_plan **plan)
{
    if (plan)
        *plan = NULL;
    if (!source || !plan)
        return fh_null_argument(context, "source or plan");
    *plan = fh_plan_new();
    if (!*plan)
        return fh_out_of_memory(context);
    fh_host host;
    fh_host_enter(&host);
    const fh_status status = load_plan(context, source, *plan);
    fh_host_leave(&host);
    if (status != FH_OK) {
        fh_plan_free(*plan);
        *plan = NULL;
    }
    return status;
}
