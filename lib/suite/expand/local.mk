harness_sources += \
	lib/suite/expand/case_edits.c lib/suite/expand/case_edits.h \
	lib/suite/expand/for_each.c lib/suite/expand/for_each.h \
	lib/suite/expand/parse_cache.c lib/suite/expand/parse_cache.h \
	lib/suite/expand/procedures.c lib/suite/expand/procedures.h \
	lib/suite/expand/row_expression.c lib/suite/expand/row_expression.h \
	lib/suite/expand/rows.c lib/suite/expand/rows.h \
	lib/suite/expand/substitute.c lib/suite/expand/substitute.h
