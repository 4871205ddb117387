#include "tui/term/screen.h"

#include <curses.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "engine/base/alloc.h"
#include "tui/plot/palette.h"

#define PASTE_ON "\033[?2004h"
#define PASTE_OFF "\033[?2004l"
#define MOUSE_OFF "\033[?1006;1000l"

enum { ESCAPE_DELAY_MS = 25, MAX_SIDE = 1000 };

static SCREEN *screen;
static struct termios original_modes;
static char restoring_codes[256];
static bool coloured, understands_modes;

static void send(const char *codes)
{
    if (write(STDOUT_FILENO, codes, strlen(codes)) < 0)
        return; /* the terminal is gone, which the input side reports */
}

/* Eight colours cannot keep each to one meaning, so data there has none, and goes by its marks. */
static short basic_colour(Style colour)
{
    static const short blocks[] = {COLOR_CYAN, COLOR_YELLOW, COLOR_MAGENTA};
    if (colour >= COLOUR_BLOCK && colour < COLOUR_SERIES)
        return blocks[(colour - COLOUR_BLOCK) % COUNT_OF(blocks)];
    return (short)(colour == COLOUR_GOOD ? COLOR_GREEN : colour == COLOUR_BAD ? COLOR_RED : -1);
}

/* Some terminals take 0xRRGGBB in place of an index. */
static int terminal_colour(int index)
{
    return index < 0 || COLORS < 1 << 24 ? index : (int)palette_rgb(index);
}

static int pair_for(Style style)
{
    if (!coloured || !(style & STYLE_COLOUR || style >> STYLE_BACKGROUND_SHIFT))
        return 0;
    int pair = COLORS < 256 ? alloc_pair(basic_colour(style & STYLE_COLOUR), -1)
                            : alloc_pair(terminal_colour(palette_front(style)),
                                         terminal_colour(palette_back(style)));
    return MAX(pair, 0);
}

static void start_colours(void)
{
    const char *no_color = getenv("NO_COLOR");
    coloured = has_colors() && !(no_color && *no_color) && start_color() == OK &&
               use_default_colors() == OK;
}

static const char *capability(const char *name)
{
    const char *codes = tigetstr(name);
    return codes && (intptr_t)codes != -1 && !strchr(codes, '$') ? codes : "";
}

bool screen_open(Error *error)
{
    if (!isatty(STDOUT_FILENO) || tcgetattr(STDIN_FILENO, &original_modes) != 0)
        return FAIL(error, "the explorer needs a terminal; use --batch for scripts");
    screen = newterm(NULL, stdout, stdin);
    if (screen && !tigetstr("cup"))
        screen_close();
    if (!screen)
        return FAIL(error,
                    "this terminal (TERM=%.40s) cannot show the explorer; set TERM, or use --batch",
                    getenv("TERM") ? getenv("TERM") : "");
    raw();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    typeahead(-1);
    set_escdelay(ESCAPE_DELAY_MS);
    mouseinterval(0);
    mousemask(BUTTON1_PRESSED | BUTTON1_RELEASED | BUTTON1_CLICKED | BUTTON4_PRESSED |
                  BUTTON5_PRESSED,
              NULL);
    start_colours();
    understands_modes = starts_with(tigetstr("cup"), "\033[");
    snprintf(restoring_codes, sizeof restoring_codes, "%s%s%s%s%s",
             understands_modes ? PASTE_OFF MOUSE_OFF : "", capability("sgr0"), capability("cnorm"),
             capability("rmkx"), capability("rmcup"));
    send(understands_modes ? PASTE_ON : "");
    return true;
}

static void leave_screen(void)
{
    send(understands_modes ? PASTE_OFF : "");
    endwin();
}

void screen_close(void)
{
    leave_screen();
    delscreen(screen);
    screen = NULL;
}

void screen_abandon(void)
{
    send(restoring_codes);
    tcsetattr(STDIN_FILENO, TCSANOW, &original_modes);
}

Canvas screen_canvas(bool ascii)
{
    Canvas canvas = canvas_new(CLAMP(COLS, 1, MAX_SIDE), CLAMP(LINES, 1, MAX_SIDE), ascii,
                               !coloured || COLORS < 256);
    canvas.raises = !ascii && !starts_with(termname(), "linux"); /* whose fonts lack most of them */
    return canvas;
}

static void show_cell(const Cell *cell, int x, int y)
{
    bool unlit = (cell->style & STYLE_COLOUR) == COLOUR_CHANGE && (!coloured || COLORS < 256);
    attr_t attributes =
        (cell->style & STYLE_BOLD ? A_BOLD : 0) |
        (cell->style & STYLE_REVERSE && !unlit ? A_REVERSE : 0) |
        (cell->style & STYLE_UNDERLINE || (unlit && !(cell->style & STYLE_REVERSE)) ? A_UNDERLINE
                                                                                    : 0);
    int pair = pair_for(cell->style);
    cchar_t character;
    setcchar(&character, (wchar_t[]){(wchar_t)cell->glyph, 0}, attributes, 0, &pair);
    mvadd_wch(y, x, &character);
}

void screen_show(const Canvas *canvas, int cursor_x, int cursor_y)
{
    erase();
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++) {
            const Cell *cell = &canvas->cells[y * canvas->width + x];
            if (cell->glyph && (cell->glyph != ' ' || cell->style >= COLOUR_CHANGE))
                show_cell(cell, x, y);
        }
    }
    curs_set(cursor_x >= 0);
    move(MAX(cursor_y, 0), MAX(cursor_x, 0));
    refresh();
}

void screen_reset(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term(size.ws_row, size.ws_col);
    clearok(curscr, TRUE);
}

void screen_suspend(void)
{
    leave_screen();
    struct sigaction usual = {.sa_handler = SIG_DFL}, ours;
    sigaction(SIGTSTP, &usual, &ours);
    kill(0, SIGTSTP); /* the whole job, as the terminal would: `make run` must stop too */
    sigaction(SIGTSTP, &ours, NULL);
    refresh();
    send(understands_modes ? PASTE_ON : "");
    screen_reset();
}
