#include "tui/manual/manual.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "engine/base/platform.h"
#include "tui/manual/help_files.h"

enum { MATCHES_PER_PAGE = 4, EXCERPT_BYTES = 110 };

const char *manual_topic(int index)
{
    const HelpFile *page = HELP_FILES;
    while (page->name && (strchr(page->name, '/') || index-- > 0))
        page++;
    return page->name;
}

const char *manual_page(const char *name)
{
    const HelpFile *page = HELP_FILES;
    while (page->name && strcmp(page->name, name) != 0)
        page++;
    return page->text;
}

void text_add_table_cell(Text *out, const char *text)
{
    for (; *text; text++)
        text_printf(out, "%s%c", *text == '|' ? "\\" : "", *text);
}

static void add_excerpt(Text *out, const char *line, const char *match)
{
    const char *at =
        match - line > EXCERPT_BYTES / 2 ? strchr(match - EXCERPT_BYTES / 2, ' ') : line;
    at = at && at <= match ? skip_any(at, " #|-") : match;
    for (const char *start = at; *at && *at != '\n' && (at - start < EXCERPT_BYTES || *at != ' ');
         at++)
        if (!is_one_of(*at, "`*\\[]"))
            text_add_char(out, *at);
}

bool manual_search(Text *out, const char *phrase)
{
    bool found = false;
    for (int i = 0; manual_topic(i); i++) {
        const char *text = manual_page(manual_topic(i)), *match = find_caseless(text, phrase);
        for (int shown = 0; match && shown < MATCHES_PER_PAGE;
             shown++, match = find_caseless(line_end(match), phrase)) {
            if (!found)
                text_add(out, "# Search results\n\n");
            found = true;
            const char *line = match;
            while (line > text && line[-1] != '\n')
                line--;
            text_printf(out, "- [%s](%s.md#", manual_topic(i), manual_topic(i));
            for (const char *at = phrase; *at && !is_one_of(*at, "()"); at++)
                text_add_char(out, (char)(*at == ' ' ? '-' : *at));
            text_add(out, "): ");
            add_excerpt(out, line, match);
            text_add_char(out, '\n');
        }
    }
    return found;
}
