/* Makes a project of a route file, in three steps that run one way. read/ gives the features,
 * interpret/ decides what they mean, and build/ makes the network. */
#pragma once

#include "import/interpret/decisions.h"
#include "model/project.h"

typedef struct {
  SlProject *project; /* its one alternative is the imported network */
  char *summary;      /* "12 sections, 1550 m in all, in 1 connected route." */
  GPtrArray
      *remarks;     /* sentences on what was joined and skipped, where there is nothing to decide */
  GPtrArray *notes; /* the summary, each decision that is worth telling, and the remarks */
  GArray *gaps;     /* SlGap: the ends that nearly meet another route */
  double length_m;
  double dropped_m; /* of lines that share a route with others, or are specks */
} SlImport;

/* Settings and cables come from @base, or without one from the file if Strikeline exported it.
 * @decisions, from sl_decisions_new(), gets those that were made, the most doubtful first. It does
 * so on failure too, and one of them may then be open. */
SlImport *sl_import_new(const SlFeatureSet *set, const SlImportChoices *choices,
                        const SlProject *base, GArray *decisions, SlProgress *progress,
                        GError **error);
void sl_import_free(SlImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlImport, sl_import_free)
