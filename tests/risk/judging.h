/* Small networks, and their assessment under all the methods of their project. What these give
 * lives until the test ends. */
#pragma once

#include "risk/questions.h"
#include "support/support.h"

/* In this region N_g is 4, T_d √ρ is 800, and a flash reaches buried cable from 6.73 m. */
#define KNOWN_REGION "'thunderstorm_days':40,'soil_resistivity_ohm_m':400"
#define PROJECT(methods, region)                                                                   \
  "'methods':[" methods "],'region':{" region "},'cables':[{'id':'bare','pairs':10},"              \
  "{'id':'armoured','pairs':50,'armour_resistance_ohm_km':1},"                                     \
  "{'id':'plastic','pairs':10,'sheath_resistance_ohm_km':4},"                                      \
  "{'id':'paper','pairs':50,'insulation':'paper','sheath_resistance_ohm_km':4},"                   \
  "{'id':'glass','kind':'fibre','fibre_type':'A'},{'id':'wired','kind':'fibre','fibre_type':'D'}]"
#define UNDER(methods) PROJECT(methods, KNOWN_REGION)

/* Structures that IEC 61663-2 and K.25 do not count as struck. */
#define EXCHANGE HOUSE("exchange", ",'exposed':false")
#define CABINET HOUSE("remote", ",'exposed':false")
#define CUSTOMER HOUSE("customer", ",'exposed':false")
#define SPARE_END "'users':0"

/* What a metre of bare cable adds in the known region. Every flash to it does damage. */
#define AERIAL_FLASHES (4 * 2 * 18e-6)
#define BURIED_DAMAGES (2.5 * 4 * 2 * 6.73e-6)
#define K47_AERIAL (AERIAL_FLASHES * 2e-3)
#define K47_BURIED (BURIED_DAMAGES * 3e-3)
#define R_P2_AERIAL (AERIAL_FLASHES * 2.1e-3)
#define R_PI_AT_EXCHANGE (2.8e-6 * 800 * 1e-3)
#define R_PI_AT_CUSTOMER (4.6e-6 * 800 * 6.8e-4)
#define R_PI_AT_CABINET (4.6e-6 * 800 * 1e-3)
#define NP_AERIAL (4 * 40e-6)
/* And what a HOUSE adds. */
#define HOUSE_FLASHES (4 * HOUSE_M2 * 1e-6)
#define K47_HOUSE (HOUSE_FLASHES * 2e-3)

/* After @head, which holds top-level keys, come nodes as "id keys" and sections as "from-to keys".
 * A node that only sections name is a plain joint. The sections are s1, s2 and so on. */
SlProject *network_of(const char *head, ...) G_GNUC_NULL_TERMINATED;
SlProject *network_from(const char *head, const char *const *elements);

const SlAssessment *assessed(const SlProject *project);
/* The criterion @id about the node @subject or, with NULL, the worst of that id; of the first
 * method that has one. It is NULL if none has. */
const SlCriterion *criterion_at(const SlAssessment *assessment, const char *id,
                                const char *subject);
/* The value of such a criterion, which must exist. */
double value_at(const SlProject *project, const char *id, const char *subject);
/* "cable soil": the codes of what the assessment asks. */
const char *questions_of(const SlAssessment *assessment);
/* The question about @guess, which must be asked. */
const SlQuestion *question_about(const SlAssessment *assessment, SlGuess guess);
