#include "tui/reports/symmetry.h"

void text_add_order_factors(Text *text, const fmpz_t order)
{
    fmpz_t rest = {0}, factor = {0};
    fmpz_set(rest, order);
    for (int prime = 2, written = 0; prime <= MAX_LENGTH && !fmpz_is_one(rest); prime++) {
        fmpz_set_si(factor, prime);
        long power = fmpz_remove(rest, rest, factor);
        if (power > 0)
            text_printf(text, "%s%d", written++ ? "·" : "", prime);
        if (power > 1)
            text_printf(text, "^%ld", power);
    }
    fmpz_clear(rest);
    fmpz_clear(factor);
}

static json_t *json_targets(const Monomial *map)
{
    json_t *targets = json_array();
    for (int i = 0; i < map->n; i++)
        json_array_append_new(targets, json_integer(map->target[i] + 1));
    return targets;
}

static json_t *json_cycles(const Monomial *map)
{
    Text text = {0};
    text_add_monomial(&text, map);
    json_t *cycles = json_text(text_string(&text));
    text_clear(&text);
    return cycles;
}

static json_t *json_orbits(const Automorphisms *group)
{
    json_t *orbits = json_array();
    for (int orbit = 0; orbit < group->orbit_count; orbit++)
        json_array_append_new(orbits, json_array());
    for (int i = 0; i < group->n; i++)
        json_array_append_new(json_array_get(orbits, (size_t)group->orbit_of[i]),
                              json_integer(i + 1));
    return orbits;
}

static void note_orbits(Report *report, const Automorphisms *group)
{
    Text text = {0};
    for (int orbit = 0; orbit < group->orbit_count; orbit++) {
        for (int i = 0, written = 0; i < group->n; i++)
            if (group->orbit_of[i] == orbit)
                text_printf(&text, "%s%d", written++ ? " " : " {", i + 1);
        text_add_char(&text, '}');
    }
    report_note(report, "Orbits of positions:%s", text_string(&text));
    text_clear(&text);
}

#define SCALED_NOTE                                                                                \
    "In a cycle, 4×2 says that the symbol at position 4 is multiplied by 2 as it moves."

bool run_automorphisms(Call *call)
{
    const Automorphisms *group = args_end(call) ? ask_automorphisms(&call->query) : NULL;
    if (!group)
        return false;
    Report *report = call->report;
    bool linear = ask_code(&call->query)->kind == CODE_LINEAR, scaled = false;
    report_title(report, "The %s that keep the code and each position's λ",
                 linear && call->state.q > 2 ? "monomial maps" : "permutations");
    fmpz_t moves = {0};
    chain_order(moves, &group->chain);
    report_fact(report, "order", "order", json_count(&group->order));
    report_fact(report, "permutations", fmpz_equal(moves, &group->order) ? NULL : "permutations",
                json_count(moves));
    fmpz_clear(moves);
    report_fact(report, "transitivity", "transitivity",
                json_integer(automorphisms_transitivity(group)));
    report_fact(report, "orbits", NULL, json_orbits(group));
    static const Heading columns[] = {{"cycles", "generator"}, {"permutation"}, {"scales"}};
    report_columns(report, "generators", columns, 3);
    for (const Monomial *map = group->generators; map < group->generators + group->generator_count;
         map++) {
        scaled |= monomial_scales(map);
        if (report_row(report)) {
            report_cell(report, json_cycles(map));
            report_cell(report, json_targets(map));
            report_cell(report, json_word(map->scale, map->n));
        }
    }
    note_orbits(report, group);
    if (scaled)
        report_note(report, SCALED_NOTE);
    text_add(
        &report->explanation,
        "An automorphism moves the positions, each to one of the same λ, and for a linear code "
        "may scale them, so that codewords go to codewords. It then keeps the lightest words "
        "that span the code, or its dual, and so is a symmetry of the graph that joins those "
        "words to their symbols. Traces finds generators for that graph. Each is checked on the "
        "code, and the order is the product of the orbit lengths in a chain of stabilisers.");
    return true;
}

static void report_difference(Report *report, const Equivalence *found, const char *name)
{
    if (!*found->invariant) {
        report_fact(report, "invariant", NULL, json_null());
        report_note(report, "They agree in every figure that was compared, but their canonical "
                            "forms differ.");
        return;
    }
    report_fact(report, "invariant", NULL, json_text(found->invariant));
    report_fact(report, "values", NULL, json_pack("[ss]", found->values[0], found->values[1]));
    report_note(report, "They differ in %s: %s here, and %s in %s.", found->invariant,
                found->values[0], found->values[1], name);
}

static void note_isometry(Report *report, const Isometry *map)
{
    json_t *targets = json_array(), *renamings = json_array();
    Text text = {0};
    for (int i = 0; i < map->renaming.rows; i++) {
        const Symbol *names = matrix_row(&map->renaming, i);
        json_array_append_new(targets, json_integer(map->target[i] + 1));
        json_array_append_new(renamings, json_word(names, map->renaming.cols));
        text_printf(&text, "%s%d to %d", i ? "; " : "", i + 1, map->target[i] + 1);
        for (int s = 0, renamed = 0; s < map->renaming.cols; s++)
            if (names[s] != s)
                text_printf(&text, "%s %d→%d", renamed++ ? "" : " with", s, names[s]);
    }
    report_fact(report, "isometry", NULL,
                json_pack("{s:o,s:o}", "permutation", targets, "symbols", renamings));
    report_note(report,
                "But they are equivalent as the textbooks define it, where each position's symbols "
                "may also be renamed. This map has been checked: position %s.",
                text.bytes);
    text_clear(&text);
}

static void report_isometry(Call *call, const State *other, bool equivalent)
{
    Query own = query_aside(&call->query);
    const IsometryAnswer *answer = equivalent ? NULL : ask_isometry(&own, other);
    call->query.pending |= own.pending;
    report_fact(call->report, "isometric", "equivalent, renaming them too",
                equivalent || answer ? json_boolean(equivalent || answer->exists) : json_null());
    if (answer && answer->exists)
        note_isometry(call->report, &answer->map);
    else if (!equivalent && !answer && !own.pending)
        report_note(call->report, "Whether renaming the symbols would match them is not known: %s.",
                    own.error.message);
}

bool report_equivalence(Call *call, const State *other, const char *name)
{
    const Equivalence *found = ask_equivalence(&call->query, other);
    if (!found)
        return false;
    Report *report = call->report;
    const Monomial *map = found->relation == CODES_DIFFERENT ? NULL : &found->map;
    report_title(report, "This code and %s, under maps that keep each position's λ", name);
    bool lists = state_code_is_words(&call->state) || state_code_is_words(other);
    report_fact(report, "equivalent", lists ? "equivalent, keeping the symbols" : "equivalent",
                json_boolean(map));
    report_fact(report, "equal", map ? "equal" : NULL,
                json_boolean(found->relation == CODES_EQUAL));
    bool shown = found->relation == CODES_EQUIVALENT, scaled = shown && monomial_scales(map);
    report_fact(report, "permutation", shown ? "positions go to" : NULL,
                map ? json_targets(map) : json_null());
    report_fact(report, "scales", scaled ? "times" : NULL,
                json_word(map ? map->scale : NULL, found->map.n));
    report_fact(report, "cycles", shown ? "in cycles" : NULL, map ? json_cycles(map) : json_null());
    if (!map)
        report_difference(report, found, name);
    if (shown)
        report_note(report, "The map has been checked: it takes this code onto %s.", name);
    if (scaled)
        report_note(report, SCALED_NOTE);
    if (lists)
        report_isometry(call, other, map);
    return true;
}
