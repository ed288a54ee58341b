/* How a method adds to the field table. After that, files, forms, findings, sensitivities and the
 * report treat its inputs like any other. */
#pragma once

#include "model/project.h"

/* Fields of one kind of record, by their keys. */
typedef struct {
  SlKind kind;
  const char *keys[16];
} SlFieldKeys;

/* A field that a method adds to the records of @kind, which may be any but the project. It holds a
 * number, a switch, a choice or a factor, and has no member in the record's struct. */
typedef struct {
  SlKind kind;
  const char *before; /* the key of the field that follows it in forms; NULL puts it last */
  SlField row;
} SlOwnField;

/* An uncertain input that a method adds to the sensitivity. It scales each field whose
 * `varies_with` is @key. */
typedef struct {
  const char *key;
  const char *label; /* untranslated */
  SlRange percent;   /* the default range, in per cent of what is entered */
} SlUncertainInput;

typedef struct {
  const SlSchema *options; /* of a struct that starts with an SlRecord */
  /* Those that it reads among the fields that are only for some methods. A form hides such a field
   * while no method in use reads it. An entry without keys ends the list. */
  const SlFieldKeys *shared;
  const SlOwnField *const *own;      /* ends with NULL; may be NULL */
  const SlUncertainInput *uncertain; /* ends with a NULL key; may be NULL */
} SlMethodInputs;

/* Gives the method's id. No record may exist yet, and no pointer to a field may have been kept.
 * @is_default puts it among the methods of a project that names none. */
SlMethodId sl_schema_add_method(const char *key, const char *name, gboolean is_default,
                                const SlMethodInputs *inputs);

/* The field that @own has become in its record's table. */
const SlField *sl_own_field(const SlOwnField *own);
/* Its value in force in @record. */
double sl_own_number(const SlRecord *record, const SlOwnField *own);
