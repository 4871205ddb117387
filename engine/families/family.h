/* A family of codes: its parameters, and how a member is built. Each is defined in the folder of
 * its subject, and has a row in engine/families.def. */
#ifndef ENGINE_FAMILIES_FAMILY_H
#define ENGINE_FAMILIES_FAMILY_H

#include "engine/base/task.h"
#include "engine/code/codebook.h"

enum { MAX_PARAMETERS = 5, MAX_RECIPE_LIST = MAX_LENGTH + 2 };

typedef enum {
    PARAMETER_NUMBER,
    PARAMETER_CHOICE,
    PARAMETER_LENGTH, /* sets the length of the space once, and is not kept in the recipe */
    PARAMETER_GROUP,  /* cyclic factors, written 3x3; kept in the recipe's list */
    PARAMETER_LIST,   /* all the remaining numbers; kept in the recipe's list */
    /* Its coefficients from the constant term up, typed so or as a polynomial; likewise. */
    PARAMETER_POLYNOMIAL,
    PARAMETER_ELEMENTS, /* numbers or field elements, in brackets or after `label=`; likewise */
    PARAMETER_NAMES, /* all the remaining words; their bytes are the list, with a space between */
} ParameterKind;

typedef struct {
    const char *name;    /* NULL ends the parameters */
    const char *label;   /* short and lower-case: on the parameter line, and in `label=value` */
    const char *meaning; /* one line of help */
    ParameterKind kind;
    int least, most;            /* of a number, or of each number in a list */
    const char *const *choices; /* ends with NULL */
    bool optional;              /* it is then `usual`, the first choice, or an empty list */
    int usual;                  /* 0 for `least` */
    /* The field of a polynomial or of elements. Elements without one are plain numbers. */
    enum { OVER_NONE, OVER_FIELD, OVER_EXTENSION } over; /* GF(q^m), for the first parameter m */
    bool by_name;                                        /* it is given only as `label=value` */
    bool in_hex; /* a binary polynomial that is shown as 0x1021 */
} Parameter;

#define LENGTH_PARAMETER                                                                           \
    {                                                                                              \
        .name = "LENGTH", .label = "length", .meaning = "the length of the code",                  \
        .kind = PARAMETER_LENGTH, .most = MAX_LENGTH, .optional = true                             \
    }

#define CLASS_PARAMETER                                                                            \
    {                                                                                              \
        .name = "CLASS", .label = "class",                                                         \
        .meaning = "the value of the check sum; each gives another code", .most = 999999999,       \
        .optional = true                                                                           \
    }
#define ALPHABET_PARAMETER                                                                         \
    {                                                                                              \
        .name = "ALPHABET", .label = "alphabet", .meaning = "the number of symbols", .least = 2,   \
        .most = MAX_Q, .optional = true                                                            \
    }

/* What a family reads besides q and its parameters. One that reads no length has its own. */
enum {
    USES_LENGTH = 1,
    USES_BLOCKS = 2,
    USES_LAMBDA = 4,
    USES_SEED = 8,
    USES_SEARCH = 16, /* a later release may find another code */
    NOT_LINEAR = 32,
    TAKES_K = 64,     /* `k=` may stand in for its first parameter */
    TAKES_T = 128,    /* and so may `t=` */
    USES_NAMES = 256, /* it reads the codes that its parameter names */
};

#define GROUP_WEIGHTED "Weighted metric"
#define GROUP_CLASSICAL "Classical codes"
#define GROUP_CYCLIC "Cyclic codes"
#define GROUP_ALTERNANT "Alternant codes"
#define GROUP_QUASI_PERFECT "Distance 4"
#define GROUP_Z_CHANNEL "Z-channel"

typedef struct Family Family;

typedef struct {
    const Family *family;
    int values[MAX_PARAMETERS];
    /* The lists, one after another. Each but the last has its length in `values`. */
    int list_length;
    int16_t list[MAX_RECIPE_LIST];
} Recipe;

/* The generators of the user's named codes that a recipe mentions. It owns them. */
typedef struct {
    int count;
    struct {
        char *name;
        Matrix generator;
    } * at;
} Operands;

typedef struct {
    const Recipe *recipe;
    int q;
    Space space;
    uint64_t seed;
    Task *task;
    /* May be NULL. A slow search hands over each code that improves on the last. */
    void (*interim)(void *context, Codebook *book);
    void *context;
    bool size_only; /* a code that is not linear may then come without its words or its decoder */
    int modulus;    /* of the field; 0 for Conway's */
    const Operands *operands; /* for the `build` of a family that USES_NAMES */
    /* May be NULL: the generator that a workspace saved for this recipe, or for its dual. */
    const Matrix *saved;
} Request;

/* A `code` command that has been read, and that its family may still complete. */
typedef struct {
    Recipe *recipe;
    int q, modulus;
    Space space;
    bool given[MAX_PARAMETERS];
    bool by_name;             /* some parameter was given as `label=value` */
    int k, t;                 /* from `k=` and `t=`, for a family that takes them; else -1 */
    const Operands *operands; /* for a family that USES_NAMES */
} TypedRecipe;

struct Family {
    const char *name;
    const char *group; /* the heading under which it is listed: one of the GROUP names */
    const char *summary;
    const char *example; /* commands that give a member, from any state */
    /* Commands that give the textbook member from q = 2, one block and λ = 1; NULL if `example`
     * does. */
    const char *textbook;
    unsigned uses;
    Parameter parameters[MAX_PARAMETERS + 1];
    /* Quick. Returns the length, or 0 with the hypothesis that fails. */
    int (*length)(const Request *request, Error *error);
    /* Called only after `length` has succeeded. `book` comes with its field. */
    bool (*build)(Codebook *book, const Request *request, Error *error);
    /* May be NULL. Quick. Fills in what follows from the way it was typed, and may set the space.
     */
    bool (*settle)(TypedRecipe *typed, Error *error);
    /* May be NULL. Quick, and only after `length` has succeeded. Appends sentences on what the user
     * may have meant otherwise. */
    void (*remark)(const Request *request, Text *notice);
};

/* The length of the requested code, or 0 with the reason why there is none within the limits. */
int request_length(const Request *request, Error *error);

/* The `length` of a family that fits any space. */
int length_of_space(const Request *request, Error *error);

/* Whether its value is a list, which is typed rather than stepped. */
bool parameter_is_typed(const Parameter *parameter);

/* The value of a number or a choice that is not given. */
int parameter_default(const Parameter *parameter);

/* The part of the recipe's list that belongs to one parameter. */
const int16_t *recipe_list(const Recipe *recipe, int index, int *count);

/* Whether this word is among those of a PARAMETER_NAMES. */
bool recipe_mentions(const Recipe *recipe, const char *name);

/* NULL if there is none of this name. */
const Matrix *operands_find(const Operands *operands, const char *name);

/* "best t 2", and "best d|t N". */
void text_add_recipe(Text *text, const Recipe *recipe);
void text_add_parameter(Text *text, const Recipe *recipe, int index);
void text_add_family_usage(Text *text, const Family *family);

/* For `return NO_LENGTH(error, ...)` in a family's length function. */
#define NO_LENGTH(...) (error_set(__VA_ARGS__), 0)

#endif
