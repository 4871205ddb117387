/* Any bytes, as a file: what is read must lie in its field. */
#include "engine/base/alloc.h"
#include "engine/formats/encoding.h"
#include "engine/formats/read.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const int orders[] = {2, 4, 7, 16};
    Text text = {0};
    Reading reading;
    Error error = {""};
    ReadOptions options = {
        .q = orders[size % 4], .typed = size % 5 == 0, .most_rows = MAX_LISTED_WORDS};
    if (encoding_to_utf8(&text, (const char *)data, size, &error) &&
        matrix_read(&reading, text_string(&text), &options, &error)) {
        Field *field = field_new(reading.q, reading.modulus, NULL);
        if (!field || !written_resolve(&reading.written, field, NULL, NULL))
            abort();
        free(field);
        written_clear(&reading.written);
    } else if (!*error.message) {
        abort();
    }
    text_clear(&text);
    return 0;
}
