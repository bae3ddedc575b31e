/* The recursion follows the sites' own k-d tree. Small subtrees are triangulated in parallel and
 * then merged on one thread. A plane graph has under three edges a site, so a subtree uses only the
 * six half-edges that each of its sites brings. A level of the tree
 * takes linear time. */
#include "delaunay/mesh.h"

#include "base/memory.h"
#include "base/ranges.h"
#include "delaunay/merge.h"

enum { SITES_A_TASK = 1 << 14 };

typedef struct {
    size_t begin, end;
    fh_builder builder;
    fh_patch patch;
} subtree;

typedef FH_ARRAY(subtree) forest;

/* Reads the leaves of a tree in order: single sites, or finished subtrees if `subtrees` is set. */
typedef struct {
    fh_builder *builder;
    const subtree *subtrees;
    size_t site, end;
} reader;

static fh_patch read_leaf(reader *from)
{
    if (from->subtrees) {
        from->site = from->subtrees->end;
        return from->subtrees++->patch;
    }
    const uint32_t site = (uint32_t)from->site++;
    from->builder->hull[site] = FH_NONE;
    return (fh_patch){{site, site}, {site, site}, 1};
}

/* Adds to `patch` all that follows it, up to the next split that is less deep than `depth`. An
 * entry of `splits` is twice the depth of the split before that site, plus its axis. */
static void read_on(reader *from, fh_patch *patch, unsigned depth)
{
    const uint16_t *splits = from->builder->sites->splits;
    while (from->site < from->end && splits[from->site] / 2U >= depth) {
        const unsigned split = splits[from->site];
        fh_patch high = read_leaf(from);
        read_on(from, &high, split / 2 + 1);
        fh_patch_merge(from->builder, patch, &high, split % 2);
    }
}

static fh_patch read_tree(reader from)
{
    fh_patch patch = read_leaf(&from);
    read_on(&from, &patch, 0);
    return patch;
}

static bool list_subtrees(forest *list, const fh_builder *builder, size_t begin, size_t end)
{
    if (end - begin <= SITES_A_TASK)
        return FH_PUSH(*list, (subtree){.begin = begin, .end = end, .builder = *builder});
    const size_t middle = fh_sites_first_split(builder->sites, begin, end);
    return list_subtrees(list, builder, begin, middle) && list_subtrees(list, builder, middle, end);
}

static fh_status build_subtree(void *shared, size_t worker, size_t index)
{
    (void)worker;
    subtree *tree = (subtree *)shared + index;
    fh_builder builder = tree->builder;
    builder.spare = (uint32_t)(6 * tree->begin);
    builder.spare_count = 3 * (tree->end - tree->begin);
    const uint32_t last = (uint32_t)(6 * tree->end - 2);
    for (uint32_t half = builder.spare; half <= last; half += 2)
        builder.halves[half] = builder.halves[half + 1] =
            (fh_half_edge){(uint32_t)tree->begin, half < last ? half + 2 : half, half};
    tree->patch = read_tree((reader){&builder, NULL, tree->begin, tree->end});
    tree->builder = builder;
    return FH_OK;
}

static uint32_t join_subtrees(fh_builder *builder, const forest *list)
{
    for (size_t i = 0; i < list->count; i++) {
        fh_builder *own = &list->items[i].builder;
        while (own->spare_count > 0)
            fh_builder_give(builder, fh_builder_take(own));
        fh_decisions_add(&builder->decisions, &own->decisions);
    }
    const fh_patch whole = read_tree((reader){builder, list->items, 0, builder->sites->count});
    return builder->hull[whole.least[0]];
}

fh_status fh_mesh_build(fh_context *context, fh_mesh *mesh, const fh_sites *sites,
                        fh_decisions *decisions)
{
    *mesh = (fh_mesh){.count = 6 * sites->count, .outer = FH_NONE};
    if (sites->count == 0)
        return FH_OK;
    mesh->halves = fh_allocate(mesh->count, sizeof *mesh->halves);
    fh_builder builder = {.sites = sites,
                          .halves = mesh->halves,
                          .hull = fh_allocate(sites->count, sizeof *builder.hull)};
    forest list = {0};
    const fh_status status =
        mesh->halves && builder.hull && list_subtrees(&list, &builder, 0, sites->count)
            ? fh_run_apart(context, "triangulating", list.count, build_subtree, list.items)
            : fh_out_of_memory(context);
    if (status == FH_OK) {
        mesh->outer = join_subtrees(&builder, &list);
        fh_decisions_add(decisions, &builder.decisions);
    }
    fh_free(list.items);
    fh_free(builder.hull);
    return status;
}
