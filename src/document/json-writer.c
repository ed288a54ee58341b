#include "document/json-writer.h"

#include "model/number.h"

#include <math.h>

static void
new_line(SlJsonWriter *writer)
{
  const gsize start = writer->out->len, indent = 2 * (gsize)writer->depth;
  char *line = g_string_set_size(writer->out, start + 1 + indent)->str + start;

  line[0] = '\n';
  memset(line + 1, ' ', indent);
}

static void
separate(SlJsonWriter *writer)
{
  if (!writer->after_key && writer->depth > 0) {
    if (!writer->is_first)
      g_string_append(writer->out, writer->indents ? "," : ", ");
    if (writer->indents)
      new_line(writer);
  }
  writer->is_first = writer->after_key = FALSE;
}

void
sl_json_open(SlJsonWriter *writer, char bracket)
{
  separate(writer);
  g_string_append_c(writer->out, bracket);
  writer->depth++;
  writer->is_first = TRUE;
}

void
sl_json_close(SlJsonWriter *writer, char bracket)
{
  writer->depth--;
  if (writer->indents && !writer->is_first)
    new_line(writer);
  g_string_append_c(writer->out, bracket);
  writer->is_first = FALSE;
}

SlJsonWriter *
sl_json_key(SlJsonWriter *writer, const char *key)
{
  sl_json_string(writer, key);
  g_string_append(writer->out, ": ");
  writer->after_key = TRUE;
  return writer;
}

void
sl_json_string(SlJsonWriter *writer, const char *text)
{
  static const char specials[] = "\"\\\n\r\t", letters[] = "\"\\nrt";

  sl_json_raw(writer, text ? "\"" : "null");
  if (!text)
    return;
  for (const char *c = text; *c; c++) {
    if (*c != '"' && *c != '\\' && !g_ascii_iscntrl(*c))
      g_string_append_c(writer->out, *c);
    else if (strchr(specials, *c))
      g_string_append_printf(writer->out, "\\%c", letters[strchr(specials, *c) - specials]);
    else
      g_string_append_printf(writer->out, "\\u%04x", (guint)*c);
  }
  g_string_append_c(writer->out, '"');
}

void
sl_json_number(SlJsonWriter *writer, double number)
{
  const SlNumberText text = isfinite(number) ? sl_number_exact(number) : (SlNumberText){"null"};
  sl_json_raw(writer, text.text);
}

void
sl_json_boolean(SlJsonWriter *writer, gboolean value)
{
  sl_json_raw(writer, value ? "true" : "false");
}

void
sl_json_raw(SlJsonWriter *writer, const char *json)
{
  separate(writer);
  g_string_append(writer->out, json);
}
