#include "engine/decode/inherited_steps.h"

#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"

static bool moves_positions(DescentCounts counts)
{
    return counts.shortened || counts.punctured || counts.added || counts.reordered;
}

void tell_descent(Trace *trace, const Descent *descent, const Codebook *parent,
                  const Reception *reception)
{
    if (!trace)
        return;
    DescentCounts counts = descent_counts(descent);
    if (!moves_positions(counts))
        return;
    trace_add(trace, "This code uses the decoder of the code that it comes from.");
    picture_word(trace, "word y", reception->word, descent->length);
    picture_mark_where(trace, reception->erased, TONE_STRUCK);
    picture_formula(trace, "from", "length %d: %s", parent->n, text_string(&parent->origin));
    if (counts.shortened)
        picture_formula(trace, "shortened", "%d position%s, known to be 0", counts.shortened,
                        plural(counts.shortened));
    if (counts.punctured)
        picture_formula(trace, "punctured", "%d position%s, taken as erased", counts.punctured,
                        plural(counts.punctured));
    if (counts.added)
        picture_formula(trace, "added", "%d position%s, computed from the others at the end",
                        counts.added, plural(counts.added));
    if (counts.reordered)
        picture_formula(trace, "reordered", "the positions go back to their first order");
}

static void lower_in_place(const Descent *descent, Symbol **symbols, Symbol for_added)
{
    Symbol *lowered = NEW(Symbol, descent->length);
    for (int i = 0; i < descent->length; i++)
        lowered[i] = descent->from[i] == ADDED_POSITION ? for_added : (*symbols)[descent->from[i]];
    free(*symbols);
    *symbols = lowered;
}

/* A position that is gone becomes a dash. */
static void renumber(PictureLine *line, const Descent *descent)
{
    int number[MAX_LENGTH + 1] = {0};
    for (int i = 0; i < descent->length; i++)
        if (descent->from[i] != ADDED_POSITION)
            number[descent->from[i] + 1] = i + 1;
    for (PictureCell *cell = line->cells; cell < line->cells + line->count; cell++) {
        int own = number[strtol(cell->text, NULL, 10)];
        Text text = {0};
        if (own)
            text_printf(&text, "%d", own);
        else
            text_add(&text, "–");
        free(cell->text);
        cell->text = text_take(&text);
    }
}

void translate_steps(Trace *trace, size_t first, const Descent *descent)
{
    if (!trace)
        return;
    matrix_clear(&trace->rivals);
    if (!trace->order_free && first < trace->count && moves_positions(descent_counts(descent))) {
        Text text = {0};
        text_printf(&text, "Counting positions as in the code that it comes from: %s",
                    trace->steps[first].text);
        free(trace->steps[first].text);
        trace->steps[first].text = text_take(&text);
    }
    for (Step *step = trace->steps + first; step < trace->steps + trace->count; step++) {
        if (step->word)
            lower_in_place(descent, &step->word, 0);
        for (size_t l = 0; trace->order_free && l < step->line_count; l++) {
            PictureLine *line = &step->lines[l];
            if (line->kind == LINE_WORD) {
                lower_in_place(descent, &line->word, 0);
                lower_in_place(descent, &line->tones, TONE_BLANK);
                line->count = (size_t)descent->length;
            } else if (strcmp(line->label, "position") == 0) {
                renumber(line, descent);
            }
        }
    }
}
