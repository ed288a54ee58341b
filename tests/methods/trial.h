/* An invented standard, which is in no program but the tests'. It limits the flashes that a
 * building's roof takes in a year, and brings one of everything that a method can bring. */
#pragma once

#include "risk/method.h"

extern const SlMethod trial_method;

/* Two buildings of 10 × 10 × 6 m under 4 flashes to a km² and year. The roof of n1 is twice as
 * attractive as usual, and a net over it costs 700. The limit is 0.01 flashes a year. */
#define TRIAL_PROJECT                                                                              \
  "{'strikeline':1,'methods':['trial'],'region':{'ground_flash_density':4},"                       \
  "'options':{'trial':{'tolerable_flashes':0.01}},'prices':{'roof_net':700},"                      \
  "'cables':[{'id':'c'}],'alternatives':[{'name':'As built','nodes':["                             \
  "{'id':'n1'," HOUSE(                                                                             \
      "exchange",                                                                                  \
      ",'roof_attraction':2") "},"                                                                 \
                              "{'id':'n2'," HOUSE(                                                 \
                                  "customer",                                                      \
                                  "") "}],"                                                        \
                                      "'sections':[{'id':'s1','from':'n1','to':'n2'," BURIED(      \
                                          500, "c") "}]}]}"
/* N_g × A_d × the attraction, which is 0.0147. */
#define TRIAL_FLASHES (4 * HOUSE_M2 * 1e-6 * 2)
