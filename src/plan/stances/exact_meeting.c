/* The sides bound a convex polygon Q. A point's *power* for a disk is its squared distance to the
 * centre less the squared radius. The largest of the powers is strictly convex, so it is least at
 * one point of Q, and the tripods meet just if it is not positive there. Two powers are equal on a
 * line, the disks' radical axis. So that point is a centre, or the projection of one on a side or
 * an axis, or a crossing of two such lines: these are the candidates.
 *
 * Without a margin all of them are rational. With one, if no candidate is strictly inside all
 * disks, or Q is a point, the tripods meet in one point. Otherwise they meet in an area, or in a
 * stretch of Q where that is a segment. Such a segment is on a rational line, since two opposite
 * sides with a normal n coincide only if 2 M |n| is rational. Both hold rational points. */
#include "plan/stances/exact_meeting.h"

#include "plan/stances/constraints.h"

enum { MOST_AXES = 6, MOST_POLYGON_CORNERS = 28 };

typedef struct {
    fh_constraints constraints;
    fh_root_point candidate;
    fh_root_point inner; /* in Q and strictly inside the disks, if `has_inner` */
    bool met, has_inner;
    fh_vector place; /* scaled */
} meeting;

/* True if the candidate is a rational point of the meeting, which is then the place. */
static bool try_candidate(meeting *state)
{
    if (!fh_constraints_sides_hold(&state->constraints, &state->candidate))
        return false;
    const int inside = fh_constraints_disks_sign(&state->constraints, &state->candidate);
    if (inside < 0)
        return false;
    state->met = true;
    if (inside > 0 && !state->has_inner) {
        fh_root_point_set(&state->inner, &state->candidate);
        state->has_inner = true;
    }
    return fh_root_point_get_vector(&state->place, &state->candidate);
}

static bool try_crossing(meeting *state, const fh_root_line *a, const fh_root_line *b)
{
    return fh_root_lines_cross(&state->candidate, a, b) && try_candidate(state);
}

/* Projects the point xy / denominator on a line. */
static bool try_projection(meeting *state, const fh_root_line *line, const fmpz xy[2],
                           const fmpz_t denominator)
{
    fh_root_line across = {.level = 0};
    fmpz_neg(across.normal, line->normal + 1);
    fmpz_set(across.normal + 1, line->normal);
    for (int axis = 0; axis < 2; axis++) {
        fmpz_addmul(&across.level, across.normal + axis, xy + axis);
        fmpz_mul(across.normal + axis, across.normal + axis, denominator);
    }
    const bool found = try_crossing(state, line, &across);
    fh_root_line_clear(&across);
    return found;
}

static bool try_point(meeting *state, const fmpz xy[2], const fmpz_t denominator)
{
    fh_root_point_clear(&state->candidate);
    state->candidate = (fh_root_point){.denominator = 0};
    fmpz_set(state->candidate.terms[0], xy);
    fmpz_set(state->candidate.terms[1], xy + 1);
    fmpz_set(&state->candidate.denominator, denominator);
    return try_candidate(state);
}

static void set_radical_axis(fh_root_line *line, const fh_constraints *constraints, int i, int j)
{
    fmpz_sub(&line->level, &constraints->radii_squared[i], &constraints->radii_squared[j]);
    for (int axis = 0; axis < 2; axis++) {
        const fmpz *a = &constraints->centres[i][axis], *b = &constraints->centres[j][axis];
        fmpz_sub(line->normal + axis, b, a);
        fmpz_mul_2exp(line->normal + axis, line->normal + axis, 1);
        fmpz_addmul(&line->level, b, b);
        fmpz_submul(&line->level, a, a);
    }
}

static bool try_all_candidates(meeting *state)
{
    const fh_constraints *constraints = &state->constraints;
    const fmpz one = 1;
    fh_root_line axes[MOST_AXES] = {{.level = 0}};
    const fh_root_line *lines[8 + MOST_AXES];
    int count = 0, axis_count = 0;
    for (; count < constraints->side_count; count++)
        lines[count] = &constraints->sides[count];
    bool found = false;
    for (int i = 0; i < FH_LEGS && !found; i++) {
        found = try_point(state, constraints->centres[i], &one);
        for (int j = 0; j < i; j++) {
            set_radical_axis(&axes[axis_count], constraints, i, j);
            lines[count++] = &axes[axis_count++];
        }
    }
    for (int i = 0; i < count && !found; i++) {
        for (int j = 0; j < i && !found; j++)
            found = try_crossing(state, lines[i], lines[j]);
        for (int disk = 0; disk < FH_LEGS && !found; disk++)
            found = try_projection(state, lines[i], constraints->centres[disk], &one);
    }
    for (int i = 0; i < axis_count; i++)
        fh_root_line_clear(&axes[i]);
    return found;
}

