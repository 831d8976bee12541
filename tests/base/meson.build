if threads.found() and host_machine.system() != 'windows'
  test_programs += {'base-thread': files('test_thread.c')}
endif
test_programs += {'base-containers': rig + files('test_containers.c')}
test_programs += {'base-factor': files('test_factor.c')}
