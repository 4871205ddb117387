/* The conditions of a goal, and what decides each. */
#ifndef TUI_REPORTS_GOAL_CONDITIONS_H
#define TUI_REPORTS_GOAL_CONDITIONS_H

#include "tui/reports/properties.h"

/* What is known of a quantity, and the evidence for it, each as a clause. */
typedef struct {
    int lower, upper;
    Text is;         /* in place of "d is 4", or for a property that fails */
    Text why_so_low; /* a witness that it is at most `upper` */
} Finding;

/* A property counts as a quantity that is 0 or 1. */
typedef struct {
    const char *name; /* as typed, in lower case */
    const char *label;
    /* Fails, with the query's error, where there is no such quantity. */
    bool (*find)(Query *query, int which, Finding *finding);
    int which;
    bool is_property;
    bool of_block; /* its name is followed by a block's number, which becomes `which` */
} Quantity;

/* Ends with a NULL name. */
extern const Quantity QUANTITIES[];

#endif
