inherit "/lib/trader";

int price(int count) { return count * with_markup(10); }
