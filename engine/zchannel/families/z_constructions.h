/* The largest binary code of length n for t asymmetric errors that each kind of construction gives.
 * Each family is asked for its size, as the user would ask for the code. */
#ifndef ENGINE_ZCHANNEL_FAMILIES_Z_CONSTRUCTIONS_H
#define ENGINE_ZCHANNEL_FAMILIES_Z_CONSTRUCTIONS_H

#include "engine/families/family.h"

typedef enum {
    CONSTRUCTION_LINEAR,
    CONSTRUCTION_KIM_FREIMAN,
    CONSTRUCTION_CONSTANTIN_RAO,
    CONSTRUCTION_ANANIASHVILI,
    CONSTRUCTION_DELSARTE_PIRET,
    CONSTRUCTION_GENERALIZED,
    CONSTRUCTION_ORBITS,
    CONSTRUCTION_COUNT,
} ZConstruction;

typedef struct {
    int n, t;
    fmpz sizes[CONSTRUCTION_COUNT]; /* 0 where there is none */
    Recipe recipes[CONSTRUCTION_COUNT];
    ZConstruction largest; /* the earliest of them on a tie */
} ZConstructions;

/* If the task is cancelled, some are missing or smaller. */
void z_constructions_init(ZConstructions *found, int n, int t, Task *task);
void z_constructions_clear(ZConstructions *found);

extern const Family FAMILY_Z_RESIZED;

/* The size of `code z-resized`, from the largest construction of the length that it starts at;
 * 0 if that is too large to shorten. */
void z_resized_size(fmpz_t size, const fmpz_t source, int from, int n);

#endif
