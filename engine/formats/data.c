#include "engine/formats/data.h"

#include <math.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/formats/names.h"

enum { NOTES_BYTES = 1 << 16 };

void data_begin(Document *document, const char *form)
{
    document->text = document->pool.text = document->notes = NEW(char, NOTES_BYTES);
    document->pool.allowance = 4 * (size_t)MAX_FILE_BYTES;
    document->data_form = form;
}

void data_note(Document *document, const char *format, ...)
{
    size_t length = strlen(document->notes);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(document->notes + length, NOTES_BYTES - length, format, arguments);
    va_end(arguments);
}

Candidate *data_add(Document *document, const char *parent, const char *name, size_t rows,
                    size_t columns)
{
    const char *end = document->text + strlen(document->text);
    if (rows > MAX_FILE_BYTES || columns > MAX_FILE_BYTES ||
        (uint64_t)rows * columns + document->pool.count > MAX_FILE_BYTES) {
        error_set(document->error,
                  "%.30s, of %zu × %zu entries, unpacks to more than the limit of %d MiB",
                  *name ? name : "the array", rows, columns, MAX_FILE_BYTES >> 20);
        return NULL;
    }
    Found found = {sheet_new(&document->pool, (long)rows, (long)columns),
                   .form = document->data_form};
    Candidate *candidate = document_add(document, &found, end, end);
    if (!candidate)
        return NULL;
    bool inherits = !name_kind(name) && (name_kind(parent) || !*name);
    snprintf(candidate->name, MATRIX_NAME_BYTES, "%s", inherits ? parent : name);
    snprintf(candidate->alias, MATRIX_NAME_BYTES, "%s", inherits ? name : parent);
    return candidate;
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

/* Entries at one position add up, as they do in SciPy. */
static bool scatter(const Array *array, Pool *pool, Sheet sheet)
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
        Token *token = array->by_columns ? &sheet_row(pool, sheet, (int)minor)[(int)major]
                                         : &sheet_row(pool, sheet, (int)major)[(int)minor];
        int sum = 0;
        if (token_integer(pool, *token, &sum))
            *token = token_datum(sum + elements_get(&array->values, i));
    }
    return true;
}

bool data_add_array(Document *document, const char *parent, const char *name, const Array *array)
{
    size_t rows = array->rows, columns = array->columns;
    bool dense = array->major.size == 0;
    if (!rows || !columns)
        return true;
    if (dense && rows == 1 && columns == 1 && array->values.count && *name && !name_kind(name)) {
        data_note(document, "%.30s = %g\n", name, elements_get(&array->values, 0));
        return true;
    }
    const Candidate *candidate = data_add(document, parent, name, rows, columns);
    if (!candidate)
        return false;
    if (!dense)
        return scatter(array, &document->pool, candidate->found.sheet) ||
               FAIL(document->error,
                    "the file is damaged: the indices of its sparse matrix do not fit its size");
    if (array->values.count < rows * columns)
        return FAIL(document->error, "the file is cut short: it has %zu of %zu entries",
                    array->values.count, rows * columns);
    Token *to = sheet_row(&document->pool, candidate->found.sheet, 0);
    for (size_t i = 0; i < rows && document_continues(document); i++)
        for (size_t j = 0; j < columns; j++)
            *to++ = token_datum(
                elements_get(&array->values, array->by_columns ? j * rows + i : i * columns + j));
    return !document->failed;
}
