#include "suite/expand/parse_cache.h"

#include <stdlib.h>
#include <string.h>

/* A new text takes the place of an old one, so the cache stays small whatever the suite. */
enum {
    SLOT_COUNT = 509
};

struct lookup {
    const char *name;
    enum tt_aspect aspect;
    bool is_declaration;
    struct tt_reference resolved;
};

struct slot {
    struct tt_parse_cache_key key;
    struct lookup *lookups;
    size_t count;
    const void *result;
};

struct tt_parse_cache {
    struct slot slots[SLOT_COUNT];
};

struct tt_parse_cache *tt_parse_cache_new(void)
{
    return tt_allocate(sizeof(struct tt_parse_cache));
}

void tt_parse_cache_free(struct tt_parse_cache *cache)
{
    for (size_t i = 0; i < SLOT_COUNT; i++)
        free(cache->slots[i].lookups);
    free(cache);
}

static struct slot *slot_of(struct tt_parse_cache *cache, const struct tt_parse_cache_key *key)
{
    size_t hash = key->syntax.is_reply;

    for (size_t i = 0; i < key->size; i++)
        hash = hash * 31 + (uint8_t)key->text[i];
    return &cache->slots[hash % SLOT_COUNT];
}

static bool is_same_key(const struct tt_parse_cache_key *a, const struct tt_parse_cache_key *b)
{
    const struct tt_template_syntax *x = &a->syntax;
    const struct tt_template_syntax *y = &b->syntax;

    /* Fields and pictures are the caller's, and may have changed since. */
    if (x->field_count || y->field_count || x->value_picture || y->value_picture)
        return false;
    return a->is_template == b->is_template && a->size == b->size &&
           memcmp(a->text, b->text, a->size) == 0 && x->is_hex == y->is_hex &&
           x->trailer == y->trailer && x->is_reply == y->is_reply && x->parse == y->parse;
}

static bool is_same_text(const char *a, const char *b)
{
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static bool resolves_as_before(const struct lookup *lookup, const struct tt_template_syntax *syntax)
{
    const struct tt_reference *before = &lookup->resolved;
    struct tt_reference now = {.aspect = lookup->aspect, .name = lookup->name};
    struct tt_error unused;

    if (lookup->is_declaration)
        return syntax->declare(syntax->resolver.context, lookup->name, &unused);
    return syntax->resolver.resolve(syntax->resolver.context, &now, &unused) &&
           now.aspect == before->aspect && now.is_constant == before->is_constant &&
           is_same_text(now.name, before->name) &&
           now.constant.is_number == before->constant.is_number &&
           is_same_text(now.constant.text, before->constant.text);
}

const void *tt_parse_cache_find(struct tt_parse_cache *cache, const struct tt_parse_cache_key *key)
{
    const struct slot *slot = slot_of(cache, key);

    if (!slot->result || !is_same_key(&slot->key, key))
        return NULL;
    for (size_t i = 0; i < slot->count; i++) {
        if (!resolves_as_before(&slot->lookups[i], &key->syntax))
            return NULL;
    }
    return slot->result;
}

static struct lookup *add_lookup(struct slot *slot, struct lookup lookup)
{
    slot->lookups = tt_reallocate(slot->lookups, (slot->count + 1) * sizeof(lookup));
    slot->lookups[slot->count] = lookup;
    return &slot->lookups[slot->count++];
}

static bool record_resolution(void *context, struct tt_reference *reference, struct tt_error *error)
{
    struct slot *slot = context;
    const struct tt_resolver *resolver = &slot->key.syntax.resolver;
    struct lookup *lookup =
        add_lookup(slot, (struct lookup){.name = reference->name, .aspect = reference->aspect});
    bool is_resolved = resolver->resolve(resolver->context, reference, error);

    lookup->resolved = *reference;
    return is_resolved;
}

static bool record_declaration(void *context, const char *name, struct tt_error *error)
{
    struct slot *slot = context;

    add_lookup(slot, (struct lookup){.name = name, .is_declaration = true});
    return slot->key.syntax.declare(slot->key.syntax.resolver.context, name, error);
}

const void *tt_parse_cache_parse(struct tt_parse_cache *cache, const struct tt_parse_cache_key *key,
                                 struct tt_arena *arena, struct tt_error *error)
{
    struct slot *slot = slot_of(cache, key);
    struct tt_template_syntax syntax = key->syntax;
    tt_template_parser *parse = syntax.parse ? syntax.parse : tt_template_parse;

    *slot = (struct slot){.key = *key, .lookups = slot->lookups};
    syntax.resolver = (struct tt_resolver){slot, record_resolution};
    syntax.declare = syntax.declare ? record_declaration : NULL;
    if (key->is_template)
        slot->result = parse(key->text, key->size, &syntax, arena, error);
    else
        slot->result = tt_expression_parse(key->text, &syntax.resolver, arena, error);
    return slot->result;
}
