#include "tui/explorer/palette.h"

#include "engine/base/alloc.h"
#include "engine/family_table.h"
#include "tui/commands/figures.h"
#include "tui/commands/table.h"
#include "tui/explorer/explorer.h"
#include "tui/language/script.h"
#include "tui/manual/lesson.h"
#include "tui/manual/manual.h"
#include "tui/views/view_table.h"
#include "tui/workspace/state_folder.h"

/* Keeps the pin and the named codes. */
#define TEXTBOOK_START                                                                             \
    "code none; q 2; blocks 1; lambda 1; alphabet q; channel auto; message clear; error clear; "   \
    "erase clear; blank 0 0; "

static MenuItem *add_item(Menu *menu, const char *group, const char *label, const char *detail)
{
    MenuItem *item = menu_add(menu);
    item->group = group;
    text_add(&item->label, label);
    text_add(&item->detail, detail);
    return item;
}

static void add_families(Context *context, Menu *menu, bool grouped)
{
    for (int i = 0; family_at(i); i++) {
        const Family *family = family_at(i);
        const char *textbook = family->textbook ? family->textbook : family->example,
                   *own = strstr(family->example, "code ");
        MenuItem *item =
            add_item(menu, grouped ? family->group : "Family", family->name, family->summary);
        text_printf(&item->command, TEXTBOOK_START "%s", textbook);
        if (command_would_succeed(context->workspace, own))
            text_add(&item->alternative, own);
    }
}

static void list_families(Context *context, Menu *menu)
{
    add_families(context, menu, true);
}

static void list_runs(Context *context, Menu *menu)
{
    (void)context;
    KeptRuns kept = kept_runs();
    for (size_t i = 0; i < kept.count; i++) {
        MenuItem *item = add_item(menu, NULL, "", "");
        text_add_run_time(&item->label, &kept.runs[i]);
        text_add_run_subject(&item->detail, &kept.runs[i]);
        text_add(&item->command, "load ");
        text_add_quoted(&item->command, kept.runs[i].path);
    }
    kept_runs_clear(&kept);
}

static void list_examples(Context *context, Menu *menu)
{
    (void)context;
    for (int i = 0; example_at(i); i++)
        text_printf(
            &add_item(menu, "Example", example_at(i)->name, example_at(i)->subject)->command,
            "example %s", example_at(i)->name);
    for (int i = 0; figure_at(i); i++)
        text_printf(
            &add_item(menu, "From the papers", figure_at(i)->name, figure_at(i)->subject)->command,
            "figure %s", figure_at(i)->name);
}

static void list_lessons(Context *context, Menu *menu)
{
    for (int i = 0; lesson_name(i); i++) {
        MenuItem *item = add_item(menu, "Lesson", lesson_name(i), "");
        Text lesson = {0};
        lesson_find(&lesson, lesson_name(i), NULL);
        lesson_title(&item->detail, text_string(&lesson));
        text_printf(&item->command, "lesson %s", lesson_name(i));
        text_clear(&lesson);
    }
    if (context->workspace->lesson.length)
        text_add(&add_item(menu, "Lesson", "off", "Close the lesson, and keep its state")->command,
                 "lesson off");
}

static void list_pages(Menu *menu)
{
    for (int p = 0; page_at(p); p++) {
        const Page *page = page_at(p);
        const Command *report = command_of(page->report);
        MenuItem *item = add_item(menu, view_at(view_of(page))->title, page->title,
                                  report ? report->summary : "");
        text_printf(&item->command, "view %s", page->word);
        item->favoured = true;
    }
}

static void add_saving(Menu *menu, const char *label, const char *detail, const char *command,
                       const char *stem, const char *ending)
{
    MenuItem *item = add_item(menu, "Save", label, detail);
    text_printf(&item->command, "%s %s.%s", command, stem, ending);
    item->opens_prompt = true;
    item->selected_word = 1 + (strchr(command, ' ') != NULL);
}

static void list_savings(Context *context, Menu *menu)
{
    const char *stem = context->page->word;
    if (context->place->has_chart || context->page->name_charts)
        add_saving(menu, "This chart", "for slides or a paper: .svg, .tex or .txt", "export chart",
                   stem, "svg");
    add_saving(menu, "This table", "for a spreadsheet or slides: .csv, .json, .tex or .txt",
               "export table", stem, "csv");
    if (state_code_is_words(context_state(context))) {
        add_saving(menu, "The words", ".txt or .csv", "export words", "words", "txt");
    } else {
        add_saving(menu, "Generator matrix G",
                   ".txt, .csv, .tex, .g, .sage, .magma, .m, .py or .mtx", "export generator", "G",
                   "txt");
        add_saving(menu, "Check matrix H", "the same, or .alist", "export check", "H", "txt");
    }
    add_saving(menu, "The workspace", "all of it, for `whamlab FILE` to open again", "save", "work",
               "wham");
}

static void list_everything(Context *context, Menu *menu)
{
    list_pages(menu);
    list_savings(context, menu);
    list_examples(context, menu);
    list_lessons(context, menu);
    add_families(context, menu, false);
    for (int i = 0; command_at(i); i++) {
        const Command *command = command_at(i);
        MenuItem *item =
            command->name ? add_item(menu, "Command", command->name, command->summary) : NULL;
        if (item) {
            item->opens_prompt = *command->arguments != '\0';
            text_printf(&item->command, "%s ", command->name);
        }
    }
    for (int i = 0; manual_topic(i); i++)
        text_printf(&add_item(menu, "Manual", manual_topic(i), "")->command, "help %s",
                    manual_topic(i));
}

static void add_search(Menu *menu)
{
    if (!menu->filter.length)
        return;
    MenuItem *item = add_item(menu, "Manual", "search", "Search the manual for these words");
    text_add(&item->command, "help ");
    text_add_quoted(&item->command, menu->filter.bytes);
}

void choose_family(Context *context, Key key)
{
    (void)key;
    static const Chooser chooser = {"Families, each in its textbook space", list_families};
    context->host->choose(context, &chooser);
}

void choose_example(Context *context, Key key)
{
    (void)key;
    static const Chooser chooser = {"Examples", list_examples};
    context->host->choose(context, &chooser);
}

void choose_run(Context *context, Key key)
{
    (void)key;
    static const Chooser chooser = {"The states of recent runs", list_runs};
    context->host->choose(context, &chooser);
    if (!explorer_of(context)->chooser)
        context_say(context, STYLE_PLAIN, "no run has left a state yet");
}

void choose_saving(Context *context, Key key)
{
    (void)key;
    static const Chooser chooser = {"Save; the file's ending picks the form", list_savings};
    context->host->choose(context, &chooser);
}

void choose_lesson(Context *context, Key key)
{
    (void)key;
    static const Chooser chooser = {"Lessons", list_lessons};
    context->host->choose(context, &chooser);
}

void choose_anything(Context *context, Key key)
{
    (void)key;
    static const Chooser chooser = {"Find a page, example, lesson, family or command",
                                    list_everything, false, add_search};
    context->host->choose(context, &chooser);
}
