// Checks that are proven away or moved, at the edges where they are still needed.
#pragma strong_types, save_types, rtt_checks

#define TRY(label, expression) \
    printf("%s: %s\n", label, catch(result = (expression); nolog) ? "error" : sprintf("%d", result))

int *shared = ({ 5, 3, 8, 1 });

mixed opaque(mixed value) { return value; }

int last_step(int first, int last)
{
    int rounds;
    for (int i = first; i <= last; i++)
        rounds++;
    return rounds;
}

int next_to_counter(int first, int last)
{
    int odd;
    for (int i = first; i < last; i++)
        odd += (i + 1) % 2 + (i + 2) % 2;
    return odd;
}

int remainder_squared(int n) { int r = n % 4000000000; return r * r; }
int small_remainder_squared(int n) { int r = n % 3000000000; return r * r; }
int divided_by_size(int *items) { return 12 / sizeof(items); }
int chosen_literals(int which) { return (which ? 100000 : 3) * 100000 > 0; }

int reassigned(int n)
{
    int small = 1;
    if (n)
        small = n;
    return small + 1;
}

int scaled(float factor, int size)
{
    float *row = allocate(size, 1.0e300);
    for (int i = 0; i < size; i++)
        row[i] = row[i] * factor - 1.0;
    return sizeof(row);
}

void scale_in_place(float *row, float factor)
{
    for (int i = 0; i < sizeof(row); i++)
        row[i] *= factor;
}

int items_written_before_overflow()
{
    float *row = ({ 1.0, 1.0e300, 2.0 });
    catch(scale_in_place(row, 1.0e100); nolog);
    return (row[0] > 1.0) + (row[2] > 2.0);
}

int range_is_its_own()
{
    int *part = shared[1..];
    part[0] = 100;
    return shared[1] + part[0];
}

int range_is_checked()
{
    int *part = opaque(({ 1, "two" }))[0..];
    return sizeof(part);
}

int callback_sees_its_writes()
{
    int *seen = map(shared, function int (int item) { shared[<1] = 9; return item; });
    return seen[<1];
}

int unfilled(int size, int skipped)
{
    string *words = allocate(size);
    for (int i = 0; i < size; i++) {
        if (i == skipped)
            continue;
        words[i] = "w";
    }
    return sizeof(words - ({ 0 }));
}

int flags(int size, int last)
{
    int *seen = allocate(size), *counts = allocate(size), **grid = allocate(({ 2, size }), 1);
    for (int i = 0; i < size; i += 2) {
        seen[i] = 1;
        grid[1][i] = i > 2;
        counts[i] = 1;
    }
    counts[<1] = last;
    return seen[0] + !seen[1] + (seen[2] == 0) + grid[1][2] + grid[1][4] + grid[0][seen[0]] + counts[<1] * 10;
}

#define SORTED(callback) digits(sort_array(({ 3, 1, 4, 1, 5 }), callback))

int digits(int *items)
{
    int all;
    foreach (int item : items)
        all = all * 10 + item;
    return all;
}

void main()
{
    int result;
    TRY("up to the last int", last_step(__INT_MAX__ - 1, __INT_MAX__));
    TRY("up to the one before", last_step(__INT_MAX__ - 2, __INT_MAX__ - 1));
    TRY("beside the counter", next_to_counter(__INT_MAX__ - 1, __INT_MAX__));
    TRY("further from the end", next_to_counter(__INT_MAX__ - 3, __INT_MAX__ - 1));
    TRY("a large remainder", remainder_squared(3999999999));
    TRY("a smaller one", small_remainder_squared(2999999999));
    TRY("no items", divided_by_size(({})));
    TRY("three items", divided_by_size(({ 1, 2, 3 })));
    TRY("literals", chosen_literals(1));
    TRY("reassigned", reassigned(__INT_MAX__));
    TRY("floats that fit", scaled(2.0, 100));
    TRY("floats that overflow", scaled(1.0e100, 100));
    TRY("written before the overflow", items_written_before_overflow());
    TRY("a range of a shared array", range_is_its_own());
    TRY("a range of the wrong type", range_is_checked());
    TRY("a callback that writes", callback_sees_its_writes());
    TRY("a skipped item", unfilled(3, 1));
    TRY("flags", flags(5, 7));
    TRY("ascending", SORTED((: $1 > $2 ? 1 : $1 < $2 ? -1 : 0 :)));
    TRY("descending", SORTED((: $2 >= $1 :)));
    TRY("by statements", SORTED(function int (int a, int b) { if (a < b) return 1; return -1; }));
    TRY("by signs", SORTED((: ($1 > $2) - ($1 < $2) :)));
    TRY("by another key", SORTED((: $1 * 3 % 7 > $2 * 3 % 7 :)));
}
