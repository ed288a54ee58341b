/* Building projects and reading results in few words. What these give lives until the test ends.
 * JSON is written with single quotes. */
#pragma once

#include "risk/summary.h"

/* The standards in the order of their list, which is also that of the JSON that has been released.
 */
enum { SL_METHOD_K47, SL_METHOD_K25, SL_METHOD_IEC, SL_METHOD_K89, SL_METHOD_K39, N_STANDARDS };
enum {
  SL_K47 = 1 << SL_METHOD_K47,
  SL_K25 = 1 << SL_METHOD_K25,
  SL_IEC = 1 << SL_METHOD_IEC,
  SL_K89 = 1 << SL_METHOD_K89,
  SL_K39 = 1 << SL_METHOD_K39,
  SL_ALL_METHODS = (1 << N_STANDARDS) - 1,
};

#define BURIED(length, cable) "'length_m':" #length ",'installation':'buried','cable':'" cable "'"
#define AERIAL(length, cable) "'length_m':" #length ",'installation':'aerial','cable':'" cable "'"
/* 10 × 10 × 6 m, so its collection area is HOUSE_M2. */
#define HOUSE(role, more)                                                                          \
  "'structure':{'role':'" role "','length_m':10,'width_m':10,'height_m':6" more "}"
#define HOUSE_M2 (100 + 6 * 6 * 20 + 9 * G_PI * 36)

#define assert_close(actual, expected) assert_within(actual, expected, 1e-9)
#define assert_within(actual, expected, share)                                                     \
  check_close(G_STRLOC, #actual, actual, expected, share)
#define assert_contains(text, part) check_contains(G_STRLOC, text, part)
void check_close(const char *place, const char *what, double actual, double expected, double share);
void check_contains(const char *place, const char *text, const char *part);

void test_init(int *argc, char ***argv);
char *keep(char *text);
SlProject *keep_project(SlProject *project);
/* A path in an empty folder of the test's own. */
const char *scratch(const char *name);
const char *source_path(const char *relative);
const char *contents_of(const char *path);
const char *text_of(const SlProject *project);
/* Saved and opened again, it is the same. */
void assert_opens(const SlProject *project);
/* The standard output of a program that must succeed. */
const char *output_of(const char *program, ...) G_GNUC_NULL_TERMINATED;

GBytes *json_bytes(const char *json);
SlProject *parse(const char *json);
SlProject *example(const char *name);
/* A project in tests/data, such as "laws/3-stub". */
SlProject *test_file(const char *name);
/* The names of all examples. */
GStrv example_names(void);
/* A line: @head holds top-level keys, and after it come node n1, section s1, node n2 and so on. */
SlProject *chain(const char *head, ...) G_GNUC_NULL_TERMINATED;

SlAlternative *first_of(const SlProject *project);
SlSection *section_of(const SlProject *project, const char *id);
SlNode *node_of(const SlProject *project, const char *id);

/* Under the first of the project's methods. */
const SlResult *result_of(const SlAlternative *alternative);
/* The worst criterion with this id. */
const SlCriterion *criterion_of(const SlAlternative *alternative, const char *id);
/* A step of that criterion's working. @element is an id, a service's name, or "" for the whole;
 * "p#2" is the second step called p. */
double step_of(const SlAlternative *alternative, const char *criterion, const char *element,
               const char *symbol);
const SlFinding *finding_of(const SlProject *project, const char *code);

/* K.47 eq. 9, written out again. */
double p_of(double current_ka);
