#include "app/hl-panel.h"

#define REST_MS 55

typedef struct
{
  HlSession *session;
  HlChanged pending;
  guint source;
} HlPanelPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (HlPanel, hl_panel, ADW_TYPE_BIN)

HlSession *
hl_panel_get_session (gpointer self)
{
  return ((HlPanelPrivate *) hl_panel_get_instance_private (self))->session;
}

void
hl_panel_refresh (gpointer self, HlChanged changed)
{
  HlPanelPrivate *priv = hl_panel_get_instance_private (self);

  g_clear_handle_id (&priv->source, g_source_remove);
  changed |= priv->pending;
  if (changed == 0 || hl_session_get (priv->session)->study == NULL)
    return;
  priv->pending = 0;
  HL_PANEL_GET_CLASS (self)->refresh (self, priv->session, changed);
}

static void
rested_cb (gpointer self)
{
  ((HlPanelPrivate *) hl_panel_get_instance_private (self))->source = 0;
  hl_panel_refresh (self, 0);
}

static void
session_changed_cb (HlPanel *self, HlChanged changed)
{
  HlPanelPrivate *priv = hl_panel_get_instance_private (self);

  changed &= HL_PANEL_GET_CLASS (self)->watches;
  priv->pending |= changed;
  if (changed != 0 && HL_PANEL_GET_CLASS (self)->outdate != NULL)
    HL_PANEL_GET_CLASS (self)->outdate (self);
  if (changed == 0 || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  g_clear_handle_id (&priv->source, g_source_remove);
  priv->source = g_timeout_add_once (REST_MS, rested_cb, self);
}

void
hl_panel_set_session (HlPanel *self, HlSession *session)
{
  ((HlPanelPrivate *) hl_panel_get_instance_private (self))->session = g_object_ref (session);
  hl_session_observe (session, G_CALLBACK (session_changed_cb), self);
}

static void
hl_panel_map (GtkWidget *widget)
{
  hl_panel_refresh (widget, 0);
  GTK_WIDGET_CLASS (hl_panel_parent_class)->map (widget);
}

static void
hl_panel_unmap (GtkWidget *widget)
{
  HlPanelPrivate *priv = hl_panel_get_instance_private (HL_PANEL (widget));

  g_clear_handle_id (&priv->source, g_source_remove);
  GTK_WIDGET_CLASS (hl_panel_parent_class)->unmap (widget);
}

static void
hl_panel_finalize (GObject *object)
{
  HlPanelPrivate *priv = hl_panel_get_instance_private (HL_PANEL (object));

  g_clear_object (&priv->session);
  G_OBJECT_CLASS (hl_panel_parent_class)->finalize (object);
}

static void
hl_panel_class_init (HlPanelClass *class)
{
  G_OBJECT_CLASS (class)->finalize = hl_panel_finalize;
  GTK_WIDGET_CLASS (class)->map = hl_panel_map;
  GTK_WIDGET_CLASS (class)->unmap = hl_panel_unmap;
}

static void
hl_panel_init (HlPanel *self)
{
}
