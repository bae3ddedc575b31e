/* Subdivides the plane into the cells that may hold boundary. */
#include "verify/reference/cells.h"

#include "base/parallel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* These bear on speed only. A cell is a leaf if it has FEW_CONTACTS, or if the reach is FINE cells
 * and fewer than CROWD sites are within NEAR cells. One with TASK_FEATURES is work for one task. */
enum { FEW_CONTACTS = 2, FINE = 64, CROWD = 3, NEAR = 12, TASK_FEATURES = 128 };

typedef FH_ARRAY(ref_cell) cell_list;

typedef struct {
    fh_context *context;
    const ref_scene *scene;
    slong root_level;
    cell_list tasks;
    ref_leaves *found; /* by task */
} division;

int fh_ref_square_compare(const ref_square *a, const ref_square *b)
{
    if (a->level != b->level)
        return a->level < b->level ? -1 : 1;
    const int order = fmpz_cmp(&a->xy[0], &b->xy[0]);
    return order ? order : fmpz_cmp(&a->xy[1], &b->xy[1]);
}

static void square_clear(ref_square *square)
{
    fmpz_zero(&square->xy[0]);
    fmpz_zero(&square->xy[1]);
}

static void cell_clear(ref_cell *cell)
{
    square_clear(&cell->square);
    fh_free(cell->sights.items);
    *cell = (ref_cell){0};
}

static void cells_clear(cell_list *cells)
{
    for (size_t i = 0; i < cells->count; i++)
        cell_clear(&cells->items[i]);
    fh_free(cells->items);
}

void fh_ref_leaves_clear(ref_leaves *leaves)
{
    for (size_t i = 0; i < leaves->count; i++) {
        square_clear(&leaves->items[i].square);
        fh_free(leaves->items[i].features.items);
        fh_free(leaves->items[i].contacts.items);
        fh_free(leaves->items[i].curves);
    }
    fh_free(leaves->items);
    *leaves = (ref_leaves){0};
}

/* top / (bottom * sqrt(square)) in units of 2^level. What is too large is far out of reach. */
static double rounded(const fmpz_t top, const fmpz_t bottom, const fmpz_t square, slong level)
{
    MPFR_DECL_INIT(value, 64);
    MPFR_DECL_INIT(divisor, 64);
    fmpz_get_mpfr(value, top, MPFR_RNDN);
    fmpz_get_mpfr(divisor, bottom, MPFR_RNDN);
    mpfr_div(value, value, divisor, MPFR_RNDN);
    fmpz_get_mpfr(divisor, square, MPFR_RNDN);
    mpfr_sqrt(divisor, divisor, MPFR_RNDN);
    mpfr_div(value, value, divisor, MPFR_RNDN);
    mpfr_mul_2si(value, value, -level, MPFR_RNDN);
    const double most = ldexp(1, REF_MOST_EXPONENT);
    return fmax(-most, fmin(mpfr_get_d(value, MPFR_RNDN), most));
}

static void round_sight(ref_sight *sight, const ref_scene *scene, const ref_triple *centre,
                        slong level)
{
    const fmpz_t one = {1};
    ref_triple vector = {0};
    fmpz_t square = {0}, product = {0};
    if (sight->feature < scene->site_count) {
        fh_ref_point_difference(&vector, centre, &scene->sites[sight->feature]);
        for (int axis = 0; axis < 2; axis++)
            sight->xy[axis] = rounded(&vector.at[axis], &vector.at[2], one, level);
    } else {
        const fh_wall *wall = &scene->walls[sight->feature - scene->site_count];
        const ref_triple *line = &scene->lines[sight->feature - scene->site_count];
        fh_ref_normals_dot(square, line, line);
        for (int i = 0; i < 2; i++) {
            sight->xy[i] = rounded(&line->at[i], one, square, 0);
            fh_ref_point_difference(&vector, centre, &scene->sites[i ? wall->to : wall->from]);
            fh_ref_normals_cross(product, line, &vector);
            sight->along[i] = rounded(product, &vector.at[2], square, level);
        }
        fh_ref_normals_dot(product, line, &vector);
        sight->height = rounded(product, &vector.at[2], square, level);
        sight->angle = atan2(sight->xy[1], sight->xy[0]);
    }
    fh_ref_triple_clear(&vector);
    fmpz_clear(square);
    fmpz_clear(product);
}

/* Sets the doubles of a cell from exact values. Eight root cells span every site from anywhere in
 * the roots, so a greater reach makes no difference there, and need not overflow. */
