/* Parses a template or an expression once, although families and procedures repeat it.
 *
 * The same text may mean something else in another row. So the cache records the names that the
 * parser looked up, and reuses a result only if each name still resolves to the same thing. */
#ifndef TT_SUITE_EXPAND_PARSE_CACHE_H
#define TT_SUITE_EXPAND_PARSE_CACHE_H

#include "codec/template.h"

struct tt_parse_cache;

struct tt_parse_cache_key {
    const char *text; /* must outlive the cache */
    size_t size;
    bool is_template;
    struct tt_template_syntax syntax; /* of an expression, only the resolver */
};

struct tt_parse_cache *tt_parse_cache_new(void);
void tt_parse_cache_free(struct tt_parse_cache *cache);

/* Returns an earlier result, or NULL. It resolves names and declares captures as parsing would,
 * so after NULL the caller must undo the effects of those calls. */
const void *tt_parse_cache_find(struct tt_parse_cache *cache, const struct tt_parse_cache_key *key);

/* Parses the text into `arena`, and caches the template or expression.
 * Returns NULL and fills `error` on failure. */
const void *tt_parse_cache_parse(struct tt_parse_cache *cache, const struct tt_parse_cache_key *key,
                                 struct tt_arena *arena, struct tt_error *error);

#endif
