/* Runs strikeline-cli. What these give lives until the test ends. */
#pragma once

#include "support/support.h"

#include <json-glib/json-glib.h>

#define RURAL source_path("data/examples/k47-iii-3.strikeline")

typedef struct {
  int status;
  char *out, *err;
} Run;

#define run(...) run_words((const char *[]){g_getenv("STRIKELINE_CLI"), __VA_ARGS__, NULL})
Run run_words(const char **words);
/* The first match of a JSONPath, which must have one. */
JsonNode *find(const char *json, const char *path);
/* Single quotes become double ones. */
const char *write_file(const char *name, const char *json);
