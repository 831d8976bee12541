/**
 * @file
 * Reading MovingAI maps and scenarios.
 */
#ifndef MAPF_IO_H
#define MAPF_IO_H

#include <mapf/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
