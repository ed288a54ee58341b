/* A section's or node's inputs as the columns of a table, made from the field table. A part's keys
 * follow its own, as in protection_wires. The column of a part itself holds its leading choice, or
 * "true". A list is one cell of JSON. */
#pragma once

#include "model/project.h"

typedef struct {
  char *key;         /* NULL ends the list */
  char *words;       /* the key, folded */
  char *label_words; /* the field's label in English, folded */
  const SlField *field;
  const SlField *path[4]; /* from the element down, ending with the field */
  guint depth;
} SlFlatField;

/* A part's own column comes before those within it. */
const SlFlatField *sl_flat_fields(SlKind kind);
const SlFlatField *sl_flat_find(SlKind kind, const char *key);
gboolean sl_flat_is_number(const SlFlatField *flat);

/* As a file would spell it; NULL if it is not given. */
char *sl_flat_get(const SlRecord *element, const SlFlatField *flat);
/* These make the parts on the way. Text is for any field but a number, an id or a reference. */
gboolean sl_flat_set_number(SlRecord *element, const SlFlatField *flat, double number,
                            GError **error);
gboolean sl_flat_set_text(SlRecord *element, const SlFlatField *flat, const char *text,
                          GError **error);
