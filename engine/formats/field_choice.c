/* The one field of a candidate, from all that the text and the user say. */
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/mentions.h"
#include "engine/formats/names.h"

typedef struct {
    const Document *document;
    const Candidate *candidate;
    const char *next;
    const Survey *survey;
    Reading *reading;
} Case;

bool field_contains(int q, int subfield)
{
    return subfield > 1 && field_characteristic(q) == field_characteristic(subfield) &&
           (q - 1) % (subfield - 1) == 0;
}

static bool holds_entries(const Survey *survey, int q)
{
    return survey->largest < q && (!survey->subfield || field_contains(q, survey->subfield)) &&
           (!survey->named.name || field_characteristic(q) != q);
}

/* Whether a place is about this candidate, rather than one before or after it. */
static bool is_own(const Case *c, const char *at)
{
    if (at < c->candidate->preface || at >= c->next)
        return false;
    return at < c->candidate->end || !*c->next ||
           !memchr(c->candidate->end, '\n', (size_t)MIN(at - c->candidate->end, 200));
}

/* Its own before others', a declaration before prose, and then the last above the matrix. */
static Mention nearest_mention(const Case *c)
{
    const Document *document = c->document;
    Mention best = {0};
    int highest = 0, rival = 0;
    for (const Mention *mention = document->mentions;
         mention < document->mentions + document->mention_count; mention++) {
        bool fits = holds_entries(c->survey, mention->q),
             declares = mention->weight == SAID_BY_DECLARATION;
        int rank = !mention->weight || (mention->at >= c->next && !declares)
                       ? 0
                       : 1 + (declares ? 2 : fits) + 4 * is_own(c, mention->at);
        bool wins = rank > highest || (rank && rank == highest && mention->at < c->candidate->end);
        if (rank != highest || rank < 4 || mention->q == best.q)
            rival = rank > highest ? 0 : rival;
        else if (!wins ? fits : holds_entries(c->survey, best.q))
            rival = wins ? best.q : mention->q;
        best = wins ? *mention : best;
        highest = MAX(highest, rank);
    }
    if (rival && rival != best.q && !document->options->choices.q)
        add_sentence(&c->reading->doubt,
                     "the text names both GF(%d) and GF(%d); `load over %d` takes the other",
                     best.q, rival, rival);
    return best;
}

static bool prose_prevails(const Case *c, const Mention *said, int present)
{
    const Survey *survey = c->survey;
    bool chosen = c->document->options->q_is_chosen;
    if (survey->subfield && !field_contains(said->q, survey->subfield))
        return false;
    bool is_field = said->q <= MAX_Q && field_characteristic(said->q);
    if (said->q != present && holds_entries(survey, present) &&
        (chosen || !is_field || !holds_entries(survey, said->q))) {
        add_sentence(&c->reading->doubt,
                     "line %d speaks of q = %d, but the matrix is read over GF(%d)%s",
                     document_line(c->document, said->at), said->q, present,
                     chosen ? ", which you set" : "");
        if (is_field && holds_entries(survey, said->q))
            add_sentence(&c->reading->doubt, "`load over %d` follows the text", said->q);
        return false;
    }
    int p = field_characteristic(said->q);
    if (said->q != present && !survey->subfield &&
        (!said->is_plain || (p != said->q && holds_entries(survey, p))))
        add_sentence(&c->reading->doubt,
                     "only the prose on line %d gives GF(%d); `load over Q` sets the field",
                     document_line(c->document, said->at), said->q);
    return true;
}

/* Its weight is SAID_NOT if the field in force stays. */
static Mention choose_order(const Case *c, int present)
{
    const ReadOptions *options = c->document->options;
    Mention own = c->candidate->found.field;
    Mention said = own.weight == SAID_BY_DECLARATION ? own : nearest_mention(c);
    if (options->choices.q)
        return said.q == options->choices.q
                   ? said
                   : (Mention){c->candidate->start, .weight = SAID_IN_PROSE, options->choices.q};
    if (said.weight == SAID_BY_DECLARATION || (said.weight && prose_prevails(c, &said, present)))
        return said;
    int subfield = c->survey->subfield;
    if (subfield && !(options->q_is_chosen && field_contains(present, subfield)))
        return (Mention){c->candidate->start, .weight = SAID_BY_ENTRIES, subfield};
    return (Mention){c->candidate->start, .q = present};
}

/* Leaves *modulus alone if the text states none. One that is called so must be readable. */
static bool find_modulus(const Case *c, const Mention *said, int *modulus)
{
    const Document *document = c->document;
    int q = said->q, p = field_characteristic(q), best = 0;
    for (int i = 0; !said->modulus && p && p != q && q <= MAX_Q &&
                    i < (said->polynomial ? 1 : document->polynomial_count);
         i++) {
        const char *at = said->polynomial ? said->polynomial : document->polynomials[i].at;
        int rank =
                said->polynomial ? 4 : 1 + document->polynomials[i].is_modulus + 2 * is_own(c, at),
            value = modulus_scan(document, at, p);
        if (rank < best || (at >= c->next && best) ||
            match(skip_any(at, " =:\"'"), "conway~|primitive~|None~"))
            continue;
        if (rank == 4 && value < q)
            return fail_at(document, at,
                           "cannot read the modulus; write it as a polynomial over the prime "
                           "field, like x^3+x+1");
        Field *trial = value >= q && value < 2 * q ? field_new(q, value, NULL) : NULL;
        *modulus = trial || rank == 4 ? value : *modulus;
        best = trial || rank == 4 ? rank : best;
        free(trial);
    }
    *modulus = said->modulus ? said->modulus : *modulus;
    return true;
}

