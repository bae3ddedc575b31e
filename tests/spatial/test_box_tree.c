/* The packed tree against a look at every item, at sizes that fill its levels in every way. */
#include "spatial/box_tree.h"
#include "tests/support/support.h"

enum { MOST_ITEMS = 600 };

typedef struct {
    fh_box boxes[MOST_ITEMS], window;
    bool visited[MOST_ITEMS];
    size_t end;
} trial;

static fh_box random_box(test_random *random, int x)
{
    const int y = test_random_int(random, 0, 40);
    return (fh_box){{x, y}, {x + test_random_int(random, 0, 4), y + test_random_int(random, 0, 4)}};
}

static fh_box box_of(const void *data, size_t item)
{
    const trial *test = data;
    return test->boxes[item];
}

static bool meets_window(void *data, const fh_box *box)
{
    const trial *test = data;
    const fh_box *window = &test->window;
    return box->low[0] <= window->high[0] && window->low[0] <= box->high[0] &&
           box->low[1] <= window->high[1] && window->low[1] <= box->high[1];
}

static bool mark(void *data, size_t first, size_t end)
{
    trial *test = data;
    ck_assert(test->end <= first && first < end && end - first <= FH_LEAF_SIZE);
    for (size_t i = first; i < end; i++)
        test->visited[i] = true;
    test->end = end;
    return true;
}

static bool refuse(void *data, size_t first, size_t end)
{
    return !mark(data, first, end);
}

/* Also readies the trial for the next search. */
static void check_visits(trial *test, size_t count)
{
    bool complete = test->end <= count;
    for (size_t i = 0; i < count; i++) {
        complete &= test->visited[i] || !meets_window(test, &test->boxes[i]);
        test->visited[i] = false;
    }
    ck_assert(complete);
    test->end = 0;
}

START_TEST(searches_miss_no_item)
{
    test_random random = test_random_new(1);
    static trial test;
    for (size_t count = 0; count < MOST_ITEMS; count++) {
        for (size_t i = 0; i < count; i++)
            test.boxes[i] = random_box(&random, (int)i / 4);
        fh_box_tree tree;
        ck_assert(fh_box_tree_build(&tree, count, box_of, &test));
        test.window = random_box(&random, test_random_int(&random, 0, (int)count / 4));
        ck_assert(fh_box_tree_visit(&tree, meets_window, mark, &test));
        check_visits(&test, count);

        const double x = test.window.high[0] = test.window.low[0];
        const fh_capsule side = {{x, test.window.low[1]}, {x, test.window.high[1]}, 0x1p-30};
        ck_assert(fh_box_tree_search(&tree, &side, mark, &test));
        check_visits(&test, count);

        test.window = fh_box_tree_bounds(&tree);
        ck_assert(fh_box_tree_visit(&tree, meets_window, mark, &test));
        ck_assert_uint_eq(test.end, count);
        check_visits(&test, count);
        ck_assert(fh_box_tree_visit(&tree, meets_window, refuse, &test) == (count == 0));
        ck_assert_uint_eq(test.end, count < FH_LEAF_SIZE ? count : FH_LEAF_SIZE);
        test.end = 0;
        for (size_t i = 0; i < FH_LEAF_SIZE; i++)
            test.visited[i] = false;
        fh_free(tree.boxes);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("box tree");
    TCase *tests = tcase_create("searches");
    tcase_add_test(tests, searches_miss_no_item);
    suite_add_tcase(suite, tests);
    return suite;
}
