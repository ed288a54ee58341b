#include "import/interpret/cable-evidence.h"

void
sl_cable_evidence_add(SlCableEvidence *evidence, SlSaying saying, SlMediumSource source,
                      const char *words)
{
  const SlSenses medium = saying.senses & SL_SAYS_MEDIUM,
                 known = evidence->said.senses & SL_SAYS_MEDIUM;
  /* A cable with both has copper in it, which is the weaker. */
  const SlSenses own = medium == SL_SAYS_FIBRE ? medium : medium & ~SL_SAYS_FIBRE;

  if (known && medium && !(known & medium)) {
    evidence->is_disputed |=
        known == SL_SAYS_FIBRE && (source == evidence->source || evidence->is_unsure);
    return;
  }
  if (!known && medium) {
    evidence->said.senses |= own;
    evidence->source = source;
    evidence->words = words;
    evidence->is_unsure = TRUE;
  }
  evidence->is_disputed |=
      known == SL_SAYS_FIBRE && (medium & ~known) && source == evidence->source;
  evidence->is_unsure &= !((known ? known : own) & medium & ~saying.unsure);
  evidence->said.senses |= saying.senses & SL_SAYS_CONSTRUCTION;
  evidence->said.senses |= saying.senses & SL_SAYS_METAL_FREE ? saying.senses & SL_SAYS_AERIAL : 0;
  evidence->said.pairs = evidence->said.pairs ? evidence->said.pairs : saying.pairs;
}

/* What a count says under a heading of pairs, fibres or cores. Its cell may repeat the noun. */
static void
add_count(const SlInterpreter *self, const SlFeature *feature, const char *key,
          SlCableEvidence *evidence)
{
  const SlCell *cell = sl_value_of(self, feature, key);
  double count = 0;

  if (!cell)
    return;
  if (!sl_cell_try_number(self, cell, &count))
    count = g_ascii_isdigit(*cell->text) ? g_ascii_strtod(cell->text, NULL) : NAN;
  if (isnan(count) && sl_truth_of(cell->text) != FALSE)
    sl_list_unknown(self, cell);
  if (!(count >= 1))
    return;

  g_autofree char *text = g_strdup_printf("%d %s", (int)MIN(count, 100000), key);
  const SlSaying saying = g_str_equal(key, SL_KEY_FIBRES) ? (SlSaying){SL_SAYS_FIBRE}
                          : g_str_equal(key, SL_KEY_PAIRS)
                              ? (SlSaying){SL_SAYS_COPPER, (int)MIN(count, 100000)}
                              : sl_text_says(text, SL_TEXT_STATED);
  sl_cable_evidence_add(evidence, saying, SL_FROM_ATTRIBUTE, cell->text);
}

static void
add_metal(const SlInterpreter *self, const SlFeature *feature, SlCableEvidence *evidence)
{
  const SlCell *metal_free = sl_value_of(self, feature, SL_KEY_METAL_FREE),
               *armour = sl_value_of(self, feature, SL_KEY_ARMOURED);
  const SlSaying armouring = sl_says(self, armour ? armour->text : NULL, SL_TEXT_STATED);
  SlSenses senses = sl_ticked_senses(self, feature) & SL_SAYS_TRACER;

  if (metal_free)
    senses |= sl_cell_tick(metal_free) == TRUE ? SL_SAYS_FIBRE | SL_SAYS_METAL_FREE : SL_SAYS_METAL;
  if (metal_free && sl_cell_tick(metal_free) == SL_NO_CHOICE)
    sl_list_unknown(self, metal_free);
  if (armour && (sl_cell_tick(armour) == TRUE || (armouring.senses & SL_SAYS_ANY_METAL))) {
    senses |= SL_SAYS_ARMOURED;
  } else if (armour && sl_cell_tick(armour) == SL_NO_CHOICE && !armouring.is_understood) {
    evidence->may_be_metal = TRUE;
    sl_list_unknown(self, armour);
  }
  sl_cable_evidence_add(evidence, (SlSaying){senses}, SL_FROM_ATTRIBUTE,
                        metal_free ? metal_free->text : NULL);
}

/* A type is free text, unless all its words are known. */
static SlSaying
saying_of(const SlInterpreter *self, const SlCell *cell)
{
  const gboolean is_stated = sl_cell_has_key(self, cell, SL_KEY_KIND)
                                 ? sl_says(self, cell->text, SL_TEXT_FREE).is_understood
                                 : sl_cell_meaning(self, cell)->rank >= SL_RANK_USUAL;

  return sl_says(self, cell->text, is_stated ? SL_TEXT_STATED : SL_TEXT_FREE);
}

