/* Dialects, access levels and the modes that hold them. */
#include <string.h>

#include "base/clock.h"
#include "suite/compile/parts.h"

static const char DIALECT_KEYS[] =
    "protocol probe clear wake read write forms refusals busy unsolicited "
    "timeout reply-within pause largest spare-addresses "
    "universal-addresses busy-timeout trailer";
static const char LEVEL_KEYS[] = "key value allow needs ref with tags";

static struct tt_piece load_delimiter(struct tt_loader *loader, const struct tt_node *node)
{
    struct tt_names names = {.loader = loader, .is_static = true};
    const struct tt_template *template =
        tt_names_template(&names, node, (struct tt_template_syntax){0});

    if (template && template->count == 1 && !template->pieces[0].field)
        return template->pieces[0];
    if (node)
        tt_load_fail(loader, node, "expected fixed bytes here, such as <STX>");
    return (struct tt_piece){0};
}

static void load_unsolicited(struct tt_loader *loader, const struct tt_node *list,
                             struct tt_unsolicited *unsolicited)
{
    for (size_t i = 0; i < tt_node_item_count(list); i++) {
        const struct tt_node *map = tt_load_map(loader, tt_node_item(list, i), "start end plus");

        if (map && !tt_node_get(map, "end"))
            tt_load_required(loader, map, "plus");
        if (map)
            *TT_APPEND(loader->arena, unsolicited->kinds, unsolicited->count) =
                (struct tt_delimiters){
                    load_delimiter(loader, tt_load_required(loader, map, "start")),
                    load_delimiter(loader, tt_node_get(map, "end")),
                    (size_t)tt_load_integer(loader, tt_node_get(map, "plus"), 0, 64)};
    }
}

static const struct tt_protocol *load_protocol(struct tt_loader *loader, const struct tt_node *node)
{
    const char *known = tt_protocol_at(0)->name;

    for (size_t i = 1; tt_protocol_at(i); i++)
        known = tt_arena_printf(loader->arena, "%s %s", known, tt_protocol_at(i)->name);
    return tt_protocol_at((size_t)tt_load_word(loader, node, known));
}

/* The inside of the placeholder that ends every template, or NULL. */
static const char *load_trailer(struct tt_loader *loader, const struct tt_node *node,
                                const struct tt_protocol *protocol)
{
    struct tt_names names = {.loader = loader};
    const struct tt_template *template =
        tt_names_template(&names, node, (struct tt_template_syntax){.is_hex = protocol->is_hex});

    if (!template)
        return protocol->trailer;
    if (!tt_load_is_known(protocol->name, "ascii binary"))
        tt_load_fail(loader, node, "only the protocols ascii and binary take a 'trailer'");
    else if (template->count != 1 || node->text[0] != '{' || !template->pieces[0].field)
        tt_load_fail(loader, node, "expected one placeholder, such as \"{sum(1):uint8}\"");
    else
        return tt_arena_copy(loader->arena, node->text + 1, strcspn(node->text + 1, "}"));
    return NULL;
}

