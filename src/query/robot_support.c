/* Looks for three legs whose sectors cover the circle (cover.h). Each round tries the middles of
 * the legs' pieces as feet, drops the pieces that can be part of no cover, and halves the rest. */
#include "query/robot_support.h"

#include "query/cover.h"
#include "query/leg_room.h"
#include "query/stability.h"

/* With walls the search ends after so many rounds, or with so many pieces left; and a round looks
 * at so many triples near a tie, of which an exact test counts as several. */
enum { MOST_ROUNDS = 44, MOST_PIECES = 16384, MOST_TRIPLES = 100000, TRIPLES_PER_TEST = 500 };

/* The orders in which two other legs can follow one, as offsets from it. */
enum { ORDERS = 6 };
static const unsigned FOLLOWERS[ORDERS][2] = {{1, 2}, {2, 1}, {1, 3}, {3, 1}, {2, 3}, {3, 2}};

typedef struct {
    fh_reachable reachable;
    const fh_robot *robot;
    const fh_vector *body;
    fh_robot_support *support;
    double margin; /* in spans */
    bool has_walls;
    fh_leg_room rooms[FH_LEGS];
    fh_sectors sectors[FH_LEGS];
    uint32_t walls[FH_LEGS]; /* that the feet last tried are on, or FH_NONE */
} support_search;

void fh_robot_support_init(fh_robot_support *support)
{
    *support = (fh_robot_support){.verdict = FH_SUPPORT_UNDECIDED};
    for (int leg = 0; leg < FH_LEGS; leg++)
        fh_vector_init(&support->feet[leg]);
    fh_vector_init(&support->direction);
}

void fh_robot_support_clear(fh_robot_support *support)
{
    for (int leg = 0; leg < FH_LEGS; leg++)
        fh_vector_clear(&support->feet[leg]);
    fh_vector_clear(&support->direction);
}

fh_status fh_support_undecided(fh_context *context, const char *place)
{
    return FH_FAIL(context, FH_ERROR_LIMIT,
                   "cannot decide whether the robot can stand at %s: its legs or its margin are at "
                   "their very limit there",
                   place);
}

/* The sectors of whole pieces, or of the feet in their middles. */
static void set_sectors(support_search *search, bool whole, double margin)
{
    for (int leg = 0; leg < FH_LEGS; leg++) {
        fh_sectors *sectors = &search->sectors[leg];
        sectors->count = 0;
        bool done = true;
        for (uint32_t i = 0; done && i < search->rooms[leg].pieces.count; i++) {
            const fh_leg_piece *piece = &search->rooms[leg].pieces.items[i];
            if (whole)
                done = fh_sectors_add(sectors, piece->ends[0], piece->ends[1],
                                      margin - piece->bulge, i);
            else if (piece->has_foot)
                done = fh_sectors_add(sectors, piece->middle, piece->middle, margin, i);
        }
        fh_reachable_allocated(&search->reachable, done);
        fh_sectors_prepare(sectors);
    }
}

/* The definition, which has the last word. */
static bool feet_support(support_search *search)
{
    const fh_vector *feet[FH_LEGS];
    for (unsigned leg = 0; leg < FH_LEGS; leg++)
        feet[leg] = leg == search->support->lifted ? NULL : &search->support->feet[leg];
    bool supports = fh_robot_supports(search->robot, feet, search->body);
    for (unsigned leg = 0; leg < FH_LEGS && supports && search->has_walls; leg++)
        if (feet[leg]) {
            const fh_rational_point foot =
                fh_rational_point_at(&search->reachable.kernel, feet[leg]);
            supports = fh_reachable_is_foothold(&search->reachable, &foot);
        }
    return supports;
}

static bool try_feet(support_search *search, const unsigned legs[3], const uint32_t pieces[3])
{
    search->support->lifted = 0 + 1 + 2 + 3 - legs[0] - legs[1] - legs[2];
    for (int i = 0; i < 3; i++) {
        const fh_leg_room *room = &search->rooms[legs[i]];
        const fh_leg_piece *piece = &room->pieces.items[pieces[i]];
        fh_leg_room_foot(room, piece, &search->support->feet[legs[i]]);
        search->walls[legs[i]] =
            piece->feature == FH_NONE ? FH_NONE : room->features.items[piece->feature].wall;
    }
    return feet_support(search);
}

