#include "engine/formats/expression.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/prose.h"

enum { MAX_ARGUMENTS = MAX_ROWS, MOST_WORDS_IN_CALL = 24 };

static Value integer_value(const char *at, double number)
{
    if (fabs(number) >= (1 << 28))
        return (Value){.at = at};
    Token token = token_constant((int)fabs(number)) | (number < 0 ? TOKEN_NEGATED : 0);
    return (Value){VALUE_SCALAR, at, .token = token, .number = (int)number};
}

static const char *skip_space(const char *at)
{
    for (at = skip_any(at, " \t\n"); is_comment(at) || starts_with(at, "...\n");)
        at = skip_any(line_end(at), " \t\n");
    return at;
}

/* Reads up to the closing bracket. Prose, and a matrix under a keyword like check_matrix, are left
 * for the scanner. */
static void read_arguments(Evaluator *evaluator, Invocation *call, bool in_tuple)
{
    for (int words = 0; !evaluator->abandoned;) {
        const char *at = evaluator->at = skip_space(evaluator->at);
        if (is_one_of(*at, ")]},;")) {
            evaluator->at++;
            if (is_one_of(*at, ")]}"))
                return;
            continue;
        }
        evaluator->abandoned = !*at || words > MOST_WORDS_IN_CALL || call->count > MAX_ARGUMENTS;
        if (evaluator->abandoned)
            return;
        if (!in_tuple && !call->count && is_one_of(*at, "([") &&
            word_among(call->name, "hstack vstack concatenate column")) {
            evaluator->at++;
            read_arguments(evaluator, call, true);
            continue;
        }
        Label label = {0};
        const char *after = is_letter(*at) ? label_scan(at, &label) : NULL;
        if (after && !label.colon)
            evaluator->at = skip_space(after);
        Argument argument = {.value = expression_read(evaluator)};
        if (after && !label.colon)
            COPY(argument.keyword, label.name, KEYWORD_BYTES - 1);
        words += argument.value.type == VALUE_OTHER;
        evaluator->abandoned |= argument.value.type == VALUE_MATRIX && name_kind(label.name);
        RESERVE(call->arguments, call->capacity, call->count + 1);
        call->arguments[call->count++] = argument;
    }
}

static Value invoke(Evaluator *evaluator, Invocation *call, const Value *receiver)
{
    RESERVE(call->arguments, call->capacity, 2);
    if (receiver)
        call->arguments[call->count++] = (Argument){.value = *receiver};
    if (takes_entries(call->name, *evaluator->at)) {
        call->arguments[call->count++] = (Argument){.value = list_read(evaluator)};
    } else {
        evaluator->at++;
        read_arguments(evaluator, call, false);
    }
    Value value = evaluator->abandoned ? (Value){.at = call->at} : operation_apply(evaluator, call);
    free(call->arguments);
    return value;
}

static bool read_field(Evaluator *evaluator, const char *at, Value *value)
{
    const Mention *mention = mention_at(evaluator->document, at);
    if (!mention || !mention->is_call)
        return false;
    *value = (Value){VALUE_FIELD, at, .found.field = *mention};
    evaluator->at = mention->end;
    return true;
}

static Value read_name(Evaluator *evaluator)
{
    Invocation call = {evaluator->at, evaluator->at};
    char name[MATRIX_NAME_BYTES];
    const char *end = name_scan(call.at, name);
    const Value *variable = variable_find(evaluator, name);
    Value value = variable ? *variable : (Value){0};
    value.at = call.at;
    while (!variable && end[0] == '.' && is_letter(end[1])) {
        if (read_field(evaluator, end + 1, &value))
            return value;
        call.dotted = true;
        end = name_scan(call.name = end + 1, name);
    }
    evaluator->at = end;
    int order = 0;
    if (!variable && !call.dotted && *end != '(' && evaluator->depth > 1 &&
        word_among(name, "I Id")) {
        match_numbers(name, "Id?_?%$", &order); /* I_4; the neighbours size I and I_{n-k} */
        return (Value){order ? VALUE_MATRIX : VALUE_IDENTITY,
                       call.at,
                       {sheet_identity(&evaluator->document->pool, order, order)}};
    }
    if (variable)
        return value;
    if (is_one_of(*end, "([") || takes_entries(call.name, *end))
        return invoke(evaluator, &call, NULL);
    return value;
}

