/* The window's figures of docs/speed.md. It starts itself again as the application, so that the
 * start includes loading the libraries. */
#include "app/hl-window-private.h"
#include "base/hl-format.h"
#include "signal/hl-statistics.h"
#include "support/hl-test.h"

#include <math.h>
#include <sys/resource.h>

#define STARTED "HL_BENCH_STARTED"
#define N_PAGES 600
#define KEY_REPEAT_MS 33
#define RUNS 3

static struct
{
  HlWindow *window;
  gboolean has_traces;
  gboolean is_turning;
  gint64 frame_start;
  gint64 key_us;
  guint n_pages;
  float page_ms[N_PAGES];
} bench;

static gboolean
key_cb (gpointer unused)
{
  const gint64 start = g_get_monotonic_time ();

  g_action_group_activate_action (G_ACTION_GROUP (bench.window), "turn", g_variant_new_int32 (1));
  bench.key_us = MAX (1, g_get_monotonic_time () - start);
  return G_SOURCE_CONTINUE;
}

static void
before_paint_cb (void)
{
  bench.frame_start = g_get_monotonic_time ();
}

static void
after_paint_cb (void)
{
  const HlSessionState *state = hl_session_get (bench.window->session);
  struct rusage usage;

  /* The X server's share of the work counts too. */
  gdk_display_sync (gdk_display_get_default ());
  if (!bench.has_traces && gtk_widget_get_width (GTK_WIDGET (bench.window->traces)) > 0)
    {
      g_print ("First traces after %.2f s\n",
               (double) (g_get_monotonic_time () - g_ascii_strtoll (g_getenv (STARTED), NULL, 10))
                   / G_USEC_PER_SEC);
      bench.has_traces = TRUE;
    }
  if (bench.has_traces && isnan (state->progress) && !bench.is_turning)
    bench.is_turning = g_timeout_add (KEY_REPEAT_MS, key_cb, NULL) != 0;
  if (bench.key_us == 0 || bench.n_pages == N_PAGES)
    return;
  bench.page_ms[bench.n_pages++] =
      (bench.key_us + g_get_monotonic_time () - bench.frame_start) / 1000.0;
  bench.key_us = 0;
  if (bench.n_pages < N_PAGES)
    return;
  getrusage (RUSAGE_SELF, &usage);
  g_print ("Next epoch at %d × %d: median %.1f ms, 99th percentile %.1f ms; peak %ld MB\n",
           gtk_widget_get_allocated_width (GTK_WIDGET (bench.window)),
           gtk_widget_get_allocated_height (GTK_WIDGET (bench.window)),
           hl_median (bench.page_ms, N_PAGES), hl_percentile (bench.page_ms, N_PAGES, 1, 0.99),
           usage.ru_maxrss / 1024);
  g_application_quit (g_application_get_default ());
}

static void
realize_cb (GtkWidget *window)
{
  g_signal_connect (gtk_widget_get_frame_clock (window), "before-paint",
                    G_CALLBACK (before_paint_cb), NULL);
  g_signal_connect_after (gtk_widget_get_frame_clock (window), "after-paint",
                          G_CALLBACK (after_paint_cb), NULL);
}

static void
window_added_cb (GtkApplication *application, GtkWindow *window)
{
  bench.window = HL_WINDOW (window);
  g_signal_connect_after (window, "realize", G_CALLBACK (realize_cb), NULL);
}

static void
test_window (void)
{
  g_autofree char *path = hl_test_temp_path ("8.edf"),
                  *self = g_file_read_link ("/proc/self/exe", NULL);

  g_free (hl_test_cli_output ("demo", "-o", path, "--hours", "8", "--rate", "256"));
  for (int run = 0; run < RUNS; run++)
    {
      g_autofree char *now =
          g_strdup_printf (STARTED "=%" G_GINT64_FORMAT, g_get_monotonic_time ());
      g_autofree char *output = hl_test_run_take_output (
          hl_test_run ((const char *[]){ "env", "-u", "XDG_DATA_DIRS", now, self, path, NULL }));

      g_print ("%s", output);
    }
}

int
main (int argc, char **argv)
{
  g_autoptr (HlApplication) application = NULL;

  if (g_getenv (STARTED) == NULL)
    {
      hl_test_init (&argc, &argv);
      HL_TEST_ADD ("bench", window);
      return g_test_run ();
    }
  hl_init_locale ();
  g_settings_set (hl_get_settings (), "window-size", "(iib)", 1920, 1080, FALSE);
  application = hl_application_new ();
  g_signal_connect (application, "window-added", G_CALLBACK (window_added_cb), NULL);
  return g_application_run (G_APPLICATION (application), argc, argv);
}
