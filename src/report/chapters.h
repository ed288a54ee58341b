/* The parts of a report. */
#pragma once

#include "report/flow.h"
#include "report/report.h"

/* @assessments: SlAssessment. */
void sl_report_summary(SlFlow *flow, const SlProject *project, const GPtrArray *assessments);
void sl_report_drawing(SlFlow *flow, const SlAssessment *assessment);
void sl_report_result(SlFlow *flow, const SlResult *result, gboolean explains);
void sl_report_route_inputs(SlFlow *flow, SlNetwork *network, SlMethodSet methods);
void sl_report_shared_inputs(SlFlow *flow, const SlProject *project,
                             const SlReportOptions *options);
void sl_report_readings(SlFlow *flow, const GPtrArray *assessments);
