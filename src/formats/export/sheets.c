#include "formats/export/sheets.h"

#include "document/format.h"
#include "draw/overview.h"
#include "draw/plan-view.h"
#include "formats/flat.h"
#include "formats/headings.h"
#include "model/names.h"
#include "model/number.h"
#include "model/path.h"
#include "risk/summary.h"

/* Built column by column, so that one that stays empty can be left out. */
typedef struct {
  SlSheet *sheet;
  const GPtrArray *elements;
  GPtrArray *columns;
} Table;

static GPtrArray *
column_new(const Table *table)
{
  GPtrArray *column = g_ptr_array_new_with_free_func(g_free);

  g_ptr_array_set_size(column, (int)table->sheet->paths->len);
  return column;
}

static void
add_column(const Table *table, const char *heading, gboolean is_number, GPtrArray *column)
{
  gboolean is_used = FALSE;

  for (guint i = 0; i < column->len; i++)
    is_used |= column->pdata[i] != NULL;
  if (!is_used) {
    g_ptr_array_unref(column);
    return;
  }
  g_ptr_array_add(table->columns, column);
  g_ptr_array_add(table->sheet->headings, g_strdup(heading));
  g_byte_array_append(table->sheet->are_numbers, &(guint8){(guint8)is_number}, 1);
}

static char *
number_text(double number)
{
  return isfinite(number) ? g_strdup(sl_number_exact(number).text) : NULL;
}

static void
add_inputs(const Table *table, SlKind kind)
{
  for (const SlFlatField *flat = sl_flat_fields(kind); flat->key; flat++) {
    GPtrArray *column = column_new(table);
    for (guint i = 0; table->elements && i < column->len; i++)
      column->pdata[i] = sl_flat_get(table->elements->pdata[i], flat);
    add_column(table, flat->key, sl_flat_is_number(flat), column);
  }
}

/* "k47_R_d" */
static char *
heading_of(const SlMethod *method, const SlCriterionType *type)
{
  return g_strconcat(method->key, "_", type->id, NULL);
}

/* What each element adds to each criterion of its line, for that criterion's worst subject. One
 * that adds surges to a sum has no terms of its own: they are in the columns of its two parts. */
static void
add_results(const Table *table, SlKind kind, const SlResult *result)
{
  for (const SlCriterionType *const *type = result->method->criteria; *type; type++) {
    if ((*type)->adds_surges)
      continue;

    g_autofree double *terms = sl_result_terms(result, *type, kind);
    g_autofree char *heading = heading_of(result->method, *type);
    GPtrArray *column = column_new(table);

    for (guint i = 0; i < column->len; i++)
      column->pdata[i] = number_text(terms[i]);
    add_column(table, heading, TRUE, column);
  }
}

static void
add_lines(const Table *table, const SlAssessment *assessment)
{
  const SlLines *lines = sl_network_lines(assessment->network);
  GPtrArray *names = column_new(table), *verdicts = column_new(table);

  for (const SlLine *line = lines->all; line < lines->all + lines->n; line++) {
    g_autofree char *shown = sl_describe_line(assessment->network, line),
                    *name = sl_text_without_isolation(shown);
    const char *verdict = sl_verdict_name(sl_assessment_of_line(assessment, line).verdict);

    for (guint i = 0; i < line->n_sections; i++) {
      names->pdata[line->sections[i]->record.index] = g_strdup(name);
      verdicts->pdata[line->sections[i]->record.index] = g_strdup(verdict);
    }
  }
  add_column(table, "line", FALSE, names);
  add_column(table, "verdict", FALSE, verdicts);
}

static void
add_wkt(const Table *table, gboolean is_limited)
{
  GPtrArray *column = column_new(table);

  for (guint i = 0; i < column->len; i++) {
    const GArray *path = table->sheet->paths->pdata[i];
    if (!path)
      continue;
    GString *text = g_string_new(path->len == 1 ? "POINT (" : "LINESTRING (");
    for (guint j = 0; j < path->len; j++)
      g_string_append_printf(text, "%s%s %s", j ? ", " : "",
                             sl_number_exact(g_array_index(path, SlPosition, j).longitude).text,
                             sl_number_exact(g_array_index(path, SlPosition, j).latitude).text);
    g_string_append_c(text, ')');
    table->sheet->n_paths_left_out += is_limited && text->len > SL_LONGEST_CELL;
    column->pdata[i] = g_string_free(text, is_limited && text->len > SL_LONGEST_CELL);
  }
  add_column(table, "wkt_wgs84", FALSE, column);
}

