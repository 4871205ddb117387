/* Zip files, through libzip. */
#include <zip.h>

#include "engine/base/alloc.h"
#include "engine/formats/unpack.h"

#define FUNCTIONS(X)                                                                               \
    X(zip_source_buffer_create)                                                                    \
    X(zip_source_free)                                                                             \
    X(zip_open_from_source)                                                                        \
    X(zip_discard) X(zip_get_name) X(zip_name_locate) X(zip_fopen) X(zip_fread) X(zip_fclose)
#define POINTER(name) __typeof__(name) *(name);
#define NAME(name) #name,

struct Archive {
    struct {
        FUNCTIONS(POINTER)
    } call;
    zip_t *zip;
};

Archive *archive_open(const char *bytes, size_t count, Error *error)
{
    static const char *const names[] = {FUNCTIONS(NAME) NULL};
    Archive *archive = NEW(Archive, 1);
    if (library_bind(ZIP_LIBRARY, names, &archive->call, error)) {
        zip_error_t cause = {0};
        zip_source_t *source = archive->call.zip_source_buffer_create(bytes, count, 0, &cause);
        if (source &&
            (archive->zip = archive->call.zip_open_from_source(source, ZIP_RDONLY, &cause)))
            return archive;
        archive->call.zip_source_free(source);
        error_set(error, "the file is damaged: it starts as a zip file, but is cut short or has no "
                         "sound directory");
    }
    free(archive);
    return NULL;
}

void archive_close(Archive *archive)
{
    archive->call.zip_discard(archive->zip);
    free(archive);
}

const char *archive_name(const Archive *archive, size_t index)
{
    return archive->call.zip_get_name(archive->zip, index, 0);
}

bool archive_has(const Archive *archive, const char *name)
{
    return archive->call.zip_name_locate(archive->zip, name, 0) >= 0;
}

/* The size in the directory is not trusted: the bytes are counted as they come. */
bool archive_read(const Archive *archive, const char *name, Unpacking *unpacking, Text *out)
{
    zip_file_t *file = archive->call.zip_fopen(archive->zip, name, 0);
    zip_int64_t count = file ? 1 : -1;
    bool ok = true;
    text_add(out, "");
    while (ok && count > 0) {
        char buffer[1 << 14];
        count = archive->call.zip_fread(file, buffer, sizeof buffer);
        ok = unpacking_spend(unpacking, (size_t)MAX(count, 1));
        text_add_bytes(out, buffer, (size_t)MAX(count, 0));
    }
    if (file)
        archive->call.zip_fclose(file);
    return ok && (count == 0 ||
                  FAIL(unpacking->error,
                       "the file is damaged or encrypted: its part %.60s cannot be read", name));
}
