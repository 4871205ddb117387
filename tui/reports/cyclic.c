/* The `factors`, `polynomials`, `bursts` and `division` reports. */
#include "tui/reports/cyclic.h"

#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "engine/families/cyclic/division.h"
#include "tui/reports/describe.h"
#include "tui/reports/word_args.h"

json_t *json_poly(const Poly *poly)
{
    return json_word(poly->at, poly->degree + 1);
}

json_t *json_poly_text(const Field *field, const Poly *poly)
{
    Text text = {0};
    text_add_poly(&text, field, poly);
    json_t *value = json_string(text.bytes);
    text_clear(&text);
    return value;
}

void text_add_splitting_field(Text *text, const Cyclotomy *cyclotomy)
{
    long size = extension_size(cyclotomy->q, cyclotomy->degree);
    if (size <= 4096)
        text_printf(text, "GF(%ld)", size);
    else
        text_printf(text, "GF(%d^%d)", cyclotomy->q, cyclotomy->degree);
}

const char *root_name(const Factors *factors)
{
    const Field *field = factors->field;
    const Poly *alpha = cyclotomy_alpha(&factors->cyclotomy);
    return field->degree > 1 && alpha->degree == 1 && field->neg[alpha->at[0]] == field->p ? "a"
                                                                                           : "α";
}

static void add_alpha(Report *report, const Factors *factors)
{
    const Cyclotomy *cyclotomy = &factors->cyclotomy;
    Text text = {0};
    text_add_alpha(&text, factors->field, cyclotomy_alpha(cyclotomy));
    report_fact(report, "alpha", "where", json_string(text.bytes));
    text_clear(&text);
    if (factors->field->degree > 1 && cyclotomy->degree == 1 && cyclotomy->period > 1 &&
        *root_name(factors) != 'a')
        report_note(
            report,
            "This α is not a, the root of the modulus. In what you type, both letters mean a.");
    if (!cyclotomy->conway && !cyclotomy->primitive.degree)
        report_note(report, "Conway's generator of this field is not known, so α is a root of the "
                            "factor of coset 1.");
}

static void add_run(Text *text, const char *root, ZeroRun run, int period)
{
    text_printf(text, "%s^%d", root, run.first);
    if (run.length > 1)
        text_printf(text, "%s%s^%d", run.length > 2 ? "…" : ", ", root,
                    (run.first + (run.length - 1) * run.step) % period);
}

void text_add_bch_bound(Text *text, const Factors *factors, const CyclicForm *form)
{
    const Cyclotomy *cyclotomy = &factors->cyclotomy;
    text_printf(text, "d_H ≥ %d", form->bound);
    if (cyclotomy->multiplicity > 1) {
        text_add(text, ", with repeated roots");
    } else if (form->run.length > 0) {
        text_add(text, ", from ");
        add_run(text, root_name(factors), form->run, cyclotomy->period);
    }
    if (form->best_bound > form->bound && cyclotomy->multiplicity == 1)
        text_printf(text, "; in steps of %d, d_H ≥ %d", form->best_run.step, form->best_bound);
}

static void explain_roots(Text *text, const Factors *factors)
{
    const Cyclotomy *cyclotomy = &factors->cyclotomy;
    int period = cyclotomy->period;
    if (cyclotomy->multiplicity > 1)
        text_printf(text, "In characteristic %d, x^%d − 1 = (x^%d − 1)^%d. ", factors->field->p,
                    cyclotomy->n, period, cyclotomy->multiplicity);
    text_printf(text, "The roots of x^%d − 1 are the powers of α, an element of order %d in ",
                period, period);
    text_add_splitting_field(text, cyclotomy);
    text_add(text, " and a root of ");
    text_add_poly(text, factors->field, cyclotomy_alpha(cyclotomy));
    text_printf(text,
                ". A polynomial over GF(%d) that vanishes at α^s also vanishes at α^(%ds). So the "
                "exponents fall into cyclotomic cosets, closed under multiplying by %d modulo %d, "
                "and each coset is the roots of one irreducible factor.",
                cyclotomy->q, cyclotomy->q, cyclotomy->q, period);
}

