#include "engine/search/assignment_walk.h"

#include "engine/base/alloc.h"
#include "engine/base/keyset.h"
#include "engine/code/capability.h"

enum { MAX_HEEDED = 4096, MAX_IMAGES = 1024, OPEN = -1 };

struct AssignmentWalk {
    Space space;
    const Automorphisms *group;
    int n, depth;
    int order[MAX_LENGTH];     /* the base points come first */
    int leader[MAX_LENGTH];    /* by position: the base point that it may not undercut, or -1 */
    int followers[MAX_LENGTH]; /* by position: the size of its basic orbit */
    int block_of[MAX_LENGTH];  /* or OPEN */
    int room[MAX_BLOCKS];
    KeySet supports;
    Symbol (*members)[MAX_HEEDED]; /* by position and support */
    int hopes[MAX_HEEDED]; /* by support: its weight, with open positions at their dearest */
    double work;
};

AssignmentWalk *assignment_walk_new(const Space *space, const Automorphisms *group)
{
    AssignmentWalk *walk = NEW(AssignmentWalk, 1);
    int n = walk->n = space_length(space), placed = 0;
    walk->space = *space;
    walk->group = group;
    walk->members = alloc_zeroed((size_t)n, sizeof *walk->members);
    keyset_init(&walk->supports, (size_t)(n + 7) / 8);
    COPY(walk->room, space->length, space->blocks);
    for (int i = 0; i < n; i++)
        walk->leader[i] = walk->block_of[i] = OPEN;
    for (; group && placed < group->chain.length; placed++) {
        const BasicOrbit *orbit = &group->chain.orbits[placed];
        walk->order[placed] = orbit->points[0];
        walk->followers[orbit->points[0]] = orbit->size;
        for (int i = 1; i < orbit->size; i++)
            walk->leader[orbit->points[i]] = orbit->points[0];
    }
    for (int i = 0; i < n; i++)
        if (!walk->followers[i])
            walk->order[placed++] = i;
    return walk;
}

void assignment_walk_free(AssignmentWalk *walk)
{
    keyset_clear(&walk->supports);
    free(walk->members);
    free(walk);
}

static BlockWeight hoped_weight(const AssignmentWalk *walk, size_t number)
{
    const Symbol *support = (const Symbol *)keyset_key(&walk->supports, number);
    BlockWeight weight = {0};
    for (int i = 0; i < walk->n; i++)
        weight.in[walk->block_of[i] == OPEN ? walk->space.blocks - 1 : walk->block_of[i]] +=
            support[i];
    return weight;
}

static void add_support(AssignmentWalk *walk, const uint64_t *key)
{
    size_t number = walk->supports.count;
    if (number == MAX_HEEDED || keyset_add(&walk->supports, key) < number)
        return;
    for (int i = 0; i < walk->n; i++)
        walk->members[i][number] = ((const Symbol *)key)[i];
    BlockWeight weight = hoped_weight(walk, number);
    walk->hopes[number] = space_weigh(&walk->space, &weight);
}

void assignment_walk_heed(AssignmentWalk *walk, const Symbol *support)
{
    uint64_t key[MAX_LENGTH / 8] = {0};
    size_t first = walk->supports.count, end = MIN(first + MAX_IMAGES, MAX_HEEDED * 3 / 4);
    memcpy(key, support, (size_t)walk->n);
    add_support(walk, key);
    for (size_t from = first; walk->group && from < walk->supports.count; from++) {
        for (int g = 0; g < walk->group->generator_count && walk->supports.count < end; g++) {
            for (int i = 0; i < walk->n; i++)
                ((Symbol *)key)[walk->group->generators[g].target[i]] = walk->members[i][from];
            add_support(walk, key);
        }
    }
}

/* Returns the least hope. */
static int move_position(AssignmentWalk *walk, int position, int block)
{
    int dearest = walk->space.blocks - 1, old = walk->block_of[position], least = INT32_MAX;
    int change = walk->space.lambda[block == OPEN ? dearest : block] -
                 walk->space.lambda[old == OPEN ? dearest : old];
    if (old != OPEN)
        walk->room[old]++;
    if (block != OPEN)
        walk->room[block]--;
    walk->block_of[position] = block;
    const Symbol *restrict members = walk->members[position];
    int *restrict hopes = walk->hopes, count = (int)walk->supports.count;
    for (int s = 0; s < count; s++) {
        hopes[s] += change & -members[s];
        least = MIN(least, hopes[s]);
    }
    walk->work += 50 + count / 2.0;
    return least;
}

/* By a support through this position, or by any once all are placed. */
static bool is_ruled_out(AssignmentWalk *walk, int position, int t)
{
    bool all = walk->depth == walk->n - 1;
    for (size_t s = 0; s < walk->supports.count; s++) {
        if (walk->hopes[s] > 2 * t + 2 || !(all || walk->members[position][s]))
            continue;
        BlockWeight weight = hoped_weight(walk, s);
        walk->work += 100 + 2 * walk->n;
        if (capability_of(&walk->space, &weight) <= t)
            return true;
    }
    walk->work += (double)walk->supports.count;
    return false;
}

/* The next block with room for the position, and for its followers from there on; else OPEN. */
static int next_block(const AssignmentWalk *walk, int position)
{
    int old = walk->block_of[position], leader = walk->leader[position];
    int block = old != OPEN ? old + 1 : leader != OPEN ? walk->block_of[leader] : 0, room = 0;
    while (block < walk->space.blocks && walk->room[block] == 0)
        block++;
    for (int b = block; b < walk->space.blocks; b++)
        room += walk->room[b];
    return room >= MAX(walk->followers[position], 1) ? block : OPEN;
}

WalkResult assignment_walk_next(AssignmentWalk *walk, int t, double most_work, uint8_t *block_of,
                                Task *task)
{
    while (walk->depth >= 0 && walk->work < most_work && !task_cancelled(task)) {
        int position = walk->order[walk->depth], block = next_block(walk, position);
        int least = move_position(walk, position, block);
        if (block == OPEN) {
            walk->depth--;
        } else if (least <= 2 * t + 2 && is_ruled_out(walk, position, t)) {
            continue;
        } else if (walk->depth < walk->n - 1) {
            walk->depth++;
        } else {
            for (int i = 0; i < walk->n; i++)
                block_of[i] = (uint8_t)walk->block_of[i];
            return WALK_FOUND;
        }
    }
    return walk->depth < 0 ? WALK_ENDED : WALK_STOPPED;
}
