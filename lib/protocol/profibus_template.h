/* Templates that name a PROFIBUS service, as in "Chk_Cfg: F1". docs/suite-language.md lists them.
 */
#ifndef TT_PROTOCOL_PROFIBUS_TEMPLATE_H
#define TT_PROTOCOL_PROFIBUS_TEMPLATE_H

#include "codec/template.h"

/* As tt_template_parse(), which takes any text that names no service. The result is the whole
 * frame; a reply has an equivalent for each other encoding that the standard allows. */
const struct tt_template *tt_profibus_parse(const char *text, size_t size,
                                            const struct tt_template_syntax *syntax,
                                            struct tt_arena *arena, struct tt_error *error);

/* The service of a slave's SAP; NULL if it has none. */
const char *tt_profibus_service_at(int sap);

#endif
