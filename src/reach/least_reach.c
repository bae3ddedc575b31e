/* The public calls for the least reach: they check their arguments, and turn numbers into text. */
#include "reach/least_reach.h"

#include "base/argument.h"
#include "base/host.h"
#include "reach/bracket.h"
#include "reach/solve.h"

#include <string.h>

/* "sqrt(Q)", unless the root is rational. NULL when memory runs out. */
static char *reach_text(mpq_srcptr squared)
{
    static const char opening[] = "sqrt(";
    mpq_t root;
    mpq_init(root);
    const bool rational = fh_rational_root(root, squared, 0, FH_DOWN);
    fh_number number = fh_number_from_mpq(rational ? root : squared);
    mpq_clear(root);
    const size_t start = rational ? 0 : sizeof opening - 1;
    const size_t length = fh_number_format(NULL, 0, &number);
    char *text = fh_allocate_zeroed(start + length + 2, 1);
    if (text) {
        memcpy(text, opening, start);
        fh_number_format(text + start, length + 1, &number);
        text[start + length] = rational ? '\0' : ')';
    }
    fh_number_clear(&number);
    return text;
}

static bool set_pair(fh_least_reach *least, fh_number numbers[2], const fh_vector *pair)
{
    for (int i = 0; i < 2; i++)
        numbers[i] = fh_number_from_mpq(pair->xy[i]);
    return fh_point_texts_add(&least->texts, numbers);
}

/* False when memory runs out. */
static bool describe(fh_least_reach *least, fh_reach_solution *solution, long digits)
{
    mpq_t *squares = solution->squares.xy;
    least->outside_end = solution->outside_end;
    if (least->outside_end != FH_NONE)
        return true;
    least->has_neck = mpq_sgn(squares[1]) > 0;
    least->neck_is_exact = solution->neck_is_exact;
    if (mpq_equal(squares[0], squares[1]) && !(least->reach = reach_text(squares[0])))
        return false;
    fh_reach_round(squares[0], squares[0], digits, FH_DOWN);
    fh_reach_round(squares[1], squares[1], digits, FH_UP);
    return set_pair(least, least->bounds, &solution->squares) &&
           set_pair(least, least->neck, &solution->neck);
}

static fh_status solve(fh_context *context, const fh_canonical_terrain *terrain, long digits,
                       fh_least_reach *least)
{
    fh_vector ends[2];
    fh_reach_solution solution = {0};
    fh_vector *const vectors[] = {&ends[0], &ends[1], &solution.squares, &solution.neck};
    for (size_t i = 0; i < sizeof vectors / sizeof(fh_vector *); i++)
        fh_vector_init(vectors[i]);
    for (int end = 0; end < 2; end++)
        fh_coordinates_get_vector(&ends[end], least->ends[end]);
    fh_status status = fh_reach_solve(context, terrain, ends, digits, &solution);
    if (status == FH_OK && !describe(least, &solution, digits))
        status = fh_out_of_memory(context);
    for (size_t i = 0; i < sizeof vectors / sizeof(fh_vector *); i++)
        fh_vector_clear(vectors[i]);
    return status;
}

static fh_status answer(fh_context *context, const fh_reach_request *request, fh_least_reach *least)
{
    if (request->digits < 1 || request->digits > FH_MOST_REACH_DIGITS)
        return FH_FAIL(context, FH_ERROR_INPUT, "digits must be from 1 to %d",
                       FH_MOST_REACH_DIGITS);
    fh_status status = FH_OK;
    for (int end = 0; end < 2 && status == FH_OK; end++) {
        const int given = end && (request->texts[1] || request->doubles[1]);
        const char *role = given ? "the goal" : "the start";
        status = request->texts[given] ? fh_coordinates_from_text(context, least->ends[end], role,
                                                                  request->texts[given])
                                       : fh_coordinates_from_doubles(context, least->ends[end],
                                                                     role, request->doubles[given]);
    }
    fh_canonical_terrain *built = NULL;
    if (status == FH_OK && !request->canonical)
        status = fh_canonical_terrain_build_unit(context, &built, request->terrain);
    if (status == FH_OK)
        status = solve(context, built ? built : request->canonical, request->digits, least);
    fh_canonical_terrain_free(built);
    return status;
}

fh_status fh_least_reach_answer(fh_context *context, const fh_reach_request *request,
                                fh_least_reach **least)
{
    if (least)
        *least = NULL;
    if ((!request->terrain && !request->canonical) ||
        (!request->texts[0] && !request->doubles[0]) || !least)
        return fh_null_argument(context, "terrain, from or least");
    *least = fh_allocate_zeroed(1, sizeof **least);
    if (!*least)
        return fh_out_of_memory(context);
    fh_host host;
    fh_host_enter(&host);
    const fh_status status = answer(context, request, *least);
    fh_host_leave(&host);
    if (status != FH_OK) {
        fh_least_reach_free(*least);
        *least = NULL;
    }
    return status;
}

fh_status fh_least_reach_compute(fh_context *context, const fh_terrain *terrain,
                                 const double from[2], const double to[2], unsigned digits,
                                 fh_least_reach **least)
{
    const fh_reach_request request = {.terrain = terrain, .doubles = {from, to}, .digits = digits};
    return fh_least_reach_answer(context, &request, least);
}

fh_status fh_least_reach_compute_text(fh_context *context, const fh_terrain *terrain,
                                      const char *const from[2], const char *const to[2],
                                      unsigned digits, fh_least_reach **least)
{
    const fh_reach_request request = {.terrain = terrain, .texts = {from, to}, .digits = digits};
    return fh_least_reach_answer(context, &request, least);
}

void fh_least_reach_free(fh_least_reach *least)
{
    if (!least)
        return;
    for (int end = 0; end < 2; end++)
        fh_coordinates_clear(least->ends[end]);
    fh_coordinates_clear(least->bounds);
    fh_coordinates_clear(least->neck);
    fh_free(least->reach);
    fh_point_texts_clear(&least->texts);
    fh_free(least);
}

int fh_least_reach_exists(const fh_least_reach *least)
{
    return least->outside_end == FH_NONE;
}

const char *fh_least_reach_text(const fh_least_reach *least)
{
    return least->reach;
}

void fh_least_reach_bounds_text(const fh_least_reach *least, const char **low, const char **high)
{
    *low = *high = NULL;
    if (fh_least_reach_exists(least))
        fh_point_texts_get(&least->texts, 0, low, high);
}

void fh_least_reach_bounds(const fh_least_reach *least, double *low, double *high)
{
    const bool exists = fh_least_reach_exists(least);
    *low = exists ? fh_bound_get(&least->bounds[0], -INFINITY) : INFINITY;
    *high = exists ? fh_bound_get(&least->bounds[1], INFINITY) : INFINITY;
}

int fh_least_reach_neck(const fh_least_reach *least, double *x, double *y)
{
    fh_coordinates_get(least->neck, x, y);
    return least->has_neck;
}

void fh_least_reach_neck_text(const fh_least_reach *least, const char **x, const char **y)
{
    *x = *y = NULL;
    if (least->has_neck)
        fh_point_texts_get(&least->texts, 1, x, y);
}
