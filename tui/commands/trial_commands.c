/* What the user places by hand: the channel, the message, errors and erasures. */
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/channel/channel.h"
#include "engine/code/capability.h"
#include "tui/reports/word_args.h"
#include "tui/workspace/query_decode.h"
#include "tui/workspace/query_weights.h"

/* Seeded by what is there already, so that asking again gives another, and the same in a replay. */
static Random random_after(const State *state)
{
    Random random = {(uint64_t)state->seed};
    for (int i = 0; i < MAX_LENGTH; i++)
        random.state = random_bits(&random) + state->trial.message[i] +
                       257U * state->trial.error[i] + 65539U * state->trial.erased[i];
    return random;
}

bool run_channel(Call *call)
{
    return args_choice(call, "the channel", (const char *const[]){"auto", "symmetric", "z", NULL},
                       &call->state.trial.channel) &&
           args_end(call);
}

bool run_ebn0(Call *call)
{
    State *state = &call->state;
    if (state->q & (state->q - 1))
        return REFUSE(call, "BPSK sends bits, so q must be a power of 2");
    const Codebook *book = ask_linear_code(&call->query, "the rate");
    if (!book)
        return false;
    double decibels = 0;
    int count = 0;
    for (int b = 0; b < state->space.blocks; b++) {
        if ((b == 0 || args_number_follows(call)) && ++count &&
            !args_real(call, "Eb/N0", &decibels))
            return false;
        double rho = channel_rho_of_snr(__builtin_ctz((unsigned)state->q),
                                        (double)book->code.k / book->n, decibels);
        if (!(rho >= 1e-30))
            return REFUSE(call, "%g dB gives a ρ below the limit of 1e-30", decibels);
        char rounded[32];
        snprintf(rounded, sizeof rounded, "%.4g", rho);
        state->rho[b] = strtod(rounded, NULL);
        text_printf(&call->notice, "%s%s", b ? ", " : "ρ ≈ ", rounded);
    }
    return args_end(call) &&
           (count == 1 || count == state->space.blocks ||
            REFUSE(call, "give one value, or one for each of the %d blocks", state->space.blocks));
}

/* `clear` and `at`, which need no code. Sets *handled if it was one of them. */
static bool edit_symbols(Call *call, Symbol *symbols, bool *handled)
{
    int position = 0, value = 0;
    *handled = true;
    if (args_accept(call, "clear")) {
        ZERO(symbols, MAX_LENGTH);
        return args_end(call);
    }
    if (!(*handled = args_accept(call, "at")))
        return true;
    if (!args_int(call, "the position", 1, MAX_LENGTH, &position) ||
        !args_int(call, "the value", 0, MAX_Q - 1, &value) || !args_end(call))
        return false;
    symbols[position - 1] = (Symbol)value;
    if (call->origin == FROM_WORKSPACE)
        return true;
    const Codebook *book = shared_value(ask_finished_box(&call->query));
    int length = !book                                  ? 0
                 : symbols == call->state.trial.message ? codebook_message_length(book)
                                                        : book->n;
    return book && ((position <= length && value < book->alphabet) ||
                    REFUSE(call, "the position must be at most %d, and the value below %d", length,
                           book->alphabet));
}

static bool read_word(Call *call, const Codebook *book, int length, Symbol *symbols)
{
    int count = 0;
    ZERO(symbols, MAX_LENGTH);
    return args_word_of(call, book, length, symbols, NULL, &count) && args_end(call) &&
           (count == length ||
            REFUSE(call, "that is %d symbol%s, where %d are needed", count, plural(count), length));
}

static bool set_message(Call *call)
{
    Symbol *message = call->state.trial.message;
    bool handled = false, ok = edit_symbols(call, message, &handled);
    const Codebook *book = handled ? NULL : shared_value(ask_finished_box(&call->query));
    if (!book)
        return handled && ok;
    if (!args_accept(call, "random"))
        return read_word(call, book, codebook_message_length(book), message);
    Random random = random_after(&call->state);
    ZERO(message, MAX_LENGTH);
    codebook_random_message(book, &random, message);
    return args_end(call);
}

