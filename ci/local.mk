EXTRA_DIST += \
	.ci/run .clang-format .clang-tidy tests/.clang-tidy \
	ci/bench ci/build ci/check ci/common.sh ci/compare-nmea ci/cycles.awk ci/demo ci/fuzz \
	ci/includes.awk ci/install ci/lint ci/measures ci/measuring.py ci/package ci/sweep ci/uart \
	tests/fuzz tests/uart
