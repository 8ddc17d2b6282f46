BOBCAT ?= bobcat

host: host.o modular.o tally.o

host.o: modular.c tally.c # and so the headers that are written with them

%.c: %.bob
	$(BOBCAT) transpile --library $< -o $@

%.c: %.tig
	$(BOBCAT) transpile --library $< -o $@
