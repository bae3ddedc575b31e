/* Splits one curve where others can cross it, and classifies its parts by the definition. */
#include "verify/reference/trace.h"

#include "verify/reference/definition.h"
#include "verify/reference/events.h"

/* The work on one chart of one curve. */
typedef struct {
    ref_drawing *drawing;
    const ref_scene *scene;
    const ref_atlas *atlas;
    uint32_t entry;
    const ref_curve *curve;
    int chart;
    ref_path path, sample, probe;
    ref_term velocity[2];
    bool failed;
} tracer;

void fh_ref_drawing_clear(ref_drawing *drawing)
{
    for (size_t i = 0; i < drawing->stops.count; i++) {
        fh_algebraic_clear(&drawing->stops.items[i].t);
        fh_point_clear(&drawing->stops.items[i].point);
        fh_ref_box_clear(&drawing->stops.items[i].box);
    }
    fh_free(drawing->stops.items);
    fh_free(drawing->pieces.items);
    *drawing = (ref_drawing){0};
}

static bool is_stable(tracer *self, const ref_leaf *leaf, const ref_place *place)
{
    bool stable = false;
    self->failed |= !fh_ref_is_stable(self->scene, &leaf->features, place, &stable);
    return stable;
}

/* Are the points just beside the sample stable, this way along an axis? */
static bool is_stable_beside(tracer *self, const ref_leaf *leaf, int axis, int way)
{
    for (int i = 0; i < 3; i++)
        fh_ref_term_set(&self->probe.at[i], &self->sample.at[i]);
    fmpz_set(self->probe.radicand, self->sample.radicand);
    fh_ref_path_aim(&self->probe, axis, way);
    return is_stable(self, leaf, &(ref_place){.path = &self->probe, .after = true});
}

static int find_branch(const tracer *self)
{
    const ref_triple *line = &self->curve->first, *corner = &self->curve->second;
    ref_path at_corner;
    ref_term part[2];
    fh_ref_path_init(&at_corner);
    fh_ref_terms_init(part, 2);
    fh_ref_path_set_triple(&at_corner, corner);
    fh_ref_path_line(&part[0], &at_corner, line);
    fh_ref_line_slack(&part[1], self->scene, &at_corner, line, &part[0]);
    const ref_place place = {.path = &self->sample};
    int branch = 0;
    if (fh_ref_place_sign(&place, &part[1]) >= 0) {
        fh_ref_path_toward(part, &self->sample, corner);
        fh_ref_term_scale(&part[1], &part[1], &line->at[0]);
        fh_ref_term_sub_scaled(&part[1], &part[0], &line->at[1]);
        branch = fh_ref_line_side(line, corner) * fh_ref_place_sign(&place, &part[1]);
    }
    fh_ref_path_clear(&at_corner);
    fh_ref_terms_clear(part, 2);
    return branch;
}

/* Chords are not cut by each other, so a sample can fall on another one. */
static bool sample_is_on_a_chord(const tracer *self, const ref_leaf *leaf)
{
    for (size_t i = 0; i < leaf->contacts.count && self->curve->kind == REF_LINE; i++)
        if (leaf->contacts.items[i].kind == FH_CARRIER_CHORD && leaf->curves[i] != self->entry &&
            !fh_ref_place_side(&(ref_place){.path = &self->sample},
                               &self->atlas->entries.items[leaf->curves[i]].curve.first))
            return true;
    return false;
}

/* Sets t and the sample between two events, on no other curve. NULL if that is in no leaf. */
static const ref_leaf *pick_sample(tracer *self, fh_algebraic *t, ref_event *from, ref_event *to)
{
    const ref_leaf *leaf = NULL;
    fmpq_t between;
    fmpq_init(between);
    do {
        fh_algebraic_between(between, &from->t, leaf ? t : &to->t);
        fh_algebraic_set_fmpq(t, between);
        fh_ref_path_set_value(&self->sample, &self->path, between);
        leaf = fh_ref_atlas_locate(self->atlas, self->entry, &(ref_place){.path = &self->sample});
    } while (leaf && sample_is_on_a_chord(self, leaf));
    fmpq_clear(between);
    return leaf;
}

static bool classify_sample(tracer *self, const ref_leaf *leaf, fh_algebraic *t, ref_piece *piece)
{
    const ref_place sample = {.path = &self->sample};
    for (int axis = 0; axis < 2; axis++)
        piece->heading[axis] =
            fh_ref_place_sign(&(ref_place){&self->path, t, false}, &self->velocity[axis]);
    const int across = piece->heading[0] != 0;
    const int leftward = across ? piece->heading[0] : -piece->heading[1];
    const bool left = is_stable_beside(self, leaf, across, leftward);
    const bool right = is_stable_beside(self, leaf, across, -leftward);
    if (left == right && (left || !is_stable(self, leaf, &sample)))
        return false;
    piece->side = (int)left - (int)right;
    piece->branch = self->curve->kind == REF_CONCHOID ? find_branch(self) : 0;
    return true;
}

/* Nothing changes between two events, so one parameter decides. False if it is no boundary. */
static bool classify(tracer *self, ref_event *from, ref_event *to, ref_piece *piece)
{
    fh_algebraic t;
    fh_algebraic_init(&t);
    const ref_leaf *leaf = pick_sample(self, &t, from, to);
    const bool is_boundary = leaf && classify_sample(self, leaf, &t, piece);
    fh_algebraic_clear(&t);
    return is_boundary;
}

/* Is the event stable, and the path unstable right after it? Every isolated point is such. */
static bool stands_alone(tracer *self, ref_event *event)
{
    ref_place place = {&self->path, &event->t, false};
    const ref_leaf *leaf = fh_ref_atlas_locate(self->atlas, self->entry, &place);
    if (!leaf || !is_stable(self, leaf, &place))
        return false;
    place.after = true;
    return !is_stable(self, leaf, &place);
}

