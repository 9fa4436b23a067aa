/* The adult AASM staging rules by name, in plain words. */
#pragma once

typedef enum
{
  HL_RULE_D,
  HL_RULE_TIE,
  HL_RULE_E2,
  HL_RULE_F2,
  HL_RULE_F3,
  HL_RULE_F4,
  HL_RULE_F5,
  HL_RULE_F6,
  HL_RULE_G2,
  HL_RULE_G3,
  HL_RULE_G4,
  HL_RULE_G5,
  HL_RULE_G6B,
  HL_RULE_G6C,
  HL_RULE_H2,
  HL_RULE_H_NOTE_2,
  HL_RULE_I2,
  HL_RULE_I3,
  HL_RULE_I4,
  HL_RULE_I5,
  HL_RULE_I6B,
  HL_RULE_I6C,
  HL_RULE_I6D,
  HL_RULE_I6E,
  HL_RULE_I7,
  HL_RULE_J2,
  HL_RULE_J3,
  HL_RULE_J4,
  HL_N_RULES,
} HlRuleId;

typedef struct
{
  const char *id;   /* "I5" */
  const char *text; /* Marked with N_() */
} HlRule;

extern const HlRule hl_rules[HL_N_RULES];
