/* Runs the tests of the folders that the arguments name, or else all. */
#include <locale.h>
#include <stdio.h>

#include "engine/base/isolated.h"
#include "tests/unit/support.h"

enum { MAX_GROUPS = 64, MAX_GROUP_SIZE = 64 };

typedef struct {
    char name[32];
    struct CMUnitTest tests[MAX_GROUP_SIZE];
    size_t count;
} TestGroup;

static TestGroup groups[MAX_GROUPS];

void register_test(const char *file, struct CMUnitTest test)
{
    const char *folder = strstr(file, "unit/") + strlen("unit/");
    char name[sizeof groups->name];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(folder, "/"), folder);
    TestGroup *group = groups;
    while (group->count && strcmp(group->name, name) != 0)
        group++;
    if (group == groups + MAX_GROUPS - 1 || group->count == MAX_GROUP_SIZE)
        abort();
    COPY(group->name, name, sizeof name);
    group->tests[group->count++] = test;
}

int main(int argc, char **argv)
{
    int failed = 0, ran = 0;
    isolated_start();
    setlocale(LC_CTYPE, "C.UTF-8");
    for (const TestGroup *group = groups; group->count; group++) {
        bool wanted = argc == 1;
        for (int i = 1; i < argc; i++)
            wanted |= strcmp(argv[i], group->name) == 0;
        if (wanted)
            failed += _cmocka_run_group_tests(group->name, group->tests, group->count, NULL, NULL);
        ran += wanted;
    }
    flint_cleanup();
    if (ran < MAX(argc - 1, 1))
        fputs("no such group\n", stderr);
    return failed > 0 || ran < MAX(argc - 1, 1);
}
