/* The bare keys of scoring. They are caught before any widget, except where one needs them. */
#include "app/hl-window-private.h"

#include <glib/gi18n-lib.h>

/* More epochs than any recording has. */
#define FAR "100000"

typedef struct
{
  guint keyval;
  const char *action;
  const char *with_shift; /* (nullable): the same */
} Binding;

static const Binding scoring_keys[] = {
  { GDK_KEY_w, "label::W" },
  { GDK_KEY_0, "label::W" },
  { GDK_KEY_1, "label::N1" },
  { GDK_KEY_2, "label::N2" },
  { GDK_KEY_3, "label::N3" },
  { GDK_KEY_r, "label::R" },
  { GDK_KEY_5, "label::R" },
  { GDK_KEY_Delete, "label::?" },
  { GDK_KEY_KP_Delete, "label::?" },
  { GDK_KEY_BackSpace, "label::?" },
  { GDK_KEY_c, "confirm" },
  { GDK_KEY_u, "flag::unsure" },
  { GDK_KEY_a, "flag::artefact" },
  { GDK_KEY_n, "note" },
  { GDK_KEY_g, "go-to" },
  { GDK_KEY_d, "seek-next::doubtful", "seek-previous::doubtful" },
  { GDK_KEY_s, "seek-next::change", "seek-previous::change" },
  { GDK_KEY_x, "seek-next::disagreement", "seek-previous::disagreement" },
  { GDK_KEY_f, "seek-next::remark", "seek-previous::remark" },
  { GDK_KEY_e, "seek-next::event", "seek-previous::event" },
  { GDK_KEY_t, "seek-next::tuned", "seek-previous::tuned" },
  { GDK_KEY_p, "lengthen-page(1)", "lengthen-page(-1)" },
  { GDK_KEY_z, "zoom(0)" },
  { GDK_KEY_plus, "zoom(1)" },
  { GDK_KEY_equal, "zoom(1)" },
  { GDK_KEY_KP_Add, "zoom(1)" },
  { GDK_KEY_minus, "zoom(-1)" },
  { GDK_KEY_KP_Subtract, "zoom(-1)" },
  { 0 },
};

/* Those that a slider, the grid or a control reached with Tab keeps for itself. */
static const Binding moving_keys[] = {
  { GDK_KEY_Left, "turn(-1)", "select(-1)" },
  { GDK_KEY_Right, "turn(1)", "select(1)" },
  { GDK_KEY_Up, "gain(1)" },
  { GDK_KEY_Down, "gain(-1)" },
  { GDK_KEY_Page_Up, "jump(-10)", "select(-10)" },
  { GDK_KEY_Page_Down, "jump(10)", "select(10)" },
  { GDK_KEY_Home, "jump(-" FAR ")", "select(-" FAR ")" },
  { GDK_KEY_End, "jump(" FAR ")", "select(" FAR ")" },
  { GDK_KEY_Return, "confirm" },
  { GDK_KEY_KP_Enter, "confirm" },
  { 0 },
};

static const Binding control_keys[] = { { GDK_KEY_z, "undo", "redo" },
                                        { GDK_KEY_y, "redo" },
                                        { 0 } };

/* A key that has a digit on any level is that digit: AZERTY's top row, and the keypad without Num
 * Lock. */
static guint
find_digit (HlWindow *self, guint keyval, guint keycode)
{
  g_autofree GdkKeymapKey *keys = NULL;
  g_autofree guint *keyvals = NULL;
  int n_keys = 0;

  gdk_display_map_keycode (gtk_widget_get_display (GTK_WIDGET (self)), keycode, &keys, &keyvals,
                           &n_keys);
  for (int i = 0; i < n_keys; i++)
    {
      const gunichar character = gdk_keyval_to_unicode (keyvals[i]);

      if (keys[i].level <= 1 && character >= '0' && character <= '5')
        return GDK_KEY_0 + (character - '0');
    }
  return keyval;
}

static gboolean
activate (HlWindow *self, const Binding *binding, guint keyval, GdkModifierType modifiers)
{
  g_autoptr (GVariant) target = NULL;
  g_autofree char *name = NULL;

  while (binding->action != NULL && binding->keyval != keyval)
    binding++;
  if (binding->action == NULL)
    return FALSE;
  g_action_parse_detailed_name ((modifiers & GDK_SHIFT_MASK) && binding->with_shift != NULL
                                    ? binding->with_shift
                                    : binding->action,
                                &name, &target, NULL);
  if (g_action_group_get_action_enabled (G_ACTION_GROUP (self), name))
    g_action_group_activate_action (G_ACTION_GROUP (self), name, target);
  else if (hl_study_get_review (hl_session_get (self->session)->study)->signed_by != NULL)
    hl_session_say (self->session, _ ("The study is final. Reopen it for editing first."));
  return TRUE;
}

static gboolean
key_pressed_cb (HlWindow *self, guint keyval, guint keycode, GdkModifierType modifiers)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));
  const gboolean on_traces =
      focus == NULL || focus == GTK_WIDGET (self->traces) || !gtk_widget_get_mapped (focus);

  if (hl_session_get (self->session)->study == NULL
      || (!on_traces && gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER) != NULL))
    return GDK_EVENT_PROPAGATE;
  if (keyval == GDK_KEY_Escape)
    {
      hl_session_go_to (self->session, hl_session_get (self->session)->epoch);
      return gtk_widget_grab_focus (GTK_WIDGET (self->traces));
    }
  if ((!on_traces && GTK_IS_EDITABLE (focus)) || (modifiers & (GDK_ALT_MASK | GDK_SUPER_MASK)))
    return GDK_EVENT_PROPAGATE;
  keyval = gdk_keyval_to_lower (keyval);
  if (modifiers & GDK_CONTROL_MASK)
    return activate (self, control_keys, keyval, modifiers);
  if (activate (self, scoring_keys, find_digit (self, keyval, keycode), modifiers))
    return GDK_EVENT_STOP;
  if (!on_traces && (HL_IS_GRID (focus) || GTK_IS_RANGE (focus) || self->reached_by_tab))
    return GDK_EVENT_PROPAGATE;
  self->reached_by_tab |= keyval == GDK_KEY_Tab || keyval == GDK_KEY_ISO_Left_Tab;
  return activate (self, moving_keys, keyval, modifiers);
}

static void
pressed_cb (HlWindow *self)
{
  self->reached_by_tab = FALSE;
}

void
hl_window_add_keys (HlWindow *self)
{
  GtkEventController *keys = gtk_event_controller_key_new (),
                     *click = GTK_EVENT_CONTROLLER (gtk_gesture_click_new ());

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_event_controller_set_propagation_phase (click, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (pressed_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_widget_add_controller (GTK_WIDGET (self), click);
}
