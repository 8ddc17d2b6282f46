// Package manual has only tests. They run the commands and listings of the README and of docs/,
// and follow the links, so that the pages cannot go stale.
package manual
