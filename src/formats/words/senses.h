/* What a cell, a folder or a name says about a line or a point. The words are in vocabulary.c. */
#pragma once

#include "model/project.h"

#define SL_SENSE(bit) (G_GUINT64_CONSTANT(1) << (bit))

typedef enum {
  SL_SAYS_AERIAL = SL_SENSE(0),
  SL_SAYS_BURIED = SL_SENSE(1),

  SL_SAYS_EXCHANGE = SL_SENSE(2),
  SL_SAYS_REMOTE = SL_SENSE(3),
  SL_SAYS_CUSTOMER = SL_SENSE(4),
  SL_SAYS_JOINT = SL_SENSE(5), /* a handhole, a splice or the like, which is no structure */
  SL_SAYS_POLE = SL_SENSE(6),
  SL_SAYS_ACTIVE = SL_SENSE(7),  /* it holds powered equipment */
  SL_SAYS_PASSIVE = SL_SENSE(8), /* it holds only terminals, splices or splitters */

  SL_SAYS_FIBRE = SL_SENSE(9),
  SL_SAYS_COPPER = SL_SENSE(10),
  SL_SAYS_COAXIAL = SL_SENSE(11),
  SL_SAYS_WIRELESS = SL_SENSE(12),

  SL_SAYS_METAL_FREE = SL_SENSE(13),
  SL_SAYS_METAL = SL_SENSE(14),
  SL_SAYS_ARMOURED = SL_SENSE(15),
  SL_SAYS_FIGURE_8 = SL_SENSE(16),
  SL_SAYS_OPGW = SL_SENSE(17),
  SL_SAYS_TRACER = SL_SENSE(18),
  SL_SAYS_DROP = SL_SENSE(19),
  SL_SAYS_SHIELDED = SL_SENSE(20),
  SL_SAYS_LEAD = SL_SENSE(21),

  SL_SAYS_TOTAL = SL_SENSE(22),
  SL_SAYS_BASE_MAP = SL_SENSE(23),
  SL_SAYS_TELECOM = SL_SENSE(24),
  SL_SAYS_LENGTH = SL_SENSE(25),
  SL_SAYS_CABLE = SL_SENSE(26), /* of any utility */
  SL_SAYS_OTHER_UTILITY = SL_SENSE(27),
  SL_SAYS_SUPPORT = SL_SENSE(28), /* a duct, a trench or a strand, which carries cables */
  SL_SAYS_REMOVED = SL_SENSE(29), /* or abandoned */
  SL_SAYS_PRESENT = SL_SENSE(30), /* a status of what is there, or is to come */
  SL_SAYS_CORES = SL_SENSE(31),   /* as many cores as fibre cables have */

  /* These five only bear on the words around them. */
  SL_SAYS_NOTHING = SL_SENSE(40),
  SL_SAYS_NOT = SL_SENSE(41),
  SL_SAYS_PLACE_BEFORE = SL_SENSE(42), /* "Road": what stands before it is a place's name */
  SL_SAYS_PLACE_AFTER = SL_SENSE(43),  /* "Rue": so is what follows it */
  SL_SAYS_ASIDE = SL_SENSE(44), /* "crosses": the rest of the clause is about something else */

  SL_SAYS_INSTALLATION = SL_SAYS_AERIAL | SL_SAYS_BURIED,
  SL_SAYS_ROLE = SL_SAYS_EXCHANGE | SL_SAYS_REMOTE | SL_SAYS_CUSTOMER,
  SL_SAYS_POINT_KIND = SL_SAYS_ROLE | SL_SAYS_JOINT | SL_SAYS_POLE,
  SL_SAYS_MEDIUM = SL_SAYS_FIBRE | SL_SAYS_COPPER | SL_SAYS_COAXIAL,
  SL_SAYS_ANY_METAL = SL_SAYS_METAL | SL_SAYS_ARMOURED | SL_SAYS_FIGURE_8 | SL_SAYS_OPGW |
                      SL_SAYS_TRACER | SL_SAYS_SHIELDED | SL_SAYS_LEAD,
  SL_SAYS_CONSTRUCTION = SL_SAYS_ANY_METAL | SL_SAYS_METAL_FREE | SL_SAYS_DROP,
  /* Any part of a telecommunication network. */
  SL_SAYS_PLANT = SL_SAYS_TELECOM | SL_SAYS_CABLE | SL_SAYS_INSTALLATION | SL_SAYS_MEDIUM |
                  SL_SAYS_DROP | SL_SAYS_ROLE | SL_SAYS_JOINT | SL_SAYS_SUPPORT,
} SlSenses;

typedef enum {
  SL_TEXT_STATED, /* the value of a column that is there to say it: every word and code counts */
  SL_TEXT_FREE,   /* a name or a remark, which may hold a place's name */
} SlTextKind;

typedef struct {
  SlSenses senses;
  int pairs;              /* 0 unless it counts them, as in "50 pairs" */
  gboolean is_understood; /* it has no word but numbers and those of the vocabulary */
  gboolean is_weak;       /* it has a word that is common in other senses */
  gboolean names_place;   /* as "Mill Road" does */
  SlSenses unsure;        /* those of its senses that are no more than likely */
} SlSaying;

SlSaying sl_text_says(const char *text, SlTextKind kind);

/* SL_NO_CHOICE unless the senses name exactly one. */
int sl_senses_installation(SlSenses senses);
/* SL_NO_CHOICE unless the senses name exactly one role. A joint or a pole has no role, whatever
 * else is said of it. */
int sl_senses_role(SlSenses senses);

/* "POWER-CABLE", but not "Cable on power poles" or "Fibre along pipeline". */
static inline gboolean
sl_senses_are_of_other_utility(SlSenses senses)
{
  return (senses & SL_SAYS_OTHER_UTILITY) &&
         !(senses & (SL_SAYS_TELECOM | SL_SAYS_MEDIUM | SL_SAYS_POLE));
}

/* "Ducts", but not "Cable in duct". */
static inline gboolean
sl_senses_are_of_support(SlSenses senses)
{
  return (senses & SL_SAYS_SUPPORT) && !(senses & (SL_SAYS_CABLE | SL_SAYS_MEDIUM));
}

typedef struct {
  SlSenses senses;
  const char *phrases; /* NULL ends the list */
} SlVocabularyRow;

extern const SlVocabularyRow sl_vocabulary[];
/* Whole phrases, for sl_words_are_among(): the names of sheets that only sum up the others. */
extern const char sl_summary_names[];
