/**
 * @file
 * Carrying out a plan with robots that run late.
 */
#ifndef MAPF_EXECUTOR_H
#define MAPF_EXECUTOR_H

#include <mapf/base.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __cplusplus
}
#endif

#endif
