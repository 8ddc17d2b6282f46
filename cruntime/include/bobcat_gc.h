/* A precise mark-and-sweep collector. Objects never move, and have no header.
 *
 * Small objects are cells in aligned pages. A page belongs to one pool, which knows
 * the size of its cells and where their references are. Any other object has a block
 * from malloc to itself, at an address that no cell can have.
 *
 * The roots are the variables given to bc_root; the C stack is never scanned.
 *
 * -DBOBCAT_GC_STRESS=N collects at every Nth allocation and puts each object in a block,
 * so that a sanitizer sees any use of a freed one.
 */
#ifndef BOBCAT_GC_H
#define BOBCAT_GC_H

#include "bobcat.h"

#include "gc/state.h"

#include "gc/mark.h"

#include "gc/sweep.h"

#include "gc/allocate.h"

#endif
