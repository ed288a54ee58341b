#include "app/inspector/project-page.h"

#include "app/fields/form.h"
#include "map/locate.h"

/* Says that a raster outranks the region, and offers to go back to the region. */
typedef struct {
  GtkWidget *card, *words, *button;
} RasterNotice;

struct _SlProjectPage {
  SlView parent_instance;

  SlEditor *editor;
  SlForm *region, *options, *title_block, *alternative;
  GtkWidget *region_part, *methods;
  GtkWidget *switches[SL_MAX_METHODS];
  RasterNotice flashes, soil;
  gboolean is_showing;
};

G_DEFINE_FINAL_TYPE(SlProjectPage, sl_project_page, SL_TYPE_VIEW)

static void
show_notice(const RasterNotice *notice, const SlProject *project, SlQuantity quantity)
{
  g_autofree char *words = sl_raster_precedence_text(project, quantity);
  const gboolean is_contested = sl_region_gives(project->region, quantity);

  gtk_widget_set_visible(notice->card, words != NULL);
  gtk_label_set_text(GTK_LABEL(notice->words), words ? words : "");
  gtk_widget_set_visible(notice->button, is_contested);
}

static void
refresh(SlProjectPage *self)
{
  const SlProject *project = sl_editor_project(self->editor);

  sl_form_show_one(self->region, &project->region->record);
  sl_form_show_one(self->options, &project->options->record);
  sl_form_show_one(self->title_block, &project->record);
  sl_form_show_one(self->alternative, &sl_editor_alternative(self->editor)->record);
  /* Until the thunderstorms are known the verdict asks for them, and once is enough. */
  if (!isnan(sl_flash_density(&project->region->record)) ||
      sl_editor_alternative(self->editor)->sections->len == 0 || project->map->flash_density)
    gtk_widget_show(self->region_part);
  show_notice(&self->flashes, project, SL_FLASH_DENSITY);
  show_notice(&self->soil, project, SL_SOIL_RESISTIVITY);
  self->is_showing = TRUE;
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    gtk_switch_set_active(GTK_SWITCH(self->switches[id]), (project->methods & (1U << id)) != 0);
    gtk_widget_set_sensitive(self->switches[id],
                             project->methods != (1U << id)); /* one has to stay */
  }
  self->is_showing = FALSE;
}

static void
on_switched(SlProjectPage *self, GParamSpec *spec, GtkWidget *toggle)
{
  SlDocument *document = sl_editor_document(self->editor);
  const SlProject *project = sl_editor_project(self->editor);

  if (self->is_showing)
    return;
  sl_document_begin(document, _("Methods"));
  SL_EDIT(document, project, methods,
          SL_VALUE_CHOICE(project->methods ^ (1U << sl_get_index(toggle))));
  sl_document_commit(document);
}

static void
on_use_region_clicked(SlProjectPage *self, GtkWidget *button)
{
  const gboolean is_flashes = button == self->flashes.button;

  if (!sl_editor_make_ready(self->editor))
    return;
  sl_edit_forget_raster(sl_editor_document(self->editor),
                        is_flashes ? SL_FLASH_DENSITY : SL_SOIL_RESISTIVITY);
  sl_editor_say(self->editor,
                is_flashes ? _("The region’s thunderstorms count again")
                           : _("The region’s soil resistivity counts again"),
                TRUE);
}

static void
add_methods(SlProjectPage *self)
{
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlMethod *method = sl_method(id);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", method->name,
                                  "subtitle", _(method->question), "focusable", FALSE, NULL);

    self->switches[id] = g_object_new(GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL);
    sl_set_tooltip(row, method->edition);
    sl_set_index(self->switches[id], (int)id);
    sl_set_name(self->switches[id], method->name);
    SL_FOLLOW(self->switches[id], "notify::active", on_switched, self);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), self->switches[id]);
    gtk_list_box_append(GTK_LIST_BOX(self->methods), row);
  }
}

static void
sl_project_page_attach(SlView *view, SlEditor *editor)
{
  SlProjectPage *self = SL_PROJECT_PAGE(view);

  self->editor = editor;
  SL_FOLLOW(editor, "changed", refresh, self);
  refresh(self);
}

static void
bind_notice(GtkWidgetClass *widget_class, const char *name, gssize offset)
{
  static const struct {
    const char *suffix;
    gssize offset;
  } parts[] = {{"_card", G_STRUCT_OFFSET(RasterNotice, card)},
               {"_words", G_STRUCT_OFFSET(RasterNotice, words)},
               {"_button", G_STRUCT_OFFSET(RasterNotice, button)}};

  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
    g_autofree char *id = g_strconcat(name, parts[i].suffix, NULL);
    gtk_widget_class_bind_template_child_full(widget_class, id, FALSE, offset + parts[i].offset);
  }
}

static void
sl_project_page_class_init(SlProjectPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_project_page_attach;
  g_type_ensure(SL_TYPE_FORM);
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/inspector/project-page.ui");
  gtk_widget_class_bind_template_child(widget_class, SlProjectPage, region_part);
  gtk_widget_class_bind_template_child(widget_class, SlProjectPage, region);
  gtk_widget_class_bind_template_child(widget_class, SlProjectPage, methods);
  gtk_widget_class_bind_template_child(widget_class, SlProjectPage, options);
  gtk_widget_class_bind_template_child(widget_class, SlProjectPage, title_block);
  gtk_widget_class_bind_template_child(widget_class, SlProjectPage, alternative);
  bind_notice(widget_class, "flashes", G_STRUCT_OFFSET(SlProjectPage, flashes));
  bind_notice(widget_class, "soil", G_STRUCT_OFFSET(SlProjectPage, soil));
  gtk_widget_class_bind_template_callback(widget_class, on_use_region_clicked);
}

static void
sl_project_page_init(SlProjectPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  add_methods(self);
}

void
sl_project_page_reveal(SlProjectPage *self, const SlRecord *record, const SlField *field)
{
  SlForm *const forms[] = {self->region, self->options, self->title_block, self->alternative};

  gtk_widget_show(self->region_part);
  for (gsize i = 0; i < G_N_ELEMENTS(forms); i++)
    if (sl_form_reveal(forms[i], record, field))
      return;
}