static void round_cell(ref_cell *cell, const division *work)
{
    const slong level = cell->square.level;
    ref_triple centre = {{0, 0, 1}};
    for (int axis = 0; axis < 2; axis++) {
        fmpz_mul_2exp(&centre.at[axis], &cell->square.xy[axis], 1);
        fmpz_add_ui(&centre.at[axis], &centre.at[axis], 1);
        fmpz_mul_2exp(&centre.at[axis], &centre.at[axis], (ulong)FLINT_MAX(level - 1, 0));
    }
    fmpz_mul_2exp(&centre.at[2], &centre.at[2], (ulong)FLINT_MAX(1 - level, 0));
    for (size_t i = 0; i < cell->sights.count; i++)
        round_sight(&cell->sights.items[i], work->scene, &centre, level);

    const fmpq *square = work->scene->reach_squared;
    fmpz_mul(centre.at, fmpq_numref(square), fmpq_denref(square));
    const double reach = rounded(fmpq_numref(square), (fmpz_t){1}, centre.at, level);
    cell->reach = fmin(reach, ldexp(8, (int)FLINT_MIN(work->root_level - level, 1000)));
    cell->age = 0;
    fh_ref_triple_clear(&centre);
}

static void move_sight(ref_sight *sight, bool is_site, const double step[2])
{
    if (is_site) {
        sight->xy[0] = 2 * sight->xy[0] - step[0];
        sight->xy[1] = 2 * sight->xy[1] - step[1];
        return;
    }
    const double forward = sight->xy[0] * step[1] - sight->xy[1] * step[0];
    sight->height = 2 * sight->height - (sight->xy[0] * step[0] + sight->xy[1] * step[1]);
    sight->along[0] = 2 * sight->along[0] - forward;
    sight->along[1] = 2 * sight->along[1] - forward;
}

static bool push_quarter(cell_list *cells, const ref_cell *parent, unsigned quarter,
                         const division *work)
{
    ref_cell cell = {{parent->square.level - 1, {0}}, 2 * parent->reach, parent->age + 1, {0}};
    if (!FH_RESERVE(*cells, 1) || !FH_RESERVE(cell.sights, parent->sights.count))
        return false;
    double step[2];
    for (int axis = 0; axis < 2; axis++) {
        const unsigned upper = quarter >> axis & 1;
        fmpz_mul_2exp(&cell.square.xy[axis], &parent->square.xy[axis], 1);
        fmpz_add_ui(&cell.square.xy[axis], &cell.square.xy[axis], upper);
        step[axis] = upper - 0.5;
    }
    for (size_t i = 0; i < parent->sights.count; i++) {
        ref_sight *sight = &cell.sights.items[cell.sights.count++];
        *sight = parent->sights.items[i];
        move_sight(sight, sight->feature < work->scene->site_count, step);
    }
    if (cell.age == REF_OLD_AGE)
        round_cell(&cell, work);
    cells->items[cells->count++] = cell;
    return true;
}

/* Cells follow the sites, so that long walls do not fill the plane with them, and close sites are
 * told apart at their own scale. */
static bool is_worth_splitting(const ref_cell *cell, const ref_scene *scene)
{
    if (cell->reach >= 1 && cell->reach < FINE)
        return true;
    size_t near = 0;
    const double range = cell->reach < 1 ? 2 : NEAR;
    for (size_t i = 0; i < cell->sights.count; i++) {
        const ref_sight *sight = &cell->sights.items[i];
        near += sight->feature < scene->site_count && fabs(sight->xy[0]) < range &&
                fabs(sight->xy[1]) < range;
    }
    return cell->reach < 1 ? near > 0
                           : near >= CROWD && cell->reach < ldexp(1, REF_MOST_EXPONENT - 32);
}

static bool push_leaf(ref_leaves *leaves, ref_cell *cell, const ref_contacts *contacts)
{
    if (!FH_PUSH(*leaves, (ref_leaf){.square = cell->square}))
        return false;
    cell->square = (ref_square){0};
    ref_leaf *leaf = &leaves->items[leaves->count - 1];
    leaf->features.items = fh_allocate(cell->sights.count, sizeof *leaf->features.items);
    leaf->contacts.items = fh_allocate(contacts->count, sizeof *leaf->contacts.items);
    leaf->curves = fh_allocate(contacts->count, sizeof *leaf->curves);
    if (!leaf->features.items || !leaf->contacts.items || !leaf->curves)
        return false;
    leaf->features.count = leaf->features.capacity = cell->sights.count;
    leaf->contacts.count = leaf->contacts.capacity = contacts->count;
    for (size_t i = 0; i < cell->sights.count; i++)
        leaf->features.items[i] = cell->sights.items[i].feature;
    memcpy(leaf->contacts.items, contacts->items, contacts->count * sizeof *contacts->items);
    return true;
}

