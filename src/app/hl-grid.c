#include "app/hl-grid.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ROW_HEIGHT 13
#define VERDICT_HEIGHT 20
#define PADDING 8
#define LEAST_TEXT_WIDTH 56
#define ADDED_WAVE_S 1
#define NO_ROW G_N_ELEMENTS (rows)

/* The rarer types share a row with their kin, and stand in its cells by name. */
static const struct
{
  HlEventType type;
  HlEventSet guests;
} rows[] = {
  { HL_EVENT_ALPHA },
  { HL_EVENT_LAMF, HL_EVENT_BIT (HL_EVENT_SLOWING) },
  { HL_EVENT_SPINDLE },
  { HL_EVENT_K_COMPLEX, HL_EVENT_BIT (HL_EVENT_VERTEX) },
  { HL_EVENT_SLOW_WAVE },
  { HL_EVENT_REM },
  { HL_EVENT_SEM },
  { HL_EVENT_BLINK, HL_EVENT_BIT (HL_EVENT_READING) },
  { HL_EVENT_LOW_CHIN },
  { HL_EVENT_AROUSAL },
  { HL_EVENT_MOVEMENT, HL_EVENT_BIT (HL_EVENT_FLAT) | HL_EVENT_BIT (HL_EVENT_CLIPPED) },
};

struct _HlGrid
{
  GtkDrawingArea parent_instance;

  HlSession *session;
  gboolean has_cursor; /* On the cell that is pointed at, or that the keyboard is on */
  guint row;
  guint slot;
};

G_DEFINE_FINAL_TYPE (HlGrid, hl_grid, GTK_TYPE_DRAWING_AREA)

static const HlObservations *
get_observations (HlGrid *self)
{
  const HlStudy *study = hl_session_get (self->session)->study;

  return study != NULL && hl_study_get_scoring (study) != NULL
             ? hl_study_get_scoring (study)->observations
             : NULL;
}

/* By the montage, so that the grid has its height before the night is measured. */
static gboolean
has_row (HlGrid *self, guint row)
{
  const HlMontage *montage = hl_session_get (self->session)->montage;
  const HlEventType type = rows[row].type;

  if (montage == NULL)
    return FALSE;
  if (type >= HL_EVENT_REM && type <= HL_EVENT_READING)
    return hl_montage_get_lead (montage, HL_ROLE_EOG) != NULL
           || hl_montage_get_lead (montage, HL_ROLE_EOG_LEFT) != NULL
           || hl_montage_get_lead (montage, HL_ROLE_EOG_RIGHT) != NULL;
  return type != HL_EVENT_LOW_CHIN || hl_montage_get_lead (montage, HL_ROLE_CHIN) != NULL;
}

static int
get_row_top (HlGrid *self, guint row)
{
  int top = 0;

  for (guint i = 0; i < row; i++)
    top += has_row (self, i) ? ROW_HEIGHT : 0;
  return top;
}

static HlBox
get_cell (HlGrid *self, guint row, guint slot)
{
  const HlTimeAxis axis = hl_page_get_axis (self->session, GTK_WIDGET (self));
  const double left = hl_time_axis_to_x (&axis, MAX ((double) slot * HL_SLOT_S, axis.from_s));

  return (HlBox){ left, get_row_top (self, row),
                  hl_time_axis_to_x (&axis, MIN ((slot + 1.0) * HL_SLOT_S, axis.to_s)) - left,
                  row == NO_ROW ? VERDICT_HEIGHT : ROW_HEIGHT };
}

gboolean
hl_grid_get_cell (HlGrid *self, HlEventType type, guint slot, HlBox *cell)
{
  guint row = 0;

  while (row < NO_ROW && rows[row].type != type && !(rows[row].guests & HL_EVENT_BIT (type)))
    row++;
  *cell = get_cell (self, row, slot);
  return has_row (self, row);
}

