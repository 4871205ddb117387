/* The functions that build a matrix in MATLAB, NumPy, R, Julia, Sage, Magma and GAP. */
#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/formats/expression.h"
#include "engine/formats/names.h"

/* The arguments, sorted by what they are. */
typedef struct {
    Evaluator *evaluator;
    const Invocation *call;
    const char *name;
    Value matrix; /* the first; VALUE_OTHER if there is none */
    size_t matrices;
    Mention field;
    int sizes[3], size_count; /* the integers that go by position */
    bool matrix_is_first;
} Operands;

typedef struct {
    const char *names; /* each between spaces */
    Value (*apply)(Operands *operands);
    bool of_one_matrix;
    int least_sizes;
    RowsKind kind;
} Operation;

static bool name_among(const char *name, const char *names)
{
    size_t length = strlen(name);
    for (const char *at = names; length && (at = strstr(at, name)); at++)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

static const Value *keyword(const Operands *operands, const char *keywords)
{
    for (size_t i = 0; i < operands->call->count; i++)
        if (name_among(operands->call->arguments[i].keyword, keywords))
            return &operands->call->arguments[i].value;
    return NULL;
}

static int keyword_number(const Operands *operands, const char *keywords, int fallback)
{
    const Value *value = keyword(operands, keywords);
    return value && value->type == VALUE_SCALAR ? value->number : fallback;
}

static Value not_evaluated(Operands *operands)
{
    const Invocation *call = operands->call;
    Value result = operands->matrix;
    for (size_t i = 0; i < call->count; i++) {
        const Value *argument = &call->arguments[i].value;
        uint64_t sources = result.sources | argument->sources;
        if (argument->literal &&
            (!result.literal || argument->found.sheet.rows > result.found.sheet.rows))
            result = *argument;
        result.sources = sources;
    }
    if (result.type != VALUE_MATRIX) {
        operands->evaluator->abandoned |= operands->size_count == COUNT_OF(operands->sizes);
        return (Value){.at = call->at};
    }
    value_settle(operands->evaluator->document, &result);
    value_refuse(&result, call->name, (int)strlen(operands->name));
    return result;
}

static Value keep(Operands *operands)
{
    if (name_among(operands->name, " c vector Vector "))
        value_flatten(&operands->matrix);
    if (operands->field.weight) {
        operands->matrix.found.field = operands->field;
        operands->matrix.found.integers_mod_p |= !name_among(operands->name, " view ");
    }
    return operands->matrix;
}

/* R puts the entries first and fills columns; a lone size is the rows in Sage, but not in Magma. */
static Value construct(Operands *operands)
{
    Value value = keep(operands);
    Document *document = operands->evaluator->document;
    int rows = keyword_number(operands, " nrow nrows ", -1),
        columns = keyword_number(operands, " ncol ncols ", -1);
    for (int i = 0; i < operands->size_count; i++)
        *(rows < 0 && !(operands->size_count == 1 && document->colon_equals) ? &rows : &columns) =
            operands->sizes[i];
    if (rows < 0 && columns < 0)
        return value;
    const Value *by_row = keyword(operands, " byrow ");
    bool in_r = operands->matrix_is_first && !keyword(operands, " nrows ncols ");
    if (in_r)
        value_flatten(&value);
    value_reshape(document, &value, rows, columns,
                  in_r && !(by_row && is_one_of(*by_row->at, "T1")));
    return value;
}

/* Takes sizes from a tuple, as NumPy gives them. */
static void take_shape(Operands *operands, const Value *tuple)
{
    Sheet sheet = tuple->found.sheet;
    const Pool *pool = &operands->evaluator->document->pool;
    if (tuple->type != VALUE_MATRIX || sheet_size(sheet) != 2 || tuple->found.flaw.at)
        return;
    operands->matrices--;
    operands->size_count = 0;
    for (uint32_t i = 0; i < 2; i++)
        operands->size_count +=
            token_integer(pool, pool->tokens[sheet.first + i], &operands->sizes[i]);
}

static Value reshape(Operands *operands)
{
    const Invocation *call = operands->call;
    if (call->count > 1)
        take_shape(operands, &call->arguments[1].value);
    for (size_t i = 1; i < MIN(call->count, 3) && operands->size_count == 1; i++) {
        if (is_one_of(*call->arguments[i].value.at, "[:")) { /* the size that is left over */
            operands->sizes[2 - i] = operands->sizes[0];
            operands->sizes[i - 1] = -1;
            operands->size_count++;
        }
    }
    if (operands->matrices != 1 || operands->size_count != 2 || !operands->matrix_is_first)
        return not_evaluated(operands);
    const Value *order = keyword(operands, " order ");
    bool by_columns = order ? order->at[0] && order->at[1] == 'F' : !call->dotted;
    if (call->dotted)
        value_flatten(&operands->matrix);
    value_reshape(operands->evaluator->document, &operands->matrix, operands->sizes[0],
                  operands->sizes[1], by_columns);
    return operands->matrix;
}

static Value transpose(Operands *operands)
{
    if (operands->call->count != 1)
        return not_evaluated(operands);
    value_transpose(operands->evaluator->document, &operands->matrix);
    return operands->matrix;
}

static Value fill(Operands *operands)
{
    Pool *pool = &operands->evaluator->document->pool;
    take_shape(operands, &operands->matrix);
    if (operands->matrices || operands->size_count < 1 || operands->size_count > 2 ||
        keyword(operands, " k "))
        return not_evaluated(operands);
    bool constant = is_one_of(*operands->name, "zZNo");
    int columns = operands->sizes[operands->size_count - 1],
        rows = constant && operands->call->dotted && operands->size_count == 1 ? 1
                                                                               : operands->sizes[0];
    Value value = {VALUE_MATRIX, operands->call->at, .found.field = operands->field};
    if (rows < 1 || columns < 1 || rows > MAX_ROWS || columns > MAX_ROWS)
        add_flaw(&value.found, (Flaw){value.at, "this size is past the limit"});
    else
        value.found.sheet =
            constant ? sheet_new(pool, rows, columns) : sheet_identity(pool, rows, columns);
    for (size_t i = 0; *operands->name == 'o' && i < sheet_size(value.found.sheet); i++)
        pool->tokens[value.found.sheet.first + i] = token_constant(1);
    return value;
}

static Value join(Operands *operands)
{
    const Invocation *call = operands->call;
    Document *document = operands->evaluator->document;
    bool as_columns = name_among(operands->name, " cbind column_stack ");
    bool beside = as_columns || is_one_of(*operands->name, "hHa") ||
                  keyword_number(operands, " axis ", operands->size_count ? operands->sizes[0] : 0);
    Value *parts = NEW(Value, call->count);
    size_t count = 0;
    bool whole = operands->matrices > 0;
    for (size_t i = 0; i < call->count; i++) {
        Value part = call->arguments[i].value;
        if (part.type != VALUE_MATRIX && part.type != VALUE_IDENTITY) {
            whole &= *call->arguments[i].keyword ||
                     (part.type == VALUE_SCALAR && *operands->name == 'c' && !as_columns);
            continue;
        }
        if (as_columns && part.is_row && part.found.sheet.rows == 1)
            value_transpose(document, &part);
        parts[count++] = part;
    }
    Value value = whole ? value_join(document, parts, count, beside) : not_evaluated(operands);
    free(parts);
    return value;
}

/* MATLAB's gf(matrix, m, polynomial); m is 1 if left out. */
static Value galois_array(Operands *operands)
{
    const Invocation *call = operands->call;
    if (call->count > 1 && !operands->size_count)
        return not_evaluated(operands);
    Mention field = {call->at, .weight = SAID_BY_DECLARATION,
                     1 << CLAMP(operands->size_count ? operands->sizes[0] : 1, 0, 20)};
    if (operands->size_count > 1 && field.q > 2)
        field.modulus = operands->sizes[1];
    else if (call->count > 2 && field.q > 2)
        field.polynomial = call->arguments[2].value.at;
    operands->matrix.found.field = field;
    operands->matrix.found.form = "MATLAB gf";
    return operands->matrix;
}

static Value modulo(Operands *operands)
{
    value_reduce_modulo(&operands->matrix, &operands->call->arguments[1].value);
    return operands->matrix;
}

static Value lift(Operands *operands)
{
    operands->matrix.found.lift = MAX(operands->sizes[0], 1);
    return operands->matrix;
}

static Value space(Operands *operands)
{
    Sheet size = {0, operands->sizes[0], operands->sizes[MIN(operands->size_count - 1, 1)]};
    return (Value){VALUE_SPACE, operands->call->at, {size, .field = operands->field}};
}

static Value one(Operands *operands)
{
    return (Value){VALUE_SCALAR, operands->call->at, .found.field = operands->field,
                   .token = token_constant(1), .number = 1};
}

#define TYPED_LISTS " Bool Int Int8 Int32 Int64 UInt8 Float64 c_ "

static const Operation OPERATIONS[] = {
    {" c vector Vector array asarray mat tensor uint8 int8 uint16 int32 double logical full sparse "
     "csr_matrix csc_matrix coo_matrix csr_array DataFrame astype tolist copy toarray todense view "
     "list block "
     "GF GF2 change_ring ChangeRing ImmutableMatrix print Print pprint disp display Display "
     "MatrixForm BitMatrix" TYPED_LISTS,
     keep, true},
    {" matrix Matrix block_matrix ", construct, true},
    {" reshape ", reshape},
    {" transpose Transpose TransposedMat t permutedims ", transpose, true},
    {" eye speye identity identity_matrix IdentityMat IdentityMatrix diag I zeros zero_matrix "
     "ZeroMatrix NullMat ones ones_matrix ",
     fill},
    {" hstack horzcat hcat HorizontalJoin augment cbind column_stack vstack vertcat vcat "
     "VerticalJoin stack rbind concatenate ",
     join},
    {" gf ", galois_array, true},
    {" mod ", modulo, true, 1},
    {" ldpcQuasiCyclicMatrix ", lift, true, 1},
    {" MatrixSpace KMatrixSpace RMatrixSpace MatrixAlgebra matrix_space ", space, false, 1},
    {" One ", one},
    {" LinearCode GeneratorMatCode span Span ", keep, true, 0, ROWS_GENERATOR},
    {" CheckMatCode from_parity_check_matrix LinearCodeFromCheckMatrix LDPCCode ", keep, true, 0,
     ROWS_CHECK},
    {" ElementsCode ", keep, true, 0, ROWS_WORDS},
};

bool takes_entries(const char *name, char bracket)
{
    char whole[MATRIX_NAME_BYTES];
    name_scan(name, whole);
    return bracket == '('   ? strcmp(whole, "c") == 0
           : bracket == '{' ? name_among(whole, " matrix span Span ")
                            : bracket == '[' && name_among(whole, " matrix" TYPED_LISTS);
}

Value operation_apply(Evaluator *evaluator, const Invocation *call)
{
    char name[MATRIX_NAME_BYTES];
    name_scan(call->name, name);
    Operands operands = {evaluator, call, name};
    for (size_t i = 0; i < call->count; i++) {
        const Value *value = &call->arguments[i].value;
        if (value->type == VALUE_MATRIX && !operands.matrices++) {
            operands.matrix = *value;
            operands.matrix_is_first = i == 0;
        }
        if (value->type == VALUE_FIELD)
            operands.field = value->found.field;
        if (value->type == VALUE_SCALAR && value->number != NO_NUMBER &&
            !*call->arguments[i].keyword && operands.size_count < COUNT_OF(operands.sizes))
            operands.sizes[operands.size_count++] = value->number;
    }
    for (int i = 0; i < COUNT_OF(OPERATIONS); i++) {
        if (!name_among(name, OPERATIONS[i].names) ||
            operands.size_count < OPERATIONS[i].least_sizes ||
            (OPERATIONS[i].of_one_matrix && operands.matrices != 1))
            continue;
        Value value = OPERATIONS[i].apply(&operands);
        value.found.kind = OPERATIONS[i].kind ? OPERATIONS[i].kind : value.found.kind;
        return value;
    }
    return not_evaluated(&operands);
}
