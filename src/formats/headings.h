/* What a column holds, as far as its heading tells. */
#pragma once

#include "formats/words/senses.h"

/* A column's key is one of flat.h's, or one of these. */
#define SL_KEY_GEOMETRY "geometry"
#define SL_KEY_PROJECT "strikeline" /* an export's settings and cables */
#define SL_KEY_RESULT "result"      /* an export's results, which are not read */
#define SL_KEY_UNIT "unit"          /* of the length in the same row */
#define SL_KEY_KIND "kind"          /* "type" and the like: its values show what of */
#define SL_KEY_MEDIUM "medium"
#define SL_KEY_FIBRES "fibres"
#define SL_KEY_CORES "cores" /* fibres, or else wires */
#define SL_KEY_PAIRS "pairs"
#define SL_KEY_METAL_FREE "metal_free"
#define SL_KEY_ARMOURED "armoured"
#define SL_KEY_FLAG "flag" /* a yes or a tick in it means what its heading says */
#define SL_KEY_STATUS "status"
#define SL_KEY_TRENCH "trench"           /* names the trench or pole line that a cable lies in */
#define SL_KEY_NETWORK "network"         /* ids need only be unique within one */
#define SL_KEY_POINT "point"             /* a point's id */
#define SL_KEY_POLE "pole"               /* the same, where the heading says that it is a pole */
#define SL_KEY_POLE_DETAIL "pole_detail" /* a pole's class or material */
#define SL_KEY_PARENT "parent"
#define SL_KEY_ORDER "order"
#define SL_KEY_OTHER_THING                                                                         \
  "not_cable" /* a value here makes the feature a road, a river or the like */
#define SL_KEY_CABLE_TAG "is_cable"
#define SL_KEY_CHAINAGE "chainage" /* the distance along the route */
#define SL_KEY_LATITUDE "latitude"
#define SL_KEY_LONGITUDE "longitude"
#define SL_KEY_X "x"
#define SL_KEY_Y "y"
#define SL_KEY_POSITION "position" /* latitude and longitude in one cell */
/* What is said of a section's end has "from." or "to." before its key, as in "from.name". */

/* Where a row has several columns with one key, the best of them counts. */
typedef enum {
  SL_RANK_FALLBACK = -2, /* only if there is no shape: a cable is longer than its route */
  SL_RANK_LOW = -1,
  SL_RANK_USUAL,
  SL_RANK_HIGH,
  SL_RANK_CHOSEN, /* by the user */
} SlRank;

/* The list of codes that a column's values are from. */
typedef struct {
  const char *code, *words; /* a NULL code ends the list */
} SlCode;

typedef struct {
  const char *key; /* NULL if it is not known; otherwise it lives for ever */
  char unit[16];   /* as the heading gives it, a unit of length by its symbol; or "" */
  SlRank rank;
  const SlCode *codes;    /* or NULL */
  gboolean is_open_fibre; /* the heading is one of the Open Fibre Data Standard */
  gboolean is_guessed;    /* another column might as well be meant */
  SlSenses says;          /* of the cable, as in "Aerial length" or "From pole" */
} SlMeaning;

/* A heading gives the same field in a map as in a table. Only a table has headings for what a map
 * shows by its shapes: lengths, coordinates, and which rows belong together. */
SlMeaning sl_heading_meaning(const char *heading, gboolean is_table);

/* A meaning as the user gives it: a key, perhaps with a unit as in "length (ft)", or "" for none.
 */
SlMeaning sl_meaning_of_answer(const char *answer);
char *sl_meaning_answer(const SlMeaning *meaning);
/* "Length (ft)" */
char *sl_meaning_label(const SlMeaning *meaning);
/* The answers that are worth offering in a list. */
GStrv sl_meaning_answers(void);