/* Adds 2^bits times the point to `sum`, with an error that does not grow with `bits`. */
static void add_approximation(fmpz sum[2], const fh_root_point *point, flint_bitcnt_t bits)
{
    fmpz total = 0, root = 0;
    for (int axis = 0; axis < 2; axis++) {
        fmpz_mul_2exp(&total, point->terms[axis], bits);
        for (int i = 0; i < 2; i++) {
            fmpz_mul_2exp(&root, &point->radicands[i], 2 * bits);
            fmpz_sqrt(&root, &root);
            fmpz_addmul(&total, &root, &point->terms[axis][i + 1]);
        }
        fmpz_fdiv_q(&total, &total, &point->denominator);
        fmpz_add(sum + axis, sum + axis, &total);
    }
    fmpz_clear(&total);
    fmpz_clear(&root);
}

/* A mean of the inner point, with weight 2^k, and of Q's corners, with weight 1 each, is inside the
 * disks for large k, and some 2^-k inside Q, or inside its segment. It is found to about 2^-2k. */
static void find_rational_place(meeting *state, const fh_root_point *corners, int count)
{
    fmpz sum[2] = {0, 0}, denominator = 0;
    bool found = false;
    for (flint_bitcnt_t k = 4; !found; k *= 2) {
        fmpz_zero(sum);
        fmpz_zero(sum + 1);
        add_approximation(sum, &state->inner, 3 * k);
        for (int i = 0; i < count; i++)
            add_approximation(sum, &corners[i], 2 * k);
        fmpz_one(&denominator);
        fmpz_mul_2exp(&denominator, &denominator, k);
        fmpz_add_ui(&denominator, &denominator, (ulong)count);
        fmpz_mul_2exp(&denominator, &denominator, 2 * k);
        found = try_point(state, sum, &denominator);
        for (int i = 0; i < state->constraints.side_count && !found; i++)
            found = try_projection(state, &state->constraints.sides[i], sum, &denominator);
    }
    fmpz_clear(sum);
    fmpz_clear(sum + 1);
    fmpz_clear(&denominator);
}

/* For tripods that have an inner point: whether they meet in more than that. */
static bool meet_widely(meeting *state, bool wants_place)
{
    const fh_constraints *constraints = &state->constraints;
    fh_root_point corners[MOST_POLYGON_CORNERS + 1] = {{.denominator = 0}};
    int count = 0;
    bool wide = false;
    for (int i = 0; i < constraints->side_count; i++)
        for (int j = 0; j < i; j++)
            if (fh_root_lines_cross(&corners[count], &constraints->sides[i],
                                    &constraints->sides[j]) &&
                fh_constraints_sides_hold(constraints, &corners[count]))
                wide |= !fh_root_points_equal(&corners[count++], &state->inner);
    if (wide && wants_place)
        find_rational_place(state, corners, count);
    for (int i = 0; i <= count; i++)
        fh_root_point_clear(&corners[i]);
    return wide;
}

fh_meeting fh_tripods_meet(const fh_robot_model *model, const fh_tripod *first,
                           const fh_tripod *next, fh_vector *place)
{
    meeting state = {.met = false};
    fh_constraints_init(&state.constraints, model, first, next);
    fh_vector_init(&state.place);
    const bool rational =
        try_all_candidates(&state) || (state.has_inner && meet_widely(&state, place != NULL));
    if (rational && place) {
        mpq_inv(state.constraints.scale, state.constraints.scale);
        fh_vector_advance(place, &state.constraints.origin, state.constraints.scale, &state.place);
    }
    fh_vector_clear(&state.place);
    fh_root_point_clear(&state.candidate);
    fh_root_point_clear(&state.inner);
    fh_constraints_clear(&state.constraints);
    if (rational)
        return FH_MEET_RATIONALLY;
    return state.met ? FH_MEET_IRRATIONALLY : FH_MEET_NOWHERE;
}

bool fh_tripod_supports(const fh_robot_model *model, const fh_tripod *tripod,
                        const fh_vector *place)
{
    fh_vector buffers[FH_LEGS];
    const fh_vector *feet[FH_LEGS];
    for (int leg = 0; leg < FH_LEGS; leg++) {
        fh_vector_init(&buffers[leg]);
        feet[leg] =
            tripod->feet[leg] ? fh_foot_value(model, tripod->feet[leg], &buffers[leg]) : NULL;
    }
    const bool supported = fh_robot_supports(model->robot, feet, place);
    for (int leg = 0; leg < FH_LEGS; leg++)
        fh_vector_clear(&buffers[leg]);
    return supported;
}
