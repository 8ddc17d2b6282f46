package c

// Finish runs the passes over a lowered unit, in their order.
func Finish(u *Unit) {
	u.resolve()
	if !u.ForTools { // these change a variable's type, or merge the source's lines
		if u.HasShortStrings {
			chooseCodes(u)
		}
		useExtremes(u)
		chooseBools(u)
		joinWrites(u)
	}
	if u.UsesHeap {
		markReadOnly(u)
	}
	if u.Collects {
		addRoots(u)
	}
	silenceUnused(u)
	// The passes above rely on a variable with no initialiser being followed by the one if that assigns it.
	if !u.ForTools {
		makeSwitches(u)
	}
	makeGuards(u)
	bundleArguments(u)
	chooseNames(u)
	gatherEnumerators(u)
}
