report_files = \
	reports/telltale_report/__init__.py \
	reports/telltale_report/causes.py \
	reports/telltale_report/certificate.py \
	reports/telltale_report/cli.py \
	reports/telltale_report/diff.py \
	reports/telltale_report/errors.py \
	reports/telltale_report/exports.py \
	reports/telltale_report/fields.py \
	reports/telltale_report/frames.py \
	reports/telltale_report/junit.py \
	reports/telltale_report/output.py \
	reports/telltale_report/pages.py \
	reports/telltale_report/pdf.py \
	reports/telltale_report/point.py \
	reports/telltale_report/py.typed \
	reports/telltale_report/record.py \
	reports/telltale_report/shift.py \
	reports/telltale_report/shift_causes.py \
	reports/telltale_report/shift_report.py \
	reports/telltale_report/source.py \
	reports/telltale_report/tapfile.py \
	reports/telltale_report/templates/cases.html \
	reports/telltale_report/templates/causes.html \
	reports/telltale_report/templates/certificate.css \
	reports/telltale_report/templates/certificate.html \
	reports/telltale_report/templates/coverage.html \
	reports/telltale_report/templates/filter.js \
	reports/telltale_report/templates/findings.html \
	reports/telltale_report/templates/front.html \
	reports/telltale_report/templates/page.html \
	reports/telltale_report/templates/parts.html \
	reports/telltale_report/templates/style.css \
	reports/telltale_report/templates/yield.html \
	reports/telltale_report/text.py \
	reports/telltale_report/timing_plot.py \
	reports/telltale_report/verdict.py

EXTRA_DIST += reports/telltale-report.in tests/reports

if HAVE_PYTHON
reportdir = $(pkgdatadir)
nobase_dist_report_DATA = $(report_files)
dist_man_MANS += man/telltale-report.1

# Usage: $(write_launcher) -e 's|@FOLDER[@]|...|' > FILE
write_launcher = sed < $(srcdir)/reports/telltale-report.in \
	-e 's|@PYTHON[@]|$(PYTHON)|' -e 's|@VERSION[@]|$(VERSION)|'
installed_launcher = $(DESTDIR)$(bindir)/telltale-report

noinst_SCRIPTS = telltale-report
MOSTLYCLEANFILES = telltale-report

telltale-report: reports/telltale-report.in Makefile
	$(AM_V_GEN)$(write_launcher) -e 's|@FOLDER[@]|$(srcdir)/reports|' > $@.new && \
		chmod +x $@.new && mv $@.new $@

# Written at install time, when the folders are final.
install-exec-local:
	$(MKDIR_P) "$(DESTDIR)$(bindir)"
	rm -f "$(installed_launcher)"
	folder=$$(realpath -m --relative-to="$(DESTDIR)$(bindir)" "$(DESTDIR)$(reportdir)/reports") && \
		$(write_launcher) -e "s|@FOLDER[@]|$$folder|" > "$(installed_launcher)"
	chmod 755 "$(installed_launcher)"

install-data-hook:
	ln -sf telltale "$(DESTDIR)$(completiondir)/telltale-report"

uninstall-hook:
	rm -f "$(installed_launcher)" "$(DESTDIR)$(completiondir)/telltale-report"
endif