bool run_factors(Call *call)
{
    int n = space_length(&call->state.space);
    if ((args_remain(call) && !args_int(call, "the length", 1, MAX_LENGTH, &n)) || !args_end(call))
        return false;
    if (n == 0)
        return REFUSE(call, "there is no length yet: give one, as in `factors 15`");
    const Factors *factors = ask_factors(&call->query, n);
    if (!factors)
        return false;
    const Cyclotomy *cyclotomy = &factors->cyclotomy;
    Report *report = call->report;
    report_title(report, "Factors of x^%d − 1 over GF(%d), with α in ", n, cyclotomy->q);
    text_add_splitting_field(&report->title, cyclotomy);
    report_fact(report, "n", NULL, json_integer(n));
    report_fact(report, "multiplicity", cyclotomy->multiplicity > 1 ? "each to the power" : NULL,
                json_integer(cyclotomy->multiplicity));
    report_fact(report, "extension_degree", NULL, json_integer(cyclotomy->degree));
    report_fact(report, "conway", NULL, json_boolean(cyclotomy->conway));
    static const Heading columns[] = {{"polynomial", NULL},
                                      {"written", "factor"},
                                      {"coset", NULL},
                                      {"zeros", "cyclotomic coset"}};
    report_columns(report, "rows", columns, COUNT_OF(columns));
    size_t end = 0;
    for (size_t f = report_rows(report, (size_t)cyclotomy->count, &end); f < end; f++) {
        const Factor *factor = &cyclotomy->factors[f];
        int members[MAX_LENGTH],
            size = cyclotomic_coset(cyclotomy->q, cyclotomy->period, factor->leader, members);
        Text coset = {0};
        text_add(&coset, "{");
        text_add_ints(&coset, members, size, ", ");
        text_add(&coset, "}");
        report_cell(report, json_poly(&factor->poly));
        report_cell(report, json_poly_text(factors->field, &factor->poly));
        report_cell(report, json_ints(members, size));
        report_cell(report, json_string(coset.bytes));
        text_clear(&coset);
    }
    add_alpha(report, factors);
    explain_roots(&report->explanation, factors);
    return true;
}

static void add_form(Report *report, const Factors *factors, const CyclicForm *form)
{
    const Cyclotomy *cyclotomy = &factors->cyclotomy;
    int zeros[MAX_LENGTH], count = 0;
    for (int s = 0; s < cyclotomy->period; s++)
        for (int i = 0; i < form->powers[cyclotomy->factor_of[s]]; i++)
            zeros[count++] = s;
    report_fact(report, "generator", NULL, json_poly(&form->generator));
    report_fact(report, "check", NULL, json_poly(&form->check));
    report_fact(report, "g", "g(x)", json_poly_text(factors->field, &form->generator));
    report_fact(report, "h", "h(x)", json_poly_text(factors->field, &form->check));
    report_fact(report, "zeros", "zeros, as powers of α", json_ints(zeros, count));
    report_fact(report, "bch_bound", NULL, json_known(form->bound ? form->bound : -1));
    report_fact(report, "bch_bound_any_step", NULL,
                json_known(form->bound ? form->best_bound : -1));
    Text bound = {0};
    text_add_bch_bound(&bound, factors, form);
    if (form->bound)
        report_fact(report, "bch_reason", "BCH bound", json_string(bound.bytes));
    text_clear(&bound);
    add_alpha(report, factors);
}

static void add_bursts(Report *report, const Bursts *bursts)
{
    report_fact(report, "burst_detected", "detects bursts up to", json_integer(bursts->detected));
    report_fact(report, "burst_corrected", "corrects bursts up to",
                json_integer(bursts->corrected));
}

bool run_bursts(Call *call)
{
    const Bursts *bursts = args_end(call) ? ask_bursts(&call->query) : NULL;
    if (!bursts)
        return false;
    const Codebook *book = ask_code(&call->query);
    Report *report = call->report;
    report_title(report, "Bursts in the ");
    text_add_code_name(&report->title, book);
    add_bursts(report, bursts);
    text_printf(&report->explanation,
                "A burst of length b is an error within b consecutive positions. It is detected "
                "unless it is a "
                "codeword, and no code detects all bursts longer than n − k = %d. All bursts of "
                "length b can be "
                "corrected unless two of them differ by a codeword, which needs 2b ≤ n − k: "
                "Reiger's bound.",
                book->n - book->code.k);
    return true;
}

static void add_shortened(Report *report, const Field *field, const Poly *generator)
{
    report_fact(report, "generator", NULL, json_poly(generator));
    report_fact(report, "g", "shortened, with g(x)", json_poly_text(field, generator));
}

