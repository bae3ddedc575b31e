/* The points where a line meets a circle, which are all its breakpoints. They are found in doubles
 * with an error bound, and exactly where that is too wide. The paper works with angles; doing
 * without them, and the bounds, are ours. */
#include "freespace/points/torus.h"

static void set_key(fh_torus *torus, fh_parameter *parameter)
{
    double y = parameter->y;
    if ((parameter->x > 0) & (fabs(y) <= (FH_FLOAT ? 0 : parameter->error))) {
        const fh_circle_point *axis = &torus->parameters.items[FH_START].point;
        const int above =
            FH_FLOAT ? 0
                     : fh_circle_point_side(&torus->neighbourhood.kernel, &parameter->point, axis);
        y = copysign(y, above);
        if (above == 0) {
            torus->tied = true;
            torus->at_start = parameter->same;
            parameter->same = FH_START;
        }
    }
    parameter->key = fh_key_of(parameter->x, y);
}

bool fh_parameter_add(fh_torus *torus, uint32_t a, uint32_t b, unsigned wanted, uint32_t points[2])
{
    const fh_neighbour *first = a == FH_NONE ? NULL : &torus->neighbourhood.neighbours.items[a];
    const fh_neighbour *second = b == FH_NONE ? NULL : &torus->neighbourhood.neighbours.items[b];
    const uint32_t centre = torus->neighbourhood.centre;
    const fh_neighbour_line through = fh_line_through(first, second);
    const double squared = 1 - through.height * through.height;
    FH_RECORD(circle_meeting,
              &(fh_circle_point){centre, first ? first->site : centre,
                                 second ? second->site : centre,
                                 second ? FH_LINE_CHORD : FH_LINE_BISECTOR, 1},
              squared);
    /* At the foot of the perpendicular |Pa| + |Pb| <= 4, and the height is at most 2. */
    if (FH_FLOAT ? !(squared >= 0)
                 : squared < -32 * through.relative_error && through.relative_error < FH_LOOSEST)
        return false;
    if (!FH_RESERVE(torus->parameters, 2)) {
        torus->out_of_memory = true;
        return false;
    }
    for (int later = 0; later < 2; later++) {
        if (!(wanted >> later & 1))
            continue;
        fh_parameter *parameter = &torus->parameters.items[torus->parameters.count];
        parameter->point =
            (fh_circle_point){centre, first ? first->site : centre, second ? second->site : centre,
                              second ? FH_LINE_CHORD : FH_LINE_BISECTOR, later ? 1 : -1};
        parameter->vertex = FH_NONE;
        parameter->same = (uint32_t)torus->parameters.count;
        if ((FH_FLOAT || squared > 0x1p-30) && fh_parameter_on_line(parameter, &through, squared)) {
            fh_count_decision(torus->neighbourhood.decisions, FH_DECISION_SIGN, FH_BY_DOUBLES);
        } else {
            double direction[2];
            const int meets =
                fh_circle_point_find(&torus->neighbourhood.kernel, &parameter->point, direction);
            if (meets < 0)
                return false;
            torus->tied |= meets == 0;
            parameter->x = direction[0];
            parameter->y = direction[1];
            parameter->error = 0x1p-47;
        }
        set_key(torus, parameter);
        points[later] = (uint32_t)torus->parameters.count++;
    }
    return true;
}

static bool same_name(const fh_circle_point *p, const fh_circle_point *q)
{
    if (p->line != q->line)
        return false;
    if (p->side == q->side)
        return p->a == q->a && p->b == q->b;
    return p->line == FH_LINE_CHORD && p->a == q->b && p->b == q->a;
}

static const fh_precise_point *precise_parameter(fh_torus *torus, uint32_t parameter)
{
    fh_precise_point *known = &torus->precise.items[parameter];
    if (known->x.error < 0)
        *known = fh_precise_circle_point(torus->neighbourhood.sites,
                                         &torus->parameters.items[parameter].point);
    return known;
}

/* By double-doubles, or 0. On a coarse grid, machine integers are quicker. */
static int precise_order(fh_torus *torus, uint32_t p, uint32_t q)
{
    const fh_neighbourhood *neighbourhood = &torus->neighbourhood;
    if (neighbourhood->kernel.stretch)
        return 0;
    if (!FH_RESERVE(torus->precise, torus->parameters.count - torus->precise.count)) {
        torus->out_of_memory = true;
        return 0;
    }
    if (torus->precise.count == 0)
        torus->precise_centre = fh_precise_of_site(neighbourhood->sites, neighbourhood->centre);
    while (torus->precise.count < torus->parameters.count)
        torus->precise.items[torus->precise.count++].x.error = -1;
    return fh_precise_order(&torus->precise_centre, precise_parameter(torus, p),
                            precise_parameter(torus, q));
}

static int exact_order(fh_torus *torus, uint32_t p, uint32_t q)
{
    const int order = precise_order(torus, p, q);
    if (order == 0)
        return fh_circle_point_order(&torus->neighbourhood.kernel,
                                     &torus->parameters.items[p].point,
                                     &torus->parameters.items[q].point);
    fh_count_decision(torus->neighbourhood.decisions, FH_DECISION_ORDER, FH_BY_DOUBLES);
    return order;
}

int fh_parameters_tiebreak(fh_torus *torus, uint32_t p, uint32_t q)
{
    if (p == FH_END || q == FH_END)
        return p == FH_END ? 1 : -1;
    fh_parameter *parameters = torus->parameters.items;
    if (same_name(&parameters[p].point, &parameters[q].point))
        return 0;
    while (parameters[p].same != p)
        p = parameters[p].same;
    while (parameters[q].same != q)
        q = parameters[q].same;
    const int order = FH_FLOAT || p == q ? 0 : exact_order(torus, p, q);
    if (order == 0) {
        torus->tied = true;
        parameters[p < q ? q : p].same = p < q ? p : q;
    }
    return order;
}
