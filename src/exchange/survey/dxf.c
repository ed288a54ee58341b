#include "exchange/survey/dxf.h"

#include "exchange/survey/xml.h"
#include "model/error.h"
#include "model/i18n.h"

enum { FIRST_COORDINATE_CODE = 10, LAST_COORDINATE_CODE = 39 };

static const char *
take_line(const char **at, const char *end, GString *line)
{
  const char *start = *at;

  while (*at < end && **at != '\n' && **at != '\r')
    ++*at;
  g_string_append_len(g_string_truncate(line, 0), start, *at - start);
  *at += end - *at > 1 && **at == '\r' && (*at)[1] == '\n';
  *at += *at < end;
  return g_strstrip(line->str);
}

/* Templates state inches or millimetres, whatever is then drawn in them, so the user decides. */
static void
note_unit(SlSurvey *survey, guint64 unit, const char *crs)
{
  static const char *const by_insunits[] = {NULL,       "local:in", "local:ft", NULL,
                                            "local:mm", "local:cm", "local",    "local:km"};
  const char *stated = unit < G_N_ELEMENTS(by_insunits) ? by_insunits[unit] : NULL;

  if (survey->is_local && stated && sl_local_unit_m(stated) != sl_local_unit_m(crs))
    g_ptr_array_add(survey->notes,
                    g_strdup_printf(_("The drawing states another unit. If the lengths are wrong, "
                                      "give “%s” as its coordinate system."),
                                    stated));
}

gboolean
sl_dxf_check(SlSurvey *survey, GBytes *bytes, const char *crs, GError **error)
{
  const char *at = g_bytes_get_size(bytes) ? g_bytes_get_data(bytes, NULL) : "",
             *end = at + g_bytes_get_size(bytes);
  g_autoptr(GString) line = g_string_new(NULL);
  gboolean is_unit_next = FALSE;

  /* A line with a group code, and a line with its value. */
  for (guint number = 2; at < end; number += 2) {
    const guint64 code = g_ascii_strtoull(take_line(&at, end, line), NULL, 10);
    const char *value = take_line(&at, end, line), *rest = sl_skip_decimal(value);

    if (code >= FIRST_COORDINATE_CODE && code <= LAST_COORDINATE_CODE && *value &&
        (!rest || *rest)) {
      g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                  _("%s:%u: this coordinate is not a number with a decimal point"), survey->name,
                  number);
      return FALSE;
    }
    if (is_unit_next)
      note_unit(survey, g_ascii_strtoull(value, NULL, 10), crs);
    is_unit_next = code == 9 && g_str_equal(value, "$INSUNITS");
  }
  return TRUE;
}
