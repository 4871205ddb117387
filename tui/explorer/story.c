#include "tui/explorer/story.h"

#include "engine/base/alloc.h"
#include "tui/workspace/query_weights.h"

enum { MOST_COMPARED_WORK = 1 << 21 };

static void moment_clear(Moment *moment)
{
    state_clear(&moment->state);
    shared_replace(&moment->code, NULL);
}

void story_clear(Story *story)
{
    moment_clear(&story->before);
    moment_clear(&story->now);
    *story = (Story){0};
}

static bool same_subject(const State *a, const State *b)
{
    State other = *a;
    other.trial = b->trial;
    other.knobs = b->knobs;
    other.pinned = b->pinned;
    other.image = b->image;
    COPY(other.named, b->named, MAX_NAMED);
    return state_equal(&other, b);
}

static void compare_codes(Story *story)
{
    const Codebook *a = shared_value(story->before.code), *b = shared_value(story->now.code);
    if (!a || !b || story->codes != CODES_NOT_COMPARED)
        return;
    bool alike = a->kind == b->kind && a->n == b->n && a->code.k == b->code.k &&
                 a->field->q == b->field->q && a->field->modulus == b->field->modulus;
    if (a == b || (alike && a->kind != CODE_IMPLICIT && matrix_equal(&a->words, &b->words) &&
                   matrix_equal(&a->code.generator, &b->code.generator)))
        story->codes = CODES_SAME;
    else if (!alike || a->kind == CODE_LISTED)
        story->codes = CODES_DIFFER;
    else if (a->kind == CODE_IMPLICIT ||
             (long)a->n * a->code.k * (a->n - a->code.k) > MOST_COMPARED_WORK)
        story->codes = CODES_TOO_LARGE;
    else
        story->codes = code_equal(a->field, &a->code, &b->code) ? CODES_SAME : CODES_DIFFER;
}

void story_follow(Story *story, Workspace *workspace)
{
    const State *state = &workspace->state;
    Moment *now = &story->now;
    if (workspace->step == STEP_BEGUN) /* in the middle of an edit */
        return;
    if (!story->started ||
        (now->revision != workspace->revision && !same_subject(&now->state, state))) {
        moment_clear(&story->before);
        *story = (Story){true, story->started, *now, {state_copy(state), .d = -1, .t = -1}};
    }
    now->revision = workspace->revision;
    Query query = {.jobs = workspace->jobs, .state = state};
    if (!now->code)
        now->code = shared_retain(ask_finished_box(&query));
    const Distances *distances =
        now->code && (now->d < 0 || now->t < 0) ? ask_distances(&query) : NULL;
    if (distances && range_exact(&distances->of[FIGURE_D]))
        now->d = distances->of[FIGURE_D].upper;
    if (distances && range_exact(&distances->of[FIGURE_T]))
        now->t = distances->of[FIGURE_T].upper;
    compare_codes(story);
}

static void start_item(Text *text)
{
    text_add(text, text->length ? ", " : "");
}

/* "λ2 2 → 3" if one value has changed, and else both lists. */
static void add_change(Text *text, const char *one, const char *all, const int *before,
                       int old_count, const int *now, int count)
{
    int changed = 0, last = 0;
    for (int b = 0; b < count && old_count == count; b++) {
        changed += before[b] != now[b];
        last = before[b] != now[b] ? b : last;
    }
    if (old_count == count && changed == 0)
        return;
    start_item(text);
    if (changed == 1) {
        text_printf(text, "%s%.0d %d → %d", one, count > 1 ? last + 1 : 0, before[last], now[last]);
        return;
    }
    text_printf(text, "%s (", all);
    text_add_ints(text, before, old_count, ", ");
    text_add(text, ") → (");
    text_add_ints(text, now, count, ", ");
    text_add_char(text, ')');
}

