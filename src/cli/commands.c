#include "cli/commands.h"

#include "cli/cli.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>

static const struct {
  const char *name, *summary;
  SlExit (*run)(int argc, char **argv);
} commands[] = {
    {"assess", N_("Give each alternative’s verdict, and where its risk lies"), sl_cli_assess},
    {"report", N_("Write the assessment as a PDF"), sl_cli_report},
    {"compare", N_("Set the alternatives side by side"), sl_cli_compare},
    {"plan", N_("Find the cheapest protection that is enough"), sl_cli_plan},
    {"prices", N_("Write or read a price list"), sl_cli_prices},
    {"import", N_("Make a project of a map file or a table"), sl_cli_import},
    {"locate", N_("Take the flash density from a raster"), sl_cli_locate},
    {"export", N_("Write a route as a map, a table or a picture"), sl_cli_export},
};

static GString *
usage(void)
{
  GString *text =
      g_string_new(_("Usage:\n  strikeline-cli COMMAND FILE… [OPTION…]\n\n"
                     "Assesses the lightning risk of telecommunication lines.\n\nCommands:\n"));

  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    g_string_append_printf(text, "  %-10s %s\n", commands[i].name, _(commands[i].summary));
  g_string_append(text,
                  _("\nOptions:\n  --help     Show this help, or after a command, that command’s\n"
                    "  --version  Show the version\n\n"
                    "Exit status: 0 done; 1 with --check, not tolerable or incomplete; 2 bad usage "
                    "or input.\n"));
  return text;
}

static SlExit
run(int argc, char **argv)
{
  g_autoptr(GString) help = usage();

  if (argc < 2)
    return sl_cli_fail(_("no command is given.\n\n%s"), help->str);
  if (g_str_equal(argv[1], "--version"))
    g_string_assign(help, "strikeline-cli " SL_VERSION "\n");
  if (g_strv_contains((const char *const[]){"--help", "-h", "help", "--version", NULL}, argv[1])) {
    sl_cli_print(help);
    return SL_EXIT_DONE;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
    if (g_str_equal(argv[1], commands[i].name)) {
      g_autofree char *name = g_strconcat("strikeline-cli ", argv[1], NULL);
      g_set_prgname(name);
      return commands[i].run(argc - 1, argv + 1);
    }
  }
  g_autofree char *unknown = g_filename_display_name(argv[1]);
  return sl_cli_fail(_("“%s” is not a command. Try “strikeline-cli --help”"), unknown);
}

int
sl_cli_main(int argc, char **argv)
{
  sl_i18n_init();
  /* Past a limit on file size a write should fail, as on a full disk, and not kill us. */
  (void)signal(SIGXFSZ, SIG_IGN);

  const SlExit status = run(argc, argv);
  if (fflush(stdout) != 0 || ferror(stdout))
    return sl_cli_fail(_("the output cannot be written: %s"), g_strerror(errno));
  return status;
}
