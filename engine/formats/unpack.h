/* From the bytes of a file to what matrix_read() takes, and the steps that binary forms share. */
#ifndef ENGINE_FORMATS_UNPACK_H
#define ENGINE_FORMATS_UNPACK_H

#include "engine/formats/read.h"

/* Takes off gzip, decodes text, and lays out a workbook as text. The caller clears input->bytes in
 * any case. MAX_FILE_BYTES holds for what the file unpacks to. */
bool unpack(Input *input, const char *bytes, size_t count, const Task *task, Error *error);

typedef struct {
    size_t room; /* bytes that the file may still unpack to */
    const Task *task;
    Error *error;
} Unpacking;

/* Takes bytes off the room; fails past it, or when the task is cancelled. */
bool unpacking_spend(Unpacking *unpacking, size_t bytes);

/* Inflates a zlib or gzip stream to its end. */
bool unpacking_inflate(Unpacking *unpacking, const char *bytes, size_t count, Text *out);

/* Fills `functions` from a shared library that is too slow to load at every start. It stays loaded.
 * `names` ends with NULL. */
bool library_bind(const char *file, const char *const *names, void *functions, Error *error);

/* A zip file in memory. Its bytes must outlive it. */
typedef struct Archive Archive;
Archive *archive_open(const char *bytes, size_t count, Error *error);
void archive_close(Archive *archive);

/* NULL past the last. */
const char *archive_name(const Archive *archive, size_t index);
bool archive_has(const Archive *archive, const char *name);
bool archive_read(const Archive *archive, const char *name, Unpacking *unpacking, Text *out);

/* Each sheet becomes a line SHEET_TITLE with its name, and then CSV. */
bool xlsx_unpack(Unpacking *unpacking, const Archive *archive, Input *input);
#define SHEET_TITLE "# name: "

#endif
