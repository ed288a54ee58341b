/* All that a line says of its cable. A stated attribute outranks a folder or a sheet, and that
 * outranks a name or a remark. */
#pragma once

#include "import/interpret/interpreter.h"

typedef enum { SL_FROM_NOTHING, SL_FROM_WORDS, SL_FROM_ATTRIBUTE } SlMediumSource;

typedef struct {
  SlSaying said;
  SlMediumSource source;
  const char *words;     /* that give the medium */
  gboolean is_unsure;    /* only a weak word, a remark or a count of cores gives it */
  gboolean is_disputed;  /* it is fibre, but something else says copper */
  gboolean may_be_metal; /* a column on its armour or the like has a value that is not understood */
  const SlCell *unknown; /* a value that would say its medium, and is not understood; or NULL */
} SlCableEvidence;

/* A new array, by span. */
SlCableEvidence *sl_gather_cable_evidence(const SlInterpreter *self);
/* The medium comes from the first saying that has one. Metal counts whoever speaks of it. */
void sl_cable_evidence_add(SlCableEvidence *evidence, SlSaying saying, SlMediumSource source,
                           const char *words);
