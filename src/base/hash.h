/* Hashing of 64-bit words: add each in turn, starting from 0 or from the first, and mix the sum.
 * There is no secret seed, so that every run does the same work. */
#ifndef FH_BASE_HASH_H
#define FH_BASE_HASH_H

#include <stdint.h>

/* The factor is 2^64 over the golden ratio, whose multiples are evenly spread. */
static inline uint64_t fh_hash_add(uint64_t sum, uint64_t word)
{
    return sum * 0x9e3779b97f4a7c15U + word;
}

/* One to one. Take a table's index from the high bits, which depend on all of the sum. */
static inline uint64_t fh_hash_mix(uint64_t sum)
{
    sum = (sum ^ sum >> 32) * 0xd6e8feb86659fd93U;
    return (sum ^ sum >> 32) * 0xd6e8feb86659fd93U;
}

#endif
