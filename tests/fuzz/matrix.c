/* Any bytes, as a file: what is read must lie in its field. */
#include "engine/base/alloc.h"
#include "engine/formats/read.h"
#include "engine/formats/unpack.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const int orders[] = {2, 4, 7, 16};
    Input input = {0};
    Reading reading;
    Error error = {""};
    ReadOptions options = {.q = orders[size % 4],
                           .typed = size % 5 == 0,
                           .most_rows = MAX_ROWS,
                           .q_is_chosen = size % 3 == 0,
                           .choices = {.kind = size % 7 == 0 ? ROWS_WORDS : ROWS_UNSTATED,
                                       .transposed = size % 11 == 0,
                                       .header = size % 13 == 0,
                                       .exponents = size % 23 == 0,
                                       .lines = {size % 6 == 0, size % 6 == 0 ? 4 : 0},
                                       .lift = size % 17 == 0 ? 3 : 0,
                                       .pick = {size % 19 == 0 ? '2' : '\0'}}};
    bool ok = unpack(&input, (const char *)data, size, NULL, &error);
    if (ok && matrix_read(&reading, &input, &options, &error)) {
        Field *field = field_new(reading.q, reading.modulus, NULL);
        if (!field || !reading.written.values.rows ||
            !written_resolve(&reading.written, field, NULL, NULL))
            abort();
        free(field);
        written_clear(&reading.written);
    } else if (!*error.message) {
        abort();
    }
    text_clear(&input.bytes);
    return 0;
}