/* An entry, or GAP's Z(q)^e before a matrix. */
static bool read_scalar(Evaluator *evaluator, Value *value)
{
    const char *at = evaluator->at;
    EntrySyntax syntax;
    *value = (Value){VALUE_SCALAR, at, .number = NO_NUMBER};
    if (token_scan(&evaluator->document->pool, at, &value->token, &syntax) &&
        (!syntax.name || (entry_name_is_usual(&syntax) && syntax.end > skip_letters(at) &&
                          is_one_of(*skip_letters(at), "^* ")))) {
        if (!token_integer(&evaluator->document->pool, value->token, &value->number))
            value->number = NO_NUMBER;
        evaluator->at = syntax.end;
    } else if (starts_with(at, "Z(") && is_digit(at[2])) {
        evaluator->at = at + 2;
        syntax.subfield = scan_order(&evaluator->at);
        evaluator->at = skip_any(evaluator->at + (*evaluator->at == ')'), "^0123456789");
    } else {
        return false;
    }
    if (syntax.subfield)
        value->found.field = (Mention){at, .weight = SAID_BY_ENTRIES, syntax.subfield};
    return true;
}

static Value read_primary(Evaluator *evaluator)
{
    const char *at = evaluator->at;
    Value value;
    if (starts_list(at))
        return list_read(evaluator);
    if (read_field(evaluator, at, &value) || read_scalar(evaluator, &value))
        return value;
    if (is_letter(*at))
        return read_name(evaluator);
    if (is_digit(*at))
        return integer_value(at, scan_number(&evaluator->at));
    const char *end = at + (*at != '\0');
    while (is_one_of(*at, "\"'") && *end && end - at < 200 && !is_one_of(*end, "\n\"'"))
        end++;
    evaluator->at = *at == '\\'                            ? skip_letters(end)
                    : is_one_of(*at, "\"'") && *end == *at ? end + 1
                                                           : at + (*at != '\0');
    return (Value){.at = at};
}

/* A list becomes a matrix over a field, or in a space of matrices. */
static Value coerce(Evaluator *evaluator, const Value *into, Value value, bool mod_p)
{
    if (value.type != VALUE_MATRIX)
        return value.type == VALUE_SCALAR ? value : (Value){.at = into->at};
    if (into->type == VALUE_SPACE)
        value_reshape(evaluator->document, &value, into->found.sheet.rows, into->found.sheet.cols,
                      false);
    if (into->found.field.weight)
        value.found.field = into->found.field;
    value.found.integers_mod_p |= mod_p;
    return value;
}

static bool read_postfix(Evaluator *evaluator, Value *value)
{
    const char *at = evaluator->at;
    if (value->type == VALUE_SPACE && starts_with(at, ".matrix("))
        evaluator->at = at += strlen(".matrix");
    if ((value->type == VALUE_FIELD || value->type == VALUE_SPACE) && *at == '(') {
        Value inner = list_read(evaluator);
        *value = coerce(evaluator, value, inner, value->type == VALUE_SPACE);
        return true;
    }
    if (value->type != VALUE_MATRIX)
        return false;
    if (after_transpose(at)) {
        evaluator->at = after_transpose(at);
        value_transpose(evaluator->document, value);
    } else if (*skip_blanks(at) == '_') { /* its size, or the field */
        at = skip_blanks(at) + 1;
        evaluator->at = *at == '{' ? skip_group(at) : skip_digits(at);
    } else if (*at == '.' && is_letter(at[1])) {
        char name[MATRIX_NAME_BYTES];
        evaluator->at = name_scan(at + 1, name);
        if (*evaluator->at == '(')
            *value = invoke(evaluator, &(Invocation){at + 1, at + 1, true}, value);
        else
            value_refuse(value, at, (int)(evaluator->at - at));
    } else if (is_one_of(*at, "([") && !(value->literal && is_digit(at[1]) && value->is_row) &&
               skip_group(at) != at) {
        evaluator->at = skip_group(at);
        value_refuse(value, at, (int)MIN(evaluator->at - at, 20));
    } else {
        return false;
    }
    return true;
}

static Value read_factor(Evaluator *evaluator)
{
    const char *at = evaluator->at;
    if (++evaluator->depth > MAX_NESTING) {
        fail_at(evaluator->document, at, "brackets are nested deeper than the limit of %d",
                MAX_NESTING);
        evaluator->document->failed = evaluator->abandoned = true;
        evaluator->depth--;
        return (Value){.at = at};
    }
    bool negated =
        is_one_of(*at, "-~!") && (is_name_char(at[1]) || starts_list(skip_blanks(at + 1)));
    evaluator->at = negated ? skip_blanks(at + 1) : at;
    Value value = read_primary(evaluator);
    while (!evaluator->abandoned && read_postfix(evaluator, &value)) {
    }
    evaluator->depth--;
    if (negated && *at != '-' && value.type == VALUE_MATRIX) {
        value_refuse(&value, at, 1);
    } else if (*at == '-' && negated && value.type == VALUE_SCALAR) {
        value.token ^= TOKEN_NEGATED;
        value.number = value.number == NO_NUMBER ? NO_NUMBER : -value.number;
    } else if (negated && value.type == VALUE_MATRIX) {
        value_settle(evaluator->document, &value);
        value.found.computed = true;
        value.found.sheet = sheet_negated(&evaluator->document->pool, value.found.sheet);
    } else if (negated) {
        value = (Value){.at = at};
    }
    return value;
}

