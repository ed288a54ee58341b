/* Prices as a table with the columns item, description, unit, price and currency. An item is a key
 * of the project's prices, or "cable:" and a cable's id or name. */
#pragma once

#include "document/document.h"
#include "formats/read/feature-set.h"

/* As CSV, with a row for every item, so that it can be filled in. */
GBytes *sl_price_list_write(const SlProject *project);
/* Whether @text heads a list's items or its prices, and so marks the row of its header. */
gboolean sl_price_list_has_heading(const char *text);
/* Takes the prices that @table gives, in one undo step, and counts them in @n_taken.
 * Rows for cables that the project lacks are passed over. After an error nothing has changed. */
gboolean sl_edit_take_prices(SlDocument *document, const SlFeatureSet *table, guint *n_taken,
                             GError **error);
/* Reads the table at @path, in any format of table that can be imported, and takes its prices. */
gboolean sl_edit_read_price_list(SlDocument *document, const char *path, guint *n_taken,
                                 GError **error);

/* Where the user's own list is kept between projects. */
char *sl_own_price_list_path(void);
gboolean sl_own_price_list_keep(const SlProject *project, GError **error);
