/* Importing small files in few words. What these give lives until the test ends. */
#pragma once

#include "import/import.h"
#include "support/support.h"

/* A thousandth of a degree on WGS 84, at the equator: a π / 180,000 and a (1 − e²) π / 180,000. */
#define EAST_M 111.31949079
#define NORTH_M 110.57427582

const char *file_of(const char *name, const char *text);
SlFeatureSet *features_of(const char *path, const char *crs);
/* @choices and @base may be NULL. */
SlImport *import_with(const SlFeatureSet *set, const SlImportChoices *choices,
                      const SlProject *base);
SlImport *import_of(const char *path);
SlImport *import_answering(const char *path, SlTopic topic, const char *subject,
                           const char *answer);
/* The message of an import that must fail. */
const char *refusal_of(const char *path, const char *crs);
const char *notes_of(const SlImport *import);
/* "111 buried, 223 aerial": the sections' lengths to the metre, the shortest first. */
const char *outline_of(const SlImport *import);
/* Packs files, which are named by their last part, into the archive @name. */
const char *zip_of(const char *name, const char *pattern);
/* An archive of the members that follow, each as a name and its text. */
const char *archive_of(const char *name, ...) G_GNUC_NULL_TERMINATED;

typedef struct {
  double length_m, aerial_m, fibre_m, metal_free_m, users;
  guint n_parts, n_ends, n_structures[3]; /* the last by role */
} Tally;

Tally tally_of(const SlProject *project);
/* "1113 m, 1113 aerial, 3 ends". It leaves out what is 0, and "1 parts" and "2 ends". */
const char *outcome_of(const SlProject *project);

/* After a "!", the outcome is a part of the refusal. JSON has apostrophes for its quotes, and a
 * drawing is in metres. */
typedef struct {
  const char *name, *file, *text, *outcome;
  const char *note; /* a part of the notes, or NULL */
} Case;

const char *file_of_case(const Case *own);
/* The test of a Case. */
void check_case(gconstpointer data);

/* The text of small maps. Each feature has a comma after it, and so the list ends in an empty one.
 */
#define MAP_OF(features) "{'type':'FeatureCollection','features':[" features "{'type':'Feature'}]}"
#define MAP_LINE(properties, coordinates)                                                          \
  "{'type':'Feature','properties':{" properties "},'geometry':{'type':'LineString',"               \
  "'coordinates':[" coordinates "]}},"
#define MAP_POINT(properties, coordinates)                                                         \
  "{'type':'Feature','properties':{" properties "},'geometry':{'type':'Point',"                    \
  "'coordinates':[" coordinates "]}},"
