/* What can be reached of a wall is a segment, so the hull of the footholds in reach is that of the
 * sites in reach and of the points where walls leave the disk. A *mark* is the vector to one of
 * them, up to a positive factor. A region matters only if the place is in it, since otherwise a
 * wall lies in the way. */
#include "verify/reference/definition.h"

/* vector + sqrt(radicand) * along */
typedef struct {
    ref_term vector[2], radicand;
    fmpz along[2];
    bool has_root;
    bool is_near;     /* a site strictly within reach */
    bool closes_wall; /* it and the one before are the ends of what is in reach of a wall */
} mark;

typedef struct {
    const ref_terrain *terrain;
    const ref_place *place;
    FH_ARRAY(mark) marks;
    bool on_site; /* the place is a site, which gets no mark */
    bool failed;
} outlook;

void fh_ref_site_slack(ref_term *slack, const ref_terrain *terrain, const ref_path *path,
                       const ref_triple *site, const ref_term vector[2])
{
    ref_term length;
    fh_ref_terms_init(&length, 1);
    fh_ref_term_mul(&length, &vector[0], &vector[0], path->radicand);
    fh_ref_term_add_mul(&length, &vector[1], &vector[1], path->radicand);
    fh_ref_term_scale(slack, &path->at[2], &site->at[2]);
    fh_ref_term_mul(slack, slack, slack, path->radicand);
    fh_ref_term_scale(slack, slack, fmpq_numref(terrain->reach_squared));
    fh_ref_term_sub_scaled(slack, &length, fmpq_denref(terrain->reach_squared));
    fh_ref_terms_clear(&length, 1);
}

void fh_ref_line_slack(ref_term *slack, const ref_terrain *terrain, const ref_path *path,
                       const ref_triple *line, const ref_term *value)
{
    ref_term square;
    fmpz_t factor = {0};
    fh_ref_terms_init(&square, 1);
    fh_ref_normals_dot(factor, line, line);
    fmpz_mul(factor, factor, fmpq_numref(terrain->reach_squared));
    fh_ref_term_mul(slack, &path->at[2], &path->at[2], path->radicand);
    fh_ref_term_scale(slack, slack, factor);
    fh_ref_term_mul(&square, value, value, path->radicand);
    fh_ref_term_sub_scaled(slack, &square, fmpq_denref(terrain->reach_squared));
    fh_ref_terms_clear(&square, 1);
    fmpz_clear(factor);
}

static void mark_init(mark *self)
{
    *self = (mark){0};
    fh_ref_terms_init(self->vector, 2);
    fh_ref_terms_init(&self->radicand, 1);
}

static void mark_clear(mark *self)
{
    fh_ref_terms_clear(self->vector, 2);
    fh_ref_terms_clear(&self->radicand, 1);
    fmpz_clear(&self->along[0]);
    fmpz_clear(&self->along[1]);
}

/* Takes over the mark. */
static void add_mark(outlook *view, mark *found)
{
    if (!FH_PUSH(view->marks, *found)) {
        view->failed = true;
        mark_clear(found);
    }
}

/* Marks the site if it is within reach, and returns 0. Otherwise, if `line` is given, returns
 * whether the site is behind the place (-1) or not (+1) in the direction of that line. */
static int look_at_site(outlook *view, uint32_t site, const ref_triple *line)
{
    const ref_place *place = view->place;
    const ref_triple *point = &view->terrain->sites[site];
    mark found;
    ref_term value;
    mark_init(&found);
    fh_ref_terms_init(&value, 1);
    fh_ref_path_toward(found.vector, place->path, point);
    fh_ref_site_slack(&value, view->terrain, place->path, point, found.vector);
    const int slack = fh_ref_place_sign(place, &value);
    int where = 0;
    if (slack < 0 && line) {
        fh_ref_term_scale(&value, &found.vector[1], &line->at[0]);
        fh_ref_term_sub_scaled(&value, &found.vector[0], &line->at[1]);
        where = fh_ref_place_sign(place, &value) < 0 ? -1 : 1;
    }
    found.is_near = slack > 0;
    const bool here = found.is_near && !fh_ref_place_sign(place, &found.vector[0]) &&
                      !fh_ref_place_sign(place, &found.vector[1]);
    view->on_site |= here;
    if (slack >= 0 && !here)
        add_mark(view, &found);
    else
        mark_clear(&found);
    fh_ref_terms_clear(&value, 1);
    return where;
}

