AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/lib -I$(srcdir) $(DEPS_CFLAGS) \
	-DTT_DATADIR='"$(pkgdatadir)"' -DTT_SOURCE_DIR='"$(abs_srcdir)"'
AM_CFLAGS = -std=c11 -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla \
	$(WERROR)
LIBS += $(DEPS_LIBS) -lm

harness_sources =
device_sources =
command_sources =
unit_tests =
EXTRA_DIST = vectors tests/e2e tests/released

include ci/local.mk
include lib/base/local.mk
include lib/codec/local.mk
include lib/link/local.mk
include lib/protocol/local.mk
include lib/suite/local.mk
include lib/survey/local.mk
include lib/record/local.mk
include lib/decode/local.mk
include lib/run/local.mk
include lib/scan/local.mk
include lib/preview/local.mk
include devices/local.mk
include src/local.mk
include install.mk
include reports/local.mk
include tests/unit/local.mk

noinst_LIBRARIES = libtelltale.a
libtelltale_a_SOURCES = $(harness_sources) $(device_sources)

bin_PROGRAMS = telltale
telltale_SOURCES = $(command_sources)
telltale_LDADD = libtelltale.a

# The tests run a second build of everything, under ASan and UBSan.
check_LIBRARIES = libsanitized.a
libsanitized_a_SOURCES = $(libtelltale_a_SOURCES)
libsanitized_a_CFLAGS = $(AM_CFLAGS) $(SANITIZE)

check_PROGRAMS = telltale-sanitized $(unit_tests)
telltale_sanitized_SOURCES = $(command_sources)
telltale_sanitized_CFLAGS = $(AM_CFLAGS) $(SANITIZE)
telltale_sanitized_LDADD = libsanitized.a

# A unit test is one source file, named after its program, unless it lists its sources.
LDADD = libsanitized.a $(CMOCKA_LIBS) $(SANITIZE)
TESTS = $(unit_tests)

# With sanitizers, -O2 and full debugging data double the time to build and gain next to nothing.
# The plain build has the same sources, and gives their warnings.
sanitized_objects = $(libsanitized_a_OBJECTS) $(telltale_sanitized_OBJECTS)
$(sanitized_objects): CFLAGS += -O1 -g1 -w
tests/unit/%.o: CFLAGS += -O0

include tests/sweep/local.mk
include tests/bench/local.mk

# For the scripts in ci/: `make show-TESTS` prints that variable.
show-%:
	@echo $($*)
