#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/language/call.h"

#define SPACES " \t\n"
#define LIST_MARKS ",[]()/"

enum { MAX_COMPARED = 40 };

bool args_remain(const Call *call)
{
    return *skip_any(call->rest, SPACES) != '\0';
}

static int word_length(const char *at)
{
    const char *end = at;
    while (*end && !is_one_of(*end, SPACES) && end - at < MAX_COMPARED)
        utf8_next(&end);
    return (int)(end - at);
}

static bool refuse_with_usage(Call *call)
{
    const Command *command = call->command;
    return REFUSE(call, "%s; usage: %s%s%s", call->query.error.message, command->name,
                  *command->arguments ? " " : "", command->arguments);
}

bool args_end(Call *call)
{
    const char *at = skip_any(call->rest, SPACES);
    if (!*at)
        return true;
    error_set(&call->query.error, "unexpected `%.*s`", word_length(at), at);
    return refuse_with_usage(call);
}

static bool refuse_argument(Call *call, const char *what, const char *kind)
{
    const char *at = skip_any(call->rest, SPACES);
    if (*at)
        error_set(&call->query.error, "%s must be %s, not `%.*s`", what, kind, word_length(at), at);
    else
        error_set(&call->query.error, "%s is missing", what);
    return refuse_with_usage(call);
}

bool args_accept(Call *call, const char *word)
{
    const char *at = skip_any(call->rest, SPACES);
    if (!starts_with(at, word))
        return false;
    at += strlen(word);
    if (*at && !is_one_of(*at, SPACES "["))
        return false;
    call->rest = at;
    return true;
}

int args_accept_any(Call *call, const char *const *words)
{
    for (int i = 0; words[i]; i++)
        if (args_accept(call, words[i]))
            return i;
    return -1;
}

int args_option(Call *call, const char *const *words)
{
    int index = args_accept_any(call, words);
    return MAX(index, 0);
}

bool args_choice(Call *call, const char *what, const char *const *words, int *index)
{
    *index = args_accept_any(call, words);
    if (*index >= 0)
        return true;
    Text list = {0};
    for (int i = 0; words[i]; i++)
        text_printf(&list, "%s%s", !i ? "" : words[i + 1] ? ", " : " or ", words[i]);
    refuse_argument(call, what, text_string(&list));
    text_clear(&list);
    return false;
}

bool args_word(Call *call, const char *what, Text *word)
{
    const char *at = skip_any(call->rest, SPACES);
    if (!*at)
        return refuse_argument(call, what, "");
    char quote = is_one_of(*at, "\"'") ? *at++ : '\0';
    text_add(word, "");
    for (; *at && (quote ? *at != quote : !is_one_of(*at, SPACES)); at++) {
        if (*at == '\\' && quote != '\'' && at[1] && !is_letter(at[1]))
            at++;
        text_add_char(word, *at);
    }
    call->rest = at + (quote && *at);
    return true;
}

static bool ends_number(const char *at)
{
    return !*at || is_one_of(*at, SPACES LIST_MARKS);
}

bool args_int(Call *call, const char *what, int least, int most, int *value)
{
    const char *start = skip_any(call->rest, SPACES), *digits = start + is_one_of(*start, "+-"),
               *at = digits;
    int number = scan_number(&at) * (*start == '-' ? -1 : 1);
    if (at == digits || !ends_number(at))
        return refuse_argument(call, what, "a whole number");
    int length = (int)MIN(at - start, MAX_COMPARED);
    if (number > most)
        return REFUSE(call, "%s = %.*s is past the limit of %d", what, length, start, most);
    if (number < least)
        return REFUSE(call, "%s = %.*s is too small: the least is %d", what, length, start, least);
    *value = number;
    call->rest = at;
    return true;
}

bool args_real(Call *call, const char *what, double *value)
{
    const char *start = skip_any(call->rest, SPACES);
    char *end = NULL;
    double number = strtod(start, &end);
    if (end > start && *end == '/' && is_digit(end[1]))
        number /= strtod(end + 1, &end);
    if (end == start || !ends_number(end) || !isfinite(number))
        return refuse_argument(call, what, "a number");
    *value = number;
    call->rest = end;
    return true;
}

bool args_number_follows(Call *call)
{
    call->rest = skip_any(call->rest, SPACES LIST_MARKS);
    return is_digit(*call->rest) || is_one_of(*call->rest, "+-.");
}

bool args_ints(Call *call, const char *what, int least, int most, int *values, int room, int *count)
{
    for (*count = 0; args_number_follows(call) || *count == 0; ++*count) {
        if (*count == room)
            return REFUSE(call, "more than %d values of %s, which is the limit", room, what);
        if (!args_int(call, what, least, most, &values[*count]))
            return false;
    }
    return true;
}

static bool read_symbol(Call *call, const Field *field, int alphabet, const EntrySyntax *syntax,
                        Symbol *symbol)
{
    const char *at = call->rest;
    bool run = alphabet <= 10 && skip_any(at, "0123456789") == syntax->end;
    Entry entry = entry_integer((Symbol)(*at - '0'));
    call->rest = run ? at + 1 : syntax->end;
    if ((run || entry_read(at, field, (Dialect){0}, &entry, NULL)) &&
        entry_resolve(entry, field, symbol) && *symbol < alphabet &&
        (!syntax->name || field->q > 2))
        return true;
    return REFUSE(
        call, alphabet == field->q ? "%.*s is outside GF(%d)" : "%.*s is outside an alphabet of %d",
        (int)MIN(call->rest - at, 20), at, alphabet);
}

bool args_symbols(Call *call, const Field *field, int alphabet, Symbol *symbols, int *count)
{
    EntrySyntax syntax;
    for (*count = 0;
         entry_scan(call->rest = skip_any(call->rest, SPACES LIST_MARKS "|"), &syntax) &&
         (!syntax.name || entry_name_is_usual(&syntax));) {
        while (call->rest < syntax.end) {
            if (*count == MAX_LENGTH)
                return REFUSE(call, "more than %d symbols, which is the limit", MAX_LENGTH);
            if (!read_symbol(call, field, alphabet, &syntax, &symbols[(*count)++]))
                return false;
        }
    }
    return true;
}

MatrixRole args_role(Call *call, MatrixRole fallback)
{
    int role = args_accept_any(call, OPTION_ROLE.words);
    return role < 0 ? fallback : (MatrixRole)role;
}

/* Insertions, deletions, changes and swaps of neighbours. */
static int edit_distance(const char *a, const char *b)
{
    int rows = (int)strnlen(a, MAX_COMPARED), columns = (int)strnlen(b, MAX_COMPARED),
        cost[MAX_COMPARED + 1][MAX_COMPARED + 1] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            cost[i][j] = i + j;
            if (i > 0 && j > 0)
                cost[i][j] = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + ((a[i - 1] | 0x20) != (b[j - 1] | 0x20)));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

bool refuse_unknown(Call *call, const char *what, const char *word, const char *const *known)
{
    const char *nearest = NULL;
    int least = strlen(word) > 4 ? 3 : 2;
    for (; *known; known++) {
        int distance =
            strlen(word) > 2 && starts_with(*known, word) ? 1 : edit_distance(word, *known);
        if (distance < least) {
            nearest = *known;
            least = distance;
        }
    }
    if (nearest)
        return REFUSE(call, "unknown %s `%.*s`; did you mean `%s`?", what, word_length(word), word,
                      nearest);
    return REFUSE(call, "unknown %s `%.*s`; see `help`", what, word_length(word), word);
}
