#include "import/interpret/chainage.h"

#include <string.h>

gboolean
sl_chainage_parse(const char *text, SlChainage *chainage)
{
  enum { LONGEST_PREFIX = 5, MOST_STATION_DIGITS = 6, MOST_DIGITS = 3 };
  const gsize prefix = strspn(text, G_CSET_A_2_Z G_CSET_a_2_z ". ");
  const char *stations = text + prefix;
  const gsize n_stations = strspn(stations, G_CSET_DIGITS);
  const char *sign = stations + n_stations + strspn(stations + n_stations, " ");

  if (prefix > LONGEST_PREFIX || n_stations == 0 || n_stations > MOST_STATION_DIGITS ||
      *sign != '+')
    return FALSE;

  g_autofree char *rest = g_strdelimit(g_strstrip(g_strdup(sign + 1)), ",", '.');
  const gsize n_digits = strspn(rest, G_CSET_DIGITS);
  const char *end = rest + n_digits;
  if (*end == '.')
    end += 1 + strspn(end + 1, G_CSET_DIGITS);
  if (n_digits == 0 || n_digits > MOST_DIGITS ||
      (*end && !g_str_equal(end + strspn(end, " "), "m")))
    return FALSE;
  *chainage =
      (SlChainage){g_ascii_strtod(stations, NULL), g_ascii_strtod(rest, NULL), (guint)n_digits};
  return TRUE;
}
