/* z-grower ROUNDS FILE grows the table of codes for the Z-channel. It draws a small group, takes
 * the orbits that are codes as weighted vertices, and runs a tabu search for an independent set.
 * All is seeded and counted in operations, and a longer run starts as a shorter. */
#include <limits.h>
#include <stdio.h>

#include "engine/base/alloc.h"
#include "engine/zchannel/z_table.h"

enum {
    MAX_T = 6,
    MAX_VERTICES = 6000,
    MAX_ORBIT = 2000,
    SAMPLE_DRAWS = 20000,
    SAMPLE_SIZE = 2500,
    CASE_WORK = 100000000,
    GLANCE_WORK = 4000000
};

/* By t. Past these, the constructions and the linear codes are out of the search's reach. */
static const int LONGEST[MAX_T + 1] = {0, 13, 18, 19, 23, 24, 24};

typedef struct {
    int n, count;
    char letters[MAX_Z_GENERATORS][MAX_Z_RECORD_LENGTH + 2];
    uint32_t images[MAX_Z_GENERATORS][3][256]; /* of each byte of a word */
} Group;

typedef struct {
    int t, count;
    uint32_t *words;
    int starts[MAX_VERTICES + 1];
    uint8_t *clashes[MAX_VERTICES]; /* each row is filled when first needed */
    int gains[MAX_VERTICES];  /* its size, less those of the chosen orbits that it clashes with */
    int barred[MAX_VERTICES]; /* until this step; INT_MAX while it is chosen */
    int chosen[MAX_VERTICES], chosen_count, size;
    int64_t work;
} Graph;

typedef struct {
    int size;
    Text line;
    Random random;
    int64_t credit;
    Group group; /* that gave it */
} Best;

static void add_generator(Group *group, const int *targets, bool complements)
{
    bool moves = complements;
    for (int i = 0; i < group->n; i++)
        moves |= targets[i] != i;
    if (!moves || group->count == MAX_Z_GENERATORS)
        return;
    for (int i = 0; i < group->n; i++) {
        group->letters[group->count][i] = (char)('a' + targets[i]);
        for (int byte = 0; byte < 256; byte++)
            group->images[group->count][i / 8][byte] |=
                (uint32_t)((byte >> i % 8 & 1) ^ complements) << targets[i];
    }
    group->letters[group->count++][group->n] = complements ? '~' : '\0';
}

/* Maps place x of each cycle to factor · x + shift, and turns the first `turned` cycles and the
 * first `swapped` of the positions left over. */
static void add_affine(Group *group, int length, int cycles, const int *map, bool complements)
{
    int factor = map[0], shift = map[1], turned = map[2], swapped = map[3],
        targets[MAX_Z_RECORD_LENGTH] = {0};
    for (int i = 0; i < group->n; i++) {
        int cycle = i / length, rest = i - cycles * length;
        if (rest >= 0)
            targets[i] = rest < swapped ? cycles * length + (rest + 1) % swapped : i;
        else
            targets[i] = (cycle + 1 == turned ? 0 : cycle + (cycle < turned)) * length +
                         (factor * (i % length) + shift) % length;
    }
    add_generator(group, targets, complements);
}

static int draw_unit(int modulus, Random *random)
{
    for (;;) {
        int unit = random_between(random, 1, modulus);
        for (int inverse = 1; inverse <= modulus; inverse++)
            if (unit * inverse % modulus == 1 % modulus)
                return unit;
    }
}

static void draw_group(Group *group, int n, Random *random)
{
    *group = (Group){.n = n};
    int length = random_between(random, 2, random_between(random, 3, n)), cycles = n / length;
    cycles -= cycles > 2 && !random_below(random, 4);
    int rest = n - cycles * length, shorter = random_between(random, 0, rest);
    add_affine(group, length, cycles,
               (int[]){1, 1, 0, shorter && length % shorter == 0 ? shorter : 0},
               !random_below(random, 8));
    for (int more = random_below(random, 3); more > 0; more--) {
        int map[4] = {draw_unit(length, random)};
        map[1] = random_below(random, 3) ? 0 : random_below(random, length);
        map[2] = random_below(random, 2) ? cycles - random_below(random, 2) : 0;
        map[3] = random_below(random, 2) ? random_between(random, 0, rest) : 0;
        add_affine(group, length, cycles, map, !random_below(random, 4));
    }
    if (!random_below(random, 3))
        add_affine(group, length, cycles, (int[]){1, 0, 0, 0}, true);
}

