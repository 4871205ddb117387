/* The `encode`, `syndrome` and `decode` reports. */
#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"
#include "engine/family_table.h"
#include "tui/reports/describe.h"
#include "tui/reports/word_args.h"
#include "tui/workspace/query_decode.h"

/* Where standards write words so. */
static void add_bytes(Call *call, const Codebook *book, const Symbol *codeword)
{
    if (book->alphabet == 256 ||
        (book->alphabet == 2 && state_recipe(&call->state)->family == family_find("crc")))
        report_fact(call->report, "codeword_hex", "in hex, last first",
                    json_hexadecimal(book->alphabet, codeword, book->n));
}

bool run_encode(Call *call)
{
    const Codebook *book = shared_value(ask_finished_box(&call->query));
    Symbol message[MAX_LENGTH], codeword[MAX_LENGTH];
    int count = 0;
    if (!book || !args_word_of(call, book, codebook_message_length(book), message, NULL, &count) ||
        !args_end(call))
        return false;
    if (count != codebook_message_length(book))
        return REFUSE(call, "a message has %d symbols, not %d", codebook_message_length(book),
                      count);
    codebook_encode(book, message, codeword);
    report_title(call->report, "Encoding");
    report_fact(call->report, "codeword", "codeword", json_word(codeword, book->n));
    add_bytes(call, book, codeword);
    return true;
}

/* Puts a typed word in place of the received one, and sets *typed if there is one. */
static bool read_received(Call *call, Transmission *sending, bool takes_erasures, bool *typed)
{
    const Codebook *book = sending->book;
    Symbol given[MAX_LENGTH];
    int count = 0;
    if (!args_word_of(call, book, book->n, given, takes_erasures ? sending->erased : NULL, &count))
        return false;
    if (count && count != book->n)
        return REFUSE(call, "the word has %d symbol%s, but the code has length %d", count,
                      plural(count), book->n);
    *typed = count > 0;
    COPY(sending->received, given, count);
    sending->erasures = vector_weight((const Symbol *)sending->erased, book->n);
    return true;
}

bool run_syndrome(Call *call)
{
    Transmission sending;
    bool typed = false;
    if (!ask_linear_code(&call->query, "a syndrome") || !ask_transmission(&call->query, &sending) ||
        !read_received(call, &sending, false, &typed) || !args_end(call))
        return false;
    const Codebook *book = sending.book;
    const Matrix *check = &book->code.check;
    Symbol syndrome[MAX_LENGTH];
    matrix_apply(book->field, check, sending.received, syndrome);
    int failed = vector_weight(syndrome, check->rows);
    Report *report = call->report;
    report_title(report, "Syndrome of the %s", typed ? "word" : "received word");
    report_fact(report, "syndrome", "syndrome", json_word(syndrome, check->rows));
    report_fact(report, "is_codeword", "a codeword", json_boolean(failed == 0));
    text_printf(
        &report->explanation,
        "Symbol i of the syndrome is row i of `check` times the word; %d of the %d rows give "
        "something other than 0. Every codeword gives only zeros, so two words have the "
        "same syndrome exactly when they differ by a codeword.",
        failed, check->rows);
    return true;
}

static bool read_decoder(Call *call, const Transmission *sending, DecoderKind *kind)
{
    const Codebook *book = sending->book;
    int chosen = (int)decoder_default(book);
    if (book->scheme && args_accept(call, book->scheme->name))
        chosen = DECODER_OWN;
    else if (args_accept(call, "auto"))
        chosen = (int)natural_decoder(sending);
    else if (!args_accept(call, "default") && args_remain(call) &&
             !args_choice(call, "the decoder", DECODER_NAMES, &chosen))
        return false;
    *kind = (DecoderKind)chosen;
    return args_end(call);
}

/* The tables and formulas of its picture, as lines of a label and texts. */
static json_t *json_numbers(const Step *step)
{
    json_t *sheet = json_array();
    for (const PictureLine *line = step->lines; line < step->lines + step->line_count; line++) {
        if (line->kind == LINE_WORD)
            continue;
        json_t *texts = json_array();
        json_array_append_new(texts, json_text(line->label));
        for (size_t i = 0; i < line->count; i++)
            json_array_append_new(texts, json_text(line->cells[i].text));
        if (line->note.length)
            json_array_append_new(texts, json_text(line->note.bytes));
        json_array_append_new(sheet, texts);
    }
    return sheet;
}

