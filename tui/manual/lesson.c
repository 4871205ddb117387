#include "tui/manual/lesson.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"
#include "tui/manual/help_files.h"
#include "tui/manual/manual.h"
#include "tui/workspace/files.h"

#define FOLDER "lessons/"

/* The pages are named "lessons/N-NAME", where N gives their order. */
static const HelpFile *lesson_page(int index)
{
    const HelpFile *page = HELP_FILES;
    while (page->name && (!starts_with(page->name, FOLDER) || index-- > 0))
        page++;
    return page;
}

const char *lesson_name(int index)
{
    const char *name = lesson_page(index)->name;
    return name ? strchr(name, '-') + 1 : NULL;
}

bool lesson_find(Text *markdown, const char *name, Error *error)
{
    int index = 0;
    while (lesson_name(index) && strcmp(lesson_name(index), name) != 0)
        index++;
    if (lesson_name(index)) {
        text_add(markdown, lesson_page(index)->text);
    } else if (!file_exists(name)) {
        Text names = {0};
        for (int i = 0; lesson_name(i); i++)
            text_printf(&names, "%s%s", i ? ", " : "", lesson_name(i));
        error_set(error, "there is no lesson or file `%.100s`; the lessons are %s", name,
                  text_string(&names));
        text_clear(&names);
        return false;
    } else if (!file_read_text(markdown, name, error)) {
        return false;
    }
    return lesson_step_count(text_string(markdown)) > 0 ||
           FAIL(error, "%.100s has no step; each starts with a line like `## A heading`", name);
}

/* The next heading of a step at or after `line`, outside fenced blocks; or the end. */
static const char *find_step(const char *line)
{
    for (bool fenced = false; *line && (fenced || !starts_with(line, "## "));
         line = next_line(line))
        fenced ^= starts_with(line, "```");
    return line;
}

int lesson_step_count(const char *markdown)
{
    int count = 0;
    for (const char *line = find_step(markdown); *line; line = find_step(next_line(line)))
        count++;
    return count;
}

static void add_rest_of_line(Text *text, const char *at)
{
    text_add_bytes(text, at, (size_t)(line_end(at) - at));
}

void lesson_title(Text *title, const char *markdown)
{
    const char *line = skip_any(markdown, " \n");
    add_rest_of_line(title, starts_with(line, "# ") ? line + 2 : "Lesson");
}

/* Where the lines after this one go, if it opens one of our blocks. */
static Text *block_opened(LessonStep *step, const char *line)
{
    return starts_with(line, "```whamlab")    ? &step->commands
           : starts_with(line, "```goal")     ? &step->goal
           : starts_with(line, "```solution") ? &step->solution
                                              : NULL;
}

static void trim_newlines(Text *text)
{
    while (text->length && text->bytes[text->length - 1] == '\n')
        text_truncate(text, text->length - 1);
}

LessonStep lesson_step(const char *markdown, int index)
{
    LessonStep step = {0};
    const char *line = find_step(markdown);
    while (index-- > 0)
        line = find_step(next_line(line));
    add_rest_of_line(&step.heading, line + 3);
    const char *end = find_step(next_line(line));
    Text *block = NULL;
    for (line = skip_any(next_line(line), "\n"); line < end; line = next_line(line)) {
        if (block ? starts_with(line, "```") : block_opened(&step, line) != NULL) {
            block = block ? NULL : block_opened(&step, line);
        } else if (block != &step.goal) {
            text_add_bytes(block ? block : &step.text, line, (size_t)(next_line(line) - line));
        } else if (skip_blanks(line) < line_end(line)) {
            text_add(block, block->length ? ", " : "goal ");
            add_rest_of_line(block, line);
        }
    }
    trim_newlines(&step.text);
    trim_newlines(&step.solution);
    return step;
}

void lesson_step_clear(LessonStep *step)
{
    text_clear(&step->heading);
    text_clear(&step->text);
    text_clear(&step->commands);
    text_clear(&step->goal);
    text_clear(&step->solution);
}