/* @tells_medium is by column: its values are there to say it. */
static void
add_texts(const SlInterpreter *self, const SlFeature *feature, const char *key,
          const guint8 *tells_medium, SlCableEvidence *evidence)
{
  for (guint i = 0; i < feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->set, feature, i);
    if (!sl_cell_has_key(self, cell, key))
      continue;

    const SlSaying saying = saying_of(self, cell);
    sl_use_cell(self, cell);
    sl_cable_evidence_add(evidence, saying, SL_FROM_ATTRIBUTE, cell->text);
    /* A number is "understood", but in such a column it is a code. */
    if ((saying.senses & (SL_SAYS_MEDIUM | SL_SAYS_CONSTRUCTION)) ||
        sl_is_placeholder(cell->text) ||
        (saying.is_understood && !g_ascii_isdigit(*cell->text) && strlen(cell->text) > 1))
      continue;
    if (tells_medium[cell->column] && !evidence->unknown)
      evidence->unknown = cell;
    else if (!g_str_equal(key, "cable") && !saying.senses)
      sl_list_unknown(self, cell);
  }
}

/* A remark may speak of some other cable, so its medium counts last. Where it speaks of metal, that
 * is doubt enough. */
static void
add_remarks(const SlInterpreter *self, const SlFeature *feature, SlCableEvidence *evidence)
{
  for (guint i = 0; i < feature->n_cells && (evidence->source == SL_FROM_NOTHING ||
                                             (evidence->said.senses & SL_SAYS_METAL_FREE));
       i++) {
    const SlCell *cell = sl_feature_cell(self->set, feature, i);
    if (sl_cell_meaning(self, cell)->key || sl_cell_meaning(self, cell)->rank == SL_RANK_CHOSEN ||
        !cell->text[strspn(cell->text, "0123456789.,-")])
      continue;

    const SlSaying saying = sl_says(self, cell->text, SL_TEXT_FREE);
    const SlSenses said = saying.senses & ~(saying.is_weak ? saying.unsure : 0) &
                          (evidence->source == SL_FROM_NOTHING
                               ? SL_SAYS_MEDIUM
                               : SL_SAYS_TRACER | SL_SAYS_ARMOURED | SL_SAYS_FIGURE_8);
    if (said)
      sl_use_cell(self, cell);
    sl_cable_evidence_add(evidence, (SlSaying){said, .unsure = said}, SL_FROM_WORDS, cell->text);
  }
}

static SlCableEvidence
gather(const SlInterpreter *self, const SlSpan *span, const guint8 *tells_medium)
{
  const SlFeature *feature = span->feature;
  const SlLayerWords *layer = &self->layer_words[feature->layer];
  const char *laid = sl_text_of(self, feature, "installation");
  SlCableEvidence evidence = {{0}};

  add_texts(self, feature, "cable", tells_medium, &evidence);
  add_texts(self, feature, SL_KEY_MEDIUM, tells_medium, &evidence);
  add_count(self, feature, SL_KEY_PAIRS, &evidence);
  add_count(self, feature, SL_KEY_FIBRES, &evidence);
  add_metal(self, feature, &evidence);
  add_texts(self, feature, SL_KEY_KIND, tells_medium, &evidence);
  sl_cable_evidence_add(&evidence, sl_says(self, laid, SL_TEXT_FREE), SL_FROM_ATTRIBUTE, laid);
  if (evidence.source == SL_FROM_NOTHING)
    add_count(self, feature, SL_KEY_CORES, &evidence);
  /* Where another attribute says the medium, the unknown value is merely listed. */
  if (evidence.unknown && evidence.source == SL_FROM_ATTRIBUTE) {
    if (!sl_cell_has_key(self, evidence.unknown, "cable"))
      sl_list_unknown(self, evidence.unknown);
    evidence.unknown = NULL;
  }
  sl_cable_evidence_add(&evidence, layer->medium, SL_FROM_WORDS, layer->medium_name);
  sl_cable_evidence_add(&evidence, sl_says(self, span->name, SL_TEXT_FREE), SL_FROM_WORDS,
                        span->name);
  add_remarks(self, feature, &evidence);
  return evidence;
}

SlCableEvidence *
sl_gather_cable_evidence(const SlInterpreter *self)
{
  const guint n = self->result->spans->len;
  SlCableEvidence *all = g_new0(SlCableEvidence, n + 1);
  g_autofree guint8 *tells_medium = g_new0(guint8, self->set->headings->len + 1);

  /* A column such as "type" tells the medium if any of its values does. */
  for (guint i = 0; i < n; i++) {
    const SlFeature *feature = sl_span_at(self->result, i)->feature;
    for (guint j = 0; j < feature->n_cells; j++) {
      const SlCell *cell = sl_feature_cell(self->set, feature, j);
      tells_medium[cell->column] |= sl_cell_has_key(self, cell, SL_KEY_MEDIUM) ||
                                    (sl_cell_has_key(self, cell, "cable") &&
                                     sl_cell_meaning(self, cell)->rank >= SL_RANK_USUAL) ||
                                    (sl_cell_has_key(self, cell, SL_KEY_KIND) &&
                                     (saying_of(self, cell).senses & SL_SAYS_MEDIUM));
    }
  }
  for (guint i = 0; i < n; i++)
    all[i] = gather(self, sl_span_at(self->result, i), tells_medium);
  return all;
}
