/* Puts the registers in order, rejects overlaps, and gives each a slug for case ids. */
#include <stdlib.h>
#include <string.h>

#include "suite/map/csv/reader.h"

static int compare_places(const void *left, const void *right)
{
    const struct tt_register *a = &((const struct map_entry *)left)->value;
    const struct tt_register *b = &((const struct map_entry *)right)->value;

    if (a->table != b->table)
        return (int)a->table - (int)b->table;
    return a->address != b->address ? a->address - b->address : (int)a->line - (int)b->line;
}

static int compare_slugs(const void *left, const void *right)
{
    return strcmp(((const struct map_entry *)left)->value.slug,
                  ((const struct map_entry *)right)->value.slug);
}

/* Blames whichever of the two comes later in the file. */
static bool check_overlap(struct map_reader *reader, const struct map_entry *low,
                          const struct map_entry *high)
{
    const struct map_entry *later = low->value.line > high->value.line ? low : high;
    const struct map_entry *earlier = later == low ? high : low;

    if (low->value.table != high->value.table ||
        low->value.address + low->value.count <= high->value.address)
        return true;
    return tt_map_fail(reader, &later->address, "%s and %s on line %u both take %s address %u",
                       tt_map_quote(reader->file, later->value.name),
                       tt_map_quote(reader->file, earlier->value.name), earlier->value.line,
                       tt_map_table_name(high->value.table), high->value.address);
}

/* Registers that share a slug all get their place added, so no id depends on the order of rows.
 * The '_' keeps those apart from all plain slugs. */
static void give_slugs(struct tt_arena *arena, struct map_entry *entries, size_t count)
{
    const char *previous = "";

    for (size_t i = 0; i < count; i++)
        entries[i].value.slug = tt_map_slug(arena, entries[i].value.name);
    qsort(entries, count, sizeof(*entries), compare_slugs);
    for (size_t i = 0; i < count; i++) {
        struct tt_register *value = &entries[i].value;
        bool shared = strcmp(value->slug, previous) == 0 ||
                      (i + 1 < count && strcmp(value->slug, entries[i + 1].value.slug) == 0);

        previous = value->slug;
        if (shared) {
            value->slug = tt_arena_printf(arena, "%s%s%s_%u", previous, *previous ? "_" : "",
                                          tt_map_table_name(value->table), value->address);
        }
    }
}

bool tt_map_index(struct map_reader *reader, struct map_entry *entries, size_t count)
{
    struct tt_map_file *file = reader->file;
    struct tt_register_map *map = tt_arena_allocate(&file->arena, sizeof(*map));
    struct tt_register *registers = tt_arena_allocate(&file->arena, count * sizeof(*registers));

    give_slugs(&file->arena, entries, count);
    qsort(entries, count, sizeof(*entries), compare_places);
    for (size_t i = 0; i < count; i++) {
        if (i && !check_overlap(reader, &entries[i - 1], &entries[i]))
            return false;
        registers[i] = entries[i].value;
    }
    *map = (struct tt_register_map){file->path, registers, count};
    file->registers = map;
    file->entry_count = count;
    return true;
}
