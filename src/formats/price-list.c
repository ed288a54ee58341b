#include "formats/price-list.h"

#include "document/csv-writer.h"
#include "document/storage.h"
#include "formats/currency.h"
#include "formats/words/words.h"
#include "model/describe.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"
#include "study/costs.h"

#define CABLE "cable:"

static const char *
cable_title(const SlCable *cable)
{
  return sl_record_name(&cable->record) ? cable->name : cable->id;
}

static gboolean
is_money(const SlField *field)
{
  return field == SL_FIELD(SL_KIND_CABLE, SlCable, price_per_m) ||
         field < SL_FIELD(SL_KIND_PRICES, SlPrices, life_years);
}

static void
write_row(GString *out, const char *item, const SlMissingPrice *price)
{
  g_autofree char *label = sl_missing_price_label(price);

  sl_csv_text(out, item);
  sl_csv_text(out, label);
  sl_csv_text(out, price->field->unit);
  sl_csv_number(out, sl_record_number(price->record, price->field));
  sl_csv_text(out, is_money(price->field) ? sl_project_of(price->record)->prices->currency : NULL);
  sl_csv_end_row(out);
}

GBytes *
sl_price_list_write(const SlProject *project)
{
  const SlSchema *schema = sl_schema(SL_KIND_PRICES);
  GString *out = g_string_new("item,description,unit,price,currency\n");

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++)
    if (field->type == SL_FIELD_NUMBER)
      write_row(out, field->key, &(SlMissingPrice){&project->prices->record, field});
  for (guint i = 0; i < project->cables->len; i++) {
    const SlCable *cable = project->cables->pdata[i];
    g_autofree char *item = g_strconcat(CABLE, cable_title(cable), NULL);
    write_row(out, item, &(SlMissingPrice){&cable->record, SL_FIELD_OF(cable, price_per_m)});
  }
  return g_string_free_to_bytes(out);
}

typedef enum { ITEM, PRICE, CURRENCY, N_COLUMNS } Column;

static const char *const headings[N_COLUMNS] = {"item|key|article|poste",
                                                "price|unit price|prix|preco|precio",
                                                "currency|devise|monnaie|moeda|moneda"};

gboolean
sl_price_list_has_heading(const char *text)
{
  g_autofree char *bare = g_strndup(text, strcspn(text, "([")), *folded = sl_words_fold(bare);

  return sl_words_are_among(folded, headings[ITEM]) || sl_words_are_among(folded, headings[PRICE]);
}

typedef struct {
  SlDocument *document;
  const SlFeatureSet *table;
  int columns[N_COLUMNS]; /* among the table's headings, or −1 */
  /* Some price can be read only with that decimal sign. */
  gboolean has_decimal_point, has_decimal_comma;
  char *heading_currency; /* as in “Price (EUR)”; may be NULL */
  char *currency;         /* the most exact name that the project or a row has given it, or NULL */
  GHashTable *taken;      /* by an item's folded text, to its price */
  double sum;             /* of the prices so far */
} Reading;

static const SlCell *
cell_in(const Reading *self, const SlFeature *row, Column column)
{
  for (guint i = 0; i < row->n_cells; i++)
    if (sl_feature_cell(self->table, row, i)->column == self->columns[column])
      return sl_feature_cell(self->table, row, i);
  return NULL;
}

static const char *
own_currency(const Reading *self)
{
  return sl_document_project(self->document)->prices->currency;
}

static void
find_decimal_signs(Reading *self)
{
  for (guint i = 0; i < self->table->features->len; i++) {
    const SlCell *cell = cell_in(self, sl_feature_at(self->table, i), PRICE);
    if (!cell || cell->type == SL_CELL_NUMBER)
      continue;

    const char *start = cell->text + strcspn(cell->text, "0123456789");
    g_autofree char *digits = g_strndup(start, strspn(start, "0123456789.,"));
    SlNumberReadings both;
    if (sl_number_read(digits, NULL, &both, NULL)) {
      self->has_decimal_comma |= isnan(both.by_point);
      self->has_decimal_point |= isnan(both.by_comma);
    }
  }
}