static void load_dialect(struct tt_loader *loader, const struct tt_node *node, struct tt_mode *mode)
{
    struct tt_dialect *dialect = &mode->dialect;
    struct tt_names names = {.loader = loader};
    const struct tt_node *map = tt_load_map(loader, node, DIALECT_KEYS);
    const struct tt_node *refusals = tt_load_map(loader, tt_node_get(map, "refusals"), NULL);
    const struct tt_node *largest = tt_node_get(map, "largest");

    dialect->protocol = load_protocol(loader, tt_node_get(map, "protocol"));
    dialect->trailer = load_trailer(loader, tt_node_get(map, "trailer"), dialect->protocol);
    tt_load_pair(names, tt_node_get(map, "probe"), tt_load_syntax(mode), &dialect->probe);
    dialect->clear = tt_names_template(&names, tt_node_get(map, "clear"), tt_load_syntax(mode));
    dialect->wake = tt_names_template(&names, tt_node_get(map, "wake"), tt_load_syntax(mode));
    names.has_row = true;
    for (size_t i = 0; i < tt_node_count(refusals); i++) {
        struct tt_refusal *refusal =
            TT_APPEND(loader->arena, dialect->refusals, dialect->refusal_count);

        refusal->name = tt_load_name(loader, refusals->entries[i].key);
        tt_load_replies(&names, refusals->entries[i].value, tt_load_syntax(mode),
                        &refusal->replies);
    }
    tt_load_replies(&names, tt_node_get(map, "busy"), tt_load_syntax(mode), &dialect->busy);
    dialect->busy_timeout_us =
        tt_names_fixed_duration_us(loader, tt_node_get(map, "busy-timeout"), TT_SECONDS(2));
    load_unsolicited(loader, tt_node_get(map, "unsolicited"), &dialect->unsolicited);
    dialect->timeout_us =
        tt_names_fixed_duration_us(loader, tt_node_get(map, "timeout"), TT_SECONDS(1));
    dialect->reply_within_us =
        tt_names_fixed_duration_us(loader, tt_node_get(map, "reply-within"), TT_MS(100));
    dialect->pause_us = tt_names_fixed_duration_us(loader, tt_node_get(map, "pause"), 0);
    if (largest)
        dialect->largest = tt_value_number((double)tt_load_integer(loader, largest, 1, 1L << 53));
    tt_load_set(loader, tt_node_get(map, "spare-addresses"), &dialect->spare_addresses);
    tt_load_set(loader, tt_node_get(map, "universal-addresses"), &dialect->universal_addresses);
}

static struct tt_value load_value(struct tt_loader *loader, const struct tt_node *node)
{
    return node ? tt_value_parse(tt_load_text(loader, node, "")) : (struct tt_value){0};
}

/* Returns the levels as a table. */
static struct tt_node *load_access(struct tt_loader *loader, const struct tt_node *node,
                                   struct tt_mode *mode, struct tt_position position)
{
    struct tt_access *access = &mode->access;
    const struct tt_node *map =
        tt_load_map(loader, node, "enter read levels timeout lost-on-error");
    const struct tt_node *levels =
        tt_load_map(loader, tt_load_required(loader, map, "levels"), NULL);
    struct tt_node *table = tt_node_new(loader->arena, TT_NODE_MAP, position);
    struct tt_template_syntax reading = tt_load_syntax(mode);
    static const struct tt_field value = {.name = "value"};

    for (size_t i = 0; i < tt_node_count(levels); i++) {
        struct tt_level *level = TT_APPEND(loader->arena, access->levels, access->level_count);
        const struct tt_node *row = tt_load_map(loader, levels->entries[i].value, LEVEL_KEYS);
        struct tt_node *columns = tt_rows_flatten(loader, levels->entries[i].value);
        const struct tt_names names = {loader, .constants = tt_node_get(row, "with"),
                                       .has_row = true};

        level->name = tt_load_name(loader, levels->entries[i].key);
        level->key = load_value(loader, tt_node_get(row, "key"));
        level->value = load_value(loader, tt_node_get(row, "value"));
        tt_load_needs(loader, row, &level->needs);
        tt_load_pair(names, tt_load_required(loader, map, "enter"), tt_load_syntax(mode),
                     &level->enter);
        if (i == 0 && !tt_value_exists(level->key))
            tt_load_fail(loader, levels->entries[i].key,
                         "the first level needs a key, to lock with");
        tt_node_set(
            loader->arena, columns, "rank",
            tt_node_new_text(loader->arena, tt_arena_printf(loader->arena, "%zu", i), position));
        tt_node_add(loader->arena, table, levels->entries[i].key, columns);
    }
    reading.fields = &value;
    reading.field_count = 1;
    tt_load_pair((struct tt_names){.loader = loader}, tt_node_get(map, "read"), reading,
                 &access->read);
    access->timeout_us = tt_names_fixed_duration_us(loader, tt_node_get(map, "timeout"), 0);
    access->is_lost_on_error = tt_load_flag(loader, tt_node_get(map, "lost-on-error"));
    return table;
}

