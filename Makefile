# The front door: set-up, then the autotools build in $(BUILD). `make help` lists the targets.
# After an in-tree ./configure, make reads the generated GNUmakefile instead of this file.

BUILD = build
CONFIGURE_FLAGS =
# Libtool is a shell script that runs for every file, and twice as fast under dash as under bash.
export CONFIG_SHELL ?= /bin/sh

inner = $(MAKE) --no-print-directory -C $(BUILD)
# Targets that first install their own Debian packages, listed in build-aux/packages.txt.
with_setup = demo check distcheck fuzz stress mutants bench gallery figures
jobs = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1))

.PHONY: all install uninstall dist reference setup coverage clean distclean help $(with_setup)
.DELETE_ON_ERROR:

all: $(BUILD)/GNUmakefile
	+@$(inner) $(jobs)

$(with_setup):
	@build-aux/setup.sh build $@
	+@$(MAKE) --no-print-directory all
	+@$(inner) $(if $(filter %check,$@),$(jobs)) $@

# The tests again, in a build of their own that counts how often each line runs.
coverage:
	@build-aux/setup.sh coverage
	+@$(MAKE) --no-print-directory check BUILD=$(BUILD)-coverage CONFIGURE_FLAGS="--disable-shared \
		CFLAGS='-O1 -fno-inline --coverage -fprofile-update=prefer-atomic'"
	rm -f $(BUILD)-coverage/*conftest.gc??
	mkdir -p $(BUILD)-coverage/report
	gcovr --delete -j 2 --filter src/ --filter predicates/ --print-summary \
		--txt $(BUILD)-coverage/report/lines.txt --html-details $(BUILD)-coverage/report/index.html \
		$(BUILD)-coverage
	@echo 'The lines that never ran are listed in $(BUILD)-coverage/report/lines.txt and index.html'

setup:
	@build-aux/setup.sh build

# Without ldconfig, programs would not find a library newly installed in a system folder.
install uninstall: $(BUILD)/GNUmakefile
	+@$(inner) $(jobs) $@ $(if $(PREFIX),PREFIX='$(abspath $(PREFIX))') \
		$(if $(DESTDIR),DESTDIR='$(abspath $(DESTDIR))')
	@if test -z '$(DESTDIR)' && test -w /etc/ld.so.cache; then /sbin/ldconfig; fi

dist: $(BUILD)/GNUmakefile
	+@$(inner) $@

# Needs no build, so that it also works in the middle of a merge.
reference:
	python3 -B build-aux/api_reference.py

clean:
	+@if test -f $(BUILD)/GNUmakefile; then $(inner) $@; fi

distclean:
	if test -f $(BUILD)/config.log; then rm -rf $(BUILD); fi

# Once these two exist, the generated makefile keeps them up to date.
configure:
	@build-aux/setup.sh --only-name build
	autoreconf --install

$(BUILD)/GNUmakefile: | configure
	mkdir -p $(BUILD)
	cd $(BUILD) && '$(if $(filter build,$(BUILD)),..,$(CURDIR))/configure' --quiet $(CONFIGURE_FLAGS)

help:
	@echo 'make            build the libraries and $(BUILD)/foothold; installs no package'
	@echo 'make install    install under PREFIX (default /usr/local), staged in DESTDIR if given'
	@echo 'make dist       write a release tarball in $(BUILD)'
	@echo 'make reference  regenerate doc/reference.md from the headers'
	@echo 'make clean      remove what was compiled; distclean removes all of $(BUILD)'
	@echo
	@echo 'These first install the Debian packages they lack:'
	@echo 'make setup      only that, for building'
	@echo 'make demo       compute two examples and draw them'
	@echo 'make check      run the tests'
	@echo 'make coverage   run them again, and list the lines that never run'
	@echo 'make distcheck  build, test and install from a release tarball'
	@echo 'make fuzz       fuzz the parsers'
	@echo 'make stress     try random degenerate terrains against the definition'
	@echo 'make mutants    break the computation, and confirm that verify notices'
	@echo 'make bench      compare speed with CGAL and GEOS'
	@echo 'make gallery    regenerate the gallery of degenerate terrains'
	@echo 'make figures    redraw the figures of doc/method.md'
