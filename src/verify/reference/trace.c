/* One carrier: where its contacts exist, and the pieces that the verdicts there give. */
#include "verify/reference/tracer.h"

/* No more conditions, each with two roots at most. */
enum { MOST_CONDITIONS = 8, MOST_RANGES = MOST_CONDITIONS + 1 };

/* The contacts exist where each of these equations has its sign. */
typedef struct {
    ref_sweep *sweep;
    int count, range_count;
    ref_name names[MOST_CONDITIONS];
    int signs[MOST_CONDITIONS];
    ref_parameter *ranges[2 * MOST_RANGES][2];
} conditions;

static void require(conditions *self, int sign, ref_name name)
{
    self->names[self->count] = name;
    self->signs[self->count++] = sign;
}

/* The walls of a corner stay out of the half-disk. */
static void require_edges(conditions *self, const ref_corner *corner, uint32_t site, int hand)
{
    for (int i = 0; i < 2 && corner->edge[0] != FH_NONE; i++)
        require(self, hand ? -hand : -1,
                hand ? fh_ref_of_site(REF_SIDE, corner->edge[i])
                     : (ref_name){REF_FORWARD, 0, {site, corner->edge[i]}});
}

/* The ladder ends inside the wall, the corner is on its other half, and the wall enters the disk
 * on the side away from the half-disk. */
static void require_conchoid(conditions *self, const uint32_t *site, int hand)
{
    require(self, 1, fh_ref_of_site(REF_SIDE, site[0]));
    require(self, -1, fh_ref_of_site(REF_SIDE, site[1]));
    require(self, -1, (ref_name){REF_LEG, 1, {site[0], site[1], site[2]}});
    require(self, 1, (ref_name){REF_LEG, 2, {site[0], site[1], site[2]}});
    require(self, -hand, (ref_name){REF_FORWARD, 0, {site[0], site[1]}});
}

/* Each end is inside its wall: a ladder from one of its corners would fall short of the other wall,
 * and from the other go beyond. Both walls enter the disk on the right of u. */
static void require_ellipse(conditions *self, const uint32_t *site)
{
    require(self, -1, (ref_name){REF_LEG, -2, {site[2], site[3], site[0]}});
    require(self, 1, (ref_name){REF_LEG, -2, {site[2], site[3], site[1]}});
    require(self, 1, (ref_name){REF_LEG, 2, {site[0], site[1], site[2]}});
    require(self, -1, (ref_name){REF_LEG, 2, {site[0], site[1], site[3]}});
    require(self, -1, (ref_name){REF_ACROSS, 0, {site[0], site[1]}});
    require(self, 1, (ref_name){REF_ACROSS, 0, {site[2], site[3]}});
    require(self, -1, (ref_name){REF_FORWARD, 0, {site[0], site[1]}});
    require(self, -1, (ref_name){REF_FORWARD, 0, {site[2], site[3]}});
}

static void list_conditions(conditions *self, const ref_tracer *tracer, const ref_contact *contact)
{
    const uint32_t *site = contact->carrier.site;
    if (contact->carrier.kind == FH_CARRIER_CIRCLE) {
        require_edges(self, &tracer->corners[site[0]], site[0], 0);
    } else if (contact->carrier.kind == FH_CARRIER_CONCHOID) {
        require_conchoid(self, site, contact->hand);
        require_edges(self, &tracer->corners[site[2]], site[2], contact->hand);
    } else if (contact->carrier.kind == FH_CARRIER_ELLIPSE) {
        require_ellipse(self, site);
    } else if (tracer->wall == FH_NONE) {
        require(self, 1, fh_ref_of_site(REF_REACH, site[0]));
        require(self, 1, fh_ref_of_site(REF_REACH, site[1]));
    }
}

