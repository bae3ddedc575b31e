/* Runs the verifier on saved text, as it is or after an edit. */
#include "tests/support/verdict.h"

#include "tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void test_verdict(fh_context *context, const char *json, fh_status expected, const char *cause)
{
    fh_source *source = NULL;
    ck_assert_int_eq(fh_source_from_memory(context, json, strlen(json), "saved.json", &source),
                     FH_OK);
    const fh_status status = fh_source_verify(context, source);
    const char *message = status == FH_OK ? "" : fh_context_message(context);
    ck_assert_msg(status == expected && (status == FH_OK || strstr(message, cause)),
                  "status %d \"%s\", but expected %d \"%s\"", (int)status, message, (int)expected,
                  cause ? cause : "");
    fh_source_free(source);
}

char *test_replaced(const char *text, const char *before, const char *after)
{
    const char *at = strstr(text, before);
    ck_assert_msg(at != NULL, "no %s to replace", before);
    const size_t size = strlen(text) + strlen(after) + 1;
    char *edited = malloc(size);
    ck_assert_ptr_nonnull(edited);
    (void)snprintf(edited, size, "%.*s%s%s", (int)(at - text), text, after, at + strlen(before));
    return edited;
}

void test_edits(const char *json, const test_edit *edits, size_t count)
{
    fh_context *context = fh_context_new();
    test_verdict(context, json, FH_OK, NULL);
    for (size_t i = 0; i < count; i++) {
        char *edited = test_replaced(json, edits[i].before, edits[i].after);
        test_verdict(context, edited, edits[i].cause ? FH_REJECTED : FH_OK, edits[i].cause);
        free(edited);
    }
    fh_context_free(context);
}
