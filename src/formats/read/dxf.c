#include "formats/read/dxf.h"

#include "formats/read/formats.h"
#include "formats/read/xml.h"
#include "model/i18n.h"

/* A drawing is a list of groups: a line with one of these codes, and a line with its value. */
enum {
  TYPE = 0,
  TEXT = 1,
  NAME = 2,
  VARIABLE = 9,
  FIRST_COORDINATE = 10,
  LAST_COORDINATE = 39,
  INVISIBLE = 60,
  COLOUR = 62,
  FLAGS = 70
};
enum { FROZEN = 1 };

/* An entity or a table's entry: the groups from one type to the next. */
typedef struct {
  gsize start; /* in the text that is handed on */
  char *type, *name;
  gboolean is_hidden;
} Object;

typedef struct {
  SlCollector *collector;
  SlDrawing drawing;
  GString *out;
  Object object;
  char *variable; /* of the header, whose value comes next */
  gboolean is_in_entities, is_in_blocks;
  gboolean has_section;
  gboolean is_leaving_out; /* the last entity, and so the vertices or attributes that follow it */
  guint n_left_out, n_inserts;
} Pass;

static const char *
take_line(const char **at, const char *end, GString *line)
{
  const char *start = *at;

  while (*at < end && **at != '\n' && **at != '\r')
    ++*at;
  g_string_append_len(g_string_truncate(line, 0), start, *at - start);
  *at += end - *at > 1 && (*at)[1] == (**at == '\r' ? '\n' : '\r');
  *at += *at < end;
  return g_strstrip(line->str);
}

/* Templates state inches or millimetres, whatever is then drawn in them, so the user decides. */
static void
note_unit(SlCollector *collector, gint64 unit)
{
  static const char *const by_insunits[] = {NULL,       "local:in", "local:ft", NULL,
                                            "local:mm", "local:cm", "local",    "local:km"};
  const char *stated =
      unit >= 0 && unit < (gint64)G_N_ELEMENTS(by_insunits) ? by_insunits[unit] : NULL;
  const double given_m = sl_local_unit_m(collector->set->crs);

  if (given_m > 0 && stated && sl_local_unit_m(stated) != given_m)
    sl_collector_note(collector,
                      _("The drawing states another unit. If the lengths are wrong, give “%s” as "
                        "its coordinate system."),
                      stated);
}

/* The header may be left out, but GDAL opens no drawing that starts with its blocks. */
static void
start_section(Pass *pass)
{
  pass->is_in_entities = g_strcmp0(pass->object.name, "ENTITIES") == 0;
  pass->is_in_blocks = g_strcmp0(pass->object.name, "BLOCKS") == 0;
  if (pass->is_in_blocks && !pass->has_section)
    g_string_prepend(pass->out, "0\nSECTION\n2\nHEADER\n0\nENDSEC\n");
  pass->has_section = TRUE;
}

static void
finish_object(Pass *pass)
{
  static const char *const symbols[] = {
      "CIRCLE", "DIMENSION", "ARC_DIMENSION", "LEADER", "MLEADER", "MULTILEADER",
      "HATCH",  "SOLID",     "3DFACE",        "TRACE",  NULL};
  static const char *const frames[] = {"SECTION", "ENDSEC", "BLOCK", "ENDBLK", "EOF", NULL};
  Object *object = &pass->object;
  const char *type = object->type ? object->type : "";
  const gboolean is_sequel =
      g_str_equal(type, "VERTEX") || g_str_equal(type, "ATTRIB") || g_str_equal(type, "SEQEND");
  const gboolean is_entity =
      (pass->is_in_entities || pass->is_in_blocks) && !g_strv_contains(frames, type);

  if (!is_sequel)
    pass->is_leaving_out = is_entity && (object->is_hidden || g_strv_contains(symbols, type));
  if (g_str_equal(type, "SECTION"))
    start_section(pass);
  if (g_str_equal(type, "LAYER") && object->is_hidden && object->name)
    g_ptr_array_add(pass->drawing.hidden_layers, g_steal_pointer(&object->name));
  if (pass->is_leaving_out)
    g_string_truncate(pass->out, object->start);
  if (pass->is_leaving_out && pass->is_in_entities && !is_sequel)
    pass->n_left_out++;
  else if (pass->is_in_entities && g_str_equal(type, "INSERT"))
    pass->n_inserts++;
  g_free(object->type);
  g_free(object->name);
  *object = (Object){pass->out->len};
}

