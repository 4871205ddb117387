#include "engine/formats/packed.h"

#include <dlfcn.h>
#include <math.h>
#include <zlib.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/names.h"

bool unpacking_spend(Unpacking *unpacking, size_t bytes)
{
    if (bytes > unpacking->room)
        return FAIL(unpacking->error, "it unpacks to more than the limit of %d MiB",
                    MAX_FILE_BYTES >> 20);
    unpacking->room -= bytes;
    return task_continues(unpacking->task, unpacking->error);
}

static void add_identifier(Text *text, const char *name)
{
    text_add(text, is_letter(*name) || !*name ? "" : "sheet");
    for (int i = 0; name[i] && i < MATRIX_NAME_BYTES; i++)
        text_add_char(text, (char)(is_name_char(name[i]) ? name[i] : '_'));
}

void unpacking_add_name(Unpacking *unpacking, const char *name)
{
    text_add(unpacking->text, "# name: ");
    add_identifier(unpacking->text, name);
    text_add_char(unpacking->text, '\n');
}

bool machine_is_big_endian(void)
{
    const uint16_t one = 1;
    return !*(const unsigned char *)&one;
}

double elements_get(const Elements *elements, size_t index)
{
    const unsigned char *bytes = elements->bytes + index * elements->size;
    uint64_t bits = 0;
    for (size_t i = 0; i < elements->size; i++)
        bits = bits << 8 | bytes[elements->big_endian ? i : elements->size - 1 - i];
    if (elements->kind != 'f') {
        bool negative =
            elements->kind == 'i' && bytes[elements->big_endian ? 0 : elements->size - 1] >> 7;
        uint64_t all = elements->size < 8 ? (UINT64_C(1) << 8 * elements->size) - 1 : UINT64_MAX;
        return negative ? -(double)(~bits & all) - 1 : (double)bits;
    }
    if (elements->size == 2) {
        int exponent = (int)(bits >> 10 & 31);
        double size = ldexp((double)(bits & 1023) + (exponent ? 1024 : 0), MAX(exponent, 1) - 25);
        return bits >> 15 ? -size : size;
    }
    union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    union {
        uint64_t bits;
        double value;
    } wide = {bits};
    return elements->size == 4 ? narrow.value : wide.value;
}

/* What is no integer must not pass for one, nor fill the memory with its digits. */
static void add_number(Text *text, double value)
{
    if (value >= 0 && value <= 9 && value == floor(value))
        text_add_char(text, (char)('0' + (int)value));
    else if (fabs(value) < NUMBER_HUGE && value == floor(value))
        text_printf(text, "%d", (int)value);
    else
        text_printf(text, "%.3g?", value);
}

static bool claim_entries(Unpacking *unpacking, const char *name, size_t rows, size_t columns)
{
    if (rows > MAX_FILE_BYTES || columns > MAX_FILE_BYTES ||
        (uint64_t)rows * columns > unpacking->entries)
        return FAIL(unpacking->error,
                    "%.30s, of %zu × %zu entries, unpacks to more than the limit of %d MiB",
                    *name ? name : "the array", rows, columns, MAX_FILE_BYTES >> 20);
    unpacking->entries -= rows * columns;
    return true;
}

static bool add_rows(Unpacking *unpacking, const char *name, const Elements *values, size_t rows,
                     size_t columns, bool by_columns)
{
    Text *text = unpacking->text;
    if (rows * columns == 1 && *name && !name_kind(name)) { /* a parameter, like q */
        add_identifier(text, name);
        text_add(text, " = ");
        add_number(text, elements_get(values, 0));
        text_add_char(text, '\n');
        return true;
    }
    unpacking_add_name(unpacking, name);
    for (size_t i = 0; i < rows && columns > 0; i++) {
        for (size_t j = 0; j < columns; j++) {
            text_add_char(text, j ? ' ' : '[');
            add_number(text, elements_get(values, by_columns ? j * rows + i : i * columns + j));
        }
        text_add(text, "]\n");
        if (!task_continues(unpacking->task, unpacking->error))
            return false;
    }
    return true;
}

