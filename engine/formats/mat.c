/* MATLAB's MAT-files. matio believes the sizes that a file claims, and reads zeros where it is cut
 * short, so versions 4 and 5 are measured and read here. It serves for 7.3, which is HDF5. */
#include <errno.h>
#include <matio.h>
#include <stdio.h>
#include <unistd.h>

#include "engine/base/alloc.h"
#include "engine/formats/data.h"
#include "engine/formats/unpack.h"

#define FUNCTIONS(X)                                                                               \
    X(Mat_LogInitFunc)                                                                             \
    X(Mat_Open)                                                                                    \
    X(Mat_Close) X(Mat_VarReadNextInfo) X(Mat_VarReadDataAll) X(Mat_VarFree)
#define POINTER(name) __typeof__(name) *(name);
#define NAME(name) #name,

typedef struct {
    FUNCTIONS(POINTER)
} Matio;

enum { HEADER_BYTES = 128, TAG_BYTES = 8, OLD_HEADER_BYTES = 20 };

#define NO_MATRIX "no matrix of real numbers (for a gf array G, save G.x)"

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

/* Version 4 starts with a type, rows, columns, "not complex" and the length of a name. The type's
 * thousands say whether these are big-endian. */
static bool is_old_variable(const char *bytes, size_t count, bool big_endian)
{
    size_t type = count > OLD_HEADER_BYTES ? word_at(bytes, big_endian) : SIZE_MAX;
    return type / 100 == (big_endian ? 10 : 0) && type % 100 < 60 && type % 10 <= 2 &&
           word_at(bytes + 12, big_endian) == 0 && word_at(bytes + 16, big_endian) - 2 < 64;
}

bool is_mat_file(const char *bytes, size_t count)
{
    return has_header(bytes, count) || is_old_variable(bytes, count, false) ||
           is_old_variable(bytes, count, true);
}

static bool refuse_cut(const Document *document)
{
    return FAIL(document->error, "the file is damaged: it is cut short");
}