/* Sage calls the Conway generator of GF(p^m) zm, in that field and in those that contain it. */
static bool place_sage_generator(const Case *c, const Field *field, Dialect *dialect)
{
    const EntrySyntax *named = &c->survey->named;
    int degree = named->name[1] - '0', order = 1;
    for (int i = 0; i < degree && order <= MAX_Q; i++)
        order *= field->p;
    if (degree == field->degree)
        return true;
    if (field_contains(field->q, order)) {
        dialect->named = field_power(field, (long)field->log[field->conway_root] *
                                                ((field->q - 1) / (order - 1)));
        return true;
    }
    fail_at(c->document, named->name, "`z%d` generates GF(%d^%d), and is no element of GF(%d)",
            degree, field->p, degree, field->q);
    if (degree > 1 && order <= MAX_Q && !c->reading->names_field) {
        error_set(c->document->error, "%s; try `q %d` first", c->document->error->message, order);
        c->reading->proposal.q = order;
        c->reading->has_proposal = true;
    }
    return false;
}

static bool place_generator(const Case *c, const Field *field, bool declared, Dialect *dialect)
{
    const Document *document = c->document;
    const EntrySyntax *named = &c->survey->named;
    bool typed = document->options->typed, usual = entry_name_is_usual(named);
    if (typed && !usual)
        return fail_at(document, named->name,
                       "`%.*s` is not a field element; the generator is called a",
                       named->name_length, named->name);
    if (declared && field->degree > 1 && !(*named->name == 'z' && is_digit(named->name[1]))) {
        dialect->named = (Symbol)field->p;
        return true;
    }
    if (usual && *named->name == 'z' && named->name_length == 2)
        return place_sage_generator(c, field, dialect);
    if (!usual && named->name_length > 3 && *named->name != '\\')
        return fail_with(document, &(Flaw){named->name, " is not a field element"});
    if (!usual && field->degree > 1 && !match(named->name, "@.1|β|\\"))
        add_sentence(&c->reading->doubt, "`%.*s` is read as the generator of the field",
                     named->name_length, named->name);
    if (field->degree > 1 || (field->q > 2 && (typed || (c->reading->names_field && usual))))
        return true;
    if (usual && !c->reading->names_field) {
        c->reading->proposal.q = field->q <= 13 ? field->q * field->q : 4;
        c->reading->has_proposal = true;
    }
    return fail_at(
        document, named->name,
        "`%.*s` is not in GF(%d); if it generates a larger field, set that first, as in `q 4`",
        named->name_length, named->name, field->q);
}

static int implied_modulus(const Case *c, const Mention *said)
{
    const ReadOptions *options = c->document->options;
    const char *form = c->reading->form;
    if (strcmp(form, "MATLAB gf") == 0 || strstr(c->document->text, ") array"))
        return said->q == 64 ? 67 : said->q == 128 ? 137 : 0;
    bool by_conway = !options->typed && (strcmp(form, "Sage") == 0 || strcmp(form, "Magma") == 0);
    bool stays = !said->weight || (said->weight == SAID_IN_PROSE && options->q_is_chosen);
    return stays && said->q == options->q && !by_conway ? options->modulus : 0;
}

Field *choose_field(const Document *document, const Candidate *candidate, const char *next,
                    const Survey *survey, Dialect *dialect, Reading *reading)
{
    const ReadOptions *options = document->options;
    Case c = {document, candidate, next, survey, reading};
    bool lettered = reading->kind == ROWS_WORDS && options->alphabet;
    Mention said =
        choose_order(&c, lettered ? field_next_order(options->alphabet - 1, 1) : options->q);
    bool is_ring = said.is_ring && said.q <= MAX_Q && field_characteristic(said.q) != said.q;
    if (is_ring && reading->kind != ROWS_WORDS) {
        fail_at(document, said.at,
                "the integers modulo %d are no field, and whamlab has no codes "
                "over rings; `load words` reads a list of words",
                said.q);
        return NULL;
    }
    if ((is_ring || said.is_alphabet) && said.q > 1 && said.q <= MAX_Q) {
        reading->alphabet = said.q;
        said.q = field_next_order(said.q - 1, 1);
    }
    int modulus = implied_modulus(&c, &said);
    if (!find_modulus(&c, &said, &modulus))
        return NULL;
    Field *field = field_new(said.q, modulus, document->error);
    if (!field) {
        fail_at(document, said.at, "the field that the text names cannot be used: %s",
                document->error->message);
        return NULL;
    }
    reading->q = field->q;
    reading->modulus = field->modulus == field_conway_modulus(field->q) ? 0 : field->modulus;
    reading->names_field = said.weight != SAID_NOT;
    *dialect =
        (Dialect){candidate->found.integers_mod_p || (said.in_program && document->colon_equals)};
    if (survey->named.name &&
        !place_generator(&c, field, said.in_program || (said.at && match(said.at, "Field in")),
                         dialect)) {
        free(field);
        return NULL;
    }
    return field;
}
