/* The figures and tables of the papers, each as the commands that set it up. */
#ifndef TUI_COMMANDS_FIGURES_H
#define TUI_COMMANDS_FIGURES_H

/* The name of the figure at `index`, or NULL past the last. */
const char *figure_name(int index);

#endif
