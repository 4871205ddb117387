/* NumPy's .npy, and .npz with SciPy's sparse matrices. */
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/data.h"
#include "engine/formats/unpack.h"

enum { MAGIC_BYTES = 6, MOST_ARRAYS = 256 };

/* Its values are of kind 0 if they are no real numbers. */
typedef struct {
    Array array;
    int dimensions;
} Member;

/* What follows 'key': in the header, or "". */
static const char *value_of(const char *header, const char *key)
{
    const char *at = strstr(header, key);
    return at ? skip_any(at + strlen(key), "'\": ") : "";
}

static bool read_header(const char *header, Member *member)
{
    Array *array = &member->array;
    const char *type = value_of(header, "descr"), *shape = value_of(header, "shape");
    if (!*type || *shape != '(')
        return false;
    array->by_columns = starts_with(value_of(header, "fortran_order"), "True");
    array->values.big_endian = *type == '>';
    type = skip_any(type, "<>|=");
    const char *digits = type + (*type != '\0');
    size_t size = array->values.size = (size_t)scan_number(&digits);
    if (is_one_of(*type, "biuf") &&
        (size == 2 || size == 4 || size == 8 || (size == 1 && *type != 'f')))
        array->values.kind = (char)(*type == 'b' ? 'u' : *type);
    array->rows = array->columns = 1;
    for (shape++; is_digit(*(shape = skip_any(shape, ", L"))); member->dimensions++) {
        array->rows = array->columns;
        array->columns = (size_t)scan_number(&shape);
    }
    return *shape == ')';
}

/* The array borrows the bytes. */
static bool read_array(const char *bytes, size_t count, Member *member, Error *error)
{
    *member = (Member){0};
    Array *array = &member->array;
    size_t width = count > MAGIC_BYTES && bytes[MAGIC_BYTES] == 1 ? 2 : 4,
           start = MAGIC_BYTES + 2 + width;
    if (count < start || memcmp(bytes, "\x93NUMPY", MAGIC_BYTES) != 0)
        return FAIL(error, "the file is damaged: an array has no header");
    size_t length = (size_t)elements_get(
        &(Elements){(const unsigned char *)bytes + start - width, 1, width, 'u'}, 0);
    Text header = {0};
    text_add_bytes(&header, bytes + start, MIN(length, count - start));
    bool ok = length <= count - start && read_header(text_string(&header), member);
    text_clear(&header);
    if (!ok)
        return FAIL(error,
                    "the file is damaged: the header of an array is cut short or unreadable");
    array->values.bytes = (const unsigned char *)bytes + start + length;
    array->values.count = (count - start - length) / MAX(array->values.size, 1);
    return true;
}

static bool add_member(Document *document, const char *name, const char *bytes, size_t count)
{
    Member member;
    if (!read_array(bytes, count, &member, document->error))
        return false;
    const Array *array = &member.array;
    if (!array->values.kind || member.dimensions > 2) {
        if (member.dimensions > 0 || !*name)
            doubt(document, NULL, "%.30s is not read: it is %s", *name ? name : "the array",
                  array->values.kind ? "of more than 2 dimensions"
                                     : "not of real numbers, as .astype(int) would make it");
        return true;
    }
    if (array->values.count > (uint64_t)array->rows * array->columns)
        return FAIL(document->error,
                    "the file is damaged: it has more entries than its shape holds");
    return data_add_array(document, "", name, array);
}

bool npy_read(Document *document, const char *bytes, size_t count)
{
    data_begin(document, "npy");
    return add_member(document, "", bytes, count);
}

static bool read_sparse(Document *document, Unpacking *unpacking, const Archive *archive)
{
    enum { FORMAT, SHAPE, DATA, MAJOR, MINOR, PARTS };
    bool compressed = archive_has(archive, "indptr.npy");
    const char *const names[] = {"format.npy", "shape.npy", "data.npy",
                                 compressed ? "indptr.npy" : "row.npy",
                                 compressed ? "indices.npy" : "col.npy"};
    Text bytes[PARTS] = {{0}};
    Elements parts[PARTS] = {{0}};
    bool ok = true, sound = compressed || archive_has(archive, "row.npy");
    for (int i = 0; ok && sound && i < PARTS; i++) {
        Member member = {0};
        ok = archive_read(archive, names[i], unpacking, &bytes[i]) &&
             read_array(bytes[i].bytes, bytes[i].length, &member, document->error);
        parts[i] = member.array.values;
        sound = i == FORMAT ||
                (parts[i].kind && member.dimensions == 1 && parts[i].count == member.array.columns);
    }
    if (ok && (!sound || parts[SHAPE].count != 2 || parts[SHAPE].kind == 'f'))
        ok = FAIL(document->error,
                  "the sparse matrix is damaged, or not CSR, CSC or COO; save it with .tocsr()");
    if (ok) {
        /* The format is "csr" or "csc", as bytes or in UTF-32. */
        const unsigned char *format = parts[FORMAT].bytes;
        size_t length = bytes[FORMAT].length - (size_t)((const char *)format - bytes[FORMAT].bytes);
        double rows = elements_get(&parts[SHAPE], 0), columns = elements_get(&parts[SHAPE], 1);
        Array array = {(size_t)CLAMP(rows, 0, NUMBER_HUGE),
                       (size_t)CLAMP(columns, 0, NUMBER_HUGE),
                       parts[DATA],
                       compressed && !memchr(format, 'r', length),
                       parts[MINOR],
                       parts[MAJOR],
                       compressed};
        ok = data_add_array(document, "", "", &array);
    }
    if (document->candidate_count)
        document->candidates->found.likely_kind = ROWS_CHECK;
    for (int i = 0; i < PARTS; i++)
        text_clear(&bytes[i]);
    return ok;
}

bool npz_read(Document *document, const char *bytes, size_t count)
{
    data_begin(document, "npz");
    Unpacking unpacking = {MAX_FILE_BYTES, document->options->task, document->error};
    Archive *archive = archive_open(bytes, count, document->error);
    if (!archive)
        return false;
    bool sparse = archive_has(archive, "format.npy") && archive_has(archive, "shape.npy"),
         ok = !sparse || read_sparse(document, &unpacking, archive);
    for (size_t i = 0; ok && !sparse && archive_name(archive, i); i++) {
        const char *path = archive_name(archive, i);
        char name[MATRIX_NAME_BYTES];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(path, "."), path);
        Text member = {0};
        ok = (i < MOST_ARRAYS ||
              FAIL(document->error, "more arrays than the limit of %d", MOST_ARRAYS)) &&
             archive_read(archive, path, &unpacking, &member) &&
             add_member(document, name, member.bytes, member.length);
        text_clear(&member);
    }
    archive_close(archive);
    return ok;
}