static ref_verdict contacts_exist(void *data)
{
    conditions *self = data;
    for (int i = 0; i < self->count; i++)
        if (fh_ref_sweep_sign(self->sweep, self->names[i]) != self->signs[i]) {
            fh_ref_sweep_hold(self->sweep, self->names[i]);
            return (ref_verdict){.kind = REF_NOTHING};
        }
    for (int i = 0; i < self->count; i++)
        fh_ref_sweep_hold(self->sweep, self->names[i]);
    return (ref_verdict){.kind = REF_HOLDS};
}

static void note_range(void *data, ref_parameter *from, ref_parameter *to, ref_verdict verdict)
{
    conditions *self = data;
    if (verdict.kind == REF_HOLDS) {
        self->ranges[self->range_count][0] = from;
        self->ranges[self->range_count++][1] = to;
    }
}

void fh_ref_trace(ref_tracer *tracer, const ref_contact *contact)
{
    ref_sweep *sweep = &tracer->sweep;
    const fh_carrier *carrier = &contact->carrier;
    fh_ref_sweep_start(sweep, contact);
    tracer->last_stop = tracer->last_tested = NULL;
    tracer->has_contact = false;
    conditions self;
    self.sweep = sweep;
    self.count = self.range_count = 0;
    list_conditions(&self, tracer, contact);
    ref_parameter *from = fh_ref_sweep_fixed(sweep, fh_ref_is_straight(carrier) ? 0 : -1);
    if (carrier->kind == FH_CARRIER_CIRCLE) {
        ref_parameter *top = fh_ref_sweep_fixed(sweep, 0);
        fh_ref_sweep_cover(sweep, from, top, contacts_exist, note_range, &self);
        from = top;
    }
    fh_ref_sweep_cover(sweep, from, fh_ref_sweep_fixed(sweep, 1), contacts_exist, note_range,
                       &self);
    for (int i = 0; i < self.range_count && !tracer->failed; i++) {
        /* Among nearly parallel walls, all happens in a sliver of the chart. */
        if (contact->hand)
            fh_ref_motion_start(&sweep->near, contact, self.ranges[i][0]->near.high);
        fh_ref_prune(tracer, self.ranges[i][0], self.ranges[i][1]);
    }
}

bool fh_ref_is_beyond(const ref_tracer *tracer, uint32_t site)
{
    const fh_carrier *carrier = fh_ref_carrier_of(tracer);
    const uint32_t *own = carrier->site;
    if (carrier->kind == FH_CARRIER_CHORD || carrier->kind == FH_CARRIER_CIRCLE)
        return false;
    return fh_ref_sites_side(tracer->terrain, own[0], own[1], site) >= 0 ||
           (carrier->kind == FH_CARRIER_ELLIPSE &&
            fh_ref_sites_side(tracer->terrain, own[2], own[3], site) >= 0);
}

/* Both corners must be beyond the same line. */
static bool is_wall_beyond(const ref_tracer *tracer, const fh_wall *wall)
{
    const fh_carrier *carrier = fh_ref_carrier_of(tracer);
    if (carrier->kind == FH_CARRIER_CHORD || carrier->kind == FH_CARRIER_CIRCLE)
        return false;
    for (int i = 0; i < (carrier->kind == FH_CARRIER_ELLIPSE ? 4 : 2); i += 2) {
        const uint32_t *own = carrier->site + i;
        if (fh_ref_sites_side(tracer->terrain, own[0], own[1], wall->from) >= 0 &&
            fh_ref_sites_side(tracer->terrain, own[0], own[1], wall->to) >= 0)
            return true;
    }
    return false;
}

/* A circle has been cut into quarters already. */
static void set_heading(ref_sweep *sweep, ref_verdict *verdict)
{
    const ref_contact *contact = &sweep->near.contact;
    const int half = near_sign(sweep->sample->near);
    if (contact->carrier.kind == FH_CARRIER_CIRCLE && half) {
        verdict->heading[0] = contact->chart ? 1 : -1;
        verdict->heading[1] = (int8_t)(verdict->heading[0] * half);
        return;
    }
    for (int axis = 0; axis < 2; axis++) {
        const ref_name name = {REF_VELOCITY, (int8_t)axis, {0}};
        verdict->heading[axis] = (int8_t)fh_ref_sweep_sign(sweep, name);
        if (contact->hand)
            fh_ref_sweep_hold(sweep, name);
    }
}

