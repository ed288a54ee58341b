/* How a method adds to the field table. After that, files, forms, findings, sensitivities and the
 * report treat its inputs like any other. */
#pragma once

#include "model/project.h"

/* Fields of one kind of record, by their keys. */
typedef struct {
  SlKind kind;
  const char *keys[16];
} SlFieldKeys;

typedef struct {
  const SlSchema *options; /* of a struct that starts with an SlRecord */
  /* Those that it reads among the fields that are only for some methods. A form hides such a field
   * while no method in use reads it. An entry without keys ends the list. */
  const SlFieldKeys *shared;
} SlMethodInputs;

/* Gives the method's id. No record may exist yet, and no pointer to a field may have been kept.
 * @is_default puts it among the methods of a project that names none. */
SlMethodId sl_schema_add_method(const char *key, const char *name, gboolean is_default,
                                const SlMethodInputs *inputs);
