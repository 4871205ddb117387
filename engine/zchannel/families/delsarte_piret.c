/* The Delsarte-Piret codes for one and two asymmetric errors (Kløve, 4.5 and 7.2). While they are
 * being built, words are bit masks with position 1 lowest. */
#include "engine/base/alloc.h"
#include "engine/decode/decoder.h"
#include "engine/zchannel/families/systematic.h"

enum { MAX_WORDS = 300 };

typedef struct {
    int count;
    unsigned at[MAX_WORDS];
} Words;

static void add(Words *words, unsigned word)
{
    words->at[words->count++] = word;
}

static unsigned full(int n)
{
    return (1U << n) - 1;
}

static unsigned parse(const char *digits)
{
    return *digits ? (*digits == '1') + 2 * parse(digits + 1) : 0;
}

static unsigned rotate(unsigned word, int n, int by)
{
    return (word << by | word >> (n - by)) & full(n);
}

static void add_shifts(Words *words, unsigned word, int n)
{
    for (int by = 0; by < n; by++)
        add(words, rotate(word, n, by));
}

static void add_complements(Words *words, int n)
{
    for (int i = 0, count = words->count; i < count; i++)
        add(words, ~words->at[i] & full(n));
}

/* Deletes a position, keeping the words that are 0 there, and those that are 1 there and have the
 * given weight. */
static void cut(Words *words, int position, int kept_weight)
{
    int count = words->count;
    words->count = 0;
    for (int i = 0; i < count; i++) {
        unsigned word = words->at[i];
        if (!(word >> position & 1) || __builtin_popcount(word) == kept_weight)
            add(words, (word & full(position)) | word >> (position + 1) << position);
    }
}

static void build_one_error(Words *words, int n)
{
    static const char *const steiner[] = {"11011100010", "10110010011", "01101011010",
                                          "10000111110", "11110001100", "11001010101"};
    static const int kept_weights[] = {[10] = 5, [9] = 4, [8] = 3};
    for (int i = 0; i < COUNT_OF(steiner); i++)
        add_shifts(words, parse(steiner[i]), 11);
    add_complements(words, 11);
    for (int length = 10; length >= MAX(n, 8); length--)
        cut(words, length, kept_weights[length]);
    Words light = {1, {0}};
    for (int by = 0; n == 11 && by < 26; by++) {
        unsigned triple = rotate(parse(by < 13 ? "11001" : "10100001"), 13, by % 13);
        if (!(triple >> 12))
            add(&light, triple & full(11));
    }
    for (int pair = 0; n == 10 && pair < 5; pair++)
        add(&light, 3U << 2 * pair);
    add_complements(&light, MAX(n, 8));
    for (int i = 0; i < light.count; i++)
        add(words, light.at[i]);
    if (n == 7)
        cut(words, 7, -1);
}

/* The Gray image of the octacode. */
static unsigned nordstrom_robinson(int message)
{
    static const char *const checks[] = {"2111", "3213", "3321", "3132"};
    static const unsigned gray[] = {0, 2, 3, 1};
    unsigned word = 0;
    for (int j = 0; j < 8; j++) {
        int symbol = 0;
        for (int i = 0; i < 4; i++)
            symbol += (message >> 2 * i & 3) * (j < 4 ? i == j : checks[i][j - 4] - '0');
        word |= gray[symbol % 4] << 2 * j;
    }
    return word;
}

/* Keeps the words of each weight whose last positions are among those listed, and deletes these. */
static void build_from_nordstrom_robinson(Words *words, int n)
{
    static const char *const endings[2][3] = {{"000 010 011 111", "001 010", "000 001 011"},
                                              {"00 10 11", "01 10", "00 01 11"}};
    for (int message = 0; message < 256; message++) {
        unsigned word = nordstrom_robinson(message);
        int weight = __builtin_popcount(word);
        char ending[4] = "";
        for (int i = n; i < 16; i++)
            ending[i - n] = (char)('0' + (word >> i & 1));
        if (weight % 16 == 0 || strstr(endings[n - 13][weight / 2 - 3], ending))
            add(words, word & full(n));
    }
}

