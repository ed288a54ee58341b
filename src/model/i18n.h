/* Translation, shared by both programs. */
#pragma once

#include "config.h"

#include <glib/gi18n-lib.h>

/* Adopts the user's locale and finds the message catalogues. Call first in main(). */
void sl_i18n_init(void);

/* The translation of a string that a table marked with N_(). NULL gives "". */
const char *sl_translate(const char *marked);
