/* New codes from old. */
#include "engine/base/alloc.h"
#include "tui/commands/editing.h"
#include "tui/reports/word_args.h"
#include "tui/workspace/query_weights.h"

static bool open_as_given(Call *call, Draft *draft)
{
    if (!draft_open_rows(call, given_role(&call->state), draft))
        return false;
    draft_follow(call, draft);
    return true;
}

static void extend_draft(Call *call, Draft *draft)
{
    matrix_extend(draft->field, &draft->matrix, draft->role);
    if (draft->lineage)
        descent_insert(&draft->lineage->descent, draft->lineage->descent.length);
    call->state.space.length[call->state.space.blocks - 1]++;
}

bool run_extend(Call *call)
{
    Draft draft;
    if (!args_end(call) || !open_as_given(call, &draft))
        return false;
    extend_draft(call, &draft);
    return draft_finish(call, &draft,
                        !draft.alphabet || draft.alphabet == draft.field->q ||
                            REFUSE(call,
                                   "an alphabet of %d is no field, so its symbols have no sum",
                                   draft.alphabet));
}

bool run_lengthen(Call *call)
{
    Draft draft;
    if (!args_end(call) || !draft_open(call, ROLE_GENERATOR, &draft))
        return false;
    extend_draft(call, &draft);
    matrix_add_ones(&draft.matrix);
    return draft_commit(call, &draft);
}

bool run_even(Call *call)
{
    Draft draft;
    if (!args_end(call) || !draft_open(call, ROLE_CHECK, &draft))
        return false;
    draft_follow(call, &draft);
    matrix_add_ones(&draft.matrix);
    return draft_commit(call, &draft);
}

/* Distinct positions, from 0, followed by all the others in order. */
static bool read_positions(Call *call, int n, int *positions, int *count)
{
    bool chosen[MAX_LENGTH] = {0};
    if (!args_ints(call, "the position", 1, n, positions, MAX_LENGTH, count) || !args_end(call))
        return false;
    for (int i = 0; i < *count; i++) {
        if (chosen[--positions[i]])
            return REFUSE(call, "position %d is given twice", positions[i] + 1);
        chosen[positions[i]] = true;
    }
    for (int position = 0, at = *count; position < n; position++)
        if (!chosen[position])
            positions[at++] = position;
    return true;
}

static void keep_words_zero_at(Matrix *words, int position)
{
    int kept = 0;
    for (int i = 0; i < words->rows; i++)
        if (!matrix_row(words, i)[position])
            memmove(matrix_row(words, kept++), matrix_row(words, i), (size_t)words->cols);
    words->rows = kept;
}

static int compare_falling(const void *a, const void *b)
{
    return *(const int *)b - *(const int *)a;
}

static bool delete_positions(Call *call, bool shortening)
{
    Draft draft;
    if (!open_as_given(call, &draft))
        return false;
    int positions[MAX_LENGTH], count = 0;
    bool ok = read_positions(call, draft.matrix.cols, positions, &count);
    qsort(positions, (size_t)count, sizeof *positions, compare_falling);
    for (int i = 0; ok && i < count && (ok = remove_position(call, positions[i])); i++) {
        if (draft.lineage)
            descent_delete(&draft.lineage->descent, positions[i], !shortening);
        if (shortening && draft.alphabet)
            keep_words_zero_at(&draft.matrix, positions[i]);
        (shortening && !draft.alphabet ? matrix_shorten : matrix_puncture)(
            draft.field, &draft.matrix, draft.role, positions[i]);
    }
    return draft_finish(
        call, &draft,
        ok && (!draft.alphabet || draft.matrix.rows > 0 || REFUSE(call, "no word is zero there")));
}

bool run_puncture(Call *call)
{
    return delete_positions(call, false);
}

bool run_shorten(Call *call)
{
    return delete_positions(call, true);
}

bool run_permute(Call *call)
{
    Draft draft;
    if (!open_as_given(call, &draft))
        return false;
    int positions[MAX_LENGTH], count = 0;
    bool ok = read_positions(call, draft.matrix.cols, positions, &count);
    if (ok && draft.lineage)
        descent_permute(&draft.lineage->descent, positions);
    if (ok)
        matrix_replace(&draft.matrix,
                       matrix_select_columns(&draft.matrix, positions, draft.matrix.cols));
    return draft_finish(call, &draft, ok);
}

