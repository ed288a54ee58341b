/* All that follows once a parser has accepted its input. A fault aborts. */
#pragma once

#include "formats/read/feature-set.h"
#include "model/project.h"

/* A report takes a hundred times as long as a parse, so a fuzzer makes the slow steps only for some
 * inputs. Which ones depends on the input alone, so that a finding can be replayed. */
void follow_begin(GBytes *input);
/* From now on, no step is left out. */
void follow_every_step(void);

/* Saves, assesses, lays out, plans, compares, reports and exports it. */
void follow_project(const SlProject *project);
/* Imports it as it is and with another answer, and follows each project. TRUE if the first gave
 * one.
 */
gboolean follow_features(const SlFeatureSet *set, GError **error);

/* A refusal has a message that can be shown, and a success has none. Gives @is_accepted. */
gboolean check_outcome(gboolean is_accepted, const GError *error);
/* A path in a folder that is removed when the program ends. */
char *passing_file(const char *name);