static void add_space_changes(Text *text, const State *a, const State *b, bool briefly)
{
    const Space *old = &a->space, *new = &b->space;
    add_change(text, "q", "q", &a->q, 1, &b->q, 1);
    if (a->q == b->q && a->modulus != b->modulus) {
        start_item(text);
        text_add(text, "another modulus");
    }
    if (briefly)
        return;
    add_change(text, "n", "blocks", old->length, old->blocks, new->length, new->blocks);
    if (old->blocks == new->blocks)
        add_change(text, "λ", "λ", old->lambda, old->blocks, new->lambda, new->blocks);
    for (int i = 0; i < new->blocks && old->blocks == new->blocks; i++) {
        if (a->rho[i] != b->rho[i]) {
            start_item(text);
            text_printf(text, "ρ%.0d %g → %g", new->blocks > 1 ? i + 1 : 0, a->rho[i], b->rho[i]);
        }
    }
    add_change(text, "seed", "seed", &a->seed, 1, &b->seed, 1);
}

static void add_code_change(Text *text, const Source *a, const Source *b, bool is_alone)
{
    const Family *family = b->kind == SOURCE_RECIPE ? b->recipe.family : NULL;
    if (family && a->recipe.family == family && a->kind == b->kind) {
        Text values[2] = {0};
        for (int i = 0; family->parameters[i].name; i++) {
            text_add_parameter(&values[0], &a->recipe, i);
            text_add_parameter(&values[1], &b->recipe, i);
            if (strcmp(text_string(&values[0]), text_string(&values[1])) != 0) {
                start_item(text);
                text_printf(text, "%s %.12s → %.12s", family->parameters[i].label,
                            text_string(&values[0]), text_string(&values[1]));
            }
            text_clear(&values[0]);
            text_clear(&values[1]);
        }
    } else if (family || (is_alone && a->kind == SOURCE_RECIPE && b->kind != SOURCE_NONE)) {
        start_item(text);
        text_add(text, family ? family->name : "held as a matrix");
    }
    if (a->kind == b->kind &&
        (a->dual != b->dual || (a->written == b->written && a->role != b->role))) {
        start_item(text);
        text_add(text, "dual");
    }
}

static const char *fate_of_code(const Story *story)
{
    const State *state = &story->now.state;
    const Source *source = &state->source;
    if (!story->now.code)
        return source->kind == SOURCE_NONE     ? "no code"
               : state_check_code(state, NULL) ? "building the code"
                                               : "code set aside";
    if (story->codes == CODES_SAME)
        return "same code";
    if (story->codes != CODES_DIFFER)
        return "code taken anew";
    return source->kind != SOURCE_RECIPE               ? "another code"
           : source->recipe.family->uses & USES_SEARCH ? "new code found"
                                                       : "new code built";
}

static void add_figure(Text *text, const char *name, int before, int now)
{
    if (now < 0)
        return;
    text_printf(text, "%s%s ", strchr(text->bytes, ';') ? ", " : "; ", name);
    if (before >= 0 && before != now)
        text_printf(text, "%d → %d", before, now);
    else
        text_printf(text, "%s %d", before < 0 ? "=" : "stays", now);
}

void text_add_story(Text *text, const Story *story, bool with_figures)
{
    if (!story->has_edit)
        return;
    const Moment *before = &story->before, *now = &story->now;
    const Source *source = &now->state.source;
    add_space_changes(text, &before->state, &now->state,
                      source->kind == SOURCE_RECIPE &&
                          source->recipe.family != before->state.source.recipe.family);
    add_code_change(text, &before->state.source, source, story->codes == CODES_SAME);
    text_printf(text, "%s%s", text->length ? ": " : "", fate_of_code(story));
    const Codebook *a = shared_value(before->code), *b = shared_value(now->code);
    if (a && b && a->kind == CODE_LINEAR && b->kind == CODE_LINEAR && a->code.k != b->code.k)
        add_figure(text, "k", a->code.k, b->code.k);
    if (with_figures && now->d >= 0 && now->t >= 0 && before->d == now->d && before->t == now->t) {
        text_add(text, strchr(text->bytes, ';') ? ", d and t stay" : "; d and t stay");
    } else if (with_figures) {
        add_figure(text, "d", before->d, now->d);
        add_figure(text, "t", before->t, now->t);
    }
}