static void add_stop(tracer *self, ref_event *event)
{
    if (!FH_PUSH(self->drawing->stops, (ref_stop){.node = FH_NONE})) {
        self->failed = true;
        return;
    }
    ref_stop *stop = &self->drawing->stops.items[self->drawing->stops.count - 1];
    fh_algebraic_init(&stop->t);
    fh_point_init(&stop->point);
    fh_ref_place_box(&stop->box, &(ref_place){&self->path, &event->t, false}, self->scene->level);
    fh_algebraic_set(&stop->t, &event->t);
    fh_ref_event_point(&stop->point, self->scene, self->curve, &self->path, event);
}

static void walk_events(tracer *self, ref_events *events)
{
    bool arrives = false;
    for (size_t i = 0; i < events->count && !self->failed; i++) {
        ref_event *event = &events->items[i];
        const uint32_t stop = (uint32_t)self->drawing->stops.count;
        ref_piece piece = {.entry = self->entry, .stop = {stop, stop + 1}, .chart = self->chart};
        const bool leaves = i + 1 < events->count && classify(self, event, event + 1, &piece);
        if (arrives || leaves || (event->marked && stands_alone(self, event)))
            add_stop(self, event);
        if (leaves && !FH_PUSH(self->drawing->pieces, piece))
            self->failed = true;
        arrives = leaves;
    }
}

/* Among walls the equations are dear, and it pays to find where a chart is near its leaves. */
static bool find_window(const tracer *self, ref_window *window)
{
    if (fh_ref_curve_is_straight(self->curve))
        return true;
    *window = (ref_window){-REF_WINDOW_UNITS, REF_WINDOW_UNITS};
    if (!self->scene->wall_count)
        return true;
    ref_box box = {0};
    const slong level = fh_ref_atlas_bounds(&box, self->atlas, self->entry);
    const bool is_near = fh_ref_window_narrow(window, &self->path, &box, level);
    fh_ref_box_clear(&box);
    return is_near;
}

/* The ends of the window, the poles, and where a coordinate turns back. */
static bool add_own_events(const tracer *self, ref_events *events)
{
    const ref_window window = events->window;
    if (fh_ref_curve_is_straight(self->curve))
        return true;
    if (!fh_ref_events_add_fixed(events, window.low) ||
        !fh_ref_events_add_fixed(events, window.high))
        return false;
    if (self->curve->kind == REF_CIRCLE)
        return window.low > 0 || window.high < 0 || fh_ref_events_add_fixed(events, 0);
    return fh_ref_events_add_zeros(events, &self->path, &self->path.at[2], NULL, false) &&
           fh_ref_events_add_zeros(events, &self->path, &self->velocity[0], NULL, false) &&
           fh_ref_events_add_zeros(events, &self->path, &self->velocity[1], NULL, false);
}

static void trace_chart(tracer *self, const ref_list *neighbours)
{
    const ref_entry *own = &self->atlas->entries.items[self->entry];
    ref_events events = {0};
    fh_ref_curve_path(&self->path, self->scene, self->curve, self->chart);
    if (!find_window(self, &events.window))
        return;
    ref_term equation;
    fh_ref_terms_init(&equation, 1);
    for (int axis = 0; axis < 2; axis++)
        fh_ref_path_velocity(&self->velocity[axis], &self->path, axis);
    self->failed |= !add_own_events(self, &events);
    for (size_t i = 0; i < neighbours->count && !self->failed; i++) {
        const ref_entry *other = &self->atlas->entries.items[neighbours->items[i]];
        /* An isolated point that is no site has footholds at full reach on two curves, since with
         * fewer the body can slide along. The earlier of the two looks for it. */
        const bool may_isolate = own->at_reach && other->at_reach && own < other;
        fh_ref_curve_equation(&equation, self->scene, &other->curve, &self->path);
        self->failed |=
            !fh_ref_events_add_zeros(&events, &self->path, &equation, &other->curve, may_isolate);
    }
    walk_events(self, &events);
    fh_ref_events_clear(&events);
    fh_ref_terms_clear(&equation, 1);
}

/* A site has one event, on a path that leaves it in any direction. */
static void trace_site(tracer *self)
{
    ref_event event = {0};
    fh_algebraic_init(&event.t);
    fh_ref_path_set_triple(&self->path, &self->curve->first);
    fh_ref_path_aim(&self->path, 0, 1);
    if (stands_alone(self, &event))
        add_stop(self, &event);
    fh_algebraic_clear(&event.t);
}

bool fh_ref_trace(ref_drawing *drawing, const ref_scene *scene, const ref_atlas *atlas,
                  uint32_t entry)
{
    tracer self = {.drawing = drawing, .scene = scene, .atlas = atlas, .entry = entry};
    self.curve = &atlas->entries.items[entry].curve;
    fh_ref_path_init(&self.path);
    fh_ref_path_init(&self.sample);
    fh_ref_path_init(&self.probe);
    fh_ref_terms_init(self.velocity, 2);
    ref_list neighbours = {0};
    if (self.curve->kind == REF_SITE) {
        trace_site(&self);
    } else {
        const int charts = fh_ref_curve_is_straight(self.curve) ? 1 : 2;
        self.failed = !fh_ref_atlas_neighbours(atlas, entry, &neighbours);
        for (self.chart = 0; self.chart < charts && !self.failed; self.chart++)
            trace_chart(&self, &neighbours);
    }
    fh_free(neighbours.items);
    fh_ref_path_clear(&self.path);
    fh_ref_path_clear(&self.sample);
    fh_ref_path_clear(&self.probe);
    fh_ref_terms_clear(self.velocity, 2);
    return !self.failed;
}
