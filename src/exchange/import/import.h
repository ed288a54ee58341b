/* Makes a project of a survey, by the user's choices. */
#pragma once

#include "exchange/import/words.h"
#include "exchange/survey/survey.h"

typedef enum { SL_DECIMAL_UNKNOWN, SL_DECIMAL_POINT, SL_DECIMAL_COMMA } SlDecimal;

#define SL_DEFAULT_TOLERANCE_M 2.0

typedef struct {
  GArray *meanings;              /* SlMeaning, by the survey's column */
  GByteArray *layers, *features; /* by index: whether it is taken */
  GHashTable *installations;     /* by a cell's text: "aerial" or "buried" */
  GHashTable *cables;            /* by a cell's text: a cable's id */
  int installation;              /* where the file does not say; SL_NO_CHOICE if the user has not */
  char *cable;                   /* likewise, or NULL */
  double thunderstorm_days;      /* NAN to leave the region as it is */
  double tolerance_m;
  SlDecimal decimal;
} SlImportChoices;

/* With what the headings and values suggest. */
SlImportChoices *sl_import_choices_new(const SlSurvey *survey);
SlImportChoices *sl_import_choices_copy(const SlImportChoices *choices);
void sl_import_choices_free(SlImportChoices *choices);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlImportChoices, sl_import_choices_free)
/* The different texts in the columns that have @key, as far as @most of them. */
GPtrArray *sl_import_values(const SlSurvey *survey, const SlImportChoices *choices, const char *key,
                            guint most);

typedef struct {
  SlProject *project; /* its one alternative is the imported network */
  GPtrArray *notes;   /* sentences on what was joined, assumed and skipped; the first sums up */
  double length_m;
  double dropped_m; /* of lines that repeat others, or are specks */
} SlImport;

/* Settings and cables come from @base, or without one from the file if Strikeline exported it. */
SlImport *sl_import_new(const SlSurvey *survey, const SlImportChoices *choices,
                        const SlProject *base, SlProgress *progress, GError **error);
void sl_import_free(SlImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlImport, sl_import_free)

/* Of the fields below, for reading what the user types. */
extern const SlField sl_tolerance_field, sl_decimal_field;
