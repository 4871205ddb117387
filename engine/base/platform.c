#if defined(__linux__) && !defined(WHAMLAB_POSIX)
#define LINUX_FORM 1
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): the C library's own switch */
#else
#define LINUX_FORM 0
#endif

#include "engine/base/platform.h"

#include <fcntl.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

static struct timespec duration(double seconds)
{
    double whole = 0, fraction = modf(seconds, &whole);
    return (struct timespec){(time_t)whole, (long)(fraction * 1e9)};
}

/* Up to two numbers from a small file; 0 where there is none, as for "max". */
static void read_numbers(const char *folder, const char *name, long *numbers)
{
    char path[1100], line[64] = "", *rest = NULL;
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    if (file && !fgets(line, sizeof line, file))
        *line = '\0';
    if (file)
        fclose(file);
    numbers[0] = strtol(line, &rest, 10);
    numbers[1] = strtol(rest, NULL, 10);
}

int cgroup_cores(const char *root, const char *group)
{
    char folder[1024];
    snprintf(folder, sizeof folder, "%s%s/", root, group);
    long least = 0;
    for (char *slash; (slash = strrchr(folder, '/')) && (size_t)(slash - folder) >= strlen(root);) {
        *slash = '\0';
        long limit[3]; /* the quota, then its period */
        read_numbers(folder, "cpu.max", limit);
        if (limit[0] <= 0) {
            read_numbers(folder, "cpu.cfs_quota_us", limit);
            read_numbers(folder, "cpu.cfs_period_us", limit + 1);
        }
        long cores = limit[0] > 0 && limit[1] > 0 ? (limit[0] - 1) / limit[1] + 1 : 0;
        least = cores && (!least || cores < least) ? cores : least;
    }
    return least < INT16_MAX ? (int)least : INT16_MAX;
}

double platform_peak_bytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (double)usage.ru_maxrss;
#else
    return 1024.0 * (double)usage.ru_maxrss;
#endif
}

typedef union {
    struct cmsghdr header;
    char bytes[CMSG_SPACE(sizeof(int))];
} DescriptorParcel;

bool send_descriptor(int socket, int descriptor, const void *bytes, size_t count)
{
    DescriptorParcel parcel;
    memset(&parcel, 0, sizeof parcel);
    parcel.header = (struct cmsghdr){
        .cmsg_len = CMSG_LEN(sizeof(int)), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
    memcpy(CMSG_DATA(&parcel.header), &descriptor, sizeof descriptor);
    struct msghdr message = {.msg_iov = &(struct iovec){(void *)bytes, count},
                             .msg_iovlen = 1,
                             .msg_control = &parcel,
                             .msg_controllen = sizeof parcel};
    return sendmsg(socket, &message, MSG_NOSIGNAL) == (ssize_t)count;
}

int receive_descriptor(int socket, void *bytes, size_t count)
{
    DescriptorParcel parcel;
    struct msghdr message = {.msg_iov = &(struct iovec){bytes, count},
                             .msg_iovlen = 1,
                             .msg_control = &parcel,
                             .msg_controllen = sizeof parcel};
    int descriptor = -1;
    if (recvmsg(socket, &message, MSG_WAITALL) == (ssize_t)count && CMSG_FIRSTHDR(&message))
        memcpy(&descriptor, CMSG_DATA(&parcel.header), sizeof descriptor);
    return descriptor;
}

struct timespec modified_at(const struct stat *status)
{
#ifdef __APPLE__
    return status->st_mtimespec;
#else
    return status->st_mtim;
#endif
}

void alarm_raise(const Alarm *alarm)
{
    if (write(alarm->other_end, &(uint64_t){1}, sizeof(uint64_t)) < 0)
        return; /* a full pipe wakes its reader all the same */
}

bool alarm_take(const Alarm *alarm)
{
    bool raised = false;
    for (char drained[256]; read(alarm->descriptor, drained, sizeof drained) > 0;)
        raised = true;
    return raised;
}

void alarm_close(const Alarm *alarm)
{
    close(alarm->descriptor);
    if (alarm->other_end != alarm->descriptor)
        close(alarm->other_end);
}

#if LINUX_FORM

#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <sys/eventfd.h>

enum { BACKGROUND_NICENESS = 19 };

static int quota; /* set once */

/* Each line is "ID:CONTROLLERS:GROUP"; version 2 names no controller. */
static void find_quota(void)
{
    FILE *file = fopen("/proc/self/cgroup", "re");
    for (char line[1024]; file && !quota && fgets(line, sizeof line, file);) {
        line[strcspn(line, "\n")] = '\0';
        const char *group = strstr(line, ":/");
        if (group && strstr(line, "::/"))
            quota = cgroup_cores("/sys/fs/cgroup", group + 1);
        else if (group && (strstr(line, ":cpu:") || strstr(line, ":cpu,")))
            quota = cgroup_cores("/sys/fs/cgroup/cpu", group + 1);
    }
    if (file)
        fclose(file);
}

int platform_cores(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_quota);
    cpu_set_t allowed;
    int cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
    return quota && quota < cores ? quota : cores;
}