/* Works off a stack of cells, and clears it. With `tasks`, which is for the calling thread, small
 * cells are set aside there. */
static fh_status divide(const division *work, cell_list *stack, ref_leaves *leaves,
                        cell_list *tasks)
{
    ref_surveyor *surveyor = fh_ref_surveyor_new(work->scene);
    ref_contacts contacts = {0};
    bool done = surveyor != NULL;
    fh_status status = FH_OK;
    while (done && stack->count && status == FH_OK) {
        ref_cell cell = stack->items[--stack->count];
        if (tasks && cell.sights.count <= TASK_FEATURES && FH_RESERVE(*tasks, 1)) {
            tasks->items[tasks->count++] = cell;
            continue;
        }
        const size_t enough = is_worth_splitting(&cell, work->scene) ? FEW_CONTACTS : SIZE_MAX;
        done = fh_ref_survey(surveyor, &cell, enough, &contacts);
        for (unsigned quarter = 0; quarter < 4 && done && contacts.count > enough; quarter++)
            done = push_quarter(stack, &cell, quarter, work);
        if (done && contacts.count && contacts.count <= enough)
            done = push_leaf(leaves, &cell, &contacts);
        cell_clear(&cell);
        if (tasks)
            status = fh_progress(work->context, "surveying", 0, 1);
    }
    fh_ref_surveyor_free(surveyor);
    fh_free(contacts.items);
    cells_clear(stack);
    return done ? status : fh_out_of_memory(work->context);
}

static fh_status divide_task(void *shared, size_t worker, size_t index)
{
    (void)worker;
    const division *work = shared;
    cell_list stack = {0};
    if (!FH_PUSH(stack, work->tasks.items[index]))
        return fh_out_of_memory(work->context);
    work->tasks.items[index] = (ref_cell){0};
    return divide(work, &stack, &work->found[index], NULL);
}

/* The free space lies in the box of the sites, which four cells of their extent cover. */
static bool push_roots(cell_list *stack, const division *work)
{
    const ref_tree *features = &work->scene->features;
    ref_box cover = {0};
    fh_ref_box_coarsen(&cover, fh_ref_tree_bounds(features),
                       (ulong)(work->root_level - work->scene->level));
    bool done = true;
    for (unsigned quarter = 0; quarter < 4 && done; quarter++) {
        ref_cell cell = {.square.level = work->root_level};
        done = FH_RESERVE(*stack, 1) && FH_RESERVE(cell.sights, features->count);
        if (!done)
            break;
        for (int axis = 0; axis < 2; axis++)
            fmpz_add_ui(&cell.square.xy[axis], &cover.low[axis], quarter >> axis & 1);
        for (uint32_t i = 0; i < features->count; i++)
            cell.sights.items[cell.sights.count++] = (ref_sight){.feature = i};
        round_cell(&cell, work);
        stack->items[stack->count++] = cell;
    }
    fh_ref_box_clear(&cover);
    return done;
}

static int by_square(const void *a, const void *b)
{
    return fh_ref_square_compare(&((const ref_leaf *)a)->square, &((const ref_leaf *)b)->square);
}

static fh_status run_tasks(division *work, ref_leaves *leaves)
{
    work->found = fh_allocate_zeroed(work->tasks.count, sizeof *work->found);
    if (!work->found)
        return fh_out_of_memory(work->context);
    fh_status status =
        fh_run_parallel(work->context, "surveying", work->tasks.count, divide_task, work);
    for (size_t i = 0; i < work->tasks.count; i++) {
        ref_leaves *found = &work->found[i];
        if (status == FH_OK && !FH_RESERVE(*leaves, found->count))
            status = fh_out_of_memory(work->context);
        while (status == FH_OK && found->count)
            leaves->items[leaves->count++] = found->items[--found->count];
        fh_ref_leaves_clear(found);
    }
    fh_free(work->found);
    return status;
}

fh_status fh_ref_leaves_find(fh_context *context, ref_leaves *leaves, const ref_scene *scene)
{
    if (!scene->site_count)
        return FH_OK;
    /* One level more than the extent leaves room for the padding of the sites' boxes. */
    division work = {.context = context, .scene = scene, .root_level = scene->extent + 1};
    cell_list stack = {0};
    if (!push_roots(&stack, &work)) {
        cells_clear(&stack);
        return fh_out_of_memory(context);
    }
    fh_status status = divide(&work, &stack, leaves, &work.tasks);
    if (status == FH_OK)
        status = run_tasks(&work, leaves);
    cells_clear(&work.tasks);
    if (status == FH_OK && leaves->count)
        qsort(leaves->items, leaves->count, sizeof *leaves->items, by_square);
    return status;
}
