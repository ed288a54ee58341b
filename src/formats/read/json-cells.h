/* The values of a JSON tree as the texts of cells. */
#pragma once

#include "document/json-tree.h"

/* NULL unless @object, which may be NULL, is an object with that member. */
JsonNode *sl_json_member(JsonNode *object, const char *key);
gboolean sl_json_is_number(JsonNode *node);
/* A new text, which is empty for NULL. A list of codes is joined with commas, and a reference to
 * an object stands for its id. */
char *sl_json_cell_text(JsonNode *value);