/* Whether a sector of a leg is part of a cover. If so, sets the legs and the pieces of one. */
static bool find_cover(const support_search *search, unsigned leg, const fh_sector *sector,
                       unsigned legs[3], uint32_t pieces[3])
{
    legs[0] = leg;
    pieces[0] = sector->item;
    for (int order = 0; order < ORDERS; order++) {
        for (int i = 0; i < 2; i++)
            legs[1 + i] = (leg + FOLLOWERS[order][i]) % FH_LEGS;
        if (fh_sectors_complete(sector, &search->sectors[legs[1]], &search->sectors[legs[2]],
                                &pieces[1]))
            return true;
    }
    return false;
}

/* Prefers feet with room to spare. Any cover has leg 0 or leg 1 in it. */
static bool find_with_room(support_search *search)
{
    static const double spare[] = {0x1p-3, 0x1p-5, 0x1p-10, 16 * FH_COVER_SLACK};
    for (size_t level = 0; level < sizeof spare / sizeof *spare; level++) {
        set_sectors(search, false, search->margin + spare[level]);
        unsigned legs[3];
        uint32_t pieces[3];
        for (unsigned leg = 0; leg < 2; leg++)
            for (size_t i = 0; i < search->sectors[leg].count; i++)
                if (find_cover(search, leg, &search->sectors[leg].items[i], legs, pieces) &&
                    try_feet(search, legs, pieces))
                    return true;
    }
    return false;
}

/* Returns how many pieces are left. */
static size_t drop_useless(support_search *search)
{
    set_sectors(search, true, search->margin - FH_COVER_SLACK);
    size_t left = 0;
    for (unsigned leg = 0; leg < FH_LEGS; leg++) {
        fh_leg_room *room = &search->rooms[leg];
        bool *useful = fh_allocate_zeroed(room->pieces.count, sizeof *useful);
        if (!fh_reachable_allocated(&search->reachable, useful != NULL) || !useful) {
            fh_free(useful);
            return 0;
        }
        unsigned legs[3];
        uint32_t pieces[3];
        for (size_t i = 0; i < search->sectors[leg].count; i++) {
            const fh_sector *sector = &search->sectors[leg].items[i];
            useful[sector->item] = find_cover(search, leg, sector, legs, pieces);
        }
        size_t kept = 0;
        for (size_t i = 0; i < room->pieces.count; i++)
            if (useful[i])
                room->pieces.items[kept++] = room->pieces.items[i];
        room->pieces.count = kept;
        left += kept;
        fh_free(useful);
    }
    return left;
}

/* Tests exactly each triple of feet of these legs that the filter lets through. */
static bool find_tie_of(support_search *search, const unsigned legs[3])
{
    const fh_sectors *a = &search->sectors[legs[0]];
    const fh_sectors *b = &search->sectors[legs[1]];
    const fh_sectors *c = &search->sectors[legs[2]];
    size_t work = 0;
    for (size_t pair = 0; pair < a->count * b->count; pair++) {
        const fh_sector *first = &a->items[pair % a->count];
        const fh_sector *second = &b->items[pair / a->count];
        for (size_t i = 0; i < c->count; i++, work++) {
            if (search->has_walls && work > MOST_TRIPLES)
                return false;
            if (!fh_sectors_cover(first, second, &c->items[i]))
                continue;
            if (try_feet(search, legs, (uint32_t[]){first->item, second->item, c->items[i].item}))
                return true;
            work += TRIPLES_PER_TEST;
        }
    }
    return false;
}

static bool find_tie(support_search *search)
{
    set_sectors(search, false, search->margin - FH_COVER_SLACK);
    for (unsigned first = 0; first < FH_LEGS; first++)
        if (find_tie_of(search, (unsigned[]){first, (first + 1) % FH_LEGS, (first + 2) % FH_LEGS}))
            return true;
    return false;
}

/* Without hips, feet on the legs' circles can turn about the body together, so near the widest
 * margin no piece is ever dropped. The next two functions settle that case.
 *
 * A foot at distance R serves the angle 2 acos(M / R). Three acute angles make up half a turn just
 * if their squared cosines, and twice the product of their cosines, sum to at most 1. */
