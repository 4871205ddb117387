/* Running a function in a process of its own, for a library that can neither be stopped cleanly nor
 * be held to a limit on memory. When that process ends, all that it took is free again.
 *
 * A fork beside running threads could inherit a lock that nobody will release. So one idle process,
 * made at the start, does all the forking. */
#ifndef ENGINE_BASE_ISOLATED_H
#define ENGINE_BASE_ISOLATED_H

#include "engine/base/task.h"
#include "engine/base/text.h"

/* Call it before the first thread starts; otherwise the first run does. It ends with the program.
 */
void isolated_start(void);

/* It sees the program as it was at isolated_start(), and `input`, which is aligned for any type. */
typedef void IsolatedFunction(const void *input, Text *output);

typedef enum { ISOLATED_DONE, ISOLATED_CANCELLED, ISOLATED_OUTGROWN, ISOLATED_BROKEN } IsolatedEnd;

/* Appends the function's output, if it comes to its end before it takes `most_bytes` of memory.
 * Several threads may call it at once. */
IsolatedEnd isolated_run(IsolatedFunction *function, const Text *input, double most_bytes,
                         Task *task, Text *output);

#endif
