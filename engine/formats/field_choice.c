/* The one field of a candidate, from all that the text and the user say. */
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/interpret.h"

bool field_contains(int q, int subfield)
{
    return subfield > 1 && field_characteristic(q) == field_characteristic(subfield) &&
           (q - 1) % (subfield - 1) == 0;
}

bool propose_field(const Document *document, int q)
{
    Reading *reading = document->reading;
    if (q < 2 || q > MAX_Q || (reading->names_field && !document->options->choices.q))
        return false;
    reading->proposal.q = q;
    reading->has_proposal = true;
    return FAIL(document->error, "%s; try `q %d` first", document->error->message, q);
}

static bool holds_entries(const Interpretation *work, int q)
{
    return q <= MAX_Q && field_characteristic(q) && work->largest < q &&
           (!work->subfield || field_contains(q, work->subfield)) &&
           (!work->named.name || field_characteristic(q) != q);
}

/* Whether a place is about this candidate, rather than one before or after it. */
static bool is_own(const Interpretation *work, const char *at)
{
    return at >= work->candidate.preface && at < work->next &&
           (at < line_end(work->candidate.end) || !*work->next);
}

/* Its own before others', a declaration before prose, and then the last above the matrix. */
static Mention nearest_mention(const Interpretation *work)
{
    const Document *document = work->document;
    const Mention *end = document->mentions + document->mention_count;
    Mention best = {0};
    int highest = 0;
    for (const Mention *mention = document->mentions; mention < end; mention++) {
        bool declares = mention->weight == SAID_BY_DECLARATION;
        int rank =
            1 + (declares ? 2 : holds_entries(work, mention->q)) + 4 * is_own(work, mention->at);
        if (mention->weight && (declares || mention->at < work->next) &&
            rank + (mention->at < work->candidate.end) > highest) {
            best = *mention;
            highest = rank;
        }
    }
    for (const Mention *other = document->mentions; other < end && !document->options->choices.q;
         other++)
        if (best.weight && other->weight == best.weight && other->q != best.q &&
            is_own(work, other->at) && holds_entries(work, other->q))
            doubt(document, other->at,
                  "GF(%d) is named as well as GF(%d); `load over Q` sets the field", other->q,
                  best.q);
    return best;
}

/* Its weight is SAID_NOT if the field in force stays. */
static Mention choose_order(const Interpretation *work, int present)
{
    const ReadOptions *options = work->document->options;
    const Mention *own = &work->candidate.found.field;
    Mention said = own->weight == SAID_BY_DECLARATION ? *own : nearest_mention(work);
    if (options->choices.q && said.q != options->choices.q)
        return (Mention){work->candidate.start, .weight = SAID_IN_PROSE, options->choices.q};
    if (said.weight == SAID_BY_DECLARATION || options->choices.q)
        return said;
    bool yields = said.q != present && holds_entries(work, present) &&
                  (options->q_is_chosen || !holds_entries(work, said.q));
    if (said.weight && (!work->subfield || field_contains(said.q, work->subfield))) {
        int p = field_characteristic(said.q);
        if (yields || (said.q != present && !work->subfield &&
                       (!said.is_plain || (p != said.q && holds_entries(work, p)))))
            doubt(work->document, said.at,
                  "only prose speaks of q = %d, and the matrix is read over GF(%d); `load over Q` "
                  "sets the field",
                  said.q, yields ? present : said.q);
        if (!yields)
            return said;
    }
    if (work->subfield && !(options->q_is_chosen && field_contains(present, work->subfield)))
        return (Mention){work->candidate.start, .weight = SAID_BY_ENTRIES, work->subfield};
    return (Mention){work->candidate.start, .q = present};
}

