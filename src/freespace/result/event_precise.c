/* Runs the formulas of the walls in double-doubles on an event's own few sites. That arithmetic
 * carries the bounds. */
#include "freespace/result/event_precise.h"

#include "predicates/carriers/poly_precise.h"

typedef struct {
    uint32_t sites[8];
    uint32_t count;
} site_list;

/* Replaces four sites by their places in the list, and adds those that are new. */
static void renumber(uint32_t sites[4], site_list *list)
{
    for (size_t i = 0; i < 4; i++) {
        uint32_t place = 0;
        while (place < list->count && list->sites[place] != sites[i])
            place++;
        list->count += place == list->count;
        list->sites[place] = sites[i];
        sites[i] = place;
    }
}

static fh_double_double parameter_of(fh_expr_arena *arena, fh_motion *motion, const fh_event *event)
{
    const fh_root_name *name = &event->root;
    if (name->predicate.kind == FH_WALL_NOTHING)
        return (fh_double_double){name->low, 0, 0};
    fh_motion_add_parts(motion, arena, fh_motion_parts_for(&event->carrier, name->predicate.kind));
    const fh_poly_precise *polynomial =
        &fh_wall_predicate_polynomial(arena, motion, &name->predicate)->precise;
    const fh_root_name narrowed = fh_event_narrowed(event);
    return fh_poly_precise_root(polynomial, narrowed.low, narrowed.high);
}

fh_precise_point fh_event_precise(const fh_canonical_terrain *canonical, const fh_event *event,
                                  uint32_t base)
{
    fh_event local = *event;
    site_list list = {0};
    renumber(local.carrier.site, &list);
    if (local.root.predicate.kind != FH_WALL_NOTHING)
        renumber(local.root.predicate.site, &list);
    fh_precise_site items[8];
    fh_precise_sites_about(items, &canonical->sites, canonical->reach, base, list.sites,
                           list.count);
    const fh_precise_sites precise = {.items = items, .scale = 1};
    fh_expr_arena arena;
    fh_expr_arena_init_rounded(&arena, &precise, FH_EXPR_DOUBLE_DOUBLES);
    fh_motion motion;
    fh_motion_start(&motion, &arena, &local.carrier);
    fh_motion_add_parts(&motion, &arena, FH_MOTION_PLACE);

    const fh_double_double t = parameter_of(&arena, &motion, &local);
    const fh_double_double weight = fh_poly_precise_value(&motion.weight->precise, t);
    const fh_precise_site *anchor = &items[motion.anchor];
    fh_double_double xy[2];
    for (size_t axis = 0; axis < 2; axis++) {
        const fh_poly_expr *place = axis ? motion.place.y : motion.place.x;
        xy[axis] = fh_double_double_sum(
            (fh_double_double){anchor->high[axis], anchor->low[axis], anchor->error},
            fh_double_double_quotient(fh_poly_precise_value(&place->precise, t), weight));
    }
    return (fh_precise_point){xy[0], xy[1]};
}
