/* The cables that an import can choose from: the project's and the typical ones. One that is chosen
 * is added to the project. */
#pragma once

#include "formats/words/senses.h"

typedef struct {
  SlProject *project;
  SlProject *typical;
  guint n_own;      /* the project's cables before the import */
  GHashTable *made; /* by what was asked for */
} SlCableStock;

SlCableStock sl_cable_stock(SlProject *project, gboolean uses_own);
void sl_cable_stock_clear(SlCableStock *stock);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlCableStock, sl_cable_stock_clear)

/* By its id or its name in any letter case; NULL if there is none. It may still be a typical one.
 */
const SlCable *sl_stock_find(const SlCableStock *stock, const char *text);
/* The nearest to what is said. In doubt a fibre has metal, and copper with a count of pairs has no
 * shield. If nothing is said, it is the first cable. */
const SlCable *sl_stock_nearest(const SlCableStock *stock, SlSaying said);
/* The project's copy of @like. With a @name or a count of pairs, that is a cable of its own. */
const SlCable *sl_stock_take(SlCableStock *stock, const SlCable *like, const char *name,
                             SlSaying said);
/* "alu-50, lead-400, …" */
char *sl_stock_list(const SlCableStock *stock);
