/* Excel's workbooks, through expat. Each sheet becomes CSV, with a line for each of its rows. */
#include <expat.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/names.h"
#include "engine/formats/unpack.h"

enum { MOST_SHEETS = 64, LAST_ROW = 1 << 20, LAST_COLUMN = 1 << 14 };

typedef struct {
    Text name, id, path;
} SheetEntry;

typedef struct {
    Unpacking *unpacking;
    Text *text;
    XML_Parser parser;
    bool failed;
    SheetEntry sheets[MOST_SHEETS];
    int sheet_count;
    Text strings; /* the shared ones, end to end */
    size_t *ends, string_count, string_capacity;
    Text value;
    bool in_value, in_phonetics, is_shared, is_formula, is_string;
    bool in_formula, asks_to_calculate, has_zero_results, has_other_results, has_lacking_results;
    int row, column;           /* of the cell being read, from 1 */
    int last_row, last_column; /* that the text has reached */
    size_t written;
} Workbook;

static const char *local_name(const char *name)
{
    return strchr(name, ':') ? strchr(name, ':') + 1 : name;
}

static bool is_named(const char *name, const char *wanted)
{
    return strcmp(local_name(name), wanted) == 0;
}

static const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (is_named(attributes[0], name))
            return attributes[1];
    return "";
}

static void stop(Workbook *book, const char *cause)
{
    if (cause && !book->failed)
        error_set(book->unpacking->error, "%s", cause);
    book->failed = true;
    XML_StopParser(book->parser, XML_FALSE);
}

static void note_relationship(Workbook *book, const char **attributes)
{
    const char *target = attribute(attributes, "Target");
    for (int i = 0; i < book->sheet_count; i++) {
        SheetEntry *sheet = &book->sheets[i];
        if (!sheet->path.length &&
            strcmp(text_string(&sheet->id), attribute(attributes, "Id")) == 0)
            text_printf(&sheet->path, "%s%s", *target == '/' ? "" : "xl/",
                        target + (*target == '/'));
    }
}

static void start_cell(Workbook *book, const char **attributes)
{
    const char *place = attribute(attributes, "r");
    int column = 0;
    for (; *place >= 'A' && *place <= 'Z' && column <= LAST_COLUMN; place++)
        column = 26 * column + *place - 'A' + 1;
    book->column = column ? column : book->column + 1;
    book->is_shared = strcmp(attribute(attributes, "t"), "s") == 0;
    book->is_string = strcmp(attribute(attributes, "t"), "str") == 0;
    book->is_formula = false;
    text_truncate(&book->value, 0);
}

static void start_element(void *opaque, const char *name, const char **attributes)
{
    Workbook *book = opaque;
    if (is_named(name, "c")) {
        start_cell(book, attributes);
    } else if (is_named(name, "row")) {
        const char *number = attribute(attributes, "r");
        book->row = is_digit(*number) ? scan_number(&number) : book->row + 1;
        book->column = 0;
    } else if (is_named(name, "sheet") && book->sheet_count == MOST_SHEETS) {
        stop(book, "the workbook has too many sheets; copy the matrix to one of its own");
    } else if (is_named(name, "sheet")) {
        text_add(&book->sheets[book->sheet_count].name, attribute(attributes, "name"));
        text_add(&book->sheets[book->sheet_count++].id, attribute(attributes, "id"));
    } else if (is_named(name, "Relationship")) {
        note_relationship(book, attributes);
    } else if (is_named(name, "si")) {
        text_truncate(&book->value, 0);
    }
    book->is_formula |= book->in_formula = is_named(name, "f");
    book->asks_to_calculate |= *attribute(attributes, "fullCalcOnLoad") != '\0';
    book->in_phonetics |= is_named(name, "rPh");
    book->in_value = !book->in_phonetics && (is_named(name, "v") || is_named(name, "t"));
}

static void write_cell(Workbook *book, const char *value, size_t length)
{
    Text *text = book->text;
    size_t before = text->length;
    if (book->row < book->last_row || book->row > LAST_ROW || book->column > LAST_COLUMN ||
        (book->row == book->last_row && book->column < book->last_column)) {
        stop(book, "the file is damaged: its cells are out of order");
        return;
    }
    for (; book->last_row < book->row; book->last_row++, book->last_column = 1)
        text_add_char(text, '\n');
    for (; book->last_column < book->column; book->last_column++)
        text_add_char(text, ',');
    for (size_t i = 0; i < length; i++)
        text_add_char(text, (char)(value[i] == '\n' || value[i] == '\r' ? ' ' : value[i]));
    book->written += text->length - before;
    if (book->written > MAX_FILE_BYTES && !unpacking_spend(book->unpacking, SIZE_MAX))
        stop(book, NULL);
}

