/* Shared by the files that interpret a feature set. interpretation.c calls the steps in the order
 * in which they stand here, and each uses only what those above it have settled. */
#pragma once

#include "formats/headings.h"
#include "formats/words/senses.h"
#include "import/interpret/interpretation.h"

/* What a layer's name says, or else that of the nearest folder around it. */
typedef struct {
  SlSaying installation, medium, point;
  const char *medium_name, *point_name; /* the names that say the last two */
  gboolean is_installation_guessed;
  gboolean is_point_inherited; /* from a folder around it */
  SlSenses site_hint; /* of a folder that is named after a site, and holds other things too */
  gboolean is_support, is_cable; /* the second: it or a folder around it is named so */
  const char *length_remark;     /* a row of its own that speaks of lengths, or NULL */
} SlLayerWords;

typedef struct {
  const SlMinutes *minutes;
  const SlFeatureSet *set;
  const SlImportChoices *choices;
  SlInterpretation *result;
  gboolean has_base; /* with cables */

  SlMeaning *meanings; /* by column */
  SlDecimal *decimals; /* by column */
  guint8 *is_used;     /* by column: some cell of it has been read */
  GPtrArray *unknown;  /* SlCell: one for each column's value that is not understood */
  GHashTable *listed;  /* the same, to find them by column and text */
  GHashTable *keys;    /* all that some column has */
  gboolean is_open_fibre;
  GHashTable *sayings[2];   /* by SlTextKind, and then by a text's address */
  GHashTable *placeholders; /* by a text's address: whether it is one */
  SlLayerWords *layer_words;

  GPtrArray *lines, *points; /* SlFeature: those that are taken as spans, and as places */
  GHashTable *subheadings;   /* by row: the text of a heading above it, such as "Aerial" */
  GHashTable *networks;      /* by a network's id, to its number from 1 */
  gboolean are_poles;        /* the spans run from pole to pole */
  const char *length_unit;   /* the symbol of the usual one */
} SlInterpreter;

/* cells.c */
const SlMeaning *sl_cell_meaning(const SlInterpreter *self, const SlCell *cell);
/* The best of the cells whose column has @key, or NULL. */
const SlCell *sl_cell_of(const SlInterpreter *self, const SlFeature *feature, const char *key);
/* As sl_cell_of(), but a placeholder such as "n/a" also gives NULL. */
const SlCell *sl_value_of(const SlInterpreter *self, const SlFeature *feature, const char *key);
const char *sl_text_of(const SlInterpreter *self, const SlFeature *feature, const char *key);
/* Whether the cell's column has @key. */
gboolean sl_cell_has_key(const SlInterpreter *self, const SlCell *cell, const char *key);
/* TRUE for a yes or a tick, FALSE for a no or a placeholder, and otherwise SL_NO_CHOICE. */
int sl_cell_tick(const SlCell *cell);
/* What the headings say of the columns in which the feature has a yes or a tick. */
SlSenses sl_ticked_senses(const SlInterpreter *self, const SlFeature *feature);
const char *sl_heading_of(const SlInterpreter *self, const SlCell *cell);
/* @text, which may be NULL, must live as long as the interpreter. */
SlSaying sl_says(const SlInterpreter *self, const char *text, SlTextKind kind);
/* Gives the text before a unit of length, and sets @unit to its symbol or NULL. Feet and inches
 * become feet. */
char *sl_split_length_unit(const char *text, const char **unit);
/* Reads @text, which stands for the cell's, in @unit. */
gboolean sl_cell_number(const SlInterpreter *self, const SlFeature *feature, const SlCell *cell,
                        const char *text, const char *unit, double *number);
/* Whether it is a plain number. If it is not, there is no complaint, and @number stays as it is. */
gboolean sl_cell_try_number(const SlInterpreter *self, const SlCell *cell, double *number);

/* accounts.c: whatever the file holds is used, or is listed. */
void sl_start_accounts(SlInterpreter *self);
/* sl_cell_of() and its kin do this themselves. */
void sl_use_cell(const SlInterpreter *self, const SlCell *cell);
void sl_list_unknown(const SlInterpreter *self, const SlCell *cell);
/* Tells of the columns and the unknown values, and frees the lists. Unless the import @is_done, a
 * known column may simply not have been reached. */
void sl_close_accounts(SlInterpreter *self, gboolean is_done);

/* columns.c */
void sl_interpret_columns(SlInterpreter *self);
/* layers.c: gives the features of the layers that are taken. */
GPtrArray *sl_interpret_layers(SlInterpreter *self);
/* features.c: takes out of them those that are no cable, or no longer there. */
void sl_interpret_features(const SlInterpreter *self, GPtrArray *taken);
/* rows.c: sorts them into lines and points. */
void sl_interpret_rows(SlInterpreter *self, const GPtrArray *taken);
/* positions.c: sets @is_found if the row has coordinates. @side is "", "from." or "to.". */
typedef struct SlLocator SlLocator;
SlLocator *sl_locator_new(SlInterpreter *interpreter);
void sl_locator_free(SlLocator *locator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlLocator, sl_locator_free)
gboolean sl_locator_add(SlLocator *locator, const SlFeature *feature, const char *side,
                        SlPosition *position, gboolean *is_found);
/* Brings all that were added to WGS 84; their addresses must still hold. */
gboolean sl_locator_finish(SlLocator *locator);
/* spans.c: gives a span to each line, and a place to each point. */
gboolean sl_interpret_spans(SlInterpreter *self);
const char *sl_scoped_id(SlInterpreter *self, const SlFeature *feature, const char *id);
void sl_span_set_straight(SlInterpreter *self, SlSpan *span, SlPosition from, SlPosition to);
/* poles.c: makes spans of the points, if there is nothing else. */
gboolean sl_interpret_poles(SlInterpreter *self);
/* ends.c */
gboolean sl_interpret_ends(SlInterpreter *self);
/* places.c */
gboolean sl_interpret_places(SlInterpreter *self);
/* installations.c */
gboolean sl_interpret_installations(const SlInterpreter *self);
/* supports.c: lays cables as their ducts, strands and poles say, and takes those out of the spans.
 */
void sl_interpret_supports(SlInterpreter *self);
/* installations.c again, once the layings are final. */
void sl_tell_installations(const SlInterpreter *self);
/* lengths.c, with the help of chainage.c */
gboolean sl_interpret_lengths(SlInterpreter *self);
/* inputs.c, with the help of cables.c: gives each span its model, and each place its fields. */
gboolean sl_interpret_inputs(SlInterpreter *self);

typedef struct {
  const SlCable *cable;
  gboolean is_assumed, is_medium_assumed;
} SlCabling;

/* Fills @cablings by span. */
gboolean sl_interpret_cables(const SlInterpreter *self, SlCabling *cablings);
