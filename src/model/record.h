/* What every struct of the model has in common, and access to any of them by field. */
#pragma once

#include "model/field.h"

/* A key that this version does not know, kept so that saving loses nothing. */
typedef struct {
  char *key;
  char *json;
} SlUnknownKey;

/* The first member of each struct in project.h. */
struct SlRecord {
  SlKind kind;
  guint index;   /* in its list */
  guint64 given; /* one bit for each field that the user set */
  SlRecord *parent;
  GArray *unknown_keys; /* SlUnknownKey, or NULL */
};

/* The content of one field. It owns its text, positions and child, but not a reference. */
typedef struct {
  gboolean given;
  int choice;    /* enum, factor, methods */
  double number; /* number, integer, boolean, factor */
  char *text;
  GArray *positions;
  SlRecord *record;
} SlValue;

typedef enum {
  SL_ORIGIN_GIVEN,
  SL_ORIGIN_DEFAULT,
  SL_ORIGIN_DERIVED,
  SL_ORIGIN_NONE, /* there is no value */
} SlOrigin;

#define SL_VALUE_UNSET ((SlValue){0})
#define SL_VALUE_NUMBER(n) ((SlValue){.given = TRUE, .number = (n), .choice = SL_NO_CHOICE})
#define SL_VALUE_CHOICE(c) ((SlValue){.given = TRUE, .choice = (int)(c)})
#define SL_VALUE_TEXT(t) ((SlValue){.given = TRUE, .text = g_strdup(t)})
#define SL_VALUE_POSITIONS(p) ((SlValue){.given = TRUE, .positions = (p)})
#define SL_VALUE_RECORD(r) ((SlValue){.given = TRUE, .record = (r)})

/* The field of a member of one of the model's structs, checked by the compiler. */
#define SL_FIELD_OF(object, member) SL_FIELD((object)->record.kind, __typeof__(*(object)), member)
#define SL_GIVEN(object, member) sl_record_is_given(&(object)->record, SL_FIELD_OF(object, member))
/* For building a record. One that is in a document changes through the document alone. */
#define SL_SET(object, member, value)                                                              \
  sl_record_set(&(object)->record, SL_FIELD_OF(object, member), value)

SlRecord *sl_record_new(SlKind kind);
void sl_record_free(SlRecord *record);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlRecord, sl_record_free)

/* A deep copy. References to records inside @record point into the copy; others stay. */
SlRecord *sl_record_copy(const SlRecord *record);
/* Whether the user set the same in both. References are compared by id. */
gboolean sl_record_equal(const SlRecord *a, const SlRecord *b);
gboolean sl_record_field_equal(const SlRecord *a, const SlRecord *b, const SlField *field);

/* Of a list, this says that it is known to be empty if it is. */
gboolean sl_record_is_given(const SlRecord *record, const SlField *field);
gboolean sl_record_applies(const SlRecord *record, const SlField *field, SlMethodSet methods);
SlOrigin sl_record_origin(const SlRecord *record, const SlField *field);

/* The value in force, whether given, default or derived. */
double sl_record_number(const SlRecord *record, const SlField *field);
/* The choice in force. For a factor given as a number, it is the first choice that has that factor.
 */
int sl_record_choice(const SlRecord *record, const SlField *field);
const char *sl_record_text(const SlRecord *record, const SlField *field);
GArray *sl_record_positions(const SlRecord *record, const SlField *field);
/* The child, or the record referred to. */
SlRecord *sl_record_target(const SlRecord *record, const SlField *field);
GPtrArray *sl_record_list(const SlRecord *record, const SlField *field);

/* The `id` and the `name`, or NULL where the kind or the record has none. */
const char *sl_record_id(const SlRecord *record);
const char *sl_record_name(const SlRecord *record);
/* @record itself or the nearest record above it of @kind, or NULL. */
SlRecord *sl_record_ancestor(const SlRecord *record, SlKind kind);
/* The field of its parent that holds @record. */
const SlField *sl_record_holder(const SlRecord *record);
/* Whether @record is @root or still hangs below it. A removed record remembers no parent. */
gboolean sl_record_is_within(const SlRecord *record, const SlRecord *root);

/* A copy of the field's content. */
SlValue sl_record_get(const SlRecord *record, const SlField *field);
/* Exchanges the field's content with @value, so that doing it again undoes it. */
void sl_record_swap(SlRecord *record, const SlField *field, SlValue *value);
/* Takes ownership of @value. */
void sl_record_set(SlRecord *record, const SlField *field, SlValue value);
void sl_record_insert(SlRecord *record, const SlField *list, guint index, SlRecord *item);
void sl_record_append(SlRecord *record, const SlField *list, SlRecord *item);
/* Takes an item out of its list and hands it to the caller. */
SlRecord *sl_record_steal(SlRecord *record, const SlField *list, guint index);
void sl_record_keep_unknown_key(SlRecord *record, const char *key, const char *json);

SlValue sl_value_copy(const SlValue *value, const SlField *field);
void sl_value_clear(SlValue *value, const SlField *field);

/* Orders ids as people count them: n2 before n10. */
int sl_id_compare(const char *a, const char *b);
