/* JSON, through Jansson. */
#include <jansson.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/data.h"
#include "engine/formats/names.h"

typedef struct {
    size_t rows, width; /* no rows unless it is a list of numbers, or of such lists */
    bool ragged, repeats, has_zero;
    double largest;
} Shape;

static bool is_value(const json_t *value)
{
    return json_is_number(value) || json_is_boolean(value);
}

static const json_t *row_of(const json_t *list, size_t i)
{
    return is_value(json_array_get(list, 0)) ? list : json_array_get(list, i);
}

static Shape shape_of(const json_t *list)
{
    Shape shape = {row_of(list, 0) == list ? 1 : json_array_size(list),
                   json_array_size(row_of(list, 0))};
    for (size_t i = 0; i < shape.rows; i++) {
        const json_t *row = row_of(list, i);
        bool seen[MAX_LENGTH + 1] = {false};
        shape.ragged |= json_array_size(row) != shape.width;
        for (size_t j = 0; j < json_array_size(row); j++) {
            const json_t *entry = json_array_get(row, j);
            json_int_t index = json_is_integer(entry) ? json_integer_value(entry) : -1;
            if (!is_value(entry))
                return (Shape){0};
            shape.repeats = shape.repeats || index < 0 || index > MAX_LENGTH || seen[index];
            seen[shape.repeats ? 0 : index] = true;
            shape.largest = MAX(shape.largest, (double)index);
        }
        shape.has_zero |= seen[0];
        if (!json_is_array(row) || !shape.width)
            return (Shape){0};
    }
    return shape;
}

/* Rows that list the positions of their ones. `n` is 0 if no length is given. */
static bool holds_indices(const Shape *shape, const char *name, int n)
{
    bool by_name = match(name, "checks~|support|ind|nonzero");
    return shape->rows > 1 && !shape->repeats &&
           (n ? shape->largest <= n && (shape->ragged || (size_t)n != shape->width)
              : shape->largest > 1 && (shape->ragged || by_name));
}

static bool add_indices(Document *document, const char *name, const json_t *list,
                        const Shape *shape, int n)
{
    int base = !shape->has_zero, last = (int)shape->largest + 1 - base;
    Candidate *candidate = data_add(document, "", name, shape->rows, (size_t)MAX(n, last));
    if (!candidate)
        return false;
    Found *found = &candidate->found;
    for (size_t i = 0; i < shape->rows; i++)
        for (size_t j = 0; j < json_array_size(row_of(list, i)); j++)
            sheet_row(&document->pool, found->sheet,
                      (int)i)[json_integer_value(json_array_get(row_of(list, i), j)) - base] =
                token_datum(1);
    found->form = "lists of positions";
    found->likely_kind = ROWS_CHECK;
    if (n && last > n)
        found->flaw =
            (Flaw){candidate->start, "the positions run from 0 to n, which is one too many"};
    else if (!n || (base && last < n))
        found->doubt = (Flaw){candidate->start,
                              !n ? "the rows are read as lists of positions, and with no \"n\" the "
                                   "last of those ends the code"
                                 : "no position is 0 or n, and they are taken to count from 1"};
    return true;
}

static bool add_list(Document *document, const char *parent, const char *name, const json_t *list,
                     const Shape *shape)
{
    Candidate *candidate = data_add(document, parent, name, shape->rows, shape->width);
    for (size_t i = 0; candidate && i < shape->rows; i++) {
        size_t width = json_array_size(row_of(list, i));
        if (width != shape->width)
            add_flaw(&candidate->found,
                     (Flaw){candidate->start, NULL, (int)i + 1, (int)width, (int)shape->width});
        for (size_t j = 0; j < MIN(width, shape->width); j++) {
            const json_t *entry = json_array_get(row_of(list, i), j);
            sheet_row(&document->pool, candidate->found.sheet, (int)i)[j] =
                token_datum(json_is_true(entry) ? 1 : json_number_value(entry));
        }
    }
    return candidate != NULL;
}

/* Jansson limits the depth. */
static bool add_value(Document *document, const char *parent, const char *name, json_t *value,
                      int n)
{
    Shape shape = shape_of(value);
    if (shape.rows)
        return (shape.rows * shape.width == 1 && !name_kind(name)) ||
               (holds_indices(&shape, name, n) ? add_indices(document, name, value, &shape, n)
                                               : add_list(document, parent, name, value, &shape));
    const char *key = NULL, *preface = document->text + strlen(document->text);
    json_t *part = NULL;
    size_t first = document->candidate_count;
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!add_value(document, parent, name, json_array_get(value, i), n))
            return false;
    json_object_foreach (value, key, part) {
        if (json_array_size(part) == 1 && !name_kind(key)) /* as R writes a single value */
            part = json_array_get(part, 0);
        if (json_is_integer(part) && match(key, "n$|length$|cols$|ncols$|columns$"))
            n = (int)CLAMP(json_integer_value(part), 0, NUMBER_HUGE);
        if (match(key, "shape$"))
            data_note(document, "shape (%g, %g)\n", json_number_value(json_array_get(part, 0)),
                      json_number_value(json_array_get(part, 1)));
        if (json_is_number(part))
            data_note(document, "%.30s = %g\n", key, json_number_value(part));
        else if (json_is_string(part))
            data_note(document, "%.30s: %.200s\n", key, json_string_value(part));
    }
    json_object_foreach (value, key, part)
        if (!match(key, "shape$") && !add_value(document, name, key, part, n))
            return false;
    for (size_t i = first; json_is_object(value) && *name && i < document->candidate_count; i++)
        if (document->candidates[i].preface == document->text)
            document->candidates[i].preface = preface;
    return true;
}

/* Entries or words in quotes, and lists that are numbers only in part, need the reader of text. */
static bool quotes_entries(json_t *value, bool in_list)
{
    const char *key = NULL;
    json_t *part = NULL;
    bool found = in_list && json_is_string(value) && is_digit(*json_string_value(value));
    size_t numbers = 0;
    for (size_t i = 0; !found && i < json_array_size(value); i++) {
        numbers += is_value(json_array_get(value, i));
        found = quotes_entries(json_array_get(value, i), true) || (numbers && numbers <= i);
    }
    json_object_foreach (value, key, part)
        found = found || quotes_entries(part, name_kind(key));
    return found;
}

bool json_read(Document *document)
{
    Label label = {0};
    const char *at = skip_any(document->text, " \t\n"),
               *after = is_letter(*at) ? label_scan(at, &label) : NULL;
    at = after ? skip_any(after, " \t\n") : at;
    /* A bare list is read as any program's is, unless it may hold positions. */
    bool may_be = *at == '{' ? !after : *at == '[' && strpbrk(at, "23456789") && !label.transposed;
    json_t *root = may_be ? json_loads(at, JSON_REJECT_DUPLICATES, NULL) : NULL;
    Shape shape = shape_of(root);
    bool ok = true;
    if (json_is_object(root) ? !quotes_entries(root, false)
                             : holds_indices(&shape, label.name, 0)) {
        data_begin(document, "JSON");
        ok = add_value(document, "", label.name, root, 0);
    }
    json_decref(root);
    return ok;
}
