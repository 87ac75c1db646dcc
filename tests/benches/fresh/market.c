// Mappings of mappings and of several columns: towns trade goods, and prices follow the stock.
#define DAYS 40000
#define STOCK 0
#define PRICE 1

string *goods = ({ "grain", "salt", "iron", "wool", "wine", "timber", "spice", "fish" });
string *towns = ({ "Eastmere", "Highcliff", "Oakford", "Redwater", "Stonebridge", "Westhaven" });
mapping markets = ([]);
mapping turnover = ([]);
int seed = 17;

int roll(int n) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    return (seed >> 8) % n;
}

void open_markets() {
    foreach (string town : towns) {
        mapping market = m_allocate(sizeof(goods), 2);
        foreach (string good : goods) {
            market[good, STOCK] = 50 + roll(100);
            market[good, PRICE] = 10 + roll(40);
        }
        markets[town] = market;
    }
}

string cheapest(string good) {
    string best;
    foreach (string town : towns)
        if (!best || markets[town][good, PRICE] < markets[best][good, PRICE])
            best = town;
    return best;
}

void trade(string good, string from, string to) {
    mapping seller = markets[from], buyer = markets[to];
    int amount = min(seller[good, STOCK], 1 + roll(10));
    seller[good, STOCK] -= amount;
    buyer[good, STOCK] += amount;
    turnover[from] += amount * seller[good, PRICE];
}

void settle(mapping market) {
    foreach (string good, int stock, int price : market)
        market[good, PRICE] = max(1, (price * 3 + 3000 / (stock + 20)) / 4);
}

void main() {
    open_markets();
    for (int day = 0; day < DAYS; day++) {
        foreach (string town : towns) {
            string good = goods[roll(sizeof(goods))];
            string source = cheapest(good);
            if (source != town)
                trade(good, source, town);
        }
        foreach (string town, mapping market : markets)
            settle(market);
    }
    int total;
    foreach (int amount : m_values(turnover))
        total += amount;
    printf("%d %d\n", total, markets["Oakford"]["salt", PRICE]);
}
