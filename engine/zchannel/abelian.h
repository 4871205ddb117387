/* Finite Abelian groups as sums of cyclic ones, and the closed forms for their Constantin-Rao codes
 * (chapter 5 of Kløve). An element's number has the first factor as its highest digit. */
#ifndef ENGINE_ZCHANNEL_ABELIAN_H
#define ENGINE_ZCHANNEL_ABELIAN_H

#include "engine/base/limits.h"
#include "engine/code/counts.h"

typedef struct {
    int count, order;
    int factors[MAX_BLOCKS];
} Abelian;

/* The group of this order with the largest code: a sum of groups of prime order. */
Abelian abelian_best(int order);

/* a + times · b; `times` may be negative. */
int abelian_add(const Abelian *group, int a, int b, int times);

/* "(1, 2)", or "5" in a cyclic group. */
void text_add_group_element(Text *text, const Abelian *group, int element);

/* For the code of class g on the non-zero elements, over an alphabet of `a` symbols. */
void constantin_rao_size(fmpz_t size, const Abelian *group, int g, int a);
void text_add_size_formula(Text *text, const Abelian *group, int g, int a);
Counts constantin_rao_spectrum(const Abelian *group, int g, int a);

/* For the binary code shortened at the position of element `deleted`. */
Counts constantin_rao_shortened_spectrum(const Abelian *group, int g, int deleted);

#endif
