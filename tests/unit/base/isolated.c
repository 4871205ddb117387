#include "engine/base/isolated.h"
#include "tests/unit/support.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

static void shout(const void *input, Text *output)
{
    for (const char *at = input; *at; at++)
        text_add_char(output, (char)(*at & ~0x20));
}

static void hoard(const void *input, Text *output)
{
    (void)input;
    for (;;)
        text_add_repeated(output, "sixteen  letters", 1 << 10);
}

static void break_down(const void *input, Text *output)
{
    (void)input;
    (void)output;
    raise(SIGKILL);
}

/* It holds a named pipe open, and never returns. */
static void linger(const void *path, Text *output)
{
    (void)output;
    if (open(path, O_WRONLY) >= 0)
        for (;;)
            pause();
}

TEST(an_isolated_function_returns_its_output_or_says_why_not)
{
    Text input = {0}, output = {0};
    text_add_repeated(&input, "abc", 1 << 18);
    assert_int_equal(isolated_run(hoard, &input, 0x1p24, NULL, &output), ISOLATED_OUTGROWN);
    assert_int_equal(isolated_run(break_down, &input, 0x1p24, NULL, &output), ISOLATED_BROKEN);
    assert_int_equal(isolated_run(shout, &input, 0x1p28, NULL, &output), ISOLATED_DONE);
    assert_int_equal(output.length, input.length);
    assert_string_equal(output.bytes + output.length - 4, "CABC");
    text_clear(&input);
    text_clear(&output);
}

typedef struct {
    Task task;
    Text path;
    IsolatedEnd end;
} Lingering;

static void *wait_for_lingering(void *opaque)
{
    Lingering *run = opaque;
    run->end = isolated_run(linger, &run->path, 0x1p28, &run->task, &(Text){0});
    return NULL;
}

TEST(a_cancelled_isolated_function_ends_with_its_process)
{
    char folder[] = "/tmp/whamlab-XXXXXX", byte = 0;
    Lingering run = {0};
    text_printf(&run.path, "%s/pipe", mkdtemp(folder));
    assert_int_equal(mkfifo(run.path.bytes, 0600), 0);
    pthread_t thread;
    assert_true(thread_start_unsignalled(&thread, wait_for_lingering, &run));
    int pipe = open(run.path.bytes, O_RDONLY);
    run.task.cancelled = true;
    pthread_join(thread, NULL);
    assert_int_equal(run.end, ISOLATED_CANCELLED);
    assert_int_equal(read(pipe, &byte, 1), 0); /* the end comes only once the writer is gone */
    close(pipe);
    unlink(run.path.bytes);
    rmdir(folder);
    text_clear(&run.path);
}
