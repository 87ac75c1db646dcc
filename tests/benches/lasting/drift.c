// A cache that is filled again and again, with texts and arrays that are longer in each age.
// An allocator that reuses a block only for its own size keeps the memory of every age.
#define ENTRIES 100000
#define AGES 48

mapping cache = ([]);

void main() {
    int sum;
    for (int age = 0; age < AGES; age++) {
        int size = 1 + age % 16;
        for (int i = 0; i < 2 * ENTRIES; i++)
            cache[i * 7919 % ENTRIES] = ({ "-" * (14 * size) + i, allocate(size, i) });
        foreach (int key, mixed *entry : cache)
            sum += sizeof(entry[0]) + entry[1][<1];
    }
    printf("%d\n", sum);
}
