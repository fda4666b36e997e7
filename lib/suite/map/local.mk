harness_sources += \
	lib/suite/map/csv/address.c \
	lib/suite/map/csv/blocks.c \
	lib/suite/map/csv/error.c \
	lib/suite/map/csv/header.c \
	lib/suite/map/csv/index.c \
	lib/suite/map/csv/limits.c \
	lib/suite/map/csv/number.c \
	lib/suite/map/csv/parameters.c \
	lib/suite/map/csv/print.c \
	lib/suite/map/csv/reader.c lib/suite/map/csv/reader.h \
	lib/suite/map/csv/row.c \
	lib/suite/map/csv/split.c \
	lib/suite/map/csv/tables.h \
	lib/suite/map/csv/words.c \
	lib/suite/map/eds/columns.c \
	lib/suite/map/eds/draft.c \
	lib/suite/map/eds/entry.c \
	lib/suite/map/eds/objects.c \
	lib/suite/map/eds/print.c \
	lib/suite/map/eds/reader.c lib/suite/map/eds/reader.h \
	lib/suite/map/eds/rules.c \
	lib/suite/map/eds/sections.c \
	lib/suite/map/eds/tables.c lib/suite/map/eds/tables.h \
	lib/suite/map/eds/value.c \
	lib/suite/map/file.c lib/suite/map/file.h \
	lib/suite/map/fill.c lib/suite/map/fill.h \
	lib/suite/map/gsd/choose.c \
	lib/suite/map/gsd/limits.c \
	lib/suite/map/gsd/modules.c \
	lib/suite/map/gsd/parameters.c \
	lib/suite/map/gsd/print.c \
	lib/suite/map/gsd/reader.c lib/suite/map/gsd/reader.h \
	lib/suite/map/gsd/slots.c \
	lib/suite/map/gsd/statements.c \
	lib/suite/map/gsd/station.c lib/suite/map/gsd/station.h \
	lib/suite/map/gsd/tables.c \
	lib/suite/map/gsd/values.c \
	lib/suite/map/kind.h \
	lib/suite/map/lines.c \
	lib/suite/map/notes.c \
	lib/suite/map/tables.c lib/suite/map/tables.h \
	lib/suite/map/text.c
