#include "engine/formats/unpack.h"

#include <dlfcn.h>
#include <zlib.h>

#include "engine/base/alloc.h"
#include "engine/base/encoding.h"
#include "engine/formats/data.h"

bool unpacking_spend(Unpacking *unpacking, size_t bytes)
{
    if (bytes > unpacking->room)
        return FAIL(unpacking->error, "it unpacks to more than the limit of %d MiB",
                    MAX_FILE_BYTES >> 20);
    unpacking->room -= bytes;
    return task_continues(unpacking->task, unpacking->error);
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
        if (ok)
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

static bool has_magic(const char *bytes, size_t count, const char *magic)
{
    return count >= strlen(magic) && memcmp(bytes, magic, strlen(magic)) == 0;
}

static bool open_zip(Unpacking *unpacking, Input *input, const char *bytes, size_t count)
{
    Archive *archive = archive_open(bytes, count, unpacking->error);
    if (!archive)
        return false;
    const char *first = archive_name(archive, 0);
    input->packing = archive_has(archive, "xl/workbook.xml") ? PACKED_XLSX : PACKED_NPZ;
    bool ok = input->packing == PACKED_XLSX
                  ? xlsx_unpack(unpacking, archive, input)
                  : (first && strstr(first, ".npy")) ||
                        FAIL(unpacking->error, "this zip file is neither .xlsx nor .npz; save the "
                                               "matrix as one of those, or as CSV");
    archive_close(archive);
    return ok;
}

static bool unpack_bare(Unpacking *unpacking, Input *input, const char *bytes, size_t count)
{
    static const char *const others[][2] = {
        {"\xD0\xCF\x11\xE0", "an old or an encrypted Excel file; save it as .xlsx without a "
                             "password, or as CSV"},
        {"Octave-1-", "Octave's own binary form; save it with -v7 or -text"},
        {"\x89PNG", "an image; `image FILE` sends one through the channel"}};
    for (int i = 0; i < COUNT_OF(others); i++)
        if (has_magic(bytes, count, others[i][0]))
            return FAIL(unpacking->error, "this is %s", others[i][1]);
    input->packing = has_magic(bytes, count, "\x93NUMPY") ? PACKED_NPY
                     : is_mat_file(bytes, count)          ? PACKED_MAT
                                                          : PACKED_NOT;
    if ((has_magic(bytes, count, "PK\3\4") || has_magic(bytes, count, "PK\5\6")) &&
        !open_zip(unpacking, input, bytes, count))
        return false;
    if (input_is_binary(input))
        text_add_bytes(&input->bytes, bytes, count);
    return input->packing || encoding_convert(&input->bytes, bytes, count, unpacking->error);
}

bool unpack(Input *input, const char *bytes, size_t count, const Task *task, Error *error)
{
    Unpacking unpacking = {MAX_FILE_BYTES, task, error};
    text_add(&input->bytes, "");
    if (!check_input_size(count, error))
        return false;
    if (!has_magic(bytes, count, "\x1F\x8B"))
        return unpack_bare(&unpacking, input, bytes, count);
    Text inflated = {0};
    bool ok = unpacking_inflate(&unpacking, bytes, count, &inflated);
    unpacking.room = MAX_FILE_BYTES;
    ok = ok && unpack_bare(&unpacking, input, text_string(&inflated), inflated.length);
    text_clear(&inflated);
    return ok;
}
