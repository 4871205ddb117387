#include "engine/base/isolated.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine/base/alloc.h"
#include "engine/base/platform.h"

enum { POLL_MILLISECONDS = 10, PIECE_BYTES = 1 << 16 };

typedef struct {
    IsolatedFunction *function;
    size_t input_bytes;
    double most_bytes;
} Order;

/* The reply starts with the length of the output, or with this. */
static const size_t OUTGROWN = SIZE_MAX;

static int orders = -1; /* the socket to the idle process */
static pid_t idler;
static pthread_mutex_t ordering = PTHREAD_MUTEX_INITIALIZER;

/* In a worker, for its signal handler. */
static int caller;
static double ceiling;

static bool send_all(int socket, const void *bytes, size_t count)
{
    for (const char *at = bytes; count > 0;) {
        ssize_t sent = send(socket, at, count, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        at += MAX(sent, 0);
        count -= (size_t)MAX(sent, 0);
    }
    return true;
}

/* Appends `count` bytes. False at an early end, or once the task is cancelled. */
static bool receive_all(int socket, Text *text, size_t count, Task *task)
{
    while (count > 0 && !task_cancelled(task)) {
        char piece[PIECE_BYTES];
        if (poll(&(struct pollfd){socket, POLLIN}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        ssize_t got = recv(socket, piece, MIN(count, sizeof piece), 0);
        if (got <= 0)
            return false;
        text_add_bytes(text, piece, (size_t)got);
        count -= (size_t)got;
    }
    return count == 0;
}

static void end_outgrown(void)
{
    send(caller, &OUTGROWN, sizeof OUTGROWN, MSG_NOSIGNAL);
    _exit(1);
}

/* The caller sends nothing more, so a readable socket is one that it has closed. */
static void watch(int signal)
{
    (void)signal;
    int kept = errno;
    if (poll(&(struct pollfd){caller, POLLIN}, 1, 0) > 0)
        _exit(1);
    if (platform_peak_bytes() > ceiling)
        end_outgrown();
    errno = kept;
}

static void work(const Order *order)
{
    Text input = {0}, output = {0};
    alloc_on_failure(end_outgrown);
    atexit(end_outgrown); /* as a library ends when it gets no memory */
    if (!receive_all(caller, &input, order->input_bytes, NULL))
        return;
    ceiling = platform_peak_bytes() + order->most_bytes;
    sigset_t alarm;
    sigemptyset(&alarm);
    sigaddset(&alarm, SIGALRM);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = watch, .sa_flags = SA_RESTART}, NULL);
    struct timeval often = {0, 1000 * POLL_MILLISECONDS};
    setitimer(ITIMER_REAL, &(struct itimerval){often, often}, NULL);
    sigprocmask(SIG_UNBLOCK, &alarm, NULL);
    order->function(input.bytes, &output);
    sigprocmask(SIG_BLOCK, &alarm, NULL);
    if (send_all(caller, &output.length, sizeof output.length))
        send_all(caller, output.bytes, output.length);
}

/* It lets go of the terminal and of pipes, and leaves signals to the program. */
static void idle(int socket)
{
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, NULL);
    signal(SIGCHLD, SIG_IGN); /* so that workers need no waiting for */
    for (int nowhere = open("/dev/null", O_RDWR), stream = 0; stream <= STDERR_FILENO; stream++)
        if (stream != socket)
            dup2(nowhere, stream);
    for (Order order; (caller = receive_descriptor(socket, &order, sizeof order)) >= 0;
         close(caller)) {
        if (fork() == 0) {
            close(socket);
            work(&order);
            _exit(0);
        }
    }
}

static void dismiss(void)
{
    close(orders);
    waitpid(idler, NULL, 0);
}

static void start_once(void)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return;
    if ((idler = fork()) == 0) {
        close(ends[0]);
        idle(ends[1]);
        _exit(0);
    }
    close(ends[1]);
    orders = fcntl(ends[0], F_DUPFD_CLOEXEC, STDERR_FILENO + 1); /* even if a stream is closed */
    close(ends[0]);
    if (idler > 0)
        atexit(dismiss);
}

void isolated_start(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_once);
}

IsolatedEnd isolated_run(IsolatedFunction *function, const Text *input, double most_bytes,
                         Task *task, Text *output)
{
    isolated_start();
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return ISOLATED_BROKEN;
    pthread_mutex_lock(&ordering);
    bool ordered = send_descriptor(orders, ends[1], &(Order){function, input->length, most_bytes},
                                   sizeof(Order));
    pthread_mutex_unlock(&ordering);
    close(ends[1]);
    Text head = {0};
    size_t length = 0;
    bool answered = ordered && send_all(ends[0], input->bytes, input->length) &&
                    receive_all(ends[0], &head, sizeof length, task);
    if (answered)
        memcpy(&length, head.bytes, sizeof length);
    IsolatedEnd end = answered && length == OUTGROWN                           ? ISOLATED_OUTGROWN
                      : answered && receive_all(ends[0], output, length, task) ? ISOLATED_DONE
                      : task_cancelled(task)                                   ? ISOLATED_CANCELLED
                                                                               : ISOLATED_BROKEN;
    close(ends[0]);
    text_clear(&head);
    return end;
}
