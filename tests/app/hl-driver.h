/* Drives the real window with real key and pointer events, which xdotool sends to the X server. */
#pragma once

#include "app/hl-window-private.h"
#include "support/hl-test-night.h"

typedef struct
{
  char *path; /* A two-hour demo night */
  HlWindow *window;
  GtkWidget *focused; /* (nullable) */
  const HlSessionState *state;
} HlDriver;

void hl_driver_init (int *argc, char ***argv);
int hl_driver_run (void);
/* Opens the night, and waits for its stages. */
void hl_driver_set_up (HlDriver *self, gconstpointer unused);
void hl_driver_tear_down (HlDriver *self, gconstpointer unused);

/* In a new window, which becomes the driver's. Does not wait. */
void hl_driver_begin_opening (HlDriver *self, const char *path);
void hl_driver_wait_for_stages (HlDriver *self);
/* Quits with Ctrl+Q, and opens the night again. */
void hl_driver_reopen (HlDriver *self);

/* The dialog on top, or else the window. */
GtkWidget *hl_driver_get_top (HlDriver *self);
/* @keys: xdotool's names, between spaces. */
void hl_driver_press (HlDriver *self, const char *keys);
void hl_driver_type (HlDriver *self, const char *text);
/* @then: more words for xdotool, such as "mousedown 1". */
void hl_driver_point (GtkWidget *widget, double x, double y, const char *then);
void hl_driver_click_at (GtkWidget *widget, double x, double y);
void hl_driver_drag (GtkWidget *widget, double x, double y, double to_x);
/* Returns: (nullable): the last shown label with @text in it, or widget with that tooltip. After
 * "=" the text must be the whole label. */
GtkWidget *hl_driver_find (GtkWidget *root, const char *text);
/* Waits for such a widget in the window on top. */
GtkWidget *hl_driver_expect (HlDriver *self, const char *text);
void hl_driver_click (HlDriver *self, const char *text);
/* Answers the file chooser that is about to open. */
void hl_driver_choose (HlDriver *self, const char *path);

void hl_driver_pause (guint milliseconds);

#define hl_wait_until(condition)                                                                   \
  G_STMT_START                                                                                     \
  {                                                                                                \
    for (int tries = 0; !(condition) && tries < 3000; tries++)                                     \
      hl_driver_pause (20);                                                                        \
    g_assert_true (condition);                                                                     \
  }                                                                                                \
  G_STMT_END