static gboolean
find_columns(Reading *self, GError **error)
{
  for (guint i = 0; i < self->table->headings->len; i++) {
    g_autofree char *currency = NULL,
                    *heading = sl_currency_take_off(self->table->headings->pdata[i],
                                                    own_currency(self), &currency),
                    *folded = sl_words_fold(heading);
    for (Column column = 0; column < N_COLUMNS; column++) {
      if (!sl_words_are_among(folded, headings[column]))
        continue;
      if (column == PRICE && self->columns[PRICE] >= 0) {
        g_set_error(error, SL_ERROR, SL_ERROR_AMBIGUOUS, _("%s: it has two columns of prices"),
                    self->table->name);
        return FALSE;
      }
      self->columns[column] = (int)i;
      if (column == PRICE)
        self->heading_currency = g_steal_pointer(&currency);
    }
  }
  if (self->columns[ITEM] < 0 || self->columns[PRICE] < 0)
    g_set_error(
        error, SL_ERROR, SL_ERROR_INVALID,
        _("%s: a price list needs the columns “item” and “price”, with a price in the second"),
        self->table->name);
  return self->columns[ITEM] >= 0 && self->columns[PRICE] >= 0;
}

/* Its field is NULL for an unknown item, and its record for a cable that the project lacks. */
static SlMissingPrice
find_item(const SlProject *project, const char *text)
{
  const SlSchema *schema = sl_schema(SL_KIND_PRICES);
  const gboolean is_cable = g_ascii_strncasecmp(text, CABLE, strlen(CABLE)) == 0;
  g_autofree char *folded = sl_words_fold(text + (is_cable ? strlen(CABLE) : 0));
  SlMissingPrice item = {NULL, is_cable ? SL_FIELD(SL_KIND_CABLE, SlCable, price_per_m) : NULL};

  for (guint i = 0; is_cable && !item.record && i < project->cables->len; i++) {
    const SlCable *cable = project->cables->pdata[i];
    g_autofree char *id = sl_words_fold(cable->id), *name = sl_words_fold(cable_title(cable));
    item.record = g_str_equal(folded, id) || g_str_equal(folded, name) ? &cable->record : NULL;
  }
  for (const SlField *field = schema->fields;
       !is_cable && field < schema->fields + schema->n_fields; field++) {
    g_autofree char *key = sl_words_fold(field->key);
    if (field->type == SL_FIELD_NUMBER && g_str_equal(key, folded))
      item = (SlMissingPrice){&project->prices->record, field};
  }
  return item;
}

/* “12,500” is read by the decimal sign of the other prices. Where they show none, a point is one
 * only in a file whose numbers are plain. */
static gboolean
read_number(const Reading *self, const char *text, const SlField *field, double *number,
            GError **error)
{
  SlNumberReadings both;

  if (!sl_number_read(text, field->unit, &both, error))
    return FALSE;

  const gboolean has_sign = self->has_decimal_point || self->has_decimal_comma,
                 is_settled = has_sign ? self->has_decimal_point != self->has_decimal_comma
                                       : self->table->has_plain_numbers && !strchr(text, ',');
  if (islessgreater(both.by_point, both.by_comma) && !is_settled)
    return sl_number_refuse_ambiguous(text, both, error);
  *number = isnan(both.by_point) || (self->has_decimal_comma && !isnan(both.by_comma))
                ? both.by_comma
                : both.by_point;
  return TRUE;
}

/* No rate of exchange is known, so all prices must be in one currency. @given may be NULL. */
static gboolean
take_currency(Reading *self, const char *given, GError **error)
{
  if (!given)
    return TRUE;
  if (self->currency && !sl_currencies_agree(self->currency, given)) {
    g_autofree char *shown = sl_text_excerpt(given), *others = sl_text_excerpt(self->currency);
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                _("this price is in %s, but the others are in %s"), shown, others);
    return FALSE;
  }
  if (!self->currency || (sl_currency_is_code(given) && !sl_currency_is_code(self->currency))) {
    g_free(self->currency);
    self->currency = sl_currency_is_code(given) ? g_ascii_strup(given, -1) : g_strdup(given);
  }
  return TRUE;
}

static gboolean
read_price(Reading *self, const SlFeature *row, const SlField *field, double *price, GError **error)
{
  const SlCell *cell = cell_in(self, row, PRICE), *stated = cell_in(self, row, CURRENCY);
  const char *known = stated ? stated->text : own_currency(self);
  g_autofree char *currency = NULL, *text = is_money(field)
                                                ? sl_currency_take_off(cell->text, known, &currency)
                                                : g_strdup(cell->text);

  *price = g_ascii_strtod(text, NULL);
  return (cell->type == SL_CELL_NUMBER || read_number(self, text, field, price, error)) &&
         sl_field_check_number(field, *price, error) &&
         take_currency(self, stated ? stated->text : NULL, error) &&
         take_currency(self, currency, error);
}

static gboolean
is_sum(const Reading *self, const SlCell *cell)
{
  g_autofree char *currency = NULL,
                  *text = sl_currency_take_off(cell->text, self->currency, &currency);
  SlNumberReadings both;

  return sl_number_read(text, NULL, &both, NULL) &&
         fmin(fabs(both.by_point - self->sum), fabs(both.by_comma - self->sum)) <= 0.5;
}

