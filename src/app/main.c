#include "base/hl-format.h"

int
main (int argc, char **argv)
{
  hl_init_locale ();
  return 0;
}
