#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/scan.h"

enum { TRACKED = 64 }; /* the bits of Value.sources */

static Candidate *source_at(Document *document, uint64_t sources, size_t index)
{
    return index < document->candidate_count && sources >> index & 1 ? &document->candidates[index]
                                                                     : NULL;
}

static bool has_kind(const Candidate *candidate)
{
    return name_kind(candidate->name) || candidate->found.kind;
}

static void flaw_sources(Document *document, uint64_t sources, Flaw flaw)
{
    for (size_t i = 0; i < TRACKED; i++)
        if (source_at(document, sources, i))
            add_flaw(&document->candidates[i].found, flaw);
}

/* Whether an operation that is not evaluated only asks about a matrix, or changes it in place. */
static bool only_asks(const char *operation)
{
    return is_one_of(*operation, "*@") || match(operation, ".?is") ||
           line_holds(operation, (int)strcspn(operation, "(\n "),
                      "dist|weight|rank|size|shape|len|dimen|rows|cols|code(|spectr|print|syndr|"
                      "radius|parent");
}

static bool changes_in_place(const char *operation)
{
    return word_among(operation, "swap set add rescale permute append insert pop remove extend "
                                 "SwapColumns SwapRows Add Remove Append");
}

/* A matrix made from others that does not itself become a candidate may cast doubt on them. */
static void pass_over(Document *document, const Label *label, const Value *value)
{
    const Flaw *flaw = &value->found.flaw;
    if (flaw->at && !label->at && changes_in_place(flaw->at))
        flaw_sources(document, value->sources, *flaw);
    for (size_t i = 0; flaw->at && label->at && !label->colon && i < TRACKED; i++) {
        Candidate *source = source_at(document, value->sources, i);
        if (source && !only_asks(flaw->at) && name_kind(source->name) == name_kind(label->name))
            source->found.doubt = (Flaw){flaw->at,
                                         " is not evaluated; the matrix is read as it was "
                                         "before",
                                         .length = flaw->length};
    }
}

/* Another name, a field or a kind for a matrix that stays as it is. */
static void rename_source(Candidate *source, const Label *label, const Value *value)
{
    Found *found = &source->found;
    found->field = value->found.field;
    found->integers_mod_p = value->found.integers_mod_p;
    found->lift = value->found.lift;
    found->form = value->found.form;
    found->kind = value->found.kind ? value->found.kind : found->kind;
    if (name_kind(label->name) && !name_kind(source->name)) {
        COPY(source->alias, source->name, MATRIX_NAME_BYTES);
        COPY(source->name, label->name, MATRIX_NAME_BYTES);
    } else if (!*source->alias) {
        COPY(source->alias, label->name, MATRIX_NAME_BYTES);
    }
}

static bool becomes_candidate(Document *document, const Label *label, const Value *value)
{
    bool named = name_kind(label->name), from_named = false;
    for (size_t i = 0; i < TRACKED; i++) {
        const Candidate *source = source_at(document, value->sources, i);
        if (source && strcmp(source->name, label->name) == 0 && label->at && !label->transposed)
            return true;
        from_named |= source && has_kind(source);
    }
    if (value->literal)
        return true;
    if (value->found.flaw.at)
        return (named || value->found.kind) && !from_named && !label->colon;
    return named || (value->sources && !from_named && (label->at || value->found.kind));
}

static void use_sources(Document *document, const Label *label, const Value *value)
{
    RowsKind kind = name_kind(label->name);
    for (size_t i = 0; i < TRACKED; i++) {
        Candidate *source = source_at(document, value->sources, i);
        if (!source)
            continue;
        bool is_piece =
            kind && name_kind(source->name) == kind && strlen(source->name) > strlen(label->name);
        bool is_query = value->found.flaw.at && !kind && value->found.sheet.rows == 1;
        source->used |= strcmp(source->name, label->name) == 0 || is_piece ||
                        (!name_kind(source->name) && !is_query);
    }
}

Candidate *candidate_assign(Evaluator *evaluator, const Label *label, Value value,
                            const char *start, const char *end)
{
    Document *document = evaluator->document;
    const Value *old = label->at ? variable_find(evaluator, label->name) : NULL;
    if (label->partial && old && old->type == VALUE_MATRIX) {
        flaw_sources(document, old->sources,
                     (Flaw){label->at, "this changes a part of the matrix, which whamlab does not "
                                       "evaluate; print the result and load that"});
        return NULL;
    }
    if (value.type != VALUE_MATRIX) {
        if (!label->colon && !label->transposed && !label->partial)
            variable_set(evaluator, label->name, &value);
        return NULL;
    }
    Value flat = value; /* a later reshape may still take its lines for one */
    value_settle(document, &value);
    Sheet sheet = value.found.sheet;
    if (label->transposed)
        value_transpose(document, &value);
    Value bound =
        flat.is_row && (flat.found.sheet.rows > 1 || flat.found.flaw.at) && !label->transposed
            ? flat
            : value;
    if (name_hints_transpose(label->name) && sheet.rows > sheet.cols && !label->transposed)
        value_transpose(document, &value);
    Candidate *candidate = NULL;
    bool unchanged = !value.literal && !value.found.computed && !value.found.flaw.at &&
                     value.sources && !(value.sources & (value.sources - 1));
    if (unchanged) {
        rename_source(&document->candidates[__builtin_ctzll(value.sources)], label, &value);
    } else if (becomes_candidate(document, label, &value)) {
        use_sources(document, label, &value);
        size_t index = document->candidate_count;
        candidate = document_add(document, &value.found, start, end);
        if (candidate && !(label->colon && word_among(label->name, "matrix is by")))
            COPY(candidate->name, label->name, MATRIX_NAME_BYTES);
        if (candidate)
            candidate->is_flat = bound.is_row && sheet_size(flat.found.sheet) == sheet_size(sheet);
        bound.sources = candidate && index < TRACKED ? UINT64_C(1) << index : 0;
    } else {
        pass_over(document, label, &value);
    }
    variable_set(evaluator, label->name, &bound);
    return candidate;
}
