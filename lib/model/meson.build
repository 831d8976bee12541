lib_sources += files(
  'adjacency.c', 'angle.c', 'graph.c', 'robot_type.c',
  'closures.c', 'ends.c', 'instance.c', 'trips.c',
  'itinerary.c', 'plan.c', 'plan_trips.c', 'timeline.c', 'walk.c',
  'closure_sweep.c', 'validate.c', 'validate_discs.c', 'validate_holds.c', 'validate_motion.c',
  'cancel.c', 'options.c', 'result.c',
)