static void
draw_cell (HlGrid *self, const HlCanvas *canvas, const HlObservations *observations, guint row,
           guint slot)
{
  const HlEventSet own = HL_EVENT_BIT (rows[row].type);
  const int guest = g_bit_nth_lsf (observations->grid[slot] & rows[row].guests, -1);
  const HlBox cell = get_cell (self, row, slot);
  const gboolean inside = slot / HL_SLOTS_PER_EPOCH == hl_session_get (self->session)->epoch;

  if (observations->grid[slot] & own)
    hl_canvas_fill (canvas, (HlBox){ cell.x + 2, cell.y + 2, cell.width - 3, cell.height - 3 },
                    hl_event_type_get_colour (rows[row].type),
                    (guest >= 0 ? 0.55 : 0.8) * (inside ? 1 : 0.55));
  if (cell.width >= LEAST_TEXT_WIDTH && guest >= 0)
    hl_canvas_write (canvas, hl_event_type_get_title (guest), cell.x + cell.width / 2,
                     cell.y + cell.height / 2, 0.5, 0.5, inside ? 0.8 : 0.5);
  if (observations->edited[slot] & (own | rows[row].guests))
    hl_canvas_write (canvas, "✎", cell.x + 4, cell.y + cell.height / 2, 0, 0.5, 1);
}

static void
draw_verdict (HlGrid *self, const HlCanvas *canvas, const HlVerdict *verdict, guint slot)
{
  const HlBox cell = get_cell (self, NO_ROW, slot);
  const gboolean inside = slot / HL_SLOTS_PER_EPOCH == hl_session_get (self->session)->epoch;
  g_autofree char *text =
      verdict->rule != NULL
          ? g_strdup_printf (cell.width >= LEAST_TEXT_WIDTH ? "%s · %s" : "%s",
                             hl_stage_to_string (verdict->stage), verdict->rule->id)
          : g_strdup ("?");

  hl_canvas_fill (canvas, (HlBox){ cell.x + 1, cell.y + 1, cell.width - 1, cell.height - 1 },
                  hl_stage_get_colour (verdict->stage), inside ? 0.4 : 0.2);
  if (cell.width >= LEAST_TEXT_WIDTH / 3.0)
    hl_canvas_write (canvas, text, cell.x + cell.width / 2, cell.y + cell.height / 2, 0.5, 0.5,
                     inside ? 1 : 0.6);
}

static void
draw_slow_wave_meter (HlGrid *self, const HlCanvas *canvas, const HlObservations *observations,
                      double y)
{
  const double from_s = (double) hl_session_get (self->session)->epoch * HL_EPOCH_S;
  const double cover_s =
      hl_observations_get_cover (observations, HL_EVENT_SLOW_WAVE, from_s, from_s + HL_EPOCH_S);
  const HlBox meter = { canvas->width - HL_RIGHT_GUTTER + 4, y + ROW_HEIGHT + 2,
                        HL_RIGHT_GUTTER - PADDING, 5 };
  g_autofree char *text =
      g_strdup_printf ("%.1f / %d s", floor (10 * cover_s + 0.01) / 10, HL_N3_SLOW_WAVE_S);

  if (!(observations->observable & HL_EVENT_BIT (HL_EVENT_SLOW_WAVE)))
    return;
  hl_canvas_write (canvas, text, meter.x, y + ROW_HEIGHT / 2.0, 0, 0.5, 0.9);
  hl_canvas_fill (canvas, meter, canvas->ink, 0.12);
  if (cover_s > 0)
    hl_canvas_fill (canvas,
                    (HlBox){ meter.x, meter.y,
                             meter.width * MIN (1, cover_s / (2 * HL_N3_SLOW_WAVE_S)),
                             meter.height },
                    hl_stage_get_colour (HL_STAGE_N3), 1);
  hl_canvas_fill (canvas, (HlBox){ meter.x + meter.width / 2, meter.y - 2, 1, meter.height + 4 },
                  canvas->ink, 0.9);
}

