#include "engine/bounds/lp/glpk_guard.h"

#include <glpk.h>
#include <setjmp.h>
#include <stddef.h>

static void escape(void *target)
{
    longjmp(*(jmp_buf *)target, 1);
}

/* GLPK turns its output back on to report an error, so only a hook silences it for good. */
static int swallow(void *unused, const char *message)
{
    (void)unused;
    (void)message;
    return 1;
}

bool glpk_guarded(void (*work)(void *context), void *context)
{
    jmp_buf target;
    if (setjmp(target)) {
        glpk_release();
        return false;
    }
    glp_term_hook(swallow, NULL);
    glp_error_hook(escape, &target);
    work(context);
    glp_error_hook(NULL, NULL);
    return true;
}

void glpk_release(void)
{
    glp_free_env();
}