/* Where a line leaves the disk, forward (+1) or backward (-1). With the normal n, the equation's
 * value e and the reach p / q, that is -q e n +- sqrt(slack) n turned left. */
static void set_exit(mark *found, const outlook *view, const ref_triple *line,
                     const ref_term *value, const ref_term *slack, int way)
{
    fmpz_t factor = {0};
    for (int axis = 0; axis < 2; axis++) {
        fmpz_mul(factor, &line->at[axis], fmpq_denref(view->terrain->reach));
        fh_ref_term_sub_scaled(&found->vector[axis], value, factor);
        fmpz_mul_si(&found->along[axis], &line->at[!axis], axis ? way : -way);
    }
    fmpz_clear(factor);
    found->has_root = fh_ref_place_sign(view->place, slack) > 0;
    fh_ref_term_set(&found->radicand, slack);
}

static void add_exit(outlook *view, const ref_triple *line, const ref_term *value,
                     const ref_term *slack, int way)
{
    mark found;
    mark_init(&found);
    set_exit(&found, view, line, value, slack, way);
    add_mark(view, &found);
}

static void look_at_wall(outlook *view, uint32_t wall)
{
    const ref_terrain *terrain = view->terrain;
    const ref_triple *line = &terrain->lines[wall];
    const int from = look_at_site(view, terrain->walls[wall].from, line);
    const int to = look_at_site(view, terrain->walls[wall].to, line);
    if (from > 0 || to < 0 || from == to)
        return;
    ref_term value, slack;
    fh_ref_terms_init(&value, 1);
    fh_ref_terms_init(&slack, 1);
    fh_ref_path_line(&value, view->place->path, line);
    fh_ref_line_slack(&slack, terrain, view->place->path, line, &value);
    if (fh_ref_place_sign(view->place, &slack) >= 0) {
        if (from)
            add_exit(view, line, &value, &slack, -1);
        if (to)
            add_exit(view, line, &value, &slack, 1);
    }
    fh_ref_terms_clear(&value, 1);
    fh_ref_terms_clear(&slack, 1);
}

/* Walls come last in the list, and bring their own corners. */
static bool is_listed_corner(const ref_terrain *terrain, const ref_list *features, uint32_t site)
{
    for (size_t i = features->count; i-- && features->items[i] >= terrain->site_count;) {
        const fh_wall *wall = &terrain->walls[features->items[i] - terrain->site_count];
        if (wall->from == site || wall->to == site)
            return true;
    }
    return false;
}

static outlook look_around(const ref_terrain *terrain, const ref_list *features,
                           const ref_place *place)
{
    outlook view = {.terrain = terrain, .place = place};
    for (size_t i = 0; i < features->count; i++) {
        const uint32_t feature = features->items[i];
        const size_t before = view.marks.count;
        if (feature >= terrain->site_count)
            look_at_wall(&view, feature - terrain->site_count);
        else if (!is_listed_corner(terrain, features, feature))
            look_at_site(&view, feature, NULL);
        if (view.marks.count == before + 2)
            view.marks.items[before + 1].closes_wall = true;
    }
    return view;
}

static bool outlook_close(outlook *view)
{
    for (size_t i = 0; i < view->marks.count; i++)
        mark_clear(&view->marks.items[i]);
    fh_free(view->marks.items);
    return !view->failed;
}

