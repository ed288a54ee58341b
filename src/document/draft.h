/* Drafts: unsaved work, written aside within seconds and offered back after a crash.
 * The signal "failed" carries a message when a draft could not be written. */
#pragma once

#include "document/document.h"

#define SL_DRAFT_DELAY_MS 2000

#define SL_TYPE_DRAFT (sl_draft_get_type())
G_DECLARE_FINAL_TYPE(SlDraft, sl_draft, SL, DRAFT, GObject)

/* Keeps a draft for as long as @document has unsaved changes. Dropping the object leaves the draft
 * on disk, as a crash would. */
SlDraft *sl_draft_new(SlDocument *document);
SlDocument *sl_draft_document(SlDraft *self);
/* Writes now, and waits for it. */
void sl_draft_flush(SlDraft *self);
/* The user has given the changes up: removes the draft and keeps none from now on. */
void sl_draft_discard(SlDraft *self);

/* Takes over each draft that no running program owns. The paths of drafts that cannot be read,
 * which are renamed and never deleted, are appended to @set_aside. */
GPtrArray *sl_drafts_recover(GPtrArray *set_aside);
