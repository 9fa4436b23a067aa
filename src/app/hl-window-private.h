#pragma once

#include "app/hl-grid.h"
#include "app/hl-notice.h"
#include "app/hl-overview.h"
#include "app/hl-score-bar.h"
#include "app/hl-traces.h"
#include "app/hl-tune-panel.h"
#include "app/hl-window.h"

struct _HlWindow
{
  AdwApplicationWindow parent_instance;

  AdwSplitButton *open_button;
  AdwWindowTitle *title;
  GtkMenuButton *menu_button;
  GtkMenuButton *method_button;
  GtkWidget *warnings_button;
  GtkBox *warnings;
  HlNotice *notice;
  AdwToastOverlay *toasts;
  GtkWidget *progress_box;
  GtkProgressBar *progress;
  GtkStack *pages;
  GtkWidget *welcome;
  GtkWidget *workspace;
  HlOverview *overview;
  HlTraces *traces;
  HlGrid *grid;
  HlScoreBar *score_bar;
  GtkWidget *side;
  GtkStack *panels;
  HlTunePanel *tune_panel;

  HlSession *session;
  GFile *file;             /* (nullable): open, or being opened */
  AdwToast *toast;         /* (nullable): the latest */
  gboolean reached_by_tab; /* The focus is where the keyboard put it, not a click */
  gboolean closed;
};

void hl_window_add_actions (HlWindow *self);
void hl_window_add_file_actions (HlWindow *self);
void hl_window_add_opening (HlWindow *self);
void hl_window_add_keys (HlWindow *self);
/* Decides what is enabled, and which states show. */
void hl_window_update_actions (HlWindow *self);
void hl_window_show_dialog (HlWindow *self, GtkWindow *dialog);
