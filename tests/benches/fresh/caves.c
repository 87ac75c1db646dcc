// A global grid: caves are dug at random, smoothed, and measured by flooding.
#define WIDTH 78
#define HEIGHT 40
#define LEVELS 120
#define WALL '#'
#define FLOOR '.'
#define WATER '~'

int **grid;
int seed = 29;

int roll(int n) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    return (seed >> 8) % n;
}

int is_wall(int x, int y) {
    return x < 0 || y < 0 || x >= WIDTH || y >= HEIGHT || grid[y][x] == WALL;
}

void dig() {
    grid = allocate(HEIGHT);
    for (int y = 0; y < HEIGHT; y++) {
        grid[y] = allocate(WIDTH);
        for (int x = 0; x < WIDTH; x++)
            grid[y][x] = roll(100) < 45 ? WALL : FLOOR;
    }
}

void smooth() {
    int **next = allocate(({ HEIGHT, WIDTH }));
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            int walls;
            for (int dy = -1; dy <= 1; dy++)
                for (int dx = -1; dx <= 1; dx++)
                    walls += is_wall(x + dx, y + dy);
            next[y][x] = walls >= 5 ? WALL : FLOOR;
        }
    grid = next;
}

int flood(int x, int y) {
    mixed *todo = ({ ({ x, y }) });
    int area;
    while (sizeof(todo)) {
        int *spot = todo[<1];
        todo = todo[..<2];
        x = spot[0];
        y = spot[1];
        if (is_wall(x, y) || grid[y][x] == WATER)
            continue;
        grid[y][x] = WATER;
        area++;
        todo += ({ ({ x + 1, y }), ({ x - 1, y }), ({ x, y + 1 }), ({ x, y - 1 }) });
    }
    return area;
}

void main() {
    int caves, largest;
    for (int level = 0; level < LEVELS; level++) {
        dig();
        for (int pass = 0; pass < 4; pass++)
            smooth();
        int *areas = ({ 0 });
        for (int y = 0; y < HEIGHT; y++)
            for (int x = 0; x < WIDTH; x++)
                if (grid[y][x] == FLOOR)
                    areas += ({ flood(x, y) });
        caves += sizeof(areas) - 1;
        largest += max(areas);
    }
    printf("%d %d\n", caves, largest);
}
