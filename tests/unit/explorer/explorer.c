/* The explorer without a terminal. These tests also serve under ASan and ThreadSanitizer. */
#include "tui/explorer/explorer.h"
#include "tests/unit/support.h"
#include "tui/commands/table.h"
#include "tui/views/view_table.h"
#include "tui/workspace/query_weights.h"
#include "tui/workspace/snapshot.h"

typedef struct {
    Workspace workspace;
    Explorer explorer;
} Rig;

static int open_rig(void **state)
{
    Rig *rig = *state = NEW(Rig, 1);
    workspace_init(&rig->workspace, COMMANDS, views_display());
    explorer_init(&rig->explorer, &rig->workspace);
    return 0;
}

static int close_rig(void **state)
{
    Rig *rig = *state;
    explorer_clear(&rig->explorer);
    workspace_clear(&rig->workspace);
    free(rig);
    return 0;
}

/* The caller clears the text. */
static Text draw(Rig *rig, int width, int height, bool ascii)
{
    Canvas canvas = canvas_new(width, height, ascii, ascii);
    Text screen = {0};
    explorer_update(&rig->explorer);
    explorer_draw(&rig->explorer, &canvas, NULL);
    canvas_to_text(&canvas, &screen);
    canvas_clear(&canvas);
    for (const unsigned char *at = (const unsigned char *)screen.bytes; *at; at++)
        assert_true((*at >= ' ' || *at == '\n') && (!ascii || *at < 0x7F));
    return screen;
}

static void press(Rig *rig, const char *keys, const char *expected)
{
    for (bool last = false; !last; keys += !last) {
        last = !*keys;
        for (bool busy = true; busy;) {
            Text screen = draw(rig, 100, 30, false);
            if ((busy = jobs_activity(rig->workspace.jobs).label != NULL))
                jobs_wait(rig->workspace.jobs, 1);
            else if (last && !strstr(screen.bytes, expected))
                fail_msg("`%s` is not on the screen:\n%s", expected, screen.bytes);
            text_clear(&screen);
        }
        if (!last)
            explorer_key(&rig->explorer, (Key)*keys);
    }
}

TEST_WITH(a_change_of_lambda_never_enumerates_again, open_rig, close_rig)
{
    Rig *rig = *state;
    explorer_run(
        &rig->explorer,
        "blocks 4 4; lambda 1 2; matrix 10000111/01001011/00101101/00011110; view spectrum");
    press(rig, "", "d_λ = 5");
    assert_int_equal(jobs_count(rig->workspace.jobs, ENUMERATION_LABEL), 1);
    press(rig, "\t\t\t\t+", "d_λ = 6");
    press(rig, "+u", "d_λ = 6");
    press(rig, "--", "d = 4");
    assert_int_equal(jobs_count(rig->workspace.jobs, ENUMERATION_LABEL), 1);
}

TEST_WITH(each_view_answers_its_keys, open_rig, close_rig)
{
    Rig *rig = *state;
    explorer_run(&rig->explorer, "code hamming 3");
    press(rig, "", "perfect");
    press(rig, "5", "✓ corrected");
    press(rig, "!", "✗");
    press(rig, "v", "d = ?");
    press(rig, "vCmmmC ", "✓ 1 erased");
    press(rig, "...", "✗ 4 erased");
    press(rig, "M ", "■    ");
    press(rig, "1p\t\t+", "Pinned: n = 7");
    press(rig, "p/levels\r ", "the outer distance of level 1 must lie between 1 and the 1 block");
    press(rig, "L\r", "1/");
    press(rig, "NNB", "2/");
    press(rig, "]", "A again");
}

TEST_WITH(an_export_keeps_to_the_page_that_it_was_asked_on, open_rig, close_rig)
{
    Rig *rig = *state;
    explorer_run(&rig->explorer, "code golay; view spectrum; export plot -");
    assert_true(rig->explorer.waiting.length > 0);
    explorer_key(&rig->explorer, '4');
    press(rig, "", "1288");
    press(rig, "\x1b", "Largest k");
    explorer_run(&rig->explorer, "code qr 17; view weighted; export plot -");
    explorer_run(&rig->explorer, "code hamming 3");
    press(rig, "", "[17, 9] code");
}

static const char *const STARTS[] = {
    "blocks 7 7; lambda 1 2; code best t 2",
    "q 4; blocks 3 3 3; lambda 3 1 2; code random 4",
    "code constantin-rao 3x3",
    "code panchenko 7",
    "q 256; code rs 3 9",
    "matrix 0000",
    "alphabet 6; matrix words 012/345/555",
    "code largest-constantin-rao 200",
    "blocks 40 40; code random 40",
    "code none",
    "blocks 3 3 3; code concatenated 2 3 2 1",
    "matrix 1",
};

static Key random_key(Random *random)
{
    static const char often[] = "1234567oo.mmmM++--\t\t\r \x1b\x1b";
    int kind = random_below(random, 4);
    if (kind == 0)
        return (Key)random_between(random, K_UP, K_WORD_RIGHT);
    return kind == 1 ? (Key)random_between(random, 1, 0x7F)
                     : (Key)often[random_below(random, (int)sizeof often - 1)];
}

/* Whatever the keys did, the state can be saved, and restoring it gives the same file. */
static void check_snapshot(Rig *rig)
{
    Query query = context_query(&rig->explorer.context);
    Text saved = {0}, statement = {0};
    snapshot_write(&saved, &query, &rig->workspace.settings);
    Workspace other;
    workspace_init(&other, COMMANDS, views_display());
    for (Script script = {.at = saved.bytes};
         script_next(&script, &statement, NULL) == SCRIPT_STATEMENT;) {
        Reply reply = reply_new();
        if (command_run_to_end(&other, statement.bytes, FROM_WORKSPACE, &reply) != OUTCOME_DONE)
            fail_msg("%s in\n%s", reply.error.message, saved.bytes);
        reply_clear(&reply);
    }
    assert_memory_equal(&other.state.trial, &query.state->trial, sizeof(Trial));
    assert_memory_equal(&other.state.space, &query.state->space, sizeof(Space));
    assert_true(settings_equal(&other.settings, &rig->workspace.settings));
    assert_true(knobs_equal(&other.state.knobs, &query.state->knobs));
    workspace_clear(&other);
    text_clear(&saved);
    text_clear(&statement);
}

TEST_WITH(random_keys_while_jobs_run_break_nothing, open_rig, close_rig)
{
    Rig *rig = *state;
    const char *seed = getenv("WHAMLAB_TEST_SEED");
    Random random = {seed ? strtoull(seed, NULL, 10) : 27};
    for (int start = 0; start < COUNT_OF(STARTS); start++) {
        explorer_runf(&rig->explorer, "reset; %s", STARTS[start]);
        for (int i = 0; i < 250; i++) {
            if (random_below(&random, 30) == 0)
                explorer_click(&rig->explorer, random_below(&random, 80),
                               random_below(&random, 24));
            else
                explorer_key(&rig->explorer, random_key(&random));
            for (int frame = 0; frame < 2; frame++) {
                Text screen = draw(rig, PICK(&random, 1, 30, 47, 80, 80, 80, 200),
                                   PICK(&random, 1, 8, 13, 24, 24, 24, 50), i % 5 == 0);
                text_clear(&screen);
                if (frame == 0 && jobs_activity(rig->workspace.jobs).label)
                    jobs_wait(rig->workspace.jobs, 0.002);
            }
        }
        check_snapshot(rig);
    }
}