/* The sign of part[0] + part[1] sqrt(radicand), where the radicand is positive or part[1] is 0. */
static int sign_with_root(const ref_place *place, const ref_term part[2], const ref_term *radicand)
{
    const int plain = fh_ref_place_sign(place, &part[0]), root = fh_ref_place_sign(place, &part[1]);
    if (plain * root >= 0)
        return plain ? plain : root;
    const fmpz *base = place->path->radicand;
    ref_term excess;
    fh_ref_terms_init(&excess, 1);
    fh_ref_term_mul(&excess, &part[1], &part[1], base);
    fh_ref_term_mul(&excess, &excess, radicand, base);
    fh_ref_term_sub_mul(&excess, &part[0], &part[0], base);
    const int sign = root * fh_ref_place_sign(place, &excess);
    fh_ref_terms_clear(&excess, 1);
    return sign;
}

static void square_with_root(ref_term square[2], const ref_term part[2], const ref_term *radicand,
                             const fmpz_t base)
{
    fh_ref_term_mul(&square[0], &part[1], &part[1], base);
    fh_ref_term_mul(&square[0], &square[0], radicand, base);
    fh_ref_term_add_mul(&square[0], &part[0], &part[0], base);
    fh_ref_term_mul(&square[1], &part[0], &part[1], base);
    fh_ref_term_add(&square[1], &square[1], &square[1]);
}

/* The sign of part[0] + part[1] sqrt(a) + (part[2] + part[3] sqrt(a)) sqrt(b). */
static int sign_with_roots(const ref_place *place, const ref_term part[4], const ref_term *a,
                           const ref_term *b)
{
    const int plain = sign_with_root(place, part, a), root = sign_with_root(place, part + 2, a);
    if (plain * root >= 0)
        return plain ? plain : root;
    const fmpz *base = place->path->radicand;
    ref_term square[4];
    fh_ref_terms_init(square, 4);
    square_with_root(square, part, a, base);
    square_with_root(square + 2, part + 2, a, base);
    fh_ref_term_sub_mul(&square[0], &square[2], b, base);
    fh_ref_term_sub_mul(&square[1], &square[3], b, base);
    const int sign = plain * sign_with_root(place, square, a);
    fh_ref_terms_clear(square, 4);
    return sign;
}

/* Adds coordinate i of `a` times coordinate j of `b`, by the four parts of sign_with_roots(). */
static void add_product(ref_term part[4], const ref_place *place, const mark *a, int i,
                        const mark *b, int j)
{
    fh_ref_term_add_mul(&part[0], &a->vector[i], &b->vector[j], place->path->radicand);
    if (a->has_root)
        fh_ref_term_add_scaled(&part[1], &b->vector[j], &a->along[i]);
    if (b->has_root)
        fh_ref_term_add_scaled(&part[2], &a->vector[i], &b->along[j]);
    if (a->has_root && b->has_root) {
        fmpz_t sum = {0};
        fmpz_poly_get_coeff_fmpz(sum, part[3].plain, 0);
        fmpz_addmul(sum, &a->along[i], &b->along[j]);
        fmpz_poly_set_fmpz(part[3].plain, sum);
        fmpz_clear(sum);
    }
}

typedef enum { DOT, CROSS } product;

static int product_sign(const ref_place *place, product kind, const mark *a, const mark *b)
{
    const fmpz_t minus_one = {-1};
    ref_term part[4];
    fh_ref_terms_init(part, 4);
    add_product(part, place, a, 1, b, kind == DOT);
    for (int i = 0; i < 4 && kind == CROSS; i++)
        fh_ref_term_scale(&part[i], &part[i], minus_one);
    add_product(part, place, a, 0, b, kind == CROSS);
    const int sign = sign_with_roots(place, part, &a->radicand, &b->radicand);
    fh_ref_terms_clear(part, 4);
    return sign;
}

static void set_named(mark *found, const outlook *view, ref_mark name)
{
    const ref_terrain *terrain = view->terrain;
    const ref_path *path = view->place->path;
    if (!name.way) {
        fh_ref_path_toward(found->vector, path, &terrain->sites[name.feature]);
        return;
    }
    const ref_triple *line = &terrain->lines[name.feature - terrain->site_count];
    ref_term part[2];
    fh_ref_terms_init(part, 2);
    fh_ref_path_line(&part[0], path, line);
    fh_ref_line_slack(&part[1], terrain, path, line, &part[0]);
    set_exit(found, view, line, &part[0], &part[1], name.way);
    fh_ref_terms_clear(part, 2);
}

