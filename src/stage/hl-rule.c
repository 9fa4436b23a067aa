#include "stage/hl-rule.h"

#include <glib/gi18n-lib.h>

const HlRule hl_rules[HL_N_RULES] = {
  [HL_RULE_D] = { "D", N_ ("Sleep or wake is settled first, and then the stage that fills most of "
                           "the epoch wins.") },
  [HL_RULE_TIE] = { "Tie",
                    N_ ("Of two stages that fill the epoch equally, the earlier one stands.") },
  [HL_RULE_E2] = { "E2", N_ ("Alpha, or eye movements with the chin awake, mean wake, until there "
                             "is a sign of sleep.") },
  [HL_RULE_F2] = { "F2",
                   N_ ("N1 starts where alpha gives way to low-amplitude mixed-frequency EEG.") },
  [HL_RULE_F3] = { "F3", N_ ("Without alpha, N1 starts with slower EEG, a vertex wave or slow eye "
                             "movements.") },
  [HL_RULE_F4] = { "F4", N_ ("N1 goes on until there is a sign of another stage.") },
  [HL_RULE_F5] = { "F5",
                   N_ ("After an arousal from N2, EEG without a spindle or K-complex is N1.") },
  [HL_RULE_F6] = { "F6", N_ ("After an arousal from R, slow eye movements mean N1, even with low "
                             "chin tone.") },
  [HL_RULE_G2] = { "G2", N_ ("A spindle, or a K-complex without an arousal, starts N2.") },
  [HL_RULE_G3] = { "G3", N_ ("N2 that fills the first half of an epoch stands, though an arousal "
                             "follows.") },
  [HL_RULE_G4] = { "G4", N_ ("N2 goes on without new spindles or K-complexes as long as there is "
                             "no arousal.") },
  [HL_RULE_G5] = { "G5", N_ ("What follows N3 is N2, unless there is an arousal or a sign of wake "
                             "or R.") },
  [HL_RULE_G6B] = { "G6b", N_ ("An arousal ends N2 or N3.") },
  [HL_RULE_G6C] = { "G6c", N_ ("A body movement followed by slow eye movements ends N2.") },
  [HL_RULE_H2] = { "H2", N_ ("Slow waves for 6 s or more make the whole epoch N3.") },
  [HL_RULE_H_NOTE_2] = { "H2n",
                         N_ ("A K-complex that is large and slow enough counts as a slow wave.") },
  [HL_RULE_I2] = { "I2", N_ ("Rapid eye movements with low chin tone, on low-amplitude EEG without "
                             "spindles or K-complexes, are definite R.") },
  [HL_RULE_I3] = { "I3", N_ ("A quiet stretch with low chin tone that leads straight into definite "
                             "R is R too.") },
  [HL_RULE_I4] = { "I4",
                   N_ ("Where R and another sleep stage have equal claims, R takes precedence.") },
  [HL_RULE_I5] = { "I5", N_ ("R goes on without eye movements while the chin stays low and no "
                             "spindle or K-complex comes.") },
  [HL_RULE_I6B] = { "I6b", N_ ("Chin tone that is raised for most of the epoch ends R.") },
  [HL_RULE_I6C] = { "I6c", N_ ("An arousal followed by slow eye movements ends R.") },
  [HL_RULE_I6D] = { "I6d", N_ ("A body movement followed by slow eye movements ends R.") },
  [HL_RULE_I6E] = { "I6e", N_ ("A spindle or K-complex in the first half of an epoch without rapid "
                               "eye movements ends R, even with low chin tone.") },
  [HL_RULE_I7] = { "I7", N_ ("With both rapid eye movements and signs of N2, each stretch follows "
                             "its own sign, and the majority decides.") },
  [HL_RULE_J2] = { "J2", N_ ("An epoch hidden by a body movement is wake if it has any alpha.") },
  [HL_RULE_J3] = { "J3", N_ ("An epoch hidden by a body movement is wake if the one before or "
                             "after it is.") },
  [HL_RULE_J4] = { "J4", N_ ("Any other epoch hidden by a body movement takes the stage of the "
                             "next one.") },
};
