#include "ees/estimate.h"

/* Stands for 1 / (1 - e_d) when splits do not reduce the conflicts at all. */
enum { MAX_SPLITS_PER_CONFLICT = 1000 };

void mf_estimator_learn(mf_estimator *estimator, const mf_node *parent, const mf_node *best_child)
{
    estimator->cost_errors += best_child->cost - parent->cost;
    estimator->distance_errors += (int64_t)best_child->conflicts - parent->conflicts + 1;
    estimator->samples++;
}

double mf_estimate(const mf_estimator *estimator, const mf_node *node)
{
    double to_go = 0;
    if (estimator->samples > 0) {
        double cost_error = (double)estimator->cost_errors / (double)estimator->samples;
        double progress = 1 - (double)estimator->distance_errors / (double)estimator->samples;
        to_go = node->conflicts * cost_error / MF_MAX(progress, 1.0 / MAX_SPLITS_PER_CONFLICT);
    }
    return MF_MAX((double)node->cost + to_go, (double)node->bound);
}
