#include "exchange/import/import.h"
#include "model/i18n.h"

const SlField sl_tolerance_field = {"tolerance_m",     SL_FIELD_NUMBER,
                                    SL_FIELD_REQUIRED, .label = N_("Join ends within"),
                                    .unit = "m",       .range = {0, 10000}};

static const SlChoice decimal_choices[] = {
    [SL_DECIMAL_UNKNOWN] = {"auto", N_("As the file shows")},
    [SL_DECIMAL_POINT] = {"point", N_("Point: 1,500.25")},
    [SL_DECIMAL_COMMA] = {"comma", N_("Comma: 1.500,25")},
    {NULL},
};
const SlField sl_decimal_field = {"decimal", SL_FIELD_ENUM, .label = N_("Decimal sign"),
                                  .choices = decimal_choices};

static GHashTable *
texts_new(GHashTable *original)
{
  GHashTable *table = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  GHashTableIter all;
  gpointer key = NULL, value = NULL;

  if (original)
    for (g_hash_table_iter_init(&all, original); g_hash_table_iter_next(&all, &key, &value);)
      g_hash_table_insert(table, g_strdup(key), g_strdup(value));
  return table;
}

static GByteArray *
all_taken(guint n)
{
  GByteArray *flags = g_byte_array_set_size(g_byte_array_sized_new(n + 1), n);

  memset(flags->data, TRUE, n);
  return flags;
}

/* A column such as "type" or "tipo" shows what it is by what it holds. */
static void
guess_from_values(const SlSurvey *survey, GArray *meanings)
{
  enum { MOST_LOOKED_AT = 60, LONGEST_VALUE = 30 };
  g_autofree guint *seen = g_new0(guint, meanings->len + 1),
                   *known = g_new0(guint, meanings->len + 1);
  guint best = meanings->len;

  for (guint i = 0; i < meanings->len; i++)
    if (g_strcmp0(g_array_index(meanings, SlMeaning, i).key, "installation") == 0)
      return;
  for (guint i = 0; i < survey->features->len; i++) {
    const SlFeature *feature = sl_survey_feature(survey, i);
    for (guint j = 0; feature->shape != SL_SHAPE_POINT && j < feature->n_cells; j++) {
      const SlCell *cell = sl_feature_cell(survey, feature, j);
      if (!g_array_index(meanings, SlMeaning, cell->column).key &&
          seen[cell->column]++ < MOST_LOOKED_AT)
        known[cell->column] +=
            strlen(cell->text) <= LONGEST_VALUE && sl_installation_in(cell->text) != SL_NO_CHOICE;
    }
  }
  for (guint i = 0; i < meanings->len; i++)
    if (2 * known[i] >= MIN(seen[i], MOST_LOOKED_AT) && known[i] > known[best])
      best = i;
  if (best < meanings->len)
    g_array_index(meanings, SlMeaning, best).key = "installation";
}

SlImportChoices *
sl_import_choices_new(const SlSurvey *survey)
{
  SlImportChoices *choices = g_new(SlImportChoices, 1);

  *choices = (SlImportChoices){g_array_new(FALSE, FALSE, sizeof(SlMeaning)),
                               all_taken(survey->layers->len),
                               all_taken(survey->features->len),
                               texts_new(NULL),
                               texts_new(NULL),
                               SL_NO_CHOICE,
                               NULL,
                               NAN,
                               SL_DEFAULT_TOLERANCE_M};
  for (guint i = 0; i < survey->headings->len; i++) {
    const SlMeaning meaning = sl_heading_meaning(survey->headings->pdata[i], survey->is_table);
    g_array_append_vals(choices->meanings, &meaning, 1);
  }
  guess_from_values(survey, choices->meanings);
  return choices;
}

static GByteArray *
flags_copy(const GByteArray *flags)
{
  return g_byte_array_append(g_byte_array_new(), flags->data, flags->len);
}

SlImportChoices *
sl_import_choices_copy(const SlImportChoices *choices)
{
  SlImportChoices *copy = g_memdup2(choices, sizeof *choices);

  copy->meanings = g_array_copy(choices->meanings);
  copy->layers = flags_copy(choices->layers);
  copy->features = flags_copy(choices->features);
  copy->installations = texts_new(choices->installations);
  copy->cables = texts_new(choices->cables);
  copy->cable = g_strdup(choices->cable);
  return copy;
}

void
sl_import_choices_free(SlImportChoices *choices)
{
  g_array_unref(choices->meanings);
  g_byte_array_unref(choices->layers);
  g_byte_array_unref(choices->features);
  g_hash_table_unref(choices->installations);
  g_hash_table_unref(choices->cables);
  g_free(choices->cable);
  g_free(choices);
}

GPtrArray *
sl_import_values(const SlSurvey *survey, const SlImportChoices *choices, const char *key,
                 guint most)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  GPtrArray *values = g_ptr_array_new();

  for (guint i = 0; i < survey->features->len && values->len < most; i++) {
    const SlFeature *feature = sl_survey_feature(survey, i);
    for (guint j = 0; feature->shape != SL_SHAPE_POINT && j < feature->n_cells; j++) {
      const SlCell *cell = sl_feature_cell(survey, feature, j);
      if (g_strcmp0(g_array_index(choices->meanings, SlMeaning, cell->column).key, key) == 0 &&
          g_hash_table_add(seen, (char *)cell->text))
        g_ptr_array_add(values, (char *)cell->text);
    }
  }
  return values;
}
