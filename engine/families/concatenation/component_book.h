/* A component code on its own. */
#ifndef ENGINE_FAMILIES_CONCATENATION_COMPONENT_BOOK_H
#define ENGINE_FAMILIES_CONCATENATION_COMPONENT_BOOK_H

#include "engine/code/codebook.h"
#include "engine/families/concatenation/component.h"

/* Makes `book` this code, with its designed distance and its bounded-distance decoder. */
void component_build(Codebook *book, ComponentSpec spec, int n);

#endif
