/* MATLAB's MAT-files, through matio. */
#include <errno.h>
#include <matio.h>
#include <unistd.h>

#include "engine/base/alloc.h"
#include "engine/base/limits.h"
#include "engine/formats/packed.h"

#define FUNCTIONS(X)                                                                               \
    X(Mat_LogInitFunc)                                                                             \
    X(Mat_Open)                                                                                    \
    X(Mat_Close) X(Mat_VarReadNextInfo) X(Mat_VarReadDataAll) X(Mat_VarFree) X(Mat_SizeOf)
#define POINTER(name) __typeof__(name) *(name);
#define NAME(name) #name,

typedef struct {
    FUNCTIONS(POINTER)
} Matio;

enum { HEADER_BYTES = 128, TAG_BYTES = 8, OLD_HEADER_BYTES = 20, MOST_VARIABLES = 256 };

/* Neither matio nor HDF5 may be used by two threads at once. */
static pthread_mutex_t matio_lock = PTHREAD_MUTEX_INITIALIZER;
static bool matio_complained;

static size_t word_at(const char *bytes, bool big_endian)
{
    return (size_t)elements_get(&(Elements){(const unsigned char *)bytes, 1, 4, 'u', big_endian},
                                0);
}

static bool has_header(const char *bytes, size_t count)
{
    return count > 20 && starts_with(bytes, "MATLAB ") && memcmp(bytes + 10, " MAT-file", 9) == 0;
}

bool is_mat_file(const char *bytes, size_t count)
{
    if (has_header(bytes, count))
        return true;
    /* Version 4 starts with a type, rows, columns, "not complex" and the length of a name. */
    return count > OLD_HEADER_BYTES && word_at(bytes, false) < 60 &&
           word_at(bytes, false) % 10 <= 2 && word_at(bytes + 12, false) == 0 &&
           word_at(bytes + 16, false) - 2 < 64;
}

/* A variable of version 5, reduced to what matio may safely be given. */
static bool copy_variable(Unpacking *unpacking, const char *bytes, size_t count, bool big_endian,
                          Text *kept)
{
    enum { FLAGS = 16, DIMENSIONS_TAG = 24, DIMENSIONS = 32, NAME_TAG = 40 };
    if (count < NAME_TAG + TAG_BYTES || word_at(bytes, big_endian) != MAT_T_MATRIX)
        return true;
    size_t class = word_at(bytes + FLAGS, big_endian) & 0xFF;
    if (class < MAT_C_SPARSE || class > MAT_C_UINT64 ||
        word_at(bytes + DIMENSIONS_TAG + 4, big_endian) != 8)
        return true;
    uint64_t entries = (uint64_t)word_at(bytes + DIMENSIONS, big_endian) *
                       word_at(bytes + DIMENSIONS + 4, big_endian);
    size_t at = TAG_BYTES, last = 0, end = MIN(count, TAG_BYTES + word_at(bytes + 4, big_endian));
    while (at + TAG_BYTES <= end) { /* each part must lie within it */
        size_t small = word_at(bytes + at, big_endian) >> 16;
        last = small ? small : word_at(bytes + at + 4, big_endian);
        if (last > (small ? 4 : end - at - TAG_BYTES))
            return FAIL(unpacking->error, "the file is damaged: a variable is cut short");
        at += TAG_BYTES + (small ? 0 : (last + 7) / 8 * 8);
    }
    if (class != MAT_C_SPARSE && entries > last)
        return FAIL(unpacking->error,
                    "the file is damaged: a variable has fewer entries than its size");
    text_add_bytes(kept, bytes, end);
    while (kept->length % 8)
        text_add_char(kept, '\0');
    return true;
}

/* matio believes the sizes that a file claims, and reads zeros where it is cut short. So it gets
 * only the numeric variables, inflated and measured. */
static bool copy_variables(Unpacking *unpacking, const char *bytes, size_t count, Text *kept)
{
    bool big_endian = bytes[HEADER_BYTES - 2] == 'M', ok = true;
    text_add_bytes(kept, bytes, HEADER_BYTES);
    for (size_t at = HEADER_BYTES, size = 0; ok && at < count; at += TAG_BYTES + size) {
        if (count - at < TAG_BYTES ||
            (size = word_at(bytes + at + 4, big_endian)) > count - at - TAG_BYTES)
            return FAIL(unpacking->error, "the file is damaged: it is cut short");
        Text inflated = {0};
        if (word_at(bytes + at, big_endian) == MAT_T_COMPRESSED)
            ok = unpacking_inflate(unpacking, bytes + at + TAG_BYTES, size, &inflated) &&
                 copy_variable(unpacking, inflated.bytes, inflated.length, big_endian, kept);
        else
            ok = copy_variable(unpacking, bytes + at, TAG_BYTES + size, big_endian, kept);
        text_clear(&inflated);
    }
    return ok;
}

/* The same care for version 4, whose variables follow one another bare. */
static bool measure_old_variables(Unpacking *unpacking, const char *bytes, size_t count)
{
    static const size_t entry_bytes[] = {8, 4, 4, 2, 2, 1};
    for (size_t at = 0; at < count;) {
        bool sound = is_mat_file(bytes + at, count - at) && !has_header(bytes + at, count - at);
        uint64_t entries =
            sound ? (uint64_t)word_at(bytes + at + 4, false) * word_at(bytes + at + 8, false) : 0;
        if (sound && word_at(bytes + at, false) % 10 == 2)
            return FAIL(unpacking->error,
                        "a sparse matrix of version 4 is not read; save it with -v7");
        if (sound && entries <= count)
            at += OLD_HEADER_BYTES + word_at(bytes + at + 16, false) +
                  (size_t)entries * entry_bytes[word_at(bytes + at, false) / 10];
        if (!sound || !entries || entries > count || at > count)
            return FAIL(
                unpacking->error,
                "the file is damaged: it is cut short, or holds an empty or complex variable");
    }
    return true;
}

