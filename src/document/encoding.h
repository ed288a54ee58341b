/* Turns a text file, however an editor saved it, into UTF-8. */
#pragma once

#include <glib.h>

/* Honours a byte-order mark, and recognises UTF-16 without one. Other bytes that are not UTF-8
 * are read as Windows-1252, and *@guessed is set. */
GBytes *sl_decode_text(GBytes *bytes, gboolean *guessed, GError **error);
