/* Taking flash density or soil resistivity from a raster, and asking what the raster leaves open.
 */
#include "app/common/question.h"
#include "app/window/window-private.h"
#include "document/files.h"
#include "map/locate.h"
#include "model/number.h"
#include "model/path.h"

typedef struct {
  SlJob job;
  char *path;
  SlQuantity quantity;
  SlRaster *settings;
  const SlField *missing;
  GStrv variables; /* to choose from, if that is what is missing */
  SlValueGrid *grid;
} Opening;

static void open_raster(SlWindow *self, const char *path, SlQuantity quantity,
                        const SlRaster *settings);

/* A long series takes seconds to read, so its cells under the route are read before they are
 * needed. Any error will come again when they are. */
static void
read_ahead(Opening *own)
{
  g_autoptr(SlDocument) trial = sl_document_new(g_steal_pointer(&own->job.snapshot));
  SlLocated located;

  sl_edit_locate(trial, own->grid, own->quantity,
                 (SlRaster *)sl_record_copy(&own->settings->record), FALSE, &located, NULL);
}

static void
open_on_thread(SlJob *job)
{
  Opening *own = (Opening *)job;

  own->grid =
      sl_value_grid_open(own->path, own->quantity, own->settings, &own->missing, &job->error);
  if (own->grid)
    read_ahead(own);
  if (own->missing == SL_FIELD_OF(own->settings, variable)) {
    g_autoptr(SlRasterFile) file = sl_grid_open_file(own->path, own->quantity, NULL, NULL);
    own->variables = file ? g_strdupv(file->variables) : NULL;
  }
}

static void
clear_opening(SlJob *job)
{
  Opening *own = (Opening *)job;

  g_free(own->path);
  g_strfreev(own->variables);
  g_clear_pointer(&own->grid, sl_value_grid_free);
  if (own->settings)
    sl_record_free(&own->settings->record);
}

static void
opening_free(Opening *opening)
{
  clear_opening(&opening->job);
  g_free(opening);
}

static gboolean
read_share(const char *text, double *share, GError **error)
{
  const gboolean is_percentage = g_str_has_suffix(text, "%");
  g_autofree char *digits = g_strndup(text, strlen(text) - (gsize)is_percentage);
  double readings[2];

  if (!sl_number_parse(digits, NULL, readings, error))
    return FALSE;
  *share = readings[0] / (is_percentage ? 100 : 1);
  return sl_field_check_number(SL_FIELD(SL_KIND_RASTER, SlRaster, ground_share), *share, error);
}

static gboolean
check_share(const char *text, char **note)
{
  g_autoptr(GError) error = NULL;
  double share = 0;

  *note = read_share(text, &share, &error)
              ? g_strdup_printf(_("%s of its values count as flashes to ground."),
                                sl_number_percent(share).text)
              : g_strdup(error->message);
  return !error;
}

static gboolean
check_unit(const char *text, SlQuantity quantity, char **note)
{
  const SlUnit unit = sl_unit_parse(text);
  const gboolean is_flashes = quantity == SL_FLASH_DENSITY;

  if (sl_unit_quantity(&unit) != (int)quantity || unit.kind == SL_UNIT_PER_AREA) {
    *note = g_strdup(is_flashes ? _("Write it like flashes/km²/year, or flashes/mi²/10 years.")
                                : _("Write it like Ω·m, ohm cm or mS/m."));
    return FALSE;
  }

  const SlField *field = is_flashes
                             ? SL_FIELD(SL_KIND_REGION, SlRegion, storms.ground_flash_density)
                             : SL_FIELD(SL_KIND_REGION, SlRegion, soil_resistivity_ohm_m);
  g_autofree char *value =
      sl_number_with_unit(sl_number_trimmed(sl_unit_convert(&unit, 2), 3), field->unit);
  *note = g_strdup_printf(_("A value of 2 in the raster is then %s."), value);
  return TRUE;
}

static gboolean
check_flash_unit(const char *text, char **note)
{
  return check_unit(text, SL_FLASH_DENSITY, note);
}

static gboolean
check_soil_unit(const char *text, char **note)
{
  return check_unit(text, SL_SOIL_RESISTIVITY, note);
}

