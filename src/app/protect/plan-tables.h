/* The tables of the Protect page. */
#pragma once

#include "app/common/widgets.h"
#include "study/plan/planner.h"

/* Each criterion's worst value, with its verdict. */
GtkWidget *sl_verdict_chips_new(const SlAssessment *assessment);
GtkWidget *sl_bill_table_new(const SlPlanned *planned);
/* A list box with a row for each SlRanked, in order. */
GtkWidget *sl_ranking_list_new(const SlProposal *proposal);
/* What the plan costs on each line of a network, and how that line then fares. */
GtkWidget *sl_line_costs_new(const SlPlanned *planned);
/* What each further sum would buy, beyond a budget. */
GtkWidget *sl_purchases_table_new(const SlProposal *proposal, const SlProject *project);
