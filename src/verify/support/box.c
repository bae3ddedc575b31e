/* Boxes with integer corners, and the reference's own tree of them. */
#include "verify/support/box.h"

#include <stdlib.h>

void fh_ref_box_clear(ref_box *box)
{
    for (int axis = 0; axis < 2; axis++) {
        fmpz_zero(&box->low[axis]);
        fmpz_zero(&box->high[axis]);
    }
}

void fh_ref_box_join(ref_box *box, const ref_box *a, const ref_box *b)
{
    for (int axis = 0; axis < 2; axis++) {
        const ref_box *lower = fmpz_cmp(&a->low[axis], &b->low[axis]) < 0 ? a : b;
        const ref_box *higher = fmpz_cmp(&a->high[axis], &b->high[axis]) > 0 ? a : b;
        fmpz_set(&box->low[axis], &lower->low[axis]);
        fmpz_set(&box->high[axis], &higher->high[axis]);
    }
}

void fh_ref_box_coarsen(ref_box *box, const ref_box *fine, ulong bits)
{
    for (int axis = 0; axis < 2; axis++) {
        fmpz_fdiv_q_2exp(&box->low[axis], &fine->low[axis], bits);
        fmpz_cdiv_q_2exp(&box->high[axis], &fine->high[axis], bits);
    }
}

static bool boxes_meet(const ref_box *a, const ref_box *b)
{
    for (int axis = 0; axis < 2; axis++)
        if (fmpz_cmp(&a->low[axis], &b->high[axis]) > 0 ||
            fmpz_cmp(&b->low[axis], &a->high[axis]) > 0)
            return false;
    return true;
}

bool fh_ref_tree_init(ref_tree *tree, size_t count)
{
    tree->boxes = fh_allocate_zeroed(count, sizeof *tree->boxes);
    tree->bounds = fh_allocate_zeroed(count, sizeof *tree->bounds);
    tree->order = fh_allocate(count, sizeof(const ref_box *));
    const bool done = tree->boxes && tree->bounds && tree->order;
    tree->count = done ? count : 0;
    return done;
}

void fh_ref_tree_clear(ref_tree *tree)
{
    for (size_t i = 0; i < tree->count; i++) {
        fh_ref_box_clear(&tree->boxes[i]);
        fh_ref_box_clear(&tree->bounds[i]);
    }
    fh_free(tree->boxes);
    fh_free(tree->bounds);
    fh_free(tree->order);
    *tree = (ref_tree){0};
}

static const ref_box *run_bounds(const ref_tree *tree, size_t first, size_t end)
{
    return end - first == 1 ? tree->order[first] : &tree->bounds[(first + end) / 2];
}

static int by_x(const void *a, const void *b)
{
    return fmpz_cmp(&(*(const ref_box *const *)a)->low[0], &(*(const ref_box *const *)b)->low[0]);
}

static int by_y(const void *a, const void *b)
{
    return fmpz_cmp(&(*(const ref_box *const *)a)->low[1], &(*(const ref_box *const *)b)->low[1]);
}

static void build_run(ref_tree *tree, size_t first, size_t end, int axis)
{
    if (end - first < 2)
        return;
    const size_t middle = (first + end) / 2;
    qsort(tree->order + first, end - first, sizeof(const ref_box *), axis ? by_y : by_x);
    build_run(tree, first, middle, !axis);
    build_run(tree, middle, end, !axis);
    fh_ref_box_join(&tree->bounds[middle], run_bounds(tree, first, middle),
                    run_bounds(tree, middle, end));
}

void fh_ref_tree_build(ref_tree *tree)
{
    for (size_t i = 0; i < tree->count; i++)
        tree->order[i] = &tree->boxes[i];
    build_run(tree, 0, tree->count, 0);
}

const ref_box *fh_ref_tree_bounds(const ref_tree *tree)
{
    return run_bounds(tree, 0, tree->count);
}

static bool find_in_run(const ref_tree *tree, size_t first, size_t end, const ref_box *box,
                        ref_list *found)
{
    if (first == end || !boxes_meet(run_bounds(tree, first, end), box))
        return true;
    if (end - first == 1)
        return FH_PUSH(*found, (uint32_t)(tree->order[first] - tree->boxes));
    const size_t middle = (first + end) / 2;
    return find_in_run(tree, first, middle, box, found) &&
           find_in_run(tree, middle, end, box, found);
}

bool fh_ref_tree_find(const ref_tree *tree, const ref_box *box, ref_list *found)
{
    found->count = 0;
    if (!find_in_run(tree, 0, tree->count, box, found))
        return false;
    fh_ref_list_sort(found);
    return true;
}
