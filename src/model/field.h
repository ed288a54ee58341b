/* The field table: each input is declared once, and files, validation, the inspector and the
 * report all walk these declarations. The rows are in fields-*.c, and methods add theirs. */
#pragma once

#include <glib.h>

typedef struct SlRecord SlRecord;

#define SL_MAX_METHODS 12

typedef enum {
  SL_KIND_PROJECT,
  SL_KIND_REGION,
  SL_KIND_OPTIONS,
  SL_KIND_PRICES,
  SL_KIND_STUDY,
  SL_KIND_ALLOWED,
  SL_KIND_RANGES,
  SL_KIND_REPORT,
  SL_KIND_MAP,
  SL_KIND_RASTER,
  SL_KIND_CABLE,
  SL_KIND_ALTERNATIVE,
  SL_KIND_NODE,
  SL_KIND_SPD,
  SL_KIND_STRUCTURE,
  SL_KIND_ENTRANCE,
  SL_KIND_SERVICE,
  SL_KIND_ZONE,
  SL_KIND_SITE,
  SL_KIND_MAST,
  SL_KIND_SECTION,
  SL_KIND_EARTHING,
  SL_KIND_PROTECTION,
  SL_KIND_WIRE,
  SL_KIND_METHOD_OPTIONS, /* those of the first method; the other methods' follow */
  SL_MAX_KINDS = SL_KIND_METHOD_OPTIONS + SL_MAX_METHODS,
} SlKind;

/* A method's place in the order of registering. It is never stored. */
typedef guint SlMethodId;
/* A bit for each method, by its id. */
typedef guint SlMethodSet;

/* Each type, with the C type of the member that holds it. */
typedef enum {
  SL_FIELD_TEXT,      /* char *, NULL if not given */
  SL_FIELD_ID,        /* char *, unique in its list */
  SL_FIELD_NUMBER,    /* double, NAN if not given and without a fixed default */
  SL_FIELD_INTEGER,   /* int */
  SL_FIELD_BOOLEAN,   /* gboolean */
  SL_FIELD_ENUM,      /* an enum that counts the choices; SL_NO_CHOICE if there is no default */
  SL_FIELD_FACTOR,    /* SlFactor: a named choice or a number */
  SL_FIELD_METHODS,   /* SlMethodSet */
  SL_FIELD_POSITION,  /* GArray of one SlPosition, or NULL */
  SL_FIELD_PATH,      /* GArray of SlPosition, or NULL */
  SL_FIELD_REFERENCE, /* a pointer to a node or cable, not owned; a file holds its id */
  SL_FIELD_CHILD,     /* a pointer to an owned record, NULL if absent */
  SL_FIELD_LIST,      /* GPtrArray of owned records, never NULL */
} SlFieldType;

typedef enum {
  SL_FIELD_REQUIRED = 1 << 0,
  SL_FIELD_ALWAYS = 1 << 1,    /* a child that exists whether the file names it or not */
  SL_FIELD_ASSUMED = 1 << 2,   /* falling back on the default is worth a finding */
  SL_FIELD_RARE = 1 << 3,      /* folded away in forms */
  SL_FIELD_NO_FORM = 1 << 4,   /* edited by other means than a row in a form */
  SL_FIELD_MULTILINE = 1 << 5, /* text that may hold line breaks */
  SL_FIELD_NO_RISK = 1 << 6,   /* in a cable or alternative, and of no weight in its results */
  SL_FIELD_FILE = 1 << 7, /* text that names a file, perhaps relative to the project's folder */
} SlFieldFlags;

/* The ways in which a value can be a guess: one that neither the user, nor their file, nor the
 * standard gave. risk/guesses.c says when each is open, and what it is at its worst. */