static void
unref_path(GArray *path)
{
  if (path)
    g_array_unref(path);
}

static Table
start_table(SlSheet *sheet, const char *name, const GPtrArray *elements)
{
  *sheet = (SlSheet){name, g_ptr_array_new_with_free_func(g_free), g_byte_array_new(),
                     g_ptr_array_new_with_free_func(g_free),
                     g_ptr_array_new_with_free_func((GDestroyNotify)unref_path)};
  for (guint i = 0; elements && i < elements->len; i++) {
    const SlRecord *element = elements->pdata[i];
    const GArray *position =
        element->kind == SL_KIND_NODE ? ((const SlNode *)element)->position : NULL;
    g_ptr_array_add(sheet->paths, element->kind == SL_KIND_SECTION
                                      ? sl_section_course((const SlSection *)element)
                                  : position ? g_array_copy((GArray *)position)
                                             : NULL);
  }
  return (Table){sheet, elements,
                 g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref)};
}

static void
finish_table(const Table *table)
{
  for (guint row = 0; row < table->sheet->paths->len; row++)
    for (guint i = 0; i < table->columns->len; i++)
      g_ptr_array_add(table->sheet->cells,
                      g_steal_pointer(&((GPtrArray *)table->columns->pdata[i])->pdata[row]));
  g_ptr_array_unref(table->columns);
}

static guint
leave_out_long_texts(const SlSheet *sheet)
{
  guint n = 0;

  for (guint i = 0; i < sheet->cells->len; i++) {
    if (sheet->cells->pdata[i] && strlen(sheet->cells->pdata[i]) > SL_LONGEST_CELL) {
      g_clear_pointer(&sheet->cells->pdata[i], g_free);
      n++;
    }
  }
  return n;
}

/* The project file on one line, with an alternative that has only its name. */
static char *
settings_text(const SlAlternative *alternative)
{
  g_autoptr(SlProject) project = sl_project_copy_settings(sl_project_of(&alternative->record));
  SlAlternative *empty = (SlAlternative *)sl_record_new(SL_KIND_ALTERNATIVE);
  GString *text = g_string_new(NULL);

  SL_SET(empty, name, sl_record_get(&alternative->record, SL_FIELD_OF(empty, name)));
  SL_SET(project, report, SL_VALUE_UNSET);
  SL_SET(project, prices,
         SL_VALUE_UNSET); /* a map is passed around more freely than a price list */
  SL_SET(project, study, SL_VALUE_UNSET);
  SL_SET(project, map, SL_VALUE_UNSET);
  for (guint i = 0; i < project->cables->len; i++)
    SL_SET((SlCable *)project->cables->pdata[i], price_per_m, SL_VALUE_UNSET);
  sl_record_append(&project->record, SL_FIELD_OF(project, alternatives), &empty->record);

  g_autoptr(GBytes) bytes = sl_project_serialize(project);
  const char *json = g_bytes_get_data(bytes, NULL), *end = json + g_bytes_get_size(bytes);
  for (gboolean is_indent = FALSE; json < end; json++)
    if (!(is_indent = *json == '\n' || (is_indent && *json == ' ')))
      g_string_append_c(text, *json);
  return g_string_free(text, FALSE);
}

static void
add_settings(const Table *table, const SlAlternative *alternative, gboolean is_limited)
{
  g_autofree char *text = settings_text(alternative);
  GPtrArray *column = column_new(table);

  for (const char *at = text, *end = NULL; *at; at = end) {
    end = is_limited && strlen(at) > SL_LONGEST_CELL
              ? g_utf8_find_prev_char(at, at + SL_LONGEST_CELL)
              : at + strlen(at);
    char *cell = g_strdup_printf("|%.*s|", (int)(end - at), at);
    if (is_limited) {
      g_ptr_array_add(column, cell);
      g_ptr_array_add(table->sheet->paths, NULL);
    } else {
      column->pdata[0] = cell;
    }
  }
  add_column(table, SL_KEY_PROJECT, FALSE, column);
}

/* The worst criterion to which some section adds anything, or else the worst of all. */
typedef struct {
  const SlResult *result;
  const SlCriterion *criterion;
  gboolean has_terms;
} Graded;

static gboolean
has_section_terms(const SlResult *result, const SlCriterionType *type)
{
  g_autofree double *terms = sl_result_terms(result, type, SL_KIND_SECTION);

  for (guint i = 0; i < sl_network_alternative(result->network)->sections->len; i++)
    if (terms[i] > 0)
      return TRUE;
  return FALSE;
}