static bool clashes_with(uint32_t word, const uint32_t *others, int count, int t)
{
    int close = 0;
    for (int i = 0; i < count; i++)
        close |= (__builtin_popcount(word & ~others[i]) <= t) &
                 (__builtin_popcount(others[i] & ~word) <= t);
    return close;
}

/* Mostly one that some power of a generator fixes, since the short orbits are rare and precious. */
static uint32_t draw_word(const Group *group, Random *random)
{
    const char *letters = group->letters[random_below(random, MAX(group->count, 1))];
    uint32_t bits = (uint32_t)random_bits(random), word = 0, done = 0;
    int power = group->count ? random_below(random, 5) : 0;
    for (int first = 0; first < group->n; first++) {
        for (int i = first; !(done >> i & 1);) {
            done |= 1U << i;
            word |= (bits >> first & 1) << i;
            for (int step = 0; step < power; step++)
                i = letters[i] - 'a';
        }
    }
    return word;
}

static bool is_new(uint8_t *seen, uint32_t word)
{
    bool known = seen[word / 8] >> word % 8 & 1;
    seen[word / 8] |= (uint8_t)(1 << word % 8);
    return !known;
}

/* Takes all the orbits, or with `random` a sample. False if they are too many or too long. */
static bool find_orbits(Graph *graph, const Group *group, Random *random)
{
    uint32_t total = 1U << group->n;
    uint8_t *seen = NEW(uint8_t, total / 8);
    bool fits = true;
    for (uint32_t tried = 0;
         fits && (random ? tried < SAMPLE_DRAWS && graph->count < SAMPLE_SIZE : tried < total);
         tried++) {
        uint32_t first = !random     ? tried
                         : tried < 2 ? tried * (total - 1)
                                     : draw_word(group, random);
        graph->work += random ? 150 : 1;
        if (!is_new(seen, first))
            continue;
        uint32_t *orbit = graph->words + graph->starts[graph->count];
        int size = 1;
        orbit[0] = first;
        for (int next = 0; next < size && size < MAX_ORBIT; next++) {
            for (int g = 0; g < group->count; g++) {
                const uint32_t(*images)[256] = group->images[g];
                uint32_t word = orbit[next], image = images[0][word & 255] |
                                                     images[1][word >> 8 & 255] |
                                                     images[2][word >> 16];
                if (is_new(seen, image))
                    orbit[size++] = image;
            }
        }
        graph->work += 10 + 4 * size * group->count;
        if (!clashes_with(first, orbit + 1, size - 1, graph->t)) {
            graph->gains[graph->count] = size;
            graph->starts[graph->count + 1] = graph->starts[graph->count] + size;
            graph->count++;
        }
        fits = graph->count < MAX_VERTICES && size < MAX_ORBIT;
    }
    graph->work += total / 64;
    free(seen);
    return fits && graph->count > 0;
}

/* `sign` is 1 as the orbit joins the code, and -1 as it leaves. */
static void move(Graph *graph, int vertex, int sign)
{
    const int *starts = graph->starts;
    int count = graph->count, change = sign * (starts[vertex + 1] - starts[vertex]);
    if (!graph->clashes[vertex]) {
        graph->clashes[vertex] = NEW(uint8_t, count);
        for (int other = 0; other < count; other++)
            graph->clashes[vertex][other] =
                other != vertex &&
                clashes_with(graph->words[starts[vertex]], graph->words + starts[other],
                             starts[other + 1] - starts[other], graph->t);
        graph->work += 4 * count + starts[count] / 2;
    }
    const uint8_t *restrict clashes = graph->clashes[vertex];
    for (int other = 0; other < count; other++)
        graph->gains[other] -= change * clashes[other];
    graph->size += change;
    graph->work += 20 + count / 8;
}

static int best_vertex(Graph *graph, int step, Random *random)
{
    int most = INT_MIN, count = graph->count, vertex = random_below(random, count);
    graph->work += 20 + count / 2;
    if (!random_below(random, 200))
        return graph->barred[vertex] == INT_MAX ? -1 : vertex;
    for (int v = 0; v < count; v++) {
        int gain = graph->gains[v];
        gain = graph->barred[v] <= step ? gain : INT_MIN;
        most = MAX(most, gain);
    }
    while (most > INT_MIN && (graph->gains[vertex] != most || graph->barred[vertex] > step))
        vertex = vertex + 1 < count ? vertex + 1 : 0;
    return most > INT_MIN ? vertex : -1;
}

