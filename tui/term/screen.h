/* The terminal, through ncurses. There is one, so this module keeps its state itself. */
#ifndef TUI_TERM_SCREEN_H
#define TUI_TERM_SCREEN_H

#include "tui/plot/canvas.h"

bool screen_open(Error *error);
void screen_close(void);

/* A blank canvas of the terminal's size, which the caller clears. */
Canvas screen_canvas(bool ascii);

/* A negative `cursor_x` hides the cursor. */
void screen_show(const Canvas *canvas, int cursor_x, int cursor_y);

/* Takes the terminal's new size, and repaints all of it at the next screen_show(). */
void screen_reset(void);

/* Gives the terminal back, stops the process, and takes it again on continuing. */
void screen_suspend(void);

/* Safe in a signal handler: puts the terminal back as it was, for a process about to die. */
void screen_abandon(void);

#endif
