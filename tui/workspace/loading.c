#include "tui/workspace/loading.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "engine/base/alloc.h"
#include "engine/base/encoding.h"
#include "engine/formats/unpack.h"
#include "tui/workspace/files.h"
#include "tui/workspace/snapshot.h"

enum {
    INSTANT_BYTES = 16 << 10, /* of text that is read at once, not as a job */
    MAX_WORKSPACE_MIB = 2047,
    MAX_PATH_BYTES = 4096,
    POLL_MILLISECONDS = 50,
};

static void destroy_contents(void *opaque)
{
    Contents *contents = opaque;
    text_clear(&contents->input.bytes);
    for (size_t i = 0; i < contents->list_count; i++)
        written_clear(&contents->lists[i].words);
    free(contents->lists);
    free(contents);
}

static size_t measure_contents(const void *opaque)
{
    const Contents *contents = opaque;
    size_t bytes = contents->input.bytes.capacity;
    for (size_t i = 0; i < contents->list_count; i++)
        bytes += measure_written(&contents->lists[i]);
    return bytes;
}

static Shared *share_contents(Contents *contents)
{
    return contents ? shared_new(contents, destroy_contents, measure_contents(contents)) : NULL;
}

Shared *contents_of_paste(const char *text)
{
    Contents *contents = CLONE(&(Contents){.input.name = "pasted text"}, 1);
    contents->is_small = strlen(text) <= INSTANT_BYTES;
    text_add(&contents->input.bytes, text);
    return share_contents(contents);
}

static bool is_large_workspace(const Text *bytes)
{
    return bytes->length > MAX_FILE_BYTES &&
           is_snapshot(bytes->bytes + (starts_with(bytes->bytes, "\xEF\xBB\xBF") ? 3 : 0));
}

/* Stops just past the limit, which the caller then finds passed. */
static bool read_bytes(Text *bytes, int descriptor, const Task *task, Error *error)
{
    struct pollfd input = {descriptor, POLLIN, 0};
    bool must_wait = descriptor == STDIN_FILENO;
    text_add(bytes, "");
    while (bytes->length <= MAX_FILE_BYTES || is_large_workspace(bytes)) {
        if (bytes->length >> 20 >= MAX_WORKSPACE_MIB)
            return FAIL(error, "a workspace may have at most %d MiB", MAX_WORKSPACE_MIB);
        if (!task_continues(task, error))
            return false;
        if (must_wait && poll(&input, 1, POLL_MILLISECONDS) <= 0)
            continue;
        char buffer[1 << 16];
        ssize_t count = read(descriptor, buffer, sizeof buffer);
        if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN))
            return count == 0 || FAIL(error, "%s", strerror(errno));
        must_wait |= count < 0;
        text_add_bytes(bytes, buffer, (size_t)MAX(count, 0));
    }
    return true;
}

