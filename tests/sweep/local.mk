# Sweeps repeat a run thousands of times, so they use the build without sanitizers.
check_LIBRARIES += tests/sweep/libsweep.a
tests_sweep_libsweep_a_SOURCES = $(command_sources) \
	tests/sweep/cuts.c tests/sweep/cuts.h \
	tests/sweep/faulty_line.c tests/sweep/faulty_line.h \
	tests/sweep/hunt.c tests/sweep/hunt.h \
	tests/sweep/pair.c tests/sweep/pair.h \
	tests/sweep/replies.c tests/sweep/replies.h \
	tests/sweep/sweep.c tests/sweep/sweep.h \
	tests/sweep/trace.c tests/sweep/trace.h
sweep_libraries = tests/sweep/libsweep.a libtelltale.a

check_PROGRAMS += tests/sweep/causes
tests_sweep_causes_LDADD = $(sweep_libraries)

check_PROGRAMS += tests/sweep/cut_points tests/sweep/defects tests/sweep/mutants \
	tests/sweep/seeds tests/sweep/side_effects tests/sweep/swaps tests/sweep/wire
check_PROGRAMS += tests/sweep/bench_faults
tests_sweep_bench_faults_LDADD = $(sweep_libraries)
tests_sweep_cut_points_LDADD = $(sweep_libraries)
tests_sweep_defects_LDADD = $(sweep_libraries)
tests_sweep_mutants_LDADD = $(sweep_libraries)
tests_sweep_seeds_LDADD = $(sweep_libraries)
tests_sweep_side_effects_LDADD = $(sweep_libraries)
tests_sweep_swaps_LDADD = $(sweep_libraries)
tests_sweep_wire_LDADD = $(sweep_libraries)

EXTRA_DIST += tests/sweep/equivalent tests/sweep/free tests/sweep/unjudged \
	tests/sweep/undoable.txt tests/sweep/widespread
