#include "document/document.h"

#include "document/storage.h"
#include "risk/review.h"

/* One change, holding whatever is not in the project just now. Applying it again reverses it. */
typedef struct {
  SlRecord *record;
  const SlField *field;
  guint index;         /* in a list */
  SlValue value;       /* of a list: the item while it is out, and NULL while it is in */
  SlRecord *item;      /* that was put into a list */
  gboolean is_of_item; /* it puts an item into a list or takes one out */
} Change;

typedef struct {
  char *label;
  GArray *changes;
  const SlRecord *alternative;
} Step;

struct _SlDocument {
  GObject parent_instance;

  SlProject *project;
  char *path, *fingerprint;
  GHashTable *assessments; /* by alternative */

  GPtrArray *steps;
  guint n_done;
  gint64 n_saved; /* n_done when last saved; −1 if no undo or redo leads back to that */
  Step *open;
  guint depth;
  GPtrArray *discarded; /* steps that may own records which listeners still point at */
  gboolean is_trial;    /* the open transaction is one, and is on show */
};

enum { SETTLING, CHANGED, STATE_CHANGED, N_SIGNALS };
static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(SlDocument, sl_document, G_TYPE_OBJECT)

static void
clear_change(Change *change)
{
  if (change->is_of_item)
    sl_record_free(change->value.record);
  else
    sl_value_clear(&change->value, change->field);
}

static Step *
step_new(const char *label)
{
  Step *step = g_new0(Step, 1);
  step->label = g_strdup(label);
  step->changes = g_array_new(FALSE, FALSE, sizeof(Change));
  g_array_set_clear_func(step->changes, (GDestroyNotify)clear_change);
  return step;
}

static void
step_free(Step *step)
{
  g_array_unref(step->changes);
  g_free(step->label);
  g_free(step);
}

static void
flip(SlDocument *self, Change *change)
{
  const SlRecord *alternative = sl_record_ancestor(change->record, SL_KIND_ALTERNATIVE);

  if (alternative)
    g_hash_table_remove(self->assessments, alternative);
  else
    g_hash_table_remove_all(self->assessments);

  if (!change->is_of_item)
    sl_record_swap(change->record, change->field, &change->value);
  else if (change->value.record)
    sl_record_insert(change->record, change->field, change->index,
                     g_steal_pointer(&change->value.record));
  else
    change->value.record = sl_record_steal(change->record, change->field, change->index);
}

static void
take_back(SlDocument *self, Step *step)
{
  for (guint i = step->changes->len; i-- > 0;)
    flip(self, &g_array_index(step->changes, Change, i));
}

static void
notify(SlDocument *self)
{
  GPtrArray *discarded = g_steal_pointer(&self->discarded);

  self->discarded = g_ptr_array_new_with_free_func((GDestroyNotify)step_free);
  g_signal_emit(self, signals[CHANGED], 0);
  g_signal_emit(self, signals[STATE_CHANGED], 0);
  g_ptr_array_unref(discarded);
}

static void
apply(SlDocument *self, Change change)
{
  g_assert(self->open);
  const gboolean is_alternative =
      change.value.record && change.value.record->kind == SL_KIND_ALTERNATIVE;
  if (!self->open->alternative)
    self->open->alternative = is_alternative
                                  ? change.value.record
                                  : sl_record_ancestor(change.record, SL_KIND_ALTERNATIVE);
  flip(self, &change);
  g_array_append_vals(self->open->changes, &change, 1);
}

static const SlAlternative *
surviving_alternative(SlDocument *self, const Step *step)
{
  return sl_record_is_within(step->alternative, &self->project->record)
             ? (const SlAlternative *)step->alternative
             : NULL;
}

static void
sl_document_finalize(GObject *object)
{
  SlDocument *self = SL_DOCUMENT(object);

  g_hash_table_unref(self->assessments);
  g_clear_pointer(&self->open, step_free);
  g_ptr_array_unref(self->steps);
  g_ptr_array_unref(self->discarded);
  sl_project_free(self->project);
  g_free(self->path);
  g_free(self->fingerprint);
  G_OBJECT_CLASS(sl_document_parent_class)->finalize(object);
}