static void scatter_at_random(Call *call, const Transmission *sending, int weight, Random *random)
{
    int n = sending->book->n, order[MAX_LENGTH];
    for (int i = 0; i < n; i++)
        order[i] = i;
    random_shuffle(random, order, n);
    scatter_errors(sending, &call->state.space, order, weight, n, random, call->state.trial.error);
}

/* Makes `word` the one that is sent, where a message can be found for it. */
static bool send_word(Call *call, const Codebook *book, const Symbol *word)
{
    Symbol *message = call->state.trial.message;
    ZERO(message, MAX_LENGTH);
    return codebook_message_of(book, word, message);
}

/* The closest pair share a word below both; the one that must fall further to reach it is sent. */
static bool set_failing_z_error(Call *call, const Transmission *sending, Random *random)
{
    const Codebook *book = sending->book;
    const ClosestPair *closest = ask_closest_pair(&call->query);
    if (!closest || closest->lower == 0)
        return closest && REFUSE(call, "a code of one word never fails");
    if (book->kind == CODE_IMPLICIT) {
        text_add(&call->notice, "this code is not listed, so these t + 1 errors are random. ");
        scatter_at_random(call, sending, closest->lower, random);
        return true;
    }
    int falls[2] = {0};
    for (int i = 0; i < book->n; i++)
        falls[closest->pair[1][i] > closest->pair[0][i]] +=
            abs(closest->pair[0][i] - closest->pair[1][i]);
    const Symbol *sent = closest->pair[falls[1] > falls[0]],
                 *other = closest->pair[falls[1] <= falls[0]];
    for (int i = 0; i < book->n; i++)
        call->state.trial.error[i] = (Symbol)MAX(sent[i] - other[i], 0);
    return send_word(call, book, sent);
}

/* In a list, the error is added to a word of the pair whose difference is the witness. */
static void send_witness_pair(Call *call, const Codebook *book, const Symbol *witness,
                              Symbol *error)
{
    Symbol partner[MAX_LENGTH];
    for (int i = 0; i < book->words.rows; i++) {
        const Symbol *word = matrix_row(&book->words, i);
        COPY(partner, word, book->n);
        vector_add_scaled(book->field, partner, witness, 1, book->n);
        if (codebook_find_word(book, partner) < 0)
            continue;
        for (int j = 0; j < book->n && book->alphabet != book->field->q; j++)
            error[j] =
                (Symbol)(error[j] ? (partner[j] + book->alphabet - word[j]) % book->alphabet : 0);
        send_word(call, book, word);
        return;
    }
}

static bool set_failing_error(Call *call, const Codebook *book)
{
    Query own = query_aside(&call->query);
    const Distances *distances = ask_distances(&own);
    const Range *t = distances ? &distances->of[FIGURE_T] : NULL;
    if (!t || t->witnessed != t->upper) {
        call->query.pending |= own.pending;
        return REFUSE(call, "%s", t ? "no word that limits t has been found" : own.error.message);
    }
    capability_split(&call->state.space, t->witness, call->state.trial.error);
    send_witness_pair(call, book, t->witness, call->state.trial.error);
    if (!range_exact(t))
        text_printf(&call->notice,
                    "t is not exact yet; this error of weight %d is the lightest known to fail. ",
                    t->upper + 1);
    return true;
}

static bool set_random_error(Call *call, const Transmission *sending, Random *random)
{
    int weight = -1;
    bool exact = false;
    if (args_remain(call) &&
        (!args_int(call, "the weight", 0, MAX_LENGTH * MAX_LAMBDA, &weight) || !args_end(call)))
        return false;
    Query own = query_aside(&call->query);
    if (weight < 0 && (weight = ask_capability(&own, &exact)) < 0) {
        call->query.pending |= own.pending;
        return REFUSE(call, "%s", own.error.message);
    }
    scatter_at_random(call, sending, weight, random);
    return true;
}

