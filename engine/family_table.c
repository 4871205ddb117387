#include "engine/family_table.h"

#include <string.h>

#define FAMILY(name) extern const Family name;
#include "engine/families.def"
#undef FAMILY

static const Family *const FAMILIES[] = {
#define FAMILY(name) &(name),
#include "engine/families.def"
#undef FAMILY
    NULL,
};

const Family *family_at(int index)
{
    return FAMILIES[index];
}

const Family *family_find(const char *name)
{
    int index = 0;
    while (FAMILIES[index] && strcmp(FAMILIES[index]->name, name) != 0)
        index++;
    return FAMILIES[index];
}
