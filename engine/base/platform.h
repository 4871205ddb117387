/* What differs between systems. platform.c has a Linux form and a POSIX form of each function, and
 * is the only file that sees more than POSIX; -DWHAMLAB_POSIX picks the second on Linux too. */
#ifndef ENGINE_BASE_PLATFORM_H
#define ENGINE_BASE_PLATFORM_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/stat.h>

/* The processors that this process may use, within its cgroup's quota; at least 1. */
int platform_cores(void);

/* The least quota, in whole processors rounded up, of the cgroup `group` ("/a/b") and those above
 * it in the hierarchy mounted at `root`; 0 if none has one. Reads both versions of cgroups. */
int cgroup_cores(const char *root, const char *group);

/* Puts this thread, and those that it starts, behind interactive ones, where the system can. */
void platform_yield_priority(void);

/* qsort() with a context for the comparison. */
void sort_with(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context);

/* These return NULL if there is no match. The last ignores the case of ASCII letters. */
const char *find_last_byte(const char *bytes, size_t count, char wanted);
const char *find_bytes(const char *bytes, size_t count, const char *wanted);
const char *find_caseless(const char *text, const char *wanted);

struct timespec modified_at(const struct stat *status);

/* The most memory that this process has held, in bytes. It may be called in a signal handler. */
double platform_peak_bytes(void);

/* Over a local socket: some bytes, and with them a copy of a descriptor. The second returns that
 * descriptor, or -1 at the end or on an error. */
bool send_descriptor(int socket, int descriptor, const void *bytes, size_t count);
int receive_descriptor(int socket, void *bytes, size_t count);

/* Lets one thread wake another that waits on `descriptor`. Nothing here blocks. */
typedef struct {
    int descriptor, other_end;
} Alarm;

Alarm alarm_open(void); /* aborts if the process has no descriptor left */
void alarm_close(const Alarm *alarm);
void alarm_raise(const Alarm *alarm);
/* Whether it has been raised since the last call. */
bool alarm_take(const Alarm *alarm);

/* Sleeps until a descriptor is readable, a signal arrives or the time is up. A negative descriptor
 * or time is left out. `mask`, unless NULL, is the signal mask while it sleeps. */
enum { MAX_AWAITED = 4 };
void wait_readable(const int *descriptors, int count, double seconds, const sigset_t *mask);

#endif
