package c

// Finish runs the passes over a lowered unit, in their order. Those that look at one function
// at a time take their turns on it together, while it is in the processor's cache.
// A unit that is ForTools skips the passes that change a variable's type or merge the source's lines.
func Finish(u *Unit) {
	u.resolve()
	if u.HasShortStrings && !u.ForTools {
		chooseCodes(u)
	}
	truths, readOnly := newTruthFinder(), newReadOnlyMarker()
	for _, f := range u.Functions {
		if !u.ForTools {
			if u.UsesHeap {
				useExtremes(f)
			}
			f.rewrite(truths.visit)
			joinWrites(f)
		}
		if u.UsesHeap {
			readOnly.function(f)
		}
	}
	if !u.ForTools {
		chooseBools(u, truths)
	}
	readOnly.finish()
	if u.Collects {
		addRoots(u)
	}
	for _, f := range u.Functions {
		silenceUnused(f)
		// The passes above rely on a variable with no initialiser being followed by the one if that assigns it.
		if !u.ForTools {
			makeSwitches(f.Body)
		}
		f.Body = withGuards(f.Body)
	}
	silenceUnusedGlobals(u)
	bundleArguments(u)
	chooseNames(u)
	gatherEnumerators(u)
}
