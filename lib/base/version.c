#include <mapf/base.h>

#define TEXT(token) #token
#define DOTTED(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

const char *mapf_version(void)
{
    return DOTTED(MAPF_VERSION_MAJOR, MAPF_VERSION_MINOR, MAPF_VERSION_PATCH);
}
