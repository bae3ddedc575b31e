/* Adding a part to a curve, for the files that find the parts. */
#include "curves/curve.h"

fh_exact_arc *fh_curve_add_part(fh_curve *curve, const fh_contacts *contacts, fh_edge_kind kind,
                                fh_point *start, fh_point *end)
{
    fh_exact_arc *part = &curve->part[curve->count++];
    fh_exact_arc_init(part);
    part->whole = fh_point_compare(start, end) == 0;
    part->kind = part->whole ? FH_EDGE_SEGMENT : kind;
    for (int i = 0; i < 8; i++)
        fmpq_get_mpq(part->site[i / 2][i % 2], &contacts->site[i / 2][i % 2]);
    fmpq_get_mpq(part->reach_squared, contacts->reach);
    mpq_mul(part->reach_squared, part->reach_squared, part->reach_squared);
    fh_point_set(part->end, start);
    fh_point_set(part->end + 1, end);
    return part;
}
