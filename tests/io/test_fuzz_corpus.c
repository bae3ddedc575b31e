/* Replays the fuzzer's seeds and findings through its target: whole, cut short, and damaged. */
#include "base/memory.h"
#include "tests/fuzz/read.h"
#include "tests/support/support.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 4096 };

/* From a block of just that size, so that a sanitizer sees any byte read past it. */
static void replay(const uint8_t *bytes, size_t size)
{
    uint8_t *exact = fh_allocate(size, 1);
    ck_assert_ptr_nonnull(exact);
    ck_assert_int_eq(LLVMFuzzerTestOneInput(memcpy(exact, bytes, size), size), 0);
    fh_free(exact);
}

START_TEST(the_corpus_gives_terrains_or_messages)
{
    char pattern[1024];
    const char *top = getenv("FOOTHOLD_SRCDIR");
    (void)snprintf(pattern, sizeof pattern, "%s/tests/fuzz/corpus/*", top ? top : ".");
    glob_t files;
    ck_assert_int_eq(glob(pattern, 0, NULL, &files), 0);
    test_random random = test_random_new(1);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        uint8_t bytes[MOST_BYTES];
        FILE *file = fopen(files.gl_pathv[i], "rb");
        ck_assert_ptr_nonnull(file);
        const size_t size = fread(bytes, 1, sizeof bytes, file);
        ck_assert_int_eq(fclose(file), 0);
        replay(bytes, size);
        for (size_t at = 0; at < size; at++) {
            const uint8_t kept = bytes[at];
            replay(bytes, at);
            bytes[at] = bytes[test_random_bits(&random) % size];
            replay(bytes, size);
            bytes[at] = kept;
        }
    }
    globfree(&files);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("fuzz corpus");
    TCase *tests = tcase_create("replay");
    tcase_add_test(tests, the_corpus_gives_terrains_or_messages);
    suite_add_tcase(suite, tests);
    return suite;
}
