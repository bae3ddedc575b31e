/* The caller's curves, split at the origin and handed to the merge. */
#include "envelope/envelope.h"

#include "base/argument.h"
#include "base/context.h"

fh_envelope *fh_envelope_new(fh_envelope_order order, fh_envelope_compare compare,
                             fh_envelope_meet meet, size_t origin, void *user)
{
    fh_envelope *envelope = fh_allocate(1, sizeof *envelope);
    if (envelope)
        *envelope = (fh_envelope){
            .order = order, .compare = compare, .meet = meet, .origin = origin, .user = user};
    return envelope;
}

void fh_envelope_free(fh_envelope *envelope)
{
    if (!envelope)
        return;
    fh_free(envelope->parts.items);
    fh_free(envelope->ties.items);
    fh_free(envelope->rows.items);
    fh_free(envelope->curves.items);
    fh_free(envelope);
}

/* Checks a call that adds to a curve, and makes room for the two parts it may add. */
static fh_status admit(fh_context *context, fh_envelope *envelope, size_t curve, size_t from,
                       size_t to)
{
    if (!envelope)
        return fh_null_argument(context, "envelope");
    if (!envelope->order || !envelope->compare || !envelope->meet)
        return FH_FAIL(context, FH_ERROR_INPUT, "an envelope needs all three callbacks");
    if ((curve | from | to | envelope->origin) >= FH_ENVELOPE_LIMIT)
        return FH_FAIL(context, FH_ERROR_INPUT, "curves and parameters must be below 2^31");
    return FH_RESERVE(envelope->parts, 2) ? FH_OK : fh_out_of_memory(context);
}

fh_status fh_envelope_add_point(fh_context *context, fh_envelope *envelope, size_t curve,
                                size_t parameter)
{
    const fh_status status = admit(context, envelope, curve, parameter, parameter);
    if (status == FH_OK)
        envelope->parts.items[envelope->parts.count++] =
            (fh_envelope_part){{{(uint32_t)parameter, (uint32_t)curve, FH_NONE}}, 1};
    return status;
}

fh_status fh_envelope_add_arc(fh_context *context, fh_envelope *envelope, size_t curve, size_t from,
                              size_t to, fh_envelope_ends ends)
{
    const fh_status status = admit(context, envelope, curve, from, to);
    if (status != FH_OK)
        return status;
    const uint32_t label = (uint32_t)curve;
    const fh_break first = {(uint32_t)from, ends & FH_ENDS_FROM ? label : FH_NONE, label};
    const fh_break last = {(uint32_t)to, ends & FH_ENDS_TO ? label : FH_NONE, FH_NONE};
    fh_envelope_part *part = envelope->parts.items + envelope->parts.count++;
    if (envelope->order(envelope->user, from, to) < 0) {
        *part = (fh_envelope_part){{first, last}, 2};
        return FH_OK;
    }
    part[0] = (fh_envelope_part){{first, {FH_ENVELOPE_END, FH_NONE, FH_NONE}}, 2};
    part[1] = envelope->order(envelope->user, envelope->origin, to) == 0
                  ? (fh_envelope_part){{last}, 1}
                  : (fh_envelope_part){{{(uint32_t)envelope->origin, label, label}, last}, 2};
    envelope->parts.count++;
    return FH_OK;
}

/* One computation. After a failure the merge runs out without asking for further meetings. */
typedef struct {
    fh_context *context;
    fh_envelope *envelope;
    int direction;
    fh_status status;
} run;

static int order(void *family, uint32_t p, uint32_t q)
{
    const fh_envelope *envelope = ((run *)family)->envelope;
    if (p == FH_ENVELOPE_END || q == FH_ENVELOPE_END)
        return (p == FH_ENVELOPE_END) - (q == FH_ENVELOPE_END);
    return p == q ? 0 : envelope->order(envelope->user, p, q);
}

static uint32_t curve_of(const fh_envelope *envelope, uint32_t label)
{
    return label < FH_ENVELOPE_LIMIT ? label
                                     : envelope->ties.items[label - FH_ENVELOPE_LIMIT].curve;
}

static uint32_t winner(run *self, uint32_t a, uint32_t b, uint32_t parameter, int after)
{
    fh_envelope *envelope = self->envelope;
    const fh_envelope_tie tie = {a, b, curve_of(envelope, a)};
    const uint32_t other = curve_of(envelope, b);
    if (self->status != FH_OK || a == b)
        return a;
    const int sign = tie.curve == other
                         ? 0
                         : envelope->compare(envelope->user, tie.curve, other, parameter, after);
    if (sign != 0)
        return (sign < 0) == (self->direction > 0) ? a : b;
    if (envelope->ties.count == FH_ENVELOPE_LIMIT - 1 || !FH_PUSH(envelope->ties, tie)) {
        self->status = fh_out_of_memory(self->context);
        return a;
    }
    return FH_ENVELOPE_LIMIT + (uint32_t)envelope->ties.count - 1;
}

static uint32_t lower_at(void *family, uint32_t a, uint32_t b, uint32_t parameter)
{
    return winner(family, a, b, parameter, 0);
}

static uint32_t lower_after(void *family, uint32_t a, uint32_t b, uint32_t from, uint32_t *until)
{
    run *self = family;
    const fh_envelope *envelope = self->envelope;
    const uint32_t first = curve_of(envelope, a);
    const uint32_t second = curve_of(envelope, b);
    size_t next = 0;
    const int found = self->status == FH_OK && first != second
                          ? envelope->meet(envelope->user, first, second, from, &next)
                          : 0;
    if (found < 0)
        self->status = FH_FAIL(self->context, FH_CANCELLED, "the meeting callback failed");
    else if (found > 0 && (next >= FH_ENVELOPE_LIMIT || order(self, from, (uint32_t)next) >= 0))
        self->status = FH_FAIL(self->context, FH_ERROR_INPUT,
                               "the meeting callback gave no later parameter below 2^31");
    else if (found > 0 && order(self, (uint32_t)next, *until) < 0)
        *until = (uint32_t)next;
    return winner(self, a, b, from, 1);
}

fh_status fh_envelope_compute(fh_context *context, fh_envelope *envelope, fh_envelope_side side)
{
    if (!envelope)
        return fh_null_argument(context, "envelope");
    static const fh_family callers = {order, lower_after, lower_at};
    run self = {context, envelope, side == FH_ENVELOPE_UPPER ? -1 : 1, FH_OK};
    envelope->ties.count = envelope->rows.count = envelope->curves.count = 0;

    fh_diagrams diagrams = {0};
    bool room = true;
    for (size_t i = 0; room && i < envelope->parts.count; i++) {
        const fh_envelope_part *part = &envelope->parts.items[i];
        room = fh_diagrams_add(&diagrams, part->breaks, part->count);
    }
    room = room && fh_diagrams_lower(&callers, &self, &diagrams);
    if (room && self.status == FH_OK)
        room = fh_envelope_tabulate(envelope, diagrams.breaks.items, diagrams.breaks.count);
    fh_diagrams_clear(&diagrams);
    if (room)
        return self.status;
    envelope->rows.count = 0;
    return fh_out_of_memory(context);
}
