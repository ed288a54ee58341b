/* From an edit to the end of the frame that shows it, with all methods on. The wait for the frame
 * clock is left out, since it would hide the work. */
#include "app/driver.h"
#include "bench/measure.h"
#include "document/edit.h"
#include "support/generate.h"

enum { N_EDITS = 61 };

static double frame_start, frames_ms;

static void
on_frame_begins(void)
{
  frame_start = now_ms();
}

static void
on_frame_ends(void)
{
  frames_ms += now_ms() - frame_start;
}

static double
time_edits(guint n_sections, guint n_customers, SlMethodId shown, int n_zooms)
{
  SlWindow *window = sl_window_show_project(
      new_window(), regular_project(n_sections, n_customers, SL_ALL_METHODS));
  SlEditor *editor = sl_window_editor(window);
  const SlSection *section = sl_editor_alternative(editor)->sections->pdata[2];
  GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
  double times[N_EDITS];

  sl_editor_show_method(editor, shown);
  sl_editor_select(editor, &section->record);
  paint(window);
  for (int i = 0; i < n_zooms; i++)
    act(window, "canvas.zoom-in");
  g_signal_connect(clock, "before-paint", on_frame_begins, NULL);
  g_signal_connect_after(clock, "after-paint", on_frame_ends, NULL);
  for (int i = 0; i < N_EDITS; i++) {
    const double start = now_ms();
    sl_edit_set(sl_editor_document(editor), &section->record, SL_FIELD_OF(section, length_m),
                SL_VALUE_NUMBER(300 + 40 * i));
    frames_ms = now_ms() - start;
    paint(window);
    times[i] = frames_ms;
  }
  close_all_windows();
  const double middle = median(times, N_EDITS);
  printf("%u sections, %u customers, %s on show, %s: median %.1f ms\n", n_sections, n_customers,
         sl_method(shown)->name, n_zooms ? "zoomed in" : "whole route", middle);
  return middle;
}

int
main(int argc, char **argv)
{
  window_test_init(&argc, &argv);

  const double small = time_edits(5, 1, SL_METHOD_K47, 0);
  gboolean is_met = meets("Edit to frame, tree of 2,000 against 5",
                          time_edits(2000, 400, SL_METHOD_K47, 0) / small, 3);
  is_met &= meets("The same, zoomed in", time_edits(2000, 400, SL_METHOD_K47, 22) / small, 3);
  is_met &= meets("The same, with IEC 61663-2 on show",
                  time_edits(2000, 400, SL_METHOD_IEC, 0) / small, 3);
  is_met &= meets("Edit to frame, chain of 2,000 against 5",
                  time_edits(2000, 1, SL_METHOD_K47, 0) / small, 3);
  return !is_met;
}
