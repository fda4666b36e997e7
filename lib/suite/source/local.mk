harness_sources += \
	lib/suite/source/extend.c lib/suite/source/extend.h \
	lib/suite/source/file.c lib/suite/source/file.h \
	lib/suite/source/import.c lib/suite/source/import.h \
	lib/suite/source/loader.c lib/suite/source/loader.h \
	lib/suite/source/node.c lib/suite/source/node.h \
	lib/suite/source/node_parse.c \
	lib/suite/source/shipped.c lib/suite/source/shipped.h \
	lib/suite/source/source.c lib/suite/source/source.h
