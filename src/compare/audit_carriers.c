/* Holds the float build's decisions along the carriers of walls against the exact polynomials. For
 * each predicate it claims a sign between each two roots, and then it orders those roots. */
#include "compare/audit.h"
#include "predicates/carriers/poly_filter.h"

/* A root in doubles stands for the nearest exact one, if that is this close. The window is halved
 * until it holds only one. */
#define CLOSE_ROOTS 1e-4

/* As in audit.c. A sign is easier to read than an order, unless it is not that of its own value. */
#define SIGN_HANDICAP 1e-6
#define ORDER_HANDICAP 2e-6
#define MISMATCH_HANDICAP 1e-5

enum { SAMPLES = 16, NARROWINGS = 30 };

static double polynomial_at(const fh_poly_filter *polynomial, double t)
{
    double value = polynomial->coefficient[polynomial->degree];
    for (int i = polynomial->degree - 1; i >= 0; i--)
        value = value * t + polynomial->coefficient[i];
    return value;
}

static void offer_at(fh_audit *audit, const fh_wrong_decision *decision,
                     const fh_wall_carrier *carrier, double t, double handicap)
{
    fh_motion motion;
    audit->rounded.used = 0;
    fh_motion_start(&motion, &audit->rounded, carrier);
    fh_motion_add_parts(&motion, &audit->rounded, FH_MOTION_PLACE);
    const double *anchor = &audit->canonical->sites.xy[2 * (size_t)motion.anchor];
    const double weight = polynomial_at(&motion.weight->filter, t);
    const double place[2] = {anchor[0] + polynomial_at(&motion.place.x->filter, t) / weight,
                             anchor[1] + polynomial_at(&motion.place.y->filter, t) / weight};
    if (weight > 0 && isfinite(place[0] + place[1] + decision->value))
        fh_audit_offer(audit, decision, place, place, handicap);
}

typedef struct {
    fh_audit *audit;
    const fh_wall_carrier *carrier;
    const fh_wall_predicate *predicate;
    const fh_poly_filter *rounded;
    const fh_poly_expr *exact;
} claim;

static void offer_sign(const claim *self, double t, int claimed, int truth)
{
    fh_wrong_decision decision = {
        .value = polynomial_at(self->rounded, t), .float_sign = claimed, .true_sign = truth};
    fh_word_carrier_sign(&decision, self->carrier, self->predicate);
    offer_at(self->audit, &decision, self->carrier, t,
             FH_SIGN(decision.value) == claimed ? SIGN_HANDICAP : MISMATCH_HANDICAP);
}

static bool sign_holds(const claim *self, double t, int claimed)
{
    fmpq_t parameter;
    fmpq_init(parameter);
    fh_fmpq_set_double(parameter, t);
    const int truth = fh_expr_sign_at(&self->audit->arena, self->exact, parameter);
    fmpq_clear(parameter);
    if (truth != claimed)
        offer_sign(self, t, claimed, truth);
    return truth == claimed;
}

/* A sign that is wrong in the middle is tried all along, to find it nearer to a difference. */
static void audit_range(const claim *self, double low, double high, int claimed)
{
    const double middle = low + (high - low) / 2;
    if (!(low < middle && middle < high) || sign_holds(self, middle, claimed))
        return;
    for (int i = 0; i < SAMPLES; i++) {
        const double t = low + (high - low) * (i + 0.5) / SAMPLES;
        if (low < t && t < high)
            (void)sign_holds(self, t, claimed);
    }
}

/* At an exact root that is near none of those claimed, the true sign is 0. */
static void audit_missed_roots(const claim *self, const fh_poly_filter_roots *claimed,
                               const double window[2])
{
    fh_algebraic *roots = NULL;
    const size_t count =
        fh_expr_roots(&self->audit->arena, &roots, self->exact, window[0], window[1]);
    for (size_t i = 0; i < count; i++) {
        fh_algebraic_refine(&roots[i], 56);
        const double t = fmpq_get_d(roots[i].low);
        int before = 0;
        while (before < claimed->count && claimed->low[before] < t - CLOSE_ROOTS)
            before++;
        const bool missed = before == claimed->count || claimed->low[before] > t + CLOSE_ROOTS;
        if (missed && claimed->signs[before] != 0)
            offer_sign(self, t, claimed->signs[before], 0);
    }
    fh_algebraic_roots_free(roots, count);
}

void fh_audit_carrier_roots(void *user, const fh_motion *motion, const fh_wall_predicate *predicate,
                            const fh_poly_filter *polynomial, const fh_poly_filter_roots *roots,
                            const double window[2])
{
    fh_audit *audit = user;
    if (!fh_audit_concerns(audit, motion->carrier.site[0], motion->carrier.site[1]))
        return;
    fh_motion exact;
    const claim self = {
        audit, &motion->carrier, predicate, polynomial,
        fh_wall_predicate_exact(&audit->arena, &exact, &motion->carrier, predicate)};
    for (int i = 0; i <= roots->count; i++)
        audit_range(&self, i > 0 ? roots->low[i - 1] : window[0],
                    i < roots->count ? roots->low[i] : window[1], roots->signs[i]);
    audit_missed_roots(&self, roots, window);
}

bool fh_audit_identify(fh_audit *audit, fh_event *event, fh_algebraic *parameter)
{
    fh_root_name *root = &event->root;
    const double t = root->low;
    fh_motion motion;
    bool has_several = root->predicate.kind != FH_WALL_NOTHING;
    for (int i = 0; has_several && i < NARROWINGS; i++) {
        const double margin = ldexp(CLOSE_ROOTS, -i);
        *root = (fh_root_name){t - margin, t + margin, root->predicate, 1};
        has_several = fh_event_parameter(parameter, &audit->arena, &motion, event);
    }
    root->ordinal = 0;
    return !has_several && fh_event_parameter(parameter, &audit->arena, &motion, event);
}

void fh_audit_carrier_order(void *user, const fh_motion *motion, const fh_wall_predicate *a,
                            double at_a, const fh_wall_predicate *b, double at_b)
{
    fh_audit *audit = user;
    const fh_wall_carrier *carrier = &motion->carrier;
    if (a == b || !(fabs(at_a - at_b) < CLOSE_ROOTS) ||
        !fh_audit_concerns(audit, carrier->site[0], carrier->site[1]))
        return;
    fh_algebraic first, second;
    fh_algebraic_init(&first);
    fh_algebraic_init(&second);
    fh_wrong_decision decision = {.value = at_a - at_b, .float_sign = FH_SIGN(at_a - at_b)};
    if (fh_audit_identify(audit, &(fh_event){{at_a, at_a, *a, 0}, *carrier, at_a}, &first) &&
        fh_audit_identify(audit, &(fh_event){{at_b, at_b, *b, 0}, *carrier, at_b}, &second)) {
        decision.true_sign = fh_algebraic_compare(&first, &second);
        if (decision.true_sign != decision.float_sign) {
            fh_word_carrier_order(&decision, carrier, a, b);
            offer_at(audit, &decision, carrier, at_a, ORDER_HANDICAP);
        }
    }
    fh_algebraic_clear(&first);
    fh_algebraic_clear(&second);
}
