#include "io/hl-annotation.h"

static void
annotation_clear (gpointer data)
{
  HlAnnotation *annotation = data;

  g_free (annotation->text);
  g_free (annotation->channel);
}

GArray *
hl_annotations_new (void)
{
  GArray *annotations = g_array_new (FALSE, FALSE, sizeof (HlAnnotation));

  g_array_set_clear_func (annotations, annotation_clear);
  return annotations;
}

void
hl_annotations_add (GArray *annotations, double onset_s, double duration_s, const char *text,
                    const char *channel)
{
  const HlAnnotation annotation = { onset_s, duration_s, g_strdup (text), g_strdup (channel) };

  g_array_append_val (annotations, annotation);
}

int
hl_annotation_compare_onsets (gconstpointer a, gconstpointer b)
{
  const double first = ((const HlAnnotation *) a)->onset_s,
               second = ((const HlAnnotation *) b)->onset_s;

  return (first > second) - (first < second);
}