bool run_systematic(Call *call)
{
    if (!args_remain(call))
        return call_statement(call, "reduce generator");
    Draft draft;
    if (!draft_open(call, ROLE_GENERATOR, &draft))
        return false;
    draft_follow(call, &draft);
    int positions[MAX_LENGTH], pivots[MAX_LENGTH], count = 0;
    bool ok = read_positions(call, draft.matrix.cols, positions, &count);
    int k = draft.matrix.rows =
        ok ? matrix_eliminate(draft.field, &draft.matrix, positions, draft.matrix.cols, pivots) : 0;
    if (ok && count != k)
        ok = REFUSE(call, "an information set has k = %d positions, not %d", k, count);
    for (int i = 0; ok && i < k; i++)
        if (pivots[i] != positions[i])
            ok =
                REFUSE(call, "that is no information set: position %d follows from those before it",
                       positions[i] + 1);
    settings_set(&call->settings, &OPTION_ROLE, ROLE_GENERATOR);
    return draft_finish(call, &draft, ok);
}

/* The generator of the code that the arguments name, as `code` would read them. */
static bool read_operand(Call *call, Matrix *generator)
{
    State own = state_copy(&call->state);
    size_t noticed = call->notice.length;
    Draft draft;
    bool ok = choose_code(call) && draft_open(call, ROLE_GENERATOR, &draft);
    if (ok) {
        *generator = matrix_copy(&draft.matrix);
        draft_clear(&draft);
    }
    if (ok && (call->state.q != own.q || call->state.modulus != own.modulus))
        ok = REFUSE(call, "the other code is over another field, GF(%d)", call->state.q);
    state_clear(&call->state);
    call->state = own;
    text_truncate(&call->notice, noticed);
    return ok;
}

/* New blocks after the old ones; if they would be too many, the last block grows instead. */
static void append_blocks(State *state, const State *like)
{
    Space *space = &state->space;
    Space added = like->space;
    if (space->blocks + added.blocks > MAX_BLOCKS) {
        space->length[space->blocks - 1] += space_length(&added);
        return;
    }
    COPY(space->length + space->blocks, added.length, added.blocks);
    COPY(space->lambda + space->blocks, added.lambda, added.blocks);
    COPY(state->rho + space->blocks, like->rho, added.blocks);
    space->blocks += added.blocks;
}

/* In the classical case of one block, the result stays one block. */
static void repeat_space(State *state)
{
    if (state->space.blocks == 1)
        state->space.length[0] *= 2;
    else
        append_blocks(state, state);
}

typedef enum { PLOTKIN, SUM, PRODUCT } Combination;

static bool combine(Call *call, Combination how)
{
    Draft draft;
    if (!draft_open(call, ROLE_GENERATOR, &draft))
        return false;
    Matrix other = {0}, *own = &draft.matrix;
    bool ok = read_operand(call, &other);
    long n = how == PRODUCT ? (long)own->cols * other.cols : own->cols + other.cols;
    if (ok && how == PLOTKIN && own->cols != other.cols)
        ok = REFUSE(call, "(u | u + v) needs codes of one length, not %d and %d", own->cols,
                    other.cols);
    if (ok && (n > MAX_LENGTH || (how == PRODUCT && (long)own->rows * other.rows > MAX_ROWS)))
        ok = REFUSE(call, "the result would have length %ld; the limits are %d columns and %d rows",
                    n, MAX_LENGTH, MAX_ROWS);
    if (ok) {
        State like = {.space = space_hamming(other.cols), .rho = {call->state.rho[0]}};
        if (how == PLOTKIN)
            repeat_space(&call->state);
        else if (how == SUM)
            append_blocks(&call->state, &like);
        for (int b = 0; how == PRODUCT && b < call->state.space.blocks; b++)
            call->state.space.length[b] *= other.cols;
        matrix_replace(own, how == PLOTKIN ? matrix_plotkin_sum(own, &other)
                            : how == SUM   ? matrix_direct_sum(own, &other)
                                           : matrix_kronecker(draft.field, own, &other));
    }
    matrix_clear(&other);
    return draft_finish(call, &draft, ok);
}

bool run_plotkin(Call *call)
{
    return combine(call, PLOTKIN);
}

bool run_sum(Call *call)
{
    return combine(call, SUM);
}

bool run_product(Call *call)
{
    return combine(call, PRODUCT);
}

/* Reads an operand from these bytes alone, with independent rows. */
static bool read_part(Call *call, const char *start, const char *end, const Field *field,
                      Matrix *generator)
{
    Text part = {0};
    text_add_bytes(&part, start, (size_t)(end - start));
    call->rest = text_string(&part);
    Matrix rows = {0};
    bool ok = read_operand(call, &rows);
    *generator = matrix_zero(0, rows.cols);
    if (ok)
        matrix_extend_basis(field, generator, &rows);
    call->rest = end;
    matrix_clear(&rows);
    text_clear(&part);
    return ok;
}

