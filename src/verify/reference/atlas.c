/* Lists the curves that can hold boundary, and finds them by cell. */
#include "verify/reference/atlas.h"

#include <stdlib.h>

/* A place's box in units of 2^-10 of a leaf is less than 1/100 of the leaf across. */
enum { MARGIN_BITS = 10 };

/* One contact of one leaf. */
typedef struct {
    fh_carrier contact;
    uint32_t leaf, slot;
} mention;

/* A run of mentions of one contact. */
typedef struct {
    ref_curve curve;
    const mention *first, *end;
} naming;

typedef FH_ARRAY(mention) mention_list;
typedef FH_ARRAY(naming) naming_list;

static int by_contact(const void *left, const void *right)
{
    const fh_carrier *a = &((const mention *)left)->contact,
                     *b = &((const mention *)right)->contact;
    for (int i = 0; i < 4; i++)
        if (a->site[i] != b->site[i])
            return a->site[i] < b->site[i] ? -1 : 1;
    return a->kind - b->kind;
}

static int by_curve(const void *left, const void *right)
{
    const naming *a = left, *b = right;
    const int order = fh_ref_curve_compare(&a->curve, &b->curve);
    return order ? order : (a->first > b->first) - (a->first < b->first);
}

static bool list_mentions(mention_list *mentions, const ref_leaves *leaves)
{
    for (uint32_t i = 0; i < leaves->count; i++) {
        const ref_leaf *leaf = &leaves->items[i];
        for (uint32_t slot = 0; slot < leaf->contacts.count; slot++) {
            leaf->curves[slot] = FH_NONE;
            if (!FH_PUSH(*mentions, (mention){leaf->contacts.items[slot], i, slot}))
                return false;
        }
    }
    if (mentions->count)
        qsort(mentions->items, mentions->count, sizeof *mentions->items, by_contact);
    return true;
}

static bool name_curves(naming_list *namings, const mention_list *mentions, const ref_scene *scene)
{
    const mention *all = mentions->items;
    for (size_t first = 0, end = 0; first < mentions->count; first = end) {
        while (end < mentions->count && by_contact(&all[first], &all[end]) == 0)
            end++;
        if (!FH_RESERVE(*namings, 1))
            return false;
        naming named = {.first = all + first, .end = all + end};
        if (fh_ref_curve_set(&named.curve, scene, &all[first].contact))
            namings->items[namings->count++] = named;
        else
            fh_ref_curve_clear(&named.curve);
    }
    if (namings->count)
        qsort(namings->items, namings->count, sizeof *namings->items, by_curve);
    return true;
}

/* Adds to the latest entry, or takes over the curve for a new one. */
static bool enter(ref_atlas *atlas, naming *named)
{
    const size_t count = atlas->entries.count;
    if (!count || fh_ref_curve_compare(&atlas->entries.items[count - 1].curve, &named->curve)) {
        if (!FH_PUSH(atlas->entries, (ref_entry){.curve = named->curve}))
            return false;
        named->curve = (ref_curve){0};
    }
    ref_entry *entry = &atlas->entries.items[atlas->entries.count - 1];
    const int kind = named->first->contact.kind;
    entry->at_reach |= kind == FH_CARRIER_CIRCLE || kind == FH_CARRIER_OFFSET;
    for (const mention *at = named->first; at < named->end; at++) {
        atlas->leaves.items[at->leaf].curves[at->slot] = (uint32_t)atlas->entries.count - 1;
        if (!FH_PUSH(entry->leaves, at->leaf))
            return false;
    }
    return true;
}

fh_status fh_ref_atlas_build(fh_context *context, ref_atlas *atlas, const ref_scene *scene)
{
    const fh_status status = fh_ref_leaves_find(context, &atlas->leaves, scene);
    if (status != FH_OK)
        return status;
    if (atlas->leaves.count >= FH_NONE)
        return FH_FAIL(context, FH_ERROR_LIMIT, "the terrain is too large to verify");
    mention_list mentions = {0};
    naming_list namings = {0};
    bool done = list_mentions(&mentions, &atlas->leaves) && name_curves(&namings, &mentions, scene);
    for (size_t i = 0; i < namings.count; i++) {
        done = done && enter(atlas, &namings.items[i]);
        fh_ref_curve_clear(&namings.items[i].curve);
    }
    for (size_t i = 0; i < atlas->entries.count; i++)
        fh_ref_list_sort(&atlas->entries.items[i].leaves);
    fh_free(mentions.items);
    fh_free(namings.items);
    return done ? FH_OK : fh_out_of_memory(context);
}

void fh_ref_atlas_clear(ref_atlas *atlas)
{
    for (size_t i = 0; i < atlas->entries.count; i++) {
        fh_ref_curve_clear(&atlas->entries.items[i].curve);
        fh_free(atlas->entries.items[i].leaves.items);
    }
    fh_free(atlas->entries.items);
    fh_ref_leaves_clear(&atlas->leaves);
    *atlas = (ref_atlas){0};
}

