/* The learned guess at a node's final cost (Li, Ruml and Koenig, AAAI 2021). Zero it to start. */
#ifndef MF_ESTIMATE_H
#define MF_ESTIMATE_H

#include "ct/node.h"

typedef struct mf_estimator {
    int64_t cost_errors;     /* summed: how far the best child's cost rose */
    int64_t distance_errors; /* summed: how far it fell short of resolving one conflict */
    int64_t samples;
} mf_estimator;

void mf_estimator_learn(mf_estimator *estimator, const mf_node *parent, const mf_node *best_child);

/* f-hat = C + h_c * e_c / (1 - e_d), and never below f. */
double mf_estimate(const mf_estimator *estimator, const mf_node *node);

#endif
