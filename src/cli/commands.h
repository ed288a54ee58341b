/* The whole of strikeline-cli but for its choice of methods. */
#pragma once

/* Finds the command in @argv, runs it with the methods that are registered, and gives the exit
 * status. */
int sl_cli_main(int argc, char **argv);
