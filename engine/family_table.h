/* All the families, from whichever folder holds their subject. families.def lists them. */
#ifndef ENGINE_FAMILY_TABLE_H
#define ENGINE_FAMILY_TABLE_H

#include "engine/families/family.h"

/* The family at `index` in the table, or NULL past its end. */
const Family *family_at(int index);
const Family *family_find(const char *name);

#endif
