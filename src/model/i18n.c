#include "model/i18n.h"

#include "model/places.h"

#include <locale.h>

void
sl_i18n_init(void)
{
  g_autofree char *folder = sl_own_path("po", SL_LOCALE_DIR);

  (void)setlocale(LC_ALL, "");
  bindtextdomain(GETTEXT_PACKAGE, folder);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}

const char *
sl_translate(const char *marked)
{
  /* gettext("") would give the catalogue's header. */
  return marked && *marked ? _(marked) : "";
}
