/* What a cell, a folder or a name says about a line or a point. The words are in vocabulary.c. */
#pragma once

#include "model/project.h"

typedef enum {
  SL_SAYS_AERIAL = 1 << 0,
  SL_SAYS_BURIED = 1 << 1,

  SL_SAYS_EXCHANGE = 1 << 2,
  SL_SAYS_REMOTE = 1 << 3,
  SL_SAYS_CUSTOMER = 1 << 4,
  SL_SAYS_JOINT = 1 << 5, /* a handhole, a splice or the like, which is no structure */
  SL_SAYS_POLE = 1 << 6,

  SL_SAYS_FIBRE = 1 << 7,
  SL_SAYS_COPPER = 1 << 8,
  SL_SAYS_COAXIAL = 1 << 9,
  SL_SAYS_WIRELESS = 1 << 10,

  SL_SAYS_METAL_FREE = 1 << 11,
  SL_SAYS_METAL = 1 << 12,
  SL_SAYS_ARMOURED = 1 << 13,
  SL_SAYS_FIGURE_8 = 1 << 14,
  SL_SAYS_OPGW = 1 << 15,
  SL_SAYS_TRACER = 1 << 16,
  SL_SAYS_DROP = 1 << 17,
  SL_SAYS_SHIELDED = 1 << 18,
  SL_SAYS_LEAD = 1 << 19,

  SL_SAYS_TOTAL = 1 << 20,
  SL_SAYS_BASE_MAP = 1 << 21,
  SL_SAYS_TELECOM = 1 << 22,
  SL_SAYS_LENGTH = 1 << 23,
  SL_SAYS_CABLE = 1 << 24, /* of any utility */
  SL_SAYS_OTHER_UTILITY = 1 << 25,

  /* These five only bear on the words around them. */
  SL_SAYS_NOTHING = 1 << 26,
  SL_SAYS_NOT = 1 << 27,
  SL_SAYS_PLACE_BEFORE = 1 << 28, /* "Road": what stands before it is a place's name */
  SL_SAYS_PLACE_AFTER = 1 << 29,  /* "Rue": so is what follows it */
  SL_SAYS_ASIDE = 1 << 30,        /* "crosses": the rest of the clause is about something else */

  SL_SAYS_INSTALLATION = SL_SAYS_AERIAL | SL_SAYS_BURIED,
  SL_SAYS_ROLE = SL_SAYS_EXCHANGE | SL_SAYS_REMOTE | SL_SAYS_CUSTOMER,
  SL_SAYS_POINT_KIND = SL_SAYS_ROLE | SL_SAYS_JOINT | SL_SAYS_POLE,
  SL_SAYS_MEDIUM = SL_SAYS_FIBRE | SL_SAYS_COPPER | SL_SAYS_COAXIAL,
  SL_SAYS_ANY_METAL = SL_SAYS_METAL | SL_SAYS_ARMOURED | SL_SAYS_FIGURE_8 | SL_SAYS_OPGW |
                      SL_SAYS_TRACER | SL_SAYS_SHIELDED | SL_SAYS_LEAD,
  SL_SAYS_CONSTRUCTION = SL_SAYS_ANY_METAL | SL_SAYS_METAL_FREE | SL_SAYS_DROP,
} SlSenses;

typedef enum {
  SL_TEXT_STATED, /* the value of a column that is there to say it: every word and code counts */
  SL_TEXT_FREE,   /* a name or a remark, which may hold a place's name */
} SlTextKind;

typedef struct {
  SlSenses senses;
  int pairs;              /* 0 unless it counts them, as in "50 pairs" */
  gboolean is_understood; /* it has no word but numbers and those of the vocabulary */
  gboolean is_weak;       /* it rests on a word that is common in other senses */
} SlSaying;

SlSaying sl_text_says(const char *text, SlTextKind kind);

/* SL_NO_CHOICE unless the senses name exactly one. */
int sl_senses_installation(SlSenses senses);
/* SL_NO_CHOICE unless the senses name exactly one role. A joint or a pole has no role, whatever
 * else is said of it. */
int sl_senses_role(SlSenses senses);

typedef struct {
  SlSenses senses;
  const char *phrases; /* NULL ends the list */
} SlVocabularyRow;

extern const SlVocabularyRow sl_vocabulary[];
/* Whole phrases, for sl_words_are_among(): the names of sheets that only sum up the others, and
 * the states of a cable that is no longer there. */
extern const char sl_summary_names[], sl_removed_states[];