static void
draw_cb (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
  HlGrid *self = HL_GRID (area);
  const HlObservations *observations = get_observations (self);
  const HlScoring *scoring = hl_session_get_shown_scoring (self->session);
  const HlTimeAxis axis = hl_page_get_axis (self->session, GTK_WIDGET (self));
  const guint first = MAX (0, axis.from_s / HL_SLOT_S),
              end = observations != NULL ? MIN (ceil (axis.to_s / HL_SLOT_S), observations->n_slots)
                                         : 0;
  g_auto (HlCanvas) canvas = hl_canvas_begin (area, cr);

  hl_canvas_draw_page (&canvas, &axis, hl_session_get (self->session)->epoch, 0, height);
  for (guint row = 0; row <= NO_ROW; row++)
    {
      const double top = get_row_top (self, row);

      if (row < NO_ROW && !has_row (self, row))
        continue;
      hl_canvas_fill (&canvas, (HlBox){ axis.x, top, axis.width, 1 }, canvas.ink, 0.08);
      hl_canvas_write (
          &canvas, row < NO_ROW ? hl_event_type_get_title (rows[row].type) : _ ("Stage · rule"),
          HL_LEFT_GUTTER - PADDING, top + get_cell (self, row, first).height / 2, 1, 0.5, 0.8);
      for (guint slot = first; slot < end; slot++)
        if (row < NO_ROW)
          draw_cell (self, &canvas, observations, row, slot);
        else if (scoring != NULL)
          draw_verdict (self, &canvas, &scoring->ruling->slots[slot], slot);
      if (observations != NULL && row < NO_ROW && rows[row].type == HL_EVENT_SLOW_WAVE)
        draw_slow_wave_meter (self, &canvas, observations, top);
    }
  if (self->has_cursor && self->row < NO_ROW && self->slot >= first && self->slot < end)
    hl_canvas_fill (&canvas, get_cell (self, self->row, self->slot), canvas.accent, 0.3);
}

static void
append_slot (GString *text, HlGrid *self, guint slot, HlEventSet types)
{
  const HlScoring *scoring = hl_session_get_shown_scoring (self->session);
  const guint from_s = slot % HL_SLOTS_PER_EPOCH * HL_SLOT_S;

  g_string_append_printf (text, _ ("%u to %u s:"), from_s, from_s + HL_SLOT_S);
  for (int type = -1;
       (type = g_bit_nth_lsf (get_observations (self)->grid[slot] & types, type)) >= 0;)
    g_string_append_printf (text, " %s,", hl_event_type_get_title (type));
  if (scoring != NULL && scoring->ruling->slots[slot].rule != NULL)
    g_string_append_printf (text, " %s (%s). ",
                            hl_stage_to_string (scoring->ruling->slots[slot].stage),
                            scoring->ruling->slots[slot].rule->id);
}

char *
hl_grid_describe (HlGrid *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; get_observations (self) != NULL && i < HL_SLOTS_PER_EPOCH; i++)
    append_slot (text, self, hl_session_get (self->session)->epoch * HL_SLOTS_PER_EPOCH + i,
                 HL_ALL_TYPES);
  return g_string_free (text, FALSE);
}

static void
set_cursor (HlGrid *self, gboolean has_cursor)
{
  HlHighlight highlight = { 0 };

  self->has_cursor = has_cursor && get_observations (self) != NULL
                     && self->slot < get_observations (self)->n_slots;
  if (self->has_cursor && self->row < NO_ROW)
    highlight = (HlHighlight){ HL_EVENT_BIT (rows[self->row].type) | rows[self->row].guests,
                               (double) self->slot * HL_SLOT_S, (self->slot + 1.0) * HL_SLOT_S };
  hl_session_set_highlight (self->session, highlight);
}

static void
motion_cb (HlGrid *self, double x, double y)
{
  const HlTimeAxis axis = hl_page_get_axis (self->session, GTK_WIDGET (self));
  const double time_s = hl_time_axis_to_time (&axis, x);

  for (self->row = 0; self->row < NO_ROW && y >= get_row_top (self, self->row + 1);)
    self->row++;
  self->slot = MAX (0, time_s / HL_SLOT_S);
  set_cursor (self, time_s >= MAX (0, axis.from_s) && time_s < axis.to_s);
}

static void
leave_cb (HlGrid *self)
{
  set_cursor (self, FALSE);
}

