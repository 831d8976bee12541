/* Small instances that between them put each part of the solver to work. */
#ifndef ROBUST_SCENES_H
#define ROBUST_SCENES_H

#include "api/fixture.h"

enum { CLASSIC_SCENES = 5, SCENES = CLASSIC_SCENES + 3, SETTINGS = SCENES * ALGORITHMS };

/* Sets the fixture's instance, algorithm, w and work limit, for a setting below SETTINGS. */
void set_scene(int setting);

#endif
