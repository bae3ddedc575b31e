/* Boxes with integer corners, and the reference's own tree of them. */
#include "verify/support/box.h"

#include "base/hash.h"

enum { LEAF_SIZE = 8 };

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
        const ref_box *lower = fh_ref_integer_compare(&a->low[axis], &b->low[axis]) < 0 ? a : b;
        const ref_box *higher = fh_ref_integer_compare(&a->high[axis], &b->high[axis]) > 0 ? a : b;
        fmpz_set(&box->low[axis], &lower->low[axis]);
        fmpz_set(&box->high[axis], &higher->high[axis]);
    }
}

static size_t run_count(size_t items)
{
    size_t count = 2;
    for (; items > LEAF_SIZE; items = (items + 1) / 2)
        count *= 2;
    return count;
}

bool fh_ref_tree_init(ref_tree *tree, size_t count)
{
    tree->boxes = fh_allocate_zeroed(count, sizeof *tree->boxes);
    tree->bounds = fh_allocate_zeroed(run_count(count), sizeof *tree->bounds);
    tree->order = fh_allocate(count, sizeof(const ref_box *));
    const bool done = tree->boxes && tree->bounds && tree->order;
    tree->count = done ? count : 0;
    return done;
}

void fh_ref_tree_clear(ref_tree *tree)
{
    for (size_t i = 0; i < tree->count; i++)
        fh_ref_box_clear(&tree->boxes[i]);
    for (size_t i = 0; tree->count && i < run_count(tree->count); i++)
        fh_ref_box_clear(&tree->bounds[i]);
    fh_free(tree->boxes);
    fh_free(tree->bounds);
    fh_free(tree->order);
    *tree = (ref_tree){0};
}

/* Hoare's selection: no box before the middle starts after one from there on. */
static void split_at_middle(const ref_box **order, ptrdiff_t count, int axis)
{
    uint64_t hash = (uint64_t)count;
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        hash = fh_hash_mix(hash + 1);
        const fmpz *pivot =
            &order[low + (ptrdiff_t)((hash >> 32) % (uint64_t)(high - low))]->low[axis];
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (fh_ref_integer_compare(&order[i]->low[axis], pivot) < 0)
                i++;
            while (fh_ref_integer_compare(pivot, &order[j]->low[axis]) < 0)
                j--;
            if (i <= j) {
                const ref_box *moved = order[i];
                order[i++] = order[j];
                order[j--] = moved;
            }
        }
        low = j < count / 2 ? i : low;
        high = count / 2 < i ? j : high;
    }
}

static void build_run(ref_tree *tree, size_t run, size_t first, size_t count, int axis)
{
    ref_box *bounds = &tree->bounds[run];
    if (count <= LEAF_SIZE) {
        for (size_t i = 0; i < count; i++)
            fh_ref_box_join(bounds, i ? bounds : tree->order[first], tree->order[first + i]);
        return;
    }
    split_at_middle(tree->order + first, (ptrdiff_t)count, axis);
    build_run(tree, 2 * run, first, count / 2, !axis);
    build_run(tree, 2 * run + 1, first + count / 2, count - count / 2, !axis);
    fh_ref_box_join(bounds, &tree->bounds[2 * run], &tree->bounds[2 * run + 1]);
}

void fh_ref_tree_build(ref_tree *tree)
{
    for (size_t i = 0; i < tree->count; i++)
        tree->order[i] = &tree->boxes[i];
    build_run(tree, 1, 0, tree->count, 0);
}

const ref_box *fh_ref_tree_bounds(const ref_tree *tree)
{
    return &tree->bounds[1];
}

typedef struct {
    const ref_tree *tree;
    const ref_box *box, *first;
    ref_visitor visit;
    void *data;
} search;

static bool visit_run(const search *self, size_t run, size_t first, size_t count)
{
    const ref_tree *tree = self->tree;
    if (!fh_ref_boxes_meet(&tree->bounds[run], self->box))
        return true;
    if (count <= LEAF_SIZE) {
        for (size_t i = first; i < first + count; i++)
            if (fh_ref_boxes_meet(tree->order[i], self->box) &&
                !self->visit(self->data, (uint32_t)(tree->order[i] - tree->boxes)))
                return false;
        return true;
    }
    const size_t half = count / 2;
    if (self->first && fh_ref_boxes_meet(&tree->bounds[2 * run + 1], self->first))
        return visit_run(self, 2 * run + 1, first + half, count - half) &&
               visit_run(self, 2 * run, first, half);
    return visit_run(self, 2 * run, first, half) &&
           visit_run(self, 2 * run + 1, first + half, count - half);
}

bool fh_ref_tree_visit(const ref_tree *tree, const ref_box *box, const ref_box *first,
                       ref_visitor visit, void *data)
{
    return visit_run(&(search){tree, box, first, visit, data}, 1, 0, tree->count);
}

static bool add_item(void *data, uint32_t item)
{
    ref_list *found = data;
    return FH_PUSH(*found, item);
}

bool fh_ref_tree_find(const ref_tree *tree, const ref_box *box, ref_list *found)
{
    found->count = 0;
    if (!fh_ref_tree_visit(tree, box, NULL, add_item, found))
        return false;
    fh_ref_list_sort(found);
    return true;
}