static Graded
find_graded(const SlAssessment *assessment)
{
  Graded best = {NULL};

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (!result)
      continue;
    for (const SlCriterionType *const *type = result->method->criteria; *type; type++) {
      const SlCriterion *own = (*type)->adds_surges ? NULL : sl_result_worst(result, *type);
      const gboolean is_worse =
          own && (!best.criterion || sl_criterion_is_worse(own, best.criterion));
      if (!own || (best.has_terms && !is_worse))
        continue;

      const gboolean has_terms = has_section_terms(result, *type);
      if (has_terms || (is_worse && !best.has_terms))
        best = (Graded){result, own, has_terms};
    }
  }
  return best;
}

static void
add_risk_per_km(const Table *table, SlSheets *sheets, const SlAssessment *assessment)
{
  const SlAlternative *alternative = sl_network_alternative(assessment->network);
  const Graded graded = find_graded(assessment);

  sheets->grades = g_new0(guint8, alternative->sections->len + 1);
  if (!graded.criterion || (!graded.has_terms && isnan(graded.criterion->value)))
    return;

  const SlCriterionType *type = graded.criterion->type;
  g_autofree double *terms = sl_result_terms(graded.result, type, SL_KIND_SECTION);
  for (guint i = 0; i < alternative->sections->len; i++)
    terms[i] = fmax(terms[i], 0);

  /* With a value of 1, its shares are the terms themselves. */
  const SlOverlay overlay = {.section_shares = terms, .type = type, .value = 1};
  const SlGrading grading = sl_grading(alternative, &overlay);
  GPtrArray *risks = column_new(table);
  for (guint i = 0; i < risks->len; i++) {
    const double per_km = sl_risk_per_km(alternative->sections->pdata[i], &overlay);

    risks->pdata[i] = number_text(per_km);
    sheets->grades[i] = (guint8)sl_grade(&grading, per_km);
  }
  add_column(table, "risk_per_km", TRUE, risks);
  sheets->graded_method = graded.result->method;
  sheets->graded_type = type;
}

static void
add_graded_name(const Table *table, const SlSheets *sheets)
{
  GPtrArray *column = column_new(table);

  for (guint i = 0; sheets->graded_type && i < column->len; i++)
    column->pdata[i] = heading_of(sheets->graded_method, sheets->graded_type);
  add_column(table, "risk_per_km_of", FALSE, column);
}

SlSheets *
sl_sheets_new(const SlAssessment *assessment, SlFileFormat format)
{
  const SlAlternative *alternative = sl_network_alternative(assessment->network);
  const gboolean is_workbook = format == SL_FILE_XLSX,
                 is_table = is_workbook || format == SL_FILE_TABLE;
  SlSheets *sheets = g_new0(SlSheets, 1);

  for (int i = SL_SHEET_SECTIONS; i <= SL_SHEET_NODES; i++) {
    const SlKind kind = i == SL_SHEET_SECTIONS ? SL_KIND_SECTION : SL_KIND_NODE;
    const Table table =
        start_table(&sheets->sheets[i], kind == SL_KIND_SECTION ? "sections" : "nodes",
                    kind == SL_KIND_SECTION ? alternative->sections : alternative->nodes);
    add_inputs(&table, kind);
    for (SlMethodId id = 0; id < sl_count_methods(); id++)
      if (assessment->results[id])
        add_results(&table, kind, assessment->results[id]);
    if (kind == SL_KIND_SECTION)
      add_risk_per_km(&table, sheets, assessment);
    if (is_table)
      add_wkt(&table, is_workbook);
    else if (kind == SL_KIND_SECTION)
      add_settings(&table, alternative, FALSE);
    if (kind == SL_KIND_SECTION) {
      add_lines(&table, assessment);
      add_graded_name(&table, sheets);
    }
    finish_table(&table);
    if (is_workbook)
      sheets->n_texts_left_out += leave_out_long_texts(table.sheet);
  }

  const Table settings = start_table(&sheets->sheets[SL_SHEET_PROJECT], "project", NULL);
  if (is_workbook)
    add_settings(&settings, alternative, TRUE);
  finish_table(&settings);
  return sheets;
}

void
sl_sheets_free(SlSheets *sheets)
{
  for (SlSheet *sheet = sheets->sheets; sheet < sheets->sheets + SL_N_SHEETS; sheet++) {
    g_ptr_array_unref(sheet->headings);
    g_byte_array_unref(sheet->are_numbers);
    g_ptr_array_unref(sheet->cells);
    g_ptr_array_unref(sheet->paths);
  }
  g_free(sheets->grades);
  g_free(sheets);
}
