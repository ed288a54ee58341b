/* strikeline-cli with one more method. */
#include "cli/commands.h"
#include "methods/standards.h"
#include "methods/trial.h"

int
main(int argc, char **argv)
{
  sl_register_standards();
  sl_method_register(&trial_method);
  return sl_cli_main(argc, argv);
}