static int curve_against_entry(const void *curve, const void *entry)
{
    return fh_ref_curve_compare(curve, &((const ref_entry *)entry)->curve);
}

uint32_t fh_ref_atlas_find(const ref_atlas *atlas, const ref_curve *curve)
{
    const ref_entry *all = atlas->entries.items;
    const ref_entry *found =
        all ? bsearch(curve, all, atlas->entries.count, sizeof *all, curve_against_entry) : NULL;
    return found ? (uint32_t)(found - all) : FH_NONE;
}

static bool is_only_a_chord(const ref_leaf *leaf, uint32_t entry)
{
    for (size_t i = 0; i < leaf->contacts.count; i++)
        if (leaf->curves[i] == entry && leaf->contacts.items[i].kind != FH_CARRIER_CHORD)
            return false;
    return true;
}

/* Where two chords cross and nothing else happens, footholds lie strictly within reach on all four
 * sides, and there is no boundary. So chords need not be cut by each other. */
bool fh_ref_atlas_neighbours(const ref_atlas *atlas, uint32_t entry, ref_list *neighbours)
{
    const ref_list *leaves = &atlas->entries.items[entry].leaves;
    for (size_t i = 0; i < leaves->count; i++) {
        const ref_leaf *leaf = &atlas->leaves.items[leaves->items[i]];
        const bool chord = is_only_a_chord(leaf, entry);
        for (size_t slot = 0; slot < leaf->contacts.count; slot++) {
            const uint32_t other = leaf->curves[slot];
            const bool both_chords = chord && leaf->contacts.items[slot].kind == FH_CARRIER_CHORD;
            if (other != entry && other != FH_NONE && !both_chords && !FH_PUSH(*neighbours, other))
                return false;
        }
    }
    fh_ref_list_sort(neighbours);
    return true;
}

slong fh_ref_atlas_bounds(ref_box *bounds, const ref_atlas *atlas, uint32_t entry)
{
    const ref_list *leaves = &atlas->entries.items[entry].leaves;
    const slong level = atlas->leaves.items[leaves->items[0]].square.level;
    ref_box box = {0};
    for (size_t i = 0; i < leaves->count; i++) {
        const ref_square *square = &atlas->leaves.items[leaves->items[i]].square;
        for (int axis = 0; axis < 2; axis++) {
            fmpz_add_ui(&box.high[axis], &square->xy[axis], 1);
            fmpz_mul_2exp(&box.high[axis], &box.high[axis], (ulong)(square->level - level));
            fmpz_mul_2exp(&box.low[axis], &square->xy[axis], (ulong)(square->level - level));
        }
        fh_ref_box_join(bounds, i ? bounds : &box, &box);
    }
    fh_ref_box_clear(&box);
    return level;
}

/* The first of the listed leaves, from `low` on, that is not before the square; with `by_level`,
 * that is of a higher level. */
static size_t search(const ref_atlas *atlas, const ref_list *leaves, size_t low,
                     const ref_square *square, bool by_level)
{
    for (size_t high = leaves->count; low < high;) {
        const size_t middle = (low + high) / 2;
        const ref_square *other = &atlas->leaves.items[leaves->items[middle]].square;
        if (by_level ? other->level <= square->level : fh_ref_square_compare(other, square) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The box is so small that any square which it meets holds one of its corners. */
const ref_leaf *fh_ref_atlas_locate(const ref_atlas *atlas, uint32_t entry, const ref_place *place)
{
    const ref_list *leaves = &atlas->entries.items[entry].leaves;
    const slong level = atlas->leaves.items[leaves->items[0]].square.level - MARGIN_BITS;
    const ref_leaf *found = NULL;
    ref_box box = {0};
    ref_square square = {0};
    fh_ref_place_box(&box, place, level);
    for (size_t first = 0; first < leaves->count && !found;
         first = search(atlas, leaves, first, &square, true)) {
        square.level = atlas->leaves.items[leaves->items[first]].square.level;
        for (unsigned corner = 0; corner < 4 && !found; corner++) {
            for (int axis = 0; axis < 2; axis++)
                fmpz_fdiv_q_2exp(&square.xy[axis], &(corner >> axis & 1 ? box.high : box.low)[axis],
                                 (ulong)(square.level - level));
            const size_t at = search(atlas, leaves, first, &square, false);
            found = at < leaves->count ? &atlas->leaves.items[leaves->items[at]] : NULL;
            if (found && fh_ref_square_compare(&found->square, &square))
                found = NULL;
        }
    }
    fh_ref_box_clear(&box);
    fmpz_clear(&square.xy[0]);
    fmpz_clear(&square.xy[1]);
    return found;
}
