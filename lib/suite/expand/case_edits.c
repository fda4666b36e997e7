#include "suite/expand/case_edits.h"

#include <fnmatch.h>
#include <string.h>

#include "suite/source/extend.h"

static bool applies(const struct tt_case_edit *edit, const struct tt_node *family, const char *id)
{
    const struct tt_node *written = tt_node_get(family, "id");
    bool is_inherited = !family;

    if (fnmatch(edit->pattern->text, id, 0) != 0 &&
        !(written && strcmp(edit->pattern->text, written->text) == 0))
        return false;
    for (size_t i = 0; !is_inherited && i < tt_node_count(edit->families); i++)
        is_inherited = edit->families->entries[i].value == family;
    return is_inherited;
}

static const struct tt_node *patched(struct tt_loader *loader, const struct tt_node *family,
                                     const struct tt_node *patch)
{
    struct tt_node *map = tt_node_new(loader->arena, TT_NODE_MAP, patch->position);

    for (size_t i = 0; i < family->count; i++)
        tt_node_add(loader->arena, map, family->entries[i].key, family->entries[i].value);
    for (size_t i = 0; i < patch->count; i++)
        tt_node_set(loader->arena, map, patch->entries[i].key->text, patch->entries[i].value);
    return map;
}

bool tt_case_edits_apply(struct tt_loader *loader, const struct tt_node **family, const char *id)
{
    struct tt_extension *extension = loader->extension;
    const struct tt_node *written = family ? *family : NULL;

    if (!extension || loader->has_failed)
        return true;
    *TT_APPEND(loader->arena, extension->ids.items, extension->ids.count) = id;

    bool is_kept = true;

    for (size_t i = 0; i < extension->edit_count; i++) {
        struct tt_case_edit *edit = &extension->edits[i];

        /* Removals may overlap; but a change of a case that is gone changes nothing. */
        if ((edit->patch && !(family && is_kept)) || !applies(edit, written, id))
            continue;
        edit->is_used = true;
        if (!edit->patch)
            is_kept = false;
        else if (family && *family)
            *family = patched(loader, *family, edit->patch);
    }
    return is_kept;
}

static bool has_failed_in_inherited_text(const struct tt_loader *loader)
{
    return loader->has_failed && loader->failed_in &&
           !tt_words_have(&loader->extension->own_files, loader->failed_in);
}

bool tt_case_edits_leave_out(struct tt_loader *loader, const char *id)
{
    struct tt_words *left_out = &loader->suite->left_out;
    const struct tt_node *removal =
        loader->extension && loader->has_failed && loader->unknown_name
            ? tt_node_get(loader->extension->removed, loader->unknown_name)
            : NULL;

    if (!removal || !has_failed_in_inherited_text(loader) ||
        strcmp(removal->position.file, loader->failed_in) == 0)
        return false;
    loader->has_failed = false;
    loader->unknown_name = loader->unknown_kind = NULL;
    *TT_APPEND(loader->arena, left_out->items, left_out->count) = id;
    return true;
}

static void report_unused(struct tt_loader *loader, const struct tt_node *pattern)
{
    const struct tt_words *ids = &loader->extension->ids;
    struct tt_bytes known = {0};

    for (size_t i = 0; i < ids->count; i++) {
        if (strcmp(ids->items[i], pattern->text) != 0)
            tt_bytes_printf(&known, " %s", ids->items[i]);
    }
    tt_load_unknown(loader, pattern, "case", pattern->text, tt_bytes_text(&known));
    tt_error_hint(loader->error,
                  "It must be a case of %s that is not removed, nor its row. A new one goes under "
                  "'add'.",
                  loader->extension->request->text);
    tt_bytes_free(&known);
}

/* The innermost name that the message quotes is the likeliest cause. */
static const struct tt_node *likely_cause(struct tt_loader *loader)
{
    const struct tt_node *touched = loader->extension->touched;

    for (size_t i = touched->count; i-- > 0;) {
        const struct tt_node *name = touched->entries[i].key;

        if (strstr(loader->error->message, tt_arena_printf(loader->arena, "'%s'", name->text)))
            return name;
    }
    return loader->extension->request;
}

void tt_case_edits_finish(struct tt_loader *loader)
{
    const struct tt_extension *extension = loader->extension;

    if (!extension)
        return;
    if (has_failed_in_inherited_text(loader)) {
        struct tt_position at = likely_cause(loader)->position;

        tt_error_prefix(loader->error, "%s:%u:%u: this does not fit what is inherited: ", at.file,
                        at.line, at.column);
    }
    for (size_t i = 0; i < extension->edit_count && !loader->has_failed; i++) {
        if (!extension->edits[i].is_used)
            report_unused(loader, extension->edits[i].pattern);
    }
}
