#include "tui/commands/examples.h"

#include "engine/base/alloc.h"
#include "tui/commands/figures.h"

static const NamedExample EXAMPLES[] = {
    {"parallel", "A code for two channels, which no code in the Hamming metric matches",
     "blocks 4 4; lambda 1 2; rho 0.125 0.02; matrix 10000111/01001011/00101101/00011110"},
    {"opening", "The Hamming code in two blocks; raise λ2, and t passes ⌊(d − 1)/2⌋",
     "blocks 3 4; lambda 1 2; rho 0.125 0.02; matrix 0111000/1010100/1100010/1110001"},
    {"best", "The best code for t = 2 in two blocks of 7, searched for again at each edit",
     "blocks 7 7; lambda 1 2; rho 0.125 0.02; code best t 2"},
    {"open-cases", "Three blocks over GF(7), where the bounds leave a gap",
     "q 7; blocks 7 7 7; lambda 1 2 3; code best t 4; view bounds"},
    {"golay", "The perfect binary Golay code, and its spectrum", "code golay; view spectrum"},
    {"reed-solomon", "A Reed-Solomon code whose decoder makes use of λ",
     "q 16; blocks 8 8; lambda 1 4; code rs 6; view decode"},
    {"concatenation", "A concatenated code in two levels",
     "blocks 7 7; lambda 1 2; code concatenated 2 3 1 / 1 5 3; view levels"},
    {"memory", "A blot of errors in the product of a Panchenko code",
     "code panchenko 8 72; view array"},
    {"z-channel", "A Constantin-Rao code, for errors that only fall",
     "code constantin-rao 3x3; view decode"},
};

const NamedExample *example_at(int index)
{
    return index < COUNT_OF(EXAMPLES) ? &EXAMPLES[index] : NULL;
}

bool run_example(Call *call)
{
    const char *names[COUNT_OF(EXAMPLES) + 1] = {0};
    for (int i = 0; i < COUNT_OF(EXAMPLES); i++)
        names[i] = EXAMPLES[i].name;
    int index = 1; /* `opening`, which scripts get without a name */
    return (!args_remain(call) || args_choice(call, "the example", names, &index)) &&
           args_end(call) && set_up_example(call, &EXAMPLES[index]);
}
