#include "engine/channel/shipment.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/decode/fair.h"

/* In steps, for the whole image. */
#define QUICK_TABLE 0x1p20
#define QUICK_SCAN 0x1p21
#define QUICK_SEARCH 0x1p20
#define SEARCH_BUDGET 2e10L

typedef struct {
    int base, word_digits, pixel_digits;
    /* Where some codewords are safer than others, the digits are scrambled, so that all come up. */
    bool scrambled;
} Packing;

static Packing packing_of(const Shipment *shipment)
{
    const Codebook *book = shipment->book;
    Packing packing = {book->alphabet, book->code.k, 1,
                       book->kind != CODE_LINEAR || shipment->z_channel};
    if (book->kind != CODE_LINEAR && fmpz_is_zero(&book->size)) {
        packing.word_digits = (book->n + 1) / 2;
    } else if (book->kind != CODE_LINEAR) {
        packing.base =
            fmpz_cmp_si(&book->size, book->alphabet) < 0 ? book->words.rows : book->alphabet;
        packing.word_digits = (int)fmpz_flog_ui(&book->size, (ulong)packing.base);
    }
    for (int values = packing.base; values < IMAGE_COLOURS; values *= packing.base)
        packing.pixel_digits++;
    return packing;
}

static int digit_count(const Shipment *shipment, const Packing *packing)
{
    return shipment->image->width * shipment->image->height * packing->pixel_digits;
}

/* The lowest digit of a pixel comes first. */
static int place_value(const Packing *packing, int index)
{
    int value = 1;
    for (int i = index % packing->pixel_digits; i > 0; i--)
        value *= packing->base;
    return value;
}

static int image_digit(const Shipment *shipment, const Packing *packing, int index)
{
    return index < digit_count(shipment, packing)
               ? shipment->image->pixels[index / packing->pixel_digits] /
                     place_value(packing, index) % packing->base
               : 0;
}

typedef struct {
    Symbol digits[MAX_LENGTH], mask[MAX_LENGTH]; /* the first after scrambling by the second */
    int shift;                                   /* of the number of a listed word */
    Symbol message[MAX_LENGTH], sent[MAX_LENGTH];
    uint64_t noise[MAX_LENGTH]; /* a seed for each position */
    Random random;              /* for whatever else is drawn */
} Word;

static void encode(Word *word, const Shipment *shipment, const Packing *packing, int number)
{
    const Codebook *book = shipment->book;
    Random mixer = {shipment->seed};
    mixer.state = random_bits(&mixer) ^ (uint64_t)number;
    word->random = (Random){random_bits(&mixer)};
    for (int i = 0; i < book->n; i++)
        word->noise[i] = random_bits(&word->random);
    size_t value = 0;
    for (int j = 0; j < packing->word_digits; j++) {
        word->mask[j] =
            (Symbol)(packing->scrambled ? random_below(&word->random, packing->base) : 0);
        word->digits[j] =
            (Symbol)((image_digit(shipment, packing, number * packing->word_digits + j) +
                      word->mask[j]) %
                     packing->base);
        value = value * (size_t)packing->base + word->digits[j];
    }
    word->shift = book->kind == CODE_LISTED ? random_below(&word->random, book->words.rows) : 0;
    if (book->kind == CODE_LINEAR)
        COPY(word->message, word->digits, book->code.k);
    else if (book->kind == CODE_LISTED)
        codebook_numbered_message(book, (value + (size_t)word->shift) % (size_t)book->words.rows,
                                  word->message);
    else /* it has no encoder, so a random codeword stands for the digits */
        codebook_random_message(book, &word->random, word->message);
    codebook_encode(book, word->message, word->sent);
}

/* What a symbol gains at a position; on the Z-channel, what it loses. */
static Symbol error_at(const Shipment *shipment, const Word *word, int position, Symbol symbol)
{
    const Channel *channel = &shipment->channel;
    Random random = {word->noise[position]};
    int lost = 0;
    for (int unit = 0; shipment->z_channel && unit < symbol; unit++)
        lost += random_unit(&random) < channel->rho[0];
    if (shipment->z_channel ||
        random_unit(&random) >= channel->rho[space_block_of(&channel->space, position)])
        return (Symbol)lost;
    return (Symbol)random_between(&random, 1, channel->q - 1);
}

