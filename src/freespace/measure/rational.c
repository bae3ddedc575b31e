/* Measures that are plain fractions, so that a triangle's area can be given as 6 to 6. */
#include "freespace/measure/sum.h"

#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>

enum { MOST_EDGES = 1024 };

static bool counts_toward(const fh_edge *edge, fh_measure what)
{
    return edge->antenna == (what == FH_MEASURE_ANTENNA_LENGTH);
}

static bool has_few_straight_edges(const fh_freespace *space, fh_measure what)
{
    size_t count = 0;
    /* Among points the arcs come first, and the antennas last. */
    const bool backward = what == FH_MEASURE_ANTENNA_LENGTH;
    for (size_t i = 0; i < space->edges.count; i++) {
        const fh_edge *edge = &space->edges.items[backward ? space->edges.count - 1 - i : i];
        if (counts_toward(edge, what) &&
            (fh_shape_kind(edge) != FH_EDGE_SEGMENT || ++count > MOST_EDGES))
            return false;
    }
    return true;
}

/* `ends` holds x and y of the start and then of the end, and is overwritten. */
static bool add_edge(fmpq_t sum, fmpq *ends, fh_measure what)
{
    fmpq *x = ends;
    fmpq *dy = ends + 1;
    fmpq_sub(dy, ends + 3, dy);
    if (what == FH_MEASURE_AREA) {
        fmpq_add(x, x, ends + 2);
        fmpq_div_2exp(x, x, 1);
        fmpq_addmul(sum, x, dy);
        return true;
    }
    fmpq_sub(x, x, ends + 2);
    fmpq_mul(x, x, x);
    fmpq_addmul(x, dy, dy);
    if (!fmpz_is_square(fmpq_numref(x)) || !fmpz_is_square(fmpq_denref(x)))
        return false;
    fmpz_sqrt(fmpq_numref(x), fmpq_numref(x));
    fmpz_sqrt(fmpq_denref(x), fmpq_denref(x));
    fmpq_add(sum, sum, x);
    return true;
}

bool fh_measure_rational(mpq_ptr value, const fh_freespace *space, fh_measure what)
{
    if (!space->certified || !has_few_straight_edges(space, what))
        return false;
    fmpq *ends = _fmpq_vec_init(4);
    fmpq_t sum;
    fh_point point;
    fmpq_init(sum);
    fh_point_init(&point);
    bool rational = true;
    for (size_t i = 0; rational && i < space->edges.count; i++) {
        const fh_edge *edge = &space->edges.items[i];
        if (!counts_toward(edge, what))
            continue;
        for (int end = 0; rational && end < 4; end += 2) {
            fh_vertex_exact(&point, space, &space->vertices.items[end ? edge->to : edge->from]);
            rational = fh_point_get_fmpq(ends + end, ends + end + 1, &point);
        }
        rational = rational && add_edge(sum, ends, what);
    }
    fmpq_get_mpq(value, sum);
    fh_point_clear(&point);
    fmpq_clear(sum);
    _fmpq_vec_clear(ends, 4);
    return rational;
}
