#include "suite/waivers.h"

#include <fnmatch.h>
#include <limits.h>
#include <string.h>

#include "base/text_file.h"
#include "suite/source/loader.h"

enum {
    NEWEST_FORMAT = 1,
    LARGEST_FILE = 1024 * 1024
};

/* A reason may be folded over several lines, and a TAP directive has only one. */
static const char *load_line(struct tt_loader *loader, const struct tt_node *node, const char *key)
{
    static const char blanks[] = " \t\n";
    const char *text = tt_load_text(loader, node, "");
    char *line = tt_arena_allocate(loader->arena, strlen(text) + 1);
    size_t size = 0;

    for (text += strspn(text, blanks); *text; text += strspn(text, blanks)) {
        if (size)
            line[size++] = ' ';
        while (*text && !strchr(blanks, *text))
            line[size++] = *text++;
    }
    if (node && !size)
        tt_load_fail(loader, node, "'%s' is empty", key);
    return node ? line : NULL;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static struct tt_waiver load_waiver(struct tt_loader *loader, const struct tt_node *item)
{
    const struct tt_node *map = tt_load_map(loader, item, "case reason firmware");
    const struct tt_node *cases = tt_load_required(loader, map, "case");
    struct tt_waiver waiver = {.position = item->position};

    if (!map)
        tt_load_fail(loader, item, "a waiver needs 'case' and 'reason'");
    waiver.cases = load_line(loader, cases, "case");
    waiver.reason = load_line(loader, tt_load_required(loader, map, "reason"), "reason");
    waiver.firmware = load_line(loader, tt_node_get(map, "firmware"), "firmware");
    if (cases && (starts_with(waiver.cases, "setup/") || starts_with(waiver.cases, "restore/")))
        tt_load_fail(loader, cases, "'%s' is not a case; set-up and restore cannot be waived",
                     waiver.cases);
    return waiver;
}

static void load_root(struct tt_loader *loader, const struct tt_node *root,
                      struct tt_waivers *waivers)
{
    const struct tt_node *format = tt_node_get(root, "format");

    /* Before the keys are checked, as a newer format may have others. */
    if (!format)
        tt_load_fail(loader, root, "this is not a file of waivers, which starts with 'format: 1'");
    else if (tt_load_integer(loader, format, 1, INT_MAX) > NEWEST_FORMAT)
        tt_load_fail(loader, format, "format %s needs a newer telltale; this one reads format %d",
                     format->text, NEWEST_FORMAT);
    root = tt_load_map(loader, root, "format waivers");

    const struct tt_node *list = tt_load_list(loader, tt_load_required(loader, root, "waivers"));

    for (size_t i = 0; i < tt_node_count(list); i++) {
        const struct tt_waiver waiver = load_waiver(loader, list->entries[i].value);

        *TT_APPEND(loader->arena, waivers->items, waivers->count) = waiver;
    }
}

bool tt_waivers_load(struct tt_waivers *waivers, const char *path, struct tt_arena *arena,
                     struct tt_error *error)
{
    struct tt_loader loader = {.arena = arena, .error = error};
    struct tt_bytes text = {0};
    struct tt_text_encoding encoding;
    const struct tt_node *root = NULL;

    *waivers = (struct tt_waivers){.file = path};
    if (tt_text_file_read_encoding(path, LARGEST_FILE, &text, &encoding, error)) {
        waivers->note = tt_text_file_note(path, &encoding, arena);
        root = tt_node_parse(&text, path, arena, error);
    }
    tt_bytes_free(&text);
    if (root)
        load_root(&loader, root, waivers);
    return root && !loader.has_failed;
}

bool tt_waiver_names(const struct tt_waiver *waiver, const char *id)
{
    return fnmatch(waiver->cases, id, 0) == 0;
}

bool tt_waiver_is_for(const struct tt_waiver *waiver, const char *firmware)
{
    return !waiver->firmware || (firmware && (strcmp(waiver->firmware, firmware) == 0 ||
                                              fnmatch(waiver->firmware, firmware, 0) == 0));
}
