/* Reading a file, and the matrix in it. A large one is a job. */
#ifndef TUI_WORKSPACE_LOADING_H
#define TUI_WORKSPACE_LOADING_H

#include "tui/workspace/query.h"

/* The words of a workspace's `matrix words` statement on this line. */
typedef struct {
    int line;
    Written words;
} ParsedList;

/* What a file or a paste holds. */
typedef struct {
    Input input;
    bool is_small; /* and so read at once, not by a job */
    /* A workspace's long lists of words, which a job has parsed. They are in order, and only their
     * brackets stay in its text. */
    ParsedList *lists;
    size_t list_count, list_capacity;
} Contents;

/* Each returns a box around a Contents, which the caller releases; or NULL with an error. A path is
 * as file_read_text() takes it. Only a workspace may be larger than MAX_FILE_BYTES. */
Shared *contents_of_paste(const char *text);
Shared *contents_read(const char *path, Error *error);

/* The same, but it may be pending. The cache answers only for the same `attempt`. */
Shared *ask_contents(Query *query, const char *path, unsigned attempt);

/* A matrix_read() and its outcome. */
typedef struct {
    bool ok;
    Reading reading;
    Error error;
    Field *field; /* these three only for a preview */
    Matrix matrix;
    int dimension;
} Loaded;

/* A box around a Loaded, which the caller releases; NULL while it is pending, or if it is stopped.
 */
Shared *ask_loaded(Query *query, Shared *contents, const ReadOptions *options, bool for_preview);

#endif
