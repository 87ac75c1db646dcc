// The coins of the realm, largest first.
#define COINS ({ 50, 20, 10, 5, 1 })