static ref_verdict is_boundary(void *data)
{
    ref_tracer *tracer = data;
    ref_verdict verdict = fh_ref_is_at_reach(fh_ref_carrier_of(tracer))
                              ? fh_ref_reach_rule(tracer)
                              : fh_ref_ladder_rule(tracer);
    if (verdict.kind == REF_HOLDS)
        set_heading(&tracer->sweep, &verdict);
    return verdict;
}

static void place_stop(ref_stop *stop, ref_sweep *sweep, ref_parameter *at)
{
    ref_near body[2];
    fh_ref_motion_body(body, &sweep->near, at->near);
    if (fh_ref_position_shift(&stop->position, &sweep->terrain->positions[sweep->near.anchor],
                              body))
        return;
    ref_path path;
    fh_ref_path_init(&path);
    fh_ref_motion_path(&path, fh_ref_sweep_exact(sweep));
    fh_ref_position_of_place(&stop->position,
                             &(ref_place){&path, fh_ref_parameter_exact(sweep, at), false},
                             sweep->terrain->level);
    fh_ref_path_clear(&path);
}

/* Makes a stop at the parameter, unless the latest one is there. */
static void add_stop(ref_tracer *tracer, ref_parameter *at)
{
    ref_drawing *drawing = tracer->drawing;
    if (at == tracer->last_stop)
        return;
    if (!FH_RESERVE(drawing->stops, 1) ||
        (!tracer->has_contact && !FH_PUSH(drawing->contacts, tracer->sweep.near.contact))) {
        tracer->failed = true;
        return;
    }
    tracer->has_contact = true;
    tracer->last_stop = at;
    ref_stop *stop = &drawing->stops.items[drawing->stops.count++];
    *stop = (ref_stop){.t = at->near,
                       .equation = fh_ref_parameter_name(at),
                       .contact = (uint32_t)drawing->contacts.count - 1};
    if (!at->is_filtered) {
        stop->exact = flint_malloc(sizeof *stop->exact);
        fh_algebraic_init(stop->exact);
        fh_algebraic_set(stop->exact, at->exact);
    }
    place_stop(stop, &tracer->sweep, at);
}

static void draw(void *data, ref_parameter *from, ref_parameter *to, ref_verdict verdict)
{
    ref_tracer *tracer = data;
    ref_drawing *drawing = tracer->drawing;
    for (int i = 0; i < 2 && verdict.kind != REF_NOTHING; i++) {
        ref_parameter *end = i ? to : from;
        const bool is_new = end != tracer->last_stop && end != tracer->last_tested;
        if (verdict.kind == REF_HOLDS || (is_new && fh_ref_is_pinned(tracer, end)))
            add_stop(tracer, end);
        tracer->last_tested = end;
    }
    if (verdict.kind != REF_HOLDS || tracer->failed)
        return;
    const uint32_t last = (uint32_t)drawing->stops.count - 1;
    const ref_piece piece = {(uint32_t)drawing->contacts.count - 1,
                             {last - 1, last},
                             {verdict.heading[0], verdict.heading[1]},
                             verdict.side};
    tracer->failed = !FH_PUSH(drawing->pieces, piece);
}

void fh_ref_trace_run(ref_tracer *tracer, ref_parameter *from, ref_parameter *to)
{
    ref_list *active = &tracer->active;
    size_t kept = 0;
    for (size_t i = 0; i < active->count; i++) {
        const fh_wall *wall = fh_ref_wall_of(tracer->terrain, active->items[i]);
        if (!(wall ? is_wall_beyond(tracer, wall) : fh_ref_is_beyond(tracer, active->items[i])))
            active->items[kept++] = active->items[i];
    }
    active->count = kept;
    fh_ref_list_sort(active);
    fh_ref_sweep_cover(&tracer->sweep, from, to, is_boundary, draw, tracer);
}
