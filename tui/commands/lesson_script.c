#include "tui/commands/lesson_script.h"

#include "tui/commands/table.h"
#include "tui/language/script.h"
#include "tui/manual/lesson.h"

void lesson_commands_to(Text *commands, const char *markdown, int index)
{
    Text earlier = {0}, statement = {0};
    for (int before = 0; before < index; before++) {
        LessonStep step = lesson_step(markdown, before);
        text_printf(&earlier, "%s%s\n", text_string(&step.commands), text_string(&step.solution));
        lesson_step_clear(&step);
    }
    text_add(commands, "workspace 1\n");
    for (Script script = {.at = text_string(&earlier)};
         script_next(&script, &statement, NULL) == SCRIPT_STATEMENT;)
        if (!command_of(statement.bytes) || command_of(statement.bytes)->kind != REPORTS)
            text_printf(commands, "%s\n", statement.bytes);
    LessonStep step = lesson_step(markdown, index);
    text_add(commands, text_string(&step.commands));
    lesson_step_clear(&step);
    text_clear(&earlier);
    text_clear(&statement);
}

void lesson_from_commands(Text *markdown, const char *commands)
{
    Text statement = {0};
    int steps = 0;
    bool showed = true; /* a step ends with the view commands that follow its edits */
    text_add(markdown, "# A recorded lesson\n");
    for (Script script = {.at = commands};
         script_next(&script, &statement, NULL) == SCRIPT_STATEMENT;) {
        bool shows = command_of(statement.bytes) && command_of(statement.bytes)->kind == SHOWS;
        if (showed && (!shows || steps == 0)) {
            steps++;
            text_printf(markdown, "%s\n## Step %d\n\nSay here what to look at.\n\n```whamlab\n",
                        steps > 1 ? "```\n" : "", steps);
        }
        showed = shows;
        text_printf(markdown, "%s\n", statement.bytes);
    }
    text_add(markdown, steps ? "```\n" : "");
    text_clear(&statement);
}
