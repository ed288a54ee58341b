#include "risk/readings.h"

#include "model/i18n.h"

static const char *const k47[] = {
    N_("The location factor C_d applies to buried sections too, as in example III.1."),
    N_("Shielded aerial cable without earthing fails at 5 kA if it has a supporting wire, and at "
       "any current if not. For a flash to a structure, its I_s is that of K.25 eq. B-2, up to 2.5 "
       "kA."),
    N_("Of several cables that enter one structure, the one likeliest to fail counts. Only SPDs "
       "and entrance protection reduce a structure’s term."),
    N_("Shield wires act through eq. 19 or through Table 2, never both. An earthed supporting wire "
       "counts as one wire."),
    N_("Eq. A.5 is taken with R_s as its divisor, as current division and IEC 61663-2 eq. C.7 "
       "require."),
    NULL,
};

static const char *const k25[] = {
    N_("Eq. B-2 and B-3 are reconstructed from a damaged text and their units. The typical δ and "
       "R_a of appendix II are illegible there, and are assumed."),
    N_("Without tested currents, I_t is K.47’s typical value (0 for type D), and I_c is half of "
       "it."),
    N_("An exposed structure collects flashes over K.39’s direct area, its mast included, with no "
       "location factor."),
    N_("Ducts, protective cable, tubes, supporting wires and entrance protection earn what they "
       "earn under K.47."),
    NULL,
};

static const char *const iec[] = {
    N_("Each line runs by the shortest way from the root to an end, and earthed equipment cuts it "
       "into parts. R_pi is that of its worst point."),
    N_("The constant b follows the insulation on each side of a transition (clause 6.1). The "
       "losses are those of annex E, not the rounded limits of eq. 22 to 28."),
    N_("Only coordinated SPDs earn anything against induced surges. They divide a line along one "
       "unbroken shield; seen from unshielded cable, only as clause 7.2.2 b allows."),
    N_("With SPDs at a struck structure, the conductors are in parallel with each sheath, as in "
       "example F.2.1.3; eq. C.7 caps the current."),
    NULL,
};

static const char *const k89[] = {
    N_("A building’s line runs back to the nearest earthed equipment. P_LD is 1 unless the shield "
       "is unbroken from a section to the entry."),
    N_("Flashes to a structure at the line’s far end are added to the line’s in R_U and R_V."),
    N_("The factors that K.89 cites from IEC 62305-2 are second-hand, from two independent open "
       "implementations that agree. Check them against that standard."),
    NULL,
};

static const char *const k39[] = {
    N_("Each cable with metal in it is a service, with the network behind it up to the next "
       "earthed equipment. Its shield is that of its worst section."),
    N_("As in appendix I, each service has its own A_s and A_n, and each is reduced by half of the "
       "direct area. Overlap between building and mast counts for the mast."),
    NULL,
};

const char *const *
sl_method_readings(SlMethodId method)
{
  static const char *const *const all[SL_N_METHODS] = {[SL_METHOD_K47] = k47,
                                                       [SL_METHOD_K25] = k25,
                                                       [SL_METHOD_IEC] = iec,
                                                       [SL_METHOD_K89] = k89,
                                                       [SL_METHOD_K39] = k39};
  return all[method];
}
