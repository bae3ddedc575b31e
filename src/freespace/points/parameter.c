/* The points where a line meets a circle, which are all its breakpoints. They are found in doubles
 * with an error bound, and exactly where that is too wide. The paper works with angles; doing
 * without them, and the bounds, are ours. */
#include "freespace/points/torus.h"

/* A line by its unit direction, and the centre's signed distance to its left. */
typedef struct {
    double x, y, height;
    double start, end;     /* the positions along it of the two points that define it */
    double relative_error; /* the error of those points, over their distance */
} line;

/* The true line passes within `error` of two known points a and b. Near a point P it is therefore
 * within error * (|Pa| + |Pb|) / |ab| of the computed one. A bisector is within error / |a| at the
 * circle, which is the same formula with |Pa| + |Pb| >= 1. The floor of 2^-47 on the error covers
 * all rounding here and in place(): some 20 roundings of values below 4. */
static line line_of(const fh_neighbour *a, const fh_neighbour *b)
{
    static const fh_neighbour centre = {0};
    const bool bisector = !b;
    a = a ? a : &centre;
    const double dx = bisector ? -a->y : b->x - a->x;
    const double dy = bisector ? a->x : b->y - a->y;
    const double length = sqrt(dx * dx + dy * dy);
    const double inverse = 1 / length;
    line result = {dx * inverse, dy * inverse, 0.5 * length, -0.5, 0.5, 0};
    double error = a->error;
    if (!bisector) {
        result.height = a->x * result.y - a->y * result.x;
        result.start = a->x * result.x + a->y * result.y;
        result.end = result.start + length;
        error = error > b->error ? error : b->error;
    }
    result.relative_error = (error + 0x1p-47) * inverse;
    return result;
}

/* The distance to the line changes along the circle at the rate `half`, the half chord, so an
 * offset of the line moves the intersection by offset / half. While that is below FH_LOOSEST and
 * half^2 above 2^-30, the rate changes by under a thousandth on the way, and 1.25 covers this. */
static bool place(fh_parameter *parameter, const line *through, double squared)
{
    const double half = parameter->point.side * sqrt(squared);
    parameter->x = half * through->x + through->height * through->y;
    parameter->y = half * through->y - through->height * through->x;
    if (FH_FLOAT)
        return true;
    const double offset =
        through->relative_error * (fabs(half - through->start) + fabs(half - through->end));
    parameter->error = 1.25 * offset / fabs(half);
    return parameter->error < FH_LOOSEST && through->relative_error < FH_LOOSEST;
}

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
    const line through = line_of(first, second);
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
        if ((FH_FLOAT || squared > 0x1p-30) && place(parameter, &through, squared)) {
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
    const int order = FH_FLOAT || p == q
                          ? 0
                          : fh_circle_point_order(&torus->neighbourhood.kernel,
                                                  &parameters[p].point, &parameters[q].point);
    if (order == 0) {
        torus->tied = true;
        parameters[p < q ? q : p].same = p < q ? p : q;
    }
    return order;
}
