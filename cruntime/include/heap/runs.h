/* Checking all of a loop's indexes before it starts */

typedef struct {
    const void *grid; /* NULL unless it is a column */
    bool is_text;
    int32_t length, column;
    int32_t first, step;
    const char *at;
} bc_indexes;

/* BC_RUN(a, first, step, at) stands for a[first], a[first + step] and so on, one for each pass. */
#define BC_RUN(array, ...) {.length = (array)->length, .first = __VA_ARGS__}

/* The same, for the bytes of a string. */
#define BC_TEXT_RUN(s, ...) {.is_text = true, .length = bc_size(s), .first = __VA_ARGS__}

/* BC_COLUMN(a, j, first, step, at) stands for a[first][j], a[first + step][j] and so on.
 * It follows the BC_RUN of those rows. */
#define BC_COLUMN(rows, j, ...) {.grid = rows, .column = j, .first = __VA_ARGS__}

/* Whether so many passes keep each of those in range. Their at may be left out. */
#define BC_RUNS_FIT(passes, ...) bc_runs_fit(passes, BC_LIST_OF(bc_indexes, __VA_ARGS__))

/* If they do not, reports the error that the loop would come to first. */
#define BC_CHECK_RUNS(passes, ...)                             \
    (BC_RARELY(!BC_RUNS_FIT(passes, __VA_ARGS__))              \
         ? bc_fail_in_runs(BC_LIST_OF(bc_indexes, __VA_ARGS__)) \
         : (void)0)

#define BC_LIST_OF(type, ...) \
    (const type[]){__VA_ARGS__}, sizeof((const type[]){__VA_ARGS__}) / sizeof(type)

/* The length of each row lies in a cache line of its own, so reading them all for each column
 * would double the cost of walking down it. This keeps the shortest of the last few grids. */
enum { BC_KNOWN_GRIDS = 4 };

static struct {
    struct {
        const void *grid;
        int64_t rows_to_scan; /* before it pays to look at all of them */
        int32_t shortest_row; /* 0 until then */
    } known[BC_KNOWN_GRIDS];
    uint64_t count;
} bc_grids;

/* Follows each store of a row in a type of array whose columns are checked. */
BC_INLINE void bc_rows_changed(void) {
    bc_grids.count = 0;
}

BC_INLINE int32_t bc_row_length(const void *grid, int64_t i) {
    const void *row;
    memcpy(&row, (const unsigned char *)grid + BC_FIRST_ITEM + (size_t)i * sizeof row, sizeof row);
    return *(const int32_t *)row;
}

BC_INLINE int32_t bc_shortest_row(const void *grid, int32_t first, int32_t step, int64_t count) {
    int32_t shortest = INT32_MAX;
    for (int64_t i = 0; i < count; i++) {
        const int32_t length = bc_row_length(grid, first + i * step);
        shortest = length < shortest ? length : shortest;
    }
    return shortest;
}

BC_OUTLINE bool bc_column_fits(const void *grid, int32_t column, int32_t first, int32_t step, int64_t passes) {
    const int32_t height = *(const int32_t *)grid;
    size_t i = 0;
    while (i < BC_KNOWN_GRIDS && i < bc_grids.count && bc_grids.known[i].grid != grid) {
        i++;
    }
    if (i == BC_KNOWN_GRIDS || i == bc_grids.count) {
        i = (size_t)(bc_grids.count++ % BC_KNOWN_GRIDS);
        bc_grids.known[i].grid = grid;
        bc_grids.known[i].rows_to_scan = height;
        bc_grids.known[i].shortest_row = 0;
    }
    if (bc_grids.known[i].rows_to_scan > 0 && (bc_grids.known[i].rows_to_scan -= passes) <= 0) {
        bc_grids.known[i].shortest_row = bc_shortest_row(grid, 0, 1, height);
    }
    return column >= 0 && (column < bc_grids.known[i].shortest_row ||
                           column < bc_shortest_row(grid, first, step, passes));
}

BC_INLINE BC_ALWAYS_INLINE bool bc_runs_fit(int64_t passes, const bc_indexes *runs, size_t count) {
    if (passes <= 0) {
        return true;
    }
    BC_UNROLL for (size_t i = 0; i < count; i++) {
        const bc_indexes run = runs[i];
        if (run.grid != NULL ? !bc_column_fits(run.grid, run.column, run.first, run.step, passes)
                             : run.first < 0 || run.first >= run.length ||
                                   (uint64_t)(run.first + (passes - 1) * run.step) >= (uint64_t)run.length) {
            return false;
        }
    }
    return true;
}

BC_FATAL void bc_fail_in_runs(const bc_indexes *runs, size_t count) {
    for (int64_t pass = 0;; pass++) {
        for (const bc_indexes *run = runs; run < runs + count; run++) {
            const int32_t index = bc_int(run->first + pass * run->step);
            if (run->is_text) {
                bc_check_part(index, 1, run->length, run->at);
            } else if (run->grid == NULL) {
                bc_check_index(index, run->length, run->at);
            } else {
                bc_check_index(run->column, bc_row_length(run->grid, index), run->at);
            }
        }
    }
}
