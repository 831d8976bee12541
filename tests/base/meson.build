if threads.found() and host_machine.system() != 'windows'
  test_programs += {'base-thread': files('test_thread.c')}
endif
