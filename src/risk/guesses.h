/* Which values of an alternative are guesses, and what each is at its worst. A row of the field
 * table names the guess that its value can be, and the methods that read the row depend on it. */
#pragma once

#include "model/network.h"
#include "risk/scenario.h"

/* The poorest soil that is to be feared. */
#define SL_WORST_SOIL_OHM_M 3000
/* The earthing that stands for none: the most that the field takes. */
#define SL_NO_EARTH_OHM 1e6

typedef struct {
  SlGuessSet open;
  GPtrArray *records[SL_N_GUESSES]; /* that have the guess open; NULL where none has */
} SlGuesses;

/* The guesses on which any of @methods depends. They point into the network's project. */
SlGuesses *sl_guesses_find(SlNetwork *network, SlMethodSet methods);
void sl_guesses_free(SlGuesses *guesses);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SlGuesses, sl_guesses_free)

/* "soil", for programs. */
const char *sl_guess_code(SlGuess guess);
/* The field of a record of @kind whose value the guess is, or NULL. */
const SlField *sl_guess_field(SlGuess guess, SlKind kind);
SlGuessSet sl_guesses_bearing_on(SlMethodId method);

/* The guesses whose worst, which raises most results, may lower some. A site without equipment
 * lengthens its lines, for one, but is itself no longer a point that surges damage. */
#define SL_RELIEVING_GUESSES                                                                       \
  (SL_GUESS_BIT(SL_GUESS_GAP) | SL_GUESS_BIT(SL_GUESS_EQUIPMENT) | SL_GUESS_BIT(SL_GUESS_BARE_END))

/* Whether @section is known copper of an assumed installation, and the first such on a path. Laid
 * otherwise than the rest, it ends in a transition, which surges damage even if SPDs guard the
 * ends. */
gboolean sl_guess_may_hide_transition(SlNetwork *network, const SlSection *section);

/* Puts the guess of @original, a record of @network, at its worst in @scenario. An installation is
 * put on poles, and the caller tries buried too. */
void sl_guess_suppose(SlGuess guess, SlScenario *scenario, SlNetwork *network,
                      const SlRecord *original);

/* What the worst case puts in, and so what an answer may. The caller owns it. */
SlService *sl_power_line_new(void);
