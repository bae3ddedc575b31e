/* The entry point of the fuzz target, which the test of its corpus calls too. */
#ifndef FH_TESTS_FUZZ_READ_H
#define FH_TESTS_FUZZ_READ_H

#include <stddef.h>
#include <stdint.h>

/* libFuzzer's entry point. Aborts on a fault. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
