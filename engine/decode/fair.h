/* Decoding that breaks a tie fairly: each of the nearest codewords is as likely to be taken. */
#ifndef ENGINE_DECODE_FAIR_H
#define ENGINE_DECODE_FAIR_H

#include "engine/decode/decoder.h"

/* As decoder_run(), without erasures; but after a tie, decoder->lot picks the codeword, and the
 * verdict is VERDICT_DECODED. `words` is NULL, or lists a linear code that is best gone through. */
Verdict decode_fairly(const Decoder *decoder, const Matrix *words, const Symbol *received,
                      Symbol *codeword, long double *work);

#endif
