/* The parts of a suite, each loaded by a file of its own. */
#ifndef TT_SUITE_COMPILE_PARTS_H
#define TT_SUITE_COMPILE_PARTS_H

#include "suite/compile/names.h"

/* exchange.c */

typedef void tt_choice_loader(void *context, const struct tt_node *node, struct tt_choice *choice);

/* Adds one alternative, a list of them, or a map of them by erratum and reading. */
void tt_load_choices(struct tt_loader *loader, const struct tt_node *node,
                     struct tt_choices *choices, tt_choice_loader *load, void *context);

/* Adds reply templates. */
void tt_load_replies(struct tt_names *names, const struct tt_node *node,
                     struct tt_template_syntax syntax, struct tt_choices *choices);

/* Reads `fields`, `rules` and the two templates from the map. What the map lacks is left as it
 * is in `exchange`. Its captures are declared in `names`. */
void tt_load_exchange(struct tt_names *names, const struct tt_node *map, const char *send_key,
                      const char *expect_key, struct tt_template_syntax syntax,
                      struct tt_exchange *exchange);

/* An exchange that is a map of its own, with `send` and `expect`. */
void tt_load_pair(struct tt_names names, const struct tt_node *node,
                  struct tt_template_syntax syntax, struct tt_exchange *exchange);

void tt_load_picture(struct tt_loader *loader, const struct tt_node *node,
                     struct tt_picture *picture);
struct tt_template_syntax tt_load_syntax(const struct tt_mode *mode);

/* row.c */

void tt_load_needs(struct tt_loader *loader, const struct tt_node *map, struct tt_needs *needs);
void tt_load_row(struct tt_loader *loader, const struct tt_node *map, struct tt_row *row);
const struct tt_mode *tt_load_mode_name(struct tt_loader *loader, const struct tt_node *node);
const struct tt_mode *tt_load_mode_key(struct tt_loader *loader, const struct tt_node *map,
                                       const char *key, const struct tt_mode *otherwise);
int tt_load_level_name(struct tt_loader *loader, const struct tt_mode *mode,
                       const struct tt_node *node);
const struct tt_parameter *tt_load_parameter_name(struct tt_loader *loader,
                                                  const struct tt_node *node);
/* Returns whether `access` is among them. */
bool tt_load_changes(struct tt_loader *loader, const struct tt_node *node,
                     struct tt_parameters *changes);
unsigned tt_load_effects(struct tt_loader *loader, const struct tt_node *node);

/* modes.c */

void tt_load_modes(struct tt_loader *loader, const struct tt_node *root);
void tt_load_mode_steps(struct tt_loader *loader, const struct tt_node *root);

/* parameters.c: names first, since dialects and other parameters refer to them. */

void tt_load_parameter_names(struct tt_loader *loader, const struct tt_node *root);
void tt_load_parameters(struct tt_loader *loader, const struct tt_node *root);

/* columns.c: the row that for-each sees, with the limits worked out. */

const struct tt_node *tt_load_parameter_columns(struct tt_loader *loader,
                                                const struct tt_parameter *parameter,
                                                const struct tt_node *row);

/* commands.c: those that `identify` names come first, as others may use what they read. */

void tt_load_commands(struct tt_loader *loader, const struct tt_node *root);

/* frames.c */

void tt_load_frames(struct tt_loader *loader, const struct tt_node *root);
/* For a telegram that has `kind` and `body` in place of `layout`. */
void tt_load_body(struct tt_names *names, const struct tt_node *row, struct tt_command *telegram);

/* checks.c: they are the suite's first cases too, if its frames say `listen`. */

void tt_load_checks(struct tt_loader *loader, const struct tt_node *root);

/* steps.c */

void tt_load_steps(struct tt_loader *loader, const struct tt_bound_row *rows,
                   const struct tt_mode *mode, const struct tt_node *node, struct tt_steps *steps);

/* cases.c */

void tt_load_cases(struct tt_loader *loader, const struct tt_node *root);

#endif
