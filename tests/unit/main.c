/* Runs the groups that the arguments name, or else all. */
#include <locale.h>
#include <stdio.h>

#include "tests/unit/support.h"

#define GROUPS(X)                                                                                  \
    X(algebra)                                                                                     \
    X(weights) X(bounds) X(decoders) X(channels) X(asymmetric) X(erasures) X(formats) X(explorer)
#define DECLARE(name) int name##_tests(void);
#define ROW(name) {#name, name##_tests},

GROUPS(DECLARE)

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        int (*run)(void);
    } groups[] = {GROUPS(ROW)};
    int failed = 0, ran = 0;
    setlocale(LC_CTYPE, "C.UTF-8");
    for (int g = 0; g < COUNT_OF(groups); g++) {
        bool wanted = argc == 1;
        for (int i = 1; i < argc; i++)
            wanted |= strcmp(argv[i], groups[g].name) == 0;
        failed += wanted ? groups[g].run() : 0;
        ran += wanted;
    }
    flint_cleanup();
    if (ran < argc - 1)
        fputs("no such group\n", stderr);
    return failed > 0 || ran < argc - 1;
}