static void
toggle (HlGrid *self)
{
  HlEvidenceEdit edit = { HL_EDIT_REMOVE, 0, HL_ROLE_NONE, (double) self->slot * HL_SLOT_S,
                          HL_SLOT_S };

  if (!self->has_cursor || self->row == NO_ROW)
    return;
  edit.type = rows[self->row].type;
  if (!(get_observations (self)->grid[self->slot] & HL_EVENT_BIT (edit.type)))
    edit.kind = HL_EDIT_ADD;
  if (edit.kind == HL_EDIT_ADD && !hl_event_type_is_state (edit.type)
      && edit.type != HL_EVENT_AROUSAL)
    {
      edit.onset_s += (HL_SLOT_S - ADDED_WAVE_S) / 2.0;
      edit.duration_s = ADDED_WAVE_S;
    }
  hl_session_edit_evidence (self->session, &edit, 1);
}

static void
released_cb (HlGrid *self, int n_presses, double x, double y)
{
  motion_cb (self, x, y);
  toggle (self);
}

static void
announce_cell (HlGrid *self)
{
  const HlEventType type = rows[self->row].type;
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (text,
                   get_observations (self)->grid[self->slot] & HL_EVENT_BIT (type)
                       ? _ ("%s: observed.")
                       : _ ("%s: not observed."),
                   hl_event_type_get_title (type));
  append_slot (g_string_append_c (text, ' '), self, self->slot, rows[self->row].guests);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text->str, -1);
}

static gboolean
key_pressed_cb (HlGrid *self, guint keyval)
{
  const guint first = hl_session_get (self->session)->epoch * HL_SLOTS_PER_EPOCH;
  const int down = (keyval == GDK_KEY_Down) - (keyval == GDK_KEY_Up),
            right = (keyval == GDK_KEY_Right) - (keyval == GDK_KEY_Left);

  if (down == 0 && right == 0 && keyval != GDK_KEY_space)
    return GDK_EVENT_PROPAGATE;
  do
    self->row = (MIN (self->row, NO_ROW - 1) + NO_ROW + down) % NO_ROW;
  while (down != 0 && !has_row (self, self->row));
  self->slot = CLAMP ((int) self->slot + right, (int) first, (int) first + HL_SLOTS_PER_EPOCH - 1);
  set_cursor (self, TRUE);
  if (keyval == GDK_KEY_space)
    toggle (self);
  if (self->has_cursor)
    announce_cell (self);
  return GDK_EVENT_STOP;
}

static gboolean
query_tooltip_cb (HlGrid *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  const HlScoring *scoring = hl_session_get_shown_scoring (self->session);
  const HlRule *rule = self->has_cursor && self->row == NO_ROW && scoring != NULL
                           ? scoring->ruling->slots[self->slot].rule
                           : NULL;

  gtk_tooltip_set_text (tooltip, rule != NULL ? _ (rule->text)
                                              : _ ("Click a cell to correct the observation"));
  return rule != NULL || x < HL_LEFT_GUTTER;
}

static void
session_changed_cb (HlGrid *self, HlChanged changed)
{
  if (changed & HL_CHANGED_CHANNELS)
    gtk_drawing_area_set_content_height (GTK_DRAWING_AREA (self),
                                         get_row_top (self, NO_ROW) + VERDICT_HEIGHT);
  if (changed & HL_CHANGED_POSITION)
    self->has_cursor = FALSE;
  if (changed & (HL_CHANGED_POSITION | HL_CHANGED_STUDY))
    {
      g_autofree char *text = hl_grid_describe (self);

      gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                      text, -1);
    }
  if (changed != HL_CHANGED_STATUS)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
hl_grid_set_session (HlGrid *self, HlSession *session)
{
  GtkEventController *motion = gtk_event_controller_motion_new (),
                     *click = GTK_EVENT_CONTROLLER (gtk_gesture_click_new ()),
                     *keys = gtk_event_controller_key_new ();

  self->session = g_object_ref (session);
  hl_session_observe (session, G_CALLBACK (session_changed_cb), self);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw_cb, NULL, NULL);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (leave_cb), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (released_cb), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  g_signal_connect (self, "query-tooltip", G_CALLBACK (query_tooltip_cb), NULL);
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), click);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}

static void
hl_grid_finalize (GObject *object)
{
  g_clear_object (&HL_GRID (object)->session);
  G_OBJECT_CLASS (hl_grid_parent_class)->finalize (object);
}

static void
hl_grid_class_init (HlGridClass *class)
{
  G_OBJECT_CLASS (class)->finalize = hl_grid_finalize;
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (class), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
hl_grid_init (HlGrid *self)
{
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
}
