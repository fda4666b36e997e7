#include "record/data.h"

#include <string.h>

static struct tt_data *add(struct tt_data *parent, const char *key, enum tt_data_type type)
{
    struct tt_data *field = tt_arena_allocate(parent->arena, sizeof(*field));

    field->type = type;
    field->key = key ? tt_arena_copy(parent->arena, key, strlen(key)) : NULL;
    field->arena = parent->arena;
    if (parent->last)
        parent->last->next = field;
    else
        parent->first = field;
    parent->last = field;
    return field;
}

void tt_data_add_text(struct tt_data *parent, const char *key, const char *text)
{
    if (text)
        add(parent, key, TT_DATA_TEXT)->text = tt_arena_copy(parent->arena, text, strlen(text));
}

void tt_data_add_number(struct tt_data *parent, const char *key, double number)
{
    add(parent, key, TT_DATA_NUMBER)->number = number;
}

void tt_data_add_flag(struct tt_data *parent, const char *key, bool flag)
{
    add(parent, key, TT_DATA_FLAG)->number = flag;
}

void tt_data_add_words(struct tt_data *parent, const char *key, const struct tt_words *words)
{
    struct tt_data *list = tt_data_add_list(parent, key);

    for (size_t i = 0; i < words->count; i++)
        tt_data_add_text(list, NULL, words->items[i]);
}

struct tt_data *tt_data_add_map(struct tt_data *parent, const char *key)
{
    return add(parent, key, TT_DATA_MAP);
}

struct tt_data *tt_data_add_list(struct tt_data *parent, const char *key)
{
    return add(parent, key, TT_DATA_LIST);
}

bool tt_data_is_empty(const struct tt_data *field)
{
    for (const struct tt_data *child = field->first; child; child = child->next) {
        if (!tt_data_is_empty(child))
            return false;
    }
    return field->type == TT_DATA_MAP || field->type == TT_DATA_LIST;
}

const struct tt_data *tt_data_find(const struct tt_data *map, const char *key)
{
    for (const struct tt_data *field = map ? map->first : NULL; field; field = field->next) {
        if (field->key && strcmp(field->key, key) == 0)
            return field;
    }
    return NULL;
}

const struct tt_data *tt_data_first(const struct tt_data *map, const char *key)
{
    const struct tt_data *field = tt_data_find(map, key);

    return field ? field->first : NULL;
}

const char *tt_data_text(const struct tt_data *map, const char *key)
{
    const struct tt_data *field = tt_data_find(map, key);

    return field ? field->text : NULL;
}

double tt_data_number(const struct tt_data *map, const char *key)
{
    const struct tt_data *field = tt_data_find(map, key);

    return field ? field->number : 0;
}

bool tt_data_flag(const struct tt_data *map, const char *key)
{
    return tt_data_number(map, key) != 0;
}

void tt_data_write_plain(struct tt_bytes *out, const struct tt_data *field)
{
    if (field->type == TT_DATA_FLAG) {
        tt_bytes_append_text(out, field->number != 0 ? "true" : "false");
        return;
    }
    tt_bytes_printf(out, "%.3f", field->number);
    while (out->data[out->size - 1] == '0')
        tt_bytes_truncate(out, out->size - 1);
    if (out->data[out->size - 1] == '.')
        tt_bytes_truncate(out, out->size - 1);
}