static void keep(Best *best, const Graph *graph, const Group *group)
{
    best->size = graph->size;
    best->group = *group;
    text_clear(&best->line);
    text_printf(&best->line, "{%d, %d, %d, \"", group->n, graph->t, graph->size);
    for (int g = 0; g < group->count; g++)
        text_printf(&best->line, "%s%s", g ? " " : "", group->letters[g]);
    for (int i = 0; i < graph->chosen_count; i++)
        text_printf(&best->line, "%s%x", i ? " " : "\", \"",
                    graph->words[graph->starts[graph->chosen[i]]]);
    text_add(&best->line, "\"},\n");
}

/* A group gets the more time, the nearer it comes to the best. */
static void search(Graph *graph, const Group *group, Best *best)
{
    Random *random = &best->random;
    int64_t start = graph->work, allowed = GLANCE_WORK;
    for (int step = 0, reached = 0, last_gain = 0;
         graph->work - start < allowed && step - last_gain < 200 * graph->count; step++) {
        int vertex = best_vertex(graph, step, random);
        if (vertex < 0)
            continue;
        move(graph, vertex, 1);
        graph->barred[vertex] = INT_MAX;
        for (int i = graph->chosen_count - 1; i >= 0; i--) {
            int other = graph->chosen[i];
            if (graph->clashes[vertex][other]) {
                move(graph, other, -1);
                graph->barred[other] = step + 3 + random_below(random, 10);
                graph->chosen[i] = graph->chosen[--graph->chosen_count];
            }
        }
        graph->chosen[graph->chosen_count++] = vertex;
        graph->work += 2 * graph->chosen_count;
        if (graph->size <= reached)
            continue;
        reached = graph->size;
        last_gain = step;
        int share = 100 * reached / MAX(best->size, 1);
        allowed = graph->work - start +
                  (int64_t)GLANCE_WORK * (share >= 97   ? 16
                                          : share >= 90 ? 4
                                                        : 1);
        if (reached > best->size)
            keep(best, graph, group);
    }
}

static void grow(Best *best, int n, int t)
{
    static Group group;
    Graph *graph = NEW(Graph, 1);
    uint32_t *words = NEW(uint32_t, (1 << n) + MAX_Z_GENERATORS);
    /* Where the codes are small, the search soon has the largest. */
    int64_t work = n <= 2 * t + 4 ? CASE_WORK / 20 : t >= 4 ? CASE_WORK / 2 : CASE_WORK;
    for (best->credit += work; best->credit > 0; best->credit -= graph->work + 20000) {
        ZERO(graph, 1);
        graph->t = t;
        graph->words = words;
        if (best->size && !random_below(&best->random, 16))
            group = best->group;
        else
            draw_group(&group, n, &best->random);
        bool samples = random_between(&best->random, 14, 20) < n;
        if (find_orbits(graph, &group, samples ? &best->random : NULL))
            search(graph, &group, best);
        for (int v = 0; v < graph->count; v++)
            free(graph->clashes[v]);
    }
    free(words);
    free(graph);
}

int main(int argc, char **argv)
{
    static Best table[MAX_T + 1][MAX_Z_RECORD_LENGTH + 1];
    if (argc != 3) {
        fputs("usage: z-grower ROUNDS FILE\n", stderr);
        return 2;
    }
    for (long round = 1; round <= strtol(argv[1], NULL, 10); round++) {
        Text all = {0};
        text_add(&all, "/* Written by `make records`: the fields of a ZRecord. */\n");
        for (int t = 1; t <= MAX_T; t++) {
            for (int n = 2 * t + 2; n <= LONGEST[t]; n++) {
                grow(&table[t][n], n, t);
                text_add(&all, text_string(&table[t][n].line));
            }
        }
        FILE *file = fopen(argv[2], "w");
        bool written = file && fputs(all.bytes, file) >= 0;
        text_clear(&all);
        if (!file || fclose(file) != 0 || !written) {
            perror(argv[2]);
            return 1;
        }
        printf("Z-channel, round %ld\n", round);
        fflush(stdout);
    }
    return 0;
}