static bool check_construction_x(Call *call, const Field *field, const Code *code,
                                 const Matrix *subcode, const Matrix *tails)
{
    if (subcode->cols != code->n)
        return REFUSE(call, "the subcode has length %d, and the code %d", subcode->cols, code->n);
    for (int i = 0; i < subcode->rows; i++)
        if (!code_contains(field, code, matrix_row(subcode, i)))
            return REFUSE(call, "the subcode must lie in the code, but its row %d does not", i + 1);
    return tails->rows == code->k - subcode->rows ||
           REFUSE(call, "the code after `with` must have dimension %d − %d = %d, not %d", code->k,
                  subcode->rows, code->k - subcode->rows, tails->rows);
}

bool run_construction_x(Call *call)
{
    const char *start = call->rest, *with = strstr(start, " with ");
    if (!with)
        return REFUSE(call, "give a subcode, `with`, and the code of the tails, as in "
                            "`construction-x bch 7 with parity 3`");
    Draft draft;
    if (!draft_open(call, ROLE_GENERATOR, &draft))
        return false;
    Code code = code_from_matrix(draft.field, &draft.matrix, ROLE_GENERATOR);
    Matrix subcode = {0}, tails = {0};
    bool ok = read_part(call, start, with, draft.field, &subcode) &&
              read_part(call, with + strlen(" with"), with + strlen(with), draft.field, &tails) &&
              check_construction_x(call, draft.field, &code, &subcode, &tails);
    if (ok) {
        matrix_replace(&draft.matrix,
                       matrix_construction_x(draft.field, &code.generator, &subcode, &tails));
        call->state.space.length[call->state.space.blocks - 1] += tails.cols;
    }
    code_clear(&code);
    matrix_clear(&subcode);
    matrix_clear(&tails);
    return draft_finish(call, &draft, ok);
}

bool run_subfield(Call *call)
{
    int q = call->state.q, p = field_characteristic(q), order = p;
    if ((args_remain(call) && !args_int(call, "the subfield", 2, MAX_Q, &order)) || !args_end(call))
        return false;
    if (p == q)
        return REFUSE(call, "GF(%d) is a prime field, and has no smaller subfield", q);
    if (field_characteristic(order) != p || (q - 1) % (order - 1))
        return REFUSE(call, "GF(%d) has no subfield of order %d, since %d is no power of that", q,
                      order, q);
    Draft draft;
    if (order == q || !draft_open(call, ROLE_CHECK, &draft))
        return order == q;
    Field *subfield = field_new(order, 0, NULL);
    matrix_replace(&draft.matrix, matrix_subfield_check(draft.field, &draft.matrix, subfield));
    free(subfield);
    call->state.q = order;
    call->state.modulus = 0;
    return draft_commit(call, &draft);
}

/* The one that is typed, or else the witness of d. */
static bool choose_codeword(Call *call, Symbol *word)
{
    const Codebook *book = ask_linear_code(&call->query, "a residue");
    int count = 0;
    if (book && args_remain(call))
        return args_word_of(call, book, book->n, word, NULL, &count) && args_end(call) &&
               (count == book->n ||
                REFUSE(call, "a word has %d symbols, not %d", book->n, count)) &&
               (code_contains(book->field, &book->code, word) ||
                REFUSE(call, "that is no codeword"));
    const Distances *distances = book ? ask_distances(&call->query) : NULL;
    if (!distances || call->query.pending)
        return false;
    const Range *range = &distances->of[FIGURE_D];
    COPY(word, range->witness, book->n);
    return (range_exact(range) && range->witnessed == range->upper) ||
           REFUSE(call, "no word is known to be a lightest one; give the codeword");
}

bool run_residue(Call *call)
{
    Symbol word[MAX_LENGTH] = {0};
    Draft draft;
    if (!choose_codeword(call, word) || !draft_open(call, ROLE_GENERATOR, &draft))
        return false;
    int n = draft.matrix.cols, kept[MAX_LENGTH], count = 0;
    for (int i = 0; i < n; i++)
        if (!word[i])
            kept[count++] = i;
    bool ok =
        count > 0 || REFUSE(call, "the codeword is nowhere zero, so no position would be left");
    for (int i = n - 1; ok && i >= 0; i--)
        ok = !word[i] || remove_position(call, i);
    if (ok) {
        matrix_replace(&draft.matrix, matrix_select_columns(&draft.matrix, kept, count));
        matrix_reduce(draft.field, &draft.matrix, NULL);
        text_printf(&call->notice, "punctured the %d position%s of the codeword. ", n - count,
                    plural(n - count));
    }
    return draft_finish(call, &draft, ok);
}

bool run_double(Call *call)
{
    Draft draft;
    if (call->state.q != 2)
        return REFUSE(call, "the doubling construction is binary, and q is %d", call->state.q);
    if (!args_end(call) || !draft_open(call, ROLE_CHECK, &draft))
        return false;
    matrix_replace(&draft.matrix, matrix_doubled(&draft.matrix));
    repeat_space(&call->state);
    return draft_commit(call, &draft);
}