int fh_ref_marks_turn(const ref_terrain *terrain, const ref_place *place, ref_mark a, ref_mark b)
{
    const outlook view = {.terrain = terrain, .place = place};
    mark both[2];
    for (int i = 0; i < 2; i++) {
        mark_init(&both[i]);
        set_named(&both[i], &view, i ? b : a);
    }
    const int sign = product_sign(place, CROSS, &both[0], &both[1]);
    mark_clear(&both[0]);
    mark_clear(&both[1]);
    return sign;
}

/* Widens a cone of less than a half-turn, mark by mark, until it holds the opposite of one. */
static bool marks_surround(const outlook *view)
{
    const mark *right = view->marks.items, *left = right;
    for (size_t i = 1; i < view->marks.count; i++) {
        const mark *next = &view->marks.items[i];
        const int past_right = product_sign(view->place, CROSS, right, next);
        const int before_left =
            left == right ? -past_right : product_sign(view->place, CROSS, next, left);
        if (past_right <= 0 && before_left <= 0) {
            if (past_right || before_left || product_sign(view->place, DOT, right, next) < 0)
                return true;
        } else if (before_left < 0) {
            left = next;
        } else if (past_right < 0) {
            right = next;
        }
    }
    return false;
}

bool fh_ref_is_stable(const ref_terrain *terrain, const ref_list *features, const ref_place *place,
                      bool *stable)
{
    outlook view = look_around(terrain, features, place);
    *stable = view.on_site || marks_surround(&view);
    int winding = 0;
    const bool done = outlook_close(&view) && (*stable || fh_ref_winding(terrain, place, &winding));
    *stable |= winding != 0;
    return done;
}

bool fh_ref_half_disk_is_empty(const ref_terrain *terrain, const ref_list *features,
                               const ref_place *place, const ref_triple *direction, bool *empty)
{
    outlook view = look_around(terrain, features, place);
    mark bulge;
    mark_init(&bulge);
    for (int axis = 0; axis < 2; axis++)
        fmpz_poly_set_fmpz(bulge.vector[axis].plain, &direction->at[axis]);
    *empty = !view.on_site;
    for (size_t i = 0; i < view.marks.count && *empty; i++)
        *empty = product_sign(place, DOT, &bulge, &view.marks.items[i]) < 0;
    mark_clear(&bulge);
    return outlook_close(&view);
}

/* Feet that share the body's weight and are all at full reach hold it in one point. So it is stuck
 * unless a nearer foothold can take weight: any, if the marks span the plane, and otherwise a site
 * that has a mark opposite, or the wall under the body. */
static bool nearer_foothold_bears(const outlook *view)
{
    bool spans = true, any_near = false;
    for (size_t i = 0; i < view->marks.count; i++) {
        const mark *one = &view->marks.items[i];
        bool has_left = false;
        for (size_t j = 0; j < view->marks.count; j++) {
            const mark *other = &view->marks.items[j];
            const bool one_wall = one->closes_wall && j + 1 == i;
            const int turn = product_sign(view->place, CROSS, one, other);
            if (!turn && (one->is_near || one_wall) &&
                product_sign(view->place, DOT, one, other) < 0)
                return true;
            has_left |= turn > 0;
            any_near |= one->is_near || (one_wall && turn);
        }
        spans &= has_left;
    }
    return spans && any_near;
}

bool fh_ref_is_stuck(const ref_terrain *terrain, const ref_list *features, const ref_place *place,
                     bool *stuck)
{
    outlook view = look_around(terrain, features, place);
    *stuck = view.on_site ? view.marks.count == 0 : !nearer_foothold_bears(&view);
    int winding = 0;
    const bool done = outlook_close(&view) && (!*stuck || fh_ref_winding(terrain, place, &winding));
    *stuck &= winding == 0;
    return done;
}