static void take_complaint(int level, const char *message)
{
    (void)message;
    matio_complained |= level <= MATIO_LOG_LEVEL_CRITICAL;
}

/* Older versions of matio pass the message without const. */
typedef int OldLogInit(const char *, void (*)(int, char *));

static void take_old_complaint(int level, char *message)
{
    take_complaint(level, message);
}

static Elements elements_of(const Matio *matio, const void *data, size_t count,
                            enum matio_types type)
{
    bool is_signed =
        type == MAT_T_INT8 || type == MAT_T_INT16 || type == MAT_T_INT32 || type == MAT_T_INT64;
    size_t size = matio->Mat_SizeOf(type);
    return (Elements){data, data && size ? count : 0, size,
                      (char)(type == MAT_T_DOUBLE || type == MAT_T_SINGLE ? 'f'
                             : is_signed                                  ? 'i'
                                                                          : 'u'),
                      machine_is_big_endian()};
}

static bool add_variable(Unpacking *unpacking, const Matio *matio, mat_t *file, matvar_t *variable)
{
    if (variable->rank != 2 || !variable->dims || !variable->name || !*variable->name ||
        variable->isComplex || variable->class_type < MAT_C_SPARSE ||
        variable->class_type > MAT_C_UINT64)
        return true;
    size_t rows = variable->dims[0], columns = variable->dims[1];
    if (!rows || !columns)
        return true;
    if (rows > MAX_FILE_BYTES || columns > unpacking->entries / rows)
        return unpacking_spend(unpacking, SIZE_MAX);
    if (matio->Mat_VarReadDataAll(file, variable) != 0 || !variable->data || matio_complained)
        return FAIL(unpacking->error, "the file is damaged: %.30s cannot be read", variable->name);
    if (variable->class_type != MAT_C_SPARSE) {
        Elements values = elements_of(
            matio, variable->data,
            variable->nbytes / MAX(matio->Mat_SizeOf(variable->data_type), 1), variable->data_type);
        return unpacking_add_dense(unpacking, variable->name, &values, rows, columns, true);
    }
    const mat_sparse_t *sparse = variable->data;
    SparseArray array = {rows,
                         columns,
                         elements_of(matio, sparse->data, sparse->ndata, variable->data_type),
                         elements_of(matio, sparse->ir, sparse->nir, MAT_T_UINT32),
                         elements_of(matio, sparse->jc, sparse->njc, MAT_T_UINT32),
                         true,
                         true};
    return unpacking_add_sparse(unpacking, variable->name, &array);
}

static bool read_variables(Unpacking *unpacking, const char *path)
{
    static const char *const names[] = {FUNCTIONS(NAME) NULL};
    Matio matio;
    if (!library_bind(MATIO_LIBRARY, names, &matio, unpacking->error))
        return false;
    matio.Mat_LogInitFunc("whamlab", _Generic(matio.Mat_LogInitFunc, OldLogInit *
                                              : take_old_complaint, default
                                              : take_complaint));
    matio_complained = false;
    mat_t *file = matio.Mat_Open(path, MAT_ACC_RDONLY);
    bool ok = true;
    matvar_t *variable = NULL;
    for (int i = 0; file && ok && (variable = matio.Mat_VarReadNextInfo(file)); i++) {
        ok = i < MOST_VARIABLES
                 ? add_variable(unpacking, &matio, file, variable)
                 : FAIL(unpacking->error, "more variables than the limit of %d", MOST_VARIABLES);
        matio.Mat_VarFree(variable);
    }
    if (file)
        matio.Mat_Close(file);
    if (ok && (!file || matio_complained))
        return FAIL(unpacking->error, "the file is damaged: it is no sound MAT-file");
    return ok && (unpacking->text->length ||
                  FAIL(unpacking->error, "no variable is a matrix of numbers; take it out of any "
                                         "struct or cell, and save G.x for a gf array"));
}

/* matio reads only from a path. */
static bool read_from_copy(Unpacking *unpacking, const char *bytes, size_t count)
{
    const char *folder = getenv("TMPDIR");
    Text path = {0};
    text_printf(&path, "%s/whamlab-XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path.bytes);
    bool ok =
        (descriptor >= 0 && write(descriptor, bytes, count) == (ssize_t)count) ||
        FAIL(unpacking->error, "cannot make the copy %.200s: %s", path.bytes, strerror(errno));
    pthread_mutex_lock(&matio_lock);
    ok = ok && read_variables(unpacking, path.bytes);
    pthread_mutex_unlock(&matio_lock);
    if (descriptor >= 0) {
        close(descriptor);
        unlink(path.bytes);
    }
    text_clear(&path);
    return ok;
}

bool mat_unpack(Unpacking *unpacking, const char *bytes, size_t count)
{
    if (has_header(bytes, count) && count < HEADER_BYTES)
        return FAIL(unpacking->error, "the file is damaged: it is cut short");
    if (!has_header(bytes, count))
        return measure_old_variables(unpacking, bytes, count) &&
               read_from_copy(unpacking, bytes, count);
    if (bytes[HEADER_BYTES - 3] == 2 &&
        starts_with(bytes + HEADER_BYTES - 2, "IM")) /* 7.3, which is HDF5 */
        return read_from_copy(unpacking, bytes, count);
    Text kept = {0};
    bool ok = copy_variables(unpacking, bytes, count, &kept) &&
              read_from_copy(unpacking, kept.bytes, kept.length);
    text_clear(&kept);
    return ok;
}