void platform_yield_priority(void)
{
    setpriority(PRIO_PROCESS, (id_t)gettid(), BACKGROUND_NICENESS);
    pthread_setschedparam(pthread_self(), SCHED_BATCH, &(struct sched_param){0});
}

void sort_with(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context)
{
    qsort_r(items, count, size, compare, context);
}

const char *find_last_byte(const char *bytes, size_t count, char wanted)
{
    return memrchr(bytes, wanted, count);
}

const char *find_bytes(const char *bytes, size_t count, const char *wanted)
{
    return memmem(bytes, count, wanted, strlen(wanted));
}

const char *find_caseless(const char *text, const char *wanted)
{
    return strcasestr(text, wanted);
}

Alarm alarm_open(void)
{
    int descriptor = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC);
    if (descriptor < 0)
        abort();
    return (Alarm){descriptor, descriptor};
}

void wait_readable(const int *descriptors, int count, double seconds, const sigset_t *mask)
{
    struct pollfd sources[MAX_AWAITED];
    for (int i = 0; i < count; i++)
        sources[i] = (struct pollfd){descriptors[i], POLLIN, 0};
    struct timespec timeout = duration(seconds);
    ppoll(sources, (nfds_t)count, seconds < 0 ? NULL : &timeout, mask);
}

#else

#include <strings.h>
#include <sys/select.h>

int platform_cores(void)
{
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (int)online : 1;
}

/* POSIX lowers only a whole process, which would slow the keys with the work. */
void platform_yield_priority(void)
{
}

typedef struct {
    int (*compare)(const void *a, const void *b, void *context);
    void *context;
} Comparison;

static _Thread_local Comparison comparison;

static int compare_in_context(const void *a, const void *b)
{
    return comparison.compare(a, b, comparison.context);
}

void sort_with(void *items, size_t count, size_t size,
               int (*compare)(const void *a, const void *b, void *context), void *context)
{
    Comparison outer = comparison;
    comparison = (Comparison){compare, context};
    qsort(items, count, size, compare_in_context);
    comparison = outer;
}

const char *find_last_byte(const char *bytes, size_t count, char wanted)
{
    while (count-- > 0)
        if (bytes[count] == wanted)
            return bytes + count;
    return NULL;
}

const char *find_bytes(const char *bytes, size_t count, const char *wanted)
{
    for (size_t length = strlen(wanted), at = 0; at + length <= count; at++)
        if (memcmp(bytes + at, wanted, length) == 0)
            return bytes + at;
    return NULL;
}

const char *find_caseless(const char *text, const char *wanted)
{
    for (size_t length = strlen(wanted); strncasecmp(text, wanted, length) != 0; text++)
        if (!*text)
            return NULL;
    return text;
}

Alarm alarm_open(void)
{
    int ends[2];
    if (pipe(ends) != 0)
        abort();
    for (int i = 0; i < 2; i++) {
        fcntl(ends[i], F_SETFL, O_NONBLOCK);
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    }
    return (Alarm){ends[0], ends[1]};
}

void wait_readable(const int *descriptors, int count, double seconds, const sigset_t *mask)
{
    fd_set readable;
    FD_ZERO(&readable);
    int end = 0;
    for (int i = 0; i < count; i++) {
        if (descriptors[i] >= 0 && descriptors[i] < FD_SETSIZE) {
            FD_SET(descriptors[i], &readable);
            end = descriptors[i] < end ? end : descriptors[i] + 1;
        }
    }
    struct timespec timeout = duration(seconds);
    pselect(end, &readable, NULL, NULL, seconds < 0 ? NULL : &timeout, mask);
}

#endif
