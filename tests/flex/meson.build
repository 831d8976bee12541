test_programs += {'flex-policies': files('test_policies.c')}
