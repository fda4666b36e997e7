/* Looks for a unit that has restarted, or is not where it should be. It changes no setting. */
#ifndef TT_RUN_EXCHANGE_SEARCH_H
#define TT_RUN_EXCHANGE_SEARCH_H

#include "run/model/unit.h"

/* Looks where the unit should be, then wherever it has been, then, if `searches_all`, at every
 * line setting that it has. Sets the contact's location if it finds the unit. */
bool tt_search_unit(struct tt_unit *unit, bool searches_all);

#endif