static void
take_group(Pass *pass, gint64 code, const char *value)
{
  Object *object = &pass->object;
  const gint64 number = g_ascii_strtoll(value, NULL, 10);
  const gboolean is_layer = g_strcmp0(object->type, "LAYER") == 0;
  g_autofree char *variable = g_steal_pointer(&pass->variable);

  if (code == TYPE)
    object->type = g_ascii_strup(value, -1);
  else if (code == NAME && !object->name)
    object->name = g_strdup(value);
  else if (code == VARIABLE)
    pass->variable = g_strdup(value);
  else if (g_strcmp0(variable, "$INSUNITS") == 0)
    note_unit(pass->collector, number);
  else if (g_strcmp0(variable, "$ACADVER") == 0 && code == TEXT)
    pass->drawing.is_utf8 = strcmp(value, "AC1021") >= 0; /* AutoCAD 2007 */
  else if (is_layer)
    object->is_hidden |= (code == FLAGS && (number & FROZEN)) || (code == COLOUR && number < 0);
  else
    object->is_hidden |= code == INVISIBLE && number == 1;
}

static gboolean
is_code(const char *text, gint64 *code)
{
  return g_ascii_string_to_signed(text, 10, G_MININT16, G_MAXINT16, code, NULL);
}

/* GDAL takes a code that is no number for the start of an entity, and may never get past a NUL. */
static gboolean
take_groups(Pass *pass, const char *at, const char *end, GError **error)
{
  static const char byte_order_mark[] = "\xEF\xBB\xBF";
  g_autoptr(GString) line = g_string_new(NULL);
  const char *name = pass->collector->set->name;

  if (end - at >= 3 && memcmp(at, byte_order_mark, 3) == 0)
    at += 3;
  while (end > at && g_ascii_isspace(end[-1]))
    end--;
  for (guint number = 1; at < end && g_strcmp0(pass->object.type, "EOF") != 0; number += 2) {
    const char *start = at;
    gint64 code = 0;
    const gboolean has_code = is_code(take_line(&at, end, line), &code);
    const char *value = take_line(&at, end, line), *rest = sl_skip_decimal(value);

    if (!has_code || memchr(start, '\0', (gsize)(at - start))) {
      g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                  _("%s:%u: the drawing is damaged here, or is not saved as ASCII DXF"), name,
                  number);
      return FALSE;
    }
    if (code >= FIRST_COORDINATE && code <= LAST_COORDINATE && *value && (!rest || *rest)) {
      g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                  _("%s:%u: this coordinate is not a number with a decimal point"), name,
                  number + 1);
      return FALSE;
    }
    if (code == TYPE)
      finish_object(pass);
    take_group(pass, code, value);
    /* GDAL knows no keyword with a space after it, and waits for ever for the LF after a last CR.
     */
    g_string_append_printf(pass->out, "%d\n%s\n", (int)code, value);
  }
  finish_object(pass);
  return TRUE;
}

SlDrawing
sl_dxf_prepare(SlCollector *collector, GBytes *bytes, GError **error)
{
  const char *text = g_bytes_get_size(bytes) ? g_bytes_get_data(bytes, NULL) : "";
  g_autoptr(GString) out = g_string_new(NULL);
  Pass pass = {collector, {.hidden_layers = g_ptr_array_new_with_free_func(g_free)}, out};
  const gboolean is_sound = take_groups(&pass, text, text + g_bytes_get_size(bytes), error);

  g_free(pass.object.type);
  g_free(pass.object.name);
  g_free(pass.variable);
  pass.drawing.is_utf8 &= g_utf8_validate_len(out->str, out->len, NULL);
  if (pass.n_left_out > 0)
    sl_collector_note(collector,
                      ngettext("%u circle, dimension, hatch or invisible line is skipped.",
                               "%u circles, dimensions, hatches and invisible lines are skipped.",
                               pass.n_left_out),
                      pass.n_left_out);
  if (pass.n_inserts > 0)
    sl_collector_note(collector,
                      _("A block whose lines reach over %d m is read as those lines. A smaller one "
                        "is a symbol, and is read as a point."),
                      SL_WIDEST_SYMBOL_M);
  if (is_sound)
    pass.drawing.text = g_string_free_to_bytes(g_steal_pointer(&out));
  return pass.drawing;
}

gboolean
sl_read_dxf(SlCollector *collector, const SlMaps *maps, GBytes *bytes, GError **error)
{
  const SlDrawing drawing = sl_dxf_prepare(collector, bytes, error);
  g_autoptr(GBytes) text = drawing.text;
  g_autoptr(GPtrArray) names = drawing.hidden_layers;
  g_autoptr(GHashTable) hidden = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  SlFeatureSet *set = collector->set;
  const SlMapSource source = {SL_FILE_DXF, text, .crs = set->crs,
                              .encoding = drawing.is_utf8 ? "UTF-8" : NULL};

  set->is_drawing = TRUE;
  if (!text || !sl_read_with_gdal(collector, maps, &source, error))
    return FALSE;
  /* An entity may spell its layer in another letter case than the table does. */
  for (guint i = 0; i < names->len; i++)
    g_hash_table_add(hidden, g_utf8_casefold(sl_collector_keep(collector, names->pdata[i]), -1));
  for (guint i = 0; i < set->layers->len; i++) {
    g_autofree char *name = g_utf8_casefold(sl_layer_at(set, i)->name, -1);
    sl_layer_at(set, i)->is_hidden = g_hash_table_contains(hidden, name);
  }
  return TRUE;
}