static void load_mode(struct tt_loader *loader, const struct tt_entry *entry, struct tt_mode *mode)
{
    const struct tt_node *map =
        tt_load_map(loader, entry->value,
                    "dialect access enter leave line effect timeout stored allow needs ref");

    if (!map || strcmp(mode->name, "main") == 0)
        tt_load_fail(loader, entry->key, "a mode needs a name other than 'main', and a dialect");
    tt_load_required(loader, tt_load_required(loader, map, "dialect"), "probe");
    load_dialect(loader, tt_node_get(map, "dialect"), mode);
    if (mode->dialect.protocol->is_can != loader->suite->modes->dialect.protocol->is_can)
        tt_load_fail(loader, entry->key, "one port cannot be both a CAN bus and a serial line");
    tt_rows_add_table(loader, tt_arena_printf(loader->arena, "%s-levels", mode->name),
                      load_access(loader, tt_node_get(map, "access"), mode, entry->key->position),
                      LEVEL_KEYS);
    tt_load_place(loader, tt_node_get(map, "line"), &mode->forced);
    mode->effects = tt_load_effects(loader, tt_node_get(map, "effect"));
    mode->timeout_us = tt_names_fixed_duration_us(loader, tt_node_get(map, "timeout"), 0);
    mode->is_stored = tt_load_flag(loader, tt_node_get(map, "stored"));
    tt_load_needs(loader, map, &mode->needs);
}

static void make_line_can(struct tt_loader *loader, const struct tt_node *line)
{
    loader->suite->factory.line = tt_line_can(loader->suite->factory.line.baud);
    if (tt_node_get(line, "frame"))
        tt_load_fail(loader, tt_node_get(line, "frame"), "a CAN bus has no 'frame'");
}

void tt_load_modes(struct tt_loader *loader, const struct tt_node *root)
{
    struct tt_suite *suite = loader->suite;
    const struct tt_node *modes = tt_load_map(loader, tt_node_get(root, "modes"), NULL);

    suite->mode_count = 1 + tt_node_count(modes);
    suite->modes = tt_arena_allocate(loader->arena, suite->mode_count * sizeof(*suite->modes));
    suite->modes[0].name = "main";
    load_dialect(loader, tt_node_get(root, "dialect"), suite->modes);
    if (suite->modes->dialect.protocol->is_can)
        make_line_can(loader, tt_node_get(root, "line"));
    tt_rows_add_table(
        loader, "levels",
        load_access(loader, tt_node_get(root, "access"), suite->modes, root->position), LEVEL_KEYS);
    for (size_t i = 1; i < suite->mode_count; i++) {
        suite->modes[i].name = tt_load_name(loader, modes->entries[i - 1].key);
        load_mode(loader, &modes->entries[i - 1], &suite->modes[i]);
    }
    if (modes)
        tt_node_set(loader->arena, loader->tables, "modes", modes);
}

static void check_steps_in_mode(struct tt_loader *loader, const struct tt_steps *steps,
                                const struct tt_mode *mode, const struct tt_node *node)
{
    for (size_t i = 0; i < steps->count; i++) {
        if (steps->items[i].mode != mode)
            tt_load_fail(loader, node, "these steps must all be in the mode '%s'", mode->name);
    }
}

void tt_load_mode_steps(struct tt_loader *loader, const struct tt_node *root)
{
    struct tt_suite *suite = loader->suite;
    const struct tt_node *modes = tt_node_get(root, "modes");

    for (size_t i = 1; i < suite->mode_count && !loader->has_failed; i++) {
        struct tt_mode *mode = &suite->modes[i];
        const struct tt_node *enter =
            tt_load_required(loader, modes->entries[i - 1].value, "enter");
        const struct tt_node *leave =
            tt_load_required(loader, modes->entries[i - 1].value, "leave");

        tt_load_steps(loader, NULL, suite->modes, enter, &mode->enter);
        tt_load_steps(loader, NULL, mode, leave, &mode->leave);
        check_steps_in_mode(loader, &mode->enter, suite->modes, enter);
        check_steps_in_mode(loader, &mode->leave, mode, leave);
    }
}