static void build_sixteen(Words *words)
{
    static const int extra[][4] = {{6, 8, 11, 14}, {1, 8, 10, 13},  {2, 4, 11, 13}, {2, 5, 7, 14},
                                   {1, 4, 7, 9},   {5, 11, 12, 15}, {0, 6, 12, 13}, {2, 3, 9, 15},
                                   {0, 3, 4, 10},  {5, 6, 9, 10}};
    for (int message = 0; message < 256; message++) {
        unsigned word = 0;
        for (int i = 0; i < 8; i++)
            word ^= message >> i & 1 ? rotate(parse("000101110011101"), 17, i) : 0;
        add(words, word & full(16));
    }
    for (int i = 0; i < COUNT_OF(extra); i++)
        add(words, 1U << extra[i][0] | 1U << extra[i][1] | 1U << extra[i][2] | 1U << extra[i][3]);
}

/* The words of the three shortest codes are the columns. */
static void build_from_columns(Words *words, int n)
{
    static const char *const rows[3][10] = {
        {"0100101", "0100111", "0101011", "0001011", "0001101", "0011101", "0010111", "0010011"},
        {"010100011011", "010010101011", "010001110011", "001100101101", "001010110101",
         "001001011101", "000110010111", "000101100111", "000011001111"},
        {"000011100101111001", "000101110010110101", "001010111000101011", "010001011001011101",
         "010100101100010111", "010010010110011011", "001001001110101101", "011000100011001111",
         "001100010101100111", "000110001011110011"},
    };
    /* NOLINTNEXTLINE(*NullDereference): n is 8, 9 or 10 */
    for (int column = 0; rows[n - 8][0][column]; column++) {
        unsigned word = 0;
        for (int i = 0; i < n; i++)
            word |= (unsigned)(rows[n - 8][i][column] == '1') << i;
        add(words, word);
    }
}

static void build_two_errors(Words *words, int n)
{
    static const char *const light[] = {"", "11000100000", "00110001000", "00001010001"};
    if (n <= 10) {
        build_from_columns(words, n);
    } else if (n == 11) {
        for (int i = 0; i < COUNT_OF(light); i++)
            add(words, parse(light[i]));
        add_shifts(words, parse("11101001000"), 11);
        add_complements(words, 11);
    } else if (n < 16) { /* length 15 is length 14 with a zero after it */
        build_from_nordstrom_robinson(words, CLAMP(n, 13, 14));
    } else {
        build_sixteen(words);
    }
    if (n == 12)
        cut(words, 0, -1);
}

static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    return cover_decode(&book->words, received, book->asymmetric_distance - 1, codeword, trace) ==
           VERDICT_DECODED;
}

static int length(const Request *request, Error *error)
{
    int n = request->recipe->values[0], t = request->recipe->values[1];
    if (t > 2 || n < 6 + t || n > 6 + 5 * t)
        return NO_LENGTH(error,
                         "these codes have lengths 7 to 11 for t = 1, and 8 to 16 for t = 2");
    return n;
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    static const Scheme scheme = {.name = "list", .decode = decode, .asymmetric = true};
    int n = length(request, error), t = request->recipe->values[1];
    Words masks = {0};
    (t == 1 ? build_one_error : build_two_errors)(&masks, n);
    Matrix words = matrix_zero(masks.count, n);
    for (int i = 0; i < masks.count; i++)
        bits_write(matrix_row(&words, i), n, (int)masks.at[i]);
    codebook_set_alphabet(book, 2, n);
    codebook_take_words(book, &words);
    book->scheme = &scheme;
    book->asymmetric_distance = t + 1;
    text_add(&book->origin, "Delsarte-Piret code");
    return true;
}

const Family FAMILY_DELSARTE_PIRET = {
    .name = "delsarte-piret",
    .group = GROUP_Z_CHANNEL,
    .summary =
        "large codes of length N for T = 1 (N from 7 to 11) or T = 2 (8 to 16) asymmetric errors",
    .example = "code delsarte-piret 11 1",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "N",
                    .label = "length",
                    .meaning = "the length of the code",
                    .least = 1,
                    .most = MAX_LENGTH},
                   {.name = "T",
                    .label = "errors",
                    .meaning = "how many asymmetric errors it corrects",
                    .least = 1,
                    .most = 64}},
    .length = length,
    .build = build,
};
