/* A page of the side panel. It is brought up to date only while it shows, and only once a held key
 * has come to rest, so that it never slows the traces. */
#pragma once

#include "app/hl-session.h"
#include "app/hl-widgets.h"

#define HL_TYPE_PANEL (hl_panel_get_type ())
G_DECLARE_DERIVABLE_TYPE (HlPanel, hl_panel, HL, PANEL, AdwBin)

struct _HlPanelClass
{
  AdwBinClass parent_class;

  HlChanged watches;
  /* (nullable): what it shows has just gone out of date. */
  void (*outdate) (HlPanel *self);
  /* The session has a study. */
  void (*refresh) (HlPanel *self, HlSession *session, HlChanged changed);
};

void hl_panel_set_session (HlPanel *self, HlSession *session);
HlSession *hl_panel_get_session (gpointer self);
/* Refreshes without waiting. */
void hl_panel_refresh (gpointer self, HlChanged changed);