typedef enum {
  SL_NO_GUESS,
  SL_GUESS_STORMS,
  SL_GUESS_INSTALLATION,
  SL_GUESS_CABLE,
  SL_GUESS_SOIL,
  SL_GUESS_GAP,
  SL_GUESS_EQUIPMENT,
  SL_GUESS_BARE_END,
  SL_GUESS_SIZE,
  SL_GUESS_SPD_EARTH,
  SL_GUESS_SERVICES,
  SL_N_GUESSES,
} SlGuess;

/* A bit for each SlGuess. */
typedef guint SlGuessSet;
#define SL_GUESS_BIT(guess) (1U << (guess))

#define SL_NO_CHOICE (-1)
#define SL_MAX_FIELDS 64 /* of one kind of record: the bits of SlRecord.given */

typedef struct {
  const char *name; /* in files; NULL ends a table */
  const char *label;
  double factor;
} SlChoice;

typedef struct {
  double value;
  int choice; /* SL_NO_CHOICE where a bare number was given */
} SlFactor;

typedef struct {
  double longitude, latitude; /* degrees, WGS 84 */
} SlPosition;

typedef struct {
  double min, max;
} SlRange;

typedef struct {
  const char *key;
  SlFieldType type;
  SlFieldFlags flags;
  gsize offset;

  const char *label, *symbol, *unit, *help;
  const char *group; /* a heading in forms; rows without one join the row above */

  SlRange range;            /* outside it a value is refused; it keeps every result finite */
  SlRange usual;            /* outside it a value gives a finding… */
  const char *usual_clause; /* …that cites this clause */
  double fallback;          /* the fixed default: a number, a choice's index or a set */
  const SlChoice *choices;
  SlKind target; /* of a reference, child or list */
  guint max_items;

  SlGuess guess;                /* how its value can be a guess */
  gboolean is_carried_on;       /* a new section takes it from the one that it continues */
  const char *varies_with;      /* the key of the uncertain input that scales it in a sensitivity */
  gboolean is_for_some_methods; /* only those that list it read it; otherwise all do */
  SlMethodSet methods;          /* those that list it; set as they are registered */
  gboolean (*applies)(const SlRecord *record);
  gboolean (*offers)(const SlRecord *owner, int choice); /* @owner: the record's parent */
  double (*derive)(const SlRecord *record); /* the value in force, where no default is fixed */
  const char *derived_from;                 /* says where that value comes from */
} SlField;

typedef struct {
  const char *label;
  gsize size;
  const SlField *fields;
  guint n_fields;
} SlSchema;

const SlSchema *sl_schema(SlKind kind);
/* Kinds count from 0. Each registered method adds one, for its options. */
guint sl_count_kinds(void);
guint sl_count_methods(void);
SlMethodSet sl_all_methods(void);

/* The field with this key in any letter case, or NULL. */
const SlField *sl_schema_find(SlKind kind, const char *key);
/* The field whose member lies at @offset. It must exist. */
const SlField *sl_schema_field_at(SlKind kind, gsize offset);
#define SL_FIELD(kind, Type, member) sl_schema_field_at(kind, G_STRUCT_OFFSET(Type, member))
/* The key that @key most resembles, or NULL if none is near. */
const char *sl_schema_nearest_key(SlKind kind, const char *key);

/* The choice that decides what a child is, such as a structure's role; NULL if it has none. */
const SlField *sl_field_lead(const SlField *child);
guint sl_field_count_choices(const SlField *field);
/* The index of the choice with this name. Letter case, and spaces or hyphens in place of
 * underscores, make no difference. The error lists the choices and suggests one. */
gboolean sl_field_find_choice(const SlField *field, const char *name, int *choice, GError **error);
/* Whether a number is within the hard range, and whole where it has to be. */
gboolean sl_field_check_number(const SlField *field, double number, GError **error);
/* Whether the field only describes, as names and prices do, and so changes no risk. */
gboolean sl_field_is_description(const SlField *field);
gboolean sl_field_serves(const SlField *field, SlMethodSet methods);

/* How many letters must be added, dropped, changed or swapped to turn @a into @b. */
guint sl_edit_distance(const char *a, const char *b);
