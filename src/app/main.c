#include "app/hl-application.h"
#include "base/hl-format.h"

int
main (int argc, char **argv)
{
  g_autoptr (HlApplication) application = NULL;

  hl_init_locale ();
  /* The traces are drawn in software, so starting OpenGL would cost time and memory for nothing. */
  g_setenv ("GSK_RENDERER", "cairo", FALSE);
  application = hl_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