static bool margin_is_too_wide(const fh_robot *robot, unsigned lifted)
{
    mpq_t rest, product, squared;
    mpq_inits(rest, product, squared, NULL);
    mpq_set_ui(rest, 1, 1);
    mpq_set_ui(product, 4, 1);
    bool has_hips = false;
    for (unsigned leg = 0; leg < FH_LEGS; leg++)
        if (leg != lifted) {
            has_hips |= mpq_sgn(robot->hips[leg].xy[0]) || mpq_sgn(robot->hips[leg].xy[1]);
            mpq_mul(squared, robot->margin, robot->margin);
            mpq_div(squared, squared, robot->reach_squared[leg]);
            mpq_sub(rest, rest, squared);
            mpq_mul(product, product, squared);
        }
    mpq_mul(squared, rest, rest);
    const bool too_wide = mpq_sgn(rest) < 0 || mpq_cmp(squared, product) < 0;
    mpq_clears(rest, product, squared, NULL);
    return too_wide && !has_hips;
}

/* From some pieces of a leg's rim, spaces two more feet so that the sectors overlap evenly. */
static bool find_on_rims(support_search *search, unsigned lifted)
{
    enum { MOST_TURNS = 256 };
    unsigned legs[3];
    double halves[3], overlap = -FH_FULL_TURN / 3;
    for (unsigned i = 0; i < 3; i++) {
        legs[i] = (lifted + 1 + i) % FH_LEGS;
        halves[i] = acos(fmin(search->margin / search->rooms[legs[i]].radius, 1));
        overlap += 2 * halves[i] / 3;
        search->walls[legs[i]] = FH_NONE;
    }
    search->support->lifted = lifted;
    const fh_leg_room *first = &search->rooms[legs[0]];
    const size_t stride = 1 + first->pieces.count / MOST_TURNS;
    for (size_t i = 0; i < first->pieces.count && overlap >= 0; i += stride)
        for (int sense = -1; sense <= 1 && first->pieces.items[i].feature == FH_NONE; sense += 2) {
            fh_leg_piece piece = first->pieces.items[i];
            for (int j = 0; j < 3; j++) {
                fh_leg_room_foot(&search->rooms[legs[j]], &piece, &search->support->feet[legs[j]]);
                for (int end = 0; end < 2; end++)
                    piece.range[end] += sense * (halves[j] + halves[(j + 1) % 3] - overlap);
            }
            if (feet_support(search))
                return true;
        }
    return false;
}

static fh_support_verdict decide(support_search *search)
{
    unsigned hopeless = 0;
    while (hopeless < FH_LEGS && margin_is_too_wide(search->robot, hopeless))
        hopeless++;
    if (hopeless == FH_LEGS)
        return FH_UNSUPPORTED;
    for (int round = 0; round < MOST_ROUNDS && search->reachable.status == FH_OK; round++) {
        if (find_with_room(search))
            return FH_SUPPORTED;
        const size_t left = drop_useless(search);
        if (find_tie(search))
            return FH_SUPPORTED;
        if (left == 0 || !search->has_walls)
            return FH_UNSUPPORTED;
        bool refined = false;
        for (int leg = 0; leg < FH_LEGS && left <= MOST_PIECES; leg++)
            refined |= fh_leg_room_refine(&search->rooms[leg]);
        if (!refined)
            break;
    }
    for (unsigned lifted = 0; lifted < FH_LEGS; lifted++)
        if (find_on_rims(search, lifted))
            return FH_SUPPORTED;
    return FH_SUPPORT_UNDECIDED;
}

/* Rounds a point's share of the way along its wall, to about this grain on the terrain. */
static void round_along(support_search *search, fh_vector_pool *pool, uint32_t wall,
                        fh_vector *point, long grain)
{
    fh_vector *origin = fh_vector_pool_take(pool);
    fh_vector *step = fh_vector_pool_take(pool);
    fh_vector *scratch = fh_vector_pool_take(pool);
    fh_wall_step(origin, step, search->reachable.canonical, wall);
    fh_vector_subtract(point, point, origin);
    fh_vector_dot(scratch->xy[0], point, step);
    fh_vector_dot(scratch->xy[1], step, step);
    mpq_div(scratch->xy[0], scratch->xy[0], scratch->xy[1]);
    fh_rational_round(scratch->xy[0], scratch->xy[0],
                      grain - fh_decimal_exponent_below(fh_rational_log(scratch->xy[1]) / 2),
                      FH_NEAREST);
    fh_vector_advance(point, origin, scratch->xy[0], step);
}

