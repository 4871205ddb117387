/* What the pages need to know of the reports that list words. */
#ifndef TUI_REPORTS_LISTINGS_H
#define TUI_REPORTS_LISTINGS_H

enum { MAX_ARRAY_COLUMNS = 256 }; /* of a standard array */

#endif
