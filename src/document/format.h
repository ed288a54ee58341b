/* The project file as text, both ways. docs/file-format.md describes it. */
#pragma once

#include "model/project.h"

/* @name stands for the text in messages: "name:line:column: path: cause". Each warning is
 * appended to @warnings, if that is not NULL, as a string to free. */
SlProject *sl_project_parse(GBytes *bytes, const char *name, GPtrArray *warnings, GError **error);

GBytes *sl_project_serialize(const SlProject *project);
/* The SHA-256, in hexadecimal, of that text without the report’s own settings. */
char *sl_project_digest(const SlProject *project);

/* One list of a record, as JSON on one line, and back. */
char *sl_list_serialize(const SlRecord *record, const SlField *list);
gboolean sl_list_parse(SlRecord *record, const SlField *list, const char *json, GError **error);