static void
sl_document_class_init(SlDocumentClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = sl_document_finalize;
  signals[SETTLING] = g_signal_new("settling", SL_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
  signals[CHANGED] = g_signal_new("changed", SL_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
  signals[STATE_CHANGED] = g_signal_new("state-changed", SL_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
sl_document_init(SlDocument *self)
{
  self->assessments = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)sl_assessment_free);
  self->steps = g_ptr_array_new_with_free_func((GDestroyNotify)step_free);
  self->discarded = g_ptr_array_new_with_free_func((GDestroyNotify)step_free);
}

SlDocument *
sl_document_new(SlProject *project)
{
  SlDocument *self = g_object_new(SL_TYPE_DOCUMENT, NULL);
  self->project = project;
  return self;
}

SlDocument *
sl_document_open(const char *path, GPtrArray *warnings, GError **error)
{
  char *fingerprint = NULL;
  SlProject *project = sl_project_load(path, warnings, &fingerprint, error);
  if (!project)
    return NULL;

  SlDocument *self = sl_document_new(project);
  self->path = g_strdup(path);
  self->fingerprint = fingerprint;
  return self;
}

SlDocument *
sl_document_new_recovered(SlProject *project, const char *path, const char *fingerprint)
{
  SlDocument *self = sl_document_new(project);
  self->path = g_strdup(path);
  self->fingerprint = g_strdup(fingerprint);
  self->n_saved = -1;
  return self;
}

const SlProject *
sl_document_project(SlDocument *self)
{
  return self->project;
}

const char *
sl_document_path(SlDocument *self)
{
  return self->path;
}

const char *
sl_document_fingerprint(SlDocument *self)
{
  return self->fingerprint;
}

gboolean
sl_document_is_modified(SlDocument *self)
{
  return self->n_saved != self->n_done || (self->open && self->open->changes->len > 0);
}

gboolean
sl_document_save(SlDocument *self, const char *path, gboolean overwrite, GError **error)
{
  sl_document_drop_trial(self);
  const gboolean is_own_file = !overwrite && g_strcmp0(path, self->path) == 0;
  g_autoptr(SlGuard) guard = is_own_file ? NULL : sl_guard_new();
  char *fingerprint =
      sl_project_save(self->project, path, is_own_file ? self->fingerprint : NULL, guard, error);
  if (!fingerprint)
    return FALSE;

  char *own_path = g_strdup(path); /* @path may be the one that it replaces */
  g_free(self->path);
  g_free(self->fingerprint);
  self->path = own_path;
  self->fingerprint = fingerprint;
  self->n_saved = self->open ? -1 : (gint64)self->n_done;
  g_signal_emit(self, signals[STATE_CHANGED], 0);
  return TRUE;
}

const SlAssessment *
sl_document_assessment(SlDocument *self, const SlAlternative *alternative)
{
  SlAssessment *assessment = g_hash_table_lookup(self->assessments, alternative);
  if (!assessment) {
    assessment = sl_assess_and_review(alternative, self->project->methods);
    g_hash_table_insert(self->assessments, (SlAlternative *)alternative, assessment);
  }
  return assessment;
}

void
sl_document_begin(SlDocument *self, const char *label)
{
  sl_document_drop_trial(self);
  if (self->depth++ == 0)
    self->open = step_new(label);
}

void
sl_document_commit(SlDocument *self)
{
  g_return_if_fail(self->depth > 0);
  if (self->depth == 1 && self->open->changes->len > 0)
    g_signal_emit(self, signals[SETTLING], 0);
  if (--self->depth > 0)
    return;

  Step *step = g_steal_pointer(&self->open);
  if (step->changes->len == 0) {
    step_free(step);
    if (self->discarded->len > 0)
      notify(self);
    return;
  }
  while (self->steps->len > self->n_done)
    g_ptr_array_add(self->discarded, g_ptr_array_steal_index(self->steps, self->steps->len - 1));
  if (self->n_saved > self->n_done)
    self->n_saved = -1;
  g_ptr_array_add(self->steps, step);
  self->n_done++;
  notify(self);
}

void
sl_document_roll_back(SlDocument *self)
{
  g_return_if_fail(self->depth == 1);
  sl_document_rewind(self);
  sl_document_commit(self);
}

gboolean
sl_document_is_in_transaction(SlDocument *self)
{
  return self->open != NULL;
}

void
sl_document_rewind(SlDocument *self)
{
  g_return_if_fail(self->open);
  take_back(self, self->open);
  g_ptr_array_add(self->discarded, self->open);
  self->open = step_new(self->open->label);
}

void
sl_document_preview(SlDocument *self)
{
  if (self->open)
    g_signal_emit(self, signals[SETTLING], 0);
  notify(self);
}

GArray *
sl_document_open_changes(SlDocument *self)
{
  GArray *changes = g_array_new(FALSE, FALSE, sizeof(SlTouch));

  for (guint i = 0; i < self->open->changes->len; i++) {
    const Change *change = &g_array_index(self->open->changes, Change, i);
    const SlTouch touch =
        change->item ? (SlTouch){change->item} : (SlTouch){change->record, change->field};

    if (sl_record_is_within(touch.record, &self->project->record))
      g_array_append_vals(changes, &touch, 1);
  }
  return changes;
}

static gboolean
changes_nothing(const SlRecord *record, const SlField *field, const SlValue *value)
{
  if (!value->given || !sl_record_is_given(record, field))
    return value->given == sl_record_is_given(record, field);

  switch (field->type) {
  case SL_FIELD_TEXT:
  case SL_FIELD_ID:
    return g_strcmp0(value->text, sl_record_text(record, field)) == 0;
  case SL_FIELD_NUMBER:
  case SL_FIELD_INTEGER:
  case SL_FIELD_BOOLEAN:
    return value->number == sl_record_number(record, field);
  case SL_FIELD_ENUM:
  case SL_FIELD_METHODS:
    return value->choice == sl_record_choice(record, field);
  case SL_FIELD_REFERENCE:
    return value->record == sl_record_target(record, field);
  default:
    return FALSE;
  }
}

void
sl_document_set(SlDocument *self, const SlRecord *record, const SlField *field, SlValue value)
{
  if (changes_nothing(record, field, &value))
    sl_value_clear(&value, field);
  else
    apply(self, (Change){(SlRecord *)record, field, 0, value});
}

void
sl_document_insert(SlDocument *self, const SlRecord *record, const SlField *list, guint index,
                   SlRecord *item)
{
  apply(self,
        (Change){(SlRecord *)record, list, index, {.record = item}, item, .is_of_item = TRUE});
}

void
sl_document_append(SlDocument *self, const SlRecord *record, const SlField *list, SlRecord *item)
{
  sl_document_insert(self, record, list, sl_record_list(record, list)->len, item);
}

void
sl_document_remove(SlDocument *self, const SlRecord *item)
{
  if (item->kind == SL_KIND_ALTERNATIVE)
    self->open->alternative = item;
  apply(self, (Change){item->parent, sl_record_holder(item), item->index, .is_of_item = TRUE});
}

void
sl_document_begin_trial(SlDocument *self)
{
  if (self->is_trial)
    sl_document_rewind(self);
  else
    sl_document_begin(self, "");
  self->is_trial = FALSE;
}

void
sl_document_show_trial(SlDocument *self)
{
  sl_document_preview(self);
  self->is_trial = TRUE;
}

void
sl_document_drop_trial(SlDocument *self)
{
  if (!self->is_trial)
    return;
  self->is_trial = FALSE;
  sl_document_roll_back(self);
}

void
sl_document_join_steps(SlDocument *self)
{
  if (self->open || self->n_done < 2 || self->n_done < self->steps->len ||
      self->n_saved >= (gint64)self->n_done - 1)
    return;

  Step *earlier = self->steps->pdata[self->n_done - 2],
       *later = self->steps->pdata[self->n_done - 1];
  gsize n = 0;
  g_autofree Change *changes = g_array_steal(earlier->changes, &n);
  g_array_prepend_vals(later->changes, changes, (guint)n);
  g_ptr_array_remove_index(self->steps, --self->n_done - 1);
}

const char *
sl_document_undo_label(SlDocument *self)
{
  return !self->open && self->n_done > 0 ? ((Step *)self->steps->pdata[self->n_done - 1])->label
                                         : NULL;
}

const char *
sl_document_redo_label(SlDocument *self)
{
  return !self->open && self->n_done < self->steps->len
             ? ((Step *)self->steps->pdata[self->n_done])->label
             : NULL;
}

const SlAlternative *
sl_document_undo(SlDocument *self)
{
  sl_document_drop_trial(self);
  if (!sl_document_undo_label(self))
    return NULL;

  Step *step = self->steps->pdata[--self->n_done];
  take_back(self, step);
  notify(self);
  return surviving_alternative(self, step);
}

const SlAlternative *
sl_document_redo(SlDocument *self)
{
  sl_document_drop_trial(self);
  if (!sl_document_redo_label(self))
    return NULL;

  Step *step = self->steps->pdata[self->n_done++];
  for (guint i = 0; i < step->changes->len; i++)
    flip(self, &g_array_index(step->changes, Change, i));
  notify(self);
  return surviving_alternative(self, step);
}
