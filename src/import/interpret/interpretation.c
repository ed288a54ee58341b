#include "document/format.h"
#include "formats/words/words.h"
#include "import/interpret/interpreter.h"
#include "model/i18n.h"

/* An export's settings may be spread over several cells, each between bars to keep its spaces. */
static gboolean
read_exported(SlInterpreter *self, SlProject **exported)
{
  g_autoptr(GString) json = g_string_new(NULL);

  for (guint i = 0; i < self->set->features->len; i++) {
    const char *text = sl_text_of(self, sl_feature_at(self->set, i), SL_KEY_PROJECT);
    if (text && text[0] == '|' && strlen(text) > 2)
      g_string_append_len(json, text + 1, (gssize)strlen(text) - 2);
  }
  self->result->is_export = json->len > 0;

  g_autoptr(GBytes) bytes = g_bytes_new_static(json->str, json->len);
  return json->len == 0 ||
         (*exported = sl_project_parse(bytes, self->set->name, NULL, self->minutes->error));
}

static gboolean
start_project(SlInterpreter *self, const SlProject *base)
{
  g_autoptr(SlProject) exported = NULL;
  if (!read_exported(self, &exported))
    return FALSE;

  SlProject *project = self->result->project =
      base || exported ? sl_project_copy_settings(base ? base : exported)
                       : sl_project_new_recommended();
  SlAlternative *alternative = (SlAlternative *)sl_record_new(SL_KIND_ALTERNATIVE);
  g_autofree char *file = g_path_get_basename(self->set->name);
  const char *name =
      exported ? ((const SlAlternative *)exported->alternatives->pdata[0])->name : NULL;

  if (strrchr(file, '.') > file)
    *strrchr(file, '.') = '\0';
  for (guint i = 0; base && exported && i < exported->cables->len; i++)
    if (!sl_list_find(project->cables, ((const SlCable *)exported->cables->pdata[i])->id))
      sl_record_append(&project->record, SL_FIELD_OF(project, cables),
                       sl_record_copy(exported->cables->pdata[i]));
  if (base && exported && !sl_record_equal(&base->region->record, &exported->region->record))
    sl_note(self->minutes, "%s",
            _("The file’s own region differs from the project’s, which is the one used."));
  if (!project->title)
    SL_SET(project, title, SL_VALUE_TEXT(file));
  if (!isnan(self->choices->thunderstorm_days)) {
    SL_SET(project->region, storms.thunderstorm_days,
           SL_VALUE_NUMBER(self->choices->thunderstorm_days));
    SL_SET(project->region, storms.ground_flash_density, SL_VALUE_UNSET);
  }
  SL_SET(alternative, name, SL_VALUE_TEXT(name ? name : file));
  sl_record_append(&project->record, SL_FIELD_OF(project, alternatives), &alternative->record);
  return TRUE;
}

static void
clear_place(SlPlace *place)
{
  if (place->node)
    sl_record_free(&place->node->record);
}

static SlInterpretation *
interpretation_new(const SlFeatureSet *set)
{
  SlInterpretation *result = g_new(SlInterpretation, 1);

  *result =
      (SlInterpretation){.spans = g_array_new(FALSE, FALSE, sizeof(SlSpan)),
                         .places = g_array_new(FALSE, TRUE, sizeof(SlPlace)),
                         .plane = set->plane,
                         .models = g_ptr_array_new_with_free_func((GDestroyNotify)sl_record_free),
                         .paths = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
                         .texts = g_string_chunk_new(1024)};
  g_array_set_clear_func(result->places, (GDestroyNotify)clear_place);
  return result;
}

void
sl_interpretation_free(SlInterpretation *interpretation)
{
  g_array_unref(interpretation->spans);
  g_array_unref(interpretation->places);
  g_ptr_array_unref(interpretation->models);
  g_ptr_array_unref(interpretation->paths);
  g_string_chunk_free(interpretation->texts);
  g_clear_pointer(&interpretation->project, sl_project_free);
  g_free(interpretation);
}

char *
sl_node_key(const SlInterpretation *interpretation, const char *id)
{
  return interpretation->is_export ? g_strdup(id) : sl_name_key(id);
}

static gboolean
take_steps(SlInterpreter *self, const SlProject *base)
{
  if (!start_project(self, base))
    return FALSE;

  g_autoptr(GPtrArray) taken = sl_interpret_layers(self);
  sl_interpret_features(self, taken);
  sl_interpret_rows(self, taken);
  if (!sl_interpret_spans(self) || !sl_interpret_poles(self) || !sl_interpret_ends(self) ||
      !sl_interpret_places(self) || !sl_interpret_installations(self))
    return FALSE;
  sl_interpret_supports(self);
  sl_tell_installations(self);
  return sl_interpret_lengths(self) && sl_interpret_inputs(self) &&
         sl_progress_goes_on(self->minutes->progress, self->minutes->error);
}

SlInterpretation *
sl_interpret(const SlMinutes *minutes, const SlProject *base)
{
  const SlFeatureSet *set = minutes->set;
  g_autoptr(SlInterpretation) result = interpretation_new(set);
  g_autofree SlMeaning *meanings = g_new0(SlMeaning, set->headings->len + 1);
  g_autofree SlDecimal *decimals = g_new0(SlDecimal, set->headings->len + 1);
  g_autofree SlLayerWords *layer_words = g_new0(SlLayerWords, set->layers->len + 1);
  g_autoptr(GPtrArray) lines = g_ptr_array_new(), points = g_ptr_array_new();
  g_autoptr(GHashTable) keys = g_hash_table_new(g_str_hash, g_str_equal),
                        stated = g_hash_table_new_full(NULL, NULL, NULL, g_free),
                        free_texts = g_hash_table_new_full(NULL, NULL, NULL, g_free),
                        subheadings = g_hash_table_new(NULL, NULL),
                        placeholders = g_hash_table_new(NULL, NULL),
                        networks = g_hash_table_new(NULL, NULL);
  SlInterpreter self = {minutes,
                        set,
                        minutes->choices,
                        result,
                        base && base->cables->len > 0,
                        meanings,
                        decimals,
                        .keys = keys,
                        .sayings = {[SL_TEXT_STATED] = stated, [SL_TEXT_FREE] = free_texts},
                        .placeholders = placeholders,
                        .layer_words = layer_words,
                        .lines = lines,
                        .points = points,
                        .subheadings = subheadings,
                        .networks = networks};

  sl_start_accounts(&self);
  sl_interpret_columns(&self);

  const gboolean is_done = take_steps(&self, base);
  sl_close_accounts(&self, is_done);
  return is_done ? g_steal_pointer(&result) : NULL;
}