static bool set_error(Call *call)
{
    Symbol *error = call->state.trial.error;
    bool handled = false, ok = edit_symbols(call, error, &handled);
    Transmission sending;
    if (handled || !ask_transmission(&call->query, &sending))
        return handled && ok;
    int n = sending.book->n,
        kind = args_accept_any(call, (const char *const[]){"random", "burst", "failing", NULL}),
        length = 0;
    Random random = random_after(&call->state);
    ZERO(error, MAX_LENGTH);
    if (kind == 0)
        return set_random_error(call, &sending, &random);
    if (kind == 2)
        return args_end(call) && (sending.z_channel ? set_failing_z_error(call, &sending, &random)
                                                    : set_failing_error(call, sending.book));
    if (kind < 0)
        return read_word(call, sending.book, n, error);
    if (!args_int(call, "the length", 1, n, &length))
        return false;
    memset(error + random_below(&random, n - length + 1), 1, (size_t)length);
    return args_end(call);
}

/* Zeros that the user has asked for are shown as they are, and not as an example. */
static void note_blank(State *state, int which)
{
    const Trial *trial = &state->trial;
    int blank[KNOB_VALUES];
    COPY(blank, knobs_get(&state->knobs, &BLANK_KNOB), BLANK_KNOB.count);
    blank[which] = which == BLANK_ERASURES ? !memchr(trial->erased, true, MAX_LENGTH)
                                           : !vector_weight(trial->message, MAX_LENGTH) &&
                                                 !vector_weight(trial->error, MAX_LENGTH);
    knobs_set(&state->knobs, &BLANK_KNOB, blank);
}

bool run_message(Call *call)
{
    bool ok = set_message(call);
    note_blank(&call->state, BLANK_WORD);
    return ok;
}

bool run_error(Call *call)
{
    bool ok = set_error(call);
    note_blank(&call->state, BLANK_WORD);
    return ok;
}

bool run_blank(Call *call)
{
    int blank[KNOB_VALUES] = {0};
    bool ok = args_int(call, "the word's switch", 0, 1, &blank[BLANK_WORD]) &&
              args_int(call, "the erasures' switch", 0, 1, &blank[BLANK_ERASURES]) &&
              args_end(call);
    knobs_set(&call->state.knobs, &BLANK_KNOB, blank);
    return ok;
}

bool run_decode_step(Call *call)
{
    enum { PAST_ANY_STEP = 9999 };
    int step = PAST_ANY_STEP;
    bool ok = (args_accept(call, "last") || args_int(call, "the step", 1, PAST_ANY_STEP, &step)) &&
              args_end(call);
    knobs_set(&call->state.knobs, &STEP_KNOB, &step);
    return ok;
}

bool run_erase(Call *call)
{
    bool *erased = call->state.trial.erased;
    int n = call->origin == FROM_WORKSPACE ? MAX_LENGTH : space_length(&call->state.space),
        positions[MAX_LENGTH], count = 0;
    Random random = random_after(&call->state);
    if (!args_accept(call, "toggle"))
        ZERO(erased, MAX_LENGTH);
    if (args_accept(call, "random")) {
        for (int i = 0; i < n; i++)
            positions[i] = i + 1;
        random_shuffle(&random, positions, n);
        if (!args_int(call, "the count", 0, n, &count))
            return false;
    } else if (!args_accept(call, "clear") &&
               !args_ints(call, "the position", 1, n, positions, MAX_LENGTH, &count)) {
        return false;
    }
    for (int i = 0; i < count; i++)
        erased[positions[i] - 1] = !erased[positions[i] - 1];
    note_blank(&call->state, BLANK_ERASURES);
    return args_end(call);
}