/* A row that names no known item is a total if it says so, or if it ends the list with nothing but
 * the sum. */
static gboolean
is_total(const Reading *self, const SlFeature *row)
{
  const SlFeatureSet *table = self->table;
  const SlCell *name = cell_in(self, row, ITEM);
  gboolean has_words = FALSE;

  for (guint i = 0; i < row->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(table, row, i);
    g_autofree char *folded = sl_words_fold(cell->text);

    if ((!name || cell == name) &&
        g_regex_match_simple(" ((sub ?)?tota(l|ls|le|les|ux|is)|sum|somme|soma|suma) ", folded, 0,
                             0))
      return TRUE;
    has_words |= cell != cell_in(self, row, PRICE) && cell != cell_in(self, row, CURRENCY);
  }
  return !has_words && row == sl_feature_at(table, table->features->len - 1) &&
         is_sum(self, cell_in(self, row, PRICE));
}

static gboolean
take_row(Reading *self, const SlFeature *row, guint *n_taken, GError **error)
{
  const SlCell *name = cell_in(self, row, ITEM), *cell = cell_in(self, row, PRICE);
  if (!cell || sl_is_placeholder(cell->text))
    return TRUE;

  const SlMissingPrice item =
      find_item(sl_document_project(self->document), name ? name->text : "");
  g_autofree char *shown = sl_text_excerpt(name ? name->text : ""),
                  *key = sl_words_fold(name ? name->text : "");
  const double *earlier = g_hash_table_lookup(self->taken, key);
  double price = 0;

  if (!item.field && is_total(self, row))
    return TRUE;
  if (item.field && !read_price(self, row, item.field, &price, error))
    return FALSE;
  if (!item.field || (earlier && *earlier != price)) {
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                item.field ? _("“%s” has another price in an earlier row")
                           : _("“%s” is not a known item"),
                shown);
    return FALSE;
  }
  g_hash_table_insert(self->taken, g_steal_pointer(&key), g_memdup2(&price, sizeof price));
  self->sum += price;
  if (item.record)
    sl_document_set(self->document, item.record, item.field, SL_VALUE_NUMBER(price));
  *n_taken += item.record != NULL;
  return TRUE;
}

static void
clear_reading(Reading *self)
{
  g_hash_table_unref(self->taken);
  g_free(self->heading_currency);
  g_free(self->currency);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, clear_reading)

gboolean
sl_edit_take_prices(SlDocument *document, const SlFeatureSet *table, guint *n_taken, GError **error)
{
  const SlPrices *prices = sl_document_project(document)->prices;
  const gboolean has_currency = prices->currency && *prices->currency;
  g_auto(Reading) reading = {document,
                             table,
                             {-1, -1, -1},
                             .currency = has_currency ? g_strdup(prices->currency) : NULL,
                             .taken =
                                 g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};

  *n_taken = 0;
  if (!find_columns(&reading, error))
    return FALSE;
  if (!take_currency(&reading, reading.heading_currency, error)) {
    g_prefix_error(error, "%s: ", table->name);
    return FALSE;
  }
  find_decimal_signs(&reading);
  sl_document_begin(document, _("Prices"));
  for (guint i = 0; i < table->features->len; i++) {
    if (take_row(&reading, sl_feature_at(table, i), n_taken, error))
      continue;

    g_autofree char *place = sl_feature_place(table, sl_feature_at(table, i), NULL);
    g_prefix_error(error, "%s: ", place);
    sl_document_roll_back(document);
    return FALSE;
  }
  if (!has_currency && reading.currency)
    SL_EDIT(document, prices, currency, SL_VALUE_TEXT(reading.currency));
  sl_document_commit(document);
  return TRUE;
}

gboolean
sl_edit_read_price_list(SlDocument *document, const char *path, guint *n_taken, GError **error)
{
  g_autoptr(SlFeatureSet) table = sl_feature_set_read(path, NULL, NULL, error);

  *n_taken = 0;
  return table && sl_edit_take_prices(document, table, n_taken, error);
}

char *
sl_own_price_list_path(void)
{
  return g_build_filename(g_get_user_data_dir(), "strikeline", "prices.csv", NULL);
}

gboolean
sl_own_price_list_keep(const SlProject *project, GError **error)
{
  g_autofree char *path = sl_own_price_list_path(), *folder = g_path_get_dirname(path);
  g_autoptr(GBytes) bytes = sl_price_list_write(project);

  g_mkdir_with_parents(folder, 0700);
  return sl_file_replace(path, bytes, NULL, error);
}
