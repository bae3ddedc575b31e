/* Releases the claims that were read from a saved free space. */
#include "verify/checks/claims.h"

static void clear_figures(fh_figures *figures)
{
    for (int what = 0; what < FH_MEASURES; what++) {
        fh_number_clear(&figures->measure[what][0]);
        fh_number_clear(&figures->measure[what][1]);
    }
}

void fh_claims_clear(fh_claims *claims)
{
    clear_figures(&claims->summary);
    for (size_t i = 0; i < claims->components.count; i++)
        clear_figures(&claims->components.items[i]);
    fh_free(claims->components.items);
    fh_free(claims->plot.items);
    *claims = (fh_claims){0};
}
