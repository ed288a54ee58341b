#include "model/field.h"

#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

#include <math.h>

const SlField *
sl_schema_find(SlKind kind, const char *key)
{
  const SlSchema *schema = sl_schema(kind);
  for (guint i = 0; i < schema->n_fields; i++)
    if (g_ascii_strcasecmp(schema->fields[i].key, key) == 0)
      return &schema->fields[i];
  return NULL;
}

const SlField *
sl_schema_field_at(SlKind kind, gsize offset)
{
  const SlSchema *schema = sl_schema(kind);
  for (guint i = 0; i < schema->n_fields; i++)
    if (schema->fields[i].offset == offset)
      return &schema->fields[i];
  g_assert_not_reached();
}

const SlField *
sl_field_lead(const SlField *child)
{
  const SlField *first = child->type == SL_FIELD_CHILD ? sl_schema(child->target)->fields : NULL;
  return first && first->type == SL_FIELD_ENUM && (first->flags & SL_FIELD_REQUIRED) ? first : NULL;
}

guint
sl_edit_distance(const char *a, const char *b)
{
  /* No name of ours is longer, and the rest cannot change the ranking. */
  enum { LONGEST = 48 };
  const gsize n = strnlen(a, LONGEST), m = strnlen(b, LONGEST);
  guint cost[LONGEST + 1][LONGEST + 1];

  for (gsize i = 0; i <= n; i++) {
    for (gsize j = 0; j <= m; j++) {
      if (i == 0 || j == 0) {
        cost[i][j] = (guint)(i + j);
        continue;
      }
      const guint change = g_ascii_tolower(a[i - 1]) != g_ascii_tolower(b[j - 1]);
      cost[i][j] = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + change);
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[n][m];
}

/* Leaving the unit off a key is a likelier slip than its length suggests. */
static guint
slip_distance(const char *typed, const char *known)
{
  const gsize length = strlen(typed);
  const gboolean is_start = length >= 3 && g_ascii_strncasecmp(typed, known, length) == 0;
  return is_start ? 1 : sl_edit_distance(typed, known);
}

const char *
sl_schema_nearest_key(SlKind kind, const char *key)
{
  const SlSchema *schema = sl_schema(kind);
  const char *nearest = NULL;
  guint least =
      2 + (guint)MIN(strlen(key) / 6, 3); /* one slip, and one more for every six letters */

  for (guint i = 0; i < schema->n_fields; i++) {
    const guint distance = slip_distance(key, schema->fields[i].key);
    if (distance < least) {
      least = distance;
      nearest = schema->fields[i].key;
    }
  }
  return nearest;
}

guint
sl_field_count_choices(const SlField *field)
{
  guint n = 0;
  while (field->choices[n].name)
    n++;
  return n;
}

static char
fold(char c)
{
  return (char)(c == ' ' || c == '-' ? '_' : g_ascii_tolower(c));
}

static gboolean
is_same_name(const char *typed, const char *known)
{
  while (*typed == ' ')
    typed++;
  for (; *known; typed++, known++)
    if (fold(*typed) != fold(*known))
      return FALSE;
  return typed[strspn(typed, " ")] == '\0';
}

gboolean
sl_field_find_choice(const SlField *field, const char *name, int *choice, GError **error)
{
  g_assert(field->choices[0].name);
  for (int i = 0; field->choices[i].name; i++) {
    if (is_same_name(name, field->choices[i].name)) {
      *choice = i;
      return TRUE;
    }
  }

  g_autoptr(GString) all = g_string_new(NULL);
  const char *nearest = field->choices[0].name;
  for (const SlChoice *c = field->choices; c->name; c++) {
    g_string_append_printf(all, all->len ? ", %s" : "%s", c->name);
    if (slip_distance(name, c->name) < slip_distance(name, nearest))
      nearest = c->name;
  }
  g_autofree char *shown = sl_text_excerpt(name);
  if (slip_distance(name, nearest) <= strlen(nearest) / 3)
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                _("“%s” is not a known choice. Did you mean “%s”? The choices are: %s"), shown,
                nearest, all->str);
  else
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                _("“%s” is not a known choice. The choices are: %s"), shown, all->str);
  return FALSE;
}

gboolean
sl_field_check_number(const SlField *field, double number, GError **error)
{
  const gboolean in_range = number >= field->range.min && number <= field->range.max;
  if (in_range && (field->type != SL_FIELD_INTEGER || number == floor(number)))
    return TRUE;

  const char *label = sl_translate(field->label);
  const SlNumberText given = sl_number_input(number);
  const double bound = number < field->range.min ? field->range.min : field->range.max;
  g_autofree char *limit = sl_number_with_unit(sl_number_input(bound), field->unit);

  if (in_range)
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID, _("%s must be a whole number, not %s"), label,
                given.text);
  else if (number < 0 && field->range.min >= 0)
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID, _("%s cannot be negative, and is %s"), label,
                given.text);
  else if (number < field->range.min)
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID, _("%s must be at least %s, not %s"), label,
                limit, given.text);
  else
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID, _("%s must be at most %s, not %s"), label, limit,
                given.text);
  return FALSE;
}

gboolean
sl_field_is_description(const SlField *field)
{
  return field->type == SL_FIELD_TEXT || field->type == SL_FIELD_ID ||
         (field->flags & SL_FIELD_NO_RISK);
}

gboolean
sl_field_serves(const SlField *field, SlMethodSet methods)
{
  return !field->is_for_some_methods || (field->methods & methods) != 0;
}
