#include "tui/workspace/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/base/alloc.h"
#include "engine/base/encoding.h"
#include "engine/base/limits.h"

char *path_expanded(const char *path)
{
    const char *home = getenv("HOME");
    Text full = {0};
    bool from_home = home && starts_with(path, "~/");
    text_printf(&full, "%s%s", from_home ? home : "", path + from_home);
    return text_take(&full);
}

static bool read_all(Text *bytes, int descriptor)
{
    char buffer[1 << 16];
    while (bytes->length <= MAX_FILE_BYTES) {
        ssize_t count = read(descriptor, buffer, sizeof buffer);
        if (count == 0 || (count < 0 && errno != EINTR))
            return count == 0;
        text_add_bytes(bytes, buffer, (size_t)MAX(count, 0));
    }
    return true;
}

static bool refuse_reading(const char *path, const char *cause, Error *error)
{
    return FAIL(error, "cannot read %.200s: %s", strcmp(path, "-") == 0 ? "standard input" : path,
                cause);
}

bool file_read_bytes(Text *bytes, const char *path, Error *error)
{
    bool piped = strcmp(path, "-") == 0;
    char *full = path_expanded(path);
    /* Opened without waiting, so that a named pipe with no writer cannot hang the program. */
    int descriptor = piped ? STDIN_FILENO : open(full, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    free(full);
    if (descriptor >= 0 && !piped)
        fcntl(descriptor, F_SETFL, 0);
    bool ok = (descriptor >= 0 && read_all(bytes, descriptor)) ||
              refuse_reading(path, strerror(errno), error);
    if (descriptor >= 0 && !piped)
        close(descriptor);
    return ok && (bytes->length <= MAX_FILE_BYTES ||
                  refuse_reading(path, "it is larger than the limit of 16 MiB", error));
}

bool file_read_text(Text *text, const char *path, Error *error)
{
    Text bytes = {0};
    Error cause;
    bool ok = file_read_bytes(&bytes, path, error) &&
              (encoding_to_utf8(text, text_string(&bytes), bytes.length, &cause) ||
               refuse_reading(path, cause.message, error));
    text_clear(&bytes);
    return ok;
}

bool file_exists(const char *path)
{
    char *full = path_expanded(path);
    struct stat status;
    bool exists = lstat(full, &status) == 0;
    free(full);
    return exists;
}