static void
on_answered(SlWindow *self, const char *response, SlQuestion *question)
{
  const Opening *own = g_object_get_data(G_OBJECT(question), "opening");
  double share = 0;

  if (!g_str_equal(response, "accept"))
    return;
  if (own->variables)
    SL_SET(own->settings, variable, SL_VALUE_TEXT(own->variables[sl_question_choice(question)]));
  else if (own->missing->choices)
    sl_record_set(&own->settings->record, own->missing,
                  SL_VALUE_CHOICE(sl_question_choice(question)));
  else if (own->missing->type == SL_FIELD_TEXT)
    SL_SET(own->settings, unit, SL_VALUE_TEXT(sl_question_answer(question)));
  else if (read_share(sl_question_answer(question), &share, NULL))
    SL_SET(own->settings, ground_share, SL_VALUE_NUMBER(share));
  open_raster(self, own->path, own->quantity, own->settings);
}

static void
ask(SlWindow *self, Opening *own)
{
  const SlField *missing = own->missing;
  const gboolean asks_share = missing == SL_FIELD_OF(own->settings, ground_share);
  const gboolean asks_unit = missing == SL_FIELD_OF(own->settings, unit);
  g_autoptr(GPtrArray) labels = g_ptr_array_new();
  const char *request = asks_share  ? _("Type the share that reaches the ground, such as 0.25; or "
                                         "1 if it holds only flashes to ground.")
                        : asks_unit ? _("Type its true unit, if you know it.")
                                    : NULL;
  g_autofree char *body =
      g_strconcat(own->job.error->message, ".", request ? "\n\n" : NULL, request, NULL);
  const SlAnswerCheck unit_check =
      own->quantity == SL_FLASH_DENSITY ? check_flash_unit : check_soil_unit;

  for (const SlChoice *choice = missing->choices; choice && choice->name; choice++)
    g_ptr_array_add(labels, _(choice->label));
  g_ptr_array_add(labels, NULL);

  SlQuestion *question = sl_question_ask(
      GTK_WIDGET(self),
      &(SlQuestionText){_("What Does the Raster Hold?"), body, _("_Use It"), _(missing->label),
                        .check = asks_share  ? check_share
                                 : asks_unit ? unit_check
                                             : NULL,
                        .choices = request          ? NULL
                                   : own->variables ? (const char *const *)own->variables
                                                    : (const char *const *)labels->pdata});
  g_object_set_data_full(G_OBJECT(question), "opening", g_memdup2(own, sizeof *own),
                         (GDestroyNotify)opening_free);
  own->path = NULL;
  own->settings = NULL;
  own->variables = NULL;
  SL_FOLLOW(question, "response", on_answered, self);
}

static void
on_opened(SlJob *job, GtkWidget *window)
{
  Opening *own = (Opening *)job;
  SlWindow *self = SL_WINDOW(window);
  SlLocated located;

  if (own->missing) {
    ask(self, own);
  } else if (own->grid && sl_window_make_ready(self)) {
    SlDocument *document = sl_editor_document(self->editor);
    g_autofree char *name = sl_file_name_for(own->path, sl_document_path(document));

    SL_SET(own->settings, file, SL_VALUE_TEXT(name));
    if (sl_edit_locate(document, own->grid, own->quantity, g_steal_pointer(&own->settings), FALSE,
                       &located, &job->error)) {
      g_autofree char *text = sl_located_text(&located, own->quantity),
                      *warnings = sl_value_grid_warnings(own->grid);
      sl_document_keep_grid(document, own->quantity, g_steal_pointer(&own->grid));
      sl_editor_say(self->editor, text, TRUE);
      if (warnings)
        sl_tell(window, _("The Raster Is in Use"), warnings);
    }
  }
  if (job->error && !own->missing)
    sl_tell(window, _("The Raster Could Not Be Used"), job->error->message);
}

/* @settings may be NULL. */
static void
open_raster(SlWindow *self, const char *path, SlQuantity quantity, const SlRaster *settings)
{
  if (!sl_window_can_start_job(self))
    return;

  Opening *opening = g_new(Opening, 1);
  *opening = (Opening){
      {open_on_thread, on_opened, clear_opening, sl_project_copy(sl_editor_project(self->editor))},
      g_strdup(path),
      quantity,
      (SlRaster *)(settings ? sl_record_copy(&settings->record) : sl_record_new(SL_KIND_RASTER))};
  sl_window_start_job(self, &opening->job, _("Reading the raster"));
}

void
sl_window_use_flash_raster(SlWindow *self, const char *path)
{
  open_raster(self, path, SL_FLASH_DENSITY, NULL);
}

void
sl_window_use_soil_raster(SlWindow *self, const char *path)
{
  open_raster(self, path, SL_SOIL_RESISTIVITY, NULL);
}
