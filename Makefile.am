# Each folder has a Makemodule.am, and may use only the folders included before it.

# config.h is forced in, so that no file can forget the feature macros it sets.
AM_CPPFLAGS = -include config.h -I$(srcdir)/src -I$(srcdir) \
	$(ZLIB_CFLAGS) $(LZMA_CFLAGS) $(JANSSON_CFLAGS) $(EXPAT_CFLAGS) $(FST_CFLAGS) $(CMOCKA_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes

noinst_LIBRARIES = libmvlseq.a
libmvlseq_a_SOURCES =
LDADD = libmvlseq.a $(CADICAL_LIBS) $(FST_LIBS) $(ZLIB_LIBS) $(LZMA_LIBS) $(JANSSON_LIBS) \
	$(EXPAT_LIBS)

dist_man_MANS = man/mvlseq.1
nobase_dist_doc_DATA = README.md LICENSE \
	docs/assertions.md docs/clocks.md docs/concepts.md docs/development.md docs/equivalence.md \
	docs/formats.md docs/hunting.md docs/initialisation.md docs/lineage.md \
	docs/one-cycle.md docs/path.svg docs/performance.md docs/reports.md docs/running.md \
	docs/stimulus.md docs/story.md docs/tutorial.md docs/verilog.md docs/waveform.png docs/yosys.md
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = completion/mvlseq
EXTRA_DIST = README setup
EXTRA_PROGRAMS =
CLEANFILES = $(EXTRA_PROGRAMS)
AM_DISTCHECK_CONFIGURE_FLAGS =

include src/base/Makemodule.am
include waves/Makemodule.am
include src/circuit/Makemodule.am
include src/solve/Makemodule.am
include src/design/Makemodule.am
include src/sva/Makemodule.am
include src/engine/Makemodule.am
include src/stimulus/Makemodule.am
include src/track/Makemodule.am
include src/search/Makemodule.am
include src/job/Makemodule.am
include src/report/Makemodule.am
include src/cli/Makemodule.am
include examples/Makemodule.am
include tests/Makemodule.am
include bench/Makemodule.am