static Symbol pass(const Shipment *shipment, const Word *word, int position, Symbol symbol)
{
    Symbol error = error_at(shipment, word, position, symbol);
    return shipment->z_channel ? (Symbol)(symbol - error)
                               : codebook_add_symbols(shipment->book, symbol, error);
}

void shipment_word(const Shipment *shipment, int number, Symbol *message, Symbol *error)
{
    Packing packing = packing_of(shipment);
    Word *word = NEW(Word, 1);
    encode(word, shipment, &packing, number);
    COPY(message, word->message, codebook_message_length(shipment->book));
    for (int i = 0; i < shipment->book->n; i++)
        error[i] = error_at(shipment, word, i, word->sent[i]);
    free(word);
}

typedef struct {
    Decoder decoder;
    Cosets cosets;
    Matrix words;       /* of a linear code, if it goes through them */
    Matrix coordinates; /* of a linear code, once a word has gone wrong */
} Receiver;

/* The nearest word by the quickest way, or else the code's own decoder. */
static void receiver_init(Receiver *receiver, const Shipment *shipment, Route route, int words)
{
    const Codebook *book = shipment->book;
    Decoder *decoder = &receiver->decoder;
    bool linear = book->kind == CODE_LINEAR,
         falling = shipment->z_channel && route == ROUTE_NEAREST,
         has_own = book->scheme && book->scheme->asymmetric == falling;
    double size = linear ? pow(book->alphabet, book->code.k) : book->words.rows;
    falling &= !linear || size <= MAX_CODEBOOK_WORDS;
    *receiver = (Receiver){{falling                  ? DECODER_COVER
                            : route == ROUTE_HAMMING ? DECODER_HAMMING
                                                     : DECODER_NEAREST,
                            book, shipment->channel.space, .budget = SEARCH_BUDGET / words,
                            .task = shipment->task}};
    Space metric = decoder_metric(decoder->kind, &decoder->space);
    bool scans = !linear || falling || size * words <= QUICK_SCAN;
    if (linear && !falling && cosets_count(book->field, &book->code) * book->n <= QUICK_TABLE) {
        if (cosets_init(&receiver->cosets, book->field, &book->code, &metric, shipment->task, NULL))
            decoder->cosets = &receiver->cosets;
    } else if (book->kind == CODE_IMPLICIT ||
               (has_own && (scans ? size * words > QUICK_SCAN : size > QUICK_SEARCH))) {
        decoder->kind = DECODER_OWN;
        decoder->space = metric;
    } else if (linear && scans) {
        codebook_list(book, &receiver->words, NULL);
    }
}

static void receiver_clear(Receiver *receiver)
{
    if (receiver->decoder.cosets)
        cosets_clear(&receiver->cosets);
    matrix_clear(&receiver->words);
    matrix_clear(&receiver->coordinates);
}

/* The digits of another word than the sent one, which need not be a codeword. */
static void read_digits(Receiver *receiver, const Packing *packing, Word *word, const Symbol *taken,
                        Symbol *digits)
{
    const Codebook *book = receiver->decoder.book;
    if (book->kind == CODE_LINEAR) {
        if (!receiver->coordinates.rows)
            receiver->coordinates = matrix_coordinates(book->field, &book->code.generator);
        matrix_apply(book->field, &receiver->coordinates, taken, digits);
        return;
    }
    int number = book->kind == CODE_LISTED ? codebook_find_word(book, taken) : -1,
        value = number < 0 ? 0 : (number + book->words.rows - word->shift) % book->words.rows;
    for (int j = packing->word_digits - 1; j >= 0; j--, value /= packing->base)
        digits[j] = (Symbol)(number < 0 ? random_below(&word->random, packing->base)
                                        : value % packing->base);
}

