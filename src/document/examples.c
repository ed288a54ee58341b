#include "document/examples.h"

#include "model/i18n.h"

static const SlExample examples[] = {
    {"k47-iii-3", N_("Rural line"), "K.47 III.3"},
    {"village", N_("Village of 40 houses"), "K.47, IEC 61663-2, K.89"},
    {"district", N_("District on a fibre ring"), "K.47, K.25"},
    {"k47-iii-1", N_("Old suburb"), "K.47 III.1"},
    {"k47-iii-2", N_("New suburb"), "K.47 III.2"},
    {"k25-fibre", N_("Fibre link of 12 km"), "K.25"},
    {"iec61663-f-2-1-1", N_("Buried shielded line"), "IEC 61663-2 F.2.1.1"},
    {"iec61663-f-2-1-2", N_("Mixed line"), "IEC 61663-2 F.2.1.2"},
    {"iec61663-f-2-1-3", N_("Exposed structure"), "IEC 61663-2 F.2.1.3"},
    {"iec61663-f-2-2", N_("Between two buildings"), "IEC 61663-2 F.2.2"},
    {"k89-i", N_("Rural house"), "K.89 I"},
    {"k39-i", N_("Site beside a mast"), "K.39 I"},
};

/* What the files say, so that gettext finds it. A test holds the two together. */
static const char *const texts[] = {
    N_("A fibre ring with four cabinets and their copper"),
    N_("An invented district. Each cable that leaves a site is a line of its own: the copper "
       "streets pass, and two sides of the fibre ring do not."),
    N_("IEC 61663-2 example F.2.1.1: buried shielded line"),
    N_("IEC 61663-2 example F.2.1.2: mixed line"),
    N_("IEC 61663-2 example F.2.1.3: exposed structure"),
    N_("The standard gives N_d = 0.5 for the structure; its size and collection area here are "
       "chosen to match."),
    N_("IEC 61663-2 examples F.2.2: 1 km between two buildings"),
    N_("K.25: a 12 km fibre link (not from the standard, which has no example)"),
    N_("K.39 example: site beside a mast"),
    N_("K.47 example III.1: old suburb"),
    N_("K.47 example III.2: new suburb"),
    N_("K.47 example III.3: rural line"),
    N_("K.89 example: rural house"),
    N_("A village of 40 houses"),
    N_("An invented village on one feeder. Its direct flashes are tolerable as a mean over the "
       "users, but every house needs SPDs against surges."),
    N_("As built"),
    N_("SPDs and steel tube"),
    N_("Aerial, shielded"),
    N_("Buried, unshielded"),
    N_("Aerial, unshielded"),
    N_("Type C, buried"),
    N_("Type C, aerial"),
    N_("Type B, buried"),
    N_("Unprotected"),
    N_("Coordinated SPDs"),
    N_("One shield wire"),
    N_("SPDs on both services"),
    NULL,
};

const SlExample *
sl_example(guint index)
{
  return index < G_N_ELEMENTS(examples) ? &examples[index] : NULL;
}

/* A text that names an alternative, such as the baseline, thus changes along with that name. */
static void
translate_texts(SlRecord *record)
{
  const SlSchema *schema = sl_schema(record->kind);

  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    const char *text = field->type == SL_FIELD_TEXT ? sl_record_text(record, field) : NULL;
    if (text && g_strv_contains(texts, text))
      sl_record_set(record, field, SL_VALUE_TEXT(_(text)));
  }
}

void
sl_example_translate(SlProject *project)
{
  translate_texts(&project->record);
  translate_texts(&project->study->record);
  for (guint i = 0; i < project->alternatives->len; i++)
    translate_texts(project->alternatives->pdata[i]);
}
