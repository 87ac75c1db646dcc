#define COINS ({ 50, 10, 5, 1 })
