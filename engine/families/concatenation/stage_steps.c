/* The picture of Algorithm 1 is a table of levels by blocks. */
#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"
#include "engine/families/concatenation/stage.h"

enum { MOST_DIGITS = 10 };

static const Level *level_of(const Stage *stage)
{
    return &stage->whole->levels[stage->index];
}

static void symbol_cell(Trace *trace, Tone tone, const Polyalphabetic *outer, const Symbol *word,
                        int block)
{
    int size = outer->size[block];
    Text text = {0};
    text_add_symbols(&text, word + outer->start[block], MIN(size, MOST_DIGITS));
    picture_cell(trace, size ? tone : TONE_FAINT, "%s%s", size ? text_string(&text) : "·",
                 size > MOST_DIGITS ? "…" : "");
    text_clear(&text);
}

/* A symbol that is still to come shows the inner code that will give it. */
static void code_cell(Trace *trace, const Level *level, int block)
{
    const Component *code = &level->inner[block].code;
    if (level->outer.size[block])
        picture_cell(trace, TONE_FAINT, "[%d,%d,%d]", code->n, code->code.k, code->spec.distance);
    else
        picture_cell(trace, TONE_FAINT, "·");
}

static void start_level_row(Trace *trace, int index)
{
    char label[24];
    snprintf(label, sizeof label, "level %d", index + 1);
    picture_row(trace, label);
}

/* The heading, and the first `count` levels with their outer words. */
static void show_decided(const Stage *stage, int count)
{
    const Space *space = &stage->whole->space;
    picture_row(stage->trace, "");
    for (int b = 0; b < space->blocks; b++)
        picture_cell(stage->trace, TONE_FAINT, "block %d", b + 1);
    for (int j = 0; j < count; j++) {
        const Polyalphabetic *outer = &stage->whole->levels[j].outer;
        if (outer->generator.rows == 0)
            continue;
        start_level_row(stage->trace, j);
        for (int b = 0; b < space->blocks; b++)
            symbol_cell(stage->trace, j == stage->index ? TONE_LIT : TONE_GOOD, outer,
                        stage->decided[j], b);
    }
}

static void show_later(const Stage *stage)
{
    for (int j = stage->index + 1; j < stage->whole->level_count; j++) {
        if (stage->whole->levels[j].outer.generator.rows == 0)
            continue;
        start_level_row(stage->trace, j);
        for (int b = 0; b < stage->whole->space.blocks; b++)
            code_cell(stage->trace, &stage->whole->levels[j], b);
    }
}

/* The level in work, of which the first `done` blocks have a symbol and a reliability. */
static void show_estimates(const Stage *stage, int done, int lit, const bool *struck)
{
    const Space *space = &stage->whole->space;
    const Level *level = level_of(stage);
    int most = 1;
    start_level_row(stage->trace, stage->index);
    for (int b = 0; b < space->blocks; b++) {
        Tone tone = struck && struck[b] ? TONE_STRUCK : b == lit ? TONE_LIT : TONE_PLAIN;
        if (b >= done || !level->outer.size[b])
            code_cell(stage->trace, level, b);
        else if (stage->failed[b])
            picture_cell(stage->trace, tone, "?");
        else
            symbol_cell(stage->trace, tone, &level->outer, stage->estimates, b);
        if (level->outer.size[b])
            most = MAX(most, space->lambda[b] * level->inner[b].code.spec.distance);
    }
    picture_row(stage->trace, " reliable");
    for (int b = 0; b < done; b++) {
        if (level->outer.size[b])
            picture_bar(stage->trace,
                        struck && struck[b] ? TONE_FAINT
                        : b == lit          ? TONE_LIT
                                            : TONE_PLAIN,
                        stage->reliability[b], most);
        else
            picture_cell(stage->trace, TONE_FAINT, "%s", "");
    }
}

void stage_tell_inner(const Stage *stage, int block, const Symbol *word, int changed, int erasures)
{
    Trace *trace = stage->trace;
    if (!trace)
        return;
    const Space *space = &stage->whole->space;
    const Component *code = &level_of(stage)->inner[block].code;
    int n = space_length(space), start = space_block_start(space, block);
    Text name = {0};
    text_add_component(&name, code);
    trace_add(trace, "Level %d, block %d: the %s code ", stage->index + 1, block + 1,
              text_string(&name));
    text_clear(&name);
    Symbol view[MAX_LENGTH];
    COPY(view, stage->residual, n);
    if (word) {
        trace_more(trace, "makes %d change%s, so its reliability is %d·(%d − 2·%d", changed,
                   plural(changed), space->lambda[block], code->spec.distance, changed);
        if (erasures)
            trace_more(trace, " − %d", erasures);
        trace_more(trace, ") = %d.", stage->reliability[block]);
        COPY(view + start, word, code->n);
        trace_word(trace, view, n);
    } else {
        trace_more(trace, "has no word near enough, so its reliability is 0.");
    }
    picture_changes(trace, "inner", view, stage->residual, n, TONE_LIT);
    picture_mark_where(trace, stage->erased, word ? TONE_GOOD : TONE_STRUCK);
    picture_mark(trace, 0, start, TONE_BLANK);
    picture_mark(trace, start + code->n, n - start - code->n, TONE_BLANK);
    show_decided(stage, stage->index);
    show_estimates(stage, block + 1, block, NULL);
    show_later(stage);
}

void stage_tell_outer(const Stage *stage, const bool *struck, const Symbol *candidate,
                      int agreement)
{
    Trace *trace = stage->trace;
    if (!trace)
        return;
    const Polyalphabetic *outer = &level_of(stage)->outer;
    int erasures = 0;
    for (int b = 0; b < outer->symbols; b++)
        erasures += struck[b];
    trace_add(trace, "Level %d: with ", stage->index + 1);
    if (erasures > 1)
        trace_more(trace, "the %d least reliable symbols", erasures);
    else
        trace_more(trace, erasures ? "the least reliable symbol" : "nothing");
    trace_more(trace, " erased, the outer code of distance %d ", outer->distance);
    if (candidate)
        trace_more(trace, "gives a word that agrees with reliability %d.", agreement);
    else
        trace_more(trace, "finds no word.");
    show_decided(stage, stage->index);
    show_estimates(stage, outer->symbols, -1, struck);
    picture_row(trace, " outer");
    for (int b = 0; candidate && b < outer->symbols; b++)
        symbol_cell(trace, TONE_LIT, outer, candidate, b);
    if (!candidate)
        picture_cell(trace, TONE_BAD, "none");
    show_later(stage);
}

void stage_tell_end(const Stage *stage, const Symbol *part)
{
    Trace *trace = stage->trace;
    if (!trace)
        return;
    int n = space_length(&stage->whole->space);
    if (!part) {
        trace_add(trace,
                  "Level %d: too many blocks are wrong for the outer code, whichever are erased.",
                  stage->index + 1);
        show_decided(stage, stage->index);
        show_estimates(stage, stage->whole->space.blocks, -1, NULL);
        return;
    }
    trace_add(trace,
              "Level %d: the outer word that agrees best is encoded, and cancelled from the word.",
              stage->index + 1);
    trace_word(trace, stage->residual, n);
    picture_word(trace, "encoded", part, n);
    picture_word(trace, "left over", stage->residual, n);
    picture_mark_where(trace, stage->erased, TONE_STRUCK);
    show_decided(stage, stage->index + 1);
    show_later(stage);
}
