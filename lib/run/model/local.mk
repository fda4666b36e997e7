harness_sources += \
	lib/run/model/bench.h \
	lib/run/model/bus.c lib/run/model/bus.h \
	lib/run/model/contact.c lib/run/model/contact.h \
	lib/run/model/controls.c lib/run/model/controls.h \
	lib/run/model/fault.c lib/run/model/fault.h \
	lib/run/model/permit.c lib/run/model/permit.h \
	lib/run/model/requests.c lib/run/model/requests.h \
	lib/run/model/scope.c lib/run/model/scope.h \
	lib/run/model/settings.c lib/run/model/settings.h \
	lib/run/model/unit.c lib/run/model/unit.h
