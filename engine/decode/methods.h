/* What the decoders lend each other. Their arguments are those of DecoderMethod.decode. */
#ifndef ENGINE_DECODE_METHODS_H
#define ENGINE_DECODE_METHODS_H

#include "engine/decode/shortlist.h"

/* The nearest codeword, by whichever way is quickest. */
Verdict complete_decode(const Decoder *decoder, const Reception *reception, Symbol *codeword,
                        Trace *trace, long double *work);

Verdict own_decode(const Decoder *decoder, const Reception *reception, Symbol *codeword,
                   Trace *trace, long double *work);

/* One run of the code's scheme, whatever λ is. One that knows only errors is tried on several
 * values for the erasures: at most MOST_FILLINGS. */
enum { MOST_FILLINGS = 1 << 12 };
bool own_decode_once(const Decoder *decoder, const Reception *reception, Symbol *codeword,
                     Trace *trace);

/* The positions of each block that are not erased. */
Space reception_intact(const Reception *reception);

#endif
