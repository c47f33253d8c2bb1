# `make` builds the proofs that _CoqProject lists, and prints their axioms. `make install`,
# `make clean` and `make Floor/Cell.vo` work as in any Coq project. While a new file is not yet
# in the list, name it in UNLISTED.

all clean cleanall html install uninstall: Makefile.coq
	+$(MAKE) --no-print-directory -f Makefile.coq $@

%.vo: Makefile.coq
	+$(MAKE) --no-print-directory -f Makefile.coq $@

# Coq's list of dependencies does not notice a change of UNLISTED, so both are written anew.
Makefile.coq:
	rm -f .Makefile.coq.d
	coq_makefile -f _CoqProject $(UNLISTED) -o $@

.PHONY: all clean cleanall html install uninstall Makefile.coq
.NOTPARALLEL:
