#include "tui/workspace/query_decode.h"

#include "engine/base/alloc.h"
#include "engine/decode/shortlist.h"
#include "engine/decode/trace_picture.h"
#include "tui/workspace/query_weights.h"

enum { SHOWN_COSETS = 1 << 14 };

#define NEAREST_BUDGET 1e11L

const Knob STEP_KNOB = {"decode-step", 1, {1}};

static void *build_cosets(const Work *work)
{
    const Codebook *book = work->needs[0];
    Cosets cosets;
    return cosets_init(&cosets, book->field, &book->code, work->input, work->task, work->error)
               ? CLONE(&cosets, 1)
               : NULL;
}

static void destroy_cosets(void *cosets)
{
    cosets_clear(cosets);
    free(cosets);
}

static size_t measure_cosets(const void *cosets)
{
    return 5 * ((const Cosets *)cosets)->count;
}

/* The table borrows the code's field, so whatever keeps the table must keep the code too. */
static Shared *ask_cosets_in(Query *query, const Space *metric)
{
    static const JobKind kind = {"listing cosets", sizeof(Space), build_cosets, destroy_cosets,
                                 measure_cosets};
    Shared *code = ask_linear_box(query, "a table of cosets");
    return code ? query_ask_whole(query, &(Question){&kind, metric, {code}}) : NULL;
}

Shared *ask_cosets_box(Query *query)
{
    return ask_cosets_in(query, &query->state->space);
}

const Cosets *ask_cosets(Query *query)
{
    return shared_value(ask_cosets_box(query));
}

typedef struct {
    Space space;
    int kind, radius, distance;
    Symbol received[MAX_LENGTH];
    bool erased[MAX_LENGTH];
} DecodeInput;

static void *run_decoder(const Work *work)
{
    const DecodeInput *input = work->input;
    const Codebook *book = work->needs[0];
    Decoder decoder = {(DecoderKind)input->kind, book,           input->space, input->radius,
                       work->needs[1],           NEAREST_BUDGET, work->task,   input->erased,
                       input->distance};
    Decoded *decoded = NEW(Decoded, 1);
    decoded->verdict =
        decoder_run(&decoder, input->received, decoded->codeword, &decoded->trace, NULL);
    decoded->has_message = decoded->verdict == VERDICT_DECODED &&
                           codebook_message_of(book, decoded->codeword, decoded->message);
    if (decoded->verdict == VERDICT_DECODED && book->alphabet == 256) {
        Text text = {0};
        for (int i = book->n - 1; i >= 0; i--)
            text_printf(&text, "%02X ", decoded->codeword[i]);
        picture_formula(&decoded->trace, "bytes", "%s(highest power first)", text.bytes);
        text_clear(&text);
    }
    if (decoded->has_message) {
        Text text = {0};
        text_add_symbols(&text, decoded->message, codebook_message_length(book));
        picture_formula(&decoded->trace, "message", "%s", text_string(&text));
        text_clear(&text);
    }
    return decoded;
}

static void destroy_decoded(void *decoded)
{
    trace_clear(&((Decoded *)decoded)->trace);
    free(decoded);
}

static size_t measure_decoded(const void *opaque)
{
    const Trace *trace = &((const Decoded *)opaque)->trace;
    size_t bytes = sizeof(Decoded);
    for (const Step *step = trace->steps; step < trace->steps + trace->count; step++)
        for (size_t i = 0; i < step->line_count; i++)
            bytes += sizeof(PictureLine) +
                     step->lines[i].count * (step->lines[i].cells ? 2 * sizeof(PictureCell) : 2);
    return bytes;
}

/* False while they are unknown. A code of one word has no distance, and corrects everything. */
static bool set_bounds(Query *query, DecodeInput *input)
{
    Query own = query_aside(query);
    const Distances *distances = ask_distances(&own);
    query->pending |= own.pending;
    input->radius = distances ? distances->of[FIGURE_T].lower : space_max_weight(&input->space);
    input->distance = distances ? distances->of[FIGURE_D].lower : 0;
    return distances || !own.pending;
}

const Decoded *ask_decoded(Query *query, DecoderKind kind, const Symbol *received,
                           const bool *erased)
{
    static const JobKind decoding = {"decoding", sizeof(DecodeInput), run_decoder, destroy_decoded,
                                     measure_decoded};
    Shared *code = ask_finished_box(query);
    const Codebook *book = shared_value(code);
    if (!code || !decoder_applies(kind, book, &query->error))
        return NULL;
    DecodeInput input = {.space = query->state->space, .kind = (int)kind};
    COPY(input.received, received, book->n);
    COPY(input.erased, erased, book->n);
    bool has_erasures = memchr(erased, true, (size_t)book->n),
         tabled = !has_erasures && cosets_pay(kind, book);
    if ((has_erasures && !decoder_takes_erasures(kind, book, &query->error)) ||
        (DECODERS[kind]->bounded && !set_bounds(query, &input)))
        return NULL;
    Space metric = decoder_metric(kind, &input.space);
    Shared *cosets = tabled ? ask_cosets_in(query, &metric) : NULL;
    if (tabled && !cosets)
        return NULL;
    return shared_value(query_ask_whole(query, &(Question){&decoding, &input, {code, cosets}}));
}

bool text_add_failure(Text *text, const Decoded *decoded, DecoderKind kind,
                      const Transmission *sending, const Space *space)
{
    const Trace *trace = &decoded->trace;
    if (decoded->verdict == VERDICT_TOO_LONG) {
        text_add(text, "This decoder would take too long on this word.");
    } else if (decoded->verdict == VERDICT_TIE) {
        text_add(text, "Several codewords are equally near, and it cannot choose.");
    } else if (decoded->verdict == VERDICT_GAVE_UP) {
        text_add(text, trace->steps[trace->count - 1].text);
    } else if (!sending || SAME(decoded->codeword, sending->sent, sending->book->n)) {
        return false;
    } else if (sending->z_channel && (DECODERS[kind]->falling || kind == DECODER_OWN)) {
        text_add(text,
                 "Another codeword can fall to the same word, and the decoder takes that one.");
    } else {
        Space metric = decoder_metric(kind, space);
        Reception reception = {sending->received, sending->erased, &metric};
        int taken = reception_distance(&reception, decoded->codeword),
            sent = reception_distance(&reception, sending->sent);
        text_printf(text, "%s, at %sdistance %d; the sent one is at %d.",
                    taken < sent ? "Another codeword is nearer"
                                 : "The decoder settles on another codeword",
                    DECODERS[kind]->ignores_lambda ? "Hamming " : "", taken, sent);
    }
    return true;
}

DecoderKind natural_decoder(const Transmission *sending)
{
    const Codebook *book = sending->book;
    bool small =
        book->kind == CODE_LINEAR && cosets_count(book->field, &book->code) <= SHOWN_COSETS;
    if (book->kind == CODE_IMPLICIT ||
        (book->scheme && !(small && book->scheme_is_found) &&
         book->scheme->asymmetric == sending->z_channel &&
         (!sending->erasures || decoder_takes_erasures(DECODER_OWN, book, NULL))))
        return DECODER_OWN;
    if (sending->z_channel)
        return DECODER_COVER;
    return small ? DECODER_SYNDROME : DECODER_NEAREST;
}

bool decoder_is_offered(DecoderKind kind, const Transmission *sending)
{
    return decoder_applies(kind, sending->book, NULL) &&
           (!DECODERS[kind]->falling || sending->z_channel);
}

static int symmetric_radius(const Query *query, const Codebook *book, DecoderKind kind,
                            const Distances *distances)
{
    return decoder_radius(kind, book, &query->state->space, distances->of[FIGURE_T].lower,
                          distances->of[FIGURE_HAMMING].lower);
}

int ask_decoder_radius(Query *query, DecoderKind kind)
{
    const Codebook *book = shared_value(ask_finished_box(query));
    bool exact = false;
    int t = book && decoder_applies(kind, book, &query->error) ? ask_capability(query, &exact) : -1;
    if (t < 0)
        return -1;
    bool z_channel = on_z_channel(query->state, book);
    if (z_channel && DECODERS[kind]->falling)
        return t;
    if (z_channel && decoder_is_asymmetric(kind, book))
        return CLAMP(book->asymmetric_distance - 1, 0, t);
    const Distances *distances = ask_distances(query);
    if (!distances)
        return -1;
    int radius = symmetric_radius(query, book, kind, distances);
    return z_channel ? MIN(radius / space_largest_lambda(&query->state->space), t) : radius;
}

int ask_own_radius_short_of_t(Query *query)
{
    Query own = query_aside(query);
    const Codebook *book = shared_value(ask_finished_box(&own));
    const Distances *distances =
        book && book->scheme && !book->scheme->asymmetric ? ask_distances(&own) : NULL;
    query->pending |= own.pending;
    if (!distances)
        return -1;
    int t = distances->of[FIGURE_T].upper;
    return decoder_radius(DECODER_OWN, book, &query->state->space, t, 0) < t
               ? symmetric_radius(query, book, DECODER_OWN, distances)
               : -1;
}