bool unpacking_add_dense(Unpacking *unpacking, const char *name, const Elements *values,
                         size_t rows, size_t columns, bool by_columns)
{
    if (!claim_entries(unpacking, name, rows, columns))
        return false;
    if (values->count < rows * columns)
        return FAIL(unpacking->error, "the file is cut short: it has %zu of %zu entries",
                    values->count, rows * columns);
    return add_rows(unpacking, name, values, rows, columns, by_columns);
}

/* Entries at one position add up, as they do in SciPy. */
static bool scatter(const SparseArray *array, float *dense)
{
    size_t majors = array->by_columns ? array->columns : array->rows,
           minors = array->by_columns ? array->rows : array->columns, line = 0;
    double count = (double)array->values.count;
    if (array->major.count != (array->compressed ? majors + 1 : array->values.count))
        return false;
    if (array->compressed)
        count = elements_get(&array->major, majors);
    if (!(count >= 0 && count <= (double)MIN(array->values.count, array->minor.count)))
        return false;
    for (size_t i = 0; i < (size_t)count; i++) {
        while (array->compressed && line < majors &&
               elements_get(&array->major, line + 1) <= (double)i)
            line++;
        double major = array->compressed ? (double)line : elements_get(&array->major, i),
               minor = elements_get(&array->minor, i);
        if (!(major >= 0 && major < (double)majors && minor >= 0 && minor < (double)minors))
            return false;
        double value = elements_get(&array->values, i);
        dense[(size_t)major * minors + (size_t)minor] +=
            fabs(value) < NUMBER_HUGE ? (float)value : NAN;
    }
    return true;
}

bool unpacking_add_sparse(Unpacking *unpacking, const char *name, const SparseArray *array)
{
    if (!claim_entries(unpacking, name, array->rows, array->columns))
        return false;
    float *dense = NEW(float, array->rows * array->columns);
    Elements values = {(unsigned char *)dense, array->rows * array->columns, sizeof(float), 'f',
                       machine_is_big_endian()};
    bool ok =
        scatter(array, dense)
            ? add_rows(unpacking, name, &values, array->rows, array->columns, array->by_columns)
            : FAIL(unpacking->error, "the file is damaged: the indices of its sparse matrix "
                                     "do not fit its size");
    free(dense);
    return ok;
}

bool unpacking_inflate(Unpacking *unpacking, const char *bytes, size_t count, Text *out)
{
    enum { EITHER_HEADER = 32 };
    z_stream stream = {.next_in = (Bytef *)bytes, .avail_in = (uInt)count};
    int status = inflateInit2(&stream, MAX_WBITS + EITHER_HEADER);
    bool ok = true;
    while (ok && status == Z_OK) {
        char buffer[1 << 14];
        stream.next_out = (Bytef *)buffer;
        stream.avail_out = sizeof buffer;
        status = inflate(&stream, Z_NO_FLUSH);
        ok = unpacking_spend(unpacking, sizeof buffer - stream.avail_out);
        if (ok && out)
            text_add_bytes(out, buffer, sizeof buffer - stream.avail_out);
        if (status == Z_STREAM_END && stream.avail_in && *stream.next_in == 0x1F) /* more gzip */
            status = inflateReset(&stream);
    }
    if (ok && status != Z_STREAM_END)
        ok = FAIL(unpacking->error, "the file is damaged: %s",
                  stream.msg ? stream.msg : "it is cut short");
    inflateEnd(&stream);
    return ok;
}

bool library_bind(const char *file, const char *const *names, void *functions, Error *error)
{
    void *library = dlopen(file, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!library)
        return FAIL(error, "this form needs a library that cannot be opened: %s", dlerror());
    bool ok = true;
    for (size_t i = 0; ok && names[i]; i++) {
        void *function = dlsym(library, names[i]);
        memcpy((char *)functions + i * sizeof function, (const void *)&function, sizeof function);
        ok = function || FAIL(error, "%s lacks %s", file, names[i]);
    }
    dlclose(library);
    return ok;
}
