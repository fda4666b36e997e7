/* The top-level key `frames`, and the telegrams that describe only a frame's body. */
#include <string.h>

#include "suite/compile/parts.h"

static const char KEYS[] = "ref start header opaque reserved escape checksum end longest listen";

enum {
    LONGEST_FRAME = 4000,
    MOST_DIGITS = 8
};

static struct tt_piece load_bytes(struct tt_loader *loader, const struct tt_node *node, size_t most)
{
    struct tt_names names = {.loader = loader, .is_static = true};
    const struct tt_template *template =
        tt_names_template(&names, node, (struct tt_template_syntax){0});

    if (template && template->count == 1 && !template->pieces[0].field &&
        template->pieces[0].size <= most)
        return template->pieces[0];
    if (node)
        tt_load_fail(loader, node, "expected %s here", most > 1 ? "fixed bytes" : "one fixed byte");
    return (struct tt_piece){0};
}

static void load_starts(struct tt_loader *loader, const struct tt_node *list,
                        struct tt_piece *starts)
{
    uint8_t *bytes = tt_arena_allocate(loader->arena, tt_node_item_count(list) + 1);

    if (list && !tt_node_item_count(list))
        tt_load_fail(loader, list, "name a byte that starts a frame");
    for (size_t i = 0; i < tt_node_item_count(list); i++) {
        struct tt_piece start = load_bytes(loader, tt_node_item(list, i), 1);

        if (start.size && (start.bytes[0] == '\r' || start.bytes[0] == '\n'))
            tt_load_fail(loader, tt_node_item(list, i), "a line end cannot start a frame");
        if (start.size)
            bytes[starts->size++] = start.bytes[0];
    }
    starts->bytes = bytes;
}

static void load_checksum(struct tt_loader *loader, const struct tt_node *node,
                          struct tt_frames *frames)
{
    struct tt_names names = {.loader = loader, .is_static = true};
    const struct tt_node *map = tt_load_map(loader, node, "mark picture is");
    const struct tt_node *picture = tt_load_required(loader, map, "picture");
    const struct tt_node *is = tt_load_required(loader, map, "is");
    const char *symbols = tt_load_text(loader, picture, "");

    frames->mark = load_bytes(loader, tt_load_required(loader, map, "mark"), 1);
    frames->digits = strspn(symbols, "H");
    frames->checksum = tt_names_expression(&names, is);
    if (picture && (!frames->digits || frames->digits > MOST_DIGITS || symbols[frames->digits]))
        tt_load_fail(loader, picture, "expected hex digits here, such as HH");
    if (frames->checksum && !tt_expression_has_checksum(frames->checksum))
        tt_load_fail(loader, is, "expected a checksum here, such as xor(2, -1)");
}

static struct tt_piece load_end(struct tt_loader *loader, const struct tt_node *node)
{
    struct tt_piece end = load_bytes(loader, node, LONGEST_FRAME);

    if (end.size && !memmem("\r\n", 2, end.bytes, end.size))
        tt_load_fail(loader, node, "a frame ends in <CR><LF>, <CR> or <LF>");
    return end;
}

static void require_frames_for_bodies(struct tt_loader *loader, const struct tt_node *root)
{
    for (size_t i = 0; i < loader->suite->telegrams.count; i++) {
        if (loader->suite->telegrams.items[i].kind)
            tt_load_fail(loader, tt_node_get(root, "telegrams")->entries[i].key,
                         "a telegram with a 'body' needs the top-level key 'frames'");
    }
}

void tt_load_frames(struct tt_loader *loader, const struct tt_node *root)
{
    const struct tt_node *map = tt_load_map(loader, tt_node_get(root, "frames"), KEYS);
    const struct tt_node *longest = tt_node_get(map, "longest");
    struct tt_names names = {.loader = loader, .is_static = true};
    const struct tt_template_syntax text = {0};

    if (!map) {
        require_frames_for_bodies(loader, root);
        return;
    }

    struct tt_frames *frames = tt_arena_allocate(loader->arena, sizeof(*frames));

    loader->suite->frames = frames;
    load_starts(loader, tt_load_required(loader, map, "start"), &frames->starts);
    tt_load_replies(&names, tt_node_get(map, "header"), text, &frames->headers);
    tt_load_replies(&names, tt_node_get(map, "opaque"), text, &frames->opaque);
    frames->reserved = load_bytes(loader, tt_node_get(map, "reserved"), LONGEST_FRAME);
    frames->escape = load_bytes(loader, tt_node_get(map, "escape"), 1);
    load_checksum(loader, tt_node_get(map, "checksum"), frames);
    frames->end = load_end(loader, tt_load_required(loader, map, "end"));
    frames->longest = longest ? (size_t)tt_load_integer(loader, longest, 2, LONGEST_FRAME) : 0;
    frames->listen_us = tt_names_fixed_duration_us(loader, tt_node_get(map, "listen"), 0);
}

static const struct tt_template *with_end(struct tt_loader *loader,
                                          const struct tt_template *template, bool takes_all)
{
    struct tt_template *copy = tt_arena_allocate(loader->arena, sizeof(*copy));

    *copy = *template;
    copy->is_open_ended = takes_all;
    return copy;
}

void tt_load_body(struct tt_names *names, const struct tt_node *row, struct tt_command *telegram)
{
    struct tt_loader *loader = names->loader;
    struct tt_names alone = {.loader = loader, .is_static = true};
    struct tt_choices *parts = &telegram->exchange.expect;
    const struct tt_node *body = tt_load_required(loader, row, "body");
    const struct tt_node *repeat = tt_node_get(row, "repeat");

    telegram->kind = tt_names_template(&alone, tt_load_required(loader, row, "kind"),
                                       (struct tt_template_syntax){.is_reply = true});
    if (tt_node_get(row, "layout") || tt_node_get(row, "request"))
        tt_load_fail(loader, row, "a telegram with a 'body' has no 'layout' and no 'request'");
    for (size_t i = 0; i < tt_node_item_count(repeat); i++)
        tt_load_text(loader, tt_node_item(repeat, i), "");
    if (!tt_load_text(loader, body, NULL) || loader->has_failed)
        return;

    /* The two share their fields and rules, as the alternatives of a layout do. */
    struct tt_node *both = tt_node_new(loader->arena, TT_NODE_LIST, body->position);
    struct tt_node *map = tt_rows_flatten(loader, row);

    tt_node_add(loader->arena, both, NULL, body);
    for (size_t i = 0; i < tt_node_item_count(repeat); i++)
        tt_node_add(loader->arena, both, NULL, tt_node_item(repeat, i));
    tt_node_set(loader->arena, map, "body", both);
    tt_load_exchange(names, map, "request", "body", (struct tt_template_syntax){0},
                     &telegram->exchange);
    if (loader->has_failed)
        return;
    telegram->repeat = (struct tt_choices){parts->items + 1, parts->count - 1};
    parts->items[0].template = with_end(loader, parts->items[0].template, parts->count == 1);
    parts->count = 1;
    for (size_t i = 0; i < telegram->repeat.count; i++) {
        const struct tt_template *group =
            with_end(loader, telegram->repeat.items[i].template, true);

        telegram->repeat.items[i].template = group;
        if (!group->count || group->pieces[0].field)
            tt_load_fail(loader, repeat, "'repeat' starts with its separator, as in \",{a},{b}\"");
    }
}