static void end_cell(Workbook *book)
{
    const char *value = text_string(&book->value);
    size_t index = book->is_shared ? (size_t)scan_number(&value) : 0;
    if (book->is_formula && (*value || !book->is_string))
        *(!*value              ? &book->has_lacking_results
          : strcmp(value, "0") ? &book->has_other_results
                               : &book->has_zero_results) = true;
    if (book->value.length && !book->is_shared) {
        write_cell(book, value, book->value.length);
    } else if (book->value.length && index >= book->string_count) {
        stop(book, "the file is damaged: a cell refers to a text that it lacks");
    } else if (book->value.length) {
        size_t start = index ? book->ends[index - 1] : 0;
        write_cell(book, text_string(&book->strings) + start, book->ends[index] - start);
    }
}

static void end_element(void *opaque, const char *name)
{
    Workbook *book = opaque;
    book->in_value = book->in_formula = false;
    book->in_phonetics &= !is_named(name, "rPh");
    if (is_named(name, "c") && !book->failed) {
        end_cell(book);
    } else if (is_named(name, "si")) {
        text_add(&book->strings, text_string(&book->value));
        RESERVE(book->ends, book->string_capacity, book->string_count + 1);
        book->ends[book->string_count++] = book->strings.length;
    } else if (is_named(name, "row") && !unpacking_spend(book->unpacking, 0)) {
        stop(book, NULL);
    }
}

static void take_characters(void *opaque, const char *characters, int count)
{
    Workbook *book = opaque;
    book->is_string |= book->in_formula && memchr(characters, '"', (size_t)count);
    if (book->in_value)
        text_add_bytes(&book->value, characters, (size_t)count);
}

/* No workbook has one, and its entities could expand without end. */
static void refuse_doctype(void *opaque, const char *name, const char *system, const char *public,
                           int subset)
{
    (void)name, (void)system, (void)public, (void)subset;
    stop(opaque, "the file is damaged: its XML declares a document type");
}

static bool read_part(Workbook *book, const Archive *archive, const char *path)
{
    Text xml = {0};
    bool ok = archive_read(archive, path, book->unpacking, &xml);
    book->parser = XML_ParserCreate(NULL);
    XML_SetUserData(book->parser, book);
    XML_SetElementHandler(book->parser, start_element, end_element);
    XML_SetCharacterDataHandler(book->parser, take_characters);
    XML_SetStartDoctypeDeclHandler(book->parser, refuse_doctype);
    if (ok && XML_Parse(book->parser, xml.bytes, (int)xml.length, XML_TRUE) != XML_STATUS_OK)
        ok = !book->failed && FAIL(book->unpacking->error, "the file is damaged: in %.60s, %s",
                                   path, XML_ErrorString(XML_GetErrorCode(book->parser)));
    XML_ParserFree(book->parser);
    text_clear(&xml);
    return ok && !book->failed;
}

static void add_title(Text *text, const char *name)
{
    text_add(text, is_letter(*name) ? SHEET_TITLE : SHEET_TITLE "sheet");
    for (int i = 0; name[i] && i < MATRIX_NAME_BYTES; i++)
        text_add_char(text, (char)(is_name_char(name[i]) ? name[i] : '_'));
    text_add_char(text, '\n');
}

bool xlsx_unpack(Unpacking *unpacking, const Archive *archive, Input *input)
{
    static const char strings[] = "xl/sharedStrings.xml";
    Workbook book = {unpacking, &input->bytes};
    bool ok = read_part(&book, archive, "xl/workbook.xml") &&
              read_part(&book, archive, "xl/_rels/workbook.xml.rels") &&
              (!archive_has(archive, strings) || read_part(&book, archive, strings));
    for (int i = 0, count = book.sheet_count; ok && i < count; i++) {
        add_title(book.text, text_string(&book.sheets[i].name));
        book.row = 0;
        book.last_row = book.last_column = 1;
        ok = read_part(&book, archive, text_string(&book.sheets[i].path));
        text_add_char(book.text, '\n');
    }
    input->uncalculated =
        book.has_lacking_results ||
        (book.asks_to_calculate && book.has_zero_results && !book.has_other_results);
    for (int i = 0; i < book.sheet_count; i++) {
        text_clear(&book.sheets[i].name);
        text_clear(&book.sheets[i].id);
        text_clear(&book.sheets[i].path);
    }
    text_clear(&book.strings);
    text_clear(&book.value);
    free(book.ends);
    return ok;
}
