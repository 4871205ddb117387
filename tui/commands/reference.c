#include "tui/commands/reference.h"

#include "engine/family_table.h"
#include "tui/commands/table.h"
#include "tui/manual/manual.h"

static void add_row(Text *out, const char *usage, const char *summary)
{
    text_add(out, "| `");
    text_add_table_cell(out, usage);
    text_add(out, "` | ");
    text_add_table_cell(out, summary);
    text_add(out, " |\n");
}

void manual_list_commands(Text *out)
{
    for (int i = 0; command_at(i); i++) {
        const Command *command = command_at(i);
        if (!command->name) {
            text_printf(out, "%s## %s\n\n| command | what it does |\n|---|---|\n", i ? "\n" : "",
                        command->summary);
            continue;
        }
        Text usage = {0};
        text_printf(&usage, "%s%s%s", command->name, *command->arguments ? " " : "",
                    command->arguments);
        add_row(out, usage.bytes, command->summary);
        text_clear(&usage);
    }
}

void manual_list_families(Text *out)
{
    text_add(out, "| `code ...` | what it builds |\n|---|---|\n");
    for (int i = 0; family_at(i); i++) {
        Text usage = {0};
        text_add_family_usage(&usage, family_at(i));
        add_row(out, usage.bytes, family_at(i)->summary);
        text_clear(&usage);
    }
}

bool manual_lookup(Text *out, const char *topic)
{
    const Command *command = command_find(topic);
    const Family *family = family_find(topic);
    const char *page = manual_page(topic);
    if (page)
        text_printf(out, "%s%s", page, command || family ? "\n" : "");
    if (command)
        text_printf(
            out, "## The command\n\n`%s%s%s`\n\n%s See also the [list of commands](commands.md).\n",
            command->name, *command->arguments ? " " : "", command->arguments, command->summary);
    if (family) {
        text_add(out, "## The family\n\n`code ");
        text_add_family_usage(out, family);
        text_printf(out, "` builds %s. Try `%s`, or see all the [families](families.md).\n",
                    family->summary, family->example);
    }
    return page || command || family || (*topic && manual_search(out, topic));
}
