/* The lines around a matrix, none of which may be a row that it has lost. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/interpret.h"
#include "engine/formats/line.h"

#define BETWEEN " \t,;|&\"'`/[](){}"

enum { NEAR_LINES = 2 };

/* What follows a line's last label. A cell is an entry, or something as short. */
typedef struct {
    int cells, numbers, words;
    const char *odd; /* the first cell that is no entry */
    bool assigns, repeats;
} Outline;

static Outline outline_of(const char *at, const char *end, int q, Sheet shape)
{
    Outline outline = {0};
    const char *first = NULL, *last = NULL;
    while ((at = skip_any(at, BETWEEN)) < end && !is_comment(at) &&
           outline.cells <= 2 * MAX_LENGTH) {
        EntrySyntax syntax;
        bool entry = entry_scan(at, &syntax) && (!syntax.name || entry_name_is_usual(&syntax));
        const char *stop = entry ? syntax.end : at + MAX(strcspn(at, BETWEEN "=:\n"), 1);
        stop = skip_digits(at) >= at + shape.cols && is_letter(*skip_digits(at)) ? skip_digits(at)
                                                                                 : stop;
        int length = (int)(stop - at), digits = 0, sides[2];
        for (const char *c = at; c < stop; c++)
            digits += is_digit(*c) && *c - '0' < q;
        bool run = q <= 10 && digits > 2 &&
                   length - digits <= 1 + (memchr(at, '.', (size_t)length) != NULL);
        if (*at == '=' || (*at == ':' && outline.cells < 3)) {
            outline = (Outline){.assigns = outline.assigns || *at == '='};
        } else if (!first && match_numbers(at, "% x %", sides) && sides[0] == shape.rows &&
                   sides[1] == shape.cols) {
            stop = match(at, "% x %");
        } else if (run || entry || length == 1 || match(at, "...|%.%") ||
                   (length == 2 && is_digit(*at)) || (length <= 4 && *at & 0x80)) {
            outline.cells += run ? length : 1;
            outline.numbers += is_letter(*at) && !run ? 0 : MAX(digits, entry);
            outline.odd = outline.odd || entry ? outline.odd : at;
            outline.repeats |= first && length == 1 && (*at == *first || *at == *last);
            first = first ? first : at;
            last = at;
        } else {
            outline.words++;
        }
        at = stop;
    }
    return outline;
}

/* `distance` counts the lines between that are not empty. Sets a doubt, or else fails. */
static bool check_line(Document *document, const Candidate *matrix, const char *at, const char *end,
                       int distance)
{
    Reading *reading = document->reading;
    int width = matrix->found.sheet.cols;
    if (width < 2 || line_is_rule(at) || line_part_heading(at))
        return true;
    Outline outline = outline_of(at, end, document->largest_q, matrix->found.sheet);
    bool typed = document->options->typed, beside = distance == 0 && matrix->found.is_open,
         is_header = at < matrix->start && !outline.repeats && !outline.numbers;
    bool like_row = outline.cells >= MAX(width - 1, outline.words ? 3 : 2) &&
                    outline.cells <= width + 4 &&
                    (2 * outline.numbers >= outline.cells || (beside && !is_header)) &&
                    (outline.numbers >= width - 1 || outline.cells > 2 * outline.words) &&
                    (matrix->found.is_open
                         ? (distance < NEAR_LINES && !(at == matrix->end && outline.assigns)) ||
                               !(outline.words || outline.assigns)
                         : !outline.assigns && !outline.words);
    if (!like_row && !(beside && match(at, " ...")) &&
        !(typed && outline.numbers && !outline.assigns))
        return true;
    const Candidate *owner = NULL;
    for (size_t i = 0; i < document->candidate_count; i++) {
        const Candidate *other = &document->candidates[i];
        if (other == matrix || other->start > end || other->end < at)
            continue;
        if (other->used || other->number ||
            (other->aside && !*other->name && other->found.sheet.cols <= 3 &&
             other->found.sheet.cols + 3 > outline.cells))
            return true;
        owner = other;
    }
    at = skip_any(at, BETWEEN);
    if (!typed && (owner ? *owner->name || owner->aside || outline.cells != width
                         : outline.words > (distance ? 0 : 3))) {
        if (!*reading->doubt.message)
            doubt(document, at,
                  "this looks like a row, and is left out; `load lines` chooses the rows");
        return true;
    }
    fail_with(document, outline.odd ? (Flaw[]){flaw_of_entry(outline.odd)}
                                    : &(Flaw){at, " stands outside the matrix"});
    reading->has_proposal = matrix->found.is_open && !matrix->used;
    reading->proposal.lines[0] = reading->first_line;
    reading->proposal.lines[1] = reading->last_line;
    return FAIL(
        document->error, "%s%s", document->error->message,
        typed ? ""
              : ", but its line looks like a row; mend it, or choose the rows with `load lines`");
}

bool check_neighbours(Document *document, const Candidate *matrix)
{
    if (document->data_form || document->options->choices.lines[0])
        return true;
    bool ok = true;
    int distance = 0;
    for (const char *at = matrix->end; ok && *at; at = next_line(at)) {
        ok = check_line(document, matrix, at, line_end(at), distance);
        distance += at > matrix->end && !line_is_empty(at) && !line_is_rule(at);
    }
    distance = 0;
    for (const char *end = matrix->start, *at = end; ok && end > document->text; end = --at) {
        while (at > document->text && at[-1] != '\n')
            at--;
        ok = check_line(document, matrix, at, end, distance);
        distance += end < matrix->start && !line_is_empty(at) && !line_is_rule(at);
        at += at == document->text;
    }
    return ok;
}
