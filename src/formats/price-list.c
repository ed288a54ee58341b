#include "formats/price-list.h"

#include "document/csv-writer.h"
#include "document/storage.h"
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

static void
write_row(GString *out, const char *item, const SlMissingPrice *price)
{
  g_autofree char *label = sl_missing_price_label(price);
  const gboolean is_money = price->field < SL_FIELD(SL_KIND_PRICES, SlPrices, life_years) ||
                            price->record->kind == SL_KIND_CABLE;

  sl_csv_text(out, item);
  sl_csv_text(out, label);
  sl_csv_text(out, price->field->unit);
  sl_csv_number(out, sl_record_number(price->record, price->field));
  sl_csv_text(out, is_money ? sl_project_of(price->record)->prices->currency : NULL);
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

typedef struct {
  SlDocument *document;
  const SlFeatureSet *table;
  int columns[N_COLUMNS]; /* among the table's headings, or −1 */
  gboolean has_decimal_commas;
  GHashTable *taken; /* by an item's folded text, to its cell of the price */
} Reading;

static const SlCell *
cell_in(const Reading *self, const SlFeature *row, Column column)
{
  for (guint i = 0; i < row->n_cells; i++)
    if (sl_feature_cell(self->table, row, i)->column == self->columns[column])
      return sl_feature_cell(self->table, row, i);
  return NULL;
}

static gboolean
find_columns(Reading *self, GError **error)
{
  static const char *const headings[N_COLUMNS] = {"item|key|article|poste",
                                                  "price|unit price|prix|preco|precio",
                                                  "currency|devise|monnaie|moeda|moneda"};

  for (guint i = 0; i < self->table->headings->len; i++) {
    g_autofree char *folded = sl_words_fold(self->table->headings->pdata[i]);
    for (Column column = 0; column < N_COLUMNS; column++)
      self->columns[column] =
          sl_words_are_among(folded, headings[column]) ? (int)i : self->columns[column];
  }
  for (guint i = 0; i < self->table->features->len; i++) {
    const SlCell *cell = cell_in(self, sl_feature_at(self->table, i), PRICE);
    SlNumberReadings both;
    self->has_decimal_commas |=
        cell && sl_number_read(cell->text, NULL, &both, NULL) && isnan(both.by_point);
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

static gboolean
read_price(const Reading *self, const SlCell *cell, const SlField *field, double *price,
           GError **error)
{
  SlNumberReadings both = {g_ascii_strtod(cell->text, NULL), NAN};

  if (cell->type != SL_CELL_NUMBER && !sl_number_read(cell->text, field->unit, &both, error))
    return FALSE;
  if (!self->has_decimal_commas && strchr(cell->text, ',') &&
      islessgreater(both.by_point, both.by_comma))
    return sl_number_refuse_ambiguous(cell->text, both, error);
  *price = isnan(both.by_point) || (self->has_decimal_commas && !isnan(both.by_comma))
               ? both.by_comma
               : both.by_point;
  return sl_field_check_number(field, *price, error);
}

/* No rate of exchange is known, so all prices must be in one currency. */
static gboolean
take_currency(const Reading *self, const SlCell *cell, GError **error)
{
  const SlPrices *prices = sl_document_project(self->document)->prices;
  if (!cell)
    return TRUE;
  if (!prices->currency || !*prices->currency)
    SL_EDIT(self->document, prices, currency, SL_VALUE_TEXT(cell->text));

  g_autofree char *own = sl_name_key(prices->currency), *given = sl_name_key(cell->text),
                  *shown = sl_text_excerpt(cell->text);
  if (!g_str_equal(own, given))
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                _("this price is in %s, but the others are in %s"), shown, prices->currency);
  return g_str_equal(own, given);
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
  const SlCell *earlier = g_hash_table_lookup(self->taken, key);
  double price = 0;

  if (!item.field || (earlier && earlier->text != cell->text)) {
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                item.field ? _("“%s” has another price in an earlier row")
                           : _("“%s” is not a known item"),
                shown);
    return FALSE;
  }
  if (!read_price(self, cell, item.field, &price, error) ||
      !take_currency(self, cell_in(self, row, CURRENCY), error))
    return FALSE;
  g_hash_table_insert(self->taken, g_steal_pointer(&key), (SlCell *)cell);
  if (item.record)
    sl_document_set(self->document, item.record, item.field, SL_VALUE_NUMBER(price));
  *n_taken += item.record != NULL;
  return TRUE;
}

gboolean
sl_edit_take_prices(SlDocument *document, const SlFeatureSet *table, guint *n_taken, GError **error)
{
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Reading reading = {document, table, {-1, -1, -1}, .taken = taken};

  *n_taken = 0;
  if (!find_columns(&reading, error))
    return FALSE;
  sl_document_begin(document, _("Prices"));
  for (guint i = 0; i < table->features->len; i++) {
    if (take_row(&reading, sl_feature_at(table, i), n_taken, error))
      continue;

    g_autofree char *place = sl_feature_place(table, sl_feature_at(table, i), NULL);
    g_prefix_error(error, "%s: ", place);
    sl_document_roll_back(document);
    return FALSE;
  }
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