static void add_steps(Report *report, const Decoded *decoded, int n)
{
    static const Heading columns[] = {{"step", "step"},
                                      {"text", "what the decoder does"},
                                      {"word", NULL},
                                      {"numbers", "numbers", LOOK_SHEET}};
    report_columns(report, "steps", columns, COUNT_OF(columns) - report->on_screen);
    for (size_t i = 0; i < decoded->trace.count; i++) {
        json_t *numbers = json_numbers(&decoded->trace.steps[i]);
        if (report_row(report)) {
            report_cell(report, json_integer((json_int_t)i + 1));
            report_cell(report, json_text(decoded->trace.steps[i].text));
            report_cell(report, json_word(decoded->trace.steps[i].word, n));
            if (!report->on_screen)
                report_cell(report, json_incref(numbers));
        }
        text_printf(&report->explanation, "%zu. %s\n", i + 1, decoded->trace.steps[i].text);
        text_add_sheet(&report->explanation, numbers, 4, false);
        json_decref(numbers);
    }
}

static void add_outcome(Report *report, const Decoded *decoded, const Transmission *sending)
{
    static const char *const verdicts[] = {"decoded", "tie", "failure"};
    int n = sending->book->n;
    report_fact(report, "codeword", "codeword",
                json_word(decoded->verdict == VERDICT_DECODED ? decoded->codeword : NULL, n));
    report_fact(report, "message", decoded->has_message ? "message" : NULL,
                json_word(decoded->has_message ? decoded->message : NULL, sending->message_length));
    report_fact(report, "verdict", "verdict", json_text(verdicts[decoded->verdict]));
    if (sending->erasures)
        report_fact(report, "erased", "erased positions",
                    json_support((const Symbol *)sending->erased, n));
    if (decoded->verdict != VERDICT_TIE)
        return;
    json_t *rivals = json_array();
    for (int i = 0; i < decoded->trace.rivals.rows; i++) {
        const Symbol *rival = matrix_row(&decoded->trace.rivals, i);
        json_array_append_new(rivals, json_word(rival, n));
        Text text = {0};
        text_add_symbols(&text, rival, n);
        report_note(report, "A rival: %s", text_string(&text));
        text_clear(&text);
    }
    report_fact(report, "rivals", NULL, rivals);
}

/* From what the construction promises, so that decoding never waits for a search for t. */
static void add_own_radius(Report *report, const Transmission *sending, const Space *space)
{
    const Codebook *book = sending->book;
    if (book->scheme->asymmetric || codebook_has_one_word(book))
        return;
    report_fact(report, "radius",
                sending->erasures ? "beside the erasures, sure up to weight"
                                  : "sure to correct up to weight",
                json_known(own_radius(book, &(Reception){NULL, sending->erased, space})));
}

bool run_decode(Call *call)
{
    Transmission sending;
    DecoderKind kind = DECODER_NEAREST;
    bool typed = false;
    if (!ask_example(&call->query, args_accept(call, "example") ? EXAMPLE_ERROR : EXAMPLE_NONE,
                     &sending) ||
        !read_received(call, &sending, true, &typed) || !read_decoder(call, &sending, &kind))
        return false;
    const Codebook *book = sending.book;
    const Decoded *decoded = ask_decoded(&call->query, kind, sending.received, sending.erased);
    if (!decoded)
        return false;
    if (decoded->verdict == VERDICT_TOO_LONG)
        return REFUSE(call, "this decoder would take too long on this word%s",
                      book->scheme ? "; try `own`" : "");
    Report *report = call->report;
    Text reason = {0};
    bool failed =
        text_add_failure(&reason, decoded, kind, typed ? NULL : &sending, &call->state.space);
    report_title(report, "Decoding by %s", decoder_title(kind, book));
    report_fact(report, "decoder", NULL, json_text(DECODER_NAMES[kind]));
    add_outcome(report, decoded, &sending);
    if (kind == DECODER_OWN)
        add_own_radius(report, &sending, &call->state.space);
    if (!typed) {
        report_fact(report, "sent", "sent", json_word(sending.sent, book->n));
        report_fact(report, "received", "received", json_word(sending.received, book->n));
        report_fact(report, "error_weight", "weight of the error",
                    json_integer(sending.error_weight));
        report_fact(report, "correct", "correct", json_boolean(!failed));
    }
    if (failed)
        report_fact(report, "reason", "why it fails", json_text(text_string(&reason)));
    add_bytes(call, book, decoded->verdict == VERDICT_DECODED ? decoded->codeword : NULL);
    add_steps(report, decoded, book->n);
    if (decoded->verdict == VERDICT_DECODED)
        text_add(&report->explanation, text_string(&reason));
    text_clear(&reason);
    return true;
}
