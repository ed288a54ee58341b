#include "cli/commands.h"
#include "methods/standards.h"

int
main(int argc, char **argv)
{
  sl_register_standards();
  return sl_cli_main(argc, argv);
}
