#include "suite/verify/verify.h"

#include "suite/verify/parts.h"

void tt_verify(struct tt_loader *loader, const struct tt_node *root)
{
    /* Until it has a map, a generic suite holds stand-ins for its values and lacks its rows. */
    if (loader->has_failed || (loader->suite->is_generic && !loader->suite->map))
        return;
    tt_verify_rows(loader, root);
    tt_verify_steps(loader);
    if (loader->has_failed)
        return;
    tt_verify_tags(loader, root);
    tt_verify_codes(loader, root);
    tt_verify_untested(loader, root);
}