bool run_polynomials(Call *call)
{
    const Recognition *found = args_end(call) ? ask_recognition(&call->query) : NULL;
    if (!found)
        return false;
    const Codebook *book = ask_code(&call->query);
    const Factors *factors = ask_factors(&call->query, book->n);
    Report *report = call->report;
    report_title(report, "Polynomials of the ");
    text_add_code_name(&report->title, book);
    report_fact(report, "cyclic", "cyclic", json_boolean(found->is_cyclic));
    if (found->is_cyclic)
        add_form(report, factors, &found->form);
    else if (found->has_generator)
        add_shortened(report, book->field, &found->form.generator);
    const Bursts *bursts = found->has_generator ? ask_bursts(&call->query) : NULL;
    if (bursts)
        add_bursts(report, bursts);
    text_printf(&report->explanation,
                "Position i + 1 of a word is the coefficient of x^i. A code is cyclic if a shift "
                "keeps it; its words are then the multiples of one g(x), with g·h = x^%d − 1 and "
                "k = deg h.\n\nThe zeros of the code are the roots of g. By the BCH bound, r "
                "consecutive powers of α among them give d_H > r.\n\n",
                book->n);
    explain_roots(&report->explanation, factors);
    return true;
}

static bool read_message(Call *call, const Codebook *book, Symbol *message)
{
    int k = book->code.k, count = 0;
    if (!args_remain(call)) {
        cyclic_message(&call->state, k, message);
        return true;
    }
    return args_word_of(call, book, k, message, NULL, &count) && args_end(call) &&
           (count == k || REFUSE(call, "a message has k = %d symbols, not %d", k, count));
}

static void add_steps(Report *report, const Field *field, const Poly *generator, Poly rest)
{
    static const Heading columns[] = {{"term", "g times"}, {"rest", "leaves"}};
    report_columns(report, "steps", columns, COUNT_OF(columns));
    while (rest.degree >= generator->degree) {
        Poly term = poly_monomial(rest.degree - generator->degree);
        term.at[term.degree] = rest.at[rest.degree];
        division_step(field, generator, &rest);
        if (report_row(report)) {
            report_cell(report, json_poly_text(field, &term));
            report_cell(report, json_poly_text(field, &rest));
        }
    }
}

bool run_division(Call *call)
{
    const Recognition *found = ask_recognition(&call->query);
    if (!found || !found->has_generator)
        return found && REFUSE(call, "encoding by division needs a cyclic code or a shortened one, "
                                     "and this is neither");
    const Codebook *book = ask_code(&call->query);
    const Poly *generator = &found->form.generator;
    Symbol message[MAX_LENGTH] = {0};
    bool in_bits = args_remain(call) && !poly_follows(call->rest, false);
    if (!read_message(call, book, message))
        return false;
    Division division;
    division_init(&division, book->field, generator, message, book->code.k);
    Report *report = call->report;
    report_title(report, "Systematic encoding: x^%d·m(x) divided by g(x)", generator->degree);
    report_fact(report, "message", NULL, json_word(message, book->code.k));
    report_fact(report, "quotient", NULL, json_poly(&division.quotient));
    report_fact(report, "remainder", NULL, json_poly(&division.remainder));
    report_fact(report, "m", "m(x)", json_poly_text(book->field, &division.message));
    report_fact(report, "g", "g(x)", json_poly_text(book->field, generator));
    report_fact(report, "dividend", "dividend", json_poly_text(book->field, &division.dividend));
    report_fact(report, "r", "remainder", json_poly_text(book->field, &division.remainder));
    report_fact(report, "c", "c(x)", json_poly_text(book->field, &division.codeword));
    report_fact(report, "codeword", "codeword", json_word(division.codeword.at, book->n));
    if (book->field->q == 2 || book->field->q == 256) {
        report_fact(report, "remainder_hex", "remainder in hex",
                    json_hexadecimal(book->field->q, division.remainder.at, generator->degree));
        report_fact(report, "codeword_hex", "codeword in hex",
                    json_hexadecimal(book->field->q, division.codeword.at, book->n));
    }
    if (book->field->q == 2 && !found->is_cyclic && in_bits)
        report_note(report, "Bare bits start at the constant term. For the highest power first, as "
                            "a CRC has it, put 0b before them.");
    add_steps(report, book->field, generator, division.dividend);
    text_printf(&report->explanation,
                "Multiplying by x^%d moves the message to the last %d positions. Taking away the "
                "remainder modulo g leaves a multiple of g, which is a codeword, and changes only "
                "the first %d positions. `encode` uses the rows of `generator` instead, and may "
                "give another codeword.",
                generator->degree, book->code.k, generator->degree);
    return true;
}
