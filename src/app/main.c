#include "app/application.h"
#include "methods/standards.h"
#include "model/i18n.h"

#include <signal.h>

int
main(int argc, char **argv)
{
  sl_i18n_init();
  sl_register_standards();
  /* Past a limit on file size a write should fail, as on a full disk, and not kill us. */
  (void)signal(SIGXFSZ, SIG_IGN);
  g_set_application_name("Strikeline");

  g_autoptr(SlApplication) application = sl_application_new(G_APPLICATION_DEFAULT_FLAGS);
  return g_application_run(G_APPLICATION(application), argc, argv);
}
