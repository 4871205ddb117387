#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/scan.h"

enum { TRACKED = 64 }; /* the bits of Value.sources */

/* The next of the candidates that a value is made from, after `last`; start with NULL. */
static Candidate *next_source(const Document *document, uint64_t sources, const Candidate *last)
{
    for (size_t i = last ? (size_t)(last - document->candidates) + 1 : 0;
         i < MIN(document->candidate_count, TRACKED); i++)
        if (sources >> i & 1)
            return &document->candidates[i];
    return NULL;
}

/* What is made from others, and is itself no candidate, may have changed them or be meant instead.
 */
static void pass_over(const Document *document, const Label *label, const Value *value)
{
    Flaw flaw = value->found.flaw;
    for (Candidate *source = NULL;
         flaw.at && (source = next_source(document, value->sources, source));) {
        if (!label->at &&
            match(flaw.at, "swap|set|add|rescale|permute|append|insert|pop|remove|extend"))
            add_flaw(&source->found, flaw);
        else if (label->at && !label->colon && name_kind(source->name) == name_kind(label->name) &&
                 !is_one_of(*flaw.at, "*@") &&
                 !line_holds(flaw.at, (int)strcspn(flaw.at, "(\n "),
                             "dist|weight|rank|size|shape|len|dimen|rows|cols|code("))
            source->found.doubt = (Flaw){flaw.at, " is not evaluated; the matrix is read as it was",
                                         .length = flaw.length};
    }
}

/* Another name, a field or a kind for a matrix that stays as it is. */
static void rename_source(Candidate *source, const Label *label, const Value *value)
{
    Found was = source->found;
    source->found = value->found;
    source->found.sheet = was.sheet;
    source->found.flaw = was.flaw;
    source->found.doubt = was.doubt;
    source->found.computed = was.computed;
    source->found.kind = value->found.kind ? value->found.kind : was.kind;
    bool renames = name_kind(label->name) && !name_kind(source->name);
    if (renames || !*source->alias)
        COPY(source->alias, renames ? source->name : label->name, MATRIX_NAME_BYTES);
    if (renames)
        COPY(source->name, label->name, MATRIX_NAME_BYTES);
}

static bool becomes_candidate(const Document *document, const Label *label, const Value *value)
{
    bool named = name_kind(label->name), from_named = false, replaces = false;
    for (Candidate *source = NULL; (source = next_source(document, value->sources, source));) {
        replaces |= label->at && !label->transposed && strcmp(source->name, label->name) == 0;
        from_named |= name_kind(source->name) || source->found.kind;
    }
    return replaces || value->literal ||
           (value->found.flaw.at
                ? (named || value->found.kind) && !from_named && !label->colon
                : named || (value->sources && !from_named && (label->at || value->found.kind)));
}

static void use_sources(const Document *document, const Label *label, const Value *value)
{
    RowsKind kind = name_kind(label->name);
    bool is_query = value->found.flaw.at && !kind && value->found.sheet.rows == 1;
    for (Candidate *source = NULL; (source = next_source(document, value->sources, source));)
        source->used |= strcmp(source->name, label->name) == 0 ||
                        (name_kind(source->name) ? name_kind(source->name) == kind &&
                                                       strlen(source->name) > strlen(label->name)
                                                 : !is_query);
}

Candidate *candidate_assign(Evaluator *evaluator, const Label *label, Value value,
                            const char *start, const char *end)
{
    Document *document = evaluator->document;
    const Value *old = label->partial ? variable_find(evaluator, label->name) : NULL;
    for (Candidate *source = NULL; old && (source = next_source(document, old->sources, source));)
        add_flaw(&source->found,
                 (Flaw){label->at, "this changes a part of the matrix, which whamlab does not "
                                   "evaluate; print the result and load that"});
    if (value.type != VALUE_MATRIX && !label->colon && !label->transposed && !label->partial)
        variable_set(evaluator, label->name, &value);
    if (value.type != VALUE_MATRIX || old)
        return NULL;
    Value flat = value; /* a later reshape may still take its lines for one */
    value_settle(document, &value);
    Sheet sheet = value.found.sheet;
    bool is_flat = flat.is_row && sheet.first == flat.found.sheet.first && !label->transposed;
    if (label->transposed)
        value_transpose(document, &value);
    Value bound = is_flat ? flat : value;
    if (match(label->name, "G_?t$|H_?t$|G_?trans|H_?trans") && sheet.rows > sheet.cols &&
        !label->transposed)
        value_transpose(document, &value);
    Candidate *candidate = NULL;
    if (!value.literal && !value.found.computed && !value.found.flaw.at && value.sources &&
        !(value.sources & (value.sources - 1))) {
        if (next_source(document, value.sources, NULL))
            rename_source(next_source(document, value.sources, NULL), label, &value);
    } else if (becomes_candidate(document, label, &value)) {
        use_sources(document, label, &value);
        size_t index = document->candidate_count;
        bound.sources = index < TRACKED ? UINT64_C(1) << index : 0;
        if ((candidate = document_add(document, &value.found, start, end)))
            candidate->is_flat = is_flat;
        if (candidate && !(label->colon && word_among(label->name, "matrix is by")))
            COPY(candidate->name, label->name, MATRIX_NAME_BYTES);
    } else {
        pass_over(document, label, &value);
    }
    variable_set(evaluator, label->name, &bound);
    return candidate;
}