static Contents *read_contents(const char *path, const Task *task, Error *error)
{
    bool piped = strcmp(path, "-") == 0;
    char *full = path_expanded(path);
    /* Opened without waiting, so that a named pipe with no writer cannot hang the program. */
    int descriptor = piped ? STDIN_FILENO : open(full, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    Error cause;
    Text bytes = {0};
    bool ok = descriptor >= 0 ? read_bytes(&bytes, descriptor, task, &cause)
                              : FAIL(&cause, "%s", strerror(errno));
    free(full);
    if (descriptor >= 0 && !piped)
        close(descriptor);
    Contents *contents = NEW(Contents, 1);
    snprintf(contents->input.name, sizeof contents->input.name, "%.100s",
             piped ? "standard input" : path);
    ok = ok && (is_large_workspace(&bytes)
                    ? encoding_convert(&contents->input.bytes, bytes.bytes, bytes.length, &cause)
                    : unpack(&contents->input, bytes.bytes, bytes.length, task, &cause));
    text_clear(&bytes);
    if (ok)
        return contents;
    error_set(error, "cannot read %.200s: %s", piped ? contents->input.name : path, cause.message);
    destroy_contents(contents);
    return NULL;
}

Shared *contents_read(const char *path, Error *error)
{
    return share_contents(read_contents(path, NULL, error));
}

/* A load that was dropped while it waited leaves its attempt unspent, hence the file's own marks.
 */
typedef struct {
    char path[MAX_PATH_BYTES];
    int64_t attempt, inode, size, changed;
} FileInput;

/* A workspace's commands run on the main thread, so its long lists of words are parsed here. They
 * are integers in any state. One that fails stays as it is, for its command to say why. */
static void parse_lists(Contents *contents, const Task *task)
{
    static const char command[] = "\nmatrix words ";
    Text slim = {0};
    size_t counted = 0;
    int line = 1;
    char *rest = contents->input.bytes.bytes;
    for (char *at = rest; (at = strstr(at, command));) {
        char *rows = at + strlen(command);
        at = rows + (*rows == '[' ? 1 + strspn(rows + 1, "0123456789 \n") : 0);
        if (at - rows <= INSTANT_BYTES || !starts_with(at, "]\n"))
            continue;
        ReadOptions options = {MAX_Q, .typed = true, .choices.kind = ROWS_WORDS, .task = task};
        Reading reading;
        *++at = '\0';
        bool parsed = matrix_read_text(&reading, rows, &options, NULL);
        *at = '\n';
        if (!parsed)
            continue;
        text_add_bytes(&slim, rest, (size_t)(rows + 1 - rest));
        for (; counted < slim.length; counted++)
            line += slim.bytes[counted] == '\n';
        for (rest = rows; rest < at - 1; rest++)
            if (*rest == '\n') /* later lines keep their numbers */
                text_add_char(&slim, '\n');
        RESERVE(contents->lists, contents->list_capacity, contents->list_count + 1);
        contents->lists[contents->list_count++] = (ParsedList){line, reading.written};
    }
    text_add(&slim, rest);
    text_clear(&contents->input.bytes);
    contents->input.bytes = slim;
}

static void *read_in_background(const Work *work)
{
    Contents *contents =
        read_contents(((const FileInput *)work->input)->path, work->task, work->error);
    if (contents && is_snapshot(contents->input.bytes.bytes))
        parse_lists(contents, work->task);
    return contents;
}

/* Whether the file is small, and no archive that may unpack to much. */
static bool is_instant(const char *full, const struct stat *status)
{
    if (!S_ISREG(status->st_mode) || status->st_size > INSTANT_BYTES)
        return false;
    FILE *file = fopen(full, "rb");
    char start[7] = "";
    size_t count = file ? fread(start, 1, sizeof start - 1, file) : 0;
    if (file)
        fclose(file);
    return count < 2 ||
           !(starts_with(start, "PK") || *start == 0x1F || starts_with(start, "MATLAB"));
}

Shared *ask_contents(Query *query, const char *path, unsigned attempt)
{
    static const JobKind kind = {"reading the file", sizeof(FileInput), read_in_background,
                                 destroy_contents, measure_contents};
    struct stat status = {0};
    char *full = path_expanded(path);
    bool instant =
        strcmp(path, "-") != 0 && (stat(full, &status) != 0 || is_instant(full, &status));
    free(full);
    if (instant || strlen(path) >= MAX_PATH_BYTES) {
        /* It is read anew at each try, so no job could ever be found again by it. */
        Contents *contents = read_contents(path, NULL, &query->error);
        if (contents)
            contents->is_small = true;
        return share_contents(contents);
    }
    FileInput input = {.attempt = attempt};
    COPY(input.path, path, strlen(path));
    if (S_ISREG(status.st_mode)) {
        input.inode = (int64_t)status.st_ino;
        input.size = status.st_size;
        input.changed = status.st_ctime;
    }
    return shared_retain(query_ask_whole(query, &(Question){&kind, &input}));
}

typedef struct {
    int q, modulus, q_is_chosen, alphabet, expected, for_preview;
    ReadChoices choices;
} MatrixInput;

static Loaded *read_matrix(const Contents *contents, const MatrixInput *input, const Task *task)
{
    ReadOptions options = {input->q,
                           input->modulus,
                           false,
                           MAX_ROWS,
                           input->q_is_chosen,
                           input->alphabet,
                           (RowsKind)input->expected,
                           input->choices,
                           task};
    Loaded *loaded = NEW(Loaded, 1);
    Reading *reading = &loaded->reading;
    loaded->ok = matrix_read(reading, &contents->input, &options, &loaded->error);
    if (loaded->ok && input->for_preview) {
        loaded->field = field_new(reading->q, reading->modulus, NULL);
        written_resolve(&reading->written, loaded->field, &loaded->matrix, NULL);
        int rank = reading->kind == ROWS_WORDS ? 0 : matrix_rank(loaded->field, &loaded->matrix);
        loaded->dimension = reading->kind == ROWS_CHECK ? loaded->matrix.cols - rank : rank;
    }
    return loaded;
}

static void *parse_in_background(const Work *work)
{
    return read_matrix(work->needs[0], work->input, work->task);
}

static void destroy_loaded(void *opaque)
{
    Loaded *loaded = opaque;
    written_clear(&loaded->reading.written);
    matrix_clear(&loaded->matrix);
    free(loaded->field);
    free(loaded);
}

static size_t measure_loaded(const void *opaque)
{
    const Loaded *loaded = opaque;
    return (loaded->field ? 2 : 1) * measure_written(&loaded->reading.written);
}

Shared *ask_loaded(Query *query, Shared *contents, const ReadOptions *options, bool for_preview)
{
    static const JobKind kind = {"reading the matrix", sizeof(MatrixInput), parse_in_background,
                                 destroy_loaded, measure_loaded};
    MatrixInput input = {options->q,        options->modulus,       options->q_is_chosen,
                         options->alphabet, (int)options->expected, for_preview,
                         options->choices};
    const Contents *value = shared_value(contents);
    if (!value->is_small)
        return shared_retain(query_ask_whole(query, &(Question){&kind, &input, {contents}}));
    Loaded *loaded = read_matrix(value, &input, NULL);
    return shared_new(loaded, destroy_loaded, measure_loaded(loaded));
}
