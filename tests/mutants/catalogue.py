"""Small breaks of the computation. Each replaces one text that occurs once in its file.

Blanks and line breaks in the text match any others, so formatting makes no mutant stale.
"""
from typing import NamedTuple


class Mutant(NamedTuple):
    name: str
    file: str  # under src/freespace
    before: str
    after: str


MUTANTS = [Mutant(*row) for row in (
    # Point footholds
    ("no-lone-points", "points/centre.c", "return add_vertex(&self);", "return true;"),
    ("full-reach-is-too-far", "points/centre.c",
     "neighbourhood->reached[JUST].count == 0)", "0 == 0)"),
    ("no-isolated-middles", "points/circle.c", "|| read_middles(&self)", "|| true"),
    ("no-isolated-circumcentres", "points/circle.c", "BARE * bare", "0 * bare"),
    ("obtuse-triangles-hold", "points/circle.c", "acuteness(self, centre, ahead, behind) >= 0",
     "acuteness(self, centre, ahead, behind) >= -1"),
    ("middles-always-isolated", "points/circle.c", "if (strictly && at_all == 3)", "if (false)"),
    ("no-point-antennas", "points/chords.c", "if (open) {", "if (open && open != 3) {"),
    ("prefilter-too-eager", "points/prefilter.c", "ahead + behind >= HALF_TURN ?",
     "ahead + behind >= HALF_TURN + 40 ?"),
    ("prefilter-drops-ties", "points/prefilter.c", "(first >= second)", "(first + 8 >= second)"),
    ("no-error-on-circles", "points/parameter.h", "1.25 * (foothold->error + 0x1p-47)", "0"),
    # Walls
    ("no-conchoids", "walls/ladder.c", "conchoid_sides(tracer, site) & sides", "0"),
    ("conchoid-branches-swap", "walls/piece.c", "outside == FH_LEFT ? 1 : -1",
     "outside == FH_LEFT ? -1 : 1"),
    ("tangent-walls-do-not-block", "walls/ladder.c", "FH_WALL_LINE_NEAR, a, b) >= 0",
     "FH_WALL_LINE_NEAR, a, b) > 0"),
    ("tangent-walls-are-in-reach", "walls/reach_curve.c", "return near == 0;", "return false;"),
    ("no-error-on-carriers", "walls/piece.c", "FH_FLOAT ? 0 : error", "0"),
    ("no-lone-points-among-walls", "walls/carriers.c", "fh_site_is_alone(tracer, site)", "false"),
    ("gaps-to-one-end", "walls/carriers.c", "trace_gap(tracer, site, run->a);", ";"),
    ("no-ellipses", "walls/carriers.c", "trace_ladder(tracer, carrier, FH_RIGHT, 4);", ";"),
    ("no-bare-walls", "walls/carriers.c", "own->solid ? FH_RIGHT : FH_LEFT | FH_RIGHT",
     "own->solid ? FH_RIGHT : 0"),
    ("gaps-too-short", "walls/carriers.c", "a, b, 4, &tracer->sweep.decisions) < 0",
     "a, b, 3, &tracer->sweep.decisions) < 0"),
    ("gaps-pass-corners", "walls/ladder.c", "if (gap && (is_between", "if (false && (is_between"),
    ("no-isolated-contacts", "walls/isolated.c", "&& fh_is_isolated(tracer))", "&& false)"),
    ("no-three-contacts", "walls/isolated.c", "opposite || contacts_surround(tracer)", "opposite"),
    ("no-opposite-contacts", "walls/isolated.c", "opposite = true;", "opposite = false;"),
    ("any-contacts-hold", "walls/isolated.c", "opposite || contacts_surround(tracer)", "true"),
    ("no-offset-antennas", "walls/reach_curve.c", "opposite ? FH_LEFT | FH_RIGHT : 0", "0"),
    ("no-wall-antennas", "walls/piece.c",
     "if (backward && carrier->kind == FH_WALL_CARRIER_OFFSET)", "if (antenna)"),
    ("round-ellipses", "walls/piece.c", "round ? FH_CARRIER_TRAMMEL : FH_CARRIER_ELLIPSE",
     "FH_CARRIER_ELLIPSE"),
    # Merging edges
    ("segments-never-merge", "assemble/maximal.c", "return parallel(self, first, second);",
     "return false;"),
    ("arcs-never-merge", "assemble/maximal.c", "return same_centre(self, a, b);", "return false;"),
    ("ellipses-never-merge", "assemble/maximal.c", "return same_lines(self, first, second);",
     "return false;"),
    ("conchoids-never-merge", "assemble/maximal.c", "first[2] == second[2] &&", "false &&"),
    ("arcs-merge-across-centres", "assemble/maximal.c",
     "return a->carrier.site[0] == b->carrier.site[0];", "return true;"),
    # Topology and counts
    ("holes-are-components", "topology/components.c", "if (enclosing[boundary] != FH_NONE &&",
     "if (false &&"),
    ("one-hole-at-most", "topology/components.c",
     "space->hole_count += topology->holes[component];",
     "space->hole_count += topology->holes[component] > 0;"),
    ("outside-is-a-hole", "topology/components.c",
     "topology->holes[component] -= topology->holes[component] > 0;", ""),
    ("isolated-points-join", "topology/components.c", "uint32_t alone = FH_NONE,",
     "uint32_t alone = vertex ? 0 : FH_NONE,"),
    ("trammels-not-counted", "result/accessors.c",
     "fh_shape_kind(&space->edges.items[i]) == FH_EDGE_CIRCLE",
     "space->edges.items[i].carrier.kind == FH_CARRIER_CIRCLE"),
    # Measures
    ("last-edge-not-measured", "measure/measure.c", "s->space->edges.count - first)",
     "s->space->edges.count - first - (s->space->edges.count > 20))"),
    ("upper-bound-rounded-down", "measure/measure.c", "total->high, digits, MPFR_RNDU",
     "total->high, digits, MPFR_RNDD"),
    ("lower-bound-rounded-up", "measure/measure.c", "total->low, digits, MPFR_RNDD",
     "total->low, digits, MPFR_RNDU"),
    ("lengths-scale-as-areas", "measure/sum_mpfr.c", "fh_interval_sqrt(&unit, &unit);", ";"),
    ("roots-taken-as-rational", "measure/rational.c", "!fmpz_is_square(fmpq_numref(x)) ||", ""),
)]
