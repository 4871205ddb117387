#include "engine/base/encoding.h"

#include <errno.h>
#include <iconv.h>

#include "engine/base/alloc.h"
#include "engine/base/limits.h"

static bool is_utf8(const char *bytes, size_t count)
{
    Text copy = {0};
    text_add_bytes(&copy, bytes, count);
    bool valid = true;
    for (const char *at = copy.bytes; valid && *at;) {
        const char *before = at;
        if ((unsigned char)*at < 0x80)
            at++;
        else
            valid = utf8_next(&at) != CODEPOINT_INVALID || at - before > 1;
    }
    text_clear(&copy);
    return valid;
}

static const char *guess_encoding(const char *bytes, size_t count)
{
    static const struct {
        const char *mark;
        size_t length;
        const char *name;
    } marks[] = {
        {"\xFF\xFE\0\0", 4, "UTF-32LE"},
        {"\0\0\xFE\xFF", 4, "UTF-32BE"},
        {"\xFF\xFE", 2, "UTF-16LE"},
        {"\xFE\xFF", 2, "UTF-16BE"},
    };
    for (int i = 0; i < COUNT_OF(marks); i++)
        if (count >= marks[i].length && memcmp(bytes, marks[i].mark, marks[i].length) == 0)
            return marks[i].name;
    size_t zeros[2] = {0};
    for (size_t i = 0; i < count; i++)
        zeros[i % 2] += bytes[i] == '\0';
    if (zeros[0] > count / 4 || zeros[1] > count / 4)
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    return is_utf8(bytes, count) ? NULL : "WINDOWS-1252";
}

static bool convert(Text *text, const char *encoding, const char *bytes, size_t count, Error *error)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return FAIL(error, "this system cannot read %s; save the file as UTF-8", encoding);
    char *in = (char *)bytes;
    bool ok = true;
    while (ok && count > 0) {
        char buffer[4096], *out = buffer;
        size_t room = sizeof buffer;
        bool stuck = iconv(converter, &in, &count, &out, &room) == (size_t)-1 && errno != E2BIG;
        text_add_bytes(text, buffer, sizeof buffer - room);
        if (stuck && starts_with(encoding, "UTF")) {
            ok = FAIL(error, "byte %zu is not valid %s: this is no text, or it is cut short",
                      (size_t)(in - bytes) + 1, encoding);
        } else if (stuck) { /* a byte that only another code page defines */
            text_add_codepoint(text, CODEPOINT_INVALID);
            in++;
            count--;
        }
    }
    iconv_close(converter);
    return ok;
}

bool check_input_size(size_t count, Error *error)
{
    return count <= MAX_FILE_BYTES ||
           FAIL(error, "the input is larger than the limit of %d MiB", MAX_FILE_BYTES >> 20);
}

bool encoding_to_utf8(Text *text, const char *bytes, size_t count, Error *error)
{
    return check_input_size(count, error) && encoding_convert(text, bytes, count, error);
}

bool encoding_convert(Text *text, const char *bytes, size_t count, Error *error)
{
    const char *encoding = guess_encoding(bytes, count);
    text_add(text, "");
    if (!encoding)
        text_add_bytes(text, bytes, count);
    else if (!convert(text, encoding, bytes, count, error))
        return false;
    char *string = text->bytes;
    if (strlen(string) < text->length)
        return FAIL(error,
                    "this is not a text file (it holds a zero byte); save it as plain text or CSV");
    size_t kept = 0;
    for (size_t i = starts_with(string, "\xEF\xBB\xBF") ? 3 : 0; i < text->length; i++)
        if (string[i] != '\r' || string[i + 1] != '\n')
            string[kept++] = (char)(string[i] == '\r' ? '\n' : string[i]);
    text_truncate(text, kept);
    return true;
}