/* Of no elements, if the type is not one of numbers. */
static Elements elements_of(const void *data, size_t bytes, size_t type, bool big_endian)
{
    static const char kinds[] = "uiuiuiufufuuiu",
                      sizes[] = {0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
    size_t size = data && type <= MAT_T_UINT64 ? (size_t)sizes[type] : 0;
    return (Elements){data, size ? bytes / size : 0, MAX(size, 1), kinds[size ? type : 0],
                      big_endian};
}

static bool read_version_4(Document *document, const char *at, const char *end)
{
    static const size_t types[] = {MAT_T_DOUBLE, MAT_T_SINGLE, MAT_T_INT32,
                                   MAT_T_INT16,  MAT_T_UINT16, MAT_T_UINT8};
    for (bool big = is_old_variable(at, (size_t)(end - at), true); at < end;) {
        if (!is_old_variable(at, (size_t)(end - at), big) ||
            word_at(at + 16, big) > (size_t)(end - at) - OLD_HEADER_BYTES)
            return FAIL(document->error, "the file is cut short, or holds a complex variable");
        size_t type = word_at(at, big) % 100, length = word_at(at + 16, big);
        char name[MATRIX_NAME_BYTES];
        snprintf(name, sizeof name, "%.*s", (int)length, at + OLD_HEADER_BYTES);
        const char *data = at + OLD_HEADER_BYTES + length;
        Array array = {word_at(at + 4, big), word_at(at + 8, big),
                       elements_of(data, (size_t)(end - data), types[type / 10], big), true};
        if ((uint64_t)array.rows * array.columns > array.values.count)
            return refuse_cut(document);
        if (type % 10 == 2)
            doubt(document, NULL, "%.30s is not read: it is %s", name,
                  "a sparse matrix of version 4 (save it with -v7)");
        if (type % 10 == 0 && !data_add_array(document, "", name, &array))
            return false;
        at = data + array.rows * array.columns * array.values.size;
    }
    return true;
}

/* The elements of version 5 that follow one another. A short one is packed into its tag. */
typedef struct {
    const char *at, *end;
    bool big_endian, cut;
    const char *data; /* these three are of the last that was taken */
    size_t size, type;
} Parts;

static Elements take_part(Parts *parts)
{
    bool big = parts->big_endian, tagged = parts->end - parts->at >= TAG_BYTES;
    size_t tag = tagged ? word_at(parts->at, big) : 0, small = tag >> 16,
           room = tagged ? (size_t)(parts->end - parts->at) - TAG_BYTES : 0;
    parts->type = tag & 0xFFFF;
    parts->size = small || !tagged ? small : word_at(parts->at + 4, big);
    parts->cut |= !tagged || parts->size > (small ? 4 : room);
    parts->size = parts->cut ? 0 : parts->size;
    parts->data = parts->cut ? parts->end : parts->at + (small ? 4 : TAG_BYTES);
    size_t padded = small                             ? 4
                    : parts->type == MAT_T_COMPRESSED ? parts->size
                                                      : (parts->size + 7) / 8 * 8;
    parts->at = parts->data + MIN(padded, (size_t)(parts->end - parts->data));
    return elements_of(parts->data, parts->size, parts->type, big);
}

/* The variable in the part last taken. In a struct or a cell it has no name of its own. */
static bool read_variable(Document *document, const Parts *outer, const char *parent,
                          const char *given, int depth)
{
    enum { COMPLEX = 0x800 };
    if (outer->type != MAT_T_MATRIX || outer->size == 0)
        return true;
    Parts parts = {outer->data, outer->data + outer->size, outer->big_endian};
    Elements flags = take_part(&parts), shape = {0};
    unsigned bits = flags.count && flags.kind == 'u' ? (unsigned)elements_get(&flags, 0) : 0,
             class = bits & 0xFF;
    if (class != MAT_C_OPAQUE)
        shape = take_part(&parts);
    take_part(&parts);
    char name[MATRIX_NAME_BYTES], field[MATRIX_NAME_BYTES];
    snprintf(name, sizeof name, "%.*s", given ? MATRIX_NAME_BYTES - 1 : (int)parts.size,
             given ? given : parts.data);
    if ((class == MAT_C_STRUCT || class == MAT_C_CELL) && depth < MAX_NESTING) {
        size_t width = class == MAT_C_STRUCT && take_part(&parts).count && parts.size == 4
                           ? word_at(parts.data, parts.big_endian)
                           : 0,
               fields = width ? take_part(&parts).count / width : 0;
        const char *names = parts.data;
        for (size_t i = 0; parts.at < parts.end; i++) {
            snprintf(field, sizeof field, "%.*s", fields ? (int)width : 0,
                     names + (fields ? i % fields * width : 0));
            take_part(&parts);
            if (!read_variable(document, &parts, name, field, depth + 1))
                return false;
        }
    } else if (class < MAT_C_SPARSE || class > MAT_C_UINT64 || bits & COMPLEX || shape.count != 2 ||
               shape.kind != 'i') {
        if (class != MAT_C_CHAR)
            doubt(document, NULL, "%.30s is not read: it is %s", *name ? name : parent, NO_MATRIX);
    } else if (*name || given) { /* MATLAB keeps its objects' parts in a variable of no name */
        Array array = {(size_t)CLAMP(elements_get(&shape, 0), 0, NUMBER_HUGE),
                       (size_t)CLAMP(elements_get(&shape, 1), 0, NUMBER_HUGE), .by_columns = true,
                       .compressed = class == MAT_C_SPARSE};
        if (array.compressed) {
            array.minor = take_part(&parts);
            array.major = take_part(&parts);
        }
        array.values = take_part(&parts);
        if (array.compressed && bits & MAT_F_LOGICAL && parts.size == array.minor.count)
            array.values =
                elements_of(parts.data, parts.size, MAT_T_UINT8, false); /* mislabelled */
        return parts.cut ? refuse_cut(document) : data_add_array(document, parent, name, &array);
    }
    return !parts.cut || refuse_cut(document);
}

static bool read_version_5(Document *document, const char *bytes, size_t count)
{
    Unpacking unpacking = {MAX_FILE_BYTES, document->options->task, document->error};
    Parts parts = {bytes + HEADER_BYTES, bytes + count, bytes[HEADER_BYTES - 2] == 'M'};
    bool ok = true;
    while (ok && parts.at < parts.end) {
        take_part(&parts);
        Parts variable = parts;
        Text inflated = {0};
        if (parts.type == MAT_T_COMPRESSED && !parts.cut) {
            ok = unpacking_inflate(&unpacking, parts.data, parts.size, &inflated);
            variable.at = text_string(&inflated);
            variable.end = variable.at + inflated.length;
            take_part(&variable);
        }
        ok = ok && (variable.cut ? refuse_cut(document)
                                 : read_variable(document, &variable, "", NULL, 0));
        text_clear(&inflated);
    }
    return ok;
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

static bool add_variable(Document *document, const Matio *matio, mat_t *file, matvar_t *variable,
                         const char *parent)
{
    const char *name = variable->name ? variable->name : "";
    if (variable->class_type == MAT_C_STRUCT && variable->data && !*parent && *name) {
        matvar_t **fields = variable->data;
        for (size_t i = 0; i < variable->nbytes / sizeof(matvar_t *); i++)
            if (fields[i] && !add_variable(document, matio, file, fields[i], name))
                return false;
        return true;
    }
    if (variable->rank != 2 || !variable->dims || variable->isComplex ||
        variable->class_type < MAT_C_SPARSE || variable->class_type > MAT_C_UINT64) {
        if (variable->class_type != MAT_C_CHAR && variable->class_type != MAT_C_EMPTY)
            doubt(document, NULL, "%.30s is not read: it is %s", name, NO_MATRIX);
        return true;
    }
    Array array = {variable->dims[0], variable->dims[1], .by_columns = true};
    if (!array.rows || !array.columns ||
        array.columns > (MAX_FILE_BYTES - document->pool.count) / array.rows)
        return data_add_array(document, parent, name, &array); /* which passes over or refuses it */
    if (matio->Mat_VarReadDataAll(file, variable) != 0 || !variable->data || matio_complained)
        return FAIL(document->error, "the file is damaged: %.30s cannot be read", name);
    bool big = machine_is_big_endian();
    array.values = elements_of(variable->data, variable->nbytes, variable->data_type, big);
    if ((array.compressed = variable->class_type == MAT_C_SPARSE)) {
        const mat_sparse_t *sparse = variable->data;
        array.values =
            elements_of(sparse->data, sparse->ndata * array.values.size, variable->data_type, big);
        array.minor = elements_of(sparse->ir, 4 * (size_t)sparse->nir, MAT_T_UINT32, big);
        array.major = elements_of(sparse->jc, 4 * (size_t)sparse->njc, MAT_T_UINT32, big);
    }
    return data_add_array(document, parent, name, &array);
}

static bool read_with_matio(Document *document, const char *path)
{
    static const char *const names[] = {FUNCTIONS(NAME) NULL};
    Matio matio;
    if (!library_bind(MATIO_LIBRARY, names, &matio, document->error))
        return false;
    matio.Mat_LogInitFunc("whamlab", _Generic(matio.Mat_LogInitFunc, OldLogInit *
                                              : take_old_complaint, default
                                              : take_complaint));
    matio_complained = false;
    mat_t *file = matio.Mat_Open(path, MAT_ACC_RDONLY);
    bool ok = true;
    for (matvar_t *variable = NULL; file && ok && (variable = matio.Mat_VarReadNextInfo(file));) {
        ok = add_variable(document, &matio, file, variable, "") && document_continues(document);
        matio.Mat_VarFree(variable);
    }
    if (file)
        matio.Mat_Close(file);
    return ok && ((file && !matio_complained) ||
                  FAIL(document->error, "the file is damaged: it is no sound MAT-file"));
}

/* matio reads only from a path. */
static bool read_version_7_3(Document *document, const char *bytes, size_t count)
{
    const char *folder = getenv("TMPDIR");
    Text path = {0};
    text_printf(&path, "%s/whamlab-XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path.bytes);
    bool ok = (descriptor >= 0 && write(descriptor, bytes, count) == (ssize_t)count) ||
              FAIL(document->error, "cannot make the copy %.200s: %s", path.bytes, strerror(errno));
    pthread_mutex_lock(&matio_lock);
    ok = ok && read_with_matio(document, path.bytes);
    pthread_mutex_unlock(&matio_lock);
    if (descriptor >= 0) {
        close(descriptor);
        unlink(path.bytes);
    }
    text_clear(&path);
    return ok;
}

bool mat_read(Document *document, const char *bytes, size_t count)
{
    data_begin(document, "MAT-file");
    return !has_header(bytes, count)      ? read_version_4(document, bytes, bytes + count)
           : count < HEADER_BYTES         ? refuse_cut(document)
           : bytes[HEADER_BYTES - 3] == 2 ? read_version_7_3(document, bytes, count)
                                          : read_version_5(document, bytes, count);
}
