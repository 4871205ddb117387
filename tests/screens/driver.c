/* The explorer without a terminal: takes steps, and prints the screen after each once all work has
 * ended. Usage: screen-driver [--ascii] [--svg] [--light] [--sheet] [--size 80x24] STEP...
 *
 * A step is a colon and commands, or keys separated by spaces, or "-" to look only. With --sheet it
 * prints, after the last step, one SVG picture of every page. */
#include <locale.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/base/isolated.h"
#include "tests/screens/photograph.h"
#include "tui/commands/table.h"
#include "tui/explorer/explorer.h"
#include "tui/views/view_table.h"

enum { SHEET_COLUMNS = 150 };

typedef struct {
    Workspace workspace;
    Explorer explorer;
    int width, height;
    bool as_svg, as_sheet, light;
} Driver;

/* Draws until no job runs; the caller clears the last frame. */
static Canvas settle(Driver *driver)
{
    for (;; jobs_wait(driver->workspace.jobs, 1)) {
        Canvas canvas = canvas_new(driver->width, driver->height, driver->workspace.ascii, false);
        canvas.raises = !canvas.ascii;
        explorer_update(&driver->explorer);
        explorer_draw(&driver->explorer, &canvas, NULL);
        if (!jobs_activity(driver->workspace.jobs).label)
            return canvas;
        canvas_clear(&canvas);
    }
}

static Key key_named(const char *name)
{
    static const struct {
        const char *name;
        Key key;
    } keys[] = {{"Tab", K_TAB},       {"BTab", K_BACK_TAB},    {"Enter", K_ENTER},
                {"Escape", K_ESCAPE}, {"BSpace", K_BACKSPACE}, {"Space", ' '},
                {"Up", K_UP},         {"Down", K_DOWN},        {"Left", K_LEFT},
                {"Right", K_RIGHT},   {"Home", K_HOME},        {"End", K_END},
                {"PgUp", K_PAGE_UP},  {"PgDn", K_PAGE_DOWN},   {"DC", K_DELETE}};
    for (int i = 0; i < COUNT_OF(keys); i++)
        if (strcmp(keys[i].name, name) == 0)
            return keys[i].key;
    return starts_with(name, "C-") ? CONTROL(name[2]) : utf8_next(&name);
}

static void wait_for_work(Driver *driver)
{
    Canvas canvas = settle(driver);
    canvas_clear(&canvas);
}

static void take_step(Driver *driver, char *step)
{
    if (*step == ':') {
        explorer_run_typed(&driver->explorer, step + 1);
        return;
    }
    if (*step == '<') { /* a paste, with | for each line end */
        for (char *bar = step; (bar = strchr(bar, '|'));)
            *bar = '\n';
        explorer_paste(&driver->explorer, step + 1);
        return;
    }
    if (strcmp(step, "-") == 0)
        return;
    for (char *rest = NULL, *name = strtok_r(step, " ", &rest); name;
         name = strtok_r(NULL, " ", &rest)) {
        wait_for_work(driver);
        explorer_key(&driver->explorer, key_named(name));
    }
}

static void print_screen(Driver *driver)
{
    Canvas canvas = settle(driver);
    Text text = {0};
    if (driver->as_svg)
        photograph(&text, &canvas, 1, 1, driver->light);
    else
        canvas_to_text(&canvas, &text);
    fputs(text.bytes, stdout);
    text_clear(&text);
    canvas_clear(&canvas);
}

static void print_sheet(Driver *driver)
{
    Canvas canvases[MAX_PAGES];
    int count = 0;
    for (; page_at(count); count++) {
        explorer_runf(&driver->explorer, "view %s", page_at(count)->word);
        text_truncate(&driver->explorer.message, 0);
        canvases[count] = settle(driver);
    }
    Text svg = {0};
    photograph(&svg, canvases, count, SHEET_COLUMNS / driver->width + 1, driver->light);
    fputs(text_string(&svg), stdout);
    text_clear(&svg);
    while (count > 0)
        canvas_clear(&canvases[--count]);
}

int main(int argc, char **argv)
{
    static Driver driver = {.width = 80, .height = 24};
    isolated_start();
    setlocale(LC_CTYPE, "C.UTF-8");
    workspace_init(&driver.workspace, COMMANDS, views_display());
    explorer_init(&driver.explorer, &driver.workspace);
    explorer_open_first_example(&driver.explorer);
    wait_for_work(&driver);
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--ascii") == 0) {
            driver.workspace.ascii = true;
        } else if (strcmp(argv[i], "--svg") == 0) {
            driver.as_svg = true;
        } else if (strcmp(argv[i], "--light") == 0) {
            driver.light = true;
        } else if (strcmp(argv[i], "--sheet") == 0) {
            driver.as_sheet = true;
        } else if (strcmp(argv[i], "--size") == 0 && i + 1 < argc) {
            char *cross = NULL;
            driver.width = (int)strtol(argv[++i], &cross, 10);
            driver.height = *cross ? (int)strtol(cross + 1, NULL, 10) : driver.height;
        } else if (driver.as_sheet) {
            take_step(&driver, argv[i]);
            wait_for_work(&driver);
        } else {
            if (!driver.as_svg)
                printf("$ %s\n", argv[i]);
            take_step(&driver, argv[i]);
            print_screen(&driver);
        }
    }
    if (driver.as_sheet)
        print_sheet(&driver);
    explorer_clear(&driver.explorer);
    workspace_clear(&driver.workspace);
    flint_cleanup();
    return 0;
}