/* Gives a foot as few digits as will do, if some number of them up to a double's will. */
static void shorten(support_search *search, unsigned leg)
{
    enum { MOST_DIGITS = 18 };
    fh_vector *foot = &search->support->feet[leg];
    fh_vector_pool pool = {0};
    fh_vector *found = fh_vector_pool_take(&pool);
    fh_vector_set(found, foot);
    const long coarsest = fh_decimal_exponent_below(search->reachable.kernel.log_reach - 2);
    bool serves = false;
    for (long attempt = 0; attempt < 2L * MOST_DIGITS && !serves; attempt++) {
        fh_vector_set(foot, found);
        if (attempt % 2 == 0)
            fh_vector_round(foot, foot, coarsest - attempt / 2);
        else if (search->walls[leg] != FH_NONE)
            round_along(search, &pool, search->walls[leg], foot, coarsest - attempt / 2);
        else
            continue;
        serves = feet_support(search);
    }
    if (!serves)
        fh_vector_set(foot, found);
    fh_vector_pool_clear(&pool);
}

static void search_rooms(support_search *search)
{
    fh_reachable *reachable = &search->reachable;
    mpq_srcptr span = reachable->canonical->reach;
    mpq_t margin;
    mpq_init(margin);
    mpq_div(margin, search->robot->margin, span);
    search->margin = mpq_cmp_ui(margin, 2, 1) < 0 ? mpq_get_d(margin) : 2;
    mpq_clear(margin);
    const fh_rational_point body = fh_rational_point_at(&reachable->kernel, search->body);
    fh_reachable_gather(reachable, &body, &body);
    for (unsigned leg = 0; leg < FH_LEGS; leg++) {
        fh_leg_room *room = &search->rooms[leg];
        *room = (fh_leg_room){.reachable = reachable,
                              .robot = search->robot,
                              .leg = leg,
                              .body = search->body,
                              .span = span};
        fh_leg_room_fill(room);
        search->has_walls |= room->has_walls;
    }
    fh_robot_support *support = search->support;
    support->verdict = decide(search);
    for (unsigned leg = 0; leg < FH_LEGS; leg++) {
        if (support->verdict != FH_SUPPORTED || leg == support->lifted)
            fh_vector_subtract(&support->feet[leg], &support->feet[leg], &support->feet[leg]);
        else if (search->has_walls)
            shorten(search, leg);
        fh_leg_room_clear(&search->rooms[leg]);
        fh_free(search->sectors[leg].items);
    }
}

/* The covering spider's answer is exact, and is the robot's if it is no. */
static fh_status ask_spider(fh_context *context, fh_robot_support *support,
                            const fh_canonical_terrain *canonical, const fh_nearby *nearby,
                            const fh_vector *body)
{
    fh_support spider;
    fh_support_init(&spider);
    const fh_status status =
        fh_support_find(context, &spider, canonical, nearby, body->xy[0], body->xy[1]);
    support->verdict = spider.stable ? FH_SUPPORTED : FH_UNSUPPORTED;
    support->lifted = FH_LEGS - 1;
    for (int axis = 0; axis < 2; axis++) {
        for (int leg = 0; leg < FH_LEGS - 1; leg++)
            mpq_set(support->feet[leg].xy[axis], spider.feet[leg].xy[axis]);
        mpq_set_ui(support->feet[FH_LEGS - 1].xy[axis], 0, 1);
        mpq_set(support->direction.xy[axis], spider.direction.xy[axis]);
    }
    fh_support_clear(&spider);
    return status;
}

fh_status fh_robot_support_find(fh_context *context, fh_robot_support *support,
                                const fh_canonical_terrain *canonical, const fh_nearby *nearby,
                                const fh_robot *robot, const fh_vector *body)
{
    fh_status status = ask_spider(context, support, canonical, nearby, body);
    if (status != FH_OK || support->verdict == FH_UNSUPPORTED || fh_robot_is_spider(robot))
        return status;
    support_search search = {.robot = robot, .body = body, .support = support};
    fh_reachable_init(&search.reachable, context, canonical, nearby);
    search_rooms(&search);
    status = search.reachable.status;
    fh_reachable_clear(&search.reachable);
    return status;
}
