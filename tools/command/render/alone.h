/* What each robot's trip would cost if it had the floor to itself. */
#ifndef MAPF_COMMAND_RENDER_ALONE_H
#define MAPF_COMMAND_RENDER_ALONE_H

#include <mapf/instance.h>

enum { COST_UNKNOWN = -1 };

/* Closures are left out. It is unknown if there is no way, or if the problem is too large to ask.
 */
int64_t cost_alone(const mapf_instance *instance, size_t agent);

#endif
