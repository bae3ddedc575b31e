/* Brings a few numbers to their least exponent, so that their differences are machine integers. */
#include "predicates/sites/local_grid.h"

#include "predicates/signs/integer_stage.h"

#include <limits.h>
#include <stdlib.h>

/* The number mantissa * base^exponent, in the base of some grid. */
typedef struct {
    fh_int128 mantissa;
    long exponent;
} scaled_integer;

FH_INLINE bool to_scaled(scaled_integer *result, const fh_number *number, fh_number_form form)
{
    if (number->form == form) {
        *result = (scaled_integer){number->mantissa, number->exponent};
        return true;
    }
    if (number->form != FH_NUMBER_DECIMAL || abs(number->exponent) > FH_MOST_FIVES)
        return false;
    const int64_t power = (int64_t)fh_power_of_five(abs(number->exponent));
    const bool whole = number->exponent >= 0;
    *result = (scaled_integer){
        whole ? (fh_int128)number->mantissa * power : number->mantissa / power, number->exponent};
    return whole || number->mantissa % power == 0;
}

/* Lowers the exponent to the grid's; false if the mantissa overflows. */
FH_INLINE bool lower(scaled_integer *value, fh_local_grid grid)
{
    const long gap = value->exponent - grid.exponent;
    const bool decimal = grid.form == FH_NUMBER_DECIMAL;
    if (value->mantissa == 0)
        return true;
    if (gap <= (decimal ? 18 : 62) && value->mantissa == (int64_t)value->mantissa) {
        const int64_t factor = (int64_t)(fh_power_of_five(decimal ? (int)gap : 0) << gap);
        value->mantissa = (fh_int128)(int64_t)value->mantissa * factor;
        return true;
    }
    if (gap > (decimal ? 38 : 126))
        return false;
    const int fives = decimal ? (int)gap : 0;
    const fh_int128 factor =
        (fh_int128)fh_power_of_five(fives / 2) * fh_power_of_five(fives - fives / 2) << gap;
    return !__builtin_mul_overflow(value->mantissa, factor, &value->mantissa);
}

bool fh_local_grid_differences(fh_local_grid *grid, int64_t *v, const fh_number *const *numbers,
                               size_t count)
{
    *grid = (fh_local_grid){FH_NUMBER_DECIMAL, INT_MAX};
    for (size_t i = 0; i < 2 * count; i++) {
        if (numbers[i]->form == FH_NUMBER_BINARY)
            grid->form = FH_NUMBER_BINARY;
        if (numbers[i]->form == FH_NUMBER_BIG)
            return false;
        if (numbers[i]->mantissa != 0 && numbers[i]->exponent < grid->exponent)
            grid->exponent = numbers[i]->exponent;
    }
    const fh_int128 limit = (fh_int128)1 << 62;
    for (size_t i = 0; i < count; i++) {
        scaled_integer head;
        scaled_integer tail;
        fh_int128 difference = 0;
        if (!to_scaled(&head, numbers[2 * i], grid->form) || !lower(&head, *grid) ||
            !to_scaled(&tail, numbers[2 * i + 1], grid->form) || !lower(&tail, *grid) ||
            __builtin_sub_overflow(head.mantissa, tail.mantissa, &difference) ||
            difference <= -limit || difference >= limit)
            return false;
        v[i] = (int64_t)difference;
    }
    return true;
}

int fh_local_grid_compare(fh_local_grid grid, fh_int128 multiple, const fh_number *value,
                          unsigned times)
{
    scaled_integer first = {multiple, grid.exponent};
    scaled_integer second;
    if (!to_scaled(&second, value, grid.form) ||
        __builtin_mul_overflow(second.mantissa, (fh_int128)times, &second.mantissa))
        return FH_UNDECIDED;
    if (second.exponent < grid.exponent)
        grid.exponent = second.exponent;
    if (!lower(&first, grid) || !lower(&second, grid))
        return FH_UNDECIDED;
    return (first.mantissa > second.mantissa) - (first.mantissa < second.mantissa);
}
