/* Shared by the files that carry an import out: values.c reads cells, by-name.c and by-place.c
 * make the network, and import.c leads. */
#pragma once

#include "exchange/import/import.h"

typedef struct {
  const SlSurvey *survey;
  const SlImportChoices *choices;
  SlProgress *progress;
  GError **error;
  gboolean has_base, is_export;

  SlImport *import;
  SlAlternative *alternative;
  GPtrArray *lines, *points; /* SlFeature: those that are taken */

  SlDecimal *decimals; /* by column */
  SlCable *default_cable;
  GHashTable *cables;         /* by a cell's text, once it has been looked up */
  GHashTable *made_up_cables; /* a set */
  GHashTable *unknown_words;  /* a set of installations that were not understood */
  guint n_named;              /* installations read from a name */
} SlImporter;

void sl_importer_note(SlImporter *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Puts the place before the error, which is set already, and gives FALSE. */
gboolean sl_importer_blame(SlImporter *self, const SlFeature *feature, const SlCell *cell);
gboolean sl_importer_fail(SlImporter *self, const SlFeature *feature, const SlCell *cell,
                          const char *cause);

/* The first cell whose column has @key, or NULL. */
const SlCell *sl_importer_cell(const SlImporter *self, const SlFeature *feature, const char *key);
const char *sl_importer_text(const SlImporter *self, const SlFeature *feature, const char *key);
void sl_importer_find_decimals(SlImporter *self);
gboolean sl_importer_number(SlImporter *self, const SlFeature *feature, const SlCell *cell,
                            const char *unit, double *number);

gboolean sl_importer_choose_default_cable(SlImporter *self);
/* All but its id, name, ends, length and path. */
gboolean sl_importer_fill_section(SlImporter *self, const SlFeature *feature, SlSection *section);
gboolean sl_importer_fill_node(SlImporter *self, const SlFeature *feature, SlNode *node);
/* If @text names a kind of structure, puts a typical one at the node. */
gboolean sl_node_take_role(SlNode *node, const char *text);

SlNode *sl_importer_add_node(SlImporter *self, const char *id, const SlPosition *position);
gboolean sl_import_by_name(SlImporter *importer);
gboolean sl_import_by_place(SlImporter *importer);
