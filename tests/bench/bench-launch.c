/* From launch to the end of the first frame: the window on an example, beside an empty libadwaita
 * window. It launches itself as each of the two in turn, and takes the median ratio. */
#include "app/application.h"
#include "bench/measure.h"
#include "methods/standards.h"
#include "model/i18n.h"

#include <unistd.h>

enum { N_RUNS = 15 };

static void
on_painted(void)
{
  printf("%.3f\n", now_ms());
  _exit(fflush(stdout));
}

static void
on_realized(GtkWidget *window)
{
  g_signal_connect_after(gtk_widget_get_frame_clock(window), "after-paint", on_painted, NULL);
}

static void
on_window_added(GtkApplication *application, GtkWindow *window)
{
  g_signal_connect_after(window, "realize", G_CALLBACK(on_realized), NULL);
}

static void
show_empty_window(GtkApplication *application)
{
  GtkWidget *window = adw_application_window_new(application);

  adw_application_window_set_content(ADW_APPLICATION_WINDOW(window), adw_header_bar_new());
  gtk_window_set_default_size(GTK_WINDOW(window), 1280, 800);
  gtk_window_present(GTK_WINDOW(window));
}

static int
launch(gboolean is_ours, char *program)
{
  GApplication *application =
      is_ours
          ? G_APPLICATION(sl_application_new(G_APPLICATION_DEFAULT_FLAGS))
          : G_APPLICATION(adw_application_new("org.strikeline.Empty", G_APPLICATION_DEFAULT_FLAGS));

  sl_i18n_init();
  if (is_ours)
    sl_register_standards();
  g_signal_connect(application, "window-added", G_CALLBACK(on_window_added), NULL);
  if (!is_ours)
    g_signal_connect(application, "activate", G_CALLBACK(show_empty_window), NULL);
  return g_application_run(
      application, 1 + is_ours,
      (char *[]){program, SOURCE_DIR "/data/examples/k47-iii-3.strikeline", NULL});
}

int
main(int argc, char **argv)
{
  char *kinds[] = {"empty", "ours"};
  double times[2][N_RUNS], ratios[N_RUNS];

  if (argc > 1)
    return launch(g_str_equal(argv[1], "ours"), argv[0]);
  for (int i = 0; i < 2 * N_RUNS; i++) {
    g_autofree char *end = NULL;
    const double start = now_ms();
    g_assert_true(g_spawn_sync(NULL, (char *[]){argv[0], kinds[i % 2], NULL}, NULL, 0, NULL, NULL,
                               &end, NULL, NULL, NULL));
    g_assert_cmpstr(end, !=, "");
    times[i % 2][i / 2] = g_ascii_strtod(end, NULL) - start;
  }
  for (int i = 0; i < N_RUNS; i++)
    ratios[i] = times[1][i] / times[0][i];
  const double empty = median(times[0], N_RUNS), ours = median(times[1], N_RUNS);
  printf("An empty window: %.0f ms. An example: %.0f ms\n", empty, ours);
  return !meets("Launch to first frame, against an empty window", median(ratios, N_RUNS), 1.3);
}
