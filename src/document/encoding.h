/* The one place where bytes become text. XML is left to libxml2, which reads its declaration. */
#pragma once

#include <glib.h>

/* Gives UTF-8 without a byte-order mark. Bytes whose encoding ICU cannot name for certain are read
 * as Windows-1252, and *@guessed is set. */
GBytes *sl_decode_text(GBytes *bytes, gboolean *guessed, GError **error);
/* Likewise for one name or cell that is not UTF-8, which is too short to tell its encoding. The
 * result is to be freed. */
char *sl_decode_name(const char *bytes);
