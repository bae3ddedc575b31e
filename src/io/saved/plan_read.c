/* Loads a plan. Members may come in any order, and unknown ones are skipped. */
#include "base/argument.h"
#include "base/host.h"
#include "io/common/plan_writers.h"
#include "io/saved/robot.h"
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
    BETWEEN_ENDS,
    ROBOT,
    PROOF,
    ENCLOSED,
    STANDS,
    MEMBERS
} member;

static const char *const member_names[MEMBERS] = {
    "status", "from", "to",           "steps", "components", "summary",  "empty_half_disk",
    "stuck",  "gate", "between_ends", "robot", "proof",      "enclosed", "stands"};

typedef struct {
    fh_context *context;
    fh_json *json;
    fh_plan *plan;
    bool seen[MEMBERS];
    size_t claimed_steps, claim_line; /* the line is 0 if there is no claim */
} loader;

static void read_status(loader *load, const fh_json_value *value)
{
    for (int outcome = FH_PLAN_FOUND; outcome <= FH_PLAN_NO_GAIT; outcome++)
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

static void read_step(fh_json *json, const fh_json_value *value, fh_step *step)
{
    const fh_json_value *feet = fh_json_member(json, value, "feet");
    if (!expect_array(json, feet, FH_LEGS))
        return;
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

static void read_steps(loader *load)
{
    fh_plan *plan = load->plan;
    fh_json_enter(load->json, FH_JSON_ARRAY);
    while (fh_json_next(load->json))
        if (FH_PUSH(plan->steps, (fh_step){.lifted = 0}))
            read_step(load->json, fh_json_take(load->json),
                      &plan->steps.items[plan->steps.count - 1]);
        else
            fh_json_abort(load->json, fh_out_of_memory(load->context));
}

static void read_stands(loader *load, const fh_json_value *value)
{
    load->plan->has_stands = expect_array(load->json, value, 2);
    for (int end = 0; end < 2 && load->plan->has_stands; end++)
        read_step(load->json, end ? value->first->next : value->first, &load->plan->stands[end]);
}

/* Whether the next value is the second of two words. */
static bool read_choice(fh_json *json, const char *first, const char *second)
{
    const fh_json_value *value = fh_json_take(json);
    if (!fh_json_is_text(value, first) && !fh_json_is_text(value, second))
        fh_json_fail(json, value->line, "expected \"%s\" or \"%s\"", first, second);
    return fh_json_is_text(value, second);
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
    const fh_json_value *margin = fh_json_find(value, "margin");
    load->plan->has_margin =
        margin->kind != FH_JSON_MISSING && fh_json_get_number(json, margin, &load->plan->margin);
    const fh_json_value *fewest = fh_json_find(value, "fewest_steps");
    bool proved = false;
    if (fewest->kind != FH_JSON_MISSING && fh_json_get_bool(json, fewest, &proved))
        load->plan->fewest = proved ? FH_FEWEST_PROVED : FH_FEWEST_BEST_FOUND;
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
        read_steps(load);
    } else if (which == ROBOT) {
        fh_saved_robot_read(json, fh_json_take(json), &plan->robot);
    } else if (which == PROOF) {
        plan->proof = read_choice(json, "stances", "spider") ? FH_PROOF_SPIDER : FH_PROOF_STANCES;
    } else if (which == ENCLOSED) {
        plan->enclosed_end = read_choice(json, "start", "goal");
    } else if (which == BETWEEN_ENDS) {
        (void)fh_json_get_bool(json, fh_json_take(json), &plan->between_ends);
    } else if (which == STANDS) {
        read_stands(load, fh_json_take(json));
    } else if (which == STATUS) {
        read_status(load, fh_json_take(json));
    } else if (which == COMPONENTS) {
        read_components(load, fh_json_take(json));
    } else if (which == SUMMARY) {
        read_summary(load, fh_json_take(json));
    } else {
        fh_coordinates_clear(points[which]);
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
    plan->claims_direction = load->seen[HALF_DISK];
    plan->claims_obstacle = load->seen[STUCK] || load->seen[GATE];
    if (!load->seen[PROOF] && plan->canonical && plan->canonical->wall_count > 0)
        plan->proof = FH_PROOF_SPIDER;
    if (plan->outcome == FH_PLAN_NO_FINITE_GAIT && !plan->at_gate)
        plan->stuck_end = fh_coordinates_equal(plan->stuck, plan->from) ? 0
                          : fh_coordinates_equal(plan->stuck, plan->to) ? 1
                                                                        : FH_NONE;
}

/* Version 1 is the spider of its reach. In version 2 the reach is that of a covering spider, which
 * only the proof of a "no" speaks of. */
static void settle_robot(loader *load, fh_saved_terrain *saved, size_t line)
{
    fh_plan *plan = load->plan;
    if (saved->version == 2 && !load->seen[ROBOT])
        fh_json_fail(load->json, line, "a plan of version 2 needs a \"robot\"");
    if (saved->version == 1 && (load->seen[ROBOT] || plan->outcome == FH_PLAN_NO_GAIT))
        fh_json_fail(load->json, line, "a plan with %s must be of version 2",
                     load->seen[ROBOT] ? "a \"robot\"" : "the status \"no_gait\"");
    if (fh_json_status(load->json) != FH_OK)
        return;
    mpq_t squared;
    mpq_init(squared);
    if (!load->seen[ROBOT]) {
        fh_number_get_mpq(squared, &saved->reach_squared);
        fh_robot_set_spider(&plan->robot, squared);
    } else if (!fh_saved_terrain_has_reach(saved) || plan->outcome == FH_PLAN_FOUND ||
               fh_robot_is_spider(&plan->robot)) {
        fh_robot_span_squared(squared, &plan->robot);
        fh_saved_terrain_set_reach(saved, squared);
    }
    mpq_clear(squared);
}

static fh_status load_plan(fh_context *context, fh_source *source, fh_plan *plan)
{
    loader load = {.context = context, .plan = plan};
    const fh_status opened = fh_json_open(context, source, &load.json);
    if (opened != FH_OK)
        return opened;
    fh_saved_terrain saved = {.format = FH_PLAN_FORMAT, .newest = 2};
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
    settle_robot(&load, &saved, line);
    plan->canonical = fh_saved_terrain_finish(context, load.json, &saved);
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
