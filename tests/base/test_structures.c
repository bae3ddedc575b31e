/* The heap, the sort, the disjoint sets and the groups, on random keys with many ties. */
#include "base/groups.h"
#include "base/heap.h"
#include "base/sort.h"
#include "base/union_find.h"
#include "tests/support/support.h"

enum { MOST_ITEMS = 100, KEYS = 9 };

static void fill(uint32_t *keys, size_t count, test_random *random)
{
    for (size_t i = 0; i < count; i++)
        keys[i] = (uint32_t)test_random_int(random, 0, KEYS - 1);
}

static bool is_less(const void *a, const void *b)
{
    return *(const uint32_t *)a < *(const uint32_t *)b;
}

START_TEST(heap_gives_the_least)
{
    test_random random = test_random_new(1);
    uint32_t heap[MOST_ITEMS] = {0}, held[KEYS] = {0};
    size_t count = 0;
    for (int step = test_rounds(5000); step > 0; step--) {
        if (count == 0 || (count < MOST_ITEMS && test_random_int(&random, 0, 1))) {
            const uint32_t key = (uint32_t)test_random_int(&random, 0, KEYS - 1);
            fh_heap_push(heap, &count, sizeof key, is_less, &key);
            held[key]++;
            continue;
        }
        uint32_t least = 0;
        while (least < KEYS - 1 && !held[least])
            least++;
        ck_assert_uint_eq(heap[0], least);
        fh_heap_pop(heap, &count, sizeof *heap, is_less);
        held[least]--;
    }
}
END_TEST

static uint32_t key_of(const void *data, uint32_t item)
{
    const uint32_t *keys = data;
    return keys[item];
}

static bool key_precedes(void *keys, uint32_t a, uint32_t b)
{
    return key_of(keys, a) < key_of(keys, b);
}

START_TEST(both_sorts_are_stable)
{
    test_random random = test_random_new(2);
    fh_context *context = fh_context_new();
    for (size_t count = 0; count <= MOST_ITEMS; count++) {
        uint32_t keys[MOST_ITEMS] = {0}, order[MOST_ITEMS] = {0};
        fill(keys, count, &random);
        fh_sets_reset(order, count);
        ck_assert(fh_sort_indices(order, count, key_precedes, keys));
        fh_groups groups;
        ck_assert_int_eq(fh_groups_build(context, &groups, KEYS, count, key_of, keys), FH_OK);
        size_t at = 0;
        for (uint32_t key = 0; key < KEYS; key++) {
            for (uint32_t item = 0; item < count; item++)
                if (keys[item] == key) {
                    ck_assert(order[at] == item && groups.items[at] == item);
                    at++;
                }
            ck_assert_uint_eq(groups.first[key + 1], at);
        }
        fh_groups_clear(&groups);
    }
    fh_context_free(context);
}
END_TEST

START_TEST(a_set_is_named_by_its_least_member)
{
    test_random random = test_random_new(3);
    uint32_t parents[MOST_ITEMS], least[MOST_ITEMS];
    fh_sets_reset(parents, MOST_ITEMS);
    fh_sets_reset(least, MOST_ITEMS);
    for (int step = 0; step < 2 * MOST_ITEMS; step++) {
        const uint32_t a = (uint32_t)test_random_int(&random, 0, MOST_ITEMS - 1);
        const uint32_t b = (uint32_t)test_random_int(&random, 0, MOST_ITEMS - 1);
        const uint32_t first = least[a], second = least[b];
        ck_assert(fh_sets_unite(parents, a, b) == (first != second));
        for (size_t i = 0; i < MOST_ITEMS; i++)
            if (least[i] == first || least[i] == second)
                least[i] = first < second ? first : second;
        ck_assert_uint_eq(fh_sets_find(parents, a), least[a]);
    }
    for (uint32_t i = 0; i < MOST_ITEMS; i++)
        ck_assert_uint_eq(fh_sets_find(parents, i), least[i]);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("data structures");
    TCase *tests = tcase_create("against brute force");
    tcase_add_test(tests, heap_gives_the_least);
    tcase_add_test(tests, both_sorts_are_stable);
    tcase_add_test(tests, a_set_is_named_by_its_least_member);
    suite_add_tcase(suite, tests);
    return suite;
}
