/* The entry point of every test program: runs the suite that its test_suite() returns. */
#include "tests/support/support.h"

#include <flint/flint.h>
#include <stdlib.h>

int main(void)
{
    /* No test is timed: Check's limit serves only to end a hang. */
    setenv("CK_DEFAULT_TIMEOUT", "900", 0);
    SRunner *runner = srunner_create(test_suite());
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    flint_cleanup();
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