/* Sets the digits as they arrive. */
static Verdict receive(Receiver *receiver, const Shipment *shipment, const Packing *packing,
                       Word *word, Symbol *digits)
{
    int n = shipment->book->n;
    Symbol received[MAX_LENGTH], decoded[MAX_LENGTH];
    for (int i = 0; i < n; i++)
        received[i] = pass(shipment, word, i, word->sent[i]);
    long double work = 0;
    receiver->decoder.lot = random_bits(&word->random) | 1;
    Verdict verdict =
        decode_fairly(&receiver->decoder, receiver->words.rows ? &receiver->words : NULL, received,
                      decoded, &work);
    COPY(digits, word->digits, packing->word_digits);
    if (verdict == VERDICT_TOO_LONG || (verdict == VERDICT_DECODED && SAME(decoded, word->sent, n)))
        return verdict;
    read_digits(receiver, packing, word, verdict == VERDICT_DECODED ? decoded : received, digits);
    return VERDICT_GAVE_UP;
}

static Verdict receive_bare(const Shipment *shipment, const Packing *packing, const Word *word,
                            Symbol *digits)
{
    int count = packing->word_digits;
    for (int j = 0; j < count; j++)
        digits[j] =
            pass(shipment, word, (2 * j + 1) * shipment->book->n / (2 * count), word->digits[j]);
    return SAME(digits, word->digits, count) ? VERDICT_DECODED : VERDICT_GAVE_UP;
}

/* Digits can spell more values than there are colours; a wrong one never gets the right colour. */
static void paint(Arrival *arrival, const Image *image, const int *values)
{
    for (int i = 0; i < image->width * image->height; i++) {
        bool wrong = arrival->culprits[i] != PIXEL_IS_RIGHT;
        arrival->pixels[i] = (uint8_t)(values[i] % IMAGE_COLOURS);
        if (wrong && arrival->pixels[i] == image->pixels[i])
            arrival->pixels[i] ^= 1;
        arrival->wrong_pixels += wrong;
    }
}

bool shipment_deliver(Arrival *arrival, const Shipment *shipment, Route route, Error *error)
{
    Packing packing = packing_of(shipment);
    int total = digit_count(shipment, &packing), *values = NEW(int, total / packing.pixel_digits);
    ZERO(arrival, 1);
    arrival->words = (total + packing.word_digits - 1) / packing.word_digits;
    for (int i = 0; i < total / packing.pixel_digits; i++)
        arrival->culprits[i] = PIXEL_IS_RIGHT;
    Receiver *receiver = NEW(Receiver, 1);
    if (route != ROUTE_NONE)
        receiver_init(receiver, shipment, route, arrival->words);
    arrival->decoder = receiver->decoder.kind;
    Word *word = NEW(Word, 1);
    Verdict verdict = VERDICT_DECODED;
    for (int number = 0;
         number < arrival->words && verdict != VERDICT_TOO_LONG && !task_cancelled(shipment->task);
         number++) {
        Symbol digits[MAX_LENGTH];
        encode(word, shipment, &packing, number);
        verdict = route == ROUTE_NONE ? receive_bare(shipment, &packing, word, digits)
                                      : receive(receiver, shipment, &packing, word, digits);
        arrival->wrong_words += verdict != VERDICT_DECODED;
        for (int j = 0, index = number * packing.word_digits;
             j < packing.word_digits && index < total; j++, index++) {
            values[index / packing.pixel_digits] += (digits[j] + packing.base - word->mask[j]) %
                                                    packing.base * place_value(&packing, index);
            if (digits[j] != word->digits[j])
                arrival->culprits[index / packing.pixel_digits] = number;
        }
        task_report(shipment->task, (double)number / arrival->words);
    }
    paint(arrival, shipment->image, values);
    receiver_clear(receiver);
    free(receiver);
    free(word);
    free(values);
    return task_continues(shipment->task, error) &&
           (verdict != VERDICT_TOO_LONG ||
            FAIL(error, "a word of this code is too hard to decode at this noise, and the code has "
                        "no decoder of its own for this channel"));
}