static Value scale(Value matrix, const Value *factor, const char *sign)
{
    bool in_field = factor->found.field.weight && *factor->at != '0';
    if (factor->number != 1 && !in_field)
        value_refuse(&matrix, sign, 1);
    if (in_field && factor->found.field.weight > matrix.found.field.weight)
        matrix.found.field = factor->found.field;
    matrix.found.integers_mod_p |= in_field;
    matrix.scaled |= factor->number != 1 && !starts_with(skip_group(factor->at + 1), "^0") &&
                     factor->found.field.q != 2;
    return matrix;
}

static Value combine(Evaluator *evaluator, Value left, const char *sign, int length, Value right)
{
    bool product = *sign == '*' && length == 1;
    if (*sign == '!')
        return coerce(evaluator, &left, right, true);
    if (left.type == VALUE_MATRIX && is_one_of(*sign, "%m")) {
        value_reduce_modulo(&left, &right);
        return left;
    }
    if (product && left.type == VALUE_MATRIX && right.type == VALUE_SCALAR)
        return scale(left, &right, sign);
    if (product && left.type == VALUE_SCALAR && right.type == VALUE_MATRIX)
        return scale(right, &left, sign);
    if (left.type == VALUE_MATRIX || right.type == VALUE_MATRIX) {
        bool takes_left = left.type == VALUE_MATRIX && (left.literal || !right.literal);
        Value result = takes_left ? left : right;
        value_absorb(&result, takes_left ? &right : &left);
        value_refuse(&result, sign, length);
        return result;
    }
    if (left.type != VALUE_SCALAR || right.type != VALUE_SCALAR || left.number == NO_NUMBER ||
        right.number == NO_NUMBER || !is_one_of(*sign, "+-*^") || right.number < 0)
        return (Value){.at = left.at};
    double a = left.number, b = right.number;
    return integer_value(left.at, *sign == '+'   ? a + b
                                  : *sign == '-' ? a - b
                                  : product      ? a * b
                                                 : pow(a, b));
}

/* The length of an operator that binds more tightly than a sum, or 0. */
static int product_sign(const char *at, const Value *left)
{
    int modulus = 0;
    const char *word = *at == '%' ? at + 1 : match(at, "mod"),
               *end = word ? match_numbers(word, " % ", &modulus) : NULL;
    if (end && left->type == VALUE_MATRIX && strchr("\n);,.", *end) &&
        field_characteristic(modulus))
        return (int)(word - at);
    end = starts_with(at, "%*%") ? at + 3 : match(at, "\\otimes|\\oplus|\\circ|.*|.^|**");
    return end ? !is_one_of(*end, "\n,.") * (int)(end - at)
               : is_one_of(*at, "*^@") || (*at == '!' && left->type >= VALUE_FIELD);
}

static Value read_product(Evaluator *evaluator)
{
    Value value = read_factor(evaluator);
    for (int length = 0; !evaluator->abandoned;) {
        const char *sign = skip_blanks(evaluator->at);
        if (!(length = product_sign(sign, &value)))
            break;
        evaluator->at = skip_any(sign + length, value.type == VALUE_OTHER ? " \t" : " \t\n");
        if (is_one_of(*evaluator->at, "\n)]}"))
            break;
        value = combine(evaluator, value, sign, length, read_factor(evaluator));
    }
    return value;
}

Value expression_read(Evaluator *evaluator)
{
    Value value = read_product(evaluator);
    while (!evaluator->abandoned) {
        const char *sign = skip_blanks(evaluator->at), *right = skip_blanks(sign + (*sign != '\0'));
        /* As in MATLAB, [A - B] is a difference and [A -B] two blocks. */
        if (!is_one_of(*sign, "+-") || (sign > evaluator->at) != (right > sign + 1) ||
            !(is_name_char(*right) || starts_list(right)) ||
            (sign == evaluator->at && is_letter(*right) && value.literal)) /* a [7,4]-code */
            break;
        evaluator->at = right;
        value = combine(evaluator, value, sign, 1, read_product(evaluator));
    }
    return value;
}
