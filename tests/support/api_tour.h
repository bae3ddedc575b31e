/* Every kind of public call, on a few small terrains, for testing the rules they all keep. */
#ifndef FH_TESTS_API_TOUR_H
#define FH_TESTS_API_TOUR_H

#include <foothold/foothold.h>
#include <stdint.h>

typedef struct {
    char *bytes;
    size_t size;
} saved_text;

/* Finished results that operations only read. */
typedef struct {
    const struct api_tour_input *input;
    fh_terrain *terrain;
    fh_options *options;
    fh_freespace *space;
    fh_locator *locator;
    fh_stability *stability;
    fh_plan *plan;
    saved_text space_json, plan_json;
} api_tour;

enum { API_TOURS = 3 };

void api_tour_start(api_tour *tour, int index);
void api_tour_end(api_tour *tour);

/* Makes public calls, adds all that they answer to *digest, and frees what they made. It does no
 * floating-point arithmetic of its own. */
typedef struct {
    const char *name;
    fh_status (*run)(fh_context *context, const api_tour *tour, uint64_t *digest);
} operation;

enum { OPERATIONS = 22 };
extern const operation operations[OPERATIONS];

/* The digest of an undisturbed run on one thread. */
uint64_t expected_digest(const operation *task, const api_tour *tour);

/* An fh_write_callback that adds the bytes to the uint64_t at `user`. */
int digest_bytes(void *user, const char *bytes, size_t size);

#endif
