/* Copy and paste. A clipping is a small project file, so it passes between windows as text. */
#pragma once

#include "document/document.h"

/* The nodes and sections in @elements, with the ends and cables of those sections. An end that is
 * not itself among the elements is copied bare. */
char *sl_clipping_new(const GPtrArray *elements);

/* Adds a clipping under new ids, and gives what was added. With @anchor, the clipping's start is
 * joined to that node. NULL if @text is no clipping. */
GPtrArray *sl_clipping_paste(SlDocument *document, const SlAlternative *alternative,
                             const SlNode *anchor, const char *text, GError **error);
