#include "app/compare/install-question.h"

#include "app/common/question.h"
#include "app/common/widgets.h"
#include "document/catalogue.h"
#include "document/edit.h"
#include "model/describe.h"
#include "study/comparison.h"

typedef struct {
  SlEditor *editor;
  GtkWidget *near;
  SlInstallation installation;
  gboolean is_for_all;
} Request;

static void
tell_dropped(const Request *request, const GPtrArray *dropped)
{
  enum { MOST_LINES = 12 };
  g_autoptr(GString) body =
      g_string_new(_("The new alternative does without these, which no longer suit:"));

  g_string_append_c(body, '\n');
  for (guint i = 0; i < MIN(dropped->len, MOST_LINES); i++)
    g_string_append_printf(body, "\n%s", (const char *)dropped->pdata[i]);
  if (dropped->len > MOST_LINES) {
    g_string_append_c(body, '\n');
    g_string_append_printf(body, _("And %u more."), dropped->len - MOST_LINES);
  }
  sl_tell(request->near, _("Protection Was Dropped"), body->str);
}

static SlAlternative *
installed(const Request *request, GPtrArray *dropped)
{
  g_autoptr(GPtrArray) sections =
      request->is_for_all ? NULL : sl_editor_selection_of(request->editor, SL_KIND_SECTION);

  return sl_alternative_installed(sl_editor_network(request->editor), sections,
                                  request->installation, dropped);
}

/* The choices are the fitting cables, those that are there, and then each of the project's. */
enum { FITTING_CABLES, SAME_CABLES, FIRST_CABLE };

static void
on_cable_answered(const Request *request, const char *response, SlQuestion *question)
{
  SlDocument *document = sl_editor_document(request->editor);
  const GPtrArray *cables = sl_document_project(document)->cables;
  const guint choice = sl_question_choice(question);
  if (!g_str_equal(response, "accept") || choice >= FIRST_CABLE + cables->len)
    return;

  g_autoptr(GPtrArray) dropped = g_ptr_array_new_with_free_func(g_free);
  SlAlternative *made = installed(request, dropped);
  sl_document_begin(document, _("Add Alternative"));
  if (choice != SAME_CABLES)
    sl_alternative_recable(made, sl_editor_alternative(request->editor),
                           choice == FITTING_CABLES ? NULL : cables->pdata[choice - FIRST_CABLE],
                           document);
  sl_edit_add_alternative(document, made, _("Add Alternative"));
  sl_document_commit(document);
  if (dropped->len > 0)
    tell_dropped(request, dropped);
}

static char *
proposal_words(const Request *request)
{
  g_autoptr(GPtrArray) dropped = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(SlRecord) trial = (SlRecord *)installed(request, dropped);
  const SlCable *misfit = sl_alternative_find_misfit((const SlAlternative *)trial,
                                                     sl_editor_alternative(request->editor));
  if (!misfit)
    return g_strdup(_("The cables that are there will do for the sections that are laid anew."));

  g_autoptr(SlRecord) fitting = (SlRecord *)sl_catalogue_fitting(misfit, request->installation);
  g_autofree char *name = sl_describe_name(NULL, &misfit->record);
  return g_strdup_printf(
      _("“%s” is not made to be laid this way. A fitting cable in its place is “%s”."), name,
      ((const SlCable *)fitting)->name);
}

void
sl_ask_to_install(SlEditor *editor, GtkWidget *near, SlInstallation installation,
                  gboolean is_for_all)
{
  Request *request = g_new(Request, 1);
  *request = (Request){editor, near, installation, is_for_all};

  const GPtrArray *cables = sl_editor_project(editor)->cables;
  g_autofree char *body = proposal_words(request);
  g_autoptr(GPtrArray) choices = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(choices, g_strdup(_("Fitting cables")));
  g_ptr_array_add(choices, g_strdup(_("The same cables")));
  for (guint i = 0; i < cables->len; i++)
    g_ptr_array_add(choices, sl_describe_name(NULL, cables->pdata[i]));
  g_ptr_array_add(choices, NULL);

  GClosure *answer = g_cclosure_new_swap(G_CALLBACK(on_cable_answered), request,
                                         (GClosureNotify)(GCallback)g_free);
  g_object_watch_closure(G_OBJECT(near), answer);
  g_signal_connect_closure(
      sl_question_ask(near,
                      &(SlQuestionText){_("Which Cable?"), body, _("_Add Alternative"), _("Cable"),
                                        .choices = (const char *const *)choices->pdata}),
      "response", answer, FALSE);
}
