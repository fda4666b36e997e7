#include "suite/suite.h"

#include <stdlib.h>

#include "suite/compile/compile.h"
#include "suite/expand/case_edits.h"
#include "suite/expand/parse_cache.h"
#include "suite/map/fill.h"
#include "suite/source/shipped.h"
#include "suite/verify/verify.h"

struct tt_suite *tt_suite_load(const struct tt_suite_request *request, struct tt_error *error)
{
    struct tt_suite *suite = tt_allocate(sizeof(*suite));
    struct tt_loader loader = {
        .suite = suite, .arena = &suite->arena, .error = error, .cache = tt_parse_cache_new()};
    const struct tt_node *root = tt_source_read(&loader, request);

    if (root)
        root = tt_map_fill(&loader, request, root);
    suite->bench_changes = request->bench;
    if (root) {
        tt_compile(&loader, root);
        tt_shipped_relocate_error(&loader, root);
        tt_verify(&loader, root);
        tt_case_edits_finish(&loader);
    }
    tt_parse_cache_free(loader.cache);
    if (root && !loader.has_failed)
        return suite;
    tt_suite_free(suite);
    return NULL;
}

void tt_suite_free(struct tt_suite *suite)
{
    if (!suite)
        return;
    tt_map_file_free(suite->map);
    tt_arena_clear(&suite->arena);
    free(suite);
}