/* The one that the text states, or else that its program or the present field implies; or -1. */
static int choose_modulus(const Interpretation *work, const Mention *said)
{
    const Document *document = work->document;
    const ReadOptions *options = document->options;
    const char *form = document->reading->form;
    bool stays = said->q == options->q &&
                 (!said->weight || (said->weight == SAID_IN_PROSE && options->q_is_chosen)) &&
                 (options->typed || !match(form, "Sage|Magma"));
    int q = said->q, p = q <= MAX_Q ? field_characteristic(q) : 0, highest = 0,
        modulus = stays ? options->modulus : 0;
    if (match(form, "MATLAB gf") || strstr(document->text, ") array"))
        modulus = q == 64 ? 67 : q == 128 ? 137 : 0;
    for (size_t i = 0; p && p != q && i < (said->polynomial ? 1 : document->mention_count); i++) {
        const Mention *other = said->polynomial ? said : &document->mentions[i];
        const char *at = other->polynomial;
        int rank = other == said ? 4 : 1 + other->is_modulus + 2 * is_own(work, other->at);
        if (!at || (other != said && other->q) || rank < highest || (at >= work->next && highest) ||
            match(skip_any(at, " =:\"'"), "conway~|primitive~|None~"))
            continue;
        int value = modulus_scan(document, at, p);
        Field *trial = value >= q && value < 2 * q ? field_new(q, value, NULL) : NULL;
        if (trial || rank == 4) {
            modulus = value >= q ? value : -1;
            highest = rank;
        }
        free(trial);
    }
    return said->modulus ? said->modulus : modulus;
}

/* Sage calls the Conway generator of GF(p^m) zm, in that field and in those that contain it. */
static bool place_generator(Interpretation *work, bool declared)
{
    const Document *document = work->document;
    const Field *field = work->field;
    const char *name = work->named.name;
    int degree = 0, length = work->named.name_length;
    bool typed = document->options->typed, usual = entry_name_is_usual(&work->named);
    int order = usual && match_numbers(name, "z%", &degree) ? (int)pow(field->p, degree % 10) : 0;
    if (!usual && (typed || (length > 3 && *name != '\\' && !declared)))
        return fail_at(document, name, "`%.*s` is not a field element; the generator is called a",
                       length, name);
    if (order ? !field_contains(field->q, order)
              : field->degree == 1 &&
                    (field->q == 2 || !(typed || (document->reading->names_field && usual))))
        return fail_at(document, name, "`%.*s` is not in GF(%d)", length, name, field->q) ||
               propose_field(document, order            ? order
                                       : !usual         ? 0
                                       : field->q <= 13 ? field->q * field->q
                                                        : 4);
    if (order && order != field->q)
        work->dialect.named = field_power(field, (long)field->log[field->conway_root] *
                                                     ((field->q - 1) / (order - 1)));
    else if (declared && field->degree > 1)
        work->dialect.named = (Symbol)field->p;
    else if (!usual && !match(name, "@.1|β|\\"))
        doubt(document, name, "`%.*s` is read as the generator of the field", length, name);
    return true;
}

bool choose_field(Interpretation *work)
{
    const Document *document = work->document;
    const ReadOptions *options = document->options;
    Reading *reading = document->reading;
    bool words = reading->kind == ROWS_WORDS;
    Mention said = choose_order(
        work, words && options->alphabet ? field_next_order(options->alphabet - 1, 1) : options->q);
    bool is_ring = said.is_ring && said.q <= MAX_Q && field_characteristic(said.q) != said.q;
    if (is_ring && !words)
        return fail_at(document, said.at,
                       "the integers modulo %d are no field, and whamlab has no codes "
                       "over rings; `load words` reads a list of words",
                       said.q);
    if ((is_ring || said.is_alphabet) && said.q > 1 && said.q <= MAX_Q) {
        reading->alphabet = said.q;
        said.q = field_next_order(said.q - 1, 1);
    }
    int modulus = choose_modulus(work, &said);
    if (modulus < 0)
        return fail_at(document, said.at, "cannot read the modulus; write it like x^3+x+1");
    if (!(work->field = field_new(said.q, modulus, document->error)))
        return fail_at(document, said.at, "the field that the text names cannot be used: %s",
                       document->error->message);
    reading->q = said.q;
    reading->modulus =
        work->field->modulus == field_conway_modulus(said.q) ? 0 : work->field->modulus;
    reading->names_field = said.weight != SAID_NOT;
    work->dialect.integers_mod_p =
        work->candidate.found.integers_mod_p || (said.in_program && document->colon_equals);
    return !work->named.name ||
           place_generator(work, said.in_program || match(said.at, "Field in"));
}
