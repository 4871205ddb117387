/* Binary codes that are k message bits followed by checks computed from them. */
#ifndef ENGINE_ZCHANNEL_FAMILIES_SYSTEMATIC_H
#define ENGINE_ZCHANNEL_FAMILIES_SYSTEMATIC_H

#include "engine/families/family.h"

typedef struct Systematic Systematic;

struct Systematic {
    int k, n, burst;
    void (*add_checks)(const Systematic *code,
                       Symbol *word); /* fills in what follows the message */
};

/* Makes `book` this code, with a copy of `code` as its structure; the scheme must free() that. */
void systematic_build(Codebook *book, const Systematic *code, const Scheme *scheme,
                      const Request *request);
void systematic_sample(const Codebook *book, Random *random, Symbol *codeword);

/* The least m with 2^m >= value. */
int bits_for(int value);

/* Between a number and its bits, lowest first. */
int bits_read(const Symbol *bits, int count);
void bits_write(Symbol *bits, int count, int value);

#endif
